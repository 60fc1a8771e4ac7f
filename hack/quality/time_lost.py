"""The GPU time that jobs lose to the network. This is a flow-level model, and not a measurement.

- A node has eight adapters, each on its own rail. An uplink is a bundle of cables as fast as an adapter, on each rail.
- A job computes, and then sends as fast as its busiest node can. Each connection is hashed onto one cable of a bundle.
- While a job sends, it goes at the pace of its most overloaded cable. Jobs are not in step with each other.

The model draws hashes and overlaps at random, and shares no code with `graphmap.online.job_time`, which estimates them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, each_way
from graphmap.online.place import Arrival

RAILS = 8
MOMENTS, DRAWS, ROUNDS = 48, 32, 3


class Offer(NamedTuple):
    sending: float
    """The share of an undisturbed step in which the job sends."""
    cables: Ints
    amounts: Floats
    """What the job then puts on each of the cables, as a share of its bandwidth."""


def time_lost(
    substrate: Substrate, arrivals: Sequence[Arrival], mappings: Sequence[Mapping | None], alone: bool = False
) -> float:
    """How much longer a step takes than on a network that is never in the way, averaged over pods and time.

    The substrate must be a tree. The first fifth of the arrivals only fills the cluster. With `alone`, no job meets
    another.
    """
    rng, offers = np.random.default_rng(0), dict[int, Offer]()
    lost = pods = 0.0
    for now in np.linspace(arrivals[len(arrivals) // 5].time, arrivals[-1].time, MOMENTS):
        running = {n: m for n, m in enumerate(mappings) if m and arrivals[n].time <= now < arrivals[n].end}
        for number in running.keys() - offers.keys():
            offers[number] = offer_of(substrate, arrivals[number].workload, running[number], rng)
        sizes = np.array([len(mapping.nodes) for mapping in running.values()])
        together = [[offers[number]] for number in running] if alone else [[offers[number] for number in running]]
        lost += sizes @ np.concatenate([extra_time(each, rng) for each in together])
        pods += sizes.sum()
    return lost / pods


def offer_of(substrate: Substrate, workload: Workload, mapping: Mapping, rng: np.random.Generator) -> Offer:
    """Hash a job's connections onto the cables of the uplinks. Each of its pods must have a node to itself."""
    trees, adapter = substrate.topology.trees, substrate.link_capacity[substrate.topology.trees.uplink[0]]
    flow, way = np.nonzero(sent := each_way(workload.rates))
    senders, receivers, rates = workload.flows[flow, way], workload.flows[flow, 1 - way], sent[flow, way]
    busiest = np.bincount(senders, rates).max(initial=0)
    switch = trees.parent[[substrate.device_index[mapping.nodes[pod.name]] for pod in workload.pods]]
    widths = np.round(substrate.link_capacity / adapter).clip(1).astype(np.int64)
    ends, cables, amounts = switch[np.array([senders, receivers])], [np.empty(0, np.int64)], [np.empty(0)]
    while (apart := ends[0] != ends[1]).any():
        ends, rates = ends[:, apart], rates[apart]
        for down, links in enumerate(trees.uplink[ends]):
            drawn = rng.integers(widths[links], size=(RAILS, len(links)))
            cables.append((((2 * links + down) * RAILS + np.arange(RAILS)[:, None]) * widths.max() + drawn).ravel())
            amounts.append(np.tile(rates / busiest, RAILS))
        ends = trees.parent[ends]
    used, position = np.unique(np.concatenate(cables), return_inverse=True)
    return Offer(busiest / adapter, used, np.bincount(position, np.concatenate(amounts)).astype(float))


def extra_time(offers: Sequence[Offer], rng: np.random.Generator) -> Floats:
    """By job: how much longer its step takes. One that is slowed sends for longer, and so meets others more often."""
    jobs = [number for number, offer in enumerate(offers) if len(offer.cables)]
    extra = np.zeros(len(offers))
    if not jobs:
        return extra
    cables, column = np.unique(np.concatenate([offers[job].cables for job in jobs]), return_inverse=True)
    offered = np.zeros((len(jobs), len(cables)))
    rows = np.repeat(np.arange(len(jobs)), [len(offers[job].cables) for job in jobs])
    offered[rows, column] = np.concatenate([offers[job].amounts for job in jobs])
    offered = offered[:, offered.sum(axis=0) > 1 + 1e-9]
    sending, stretch = np.array([offers[job].sending for job in jobs]), np.ones(len(jobs))
    chances, uses = rng.random((DRAWS, len(jobs))), [np.flatnonzero(row) for row in offered]
    for _ in range(ROUNDS):
        sends = chances * (1 + sending * (stretch - 1)) < sending * stretch
        for job, own in enumerate(uses):
            load = (sends | (np.arange(len(jobs)) == job)) @ offered[:, own]
            stretch[job] = 1 / np.mean(1 / load.max(axis=1, initial=1))
    extra[jobs] = sending * (stretch - 1)
    return extra
