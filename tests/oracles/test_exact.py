import random

import networkx as nx
import pytest

from graphmap.errors import Unsupported
from graphmap.oracles import exact
from graphmap.oracles.registry import solve
from hack.brute_force import verified_cost
from tests.oracles.instances import (
    G,
    check_exact,
    random_graph,
    random_problem,
    random_substrate,
    substrate_of,
    unit_problem,
    workload_of,
)


@pytest.mark.parametrize(("cycles", "routing"), [(0, None), (1, "Pinned"), (3, "ECMP")])
def test_equals_brute_force(cycles, routing):
    rng, feasible = random.Random(f"exact {cycles}"), 0
    for _ in range(100):
        substrate = random_substrate(rng, cycles=cycles, routing=routing)
        workload = random_graph(rng, substrate, size=rng.randint(3, 4), extra=rng.randint(0, 2))
        feasible += check_exact(random_problem(rng, substrate, workload), "exact")
    assert 25 < feasible < 90


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(exact, "WORK_LIMIT", 200)
    problem = unit_problem(substrate_of(nx.path_graph(5), 99 * G, 2, "ECMP"), workload_of(nx.petersen_graph(), G))
    solution = solve(problem, "exact")
    assert solution.guarantee == "bounded"
    assert "limit of work" in solution.note
    assert verified_cost(problem, solution.mapping) == solution.cost


@pytest.mark.parametrize(("pods", "side", "why"), [(17, 2, "17 pods to place"), (6, 12, "variables")])
def test_a_large_problem_is_refused_with_an_alternative(pods, side, why):
    problem = unit_problem(substrate_of(nx.grid_2d_graph(side, side), G, 9), workload_of(nx.cycle_graph(pods), G))
    with pytest.raises(Unsupported, match=f"{why}.*search"):
        solve(problem, "exact")
