"""From a graph's allocation to a new placement: the solver's one front end, for the operator and for `graphmap plan`.

It works on a snapshot, and does no I/O. It tries for the most first, and then for less: an edit with the late pods,
the edit alone, the gang, the late pods one by one. If nothing new fits, the placement still records the bound pods,
which no limit can refuse.
"""

import contextlib
import math
import time
from collections import abc
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple, Self

import numpy as np

from graphmap.cluster.allocation import Allocation
from graphmap.cluster.domains import divided, groups_of
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import node_loads
from graphmap.cluster.workloads import build_workload
from graphmap.errors import NoPlacement, Unsupported
from graphmap.measured.graphs import GraphTraffic
from graphmap.measured.rollouts import outgoing_slots
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Pod, Workload, only, only_flows
from graphmap.online.place import Arrival, Policy
from graphmap.online.room import NodeRoom
from graphmap.online.steering import admit_steered
from graphmap.oracles.problem import Solution
from graphmap.planning.graph_rules import GraphRules
from graphmap.planning.slot_rules import as_pod, slot_rules
from graphmap.spec.conditions import Condition, Reason, moment
from graphmap.spec.names import split_slot
from graphmap.spec.placement import mapping_of
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import PlacedComponent, PlacedTraffic, Placement
from graphmap.spec.workload import TrafficPolicy

MAX_PATH_BYTES = 512 * 1024
"""A third of what etcd takes in one value."""
MOST_SINGLES = 16
"""Kinds of late pod that are tried alone in one call."""


@dataclass(frozen=True)
class PlacementRequest:
    allocation: Allocation[Any]
    """The graph's slots under the spec that is in force."""
    edit: Allocation[Any] | None
    """Its slots under the object's spec, if that is newer."""
    current: Placement | None
    whole: bool
    nodes: NodeSet
    policy: Policy
    now: float
    measured: GraphTraffic | None = None
    veto: Condition | None = None
    """Why the gang may not start even if it fits. It is the refusal only then, so that a lack of nodes shows first."""

    @property
    def key(self) -> str:
        return self.allocation.graph.key

    @property
    def newest(self) -> Allocation[Any]:
        return self.edit or self.allocation

    def kept(self, allocation: Allocation[Any]) -> dict[str, str]:
        """Returns the slots that stay on their nodes. The unbound slots that start together are planned as one."""
        if not allocation.gang:
            return allocation.bound | allocation.reserved
        return allocation.bound | {s: node for s, node in allocation.reserved.items() if s not in allocation.starting}


class PlacementResult(NamedTuple):
    placement: Placement | None
    refusal: Condition | None
    """Why the placement is less than what was asked for."""
    solution: Solution | None = None
    """The oracle's answer. None if the placement only records what was held already."""
    seconds: float = 0.0
    unmet: abc.Mapping[str, str] = {}
    """For one slot of each component whose preferences have given way: which ones, and why."""


class Scope(NamedTuple):
    """What one call of the oracle is to keep, and what it is to place."""

    allocation: Allocation[Any]
    keep: dict[str, str]
    new: Collection[str]

    @classmethod
    def of_all(cls, request: PlacementRequest) -> Self:
        """Returns the scope with every slot that wants a node under the newest spec."""
        allocation, keep = request.newest, request.kept(request.newest)
        return cls(
            allocation, keep, [*allocation.gang, *(s for s in allocation.reserved if s not in keep), *allocation.late]
        )


def find_placement(request: PlacementRequest, ledger: Ledger) -> PlacementResult:
    """Inherited slots are placed anew if all the late pods then fit. Otherwise they keep their nodes."""
    if inherited := (allocation := request.allocation).inherited:
        reserved = {slot: node for slot, node in allocation.reserved.items() if slot not in inherited}
        anew = replace(allocation, reserved=reserved, late=[*inherited, *allocation.late])
        outcome = _most_that_fits(replace(request, allocation=anew), ledger)
        if outcome.placement and outcome.placement.pods.keys() >= {*anew.late}:
            return outcome
    return _most_that_fits(request, ledger)


def _most_that_fits(request: PlacementRequest, ledger: Ledger) -> PlacementResult:
    refusal, start = None, time.perf_counter()
    for scope in _scopes(request):
        if scope.allocation.unsized and scope.allocation.gang:
            refusal = refusal or Condition.waiting_for_pods(scope.allocation.unsized)
            continue
        if why := _unsupported(scope):
            refusal = refusal or Condition(Reason.NOT_SUPPORTED, why)
            continue
        try:
            solution = solve_scope(request, scope, ledger)
        except NoPlacement as error:
            refusal = refusal or Condition(error.reason, error.message)
            continue
        except Unsupported as error:
            refusal = refusal or Condition(Reason.UNSUPPORTED, str(error))
            continue
        if request.veto and scope.allocation.gang:
            refusal = refusal or request.veto
            continue
        seconds = time.perf_counter() - start
        placement = placement_of(request, scope.allocation, solution.mapping, solution if scope.new else None)
        if (size := len(placement.paths or "")) > MAX_PATH_BYTES:
            refusal = refusal or Condition.too_many_paths(size, MAX_PATH_BYTES)
            continue
        return PlacementResult(placement, refusal, solution, seconds, _unmet(request, scope, ledger, placement.pods))
    return PlacementResult(_already_held(request, ledger), refusal, None, time.perf_counter() - start)


def _unsupported(scope: Scope) -> str | None:
    """Says why a scope has to wait, if its gang or all of its new pods require what GraphMap cannot follow."""
    causes = {each.name: each.unsupported for each in scope.allocation.graph.spec.components}
    own = {slot: causes[split_slot(slot)[0]] for slot in scope.new}
    needed = own if all(own.values()) else own.keys() - scope.allocation.optional
    return next((why for slot, why in own.items() if why and slot in needed), None)


def _scopes(request: PlacementRequest) -> Iterator[Scope]:
    edit = request.edit
    for allocation in filter(None, [edit, None if _superseded(request) else request.allocation]):
        keep = request.kept(allocation)
        gang = [*allocation.gang, *(slot for slot in allocation.reserved if slot not in keep)]
        late = [slot for slot in allocation.late if allocation is edit or not _is_of_edit(slot, allocation, edit)]
        if late:
            yield Scope(allocation, keep, gang + late)
        if gang or allocation is edit:
            yield Scope(allocation, keep, gang)
        elif len(late) > 1 and not _takes_what_fits(allocation):
            kinds = {
                (allocation.slots[s].component, allocation.slots[s].needs, allocation.feasible.get(s)): s
                for s in late[::-1]
            }
            yield from (Scope(allocation, keep, [slot]) for slot in islice(kinds.values(), MOST_SINGLES))


def _is_of_edit(slot: str, allocation: Allocation[Any], edit: Allocation[Any] | None) -> bool:
    """Whether its pod was made from a template for an edit that waits. That pod is there for autoscalers to see."""
    if edit is None or slot not in allocation.extras or slot in edit.extras:
        return False
    return any(each.template for each in edit.graph.spec.components if each.name == split_slot(slot)[0])


def _takes_what_fits(allocation: Allocation[Any]) -> bool:
    """Then `admit` has already looked at each late pod."""
    spec = allocation.graph.spec
    return spec.traffic_policy is TrafficPolicy.ADVISE and all(c.min_replicas is not None for c in spec.components)


def _superseded(request: PlacementRequest) -> bool:
    """The old spec is worth keeping only for pods that run under it."""
    return request.edit is not None and not (request.whole or request.allocation.bound)


def workload_for(scope: Scope, substrate: Substrate) -> Workload:
    """Pods on nodes outside the substrate are left out: they load nothing that we know of."""
    chosen = {*scope.new, *(slot for slot, node in scope.keep.items() if substrate.has_node(node))}
    workload = only(_with_all_replicas(scope), chosen)
    if not (workload.calls and scope.new):
        return workload
    # New pods take their zones by the pods that they will run beside, and not by those that a rollout is replacing.
    outgoing = outgoing_slots(scope.allocation.pods)
    stays = np.array([pod.name not in outgoing for pod in workload.pods], bool)
    return only_flows(workload, stays[workload.flows[:, 0]] & stays[workload.flows[:, 1]])


def _with_all_replicas(scope: Scope) -> Workload:
    allocation, present = scope.allocation, {*scope.new, *scope.keep}
    slots = {slot: pod for slot, pod in allocation.slots.items() if slot in present or slot not in allocation.extras}
    return build_workload(allocation.graph, slots)


def _eventual_traffic(scope: Scope, substrate: Substrate) -> dict[str, float]:
    """Returns all the traffic of each new pod that has a peer still to come, if it matters which node it gets."""
    new = set(scope.new)
    absent = scope.allocation.slots.keys() - scope.allocation.extras - new - scope.keep.keys()
    if not (new and absent and len(np.unique(substrate.node_bandwidth)) > 1):
        return {}
    whole = _with_all_replicas(scope)
    is_absent = np.array([pod.name in absent for pod in whole.pods], bool)
    total = np.bincount(whole.flows.ravel(), np.repeat(whole.bandwidth, 2), len(whole.pods))
    waiting = np.unique(whole.flows[is_absent[whole.flows[:, ::-1]]]).tolist()
    return {name: float(total[pod]) for pod in waiting if (name := whole.pods[pod].name) in new}


def duration_of(allocation: Allocation[Any]) -> float | None:
    """Returns how long a graph is expected to run: by its spec, or else by its pods' `activeDeadlineSeconds`."""
    deadline = max((pod.needs.deadline for pod in allocation.expected.values()), default=math.inf)
    return allocation.graph.spec.duration or (deadline if deadline < math.inf else None)


def rules_for(request: PlacementRequest, scope: Scope) -> GraphRules:
    return slot_rules(scope.allocation, scope.keep, scope.new, request.current, request.nodes)


def arrival_for(request: PlacementRequest, scope: Scope, substrate: Substrate) -> Arrival:
    """Returns a scope as the solver takes it."""
    spec, current = scope.allocation.graph.spec, request.current
    if current and current.move and scope.keep.get(current.move.slot) == current.move.node:
        current = current.after_move()
    paths = mapping_of(current).paths if current and substrate.routing is Routing.PINNED else {}
    duration = duration_of(scope.allocation) or math.inf
    if current:
        left = current.placed_at.timestamp() + duration - request.now
        duration = left if left > 0 else math.inf
    rules = rules_for(request, scope)
    workload = rules.constrain(workload_for(scope, substrate))
    least, slots = {each.name: each.min_replicas for each in spec.components}, scope.allocation.slots
    numbered = ((pod.name, *split_slot(pod.name)) for pod in workload.pods)
    optional = [slot for slot, name, index in numbered if (first := least[name]) is not None and index >= first]
    together = groups_of(scope.allocation.graph, slots, request.nodes, rules.surroundings)
    return Arrival(
        workload,
        request.now,
        duration,
        keep=Mapping(scope.keep, paths),
        replaces=Holder(request.key),
        oracle=spec.oracle if scope.new else "auto",
        advised=spec.traffic_policy is TrafficPolicy.ADVISE,
        optional=dict.fromkeys(sorted(optional, key=lambda slot: (-slots[slot].priority, slots[slot].created))),
        rules=rules if scope.new and rules.has_more else None,
        together=together,
        coming=_coming(scope, workload) if together else (),
        eventual_traffic=_eventual_traffic(scope, substrate),
        measured=request.measured if scope.new else None,
    )


def _coming(scope: Scope, workload: Workload) -> tuple[Pod, ...]:
    """Returns the replicas that will want a node later. Each may go where a new pod of its component may."""
    allocation, new = scope.allocation, set(scope.new)
    allowed = {pod.component: pod.allowed for pod in workload.pods if pod.name in new}
    later = (allocation.optional - allocation.extras | {*allocation.late}) - {*scope.keep, *new}
    pods = (as_pod(slot, record) for slot, record in allocation.slots.items() if slot in later)
    return tuple(replace(pod, allowed=allowed.get(pod.component)) for pod in pods)


def solve_scope(request: PlacementRequest, scope: Scope, ledger: Ledger) -> Solution:
    """The mapping has every slot that is kept, and the new ones that fit. Raises NoPlacement or Unsupported."""
    arrival = arrival_for(request, scope, ledger.substrate)
    try:
        solution = admit_steered(ledger, arrival, request.policy)
    except NoPlacement as refusal:
        raise rules_for(request, scope).with_causes(refusal, arrival.workload) from None
    return replace(solution, mapping=Mapping(scope.keep | solution.mapping.nodes, solution.mapping.paths))


def _unmet(request: PlacementRequest, scope: Scope, ledger: Ledger, hosts: abc.Mapping[str, str]) -> dict[str, str]:
    """Judges the new pods' nodes with all of them in place."""
    slots, substrate = scope.allocation.slots, ledger.substrate
    rules = rules_for(request, scope)
    together = groups_of(scope.allocation.graph, slots, request.nodes, rules.surroundings)
    apart = divided(together, hosts, set(scope.new), request.nodes)
    if not rules.has_preferences:
        return apart
    own = node_loads(substrate, (replace(slots[slot], node=node) for slot, node in hosts.items()))
    room = NodeRoom(substrate, replace(own, node=ledger.without(Holder(request.key)).total().node + own.node))
    unmet = rules.unmet([as_pod(slot, slots[slot], hosts[slot]) for slot in scope.new if slot in hosts], room)
    return {slot: "; ".join(filter(None, (unmet.get(slot), apart.get(slot)))) for slot in unmet | apart}


def _already_held(request: PlacementRequest, ledger: Ledger) -> Placement | None:
    """The pods that are bound and the reservations worth keeping, with paths for them at whatever cost."""
    allocation = request.allocation
    keep = {} if _superseded(request) else request.kept(allocation)
    if not keep or (allocation.gang and not allocation.bound):
        return None
    mapping = Mapping(keep)
    if ledger.substrate.routing is Routing.PINNED:
        unlimited = replace(request, policy=replace(request.policy, max_congestion=math.inf))
        with contextlib.suppress(NoPlacement):  # Pairs with no path are charged to ordinary routing.
            mapping = solve_scope(unlimited, Scope(allocation, keep, ()), ledger).mapping
    placement = placement_of(request, allocation, mapping, None)
    return placement if len(placement.paths or "") <= MAX_PATH_BYTES else placement.model_copy(update={"paths": None})


def placement_of(
    request: PlacementRequest, allocation: Allocation[Any], mapping: Mapping, solution: Solution | None
) -> Placement:
    spec, current = allocation.graph.spec, request.current
    requests = {component: dict(pod.needs.requests) for component, pod in allocation.expected.items()}
    decided, paths = solution or current, pack_paths(mapping.paths)
    if (advised := spec.traffic_policy is TrafficPolicy.ADVISE) and len(paths or "") > MAX_PATH_BYTES:
        paths = None  # Advised traffic is no reason to wait. Its packets follow ordinary routing.
    return Placement(
        generation=allocation.generation,
        placed_at=current.placed_at if current else moment(request.now),
        duration_seconds=duration_of(allocation),
        oracle=decided.oracle if decided else "",
        guarantee=decided.guarantee if decided else "",
        components=[
            PlacedComponent(
                name=each.name, replicas=each.replicas, min_replicas=each.min_replicas, requests=requests[each.name]
            )
            for each in spec.components
        ],
        traffic=[PlacedTraffic.model_validate(dict(entry)) for entry in spec.traffic],
        traffic_policy="Advise" if advised else None,
        pods=mapping.nodes,
        released=allocation.released,
        paths=paths,
    )
