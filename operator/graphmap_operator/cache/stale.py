"""Which graphs an event has made stale. Refreshing a large graph is costly, so most events must not cause that."""

from collections.abc import Set

from graphmap.cluster.allocation import Allocation
from graphmap.cluster.needs import PodTerm
from graphmap.cluster.pods import PodRecord
from graphmap_operator.cache.cluster import Cluster
from graphmap_operator.cache.managed import ManagedPod, is_routine
from graphmap_operator.cache.workloads import WorkloadInfo, Workloads
from graphmap_operator.handlers import Handlers
from graphmap_operator.work_queue import WorkQueue

ROUTINE_SECONDS, ROUTINE_SECONDS_A_POD = 0.5, 0.001
"""The delay for routine events. It grows with the graph, so that binding a gang takes time linear in its size."""


class StaleGraphs(WorkQueue[str]):
    def __init__(self, cluster: Cluster, workloads: Workloads) -> None:
        super().__init__()
        self._pods, self._workloads, self._reports_changed = cluster.pods, workloads, False
        self.on_assigned = Handlers[[ManagedPod]]()
        """Called with a new pod that has been given a vacant slot. Nothing else about its graph has changed."""
        self._cluster = cluster
        self._awaited: dict[str, set[PodTerm]] = {}
        """By graph: the terms by which its slots that have no node may get one once another pod is bound."""
        self._claiming: set[str] = set()
        """The graphs that have an unbound pod with a volume claim."""
        cluster.on_volume.add(self._volume_changed)
        cluster.pods.on_neighbour.add(self._neighbour_changed)
        cluster.on_graph.add(self.add)
        cluster.on_network.add(self.wake)
        cluster.on_report.add(self._report_changed)
        cluster.pods.on_managed.add(self._pod_changed)
        cluster.pods.on_unmanaged.add(lambda _: self.wake())

    def all_keys(self) -> list[str]:
        if self._reports_changed:
            self._reports_changed = False
            self.keys |= {key: None for key, info in self._workloads.items() if info.placement and info.placement.paths}
        return list(self.keys)

    def add_soon(self, key: str) -> None:
        """Add a graph after an event that nothing waits for."""
        self.add_after(key, max(ROUTINE_SECONDS, ROUTINE_SECONDS_A_POD * len(self._pods.by_graph.of(key))))

    def note_rules(self, key: str, allocation: Allocation[ManagedPod] | None) -> None:
        """Note what a graph that has just been refreshed depends on, besides its own pods and the nodes."""
        self._awaited.pop(key, None)
        self._claiming.discard(key)
        if allocation is None:
            return
        if any(pod.needs.volumes for pod in allocation.slots.values() if pod.node is None):
            self._claiming.add(key)
        needs = {allocation.slots[slot].needs for slot in allocation.gang + allocation.late}
        if terms := {term for each in needs if each.follows_others for term in each.terms}:
            self._awaited[key] = terms

    def _volume_changed(self) -> None:
        for key in self._claiming:
            self.add(key)

    def _neighbour_changed(self, *versions: PodRecord | None) -> None:
        pods, known = [pod for pod in versions if pod], self._cluster.vicinity.namespaces if self._awaited else {}
        for key, terms in self._awaited.items():
            if any(
                term.selects(pod.namespace, pod.labels, known) for pod in pods if pod.graph_key != key for term in terms
            ):
                self.add(key)

    def nodes_changed(self, nodes: Set[str]) -> None:
        """Add the graphs that these nodes concern. One that only waits is refreshed when its turn comes."""
        for key, pods in self._pods.by_graph.items():
            if any(pod.node in nodes for pod in pods.values()):
                self.add(key)
        for key, info in self._workloads.items():
            if _depends_on_all_nodes(info) or (info.placement and not nodes.isdisjoint(info.placement.held_nodes())):
                self.add(key)

    def controller_changed(self, uid: str) -> None:
        for key in {pod.graph_key for pod in self._pods.managed.values() if pod.controller == uid} - {""}:
            self.add(key)

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        same_graph = old and new and old.membership == new.membership
        if new and new.graph_key and (is_routine(old, new) if same_graph else old is None and self._fill_vacancy(new)):
            self.add_soon(new.graph_key)
            return
        for pod in filter(None, (old, new)):
            if pod.graph_key:
                self.add(pod.graph_key)
            else:
                self.wake()  # The next pass counts it with the unmanaged pods.

    def _fill_vacancy(self, pod: ManagedPod) -> bool:
        """What is known of a stale graph's vacancies may be out of date, so its pods wait for the refresh."""
        info = self._workloads.get(pod.graph_key)
        if info is None or info.key in self.keys or not (pod.waiting and info.fill_vacancy(pod)):
            return False
        self.on_assigned(pod)
        return True

    def _report_changed(self) -> None:
        self._reports_changed = True
        self.wake()


def _depends_on_all_nodes(info: WorkloadInfo) -> bool:
    """Any change of the nodes shortens a back-off, and may change an unbound pod's topology domains or devices."""
    allocation = info.edit or info.allocation
    unbound = (pod for pod in allocation.slots.values() if pod.node is None) if allocation else ()
    return info.lifecycle.backoff > 0 or any(pod.needs.terms or pod.needs.claims for pod in unbound)
