"""What has passed between the operator and kube-scheduler about each pod. The watch shows it only later, or never."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from graphmap.cluster.pods import PodRecord
from graphmap_operator.cache.cluster import Cluster
from graphmap_operator.cache.managed import ManagedPod, with_superseded_leaving

FIRST_REMINDER, LAST_REMINDER = 5.0, 300.0
"""Seconds until an unschedulable pod is activated again. The wait doubles from the first figure to the second."""


@dataclass
class Expectation:
    """About one pod. Change it only through its methods."""

    activated_for: str | None = None
    """The node that the pod was last activated for, or that `filter` gave it."""
    activated_at: float = 0.0
    reminders: int = 0
    """How often that activation has been repeated."""
    accepted: bool = False
    """Whether `filter` gave it that node, so that a call of `bind` is about to come."""
    reason: str = ""
    """The reason for waiting that kube-scheduler was last made to fetch."""
    feasible: frozenset[str] | None = None
    """The nodes that kube-scheduler would accept, once it has ruled a planned node out."""
    assumed: str | None = None
    """Its node, from when the Binding is sent until the watch shows it."""
    bind_error: str = ""
    evicted: bool = False

    @property
    def remind_at(self) -> float:
        return self.activated_at + min(FIRST_REMINDER * 2.0 ** min(self.reminders, 10), LAST_REMINDER)

    def activate(self, node: str | None, now: float) -> None:
        self.activated_for, self.activated_at, self.accepted = node, now, False
        self.reminders = 0 if node else self.reminders

    def remind(self, now: float) -> None:
        self.activated_at, self.reminders = now, self.reminders + 1

    def explain(self, reason: str) -> None:
        self.reason = reason

    def patch_failed(self) -> None:
        self.activated_for, self.reason = None, ""

    def accept(self, node: str, now: float) -> None:
        self.activated_for, self.activated_at, self.accepted = node, now, True

    def decline(self) -> None:
        self.activated_for, self.accepted = None, False

    def confine(self, feasible: frozenset[str]) -> None:
        self.feasible = feasible

    def assume(self, node: str) -> None:
        self.assumed = node

    def bind_failed(self, error: str) -> None:
        self.assumed, self.accepted, self.bind_error = None, False, error

    def evict(self) -> None:
        self.evicted = True


class Expectations:
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self._by_uid: dict[str, Expectation] = defaultdict(Expectation)
        cluster.pods.on_managed.add(self._pod_changed)

    def of(self, pod: PodRecord) -> Expectation:
        """For a pod that is gone or is another scheduler's, this is a blank that is not kept."""
        return self._by_uid[pod.uid] if self._cluster.pods.get(pod.key, pod.uid) else Expectation()

    def pods_of(self, key: str) -> Sequence[ManagedPod]:
        """A graph's pods as the watch will show them once our writes arrive. Pods on a deleted node count as gone."""
        pods = self._cluster.pods.by_graph.of(key).values()
        present = [self._assumed(pod) for pod in pods if pod.node is None or pod.node in self._cluster.nodes]
        return with_superseded_leaving(present)

    def feasible_nodes(self, key: str) -> dict[str, frozenset[str]]:
        """By uid, for those of a graph's pods whose planned node kube-scheduler has ruled out."""
        unbound = (pod.uid for pod in self._cluster.pods.by_graph.of(key).values() if pod.node is None)
        return {uid: nodes for uid in unbound if (nodes := self._by_uid[uid].feasible) is not None}

    def is_binding(self, key: str) -> bool:
        return any(self._by_uid[pod.uid].assumed for pod in self._cluster.pods.by_graph.of(key).values())

    def _assumed(self, pod: ManagedPod) -> ManagedPod:
        expected = self._by_uid[pod.uid]
        if expected.assumed or expected.evicted:
            return replace(pod, node=pod.node or expected.assumed, terminating=pod.terminating or expected.evicted)
        return pod

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        if old and new is None:
            self._by_uid.pop(old.uid, None)
        elif new and new.node:
            self._by_uid[new.uid].assumed = None
