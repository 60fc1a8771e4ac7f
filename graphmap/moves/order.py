"""Puts a set of moves in order, the most useful first, and checks each against the state that it will meet."""

import heapq
import math
from typing import NamedTuple

from graphmap.compiled import kernel
from graphmap.model.routing import link_of
from graphmap.moves.links import apply_change, rise, study
from graphmap.moves.rules import fits, permits, take_room
from graphmap.moves.state import MoveState

SQUARINGS = 4


class Step(NamedTuple):
    pod: int
    node: int
    link: int
    before: float
    after: float


def make_in_order(state: MoveState, targets: dict[int, int], least_gain: float) -> list[Step]:
    """Apply the moves to the state, but not those that never become valid, or final ones that gain nothing."""
    scale = float((state.links.load / state.links.capacity).max())
    steps: list[Step] = []
    paying, owed, waiting = 0, 0.0, list(targets)
    while waiting:
        heap, waiting, made = [(-math.inf, pod) for pod in sorted(waiting)], [], len(steps)
        while heap:
            _, pod = heapq.heappop(heap)
            cost, link, before, after = _assess(state, pod, targets[pod], scale)
            if link < 0 or (least_gain > 0 and before - after < least_gain):
                waiting.append(pod)
            elif heap and cost > heap[0][0] + 0.1 * abs(cost):
                heapq.heappush(heap, (cost, pod))
            else:
                _move(state, pod, targets[pod])
                steps.append(Step(pod, targets[pod], link, before, after))
                if (owed := owed + cost) < 0 or least_gain > 0:
                    paying, owed = len(steps), 0.0
        if len(steps) == made:
            break
    for step in reversed(steps[paying:]):
        _move(state, step.pod, int(state.home[step.pod]))
    return steps[:paying]


@kernel
def _assess(state: MoveState, pod: int, node: int, scale: float) -> tuple[float, int, float, float]:
    """The rise of the potential, and the move's `link`, `before` and `after`. The link is -1 for an invalid move."""
    links, host = state.links, state.host
    valid = fits(state.room, pod, node) and permits(state.rules, host, host, pod, node)
    if not (valid and study(links, state.flows, host, state.home, pod, node)):
        return 0.0, -1, 0.0, 0.0
    chosen, rank, before, after = -1, (False, -1.0), 0.0, 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        load, change, capacity = links.load[link], links.change[link], links.capacity[link]
        if abs(change) > 1e-12 * load:
            before, after = max(before, load / capacity), max(after, (load + change) / capacity)
            if (change < 0, load / capacity) > rank:
                chosen, rank = link, (change < 0, load / capacity)
    return rise(links, scale, SQUARINGS), link_of(chosen) if links.directed else chosen, before, after


@kernel
def _move(state: MoveState, pod: int, node: int) -> None:
    study(state.links, state.flows, state.host, state.home, pod, node)
    apply_change(state.links)
    take_room(state.room, pod, state.host[pod], -1.0)
    take_room(state.room, pod, node, 1.0)
    state.host[pod] = node
