"""What a graph holds: its stored placement, compared with its pods and the cluster as they are now.

`graphmap plan` and the operator both use it. The result sorts every slot into one of five kinds:

| kind     | the slot                                                                       |
|----------|--------------------------------------------------------------------------------|
| bound    | has a pod on a node. That is a fact, whatever was planned.                     |
| reserved | has a planned node that still fits.                                            |
| gang     | needs a node, and gets one only if all slots of this kind do.                  |
| late     | needs a node, and may get one alone: a replacement's, or an extra pod's.       |
| released | holds nothing until a pod comes for it.                                        |

It needs no memory beyond a `History`, so the same steps serve a first placement, a repair and an adoption.

A placement may have a *move*. While the pod that moves still runs, its slot is bound and also holds its `destination`.
Once that pod is going, the slot is reserved there.
"""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from graphmap.cluster.devices import Devices
from graphmap.cluster.domains import groups_of, scattered
from graphmap.cluster.needs import Needs
from graphmap.cluster.neighbours import Surroundings
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.reservations import ClusterView, still_fitting
from graphmap.cluster.slots import Identity, P, assign_slots
from graphmap.cluster.workloads import Graph, expected_pod, needs_like, slot_pods
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.status import PlacedComponent, PlacedMove, Placement
from graphmap.spec.workload import Component, Direction, Pattern, Traffic, TrafficPolicy, WorkloadGraphSpec


@dataclass(frozen=True)
class History:
    placement: Placement | None = None
    whole: bool = False
    """Whether every replica of that placement has had a bound pod."""
    slots: Mapping[str, str] = field(default_factory=dict)
    """The slot that each pod last had, by uid."""
    feasible: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For pods whose planned node kube-scheduler ruled out, by uid: the nodes that it would accept."""
    expired: Set[str] = frozenset()
    """Slots that have been reserved without a pod for too long."""
    succeeded: Set[str] = frozenset()
    """Slots that will get no more pods: theirs has succeeded, or their Job has given their index up."""
    failed: Set[str] = frozenset()
    """Slots whose pod failed, with no template to run it again."""
    awaited: Mapping[str, Identity] = field(default_factory=dict)
    """The last indexed pod of each slot, unless that has succeeded."""
    moving: bool = False
    """Whether somebody still means to make the placement's move. Otherwise the node that it holds is given up."""


@dataclass(frozen=True)
class Allocation(Generic[P]):
    graph: Graph
    generation: int
    pods: dict[str, P]
    """The slots that have a pod."""
    slots: dict[str, PodRecord]
    """Every slot, with its pod or one like the pod to come."""
    expected: dict[str, PodRecord]
    """That pod to come, by component."""
    bound: dict[str, str]
    reserved: dict[str, str]
    gang: list[str]
    late: list[str]
    released: list[str]
    starting: set[str]
    """The slots that start whole or not at all: those of a gang that was never whole, of an edit, or of a new run."""
    may_start: bool
    """Whether each of those has a node, and no pod of an earlier run."""
    missing: list[str]
    """The gang's slots for which a pod has yet to be created."""
    held: dict[str, PodRecord]
    """The node room that the graph holds: the pod of each bound or reserved slot, on its node."""
    surroundings: Surroundings
    """What the rules of the slots that have no node depend on. Of the graph's own pods, it has only bound ones."""
    feasible: dict[str, frozenset[str]]
    """For slots whose planned node kube-scheduler ruled out: the nodes that it would accept."""
    extras: set[str]
    """The slots beyond the replicas."""
    optional: set[str]
    """Those, and the slots beyond `minReplicas`. The gang does not wait for them."""
    unsized: list[str]
    """Components whose pods' requests are not known yet."""
    complete: bool
    """Whether every replica of the gang has a pod that is bound or has succeeded."""
    finished: bool
    destination: PodRecord | None = None
    """The pod that is about to be moved, on the node that is held for its replacement."""
    inherited: Sequence[str] = ()
    """Reserved slots whose node was chosen for an earlier pod. The solver may give them another."""

    @property
    def unplaced(self) -> list[str]:
        """The gang's slots that need a node."""
        return self.gang + [slot for slot in self.late if slot not in self.optional]

    def differs_from(self, placement: Placement) -> bool:
        if placement.move and self.destination is None:
            return True
        kept, wants_nodes = self.bound | self.reserved, bool(self.gang or self.late or self.inherited)
        return wants_nodes or (kept, self.released) != (placement.pods, placement.released)

    def solver_input(self) -> object:
        """Equal for two allocations if the solver would answer both alike."""
        wanted = [(slot, self.slots[slot].needs, self.feasible.get(slot)) for slot in self.gang + self.late]
        kept = self.bound, self.reserved, self.released, self.inherited
        return self.generation, kept, wanted, self.surroundings.facts() if wanted else None, self.unsized


def allocate(graph: Graph, generation: int, pods: Sequence[P], history: History, view: ClusterView) -> Allocation[P]:
    """`pods` are all that name the graph. It takes time in proportion to their number and that of the slots."""
    placement = history.placement
    if placement and (move := placement.move) and not any(pod.uid == move.uid and pod.live for pod in pods):
        placement = placement.after_move()
    planned = placement.pods if placement else {}
    sizes = {component.name: component.requests for component in placement.components} if placement else {}
    assigned = assign_slots(graph.spec, pods, planned, history.slots, history.awaited)
    expected = _expected_pods(graph, assigned, sizes, view.devices)
    slots = slot_pods(graph, assigned)
    slots |= {slot: expected[split_slot(slot)[0]] for slot in slots if slot not in assigned}
    declared = declared_slots(graph.spec.components)
    succeeded, ended = declared & history.succeeded, declared & (history.succeeded | history.failed)
    rerun = _rerun(assigned.values())
    released = {slot for slot in (placement.released if placement else ()) if split_slot(slot)[0] not in rerun}
    given_up = {*released, *history.expired, *succeeded} - assigned.keys()

    bound = {slot: pod.node for slot, pod in slots.items() if pod.node}
    surroundings = view.surroundings(graph, [pod for pod in slots.values() if pod.node is None], pods)
    feasible = {slot: history.feasible[pod.uid] for slot, pod in assigned.items() if pod.uid in history.feasible}
    candidates = {
        slot: replace(pod, node=node)
        for slot, pod in slots.items()
        if slot not in bound and slot not in given_up and (node := planned.get(slot))
        if node in feasible.get(slot, (node,))
        if slot in assigned or not exceeds(pod.needs.requests, sizes[split_slot(slot)[0]])
    }
    reserved = still_fitting(graph, candidates, [pod for pod in pods if pod.takes_room], surroundings, view, feasible)

    required = gang_slots(graph.spec.components)
    started = [each for each in placement.components if each.name not in rerun] if placement and history.whole else []
    starting = required - gang_slots(started)
    groups = groups_of(graph, slots, view.nodes, surroundings) if reserved else ()
    for slot in scattered(groups, bound, reserved, view.nodes):
        del reserved[slot]
    unplaced = [slot for slot in slots if slot not in bound and slot not in reserved]
    gang = dict.fromkeys(slot for slot in unplaced if slot in starting and slot not in given_up)
    late = dict.fromkeys(
        s for s in unplaced if s not in gang and (s in assigned or (s in required and s not in given_up))
    )
    present = Counter(split_slot(slot)[0] for slot in succeeded | {slot for slot in bound if assigned[slot].live})
    unknown = (each.name for each in graph.spec.components if each.template is None and each.requests is None)
    wanted = placement.move if placement and history.moving else None
    shown = sizes.keys() | {pod.component for pod in pods if pod.live}
    return Allocation(
        graph=graph,
        generation=generation,
        pods=assigned,
        slots=slots,
        expected=expected,
        bound=bound,
        reserved=reserved,
        gang=list(gang),
        late=list(late),
        released=[slot for slot in unplaced if slot not in gang and slot not in late],
        starting=starting,
        may_start=not gang and not any(pod.leaving for slot, pod in assigned.items() if slot in starting),
        missing=sorted(required - assigned.keys() - (given_up if history.whole else succeeded)),
        held={slot: slots[slot] for slot in bound} | {slot: candidates[slot] for slot in reserved},
        surroundings=surroundings,
        feasible=feasible,
        extras=slots.keys() - declared,
        optional=slots.keys() - required,
        unsized=[name for name in unknown if name not in shown],
        complete=all(present[component.name] >= component.gang_size for component in graph.spec.components),
        finished=bool(ended) and declared <= ended | given_up and not any(pod.live for pod in assigned.values()),
        destination=_destination(graph, wanted, slots, pods, candidates, view) if wanted else None,
    )


def in_force_and_edit(
    spec: WorkloadGraphSpec | None,
    generation: int,
    placement: Placement | None,
    allocate_under: Callable[[WorkloadGraphSpec, int], Allocation[P]],
) -> tuple[Allocation[P] | None, Allocation[P] | None]:
    """Returns the allocation under the spec that is in force, and that under a newer spec which is not placed yet."""
    newest = allocate_under(spec, generation) if spec else None
    if placement and (spec is None or placement.generation != generation):
        return allocate_under(_placed_spec(spec, placement), placement.generation), newest
    return newest, None


def _placed_spec(spec: WorkloadGraphSpec | None, placement: Placement) -> WorkloadGraphSpec:
    """The spec as it was placed, which stays in force while an edit waits. Node rules are taken from `spec`."""
    today = {component.name: component for component in (spec.components if spec else ())}
    components = [
        today.get(placed.name, Component.model_construct(name=placed.name)).model_copy(
            update={"replicas": placed.replicas, "min_replicas": placed.min_replicas}
        )
        for placed in placement.components
    ]
    entries: list[dict[str, Any]] = [
        dict(entry, pattern=Pattern(entry.pattern), direction=Direction(entry.direction or Direction.BOTH))
        for entry in placement.traffic
    ]
    traffic = [Traffic.model_construct(**entry) for entry in entries]
    return WorkloadGraphSpec.model_construct(
        duration=placement.duration_seconds,
        within=spec.within if spec else None,
        domains=spec.domains if spec else [],
        components=components,
        traffic=traffic,
        traffic_policy=TrafficPolicy(placement.traffic_policy or TrafficPolicy.RESERVE),
    )


def declared_slots(components: Sequence[Component] | Sequence[PlacedComponent]) -> set[str]:
    return {slot_name(each.name, index) for each in components for index in range(each.replicas)}


def gang_slots(components: Sequence[Component] | Sequence[PlacedComponent]) -> set[str]:
    return {slot_name(each.name, index) for each in components for index in range(each.gang_size)}


def exceeds(requests: Mapping[str, float], reserved: Mapping[str, float]) -> bool:
    return any(amount > reserved.get(resource, 0.0) for resource, amount in requests.items())


def _destination(
    graph: Graph,
    move: PlacedMove,
    slots: Mapping[str, PodRecord],
    pods: Sequence[PodRecord],
    planned: Mapping[str, PodRecord],
    view: ClusterView,
) -> PodRecord | None:
    """None if the pod has another slot, or no longer fits there. The `planned` pods have the first claim."""
    if (pod := slots.get(move.slot)) is None or pod.uid != move.uid:
        return None
    there, present = replace(pod, node=move.node), [each for each in pods if each.takes_room and each is not pod]
    surroundings = view.surroundings(graph, [there, *planned.values()], present)
    return (
        there if move.slot in still_fitting(graph, {**planned, move.slot: there}, present, surroundings, view) else None
    )


def _rerun(pods: Collection[PodRecord]) -> set[str | None]:
    """The components in which a job is starting: it has pods that run to completion, and none of them has a node."""
    waiting = {pod.component for pod in pods if pod.live and not pod.restarts_always}
    return waiting - {pod.component for pod in pods if pod.live and pod.node}


def _expected_pods(
    graph: Graph, assigned: Mapping[str, PodRecord], sizes: Mapping[str, dict[str, float]], devices: Devices
) -> dict[str, PodRecord]:
    """For each component, a pod like the next to come. A live cluster knows two things that the spec does not.

    A component keeps its size when its last pod goes. And admission may add to what the template asks for.
    """
    siblings = {pod.component: pod for pod in assigned.values()}
    expected = {}
    for component in graph.spec.components:
        sibling = siblings.get(component.name)
        if component.requests is None and component.name in sizes:
            component = component.model_copy(update={"requests": sizes[component.name]})
        pod = devices.resolve(expected_pod(graph, component, sibling))
        admitted = sibling and _adds_to(sibling.needs, pod.needs)
        expected[component.name] = replace(pod, needs=needs_like(sibling)) if sibling and admitted else pod
    return expected


def _adds_to(real: Needs, template: Needs) -> bool:
    """Whether a pod is larger than its template, or has all that it has. Otherwise it is from an older one."""
    own, given = real.node_rules, template.node_rules
    return exceeds(real.requests, template.requests) or (
        not exceeds(template.requests, real.requests)
        and set(given.selector) <= set(own.selector)
        and set(given.tolerations) <= set(own.tolerations)
        and given.affinity in (None, own.affinity)
        and set(template.host_ports) <= set(real.host_ports)
    )
