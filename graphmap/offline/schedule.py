"""A plan in the making: a mapping for each workload that is placed, and the loads over time."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.model.ledger import Holding
from graphmap.model.loads import Loads
from graphmap.offline.timeline import Timeline
from graphmap.oracles.problem import Solution

MAX_ROWS = 4000
"""About the most capacity constraints of one configuration LP. It gets one epoch whatever its size."""


class Column(NamedTuple):
    """One way to map one workload: the paper's τ, with its loads ℓ(e, τ)."""

    elements: Ints
    amounts: Floats
    solution: Solution | None
    """The mapping that has these loads. None in a relaxation, where no mapping need have them."""

    @classmethod
    def of(cls, loads: Loads, solution: Solution | None = None) -> Column:
        held = Holding.of(loads)
        return cls(held.elements, held.amounts, solution)

    def fits(self, room: Floats) -> bool:
        return bool(np.all(self.amounts <= room[self.elements] * SLACK))


class Schedule:
    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self.columns: list[Column | None] = [None] * len(timeline.spans)
        self.load = timeline.background.copy()

    def with_columns(self, columns: list[Column | None]) -> Schedule:
        """A schedule with these columns. Its loads are summed afresh, so it has none of this one's rounding errors."""
        copied = Schedule(self.timeline)
        for index, column in enumerate(columns):
            copied.put(index, column)
        return copied

    def put(self, index: int, column: Column | None) -> None:
        """Give a workload this column in place of the one that it had."""
        span = self.timeline.spans[index]
        if old := self.columns[index]:
            self.load[span, old.elements] -= old.amounts
        if column:
            self.load[span, column.elements] += column.amounts
        self.columns[index] = column

    def spans(self) -> dict[int, slice]:
        """The epochs in which each placed workload runs."""
        return {index: self.timeline.spans[index] for index, column in enumerate(self.columns) if column}

    def room_for(self, index: int, congestion: float = math.inf) -> Floats:
        """By element: what is free all through the stay of a workload that is not placed."""
        span = self.timeline.spans[index]
        room: Floats = (self.timeline.limit(congestion, span) - self.load[span]).min(axis=0).clip(0)
        return room

    def congestion(self, span: slice = slice(None)) -> Floats:
        return self.load[span] * self.timeline.weight

    def peak(self) -> float:
        return float(self.congestion().max(initial=0))

    def busiest_epochs(self) -> Ints:
        """The most congested epochs, as many as one LP can hold."""
        order = np.argsort(-self.congestion().max(axis=1, initial=0), kind="stable")
        limits = np.isfinite(self.timeline.folded(self.load[:1], self.timeline.substrate)).sum()
        return np.sort(order[: max(MAX_ROWS // (1 + limits), 1)])
