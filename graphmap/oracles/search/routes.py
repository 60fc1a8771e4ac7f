"""Ways through the core. Under ECMP two anchors have one, the split; under Pinned, a few cheap paths to choose from."""

import numpy as np

from graphmap.compiled import inner, pasted, subroutine
from graphmap.model.routing import Rate, arc_of, link_of, on_path, on_split, split_both_ways, turned_if
from graphmap.model.topology import UNREACHABLE
from graphmap.oracles.prices import price
from graphmap.oracles.search.state import NO_ROUTE, ROUTES, WORK, SearchState, add_traffic

ALTERNATIVES = 4
"""How many paths are kept for a pair of anchors. The last pass is free to take any other."""

OVERLOAD = 1e30
"""What a path pays for each link that it would overfill: more than any detour."""


@inner
def charge_route(state: SearchState, route: int, rate: Rate) -> None:
    """A route leads from the lower anchor to the higher, and `rate` is seen from the lower."""
    routes = state.routes
    state.counters[WORK] += routes.first[route + 1] - routes.first[route]
    for entry in range(routes.first[route], routes.first[route + 1]):
        add_traffic(state, routes.arcs.crossing[entry], on_split(rate, routes.arcs, entry))


@pasted
def best_route(state: SearchState, a: int, b: int, from_a: Rate) -> int:
    """The cheapest of the known routes between two different anchors, or NO_ROUTE."""
    low, high, rate = min(a, b), max(a, b), turned_if(a > b, from_a)
    if state.core.hops[low, high] == UNREACHABLE:
        return NO_ROUTE
    routes = state.routes
    if routes.between[low, high, 1] == 0:
        _make_routes(state, low, high, rate)
    first, count = int(routes.between[low, high, 0]), routes.between[low, high, 1]
    if count <= 1:
        return first
    best, least = first, np.inf
    for route in range(first, first + count):
        cost = 0.0
        for entry in range(routes.first[route], routes.first[route + 1]):
            cost += _flow_rise(state, routes.arcs.crossing[entry], rate)
            state.counters[WORK] += 2
            if cost >= least:
                break
        if cost < least:
            best, least = route, cost
    return best


@inner
def _flow_rise(state: SearchState, arc: int, rate: Rate) -> float:
    forth, back = on_path(rate)
    if not state.directed:
        return _rise(state, arc & ~1, forth)
    return (_rise(state, arc, forth) if forth else 0.0) + (_rise(state, arc ^ 1, back) if back else 0.0)


@inner
def _rise(state: SearchState, arc: int, more: float) -> float:
    elements = state.elements
    load = elements.load[arc] + elements.change[arc]
    paid = elements.paid[arc] if elements.change[arc] == 0 else price(state.prices, arc, load)
    rise = max(price(state.prices, arc, load + more) - paid, 0.0)
    return float(rise + OVERLOAD if load + more > state.prices.room[arc] else rise)


@inner
def _has_space(state: SearchState) -> bool:
    routes = state.routes
    return bool(routes.first[state.counters[ROUTES]] + 3 * len(state.core.arc_link) <= len(routes.arcs.crossing))


@subroutine
def _make_routes(state: SearchState, a: int, b: int, rate: Rate) -> None:
    routes, first = state.routes, state.counters[ROUTES]
    start = routes.first[first]
    routes.between[a, b, 0] = first
    if not state.pinned:
        routes.first[first + 1] = split_both_ways(state.core, a, b, routes.arcs, start)
        state.counters[WORK] += 4 * (routes.first[first + 1] - start)
        if _has_space(state):  # Otherwise the next route overwrites it, and it is made again when needed.
            state.counters[ROUTES] += 1
            routes.between[a, b, 1] = 1
        return
    for _ in range(ALTERNATIVES):
        route = cheapest_path(state, a, b, rate)
        if route == NO_ROUTE:
            break
        for entry in range(routes.first[route], routes.first[route + 1]):
            routes.surcharge[link_of(routes.arcs.crossing[entry])] *= 4  # Steer the next path elsewhere.
        if _repeats(state, first, route):
            state.counters[ROUTES] -= 1
    for entry in range(start, routes.first[state.counters[ROUTES]]):
        routes.surcharge[link_of(routes.arcs.crossing[entry])] = 1.0
    routes.between[a, b, 1] = state.counters[ROUTES] - first
    if state.counters[ROUTES] == first:
        routes.between[a, b, 0] = NO_ROUTE


@inner
def _repeats(state: SearchState, first: int, route: int) -> bool:
    routes, arcs = state.routes, state.routes.arcs.crossing
    length = routes.first[route + 1] - routes.first[route]
    for other in range(first, route):
        same = routes.first[other + 1] - routes.first[other] == length
        for hop in range(length):
            same = same and arcs[routes.first[other] + hop] == arcs[routes.first[route] + hop]
        if same:
            return True
    return False


@subroutine
def cheapest_path(state: SearchState, a: int, b: int, rate: Rate) -> int:
    """Add the cheapest route from anchor `a` to `b`, by Dijkstra's algorithm on each link's rise, and return it."""
    core, routes = state.core, state.routes
    if not _has_space(state):
        return NO_ROUTE
    for device in range(len(routes.distance)):
        routes.distance[device] = np.inf
    routes.distance[b] = 0.0
    size = _push(state, 0, 0.0, b)
    while size:
        distance, here = routes.heap_cost[0], routes.heap_device[0]
        size = _pop(state, size)
        if here == a:
            break
        if distance > routes.distance[here]:
            continue
        state.counters[WORK] += 4 + core.first_arc[here + 1] - core.first_arc[here]
        for arc in range(core.first_arc[here], core.first_arc[here + 1]):
            there, link = core.arc_head[arc], core.arc_link[arc]
            if routes.distance[there] > distance and (there == a or core.transit[there]):
                # The tiny constant makes the fewest hops win where links cost nothing.
                rise = _flow_rise(state, arc_of(link, there, here), rate)
                further = distance + rise * routes.surcharge[link] + 1e-200
                if further < min(routes.distance[there], routes.distance[a]):
                    routes.distance[there], routes.came_by[there] = further, here
                    size = _push(state, size, further, there)

    route, here = int(state.counters[ROUTES]), a
    entry = routes.first[route]
    while here != b:
        arc = core.first_arc[here]
        while core.arc_head[arc] != routes.came_by[here]:
            arc += 1
        routes.arcs.crossing[entry] = arc_of(core.arc_link[arc], here, routes.came_by[here])
        routes.arcs.share[entry] = routes.arcs.back[entry] = 1.0
        here, entry = routes.came_by[here], entry + 1
    routes.first[route + 1] = entry
    state.counters[ROUTES] += 1
    return route


# A binary heap in the state's own arrays: `heapq` would allocate a list for each path.


@inner
def _push(state: SearchState, size: int, cost: float, device: int) -> int:
    costs, devices, at = state.routes.heap_cost, state.routes.heap_device, size
    while at > 0 and costs[(at - 1) // 2] > cost:
        costs[at], devices[at] = costs[(at - 1) // 2], devices[(at - 1) // 2]
        at = (at - 1) // 2
    costs[at], devices[at] = cost, device
    return size + 1


@inner
def _pop(state: SearchState, size: int) -> int:
    costs, devices, at, last = state.routes.heap_cost, state.routes.heap_device, 0, size - 1
    while 2 * at + 1 < last:
        child = 2 * at + 1
        if child + 1 < last and costs[child + 1] < costs[child]:
            child += 1
        if costs[child] >= costs[last]:
            break
        costs[at], devices[at] = costs[child], devices[child]
        at = child
    costs[at], devices[at] = costs[last], devices[last]
    return last
