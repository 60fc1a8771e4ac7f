"""One call of the solver: what it is given, and what it answers. `solve` runs in a thread and touches nothing else."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphmap.errors import Shortage
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.placing import PlacementRequest, PlacementResult, find_placement
from graphmap.planning.preemption import Prospects
from graphmap.planning.room import could_ever_fit, room_for_starved
from graphmap.spec.status import Nomination
from graphmap_operator.cache.network import Fabric, LinkUsage
from graphmap_operator.queue import Attempt
from graphmap_operator.scheduler.nominating import place_or_nominate

HELD_FOR = {HolderKind.STARVED: "has waited longer", HolderKind.NOMINATED: "preempts others"}


@dataclass(frozen=True)
class SolveTask:
    uid: str
    request: PlacementRequest
    fabric: Fabric
    ledger: Ledger
    held: Sequence[HeldRoom]
    """The room that is held for others. The ledger counts it as taken."""
    attempt: Attempt
    priority: int
    check_resolvable: bool
    """Whether to find out, after a refusal, if the workload could ever fit."""
    hold_for: Sequence[str]
    """The slots to hold room for after a refusal."""
    prospects: Prospects | None
    """Set if the workload may preempt."""
    nomination: Nomination | None


class SolveResult(NamedTuple):
    outcome: PlacementResult
    links: LinkUsage
    held: HeldRoom | None
    attempt: Attempt
    nomination: Nomination | None


def solve(task: SolveTask) -> SolveResult:
    start = time.thread_time()
    unresolvable, held, nomination = False, None, None
    if task.prospects:
        outcome, nomination = place_or_nominate(task.request, task.ledger, task.prospects, task.nomination)
    else:
        outcome = find_placement(task.request, task.ledger)
    if (refusal := outcome.refusal) and not nomination:
        remarks = []
        if refusal.reason not in list(Shortage):
            unresolvable = outcome.placement is None
        elif task.check_resolvable and not could_ever_fit(task.request, task.ledger):
            unresolvable, remarks = outcome.placement is None, ["it would not fit an empty cluster either"]
        else:
            held = room_for_starved(task.request, task.hold_for, task.priority, task.ledger) if task.hold_for else None
            kinds = (kind for kind in HELD_FOR if Holder(kind=kind) in task.ledger.holdings)
            remarks = [f"some room is held for a workload that {HELD_FOR[kind]}" for kind in kinds]
        outcome = outcome._replace(refusal=refusal._replace(message="; ".join([refusal.message, *remarks])))
    links, seconds = task.fabric.usage_of(task.uid, outcome.placement), time.thread_time() - start
    attempt = task.attempt._replace(refusal=outcome.refusal, unresolvable=unresolvable, seconds=seconds)
    return SolveResult(outcome, links, held, attempt, nomination)
