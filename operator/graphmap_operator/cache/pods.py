"""Every pod of the cluster, indexed. An event costs the same however large the cluster is."""

from collections import Counter
from collections.abc import Iterable

from graphmap.cluster.devices import CLAIM, Devices
from graphmap.cluster.membership import Anchor, Selectors, anchors_of
from graphmap.cluster.needs import Claim
from graphmap.cluster.neighbours import Neighbours, label_keys
from graphmap.cluster.pods import PodRecord, read_pod
from graphmap.cluster.workloads import Graph
from graphmap.infer import SourceRef
from graphmap.spec.names import SCHEDULER_NAME, WORKLOAD_LABEL
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.managed import ManagedPod, read_managed
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Json, key_of


class Pods:
    def __init__(self) -> None:
        self.on_managed = Handlers[[ManagedPod | None, ManagedPod | None]]()
        """Called with a pod before and after a change. Both have the same uid; None means that it came or went."""
        self.on_unmanaged = Handlers[[str]]()
        """Called with the node on which an unmanaged pod came, went or changed."""
        self.on_neighbour = Handlers[[PodRecord | None, PodRecord | None]]()
        """Called with a pod before and after a change that other pods' rules can see. None takes no room."""
        self.managed: dict[str, ManagedPod] = {}
        """The pods that name GraphMap as their scheduler, by key."""
        self.waiting_singles: dict[str, ManagedPod] = {}
        """Those that have no graph and no node."""
        self.by_graph = Index[str, str, ManagedPod]()
        """Those that belong to a graph, by its key. If their labels name the graph, it need not exist."""
        self.by_source = Index[SourceRef, str, ManagedPod]()
        """Those whose labels name no graph, by the object that a graph for them would be inferred from."""
        self.unmanaged = Index[str, str, PodRecord]()
        """Other schedulers' pods that take room, by node and key."""
        self.priorities = Counter[int]()
        """The priorities of the pods that take room, each with its number of pods."""
        self.selectors = Selectors()
        self.neighbours = Neighbours()
        self.required_keys = Counter[str]()
        """The label keys that pods' anti-affinity and required spread name, each with the number of those pods."""
        self._keys_named_by: dict[str, set[str]] = {}
        self._node_of: dict[str, str] = {}
        self._selectable = Index[Anchor, str, bool]()
        self.devices = Devices()
        self._claimants = Index[Claim, str, bool]()

    def get(self, key: str, uid: str | None) -> ManagedPod | None:
        """Never another pod of the same name."""
        pod = self.managed.get(key)
        return pod if pod and pod.uid == uid else None

    def labelled(self, namespace: str, label: str, value: str) -> list[ManagedPod]:
        """Returns the pods that have this label, and whose labels name no graph."""
        return [self.managed[key] for key in self._selectable.of((namespace, (label, value)))]

    def records(self) -> list[PodRecord]:
        """Every scheduler's pods, as they are now."""
        return [*self.managed.values(), *(pod for on_node in self.unmanaged.values() for pod in on_node.values())]

    def put(self, item: Json) -> None:
        key, pod = key_of(item), read_pod(item)
        if pod.scheduler == SCHEDULER_NAME:
            pod = self.selectors.resolve(read_managed(item, pod))
        if pod.needs.claims:
            pod = self._with_devices(key, pod)
        if pod == (old := self._record(key)):
            return
        stays_put = old and (old.uid, old.node, old.takes_room) == (pod.uid, pod.node, pod.takes_room)
        if not (stays_put or self.get(key, pod.uid)):
            self.remove(key)
        self._put_neighbour(key, pod)
        terms = *pod.needs.anti_affinity, *(each.term for each in pod.needs.spread if each.required)
        if key not in self._keys_named_by and (named := label_keys(terms)):
            self._keys_named_by[key] = named
            self.required_keys.update(named)
        if isinstance(pod, ManagedPod):
            self._replace(key, pod)
        elif pod.node and pod.takes_room:
            self.unmanaged.put(pod.node, key, pod)
            self._node_of[key] = pod.node
            self.on_unmanaged(pod.node)
        for claim in pod.needs.claims if self._record(key) else ():
            self._note_claimant(claim, key, True)

    def remove(self, key: str) -> None:
        for claim in pod.needs.claims if (pod := self._record(key)) else ():
            self._note_claimant(claim, key, None)
        self._put_neighbour(key, None)
        if named := self._keys_named_by.pop(key, None):
            self.required_keys -= Counter(named)
        if key in self.managed:
            self._replace(key, None)
        if node := self._node_of.pop(key, None):
            self.unmanaged.put(node, key, None)
            self.on_unmanaged(node)

    def put_selectors(self, graph: Graph) -> None:
        self._resolve_again(self.selectors.put(graph))

    def remove_selectors(self, namespace: str, name: str) -> None:
        self._resolve_again(self.selectors.remove(namespace, name))

    def count_devices_again(self, claim: Claim | None = None) -> None:
        """For the pods that name this claim or template, or else for all that name any."""
        for key in [key for each in ([claim] if claim else self._claimants) for key in self._claimants.of(each)]:
            old = self._record(key)
            if old and (pod := self._with_devices(key, old)) is not old:
                self.neighbours.put(key, pod)
                if isinstance(pod, ManagedPod):
                    self._replace(key, pod)
                else:
                    self.unmanaged.put(self._node_of[key], key, pod)
                    self.on_unmanaged(self._node_of[key])

    def is_leaving(self, node: str) -> bool:
        """Whether a pod on the node is terminating."""
        return any(
            pod.leaving and pod.node == node for pod in (*self.unmanaged.of(node).values(), *self.managed.values())
        )

    def get_any(self, key: str, uid: str) -> PodRecord | None:
        """Like `get`, but also finds another scheduler's pod that takes room."""
        return pod if (pod := self._record(key)) and pod.uid == uid else None

    def _put_neighbour(self, key: str, pod: PodRecord | None) -> None:
        old, new = (each if each and each.takes_room else None for each in (self._record(key), pod))
        self.neighbours.put(key, new) if new else self.neighbours.remove(key)
        if bool(old) != bool(new):
            self.priorities.update({each.priority: 1 if new else -1 for each in (old, new) if each})
            self.priorities = +self.priorities
        if len({each and (each.node, each.terminating, *each.labels.items()) for each in (old, new)}) > 1:
            self.on_neighbour(old, new)

    def _record(self, key: str) -> PodRecord | None:
        return self.unmanaged[self._node_of[key]][key] if key in self._node_of else self.managed.get(key)

    def _with_devices(self, key: str, pod: PodRecord) -> PodRecord:
        others = {claim: self._claimants.of(claim) for claim in pod.needs.claims}
        return self.devices.resolve(pod, {claim: len(keys) + (key not in keys) for claim, keys in others.items()})

    def _note_claimant(self, claim: Claim, key: str, names_it: bool | None) -> None:
        """A ResourceClaim counts only while one pod has it alone."""
        if self._claimants.put(claim, key, names_it) and claim.kind == CLAIM and len(self._claimants.of(claim)) <= 2:
            self.count_devices_again(claim)

    def _resolve_again(self, anchors: Iterable[Anchor]) -> None:
        for key in dict.fromkeys(key for anchor in anchors for key in self._selectable.of(anchor)):
            if (pod := self.selectors.resolve(self.managed[key])) is not self.managed[key]:
                self.neighbours.put(key, pod)
                self._replace(key, pod)

    def _replace(self, key: str, new: ManagedPod | None) -> None:
        old = self.managed.get(key)
        relabelled = old is None or new is None or old.labels != new.labels
        for pod, value in ((old, None), (new, new)):
            if pod and pod.graph_key:
                self.by_graph.put(pod.graph_key, key, value)
            if pod and pod.source:
                self.by_source.put(pod.source, key, value)
            if pod and relabelled and WORKLOAD_LABEL not in pod.labels:
                for anchor in anchors_of(pod.namespace, pod.labels):
                    self._selectable.put(anchor, key, True if value else None)
        self.waiting_singles.pop(key, None)
        if new and new.waiting and not new.graph_key:
            self.waiting_singles[key] = new
        if new:
            self.managed[key] = new
        else:
            del self.managed[key]
        self.on_managed(old, new)
