"""The time that a job's mapping costs: its own, that of the jobs whose uplinks it shares, and that of later jobs.

A job computes and then sends, at the pace of its busiest cable. So the share of a step in which it sends is that
cable's congestion. An uplink that is faster than a node's link is a bundle of cables as fast as that link, and the
switch hashes each connection onto one of them. A pair of ranks has a connection for each device, each on its own rail.

A few large flows therefore collide long before an uplink is full. The distribution of one cable's load is worked out
from the flows that may land on it, and that of the busiest cable by taking the cables to be independent.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.online.outlook import Outlook, Sharers
from graphmap.online.ranks import Layout

BINS = 128
"""A cable's load is resolved into this many steps."""
MOST_RAILS = 16
"""A larger request is for shares of a device."""

_WAVES = np.exp(-2j * np.pi * np.outer(np.arange(BINS + 1), np.arange(BINS // 2 + 1)) / BINS)
"""By number of steps: the Fourier transform of a load that is sure to be so many."""


class TimeLost(NamedTuple):
    """What a mapping is expected to cost. Times are shares of the time that the job's pods would run if undisturbed."""

    alone: float
    """The time in which the job sends, if it has its uplinks to itself."""
    shared: float
    """What it and the jobs that already use those uplinks lose by meeting."""
    waiting: float
    """For each of its nodes: how many are expected to wait at the racks' uplinks that it takes."""

    def total(self, first: "TimeLost") -> float:
        """Adds what is lost when later jobs meet this one, given the cost of the job's first mapping.

        A node that waits at an uplink does so for as long as the job sends there.
        """
        return self.alone + self.shared + self.waiting * first.alone


class _Offers(NamedTuple):
    """Sets of like flows, each of which lands on one cable of an arc. Their size is the congestion that one adds."""

    arc: Ints
    size: Floats
    flows: Floats


class JobTime:
    """Weighs the mappings of one job. An *arc* here is the way out of a domain, 2 · domain, or into it."""

    def __init__(self, outlook: Outlook, layouts: Sequence[Layout], ranks: Ints, devices: float) -> None:
        self._outlook, self._ranks, self._rails = outlook, ranks, float(np.clip(devices, 1, MOST_RAILS))
        self._layouts = [(each, *np.unique(each.rate, return_inverse=True)) for each in layouts]
        self._position = np.argsort(outlook.domains.hierarchy.nodes)

    def lost(self, hosts: Ints) -> TimeLost:
        domains, nodes = self._outlook.domains, np.unique(hosts[self._ranks])
        adapter = float(np.median(domains.uplink[nodes]))
        used = np.unique(domains.ancestors[:, hosts])
        sharers = self._outlook.sharers(used, adapter)
        cables = np.maximum(np.diff(domains.hierarchy.first_exit), np.round(domains.uplink / max(adapter, 1e-300)))
        own = shared = 0.0
        for layout, rates, rate_number in self._layouts:
            arc, number, count = self._crossing(layout, hosts, rate_number, len(rates))
            if len(arc):
                offers = _Offers(arc, rates[number] / domains.uplink[arc // 2].clip(1e-300) * cables[arc // 2], count)
                alone, beside = self._sending(offers, cables, sharers, adapter)
                own, shared = own + layout.chance * alone, shared + layout.chance * beside
        racks = len(np.unique(domains.hierarchy.parent[nodes]))
        return TimeLost(own, shared, racks * self._outlook.waiting_at_an_uplink / len(nodes))

    def _crossing(self, layout: Layout, hosts: Ints, rate_number: Ints, rates: int) -> tuple[Ints, Ints, Floats]:
        """The arcs that connections cross, each with the number of a rate and how many connections have it."""
        domains, keys = self._outlook.domains, []
        for way, (own, other) in enumerate([(layout.sender, layout.receiver), (layout.receiver, layout.sender)]):
            peer = self._position[hosts][other]
            for around in domains.ancestors[:, hosts]:
                start, stop = domains.hierarchy.span[around].T
                outside = (peer < start[own]) | (peer >= stop[own])
                keys.append((2 * around[own[outside]] + way) * rates + rate_number[outside])
        found, count = np.unique(np.concatenate(keys), return_counts=True)
        return found // rates, found % rates, count.astype(float)

    def _sending(self, offers: _Offers, cables: Floats, sharers: Sharers, adapter: float) -> tuple[float, float]:
        """The share of a step in which the job sends if it is alone, and what sharing uplinks adds for everybody."""
        arcs, row = np.unique(offers.arc, return_inverse=True)
        width = cables[arcs // 2]
        mean = np.bincount(row, offers.size * offers.flows) / width
        pace = float(mean.max())

        # Each holding that shares an arc gets a row of its own, with the job's flows and its flows.
        met, sharer = np.nonzero(arcs[:, None] // 2 == sharers.domain)
        flows = np.ceil(sharers.rate[sharer] / adapter - 1e-6).clip(1)
        size = pace * sharers.rate[sharer] / flows / self._outlook.domains.uplink[arcs[met] // 2] * width[met]
        theirs = _Offers(np.arange(len(met)), size, flows)

        hashed = width[row] > 1
        kept = np.union1d(row[hashed], met)
        if not len(kept):
            return pace, 0.0
        single = np.setdiff1d(kept, row[hashed])  # A single cable carries all its flows, so they are one.
        ours = _Offers(
            np.searchsorted(kept, np.concatenate([row[hashed], single])),
            np.concatenate([offers.size[hashed], mean[single]]),
            np.concatenate([offers.flows[hashed], np.ones(len(single))]),
        )
        met, width = np.searchsorted(kept, met), width[kept]
        reach = _reach(ours, width)
        reach = np.append(reach, reach[met] + _reach(theirs, width[met]))
        step = pace * 2 ** np.ceil(np.log2(max(reach.max() / pace, 1) / (BINS - 8)))
        own_waves = _transform(ours, width, step)
        waves = np.concatenate([own_waves, own_waves[met] * _transform(theirs, width[met], step)])
        draws = np.where(width > 1, width * self._rails, 1.0)
        below = np.log(np.cumsum(np.fft.irfft(waves), axis=1).clip(1e-12, 1)) * np.append(draws, draws[met])[:, None]

        holders, holder = np.unique(sharers.holder[sharer], return_inverse=True)
        busiest = np.tile(below[: len(kept)].sum(axis=0), (1 + len(holders), 1))
        np.add.at(busiest, 1 + holder, below[len(kept) :] - below[met])
        above_pace = (step * np.arange(1, BINS + 1) - pace).clip(0, step)
        alone, *beside = pace + -np.expm1(busiest.clip(max=0)) @ above_pace
        return float(alone), float(sharers.stake[holders] @ (np.array(beside) - alone).clip(0))


def _reach(offers: _Offers, cables: Floats) -> Floats:
    """By arc: a load that one of its cables hardly ever passes."""
    total, squares = (np.bincount(offers.arc, offers.flows * offers.size**power, len(cables)) for power in (1, 2))
    largest = np.zeros(len(cables))
    np.maximum.at(largest, offers.arc, offers.size)
    return np.asarray(np.minimum(total, total / cables + 4 * np.sqrt(squares / cables) + 2 * largest))


def _transform(offers: _Offers, cables: Floats, step: float) -> Floats:
    """By arc: the Fourier transform of the distribution of one cable's load. A size between two steps is either."""
    whole, part = np.divmod(offers.size / step, 1)
    lower, chance = whole.astype(np.int64), 1 / cables[offers.arc, None]
    landed = (1 - part[:, None]) * _WAVES[lower] + part[:, None] * _WAVES[lower + 1]
    waves = np.ones((len(cables), _WAVES.shape[1]), complex)
    np.multiply.at(waves, offers.arc, (1 - chance + chance * landed) ** offers.flows[:, None].astype(np.int64))
    return waves
