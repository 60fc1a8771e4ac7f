"""The assessment: the congestion now, after a few moves, and with everything placed anew."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.assess.advice import Advice, advise
from graphmap.assess.afresh import Afresh, place_afresh
from graphmap.assess.congestion import ClusterCongestion, Meter
from graphmap.assess.running import KEY, Running
from graphmap.model.mapping import Mapping
from graphmap.moves import Limits, Move, Placed, choose_moves
from graphmap.moves.zones import ZoneMoves
from graphmap.online.objective import is_better, standing
from graphmap.online.place import Policy
from graphmap.online.replay import Progress

WORTHWHILE = 0.01
"""The share by which the busiest link's or the typical congestion must fall to count as a gain."""

Step = Callable[[str], AbstractContextManager[Progress | None]]
"""A function that takes the name of a long step, and returns a context that shows its progress."""


@dataclass(frozen=True)
class Assessment:
    running: Running
    now: ClusterCongestion
    moves: list[Move]
    after: ClusterCongestion
    afresh: ClusterCongestion
    """The congestion with everything placed anew, or `after` if that is no better."""
    replaced: Afresh | None
    """The result of placing everything anew, or None if too little room was found."""
    advice: Sequence[Advice] = ()
    """The largest saving comes first. Each is for the pods where they are now."""


def assess(running: Running, most_moves: int, policy: Policy, step: Step) -> Assessment:
    substrate, mapping = running.substrate, running.mapping

    def is_gain(before: ClusterCongestion, after: ClusterCongestion) -> bool:
        old, new = (standing(substrate, each.each_way, policy.max_congestion) for each in (before, after))
        return is_better(new, old, _is_less_congested(before, after))

    with step("Choosing moves") as progress:
        meter = Meter(running)
        now = meter.read(mapping)
        if not now.link:
            return Assessment(running, now, [], now, now, Afresh(mapping, 0, 0))
        movable = {pod.name for pod, stays in zip(running.workload.pods, running.stays, strict=True) if not stays}
        placed = Placed(KEY, running.workload, mapping, movable)
        mover = ZoneMoves(substrate, placed, running.free, now.each_way, running.rules.allows)
        advice = advise(running, mover)
        moves = _moves(running, placed, mover, Limits(most_moves, max_congestion=policy.max_congestion), progress)
        if not is_gain(now, after := meter.read(moved := _after(mapping, moves))):
            moves, moved, after = [], mapping, now
    with step("Placing anew") as progress:
        replaced = place_afresh(running, moved, policy, progress)
        afresh = meter.read(replaced.mapping) if replaced else after
    return Assessment(running, now, moves, after, afresh if is_gain(after, afresh) else after, replaced, advice)


def _moves(running: Running, placed: Placed, mover: ZoneMoves, limits: Limits, progress: Progress | None) -> list[Move]:
    """Moves between zones that change who talks to whom come first. The others are chosen on the flows that result."""
    moves = []
    for move in islice(mover.choose(limits), limits.moves):
        running.rules.move((KEY, move.pod), move.target)
        moves.append(move)
    rest = replace(placed, mapping=_after(placed.mapping, moves), movable=placed.movable - {move.pod for move in moves})
    rules, limits = running.rules.for_search(), replace(limits, moves=limits.moves - len(moves))
    found = choose_moves(running.substrate, [rest], mover.free, rules, limits, progress=progress)
    return [*moves, *_allowed(running, mover.free, found)]


def _after(mapping: Mapping, moves: Iterable[Move]) -> Mapping:
    return Mapping(mapping.nodes | {move.pod: move.target for move in moves}, mapping.paths)


def _allowed(running: Running, free: Floats, moves: Iterable[Move]) -> Iterator[Move]:
    """Yields the moves that the evaluator allows, each after those before it. A move may need another's room."""
    substrate, free, rules = running.substrate, free.copy(), running.rules
    for move in moves:
        source, target = substrate.device_index[move.source], substrate.device_index[move.target]
        demand = np.array(
            [rules.members[KEY, move.pod].pod.needs.requests.get(name, 0) for name in substrate.resources]
        )
        if np.all(demand <= free[target].clip(0) * SLACK) and rules.allows((KEY, move.pod), move.target):
            rules.move((KEY, move.pod), move.target)
            free[source] += demand
            free[target] -= demand
            yield move


def _is_less_congested(before: ClusterCongestion, after: ClusterCongestion) -> bool:
    lower = after.link < (1 - WORTHWHILE) * before.link or after.typical < (1 - WORTHWHILE) * before.typical
    return lower and after.link <= before.link * (1 + 1e-9)
