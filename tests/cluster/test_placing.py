"""From `kubectl apply` to bound pods, and back to an empty ledger."""

import json
from itertools import pairwise

import pytest

from hack import manifests
from hack.process import http_get
from hack.programs import GRAPHMAP, run
from hack.waiting import wait_for
from tests.cluster.story import RACK, component, controller, gang, graph, pods, rival, templated, traffic


def test_a_template_runs_where_the_stored_plan_says_with_stable_names(story):
    story.racks(2, 4)
    story.apply(
        graph("train", templated("server"), templated("worker", 3), traffic=[traffic("server", "worker", "2G")])
    )

    bindings = story.await_running("train", 4)

    assert bindings == {f"train-{slot}": node for slot, node in story.plan("train").items()}
    assert len({node.split("-")[0] for node in bindings.values()}) == 1, "one rack holds it, so no uplink is needed"
    assert sorted(story.await_right_loads().values()) == [2e9, 2e9, 2e9, 6e9]
    names = {(pod["spec"]["hostname"], pod["spec"]["subdomain"]) for pod in story.pods("train")}
    assert names == {(name, "train-pods") for name in bindings}
    assert story.api.get("services", "train-pods", story.namespace)["spec"]["clusterIP"] == "None"
    wait_for(
        lambda: (
            story.kubectl("get", "workloadgraphs", "--no-headers").split()[:4] == ["train", "Running", "4/4", "Placed"]
        )
    )
    assert story.graphmap.metric("graphmap_workloads", phase="Running") == 1
    oracle = story.status("train")["placement"]["oracle"]
    assert story.graphmap.metric("graphmap_placement_duration_seconds_count", oracle=oracle) >= 1
    assert http_get(story.graphmap.metrics_port, "/healthz") == "ok\n"

    story.kubectl("delete", "workloadgraph", "train")
    wait_for(lambda: not story.pods("train"), "its pods to go with it")
    assert story.await_right_loads() == {}


def test_the_cluster_does_what_the_offline_plan_says(story):
    story.racks(3, 3, cpu=2)
    story.apply(rival("other", "r0-n0"))
    story.await_right_loads()
    workload = graph("g", templated("a", 2), templated("b", 5), traffic=[traffic("a", "b"), traffic("b", "b", "2G")])
    snapshot = json.loads(story.kubectl("get", "nodes,pods,substrates", "--output=json"))
    snapshot["items"].append(workload)
    (planned,) = json.loads(run(GRAPHMAP, "plan", "-", "-o", "json", stdin=json.dumps(snapshot)))["workloads"]

    story.apply(workload)

    assert story.await_bound("g", 7) == {f"g-{slot}": node for slot, node in planned["pods"].items()}


@pytest.mark.parametrize("kind", ["Deployment", "StatefulSet", "Job"])
def test_other_controllers_pods_join_by_labels_before_or_after_the_graph(story, kind):
    story.racks(2, 3)
    story.apply(controller(kind, "early", 3))
    wait_for(lambda: story.pods("early"))
    story.apply(gang("early", 3), gang("late", 3))
    story.await_phase("late", "Placed")
    story.apply(controller(kind, "late", 3))

    for name in ("early", "late"):
        assert sorted(story.await_running(name, 3).values()) == sorted(story.plan(name).values())
    assert list(story.await_right_loads().values()) == [2e9] * 6


def test_a_component_of_unknown_size_is_planned_when_its_first_pod_shows_it(story):
    story.racks(1, 3, cpu=2)
    story.apply(graph("g", component("a"), component("b", 2, requests=None)), *pods("g", 1, part="a"))
    story.await_reason("g", "WaitingForPods", saying="the size of b")
    assert story.bindings("g") == {}

    story.apply(*pods("g", 1, {"cpu": "2"}, part="b"))

    story.await_bound("g", 2)
    assert len(set(story.plan("g").values())) == 3, "the second pod of b has a whole node too"


def test_real_pods_override_the_declared_requests(story):
    story.racks(1, 2, cpu=2)
    story.apply(gang("g", 3, requests={"cpu": "100m"}))
    story.await_phase("g", "Placed")

    story.apply(*pods("g", 1, {"cpu": "2"}))

    story.await_reason("g", "InsufficientResources", saying="3 pods of 2 cpu")
    assert (story.bindings("g"), story.plan("g")) == ({}, {})


def test_one_that_waits_says_why_holds_nothing_and_follows_when_a_job_completes(story):
    story.racks(2, 1, uplink="10G")
    job = gang("first", 2, "6G", templated, requests={"cpu": "500m"}, restartPolicy="Never")
    job["spec"]["components"][0]["maxPerNode"] = 1
    story.apply(job)
    story.await_running("first", 2)
    assert story.api.get("jobs", "first-w", story.namespace)["spec"]["completionMode"] == "Indexed"

    story.apply(gang("second", 2, "7G", requests={"cpu": "500m"}), *pods("second", 2, {"cpu": "500m"}))

    message = story.await_reason("second", "InsufficientBandwidth", saying="needs 7G on link")
    assert "4G of 10G free" in message
    wait_for(lambda: message in story.kubectl("events", "--for=workloadgraph/second"), "an event")
    assert (story.status("second")["phase"], story.plan("second"), story.bindings("second")) == ("Pending", {}, {})
    assert (
        story.graphmap.metric("graphmap_workload_waiting_seconds", workload="second", reason="InsufficientBandwidth")
        >= 0
    )

    story.finish("first")

    story.await_phase("first", "Finished")
    story.await_running("second", 2)
    assert set(story.await_right_loads().values()) <= {7e9}


def test_waiting_workloads_go_by_priority_and_then_by_age(story):
    story.racks(1, 2)
    urgent = {
        "apiVersion": "scheduling.k8s.io/v1",
        "kind": "PriorityClass",
        "metadata": {"name": "urgent"},
        "value": 100,
    }
    story.apply(urgent, gang("running", 2), *pods("running", 2))
    story.await_running("running", 2)
    story.apply(gang("older", 2, make=templated), gang("newer", 2), *pods("newer", 2))
    story.apply(gang("by-template", 2, make=templated, priorityClassName="urgent"))
    story.apply(gang("by-pods", 2), *pods("by-pods", 2, priorityClassName="urgent"))
    order = ["running", "by-template", "by-pods", "older", "newer"]
    for name in order[1:]:
        story.await_reason(name, "InsufficientResources")

    for leaving, following in pairwise(order):
        story.kubectl("delete", "workloadgraph", leaving)
        story.kubectl("delete", "pods", f"--selector=graphmap.io/workload={leaving}", "--wait=false")
        story.await_running(following, 2)


def test_plans_respect_every_rule_of_nodes_and_neighbours(story):
    labels = {"plain": {}, "ssd": {"disk": "ssd"}, "big": {"size": "9"}, "web": {}, "port": {}}
    nodes = [manifests.node(name, {RACK: "r", **own}) for name, own in labels.items()]
    nodes.append(manifests.node("tainted", {RACK: "r"}, taints=[{"key": "only", "effect": "NoSchedule"}]))
    nodes.append(manifests.node("cordoned", {RACK: "r", "disk": "ssd"}, unschedulable=True))
    story.cluster.add_nodes(nodes)
    story.substrate(nodeBandwidth="25G")
    port = [{"containerPort": 80, "hostPort": 8080}]
    web, holder = rival("web", "web"), rival("holder", "port")
    web["metadata"]["labels"], holder["spec"]["containers"][0]["ports"] = {"app": "web"}, port
    story.apply(web, holder)
    story.await_right_loads()

    larger = {"nodeSelectorTerms": [{"matchExpressions": [{"key": "size", "operator": "Gt", "values": ["5"]}]}]}
    shun = [{"topologyKey": "kubernetes.io/hostname", "labelSelector": {"matchLabels": {"app": "web"}}}]
    required = "requiredDuringSchedulingIgnoredDuringExecution"
    ported = templated("ported", 4)
    ported["template"]["spec"]["containers"][0]["ports"] = port
    components = [
        templated("selects", nodeSelector={"disk": "ssd"}),
        templated("told") | {"nodeSelector": {"disk": "ssd"}},
        templated("affine", affinity={"nodeAffinity": {required: larger}}),
        templated("shuns", 4, affinity={"podAntiAffinity": {required: shun}}) | {"maxPerNode": 1},
        templated("tolerates", 6, tolerations=[{"key": "only", "operator": "Exists"}]) | {"maxPerNode": 1},
        ported,
    ]
    story.apply(graph("g", *components, traffic=[traffic("selects", each["name"], "100M") for each in components[1:]]))

    story.await_running("g", 17)
    plans = [
        each["status"]["placement"]["pods"] for each in story.witness.versions("workloadgraphs") if "status" in each
    ]
    assert all(plan == plans[0] for plan in plans), "kube-scheduler had nothing to correct"

    def nodes_of(name):
        return {node for slot, node in plans[0].items() if slot.startswith(name)}

    assert (nodes_of("selects"), nodes_of("told"), nodes_of("affine")) == ({"ssd"}, {"ssd"}, {"big"})
    assert nodes_of("shuns") == labels.keys() - {"web"}
    assert nodes_of("ported") == labels.keys() - {"port"}
    assert nodes_of("tolerates") == {*labels, "tainted"}


@pytest.mark.parametrize("oracle", ["star", "tree", "clique", "exact", "search"])
def test_a_graph_may_choose_its_oracle(story, oracle):
    story.racks(2, 2)
    star = graph("g", templated("hub"), templated("leaf", 2), traffic=[traffic("hub", "leaf")])
    chosen = gang("g", 3, make=templated) if oracle == "clique" else star
    chosen["spec"]["oracle"] = oracle
    story.apply(chosen)

    story.await_running("g", 3)
    assert story.status("g")["placement"]["oracle"] == oracle


def test_an_oracle_that_cannot_take_the_shape_names_one_that_can(story):
    story.racks(2, 3)
    story.apply(graph("g", templated("w", 5), traffic=[traffic("w", "w", pattern="Ring")], oracle="clique"))
    story.await_reason("g", "UnsupportedOracle", saying="use search or auto")

    story.kubectl("patch", "workloadgraph", "g", "--type=merge", '--patch={"spec": {"oracle": "auto"}}')

    story.await_running("g", 5)


def test_a_graph_waits_for_a_substrate_and_the_operator_is_ready_without_one(story):
    story.cluster.add_nodes([manifests.node("only")])
    story.apply(gang("g", 2, make=templated))
    story.await_reason("g", "NoSubstrate")
    assert http_get(story.graphmap.metrics_port, "/readyz") == "ok\n"

    story.substrate(nodeBandwidth="10G")

    story.await_running("g", 2)


def test_an_object_of_the_same_name_that_is_not_ours_is_left_alone(story):
    story.racks(1, 2)
    theirs = controller("StatefulSet", "g", 0, pod_spec={"hostname": "theirs"})
    story.apply(theirs)
    before = story.api.get("statefulsets", "g-w", story.namespace)

    story.apply(gang("g", 2, make=templated))

    story.await_reason("g", "NameConflict", "PodsCreated", saying="StatefulSet named g-w")
    after = story.api.get("statefulsets", "g-w", story.namespace)
    assert (after["spec"], after["metadata"].get("ownerReferences")) == (before["spec"], None)
    story.kubectl("delete", "statefulset", "g-w")
    story.await_running("g", 2)
    wait_for(lambda: "PodsCreated" not in str(story.status("g")["conditions"]))


def test_a_template_that_the_api_server_refuses_is_reported(story):
    story.racks(1, 2)
    story.apply(gang("g", 2, make=templated, restartPolicy="Never", dnsPolicy="Nonsense"))

    story.await_reason("g", "TemplateRefused", "PodsCreated", saying="dnsPolicy")
