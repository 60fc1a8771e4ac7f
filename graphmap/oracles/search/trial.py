"""Trying a change: move some pods, price the result, then keep it or undo it.

Node capacities and rules are never broken. Links may be overfilled on the way, at a price of their own, the
*excess*, so that the search can work its way out of an invalid start and can say what was short if it fails.
"""

from graphmap.compiled import inner, pasted, subroutine
from graphmap.model.routing import climb, link_of
from graphmap.oracles.prices import price
from graphmap.oracles.search.routes import best_route, charge_route
from graphmap.oracles.search.state import (
    MOVED,
    NEXT_STRANDED,
    NO_ROUTE,
    SHIFTED,
    STAMP,
    STRANDED,
    TOUCHED,
    UNPLACED,
    WORK,
    State,
    node_element,
    touch,
)

OVERFILL = 0.1
"""The excess of a link that is only just past its room. Beyond that, excess is counted in link capacities."""

STRANDING = 10.0
"""The excess of a flow that has no path."""


@subroutine
def move(state: State, pod: int, node: int) -> None:
    """Add one pod to the change that is being tried. A pod moves at most once in a change."""
    rules, layout, kind = state.rules, state.layout, state.pods.kind[pod]
    origin = layout.host[pod]
    layout.moved[state.counters[MOVED]] = pod
    state.counters[MOVED] += 1
    layout.next_host[pod] = node
    layout.present[rules.component[kind], node] += 1
    if origin != UNPLACED:
        layout.present[rules.component[kind], origin] -= 1
    for resource in range(rules.demand.shape[1]):
        amount = rules.demand[kind, resource]
        if amount > 0:
            touch(state, node_element(state, node, resource), amount)
            if origin != UNPLACED:
                touch(state, node_element(state, origin, resource), -amount)
    state.counters[WORK] += 4


@subroutine
def admits(state: State, pod: int, node: int, arriving: bool) -> bool:
    """Whether the node, with the tried change, keeps the rules of a pod that is there or is `arriving`."""
    rules, books, kind = state.rules, state.books, state.pods.kind[pod]
    component = rules.component[kind]
    state.counters[WORK] += 1
    if (
        not rules.allowed[kind, node]
        or state.layout.present[component, node] + arriving > rules.max_per_node[component]
    ):
        return False
    for resource in range(rules.demand.shape[1]):
        element = node_element(state, node, resource)
        load = books.load[element] + books.change[element] + arriving * rules.demand[kind, resource]
        if rules.demand[kind, resource] > 0 and load > state.prices.room[element]:
            return False
    if rules.has_rivals[component]:
        for rival in range(len(rules.has_rivals)):
            if rules.apart[component, rival] and state.layout.present[rival, node] > 0:
                return False
    return True


@inner
def keeps_rules(state: State) -> bool:
    for index in range(state.counters[MOVED]):
        pod = state.layout.moved[index]
        if not admits(state, pod, state.layout.next_host[pod], False):
            return False
    return True


@subroutine
def shift_flows(state: State) -> None:
    """Take the moved pods' flows off their links, then lay them between the new nodes."""
    pods, layout, counters = state.pods, state.layout, state.counters
    counters[STAMP] += 1
    for index in range(counters[MOVED]):
        pod = layout.moved[index]
        counters[WORK] += pods.first_flow[pod + 1] - pods.first_flow[pod]
        for entry in range(pods.first_flow[pod], pods.first_flow[pod + 1]):
            flow, peer = pods.flow[entry], pods.peer[entry]
            if layout.stamp[flow] != counters[STAMP] and layout.next_host[peer] != UNPLACED:
                layout.stamp[flow] = counters[STAMP]
                layout.shifted[counters[SHIFTED]] = flow
                counters[SHIFTED] += 1
    for sign in (-1, 1):
        hosts = layout.host if sign < 0 else layout.next_host
        for index in range(counters[SHIFTED]):
            flow = layout.shifted[index]
            a, b = hosts[pods.ends[flow, 0]], hosts[pods.ends[flow, 1]]
            layout.next_route[flow] = NO_ROUTE
            if a != b and a != UNPLACED and b != UNPLACED:
                _charge_flow(state, flow, a, b, sign)


@pasted
def _charge_flow(state: State, flow: int, a: int, b: int, sign: int) -> None:
    trees, layout, bandwidth = state.trees, state.layout, state.pods.bandwidth[flow]
    source, target = trees.anchor[a], trees.anchor[b]
    if source != target:
        if not state.pinned or (sign > 0 and not _crosses_as_before(state, flow, source, target)):
            route = best_route(state, source, target, bandwidth)
        else:
            route = layout.route[flow]
        layout.next_route[flow] = route
        if route == NO_ROUTE:
            state.counters[NEXT_STRANDED] += sign
        else:
            charge_route(state, route, sign * bandwidth)
    forced = state.routes.arcs.forced
    for entry in range(climb(trees, a, b, forced)):
        touch(state, link_of(forced[entry]), sign * bandwidth)
        state.counters[WORK] += 1


@inner
def _crosses_as_before(state: State, flow: int, source: int, target: int) -> bool:
    a, b = state.layout.host[state.pods.ends[flow, 0]], state.layout.host[state.pods.ends[flow, 1]]
    return bool(min(a, b) != UNPLACED and state.trees.anchor[a] == source and state.trees.anchor[b] == target)


@subroutine
def appraise(state: State) -> tuple[float, float]:
    """How much the tried change adds to the excess and to the cost."""
    books = state.books
    excess, cost = STRANDING * (state.counters[NEXT_STRANDED] - state.counters[STRANDED]), 0.0
    state.counters[WORK] += 2 * state.counters[TOUCHED]
    for index in range(state.counters[TOUCHED]):
        element = books.touched[index]
        books.next_paid[element] = books.paid[element]
        if books.change[element] != 0:
            load = books.load[element] + books.change[element]
            books.next_paid[element] = price(state.prices, element, load)
            cost += books.next_paid[element] - books.paid[element]
            if element < len(books.link_capacity):
                excess += _excess(state, element, load) - _excess(state, element, books.load[element])
    return excess, cost


@inner
def _excess(state: State, link: int, load: float) -> float:
    room = state.prices.room[link]
    return float(OVERFILL + (load - room) / state.books.link_capacity[link]) if load > room else 0.0


@subroutine
def keep(state: State) -> None:
    """Only after `appraise`."""
    books, layout, counters = state.books, state.layout, state.counters
    for index in range(counters[TOUCHED]):
        element = books.touched[index]
        books.load[element] += books.change[element]
        books.paid[element] = books.next_paid[element]
        books.change[element], books.is_touched[element] = 0.0, False
    for index in range(counters[MOVED]):
        layout.host[layout.moved[index]] = layout.next_host[layout.moved[index]]
    for index in range(counters[SHIFTED]):
        layout.route[layout.shifted[index]] = layout.next_route[layout.shifted[index]]
    counters[STRANDED] = counters[NEXT_STRANDED]
    counters[TOUCHED] = counters[MOVED] = counters[SHIFTED] = 0


@subroutine
def undo(state: State) -> None:
    books, layout, counters = state.books, state.layout, state.counters
    for index in range(counters[TOUCHED]):
        books.change[books.touched[index]], books.is_touched[books.touched[index]] = 0.0, False
    for index in range(counters[MOVED]):
        pod = layout.moved[index]
        component = state.rules.component[state.pods.kind[pod]]
        layout.present[component, layout.next_host[pod]] -= 1
        if layout.host[pod] != UNPLACED:
            layout.present[component, layout.host[pod]] += 1
        layout.next_host[pod] = layout.host[pod]
    counters[NEXT_STRANDED] = counters[STRANDED]
    counters[TOUCHED] = counters[MOVED] = counters[SHIFTED] = 0


def excess_of(state: State) -> float:
    """Of all that is placed, summed afresh."""
    capacity = state.books.link_capacity
    over = (state.books.load - state.prices.room)[: len(capacity)] / capacity
    return float(STRANDING * state.counters[STRANDED] + (OVERFILL + over[over > 0]).sum())
