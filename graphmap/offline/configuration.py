"""The configuration LP of §2 for one guess at the optimum, by column generation.

The LP minimises μ such that a mixture of each workload's columns loads every element, in every epoch, by at most
μ times its room. The guess is feasible if μ ≤ 1.

For *any* prices π ≥ 0 with Σ π · room = 1, a feasible plan pays at most 1. So if the workloads' least costs add up
to more, the guess is too low. That needs only lower bounds on those costs, and is the one proof that is accepted:
finding no better column proves nothing.

HiGHS is called directly, not through PuLP, so that each solve starts from the last one's basis.
"""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import highspy
import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.offline.schedule import Column

MARGIN = 1 + 1e-6
"""The factor by which a proof must pass its limit: well above the solvers' tolerances."""

SMOOTHING = 0.6
"""The share of the last prices in the next. Raw duals price a few elements, and columns just dodge those."""


class Priced(NamedTuple):
    column: Column | None
    least: float
    """A lower bound on the cost of a mapping within the room. The bound is infinite if none can exist."""


Pricer = Callable[[int, Floats, Floats], Priced]
"""Prices a workload, given its index and each element's cost and room."""


class Verdict(Enum):
    FEASIBLE = auto()
    INFEASIBLE = auto()
    """The guess is proven to be too low."""
    STUCK = auto()
    """Some workload has no column, or the solver gave up."""
    OPEN = auto()


class ConfigurationLP:
    """The LP for one guess. It constrains only the given epochs, which relaxes it, and adds new columns to `pool`."""

    def __init__(self, room: Floats, epochs: Ints, spans: dict[int, slice], pool: list[list[Column]]) -> None:
        present = {index: slice(*np.searchsorted(epochs, [span.start, span.stop])) for index, span in spans.items()}
        self._present = {index: span for index, span in present.items() if span.start < span.stop}
        self.workloads = len(self._present)
        self._own_room = {index: room[spans[index]].min(axis=0) for index in self._present}
        self._per_load = np.divide(1, room[epochs], out=np.zeros_like(room[epochs]), where=room[epochs] > 0)
        self._limited = room[epochs] < np.inf
        self._row = np.cumsum(self._limited).reshape(self._limited.shape) - 1
        """By epoch and element: the number of its constraint, if its room is limited."""
        self._prices = self._limited / max(self._limited.sum(), 1)
        """The dual prices π times the room, by epoch and element."""
        self._pool = pool
        self._columns: list[tuple[int, Column]] = []
        self._shares = np.zeros(0)

        rows, self._solver = int(self._limited.sum()), highspy.Highs()
        self._solver.setOptionValue("output_flag", False)
        self._choice_row = {index: rows + number for number, index in enumerate(self._present)}
        lower = np.repeat([-np.inf, 1.0], [rows, len(self._present)])
        self._solver.addRows(len(lower), lower, lower.clip(0), 0, [], [], [])
        self._solver.addCol(1.0, 0.0, np.inf, rows, np.arange(rows), np.full(rows, -1.0))
        for index in self._present:
            for column in pool[index]:
                if column.fits(self._own_room[index]):
                    self._add(index, column)

    def generate(self, price: Pricer) -> Verdict:
        """One round: price every workload, and solve again."""
        total, costs = 0.0, self._prices * self._per_load
        for index, span in self._present.items():
            column, least = price(index, costs[span].sum(axis=0), self._own_room[index])
            total += least
            if total > MARGIN:
                return Verdict.INFEASIBLE
            if column and not any(_same(column, known) for known in self._pool[index]):
                self._pool[index].append(column)
                self._add(index, column)

        self._solver.run()
        if self._solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return Verdict.STUCK
        solution = self._solver.getSolution()
        self._shares = np.array(solution.col_value[1:])
        if solution.col_value[0] <= MARGIN:
            return Verdict.FEASIBLE
        duals = np.zeros_like(self._prices)
        duals[self._limited] = np.negative(solution.row_dual[: self._limited.sum()]).clip(0)
        self._prices = SMOOTHING * self._prices + (1 - SMOOTHING) * duals / duals.sum()
        return Verdict.OPEN

    def solution(self) -> dict[int, list[tuple[Column, float]]]:
        """By workload: the columns of the last solve, with their shares."""
        mixtures: dict[int, list[tuple[Column, float]]] = {}
        for (index, column), share in zip(self._columns, self._shares.tolist(), strict=False):
            if share > 0:
                mixtures.setdefault(index, []).append((column, share))
        return mixtures

    def _add(self, index: int, column: Column) -> None:
        cells = self._present[index], column.elements
        rows = np.append(self._row[cells][self._limited[cells]], self._choice_row[index])
        shares = np.append((self._per_load[cells] * column.amounts)[self._limited[cells]], 1.0)
        self._solver.addCol(0.0, 0.0, np.inf, len(rows), rows, shares)
        self._columns.append((index, column))


def _same(a: Column, b: Column) -> bool:
    return np.array_equal(a.elements, b.elements) and np.array_equal(a.amounts, b.amounts)
