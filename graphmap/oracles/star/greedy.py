"""Placing leaves under ECMP: each goes, in turn, to the node where it adds the least cost.

While shortest paths are unique, those from one hub form a tree, and this is the min-cost flow on that tree.
"""

import heapq

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import kernel
from graphmap.model.routing import START, Arcs, add_each_way, climb, new_arcs, on_path, on_split, split_both_ways
from graphmap.model.topology import UNREACHABLE, Topology
from graphmap.oracles.draft import DraftMapping, flow_rise, pod_rise
from graphmap.oracles.prices import Prices
from graphmap.oracles.star.flow import Commodity, commodity_of
from graphmap.oracles.star.shape import NO_HUB, Batch


def spread_leaves(draft: DraftMapping, batch: Batch, budget: float) -> bool:
    """Add the leaves to the draft. False if they do not fit, or would cost `budget` or more."""
    topology, arcs = draft.problem.substrate.topology, new_arcs(draft.problem.substrate)
    for hub, leaves in batch.leaves.items():
        hosts, source = np.empty(len(leaves), np.int64), NO_HUB if hub == NO_HUB else int(draft.hosts[hub])
        budget -= _spread(topology, arcs, draft.prices, draft.load, commodity_of(draft, batch), source, hosts, budget)
        if not budget > 0:
            return False
        for leaf, host in zip(leaves, hosts.tolist(), strict=True):
            draft.put(leaf.pod, host)
    return True


@kernel
def _spread(
    topology: Topology, arcs: Arcs, prices: Prices, load: Floats, leaf: Commodity, hub: int, hosts: Ints, budget: float
) -> float:
    """Fill in `hosts`, charge the links, and return the cost."""
    trees, core = topology
    first_node, taken = 2 * len(arcs.position), np.zeros(len(leaf.slots), np.int64)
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
                for entry in range(split_both_ways(core, a, b, arcs, START)):
                    crossing[b] += flow_rise(prices, load, arcs.crossing[entry], on_split(leaf.rate, arcs, entry), 0)
            cost, forced = 0.0, climb(trees, source, node, arcs.forced)
            for entry in range(forced):
                cost += flow_rise(prices, load, arcs.forced[entry], on_path(leaf.rate), 0)
            cost += crossing[b]
            cost += pod_rise(prices, load, first_node + node * len(leaf.demand), leaf.demand, taken[node])
            if not heap or cost <= heap[0][0]:
                break
            heapq.heappush(heap, (cost, node))
        if not total + (len(hosts) - placed) * cost < budget:
            return np.inf
        total, hosts[placed] = total + cost, node
        for entry in range(forced):
            add_each_way(load, arcs.forced[entry], on_path(leaf.rate))
        for entry in range(split_both_ways(core, a, b, arcs, START)):
            add_each_way(load, arcs.crossing[entry], on_split(leaf.rate, arcs, entry))
        taken[node] += 1
        if taken[node] < leaf.slots[node]:
            heapq.heappush(heap, (cost, node))
    return total
