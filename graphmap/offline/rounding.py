"""From the configuration LP to a plan: each workload draws a column by its share, as in §2.

The paper allows the draws to overfill a node by a logarithmic factor. Kubernetes does not, so the best of several
draws is repaired: a workload whose column no longer fits is mapped anew around the others.
"""

import numpy as np

from graphmap.offline.descent import GAMMA, heaviest_first
from graphmap.offline.mapper import Mapper
from graphmap.offline.schedule import Column, Schedule
from graphmap.oracles.paths import pick_at_random

DRAWS = 32


def round_and_repair(
    schedule: Schedule, mixtures: dict[int, list[tuple[Column, float]]], mapper: Mapper, random: np.random.Generator
) -> Schedule | None:
    """Draw a plan from the LP and repair it, or return None. A workload that the LP left out tries its old mapping."""
    if not mixtures:
        return None
    limit, trial = schedule.timeline.limit(np.inf), schedule.with_columns(schedule.columns)
    draws = []
    for _ in range(DRAWS):
        for index, mixture in mixtures.items():
            trial.put(index, mixture[pick_at_random(random, np.array([share for _, share in mixture]))][0])
        draws.append((np.count_nonzero(trial.load > limit), trial.peak(), list(trial.columns)))
    drawn = min(draws, key=lambda draw: draw[:2])[2]

    repaired, misfits, ceiling = Schedule(schedule.timeline), [], schedule.peak()
    for index in heaviest_first(mapper, schedule.spans()):
        if (column := drawn[index]) and column.fits(repaired.room_for(index, ceiling)):
            repaired.put(index, column)
        else:
            misfits.append(index)
    return repaired if all(mapper.insert(repaired, index, GAMMA / ceiling, ceiling) for index in misfits) else None
