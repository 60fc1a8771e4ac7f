"""The leader's usage, which follows the workloads, the pods and the measured traffic."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.disruption import Stays
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.measured.links import GraphLoads, MeasuredLoads
from graphmap.model.ledger import Holder, HolderKind, Holding, Ledger, flatten
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.planning.usage import PlacedLoads, Usage
from graphmap.spec.status import Placement
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.cache.network import Fabric, LinkUsage, Network
from graphmap_operator.cache.pods import Pods
from graphmap_operator.cache.workloads import WorkloadInfo, Workloads
from graphmap_operator.handlers import Handlers
from graphmap_operator.tasks import in_thread


class WatchedUsage(Usage):
    def __init__(self, pods: Pods, workloads: Workloads) -> None:
        super().__init__(nothing := Substrate({}, ()))
        self._pods, self._workloads = pods, workloads
        self.on_freed = Handlers[[]]()
        """Called when something that was refused might now fit."""
        self.on_capacity = Handlers[[]]()
        """Called when even something that would not fit an empty cluster might now fit."""
        self._changed_nodes: set[str] = set()
        self._singles = Index[str, str, PodRecord]()
        """Our pods that have no graph, by the node that they are on or have been given, and by key."""
        self._node_of_single: dict[str, str] = {}
        self.nominees: dict[str, str] = {}
        """For such pods that have preempted others, by key: the node whose room counts as theirs."""
        pods.on_neighbour.add(self._neighbour_changed)
        for pod in pods.managed.values():
            self._pod_changed(None, pod)
        pods.on_managed.add(self._pod_changed)
        pods.on_unmanaged.add(self._changed_nodes.add)
        self.network = Network(Fabric(nothing, nothing), NodeSet(()))
        self.measured: MeasuredLoads | None = None
        self._start_ledger({})

    def set_network(self, network: Network, links: Mapping[WorkloadInfo, list[LinkUsage]]) -> None:
        """If the fabric is a new one, `links` must have every placement's usage of it. All is then counted afresh."""
        before, self.network = self.network, network
        if network.fabric is not before.fabric:
            self._start_ledger(links)
        self.on_capacity()

    def set_measured(self, loads: MeasuredLoads | None) -> list[str]:
        """Returns the graphs that must be counted again. Loads for a fabric that has been replaced are dropped."""
        before, self.measured = self.measured, loads if loads and loads.substrate is self.substrate else None
        if not (before or self.measured):
            return []
        self.count_unreserved("", self.measured.background if self.measured else None)
        old = before.graphs if before else {}
        return [key for key, info in self._workloads.items() if self.measured_of(info) is not old.get(info)]

    def measured_of(self, info: WorkloadInfo) -> GraphLoads | None:
        return self.measured.graphs.get(info) if self.measured and info.placement else None

    async def derive(self, info: WorkloadInfo, placement: Placement | None) -> LinkUsage:
        """Returns a placement's usage of the present fabric, even if that is replaced meanwhile."""
        links, fabric = LinkUsage(), None
        while placement and fabric is not self.network.fabric:
            fabric = self.network.fabric
            links = await in_thread(fabric.usage_of, info.uid, placement)
        return links

    def add_links(self, info: WorkloadInfo, links: LinkUsage) -> None:
        if links.placement:
            self._links.setdefault(info, []).append(links)

    def links_of(self, info: WorkloadInfo, placement: Placement | None) -> LinkUsage:
        """Empty if they have not been derived yet."""
        return next((each for each in self._links.get(info, ()) if each.placement is placement), LinkUsage())

    def is_counted(self, info: WorkloadInfo) -> bool:
        """False from when somebody else stores a placement until its links have been derived."""
        return self.links_of(info, info.lifecycle.stored).placement is info.lifecycle.stored

    def assume_single(self, pod: ManagedPod, node: str | None) -> None:
        """Count a pod that has no graph on this node, or on none, until the watch shows what became of it."""
        self._count_single(pod, self._node_of_single, node)

    def nominate_single(self, pod: ManagedPod, node: str | None) -> None:
        """Count a pod that has no graph on the node that its victims are leaving, for as long as it has no other."""
        self._count_single(pod, self.nominees, node)

    def _count_single(self, pod: ManagedPod, nodes: dict[str, str], node: str | None) -> None:
        if before := self._node_of_single.get(pod.key) or self.nominees.get(pod.key):
            self._singles.put(before, pod.key, None)
            self._changed_nodes.add(before)
            self._reserved_neighbours.remove(pod.key)
        nodes.pop(pod.key, None)
        nodes |= {pod.key: node} if node else {}
        if after := self._node_of_single.get(pod.key) or self.nominees.get(pod.key):
            self._singles.put(after, pod.key, there := replace(pod, node=after))
            self._changed_nodes.add(after)
            if pod.node is None:
                self._reserved_neighbours.put(pod.key, there)

    def node_of_single(self, pod: ManagedPod) -> str | None:
        return self._node_of_single.get(pod.key)

    def count_unmanaged(self) -> None:
        """Count the unmanaged pods afresh on the nodes where they have changed."""
        nodes = [node for node in self._changed_nodes if self.substrate.has_node(node)]
        self._changed_nodes.clear()
        rows = [self.substrate.device_index[node] for node in nodes]
        indexes = self._pods.unmanaged, self._singles
        pods = [pod for node in nodes for index in indexes for pod in index.of(node).values()]
        for holder, loads in self._unmanaged.items() if nodes else ():
            own = (pod for pod in pods if (pod.stays is Stays.DAEMON) == (holder.kind is HolderKind.DAEMONS))
            loads.node[rows] = node_loads(self.substrate, own).node[rows]
            self._put(holder, Holding.of(loads))

    def count(self, key: str) -> None:
        """Bring one graph's holdings up to date, also if the graph is gone."""
        info = self._workloads.get(key)
        if info and self.is_counted(info):
            # Until an assumed placement is stored, a crash would bring back the last one. So both hold their links.
            both = info.placement, info.lifecycle.stored
            self._links[info] = [each for each in self._links.get(info, ()) if any(each.placement is p for p in both)]
        placed = None
        if info and (links := self._links.get(info)) and (placement := links[-1].placement):
            measured = self.measured_of(info)
            expected = measured.on_all_links(measured.expected, self.substrate) if measured else None
            placed = PlacedLoads.of(info.placement or placement, self._link_loads(links), expected)
            placed = placed._replace(advised=all(each.advised for each in links))
        allocation, nomination = (info.allocation, info.lifecycle.nomination) if info else (None, None)
        self.count_graph(key, allocation, self._pods.by_graph.of(key).values(), placed, nomination)

    def loads(self, pods: Iterable[PodRecord], links: LinkUsage) -> Loads:
        return Loads(self._link_loads([links]), node_loads(self.substrate, pods).node)

    def _link_loads(self, links: Iterable[LinkUsage]) -> Floats:
        loads = np.zeros_like(self.substrate.arc_capacity)
        for each in links:
            loads[each.links] = np.maximum(loads[each.links], each.loads)
        return loads

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        if old and old.key in self.nominees and (new is None or new.graph_key or not new.waiting):
            self.nominate_single(old, None)
        if new and not new.graph_key and new.node:
            self.assume_single(new, new.node if new.takes_room else None)
        elif old and (new is None or new.graph_key or not new.waiting or new.blocked not in ("", old.blocked)):
            self.assume_single(old, None)

    def _neighbour_changed(self, old: PodRecord | None, new: PodRecord | None) -> None:
        """A pod that has lost a label may no longer be in the way of another's anti-affinity."""
        if old and new and any(old.labels.get(key) != new.labels.get(key) for key in self._pods.required_keys):
            self.on_freed()

    def _start_ledger(self, links: Mapping[WorkloadInfo, list[LinkUsage]]) -> None:
        self.ledger = Ledger(self.network.fabric.working)
        self.measured = None
        self._links = WeakKeyDictionary(links)
        self._unmanaged = {
            Holder(kind=kind): Loads.zero(self.substrate) for kind in (HolderKind.UNMANAGED, HolderKind.DAEMONS)
        }
        self._changed_nodes.update(self._pods.unmanaged, self._singles)
        self.count_unmanaged()
        for key in {*self._workloads, *self._pods.by_graph}:
            self.count(key)

    def _put(self, holder: Holder, holding: Holding | None) -> None:
        """Tells the handlers if the holder now has less of something that limits apply to."""
        before = self.ledger.holdings.get(holder)
        if before and holding and before.equals(holding):
            return
        reserved = flatten(self.ledger.reserved_by(holder)) if before else None
        super()._put(holder, holding)
        if reserved is not None and np.any(flatten(self.ledger.reserved_by(holder)) * SLACK < reserved):
            self.on_freed()
            if holder.kind is HolderKind.DAEMONS:
                self.on_capacity()
