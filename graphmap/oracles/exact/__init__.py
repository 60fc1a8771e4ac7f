"""SingleMap for small workloads of any shape (§1.2), as a mixed-integer program.

It minimises the linear costs under the true routing, ECMP's included. Its work is limited twice: it objects to
a program that is too large, and stops after so many steps of branch and bound, with the gap that is left.
"""

from graphmap.model.mapping import Mapping
from graphmap.oracles import search
from graphmap.oracles.exact.formulation import Formulation, size_of
from graphmap.oracles.fallback import by_search, priced, refusal
from graphmap.oracles.problem import Guarantee, Problem, Solution

__all__ = ["objection", "solve", "work"]

MAX_PODS = 16
MAX_VARIABLES = 10_000

WORK_LIMIT = 3000
"""The most steps of branch and bound, times the square root of the variables: up to half a minute."""


def objection(problem: Problem) -> str | None:
    if (pods := int((~problem.kinds.running[problem.kinds.of_pod]).sum())) > MAX_PODS:
        return f"it has {pods} pods to place, and the limit is {MAX_PODS}"
    if (size := size_of(problem)) > MAX_VARIABLES:
        return f"on this substrate its program has {size:,} variables, and the limit is {MAX_VARIABLES:,}"
    return None


def work(problem: Problem) -> float:
    """About how many elementary steps `solve` takes, though a hard program takes far more."""
    return 200_000.0 * (20 + size_of(problem))


def solve(problem: Problem) -> Solution:
    mapping, bound, finished = _optimise(problem)
    if finished and not mapping:
        raise refusal(problem, lambda unlimited: _optimise(unlimited)[0])
    if not (mapping and problem.fits(problem.loads(mapping))):
        return by_search(problem, "exact")
    if finished:
        return priced(problem, mapping, "exact", Guarantee.EXACT, "for the linear costs" if problem.growth else "")
    mapping = search.refine(problem.linear(), mapping)
    if bound == 0:
        return priced(problem, mapping, "exact", Guarantee.HEURISTIC, "the search reached its limit of work")
    ratio = problem.linear().cost(problem.loads(mapping)) / bound
    note = f"the search reached its limit of work; its linear cost is at most {ratio:.2f} times the least"
    return priced(problem, mapping, "exact", Guarantee.BOUNDED, note)


def _optimise(problem: Problem) -> tuple[Mapping | None, float, bool]:
    formulation = Formulation(problem)
    values, bound, finished = formulation.program.minimise(WORK_LIMIT / size_of(problem) ** 0.5)
    return None if values is None else formulation.mapping(values), bound, finished
