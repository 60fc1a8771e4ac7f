"""Picks an oracle by the workload's shape and the work that it would take.

`clique` and `star` minimise the true cost, so where they are exact nothing is left to refine. Anything else goes to
`search`: the LP oracles take seconds where a scheduler has milliseconds. Only when `search` finds nothing, and the
problem is small, `exact` settles whether there was anything to find.
"""

import math
from dataclasses import replace

from graphmap.errors import NoPlacement
from graphmap.oracles import clique, search, star
from graphmap.oracles.paths import has_choices
from graphmap.oracles.problem import Problem, Solution

BUDGET = 3e7
"""The most elementary steps for which `clique` or `star` is chosen: some tens of milliseconds."""

LAST_RESORT = 5000
"""The most ways to assign the pods for which `exact` is asked. Its proofs take seconds not far above this."""


def objection(problem: Problem) -> str | None:
    return None


def solve(problem: Problem) -> Solution:
    for oracle in (clique, star):
        if not oracle.objection(problem) and oracle.is_exact(problem) and oracle.work(problem) <= BUDGET:
            solution: Solution = oracle.solve(problem)
            return solution
    try:
        return search.solve(problem)
    except NoPlacement as refusal:
        if refusal.proven or not _is_tiny(problem):
            raise
        from graphmap.oracles import exact  # The MILP solver takes longer to load than most plans do to make.

        if exact.objection(problem):
            raise
    solution = exact.solve(problem)
    mapping = search.refine(problem, solution.mapping)
    return replace(solution, mapping=mapping, cost=problem.cost(problem.loads(mapping)))


def _is_tiny(problem: Problem) -> bool:
    if has_choices(problem.substrate):
        return False  # The choice of paths multiplies the work, however few the pods are.
    choices: list[int] = (problem.slots > 0).sum(axis=1)[problem.kinds.of_pod].tolist()
    return math.prod(choices) <= LAST_RESORT
