"""What the agent's kernel state does to packets."""

import itertools

import pytest

from hack.fabric.probe import FLOWS, PAYLOAD, along, trace
from hack.waiting import wait_for
from tests.network.steering import TWO_BY_TWO, Hops, is_hashed, through


@pytest.fixture
def fabric(new_fabric):
    return new_fabric(TWO_BY_TWO)


@pytest.fixture
def pods(fabric):
    return fabric.add_pod("node-0"), fabric.add_pod("node-1")


@pytest.mark.parametrize("link_version", [4, 6])
def test_pairs_between_the_same_nodes_take_their_own_paths_in_both_families(fabric, pods, link_version):
    a, b = pods
    c, stranger = fabric.add_pod("node-1"), fabric.add_pod("node-0")
    Hops(fabric, link_version).pin_everywhere((a, b, through("spine-0")), (a, c, through("spine-1")))

    for version in (4, 6):
        assert trace(fabric, a, b, version) == along(through("spine-0"))
        assert trace(fabric, a, c, version) == along(through("spine-1"))
        assert is_hashed(trace(fabric, stranger, b, version))


@pytest.mark.parametrize(("version", "service"), [(4, "198.19.0.10"), (6, "2001:db8:aaaa::10")])
def test_a_service_is_steered_once_translated_and_so_are_its_replies(new_fabric, version, service):
    # The nodes have the choice here, so translating and steering meet on one device.
    fabric = new_fabric([(node, leaf, 1e8) for node in ("node-0", "node-1") for leaf in ("leaf-0", "leaf-1")])
    client, server = fabric.add_pod("node-0"), fabric.add_pod("node-1")
    family = {4: "ip", 6: "ip6"}[version]
    rule = f"{family} daddr {service} dnat to {server.addresses[version]}"
    proxy = f"table {family} proxy {{ chain services {{ type nat hook prerouting priority -100; {rule}; }}; }}"
    fabric.devices["node-0"].run("nft", proxy)

    for path in (("node-0", "leaf-0", "node-1"), ("node-0", "leaf-1", "node-1")):
        Hops(fabric).pin_everywhere((client, server, path))
        assert trace(fabric, client, server, version, service) == along(path)


def test_a_path_off_the_ordinary_route_passes_a_strict_reverse_path_filter(fabric, pods):
    fabric.route(multipath=False)
    for namespace in fabric.devices.values():
        namespace.configure({"ipv4/conf/all/rp_filter": 1})
    assert trace(fabric, *pods) == along(through("spine-0"))

    Hops(fabric).pin_everywhere((*pods, through("spine-1")))

    assert trace(fabric, *pods) == along(through("spine-1"))
    node = fabric.devices["node-0"]
    assert node.run("cat", f"/proc/sys/net/ipv4/conf/{pods[0].interface}/rp_filter") == "0\n"


def test_ipv4_is_left_alone_where_marked_packets_would_be_dropped(new_fabric):
    fabric = new_fabric([(node, leaf, 1e8) for node in ("node-0", "node-1") for leaf in ("leaf-0", "leaf-1")])
    a, b = fabric.add_pod("node-0"), fabric.add_pod("node-1")
    fabric.devices["node-0"].configure({"ipv4/conf/all/rp_filter": 1, "ipv4/conf/all/src_valid_mark": 1})

    report, _ = Hops(fabric).pin("node-0", (a, b, ("node-0", "leaf-1", "node-1")))

    assert "src_valid_mark" in report.fault
    assert a.interface in report.fault
    assert ("node-0", "leaf-0") in trace(fabric, a, b).there


@pytest.mark.parametrize("switched_off_at", ["leaf-0", "spine-1"])
def test_a_dead_link_falls_back_to_ordinary_routing_with_no_agent_running(fabric, pods, switched_off_at):
    fabric.route(multipath=False)
    hops = Hops(fabric)
    hops.pin("leaf-0", (*pods, through("spine-1")))
    assert trace(fabric, *pods).there == along(through("spine-1")).there

    ends = ["leaf-0", "spine-1"]
    fabric.set_cable(*sorted(ends, key=lambda end: end != switched_off_at), up=False)
    dead = fabric.cable(*ends).interface
    wait_for(lambda: not fabric.devices["leaf-0"].ip(f"nexthop show dev {dead}"), "the kernel to drop the next hops")

    for version in (4, 6):
        assert trace(fabric, *pods, version) == along(through("spine-0"))
    assert hops.pin("leaf-0", (*pods, through("spine-1")))[0].down == ("spine-1",)


def test_a_link_that_lost_its_ipv6_address_by_going_down_is_reported_and_comes_back(fabric, pods):
    hops, flow = Hops(fabric, version=6), (*pods, through("spine-1"))
    hops.pin_everywhere(flow)

    fabric.set_cable("leaf-0", "spine-1", up=False)
    assert hops.pin("leaf-0", flow)[0].down == ("spine-1",)

    fabric.set_cable("leaf-0", "spine-1", up=True)
    fabric.route()
    assert hops.pin("leaf-0", flow)[0].down == ()
    assert trace(fabric, *pods, 6) == along(through("spine-1"))


def test_a_bundle_is_up_while_one_of_its_cables_is(new_fabric):
    fabric = new_fabric([*TWO_BY_TWO, ("leaf-0", "spine-1", 1e8)])
    pods = fabric.add_pod("node-0"), fabric.add_pod("node-1")
    hops, cables = Hops(fabric), [fabric.cable("leaf-0", "spine-1").interface, fabric.cables[-1].interface]
    hops.pin_everywhere((*pods, through("spine-1")))
    assert trace(fabric, *pods) == along(through("spine-1"))
    assert min(fabric.devices["leaf-0"].bytes_sent(cables)) > 1400

    fabric.set_cable("leaf-0", "spine-1", up=False)
    fabric.route()

    assert [hops.pin(name, (*pods, through("spine-1")))[0].down for name in ("leaf-0", "spine-1")] == [(), ()]
    assert trace(fabric, *pods) == along(through("spine-1"))


def test_our_mark_is_cleared_after_routing_and_others_marks_are_kept(fabric, pods):
    stranger = fabric.add_pod("node-0")
    pinned, unpinned = pods[0].addresses[4], stranger.addresses[4]
    other = f"""table ip other {{
        chain early {{ type filter hook prerouting priority -150; meta mark set 0xe1334002; }}
        chain late {{
            type filter hook postrouting priority 0
            ip saddr {pinned} meta mark != 0xe1334000 drop
            ip saddr {unpinned} meta mark != 0xe1334002 drop
        }}
    }}"""
    fabric.devices["leaf-0"].run("nft", "-f", "-", stdin=other)
    Hops(fabric).pin_everywhere((*pods, through("spine-1")))

    assert trace(fabric, *pods) == along(through("spine-1"))
    assert is_hashed(trace(fabric, stranger, pods[1]))


def test_a_tunnel_can_be_a_link(fabric, pods):
    """Its outer packets inherit the mark, and would be routed into the tunnel again."""
    cable, hops = fabric.cable("leaf-0", "spine-1"), Hops(fabric)
    addresses = {"leaf-0": "198.18.15.1", "spine-1": "198.18.15.2"}
    for here, there in itertools.permutations(addresses):
        fabric.devices[here].ip(
            f"link add tunnel up type vxlan id 1 remote {cable.address(there, 4)} dstport 4789",
            f"address add {addresses[here]}/30 dev tunnel",
        )
    hops.spec.links[cable.number].addresses[:] = addresses.values()

    hops.pin("leaf-0", (*pods, through("spine-1")))

    assert trace(fabric, *pods).there.keys() == along(through("spine-1")).there.keys()
    assert fabric.devices["leaf-0"].bytes_sent(["tunnel"])[0] >= FLOWS * PAYLOAD


MESH = [(f"node-{a}", f"node-{b}", 1e9) for a, b in ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (0, 4), (3, 4))]


@pytest.mark.parametrize(("version", "first_ttl"), [(4, 64), (6, 255)])
def test_no_mixture_of_old_path_new_path_and_ordinary_routing_makes_a_loop(new_fabric, version, first_ttl):
    fabric = new_fabric(MESH)
    fabric.route(multipath=False)
    a, b = fabric.add_pod("node-0"), fabric.add_pod("node-4")
    for pod in (a, b):
        pod.namespace.configure({"ipv4/ip_default_ttl": first_ttl, "ipv6/conf/eth0/hop_limit": first_ttl})
    # The paths cross the link 1 ↔ 2 in opposite directions, and both set off away from the destination.
    old, new = ([f"node-{n}" for n in path] for path in ((0, 1, 2, 3, 4), (0, 2, 1, 3, 4)))
    hops, knowledge = Hops(fabric), {}
    choices = {"old": [(a, b, tuple(old))], "new": [(a, b, tuple(new))], "none": []}

    for mixture in itertools.product(choices, repeat=3):
        for name, choice in zip(old[:3], mixture, strict=True):
            if knowledge.get(name) != choice:
                knowledge[name] = choice
                hops.pin(name, *choices[choice])
        there, back = trace(fabric, a, b, version)  # Raises unless every packet arrives.
        # All flows go one way, so a third crossing would add FLOWS packets. Neighbour discovery may add one or two.
        assert max([*there.values(), *back.values()]) < 3 * FLOWS, mixture
