"""Preferences, the default spread and the rules between pods, as `graphmap plan` follows them."""

from collections import Counter

import pytest

from hack import manifests
from tests.cli.running import graphmap, save
from tests.cluster.rules import (
    ZONE,
    apart,
    by_zone,
    labelled,
    rather,
    rather_on,
    spread,
    zoned_nodes,
    zoned_substrate,
)
from tests.cluster.story import CPU, HOSTNAME, component, graph, rival, templated, traffic

GPU = {"nvidia.com/gpu": "1"}
KINDS = pytest.mark.parametrize("make", [manifests.deployment, manifests.indexed_job])


@pytest.fixture
def plan(tmp_path):
    def run(*objects, nodes=None, flags=()):
        nodes = nodes or zoned_nodes("abc", 3, cpu="4")
        return graphmap("plan", save(tmp_path, zoned_substrate(), *nodes, *objects), "-ojson", *flags)

    return run


def hosts(result, component=""):
    pods = (pod for workload in result.json["workloads"] for pod in workload.get("pods", {}).items())
    return sorted(node for slot, node in pods if slot.startswith(component))


def calling(name, replicas, callee, **spec):
    """A Deployment and its Service."""
    deployment = manifests.deployment(name, replicas, CPU, **spec)
    deployment["spec"]["template"]["spec"]["containers"][0]["env"] = [{"name": "UP", "value": f"http://{callee}:80"}]
    service = {"apiVersion": "v1", "kind": "Service", "metadata": {"name": name}, "spec": {"selector": {"app": name}}}
    return deployment, service


@pytest.mark.parametrize("flags", [(), ("--offline",)])
@pytest.mark.parametrize("when", ["ScheduleAnyway", "DoNotSchedule"])
def test_services_that_talk_are_spread_as_they_ask(plan, when, flags):
    sizes = {"web": 3, "api": 6, "auth": 4, "db": 2}
    apps = (each for name, size in sizes.items() for each in calling(name, size, "db", **spread(name, when=when)))
    result = plan(*apps, flags=flags)

    assert [by_zone(hosts(result, name)) for name in sizes] == [[1, 1, 1], [2, 2, 2], [1, 1, 2], [1, 1]]
    assert "not followed" not in result.err


def test_a_ring_that_prefers_a_spread_crosses_between_zones_as_seldom_as_it_can(plan):
    (workload,) = plan(manifests.indexed_job("job", 12, CPU, **spread("job", when="ScheduleAnyway"))).json["workloads"]

    ring = [workload["pods"][f"rank-{index}"][0] for index in range(12)]
    assert by_zone(ring) == [4, 4, 4]
    assert sum(a != b for a, b in zip(ring, ring[1:] + ring[:1], strict=True)) == 3


@KINDS
@pytest.mark.parametrize(
    ("rule", "zone"),
    [
        (rather_on(ZONE, b=10, c=50), "c"),
        (rather_on(ZONE, b=50, c=10), "b"),
        (rather("podAffinity", "db", ZONE), "c"),
        (rather("podAntiAffinity", "noisy", ZONE), "b"),
    ],
)
def test_a_preference_outranks_the_default_spread_and_the_packing(plan, make, rule, zone):
    others = [("db", "c0"), ("noisy", "a0"), ("noisy", "c1")]
    pods = (labelled(rival(f"{app}-{node}", node), app=app) for app, node in others)

    assert {node[0] for node in hosts(plan(*pods, make("w", 2, CPU, **rule)))} == {zone}


@KINDS
def test_a_taint_that_prefers_pods_away_is_used_only_when_the_rest_is_full(plan, make):
    nodes = zoned_nodes("ab", 1, cpu="4")
    nodes[0]["spec"]["taints"] = [{"key": "old", "effect": "PreferNoSchedule"}]
    assert hosts(plan(make("w", 4, CPU), nodes=nodes)) == ["b0"] * 4

    result = plan(make("w", 5, CPU), nodes=nodes)
    assert hosts(result) == ["a0", *["b0"] * 4]
    assert (
        "on a0, the taint old:PreferNoSchedule is not followed, because the nodes that meet it have no room"
        in result.err
    )


def test_a_gang_that_must_share_a_domain_gets_the_one_that_it_prefers(plan):
    spec = graph("g", templated("w", 3, **rather_on(ZONE, c=1)), within=ZONE)
    assert {node[0] for node in hosts(plan(rival("filler", "a0"), spec))} == {"c"}


def test_reserved_bandwidth_outranks_a_preference(plan):
    parts = templated("a", **rather_on(ZONE, a=1)), templated("b", **rather_on(ZONE, b=1))
    result = plan(graph("g", *parts, traffic=[traffic("a", "b", "20G")]))

    assert len(set(hosts(result))) == 1
    assert "reserved bandwidth" in result.err


@pytest.mark.parametrize(
    ("annotation", "requests", "replicas", "nodes", "zones"),
    [
        (None, CPU, 3, 3, 2),
        (None, CPU, 12, 9, 3),
        ("node", CPU, 3, 3, 1),
        ("none", CPU, 7, 2, 1),
        ("none", CPU, 2, 2, 1),
        (None, GPU, 56, 7, 3),
        (None, GPU, 3, 2, 1),
        ("zone", GPU, 3, 3, 2),
    ],
)
@pytest.mark.parametrize("on_template", [False, True])
def test_the_default_spread(plan, annotation, requests, replicas, nodes, zones, on_template):
    web = manifests.deployment("web", replicas, requests)
    annotated = web["spec"]["template"] if on_template else web
    annotated["metadata"]["annotations"] = {"graphmap.io/spread": annotation} if annotation else {}

    used = hosts(plan(web, nodes=zoned_nodes("abc", 3, cpu="4", **{"nvidia.com/gpu": "8"})))

    assert (len(used), len(set(used)), len(by_zone(used))) == (replicas, nodes, zones)


@pytest.mark.parametrize(("replicas", "most"), [(9, 1), (11, 2)])
def test_a_written_graphs_pods_share_a_node_only_as_far_as_they_must(plan, replicas, most):
    spec = graph("g", component("w", replicas, preferSeparateNodes=True), traffic=[traffic("w", "w", "1M")])
    assert max(Counter(hosts(plan(spec))).values()) == most


@KINDS
def test_anti_affinity_wider_than_a_node_holds_in_both_directions(plan, make):
    shy = rival("shy", "a0", **apart("w", ZONE))
    noisy = labelled(rival("noisy", "b0"), app="noisy")

    assert {node[0] for node in hosts(plan(shy, noisy, make("w", 2, CPU, **apart("noisy", ZONE))))} == {"c"}


def test_a_volume_decides_the_zone_and_a_claim_that_the_files_lack_is_noted(plan):
    job = manifests.indexed_job("job", 2, CPU, volumes=[{"name": "d", "persistentVolumeClaim": {"claimName": "data"}}])
    assert "the volumes of the claims default/data are taken to reach every node" in plan(job).err

    claim = {
        "apiVersion": "v1",
        "kind": "PersistentVolumeClaim",
        "metadata": {"name": "data"},
        "spec": {"volumeName": "v"},
    }
    volume = {"apiVersion": "v1", "kind": "PersistentVolume", "metadata": {"name": "v", "labels": {ZONE: "c"}}}
    assert {node[0] for node in hosts(plan(job, claim, volume))} == {"c"}


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        (spread("w", when="Later"), "spec.template.spec.topologySpreadConstraints[0].whenUnsatisfiable: is 'Later'"),
        (
            rather("podAffinity", "db", HOSTNAME, weight="9"),
            "[0].weight: is '9'; it must be a whole number with no quotes",
        ),
    ],
)
def test_a_rule_that_cannot_be_read_is_an_error_that_names_its_place(plan, rule, fault):
    result = plan(manifests.deployment("w", 1, CPU, **rule))
    assert (result.status, fault in result.err) == (2, True)


def test_a_field_that_is_not_supported_is_noted(plan):
    result = plan(manifests.indexed_job("job", 2, CPU, workloadRef={"name": "w", "podGroup": "g"}))
    assert (len(hosts(result)), "does not support spec.workloadRef" in result.err) == (2, True)


def test_where_scores_offset_each_other_the_node_that_meets_the_pods_own_preference_is_taken(plan):
    """The database's anti-affinity cancels its pull, so all zones score alike."""
    database = labelled(rival("db", "c0", **rather("podAntiAffinity", "web", ZONE)), app="db")
    web = manifests.deployment("web", 1, CPU, **rather("podAffinity", "db", ZONE))

    assert hosts(plan(database, rival("filler", "a0", {"cpu": "3"}), web))[0][0] == "c"
