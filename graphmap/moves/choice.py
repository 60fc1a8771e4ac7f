"""The choice of moves: search for a set, put it in order, and search again in the room that it has freed."""

from collections import abc
from itertools import count

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.substrate import Substrate
from graphmap.moves.anneal import COLDEST, HOTTEST, STAGES, MoveSet, anneal
from graphmap.moves.order import make_in_order
from graphmap.moves.problem import Limits, Move, Placed, Rule
from graphmap.moves.state import new_state

ROUNDS = 6
TRIES_PER_POD = 30
EXTRA_TRIES_PER_POD, MOST_EXTRA_TRIES = 400, 400_000
"""Further tries for each pod, and in total. A small cluster can afford a far more thorough search."""
LATER_SHARE = 0.15
"""The share of the first round's tries that each later round gets."""
FEW_MOVES = 100
"""Up to this many moves, a cold search is made too: a hot one may move a pod for nothing, and its peers after it."""
CLEARLY_LESS = 0.995


def choose_moves(
    substrate: Substrate,
    workloads: abc.Iterable[Placed],
    free: Floats,
    rules: abc.Iterable[Rule],
    limits: Limits,
    *,
    other_load: Floats | None = None,
    seed: int = 0,
    progress: abc.Callable[[int, int], None] | None = None,
) -> list[Move]:
    """Moves that lower the congestion of the busiest links, in the order in which to make them.

    The search is a heuristic: an empty list proves nothing. The moves as a whole never raise the peak. The time is in
    proportion to the pods and their flows. The same input and seed give the same moves, and no argument is changed.

    Args:
        free: what is left on the nodes with every pod where it is, by node and resource.
        other_load: what the links carry besides the workloads' traffic, by link and direction.
        progress: told how many steps are done, and of how many.
    """
    state, keys = new_state(substrate, workloads, free, rules, other_load)
    links, rng, stages = state.links, np.random.default_rng(seed), count(1)
    pods = int(state.movable.sum())
    tries = TRIES_PER_POD * pods + min(EXTRA_TRIES_PER_POD * pods, MOST_EXTRA_TRIES)

    def stage_done() -> None:
        if progress:
            progress(stage := next(stages), max(2 * STAGES, stage + 1))

    moves: list[Move] = []
    for number in range(ROUNDS):
        most = min(limits.moves - len(moves), int(state.movable.sum()))
        if most <= 0 or not (peak := (links.load / links.capacity).max(initial=0)) > 1e-12:
            break
        found = anneal(state, most, int(tries * (LATER_SHARE if number else 1)), HOTTEST, rng, stage_done)
        if 1 < len(found.targets) <= FEW_MOVES:
            found = _better(found, anneal(state, most, int(tries * LATER_SHARE), COLDEST, rng, stage_done))
        steps = make_in_order(state, found.targets, limits.least_gain)
        if not steps or (links.load / links.capacity).max() > peak * (1 + 1e-9):
            break
        for pod, node, link, before, after in steps:
            state.movable[pod] = False
            moves.append(Move(*keys[pod], substrate.nodes[state.home[pod]], substrate.nodes[node], link, before, after))
    return moves


def _better(*results: MoveSet) -> MoveSet:
    """The result with fewer moves, unless the other is clearly less congested where they differ.

    Links that only swap their loads, as alike nodes do, are no difference.
    """
    fewer, more = sorted(results, key=lambda each: len(each.targets))
    for ours, theirs in zip(np.sort(fewer.congestion)[::-1], np.sort(more.congestion)[::-1], strict=True):
        if min(ours, theirs) < CLEARLY_LESS * max(ours, theirs) - 1e-9:
            return fewer if ours < theirs else more
    return fewer
