"""`infer`, `plan` and `explain` with measured traffic."""

import pytest
import yaml

from tests.cli.running import graphmap, leaf_spine, node, pair, pod, racks, save, substrate
from tests.infer import builders as b
from tests.measured.recorded import StandIn, vector

WEB, API, DB = (f"Deployment/{name}" for name in ("web", "api", "db"))


@pytest.fixture
def measuring(tmp_path):
    def run(command, objects, rates, *flags):
        with StandIn(vector(*rates)) as server:
            return graphmap(
                *command.split(), save(tmp_path, *objects), "-nshop", "--prometheus-url", server.url, *flags
            )

    return run


def entries(result):
    graphs = yaml.safe_load_all(result.out)
    return [" ".join(map(str, each.values())) for graph in graphs for each in graph["spec"].get("traffic", ())]


def member(component, graph="g"):
    labels = {"graphmap.io/workload": graph, "graphmap.io/component": component}
    return pod(component, None, labels=labels)


def test_infer_finds_calls_that_no_variable_names_and_drops_those_that_never_happen(measuring):
    services = [b.service(name) for name in ("api", "db", "new")]
    apps = [b.deployment("web", 2, calls=["api", "db", "new"]), *map(b.deployment, ("api", "db", "new"))]
    result = measuring("infer", [*apps, *services], [(WEB, API, 8e6), (API, WEB, 2e9), (DB, API, 3e8), (DB, DB, 8)])
    assert sorted(entries(result)) == ["db api AllToAll 300M", "web api AllToAll 2G", "web new AllToAll 20M"]
    assert (
        result.err == "note: Prometheus has no traffic of Deployment shop/new, so what was declared or guessed stands\n"
    )


@pytest.mark.parametrize(
    ("source", "rates", "expected"),
    [
        (b.job(4), [("Job/train", "Job/train", 8e9)], ["rank rank Ring 8G"]),
        (b.job(4), [("Job/other", "Job/other", 8e9)], ["rank rank Ring 1G"]),
        (b.pytorch_job(3, b.template(2)), [("PyTorchJob/train",) * 2 + (8e9,)], ["master worker Ring 8G"]),
        (
            b.job_set(b.replicated("w", 1, 4), b.replicated("driver", 1, 1)),
            [("Job/train-w-0", "Job/train-w-0", 8e9), ("Job/train-driver-0", "Job/train-w-0", 8e6)],
            ["rank rank Ring 8G", "driver rank AllToAll 8M"],
        ),
        (
            b.leader_worker_set(2, 2),
            [("StatefulSet/train", "StatefulSet/train-1", 8e9)],
            ["rank rank Ring 1G", "rank rank Ring 8G"],
        ),
    ],
)
def test_a_job_keeps_its_pattern_and_takes_the_measured_size(measuring, source, rates, expected):
    assert entries(measuring("infer", [source], rates)) == expected


@pytest.mark.parametrize("flags", [(), ("--offline",)])
@pytest.mark.parametrize("partner", ["b", "c", "d"])
def test_plan_keeps_together_what_is_measured_to_talk(measuring, partner, flags):
    apps = [b.deployment(name, pod=b.template(4, {"app": name})) for name in "abcd"]
    plan = measuring("plan", [*racks(), *apps], [("Deployment/a", f"Deployment/{partner}", 4e9)], "-ojson", *flags).json
    nodes = plan["workloads"][0]["pods"]
    assert nodes["a-0"][0] == nodes[f"{partner}-0"][0]
    assert plan["peakCongestion"]["link"] == pytest.approx(0.4)


@pytest.mark.parametrize("host", ["a2", "b1"])
def test_plan_puts_a_pod_beside_another_schedulers_and_counts_their_traffic_once(measuring, host):
    objects = [*racks(), pod("db", host, 0, schedulerName="other"), b.deployment("web")]
    plan = measuring("plan", objects, [(WEB, "Pod/db", 4e9)], "-ojson").json
    assert (plan["workloads"][0]["pods"], plan["peakCongestion"]["link"]) == ({"web-0": host}, 0)


@pytest.mark.parametrize("busy", ["a", "b"])
def test_other_schedulers_traffic_is_avoided_and_refuses_nothing(measuring, busy):
    others = [pod(f"x{number}", f"{busy}{number}", 0, schedulerName="other") for number in (1, 2)]
    graphs = [pair(name, "6G", cpu=3) for name in ("first", "second")]
    result = measuring("plan", [*racks(), *others, *graphs], [("Pod/x1", "Pod/x2", 9e9)], "-ojson")
    first, second = ({host[0] for host in each["pods"].values()} for each in result.json["workloads"])
    assert (first, second) == ({"a", "b"} - {busy}, {busy})
    assert result.json["peakCongestion"]["link"] == pytest.approx(1.5)


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
@pytest.mark.parametrize(("measured", "peak"), [(1e6, 0.1), (50e9, 5)])
def test_beside_a_reservation_the_larger_counts_and_never_makes_it_wait(measuring, routing, measured, peak):
    objects = [*leaf_spine(routing), pair("g", on=["a1", "b1"]), member("left"), member("right")]
    result = measuring(
        "plan", [*objects, pair("later", "8G", on=["a1", "b1"])], [("Pod/left", "Pod/right", measured)], "-ojson"
    )
    assert result.status == 0
    assert result.json["peakCongestion"]["link"] == pytest.approx(peak + 0.8)
    assert len(result.json["workloads"][0].get("paths", ())) == (routing == "Pinned")


def test_nodes_that_suit_the_measurement_are_not_taken_if_the_reservation_would_not_fit(measuring):
    graph = pair("g", "2G")
    graph["spec"]["components"].append({"name": "third", "requests": {"cpu": 1}})
    cluster = [node("a", 2), node("b", 2), substrate(nodeBandwidth="1G")]
    objects = [*cluster, graph, *map(member, ("left", "right", "third"))]
    nodes = measuring("plan", objects, [("Pod/left", "Pod/third", 50e9)], "-ojson").json["workloads"][0]["pods"]
    assert nodes["left-0"] == nodes["right-0"] != nodes["third-0"]


def test_explain_puts_declared_beside_measured(measuring):
    others = [pod(f"x{number}", f"a{number}", schedulerName="other") for number in (1, 2)]
    objects = [*racks(), *others, pair("g", on=["a1", "b1"]), member("left"), member("right")]
    rates = [("Pod/left", "Pod/right", 3e9), ("Pod/x2", "Pod/x1", 2e9)]
    assert {"left ↔ right 1G 3G", "a1 ↔ core/a 1G 3G 3G"} <= set(measuring("explain g -f", objects, rates).rows)
    assert measuring("explain a1 -f", objects, rates).rows == [
        "Link a1 ↔ core/a has 10G. Declared: 1G (congestion 0.100). Measured: 3G (congestion 0.300).",
        "",
        "3G goes from a1 to core/a, and 2G goes back.",
        "",
        "MEASURED FROM a1 LOAD SHARE",
        "shop/g/left → shop/g/right 3G 100%",
        "",
        "MEASURED FROM core/a LOAD SHARE",
        "shop/x2 → shop/x1 2G 100%",
        "",
        "NAMESPACE GRAPH DECLARED MEASURED DECLARED BACK MEASURED BACK",
        "shop g 1G 3G 1G -",
    ]
