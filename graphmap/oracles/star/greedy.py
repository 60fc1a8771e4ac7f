"""Leaves where the routing is not ours to choose: each goes, in turn, where it adds the least under true ECMP.

While shortest paths are unique, those from one hub form a tree, and this is the min-cost flow on that tree.
"""

import heapq

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import inner, kernel
from graphmap.model.ecmp import Split, new_split, split
from graphmap.model.topology import UNREACHABLE, Topology, Trees
from graphmap.oracles.draft import Draft, pod_rise, rise
from graphmap.oracles.prices import Prices
from graphmap.oracles.star.flow import Commodity, commodity_of
from graphmap.oracles.star.shape import NO_HUB, Batch


def spread_leaves(draft: Draft, batch: Batch, budget: float) -> bool:
    """Add the leaves to the draft. False if they do not fit, or would cost `budget` or more."""
    topology = draft.problem.substrate.topology
    way = new_split(topology.core, draft.link_count)
    for hub, leaves in batch.leaves.items():
        hosts, source = np.empty(len(leaves), np.int64), NO_HUB if hub == NO_HUB else int(draft.hosts[hub])
        budget -= _spread(topology, way, draft.prices, draft.load, commodity_of(draft, batch), source, hosts, budget)
        if not budget > 0:
            return False
        for leaf, host in zip(leaves, hosts.tolist(), strict=True):
            draft.put(leaf.pod, host)
    return True


@kernel
def _spread(
    topology: Topology, way: Split, prices: Prices, load: Floats, leaf: Commodity, hub: int, hosts: Ints, budget: float
) -> float:
    """Fill in `hosts`, charge the links, and return the cost."""
    trees, core = topology
    links, taken = len(way.position), np.zeros(len(leaf.slots), np.int64)
    # A node never gets cheaper, so its place in the heap is a lower bound, and only the top needs pricing anew.
    heap = [(0.0, node) for node in range(len(leaf.slots)) if leaf.slots[node] > 0]
    total = 0.0
    for placed in range(len(hosts)):
        crossing = np.full(len(core.device), -1.0)
        while True:
            if not heap:
                return np.inf
            node = heapq.heappop(heap)[1]
            source = node if hub == NO_HUB else hub
            a, b = trees.anchor[source], trees.anchor[node]
            if crossing[b] < 0:
                crossing[b] = np.inf if core.hops[a, b] == UNREACHABLE else 0.0
                for entry in range(split(core, a, b, way)):
                    link = way.links[entry]
                    crossing[b] += rise(prices, link, load[link], leaf.bandwidth * way.shares[entry])
            cost = crossing[b] + _climb(trees, prices, load, source, node, leaf.bandwidth, 0.0)
            cost += pod_rise(prices, load, links + node * len(leaf.demand), leaf.demand, taken[node])
            if not heap or cost <= heap[0][0]:
                break
            heapq.heappush(heap, (cost, node))
        if not total + (len(hosts) - placed) * cost < budget:
            return np.inf
        total, hosts[placed] = total + cost, node
        _climb(trees, prices, load, source, node, leaf.bandwidth, leaf.bandwidth)
        for entry in range(split(core, a, b, way)):
            load[way.links[entry]] += leaf.bandwidth * way.shares[entry]
        taken[node] += 1
        if taken[node] < leaf.slots[node]:
            heapq.heappush(heap, (cost, node))
    return total


@inner
def _climb(trees: Trees, prices: Prices, load: Floats, a: int, b: int, bandwidth: float, charge: float) -> float:
    """What the bandwidth costs on the links outside the core between two nodes, which get `charge` more load."""
    cost = 0.0
    while a != b and trees.depth[a] + trees.depth[b] > 0:
        if trees.depth[a] < trees.depth[b]:
            a, b = b, a
        cost += rise(prices, trees.uplink[a], load[trees.uplink[a]], bandwidth)
        load[trees.uplink[a]] += charge
        a = trees.parent[a]
    return cost
