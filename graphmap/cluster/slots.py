"""Slot assignment: which pod has which slot. `graphmap plan` and the operator both use it.

A pod keeps the slot that it has, and a replacement gets the slot of the pod that it replaces. Otherwise a pod's index
picks its slot. Indexes may repeat, start above 0 or run past the replicas, so they are only a first choice, unless
the component's `indexes` define them. Pods move down when a rollout or a scale-down leaves a gap. So extra slots exist
only while there are extra pods.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.spec.limits import MAX_POD_PAIRS, MAX_PODS
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.workload import Component, WorkloadGraphSpec

P = TypeVar("P", bound=PodRecord)

Identity = tuple[Owner | None, int | None]
"""A pod's controller and index. Its replacement has the same."""


def identity_of(pod: PodRecord) -> Identity:
    return pod.owner if pod.owner and pod.owner.kind != "Pod" else None, pod.index


def assign_slots(
    spec: WorkloadGraphSpec,
    pods: Iterable[P],
    planned: Mapping[str, str] = {},
    before: Mapping[str, str] = {},
    awaited: Mapping[str, Identity] = {},
) -> dict[str, P]:
    """The pod in each slot. `planned` has each slot's node, and `before` each pod's last slot, by uid.

    `awaited` has the last indexed pod of each slot, unless that has succeeded. A terminating pod keeps its slot until
    it is gone or another pod needs it. Pods of an unknown component, and pods past the graph's limits, get none.
    """
    by_component: dict[str | None, list[P]] = defaultdict(list)
    for pod in sorted(pods, key=lambda pod: (not pod.node, pod.created, pod.name)):
        by_component[pod.component].append(pod)
    assigned: dict[str, P] = {}
    for component in spec.components:
        assigned |= _assign(component, by_component[component.name], planned, before, awaited)
    return _within_limits(spec, assigned)


def _assign(
    component: Component,
    pods: list[P],
    planned: Mapping[str, str],
    before: Mapping[str, str],
    awaited: Mapping[str, Identity],
) -> dict[str, P]:
    """Assigns one component's slots. Each step gives slots to the pods that earlier steps have left without one."""
    assigned: dict[str, P] = {}
    rest, replicas = [pod for pod in pods if pod.live], component.replicas
    slots = dict.fromkeys(slot_name(component.name, index) for index in range(max(replicas, len(rest))))
    owners = {identity_of(pod)[0] for pod in rest}  # A controller that has no pod may never have one again.
    awaited = {slot: awaited[slot] for slot in slots if slot in awaited and awaited[slot][0] in owners}
    replaced = {identity: slot for slot, identity in awaited.items()}

    def give(choice: Callable[[P], str | None]) -> None:
        rest[:] = [pod for pod in rest if not ((slot := choice(pod)) and assigned.setdefault(slot, pod) is pod)]

    def numbered(pod: P) -> str | None:
        return None if pod.index is None else slot_name(component.name, pod.index)

    def last(pod: P) -> str | None:
        slot = before.get(pod.uid, pod.slot)
        return slot if slot in slots or slot == numbered(pod) else None

    def wrapped(pod: P, past_replicas: bool) -> str | None:
        if pod.index is None or (pod.index >= replicas) != past_replicas:
            return None
        return None if (slot := slot_name(component.name, pod.index % replicas)) in awaited else slot

    if component.indexes:
        give(numbered)
    give(lambda pod: last(pod) if pod.node else None)
    give(lambda pod: replaced.get(identity_of(pod)))
    give(lambda pod: wrapped(pod, past_replicas=False))
    give(last)
    give(lambda pod: wrapped(pod, past_replicas=True))
    if len(slots) > replicas or all(slot in assigned or slot in awaited for slot in slots):
        give(lambda pod: numbered(pod) if (pod.index or 0) >= replicas else None)

    leaving = {
        slot: pod
        for pod in pods
        if pod.leaving and planned.get(slot := before.get(pod.uid, pod.slot)) == pod.node
        if split_slot(slot)[0] == component.name
    }
    free = [slot for slot in slots if slot not in assigned]
    if any(pod.index is not None for pod in rest):  # The low slots are left to the indexes that are still to come.
        free.reverse()
    free.sort(key=lambda slot: (slot in awaited, slot in leaving, slot not in planned))
    planned_on: dict[str | None, list[str]] = defaultdict(list)
    for slot in reversed(free):
        if slot in planned:
            planned_on[planned[slot]].append(slot)
    give(lambda pod: planned_on[pod.node].pop() if planned_on[pod.node] else None)
    return leaving | assigned | dict(zip((slot for slot in free if slot not in assigned), rest, strict=False))


def _within_limits(spec: WorkloadGraphSpec, assigned: dict[str, P]) -> dict[str, P]:
    """Drops the extra slots that would take the graph past its limits. Anybody can create more pods than replicas."""
    replicas = Counter({component.name: component.replicas for component in spec.components})
    extras = [slot for slot in assigned if split_slot(slot)[1] >= replicas[split_slot(slot)[0]]]
    if not extras:
        return assigned
    extras.sort(key=lambda slot: (not assigned[slot].node, slot))

    def too_many(count: int) -> bool:
        sizes = replicas + Counter(split_slot(slot)[0] for slot in extras[:count])
        pairs = sum(entry.most_pairs(sizes[entry.source], sizes[entry.target]) for entry in spec.traffic)
        return sizes.total() > MAX_PODS or pairs > MAX_POD_PAIRS

    surplus = set(extras[bisect_left(range(1, len(extras) + 1), True, key=too_many) :])
    return {slot: pod for slot, pod in assigned.items() if slot not in surplus}
