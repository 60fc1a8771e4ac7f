"""Room that is kept free for graphs that wait: starved ones, and preemptors whose victims are leaving.

It is no part of the usage, because it binds only those who rank below its graph. Whoever must leave it alone gets a
ledger from `with_held_room`.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

import numpy as np

from graphmap.model.ledger import Holder, HolderKind, Holding, Ledger
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.spec.placement import held_links, held_loads
from graphmap.spec.status import HeldLink, Nomination


@dataclass(frozen=True)
class HeldRoom:
    """One graph's held room. It names its nodes and links, so it outlives any change of the substrate."""

    holder: Holder
    priority: int
    nodes: Mapping[str, dict[str, float]]
    links: Sequence[HeldLink]
    start: float = field(default=math.inf, compare=False)
    """When the room is expected to be free for its graph. Infinite if nobody knows."""
    _holdings: WeakKeyDictionary[Substrate, Holding] = field(default_factory=WeakKeyDictionary, compare=False)

    @classmethod
    def of(cls, holder: Holder, priority: int, substrate: Substrate, loads: Loads, start: float = math.inf) -> HeldRoom:
        nodes: dict[str, dict[str, float]] = {}
        for node, column in np.argwhere(loads.node).tolist():
            nodes.setdefault(substrate.nodes[node], {})[substrate.resources[column]] = float(loads.node[node, column])
        return cls(holder, priority, nodes, held_links(substrate, loads.link), start)

    @classmethod
    def nominated(cls, key: str, nomination: Nomination) -> HeldRoom:
        return cls(Holder(key, HolderKind.NOMINATED), nomination.priority, nomination.nodes, nomination.links)

    def is_held_against(self, priority: float, key: str = "") -> bool:
        """Whether work of this priority must leave the room alone. `key` names the graph that the work belongs to."""
        return self.priority >= priority and self.holder.name != key

    def is_free_until(self, end: float) -> bool:
        """Whether work that ends then may use the room, because the graph cannot start before. This is *backfill*."""
        return end <= self.start < math.inf

    def on(self, substrate: Substrate) -> Holding:
        """Returns the room as a holding. Nodes and links that have gone are left out."""
        if substrate not in self._holdings:
            loads = Loads.zero(substrate)
            for node in filter(substrate.has_node, self.nodes):
                loads.node[substrate.device_index[node]] = [self.nodes[node].get(r, 0.0) for r in substrate.resources]
            loads.link[:] = held_loads(substrate, self.links)
            self._holdings[substrate] = Holding.of(loads, self.start)
        return self._holdings[substrate]


def with_held_room(ledger: Ledger, rooms: Sequence[HeldRoom], max_congestion: float) -> Ledger:
    """Returns a snapshot in which the rooms count as taken, with one holding for each kind.

    Several graphs may wait for the same room, so a holding is cut to the limits of its elements.
    """
    ledger = ledger.copy()
    for kind in dict.fromkeys(room.holder.kind for room in rooms):
        holdings = [room.on(ledger.substrate) for room in rooms if room.holder.kind is kind]
        total = ledger.sum_of([*holdings, ledger.holdings.get(holder := Holder(kind=kind))])
        limits = ledger.limits(max_congestion)
        loads = Loads(np.minimum(total.link, limits.link), np.minimum(total.node, limits.node))
        ledger.put(holder, Holding.of(loads, min(each.start for each in holdings)))
    return ledger
