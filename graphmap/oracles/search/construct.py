"""A first placement: pod by pod, on the suggested node if it fits and otherwise where it adds the least cost."""

import numpy as np

from graphmap.arrays import Ints
from graphmap.compiled import inner, subroutine
from graphmap.oracles.search.state import NEXT_STRANDED, STRANDED, UNPLACED, State
from graphmap.oracles.search.trial import admits, appraise, move, settle, shift_flows


@subroutine
def construct(state: State, order: Ints, suggested: Ints, tries: int) -> bool:
    """Place all pods anew, weighing up to `tries` nodes for each. False if one fits nowhere."""
    _clear(state)
    for pod in order:
        if state.rules.running[state.pods.kind[pod]]:
            _put(state, pod, suggested[pod], True)
    for pod in order:
        if state.layout.host[pod] != UNPLACED:
            continue
        node = suggested[pod]
        if node == UNPLACED or not admits(state, pod, node, 1):
            node = _cheapest_node(state, pod, node, tries)
        if node == UNPLACED:
            return False
        _put(state, pod, node, True)
    return True


@inner
def _clear(state: State) -> None:
    layout, books = state.layout, state.books
    for pod in range(len(layout.host)):
        if layout.host[pod] != UNPLACED:
            layout.present[state.rules.component[state.pods.kind[pod]], layout.host[pod]] = 0
        layout.host[pod] = layout.next_host[pod] = UNPLACED
    for element in range(len(books.load)):
        books.load[element] = books.paid[element] = 0.0
    state.counters[STRANDED] = state.counters[NEXT_STRANDED] = 0


@subroutine
def _put(state: State, pod: int, node: int, keep: bool) -> tuple[float, float]:
    move(state, pod, node)
    shift_flows(state)
    rise = appraise(state)
    settle(state, keep)
    return rise


@inner
def _cheapest_node(state: State, pod: int, near: int, tries: int) -> int:
    """Look in ever wider groups around the suggested node, or else around the pod's heaviest peer."""
    pods, places = state.pods, state.places
    group, heaviest = near, 0.0
    for entry in range(pods.first_flow[pod], pods.first_flow[pod + 1] if near == UNPLACED else 0):
        host, bandwidth = state.layout.host[pods.peer[entry]], pods.bandwidth[pods.flow[entry]]
        if host != UNPLACED and bandwidth > heaviest:
            group, heaviest = host, bandwidth
    if group == UNPLACED:
        group = len(places.parent) - 1

    best, least = UNPLACED, (np.inf, np.inf)
    seen_start = seen_stop = places.span[group, 0]
    while group >= 0:
        start, stop = places.span[group, 0], places.span[group, 1]
        for position in range(start, stop):
            node = places.nodes[position]
            if not seen_start <= position < seen_stop and admits(state, pod, node, 1):
                rise = _put(state, pod, node, False)
                if rise < least:
                    best, least = node, rise
                tries -= 1
                if tries <= 0:
                    return best
        seen_start, seen_stop, group = start, stop, places.parent[group]
    return best
