"""SingleMap for stars, and for workloads with a few pods that are not leaves (§4.1).

Every placement of those few, the *hubs*, is tried, with every path between them. The leaves and their paths
are then one min-cost flow. Costs that grow with the load are convex, so the flow minimises them too.

The result is exact when the leaves are alike, paths are Pinned or unique, and the enumeration ends within
its limit of work. Lower bounds prune the enumeration; on a forest they are tight, and a star takes one flow.
"""

from graphmap.oracles import search
from graphmap.oracles.fallback import by_search, priced, refusal
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.star.enumeration import Enumeration
from graphmap.oracles.star.shape import MAX_HUBS, non_leaves, shape_of

__all__ = ["is_exact", "objection", "solve", "work"]


def objection(problem: Problem) -> str | None:
    count = int(non_leaves(problem.workload).sum())
    if count > MAX_HUBS:
        return f"{count} of its pods are not leaves, and it takes at most {MAX_HUBS}"
    if count == len(problem.workload.pods):
        return "none of its pods is a leaf"
    return None


def work(problem: Problem) -> float:
    """About the most elementary steps that `solve` takes."""
    shape = shape_of(problem)
    return min(shape.work, shape.limit)


def is_exact(problem: Problem) -> bool:
    """Whether the answer is sure to be exact. Pruning often makes it so when this is false."""
    shape = shape_of(problem)
    return not shape.doubt and shape.work <= shape.limit


def solve(problem: Problem) -> Solution:
    enumeration = Enumeration(problem, shape_of(problem))
    mapping, doubt = enumeration.run(), enumeration.doubt
    if not mapping:
        if doubt:
            return by_search(problem, "star")
        raise refusal(problem, lambda unlimited: Enumeration(unlimited, shape_of(unlimited)).run())
    if enumeration.cut_short:  # It has seen only the first hub's first few nodes, which may all be poor.
        mapping = search.refine(problem, mapping)
    return priced(problem, mapping, "star", Guarantee.HEURISTIC if doubt else Guarantee.EXACT, doubt)
