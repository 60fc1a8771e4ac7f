"""Offline GraphMap (§2): all workloads, with their arrivals and durations, are known beforehand.

1. Start from the online plan, and try to make room for what it refused (`descent`).
2. Prove a lower bound on a relaxation that can be priced exactly (`bound`).
3. Search on the optimum Λ. For each guess, solve the configuration LP by column generation with the oracles as
   pricing (`configuration`), and round it at random (`rounding`).
4. Improve the best plan so far by placing a few workloads anew at a time (`descent`).
5. With prices, take the better of that plan and the first by `online.objective`, and lower its bill in the same way.

Each step keeps a plan only if it is better, so the result is never worse than the online plan: it places those
workloads and more, or the same ones no worse by the objective. Effort is counted in work, never in seconds.
"""

from collections.abc import Sequence

import numpy as np

from graphmap.errors import InvalidInput
from graphmap.model.ledger import Ledger, unflatten
from graphmap.offline.bound import CLOSE, lower_bound
from graphmap.offline.configuration import ConfigurationLP, Verdict
from graphmap.offline.descent import admit_refused, descend, economise
from graphmap.offline.mapper import Mapper
from graphmap.offline.rounding import round_and_repair
from graphmap.offline.schedule import Column, Schedule
from graphmap.offline.timeline import Timeline
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import Outcome, Plan, Progress, replay

__all__ = ["plan_offline"]

GUESSES = 4
ROUNDS = 12
"""The most rounds of column generation for one guess. Each prices every workload once."""


def plan_offline(ledger: Ledger, arrivals: Sequence[Arrival], policy: Policy, progress: Progress | None = None) -> Plan:
    """Plan all arrivals together. The lower bound is on max(link, node_weight × node) congestion, for those placed."""
    if any(arrival.keep or arrival.replaces is not None for arrival in arrivals):
        raise InvalidInput("an offline plan places every workload afresh, so none can keep or replace a mapping")
    mapper = Mapper(ledger.substrate, arrivals, policy, progress)
    online = replay(ledger, arrivals, policy, lambda _done, _total: mapper.spend(1))
    schedule = Schedule(Timeline(ledger, arrivals, policy))
    for index, outcome in enumerate(online.outcomes):
        if outcome.solution:
            schedule.put(index, mapper.column(index, outcome.solution))
    schedule.timeline.tolerate(schedule.load)

    random = np.random.default_rng(policy.seed)
    admit_refused(schedule, mapper, random, share=0.3)
    bound = lower_bound(schedule, arrivals)
    start, has_prices = schedule.with_columns(schedule.columns), ledger.substrate.link_price.any()
    schedule, bound = _search_on_the_optimum(schedule, bound, mapper, random, share=0.3)
    schedule = descend(schedule, bound, mapper, random, share=0.3 if has_prices else 1)
    if has_prices:
        schedule = economise([start, schedule], mapper, random)
    mapper.spend(mapper.budget)  # The progress bar ends full.

    outcomes = [
        Outcome(column.solution if column else None, None if column else first.refusal, first.seconds + seconds)
        for column, first, seconds in zip(schedule.columns, online.outcomes, mapper.seconds, strict=True)
    ]
    return Plan(outcomes, unflatten(ledger.substrate, schedule.load.max(axis=0)), min(bound, schedule.peak()))


def _search_on_the_optimum(
    best: Schedule, bound: float, mapper: Mapper, random: np.random.Generator, share: float
) -> tuple[Schedule, float]:
    """Bisect on Λ. A guess that fails steers the search; it raises the bound only if the failure is a proof."""
    pool: list[list[Column]] = [[column] if column else [] for column in best.columns]
    low, high, stop = bound, best.peak(), mapper.mark(share)
    for left in range(GUESSES, 0, -1):
        if high <= low * CLOSE:
            break
        guess, until = (low + high) / 2, mapper.spent + (stop - mapper.spent) / left
        room = best.timeline.folded(best.timeline.room(guess), mapper.substrate)
        lp = ConfigurationLP(room, best.busiest_epochs(), best.spans(), pool)
        verdict = Verdict.OPEN
        for _ in range(ROUNDS):
            if verdict is Verdict.OPEN and mapper.spent < until:
                verdict = lp.generate(mapper.price)
        if verdict is Verdict.INFEASIBLE:
            bound = guess
        elif (rounded := round_and_repair(best, lp.solution(), mapper, random)) and rounded.peak() < best.peak():
            best = rounded
        low, high = (low, guess) if verdict is Verdict.FEASIBLE else (guess, high)
        high = min(high, best.peak())
    return best, bound
