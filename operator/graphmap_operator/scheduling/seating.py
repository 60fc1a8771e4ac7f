"""Which pod has which slot.

A pod's index label picks its slot. Pods without one are interchangeable: each keeps the slot that it had, and moves
down when a rollout or a scale-down leaves a gap, so that extra slots exist only while there are extra pods.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from graphmap.spec.limits import MAX_POD_PAIRS, MAX_PODS
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.workload import WorkloadGraphSpec
from graphmap_operator.scheduling.members import Member


def seat(
    spec: WorkloadGraphSpec, members: Iterable[Member], planned: Mapping[str, str], before: Mapping[str, str]
) -> dict[str, Member]:
    """The pod in each slot. `planned` has each slot's node, and `before` each pod's last slot, by uid.

    A terminating pod keeps its slot until it is gone or another pod needs it. Pods past the graph's limits get none.
    """
    by_component: dict[str | None, list[Member]] = defaultdict(list)
    for member in sorted(members, key=lambda member: (not member.pod.node, member.created, member.pod.name)):
        by_component[member.pod.component].append(member)
    seats: dict[str, Member] = {}
    for component in spec.components:
        seats |= _seat_component(component.name, component.replicas, by_component[component.name], planned, before)
    return _within_limits(spec, seats)


def _seat_component(
    component: str, replicas: int, members: list[Member], planned: Mapping[str, str], before: Mapping[str, str]
) -> dict[str, Member]:
    def last_slot(member: Member) -> str:
        return before.get(member.pod.uid, member.slot)

    def takes(member: Member, slot: str) -> bool:
        return seats.setdefault(slot, member) is member

    seats: dict[str, Member] = {}
    live = [member for member in members if member.live]
    slots = dict.fromkeys(slot_name(component, index) for index in range(max(replicas, len(live))))
    standing = [m for m in live if (index := m.pod.index) is None or not takes(m, slot_name(component, index))]
    standing = [m for m in standing if not (last_slot(m) in slots and takes(m, last_slot(m)))]
    leaving = {
        slot: member
        for member in members
        if member.leaving and planned.get(slot := last_slot(member)) == member.pod.node
        if split_slot(slot)[0] == component
    }
    free = sorted(
        (slot for slot in slots if slot not in seats), key=lambda slot: (slot in leaving, slot not in planned)
    )
    planned_on: dict[str | None, list[str]] = defaultdict(list)
    for slot in reversed(free):
        if slot in planned:
            planned_on[planned[slot]].append(slot)
    standing = [m for m in standing if not (planned_on[m.pod.node] and takes(m, planned_on[m.pod.node].pop()))]
    return leaving | seats | dict(zip((slot for slot in free if slot not in seats), standing, strict=False))


def _within_limits(spec: WorkloadGraphSpec, seats: dict[str, Member]) -> dict[str, Member]:
    """The schema bounds the replicas, but anybody can make more pods than that."""
    replicas = Counter({component.name: component.replicas for component in spec.components})
    extras = [slot for slot in seats if split_slot(slot)[1] >= replicas[split_slot(slot)[0]]]
    if not extras:
        return seats
    extras.sort(key=lambda slot: (not seats[slot].pod.node, slot))

    def too_many(count: int) -> bool:
        sizes = replicas + Counter(split_slot(slot)[0] for slot in extras[:count])
        pairs = sum(entry.most_pairs(sizes[entry.source], sizes[entry.target]) for entry in spec.traffic)
        return sizes.total() > MAX_PODS or pairs > MAX_POD_PAIRS

    surplus = set(extras[bisect_left(range(1, len(extras) + 1), True, key=too_many) :])
    return {slot: member for slot, member in seats.items() if slot not in surplus}
