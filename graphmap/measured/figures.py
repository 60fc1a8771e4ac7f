"""Measured rates between workloads, and how the names that a source gives are matched to pods' owners.

The rates are kept in arrays. So a large set passes quickly between processes, and work on it leaves the interpreter to
other threads.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.owners import Owner

LONG_RUNNING = ("Deployment", "StatefulSet", "DaemonSet")
"""The kinds of owner that are not jobs."""

Rate = tuple[Owner, Owner, float]
"""The sender, the receiver, and bits per second."""


class Pairs(NamedTuple):
    """Each pair of workloads that talks, once."""

    ends: Ints
    forth: Floats
    back: Floats
    """The rate from the second end to the first. A workload's traffic to itself has no known direction, and has 0."""

    @property
    def figure(self) -> Floats:
        """The rate of the busier direction."""
        return np.maximum(self.forth, self.back)

    @property
    def two_way(self) -> Floats:
        return self.forth + self.back

    def only(self, rows: Bools | slice) -> Pairs:
        return Pairs(self.ends[rows], self.forth[rows], self.back[rows])


@dataclass(frozen=True, eq=False)
class Figures:
    seen: Sequence[Owner] = ()
    """The workloads that the source reports on, even if they are idle."""
    ends: Ints = field(default_factory=lambda: np.empty((0, 2), np.int64))
    """Each sender and receiver, as positions in `seen`. The rows are sorted, and no two are the same."""
    rates: Floats = field(default_factory=lambda: np.empty(0))
    """Bits per second for each row of `ends`. All are positive."""
    warnings: Sequence[str] = ()
    """Why the figures may be incomplete."""

    @classmethod
    def of(cls, rates: Iterable[Rate]) -> Figures:
        """Add up the rates of each sender and receiver. A rate that is not positive only marks the two as seen."""
        numbers: dict[Owner, int] = {}
        ends, values = [], []
        for *owners, rate in rates:
            ends += [numbers.setdefault(owner, len(numbers)) for owner in owners]
            values.append(rate)
        return cls._summed(list(numbers), np.array(ends, np.int64).reshape(-1, 2), np.array(values, float))

    @classmethod
    def _summed(cls, seen: Sequence[Owner], ends: Ints, rates: Floats) -> Figures:
        keys, row = np.unique(ends[rates > 0] @ np.array([len(seen), 1]), return_inverse=True)
        return cls(seen, np.column_stack(np.divmod(keys, len(seen))), np.bincount(row, rates[rates > 0]).astype(float))

    def __iter__(self) -> Iterator[Rate]:
        for sender, receiver, rate in zip(*self.ends.T.tolist(), self.rates.tolist(), strict=True):
            yield self.seen[sender], self.seen[receiver], rate

    def rate(self, sender: Owner, receiver: Owner) -> float:
        return self._rates.get((sender, receiver), 0.0)

    def pairs(self) -> Pairs:
        """Each pair that talks, with its rates in both directions. The pairs' ends are positions in `seen`."""
        weights, (first, second) = np.array([len(self.seen), 1]), self.ends.T
        row, reverse = _matches(self.ends[:, ::-1] @ weights, self.ends @ weights)
        back = np.zeros_like(self.rates)
        back[row] = self.rates[reverse] * (row != reverse)
        return Pairs(self.ends, self.rates, back).only((back == 0) | (first < second))

    def reports_on(self, owner: Owner | None) -> bool:
        return owner is not None and any(name in self._numbers for name in _names_of(owner))

    def has_measured(self, first: Owner | None, second: Owner | None) -> bool:
        """Whether two workloads have a figure, or are services that are known not to talk.

        Silence says less about a job, or a workload's own pods. Those may use RDMA, which no source sees.
        """
        if not (first and second):
            return False
        known = first != second and all(each in self._numbers and each.kind in LONG_RUNNING for each in (first, second))
        return known or bool(self.rate(first, second) or self.rate(second, first))

    def among(self, owners: Iterable[Owner | None]) -> Figures:
        """The figures between these pods' owners, under the owners' own names.

        A name that stands for several owners is shared by their numbers of pods.
        """
        pods, numbers = Counter(filter(None, owners)), self._numbers
        names = {owner: [numbers[name] for name in _names_of(owner) if name in numbers] for owner in pods}
        seen = [owner for owner in pods if names[owner]]
        uses = sorted((name, number, pods[owner]) for number, owner in enumerate(seen) for name in names[owner])
        name, owner, size = np.array(uses, np.int64).reshape(-1, 3).T
        share = size / np.bincount(name, size)[name]
        sender, row = _matches(name, self._senders)
        kept, receiver = _matches(self.ends[row, 1], name)
        sender, row = sender[kept], row[kept]
        ends = np.column_stack([owner[sender], owner[receiver]])
        return self._summed(seen, ends, self.rates[row] * share[sender] * share[receiver])

    @cached_property
    def _numbers(self) -> dict[Owner, int]:
        return {owner: number for number, owner in enumerate(self.seen)}

    @cached_property
    def _senders(self) -> Ints:
        """The first column of `ends`, which would otherwise be copied for each search."""
        return np.ascontiguousarray(self.ends[:, 0])

    @cached_property
    def _rates(self) -> dict[tuple[Owner, Owner], float]:
        return {(sender, receiver): rate for sender, receiver, rate in self}


def _matches(values: Ints, ascending: Ints) -> tuple[Ints, Ints]:
    """Every pair of positions at which the two arrays have the same number."""
    first = np.searchsorted(ascending, values)
    counts = np.searchsorted(ascending, values, side="right") - first
    left = np.repeat(np.arange(len(values)), counts)
    return left, np.arange(len(left)) + (first + counts - np.cumsum(counts))[left]


def _names_of(owner: Owner) -> Iterator[Owner]:
    """The names that sources may give a workload. Some give no kind, and some name the owner of a Job."""
    namespace, kind, name = owner
    yield owner
    yield Owner(namespace, "", name)
    if kind == "Job" and (scheduled := re.fullmatch(r"(.+)-[0-9]{8,10}", name)):
        yield Owner(namespace, "CronJob", scheduled[1])
        yield Owner(namespace, "", scheduled[1])
    elif kind == "Job" and (words := name.split("-"))[-1].isdigit():
        yield from (Owner(namespace, "JobSet", "-".join(words[:count])) for count in range(1, len(words) - 1))
