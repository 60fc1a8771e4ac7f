"""What the graphs hold on one substrate. The operator keeps its usage current, and `graphmap plan` simulates one.

A pod that has a slot always counts under its graph, so binding it moves nothing from one holding to another.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple, Self

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.allocation import Allocation
from graphmap.cluster.devices import Devices
from graphmap.cluster.neighbours import Neighbours, Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.reservations import ClusterView
from graphmap.model.ledger import Holder, HolderKind, Holding, Ledger
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.spec.names import split_slot
from graphmap.spec.placement import end_of
from graphmap.spec.status import Nomination, Placement

MOVED = "moved"
"""Stands for a slot's name, for the second node of a slot that is being moved."""


class PlacedLoads(NamedTuple):
    """A placement's link loads, and the time for which it holds them."""

    stated: Floats
    """The loads of the declared or advised traffic, by link and direction."""
    expected: Floats | None = None
    """The loads with the measured traffic, if there is any."""
    advised: bool = False
    start: float = -math.inf
    end: float = math.inf

    @classmethod
    def of(cls, placement: Placement, stated: Floats, expected: Floats | None) -> Self:
        return cls(stated, expected, bool(placement.traffic_policy), placement.placed_at.timestamp(), end_of(placement))


class Usage:
    def __init__(self, substrate: Substrate) -> None:
        self.ledger = Ledger(substrate)
        self._reserved: dict[str, dict[str, PodRecord]] = {}
        self._reserved_neighbours = Neighbours()
        """Reserved slots count as neighbours, so that two graphs do not plan for one host port."""

    @property
    def substrate(self) -> Substrate:
        return self.ledger.substrate

    def view_for(self, key: str, nodes: NodeSet, bound: Vicinity, devices: Devices) -> ClusterView:
        own = self.ledger.held_by(Holder(key), Holder(key, HolderKind.SLOTLESS))
        free = self.substrate.node_capacity - self.ledger.total().node + own.node
        return ClusterView(self.substrate, nodes, self.with_reserved(bound), free, devices)

    def with_reserved(self, bound: Vicinity) -> Vicinity:
        return replace(bound, neighbours=[*bound.neighbours, self._reserved_neighbours])

    def count_graph(
        self,
        key: str,
        allocation: Allocation[Any] | None,
        pods: Iterable[PodRecord],
        placed: PlacedLoads | None,
        nomination: Nomination | None = None,
    ) -> None:
        """Bring one graph's holdings up to date. `pods` are all that name it, also if the graph itself is gone.

        A preemptor's pods count as neighbours on its nominated nodes, or its victims' rules would let them come back.
        """
        held, reserved = (allocation.held, allocation.reserved) if allocation else ({}, {})
        moved = {MOVED: allocation.destination} if allocation and allocation.destination else {}
        nominees = {}
        if allocation and nomination:
            waiting = {split_slot(slot)[0]: allocation.slots[slot] for slot in allocation.gang + allocation.late}
            nominees = {f"{n}/{c}": replace(pod, node=n) for n in nomination.nodes for c, pod in waiting.items()}
        self._reserve(key, {slot: held[slot] for slot in reserved} | moved | nominees)
        bound = {pod.uid for slot, pod in held.items() if slot not in reserved}
        slotless = [pod for pod in pods if pod.takes_room and pod.uid not in bound]
        self._put(
            Holder(key, HolderKind.SLOTLESS), Holding.of(node_loads(self.substrate, slotless)) if slotless else None
        )

        loads = node_loads(self.substrate, (held | moved).values())
        stated, expected, advised, start, end = placed or PlacedLoads(loads.link)
        own = expected if advised and expected is not None else stated
        self._put(Holder(key), Holding.of(Loads(own, loads.node), start, end, advised))
        self.count_unreserved(key, None if advised or expected is None else (expected - stated).clip(0), start, end)

    def count_unreserved(self, key: str, link: Floats | None, start: float = -math.inf, end: float = math.inf) -> None:
        """Record measured load that is not reserved. The key is empty for the traffic that lies within no graph."""
        holding = None if link is None else Holding.of(Loads(link, np.empty(0)), start, end, advised=True)
        self._put(Holder(key, HolderKind.UNRESERVED), holding)

    def overcommitted(self) -> list[str]:
        """Returns the graphs that have a reservation on a node with more load than it can hold."""
        overfull = (self.ledger.total().node > self.substrate.node_capacity * SLACK).any(axis=1)
        if not (nodes := {self.substrate.nodes[node] for node in np.flatnonzero(overfull)}):
            return []
        return [key for key, pods in self._reserved.items() if any(pod.node in nodes for pod in pods.values())]

    def _put(self, holder: Holder, holding: Holding | None) -> None:
        self.ledger.put(holder, holding if holding and holding.elements.size else None)

    def _reserve(self, key: str, pods: dict[str, PodRecord]) -> None:
        before = self._reserved.pop(key, {})
        for slot in before.keys() - pods.keys():
            self._reserved_neighbours.remove((key, slot))
        for slot, pod in pods.items():
            if before.get(slot) != pod:
                self._reserved_neighbours.put((key, slot), pod)
        if pods:
            self._reserved[key] = pods
