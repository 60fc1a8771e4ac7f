"""The three classic problems of §1 that are special cases of mapping one workload.

Each asks for the least congestion, which is the least link room at which SingleMap has a solution.
"""

import networkx as nx
import pytest

from graphmap.errors import NoPlacement
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.oracles.registry import solve
from tests.oracles.instances import substrate_of, unit_problem, workload_of


def assert_least_congestion(substrate, graph, oracle, known):
    workload = workload_of(nx.convert_node_labels_to_integers(graph), 1)
    solution = solve(unit_problem(substrate, workload, known), oracle)
    assert verify(substrate, [(workload, solution.mapping)]).peak_link == known
    with pytest.raises(NoPlacement) as refused:
        solve(unit_problem(substrate, workload, known - 1), oracle)
    assert refused.value.proven


@pytest.mark.parametrize(
    ("graph", "oracle", "bisection_width"),
    [
        (nx.cycle_graph(8), "exact", 2),
        (nx.barbell_graph(4, 0), "exact", 1),
        (nx.hypercube_graph(3), "exact", 4),
        (nx.petersen_graph(), "exact", 5),
        (nx.complete_graph(8), "clique", 16),
        (nx.star_graph(7), "star", 4),
        (nx.path_graph(6), "tree", 1),
    ],
)
def test_balanced_separator(graph, oracle, bisection_width):
    assert_least_congestion(substrate_of(nx.path_graph(2), 1, len(graph) // 2), graph, oracle, bisection_width)


@pytest.mark.parametrize(
    ("graph", "oracle", "cut_width"),
    [
        (nx.cycle_graph(6), "exact", 2),
        (nx.grid_2d_graph(2, 3), "exact", 3),
        (nx.balanced_tree(2, 2), "exact", 2),
        (nx.complete_graph(7), "clique", 12),
        (nx.star_graph(7), "star", 4),
        (nx.star_graph(5), "tree", 3),
    ],
)
def test_cut_width(graph, oracle, cut_width):
    assert_least_congestion(substrate_of(nx.path_graph(len(graph)), 1, 1), graph, oracle, cut_width)


@pytest.mark.parametrize(
    ("graph", "parts", "oracle", "largest_cut"),
    [
        (nx.cycle_graph(9), 3, "exact", 2),
        (nx.ring_of_cliques(3, 3), 3, "exact", 2),
        (nx.grid_2d_graph(2, 3), 3, "exact", 3),
        (nx.complete_graph(12), 4, "clique", 27),
        (nx.star_graph(8), 3, "star", 6),
    ],
)
def test_min_max_k_partitioning(graph, parts, oracle, largest_cut):
    nodes = {f"part{part}": {"cpu": len(graph) // parts} for part in range(parts)}
    assert_least_congestion(Substrate(nodes, [(node, "centre", 1) for node in nodes]), graph, oracle, largest_cut)
