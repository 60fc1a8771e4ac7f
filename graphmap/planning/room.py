"""Where a workload that was refused would fit once others have left, and when."""

import math
from bisect import bisect_left
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from graphmap.cluster.allocation import Allocation
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.model.substrate import Substrate
from graphmap.model.workload import only
from graphmap.planning.demand import Demand
from graphmap.planning.departures import attractors, without
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.placing import PlacementRequest, Scope, rules_for, solve_scope, workload_for

_LEAVING = [HolderKind.SLOTLESS, HolderKind.WORKLOAD, HolderKind.UNMANAGED]


class FoundRoom(NamedTuple):
    """The loads and nodes of a scope's new slots."""

    loads: Loads
    nodes: dict[str, str]


def could_ever_fit(request: PlacementRequest, ledger: Ledger) -> bool:
    """Whether the gang would fit if only daemon pods ran."""
    leaving = [holder for holder in ledger.holdings if holder.kind is not HolderKind.DAEMONS]
    return room_for(request, *_without(request, request.allocation.gang, ledger, leaving)) is not None


def demand_of(request: PlacementRequest, slots: Collection[str], ledger: Ledger) -> Demand:
    """Returns the slots as counts. No pod that may leave is taken to be in their way."""
    return demand_in(request, _without(request, slots, ledger, _departures(ledger))[0], ledger.substrate)


def demand_in(request: PlacementRequest, scope: Scope, substrate: Substrate) -> Demand:
    workload = rules_for(request, scope).constrain(workload_for(scope, substrate))
    return Demand.of(only(workload, set(scope.new)), substrate)


def awaited_by(demand: Demand, ledger: Ledger) -> list[Holder] | None:
    """Returns the fewest of the next holders to leave whose room is enough by count. None if all of theirs is not."""
    departures, free = _departures(ledger), ledger.substrate.node_capacity - ledger.total().node

    def is_enough(count: int) -> bool:
        return demand.fits(free + ledger.held_by(*departures[:count]).node)

    count = bisect_left(range(len(departures) + 1), True, key=is_enough)
    return departures[:count] if count <= len(departures) else None


def room_for_starved(
    request: PlacementRequest, slots: Collection[str], priority: int, ledger: Ledger
) -> HeldRoom | None:
    """Returns where the slots fit as soon as enough holders have left.

    None if there is no room beside that of the starved graphs ahead. The graph then has its turn after one of them.
    """
    if (awaited := awaited_by(demand_of(request, slots, ledger), ledger)) is None:
        return None
    departures = _departures(ledger)

    @cache
    def room_after(count: int) -> FoundRoom | None:
        return room_for(request, *_without(request, slots, ledger, departures[:count]))

    # Counting is nearly always right. If it is not, the search bisects the longer lists.
    counts = range(len(awaited), len(departures) + 1)
    if not (room_after(counts[0]) or room_after(counts[-1])):
        return None
    count = counts[0 if room_after(counts[0]) else bisect_left(counts, True, key=lambda n: room_after(n) is not None)]
    room, start = room_after(count), end_of_all(departures[:count], ledger)
    return room and HeldRoom.of(Holder(request.key, HolderKind.STARVED), priority, ledger.substrate, room.loads, start)


def room_for_next_run(
    request: PlacementRequest, next_run: Allocation[Any], priority: int, ledger: Ledger
) -> HeldRoom | None:
    """Returns where a gang would fit whole if its present pods were gone. `next_run` has none of its slots bound."""
    request, key = replace(request, allocation=next_run, edit=None, current=None, whole=False), request.key
    room = room_for(request, Scope(next_run, {}, next_run.gang), ledger.without(Holder(key, HolderKind.SLOTLESS)))
    return room and HeldRoom.of(Holder(key, HolderKind.STARVED), priority, ledger.substrate, room.loads, request.now)


def end_of_all(holders: Sequence[Holder], ledger: Ledger) -> float:
    """Returns when the last of these holders is expected to leave. That is infinite if nobody knows."""
    return max((ledger.holdings[holder].end for holder in holders), default=math.inf)


def _departures(ledger: Ledger) -> list[Holder]:
    """Returns the holders in the order in which they are likely to leave.

    Graphs that gave a duration go first, then pods with no slot, then the newest graphs, and last the unmanaged pods.
    """
    leaving = {holder: holding for holder, holding in ledger.holdings.items() if holder.kind in _LEAVING}
    return sorted(leaving, key=lambda each: (leaving[each].end, _LEAVING.index(each.kind), -leaving[each].start))


def _without(
    request: PlacementRequest, slots: Collection[str], ledger: Ledger, leaving: Sequence[Holder]
) -> tuple[Scope, Ledger]:
    scope = Scope(request.allocation, request.kept(request.allocation) if request.current else {}, slots)
    return without(scope, ledger, leaving, spared=attractors(scope))


def room_for(request: PlacementRequest, scope: Scope, ledger: Ledger) -> FoundRoom | None:
    try:
        mapping = solve_scope(request, scope, ledger).mapping
    except (NoPlacement, Unsupported):
        return None
    workload, kept = workload_for(scope, ledger.substrate), scope.keep
    total, held = (loads_of(ledger.substrate, only(workload, names), mapping) for names in (mapping.nodes, kept))
    loads = Loads((total.link - held.link).clip(0), (total.node - held.node).clip(0))
    return FoundRoom(loads, {slot: node for slot, node in mapping.nodes.items() if slot not in kept})
