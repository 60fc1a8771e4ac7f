import math
import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from graphmap.errors import Unsupported
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.clique import routing
from graphmap.oracles.clique.decomposition import decomposition_of
from graphmap.oracles.registry import solve
from hack.brute_force import verified_cost
from tests.oracles.instances import (
    G,
    check_exact,
    check_honest,
    random_clique,
    random_problem,
    random_substrate,
    substrate_of,
    unit_problem,
    workload_of,
)


def whole(substrate):
    return decomposition_of(substrate, np.ones(len(substrate.links), bool))


def test_equals_brute_force_on_trees():
    rng, feasible = random.Random("clique"), 0
    for _ in range(300):
        substrate = random_substrate(rng, cycles=0)
        problem = random_problem(rng, substrate, random_clique(rng, substrate), growing=rng.random() < 0.5)
        feasible += check_exact(problem, "clique")
    assert 100 < feasible < 270


def test_on_other_substrates_mappings_are_valid_and_claims_true():
    rng, found, exist, heuristic = random.Random("meshes"), 0, 0, 0
    for _ in range(150):
        substrate = random_substrate(rng, cycles=2)
        problem = random_problem(rng, substrate, random_clique(rng, substrate, 3), growing=rng.random() < 0.5)
        solution, best = check_honest(problem, "clique")
        found, exist = found + bool(solution), exist + (best < math.inf)
        heuristic += bool(solution and solution.guarantee == "heuristic")
    assert found >= 0.95 * exist
    assert heuristic > 60


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(4, 5), nx.petersen_graph(), nx.lollipop_graph(5, 3)])
def test_templates_are_unit_flows_and_tree_links_are_cuts(graph):
    substrate = substrate_of(graph, G, 1)
    decomposition, devices = whole(substrate), len(substrate.devices)
    for a, b in combinations(range(devices), 2):
        flow, (first, second) = decomposition.flow(a, b), substrate.link_ends.T
        supply = np.bincount(first, flow, devices) - np.bincount(second, flow, devices)
        assert supply == pytest.approx(np.eye(devices)[a] - np.eye(devices)[b], abs=1e-9)

    tree, network = nx.Graph(decomposition.tree.links), nx.Graph(substrate.links)
    assert nx.is_tree(tree)
    for (a, b), capacity in zip(decomposition.tree.links, decomposition.tree.link_capacity, strict=True):
        side = nx.node_connected_component(nx.restricted_view(tree, [], [(a, b)]), a)
        assert capacity == G * nx.cut_size(network, side & set(network))


def test_the_decomposition_finds_a_bottleneck():
    graph = nx.barbell_graph(6, 0)
    decomposition = whole(substrate_of(graph, G, 1))
    assert sorted(decomposition.tree.link_capacity)[:2] == [G, G]
    problem = unit_problem(decomposition.substrate, workload_of(nx.complete_graph(6), G), 9 * G)
    solution = solve(problem, "clique")
    assert verified_cost(problem, solution.mapping) == 15 * G
    assert "search" not in solution.note


def test_drawn_paths_follow_the_template_on_average():
    substrate = substrate_of(nx.petersen_graph(), G, 1)
    decomposition, random = whole(substrate), np.random.default_rng(1)
    template, used = decomposition.flow(0, 7), np.zeros(len(substrate.links))
    routes = [routing.draw_route(substrate, template, 0, 7, random) for _ in range(1000)]
    for route in routes:
        used[np.array(route) // 2] += 1 / len(routes)
    assert len(set(map(tuple, routes))) > 2
    assert used == pytest.approx(np.abs(template), abs=0.06)


def test_links_too_narrow_for_one_flow_are_left_out():
    links = [("a", "s", 9 * G), ("s", "b", 9 * G)]
    links += [(end, f"thin{way}", G) for way in range(30) for end in "ab"]
    substrate = Substrate({node: {"cpu": 2} for node in "ab"}, links, routing="Pinned", relay_nodes=True)
    decomposition = decomposition_of(substrate, substrate.link_capacity >= 2 * G)
    assert np.flatnonzero(np.abs(decomposition.flow(0, 1)) > 1e-9).tolist() == [0, 1]
    solution = solve(unit_problem(substrate, workload_of(nx.complete_graph(4), 2 * G)), "clique")
    assert set(solution.mapping.paths.values()) == {("a", "s", "b")}
    assert "search" not in solution.note


def test_bundled_flows_still_spread_over_the_spines(monkeypatch):
    monkeypatch.setattr(routing, "MAX_BUNDLES", 20)
    links = [(node, f"spine{spine}", 20 * G) for node in "ab" for spine in range(4)]
    substrate = Substrate({node: {"cpu": 8} for node in "ab"}, links, routing="Pinned")
    problem = unit_problem(substrate, workload_of(nx.complete_graph(16), G))
    solution = solve(problem, "clique")
    assert verified_cost(problem, solution.mapping) == 128 * G
    assert "search" not in solution.note


POD = Pod("", {"cpu": 1})
TRIANGLE = [(0, 1), (1, 2), (0, 2)]


@pytest.mark.parametrize(
    ("last", "pairs", "bandwidth", "why"),
    [
        (POD, TRIANGLE[:2], 1, "only 2 of its 3 pairs"),
        (POD, TRIANGLE, [1, 1, 2], "differ in bandwidth"),
        (replace(POD, requests={"cpu": 2}), TRIANGLE, 1, "differ in their requests"),
        (replace(POD, allowed=frozenset("a")), TRIANGLE, 1, "allowed nodes"),
        (replace(POD, node="a"), TRIANGLE, 1, "already run"),
    ],
)
def test_other_shapes_are_refused_with_an_alternative(last, pairs, bandwidth, why):
    workload = Workload.build([replace(POD, name="x"), replace(POD, name="y"), last], pairs, bandwidth)
    with pytest.raises(Unsupported, match=f"{why}.*search"):
        solve(unit_problem(Substrate({node: {"cpu": 9} for node in "ab"}, []), workload), "clique")


def test_a_limit_that_one_component_cannot_pass_does_not_part_it_from_another():
    pods = [Pod("a", {"cpu": 1}, "a"), Pod("b", {"cpu": 1}, "b")]
    workload = Workload.build(pods, [(0, 1)], G, max_per_node={"a": 1})
    solution = solve(unit_problem(substrate_of(nx.path_graph(2), 10 * G, 2), workload), "clique")
    assert len(set(solution.mapping.nodes.values())) == 1
