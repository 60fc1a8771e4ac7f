"""Asking the solver, in the queue's order, and putting its answers on the books.

A *round* goes once through all graphs that have a question, on one snapshot. Room that is freed meanwhile shows only
in the next round, so it is offered to the first in the queue first. Long solves run in slow lanes, beside the
rounds; since the books move on meanwhile, every answer is checked against them before it is taken.
"""

import asyncio
import contextlib
import logging
import math
import time
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple

from graphmap.errors import Shortage
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads
from graphmap_operator.scheduling.booking import Booking, Fabric
from graphmap_operator.scheduling.books import LOOSE, RESIDENTS, STRANGERS, Books
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.queue import claim, could_ever_fit
from graphmap_operator.scheduling.revision import Outcome, Request, revise
from graphmap_operator.scheduling.survey import Surveyor
from graphmap_operator.scheduling.threads import in_thread
from graphmap_operator.scheduling.tracked import LastTry, Tracked
from graphmap_operator.scheduling.verdicts import EXPIRED, Reason, Verdict
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.settings import Timeouts

log = logging.getLogger(__name__)

SLOW_SECONDS = 0.5
"""A refusal that took this much processor time is tried again in a slow lane, and only after a rest."""
REST_FACTOR = 5
SLOW_PODS, SLOW_PAIRS, SLOW_ORACLES = 256, 20_000, ("exact", "tree")
SLOW_LANES = 3
"""At most one for each namespace, so that no tenant can take them all. Each may need half a gigabyte."""
CLAIM = "claim"


@dataclass(frozen=True)
class Job:
    uid: str
    request: Request
    fabric: Fabric
    ledger: Ledger
    doubted: bool
    """Whether to find out, if it is refused, whether it could ever fit."""
    claim_for: list[str]
    departures: list[Hashable]


class Answer(NamedTuple):
    outcome: Outcome
    booking: Booking
    hopeless: bool
    claim: Loads | None
    seconds: float


def answer(job: Job) -> Answer:
    start = time.thread_time()
    outcome, hopeless, claimed = revise(job.request, job.ledger), False, None
    if outcome.refusal and outcome.placement is None:
        hopeless = outcome.refusal.reason in list(Reason) or (
            job.doubted and not could_ever_fit(job.request, job.ledger, [RESIDENTS])
        )
        if job.claim_for and not hopeless:
            claimed = claim(job.request, job.claim_for, job.ledger, job.departures)
    return Answer(outcome, job.fabric.book(job.uid, outcome.placement), hopeless, claimed, time.thread_time() - start)


class Planner:
    def __init__(self, books: Books, keeper: Keeper, surveyor: Surveyor, writer: Writer, timeouts: Timeouts) -> None:
        self._books, self._keeper, self._surveyor = books, keeper, surveyor
        self._writer, self._timeouts = writer, timeouts
        self._slow_lanes: set[str] = set()
        """The namespaces that have one."""
        self._claimant: Tracked | None = None

    async def run(self) -> None:
        while True:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._keeper.passed.wait(), 1)  # Rests and waits end without an event.
            self._keeper.passed.clear()
            await self._surveyor.survey()
            if self._books.policy is not None:
                # However many wait and however often room is freed, refusals take at most half of the time.
                await asyncio.sleep(min(await self._round(), 1))

    async def _round(self) -> float:
        """Returns the time that went into refusals."""
        books, wasted = self._books, 0.0
        queue = sorted((each for each in books.graphs.values() if each.question is not None), key=lambda g: g.rank)
        claimant = next((graph for graph in queue if self._is_overdue(graph)), None)
        books.freed += self._claimant is not None and claimant is not self._claimant
        self._claimant = claimant
        ledger, freed = books.ledger.copy(), books.freed
        for graph in queue:
            if not self._is_due(graph, freed):
                continue
            self._keeper.tend(graph.key)
            if books.graphs.get(graph.key) is not graph or not self._is_due(graph, freed):
                continue
            if not _is_slow(graph):
                await self._plan(graph, self._job(graph, ledger), freed)
                ledger.hold(graph.key, *_holding(books.ledger, graph.key))
                wasted += graph.tried.seconds if graph.refusal else 0
            elif graph.namespace not in self._slow_lanes and len(self._slow_lanes) < SLOW_LANES:
                self._slow_lanes.add(graph.namespace)
                self._writer.start(self._plan_slowly(graph, self._job(graph, ledger), freed))
        return wasted

    def _is_overdue(self, graph: Tracked) -> bool:
        waits = graph.placement is None and graph.refusal is not None and not graph.tried.hopeless
        return waits and time.time() >= graph.rank.since + self._timeouts.starvation and bool(self._claimable(graph))

    def _claimable(self, graph: Tracked) -> list[str]:
        """A claim is room held, so for pods that do not exist it expires like any reservation."""
        assert graph.held is not None
        lapsed = time.time() >= graph.claim.began + self._timeouts.reservation
        return [slot for slot in graph.held.gang if slot in graph.held.seats or not lapsed]

    def _is_due(self, graph: Tracked, freed: int) -> bool:
        tried, now = graph.tried, time.time()
        if graph.question is None or graph.firm is not None or graph.proposal or now < tried.not_before:
            return False
        if not graph.is_booked:
            return False
        may_fit_now = tried.refusal is not None and not tried.hopeless and tried.freed != freed
        return (
            graph.question != tried.question or may_fit_now or (graph is self._claimant and now >= graph.claim.renew_at)
        )

    def _job(self, graph: Tracked, snapshot: Ledger) -> Job:
        books, claimant, now = self._books, self._claimant, time.time()
        assert graph.held is not None
        assert books.policy is not None
        request = Request(
            graph.key, graph.held, graph.edit, graph.placement, graph.whole, books.nodes, books.policy, now
        )
        ledger = snapshot.copy()
        for key in (graph.key, (graph.key, LOOSE)):
            if key in ledger.holdings or key in books.ledger.holdings:
                ledger.hold(key, *_holding(books.ledger, key))
        if claimant and claimant.claim.loads and graph.placement is None and claimant.rank < graph.rank:
            ledger.hold(CLAIM, claimant.claim.loads)
        claiming = graph is claimant and now >= graph.claim.renew_at
        graph.firm = request.kept(graph.edit or graph.held)
        claim_for = self._claimable(graph) if claiming else []
        doubted = graph.placement is None and graph.question != graph.tried.question
        return Job(
            graph.uid, request, books.fabric, ledger, doubted, claim_for, self._departures(ledger) if claiming else []
        )

    def _departures(self, ledger: Ledger) -> list[Hashable]:
        """Who is likely to leave first: those that said when, then the newest. Strangers we know nothing about."""
        placed = {
            key: each.placement.placed_at.timestamp() for key, each in self._books.graphs.items() if each.placement
        }

        def order(key: Hashable) -> tuple[bool, float, float]:
            return key == STRANGERS, ledger.holdings[key].end, -placed.get(str(key), math.inf)

        return sorted(ledger.holdings.keys() - {RESIDENTS}, key=order)

    async def _plan_slowly(self, graph: Tracked, job: Job, freed: int) -> None:
        try:
            await self._plan(graph, job, freed)
        finally:
            self._slow_lanes.remove(graph.namespace)
            self._keeper.passed.set()

    async def _plan(self, graph: Tracked, job: Job, freed: int) -> None:
        question = graph.question
        try:
            result = await in_thread(answer, job)
        except Exception as error:
            log.exception("cannot plan %s", graph.key)
            refusal = Verdict(Reason.FAILED, f"planning failed, which the operator's log explains: {error!r}")
            graph.tried = LastTry(refusal=refusal, hopeless=True, not_before=time.time() + 60)
        else:
            current = job.fabric is self._books.fabric and job.request.current == graph.placement
            if current and self._books.policy and self._books.graphs.get(graph.key) is graph:
                self._take(graph, job, result, LastTry(question, freed, seconds=result.seconds))
        finally:
            graph.firm = None
            self._keeper.tend(graph.key)

    def _take(self, graph: Tracked, job: Job, result: Answer, tried: LastTry) -> None:
        outcome, now, instruments = result.outcome, time.time(), self._writer.instruments
        claimed = result.claim
        if outcome.oracle and not self._books.admits(graph.key, loads := self._loads(job.request, result.booking)):
            # Others were quicker. If that keeps happening, the room that it chose is the room to hold for it.
            overtaken = Verdict(Shortage.RESOURCES, "the room that was found for it was taken while it was planned")
            graph.tried = LastTry(refusal=graph.tried.refusal or (overtaken if _is_slow(graph) else None))
            claimed = loads
        else:
            tried.refusal, tried.hopeless = _explained(result, CLAIM in job.ledger.holdings), result.hopeless
            if outcome.refusal and result.seconds > SLOW_SECONDS:
                tried.not_before = now + REST_FACTOR * result.seconds
            graph.tried, graph.ending = tried, None
            if outcome.placement is None and not outcome.refusal:
                self._keeper.let_go(graph, EXPIRED, now)
            else:
                graph.propose(result.booking)
            if outcome.oracle:
                instruments.placement_seconds.labels(outcome.oracle).observe(outcome.seconds)
            if outcome.oracle or outcome.refusal:
                instruments.placements.labels("placed" if outcome.oracle else "refused").inc()
        if job.claim_for:
            graph.claim.loads, graph.claim.began = claimed, min(graph.claim.began, now)
            graph.claim.renew_at = now + min(self._timeouts.starvation, self._timeouts.reservation)
            self._books.freed += 1

    def _loads(self, request: Request, booking: Booking) -> Loads:
        placement = booking.placement
        assert placement is not None
        draft = request.edit if request.edit and request.edit.generation == placement.generation else request.held
        pods = (replace(draft.slots[slot], node=node) for slot, node in placement.pods.items())
        return self._books.loads(pods, [booking])


def _holding(ledger: Ledger, key: Hashable) -> tuple[Loads, float]:
    return ledger.held_by(key), ledger.holdings[key].end if key in ledger.holdings else math.inf


def _explained(result: Answer, behind_claim: bool) -> Verdict | None:
    refusal = result.outcome.refusal
    if refusal is None or refusal.reason in list(Reason):
        return refusal
    if result.hopeless:
        return refusal._replace(message=f"{refusal.message}; it would not fit an empty cluster either")
    if behind_claim:
        return refusal._replace(message=f"{refusal.message}; some room is held for a workload that has waited longer")
    return refusal


def _is_slow(graph: Tracked) -> bool:
    draft = graph.edit or graph.held
    assert draft is not None
    spec, sizes = draft.graph.spec, Counter(pod.component for pod in draft.slots.values())
    pairs = sum(entry.most_pairs(sizes[entry.source], sizes[entry.target]) for entry in spec.traffic)
    large = len(draft.slots) > SLOW_PODS or pairs > SLOW_PAIRS or spec.oracle in SLOW_ORACLES
    return large or (graph.refusal is not None and graph.tried.seconds > SLOW_SECONDS)
