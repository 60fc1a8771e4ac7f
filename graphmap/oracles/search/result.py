"""From the search's arrays back to names."""

from functools import cache

from graphmap.arrays import Ints
from graphmap.model.mapping import Mapping, Path
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.state import NO_ROUTE, State


def mapping_of(problem: Problem, state: State, hosts: Ints, flow_routes: Ints) -> Mapping:
    if not state.pinned:
        return problem.mapping(hosts)
    substrate, routes = problem.substrate, state.routes

    @cache
    def climb(node: int) -> list[int]:
        above = int(state.trees.parent[node])
        return [node, *climb(above)] if above >= 0 else [node]

    @cache
    def path(a: int, b: int, route: int) -> Path:
        up, down = climb(a), climb(b)
        if route == NO_ROUTE:
            meeting = next(device for device in up if device in down)
            devices = up[: up.index(meeting) + 1] + down[: down.index(meeting)][::-1]
        else:
            links = routes.link[routes.first[route] : routes.first[route + 1]]
            devices = list(up)
            for one, other in substrate.link_ends[links if up[-1] < down[-1] else links[::-1]].tolist():
                devices.append(one + other - devices[-1])
            devices += down[-2::-1]
        return tuple(substrate.devices[device] for device in devices)

    ends = hosts[state.pods.ends].tolist()
    paths = {
        flow: path(a, b, route)
        for flow, ((a, b), route) in enumerate(zip(ends, flow_routes.tolist(), strict=True))
        if a != b
    }
    return problem.mapping(hosts, paths)
