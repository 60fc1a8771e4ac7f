import math
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from graphmap.errors import NoPlacement, Shortage, Unsupported
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles import star
from graphmap.oracles.draft import DraftMapping
from graphmap.oracles.registry import solve
from graphmap.oracles.star import enumeration
from graphmap.oracles.star.bounds import hub_bounds
from graphmap.oracles.star.shape import shape_of
from hack.brute_force import optimum, verified_cost
from tests.oracles.instances import (
    G,
    check_exact,
    check_honest,
    random_graph,
    random_problem,
    random_star,
    random_substrate,
    substrate_of,
    unit_problem,
    workload_of,
)


@pytest.mark.parametrize(
    ("hubs", "cycles", "routing", "count"),
    [(1, 0, None, 120), (1, 2, "Pinned", 120), (2, 0, "Pinned", 50), (2, 2, "Pinned", 70), (3, 1, "Pinned", 30)],
)
def test_equals_brute_force(hubs, cycles, routing, count):
    rng, feasible = random.Random(f"star {hubs} {cycles}"), 0
    for _ in range(count):
        substrate = random_substrate(rng, cycles=cycles, routing=routing)
        problem = random_problem(rng, substrate, random_star(rng, substrate, hubs), growing=rng.random() < 0.5)
        feasible += check_exact(problem, "star")
    assert 0.2 * count < feasible < 0.9 * count


def test_the_cheapest_path_between_hubs_is_given_up_when_the_leaves_need_it():
    nodes = {"a": {"cpu": 1}, "b": {"cpu": 1}, "c": {"cpu": 2}}
    links = [("a", "s", 1), ("s", "b", 1), ("s", "c", 2), ("b", "c", 1), ("a", "t", 1), ("t", "u", 1), ("u", "b", 1)]
    pods = [Pod("x", {"cpu": 1}, allowed=frozenset("a")), Pod("y", {"cpu": 1}, allowed=frozenset("b"))]
    pods += [Pod(name, {"cpu": 1}) for name in ("of-x", "of-y")]
    problem = unit_problem(Substrate(nodes, links, routing="Pinned"), Workload.build(pods, [(0, 1), (0, 2), (1, 3)], 1))
    solution = solve(problem, "star")
    assert solution.guarantee == "exact"
    assert solution.mapping.paths["x", "y"] == ("a", "t", "u", "b")


def test_bounds_on_a_forest_are_each_centres_optimum():
    rng, checked = random.Random("bounds"), 0
    while checked < 60:
        substrate = random_substrate(rng, cycles=0)
        workload = random_star(rng, substrate)
        connected = len(substrate.links) == len(substrate.devices) - 1
        if not (substrate.topology.is_forest and connected) or any(pod.node for pod in workload.pods):
            continue
        problem = random_problem(rng, substrate, workload, growing=True)
        shape = shape_of(problem)
        (hub,) = shape.hubs
        for node, bound in zip(substrate.nodes, hub_bounds(DraftMapping(problem), hub, shape.batches), strict=True):
            pods = list(workload.pods)
            if node in (pods[hub].allowed or substrate.nodes):
                pods[hub] = replace(pods[hub], allowed=frozenset([node]))
                assert bound == pytest.approx(
                    optimum(replace(problem, workload=replace(workload, pods=pods))), rel=1e-9, abs=0
                )
                checked += 1


def test_ecmp_is_charged_truly_and_is_exact_only_on_unique_paths():
    rng, guarantees = random.Random("ecmp"), []
    for _ in range(120):
        substrate = random_substrate(rng, cycles=3, routing="ECMP")
        workload = random_star(rng, substrate, rng.randint(1, 2))
        solution, _ = check_honest(random_problem(rng, substrate, workload, growing=True), "star")
        guarantees += [solution.guarantee] if solution else []
    assert min(guarantees.count("exact"), guarantees.count("heuristic")) > 10


def test_multipath_ecmp_is_heuristic():
    links = [(node, spine, G) for node in "ab" for spine in "st"]
    problem = unit_problem(Substrate({node: {"cpu": 2} for node in "ab"}, links), workload_of(nx.star_graph(3), G))
    solution = solve(problem, "star")
    assert (solution.guarantee, solution.cost) == ("heuristic", 4 * G)
    assert "ECMP" in solution.note
    assert not star.is_exact(problem)


def test_unlike_and_running_leaves_get_valid_mappings_and_true_claims():
    rng, found, exist = random.Random("unlike"), 0, 0
    for _ in range(100):
        substrate = random_substrate(rng, cycles=rng.randint(0, 1))
        problem = random_problem(rng, substrate, random_graph(rng, substrate, size=5), growing=True)
        solution, best = check_honest(problem, "star")
        found, exist = found + bool(solution), exist + (best < math.inf)
    assert found >= 0.9 * exist > 20


def test_an_enumeration_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr("graphmap.oracles.star.shape.WORK_LIMIT", 0)
    problem = unit_problem(substrate_of(nx.cycle_graph(8), G, 1), workload_of(nx.star_graph(3), 1))
    solution = solve(problem, "star")
    assert solution.guarantee == "heuristic"
    assert "limit of work" in solution.note
    assert verified_cost(problem, solution.mapping) == 4


def test_a_large_star_on_a_forest_takes_one_flow():
    rng = np.random.default_rng(1)
    links = [(f"n{node}", f"rack{node // 20}", 200 * G) for node in range(1000)]
    links += [(f"rack{rack}", "core", 400 * G) for rack in range(50)]
    substrate = Substrate({f"n{node}": {"cpu": rng.integers(3)} for node in range(1000)}, links)
    problem = unit_problem(substrate, workload_of(nx.star_graph(100), G))
    run = enumeration.Enumeration(problem, shape_of(problem))
    assert verified_cost(problem, run.run()) == pytest.approx(run.bounds[0].min())
    assert run.work == run.shape.step
    assert star.is_exact(problem)


@pytest.mark.parametrize(
    ("graph", "why"), [(nx.path_graph(9), "7 of its pods are not leaves"), (nx.cycle_graph(4), "none of its pods")]
)
def test_other_shapes_are_refused_with_an_alternative(graph, why):
    substrate = Substrate({"a": {"cpu": 99}}, [])
    with pytest.raises(Unsupported, match=f"{why}.*search"):
        solve(unit_problem(substrate, workload_of(graph, G)), "star")


@pytest.mark.parametrize("oracle", ["star", "clique", "tree", "exact"])
@pytest.mark.parametrize(
    ("links", "reason", "text"),
    [([("a", "s", G), ("b", "s", 3 * G)], Shortage.BANDWIDTH, "2G on link a ↔ s"), ([], Shortage.PATH, "path")],
)
def test_a_proven_refusal_names_what_is_short(oracle, links, reason, text):
    substrate = Substrate({node: {"cpu": 1} for node in "ab"}, links)
    with pytest.raises(NoPlacement, match=text) as refused:
        solve(unit_problem(substrate, workload_of(nx.path_graph(2), 2 * G)), oracle)
    assert (refused.value.reason, refused.value.proven) == (reason, True)
