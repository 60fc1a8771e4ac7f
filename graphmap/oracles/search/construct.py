"""A first placement: pod by pod, on the suggested node if it fits and otherwise where it adds the least cost."""

import numpy as np

from graphmap.arrays import Ints
from graphmap.compiled import kernel, subroutine
from graphmap.oracles.search.state import NEXT_STRANDED, STRANDED, UNPLACED, SearchState
from graphmap.oracles.search.trial import admits, appraise, keep, move, shift_flows, undo
from graphmap.reference import by_reference


@kernel
def construct(arrays: SearchState, order: Ints, suggested: Ints, candidates: Ints) -> bool:
    """Place all pods anew, running ones first. False if one fits nowhere.

    `candidates` is working room: its length is the most nodes that are weighed for a pod.
    """
    state = by_reference(arrays)
    _clear(state)
    for turn in range(2 * len(order)):
        pod = order[turn % len(order)]
        if state.rules.running[state.pods.kind[pod]] != (turn < len(order)):
            continue
        count = _find_candidates(state, pod, suggested[pod], candidates)
        if count == 0:
            return False
        best, least = candidates[0], (np.inf, np.inf)
        for index in range(count if count > 1 else 0):
            move(state, pod, candidates[index])
            shift_flows(state)
            rise = appraise(state)
            undo(state)
            if rise < least:
                best, least = candidates[index], rise
        move(state, pod, best)
        shift_flows(state)
        appraise(state)
        keep(state)
    return True


@subroutine
def _clear(state: SearchState) -> None:
    positions, elements = state.positions, state.elements
    for pod in range(len(positions.host)):
        if positions.host[pod] != UNPLACED:
            positions.present[state.rules.component[state.pods.kind[pod]], positions.host[pod]] = 0
        positions.host[pod] = positions.next_host[pod] = UNPLACED
    for element in range(len(elements.load)):
        elements.load[element] = elements.paid[element] = 0.0
    state.counters[STRANDED] = state.counters[NEXT_STRANDED] = 0


@subroutine
def _find_candidates(state: SearchState, pod: int, suggested: int, found: Ints) -> int:
    """Write a pod's candidates to `found`: the suggested node if it fits, else nodes near it or the heaviest peer."""
    pods, places = state.pods, state.places
    if suggested != UNPLACED and (state.rules.running[pods.kind[pod]] or admits(state, pod, suggested, True)):
        found[0] = suggested
        return 1
    group, heaviest = suggested, 0.0
    for entry in range(pods.first_flow[pod], pods.first_flow[pod + 1]):
        host, bandwidth = state.positions.host[pods.peer[entry]], pods.bandwidth[pods.flow[entry]]
        if suggested == UNPLACED and host != UNPLACED and bandwidth > heaviest:
            group, heaviest = host, bandwidth
    if group == UNPLACED:
        group = len(places.parent) - 1

    count = 0
    seen_start = seen_stop = places.span[group, 0]
    while group >= 0:
        start, stop = places.span[group, 0], places.span[group, 1]
        for position in range(start, stop):
            if not seen_start <= position < seen_stop and admits(state, pod, places.nodes[position], True):
                found[count] = places.nodes[position]
                count += 1
                if count == len(found):
                    return count
        seen_start, seen_stop, group = start, stop, places.parent[group]
    return count
