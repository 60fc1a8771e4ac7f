"""A plan in which a workload that does not fit waits, under the operator's own queue. Nothing is preempted."""

import math
from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.cluster.workloads import Graph
from graphmap.compiled import start_runtime
from graphmap.files.manifests import Arriving
from graphmap.model.ledger import HolderKind
from graphmap.online.replay import highest
from graphmap.planning.placing import PlacementRequest, PlacementResult
from graphmap.planning.priorities import priority_of
from graphmap.planning.queue import Offer, Queue
from graphmap.planning.refusals import diagnose
from graphmap.planning.simulation import PlanOptions, PlanReport, PlanRow, Simulation, arrival_steps
from graphmap.planning.situation import Situation
from graphmap.planning.waiting import Rank, Waiting
from graphmap.spec.status import Phase


class Wait(NamedTuple):
    """Times are in seconds after the plan's start."""

    arrival: float
    start: float | None
    """None if the workload never starts."""


class Period(NamedTuple):
    """The time between two events."""

    seconds: float
    use: Floats
    """By resource: the share of all nodes' capacity that is taken."""
    congestion: float
    """That of the busiest link."""
    has_waiting: bool
    """Whether a workload waits that could fit."""


@dataclass(frozen=True)
class QueueReport:
    plan: PlanReport
    waits: list[Wait]
    """For each row of the plan."""
    periods: list[Period]
    """From the plan's start to the last arrival or known end."""

    def use(self, while_waiting: bool = False) -> dict[str, float]:
        """Returns each resource's mean use, or nothing if no such time passes."""
        if not (periods := [each for each in self.periods if each.has_waiting or not while_waiting]):
            return {}
        mean = np.average([each.use for each in periods], axis=0, weights=[each.seconds for each in periods])
        substrate = self.plan.substrate
        present = substrate.node_capacity.sum(axis=0)
        return {name: float(mean[index]) for index, name in enumerate(substrate.resources) if present[index]}


def plan_queued(
    situation: Situation,
    arriving: Sequence[Arriving],
    options: PlanOptions,
    queue: Queue,
    run_times: Mapping[str, float] = {},
) -> QueueReport:
    """Graphs that wait in the cluster are in the queue too. `run_times` has any that end before their duration."""
    start_runtime()
    return _QueueSimulation(situation, arriving, options, queue, run_times).run()


class _QueueSimulation:
    def __init__(
        self,
        situation: Situation,
        arriving: Sequence[Arriving],
        options: PlanOptions,
        queue: Queue,
        run_times: Mapping[str, float],
    ) -> None:
        self._situation, self._arriving, self._queue, self._run_times = situation, arriving, queue, run_times
        self._simulation = Simulation(situation, [each.graph for each in arriving], options)
        self._progress, self._now = options.progress, situation.time
        self._graphs = {each.graph.key: each.graph for each in arriving}
        self._ranks: dict[str, Rank] = {}
        self._rows: dict[str, PlanRow] = {}
        self._starts: dict[str, float] = {}
        self._early_ends: dict[str, float] = {}
        self._waiting: set[str] = set()
        self._ledger = self._simulation.usage.ledger
        self._before = self._peak = self._ledger.total()
        self._offer: Offer | None = None

    def run(self) -> QueueReport:
        steps, periods, start = deque(arrival_steps(self._arriving)), [], self._situation.time
        for key, stored in self._situation.stored.items():
            if stored.status.phase is Phase.PENDING and key not in self._graphs:
                self._graphs[key] = stored.graph
                self._join(stored.graph, min(datetime.fromisoformat(stored.graph.created).timestamp(), start))
        while True:
            self._release_ended()
            self._serve()
            while steps and start + steps[0][0] <= self._now:
                _, number, components = steps.popleft()
                self._simulation.add_pods(graph := self._arriving[number].graph, components)
                self._join(graph, self._now)
                self._serve()
            ends = (each.end for holder, each in self._ledger.holdings.items() if holder.kind is HolderKind.WORKLOAD)
            then = min([start + steps[0][0] if steps else math.inf, *ends, *self._early_ends.values()])
            if then == math.inf:
                break
            then = min(then, self._queue.next_starvation(self._now))
            periods.append(self._period(then - self._now))
            self._now = then
        waits = [
            Wait(self._ranks[key].since - start, self._starts[key] - start if key in self._starts else None)
            for key in self._graphs
        ]
        rows = [self._row(key) for key in self._graphs]
        return QueueReport(PlanReport(self._ledger.substrate, rows, self._before, self._peak), waits, periods)

    def _release_ended(self) -> None:
        ended = self._simulation.advance_to(self._now - self._situation.time)
        for key in [key for key, end in self._early_ends.items() if end <= self._now]:
            self._simulation.end(key)
            del self._early_ends[key]
            ended.add(key)
        for key in ended:
            self._waiting.discard(key)
            self._queue.remove(key)
            self._queue.room_freed()

    def _join(self, graph: Graph, since: float) -> None:
        request, first = self._simulation.request_for(graph), self._ranks.get(graph.key)
        since, number = (first.since, first.first_version) if first else (since, len(self._ranks))
        self._ranks[graph.key] = Rank(-priority_of(request.newest), True, since, number, graph.key)
        self._put(request, is_new=True)

    def _put(self, request: PlacementRequest, is_new: bool = False) -> None:
        placement, allocation = request.current, request.allocation
        waits = is_new or placement is None or request.edit or allocation.differs_from(placement)
        self._queue.put(self._ranks[request.key], Waiting.of(allocation, request.edit, placement) if waits else None)
        (self._waiting.add if waits else self._waiting.discard)(request.key)

    def _offered(self) -> Offer:
        self._offer = self._offer or Offer(self._ledger, self._queue.releases)
        return self._offer

    def _serve(self) -> None:
        """Cycles, until nothing more is due."""
        has_changed = True
        while has_changed:
            self._offer, releases = None, self._queue.releases
            placed = [self._solve(key) for key in self._queue.turns(self._offered, lambda: self._now)]
            has_changed = any(placed) or releases != self._queue.releases

    def _solve(self, key: str) -> bool:
        """One turn. Returns whether the workload's placement has changed."""
        simulation, graph, now = self._simulation, self._graphs[key], self._now
        request, (turn, attempt) = simulation.request_for(graph), self._queue.begin(key, self._offered(), now)
        result = simulation.solve(request, ledger := simulation.ledger_for(request, turn.held))
        answer, has_changed = diagnose(request, ledger, turn, result), result.placement != request.current
        attempt = attempt._replace(answer=answer, inputs=None if has_changed else attempt.inputs)
        self._queue.record(key, attempt, now)
        if turn.hold_for:
            self._queue.hold(key, answer.held, attempt, now)
        result = result._replace(refusal=answer.refusal)
        self._rows[key] = row = simulation.row_for(graph, request, [result], self._rows.get(key))
        if has_changed:
            self._offer, self._peak = None, highest(self._peak, self._ledger.total())
        if has_changed or not answer.refusal:
            self._put(simulation.request_for(graph))
        if row.outcome.solution and key not in self._starts:
            self._starts[key] = now
            if key in self._run_times:
                self._early_ends[key] = now + self._run_times[key]
            if self._progress:
                self._progress(len(self._starts), len(self._graphs))
        return has_changed

    def _row(self, key: str) -> PlanRow:
        """A workload that never had a turn of its own has the refusal of an alike one."""
        if key in self._rows:
            return self._rows[key]
        graph, refusal = self._graphs[key], self._queue.last_attempt(key).answer.refusal
        return self._simulation.row_for(
            graph, self._simulation.request_for(graph), [PlacementResult(None, refusal)], None
        )

    def _period(self, seconds: float) -> Period:
        substrate, loads = self._ledger.substrate, self._ledger.total()
        capacity = substrate.node_capacity.sum(axis=0)
        use = np.divide(loads.node.sum(axis=0), capacity, out=np.zeros_like(capacity), where=capacity > 0)
        has_waiting = any(not self._queue.last_attempt(key).answer.unresolvable for key in self._waiting)
        return Period(seconds, use, loads.peaks(substrate)[0], has_waiting)
