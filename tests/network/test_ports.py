"""Steering by source port, with real packets and probes. The agents' passes run in this process."""

import asyncio
import contextlib
import threading
from dataclasses import dataclass
from itertools import pairwise

import pytest

from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import read_node
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.agent import modes
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.marks import DEFAULT_MASK
from graphmap_operator.agent.overlay.steering import PortSteering
from graphmap_operator.agent.overlay.wiring import ExpectedWiring
from graphmap_operator.agent.pins import PlannedPaths
from hack.fabric.network import leaf_spine
from hack.fabric.overlay import VXLAN_PORT, Overlay, three_tiers
from hack.fabric.probe import along, trace
from hack.fabric.transfer import SERVICE, add_service, transfer
from hack.waiting import wait_for
from tests.agent.builders import packed
from tests.network.quick_agent import SHORTER, answer_at_any_rate
from tests.network.steering import TWO_BY_TWO, Hops, is_hashed, state_of, through

FOUR_SPINES = leaf_spine(leaves=2, spines=4, nodes_per_leaf=1, node_bandwidth=1e9, uplink=1e9)
ENDS = ("node-0", "node-1")


class AllInIPv4(Overlay):
    underlay = {4: 4, 6: 4}  # noqa: RUF012


class AllInIPv6(Overlay):
    underlay = {4: 6, 6: 6}  # noqa: RUF012


@dataclass
class NodeAgent:
    """One node's agent, whose probes run in a thread."""

    fabric: Overlay
    name: str
    snapshot: DeviceSnapshot

    def __enter__(self):
        self.device, self._loop = modes.reconciler(self.name, DEFAULT_MASK, True, False), asyncio.new_event_loop()
        self._task = self._loop.create_task(self.device.method.run(lambda: None))
        self._thread = threading.Thread(target=self._probe)
        self._thread.start()
        return self

    def __exit__(self, *_):
        if not self._loop.is_closed():
            self._loop.call_soon_threadsafe(self._task.cancel)
            self._thread.join()
            self._loop.close()

    def _probe(self):
        with self.fabric.devices[self.name].entered(), contextlib.suppress(asyncio.CancelledError):
            self._loop.run_until_complete(self._task)

    def reconcile(self):
        with self.fabric.devices[self.name].entered():
            return self.device.reconcile(self.snapshot)

    def reasons(self):
        """Why its paths are not pinned, once all have been probed."""

        def settled():
            gaps = self.reconcile()[0].placements["plan"]
            return not gaps.probing and gaps

        return [path.reason for path in wait_for(settled, "the probes").unpinned]


@pytest.fixture
def agents(monkeypatch):
    """`agents(fabric, (pod, pod, path), ...)` starts an agent on each of the two nodes."""
    for setting in SHORTER:
        monkeypatch.setattr(*setting)

    def start(fabric, *flows, described=None):
        answer_at_any_rate(fabric)
        spec = SubstrateSpec.parse((described or fabric.dual_stack_substrate())["spec"])
        substrate = build_network(spec, map(read_node, fabric.node_manifests())).substrate
        pods = {pod.interface: pod for flow in flows for pod in flow[:2]}
        paths = pack_paths({(a.interface, b.interface): path for a, b, path in flows})
        plan = PlannedPaths("plan", {slot: pod.node for slot, pod in pods.items()}, paths)
        plans = [(plan, {slot: packed(*pod.addresses.values()) for slot, pod in pods.items()})]
        snapshots = {
            x: DeviceSnapshot([], True, plans, frozenset(), ExpectedWiring(x, spec, substrate, {})) for x in ENDS
        }
        return [stack.enter_context(NodeAgent(fabric, name, snapshot)) for name, snapshot in snapshots.items()]

    with contextlib.ExitStack() as stack:
        yield start


def pairs_on(fabric, *paths):
    return [(fabric.add_pod("node-0"), fabric.add_pod("node-1"), path) for path in paths]


def await_pins(nodes):
    """A new link's first probes may be lost while it finds its neighbour, so a failure may come first."""
    wait_for(lambda: not any(node.reasons() for node in nodes), "every path to be confirmed")


def pin(nodes):
    """The agents stop once every path is confirmed, so that the counters show only a test's own packets."""
    await_pins(nodes)
    for node in nodes:
        node.__exit__()


def follow(fabric, flows):
    return all(trace(fabric, a, b, version) == along(path) for a, b, path in flows for version in (4, 6))


@pytest.mark.parametrize("kind", [Overlay, AllInIPv4, AllInIPv6])
def test_pairs_between_the_same_two_nodes_take_their_own_spines_there_and_back(new_fabric, agents, kind):
    fabric = new_fabric(FOUR_SPINES, kind)
    flows = pairs_on(fabric, *(through(f"spine-{number}") for number in range(4)))

    pin(agents(fabric, *flows))

    assert follow(fabric, flows)


def test_each_of_the_four_paths_through_three_tiers_is_taken(new_fabric, agents):
    fabric = new_fabric(three_tiers(1e9), Overlay)
    tops = [(f"spine-{core // 2}", f"core-{core}", f"spine-{core // 2 + 2}") for core in range(4)]
    flows = pairs_on(fabric, *(("node-0", "leaf-0", *top, "leaf-1", "node-1") for top in tops))

    pin(agents(fabric, *flows))

    assert follow(fabric, flows)


def test_calls_through_a_service_are_steered_and_nothing_else_is(new_fabric, agents):
    fabric = new_fabric(TWO_BY_TWO, Overlay)
    ((client, server, path),) = flows = pairs_on(fabric, through("spine-1"))
    add_service(fabric.devices["node-0"], server)
    pin(agents(fabric, *flows))

    for version in (4, 6):
        assert trace(fabric, client, server, version, SERVICE[version]) == along(path)
        assert is_hashed(trace(fabric, client, fabric.add_pod("node-1"), version))

    # The pair's addresses stand where a tunnel would have them, in a packet that is not the tunnel's.
    lookalike = bytes(20) + b"\x08\x00" + bytes(12) + b"".join(packed(client.addresses[4], server.addresses[4]))
    far = fabric.node_address("node-1")
    with fabric.devices["node-1"].bind(far, VXLAN_PORT + 1) as receiver, fabric.devices["node-0"].bind("", 9) as sender:
        sender.sendto(lookalike, receiver.getsockname())
        receiver.settimeout(15)
        assert receiver.recvfrom(100) == (lookalike, (fabric.node_address("node-0"), 9))


@pytest.mark.parametrize("pods_offload", ["on", "off"])
def test_checksums_are_right_on_the_wire(new_fabric, agents, require, pods_offload):
    """A veth passes an unfinished checksum as good. With no offload, the kernel finishes it as an adapter would."""
    require("ethtool")
    fabric = new_fabric(FOUR_SPINES, Overlay)
    ((a, b, _),) = flows = pairs_on(fabric, through("spine-2"))
    for pod, leaf in ((a, "leaf-0"), (b, "leaf-1")):
        fabric.devices[pod.node].run("ethtool", "-K", fabric.cable(pod.node, leaf).interface, "tx", "off")
        pod.namespace.run("ethtool", "-K", "eth0", "tx", pods_offload)
    pin(agents(fabric, *flows))

    assert follow(fabric, flows)  # Each datagram fills the packet that it is sent in.
    before = fabric.bytes_sent()
    for version in (4, 6):
        transfer(a, b, 1_000_000, version)  # TCP hands down segments that are cut up later.

    sent = {step for step, count in fabric.bytes_sent().items() if count - before[step] > 1_000_000}
    assert sent == set(pairwise(through("spine-2")))
    for node in ENDS:
        counters = fabric.devices[node].run("nstat", "-asz", "UdpInCsumErrors", "Udp6InCsumErrors").split()
        assert (counters[2], counters[5]) == ("0", "0")


def test_new_ports_are_found_when_the_switches_hash_differently(new_fabric, agents):
    fabric = new_fabric(FOUR_SPINES, Overlay)
    flows = pairs_on(fabric, *(through(f"spine-{number}") for number in range(4)))
    nodes = agents(fabric, *flows)
    await_pins(nodes)

    fabric.rehash(1)
    assert not follow(fabric, flows)

    wait_for(
        lambda: not any(node.reasons() for node in nodes) and follow(fabric, flows), "the paths to be pinned again"
    )


def test_pins_outlast_the_agent_a_new_one_changes_nothing_and_clean_up_leaves_no_trace(new_fabric, agents):
    fabric = new_fabric(FOUR_SPINES, Overlay)
    flows, node = pairs_on(fabric, through("spine-3")), fabric.devices["node-0"]

    def devices():
        return node.run("ip", "-details", "link") + node.run("bridge", "fdb")

    before = state_of(node), devices()
    pin(agents(fabric, *flows))
    rules = node.run("nft", "list ruleset")
    assert (state_of(node)[:5], devices()) == (before[0][:5], before[1])

    restarted = agents(fabric, *flows)
    report, outcome = restarted[0].reconcile()
    assert (report.placements["plan"].probing, outcome.changes, outcome.flows) == (True, [], 2)
    pin(restarted)
    assert node.run("nft", "list ruleset") == rules
    assert follow(fabric, flows)

    with node.entered():
        assert len(PortSteering().clear()) == 2
    assert (state_of(node), devices()) == before


def test_each_method_removes_what_the_other_left(new_fabric, agents):
    fabric = new_fabric(TWO_BY_TWO, Overlay)
    flows, node = pairs_on(fabric, through("spine-0")), fabric.devices["node-0"]
    Hops(fabric).pin("node-0", *flows)
    assert "table ip graphmap\n" in node.run("nft", "list tables")

    pin(agents(fabric, *flows))
    tables = sorted(node.run("nft", "list tables").splitlines())
    assert tables == ["table ip graphmap-vxlan-ipv4", "table ip6 graphmap-vxlan-ipv6"]

    with node.entered():
        modes.reconciler("node-0", DEFAULT_MASK, False, False).reconcile(DeviceSnapshot([], False, [], frozenset()))
    assert node.run("nft", "list tables") == ""


def test_only_a_tunnel_that_ends_at_the_far_node_is_probed(new_fabric, agents):
    fabric = new_fabric(TWO_BY_TWO, Overlay)
    flows, described = pairs_on(fabric, through("spine-0")), fabric.dual_stack_substrate()
    del described["spec"]["links"][fabric.cable("node-1", "leaf-1").number]["addresses"]
    fabric.devices["node-1"].ip("link delete vxlan4", "link delete vxlan6")

    for node in agents(fabric, *flows, described=described):
        assert (node.reasons(), node.reconcile()[1].flows, node.device.method.prober.sent) == (["NoTunnel"], 0, 0)


def test_a_detour_is_refused_and_a_path_with_no_choice_needs_nothing(new_fabric, agents):
    fabric = new_fabric(leaf_spine(3, 2, 1, 1e9, 1e9), Overlay)
    detour = ("node-0", "leaf-0", "spine-0", "leaf-2", "spine-1", "leaf-1", "node-1")
    node, _ = agents(fabric, *pairs_on(fabric, detour))
    assert (node.reasons(), node.device.method.prober.sent) == (["NotHashed"], 0)

    fabric = new_fabric(leaf_spine(2, 1, 1, 1e9, 1e9), Overlay)
    node, _ = agents(fabric, *pairs_on(fabric, through("spine-0")))
    assert (node.reasons(), node.reconcile()[1].flows, node.device.method.prober.sent) == ([], 0, 0)
