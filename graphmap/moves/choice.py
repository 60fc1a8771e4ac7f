"""The choice of moves: search for a set, put it in order, and search again in the room that it has freed."""

from collections import abc
from itertools import count

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.substrate import Substrate
from graphmap.moves.anneal import COLDEST, HOTTEST, STAGES, MoveSet, anneal
from graphmap.moves.goal import CONGESTION, goals_for
from graphmap.moves.order import Step, make_in_order
from graphmap.moves.problem import Limits, Move, Placed, Rule
from graphmap.moves.state import MoveState, new_state
from graphmap.moves.zones import within_zones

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
    """Moves that improve the links' loads by `online.objective`, in the order in which to make them.

    The search is a heuristic: an empty list proves nothing. The moves as a whole raise the peak only to save money, and
    never past nearly full. The time is in proportion to the pods and their flows. The same input and seed give the same
    moves, and no argument is changed. Pods whose calls stay within a zone keep their zones; see `zones` for those.

    Args:
        free: what is left on the nodes with every pod where it is, by node and resource.
        other_load: what the links carry besides the workloads' traffic, by link and direction.
        progress: told how many steps are done, and of how many.
    """
    state, keys = new_state(substrate, [within_zones(substrate, each) for each in workloads], free, rules, other_load)
    links, rng, stages = state.links, np.random.default_rng(seed), count(1)
    pods = int(state.movable.sum())
    tries = TRIES_PER_POD * pods + min(EXTRA_TRIES_PER_POD * pods, MOST_EXTRA_TRIES)

    def stage_done() -> None:
        if progress:
            progress(stage := next(stages), max(2 * STAGES, stage + 1))

    moves: list[Move] = []
    for goal in goals_for(substrate, limits, float((links.load / links.capacity).max(initial=0))):
        movable = state.movable & ~(state.guessed & goal.may_pay)
        aimed = state._replace(links=links._replace(goal=goal), movable=movable)
        for step in _rounds(aimed, limits.moves - len(moves), limits.least_gain, tries, rng, stage_done):
            state.movable[step.pod] = False
            source, target = substrate.nodes[state.home[step.pod]], substrate.nodes[step.node]
            moves.append(Move(*keys[step.pod], source, target, step.link, step.before, step.after, step.saving))
    return moves


def _rounds(
    state: MoveState, left: int, least_gain: float, tries: int, rng: np.random.Generator, done: abc.Callable[[], None]
) -> abc.Iterator[Step]:
    """Yields at most `left` moves for the state's goal, and applies them to the state."""
    links, by_congestion = state.links, state.links.goal.term == CONGESTION
    for number in range(ROUNDS):
        most = min(left, int(state.movable.sum()))
        if most <= 0 or not (peak := (links.load / links.capacity).max(initial=0)) > 1e-12:
            return
        found = anneal(state, most, int(tries * (LATER_SHARE if number else 1)), HOTTEST, rng, done)
        if by_congestion and 1 < len(found.targets) <= FEW_MOVES:
            found = _better(found, anneal(state, most, int(tries * LATER_SHARE), COLDEST, rng, done))
        steps = make_in_order(state, found.targets, least_gain)
        if not steps or (by_congestion and (links.load / links.capacity).max() > peak * (1 + 1e-9)):
            return
        state.movable[[step.pod for step in steps]], left = False, left - len(steps)
        yield from steps


def _better(*results: MoveSet) -> MoveSet:
    """The result with fewer moves, unless the other is clearly less congested where they differ.

    Links that only swap their loads, as alike nodes do, are no difference.
    """
    fewer, more = sorted(results, key=lambda each: len(each.targets))
    for ours, theirs in zip(np.sort(fewer.congestion)[::-1], np.sort(more.congestion)[::-1], strict=True):
        if min(ours, theirs) < CLEARLY_LESS * max(ours, theirs) - 1e-9:
            return fewer if ours < theirs else more
    return fewer
