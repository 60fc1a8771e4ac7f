"""Simulated annealing on the pods, and exact re-routing of the flows."""

import math

from graphmap.arrays import Ints
from graphmap.compiled import kernel
from graphmap.model.routing import rate_of, turned_if
from graphmap.oracles.search.moves import propose
from graphmap.oracles.search.routes import charge_route, cheapest_path
from graphmap.oracles.search.state import MOVED, NO_ROUTE, WORK, SearchState, uniform
from graphmap.oracles.search.trial import appraise, keep, keeps_rules, shift_flows, undo
from graphmap.reference import by_reference

STAGES = 12


@kernel
def anneal(arrays: SearchState, work: int, hot: float, cold: float) -> None:
    """Anneal from `hot` to `cold`. A temperature is a share of the present cost, so the costs' scale is free."""
    state = by_reference(arrays)
    for stage in range(STAGES):
        temperature = hot * (cold / hot) ** (stage / (STAGES - 1))
        scale = 1e-300
        for paid in state.elements.paid:
            scale += paid
        stop = state.counters[WORK] + work // STAGES
        while state.counters[WORK] < stop:
            propose(state)
            if state.counters[MOVED] == 0:
                continue
            if keeps_rules(state):
                shift_flows(state)
                excess, cost = appraise(state)
                # Less excess is worth any cost. More is worth none that the temperature does not allow.
                rise = excess + max(cost / scale, 0.0) if excess > 1e-9 else cost / scale
                if excess < -1e-9 or rise <= 0 or rise < -temperature * math.log(1 - uniform(state)):
                    keep(state)
                    continue
            undo(state)


@kernel
def reroute(arrays: SearchState, flows: Ints, first_of_bundle: Ints) -> None:
    """Give each bundle, a run of flows between the same two anchors, the cheapest path beside all the others."""
    state = by_reference(arrays)
    pods, positions = state.pods, state.positions
    for bundle in range(len(first_of_bundle) - 1):
        members = flows[first_of_bundle[bundle] : first_of_bundle[bundle + 1]]
        total, a, b = (0.0, 0.0, 0.0), 0, 0
        for flow in members:
            a = state.trees.anchor[positions.host[pods.ends[flow, 0]]]
            b = state.trees.anchor[positions.host[pods.ends[flow, 1]]]
            less = turned_if(a > b, rate_of(pods.rates, flow, -1.0))
            total = total[0] - less[0], total[1] - less[1], total[2] - less[2]
            charge_route(state, positions.route[flow], less)
        route = cheapest_path(state, min(a, b), max(a, b), total)
        if route == NO_ROUTE:
            undo(state)
            continue
        charge_route(state, route, total)
        appraise(state)
        keep(state)
        for flow in members:
            positions.route[flow] = route
