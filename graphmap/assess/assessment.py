"""The assessment: the congestion now, after a few moves, and with everything placed anew."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import SLACK
from graphmap.assess.advice import Advice, advise
from graphmap.assess.afresh import Afresh, place_afresh
from graphmap.assess.congestion import ClusterCongestion, Meter
from graphmap.assess.running import KEY, Running
from graphmap.model.mapping import Mapping
from graphmap.moves import Limits, Move, Placed, choose_moves
from graphmap.moves.zones import ZoneMoves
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
    substrate, workload, mapping = running.substrate, running.workload, running.mapping
    with step("Choosing moves") as progress:
        meter = Meter(running)
        now = meter.read(mapping)
        if not now.link:
            return Assessment(running, now, [], now, now, Afresh(mapping, 0, 0))
        advice = advise(running, _mover(running, now))
        movable = {pod.name for pod, stays in zip(workload.pods, running.stays, strict=True) if not stays}
        placed = [Placed(KEY, workload, mapping, movable)]
        rules, limits = running.rules.for_search(), Limits(most_moves)
        moves = list(_allowed(running, choose_moves(substrate, placed, running.free, rules, limits, progress=progress)))
        moved = Mapping(mapping.nodes | {move.pod: move.target for move in moves}, mapping.paths)
        if not gains(now, after := meter.read(moved)):
            moves, moved, after = [], mapping, now
    with step("Placing anew") as progress:
        replaced = place_afresh(running, moved, policy, progress)
        afresh = meter.read(replaced.mapping) if replaced else after
    return Assessment(running, now, moves, after, afresh if gains(after, afresh) else after, replaced, advice)


def _mover(running: Running, now: ClusterCongestion) -> ZoneMoves:
    def allows(pod: str, node: str) -> bool:
        return running.rules.allows((KEY, pod), node)

    return ZoneMoves(running.substrate, running.workload, running.mapping, running.free, now.load, allows)


def _allowed(running: Running, moves: Iterable[Move]) -> Iterator[Move]:
    """Yields the moves that the evaluator allows, each after those before it. A move may need another's room."""
    substrate, free, rules = running.substrate, running.free.copy(), running.rules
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


def gains(before: ClusterCongestion, after: ClusterCongestion) -> bool:
    lower = after.link < (1 - WORTHWHILE) * before.link or after.typical < (1 - WORTHWHILE) * before.typical
    return lower and after.link <= before.link * (1 + 1e-9)
