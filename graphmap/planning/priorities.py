"""Who may preempt, and who may be preempted. The operator and `graphmap explain` both use it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from graphmap.cluster.allocation import Allocation
from graphmap.cluster.pods import PodRecord
from graphmap.spec.status import Placement, Victim


class Preemptor(NamedTuple):
    """The slots of a graph for which others may be evicted."""

    priority: int
    slots: tuple[str, ...]
    is_gang: bool
    """If not, any of the slots may run without the others."""


@dataclass(frozen=True, eq=False)
class Candidate:
    """What is evicted as one: a whole graph, or one slot of an inferred graph of services."""

    key: str
    """The namespace and name of its graph."""
    placement: Placement
    priority: int
    held: tuple[PodRecord, ...]
    """The pod of each slot that it holds, on its node."""
    slot: str | None = None


def preemptor_of(allocation: Allocation[Any]) -> Preemptor | None:
    """The gang's slots that need a node, or else the waiting pods of the highest priority.

    Only a pod shows the priority and the policy that admission has given it. So slots with no pod preempt nothing.
    """
    if unplaced := allocation.unplaced:
        pods = [allocation.pods[slot] for slot in unplaced if slot in allocation.pods]
        may_preempt = pods and all(pod.preempts for pod in pods)
        return Preemptor(_priority_of(allocation), tuple(unplaced), is_gang=True) if may_preempt else None
    late = {slot: pod.priority for slot in allocation.late if (pod := allocation.pods[slot]).preempts}
    highest = max(late.values(), default=0)
    return Preemptor(highest, tuple(slot for slot in late if late[slot] == highest), is_gang=False) if late else None


def lowest_waiting_priority(allocation: Allocation[Any]) -> int:
    """A gang counts as one, with the highest priority among its pods."""
    late = (allocation.pods[slot].priority for slot in allocation.late if slot in allocation.optional)
    return min([_priority_of(allocation), *late])


def candidates_for(
    key: str, preemptor: Preemptor, placed: Iterable[tuple[Allocation[Any], Placement]]
) -> list[Candidate]:
    """Returns all that a graph's preemptor outranks. A service may take the room of another in the same graph."""
    candidates = (candidate for each in placed for candidate in _candidates_in(*each))
    return [each for each in candidates if each.priority < preemptor.priority and (each.key != key or each.slot)]


def _candidates_in(allocation: Allocation[Any], placement: Placement) -> Iterator[Candidate]:
    graph = allocation.graph
    if graph.inferred and not any(component.gang_size for component in placement.components):
        for slot, pod in allocation.held.items():
            if slot in allocation.pods and pod.live:
                yield Candidate(graph.key, placement, pod.priority, (pod,), slot)
    elif allocation.held:
        yield Candidate(graph.key, placement, _priority_of(allocation), tuple(allocation.held.values()))


def victims_of(candidates: list[Candidate]) -> list[Victim]:
    """One for each graph."""
    by_key: dict[str, list[Candidate]] = {}
    for candidate in candidates:
        by_key.setdefault(candidate.key, []).append(candidate)
    return [
        Victim(
            graph=key,
            placed_at=own[0].placement.placed_at,
            priority=max(each.priority for each in own),
            pods=sum(len(each.held) for each in own),
            slots={each.slot: each.held[0].node or "" for each in own if each.slot} or None,
        )
        for key, own in sorted(by_key.items())
    ]


def _priority_of(allocation: Allocation[Any]) -> int:
    return max((pod.priority for pod in allocation.pods.values() if pod.live), default=0)
