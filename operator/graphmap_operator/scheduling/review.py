"""A graph's placement, held against what is there now. The result, a *draft*, sorts every slot into one of five kinds.

| kind     | the slot                                                                       |
|----------|--------------------------------------------------------------------------------|
| bound    | has a pod on a node. That is a fact, whatever was planned.                     |
| reserved | has a planned node that still fits.                                            |
| gang     | needs a node, and gets one only if all slots of this kind do.                  |
| late     | has a pod that needs a node, and may get one alone: a replacement or an extra. |
| released | holds nothing until a pod comes for it.                                        |

A review needs no memory beyond its `History`, so the same steps serve a first placement, a repair and an adoption.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graphmap.cluster.pods import PodRecord
from graphmap.cluster.workloads import Graph, expected_pod, slot_pods
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.status import PlacedComponent, Placement
from graphmap.spec.workload import Component, Pattern, Traffic, WorkloadGraphSpec
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.reservations import Surroundings, barred_nodes, still_fitting
from graphmap_operator.scheduling.seating import seat


@dataclass(frozen=True)
class History:
    placement: Placement | None = None
    whole: bool = False
    run: str = ""
    """What the pods bound for this placement are annotated with."""
    slots: Mapping[str, str] = field(default_factory=dict)
    """The slot that each pod last had, by uid."""
    rulings: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For pods whose planned node kube-scheduler ruled out, by uid: the nodes that it would accept."""
    expired: Collection[str] = ()
    """Slots that have been reserved without a pod for too long."""
    ended_jobs: Collection[str] = ()
    """Components whose Job, made from their template, is complete or has failed for good."""


@dataclass(frozen=True)
class Draft:
    graph: Graph
    generation: int
    seats: dict[str, Member]
    slots: dict[str, PodRecord]
    """Every slot, with its pod or one like the pod to come."""
    expected: dict[str, PodRecord]
    """That pod to come, by component."""
    bound: dict[str, str]
    reserved: dict[str, str]
    gang: list[str]
    late: list[str]
    released: list[str]
    barred: dict[str, frozenset[str]]
    rulings: dict[str, frozenset[str]]
    extras: set[str]
    unsized: list[str]
    """Components of which nothing says yet what their pods will request."""
    complete: bool
    """Whether every replica has a pod that is bound or has succeeded."""
    finished: bool

    def differs_from(self, placement: Placement | None) -> bool:
        stored = (placement.pods, placement.released) if placement else ({}, self.released)
        return bool(self.gang or self.late) or (self.bound | self.reserved, self.released) != stored

    def question(self) -> object:
        """Equal for drafts that the solver would answer alike."""
        wanted = [(slot, self.slots[slot].needs, self.rulings.get(slot)) for slot in self.gang + self.late]
        return self.generation, self.bound, self.reserved, wanted, self.released, self.unsized


def placed_terms(spec: WorkloadGraphSpec | None, placement: Placement) -> WorkloadGraphSpec:
    """The spec as it was placed. It stays in force while an edit waits. Node rules are not stored: they are today's."""
    today = {component.name: component for component in (spec.components if spec else ())}
    components = [
        today.get(placed.name, Component.model_construct(name=placed.name)).model_copy(
            update={"replicas": placed.replicas}
        )
        for placed in placement.components
    ]
    entries: list[dict[str, Any]] = [dict(entry, pattern=Pattern(entry.pattern)) for entry in placement.traffic]
    traffic = [Traffic.model_construct(**entry) for entry in entries]
    return WorkloadGraphSpec.model_construct(
        duration=placement.duration_seconds, components=components, traffic=traffic
    )


def review(graph: Graph, generation: int, members: Sequence[Member], history: History, around: Surroundings) -> Draft:
    placement = history.placement
    planned = placement.pods if placement else {}
    sizes = {component.name: component.requests for component in placement.components} if placement else {}
    seats = seat(graph.spec, members, planned, history.slots)
    expected = _expected_pods(graph, seats, sizes)
    slots = slot_pods(graph, {slot: member.pod for slot, member in seats.items()})
    slots |= {slot: expected[split_slot(slot)[0]] for slot in slots if slot not in seats}
    declared = _declared(graph.spec.components)
    succeeded, failed = _ended(graph, members, history)
    given_up = {*(placement.released if placement else ()), *history.expired, *succeeded} - seats.keys()

    bound = {slot: pod.node for slot, pod in slots.items() if pod.node}
    barred = barred_nodes(graph, slots, around.neighbours)
    rulings = {slot: history.rulings[each.pod.uid] for slot, each in seats.items() if each.pod.uid in history.rulings}
    candidates = {
        slot: replace(pod, node=node)
        for slot, pod in slots.items()
        if slot not in bound and slot not in given_up and (node := planned.get(slot))
        if node not in barred.get(slot, ()) and node in rulings.get(slot, (node,))
        if slot in seats or not _exceeds(pod.needs.requests, sizes[split_slot(slot)[0]])
    }
    reserved = still_fitting(graph, candidates, (each.pod for each in members if each.pod.takes_room), around)

    together = declared - (_declared(placement.components) if placement and history.whole else set())
    homeless = [slot for slot in slots if slot not in bound and slot not in reserved]
    gang = dict.fromkeys(slot for slot in homeless if slot in together and slot not in given_up)
    present = Counter(split_slot(slot)[0] for slot in succeeded | {slot for slot in bound if seats[slot].live})
    ended = succeeded | failed
    unknown = (each.name for each in graph.spec.components if each.template is None and each.requests is None)
    shown = sizes.keys() | {member.pod.component for member in members if member.live}
    return Draft(
        graph=graph,
        generation=generation,
        seats=seats,
        slots=slots,
        expected=expected,
        bound=bound,
        reserved=reserved,
        gang=list(gang),
        late=[slot for slot in homeless if slot not in gang and slot in seats],
        released=[slot for slot in homeless if slot not in gang and slot not in seats],
        barred=barred,
        rulings=rulings,
        extras=slots.keys() - declared,
        unsized=[name for name in unknown if name not in shown],
        complete=all(present[component.name] >= component.replicas for component in graph.spec.components),
        finished=bool(ended) and declared <= ended | given_up and not any(each.live for each in seats.values()),
    )


def _declared(components: Sequence[Component] | Sequence[PlacedComponent]) -> set[str]:
    return {slot_name(each.name, index) for each in components for index in range(each.replicas)}


def _expected_pods(
    graph: Graph, seats: Mapping[str, Member], sizes: Mapping[str, dict[str, float]]
) -> dict[str, PodRecord]:
    """For each component, a pod like the next to come. A live cluster knows two things that the spec does not.

    A component keeps its size when its last pod goes. And admission may make pods larger than their template.
    """
    siblings = {member.pod.component: member.pod for member in seats.values()}
    expected = {}
    for component in graph.spec.components:
        sibling = siblings.get(component.name)
        if component.requests is None and component.name in sizes:
            component = component.model_copy(update={"requests": sizes[component.name]})
        pod = expected_pod(graph, component, sibling)
        grown = sibling and _exceeds(sibling.needs.requests, pod.needs.requests)
        expected[component.name] = replace(pod, needs=sibling.needs) if sibling and grown else pod
    return expected


def _exceeds(requests: Mapping[str, float], reserved: Mapping[str, float]) -> bool:
    return any(amount > reserved.get(resource, 0.0) for resource, amount in requests.items())


def _ended(graph: Graph, members: Sequence[Member], history: History) -> tuple[set[str], set[str]]:
    """The slots whose pods succeeded, and those whose pods failed. Pods left over from an earlier run say nothing."""
    succeeded = _declared([each for each in graph.spec.components if each.name in history.ended_jobs])
    failed = set()
    retried = {component.name for component in graph.spec.components if component.template}
    controllers = {member.controller for member in members if member.live and member.controller}
    for member in members:
        pod = member.pod
        this_run = pod.uid in history.slots or (member.run and member.run == history.run)
        if pod.finished and not pod.terminating and (this_run or member.controller in controllers):
            last = history.slots.get(pod.uid, member.slot)
            slot = last if pod.index is None else slot_name(pod.component or "", pod.index)
            if pod.phase == "Succeeded":
                succeeded.add(slot)
            elif pod.component not in retried:
                failed.add(slot)
    known = _declared(graph.spec.components)
    return succeeded & known, failed & known
