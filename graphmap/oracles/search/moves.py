"""The random changes that annealing tries. Most aim near a pod's peers, where a gain is likely."""

from graphmap.compiled import pasted, subroutine
from graphmap.oracles.search.state import WORK, SearchState, pick, uniform
from graphmap.oracles.search.trial import admits, move

SINGLE, NODEFUL = 0.75, 0.95
"""A random draw below SINGLE moves one pod, one below NODEFUL a node's pods, and any other a whole group's."""


@subroutine
def propose(state: SearchState) -> None:
    pod = state.pods.movable[pick(state, 0, len(state.pods.movable))]
    origin, target, draw = state.positions.host[pod], _target(state, pod), uniform(state)
    state.counters[WORK] += 4
    if origin == target:
        return
    if draw < SINGLE:
        _move_or_swap(state, pod, origin, target)
    elif draw < NODEFUL:
        _exchange_nodes(state, origin, target)
    else:
        _move_group(state, origin, target)


@pasted
def _target(state: SearchState, pod: int) -> int:
    """A node from a group around a peer: its own node half of the time, its switch a quarter, and so on."""
    pods, places = state.pods, state.places
    if pods.first_flow[pod] < pods.first_flow[pod + 1]:
        pod = pods.peer[pick(state, pods.first_flow[pod], pods.first_flow[pod + 1])]
    group = state.positions.host[pod]
    while places.parent[group] >= 0 and uniform(state) < 0.55:
        group = places.parent[group]
    return int(places.nodes[pick(state, places.span[group, 0], places.span[group, 1])])


@pasted
def _move_or_swap(state: SearchState, pod: int, origin: int, target: int) -> None:
    if not admits(state, pod, target, True):
        movable = state.pods.movable
        start = pick(state, 0, len(movable))
        state.counters[WORK] += len(movable) // 8
        for step in range(len(movable)):
            other = movable[start + step - len(movable)]
            if state.positions.host[other] == target:
                move(state, pod, target)
                move(state, other, origin)
                return
        return
    move(state, pod, target)


@pasted
def _exchange_nodes(state: SearchState, origin: int, target: int) -> None:
    state.counters[WORK] += len(state.pods.movable) // 8
    for pod in state.pods.movable:
        host = state.positions.host[pod]
        if host in (origin, target):
            move(state, pod, origin + target - host)


@pasted
def _move_group(state: SearchState, origin: int, target: int) -> None:
    """Refill the pods under the origin's switch into the target's, as far as they fit."""
    places = state.places
    source, sink = places.parent[origin], places.parent[target]
    if source == sink:
        return
    start, size = places.span[sink, 0], places.span[sink, 1] - places.span[sink, 0]
    offset = pick(state, 0, size)
    state.counters[WORK] += len(state.pods.movable) // 8
    for pod in state.pods.movable:
        if places.parent[state.positions.host[pod]] == source:
            for _ in range(min(size, 32)):
                node = places.nodes[start + offset]
                if node != state.positions.host[pod] and admits(state, pod, node, True):
                    move(state, pod, node)
                    break
                offset = (offset + 1) % size
