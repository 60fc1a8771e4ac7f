"""What one of the paper's oracles does when its own method finds no mapping."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from graphmap.errors import NoPlacement, Shortage
from graphmap.model.mapping import Mapping
from graphmap.model.routing import all_joined
from graphmap.oracles import search
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.shortage import lacks_bandwidth, lacks_room


def priced(problem: Problem, mapping: Mapping, oracle: str, guarantee: Guarantee, note: str = "") -> Solution:
    return Solution(mapping, oracle, guarantee, problem.cost(problem.loads(mapping)), note)


def by_search(problem: Problem, oracle: str) -> Solution:
    """Solve by local search, for an oracle whose own method has failed without proving that no mapping exists."""
    note = "its own method found no valid mapping, so this one is from local search"
    return replace(search.solve(problem), oracle=oracle, note=note)


def refusal(problem: Problem, attempt: Callable[[Problem], Mapping | None]) -> NoPlacement:
    """The refusal for a failure that is a proof. Trying again with unlimited links tells what is short."""
    if mapping := attempt(problem.with_unlimited_links()):
        return lacks_bandwidth(problem, problem.loads(mapping), proven=True)
    if len(problem.workload.flows) and not all_joined(problem.substrate, np.flatnonzero(problem.slots.any(axis=0))):
        message = f"the nodes that paths join have no room for its {len(problem.workload.pods)} pods together"
        return NoPlacement(Shortage.PATH, message, proven=True)
    return lacks_room(problem, proven=True)
