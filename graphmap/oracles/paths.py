"""Paths and flows on a substrate, for the paper's oracles.

A *route* is the list of arcs from one device to another. A *flow* has one signed amount for each link, which is
positive from the link's first end to its second.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.compiled import kernel
from graphmap.model.mapping import Mapping, Path
from graphmap.model.routing import START, Arcs, Rate, ecmp_loads, forced_arcs, new_arcs, split
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.topology import Core
from graphmap.model.workload import BACK, BOTH, FORTH, Workload
from graphmap.oracles.problem import Problem

Route = list[int]
Arc = tuple[int, int, int]
"""An arc's number, and the devices that it leads from and to."""

HOP = 1e-200
"""A tiny cost that is added to each link's, so that the fewest hops win where links are free."""

SILENT: Rate = (0.0, 0.0, 0.0)

EVERYWHERE = -1
"""The target of a search or walk that has none."""

TRACE = 1e-9
"""A flow this small is a rounding error. Flows are counted in pod pairs, not in bits."""


class ArcGraph(NamedTuple):
    """A directed graph. The arcs out of vertex `v` are `first_arc[v]` up to `first_arc[v + 1]`."""

    first_arc: Ints
    tail: Ints
    head: Ints
    label: Ints
    """Where the arc's cost is found: in a substrate's own graph, at the arc's number."""
    transit: Bools

    @classmethod
    def of_arcs(cls, tail: Ints, head: Ints, label: Ints, transit: Bools) -> "ArcGraph":
        order = np.argsort(tail, kind="stable")
        first_arc = np.searchsorted(tail[order], np.arange(len(transit) + 1))
        return cls(first_arc, tail[order], head[order], label[order], transit)


@lru_cache(maxsize=2)
def graph_of(substrate: Substrate) -> ArcGraph:
    ends = substrate.link_ends
    return ArcGraph.of_arcs(ends.ravel(), ends[:, ::-1].ravel(), np.arange(ends.size), substrate.transit)


@lru_cache(maxsize=2)
def core_arcs(substrate: Substrate) -> list[Arc]:
    core = substrate.topology.core
    tails = np.repeat(core.device, np.diff(core.first_arc))
    heads = core.device[core.arc_head]
    return list(zip((2 * core.arc_link + (tails > heads)).tolist(), tails.tolist(), heads.tolist(), strict=True))


def rate_from(workload: Workload, flow: int, pod: int | None = None) -> Rate:
    """A flow's rate as one of its two pods sees it, by default the first."""
    both, forth, back = workload.rates[flow].tolist()
    return (both, back, forth) if pod == workload.flows[flow, 1] else (both, forth, back)


def loads_along(route: Iterable[int], rate: Rate) -> dict[int, float]:
    """By arc: what a flow that takes the route puts on it."""
    amounts = rate[BOTH] + rate[FORTH], rate[BOTH] + rate[BACK]
    return {arc ^ way: amount for arc in route for way, amount in enumerate(amounts) if amount}


def costs_along(costs: Floats, rate: Rate) -> Floats:
    """By arc: what a flow pays for taking it. `costs` are for a unit of load, by link and direction."""
    return ((rate[BOTH] + rate[FORTH]) * costs + (rate[BOTH] + rate[BACK]) * costs[:, ::-1]).ravel()


def opposite(route: Route) -> Route:
    return [arc ^ 1 for arc in reversed(route)]


def flow_on(substrate: Substrate, arcs: list[Arc], amounts: Floats) -> Floats:
    flow = np.zeros(len(substrate.link_capacity))
    for (arc, tail, head), amount in zip(arcs, amounts, strict=True):
        flow[arc // 2] += amount if tail < head else -amount
    return flow


def has_choices(substrate: Substrate) -> bool:
    """Whether a mapping may have more than one way to join two nodes."""
    return substrate.routing is Routing.PINNED and not substrate.topology.is_forest


@lru_cache(maxsize=2)
def is_multipath(substrate: Substrate) -> bool:
    """Whether ECMP splits the traffic between some two nodes."""
    trees, core = substrate.topology
    if substrate.routing is Routing.PINNED or substrate.topology.is_forest:
        return False
    anchors = np.unique(trees.anchor[: len(substrate.nodes)])
    return _splits(core, anchors, new_arcs(substrate))


@kernel
def _splits(core: Core, anchors: Ints, arcs: Arcs) -> bool:
    for a in anchors:
        for b in anchors:
            if a < b and split(core, a, b, arcs, START) > max(core.hops[a, b], 0):
                return True
    return False


def split_loads(substrate: Substrate, source: int, target: int, rate: Rate) -> dict[int, float] | None:
    """By arc: what an ECMP flow between two devices puts on it. None if no path joins them."""
    loads = ecmp_loads(substrate, np.array([[source, target]]), np.array([rate])).ravel()
    arcs = np.flatnonzero(loads)
    return dict(zip(arcs.tolist(), loads[arcs].tolist(), strict=True)) if len(arcs) or source == target else None


@kernel
def dijkstra(
    graph: ArcGraph, cost: Floats, potential: Floats, source: int, target: int | np.int64
) -> tuple[Floats, Ints]:
    """Distances under costs reduced by the potential, and the arc into each vertex. It stops at the target."""
    distance, came_by = np.full(len(potential), np.inf), np.zeros(len(potential), np.int64)
    distance[source] = 0.0
    heap = [(0.0, source)]
    while heap:
        reached, here = heapq.heappop(heap)
        if target != EVERYWHERE and reached >= distance[target]:
            break
        if reached > distance[here] or not (here == source or graph.transit[here]):
            continue
        for arc in range(graph.first_arc[here], graph.first_arc[here + 1]):
            there = graph.head[arc]
            further = reached + max(cost[graph.label[arc]] + potential[here] - potential[there], 0.0)
            if further < distance[there]:
                distance[there], came_by[there] = further, arc
                heapq.heappush(heap, (further, there))
    return distance, came_by


def distances(substrate: Substrate, arc_costs: Floats, source: int) -> Floats:
    """What the cheapest route from the source to each device costs."""
    return dijkstra(graph_of(substrate), arc_costs, np.zeros(len(substrate.devices)), source, EVERYWHERE)[0]


def cheapest_route(substrate: Substrate, arc_costs: Floats, source: int, target: int) -> Route | None:
    """The cheapest route between two devices, or None if there is none. An arc of infinite cost is closed."""
    graph = graph_of(substrate)
    distance, came_by = dijkstra(graph, arc_costs + HOP, np.zeros(len(substrate.devices)), source, target)
    if distance[target] == np.inf:
        return None
    route = []
    while target != source:
        route.append(int(graph.label[came_by[target]]))
        target = int(graph.tail[came_by[target]])
    return route[::-1]


def devices_on(substrate: Substrate, source: int, route: Route) -> list[int]:
    return [source, *(substrate.link_ends.item(arc ^ 1) for arc in route)]


def named(substrate: Substrate, source: int, route: Route) -> Path:
    return tuple(substrate.devices[device] for device in devices_on(substrate, source, route))


def pinned_mapping(problem: Problem, hosts: Ints, ways: Ints, crossing: Callable[[int, bool], Route]) -> Mapping:
    """The mapping with these nodes, in which each flow crosses the core by its number in `ways`, or not at all for -1.

    `crossing` gives a way's arcs. It is also told whether the flow leads from the lower device number to the higher.
    """

    @cache
    def path(source: int, target: int, way: int) -> Path:
        up, enter, leave, down = forced_arcs(problem.substrate, source, target)
        return named(problem.substrate, source, up + (crossing(way, enter < leave) if way >= 0 else []) + down)

    rows = enumerate(np.column_stack([hosts[problem.workload.flows], ways]).tolist())
    return problem.mapping(hosts, {flow: path(a, b, way) for flow, (a, b, way) in rows if a != b})


def follow(substrate: Substrate, flow: Floats, source: int, target: int, pick: Callable[[Floats], int]) -> Route:
    """The route along a flow, up to the target or the flow's end. Cycles on the way are taken out of the flow.

    `pick` is given the amounts that leave a device, and chooses one.
    """
    graph = graph_of(substrate)
    devices, route = [source], []
    while (here := devices[-1]) != target and (here == source or graph.transit[here]):
        entries = slice(graph.first_arc[here], graph.first_arc[here + 1])
        arcs, heads = graph.label[entries], graph.head[entries]
        leaving = flow[arcs // 2] * np.sign(heads - here)
        leaving[leaving < TRACE] = 0
        if not leaving.any():
            break
        way = pick(leaving)
        route.append(int(arcs[way]))
        devices.append(int(heads[way]))
        start = devices.index(devices[-1])
        if start < len(route):
            drain(flow, route[start:], _narrowest(flow, route[start:]))
            del route[start:], devices[start + 1 :]
    return route


def drain(flow: Floats, route: Route, amount: float) -> None:
    links = [arc // 2 for arc in route]
    flow[links] -= np.sign(flow[links]) * amount


def _narrowest(flow: Floats, route: Route) -> float:
    return float(np.abs(flow[[arc // 2 for arc in route]]).min())


def widest(amounts: Floats) -> int:
    return int(amounts.argmax())


def pick_at_random(random: np.random.Generator, amounts: Floats) -> int:
    sums = amounts.cumsum()
    return int(np.searchsorted(sums, random.random() * sums[-1], side="right"))


def decompose(substrate: Substrate, flow: Floats, source: int, target: int) -> Iterator[tuple[Route, float]]:
    """The flow-path decomposition: routes from source to target, and how much of the flow takes each."""
    flow = flow.copy()
    while route := follow(substrate, flow, source, target, widest):
        amount = _narrowest(flow, route)
        drain(flow, route, amount)
        if devices_on(substrate, source, route)[-1] == target:  # An LP's flow is conserved only to its tolerance.
            yield route, amount
