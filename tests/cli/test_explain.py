"""`explain` on a plan. tests/cluster/test_commands.py has it on a live cluster."""

import pytest

from hack.manifests import deployment, indexed_job
from tests.cli.running import graphmap, leaf_spine, pair, pod, racks, save

ACROSS = ("a1", "b1")
CROWDED = [
    *racks(),
    pair("early", "2G", on=ACROSS, duration="1m"),
    pair("heavy", "3G", on=ACROSS, arrival="1m"),
    pair("light", "1G", on=("a2", "b2"), arrival="2m"),
    pair("blocked", "2G", on=ACROSS, arrival="3m"),
]


@pytest.fixture
def explain(tmp_path):
    return lambda objects, *names: graphmap("explain", *names, "-f", save(tmp_path, *objects))


def test_a_workload_shows_its_pods_paths_and_links(explain):
    assert {
        "WorkloadGraph default/heavy is Placed.",
        "left-0 a1",
        "left-0 ↔ right-0 3G a1 → core/a → core → core/b → b1",
        "core ↔ core/a 3G 4G 5G 0.800 default/light",
        "a1 ↔ core/a 3G 3G 10G 0.300 -",
    } <= set(explain(CROWDED, "heavy").rows)


@pytest.mark.parametrize(("routing", "hops"), [("ECMP", ["{s1, s2}"]), ("Pinned", ["s1", "s2"])])
def test_a_path_shows_where_traffic_splits(explain, routing, hops):
    result = explain([*leaf_spine(routing), pair("job", on=ACROSS)], "job")
    assert any(f"a1 → la → {hop} → lb → b1" in result.out for hop in hops)


def test_a_blocked_workload_shows_who_has_the_link(explain):
    result = explain(CROWDED, "blocked")
    assert "Placed=False  InsufficientBandwidth: " in result.out
    assert result.rows[-2:] == ["default heavy 3G 75%", "default light 1G 25%"]


@pytest.mark.parametrize("names", [["core", "core/a"], ["core/a ↔ core"], ["core", "↔", "core/a"], ["core,core/a"]])
def test_a_link_shows_who_loads_it_at_its_busiest(explain, names):
    assert explain(CROWDED, *names).rows == [
        "Link core ↔ core/a carries 4G of 5G: congestion 0.800.",
        "",
        "NAMESPACE WORKLOAD LOAD SHARE",
        "default heavy 3G 75%",
        "default light 1G 25%",
    ]


def test_a_device_shows_each_of_its_links(explain):
    assert explain(CROWDED, "core/a").out.count("Link ") == 3


@pytest.mark.parametrize(
    ("names", "message"),
    [(["heavvy"], "did you mean 'heavy'?"), (["a1", "b1"], "a1 is linked to core/a"), (["a1", "cor"], "mean 'core'?")],
)
def test_a_wrong_name_gets_the_right_one(explain, names, message):
    result = explain(CROWDED, *names)
    assert result.status == 2
    assert message in result.err


def test_a_job_a_deployment_or_a_pod_is_found_by_its_own_name(explain):
    member = pod("mine", "a1", labels={"graphmap.io/workload": "early", "graphmap.io/component": "left"})
    objects = [*CROWDED, member, pod("alone", "a2"), indexed_job("train", 2), deployment("web", 2)]

    for name, graph in [("train", "job-train"), ("job/train", "job-train"), ("web", "services"), ("mine", "early")]:
        assert explain(objects, name).rows[0].startswith(f"WorkloadGraph default/{graph} is")
    assert "belongs to no WorkloadGraph" in explain(objects, "pod/alone").err
    assert "job-train, services" in explain([*objects, deployment("train", 1)], "train").err
