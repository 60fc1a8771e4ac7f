"""Asking the solver, in the queue's order, and putting its answers on the books.

A *round* goes once through all graphs that have a question, on one snapshot. Room that is freed meanwhile shows only
in the next round, so it is offered to the first in the queue first. Long solves run in slow lanes, beside the rounds;
since the books move on meanwhile, every answer is checked against them before it is taken.
"""

import asyncio
import contextlib
import logging
import math
import time
from collections.abc import Hashable
from dataclasses import replace

from graphmap.errors import Shortage
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads
from graphmap_operator.scheduling.booking import Booking
from graphmap_operator.scheduling.books import LOOSE, RESIDENTS, STRANGERS, Books
from graphmap_operator.scheduling.jobs import CLAIM, Answer, Job, answer, takes_long
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.revision import Request
from graphmap_operator.scheduling.survey import Surveyor
from graphmap_operator.scheduling.tracked import LastTry, Tracked
from graphmap_operator.scheduling.verdicts import EXPIRED, FINISHED, Reason, Verdict
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.settings import Timeouts
from graphmap_operator.threads import in_thread

log = logging.getLogger(__name__)

SLOW_SECONDS = 0.5
"""A refusal that took this much processor time is tried again in a slow lane, and only after a rest."""
REST_FACTOR = 5
SLOW_LANES = 3
"""At most one for each namespace, so that no tenant can take them all. Each may need half a gigabyte."""
PATIENCE_SECONDS = 3.0
"""A solve that was expected to be quick and is not goes on as a slow one, while there are few such."""
OVERTAKEN = Verdict(Shortage.RESOURCES, "the room that was found for it was taken while it was being planned")


class Planner:
    def __init__(self, books: Books, keeper: Keeper, surveyor: Surveyor, writer: Writer, timeouts: Timeouts) -> None:
        self._books, self._keeper, self._surveyor = books, keeper, surveyor
        self._writer, self._timeouts = writer, timeouts
        self._slow: dict[asyncio.Task[None], str] = {}
        """The solves in the slow lanes, with their namespaces."""
        self._claimant: Tracked | None = None

    async def run(self) -> None:
        while True:
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(1):  # Rests and waits end without an event.
                    await self._keeper.passed.wait()
            self._keeper.passed.clear()
            await self._surveyor.survey()
            if self._books.policy is not None:
                # However many wait and however often room is freed, refusals take only about half of the time.
                await asyncio.sleep(min(await self._round(), 1))

    async def _round(self) -> float:
        """Returns the time that went into refusals."""
        books, wasted = self._books, 0.0
        queue = sorted((each for each in books.graphs.values() if each.question is not None), key=lambda g: g.rank)
        claimant = next((graph for graph in queue if self._is_overdue(graph)), None)
        if self._claimant not in (None, claimant):
            books.freed += 1
        self._claimant = claimant
        ledger, freed = books.ledger.copy(), books.freed
        for graph in queue:
            if not self._is_due(graph, freed) or not self._has_lane(graph):
                continue
            self._keeper.tend(graph.key)
            if books.graphs.get(graph.key) is not graph or not self._is_due(graph, freed) or not self._has_lane(graph):
                continue
            job, tried = self._job(graph, ledger), LastTry(self._asked(graph), graph.generation, freed)
            planning = self._writer.start(self._plan(graph, job, tried))
            if not _is_slow(graph):
                await asyncio.wait([planning], timeout=PATIENCE_SECONDS if len(self._slow) < 2 * SLOW_LANES else None)
            if planning.done():
                _copy_holding(graph.key, books.ledger, ledger)
                wasted += tried.seconds if tried.refusal else 0
            else:
                self._slow[planning] = graph.namespace
                planning.add_done_callback(self._leave_lane)
        return wasted

    def _asked(self, graph: Tracked) -> object:
        return graph.question, self._books.reshaped

    def _is_due(self, graph: Tracked, freed: int) -> bool:
        tried, busy = graph.tried, graph.firm is not None or graph.proposal or not graph.is_booked
        if graph.question is None or busy:
            return False
        changed = self._asked(graph) != tried.asked
        if time.time() < tried.not_before:  # A rest never keeps a running workload from being repaired.
            return changed and graph.placement is not None and not tried.hopeless
        may_fit_now = tried.refusal is not None and not tried.hopeless and tried.freed != freed
        return changed or may_fit_now or self._is_claiming(graph)

    def _has_lane(self, graph: Tracked) -> bool:
        return (graph.namespace not in self._slow.values() and len(self._slow) < SLOW_LANES) or not _is_slow(graph)

    def _is_overdue(self, graph: Tracked) -> bool:
        waits = graph.placement is None and graph.refusal is not None and not graph.tried.hopeless
        return waits and time.time() >= graph.rank.since + self._timeouts.starvation and bool(self._claimable(graph))

    def _is_claiming(self, graph: Tracked) -> bool:
        return graph is self._claimant and graph.placement is None and time.time() >= graph.claim.renew_at

    def _claimable(self, graph: Tracked) -> list[str]:
        """A claim is room held, so for pods that do not exist it expires like any reservation."""
        assert graph.held is not None
        lapsed = time.time() >= graph.claim.began + self._timeouts.reservation
        return [slot for slot in graph.held.gang if slot in graph.held.seats or not lapsed]

    def _job(self, graph: Tracked, snapshot: Ledger) -> Job:
        books, claimant, held, policy = self._books, self._claimant, graph.held, self._books.policy
        assert held is not None
        assert policy is not None
        request = Request(graph.key, held, graph.edit, graph.placement, graph.whole, books.nodes, policy, time.time())
        self._keeper.freeze(graph, request.kept(graph.edit or held))
        ledger = snapshot.copy()
        for key in (graph.key, (graph.key, LOOSE)):
            _copy_holding(key, books.ledger, ledger)
        if claimant and claimant.claim.loads and graph.placement is None and claimant.rank < graph.rank:
            ledger.hold(CLAIM, claimant.claim.loads)
        doubted = graph.placement is None and self._asked(graph) != graph.tried.asked
        claim_for = self._claimable(graph) if self._is_claiming(graph) else []
        departures = self._departures(ledger) if claim_for else []
        return Job(graph.uid, request, books.fabric, ledger, doubted, claim_for, departures)

    def _departures(self, ledger: Ledger) -> list[Hashable]:
        """Who is likely to leave first: those that said when, then the newest. Of strangers we know nothing."""
        graphs = self._books.graphs.values()
        placed: dict[Hashable, float] = {g.key: g.placement.placed_at.timestamp() for g in graphs if g.placement}

        def order(key: Hashable) -> tuple[bool, float, float]:
            return key == STRANGERS, ledger.holdings[key].end, -placed.get(key, math.inf)

        return sorted((key for key in ledger.holdings if key != RESIDENTS), key=order)

    def _leave_lane(self, planning: asyncio.Task[None]) -> None:
        del self._slow[planning]
        self._keeper.passed.set()

    async def _plan(self, graph: Tracked, job: Job, tried: LastTry) -> None:
        books, fabric = self._books, job.fabric
        try:
            result = await in_thread(answer, job)
            while fabric is not books.fabric:  # Nodes come and go all day: that must not undo every long solve.
                fabric = books.fabric
                booking = await in_thread(fabric.book, job.uid, result.outcome.placement)
                result = result._replace(booking=booking, claim=None)
            if books.policy and books.graphs.get(graph.key) is graph and job.request.current == graph.placement:
                self._take(graph, job, result, tried)
        except Exception as error:
            log.exception("cannot plan %s", graph.key)
            graph.fail(Verdict(Reason.FAILED, f"planning failed, as the operator's log explains: {error!r}"))
        graph.firm = None
        self._keeper.tend(graph.key)

    def _take(self, graph: Tracked, job: Job, result: Answer, tried: LastTry) -> None:
        outcome, claimed, now = result.outcome, result.claim, time.time()
        if outcome.oracle and not self._books.admits(graph.key, loads := self._loads(job.request, result.booking)):
            # Others were quicker. If that keeps happening, the room that it chose is the room to hold for it.
            tried.asked, tried.refusal, claimed = None, graph.refusal or (OVERTAKEN if _is_slow(graph) else None), loads
            graph.tried = tried
        else:
            tried.refusal, tried.hopeless, tried.seconds = outcome.refusal, result.hopeless, result.seconds
            if outcome.refusal and result.seconds > SLOW_SECONDS:
                tried.not_before = now + REST_FACTOR * result.seconds
            if outcome.placement != graph.placement:
                tried.asked = None  # If the same question comes up again, this answer has been lost.
            graph.tried, graph.ending, graph.resting = tried, None, False
            if outcome.placement or outcome.refusal:
                graph.propose(result.booking)
            else:
                graph.let_go(FINISHED if job.request.held.finished else EXPIRED, now)
            self._count(result)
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

    def _count(self, result: Answer) -> None:
        outcome, instruments = result.outcome, self._writer.instruments
        if outcome.oracle:
            instruments.placement_seconds.labels(outcome.oracle).observe(outcome.seconds)
        if outcome.oracle or outcome.refusal:
            instruments.placements.labels("placed" if outcome.oracle else "refused").inc()


def _copy_holding(key: Hashable, source: Ledger, target: Ledger) -> None:
    if key not in source.holdings:
        target.release(key)
    elif source.holdings[key] is not target.holdings.get(key):
        target.hold(key, source.held_by(key), source.holdings[key].end)


def _is_slow(graph: Tracked) -> bool:
    draft = graph.edit or graph.held
    assert draft is not None
    return (graph.refusal is not None and graph.tried.seconds > SLOW_SECONDS) or takes_long(draft)
