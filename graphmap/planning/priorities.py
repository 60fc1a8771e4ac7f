"""Who may preempt, and who may be preempted. The operator and `graphmap explain` both use it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from graphmap.cluster.allocation import Allocation, History, allocate
from graphmap.cluster.disruption import Stays
from graphmap.cluster.pods import Membership, PodRecord
from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.workloads import Graph
from graphmap.online.place import Policy
from graphmap.planning.placing import PlacementRequest
from graphmap.spec.status import Placement, Victim, VictimPod
from graphmap.spec.workload import WorkloadGraphSpec

_ONE_SLOT = WorkloadGraphSpec.parse({"components": [{"name": "pod"}]})


class Preemptor(NamedTuple):
    """The slots of a graph for which others may be evicted."""

    priority: int
    slots: tuple[str, ...]
    is_gang: bool
    """If not, any of the slots may run without the others."""


@dataclass(frozen=True, eq=False)
class Candidate:
    """What is evicted as one: a whole graph, one slot of an inferred graph of services, or pods that have no graph."""

    key: str
    """The namespace and name of its graph. Empty for a pod that has none, or for another scheduler's whole gang."""
    placement: Placement | None
    priority: int
    held: tuple[PodRecord, ...]
    """The pod of each slot that it holds, on its node."""
    slot: str | None = None

    @property
    def is_whole_graph(self) -> bool:
        return bool(self.key) and self.slot is None


def preemptor_of(allocation: Allocation[Any]) -> Preemptor | None:
    """The gang's slots that need a node, or else the waiting pods of the highest priority.

    Only a pod shows the priority and the policy that admission has given it. So slots with no pod preempt nothing.
    """
    if unplaced := allocation.unplaced:
        pods = [allocation.pods[slot] for slot in unplaced if slot in allocation.pods]
        may_preempt = pods and all(pod.preempts for pod in pods)
        return Preemptor(priority_of(allocation), tuple(unplaced), is_gang=True) if may_preempt else None
    late = {slot: pod.priority for slot in allocation.late if (pod := allocation.pods[slot]).preempts}
    highest = max(late.values(), default=0)
    return Preemptor(highest, tuple(slot for slot in late if late[slot] == highest), is_gang=False) if late else None


def lowest_waiting_priority(allocation: Allocation[Any]) -> int:
    """A gang counts as one, with the highest priority among its pods."""
    late = (allocation.pods[slot].priority for slot in allocation.late if slot in allocation.optional)
    return min([priority_of(allocation), *late])


def candidates_for(
    key: str,
    preemptor: Preemptor,
    placed: Iterable[tuple[Allocation[Any], Placement]],
    others: Iterable[PodRecord] = (),
) -> list[Candidate]:
    """Returns all that a preemptor outranks. A service may take the room of another in the same graph.

    `others` are the pods that have no graph, if those may be victims.
    """
    candidates = [*(candidate for each in placed for candidate in _candidates_in(*each)), *_candidates_among(others)]
    return [
        each
        for each in candidates
        if each.priority < preemptor.priority and not (each.is_whole_graph and each.key == key)
    ]


def _candidates_in(allocation: Allocation[Any], placement: Placement) -> Iterator[Candidate]:
    graph = allocation.graph
    if graph.inferred and not any(component.gang_size for component in placement.components):
        for slot, pod in allocation.held.items():
            if slot in allocation.pods and pod.live:
                yield Candidate(graph.key, placement, pod.priority, (pod,), slot)
    elif allocation.held:
        yield Candidate(graph.key, placement, priority_of(allocation), tuple(allocation.held.values()))


def _candidates_among(pods: Iterable[PodRecord]) -> Iterator[Candidate]:
    """A daemon pod would come straight back. A gang that is still being bound cannot be evicted whole."""
    gangs: dict[str, list[PodRecord]] = defaultdict(list)
    for pod in pods:
        if pod.takes_room and pod.live and pod.stays is not Stays.DAEMON:
            gangs[pod.eviction_key].append(pod)
    whole = (gang for gang in gangs.values() if not any(pod.nominated for pod in gang))
    return (Candidate("", None, max(pod.priority for pod in gang), tuple(gang)) for gang in whole)


def victims_of(candidates: list[Candidate]) -> list[Victim]:
    """Returns one victim for each graph among the candidates."""
    by_key: dict[str, list[Candidate]] = defaultdict(list)
    for candidate in candidates:
        by_key[candidate.key].append(candidate)
    return [
        Victim(
            graph=key,
            placed_at=own[0].placement.placed_at,
            priority=max(each.priority for each in own),
            pods=sum(len(each.held) for each in own),
            slots={each.slot: each.held[0].node or "" for each in own if each.slot} or None,
        )
        for key, own in sorted(by_key.items())
        if own[0].placement
    ]


def victim_pods_of(candidates: list[Candidate]) -> list[VictimPod]:
    """Returns the candidates' pods that have no graph."""
    pods = (pod for each in candidates if not each.key for pod in each.held)
    return [VictimPod(pod=pod.key, uid=pod.uid, priority=pod.priority) for pod in pods]


def request_of_single(pod: PodRecord, view: ClusterView, policy: Policy, now: float) -> PlacementRequest:
    """Returns a pod that has no graph as a graph of one slot, so that it chooses its victims as a graph does."""
    graph = Graph(pod.namespace, f"pod:{pod.name}", _ONE_SLOT, inferred=True)
    member = replace(pod, membership=Membership(graph.name, "pod", 0))
    return PlacementRequest(allocate(graph, 0, [member], History(), view), None, None, False, view.nodes, policy, now)


def priority_of(allocation: Allocation[Any]) -> int:
    """A graph has the highest priority among its pods."""
    return max((pod.priority for pod in allocation.pods.values() if pod.live), default=0)
