import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from graphmap.errors import InvalidMapping, NoPlacement, Shortage
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.registry import solve
from graphmap.oracles.search import refine
from graphmap.oracles.search.orders import cut_profile
from tests.builders import clique, fabric, plain_problem, random_substrate, random_workload, ring, workload


def least_cost(problem):
    """By trying every assignment before the verifier. For ECMP, which leaves no paths to choose."""
    names, costs = [pod.name for pod in problem.workload.pods], []
    for nodes in product(problem.substrate.nodes, repeat=len(names)):
        mapping = Mapping(dict(zip(names, nodes, strict=True)))
        try:
            verify(problem.substrate, [(problem.workload, mapping)], max_congestion=1)
        except InvalidMapping:
            continue
        costs.append(problem.cost(problem.loads(mapping)))
    return min(costs, default=None)


def test_every_answer_is_valid_on_any_substrate():
    placed = 0
    for seed in range(300):
        rng = random.Random(seed)
        substrate = random_substrate(rng, rng.randint(4, 10), rng.randint(1, 5))
        problem = plain_problem(substrate, random_workload(rng, substrate, rng.randint(1, 7), seed % 2 * 0.7), seed)
        try:
            mapping = solve(problem, "search").mapping
        except NoPlacement:
            continue
        placed += 1
        verify(substrate, [(problem.workload, mapping)], max_congestion=1)
    assert placed > 150


@pytest.mark.parametrize("oracle", ["search", "auto"])
def test_small_problems_nearly_always_reach_the_optimum(oracle):
    feasible = found = optimal = 0
    for seed in range(160):
        rng = random.Random(seed)
        substrate = random_substrate(rng, 4, 2)
        if substrate.routing is Routing.PINNED:
            continue
        problem = plain_problem(substrate, random_workload(rng, substrate, 4), seed)
        least = least_cost(problem)
        feasible += least is not None
        try:
            cost = solve(problem, oracle).cost
        except NoPlacement as refusal:
            if refusal.proven and least is not None:
                pytest.fail(f"seed {seed} was proven impossible, but is not")
        else:
            found += 1
            optimal += cost == pytest.approx(least)
    assert feasible > 30
    assert found == feasible
    assert optimal >= 0.95 * feasible


def test_a_ring_crosses_between_racks_only_twice():
    order = random.Random(0).sample(range(16), 16)
    shuffled = workload(16, zip(order, order[1:] + order[:1], strict=True))
    substrate = fabric(leaves=3, hosts=4)
    mapping = solve(plain_problem(substrate, shuffled), "search").mapping
    assert verify(substrate, [(shuffled, mapping)]).peak_link == pytest.approx(0.2)


def test_two_pairs_between_the_same_nodes_take_different_paths():
    substrate = fabric(hosts=1, spines=2, routing="Pinned")
    pairs = workload(4, [(0, 2), (1, 3)], 8.0).running_on({"p0": "n0-0", "p1": "n0-0", "p2": "n1-0", "p3": "n1-0"})
    paths = solve(plain_problem(substrate, pairs), "search").mapping.paths
    assert {path[2] for path in paths.values()} == {"spine0", "spine1"}


def test_a_large_pinned_workload_is_spread_over_the_spines():
    substrate = fabric(hosts=8, spines=4, cpu=10, host_link=1e4, uplink=1800, routing="Pinned")
    mapping = solve(plain_problem(substrate, clique(160)), "search").mapping
    assert verify(substrate, [(clique(160), mapping)]).peak_link <= 1  # 6,400 flows over four uplinks


def test_pods_that_must_fill_the_nodes_exactly_are_packed():
    sizes = [1, 1, 2, 2, 3, 3, 5, 5, 6, 6, 7, 7]
    pods = [Pod(f"p{pod}", {"cpu": size}, f"c{pod}") for pod, size in enumerate(sizes)]
    chain = Workload.build(pods, [(pod, pod + 1) for pod in range(11)], 0.1)
    substrate = fabric(hosts=3, cpu=8)
    assert set(
        verify(substrate, [(chain, solve(plain_problem(substrate, chain), "search").mapping)]).nodes.values()
    ) == {1}


def test_the_same_seed_gives_the_same_mapping():
    substrate = fabric(leaves=4, hosts=4, spines=2, cpu=4, uplink=1000, routing="Pinned")
    substrate = Substrate(
        {node: {"cpu": 4, "gpu": 2} for node in substrate.nodes},
        [(*ends, 1000) for ends in substrate.links],
        routing="Pinned",
    )
    problem = plain_problem(substrate, random_workload(random.Random(1), substrate, 14))
    mappings = [solve(replace(problem, seed=seed), "search").mapping for seed in (5, 5, 6)]
    assert mappings[0] == mappings[1] != mappings[2]


def test_refining_improves_a_valid_mapping_and_repairs_an_invalid_one():
    problem = plain_problem(fabric(), ring(4))
    scattered = Mapping({"p0": "n0-0", "p1": "n1-0", "p2": "n0-1", "p3": "n1-1"})
    for given in (scattered, Mapping(dict.fromkeys(scattered.nodes, "n0-0"))):
        refined = refine(problem, given)
        verify(problem.substrate, [(problem.workload, refined)])
        assert problem.cost(problem.loads(refined)) == 4


@pytest.mark.parametrize(
    ("wanted", "reason", "figures"),
    [
        (ring(8, 6e9), Shortage.BANDWIDTH, r"needs 12G on link leaf. ↔ spine0, which has 10G of 10G free"),
        (ring(9), Shortage.RESOURCES, "needs room for 9 pods of 1 cpu; there is room for 8 on its 4 eligible nodes"),
        (Workload.build([Pod("a", {"tpu": 2})]), Shortage.RESOURCES, "requests 2 tpu, which no node has"),
        (Workload.build([Pod("a", {}, allowed=frozenset())]), Shortage.NODES, "none of the 4 nodes"),
    ],
)
def test_a_refusal_gives_figures(wanted, reason, figures):
    with pytest.raises(NoPlacement, match=figures) as refusal:
        solve(plain_problem(fabric(host_link=1e11, uplink=1e10), wanted), "search")
    assert refusal.value.reason is reason


def test_nodes_that_no_path_joins_are_named():
    islands = Substrate({"a": {"cpu": 1}, "b": {"cpu": 1}}, [])
    with pytest.raises(NoPlacement, match=r"NoPath: .* between . and ., which no path joins"):
        solve(plain_problem(islands, ring(2)), "search")


def test_a_full_link_is_avoided_however_cheap_it_is():
    problem = plain_problem(fabric(leaves=3, hosts=1), ring(4))
    full = problem.substrate.link_index["leaf0", "spine0"]
    is_full = np.column_stack([np.arange(len(problem.room.link)) == full] * 2)
    costs, room = Loads(1.0 * ~is_full, problem.costs.node), Loads(problem.room.link * ~is_full, problem.room.node)
    assert "n0-0" not in solve(replace(problem, costs=costs, room=room), "search").mapping.nodes.values()


def test_the_cut_profile_is_exact_for_rings_and_cliques():
    assert cut_profile(ring(5).flows, ring(5).bandwidth, np.arange(5)) == pytest.approx([0, 2, 2, 2, 2, 0])
    assert cut_profile(clique(6).flows, clique(6).bandwidth, np.arange(6)) == pytest.approx([0, 5, 8, 9, 8, 5, 0])
