"""A pass changes what differs, and only what is the agent's own."""

import pytest

from graphmap.errors import InvalidInput
from graphmap.spec.agent import Gaps
from graphmap_operator.agent import reverse_path
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.device import DeviceReconciler
from graphmap_operator.agent.families import IPV4, IPV6
from graphmap_operator.agent.kernel import Kernel, Steering, Turn
from graphmap_operator.agent.links import cables_of
from graphmap_operator.agent.marks import Marks
from graphmap_operator.agent.next_hops import NextHopSteering
from graphmap_operator.agent.pins import PlannedPaths
from graphmap_operator.agent.routing import Gateway, connect, parts_of
from hack.fabric.network import Fabric
from hack.fabric.probe import along, trace
from hack.programs import GRAPHMAP, CommandFailed
from tests.agent.builders import placement
from tests.network.steering import MASK, TWO_BY_TWO, Hops, state_of, through


@pytest.fixture
def fabric(new_fabric):
    return new_fabric(TWO_BY_TWO)


@pytest.fixture
def flow(fabric):
    return fabric.add_pod("node-0"), fabric.add_pod("node-1"), through("spine-1")


@pytest.fixture(scope="module")
def pinned():
    with Fabric(TWO_BY_TWO) as fabric:
        hops, flow = Hops(fabric), (fabric.add_pod("node-0"), fabric.add_pod("node-1"), through("spine-1"))
        hops.pin_everywhere(flow)
        yield hops, flow


@pytest.mark.parametrize(
    "drift",
    [
        "nft flush ruleset",
        "nft flush map ip graphmap pairs",
        "nft flush chain ip6 graphmap steer",
        "nft flush chain ip graphmap exit-2-hop-1",
        "nft insert rule ip graphmap steer drop",
        "nft 'chain ip graphmap steer { policy drop; }'",
        "nft 'table ip graphmap { flags dormant; }'",
        "nft 'add chain ip graphmap extra { type filter hook forward priority 0; policy drop; }'",
        "nft 'add element ip graphmap pairs { 198.18.16.2 . 198.18.32.9 : drop }'",
        "nft 'add element ip graphmap pairs { * : drop }'",
        "ip rule del priority 500; ip -6 rule del priority 500",
        "ip route del default table 71000002; ip -6 route del default table 71000002",
        "ip route replace blackhole default table 71000002 metric 1",
        "ip route add blackhole 198.18.32.0/20 table 71000002; ip route add blackhole 2001:db8::/32 table 71000002",
        "ip nexthop flush",
        "ip nexthop replace id 740002001 via 198.18.0.10 dev eth2",
    ],
)
def test_drift_is_repaired(pinned, drift):
    hops, flow = pinned
    hops.pin("leaf-0")  # Number the exits afresh.
    hops.pin("leaf-0", flow)
    hops.fabric.devices["leaf-0"].run("sh", "-ec", drift)

    assert hops.pin("leaf-0", flow)[1].changes

    assert hops.pin("leaf-0", flow)[1].changes == []
    for version in (4, 6):
        assert trace(hops.fabric, *flow[:2], version) == along(flow[2])


def test_a_restart_changes_nothing_however_the_exits_came_to_be_numbered(fabric, flow):
    hops, other = Hops(fabric), (flow[0], fabric.add_pod("node-1"), through("spine-0"))
    hops.pin("leaf-0", flow)
    hops.pin("leaf-0", flow, other)

    hops.restart("leaf-0")

    assert hops.pin("leaf-0", flow, other)[1].changes == []


def test_a_new_exit_is_made_before_the_pair_moves_and_the_old_one_removed_after(fabric, flow):
    hops = Hops(fabric)
    hops.pin("leaf-0", flow)

    changes = hops.pin("leaf-0", (*flow[:2], through("spine-0")))[1].changes

    steps = [" ".join(change.split()[:2]) for change in changes if "IPv4" in change or "198.18" in change]
    assert steps == ["+ nexthop", "+ route", "+ rule", "- pair", "+ pair", "- rule", "- route", "- nexthop"]


def test_what_others_made_is_untouched_and_clean_up_leaves_nothing_else(fabric, flow):
    leaf = fabric.devices["leaf-0"]
    leaf.configure({"ipv4/conf/eth2/rp_filter": 1, "ipv4/conf/eth3/rp_filter": 2})
    leaf.ip("rule add priority 500 fwmark 1 table 7", "nexthop add id 5 blackhole", "route add default nhid 5 table 7")
    leaf.run("nft", "table ip other { chain steer { }; set pairs { type ipv4_addr; }; }")
    before = state_of(leaf)

    Hops(fabric).pin("leaf-0", flow)
    assert all(old != new for old, new in zip(before, state_of(leaf), strict=True))
    with leaf.entered():
        Kernel(0xF0).update({}, ())  # Clean-up need not be told the mask.

    assert state_of(leaf) == before


@pytest.mark.parametrize("meanwhile", [None, 0])
def test_a_reverse_path_filter_is_restored_after_a_restart_unless_it_was_set_since(fabric, flow, meanwhile):
    leaf, hops = fabric.devices["leaf-0"], Hops(fabric)
    leaf.configure({"ipv4/conf/eth2/rp_filter": 1})
    hops.pin("leaf-0", flow)
    hops.restart("leaf-0")
    assert not hops.pin("leaf-0", flow)[1].changes
    assert leaf.run("cat", "/proc/sys/net/ipv4/conf/eth2/rp_filter") == "2\n"

    if meanwhile is not None:
        leaf.configure({"ipv4/conf/eth2/rp_filter": meanwhile})
    with leaf.entered():
        Kernel(0xF0).update({}, ())

    assert int(leaf.run("cat", "/proc/sys/net/ipv4/conf/eth2/rp_filter")) == (1 if meanwhile is None else meanwhile)
    assert "altname" not in leaf.ip("link")


def test_a_reverse_path_filter_that_the_last_release_loosened_is_restored(fabric, flow, monkeypatch):
    """Newer kernels refuse that release's value, so it is only read as if it were there."""
    leaf, read = fabric.devices["leaf-0"], reverse_path._read
    with monkeypatch.context() as patch:
        patch.setattr(reverse_path, "_read", lambda name: read(name) | ({"eth2": 21} if name == "rp_filter" else {}))
        Hops(fabric).pin("leaf-0", flow)
    with leaf.entered():
        Kernel(0xF0).update({}, ())

    assert leaf.run("cat", "/proc/sys/net/ipv4/conf/eth2/rp_filter") == "1\n"


def test_a_dry_run_names_the_changes_of_a_real_one_and_makes_none(fabric, flow):
    leaf, hops = fabric.devices["leaf-0"], Hops(fabric)
    leaf.configure({"ipv4/conf/all/rp_filter": 1})
    before = state_of(leaf)

    hops.restart("leaf-0", dry_run=True)
    foretold = hops.pin("leaf-0", flow)[1].changes
    assert state_of(leaf) == before

    hops.restart("leaf-0")
    assert hops.pin("leaf-0", flow)[1].changes == foretold
    assert f"+ pair {flow[0].addresses[4]} → {flow[1].addresses[4]} exit-2-hop-1" in foretold


def test_a_new_mark_mask_takes_over(fabric, flow):
    hops = Hops(fabric)
    hops.pin_everywhere(flow)

    hops.restart("leaf-0", mask=0x7000)
    hops.pin("leaf-0", flow)

    assert f"/{MASK:#x}" not in "".join(state_of(fabric.devices["leaf-0"]))
    assert trace(fabric, *flow[:2]) == along(flow[2])


def test_an_upgrade_from_the_released_mask_leaves_nothing_of_it(fabric, flow):
    leaf, hops = fabric.devices["leaf-0"], Hops(fabric)
    hops.pin_everywhere(flow)
    fresh = state_of(leaf)
    hops.restart("leaf-0", mask=0xFF)
    with leaf.entered():
        Kernel(MASK).update({}, ())
    hops.pin("leaf-0", flow)
    assert "fwmark 0x82/0xff" in leaf.run("ip", "rule")
    with leaf.entered():  # An exit with a number that the default mask cannot hold.
        for part in sorted(
            parts_of(IPV4, 100, [Gateway("198.18.0.10", _index(fabric, "eth2"))], Marks(0xFF)), key=lambda x: x.order
        ):
            with connect() as netlink:
                part.add(netlink)

    hops.restart("leaf-0")
    hops.pin("leaf-0", flow)

    assert [sorted(each.split()) for each in state_of(leaf)] == [sorted(each.split()) for each in fresh]
    assert trace(fabric, *flow[:2]) == along(flow[2])


@pytest.mark.parametrize("mark", [0x80, 0xFFFFFF80], ids=["Amazon's VPC CNI", "every other bit"])
def test_the_default_mask_leaves_the_marks_of_cnis_and_kube_proxy_alone(fabric, flow, mark):
    leaf = fabric.devices["leaf-0"]
    rules = f"""table inet cni {{
        chain before {{ type filter hook prerouting priority -150; meta mark set {mark}; }}
        chain after {{ type filter hook forward priority 0; meta mark != {mark} drop; }}
    }}"""
    leaf.run("nft", "--file", "-", stdin=rules)
    Hops(fabric).pin_everywhere(flow)

    assert trace(fabric, *flow[:2]) == along(flow[2])


def test_next_hops_beyond_the_mask_are_reported(fabric, flow):
    report, outcome = Hops(fabric, mask=0x3).pin("leaf-0", flow)

    assert [gaps.neighbours for gaps in report.placements.values()] == [("spine-1",)]
    assert "room for only 1" in outcome.missed[IPV4, "spine-1"]


def test_an_address_that_is_not_on_the_device_is_reported_but_not_as_a_dead_link(fabric, flow):
    fabric.devices["leaf-0"].ip(f"address flush dev {fabric.cable('leaf-0', 'spine-1').interface}")

    report, outcome = Hops(fabric).pin("leaf-0", flow)

    assert [gaps.neighbours for gaps in report.placements.values()] == [("spine-1",)]
    assert report.down == ()
    assert outcome.flows == 2  # Towards the node, in each family.


def test_a_next_hop_that_the_kernel_refuses_does_not_stop_the_others(fabric):
    gateways = {"gone": [Gateway("198.18.0.10", 9999)], "spine-0": [Gateway("198.18.0.10", _index(fabric, "eth2"))]}
    pins = {bytes([198, 18, 16, 2, 198, 18, 32, host]): Turn(name, 1) for host, name in enumerate(gateways)}

    with fabric.devices["leaf-0"].entered():
        outcome = Kernel(MASK).update({IPV4: Steering(pins, gateways)}, ())

    assert (outcome.flows, list(outcome.missed)) == (1, [(IPV4, "gone")])


def test_a_plan_that_is_too_large_or_unreadable_does_not_stop_the_others(fabric):
    small, large = (placement(*[" ".join(through("spine-0"))] * pairs) for pairs in (1, 2))
    plans = [
        (
            PlannedPaths(name, each.pods, each.paths),
            {slot: (bytes([198, 18, subnet, n]),) for n, slot in enumerate(each.pods)},
        )
        for subnet, (name, each) in enumerate({"large": large, "small": small}.items(), 16)
    ]
    plans.append((PlannedPaths("broken", {}, "not base64"), {}))
    device, cables = (
        DeviceReconciler("leaf-0", NextHopSteering(MASK), capacity=4),
        cables_of(Hops(fabric).spec, "leaf-0"),
    )

    with fabric.devices["leaf-0"].entered():
        crowded, outcome = device.reconcile(DeviceSnapshot(cables, True, plans, frozenset()))
        alone, _ = device.reconcile(DeviceSnapshot(cables, True, plans[:1], frozenset()))

    assert (crowded.placements, outcome.flows) == ({"small": Gaps(), "large": Gaps(too_large=True)}, 2)
    assert alone.placements == {"large": Gaps()}


def test_ten_thousand_pairs_share_one_rule_and_are_read_back_whole(fabric):
    pins = {(0x20010DB8 << 224 | pair).to_bytes(32): Turn("spine-0", 1) for pair in range(20_000)}
    steering = {IPV6: Steering(pins, {"spine-0": [Gateway("2001:db8:ffff:3::2", _index(fabric, "eth2"))]})}

    with fabric.devices["leaf-0"].entered():
        assert Kernel(MASK).update(steering, ()).flows == 20_000
        assert Kernel(MASK).update(steering, ()).changes == []

    assert fabric.devices["leaf-0"].run("ip", "-6", "rule").count("fwmark") == 1


@pytest.mark.parametrize("mask", [0, -1, 0b10, 0b101, 1 << 32])
def test_a_mask_must_be_one_run_of_bits(mask):
    with pytest.raises(InvalidInput, match="--mark-mask"):
        Kernel(mask)


def _index(fabric, interface):
    return int(fabric.devices["leaf-0"].ip(f"link show {interface}").split(":")[0])


def test_without_net_admin_the_command_says_what_it_needs(fabric):
    powerless = ("setpriv", "--bounding-set=-all", GRAPHMAP, "agent", "--device=leaf-0", "--clean-up", "--dry-run")
    with pytest.raises(CommandFailed, match=r"error: the kernel refused .* needs NET_ADMIN"):
        fabric.devices["leaf-0"].run(*powerless)
