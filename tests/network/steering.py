"""Runs the agent's passes in this process, so that a test can choose which device knows what."""

from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.device import DeviceReconciler
from graphmap_operator.agent.links import cables_of
from graphmap_operator.agent.marks import DEFAULT_MASK as MASK
from graphmap_operator.agent.next_hops import NextHopSteering
from graphmap_operator.agent.pins import PlannedPaths
from hack.fabric.network import leaf_spine
from tests.agent.builders import packed

TWO_BY_TWO = leaf_spine(leaves=2, spines=2, nodes_per_leaf=1, node_bandwidth=1e9, uplink=1e8)


def through(spine):
    return ("node-0", "leaf-0", spine, "leaf-1", "node-1")


class Hops:
    def __init__(self, fabric, version=4, mask=MASK):
        self.fabric = fabric
        self.spec = SubstrateSpec.parse(fabric.substrate(version)["spec"])
        self.devices = {name: DeviceReconciler(name, NextHopSteering(mask)) for name in fabric.names}

    def restart(self, name, mask=MASK, dry_run=False):
        self.devices[name] = DeviceReconciler(name, NextHopSteering(mask, dry_run))

    def pin(self, name, *flows):
        """One pass on one device. Each flow is (pod, pod, path). Returns the report and the outcome."""
        pods = {pod.interface: pod for flow in flows for pod in flow[:2]}
        paths = pack_paths({(a.interface, b.interface): path for a, b, path in flows})
        plan = PlannedPaths(str(paths), {slot: pod.node for slot, pod in pods.items()}, paths)
        seats = {slot: packed(*pod.addresses.values()) for slot, pod in pods.items()}
        snapshot = DeviceSnapshot(cables_of(self.spec, name), True, [(plan, seats)], frozenset())
        with self.fabric.devices[name].entered():
            return self.devices[name].reconcile(snapshot)

    def pin_everywhere(self, *flows):
        for name in self.devices:
            self.pin(name, *flows)


def state_of(namespace):
    """All of a device's configuration that the agent could touch."""
    listings = ("-4 rule", "-6 rule", "nexthop", "-4 route show table all", "-6 route show table all")
    filters = namespace.run("sh", "-c", "grep . /proc/sys/net/ipv4/conf/*/rp_filter")
    filters += "".join(line for line in namespace.ip("link").splitlines() if "altname" in line)
    return [*(namespace.run("ip", *each.split()) for each in listings), namespace.run("nft", "list ruleset"), filters]


def is_hashed(trace):
    """Whether both directions are spread over both spines, as ordinary routing does it."""
    return all({"spine-0", "spine-1"} <= {device for device, _ in direction} for direction in trace)
