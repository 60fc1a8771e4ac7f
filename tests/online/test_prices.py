"""Placing on a substrate with prices: the bill is low, and no link is filled for it."""

from itertools import combinations, product

import numpy as np
import pytest

from graphmap.model.bill import monthly_cost
from graphmap.model.ledger import Ledger
from graphmap.model.loads import link_loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.online.place import Arrival, Policy, place
from tests.builders import cloud


def placed(substrate, workload, **policy):
    """The bill and the peak congestion of a placement on the empty substrate, and its mapping."""
    mapping = place(Ledger(substrate), Arrival(workload), Policy(**policy)).mapping
    loads = link_loads(substrate, workload, mapping)
    return monthly_cost(substrate, loads), (loads / substrate.arc_capacity).max(), mapping


def random_case(seed, count=6):
    """A cloud in which no zone holds the whole workload, and a workload with one pod that runs."""
    rng = np.random.default_rng(seed)
    substrate = cloud(rng.choice([7.5e8, 1.2e10], (3, 2)))
    pods = [Pod(f"p{n}", {"cpu": 1}, node=None if n else "a0") for n in range(count)]
    pairs = rng.permutation(list(combinations(range(count), 2)))[: count + 2]
    return substrate, Workload.build(pods, pairs, rng.uniform(1e7, 3e8, len(pairs)))


def least_bill(substrate, workload):
    """By brute force, over the mappings that leave every link below nearly full."""
    hosts = np.array([(0, *rest) for rest in product(range(6), repeat=len(workload.pods) - 1)])
    on, ends = hosts[:, :, None] == np.arange(6), hosts[:, workload.flows]
    load = ((on[:, workload.flows[:, 0]] != on[:, workload.flows[:, 1]]) * workload.bandwidth[:, None]).sum(axis=1)
    valid = (on.sum(axis=1) <= 2).all(axis=1) & (load <= 0.75 * substrate.link_capacity[:6]).all(axis=1)
    crossing = (ends[..., 0] // 2 != ends[..., 1] // 2) @ workload.bandwidth
    return 2 * crossing[valid].min(initial=np.inf) / 8e9 * 730 * 3600 * 0.02


@pytest.mark.parametrize("seed", range(8))
def test_the_bill_is_the_least_that_fills_no_link(seed):
    substrate, workload = random_case(seed)
    bill, peak, _ = placed(substrate, workload)
    assert bill == pytest.approx(least_bill(substrate, workload))
    assert peak <= 0.75


def pair(bandwidth):
    return Workload.build([Pod("runs", {"cpu": 2}, node="a0"), Pod("new", {"cpu": 2})], [(0, 1)], bandwidth)


@pytest.mark.parametrize(
    ("bandwidth", "limit", "price", "node"),
    [(5e8, 1, 0.01, "a1"), (6e8, 1, 0.01, "b0"), (5e8, 0.8, 0.01, "b0"), (4e8, 0.8, 0.01, "a1")],
)
def test_a_pod_joins_its_peers_zone_until_a_link_is_nearly_full(bandwidth, limit, price, node):
    substrate = cloud([[1.2e10, 7.5e8], [1.2e10]], price=price)
    assert placed(substrate, pair(bandwidth), max_congestion=limit)[2].nodes["new"] == node


def test_within_the_cheap_zone_the_heavy_talker_gets_the_fast_node():
    substrate = cloud([[1.2e10, 7.5e8, 7.5e8, 2e9], [1.2e10], [1.2e10]])
    pods = [Pod("runs", {"cpu": 2}, node="a0"), Pod("heavy", {"cpu": 2}), Pod("light", {"cpu": 2})]
    workload = Workload.build([*pods, Pod("far", {"cpu": 2}, node="c0")], [(0, 1), (0, 2), (0, 3)], [4e8, 1e8, 2e9])
    nodes = placed(substrate, workload)[2].nodes
    assert (nodes["heavy"], nodes["light"][0]) == ("a3", "a")


@pytest.mark.parametrize(("bandwidth", "switch"), [(7, "free"), (8, "priced")])
def test_a_pinned_path_avoids_a_priced_link_until_the_other_is_nearly_full(bandwidth, switch):
    links = [(node, each, speed) for node in ("a0", "b0") for each, speed in (("free", 10), ("priced", 100))]
    nodes = {node: {"cpu": 2} for node in ("a0", "b0")}
    substrate = Substrate(nodes, links, routing="Pinned", prices={("a0", "priced"): 0.01})
    assert list(placed(substrate, pair(bandwidth))[2].paths.values()) == [("a0", switch, "b0")]
