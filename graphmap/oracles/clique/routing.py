"""Single paths for a clique whose pods have their nodes."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.oracles.clique.decomposition import Decomposition
from graphmap.oracles.draft import DraftMapping
from graphmap.oracles.paths import Route, cheapest_route, devices_on, follow, pick_at_random, pinned_mapping
from graphmap.oracles.problem import Problem

MAX_BUNDLES = 2000
"""Past this many flows through the core, runs of them between the same two anchors share a path."""

PASSES = 2


def unique_paths(problem: Problem, hosts: Ints) -> Mapping:
    """The mapping with these nodes, on a substrate that has no cycles and so only one path for each flow."""
    if problem.substrate.routing is Routing.ECMP:
        return problem.mapping(hosts)
    free = np.zeros_like(problem.costs.arc)
    crossings = [
        (flows, cheapest_route(problem.substrate, free, *ends) or []) for ends, flows in _crossing(problem, hosts)
    ]
    return _mapping(problem, hosts, crossings)


def rounded_paths(problem: Problem, decomposition: Decomposition, hosts: Ints) -> Mapping | None:
    """Draw each flow's path from its template, then move it to the cheapest one beside the others.

    Templates spread a flow whatever else is there, so the second step gains much. None if no path joins two pods.
    """
    substrate, bandwidth = problem.substrate, float(problem.workload.bandwidth[0])
    random, draft = np.random.default_rng(problem.seed), DraftMapping(problem)
    crossing = list(_crossing(problem, hosts))
    size = 1 + sum(len(flows) for _, flows in crossing) // MAX_BUNDLES
    bundles: list[tuple[tuple[int, int], Ints, Route]] = []
    for ends, flows in crossing:
        template = decomposition.flow(*ends)
        for start in range(0, len(flows), size):
            route = draw_route(substrate, template, *ends, random)
            if route is None:
                return None
            bundles.append((ends, flows[start : start + size], route))
            draft.charge(route, (bandwidth * len(bundles[-1][1]), 0.0, 0.0))
    for ends, flows, route in bundles * PASSES:
        rate = bandwidth * len(flows), 0.0, 0.0
        draft.charge(route, (-rate[0], 0.0, 0.0))
        route[:] = cheapest_route(substrate, draft.arc_rises(rate), *ends) or route
        draft.charge(route, rate)
    return _mapping(problem, hosts, [(flows, route) for _, flows, route in bundles])


def draw_route(
    substrate: Substrate, template: Floats, source: int, target: int, random: np.random.Generator
) -> Route | None:
    """A random path of the template's flow. Where that does not lead to the target, a shortest path."""
    route = follow(substrate, template, source, target, partial(pick_at_random, random))
    if devices_on(substrate, source, route)[-1] == target:
        return route
    return cheapest_route(substrate, np.zeros(2 * len(template)), source, target)


def _crossing(problem: Problem, hosts: Ints) -> Iterator[tuple[tuple[int, int], Ints]]:
    """The flows that cross the core, by the two devices where they enter and leave it."""
    trees, core = problem.substrate.topology
    ends = core.device[trees.anchor[hosts]][problem.workload.flows]
    flows = np.flatnonzero(ends[:, 0] != ends[:, 1])
    flows = flows[np.lexsort(ends[flows].T)]
    starts = np.flatnonzero(np.diff(ends[flows], axis=0).any(axis=1)) + 1
    for group in np.split(flows, starts) if len(flows) else ():
        source, target = ends[group[0]].tolist()
        yield (source, target), group


def _mapping(problem: Problem, hosts: Ints, crossings: list[tuple[Ints, Route]]) -> Mapping:
    ways = np.full(len(problem.workload.flows), -1)
    for number, (flows, _) in enumerate(crossings):
        ways[flows] = number
    return pinned_mapping(problem, hosts, ways, lambda way, _: crossings[way][1])
