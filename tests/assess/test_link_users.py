"""Whose traffic is on a link."""

from itertools import product

import numpy as np
import pytest

from graphmap.model.loads import link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.planning.link_users import LinkUsers, shares

NODES = ["a1", "a2", "b1", "b2"]
LINKS = [*((node, node[0], 10) for node in NODES), *((leaf, spine, 10) for leaf, spine in product("ab", "st"))]


def fabric(routing="ECMP"):
    return Substrate({node: {"cpu": 1} for node in NODES}, LINKS, routing=routing)


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
def test_the_users_of_each_link_add_up_to_its_load(routing):
    random, substrate, pods = np.random.default_rng(0), fabric(routing), [Pod(f"p{n}", {}) for n in range(20)]
    workload = Workload.build(pods, random.integers(20, size=(90, 2)), random.random(90), random.random(90) < 0.6)
    nodes = {pod.name: NODES[random.integers(4)] for pod in pods[1:]}
    ends = {pair: tuple(nodes.get(pod, "") for pod in pair) for pair in workload.pairs}
    paths = {pair: (a, a[0], "s", b[0], b) for pair, (a, b) in ends.items() if a and b and a[0] < b[0]}
    users = LinkUsers(substrate, workload, Mapping(nodes, paths), [f"w{n % 5}" for n in range(20)])
    for (link, way), load in np.ndenumerate(link_loads(substrate, workload, Mapping(nodes, paths))):
        found = users.on(link, 3, way)
        assert (sum(each.load for each in found), sum(each.percent for each in found)) == pytest.approx((load, 100))
        assert [each.name for each in found[3:]] == ["others"]
        assert found[0].load >= found[1].load >= found[2].load


def test_users_are_named_by_who_sends_to_whom():
    names, substrate = ["web", "db", "db", "cache"], fabric()
    pods = [Pod(node, {}) for node in NODES]
    workload = Workload.build(pods, [(0, 2), (2, 0), (1, 2), (3, 0)], [5, 1, 3, 2], [True, True, True, False])
    users = LinkUsers(substrate, workload, Mapping({node: node for node in NODES}), names)
    link = substrate.link_index["a", "s"]
    assert users.on(link) == [("web → db", 2.5, 50), ("db", 1.5, 30), ("cache ↔ web", 1, 20)]
    assert users.on(link, way=1) == [("cache ↔ web", 1, 67), ("db → web", 0.5, 33)]


def test_rounded_shares_add_up():
    assert [each.percent for each in shares("abc", np.ones(3))] == [34, 33, 33]
    assert shares([], np.ones(0)) == []
