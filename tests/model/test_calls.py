"""The flows that Services make, and the quick model of them by zone."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from graphmap.model.bill import between_zones
from graphmap.model.calls import MAX_PAIRS, as_routed
from graphmap.model.distribution import Call, Distribution
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, each_way
from graphmap.model.zone_traffic import ZoneModel

NODES = ["a1", "a2", "b1", "b2", "c1", "c2"]
CLOUD = Substrate(
    {node: {"cpu": 4} for node in NODES}, [(node, "core", 1) for node in NODES], zones={x: x[0] for x in NODES}
)


def calling(callers, endpoints, rate=1.0):
    """Each caller sends `rate` to the Service, and gets twice as much back. The endpoints are numbered first."""
    names = [f"api-{n}" for n in range(endpoints)], [f"web-{n}" for n in range(callers)]
    pairs = list(product(range(endpoints, endpoints + callers), range(endpoints)))
    rates = [rate / endpoints] * len(pairs) + [2 * rate / endpoints] * len(pairs)
    pods = [Pod(name, {}) for own in names for name in own]
    workload = Workload.build(pods, pairs + [pair[::-1] for pair in pairs], rates, True)
    return replace(workload, calls=(Call(tuple(names[1]), tuple(names[0]), Distribution.SAME_ZONE),))


def hosts(nodes):
    return np.array([NODES.index(node) if node in NODES else -1 for node in nodes.split()])


def test_a_caller_uses_its_zones_endpoints_or_else_all_and_each_direction_keeps_its_size():
    routed = as_routed(CLOUD, calling(2, 3, 6), hosts("a1 a2 b1  a1 c1"))
    assert dict(zip(routed.pairs, each_way(routed.rates).tolist(), strict=True)) == {
        **{(f"api-{n}", "web-0"): [6, 3] for n in range(2)},
        **{(f"api-{n}", "web-1"): [4, 2] for n in range(3)},
    }
    assert routed.calls == ()


def test_a_call_keeps_its_flows_while_one_of_its_pods_has_no_node():
    workload = calling(2, 2)
    assert np.array_equal(as_routed(CLOUD, workload, hosts("a1 none a1 b1")).rates, workload.rates)


def test_a_large_call_has_few_flows_and_all_of_its_traffic():
    workload = calling(120, 90)
    routed = as_routed(CLOUD, workload, np.arange(210) % len(NODES))
    assert len(routed.flows) <= 3 * MAX_PAIRS < len(workload.flows)
    assert routed.rates.sum(axis=0) == pytest.approx(workload.rates.sum(axis=0))


def test_the_model_by_zone_agrees_with_the_flows():
    rng = random.Random(29)
    for _ in range(60):
        workload = calling(rng.randint(1, 6), endpoints := rng.randint(1, 5))
        nodes = np.array([rng.randrange(len(NODES)) for _ in workload.pods])
        routed, traffic = as_routed(CLOUD, workload, nodes), ZoneModel(3, workload).around([0])
        served = np.bincount(routed.flows[:, 0], routed.bandwidth, endpoints)
        crossing = between_zones(CLOUD, nodes[routed.flows], routed.rates).sum()
        assert traffic.cost(CLOUD.zone[nodes]).crossing == pytest.approx(crossing)
        assert traffic.shares(CLOUD.zone[nodes]).max() == pytest.approx(served.max() / served.mean())
