"""Where a workload that was refused would fit once others have left."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.model.workload import only
from graphmap.planning.departures import attractors, without
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.placing import PlacementRequest, Scope, solve_scope, workload_for


class FoundRoom(NamedTuple):
    """The loads and nodes of a scope's new slots."""

    loads: Loads
    nodes: dict[str, str]


def could_ever_fit(request: PlacementRequest, ledger: Ledger) -> bool:
    """Whether the gang would fit if only daemon pods ran."""
    leaving = [holder for holder in ledger.holdings if holder.kind is not HolderKind.DAEMONS]
    return _room_without(request, request.allocation.gang, ledger, leaving) is not None


def room_for_starved(
    request: PlacementRequest, slots: Collection[str], priority: int, ledger: Ledger
) -> HeldRoom | None:
    """Returns where the slots fit once the first holder has left, or else the first 2, 4, 8 and so on.

    The room lies beside that of the starved graphs ahead if it can. Otherwise the graph will follow them there.
    """
    departures, count = _departures(ledger), 1
    while True:
        leaving, is_last = departures[:count], count >= len(departures)
        if room := _room_without(request, slots, ledger, leaving):
            start = max((ledger.holdings[holder].end for holder in leaving), default=math.inf)
            return HeldRoom.of(Holder(request.key, HolderKind.STARVED), priority, ledger.substrate, room.loads, start)
        if is_last:
            ahead = Holder(kind=HolderKind.STARVED)
            return (
                room_for_starved(request, slots, priority, ledger.without(ahead)) if ahead in ledger.holdings else None
            )
        count *= 2


def _departures(ledger: Ledger) -> list[Holder]:
    """Returns the holders in the order in which they are likely to leave.

    Graphs that gave a duration go first, then pods with no slot, then the newest graphs, and last the unmanaged pods.
    """
    kinds = [HolderKind.SLOTLESS, HolderKind.WORKLOAD, HolderKind.UNMANAGED]
    leaving = {holder: holding for holder, holding in ledger.holdings.items() if holder.kind in kinds}
    return sorted(leaving, key=lambda holder: (leaving[holder].end, kinds.index(holder.kind), -leaving[holder].start))


def _room_without(
    request: PlacementRequest, slots: Collection[str], ledger: Ledger, leaving: Sequence[Holder]
) -> FoundRoom | None:
    scope = Scope(request.allocation, request.kept(request.allocation) if request.current else {}, slots)
    return room_for(request, *without(scope, ledger, leaving, spared=attractors(scope)))


def room_for(request: PlacementRequest, scope: Scope, ledger: Ledger) -> FoundRoom | None:
    try:
        mapping = solve_scope(request, scope, ledger).mapping
    except (NoPlacement, Unsupported):
        return None
    workload, kept = workload_for(scope, ledger.substrate), scope.keep
    total, held = (loads_of(ledger.substrate, only(workload, names), mapping) for names in (mapping.nodes, kept))
    loads = Loads((total.link - held.link).clip(0), (total.node - held.node).clip(0))
    return FoundRoom(loads, {slot: node for slot, node in mapping.nodes.items() if slot not in kept})
