"""Online GraphMap over a list of arrivals."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from graphmap.compiled import start_runtime
from graphmap.errors import GraphMapError, NoPlacement, Unsupported
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.online.admission import admit
from graphmap.online.place import Arrival, Policy
from graphmap.oracles.problem import Solution

Progress = Callable[[int, int], None]
"""A function that is called with the number of steps that are done, and the total."""


@dataclass(frozen=True)
class Outcome:
    solution: Solution | None
    refusal: GraphMapError | None
    seconds: float


@dataclass(frozen=True)
class Plan:
    outcomes: list[Outcome]
    """Each arrival's outcome, in the order given."""
    peak: Loads
    """Each element's highest load over time."""
    lower_bound: float | None = None


def replay(ledger: Ledger, arrivals: Sequence[Arrival], policy: Policy, progress: Progress | None = None) -> Plan:
    """Place the arrivals in order of time on a copy of the ledger. One that does not fit on arrival is refused."""
    start_runtime()
    ledger = ledger.copy()
    peak, outcomes = ledger.total(), {}
    # A holding that has overrun before the replay begins has no known end, so it stays.
    overrun = set(ledger.ended(min([0.0, *(arrival.time for arrival in arrivals)])))
    for index, arrival in sorted(enumerate(arrivals), key=lambda numbered: numbered[1].time):
        started = time.perf_counter()
        for holder in set(ledger.ended(arrival.time)) - overrun:
            ledger.release(holder)
        try:
            solution = admit(ledger, arrival, policy)
        except (NoPlacement, Unsupported) as refusal:
            outcomes[index] = Outcome(None, refusal, time.perf_counter() - started)
        else:
            loads = loads_of(ledger.substrate, arrival.as_counted(ledger.substrate, solution.mapping), solution.mapping)
            ledger.hold(arrival.replaces or Holder(f"arrival {index}"), loads, arrival.end, arrival.advised)
            peak = highest(peak, ledger.total())
            outcomes[index] = Outcome(solution, None, time.perf_counter() - started)
        if progress:
            progress(len(outcomes), len(arrivals))
    return Plan([outcomes[index] for index in range(len(arrivals))], peak)


def highest(a: Loads, b: Loads) -> Loads:
    return Loads(np.maximum(a.link, b.link), np.maximum(a.node, b.node))
