"""Which endpoints each caller of a Service uses. The tests on a cluster compare this with Kubernetes itself."""

import numpy as np
import pytest

from graphmap.model.distribution import Distribution, pools
from graphmap.model.substrate import Substrate

THREE_ZONES = {"a1": 1, "a2": 1, "b1": 2, "c1": 2}


def reached(distribution, callers, endpoints, cpus=THREE_ZONES):
    """By caller: the nodes of its endpoints. A node's name starts with its zone, or with x if it has none."""
    zones = {name: name[0] for name in cpus if name[0] != "x"}
    control_plane = [name for name in cpus if name.endswith("-control")]
    substrate = Substrate(
        {name: {"cpu": cpu} for name, cpu in cpus.items()}, (), zones=zones, control_plane=control_plane
    )
    callers, endpoints = callers.split(), endpoints.split()
    nodes = (np.array([substrate.device_index[name] for name in names], np.int64) for names in (callers, endpoints))
    found = [""] * len(callers)
    for own, theirs in pools(substrate, Distribution(distribution), *nodes):
        for caller in own:
            assert not found[caller]
            found[caller] = " ".join(endpoints[each] for each in theirs)
    return found


@pytest.mark.parametrize(
    ("distribution", "expected"),
    [
        ("Even", ["a1 b1 b1"] * 4),
        ("PreferSameZone", ["a1", "a1", "b1 b1", "a1 b1 b1"]),
        ("PreferSameNode", ["a1", "a1", "b1 b1", "a1 b1 b1"]),
        ("Local", ["a1", "", "b1 b1", ""]),
        ("Auto", ["a1", "a1", "b1", "b1"]),
    ],
)
def test_each_way_of_routing(distribution, expected):
    assert reached(distribution, "a1 a2 b1 c1", "a1 b1 b1") == expected
    assert reached(distribution, "a1", "") == [""]
    assert reached(distribution, "", "a1") == []


def test_the_node_comes_before_the_zone():
    assert reached("PreferSameNode", "a2 a1", "a1 a2") == ["a2", "a1"]
    assert reached("PreferSameZone", "a2 a1", "a1 a2") == ["a1 a2"] * 2


def test_a_missing_zone_turns_zones_off():
    cpus = THREE_ZONES | {"x1": 1}
    assert reached("PreferSameZone", "x1 a1", "a1 b1", cpus) == ["a1 b1", "a1"]
    assert reached("PreferSameZone", "x1 a1", "a1 x1", cpus) == ["a1 x1"] * 2
    assert reached("PreferSameNode", "x1 a2", "a1 x1", cpus) == ["x1", "a1 x1"]


@pytest.mark.parametrize(
    ("endpoints", "more", "hinted"),
    [
        ("a1 b1 c1", {}, True),
        ("a1 b1", {}, False),
        ("a1 a2 b1 c1", {}, False),
        ("a1 b1 c1", {"x1": 1}, False),
        ("a1 b1 c1", {"a3": 0}, False),
        ("a1 b1 c1", {"a3": 8}, False),
        ("a1 b1 c1", {"x-control": 1, "a-control": 8, "d-control": 1}, True),
    ],
)
def test_auto_needs_enough_endpoints_and_every_workers_zone_and_cpus(endpoints, more, hinted):
    assert reached("Auto", "b1", endpoints, THREE_ZONES | more) == ["b1" if hinted else endpoints]


def test_auto_gives_a_small_zone_a_whole_endpoint():
    assert reached("Auto", "a1 b1", "a1 a1 a1 a1", {"a1": 7, "b1": 1}) == ["a1 a1 a1", "a1"]
