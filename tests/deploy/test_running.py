"""The chart's own command lines and configuration, under its service account, scraped by a real Prometheus."""

import itertools
import json
import math
import re

import pytest

from graphmap.spec.names import ZONE_LABEL
from hack.comparison import bound_slots, substrate_of, traffic_loads
from hack.fabric.agents import Agents
from hack.fabric.network import Fabric
from hack.helm import helm, objects_in
from hack.manifests import member_pod, pod_template, workload_graph
from hack.pods import LocalPod
from hack.process import http_get
from hack.programs import CHART, GRAPHMAP, ROOT, run
from hack.prometheus import Prometheus, forwarded
from hack.waiting import wait_for

NAMESPACE = "graphmap-system"
EXAMPLES = ROOT / "deploy" / "examples"
DASHBOARD = json.loads((CHART / "files" / "dashboard.json").read_text())


def example(path):
    return objects_in((EXAMPLES / path).read_text())[0]


@pytest.fixture(scope="module")
def installed(new_control_plane):
    with new_control_plane() as cluster:
        zones = json.dumps([{"label": ZONE_LABEL, "uplink": "400G", "pricePerGB": "0.02"}])
        values = "--set=agent.enabled=true,operator.gangTimeout=3s", f"--set-json=substrate.spec.tiers={zones}"
        helm(cluster, "install", "graphmap", CHART, f"--namespace={NAMESPACE}", "--create-namespace", *values)
        nodes = example("leaf-spine/nodes.yaml")["items"]
        for number, node in enumerate(nodes):
            node["metadata"]["labels"][ZONE_LABEL] = f"zone-{number % 8}"
        cluster.add_nodes(nodes)
        cluster.kubectl("label", "namespace", "default", "pod-security.kubernetes.io/enforce=restricted")
        yield cluster


@pytest.fixture(scope="module")
def replicas(installed, require):
    require("unshare")
    deployment = installed.api.get("deployments", "graphmap", NAMESPACE)
    return [LocalPod(installed, deployment, name).start() for name in ("graphmap-a", "graphmap-b")]


@pytest.fixture(scope="module")
def prometheus(installed, replicas, require):
    server = Prometheus(installed, require("prometheus"), [each.port("operator", "metrics") for each in replicas])
    wait_for(lambda: server.query("sum(graphmap_leader) == 1"), "Prometheus to scrape a leader")
    return server


@pytest.fixture(scope="module")
def examples(installed, replicas):
    """The examples, running on the Substrate that the chart has made."""
    installed.kubectl("apply", "-f", EXAMPLES / "workloads")
    wait_for(lambda: installed.api.get("workloadgraphs", "job-train", "default"), "the Job's graph to be inferred")
    installed.kubectl("wait", "workloadgraphs", "--all", "--for=jsonpath={.status.phase}=Running", "--timeout=280s")
    return installed.api.items("workloadgraphs", "default")


def metrics_of(replica):
    return http_get(replica.port("operator", "metrics"), "/metrics")


def leaders(replicas):
    alive = (each for each in replicas if each.containers["operator"].running)
    return [each for each in alive if "\ngraphmap_leader 1" in metrics_of(each)]


def filled_in(expression, link_from=".*"):
    variables = {"$__range": "10m", "$__rate_interval": "5m", "$from": link_from, "$to": ".*"}
    return re.sub(r"\$[a-z_]+", lambda variable: variables[variable[0]], expression)


def run_new_graph(cluster, name):
    namespace = cluster.add_namespace(name)
    components = [{"name": "w", "replicas": 2, "template": pod_template()}]
    cluster.apply(workload_graph(name, components=components), namespace=namespace)
    wait_for(lambda: len(cluster.bindings(namespace)) == 2, f"the pods of {name} to be bound")


@pytest.mark.parametrize(
    ("metric", "policies"), [("congestion", ["Reserve"]), ("expected_congestion", ["Reserve", "Advise"])]
)
def test_prometheus_shows_the_congestion_of_the_real_bindings(installed, prometheus, examples, metric, policies):
    examples = [graph for graph in examples if graph["spec"].get("trafficPolicy", "Reserve") in policies]
    substrate = substrate_of(installed.api.get("substrates", "default"), installed.api.items("nodes"))
    pods = installed.api.items("pods", "default")
    loads = sum(traffic_loads(substrate, graph, bound_slots(graph, pods)).link for graph in examples)
    peak = (loads / substrate.arc_capacity).max()
    assert peak > 0
    wait_for(lambda: prometheus.query(f'graphmap_peak_{metric}_ratio{{element="link"}}')[0][1] == pytest.approx(peak))


def test_every_dashboard_query_returns_data(installed, prometheus, examples):
    run_new_graph(installed, "timed")  # A rate needs a placement between two scrapes.
    hopeless = [{"name": "w", "requests": {"cpu": "1000"}}]
    installed.apply(workload_graph("hopeless", components=hopeless), namespace="timed")
    for panel in DASHBOARD["panels"]:
        for target in panel.get("targets", ()):
            ask = prometheus.query if target.get("instant") else prometheus.query_range

            def numbers(ask=ask, expression=filled_in(target["expr"])):  # noqa: B008
                return [labels for labels, value in ask(expression) if not math.isnan(value)]

            series = wait_for(numbers, f"data for {panel['title']!r}")
            shown = set(re.findall(r"{{(\w+)}}", target.get("legendFormat", "")))
            for transformation in panel.get("transformations", ()):
                shown |= transformation["options"]["renameByName"].keys() - {"Value"}
            if panel["type"] == "nodeGraph":
                shown |= {"id", "source", "target", "mainstat", "color"}
            assert all(shown <= labels.keys() for labels in series), panel["title"]
    for variable in DASHBOARD["templating"]["list"]:
        if variable["type"] == "query":
            selector, label = re.fullmatch(r"label_values\((.*), (\w+)\)", filled_in(variable["query"])).groups()
            assert prometheus.label_values(selector, label)


def test_the_dashboards_panels_do_not_overlap():
    boxes = [panel["gridPos"] for panel in DASHBOARD["panels"]]
    cells = [
        cell
        for box in boxes
        for cell in itertools.product(range(box["x"], box["x"] + box["w"]), range(box["y"], box["y"] + box["h"]))
    ]
    assert len(cells) == len(set(cells))
    assert {x for x, _ in cells} == set(range(24))


def test_promtool_accepts_the_metrics_and_the_alerts_name_real_ones(replicas, examples, require):
    text = metrics_of(wait_for(lambda: leaders(replicas))[0])
    run(require("promtool"), "check", "metrics", stdin=text)
    alerted_on = set(re.findall(r"graphmap_\w+", (CHART / "files" / "alerts.yaml").read_text()))
    assert alerted_on <= set(re.findall(r"# TYPE (\w+)", text))


def test_a_graph_cannot_run_a_pod_that_its_namespace_forbids(installed, replicas):
    components = [{"name": "w", "template": pod_template(hostNetwork=True)}]
    installed.apply(workload_graph("host", components=components))
    wait_for(lambda: "violates PodSecurity" in installed.kubectl("get", "events"), "the pod to be refused")
    assert installed.api.items("pods", "default", labelSelector="graphmap.io/workload=host") == []
    installed.kubectl("delete", "workloadgraph", "host")


def test_a_graph_cannot_take_over_a_statefulset_by_its_name(installed, replicas):
    namespace = installed.add_namespace("squatting")
    labels = {"app": "db"}
    template = {"metadata": {"labels": labels}, **pod_template()}
    spec = {"replicas": 0, "selector": {"matchLabels": labels}, "template": template}
    before = installed.api.create("statefulsets", {"metadata": {"name": "db-main"}, "spec": spec}, namespace)
    components = [{"name": "main", "template": pod_template()}, {"name": "z", "template": pod_template()}]
    installed.apply(workload_graph("db", components=components), namespace=namespace)
    wait_for(lambda: "db-main" in installed.kubectl("get", "events", "-n", namespace), "the clash to be reported")
    installed.kubectl("delete", "workloadgraph", "db", "-n", namespace, "--cascade=foreground")
    after = installed.api.get("statefulsets", "db-main", namespace)
    assert (after["spec"], after["metadata"].get("ownerReferences")) == (before["spec"], None)


def test_the_service_account_can_scale_templates_and_evict_half_a_gang(installed, replicas):
    run_new_graph(installed, "scaled")
    components = [{"name": "w", "replicas": 3, "template": pod_template()}]
    installed.apply(workload_graph("scaled", components=components), namespace="scaled")
    wait_for(lambda: len(installed.bindings("scaled")) == 3, "the third pod")
    job = [{"name": "j", "template": pod_template(restartPolicy="Never")}]
    installed.apply(workload_graph("scaled", components=job), namespace="scaled")
    wait_for(lambda: [name[:8] for name in installed.bindings("scaled")] == ["scaled-j"], "the new component alone")

    namespace = installed.add_namespace("half")
    graph = workload_graph("half", components=[{"name": "w", "replicas": 2}])
    installed.apply(graph, member_pod("half", "w", 0), namespace=namespace)
    wait_for(lambda: installed.bindings(namespace), "the first half to be bound")
    installed.apply(member_pod("half", "w", 1, {"cpu": "1000"}), namespace=namespace)
    wait_for(lambda: not installed.bindings(namespace), "the bound half to be evicted")


def test_the_agent_reports_and_its_bytes_appear_beside_the_reservation(root, installed, replicas, require):
    with Fabric([("node-a", "core", 1e9), ("node-b", "core", 1e9)]) as fabric, Agents(installed, fabric) as agents:
        installed.add_nodes(fabric.node_manifests())
        installed.api.patch("substrates", "default", {"spec": {"links": fabric.substrate()["spec"]["links"]}})
        on_the_node = itertools.takewhile(lambda word: word != GRAPHMAP, agents.command("node-a"))
        daemon_set = installed.api.get("daemonsets", "graphmap-agent", NAMESPACE)
        agent = LocalPod(installed, daemon_set, "agent", "node-a", list(on_the_node))
        with fabric.devices["node-a"].entered():
            agent.start()
        wait_for(lambda: installed.api.items("leases", NAMESPACE, labelSelector="graphmap.io/agent"), "a report")

        (panel,) = (each for each in DASHBOARD["panels"] if each["title"] == "Reserved and measured")
        query = filled_in(panel["targets"][0]["expr"], link_from="node-a")
        with forwarded(fabric.devices["node-a"], agent.port("agent", "metrics")) as port:
            ports = [port, *(each.port("operator", "metrics") for each in replicas)]
            prometheus = Prometheus(installed, require("prometheus"), ports)
            wait_for(lambda: {labels["kind"] for labels, _ in prometheus.query(query)} == {"reserved", "measured"})
            run(require("promtool"), "check", "metrics", stdin=http_get(port, "/metrics"))
        agent.stop()


@pytest.mark.parametrize("dying", ["kube-scheduler", "operator"])
def test_the_standby_takes_over_when_one_container_dies(installed, replicas, dying):
    (leader,) = wait_for(lambda: leaders(replicas), "a leader")
    (standby,) = (each for each in replicas if each is not leader)
    leader.enforce_probes()
    leader.containers[dying].kill()

    def has_taken_over():
        acting = leaders([standby, leader])
        if len(acting) > 1:
            pytest.fail("both replicas act")
        return acting == [standby]

    wait_for(has_taken_over, "the standby to lead")
    run_new_graph(installed, f"after-{dying}")
    leader.stop()
    leader.start()
    assert leaders(replicas) == [standby]


def test_nothing_was_forbidden(installed, examples):
    logs = [process.output() for process in installed.processes if process.log.stem.startswith(("graphmap", "agent"))]
    assert len(logs) >= 4
    assert not [line for log in logs for line in log.splitlines() if re.search(r'User \\?"system:serviceaccount', line)]
