"""Measured rates between workloads, and how the names that a source gives are matched to pods' owners.

The rates are kept in arrays. So a large set passes quickly between processes, and work on it leaves the interpreter to
other threads.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.owners import Owner

LONG_RUNNING = ("Deployment", "StatefulSet", "DaemonSet", "Rollout")
"""The kinds of owner that are not jobs."""
_CLIMBED = ("Deployment", "StatefulSet", "DaemonSet", "ReplicaSet", "Job")
"""The kinds whose own owners a source may look up."""

Rate = tuple[Owner, Owner, float]
"""The sender, the receiver, and bits per second."""


class Pairs(NamedTuple):
    """Each pair of workloads that talks, once."""

    ends: Ints
    forth: Floats
    back: Floats
    """The rate from the second end to the first. A workload's traffic to itself is all in `forth`."""

    @property
    def each_way(self) -> Floats:
        """`forth` and `back` as columns. Half of a workload's traffic to itself is taken to go each way."""
        is_inner = self.ends[:, 0] == self.ends[:, 1]
        return np.where(is_inner[:, None], self.forth[:, None] / 2, np.column_stack([self.forth, self.back]))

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
    topmost: bool = False
    """Whether the source names a pod's topmost owner, such as the custom resource that made its StatefulSet."""
    calls: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    """Where the source says so: each client's position in `seen` times the length of `seen`, plus its server's."""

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
        return owner is not None and bool(self._standing_for(owner))

    def with_calls(self, calls: Iterable[tuple[Owner, Owner]]) -> Figures:
        """A copy that knows these clients, each with its server."""
        keys = [self._numbers[client] * len(self.seen) + self._numbers[server] for client, server in calls]
        return replace(self, calls=np.unique(np.array(keys, np.int64)))

    def is_client(self, client: Owner, server: Owner) -> bool:
        """Whether the source says that one workload calls another."""
        ends = product(self._standing_for(client), self._standing_for(server)) if len(self.calls) else ()
        keys = (first * len(self.seen) + second for first, second in ends)
        return any(self.calls.take(self.calls.searchsorted(key), mode="clip") == key for key in keys)

    def exchanged_with(
        self, owners: Iterable[Owner], owners_in: Callable[[str], Iterable[Owner]]
    ) -> dict[Owner, float]:
        """The workloads that talk to these, each with the sum of its rates. `owners_in` gives those of a namespace."""
        is_own = np.zeros(len(self.seen), bool)
        is_own[[name for owner in owners for name in self._standing_for(owner)]] = True
        row, side = np.nonzero(is_own[self.ends])
        rates = np.bincount(self.ends[row, 1 - side], self.rates[row], len(self.seen))
        namespaces = {self.seen[name].namespace for name in np.flatnonzero(rates).tolist()}
        names = {owner: self._standing_for(owner) for namespace in namespaces for owner in owners_in(namespace)}
        return {owner: float(rate) for owner, own in names.items() if (rate := sum(rates[name] for name in own))}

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
        pods = Counter(filter(None, owners))
        names = {owner: self._standing_for(owner) for owner in pods}
        seen = [owner for owner in pods if names[owner]]
        uses = sorted((name, number, pods[owner]) for number, owner in enumerate(seen) for name in names[owner])
        name, owner, size = np.array(uses, np.int64).reshape(-1, 3).T
        share = size / np.bincount(name, size)[name]
        sender, row = _matches(name, self._senders)
        kept, receiver = _matches(self.ends[row, 1], name)
        sender, row = sender[kept], row[kept]
        ends = np.column_stack([owner[sender], owner[receiver]])
        return self._summed(seen, ends, self.rates[row] * share[sender] * share[receiver])

    def _standing_for(self, owner: Owner) -> list[int]:
        """The positions in `seen` of the names that the source has for a workload.

        A pod does not show its topmost owner. But controllers name what they make after themselves. So a workload that
        such a source never names belongs to the custom resource with the longest name that is a part of its own.
        """
        found = [self._numbers[name] for name in _names_of(owner) if name in self._numbers]
        if found or not (self.topmost and owner.kind in _CLIMBED):
            return found
        if owner.kind == "StatefulSet" and (leader := owner._replace(kind="Pod")) in self._numbers:
            return [self._numbers[leader]]  # A LeaderWorkerSet's workers belong to their leader's pod.
        words = owner.name.split("-")
        parts = ("-".join(words[start:stop]) for start, stop in combinations(range(len(words) + 1), 2))
        makers = (self._custom_resources.get((owner.namespace, part)) for part in sorted(parts, key=len, reverse=True))
        return next(filter(None, makers), [])

    @cached_property
    def _custom_resources(self) -> dict[tuple[str, str], list[int]]:
        """The positions in `seen` of the owners that are not of Kubernetes' own kinds, by namespace and name."""
        found = defaultdict(list)
        for number, (namespace, kind, name) in enumerate(self.seen):
            if kind not in (*_CLIMBED, "CronJob", "Rollout", "Pod", "node", "external", ""):
                found[namespace, name].append(number)
        return dict(found)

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
    if kind == "Rollout":  # The name of a ReplicaSet does not tell which of the two made it.
        yield Owner(namespace, "Deployment", name)
    elif kind == "Job" and (scheduled := re.fullmatch(r"(.+)-[0-9]{8,10}", name)):
        yield Owner(namespace, "CronJob", scheduled[1])
        yield Owner(namespace, "", scheduled[1])
    elif kind == "Job" and (words := name.split("-"))[-1].isdigit():
        yield from (Owner(namespace, "JobSet", "-".join(words[:count])) for count in range(1, len(words) - 1))
