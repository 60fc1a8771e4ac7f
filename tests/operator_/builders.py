"""Snapshots for the operator's pure functions, from the same manifests that the cluster's tests apply."""

from dataclasses import replace

from graphmap.cluster.allocation import History, allocate
from graphmap.cluster.neighbours import Vicinity
from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import NodeSet, read_node
from graphmap.cluster.pods import read_pod
from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.workloads import Graph
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.online.place import Policy
from graphmap.planning.placing import PlacementRequest
from graphmap.spec.substrate import SubstrateSpec
from graphmap.spec.workload import WorkloadGraphSpec
from graphmap_operator.cache import WorkloadInfo
from graphmap_operator.cache.managed import read_managed
from hack import manifests

NOW = 1_800_000_000.0


def member(name, node=None, index=None, cpu="1", phase="Pending", terminating=False, **fields):
    """A pod of component `w` of graph `g`. Its name is also its uid."""
    item = manifests.member_pod("g", "w", index or 0, {"cpu": cpu}, nodeName=node)
    item["metadata"] |= {"name": name, "uid": name, "deletionTimestamp": terminating and "now"}
    if index is None:
        del item["metadata"]["labels"]["apps.kubernetes.io/pod-index"]
    item["status"] = {"phase": phase}
    return replace(read_managed(item, read_pod(item)), **fields)


def spec_of(manifest):
    return WorkloadGraphSpec.parse(manifest["spec"])


def info_of(manifest, version=1):
    identity = {"namespace": "default", "uid": "u", "generation": 1, "resourceVersion": str(version)}
    metadata = identity | {"creationTimestamp": "2026-01-01T00:00:00Z"} | manifest["metadata"]
    return WorkloadInfo(manifest | {"metadata": metadata})


class Site:
    """Nodes `n0`, `n1` and so on, on one switch or in racks."""

    def __init__(self, count, cpu=1, rack_size=None):
        labels = [{"rack": f"r{index // rack_size}"} if rack_size else {} for index in range(count)]
        records = [read_node(manifests.node(f"n{index}", labels[index], {"cpu": str(cpu)})) for index in range(count)]
        self.nodes = NodeSet(records)
        tiers = {"tiers": [{"label": "rack", "uplink": "100G"}]} if rack_size else {}
        self.substrate = build_network(SubstrateSpec.parse({"nodeBandwidth": "25G"} | tiers), records).substrate
        self.ledger = Ledger(self.substrate)

    def occupy(self, name, nodes, kind=HolderKind.WORKLOAD, **hold):
        loads = self.ledger.held_by()
        for node in nodes:
            loads.node[self.substrate.device_index[node], self.substrate.resources.index("cpu")] += 1
        self.ledger.hold(Holder(name, kind), loads, **hold)

    def view(self):
        return ClusterView(
            self.substrate, self.nodes, Vicinity(), self.substrate.node_capacity - self.ledger.total().node
        )

    def allocate(self, manifest, members=(), **history):
        return allocate(Graph("default", "g", spec_of(manifest)), 1, members, History(**history), self.view())

    def request(self, manifest, members=(), placement=None, whole=False, **history):
        allocation = self.allocate(manifest, members, placement=placement, whole=whole, **history)
        return PlacementRequest(allocation, None, placement, whole, self.nodes, Policy(), NOW)
