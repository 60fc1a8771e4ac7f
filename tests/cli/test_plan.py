import json
import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest

from hack.programs import GRAPHMAP
from tests.cli.running import graphmap, leaf_spine, node, ours, pair, pod, racks, save, substrate

ACROSS = ("a1", "b1")


@pytest.fixture
def plan(tmp_path):
    return lambda *objects, flags=(): graphmap("plan", save(tmp_path, *objects), "-o", "json", *flags)


def placed(result):
    return [workload["placed"] for workload in result.json["workloads"]]


def test_the_json(plan):
    result = plan(*racks(), pair("job", "2G", cpu=3), flags=["--oracle", "search"])
    (workload,) = result.json["workloads"]
    assert (result.status, result.err) == (0, "")
    assert workload.items() >= {"name": "job", "namespace": "default", "placed": True, "oracle": "search"}.items()
    assert workload["seconds"] > 0
    assert "paths" not in workload
    assert list(workload["pods"]) == ["left-0", "right-0"]
    assert sorted(workload["pods"].values()) in (["a1", "a2"], ["b1", "b2"])
    assert result.json == {"workloads": [workload], "peakCongestion": {"link": 0.2, "node": 0.75}}


def test_the_table(tmp_path):
    result = graphmap("plan", save(tmp_path, *racks(), pair("job", "4G", on=ACROSS), pair("late", "2G", on=ACROSS)))
    assert result.status == 1
    assert {"job a1 left-0", "job b1 right-0", "core ↔ core/a 4G 5G 0.800"} <= set(result.rows)
    assert "default/late is not placed. InsufficientBandwidth: " in result.out
    assert result.rows[-1] == "Placed 1 of 2 workloads. Peak congestion: link 0.800, node 0.250."


def test_pinned_paths_share_the_spines(plan):
    result = plan(*leaf_spine("Pinned"), pair("one", "4G", on=ACROSS), pair("two", "4G", on=ACROSS))
    paths = sorted((path for workload in result.json["workloads"] for path in workload["paths"]), key=str)
    assert paths == [{"from": "left-0", "to": "right-0", "via": ["a1", "la", s, "lb", "b1"]} for s in ("s1", "s2")]


@pytest.mark.parametrize(("arrival", "fits"), [("59s", False), ("1m", True)])
def test_a_workload_holds_its_load_up_to_but_not_including_its_end(plan, arrival, fits):
    result = plan(
        *racks(), pair("second", "4G", on=ACROSS, arrival=arrival), pair("first", "4G", on=ACROSS, duration="1m")
    )
    assert placed(result) == [fits, True]
    assert result.status == (0 if fits else 1)


def test_other_pods_take_room_and_members_stay_where_they_run(plan):
    member = pod("member", "b1", 4, {"graphmap.io/workload": "job", "graphmap.io/component": "left"})
    result = plan(*racks(), member, pod("stranger", "b2", 4), pod("another", "a1", 4), pair("job"))
    assert result.json["workloads"][0]["pods"] == {"left-0": "b1", "right-0": "a2"}
    assert result.json["peakCongestion"]["node"] == 1


@pytest.mark.parametrize("flags", [[], ["--offline"]])
def test_graphs_with_one_host_port_keep_apart_while_both_run(plan, flags):
    def listener(name, arrival):
        template = {"spec": {"containers": [{"name": "main", "ports": [{"containerPort": 80, "hostPort": 80}]}]}}
        metadata = {"name": name, "annotations": {"graphmap.io/arrival": arrival}}
        return ours("WorkloadGraph", metadata, {"duration": "1m", "components": [{"name": "a", "template": template}]})

    graphs = listener("first", "0s"), listener("second", "30s"), listener("third", "60s")
    assert placed(plan(node("only"), substrate(nodeBandwidth="1G"), *graphs, flags=flags)) == [True, False, True]


def test_offline_gives_a_lower_bound(plan):
    result = plan(*racks(), pair("job", "4G", on=ACROSS), flags=["--offline"])
    assert result.json["peakCongestion"]["link"] == 0.8
    assert 0.7 < result.json["lowerBound"] <= 0.8 + 1e-6


def test_the_flag_overrides_the_graphs_oracle(plan):
    objects = *racks(), pair("job", cpu=3, oracle="star")
    assert plan(*objects).json["workloads"][0]["oracle"] == "star"
    assert plan(*objects, flags=["--oracle=search"]).json["workloads"][0]["oracle"] == "search"


def test_the_namespace_flag_may_stand_on_either_side(tmp_path):
    path = save(tmp_path, *racks(), pair("job"))
    for arguments in (["-n", "team", "plan", path], ["plan", path, "--namespace=team"]):
        assert graphmap(*arguments, "-o", "json").json["workloads"][0]["namespace"] == "team"


def test_what_is_left_out_or_assumed_is_noted_beside_the_result(plan):
    vague = ours("WorkloadGraph", {"name": "job"}, {"components": [{"name": "web"}]})
    result = plan(*racks(), node("control"), vague)
    assert placed(result) == [True]
    assert "nodes without the label rack hang from the core: control" in result.err
    assert "needing no room: job/web" in result.err


def wired(*pairs):
    links = [{"between": each.split(), "bandwidth": "1G"} for each in pairs]
    return [node("n1"), node("n2"), substrate(switches=[{"name": "s1"}, {"name": "s2"}], links=links)]


@pytest.mark.parametrize(
    ("objects", "message"),
    [
        (wired("n1 s1", "n2 s3"), "input.json:3: Substrate default: spec.links[1].between: unknown device 's3'"),
        (wired("n1 s1", "n2 s2"), "Substrate default: spec.links: the network is disconnected"),
        ([*racks(), pair("job", "10Gbps")], "input.json:6: WorkloadGraph job: spec.traffic[0].bandwidth: '10Gbps'"),
        (racks()[:-1], "there is no Substrate"),
        ([node("n1"), ours("Substrate", {"name": "main"}, {"nodeBandwidth": 1})], "Substrate main: only the Substrate"),
        (racks()[-1:], "there are no Nodes"),
        ([ours("Substrate", {"name": "\x1b[2J"}, {})], r"Substrate \x1b[2J: metadata.name"),
    ],
)
def test_bad_input(plan, objects, message):
    result = plan(*objects)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "name at least one FILE"),
        (["missing.yaml"], "missing.yaml: cannot read it: no such file"),
        (["-", "--oracle", "best"], "'best' is not one of"),
        (["-", "--plot", "out.pdf"], ".svg or .png"),
        (["--cluster", "--kubeconfig", "missing.conf"], "missing.conf"),
    ],
)
def test_bad_arguments(arguments, message):
    result = graphmap("plan", *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_help_imports_nothing_heavy():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", GRAPHMAP, "--help"], capture_output=True, text=True, check=True
    )
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pydantic", "kopf", "kubernetes", "aiohttp", "yaml"}


def test_a_terminal_gets_a_progress_bar_and_standard_output_only_the_result(tmp_path):
    screen, terminal = pty.openpty()
    command = [GRAPHMAP, "plan", save(tmp_path, *racks(), pair("job", oracle="search")), "-o", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # Linux's way of saying that the other side has closed.
            while chunk := os.read(screen, 4096):
                shown += chunk
        os.close(screen)
        assert json.load(run.stdout)["workloads"][0]["placed"]
    assert b"Placing" in shown
