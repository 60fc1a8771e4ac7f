"""SingleMap for any shape and size, by partitioning and local search. The method is not the paper's and proves nothing.

1. Put the pods in a line, and let the DP of §5 cut it up over the switch hierarchy (`orders`, `starts`).
2. Place them one by one, mending what the DP's averages got wrong (`construct`).
3. Anneal on the true cost, which sees the workload congest itself (`moves`, `trial`, `anneal`).
4. Under Pinned routing, give each flow its cheapest path beside the others (`routes`).

Effort is counted in steps of a few nanoseconds, never in seconds, so a problem and its seed fix the result.
"""

from graphmap.errors import NoPlacement
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.search.run import LocalSearch
from graphmap.oracles.search.starts import Start

__all__ = ["objection", "refine", "solve"]


def objection(problem: Problem) -> str | None:
    return None


def solve(problem: Problem) -> Solution:
    mapping = LocalSearch(problem).run()
    return Solution(mapping, "search", Guarantee.HEURISTIC, problem.cost(problem.loads(mapping)))


def refine(problem: Problem, mapping: Mapping) -> Mapping:
    """A valid mapping that costs no more than the given one, if that is valid; otherwise a repair of it."""
    search = LocalSearch(problem)
    start = Start.at(problem.hosts(mapping))
    given = problem.loads(mapping)
    valid = problem.fits(given) and search.accepts(start) and _is_routed(problem, mapping)
    try:
        found = search.run(start)
    except NoPlacement:
        if not valid:
            raise
        return mapping
    return mapping if valid and problem.cost(given) <= problem.cost(problem.loads(found)) else found


def _is_routed(problem: Problem, mapping: Mapping) -> bool:
    return problem.substrate.routing is not Routing.PINNED or all(
        (a, b) in mapping.paths or mapping.nodes[a] == mapping.nodes[b] for a, b in problem.workload.pairs
    )
