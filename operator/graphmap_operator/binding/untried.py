"""The pods that kube-scheduler has yet to try: our picture of its active queue.

The order is taken to be that of arrival. Where that is wrong, only some work is wasted. The pods are also indexed by
equivalence, so no question here takes longer in a larger gang.
"""

import time
from collections.abc import Hashable, Iterator
from itertools import islice

from graphmap_operator.cache import Cache, ManagedPod, is_routine
from graphmap_operator.cache.index import Index

LEAST_PODS = 8
"""In a smaller graph no pods count as equivalent. There is little to save, and each can have its `Scheduled` event."""


class UntriedPods:
    def __init__(self, cache: Cache) -> None:
        self._pods, self._workloads = cache.cluster.pods, cache.workloads
        self._class_of: dict[str, Hashable] = {}
        self._classes = Index[Hashable, str, float]()
        """The keys of equivalent pods, with their arrivals by `time.monotonic`."""
        self._label_keys = set(self._pods.required_keys)
        for pod in self._pods.managed.values():
            self._pod_changed(None, pod)
        self._pods.on_managed.add(self._pod_changed, first=True)  # A new pod may be activated as it arrives.

    def __contains__(self, key: str) -> bool:
        return key in self._class_of

    def first(self, count: int) -> list[ManagedPod]:
        return [self._pods.managed[key] for key in islice(self._class_of, count)]

    def arrival(self, pod: ManagedPod) -> float:
        return self._classes[self._class_of[pod.key]][pod.key]

    def last_arrival_like(self, pod: ManagedPod) -> float:
        return next(reversed(self._classes[self._class_of[pod.key]].values()))

    def equivalents_of(self, pod: ManagedPod) -> Iterator[ManagedPod]:
        """The other untried pods of its graph that kube-scheduler would judge alike. It need not be untried itself."""
        info = self._workloads.get(pod.graph_key)
        if pod.equivalence is None or not (info and info.allocation and len(info.allocation.slots) >= LEAST_PODS):
            return iter(())
        if self._pods.devices.provides_any(pod.needs.requests):  # kube-scheduler has to create its claim.
            return iter(())
        if self._label_keys != self._pods.required_keys.keys():
            self._classify_again()
        return (self._pods.managed[key] for key in self._classes.of(self._class(pod)) if key != pod.key)

    def has_equivalents(self, pod: ManagedPod) -> bool:
        return any(self.equivalents_of(pod))

    def discard(self, key: str) -> None:
        if key in self._class_of:
            self._classes.put(self._class_of.pop(key), key, None)

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        untried, routine = new and new.waiting and not new.unschedulable, is_routine(old, new)
        if old and not (untried and routine):
            self.discard(old.key)
        if new and untried and not routine:
            self._add(new, time.monotonic())
        elif new and new.key in self and self._class(new) != self._class_of[new.key]:  # It keeps its place.
            arrival = self.arrival(new)
            self._classes.put(self._class_of[new.key], new.key, None)
            self._add(new, arrival)

    def _add(self, pod: ManagedPod, arrival: float) -> None:
        self._class_of[pod.key] = self._class(pod)
        self._classes.put(self._class_of[pod.key], pod.key, arrival)

    def _class(self, pod: ManagedPod) -> Hashable:
        named = frozenset(label for label in pod.labels.items() if label[0] in self._label_keys)
        return pod.graph_key, pod.equivalence, named

    def _classify_again(self) -> None:
        arrivals = [(pod, self.arrival(pod)) for pod in self.first(len(self._class_of))]
        self._label_keys, self._classes = set(self._pods.required_keys), Index()
        for pod, arrival in arrivals:
            self._add(pod, arrival)
