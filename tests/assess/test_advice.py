"""What `assess` makes of Services: how they route, and where `PreferSameZone` would pay."""

import pytest

from tests.assess.clusters import HOST, ZONE, core, running, spread
from tests.cli.running import graphmap, node, save, substrate
from tests.measured.recorded import StandIn, vector

NODES = [node(f"{zone}{n}", 4, **{HOST: f"{zone}{n}", ZONE: zone}) for zone in "abc" for n in range(4)]
PRICED = substrate(nodeBandwidth="10G", tiers=[{"label": ZONE, "uplink": "100G", "pricePerGB": "0.02"}])


def replicas(app, hosts, kind="ReplicaSet", annotations=None, **spec):
    owner = {"apiVersion": "apps/v1", "kind": kind, "name": app + "-1" * (kind == "ReplicaSet"), "controller": True}
    shared = {
        "labels": {"pod-template-hash": "1"},
        "metadata": {"ownerReferences": [owner], "annotations": annotations},
    }
    return [running(f"{app}-{n}", host, **shared, **spec) for n, host in enumerate(hosts.split())]


def service(name="api", **spec):
    return core("Service", name, selector={"app": "api"}, **spec)


@pytest.fixture
def assess(tmp_path):
    def assessed(*objects, kind="Deployment"):
        with StandIn(vector(("Deployment/web", f"{kind}/api", 120e6))) as server:
            file = save(tmp_path, *NODES, PRICED, *objects)
            result = graphmap("assess", file, "-nshop", "-ojson", "--prometheus-url", server.url)
        assert result.status == 0, result.err
        return result.json

    return assessed


def test_the_saving_is_what_setting_the_field_then_saves(assess):
    pods = [*replicas("web", "a0 b0 c0"), *replicas("api", "a1 b1")]
    even, local = assess(*pods, service()), assess(*pods, service(trafficDistribution="PreferSameZone"))
    assert (even["now"]["crossZone"], local["now"]["crossZone"]) == pytest.approx((80e6, 40e6))
    assert (even["now"]["monthlyCost"], local["now"]["monthlyCost"]) == pytest.approx((525.6, 262.8))
    [advice] = even["advice"]
    assert (advice["namespace"], advice["service"]) == ("shop", "api")
    assert (advice["set"], advice["monthlySaving"]) == ({"trafficDistribution": "PreferSameZone"}, pytest.approx(262.8))
    assert "warning" not in advice
    assert local["advice"] == []


def test_there_is_no_advice_where_no_caller_has_an_endpoint_in_its_zone(assess):
    assert assess(*replicas("web", "a0 a1"), *replicas("api", "b0 c0"), service())["advice"] == []


def test_there_is_no_advice_for_pods_that_are_called_by_name(assess):
    pods = [*replicas("web", "a0 b0"), *replicas("api", "a1 b1", "StatefulSet")]
    assert assess(*pods, service(), kind="StatefulSet")["advice"] != []
    assert assess(*pods, service(), service("brokers", clusterIP="None"), kind="StatefulSet")["advice"] == []


def test_the_moves_or_the_replicas_that_come_with_a_warning_make_the_advice_safe(assess):
    callers, hosts = replicas("web", "a0 a1 a2 a3 a0 b0"), {"api-0": "a1", "api-1": "b1", "api-2": "b2"}
    [advice] = assess(*callers, *replicas("api", " ".join(hosts.values())), service())["advice"]
    assert "2.5" in advice["warning"]
    assert advice["replicas"] == {"a": 3, "b": 2}
    [move] = advice["moves"]
    assert (move["from"][0], move["to"][0]) == ("b", "a")
    for safe in (" ".join((hosts | {move["pod"]: move["to"]}).values()), "a1 a2 a3 b1 b2"):
        [advice] = assess(*callers, *replicas("api", safe), service())["advice"]
        assert "warning" not in advice


def test_no_move_in_the_advice_breaks_a_spread(assess):
    pods = [*replicas("web", "a0 a1 a2 b0"), *replicas("api", "a1 b1 c1", **spread("api"))]
    [advice] = assess(*pods, service())["advice"]
    assert (advice["moves"], advice["replicas"]) == ([], {"a": 2, "b": 1, "c": 1})


def test_a_replica_is_moved_to_the_zone_whose_callers_have_none(assess):
    callers = replicas("web", "a0 b0", annotations={"karpenter.sh/do-not-disrupt": "true"})
    result = assess(*callers, *replicas("api", "a1 c1", **spread("api")), service(trafficDistribution="PreferClose"))
    assert ("api-1", "b") in [(move["pod"], move["to"][0]) for move in result["moves"]]
    assert [result[state]["crossZone"] for state in ("now", "after", "afresh")] == pytest.approx([60e6, 0, 0])
