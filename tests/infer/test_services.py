"""A namespace's graph of Deployments and StatefulSets."""

import random

import pytest

from graphmap.cluster.services import read_service
from graphmap.cluster.workloads import read_graph
from graphmap.infer import read_source, service_graphs
from tests.infer.builders import annotated, components, deployment, pairs, service, slots, template

REPLICA = {"pod-template-hash": "5d9"}


def infer(sources, services=None, before=None):
    """Every source has a Service of its name, unless others are given. Reading a graph checks its limits."""
    services = [service(each["metadata"]["name"]) for each in sources] if services is None else services
    graphs = service_graphs(
        "default", map(read_source, sources), filter(None, map(read_service, services)), before or {}
    )
    assert len({read_graph(graph).name for graph in graphs}) == len(graphs)
    return graphs


def calls(*graphs):
    entries = (entry for graph in graphs for entry in graph["spec"].get("traffic", ()))
    return {(entry["from"], entry["to"]): entry["totalBandwidth"] for entry in entries}


def members(graphs):
    return {graph["metadata"]["name"]: set(components(graph)) for graph in graphs}


def test_services_are_no_gang_and_prefer_separate_nodes():
    [graph] = infer([deployment("web", 3, ["db", "elsewhere"]), deployment("db", 2), deployment("idle", 0)])
    assert graph["metadata"] == {"name": "services", "namespace": "default", "labels": {"graphmap.io/inferred": "true"}}
    assert [(each["name"], each["replicas"]) for each in graph["spec"]["components"]] == [("db", 2), ("web", 3)]
    assert all(each["minReplicas"] == 0 and each["preferSeparateNodes"] for each in graph["spec"]["components"])
    assert (calls(graph), len(pairs(graph))) == ({("web", "db"): "30M"}, 6)


def variable(value, name="TARGET"):
    return {"env": [{"name": name, "value": value}]}


def called(container):
    caller = deployment("web", pod=template(labels={"app": "web"}, container=container))
    return bool(calls(*infer([caller, deployment("db")])))


@pytest.mark.parametrize(
    "container",
    [
        *map(variable, ["db", "DB:5432", "db.default", "db.default.svc.cluster.local.:80", "a:1,db:2", "db:$(PORT)"]),
        *map(variable, ["db-0.db", "db-0.db.default.svc:1", "dns:///db:50051", "jdbc:postgresql://db/orders"]),
        *map(variable, ["postgres://me:secret@db:5432/x?ssl=1", "mongodb://a:1,db:2/x", "me:secret@tcp(db:3306)/x"]),
        *map(variable, ["Server=db;Database=x", '{"url": "http://db/v1"}']),
        variable("db", "DB_HOSTNAME"),
        variable("db:80", "DB_NAME"),
        {"args": ["--backend=db:80"]},
        {"args": ["--host", "db"]},
        {"command": ["sh", "-c", "until nc -z db 5432; do sleep 1; done"]},
    ],
    ids=str,
)
def test_a_name_that_is_a_call(container):
    assert called(container)


@pytest.mark.parametrize(
    "container",
    [
        *map(variable, ["db.other", "db.other.svc.cluster.local", "db.example.com:80", "my-db:80", "dbs", "x.db"]),
        *map(variable, ["/var/lib/db", "db/data", "http://other/db", "db://other", "postgres://db:secret@other/db"]),
        variable("db", "POSTGRES_USER"),
        variable("db", "DB_NAME"),
        {"env": [{"name": "db", "valueFrom": {"secretKeyRef": {"name": "db", "key": "db"}}}]},
        {"args": ["--user", "db", "--name=db"]},
        {"command": ["db"], "image": "db:1"},
    ],
    ids=str,
)
def test_a_name_that_is_no_call(container):
    assert not called(container)


def test_a_call_goes_to_the_pods_that_the_service_selects():
    def version(name, replicas):
        return deployment(name, replicas, pod=template(labels={"app": "api", "track": name}))

    caller = annotated(deployment("web", 2, ["front", "db", "outside"]), bandwidth="400M")
    outside = service("outside", app="db")
    outside["spec"]["type"] = "ExternalName"
    services = [service("front", app="api"), service("db"), outside]
    found = calls(*infer([caller, version("stable", 3), version("canary", 1), deployment("db")], services))
    assert found == {("web", "stable"): "300M", ("web", "canary"): "100M", ("web", "db"): "400M"}


def test_two_that_call_each_other_share_one_entry():
    assert calls(*infer([deployment("a", 1, ["b"]), deployment("b", 2, ["a"])])) == {("a", "b"): "30M"}


def test_only_a_stateful_set_talks_to_itself():
    sources = [deployment("web", 3, ["web"]), deployment("db", 3, ["db-0.db"], "StatefulSet")]
    assert calls(*infer(sources)).keys() == {("db", "db")}


def test_each_pod_joins_its_own_component():
    canary = deployment("z", pod=template(labels={"app": "web", "track": "canary"}))
    stateful = deployment("web", 2, kind="StatefulSet", ordinals={"start": 5})
    graphs = infer([deployment("web"), stateful, canary, deployment("api.v2"), deployment("x" * 200)])
    second = {"app": "web", "statefulset.kubernetes.io/pod-name": "web-6", "apps.kubernetes.io/pod-index": "6"}
    pods = [REPLICA | {"app": name} for name in ("web", "api.v2", "x" * 63)]
    *found, of_a_job = slots(graphs, *pods, second, pods[0] | {"track": "canary"}, {"app": "web"})
    assert {each.component for each in found} == components(*graphs).keys()
    assert (found[0].component, found[3].position, found[4].component, of_a_job) == ("web", 1, "z", None)


def test_the_written_copy_of_an_inferred_graph_is_seen_to_select_the_source():
    source = deployment("web")
    assert slots(infer([source]), *read_source(source).pod_labels) == [("services", "web", None)]


def test_a_thousand_deployments_keep_their_calls_and_their_graphs():
    def shop(number):
        return [deployment(f"{part}-{number}", 2, [f"db-{number}"]) for part in ("api", "db", "jobs", "ui", "web")]

    sources = [each for number in range(200) for each in shop(number)]
    graphs = infer(sources)
    assert (len(graphs), sum(map(len, members(graphs).values())), len(calls(*graphs))) == (4, 1_000, 800)
    before = members(graphs)
    after = members(infer([*shop(200), *sources[:5], *sources[10:]], before=before))
    assert all(before[name] - after[name] <= {each["metadata"]["name"] for each in shop(1)} for name in before)
    assert sum(map(len, after.values())) == 1_000


def test_a_component_moves_only_when_its_graph_is_full():
    before = {"services": ["a", "b"], "services-2": ["c"]}
    sources = [deployment("a", 2_000), deployment("b", 2_000), deployment("c"), deployment("huge", 5_000)]
    assert members(infer(sources, before=before)) == {"services": {"a"}, "services-2": {"b", "c"}}


@pytest.mark.parametrize(("count", "replicas", "called"), [(100, 1, 60), (90, 32, 40), (40, 500, 20)])
def test_every_graph_stays_within_the_limits(count, replicas, called):
    names, draw = [f"s{number}" for number in range(count)], random.Random(count)
    graphs = infer([deployment(name, replicas, draw.sample(names, called)) for name in names])
    assert len(graphs) > 1
    assert sorted(name for graph in graphs for name in components(graph)) == sorted(names)


@pytest.mark.parametrize(
    ("named", "fields", "distribution"),
    [
        ("db", {}, None),
        ("db", {"trafficDistribution": "PreferClose"}, "PreferSameZone"),
        ("db", {"internalTrafficPolicy": "Local"}, "Local"),
        ("db-pods", {"trafficDistribution": "PreferSameZone"}, None),
    ],
)
def test_a_call_says_how_the_service_that_the_caller_names_routes(named, fields, distribution):
    balanced, headless = service("db"), service("db")
    balanced["spec"] |= fields
    headless["metadata"]["name"], headless["spec"]["clusterIP"] = "db-pods", "None"
    [graph] = infer([deployment("web", 3, [named]), deployment("db", 2)], [balanced, headless])
    [entry] = graph["spec"]["traffic"]
    assert entry.get("trafficDistribution") == distribution
