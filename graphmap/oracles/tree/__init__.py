"""SingleMap for tree workloads of any depth and any demands (§4.2–4.4): an LP, and randomized rounding.

The LP has n^O(d) variables. Where that is too many, each pod gets a few candidate nodes (`candidates`), and the
LP's bound speaks only of mappings onto those. It minimises the linear costs.

`bicriteria` is the paper's algorithm, whose mapping may overfill nodes and links. `solve` may not: it draws
again, repairs, and says `bounded` only if the mapping that it ends with costs at most twice the LP.
"""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import SLACK
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import flatten
from graphmap.model.mapping import Mapping
from graphmap.oracles import search
from graphmap.oracles.fallback import by_search, priced, refusal
from graphmap.oracles.paths import is_multipath
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.shortage import check_node_room
from graphmap.oracles.tree.candidates import MAX_SIZE, Candidates, choose_candidates, full_size
from graphmap.oracles.tree.relaxation import Relaxation, relax
from graphmap.oracles.tree.rooting import is_forest, root_at_centre
from graphmap.oracles.tree.rounding import draw, try_draw

__all__ = ["Bicriteria", "bicriteria", "objection", "solve", "work"]

MAX_PODS = 1024
"""The work grows with the square of a tree's depth. A larger tree's LP could give few pods a choice anyway."""

DRAWS = 64
"""How many mappings are drawn. Each costs at most twice the LP with probability one half."""

STEPS_PER_VARIABLE = 30_000


@dataclass(frozen=True)
class Bicriteria:
    """The result of Theorem 1.1."""

    mapping: Mapping
    """The drawn mapping, which may break capacities, `max_per_node` and `apart`."""
    cost: float
    """The mapping's cost. It is at most twice `lp_value`, but for a chance of 2⁻⁶⁴."""
    lp_value: float
    """A lower bound on a valid mapping's cost. If `restricted`, it holds only for the candidate nodes and paths."""
    overload: float
    """The largest load over room, on any link or node."""
    restricted: bool


def objection(problem: Problem) -> str | None:
    if (pods := len(problem.workload.pods)) > MAX_PODS:
        return f"it has {pods:,} pods, and the limit is {MAX_PODS:,}"
    return None if is_forest(problem.workload) else "its traffic has a cycle, so it is no tree"


def work(problem: Problem) -> float:
    """About how many elementary steps `solve` takes."""
    return STEPS_PER_VARIABLE * (100 + min(full_size(problem, root_at_centre(problem.workload)), MAX_SIZE))


def solve(problem: Problem) -> Solution:
    candidates = choose_candidates(problem, root_at_centre(problem.workload))
    relaxation = _relaxation(problem, candidates)
    mappings = _valid_mappings(problem, relaxation) if relaxation else []
    mappings += [candidates.start] if candidates.start else []
    if not mappings:
        mappings = [by_search(problem, "tree").mapping]
    mapping = min(mappings, key=lambda mapping: problem.cost(problem.loads(mapping)))
    if not relaxation:
        return priced(problem, mapping, "tree", Guarantee.HEURISTIC, "the LP was not solved; this is local search's")
    return priced(problem, mapping, "tree", *_claim(problem, relaxation, mapping))


def bicriteria(problem: Problem) -> Bicriteria:
    """The least overloaded of the draws that cost at most twice the LP. Raises Unsupported or NoPlacement."""
    if reason := objection(problem) if problem.workload.pods else "it has no pods":
        raise Unsupported(f"the tree LP cannot take this workload: {reason}")
    problem, random = problem.linear(), np.random.default_rng(problem.seed)
    check_node_room(problem)
    candidates = choose_candidates(problem, root_at_centre(problem.workload))
    relaxation = _relaxation(problem, candidates)
    if not relaxation:
        raise Unsupported("HiGHS could not solve the tree LP of this workload")
    results, room = [], flatten(problem.room)
    for _ in range(DRAWS):
        mapping = draw(relaxation, random)
        loads = problem.loads(mapping)
        overload = np.divide(flatten(loads), room, out=np.zeros_like(room), where=room > 0).max(initial=0)
        results.append(
            Bicriteria(mapping, problem.cost(loads), relaxation.value, float(overload), candidates.restricted)
        )
    return min(results, key=lambda result: (result.cost > 2 * result.lp_value * SLACK, result.overload, result.cost))


def _relaxation(problem: Problem, candidates: Candidates) -> Relaxation | None:
    """The solved LP, or None if the solver gives up. Raises NoPlacement if the whole LP is infeasible."""
    relaxation = relax(problem, candidates)
    if relaxation.value == np.inf and not candidates.restricted:
        raise refusal(problem, _attempt)
    return relaxation if relaxation.solved else None


def _attempt(problem: Problem) -> Mapping | None:
    with suppress(NoPlacement):
        return search.solve(problem).mapping
    return None


def _valid_mappings(problem: Problem, relaxation: Relaxation) -> list[Mapping]:
    random, linear, valid = np.random.default_rng(problem.seed), problem.linear(), []
    for _ in range(DRAWS):
        mapping = try_draw(relaxation, random, within_room=True)
        if mapping and problem.fits(loads := problem.loads(mapping)):
            valid.append(mapping)
            if linear.cost(loads) <= relaxation.value * SLACK:
                break
    if not any(linear.cost(problem.loads(mapping)) <= 2 * relaxation.value * SLACK for mapping in valid):
        with suppress(NoPlacement):
            valid.append(search.refine(problem, draw(relaxation, random)))
    return valid


def _claim(problem: Problem, relaxation: Relaxation, mapping: Mapping) -> tuple[Guarantee, str]:
    if is_multipath(problem.substrate):
        return Guarantee.HEURISTIC, "ECMP splits flows here; the LP was charged the true routing"
    cost, candidates = problem.linear().cost(problem.loads(mapping)), relaxation.candidates
    if cost > 2 * relaxation.value * SLACK:
        return Guarantee.HEURISTIC, "no valid mapping was found within twice the LP's bound"
    note = f"its linear cost is {cost / relaxation.value if cost else 1:.2f} times the LP's lower bound"
    if candidates.restricted:
        nodes = len(np.unique(np.concatenate(candidates.nodes)))
        note += f", which holds only for the candidate set: {nodes} of {len(problem.substrate.nodes)} nodes"
    return Guarantee.BOUNDED, note
