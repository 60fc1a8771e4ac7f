"""The assessment: the congestion now, after a few moves, and with everything placed anew."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass

from graphmap.assess.afresh import Afresh, place_afresh
from graphmap.assess.congestion import ClusterCongestion, Meter
from graphmap.assess.running import KEY, Running
from graphmap.model.mapping import Mapping
from graphmap.moves import Limits, Move, Placed, choose_moves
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


def assess(running: Running, most_moves: int, policy: Policy, step: Step) -> Assessment:
    substrate, workload, mapping = running.substrate, running.workload, running.mapping
    with step("Choosing moves") as progress:
        meter = Meter(running)
        now = meter.read(mapping)
        if not now.link:
            return Assessment(running, now, [], now, now, Afresh(mapping, 0, 0))
        movable = {pod.name for pod, stays in zip(workload.pods, running.stays, strict=True) if not stays}
        placed = [Placed(KEY, workload, mapping, movable)]
        moves = choose_moves(substrate, placed, running.free, running.rules, Limits(most_moves), progress=progress)
        moved = Mapping(mapping.nodes | {move.pod: move.target for move in moves}, mapping.paths)
        if not gains(now, after := meter.read(moved)):
            moves, moved, after = [], mapping, now
    with step("Placing anew") as progress:
        replaced = place_afresh(running, moved, policy, progress)
        afresh = meter.read(replaced.mapping) if replaced else after
    return Assessment(running, now, moves, after, afresh if gains(after, afresh) else after, replaced)


def gains(before: ClusterCongestion, after: ClusterCongestion) -> bool:
    lower = after.link < (1 - WORTHWHILE) * before.link or after.typical < (1 - WORTHWHILE) * before.typical
    return lower and after.link <= before.link * (1 + 1e-9)
