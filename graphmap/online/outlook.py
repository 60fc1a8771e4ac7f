"""What the ledger's holdings mean for one arriving workload, averaged over its stay.

Everything here is derived from what the ledger holds now. Nothing is remembered from earlier arrivals, so a ledger
that was rebuilt gives the same placements.
"""

from functools import cached_property

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.ledger import Ledger, unflatten
from graphmap.model.loads import Loads, busier, demand_matrix
from graphmap.model.workload import Workload
from graphmap.online.domains import domains_of
from graphmap.online.potential import overlaps

LEAST_ESTIMATE = 0.25
"""Λ on an idle substrate. It equals the default node weight, so by default no pods are spread to keep nodes level."""

BUSY_DISCOUNT = 2.0
"""Room behind links that are at the peak is worth this much less. Room in an empty domain is worth 1 more."""


class Outlook:
    def __init__(self, ledger: Ledger, workload: Workload, time: float, duration: float) -> None:
        self.ledger, self.workload = ledger, workload
        self.domains = domains_of(ledger.substrate)
        self.overlap = overlaps(ledger, time, duration)
        self.estimate = max(ledger.total().peaks(ledger.substrate)[0], LEAST_ESTIMATE)
        """The first guess at Λ: the congestion of the busiest link."""
        total = ledger.substrate.node_capacity.sum(axis=0)
        demand = demand_matrix(ledger.substrate, workload).sum(axis=0)
        share = np.divide(demand, total, out=np.zeros_like(total), where=total > 0)
        self.scarcest: Floats = np.zeros_like(share)
        """By resource: 1 for the one that the workload needs the largest share of, and 0 for the others."""
        if share.any():
            self.scarcest[share.argmax()] = 1
        self.demand = float(demand @ self.scarcest)
        """How much of the scarcest resource the workload needs."""

        holdings = ledger.holdings.values()
        self._holder = np.repeat(np.arange(len(holdings)), [len(holding.elements) for holding in holdings])
        self._element = np.concatenate([np.empty(0, np.int64), *(holding.elements for holding in holdings)])
        self._amount = np.concatenate([np.empty(0), *(holding.amounts for holding in holdings)])

    @cached_property
    def congestion(self) -> Floats:
        """By domain: the mean congestion of the links that leave it, as a share of `estimate`."""
        load, capacity = self.domains.leaving(busier(self._held.link)), self.domains.uplink
        return np.divide(load, capacity * self.estimate, out=np.zeros_like(load), where=capacity > 0)

    @cached_property
    def worth(self) -> Floats:
        """By domain: how much later workloads lose if room is taken from it. Only differences matter.

        Workloads need room that is in one piece and has idle links. So room is worth more in a domain that will be
        mostly free, and less behind links that are already busy.
        """
        domains, capacity = self.domains, self.ledger.substrate.node_capacity
        free = domains.inside((capacity - self._held.node).clip(0) @ self.scarcest)
        largest = np.full(domains.height.max() + 1, np.finfo(float).tiny)
        np.maximum.at(largest, domains.height, domains.inside(capacity @ self.scarcest))
        worth: Floats = free / largest[domains.height] - BUSY_DISCOUNT * self.congestion
        worth[-1] = 0
        return worth

    @cached_property
    def spanning(self) -> Floats:
        """By domain: how many holdings have pods both inside and outside it. They load its links, declared or not."""
        substrate, groups = self.ledger.substrate, len(self.domains.height)
        (nodes, resources), arcs = substrate.node_capacity.shape, substrate.arc_capacity.size
        on_node = self._element >= arcs
        node = (self._element[on_node] - arcs) // max(resources, 1)
        holder, node = np.divmod(np.unique(self._holder[on_node] * nodes + node), nodes)
        whole = np.bincount(holder, minlength=len(self.overlap))
        keys, inside = np.unique(holder * groups + self.domains.ancestors[:, node], return_counts=True)
        holder, group = np.divmod(keys, groups)
        return np.bincount(group, self.overlap[holder] * (inside < whole[holder]), groups).astype(float)

    @cached_property
    def _held(self) -> Loads:
        substrate = self.ledger.substrate
        elements = substrate.arc_capacity.size + substrate.node_capacity.size
        held = np.bincount(self._element, self._amount * self.overlap[self._holder], elements)
        return unflatten(substrate, held.astype(float))
