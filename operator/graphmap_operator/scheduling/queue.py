"""Who goes first, and how a large workload gets its turn.

Later workloads may pass one that waits, until it is overdue. Then it *claims* the room where it would fit soonest,
and those behind it are placed around the claim. One that would not fit an empty cluster claims nothing.
"""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap_operator.scheduling.revision import Attempt, Request, solve_attempt, workload_for


class Rank(NamedTuple):
    """The lowest goes first."""

    negated_priority: int
    since: float
    first_version: int
    """Creation times are whole seconds. Resource versions tell who came first within one."""
    key: str


def could_ever_fit(request: Request, ledger: Ledger, staying: Collection[Hashable]) -> bool:
    """Whether the gang fits once all holdings but those `staying` are gone."""
    leaving = [key for key in ledger.holdings if key not in staying]
    return _room_without(request, request.held.gang, ledger, leaving, strangers=False) is not None


def claim(request: Request, slots: Collection[str], ledger: Ledger, departures: Sequence[Hashable]) -> Loads | None:
    """Where the slots fit after as few of the `departures`, in their order, as doubling finds."""
    count = 1
    while True:
        last = count >= len(departures)
        if (room := _room_without(request, slots, ledger, departures[:count], strangers=not last)) or last:
            return room
        count *= 2


def _room_without(
    request: Request, slots: Collection[str], ledger: Ledger, leaving: Sequence[Hashable], strangers: bool
) -> Loads | None:
    """`strangers` says whether other pods' host ports and anti-affinity still count."""
    ledger = ledger.copy()
    for key in leaving:
        ledger.release(key)
    attempt = Attempt(request.held if strangers else replace(request.held, barred={}), {}, slots)
    try:
        mapping = solve_attempt(request, attempt, ledger).mapping
    except (NoPlacement, Unsupported):
        return None
    return loads_of(ledger.substrate, workload_for(request, attempt, ledger), mapping)
