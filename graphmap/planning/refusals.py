"""What follows a refusal: whether the workload could ever fit, what it waits for, and the room to hold for it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphmap.errors import Shortage
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.planning.demand import Demand
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.placing import PlacementRequest, PlacementResult
from graphmap.planning.room import awaited_by, could_ever_fit, demand_of, end_of_all, room_for_starved
from graphmap.spec.base import some
from graphmap.spec.conditions import Condition, timestamp

HELD_FOR = {HolderKind.STARVED: "has waited longer", HolderKind.NOMINATED: "preempts others"}


class Turn(NamedTuple):
    """What the queue tells the solver about a workload whose turn it is."""

    priority: int = 0
    held: Sequence[HeldRoom] = ()
    """The room that the workload must leave to others."""
    check_resolvable: bool = False
    """Whether to find out, after a refusal, if the workload could ever fit."""
    hold_for: Sequence[str] = ()
    """The slots to hold room for after a refusal."""


class Diagnosis(NamedTuple):
    refusal: Condition | None = None
    unresolvable: bool = False
    """Whether no release of room could help."""
    demand: Demand | None = None
    """Set if the workload gets nothing until all of these pods fit."""
    held: HeldRoom | None = None
    """The room to hold for the workload."""

    @property
    def verdict(self) -> object:
        """Equal for two diagnoses that differ only in their figures."""
        return self.refusal and self.refusal.reason, self.unresolvable


def diagnose(request: PlacementRequest, ledger: Ledger, turn: Turn, outcome: PlacementResult) -> Diagnosis:
    """`ledger` and `outcome` are those of `find_placement`. The ledger counts the turn's held room as taken."""
    if (refusal := outcome.refusal) is None:
        return Diagnosis()
    keeps_nothing = outcome.placement is None
    if refusal.reason not in list(Shortage):
        return Diagnosis(refusal, keeps_nothing)
    if turn.check_resolvable and not could_ever_fit(request, ledger):
        return Diagnosis(_with(refusal, "it would not fit an empty cluster either"), keeps_nothing)
    held = room_for_starved(request, turn.hold_for, turn.priority, ledger) if turn.hold_for else None
    if not (slots := request.newest.gang or request.newest.late) or request.edit:
        return Diagnosis(_with(refusal, *_held_for(turn.held)), held=held)
    demand, substrate = demand_of(request, slots, ledger), ledger.substrate
    in_the_way = [room for room in turn.held if demand.slots(ledger.sum_of([room.on(substrate)]).node).any()]
    remarks = [*_held_for(in_the_way or turn.held), *_waits_for(request, demand, ledger, held)]
    is_all = keeps_nothing and bool(request.newest.gang)
    return Diagnosis(_with(refusal, *remarks), demand=demand if is_all else None, held=held)


def _with(refusal: Condition, *remarks: str) -> Condition:
    return refusal._replace(message="; ".join([refusal.message, *remarks]))


def _held_for(rooms: Sequence[HeldRoom]) -> Iterator[str]:
    for kind, why in HELD_FOR.items():
        if own := [room for room in rooms if room.holder.kind is kind]:
            nodes, start = len({node for room in own for node in room.nodes}), min(room.start for room in own)
            names = some([room.holder.name for room in own])
            yield f"some room is held for a workload that {why}: {names}, on {nodes:,} node(s)"
            if start < math.inf:
                yield f"that room is for use from {timestamp(start)}, and open to a workload whose duration ends before"


def _waits_for(request: PlacementRequest, demand: Demand, ledger: Ledger, held: HeldRoom | None) -> Iterator[str]:
    """Names the next holders to leave whose room the pods can use, and says when that is."""
    if not (awaited := awaited_by(demand, ledger)):
        return
    free = ledger.substrate.node_capacity - ledger.total().node + ledger.held_by(*awaited).node
    useful = (each for each in awaited if each != Holder(request.key) and demand.needs(ledger.held_by(each).node, free))
    if names := [*dict.fromkeys(holder.name or "pods that have no graph" for holder in useful)]:
        yield f"it waits for the room of {some(names)}"
    if request.now < (start := held.start if held else end_of_all(awaited, ledger)) < math.inf:
        yield f"by the stated durations it can start at {timestamp(start)} at the earliest"
