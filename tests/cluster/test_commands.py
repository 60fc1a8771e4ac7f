"""`discover`, `plan --cluster` and `explain` against a real cluster, in which the real operator places the graphs."""

import json
import os
import subprocess
from pathlib import Path

import pytest

from hack import manifests
from hack.process import free_port
from hack.programs import GRAPHMAP, program
from tests.cli.running import graphmap as run_graphmap
from tests.cli.running import save
from tests.cluster.story import RACK, component, gang, graph, rival, templated, traffic

ZONE = "topology.kubernetes.io/zone"
SPEEDS = ("--node-bandwidth=25G", "--uplink=100G")


@pytest.fixture
def command(cluster, namespace):
    return lambda *arguments: run_graphmap(*arguments, "--kubeconfig", cluster.kubeconfig, "-n", namespace)


def across(name, bandwidth, make=templated):
    """Two pods, one in each of the first two racks."""
    ends = (make(part) | {"nodeSelector": {RACK: f"r{rack}"}} for rack, part in enumerate("ab"))
    return graph(name, *ends, traffic=[traffic("a", "b", bandwidth)])


def test_a_discovered_substrate_is_ready_to_apply(cluster, command, tmp_path):
    cluster.add_nodes(manifests.node(f"n{number}", {ZONE: f"z{number % 2}"}) for number in range(4))
    live = command("discover", *SPEEDS)
    for form in ("yaml", "json"):
        (tmp_path / "nodes").write_text(cluster.kubectl("get", "nodes", "-o", form))
        assert run_graphmap("discover", tmp_path / "nodes", *SPEEDS) == live
    cluster.kubectl("apply", "-f", "-", stdin=live.out)
    assert cluster.api.get("substrates", "default")["spec"]["tiers"] == [{"label": ZONE, "uplink": "100G"}]

    (tmp_path / "topology.conf").write_text("SwitchName=y Nodes=n[0-1]\nSwitchName=1e3 Nodes=n[2-3]")
    cluster.kubectl("apply", "-f", "-", stdin=run_graphmap("discover", tmp_path / "topology.conf", *SPEEDS).out)
    assert command("plan", "--cluster")[::2] == (0, "")


def test_plan_says_what_the_operator_then_does_and_changes_nothing(story, command, tmp_path):
    story.racks(3, 2, cpu=2, uplink="10G")
    story.apply(rival("rival", "r2-n0"), across("first", "4G"))
    story.await_running("first", 2)
    story.await_stillness(0.5)
    newcomer = gang("second", 5, make=templated)

    def versions():
        return [
            item["metadata"]["resourceVersion"] for kind in ("workloadgraphs", "pods") for item in story.api.items(kind)
        ]

    before = versions()
    plan = command("plan", "--cluster", save(tmp_path, newcomer), "-o", "json").json
    assert versions() == before
    assert plan["currentCongestion"] == {"link": 0.4, "node": 0.5}

    story.apply(newcomer)
    story.await_running("second", 5)
    assert story.plan("second") == plan["workloads"][0]["pods"]
    story.await_right_loads()
    exported = story.graphmap.metric("graphmap_peak_congestion_ratio", element="link")
    assert exported == pytest.approx(plan["peakCongestion"]["link"])


def test_a_placed_graph_in_a_file_is_an_edit_and_a_reservation_takes_room(story, command, tmp_path):
    story.racks(2, 1, uplink="10G")
    story.apply(across("held", "4G", make=component))
    story.await_phase("held", "Placed")
    plan = command("plan", "--cluster", save(tmp_path, gang("late", 1), across("held", "6G", component)), "-o", "json")
    assert [workload["placed"] for workload in plan.json["workloads"]] == [False, True]
    assert plan.json["peakCongestion"] == {"link": 0.6, "node": 1}


def test_offline_shows_what_moving_running_pods_would_gain(story, command):
    story.racks(2, 2, uplink="10G")
    story.apply(rival("one", "r0-n0"), rival("two", "r1-n0"), gang("split", 2, "8G", make=templated))
    assert set(story.await_running("split", 2).values()) == {"r0-n1", "r1-n1"}
    story.kubectl("delete", "pod", "one")
    plan = command("plan", "--cluster", "--offline", "-o", "json").json
    assert [plan[key]["link"] for key in ("currentCongestion", "onlineCongestion", "peakCongestion")] == [
        0.8,
        0.8,
        0.32,
    ]
    assert set(plan["workloads"][0]["pods"].values()) == {"r0-n0", "r0-n1"}
    assert "Re-placing everything gains 60%." in command("plan", "--cluster", "--offline").out


def test_explain_a_running_graph_a_waiting_one_and_a_link(story, command):
    story.racks(2, 1, cpu=2, uplink="10G")
    story.apply(across("first", "8G"))
    pod = next(name for name, node in story.await_running("first", 2).items() if node == "r0-n0")
    story.apply(across("second", "4G"))
    reason = story.await_reason("second", "InsufficientBandwidth")

    assert {
        f"WorkloadGraph {story.namespace}/first is Running.",
        f"a-0 r0-n0 {pod}",
        "a-0 ↔ b-0 8G r0-n0 → core/r0 → core → core/r1 → r1-n0",
        "core ↔ core/r0 8G 8G 10G 0.800 -",
    } <= set(command("explain", "first").rows)
    holder = f"{story.namespace} first 8G 100%"
    waiting = command("explain", "second")
    assert reason in waiting.out
    assert holder in waiting.rows
    assert holder in command("explain", "core/r1", "core").rows
    elsewhere = run_graphmap("explain", "first", "--kubeconfig", story.cluster.kubeconfig)
    assert f"add --namespace {story.namespace}" in elsewhere.err


def test_the_kubectl_plugin_takes_the_contexts_cluster_and_namespace(cluster, namespace, tmp_path):
    cluster.add_nodes([manifests.node("n1")])
    cluster.apply(manifests.substrate(nodeBandwidth="1G"), gang("job", 1), namespace=namespace)
    config = json.loads(cluster.kubeconfig.read_text())
    config["clusters"].append({"name": "down", "cluster": {"server": f"https://127.0.0.1:{free_port()}"}})
    config["contexts"] = [
        {"name": "local", "context": {"cluster": "down", "user": "admin"}},
        {"name": "team", "context": {"cluster": "local", "user": "admin", "namespace": namespace}},
    ]
    (kubeconfig := tmp_path / "kubeconfig").write_text(json.dumps(config))

    environment = os.environ | {"PATH": str(Path(GRAPHMAP).parent), "KUBECONFIG": str(kubeconfig)}
    words = [program("kubectl"), "graphmap", "explain", "job", "--context", "team"]
    output = subprocess.run(words, env=environment, capture_output=True, text=True, check=True).stdout
    assert f"WorkloadGraph {namespace}/job is " in output

    unreachable = run_graphmap("explain", "job", "--kubeconfig", kubeconfig)
    assert (unreachable.status, unreachable.out) == (2, "")
    assert "cannot list nodes: no answer from https://127.0.0.1" in unreachable.err
