import json
import os
import pty
import re
import subprocess
from contextlib import suppress
from itertools import groupby

import pytest

from graphmap.assess import afresh
from graphmap.cli.app import build_app, run
from graphmap.errors import GraphMapError
from graphmap.spec.placement_paths import pack_paths
from hack import manifests
from hack.programs import GRAPHMAP
from hack.samples.running import cluster
from tests.assess.clusters import NETWORK, ZONE, apart, core, running, spread, talking, targets, term, zones
from tests.cli.running import graphmap, leaf_spine, ours, save
from tests.cli.test_live import StoredObjects
from tests.cli.test_plot import texts
from tests.measured.recorded import StandIn, vector

SHOP = [talking(), running("web", "b1"), running("db", "a1", None)]
JOB = "batch/v1/Job"


@pytest.fixture
def assess(tmp_path):
    return lambda objects, *flags: graphmap("assess", save(tmp_path, *objects), *flags)


def test_the_json(assess):
    quiet = [talking("x", "y", "1G", "quiet"), *(running(name, "b2", None) for name in ("x-0", "x-1", "y"))]
    result = assess([*zones(), NETWORK, *SHOP, *quiet, running("unknown", "a2")], "-o", "json")
    assert result.err == ""
    assert result.json["now"] == pytest.approx(
        {"link": 0.8, "typical": 0.8 * 2 / 5, "crossZone": 8e9, "monthlyCost": 0}
    )
    assert result.json["after"] == result.json["afresh"] == {"link": 0, "typical": 0, "crossZone": 0, "monthlyCost": 0}
    assert result.json["moves"] == [{"namespace": "default", "pod": "web", "from": "b1", "to": "a1"}]
    assert result.json["traffic"] == {"measured": 0, "declared": 6e9, "assumed": 0}
    assert result.json["links"][0] == {
        "between": ["core", "core/a"],
        "bandwidth": 5e9,
        "now": 0.8,
        "after": 0,
        "afresh": 0,
        "workloads": {"default/shop": 4e9},
        "shares": [{"name": "default/shop/db ↔ default/web", "load": 4e9, "percent": 100}],
    }


def test_no_pod_leaves_the_domain_of_its_graph(assess):
    result = assess([*zones(), NETWORK, talking(within=ZONE), *SHOP[1:]], "-o", "json")
    assert targets(result) == []


def test_the_text_and_the_picture(assess, tmp_path):
    objects = [*zones(a1={"unschedulable": True}), NETWORK, *SHOP]
    assert {
        "The busiest link carries 80% of its bandwidth.",
        "8G goes between zones.",
        "Moving 1 pod would lower the highest congestion by 50%.",
        "Placing everything anew would lower the highest congestion by 100%.",
        "now 0.800 0.800 8G",
        "after 1 move 0.400 0.400 0",
        "placed anew 0.000 0.000 0",
        "core ↔ core/a 4G 5G 0.800 0.000 100% default/shop/db ↔ default/web",
        "1 default web b1 a2 0.400 core ↔ core/a",
        "Network: declared in the Substrate.",
        "Traffic: 4G declared in WorkloadGraphs.",
        "Never moved: 1 pod without an owner.",
    } <= set(assess(objects, "--plot", tmp_path / "moves.svg").rows)
    assert {
        "Now: peak link congestion 0.80",
        "core ↔ core/a:  4G of 5G",
        "After 1 move: peak link congestion 0.40",
        "a2 ↔ core/a:  4G of 10G",
    } <= set(texts(tmp_path / "moves.svg"))


@pytest.mark.parametrize(
    ("pods", "words"),
    [
        ([], "nothing to assess"),
        (SHOP[1:], "No traffic is known between the 2 running pods on 4 nodes, so the network cannot be assessed yet."),
        ([talking(), running("web", "a1"), running("db", "a1")], "No link is loaded, so there is nothing to gain."),
        ([talking(), running("web", "a1", cpu=4), running("db", "a2", cpu=4)], "There is nothing to gain from moving"),
    ],
)
def test_it_says_when_there_is_nothing_to_gain(assess, tmp_path, pods, words):
    assert words in assess([*zones(), NETWORK, *pods], "--plot", tmp_path / "same.svg").out
    result = assess([*zones(), NETWORK, *pods], "-ojson").json
    assert result["now"] == result["after"] == result["afresh"]
    assert result["moves"] == []


@pytest.mark.parametrize(("flag", "moves"), [("0", 0), ("2", 2), ("49%", 2), ("50 %", 3), ("16.7%", 1), ("900", 3)])
def test_max_moves(assess, flag, moves):
    objects = [*zones(), NETWORK, *SHOP[::2], *(running(f"web-{number}", "b1") for number in range(3))]
    idle = [running(f"idle-{number}", "b2") for number in range(2)]
    assert len(targets(assess([*objects, *idle], "--max-moves", flag, "-ojson"))) == moves


def test_a_job_is_inferred_for_any_scheduler_and_only_placed_anew(assess):
    job = manifests.indexed_job("train", 4, {"cpu": "4"}, schedulerName="volcano")
    labels = {"batch.kubernetes.io/job-name": "train"}
    pods = [
        running(f"train-{name}", host, JOB, 4, labels | {"batch.kubernetes.io/job-completion-index": str(rank)})
        for rank, (name, host) in enumerate(zip("acbd", ("a1", "b1", "a2", "b2"), strict=True))
    ]
    result = assess([*zones(), NETWORK, job, *pods], "-ojson").json
    assert [result[state]["link"] for state in ("now", "after", "afresh")] == [0.8, 0.8, 0.4]
    assert result["traffic"] == {"measured": 0, "declared": 0, "assumed": 4e9}
    text = assess([*zones(), NETWORK, job, *pods]).out
    assert "No move was found that helps.\nWith assumed traffic, placing everything anew would lower" in text
    assert "lower the highest congestion by 50%." in text
    assert "4G assumed from the workloads' specs. To measure it, use --prometheus-url." in text


def test_a_pods_slot_annotation_gives_its_place_in_a_ring(assess):
    component = {"name": "w", "replicas": 4, "selector": {"matchLabels": {"app": "w"}}}
    traffic = [{"from": "w", "to": "w", "pattern": "Ring", "bandwidth": "1G"}]
    graph = ours("WorkloadGraph", {"name": "ring"}, {"components": [component], "traffic": traffic})
    pods = [
        running(f"w-{name}", host, metadata={"annotations": {"graphmap.io/slot": f"w-{slot}"}})
        for name, host, slot in zip("abcd", ("a1", "a2", "b1", "b2"), (0, 2, 1, 3), strict=True)
    ]
    assert assess([*zones(), NETWORK, graph, *pods], "-ojson").json["now"]["link"] == 0.8


@pytest.mark.parametrize(
    ("graph", "rate", "link", "cross_zone", "origin"),
    [
        ([], 2e9, 0.4, 2e9, "measured"),
        ([talking(trafficPolicy="Advise")], 2e9, 0.4, 2e9, "measured"),
        ([talking()], 2e9, 0.8, 8e9, "declared"),
        ([talking()], 5e9, 1.0, 9e9, "measured"),
    ],
)
def test_measured_traffic_replaces_advice_and_is_weighed_against_a_reservation(
    assess, graph, rate, link, cross_zone, origin
):
    pods = [running(name, host, "apps/v1/StatefulSet") for name, host in (("web", "b1"), ("db", "a1"))]
    with StandIn(vector(("StatefulSet/web", "StatefulSet/db", rate))) as server:
        result = assess([*zones(), NETWORK, *graph, *pods], "-nshop", "-ojson", "--prometheus-url", server.url).json
    assert result["now"] == {"link": link, "typical": link, "crossZone": cross_zone, "monthlyCost": 0}
    assert {name: amount for name, amount in result["traffic"].items() if amount} == {origin: 5e9 * link}
    assert (len(result["moves"]), result["after"]["link"]) == (1, 0)


def test_measured_traffic_joins_namespaces(assess):
    pods = [running("web", "b1", JOB), running("db", "a1", JOB, metadata={"namespace": "data"})]
    with StandIn(vector(("Job/web", "Job/data/db", 1e9))) as server:
        rows = assess([*zones(), NETWORK, *pods], "-nshop", "--prometheus-url", server.url).rows
    assert "core ↔ core/a 1G 5G 0.200 100% shop/web → data/db" in rows
    assert {"Traffic: 1G measured by Prometheus.", "placed anew 0.000 0.000 0"} <= set(rows)


@pytest.mark.parametrize(
    ("given", "flags", "link", "words"),
    [
        ([], [], 0.4, f"assumed: 10G for each node, 10G above each {ZONE}. Give the real speeds with --node-bandwidth"),
        ([], ["--node-bandwidth=25G"], 0.16, "Give the real speeds with --uplink."),
        ([], ["--node-bandwidth=25G", "--uplink=8G"], 0.5, "declared in flags: 25G for each node, 8G above each"),
        ([NETWORK], ["--node-bandwidth=25G", "--uplink=2G", "--label=name"], 2, "2G above each name."),
    ],
)
def test_the_network_from_labels(assess, given, flags, link, words):
    assert assess([*zones(), *given, *SHOP], *flags, "-ojson").json["now"]["link"] == link
    result = assess([*zones(), *given, *SHOP], *flags)
    assert words in result.out
    assert ("the Substrate is not used" in result.err) == bool(given)


@pytest.mark.parametrize(
    ("objects", "flags", "error"),
    [
        (SHOP, [], "there are no Nodes; add the output of"),
        ([], ["--max-moves=-1"], "--max-moves: '-1' is neither a number of pods"),
        ([], ["--max-moves=101%"], "nor a share, from 0% to 100%"),
        ([], ["--plot=moves.pdf"], "name a file that ends in .svg or .png"),
        (zones(), ["--label=rack"], "no node has the label rack"),
        ([running("p", "a1", **spread("p", maxSkew=0))], [], "Pod p: spec.topologySpreadConstraints[0].maxSkew: is 0"),
        ([running("p", "a1", **spread("p", whenUnsatisfiable="No"))], [], "one of DoNotSchedule, ScheduleAnyway"),
        ([running("p", "a1", volumes={"name": "x"})], [], "input.json:1: Pod p: spec.volumes: is a map"),
        ([core("PersistentVolume", "v", accessModes="x")], [], "PersistentVolume v: spec.accessModes: is 'x'"),
    ],
)
def test_bad_input(assess, objects, flags, error):
    result = assess(objects, *flags)
    assert (result.status, result.out) == (2, "")
    assert error in result.err


@pytest.fixture
def live(capsys):
    def assess(stored):
        with pytest.raises(SystemExit):
            run(build_app(lambda *_: stored), ["assess", "--cluster", "-ojson"])
        printed = capsys.readouterr()
        return json.loads(printed.out), printed.err

    return assess


def test_a_live_pod_that_cannot_be_read_or_whose_volume_cannot_be_listed_stays(live):
    class Refusing(StoredObjects):
        def items(self, path):
            if path.endswith("persistentvolumes"):
                raise GraphMapError("forbidden")
            return super().items(path)

    claim = {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": "data"}}]}
    odd = running("web-0", "b1", **spread("web", whenUnsatisfiable="Later"))
    graph = talking() | {"metadata": {"name": "shop", "namespace": "default"}}
    result, notes = live(
        Refusing(*zones(), graph, SHOP[2], odd, running("web-1", "b1", **claim), running("web-2", "b1"))
    )
    assert [move["pod"] for move in result["moves"]] == ["web-2"]
    assert re.search(
        r"Pod default/web-0 .* never moves .* spec.topologySpreadConstraints\[0\].whenUnsatisfiable", notes
    )
    assert "the cluster's persistentvolumes are unknown: forbidden" in notes


def test_a_stored_placement_gives_pinned_paths_and_holds_room(live):
    def stored(nodes):
        sizes = {"web": len(nodes) - 1, "db": 1}
        placement = {
            "generation": 1,
            "placedAt": "2026-01-01T00:00:00Z",
            "components": [{"name": name, "replicas": size, "requests": {"cpu": 3}} for name, size in sizes.items()],
            "pods": nodes,
            "paths": pack_paths({("web-0", "db-0"): ("b1", "lb", "s2", "la", "a1")}),
        }
        graph = talking() | {"metadata": {"name": "shop", "namespace": "default"}}
        return StoredObjects(*leaf_spine("Pinned"), graph | {"status": {"placement": placement}}, *SHOP[1:])

    result, _ = live(stored({"web-0": "b1", "db-0": "a1"}))
    loaded = {" ".join(sorted(link["between"])): link["now"] for link in result["links"]}
    assert loaded == dict.fromkeys(["a1 la", "la s2", "lb s2", "b1 lb"], 0.4)
    assert len(result["moves"]) == 1
    assert live(stored({"web-0": "b1", "web-1": "a1", "db-0": "a1"}))[0]["moves"] == []


@pytest.mark.parametrize("solved", [100, 2])
def test_what_is_placed_anew_fits_and_keeps_the_rules(assess, monkeypatch, solved):
    """Both by the solver and, as in a large cluster, several workloads at a time."""
    monkeypatch.setattr(afresh, "SOLVED_WORKLOADS", solved)
    monkeypatch.setattr(afresh, "BATCHES", 2)
    found = []
    monkeypatch.setattr(
        "graphmap.assess.assessment.place_afresh", lambda *given: found.append(afresh.place_afresh(*given)) or found[0]
    )
    objects = list(cluster("deployments", 40))
    result = assess(objects, "-ojson").json
    assert result["afresh"]["link"] <= result["after"]["link"] < result["now"]["link"]
    assert solved == 2 or result["afresh"]["link"] < result["after"]["link"]
    assert found[0].packed == max(16 - solved, 0)
    pods = {"{namespace}/{name}".format(**each["metadata"]): each for each in objects if each["kind"] == "Pod"}
    nodes = found[0].mapping.nodes
    assert nodes.keys() == pods.keys()
    for host in set(nodes.values()):
        there = {name: pods[name]["spec"] for name in pods if nodes[name] == host}
        assert sum(spec["containers"][0]["resources"]["requests"]["cpu"] for spec in there.values()) <= 32
        shy = [name.rpartition("-")[0] for name, spec in there.items() if "affinity" in spec]
        assert len(shy) == len(set(shy))
    zone_of = {each["metadata"]["name"]: each["metadata"]["labels"][ZONE] for each in objects if each["kind"] == "Node"}
    for _, replicas in groupby(pods, lambda name: name.rpartition("-")[0]):
        zones = [zone_of[nodes[name]] for name in [*replicas]]
        assert len(set(zones)) >= min(len(zones), 2)
    spreading = [name for name, pod in pods.items() if "topologySpreadConstraints" in pod["spec"]]
    assert len({(name.rpartition("-")[0], zone_of[nodes[name]]) for name in spreading}) == len(spreading) > 16


def test_a_workload_that_finds_no_room_anew_stays_and_the_others_are_placed(assess):
    overfull = [running(f"big-{number}", "b2", JOB, 5) for number in range(2)]
    pods = [running("web", "b1", JOB, **apart(term("web"))), running("db", "a1", JOB)]
    rows = assess([*zones(), NETWORK, talking(), *pods, *overfull]).rows
    assert "placed anew 0.000 0.000 0" in rows
    assert "Placed anew: 2 pods stayed for rules about other pods, or for lack of room." in rows


def test_a_terminal_shows_progress(tmp_path):
    ours, theirs = pty.openpty()
    command = [GRAPHMAP, "assess", save(tmp_path, *zones(), NETWORK, *SHOP), "-ojson"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
        os.close(ours)
        assert len(json.load(process.stdout)["moves"]) == 1
    assert all(step in shown for step in (b"Reading", b"Choosing moves", b"Placing anew", b"100%"))
