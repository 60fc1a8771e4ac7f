"""From figures between workloads to flows between pods.

No source says which pods of two workloads talk. If a graph says so, its flows keep their shape and take the measured
size. Otherwise the figure is spread evenly, as a Service spreads its calls.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.measured.figures import Figures, Pairs
from graphmap.model.workload import Workload

MAX_PAIRS = 1_024
"""Past this many pod pairs between two workloads, each pod is joined to just a few."""

Owners = Sequence[Owner | None]
"""Each pod's owner. A pod with none has no measured traffic."""


class OwnerGroups:
    """Pods, grouped by owner."""

    def __init__(self, owners: Owners) -> None:
        self.owners = list(dict.fromkeys(owners))
        self.number = {owner: number for number, owner in enumerate(self.owners)}
        self.of_pod = np.array([self.number[owner] for owner in owners], np.int64)
        self.sizes = np.bincount(self.of_pod, minlength=len(self.owners))
        self._pods, self._starts = np.argsort(self.of_pod, kind="stable"), np.cumsum(self.sizes) - self.sizes

    def pairs(self, figures: Figures) -> Pairs:
        """The pairs of groups that talk. The figures must be those among this object's owners."""
        pairs = figures.pairs()
        return pairs._replace(ends=np.array([self.number[owner] for owner in figures.seen], np.int64)[pairs.ends])

    def spread(self, ends: Ints, most: int = MAX_PAIRS) -> tuple[Ints, Ints, Floats]:
        """Return pod pairs for pairs of groups, each one's row of `ends`, and its share of that row's traffic."""
        larger, smaller = np.where(self.sizes[ends[:, 0]] >= self.sizes[ends[:, 1]], ends.T, ends.T[::-1])
        same = larger == smaller
        pods, peers = self.sizes[larger], self.sizes[smaller] - same
        rounds = np.minimum(peers, np.maximum(most // pods, 2))
        counts = pods * rounds
        row = np.repeat(np.arange(len(ends)), counts)
        turn, pod = np.divmod(np.arange(len(row)) - (np.cumsum(counts) - counts)[row], pods[row])
        size = self.sizes[smaller][row]
        peer = (pod * size // pods[row] + same[row] + turn * peers[row] // rounds[row]) % size
        found = np.column_stack([self._starts[larger][row] + pod, self._starts[smaller][row] + peer])
        return self._pods[found], row, 1.0 / counts[row]


def with_measured(workload: Workload, owners: Owners, figures: Figures, *, advised: bool) -> Workload:
    """The workload with its figures. A figure replaces advised traffic; beside declared traffic, the larger counts."""
    figures = figures.among(owners)
    if not figures.seen:
        return workload
    matched = Matched(workload, OwnerGroups(owners), figures)
    measured, stated = matched.bandwidths(matched.pairs.figure), workload.bandwidth
    if advised:
        stated = stated * ~np.array([figures.has_measured(*each) for each in matched.owners], bool)[matched.kind]
    return matched.workload(np.maximum(np.pad(stated, (0, len(measured) - len(stated))), measured))


def between_components(workload: Workload) -> dict[tuple[str, str], float]:
    """The total bandwidth between two components, in the order of their names."""
    names, component = np.unique([pod.component for pod in workload.pods], return_inverse=True)
    keys, row = np.unique(np.sort(component[workload.flows], axis=1) @ np.array([len(names), 1]), return_inverse=True)
    totals = zip(keys.tolist(), np.bincount(row, workload.bandwidth).tolist(), strict=True)
    return {(str(names[key // len(names)]), str(names[key % len(names)])): total for key, total in totals}


class Matched:
    """A workload's own flows, followed by new ones for the measured pairs that have none."""

    def __init__(self, workload: Workload, groups: OwnerGroups, figures: Figures) -> None:
        self.pairs, self._workload = groups.pairs(figures), workload
        weights, ends = np.array([len(groups.owners), 1]), self.pairs.ends
        keys, self.kind = np.unique(np.sort(groups.of_pod[workload.flows], axis=1) @ weights, return_inverse=True)
        """For each of the workload's own flows, a number for its pair of owners."""
        rows = {key: row for row, key in enumerate((np.sort(ends, axis=1) @ weights).tolist())}
        row_of_kind = np.array([rows.get(key, -1) for key in keys.tolist()], np.int64)
        numbers = (divmod(key, len(groups.owners)) for key in keys.tolist())
        self.owners = [(groups.owners[first], groups.owners[second]) for first, second in numbers]
        """The pairs of owners, by their numbers in `kind`."""
        missing = np.setdiff1d(np.arange(len(ends)), row_of_kind)
        flows, row, share = groups.spread(ends[missing])
        own_share = workload.bandwidth / np.bincount(self.kind, workload.bandwidth)[self.kind]
        self._flows = np.concatenate([workload.flows, flows])
        self._row = np.concatenate([row_of_kind[self.kind], missing[row]])
        self._share = np.concatenate([own_share, share])

    def bandwidths(self, totals: Floats) -> Floats:
        """Each flow's share of its pair's total. It is 0 for a flow with no figure."""
        bandwidths: Floats = np.append(totals, 0.0)[self._row] * self._share
        return bandwidths

    def workload(self, bandwidths: Floats) -> Workload:
        built = Workload.build(self._workload.pods, self._flows, bandwidths)
        return replace(self._workload, flows=built.flows, bandwidth=built.bandwidth)
