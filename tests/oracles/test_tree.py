import math
import random

import networkx as nx
import numpy as np
import pytest

from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.workload import Workload
from graphmap.oracles import tree
from graphmap.oracles.paths import decompose, flow_on
from graphmap.oracles.registry import solve
from graphmap.oracles.tree import candidates
from graphmap.oracles.tree.rooting import root_at_centre
from hack.brute_force import optimum, verified_cost
from tests.oracles.instances import (
    G,
    check_honest,
    random_graph,
    random_problem,
    random_substrate,
    substrate_of,
    unit_problem,
    workload_of,
)


def test_mappings_are_valid_and_claims_true():
    rng, guarantees, exist = random.Random("tree"), [], 0
    for _ in range(120):
        substrate = random_substrate(rng, cycles=rng.randint(0, 2))
        solution, best = check_honest(random_problem(rng, substrate, random_graph(rng, substrate)), "tree")
        guarantees += [solution.guarantee] if solution else []
        exist += best < math.inf
    assert len(guarantees) >= 0.95 * exist
    assert guarantees.count("bounded") > 0.7 * exist > 30


def test_the_root_is_the_centre():
    rooted = root_at_centre(workload_of(nx.path_graph(7), G))
    assert [sorted(level) for level in rooted.levels] == [[3], [2, 4], [1, 5], [0, 6]]


def test_on_candidates_the_note_limits_the_bound(monkeypatch):
    monkeypatch.setattr(candidates, "MAX_SIZE", 1500)
    problem = unit_problem(substrate_of(nx.grid_2d_graph(5, 5), 2 * G, 2), workload_of(nx.balanced_tree(2, 2), G))
    solution = solve(problem, "tree")
    assert solution.guarantee == "bounded"
    assert "holds only for the candidate set" in solution.note
    assert verified_cost(problem, solution.mapping) == solution.cost <= 5 * G
    assert tree.bicriteria(problem).restricted


def test_any_depth(monkeypatch):
    monkeypatch.setattr(candidates, "MAX_SIZE", 3000)
    problem = unit_problem(substrate_of(nx.path_graph(30), 9 * G, 2), workload_of(nx.path_graph(60), G))
    solution = solve(problem, "tree")
    assert verified_cost(problem, solution.mapping) == solution.cost < 60 * G


def test_multipath_ecmp_is_heuristic():
    problem = unit_problem(substrate_of(nx.cycle_graph(4), 9 * G, 1, "ECMP"), workload_of(nx.star_graph(3), G))
    solution = solve(problem, "tree")
    assert (solution.guarantee, verified_cost(problem, solution.mapping)) == ("heuristic", 4 * G)


def test_the_bicriteria_result_may_overfill_where_the_oracle_may_not():
    """Three pods of 2 cpus fit two nodes of 3 only as the LP has them, in halves."""
    substrate = substrate_of(nx.path_graph(3), 9 * G, 3)
    graph = nx.star_graph(3)
    nx.set_node_attributes(graph, {0: 3, 1: 2, 2: 2, 3: 2}, "requests")
    nx.set_edge_attributes(graph, G, "bandwidth")
    problem = unit_problem(substrate, Workload.from_networkx(graph))
    result = tree.bicriteria(problem)
    assert optimum(problem) == math.inf
    assert (result.overload, result.restricted) == (pytest.approx(4 / 3), False)
    assert result.cost == result.lp_value == pytest.approx(3 * G)
    with pytest.raises(NoPlacement):
        solve(problem, "tree")


def test_flow_path_decomposition_drops_cycles():
    substrate = substrate_of(nx.Graph([(0, 1), (1, 2), (0, 2), (1, 3), (3, 4), (4, 1)]), G, 1)
    arcs = {(0, 1): 0.25, (1, 2): 0.25, (0, 2): 0.75, (1, 3): 2, (3, 4): 2, (4, 1): 2}
    link = {(a, b): substrate.arc_index[str(a), str(b)] for a, b in arcs}
    flow = flow_on(substrate, [(link[arc], *arc) for arc in arcs], np.array(list(arcs.values())))
    assert list(decompose(substrate, flow, 0, 2)) == [([link[0, 2]], 0.75), ([link[0, 1], link[1, 2]], 0.25)]


def test_a_cycle_is_refused_with_an_alternative():
    problem = unit_problem(substrate_of(nx.path_graph(2), G, 9), workload_of(nx.cycle_graph(3), G))
    with pytest.raises(Unsupported, match=r"cycle.*search"):
        solve(problem, "tree")
    with pytest.raises(Unsupported, match="cycle"):
        tree.bicriteria(problem)
