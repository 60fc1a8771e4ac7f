"""The offline planner's calls to the oracles, with its budget and its progress."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphmap.arrays import Floats
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import unflatten
from graphmap.model.loads import loads_of
from graphmap.model.substrate import Substrate
from graphmap.offline.configuration import Priced
from graphmap.offline.schedule import Column, Schedule
from graphmap.online.cheaper import refined
from graphmap.online.costs import with_prices
from graphmap.online.objective import nearly_full
from graphmap.online.place import Arrival, Policy
from graphmap.online.potential import UNDERFLOW, importance
from graphmap.online.replay import Progress
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.registry import oracle_named, solve

CALLS_PER_WORKLOAD = 120
MAX_CALLS = 3000
"""The most calls in a plan's budget. A quick oracle on a small substrate, at 10 to 20 ms, counts as one call."""

STEPS_PER_CALL = 3e6
NODES_PER_CALL = 500
PODS_PER_CALL = 24


class Mapper:
    def __init__(
        self, substrate: Substrate, arrivals: Sequence[Arrival], policy: Policy, progress: Progress | None
    ) -> None:
        self.substrate, self.arrivals, self.policy, self._progress = substrate, arrivals, policy, progress
        self.budget = len(arrivals) + min(CALLS_PER_WORKLOAD * len(arrivals), MAX_CALLS)
        self.spent = 0.0
        self.seconds = [0.0] * len(arrivals)
        self._calls = 0

    def spend(self, calls: float) -> None:
        self.spent += calls
        if self._progress:
            self._progress(min(int(self.spent), self.budget), self.budget)

    def mark(self, share: float) -> float:
        """What `spent` will be once this share of the rest is gone."""
        return self.spent + share * (self.budget - self.spent)

    def column(self, index: int, solution: Solution) -> Column:
        workload = self.arrivals[index].as_counted(self.substrate, solution.mapping)
        return Column.of(loads_of(self.substrate, workload, solution.mapping), solution)

    def price(self, index: int, costs: Floats, room: Floats) -> Priced:
        """Solve the dual's separation problem, which is SingleMap. Only an exact answer or a proof bounds its cost."""
        try:
            solution = self._solve(index, costs, room, None)
        except (NoPlacement, Unsupported) as refusal:
            return Priced(None, math.inf if isinstance(refusal, NoPlacement) and refusal.proven else 0.0)
        return Priced(self.column(index, solution), solution.cost if solution.guarantee is Guarantee.EXACT else 0.0)

    def insert(
        self, schedule: Schedule, index: int, steepness: float, ceiling: float = math.inf, most: Floats | None = None
    ) -> bool:
        """Map a workload that is not placed, on the exponential potential of all the others, past and future.

        With `most`, the highest load by epoch and element, the bill comes before the potential.
        """
        span, room, full = schedule.timeline.spans[index], schedule.room_for(index, ceiling), None
        congestion = schedule.congestion(span)
        weights = np.exp(steepness * (congestion - congestion.max(initial=0))).mean(axis=0).clip(UNDERFLOW)
        weights, growth = weights * importance(self.substrate), steepness * schedule.timeline.weight
        if most is not None:
            room = np.minimum(room, (most[span] - schedule.load[span]).min(axis=0).clip(0))
            full = math.exp(steepness * (nearly_full(self.policy.max_congestion) - congestion.max(initial=0)))
        try:
            solution = self._solve(index, weights * growth, room, growth, full)
        except (NoPlacement, Unsupported):
            return False
        schedule.put(index, self.column(index, solution))
        return True

    def _solve(
        self, index: int, costs: Floats, room: Floats, growth: Floats | None, full: float | None = None
    ) -> Solution:
        """`full` is the weight of a nearly full link, if prices are to count."""
        substrate, arrival, started = self.substrate, self.arrivals[index], time.perf_counter()
        self._calls += 1
        problem = Problem(
            substrate,
            arrival.workload,
            unflatten(substrate, costs),
            unflatten(substrate, room),
            None if growth is None else unflatten(substrate, growth),
            self.policy.seed + self._calls,
        )
        name = arrival.oracle or self.policy.oracle
        size = len(substrate.nodes) // NODES_PER_CALL + len(arrival.workload.pods) // PODS_PER_CALL
        self.spend(1 + size + _steps(name, problem) // STEPS_PER_CALL)
        try:
            if full is None or problem.growth is None:
                return solve(problem, name)
            prices, rates = with_prices(substrate, problem.costs, problem.growth, full)
            self.spend(1 + size)
            return refined(problem, solve(replace(problem, costs=prices, growth=rates), name))
        finally:
            self.seconds[index] += time.perf_counter() - started


def _steps(name: str, problem: Problem) -> float:
    """The steps that an oracle says it needs, or 0 for `auto` and `search`, which keep to a small budget."""
    oracle = oracle_named(name)
    if hasattr(oracle, "work") and problem.workload.pods and not oracle.objection(problem):
        return float(oracle.work(problem))
    return 0.0
