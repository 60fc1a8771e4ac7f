"""The solver's part in preemption: place the workload if it fits, or else nominate room for it. This is all pure."""

from collections.abc import Collection
from dataclasses import replace

from graphmap.errors import Shortage
from graphmap.model.ledger import Ledger
from graphmap.planning.held_room import HeldRoom, with_held_room
from graphmap.planning.placing import PlacementRequest, PlacementResult, find_placement
from graphmap.planning.preemption import Prospects, choose_victims
from graphmap.spec.status import Nomination


def place_or_nominate(
    request: PlacementRequest, ledger: Ledger, prospects: Prospects, before: Nomination | None
) -> tuple[PlacementResult, Nomination | None]:
    """Of pods that are no gang, the preemptors go first. Otherwise their victims' replacements could take the room."""
    preemptor, late = prospects.preemptor, request.newest.late
    others = [] if preemptor.is_gang else sorted({*late} - {*preemptor.slots})
    outcome = find_placement(_without_late(request, others), ledger)
    if outcome.solution or outcome.refusal is None or outcome.refusal.reason not in list(Shortage):
        some_wait = outcome.placement and outcome.solution and not outcome.placement.pods.keys() >= {*preemptor.slots}
        return outcome, before if some_wait and before and before.evicted else None
    nomination = _nominate(request, ledger, prospects, before)
    if others:
        own = [HeldRoom.nominated(request.key, nomination)] if nomination else []
        ledger = with_held_room(ledger, own, request.policy.max_congestion)
        if (rest := find_placement(_without_late(request, preemptor.slots), ledger)).solution:
            outcome = rest._replace(refusal=outcome.refusal)
    return outcome, nomination


def _nominate(
    request: PlacementRequest, ledger: Ledger, prospects: Prospects, before: Nomination | None
) -> Nomination | None:
    if not (prospects.candidates or before) or (choice := choose_victims(request, ledger, prospects)) is None:
        return None
    new = choice.as_nomination(prospects.preemptor.priority, ledger.substrate)
    if choice.victims:
        return new
    earlier = {"victims": before.victims, "victim_pods": before.victim_pods} if before and before.evicted else {}
    return new.model_copy(update={**earlier, "evicted": True})


def _without_late(request: PlacementRequest, slots: Collection[str]) -> PlacementRequest:
    left_out = set(slots)
    allocation, edit = (
        each and replace(each, late=[slot for slot in each.late if slot not in left_out])
        for each in (request.allocation, request.edit)
    )
    return replace(request, allocation=allocation or request.allocation, edit=edit)
