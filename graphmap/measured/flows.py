"""From figures between workloads to flows between pods.

No source says which pods of two workloads talk. If a graph says so, its flows keep their shape and take the measured
size. Otherwise the figure is spread evenly, as a Service spreads its calls. Each direction has its own figure.
"""

from collections.abc import Sequence

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.measured.figures import Figures, Pairs
from graphmap.model.calls import MAX_PAIRS, spread_evenly
from graphmap.model.workload import FORTH, Workload, each_way, only_flows, rates_of, with_traffic

Owners = Sequence[Owner | None]
"""Each pod's owner. A pod with none has no measured traffic."""


class OwnerGroups:
    """Pods, grouped by owner."""

    def __init__(self, owners: Owners) -> None:
        self.owners = list(dict.fromkeys(owners))
        self.number = {owner: number for number, owner in enumerate(self.owners)}
        self.of_pod = np.array([self.number[owner] for owner in owners], np.int64)
        self.sizes = np.bincount(self.of_pod, minlength=len(self.owners))
        self._pods = np.argsort(self.of_pod, kind="stable")

    def pairs(self, figures: Figures) -> Pairs:
        """The pairs of groups that talk. The figures must be those among this object's owners."""
        pairs = figures.pairs()
        return pairs._replace(ends=np.array([self.number[owner] for owner in figures.seen], np.int64)[pairs.ends])

    def spread(self, ends: Ints, most: int = MAX_PAIRS) -> tuple[Ints, Ints, Floats]:
        """Like `spread_evenly`, with the pods' own numbers."""
        found, row, share = spread_evenly(self.sizes, ends, most)
        return self._pods[found], row, share


def with_measured(workload: Workload, owners: Owners, figures: Figures, *, advised: bool) -> Workload:
    """The workload with its figures. A figure replaces advised traffic; beside declared traffic, the larger counts."""
    figures = figures.among(owners)
    if not figures.seen:
        return workload
    matched = Matched(workload, OwnerGroups(owners), figures)
    stated = np.pad(workload.rates, ((0, len(matched.flows) - len(workload.flows)), (0, 0)))
    if advised:
        stated[np.flatnonzero(matched.is_measured)] = 0
    return with_traffic(workload, matched.flows, at_least(stated, matched.sent))


def sizes_with_measured(advised: Workload, owners: Owners, figures: Figures) -> Workload:
    """Like `with_measured`, but with one size for each flow (see `Matched.as_declared`)."""
    matched = Matched(advised, OwnerGroups(owners), figures.among(owners))
    parts = matched.as_declared(), only_flows(advised, ~matched.is_measured)
    return with_traffic(advised, np.concatenate([x.flows for x in parts]), np.concatenate([x.rates for x in parts]))


def at_least(rates: Floats, sent: Floats) -> Floats:
    """The rates, with as much one-way traffic added as they need to reach `sent` in each direction."""
    return rates + one_way_rates((sent - each_way(rates)).clip(0))


def one_way_rates(sent: Floats) -> Floats:
    """Rows like those of `Workload.rates`, from what goes forth and what goes back."""
    return np.pad(sent, ((0, 0), (FORTH, 0)))


def between_components(workload: Workload) -> dict[tuple[str, str], float]:
    """The total bandwidth between two components, in the order of their names. Each flow counts its busier way."""
    names, component = np.unique([pod.component for pod in workload.pods], return_inverse=True)
    keys, row = np.unique(np.sort(component[workload.flows], axis=1) @ np.array([len(names), 1]), return_inverse=True)
    totals = zip(keys.tolist(), np.bincount(row, workload.bandwidth).tolist(), strict=True)
    return {(str(names[key // len(names)]), str(names[key % len(names)])): total for key, total in totals}


class Matched:
    """A workload's own flows, followed by new ones for the measured pairs that have none, each with its figures."""

    def __init__(self, workload: Workload, groups: OwnerGroups, figures: Figures) -> None:
        pairs, self._workload = groups.pairs(figures), workload
        weights, own = np.array([len(groups.owners), 1]), groups.of_pod[workload.flows]
        keys, kind = np.unique(np.sort(own, axis=1) @ weights, return_inverse=True)
        rows = {key: row for row, key in enumerate((np.sort(pairs.ends, axis=1) @ weights).tolist())}
        row_of_kind = np.array([rows.get(key, -1) for key in keys.tolist()], np.int64)
        numbers = (divmod(key, len(groups.owners)) for key in keys.tolist())
        self.is_measured = np.array([figures.has_measured(*(groups.owners[n] for n in x)) for x in numbers], bool)[kind]
        """For each of the workload's own flows, whether the figures say how much its two owners exchange."""
        missing = np.setdiff1d(np.arange(len(pairs.ends)), row_of_kind)
        flows, row, share = groups.spread(pairs.ends[missing])
        self.flows = np.concatenate([workload.flows, flows])
        spread = pairs.each_way[missing[row]] * share[:, None]
        self.sent = np.concatenate([self._on_own_flows(pairs, row_of_kind[kind], own), spread])
        """By flow and direction: the measured bits per second, or 0 if there is no figure."""
        self._is_inner = np.equal(*groups.of_pod[self.flows].T)

    def _on_own_flows(self, pairs: Pairs, row: Ints, own: Ints) -> Floats:
        """Share each figure among the flows that go its way, or if none does, among those that it answers."""
        first = np.append(pairs.ends[:, 0], -1)[row]
        figure = np.where(row[:, None] < 0, 2 * len(pairs.ends), 2 * row[:, None] + (own != first[:, None]))
        rates = np.append(np.column_stack([pairs.forth, pairs.back]), 0.0)
        stated = each_way(self._workload.rates)
        stated = np.where(np.bincount(figure.ravel(), stated.ravel())[figure] > 0, stated, stated[:, ::-1])
        shared: Floats = rates[figure] * stated / np.bincount(figure.ravel(), stated.ravel())[figure]
        return shared

    def measured(self) -> Workload:
        """The workload with the figures alone."""
        return with_traffic(self._workload, self.flows, one_way_rates(self.sent))

    def as_declared(self) -> Workload:
        """The figures as one size for each flow, which can be compared with what a graph declares.

        That is the flow's busier direction. Within one owner, all that was sent counts, unless the graph says which
        way it goes.
        """
        has_direction = np.pad(
            self._workload.rates[:, FORTH:].any(axis=1), (0, len(self.flows) - len(self.is_measured))
        )
        size = np.where(self._is_inner & ~has_direction, self.sent.sum(axis=1), self.sent.max(axis=1))
        return with_traffic(self._workload, self.flows, rates_of(size, False))
