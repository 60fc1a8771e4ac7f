"""Local search on whole plans: take a few workloads out, and map them anew with all the others in view.

The search is not in the paper. It lowers the potential of §3, which falls when any busy element is relieved and not
only the busiest. One workload alone can seldom move in a full cluster, so its neighbours are taken out with it.
"""

import math
from collections.abc import Iterable

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.model.bill import HOURS_IN_A_MONTH
from graphmap.model.ledger import flatten, unflatten
from graphmap.model.loads import Loads
from graphmap.offline.bound import CLOSE
from graphmap.offline.mapper import Mapper
from graphmap.offline.schedule import Column, Schedule
from graphmap.online.objective import Standing, is_better, nearly_full, standing
from graphmap.online.potential import importance
from graphmap.oracles.paths import distances, pick_at_random

GAMMA = 8.0
"""The potential's γ. It is steeper than online, where room must be kept for workloads yet unknown."""

MAX_NEIGHBOURS = 6
CENTRES = 8
PATIENCE = 40
"""The descent stops after this many moves for each workload without a lower peak."""


def heaviest_first(mapper: Mapper, indices: Iterable[int]) -> list[int]:
    return sorted(indices, key=lambda index: -mapper.arrivals[index].workload.bandwidth.sum())


def admit_refused(schedule: Schedule, mapper: Mapper, random: np.random.Generator, share: float) -> None:
    """Place what the online plan refused, where moving others makes room for it."""
    timeline, stop = schedule.timeline, mapper.mark(share)
    waiting = [
        index
        for index, span in enumerate(timeline.spans)
        if not schedule.columns[index] and mapper.spent < stop
        if mapper.price(index, timeline.weight, timeline.room(math.inf, span).min(axis=0)).column
    ]
    for _ in range(PATIENCE):
        for index in waiting:
            if not schedule.columns[index] and mapper.spent < stop:
                # A steep potential spreads the pods out, and can leave no node with room for a large one.
                steepness = GAMMA / (schedule.peak() or 1.0) * random.random()
                _remap(schedule, _with_neighbours(schedule, index, mapper, random), mapper, steepness, math.inf)


def descend(start: Schedule, bound: float, mapper: Mapper, random: np.random.Generator, share: float) -> Schedule:
    schedule, best, least, idle = start.with_columns(start.columns), start.columns, start.peak(), 0
    placed, stop = list(start.spans()), mapper.mark(share)
    for order in (heaviest_first, _largest_first):
        if schedule.peak() > bound * CLOSE:
            _improve(schedule, order(mapper, placed), mapper, schedule.peak())
    while True:
        if (peak := schedule.peak()) * SLACK < least:
            best, least, idle = list(schedule.columns), peak, 0
        if least <= bound * CLOSE or mapper.spent >= stop or idle > PATIENCE * len(placed):
            return start.with_columns(best)
        idle += 1
        index = placed[pick_at_random(random, _blame(schedule, placed, peak))]
        ceiling = peak if random.random() < 0.7 else random.uniform(bound, peak)
        _improve(schedule, _with_neighbours(schedule, index, mapper, random), mapper, ceiling)


def economise(starts: Iterable[Schedule], mapper: Mapper, random: np.random.Generator) -> Schedule:
    """Lower the bill of the plan that is best by `online.objective`, and then its congestion. No link is filled."""
    schedule = min(starts, key=lambda each: (_standing(each, mapper), each.peak()))
    substrate, placed, idle = mapper.substrate, list(schedule.spans()), 0
    tolerated = nearly_full(mapper.policy.max_congestion)
    bearable = flatten(Loads(tolerated * substrate.arc_capacity, np.full_like(substrate.node_capacity, math.inf)))
    while mapper.spent < mapper.budget and idle < PATIENCE * len(placed):
        before, peak = _standing(schedule, mapper), schedule.peak()
        indices = _with_neighbours(schedule, int(random.choice(placed)), mapper, random)
        old = _remap(schedule, indices, mapper, GAMMA / max(peak, tolerated), math.inf, schedule.load.clip(bearable))
        after = _standing(schedule, mapper)
        idle = 0 if is_better(after, before, schedule.peak() * SLACK < peak) else idle + 1
        if not is_better(after, before, schedule.peak() <= peak * SLACK):
            _restore(schedule, old)
    return schedule.with_columns(schedule.columns)


def _standing(schedule: Schedule, mapper: Mapper) -> Standing:
    """The excess is that of each link's highest load. The bill is for each workload's stay, up to a month of it."""
    substrate, limit, mean = mapper.substrate, mapper.policy.max_congestion, np.zeros(schedule.load.shape[1])
    for arrival, column in zip(mapper.arrivals, schedule.columns, strict=True):
        if column:
            mean[column.elements] += column.amounts * min(arrival.duration / (3600 * HOURS_IN_A_MONTH), 1)
    highest, paid = (
        standing(substrate, unflatten(substrate, x).link, limit) for x in (schedule.load.max(axis=0), mean)
    )
    return Standing(highest.excess, paid.bill)


def _improve(schedule: Schedule, indices: list[int], mapper: Mapper, ceiling: float) -> None:
    peak = schedule.peak()
    before = _terms(schedule, peak).sum()
    old = _remap(schedule, indices, mapper, GAMMA / peak, ceiling)
    if _terms(schedule, peak).sum() > before * SLACK and schedule.peak() * SLACK >= peak:
        _restore(schedule, old)


def _remap(
    schedule: Schedule, indices: list[int], mapper: Mapper, steepness: float, ceiling: float, most: Floats | None = None
) -> dict[int, Column | None]:
    """Map the workloads anew in this order, or else leave them all as they were. Returns their old columns."""
    old = {index: schedule.columns[index] for index in indices}
    _restore(schedule, dict.fromkeys(indices))
    if not all(mapper.spent < mapper.budget and mapper.insert(schedule, i, steepness, ceiling, most) for i in indices):
        _restore(schedule, old)
    return old


def _restore(schedule: Schedule, columns: dict[int, Column | None]) -> None:
    for index, column in columns.items():
        schedule.put(index, column)


def _terms(schedule: Schedule, peak: float) -> Floats:
    return np.exp(GAMMA / peak * schedule.congestion()) * importance(schedule.timeline.substrate)


def _blame(schedule: Schedule, placed: list[int], peak: float) -> Floats:
    """For each workload, the term of the busiest element that it loads."""
    spans, weight, blame = schedule.timeline.spans, schedule.timeline.weight, np.zeros(len(placed))
    for number, index in enumerate(placed):
        if column := schedule.columns[index]:
            blame[number] = (schedule.load[spans[index], column.elements] * weight[column.elements]).max(initial=0)
    return np.exp(GAMMA / peak * blame)


def _with_neighbours(schedule: Schedule, index: int, mapper: Mapper, random: np.random.Generator) -> list[int]:
    """The workload and a few that run during its stay, near its own nodes or near any, in an order to map them in."""
    substrate, own = mapper.substrate, schedule.timeline.spans[index]
    others = [
        other
        for other, span in schedule.spans().items()
        if other != index and span.start < own.stop and own.start < span.stop
    ]
    nodes, anywhere = _nodes(schedule, index), [int(random.integers(len(substrate.nodes)))]
    centres = (nodes, nodes + anywhere, anywhere)[random.integers(3)] or anywhere
    every_hop = np.ones(substrate.arc_capacity.size)
    hops = np.min([distances(substrate, every_hop, int(node)) for node in random.choice(centres, CENTRES)], axis=0)
    others.sort(key=lambda other: hops[_nodes(schedule, other)].min(initial=math.inf) + 3 * random.random())
    chosen = [index, *others[: random.integers(MAX_NEIGHBOURS + 1)]]
    return (chosen, heaviest_first(mapper, chosen), _largest_first(mapper, chosen))[random.integers(3)]


def _largest_first(mapper: Mapper, indices: Iterable[int]) -> list[int]:
    return sorted(indices, key=lambda index: -len(mapper.arrivals[index].workload.pods))


def _nodes(schedule: Schedule, index: int) -> list[int]:
    column, numbers = schedule.columns[index], schedule.timeline.substrate.device_index
    return [numbers[node] for node in column.solution.mapping.nodes.values()] if column and column.solution else []
