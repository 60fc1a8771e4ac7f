"""Links are full duplex: `plan` and `explain` count each direction."""

import pytest

from tests.cli.running import graphmap, leaf_spine, node, ours, pair, racks, save, substrate


def stream(name, sender, receiver, direction="OneWay", bandwidth="8G"):
    graph = pair(name, bandwidth, on=(sender, receiver))
    graph["spec"]["traffic"][0]["direction"] = direction
    return graph


@pytest.mark.parametrize("flags", [["--oracle=auto"], ["--oracle=star"], ["--oracle=search"], ["--offline"]])
@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
def test_opposite_streams_share_a_link(tmp_path, routing, flags):
    path = save(tmp_path, *leaf_spine(routing), stream("out", "a1", "b1"), stream("back", "b1", "a1"))
    result = graphmap("plan", path, "-ojson", *flags)
    assert (result.status, result.json["peakCongestion"]["link"]) == (0, 0.8)


@pytest.mark.parametrize("second", [stream("second", "a1", "b1"), stream("second", "b1", "a1", "Both")])
def test_a_full_direction_is_named(tmp_path, second):
    result = graphmap("plan", save(tmp_path, *leaf_spine("ECMP"), stream("first", "a1", "b1"), second), "-ojson")
    assert [each["placed"] for each in result.json["workloads"]] == [True, False]
    assert "which has 2G of 10G free towards " in result.out


@pytest.mark.parametrize(
    ("pattern", "replicas", "both", "one_way"),
    [("Ring", 4, 0.2, 0.1), ("Ring", 2, 0.1, 0.1), ("Chain", 3, 0.2, 0.1), ("AllToAll", 4, 0.3, 0.3)],
)
def test_a_pod_that_passes_traffic_on_loads_each_direction_once(tmp_path, pattern, replicas, both, one_way):
    def peak(**direction):
        traffic = [{"from": "w", "to": "w", "pattern": pattern, "bandwidth": "1G", **direction}]
        spec = {"components": [{"name": "w", "replicas": replicas, "requests": {"cpu": 4}}], "traffic": traffic}
        cluster = [*map(node, "abcd"), substrate(nodeBandwidth="10G")]
        path = save(tmp_path, *cluster, ours("WorkloadGraph", {"name": "g"}, spec))
        return graphmap("plan", path, "-ojson").json["peakCongestion"]["link"]

    assert [peak(), peak(direction="Both"), peak(direction="OneWay")] == pytest.approx([both, both, one_way])


def test_a_direction_that_is_misspelt_is_named(tmp_path):
    result = graphmap("plan", save(tmp_path, *racks(), stream("g", "a1", "b1", "oneway")))
    assert "traffic[0].direction" in result.err + result.out
    assert "OneWay" in result.err + result.out


def test_explain_shows_both_directions(tmp_path):
    path = save(
        tmp_path, *racks(), stream("out", "a1", "b1", bandwidth="4G"), stream("back", "b2", "a2", bandwidth="3G")
    )
    assert graphmap("explain", "core → core/a", "-f", path).rows == [
        "Link core ↔ core/a carries 4G of 5G: congestion 0.800. 4G goes from core/a to core, and 3G goes back.",
        "",
        "NAMESPACE WORKLOAD LOAD SHARE BACK",
        "default out 4G 100% -",
        "default back - 0% 3G",
    ]
    assert {
        "left-0 → right-0 3G - b2 → core/b → core → core/a → a2",
        "core → core/a 3G 3G 5G 0.600 -",
    } <= set(graphmap("explain", "back", "-f", path).rows)
