"""Trying a change: move some pods, price the result, then keep it or undo it.

Node capacities and rules are never broken. Links may be overfilled on the way, at a price of their own, the
*excess*, so that the search can work its way out of an invalid start and can say what was short if it fails.
"""

from graphmap.compiled import inner, pasted, subroutine
from graphmap.model.routing import climb, on_path, rate_of, turned_if
from graphmap.oracles.prices import price
from graphmap.oracles.search.routes import best_route, charge_route
from graphmap.oracles.search.state import (
    CHANGED,
    MOVED,
    NEXT_STRANDED,
    NO_ROUTE,
    SHIFTED,
    STAMP,
    STRANDED,
    UNPLACED,
    WORK,
    SearchState,
    add_load,
    add_traffic,
    node_element,
)

OVERFILL = 0.1
"""The excess of a link that is only just past its room. Beyond that, excess is counted in link capacities."""

STRANDING = 10.0
"""The excess of a flow that has no path."""


@subroutine
def move(state: SearchState, pod: int, node: int) -> None:
    """Add one pod to the change that is being tried. A pod moves at most once in a change."""
    rules, positions, kind = state.rules, state.positions, state.pods.kind[pod]
    origin = positions.host[pod]
    positions.moved[state.counters[MOVED]] = pod
    state.counters[MOVED] += 1
    positions.next_host[pod] = node
    positions.present[rules.component[kind], node] += 1
    if origin != UNPLACED:
        positions.present[rules.component[kind], origin] -= 1
    for resource in range(rules.demand.shape[1]):
        amount = rules.demand[kind, resource]
        if amount > 0:
            add_load(state, node_element(state, node, resource), amount)
            if origin != UNPLACED:
                add_load(state, node_element(state, origin, resource), -amount)
    state.counters[WORK] += 4


@subroutine
def admits(state: SearchState, pod: int, node: int, arriving: bool) -> bool:
    """Whether the node, with the tried change, keeps the rules of a pod that is there or is `arriving`."""
    rules, elements, kind = state.rules, state.elements, state.pods.kind[pod]
    component = rules.component[kind]
    state.counters[WORK] += 1
    if (
        not rules.allowed[kind, node]
        or state.positions.present[component, node] + arriving > rules.max_per_node[component]
    ):
        return False
    for resource in range(rules.demand.shape[1]):
        element = node_element(state, node, resource)
        load = elements.load[element] + elements.change[element] + arriving * rules.demand[kind, resource]
        if rules.demand[kind, resource] > 0 and load > state.prices.room[element]:
            return False
    if rules.has_rivals[component]:
        for rival in range(len(rules.has_rivals)):
            if rules.apart[component, rival] and state.positions.present[rival, node] > 0:
                return False
    return True


@inner
def keeps_rules(state: SearchState) -> bool:
    for index in range(state.counters[MOVED]):
        pod = state.positions.moved[index]
        if not admits(state, pod, state.positions.next_host[pod], False):
            return False
    return True


@subroutine
def shift_flows(state: SearchState) -> None:
    """Take the moved pods' flows off their links, then lay them between the new nodes."""
    pods, positions, counters = state.pods, state.positions, state.counters
    counters[STAMP] += 1
    for index in range(counters[MOVED]):
        pod = positions.moved[index]
        counters[WORK] += pods.first_flow[pod + 1] - pods.first_flow[pod]
        for entry in range(pods.first_flow[pod], pods.first_flow[pod + 1]):
            flow, peer = pods.flow[entry], pods.peer[entry]
            if positions.stamp[flow] != counters[STAMP] and positions.next_host[peer] != UNPLACED:
                positions.stamp[flow] = counters[STAMP]
                positions.shifted[counters[SHIFTED]] = flow
                counters[SHIFTED] += 1
    for sign in (-1, 1):
        hosts = positions.host if sign < 0 else positions.next_host
        for index in range(counters[SHIFTED]):
            flow = positions.shifted[index]
            a, b = hosts[pods.ends[flow, 0]], hosts[pods.ends[flow, 1]]
            positions.next_route[flow] = NO_ROUTE
            if a != b and a != UNPLACED and b != UNPLACED:
                _charge_flow(state, flow, a, b, sign)


@pasted
def _charge_flow(state: SearchState, flow: int, a: int, b: int, sign: int) -> None:
    trees, positions, rates = state.trees, state.positions, state.pods.rates
    source, target = trees.anchor[a], trees.anchor[b]
    if source != target:
        if not state.pinned or (sign > 0 and not _crosses_as_before(state, flow, source, target)):
            route = best_route(state, source, target, rate_of(rates, flow, 1.0))
        else:
            route = positions.route[flow]
        positions.next_route[flow] = route
        if route == NO_ROUTE:
            state.counters[NEXT_STRANDED] += sign
        else:
            charge_route(state, route, turned_if(source > target, rate_of(rates, flow, sign)))
    forced, amounts = state.routes.arcs.forced, on_path(rate_of(rates, flow, sign))
    count = climb(trees, a, b, forced)
    state.counters[WORK] += count
    for entry in range(count):
        add_traffic(state, forced[entry], amounts)


@inner
def _crosses_as_before(state: SearchState, flow: int, source: int, target: int) -> bool:
    a, b = state.positions.host[state.pods.ends[flow, 0]], state.positions.host[state.pods.ends[flow, 1]]
    return bool(min(a, b) != UNPLACED and state.trees.anchor[a] == source and state.trees.anchor[b] == target)


@subroutine
def appraise(state: SearchState) -> tuple[float, float]:
    """How much the tried change adds to the excess and to the cost."""
    elements = state.elements
    excess, cost = STRANDING * (state.counters[NEXT_STRANDED] - state.counters[STRANDED]), 0.0
    state.counters[WORK] += 2 * state.counters[CHANGED]
    for index in range(state.counters[CHANGED]):
        element = elements.changed[index]
        elements.next_paid[element] = elements.paid[element]
        if elements.change[element] != 0:
            load = elements.load[element] + elements.change[element]
            elements.next_paid[element] = price(state.prices, element, load)
            cost += elements.next_paid[element] - elements.paid[element]
            if element < len(elements.arc_capacity):
                excess += _excess(state, element, load) - _excess(state, element, elements.load[element])
    return excess, cost


@inner
def _excess(state: SearchState, arc: int, load: float) -> float:
    room = state.prices.room[arc]
    return float(OVERFILL + (load - room) / state.elements.arc_capacity[arc]) if load > room else 0.0


@subroutine
def keep(state: SearchState) -> None:
    """Make the tried change final. `appraise` must have been called for it."""
    elements, positions, counters = state.elements, state.positions, state.counters
    for index in range(counters[CHANGED]):
        element = elements.changed[index]
        elements.load[element] += elements.change[element]
        elements.paid[element] = elements.next_paid[element]
        elements.change[element], elements.is_changed[element] = 0.0, False
    for index in range(counters[MOVED]):
        positions.host[positions.moved[index]] = positions.next_host[positions.moved[index]]
    for index in range(counters[SHIFTED]):
        positions.route[positions.shifted[index]] = positions.next_route[positions.shifted[index]]
    counters[STRANDED] = counters[NEXT_STRANDED]
    counters[CHANGED] = counters[MOVED] = counters[SHIFTED] = 0


@subroutine
def undo(state: SearchState) -> None:
    elements, positions, counters = state.elements, state.positions, state.counters
    for index in range(counters[CHANGED]):
        elements.change[elements.changed[index]], elements.is_changed[elements.changed[index]] = 0.0, False
    for index in range(counters[MOVED]):
        pod = positions.moved[index]
        component = state.rules.component[state.pods.kind[pod]]
        positions.present[component, positions.next_host[pod]] -= 1
        if positions.host[pod] != UNPLACED:
            positions.present[component, positions.host[pod]] += 1
        positions.next_host[pod] = positions.host[pod]
    counters[NEXT_STRANDED] = counters[STRANDED]
    counters[CHANGED] = counters[MOVED] = counters[SHIFTED] = 0


def excess_of(state: SearchState) -> float:
    """The excess of all that is placed, summed afresh."""
    capacity = state.elements.arc_capacity
    over = (state.elements.load - state.prices.room)[: len(capacity)] / capacity
    return float(STRANDING * state.counters[STRANDED] + (OVERFILL + over[over > 0]).sum())
