"""Who holds how much of each element, from when and until when."""

from __future__ import annotations

import math
from collections.abc import Iterable
from enum import StrEnum, auto
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate


class HolderKind(StrEnum):
    WORKLOAD = auto()
    """A workload's links, and the node room of its pods, whether they are bound or only planned."""
    UNRESERVED = auto()
    """Measured link load that no reservation covers: a workload's, or with no name, that of all other pods."""
    SLOTLESS = auto()
    """Pods that name a workload and have no place in it, as after it was deleted."""
    UNMANAGED = auto()
    """Pods that belong to no workload."""
    DAEMONS = auto()
    """Pods that stay as long as their node does."""
    STARVED = auto()
    """Room that is kept free for workloads that have waited too long."""
    NOMINATED = auto()
    """Room that is kept free for workloads that preempt others."""


class Holder(NamedTuple):
    name: str = ""
    kind: HolderKind = HolderKind.WORKLOAD


class Holding(NamedTuple):
    """One holder's loads. Times are in seconds on the caller's clock, and infinite when nobody knows them."""

    elements: Ints
    """The elements that are loaded. The arcs are numbered first, then each node's resources."""
    amounts: Floats
    start: float = -math.inf
    end: float = math.inf
    advised: bool = False
    """Whether the link loads are only expected, and not reserved."""

    @classmethod
    def of(cls, loads: Loads, start: float = -math.inf, end: float = math.inf, advised: bool = False) -> Holding:
        flat = flatten(loads)
        elements = np.flatnonzero(flat)
        return cls(elements, flat[elements], start, end, advised)

    def equals(self, other: Holding) -> bool:
        return self[2:] == other[2:] and all(map(np.array_equal, self[:2], other[:2]))


class Ledger:
    """The loads on one substrate. Totals are summed afresh after a release, so rounding errors never pile up."""

    def __init__(self, substrate: Substrate) -> None:
        self.substrate = substrate
        self.holdings: dict[Holder, Holding] = {}
        self._total: Floats | None = None

    def hold(self, holder: Holder, loads: Loads, end: float = math.inf, advised: bool = False) -> None:
        """Record loads that are there already, in place of what the holder had."""
        self.put(holder, Holding.of(loads, end=end, advised=advised))

    def put(self, holder: Holder, holding: Holding | None) -> None:
        """Record a holding in place of what the holder had. None releases that."""
        if holding is None:
            self.release(holder)
        elif holding is not self.holdings.get(holder):
            self._total = None if self._total is None or holder in self.holdings else self._total + self._sum([holding])
            self.holdings[holder] = holding

    def release(self, holder: Holder) -> None:
        if self.holdings.pop(holder, None) is not None:
            self._total = None

    def ended(self, now: float) -> list[Holder]:
        """Returns the holders whose time is up. They keep their loads until they are released."""
        return [holder for holder, holding in self.holdings.items() if holding.end <= now]

    def copy(self) -> Ledger:
        """Returns a snapshot, which later changes to either ledger leave alone."""
        self.total()
        snapshot = Ledger(self.substrate)
        snapshot.holdings, snapshot._total = dict(self.holdings), self._total
        return snapshot

    def without(self, *holders: Holder | None) -> Ledger:
        """Returns a snapshot that lacks these holders. A workload's unreserved load goes with it."""
        snapshot = self.copy()
        for holder in filter(None, holders):
            snapshot.release(holder)
            if holder.kind is HolderKind.WORKLOAD:
                snapshot.release(Holder(holder.name, HolderKind.UNRESERVED))
        return snapshot

    def as_reserved(self) -> Ledger:
        """Returns a snapshot in which the advised link loads count against limits too."""
        snapshot = self.copy()
        snapshot.holdings = {holder: holding._replace(advised=False) for holder, holding in self.holdings.items()}
        return snapshot

    def total(self) -> Loads:
        if self._total is None:
            self._total = self._sum(self.holdings.values())
        return unflatten(self.substrate, self._total)

    def sum_of(self, holdings: Iterable[Holding | None]) -> Loads:
        return unflatten(self.substrate, self._sum(filter(None, holdings)))

    def held_by(self, *holders: Holder) -> Loads:
        return self.sum_of(map(self.holdings.get, holders))

    def reserved(self) -> Loads:
        """Returns the loads that limits apply to: all but the advised link loads."""
        if not any(each.advised for each in self.holdings.values()):
            return self.total()
        return Loads(self.sum_of(each for each in self.holdings.values() if not each.advised).link, self.total().node)

    def reserved_by(self, holder: Holder | None) -> Loads:
        loads = self.sum_of([holding := self.holdings.get(holder) if holder else None])
        return Loads(loads.link * (holding is None or not holding.advised), loads.node)

    def limits(self, max_congestion: float) -> Loads:
        return Loads(max_congestion * self.substrate.arc_capacity, self.substrate.node_capacity)

    def admits(self, holder: Holder, loads: Loads, max_congestion: float) -> bool:
        """Whether the holder can reserve these loads in place of its own. It may always keep what it has."""
        more = flatten(loads) - flatten(self.reserved_by(holder)) * SLACK
        return not np.any((more > 0) & (flatten(self.reserved()) + more > flatten(self.limits(max_congestion)) * SLACK))

    def _sum(self, holdings: Iterable[Holding]) -> Floats:
        total = np.zeros(self.substrate.element_count)
        for holding in holdings:
            total[holding.elements] += holding.amounts
        return total


def flatten(loads: Loads) -> Floats:
    """Returns one value for each element, as a holding numbers them."""
    return np.concatenate([loads.arc, loads.node.ravel()])


def unflatten(substrate: Substrate, flat: Floats) -> Loads:
    arcs = substrate.arc_capacity.size
    return Loads(flat[:arcs].reshape(-1, 2), flat[arcs:].reshape(substrate.node_capacity.shape))
