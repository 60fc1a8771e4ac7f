"""The claims of §4 about its LP."""

import math
import random

import networkx as nx
import numpy as np
import pytest

from graphmap.errors import NoPlacement
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.registry import solve
from graphmap.oracles.tree.candidates import all_candidates
from graphmap.oracles.tree.relaxation import relax
from graphmap.oracles.tree.rooting import root_at_centre
from graphmap.oracles.tree.rounding import draw
from hack.brute_force import optimum
from tests.oracles.instances import G, random_graph, random_problem, random_substrate, unit_problem


def whole_lp(problem, **options):
    return relax(problem, all_candidates(problem, root_at_centre(problem.workload)), **options)


def test_the_lp_never_exceeds_the_optimum():
    rng, tight, loose = random.Random("bound"), 0, 0
    for _ in range(150):
        substrate = random_substrate(rng, cycles=rng.randint(0, 2))
        problem = random_problem(rng, substrate, random_graph(rng, substrate, size=rng.randint(3, 5)))
        value, best = whole_lp(problem).value, optimum(problem)
        assert value <= best * (1 + 1e-6)
        tight += best < math.inf and value >= best * (1 - 1e-6)
        loose += value < best * 0.99
    assert tight > 30
    assert loose > 5


def test_claim_4_1_the_mean_rounded_cost_is_the_lp_value():
    rng, fractional = random.Random("claim"), 0
    while fractional < 12:
        substrate = random_substrate(rng, cycles=3, routing="Pinned", nodes=5)
        problem = random_problem(rng, substrate, random_graph(rng, substrate, size=5))
        lp = whole_lp(problem)
        if lp.solved and np.any((lp.values > 0.05) & (lp.values < 0.95)):
            dice = np.random.default_rng(fractional)
            costs = np.array([problem.cost(problem.loads(draw(lp, dice))) for _ in range(400)])
            assert abs(costs.mean() - lp.value) <= 4 * costs.std() / math.sqrt(len(costs)) + 1e-6 * lp.value
            fractional += costs.std() > 0.01 * lp.value


@pytest.mark.parametrize("n", [3, 6])
def test_the_star_on_disjoint_edges_needs_the_conditional_constraints(n):
    nodes = {f"{side}{edge}": {"cpu": 1} for side in "ab" for edge in range(n)}
    substrate = Substrate(nodes, [(f"a{edge}", f"b{edge}", G) for edge in range(n)], routing="Pinned", relay_nodes=True)
    star = Workload.build([Pod(f"p{pod}", {"cpu": 1}) for pod in range(n + 1)], list(nx.star_graph(n).edges), G)
    problem = unit_problem(substrate, star)
    assert whole_lp(problem, conditional=False).solved
    assert whole_lp(problem).value == math.inf
    with pytest.raises(NoPlacement) as refused:
        solve(problem, "tree")
    assert refused.value.proven
