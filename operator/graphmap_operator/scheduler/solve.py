"""One call of the solver: what it is given, and what it answers. `solve` runs in a thread and touches nothing else."""

import threading
import time
from dataclasses import dataclass, field
from typing import NamedTuple

from graphmap.cluster.allocation import Allocation
from graphmap.model.ledger import Ledger
from graphmap.oracles.stopping import stopped_by
from graphmap.planning.measurement import peer_loads, with_background
from graphmap.planning.placing import PlacementRequest, PlacementResult, find_placement
from graphmap.planning.preemption import Prospects
from graphmap.planning.queue import Attempt
from graphmap.planning.refusals import Diagnosis, Turn, diagnose
from graphmap.planning.room import room_for_next_run
from graphmap.spec.status import Nomination
from graphmap_operator.cache import ManagedPod
from graphmap_operator.cache.network import Fabric, LinkUsage
from graphmap_operator.scheduler.nominating import place_or_nominate


@dataclass(frozen=True)
class SolveTask:
    uid: str
    request: PlacementRequest
    fabric: Fabric
    ledger: Ledger
    """It counts the room that is held for others as taken."""
    turn: Turn
    attempt: Attempt
    prospects: Prospects | None
    """Set if the workload may preempt."""
    nomination: Nomination | None
    next_run: Allocation[ManagedPod] | None
    """Set if the gang is to be restarted, provided that it fits whole elsewhere."""
    stop: threading.Event = field(default_factory=threading.Event)
    """Set it to make `solve` raise Stopped."""


class SolveResult(NamedTuple):
    outcome: PlacementResult
    links: LinkUsage
    attempt: Attempt
    nomination: Nomination | None
    restarts: bool
    """Whether the room to hold is that for the gang's next run."""


def solve(task: SolveTask) -> SolveResult:
    start, request, nomination, next_room = time.thread_time(), task.request, None, None
    ledger = with_background(task.ledger, -peer_loads(task.ledger.substrate, request.measured, request.current))
    with stopped_by(task.stop):
        if task.prospects:
            outcome, nomination = place_or_nominate(request, ledger, task.prospects, task.nomination)
        else:
            outcome = find_placement(request, ledger)
        answer = Diagnosis(outcome.refusal) if nomination else diagnose(request, task.ledger, task.turn, outcome)
        if task.next_run and outcome.refusal and not nomination:
            next_room = room_for_next_run(request, task.next_run, task.turn.priority, task.ledger)
    links, answer = task.fabric.usage_of(task.uid, outcome.placement), answer._replace(held=next_room or answer.held)
    attempt = task.attempt._replace(answer=answer, seconds=time.thread_time() - start)
    return SolveResult(outcome, links, attempt, nomination, next_room is not None)
