"""From the search's arrays back to names."""

from functools import cache

from graphmap.arrays import Ints
from graphmap.model.mapping import Mapping, Path
from graphmap.model.routing import forced_links
from graphmap.oracles.paths import named
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.state import NO_ROUTE, SearchState


def mapping_of(problem: Problem, state: SearchState, hosts: Ints, flow_routes: Ints) -> Mapping:
    if not state.pinned:
        return problem.mapping(hosts)
    substrate, routes = problem.substrate, state.routes

    @cache
    def path(a: int, b: int, route: int) -> Path:
        up, enter, leave, down = forced_links(substrate, a, b)
        arcs = [] if route == NO_ROUTE else routes.arcs.crossing[routes.first[route] : routes.first[route + 1]].tolist()
        return named(substrate, a, up + [arc // 2 for arc in (arcs if enter < leave else arcs[::-1])] + down)

    ends = hosts[state.pods.ends].tolist()
    paths = {
        flow: path(a, b, route)
        for flow, ((a, b), route) in enumerate(zip(ends, flow_routes.tolist(), strict=True))
        if a != b
    }
    return problem.mapping(hosts, paths)
