"""What jobs sent in their last runs, so that the next run can be placed before it has sent anything.

A figure rises and then falls as the window passes over a run, so a run's figure is the highest that it had.
"""

from __future__ import annotations

import heapq
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphmap.cluster.owners import Owner
from graphmap.measured.figures import LONG_RUNNING, Figures, Rate

MAX_RUNS = 20_000
"""The most pairs of workloads that are remembered. The pairs that ran longest ago are forgotten first."""
LONGEST_RUN = 24 * 3600
"""Runs that follow each other with no pause count as one, for up to this many seconds."""

_RUN_NAME = re.compile(r"-([0-9]{8,10}|[bcdfghjklmnpqrstvwxz2456789]{5})(?=-|$)")
"""What a CronJob or `generateName` adds to a name."""


class _Run(NamedTuple):
    last_seen: float
    peak: float
    start: float
    earlier_peak: float
    """The peak of the previous run."""


class LastRuns:
    """The highest rates of each job's last run. The object is immutable, so threads may share it."""

    def __init__(self, runs: Mapping[tuple[Owner, Owner], _Run] = {}, time: float = 0.0) -> None:
        self._time = time
        self._figures = Figures.of(
            (*pair, max(run.peak, run.earlier_peak) if run.last_seen == time else run.peak)
            for pair, run in runs.items()
        )
        self._runs = np.array([runs[sender, receiver] for sender, receiver, _ in self._figures], float)
        """A `_Run` as a row for each of the figures."""

    def after(self, figures: Figures, now: float) -> LastRuns:
        """A copy that has taken in these newer figures."""
        runs = {each[:2]: _Run(*run) for each, run in zip(self._figures, self._runs.tolist(), strict=True)}
        lasting = {owner: _lasting_name(owner) for owner in figures.seen}
        for sender, receiver, rate in _of_jobs(figures):
            run = runs.get(pair := (lasting[sender], lasting[receiver]))
            if run and run.last_seen >= self._time and now - run.start < LONGEST_RUN:
                runs[pair] = _Run(now, max(run.peak, rate), run.start, run.earlier_peak)
            else:
                runs[pair] = _Run(now, rate, now, run.peak if run else 0.0)
        return LastRuns(dict(heapq.nlargest(MAX_RUNS, runs.items(), key=lambda item: item[1])), now)

    def exchanged_with(
        self, owners: Iterable[Owner], owners_in: Callable[[str], Iterable[Owner]]
    ) -> dict[Owner, float]:
        """Like `Figures.exchanged_with`, for the last runs of these owners."""
        return self._figures.exchanged_with(map(_lasting_name, owners), owners_in)

    def beside(self, figures: Figures, owners: Sequence[Owner | None]) -> Figures:
        """The figures among these pods' owners. Where a job's last run sent more, that counts."""
        found, named = figures.among(owners), {_lasting_name(owner): owner for owner in owners if owner}
        more = [
            (named[first], named[second], rate - found.rate(named[first], named[second]))
            for first, second, rate in _of_jobs(self._figures.among(named))
        ]
        return Figures.of([*((owner, owner, 0.0) for owner in found.seen), *found, *more]) if more else found


def _of_jobs(figures: Figures) -> Iterator[Rate]:
    return (each for each in figures if not (each[0].kind in LONG_RUNNING and each[1].kind in LONG_RUNNING))


def _lasting_name(owner: Owner) -> Owner:
    """The owner's name without the suffix that differs between the runs of a job."""
    if owner.kind in (*LONG_RUNNING, ""):
        return owner
    return Owner(owner.namespace, "Job" if owner.kind == "CronJob" else owner.kind, _RUN_NAME.sub("", owner.name))
