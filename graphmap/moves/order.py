"""Puts a set of moves in order, the most useful first, and checks each against the state that it will meet."""

import heapq
import math
from typing import NamedTuple

from graphmap.compiled import kernel, subroutine
from graphmap.model.routing import link_of
from graphmap.moves.goal import BILL, CONGESTION
from graphmap.moves.links import apply_change, bill_rise, congestion_rise, is_barred, rise, study
from graphmap.moves.rules import fits, permits, take_room
from graphmap.moves.state import MoveState

SQUARINGS = 4


class Step(NamedTuple):
    pod: int
    node: int
    link: int
    before: float
    after: float
    saving: float


def make_in_order(state: MoveState, targets: dict[int, int], least_gain: float) -> list[Step]:
    """Apply the moves to the state, but not those that never become valid, or final ones that gain nothing."""
    scale, goal = float((state.links.load / state.links.capacity).max()), state.links.goal
    steps: list[Step] = []
    paying, owed, waiting = 0, 0.0, list(targets)
    while waiting:
        heap, waiting, made = [(-math.inf, pod) for pod in sorted(waiting)], [], len(steps)
        while heap:
            _, pod = heapq.heappop(heap)
            node = targets[pod] if goal.term == CONGESTION else _best_node(state, pod, targets[pod], scale)
            cost, link, before, after, saving = _assess(state, pod, node, scale)
            relieves = before - after >= least_gain
            is_worthwhile = relieves if goal.term == CONGESTION else cost < 0 and (relieves or goal.term == BILL)
            if link < 0 or (least_gain > 0 and not is_worthwhile):
                waiting.append(pod)
            elif heap and cost > heap[0][0] + 0.1 * abs(cost):
                heapq.heappush(heap, (cost, pod))
            else:
                _move(state, pod, node)
                steps.append(Step(pod, node, link, before, after, saving))
                if (owed := owed + cost) < 0 or least_gain > 0:
                    paying, owed = len(steps), 0.0
        if len(steps) == made:
            break
    for step in reversed(steps[paying:]):
        _move(state, step.pod, int(state.home[step.pod]))
    return steps[:paying]


@subroutine
def _is_valid(state: MoveState, pod: int, node: int) -> bool:
    """Whether the move may be made now. If so, its change is recorded."""
    host = state.host
    is_allowed = fits(state.room, pod, node) and permits(state.rules, host, host, pod, node)
    return is_allowed and study(state.links, state.flows, host, state.home, pod, node) and not is_barred(state.links)


@kernel
def _best_node(state: MoveState, pod: int, found: int, scale: float) -> int:
    """Of the nodes that meet the goal as well as the one that was found, the cheapest and then the least congested."""
    links, best, least_bill, least_congestion = state.links, found, math.inf, math.inf
    if not _is_valid(state, pod, found):
        return found
    aim, parent = rise(links, scale, SQUARINGS), links.trees.parent
    for node in range(len(state.room.free)):
        # Other moves for money may count on the pod being under that switch.
        if node == state.host[pod] or (links.goal.term == BILL and parent[node] != parent[found]):
            continue
        if _is_valid(state, pod, node) and abs(rise(links, scale, SQUARINGS) - aim) <= 1e-9 * abs(aim):
            bill, congestion = bill_rise(links), congestion_rise(links, scale, 1)
            is_tie = abs(bill - least_bill) <= 1e-9 * abs(bill)
            if congestion < least_congestion if is_tie else bill < least_bill:
                best, least_bill, least_congestion = node, bill, congestion
    return best


@kernel
def _assess(state: MoveState, pod: int, node: int, scale: float) -> tuple[float, int, float, float, float]:
    """What the move costs by the goal, and the rest of its `Step`. The link is -1 for an invalid move."""
    links = state.links
    if not _is_valid(state, pod, node):
        return 0.0, -1, 0.0, 0.0, 0.0
    # A pod that goes ahead of its peers to save money may change no load by itself.
    chosen = links.changed[0] if links.goal.term == BILL and links.counts[0] else -1
    rank, before, after = (False, -1.0), 0.0, 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        load, change, capacity = links.load[link], links.change[link], links.capacity[link]
        if abs(change) > 1e-12 * load:
            before, after = max(before, load / capacity), max(after, (load + change) / capacity)
            if (change < 0, load / capacity) > rank:
                chosen, rank = link, (change < 0, load / capacity)
    cost = rise(links, scale, SQUARINGS) + links.goal.least
    return cost, link_of(chosen) if links.directed else chosen, before, after, 0.0 - bill_rise(links)


@kernel
def _move(state: MoveState, pod: int, node: int) -> None:
    study(state.links, state.flows, state.host, state.home, pod, node)
    apply_change(state.links)
    take_room(state.room, pod, state.host[pod], -1.0)
    take_room(state.room, pod, node, 1.0)
    state.host[pod] = node
