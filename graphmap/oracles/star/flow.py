"""The flow network of §4.1, solved by successive shortest paths. One unit of flow is one leaf.

Each link is two arcs, and each node has an arc to the sink. A node that does not relay is two vertices: arcs
arrive at one and leave from the other, so traffic can start or end there but not pass. Arc `2i` has its residual
in `2i + 1`. A leaf's traffic back to its hub is paid for on the arc that leads to the leaf. That is exact, because
the cheapest flow never uses both arcs of a link.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import inner, kernel
from graphmap.model.routing import Rate, on_path
from graphmap.model.substrate import Substrate
from graphmap.oracles.draft import DraftMapping, flow_rise, pod_rise
from graphmap.oracles.paths import EVERYWHERE, HOP, ArcGraph, devices_on, dijkstra, drain, follow, opposite, widest
from graphmap.oracles.prices import Prices
from graphmap.oracles.star.shape import Batch


class Commodity(NamedTuple):
    rate: Rate
    demand: Floats
    slots: Ints


def commodity_of(draft: DraftMapping, batch: Batch) -> Commodity:
    kinds, pod = draft.problem.kinds, next(iter(batch.leaves.values()))[0].pod
    return Commodity(batch.rate, kinds.demand[kinds.of_pod[pod]], draft.slots(pod))


def send_leaves(draft: DraftMapping, batch: Batch, budget: float) -> bool:
    """Add the leaves and their routes to the draft. False if they do not fit, or would cost `budget` or more."""
    substrate = draft.problem.substrate
    graph, outlet = _network(substrate)
    sources = outlet[draft.hosts[list(batch.leaves)]]
    supplies = np.array([len(leaves) for leaves in batch.leaves.values()])
    units = _min_cost_flow(graph, draft.prices, draft.load, commodity_of(draft, batch), sources, supplies, budget)
    if not len(units):
        return False
    links = len(substrate.link_capacity)
    flow = (units[:links] - units[links : 2 * links]).astype(float)
    for hub, leaves in batch.leaves.items():
        source = int(draft.hosts[hub])
        for leaf in leaves:
            route = follow(substrate, flow, source, EVERYWHERE, widest)
            drain(flow, route, 1)
            draft.put(leaf.pod, devices_on(substrate, source, route)[-1])
            draft.carry(leaf.flow, route if hub < leaf.pod else opposite(route))
    return True


@lru_cache(maxsize=2)
def _network(substrate: Substrate) -> tuple[ArcGraph, Ints]:
    """The residual graph, and the vertex that each device's arcs leave from. The sink is the last vertex."""
    devices, nodes = len(substrate.devices), np.arange(len(substrate.nodes))
    closed = np.flatnonzero(~substrate.transit)
    outlet = np.arange(devices)
    outlet[closed] += devices
    sink = devices + len(closed)
    a, b = substrate.link_ends.T
    tail = np.concatenate([outlet[a], outlet[b], nodes, outlet[closed]])
    head = np.concatenate([b, a, np.full(len(nodes), sink), closed])
    both = np.column_stack([tail, head])
    return ArcGraph.of_arcs(both.ravel(), both[:, ::-1].ravel(), np.arange(both.size), np.ones(sink + 1, bool)), outlet


@kernel
def _min_cost_flow(
    graph: ArcGraph, prices: Prices, load: Floats, leaf: Commodity, sources: Ints, supplies: Ints, budget: float
) -> Ints:
    """The units on each arc; empty if there is no flow within the budget."""
    units, sink = np.zeros(len(graph.label) // 2, np.int64), len(graph.transit) - 1
    cost, backwards = np.full(len(graph.label), np.inf), np.full(len(graph.label), np.inf)
    for arc in range(len(units)):
        cost[2 * arc] = backwards[2 * arc + 1] = _next_unit(prices, load, leaf, arc, 0)
    # With the distances to the sink as potentials, each search below heads straight for it, as A* would.
    everywhere = np.int64(EVERYWHERE)  # For a literal, Numba would compile `dijkstra` a second time.
    potential = dijkstra(graph, backwards, np.zeros(sink + 1), sink, everywhere)[0]
    furthest = 0.0
    for ahead in potential:
        furthest = max(furthest, ahead if ahead < np.inf else 0.0)
    for vertex in range(len(potential)):
        potential[vertex] = -min(potential[vertex], furthest)

    for hub in range(len(sources)):
        for left in range(supplies[hub], 0, -1):
            distance, came_by = dijkstra(graph, cost, potential, sources[hub], sink)
            reached = distance[sink]
            spent = reached + potential[sink] - potential[sources[hub]]
            if not left * spent < budget:  # No later leaf of this hub costs less than this one.
                return units[:0]
            budget -= spent
            for vertex in range(len(potential)):
                potential[vertex] += min(distance[vertex], reached)
            here = sink
            while here != sources[hub]:
                label, here = graph.label[came_by[here]], graph.tail[came_by[here]]
                arc = label // 2
                units[arc] += 1 - 2 * (label % 2)
                cost[2 * arc] = _next_unit(prices, load, leaf, arc, units[arc])
                cost[2 * arc + 1] = -_next_unit(prices, load, leaf, arc, units[arc] - 1) if units[arc] else np.inf
    return units


@inner
def _next_unit(prices: Prices, load: Floats, leaf: Commodity, arc: int, units: int) -> float:
    arcs = len(load) - len(leaf.slots) * len(leaf.demand)
    if arc < arcs:  # The network has each link's first direction, and then each link's second.
        return (
            flow_rise(prices, load, 2 * arc if 2 * arc < arcs else 2 * arc - arcs + 1, on_path(leaf.rate), units) + HOP
        )
    node = arc - arcs
    if node >= len(leaf.slots):
        return 0.0
    if units >= leaf.slots[node]:
        return np.inf
    return pod_rise(prices, load, arcs + node * len(leaf.demand), leaf.demand, units)
