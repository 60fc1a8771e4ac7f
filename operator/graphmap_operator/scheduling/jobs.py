"""One turn of the solver: what it is given, and what it answers. `answer` runs in a thread and touches nothing else."""

import time
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphmap.errors import Shortage
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads
from graphmap_operator.scheduling.booking import Booking, Fabric
from graphmap_operator.scheduling.books import RESIDENTS
from graphmap_operator.scheduling.queue import claim, could_ever_fit
from graphmap_operator.scheduling.review import Draft
from graphmap_operator.scheduling.revision import Outcome, Request, revise

CLAIM = "claim"
"""The holding of the room that is kept for an overdue workload."""
LARGE_PODS, LARGE_PAIRS, SLOW_ORACLES = 256, 20_000, ("exact", "tree")


@dataclass(frozen=True)
class Job:
    uid: str
    request: Request
    fabric: Fabric
    ledger: Ledger
    doubted: bool
    """Whether to find out, if it is refused, whether it could ever fit."""
    claim_for: Sequence[str]
    """The slots to claim room for, if it is refused."""
    departures: Sequence[Hashable]


class Answer(NamedTuple):
    outcome: Outcome
    booking: Booking
    hopeless: bool
    """Whether no release of room could help it."""
    claim: Loads | None
    seconds: float
    """Of processor time."""


def answer(job: Job) -> Answer:
    start = time.thread_time()
    outcome, hopeless, claimed = revise(job.request, job.ledger), False, None
    if (refusal := outcome.refusal) and outcome.placement is None:
        if refusal.reason not in list(Shortage):
            hopeless = True
        elif job.doubted and not could_ever_fit(job.request, job.ledger, [RESIDENTS]):
            hopeless, outcome = True, _adding(outcome, "it would not fit an empty cluster either")
        elif CLAIM in job.ledger.holdings:
            outcome = _adding(outcome, "some room is held for a workload that has waited longer")
        elif job.claim_for:
            claimed = claim(job.request, job.claim_for, job.ledger, job.departures)
    return Answer(outcome, job.fabric.book(job.uid, outcome.placement), hopeless, claimed, time.thread_time() - start)


def takes_long(draft: Draft) -> bool:
    spec, sizes = draft.graph.spec, Counter(pod.component for pod in draft.slots.values())
    pairs = sum(entry.most_pairs(sizes[entry.source], sizes[entry.target]) for entry in spec.traffic)
    return len(draft.slots) > LARGE_PODS or pairs > LARGE_PAIRS or spec.oracle in SLOW_ORACLES


def _adding(outcome: Outcome, remark: str) -> Outcome:
    assert outcome.refusal is not None
    return outcome._replace(refusal=outcome.refusal._replace(message=f"{outcome.refusal.message}; {remark}"))
