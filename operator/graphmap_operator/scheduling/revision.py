"""From drafts to a new placement. This is all that runs beside the event loop, on a snapshot, and it does no I/O.

It tries the most that could be had, then less: an edit with the late pods, the edit alone, the gang, the late pods
one by one. If nothing new fits, it still writes down the facts, which no limit can refuse.
"""

import contextlib
import math
import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import islice
from typing import NamedTuple

from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.workloads import build_workload
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing
from graphmap.model.workload import Pod, Workload
from graphmap.online.place import Arrival, Policy, place
from graphmap.oracles.problem import Solution
from graphmap.spec.placement import mapping_of, only
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import PlacedComponent, PlacedTraffic, Placement
from graphmap_operator.scheduling.review import Draft
from graphmap_operator.scheduling.verdicts import Reason, Verdict

MAX_PATH_BYTES = 512 * 1024
"""A third of what etcd takes in one value."""
MOST_SINGLES = 16
"""Kinds of late pod that are tried alone in one revision."""


@dataclass(frozen=True)
class Request:
    key: str
    held: Draft
    """Under the terms that are in force."""
    edit: Draft | None
    """Under the spec, if that is newer."""
    current: Placement | None
    whole: bool
    nodes: NodeSet
    policy: Policy
    now: float

    def kept(self, draft: Draft) -> dict[str, str]:
        """Until a gang is whole, its unbound slots are planned as one."""
        if self.whole or not draft.gang:
            return draft.bound | draft.reserved
        return draft.bound | {slot: node for slot, node in draft.reserved.items() if slot in draft.extras}


class Outcome(NamedTuple):
    placement: Placement | None
    refusal: Verdict | None
    """Why the placement is less than what was asked for."""
    oracle: str = ""
    """Which one admitted something new. Empty when only facts were written down."""
    seconds: float = 0.0


class Attempt(NamedTuple):
    draft: Draft
    keep: dict[str, str]
    new: Collection[str]


def revise(request: Request, ledger: Ledger) -> Outcome:
    refusal = None
    for attempt in _attempts(request):
        if attempt.draft.unsized and attempt.draft.gang:
            refusal = refusal or Verdict.waiting_for_pods(attempt.draft.unsized)
            continue
        start = time.perf_counter()
        try:
            solution = solve_attempt(request, attempt, ledger)
        except NoPlacement as error:
            refusal = refusal or Verdict(error.reason, error.message)
            continue
        except Unsupported as error:
            refusal = refusal or Verdict(Reason.UNSUPPORTED, str(error))
            continue
        seconds = time.perf_counter() - start
        placement = _placement(request, attempt.draft, solution.mapping, solution if attempt.new else None)
        if (size := len(placement.paths or "")) > MAX_PATH_BYTES:
            refusal = refusal or Verdict.too_many_paths(size, MAX_PATH_BYTES)
            continue
        return Outcome(placement, refusal, solution.oracle, seconds)
    return Outcome(_facts(request, ledger), refusal)


def _attempts(request: Request) -> Iterator[Attempt]:
    held, edit = request.held, request.edit
    for draft in filter(None, [edit, None if _superseded(request) else held]):
        keep = request.kept(draft)
        gang = [*draft.gang, *(slot for slot in draft.reserved if slot not in keep)]
        if draft.late:
            yield Attempt(draft, keep, gang + draft.late)
        if gang or draft is edit:
            yield Attempt(draft, keep, gang)
        elif len(draft.late) > 1:
            kinds = {
                (draft.slots[s].component, draft.slots[s].needs, draft.rulings.get(s)): s for s in draft.late[::-1]
            }
            yield from (Attempt(draft, keep, [slot]) for slot in islice(kinds.values(), MOST_SINGLES))


def _superseded(request: Request) -> bool:
    """The old terms are worth keeping only for pods that run under them."""
    return request.edit is not None and not (request.whole or request.held.bound)


def workload_for(request: Request, attempt: Attempt, ledger: Ledger) -> Workload:
    """Pods on nodes outside the substrate are left out: they load nothing that we know of."""
    draft = attempt.draft
    chosen = {*attempt.new, *(slot for slot, node in attempt.keep.items() if ledger.substrate.has_node(node))}
    slots = {s: pod for s, pod in draft.slots.items() if s not in draft.extras or s in chosen or s in attempt.keep}
    workload = only(build_workload(draft.graph, slots, request.nodes), chosen)
    narrowed: dict[object, frozenset[str]] = {}

    def narrow(pod: Pod) -> Pod:
        barred, offered = draft.barred.get(pod.name), draft.rulings.get(pod.name)
        if barred is None and offered is None:
            return pod
        if (kind := (pod.allowed, barred, offered)) not in narrowed:
            allowed = (request.nodes.names if pod.allowed is None else pod.allowed) - (barred or frozenset())
            narrowed[kind] = allowed if offered is None else allowed & offered
        return replace(pod, allowed=narrowed[kind])

    return replace(workload, pods=tuple(map(narrow, workload.pods)))


def solve_attempt(request: Request, attempt: Attempt, ledger: Ledger) -> Solution:
    """The mapping has every slot that is kept or new. Raises NoPlacement or Unsupported."""
    spec, current = attempt.draft.graph.spec, request.current
    paths = mapping_of(current).paths if current and ledger.substrate.routing is Routing.PINNED else {}
    duration = spec.duration or math.inf
    if current:
        left = current.placed_at.timestamp() + duration - request.now
        duration = left if left > 0 else math.inf
    workload = workload_for(request, attempt, ledger)
    oracle = spec.oracle if attempt.new else "auto"
    arrival = Arrival(workload, request.now, duration, Mapping(attempt.keep, paths), request.key, oracle)
    solution = place(ledger, arrival, request.policy)
    return replace(solution, mapping=Mapping(attempt.keep | solution.mapping.nodes, solution.mapping.paths))


def _facts(request: Request, ledger: Ledger) -> Placement | None:
    """The pods that are bound and the reservations worth keeping, with paths for them at whatever cost."""
    draft = request.held
    keep = {} if _superseded(request) else request.kept(draft)
    if not keep or (draft.gang and not draft.bound):
        return None
    mapping = Mapping(keep)
    if ledger.substrate.routing is Routing.PINNED:
        unlimited = replace(request, policy=replace(request.policy, max_congestion=math.inf))
        with contextlib.suppress(NoPlacement):  # Pairs with no path are charged to ordinary routing.
            mapping = solve_attempt(unlimited, Attempt(draft, keep, ()), ledger).mapping
    placement = _placement(request, draft, mapping, None)
    return placement if len(placement.paths or "") <= MAX_PATH_BYTES else placement.model_copy(update={"paths": None})


def _placement(request: Request, draft: Draft, mapping: Mapping, solution: Solution | None) -> Placement:
    spec, current = draft.graph.spec, request.current
    requests = {component: dict(pod.needs.requests) for component, pod in draft.expected.items()}
    decided = solution or current
    return Placement(
        generation=draft.generation,
        placed_at=current.placed_at if current else datetime.fromtimestamp(int(request.now), UTC),
        duration_seconds=spec.duration,
        oracle=decided.oracle if decided else "",
        guarantee=decided.guarantee if decided else "",
        components=[
            PlacedComponent(name=each.name, replicas=each.replicas, requests=requests[each.name])
            for each in spec.components
        ],
        traffic=[PlacedTraffic.model_validate(dict(entry)) for entry in spec.traffic],
        pods=mapping.nodes,
        released=draft.released,
        paths=pack_paths(mapping.paths),
    )
