"""`graphmap infer`, and `plan` and `explain` on the manifests that people already have."""

import json
from pathlib import Path

import pytest
import yaml

from graphmap.cli.app import build_app, run
from graphmap.errors import GraphMapError
from tests.cli.running import graphmap, node, ours, pod, racks, save, substrate
from tests.infer import builders as b
from tests.infer.builders import components, template

INPUTS = Path(__file__).parent / "inputs"
STOCK = template(scheduler="default-scheduler", labels={"app": "web"})


@pytest.fixture
def infer(tmp_path):
    return lambda *objects, flags=(): graphmap("infer", save(tmp_path, *objects), *flags)


@pytest.fixture
def plan(tmp_path):
    return lambda *objects, flags=(): graphmap("plan", save(tmp_path, *racks(), *objects), "-o", "json", *flags)


def printed(text):
    return {graph["metadata"]["name"]: graph for graph in yaml.safe_load_all(text)}


def placements(result):
    return {workload["name"]: workload.get("pods") for workload in result.json["workloads"]}


def written(name, **component):
    return ours("WorkloadGraph", {"name": name}, {"components": [{"name": "web", "requests": {"cpu": 1}, **component}]})


def test_infer_prints_graphs_that_plan_takes_and_kubectl_reads_alike(infer, tmp_path):
    selector = {"a": "y", "b": "1e9", "c": "0o7", "d": "true", "e": "10G", "f": ""}
    result = infer(b.job(2, template(nodeSelector=selector)), b.leader_worker_set(1), flags=["-n", "team"])
    assert (result.status, result.err) == (0, "")
    assert components(printed(result.out)["job-train"])["rank"]["nodeSelector"] == selector
    assert {'a: "y"', 'b: "1e9"', 'c: "0o7"'} <= set(result.rows)
    (path := tmp_path / "graphs.yaml").write_text(result.out)
    workloads = graphmap("plan", path, save(tmp_path, *racks()), "-o", "json").json["workloads"]
    assert [(each["namespace"], each["placed"]) for each in workloads] == [("team", False), ("team", True)]


def test_what_is_passed_over_is_said_with_the_reason(infer):
    daemons = {
        "apiVersion": "apps/v1",
        "kind": "DaemonSet",
        "metadata": {"name": "log"},
        "spec": {"template": template()},
    }
    result = infer(
        b.deployment("web", pod=STOCK),
        b.job(name="paused", suspend=True),
        b.job(name="queue", completionMode="NonIndexed"),
        b.job(5_000, name="huge"),
        b.train_job(),
        b.mpi_job() | {"apiVersion": "kubeflow.org/v1"},
        daemons,
        {"apiVersion": "v1", "kind": "ConfigMap", "metadata": {"name": "settings"}},
    )
    assert (result.status, result.out) == (0, "")
    for said in (
        "Deployment default/web: schedulerName is not graphmap; --all",
        "Job default/paused: it is suspended",
        "Job default/queue: it needs no graph and is simply scheduled, because it is not indexed",
        "Job huge: spec: makes 5,000 pods at once and a graph's limit is 4,096; it gets no graph",
        "TrainJob default/train: its ClusterTrainingRuntime torch has the pod template",
        "MPIJob default/train: graphs are inferred from this kind only with apiVersion kubeflow.org/v2beta1",
        "DaemonSet default/log: no graph is inferred from this kind",
        "1 ConfigMap",
    ):
        assert said in result.err


def test_a_bad_source_is_bad_input_and_stops_no_other(infer, plan):
    objects = b.annotated(b.job(name="bad"), parallelism="pp=3"), b.job(name="good")
    inferred, planned = infer(*objects), plan(*objects)
    assert list(printed(inferred.out)) == list(placements(planned)) == ["job-good"]
    for result in (inferred, planned):
        assert result.status == 2
        assert ": Job bad: metadata.annotations.graphmap.io/parallelism: pp=3 does not divide" in result.err


def test_a_misspelt_kind_is_not_passed_over(infer):
    result = infer(b.job() | {"kind": "JOB"})
    assert (result.status, "kind: unknown; did you mean 'Job'?" in result.err) == (2, True)


def test_objects_as_the_api_and_people_write_them(infer):
    listed = {key: value for key, value in b.deployment("web").items() if key in ("metadata", "spec")}
    nameless = b.job() | {"metadata": {"generateName": "run-"}}
    result = infer({"apiVersion": "apps/v1", "kind": "DeploymentList", "items": [listed]}, nameless, nameless)
    assert (result.status, list(printed(result.out))) == (0, ["job-run-00001", "job-run-00002", "services"])


def test_a_train_job_is_read_with_its_runtime(plan):
    result = plan(b.train_job(3, cpu=3), b.runtime(b.replicated("node", 1, 1)))
    assert len(set(placements(result)["jobset-train"].values())) == 3


def test_a_job_is_placed_whole_and_in_rank_order_however_small_the_links(plan):
    result = plan(b.annotated(b.job(8, template(2)), bandwidth="400G"), b.job(1, name="late"))
    nodes = list(placements(result)["job-train"].values())
    moves = [(here, there) for here, there in zip(nodes, nodes[1:] + nodes[:1], strict=True) if here != there]
    assert (len(moves), sum(here[0] != there[0] for here, there in moves)) == (4, 2)
    assert (result.status, placements(result)["job-late"]) == (1, None)


def test_a_plan_has_the_templates_own_node_rules_and_no_group_that_does_not_exist(plan):
    term = {"matchExpressions": [{"key": "name", "operator": "In", "values": ["b2"]}]}
    affinity = {"nodeAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": {"nodeSelectorTerms": [term]}}}
    strategy = {"rollingUpdateConfiguration": {"maxSurge": 1}}
    result = plan(b.leader_worker_set(1, 1, template(affinity=affinity), rolloutStrategy=strategy))
    assert (placements(result), result.err) == ({"leaderworkerset-train-0": {"rank-0": "b2"}}, "")


def test_what_fits_of_a_service_runs(plan):
    result = plan(b.deployment("web", 5, pod=template(3, {"app": "web"})))
    assert (result.status, len(placements(result)["services"])) == (1, 4)


def test_all_takes_other_schedulers_workloads_and_their_pods_stay(plan):
    running = pod("web-1", "b2", labels={"app": "web", "pod-template-hash": "1"}, schedulerName="default-scheduler")
    objects = b.deployment("web", 2, pod=STOCK), running
    assert placements(plan(*objects)) == {}
    pods = placements(plan(*objects, flags=["--all"]))["services"]
    assert (len(pods), pods["web-0"]) == (2, "b2")


def test_graphs_arrive_in_the_order_of_the_files(plan):
    result = plan(b.job(1, name="a"), written("b"), b.deployment("web"), written("c"), b.job(1, name="d"))
    assert list(placements(result)) == ["job-a", "b", "services", "c", "job-d"]


def test_a_source_may_arrive_after_another_has_ended(plan):
    first, second = (b.job(4, template(4), name) for name in ("first", "second"))
    assert plan(b.annotated(first, duration="1h"), second).status == 1
    assert plan(b.annotated(first, duration="1h"), b.annotated(second, arrival="1h")).status == 0


def test_a_written_selector_gets_the_pods_of_a_source_and_their_size(plan, infer):
    objects = written("job-train", replicas=2, selector={"matchLabels": {"app": "web"}}), b.job(1)
    objects += (b.deployment("web", 2, pod=template(4, {"app": "web"})),)
    result = plan(*objects)
    assert (list(placements(result)), result.json["peakCongestion"]["node"]) == (["job-train", "job-trainx"], 1)
    assert "Deployment default/web: the pods join the WorkloadGraph job-train" in infer(*objects).err


def test_a_pod_that_needs_no_graph_is_said_to(plan):
    result = plan(pod("alone", ""))
    assert (result.status, result.err) == (
        0,
        "note: passed over Pod default/alone: it needs no graph and is simply scheduled\n",
    )


def test_a_deployment_that_names_a_missing_graph():
    result = graphmap("plan", INPUTS / "no-graph.yaml")
    assert result.status == 1
    assert "no-graph.yaml:10: Deployment web: its pods name the WorkloadGraph site, which is missing" in result.err


def test_a_deployment_that_names_a_missing_component(plan):
    labels = {"graphmap.io/workload": "site", "graphmap.io/component": "webb"}
    result = plan(written("site"), b.deployment("web", pod=template(labels=labels)))
    assert result.status == 1
    assert "which has no component 'webb', so they wait; did you mean 'web'?" in result.err


def test_a_written_graph_is_planned_with_its_deployments_size_and_count():
    result = graphmap("plan", INPUTS / "deployment-ignored.yaml")
    assert result.status == 1
    assert "There is no room for web-2, web-3" in result.out
    assert "has replicas: 1, but its pods will number 4" in result.err


def test_one_ring_runs_through_a_master_and_its_workers(tmp_path):
    *_, graph = yaml.safe_load_all((INPUTS / "cross-ring.yaml").read_text())
    assert graphmap("plan", INPUTS / "cross-ring.yaml").status == 0
    assert b.pairs(graph | {"metadata": {"name": "w", "namespace": "default"}}) == dict.fromkeys(b.ring(4), 10e9)


def test_explain_takes_the_same_manifests(tmp_path):
    path = save(tmp_path, node("only"), substrate(nodeBandwidth="1G"), b.job(2), b.deployment("web", pod=STOCK))
    assert "rank-1 only" in graphmap("explain", "job-train", "-f", path).rows
    unknown = graphmap("explain", "services", "-f", path, "--all")
    assert (unknown.status, "--all-workloads takes every workload" in unknown.err) == (2, True)
    assert "web-0 only" in graphmap("explain", "services", "-f", path, "--all-workloads").rows


class Cluster:
    """Serves each object under its API path, as an item of a list. It refuses to list RayClusters."""

    namespace = "default"

    def __init__(self, *objects):
        self.objects = objects

    def items(self, path):
        if path.endswith("/rayclusters"):
            raise GraphMapError("forbidden")
        for each in self.objects:
            root, plural = (
                "/api/v1" if each["apiVersion"] == "v1" else f"/apis/{each['apiVersion']}",
                f"{each['kind'].lower()}s",
            )
            metadata = {"namespace": "default"} | each["metadata"]
            if path in (f"{root}/{plural}", f"{root}/namespaces/{metadata['namespace']}/{plural}"):
                yield {"metadata": metadata, "spec": each.get("spec"), "status": each.get("status", {})}


@pytest.fixture
def live(capsys):
    def running(objects, *arguments):
        with pytest.raises(SystemExit) as end:
            run(build_app(lambda *_: Cluster(*objects)), [*map(str, arguments), "--cluster"])
        return end.value.code, *capsys.readouterr()

    return running


def test_infer_reads_a_cluster(live):
    made = b.job_set(b.replicated("node", 1, 2))
    owner = {"apiVersion": "trainer.kubeflow.org/v1alpha1", "kind": "TrainJob", "name": "train", "controller": True}
    made["metadata"]["ownerReferences"] = [owner]
    elsewhere = b.job() | {"metadata": {"name": "far", "namespace": "team"}}
    objects = made, b.annotated(b.train_job(), duration="2h"), elsewhere, b.annotated(b.job(name="bad"), duration="2")
    status, out, err = live(objects, "infer")
    assert (status, list(printed(out))) == (0, ["job-far", "jobset-train"])
    assert printed(out)["jobset-train"]["spec"]["duration"] == "2h"
    assert "the cluster's Job default/bad: metadata.annotations.graphmap.io/duration" in err
    assert "the cluster's rayclusters are left out: forbidden" in err
    assert list(printed(live(objects, "infer", "-n", "team")[1])) == ["job-far"]


def test_a_new_deployment_is_planned_with_those_that_the_cluster_has(live, tmp_path):
    running = pod("db-1", "b2", labels={"app": "db", "pod-template-hash": "1"})
    objects = *racks(), b.deployment("db"), b.service("db"), running
    _, out, _ = live(objects, "plan", save(tmp_path, b.deployment("web", 1, ["db"])), "-ojson")
    [workload] = json.loads(out)["workloads"]
    assert workload["pods"]["db-0"] == "b2"
    assert (len(workload["pods"]), workload["pods"]["web-0"][0]) == (2, "b")


def test_a_source_may_join_a_graph_that_only_the_cluster_has(live, tmp_path):
    labels = {"graphmap.io/workload": "site", "graphmap.io/component": "web"}
    path = save(tmp_path, b.deployment("web", pod=template(5, labels)))
    status, out, _ = live([*racks(), written("site")], "plan", path)
    assert (status, "default/site is not placed" in out) == (1, True)
