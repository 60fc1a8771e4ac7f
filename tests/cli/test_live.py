"""States of a cluster that are slow to bring about for real. tests/cluster/test_commands.py has the others."""

import json
import re

import pytest

from graphmap.cli.app import build_app, run
from graphmap.spec.placement_paths import pack_paths
from hack import manifests
from tests.cli.running import leaf_spine, pair, placement_of_pair, save

PATH = ("a1", "la", "s1", "lb", "b1")


class StoredObjects:
    namespace = "default"

    def __init__(self, *objects):
        self.objects = objects

    def items(self, path):
        return (each for each in self.objects if re.search(f"/{each['kind'].lower()}e?s$", path))


@pytest.fixture
def plan(tmp_path, capsys):
    def planning(stored, *objects):
        with pytest.raises(SystemExit):
            run(
                build_app(lambda *_: StoredObjects(*stored)),
                ["plan", "--cluster", str(save(tmp_path, *objects)), "-ojson"],
            )
        printed = capsys.readouterr()
        return json.loads(printed.out), printed.err

    return planning


@pytest.mark.parametrize(("down", "other"), [("s1", "s2"), ("s2", "s1")])
def test_a_plan_avoids_a_link_that_is_down(plan, down, other):
    *nodes, substrate = leaf_spine("Pinned")
    result, notes = plan([*nodes, substrate | {"status": {"downLinks": [["la", down]]}}], pair("job", on=("a1", "b1")))
    assert result["workloads"][0]["paths"][0]["via"] == ["a1", "la", other, "lb", "b1"]
    assert f"links that are down are left out: la ↔ {down}" in notes


def test_others_graphs_that_wait_or_cannot_be_read_do_not_stop_a_plan(plan):
    waiting, broken = (pair(name) | {"metadata": {"name": name, "namespace": "team"}} for name in ("waiting", "broken"))
    result, notes = plan([*leaf_spine("ECMP"), waiting, broken | {"spec": {}}], pair("job"))
    assert [(each["name"], each["placed"]) for each in result["workloads"]] == [("job", True)]
    assert "WorkloadGraph team/broken is left out" in notes
    assert "may be placed first: team/waiting" in notes


def test_a_fabric_is_matched_to_the_live_nodes(tmp_path, capsys):
    (tmp_path / "topology.conf").write_text("SwitchName=leaf Nodes=A1.ib.example,store")
    arguments = ["discover", str(tmp_path / "topology.conf"), "--cluster", "--node-bandwidth=25G"]
    with pytest.raises(SystemExit):
        run(build_app(lambda *_: StoredObjects(*leaf_spine("ECMP"))), arguments)
    printed = capsys.readouterr()
    assert printed.out.endswith("links:\n    - {between: [a1, leaf], bandwidth: 25G}\n")
    assert "until they have a link: b1\n" in printed.err
    assert "are left out: store\n" in printed.err


def nominating(name, priority, node):
    nomination = {"priority": priority, "evicted": True, "nodes": {node: {"cpu": 4}}}
    return pair(name) | {"metadata": {"name": name, "namespace": "team"}, "status": {"nomination": nomination}}


@pytest.mark.parametrize(("priority_class", "placed"), [("", False), ("same", False), ("higher", True)])
@pytest.mark.parametrize("kind", ["Job", "WorkloadGraph"])
def test_a_plan_leaves_a_preemptor_its_room_unless_it_has_a_higher_priority(plan, kind, priority_class, placed):
    classes = [
        {"kind": "PriorityClass", "metadata": {"name": name}, "value": value}
        for name, value in {"same": 5, "higher": 6}.items()
    ]
    job = manifests.indexed_job("new", 2, {"cpu": "3"}, priorityClassName=priority_class)
    graph = manifests.workload_graph(
        "new", components=[{"name": "w", "replicas": 2, "template": job["spec"]["template"]}]
    )

    result, _ = plan([*leaf_spine("ECMP"), *classes, nominating("urgent", 5, "a1")], job if kind == "Job" else graph)

    assert [each["placed"] for each in result["workloads"]] == [placed]


def test_a_preemptor_may_take_its_own_room_and_then_holds_no_other(plan):
    own = pair("urgent", cpu=2, on=("b1", "b1")) | {"metadata": {"name": "urgent", "namespace": "team"}}
    result, _ = plan([*leaf_spine("ECMP"), nominating("urgent", 5, "a1")], own, pair("next", cpu=2))
    assert [set(each["pods"].values()) for each in result["workloads"]] == [{"b1"}, {"a1"}]


def test_a_status_that_cannot_be_read_gets_a_note(plan):
    odd = pair("odd") | {"metadata": {"name": "odd", "namespace": "team"}, "status": {"phase": "Hibernating"}}
    _, notes = plan([*leaf_spine("ECMP"), odd], pair("job"))
    assert "team/odd: a part of the stored status cannot be read: status.phase: 'Hibernating' is not allowed" in notes


@pytest.mark.parametrize(("unpinned", "share"), [([], 1), ([PATH], 0.5), ([PATH[::-1]], 0.5)])
def test_a_path_that_probes_found_unpinned_counts_as_ecmp_spreads_it(plan, capsys, unpinned, share):
    *nodes, network = leaf_spine("Pinned")
    for link in network["spec"]["links"][:2]:
        link["bandwidth"] = "100G"
    placement = placement_of_pair(8e9) | {"paths": pack_paths({("left-0", "right-0"): PATH})}
    probes = {"unpinned": [{"planned": path, "reason": "NoAnswer"} for path in unpinned]}
    metadata, status = {"name": "job", "namespace": "team"}, {"placement": placement, "probes": probes}
    stored = [*nodes, network, pair("job", "8G") | {"metadata": metadata, "status": status}]

    result, _ = plan(stored, pair("next", on=("a1", "a1")))
    assert result["peakCongestion"]["link"] == 0.8 * share
    with pytest.raises(SystemExit):
        run(build_app(lambda *_: StoredObjects(*stored)), ["explain", "la", "s1"])
    assert f"carries {8 * share:g}G of 10G" in capsys.readouterr().out
