"""What the ledger's holdings mean for one arriving workload, averaged over its stay.

Everything here is derived from what the ledger holds now. Nothing is remembered from earlier arrivals, so a ledger
that was rebuilt gives the same placements.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats, Ints
from graphmap.model.ledger import HolderKind, Ledger, unflatten
from graphmap.model.loads import Loads, busier, demand_matrix
from graphmap.model.workload import Workload
from graphmap.online.domains import domains_of
from graphmap.online.potential import overlaps

LEAST_ESTIMATE = 0.25
"""Λ on an idle substrate. It equals the default node weight, so by default no pods are spread to keep nodes level."""

BUSY_DISCOUNT = 2.0
"""Room behind links that are at the peak is worth this much less. Room in an empty domain is worth 1 more."""


ASSUMED_SENDING = 0.3
"""The share of its time in which a job that reserves no traffic is assumed to send, as fast as its nodes can."""


class Sharers(NamedTuple):
    """The holdings that use some domains' uplinks. The first three arrays have an entry for each such use."""

    domain: Ints
    holder: Ints
    rate: Floats
    """The bits per second in each direction while the holding sends."""
    stake: Floats
    """By holding: how much time it and the newcomer lose together, if meeting it would cost the newcomer 1."""


class Outlook:
    def __init__(self, ledger: Ledger, workload: Workload, time: float, duration: float) -> None:
        self.ledger, self.workload = ledger, workload
        self.domains = domains_of(ledger.substrate)
        self.overlap = overlaps(ledger, time, duration)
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
    def estimate(self) -> float:
        """The first guess at Λ: the congestion of the busiest link that is not full.

        Λ scales every cost. So a holding that fills a link by itself is left out, and cannot flatten the others' costs.
        """
        arcs, capacity = self._on_arcs, self.ledger.substrate.arc_capacity.ravel()
        counted = self._amount[arcs] * (self._busiest * SLACK < 1)[self._holder[arcs]]
        congestion = np.bincount(self._element[arcs], counted, len(capacity)) / capacity
        return float(congestion[congestion * SLACK < 1].max(initial=LEAST_ESTIMATE))

    @cached_property
    def congestion(self) -> Floats:
        """By domain: the mean congestion of the links that leave it, as a share of `estimate`, and at most 1."""
        load, capacity = self.domains.leaving(busier(self._held.link)), self.domains.uplink
        return np.divide(load, capacity * self.estimate, out=np.zeros_like(load), where=capacity > 0).clip(max=1)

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
        busy = np.maximum(self.congestion, self.claimed.clip(max=1) * (domains.height == 1))
        worth: Floats = free / largest[domains.height] - BUSY_DISCOUNT * busy
        worth[-1] = 0
        return worth

    @cached_property
    def spanning(self) -> Floats:
        """By domain: how many holdings have pods both inside and outside it. They load its links, declared or not."""
        holder, domain = self._spans
        return np.bincount(domain, self.overlap[holder], len(self.domains.height)).astype(float)

    @cached_property
    def claimed(self) -> Floats:
        """By domain: like `spanning`, but only of jobs, which are the workloads that hold devices."""
        holder, domain = self._spans
        return np.bincount(domain, (self.overlap * self._is_job)[holder], len(self.domains.height)).astype(float)

    @cached_property
    def waiting_at_an_uplink(self) -> float:
        """How many of a rack's nodes are expected to wait when a job sends on its uplink.

        They are those of later jobs that need several racks, and that send just then. Later jobs are taken to be like
        the present ones, of which the arriving job is one that needs several.
        """
        (holder, domain), held = self._spans, self._held_by_each(self.scarcest) * self._is_job
        is_rack = self.domains.height == 1
        in_several = (held[np.unique(holder[is_rack[domain]])].sum() + self.demand) / (held.sum() + self.demand or 1)
        nodes = np.median(np.diff(self.domains.hierarchy.span[is_rack]))
        return float(nodes * in_several * _meeting(np.array(ASSUMED_SENDING)))

    def sharers(self, domains: Ints, adapter: float) -> Sharers:
        """Who else uses the uplinks of these domains. `adapter` is the bandwidth of a node.

        A holding sends for as long as its busiest link needs. A job with no traffic is taken to be a ring.
        """
        hierarchy, arcs, count = self.domains.hierarchy, self._on_arcs, len(self.overlap)
        exits = np.isin(self.domains.exit_owner, domains)
        domain_of_link = np.full(len(self.ledger.substrate.link_capacity), -1)
        domain_of_link[hierarchy.exit_link[exits]] = self.domains.exit_owner[exits]
        domain = domain_of_link[self._element[arcs] // 2]
        keys, row = np.unique((domain * count + self._holder[arcs])[domain >= 0], return_inverse=True)
        domain, holder, mean = *np.divmod(keys, max(count, 1)), np.bincount(row, self._amount[arcs][domain >= 0]) / 2

        spanner, spanned = self._spans
        silent = (self._is_job & (self._busiest == 0))[spanner] & np.isin(spanned, domains)
        rates = mean / self._busiest[holder], np.minimum(adapter, self.domains.uplink[spanned[silent]])
        is_guess = np.array([each.advised for each in self.ledger.holdings.values()], bool) | (self._busiest == 0)
        sending = self._busiest.clip(ASSUMED_SENDING * (is_guess & self._is_job), 1)
        stake = _meeting(sending) * self.overlap * (1 + self._held_by_each(self.scarcest) / (self.demand or 1))
        return Sharers(np.append(domain, spanned[silent]), np.append(holder, spanner[silent]), np.append(*rates), stake)

    @cached_property
    def _on_arcs(self) -> Bools:
        return self._element < self.ledger.substrate.arc_capacity.size

    @cached_property
    def _busiest(self) -> Floats:
        """By holding: the highest congestion that it causes on a link by itself."""
        arcs, busiest = self._on_arcs, np.zeros(len(self.overlap))
        capacity = self.ledger.substrate.arc_capacity.ravel()[self._element[arcs]]
        np.maximum.at(busiest, self._holder[arcs], self._amount[arcs] / capacity)
        return busiest

    @cached_property
    def _is_job(self) -> Bools:
        is_workload = np.array([holder.kind is HolderKind.WORKLOAD for holder in self.ledger.holdings], bool)
        return np.asarray(is_workload & (self._held_by_each(self.ledger.substrate.is_device) > 0))

    def _held_by_each(self, resources: Floats | Bools) -> Floats:
        """By holding: how much it has of these resources."""
        on_node, arcs = ~self._on_arcs, self.ledger.substrate.arc_capacity.size
        amounts = self._amount[on_node] * resources[(self._element[on_node] - arcs) % max(len(resources), 1)]
        return np.bincount(self._holder[on_node], amounts, len(self.overlap)).astype(float)

    @cached_property
    def _spans(self) -> tuple[Ints, Ints]:
        """Each holding's number beside each domain that has some of its pods, but not all."""
        substrate, groups = self.ledger.substrate, len(self.domains.height)
        (nodes, resources), on_node = substrate.node_capacity.shape, ~self._on_arcs
        node = (self._element[on_node] - substrate.arc_capacity.size) // max(resources, 1)
        holder, node = np.divmod(np.unique(self._holder[on_node] * nodes + node), nodes)
        whole = np.bincount(holder, minlength=len(self.overlap))
        keys, inside = np.unique(holder * groups + self.domains.ancestors[:, node], return_counts=True)
        holder, group = np.divmod(keys, groups)
        return holder[inside < whole[holder]], group[inside < whole[holder]]

    @cached_property
    def _held(self) -> Loads:
        substrate = self.ledger.substrate
        elements = substrate.element_count
        held = np.bincount(self._element, self._amount * self.overlap[self._holder], elements)
        return unflatten(substrate, held.astype(float))


def _meeting(sending: Floats) -> Floats:
    """The chance to meet a job that sends for this share of its time. At half its pace, it sends for twice as long."""
    return 2 * sending / (1 + sending)
