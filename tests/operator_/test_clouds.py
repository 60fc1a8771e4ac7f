"""The operator among zones, Services and other people's pods, with no cluster. A node's name starts with its zone."""

import time

import pytest

from graphmap_operator.metrics import ClusterMetrics
from tests.cluster.rules import ZONE
from tests.cluster.story import component, graph, traffic
from tests.operator_.rebalancing import Site, replica

MONTH_OF_A_MEGABIT = 6.57
NOTHING_STATED = {"declared": 0, "advised": 0}


def cloud(*nodes, cpu=2, **spec):
    site = Site(0, nodeBandwidth="10G", tiers=[{"label": ZONE, "uplink": "400G", "pricePerGB": "0.02"}], **spec)
    for name in nodes:
        site.set_node(name, {ZONE: name[0], "name": name}, cpu)
    return site


def foreign(name, node, namespace="default"):
    """A pod of a Deployment that another scheduler has placed."""
    pod = replica(name, node, schedulerName="default-scheduler")
    pod["metadata"] |= {"namespace": namespace, "labels": {"app": name, "pod-template-hash": "h"}}
    return pod


def put_service(site, name, selector):
    spec = {"selector": selector, "trafficDistribution": "PreferSameZone"}
    site.cache.sources._put_service({"metadata": {"namespace": "default", "name": name}, "spec": spec})


def exported(site, name):
    families = ClusterMetrics.of(site.cache, 0, time.time()).collect()
    (family,) = (each for each in families if each.name == f"graphmap_{name}")
    return pytest.approx({"/".join(each.labels.values()): each.value for each in family.samples})


@pytest.mark.parametrize("namespace", ["default", "data"])
@pytest.mark.parametrize("node", ["a1", "b1", "c1"])
async def test_a_new_pod_goes_to_its_peer_outside_the_graph(measure, namespace, node):
    site = cloud("a1", "b1", "c1")
    site.apply(foreign("db", node, namespace), graph("g", component("web", minReplicas=0), trafficPolicy="Advise"))
    await measure(site, {("web", f"{namespace}/db"): 1e8})
    site.apply(replica("web"))
    await site.settle()
    assert site.info.placement.pods == {"web-0": node}


async def test_a_peer_takes_its_room_once_and_is_not_stored(measure):
    site = cloud("a1", "b1", "b2", cpu=1)
    site.apply(foreign("db", "b1"), graph("g", component("web", minReplicas=0), trafficPolicy="Advise"))
    await measure(site, {("web", "db"): 1e8})
    site.apply(replica("web"))
    await site.settle()
    assert (site.stored()["pods"], site.cpu_in_use()) == ({"web-0": "b2"}, [0, 1, 1])


@pytest.mark.parametrize("namespace", ["default", "data"])
async def test_a_running_pod_is_moved_to_its_peer_outside_the_graph(measure, namespace):
    site = cloud("a1", "b1", "c1")
    web = graph("g", component("web", movable=True), trafficPolicy="Advise"), replica("web", "a1")
    site.apply(foreign("db", "c1", namespace), *web)
    await measure(site, {("web", f"{namespace}/db"): 1e8})
    await site.look()
    assert site.moves == [("web", "a1", "c1")]
    assert "to save 657.00 a month" in site.events("Rebalanced")[0]


def called_api(site, callers, replicas):
    parts = component("web", len(callers)), component("api", len(replicas), movable=True)
    pods = [*(replica("web", node) for node in callers), *(replica("api", node) for node in replicas)]
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *pods)
    put_service(site, "api", {"graphmap.io/component": "api"})


async def test_a_replica_is_moved_to_the_zone_of_callers_that_have_none(measure):
    called_api(site := cloud("a1", "b1", "c1"), callers=["a1", "b1"], replicas=["a1", "c1"])
    await measure(site, {("web", "api"): 1e8})
    await site.look()
    assert site.moves == [("api", "c1", "b1")]


async def test_no_move_overloads_a_replica(measure):
    """In zone b the replica would save money, but then get four fifths of the calls."""
    site = cloud("a1", "b1", "c1", cpu=5)
    called_api(site, callers=["a1", *["b1"] * 4], replicas=["a1", "c1"])
    await measure(site, {("web", "api"): 1e8})
    await site.look()
    assert ("api", "c1", "b1") not in site.moves


async def test_measured_traffic_is_billed_to_its_sender_whoever_placed_it(measure):
    site = cloud("a1", "b1", cpu=3)
    pods = replica("web", "a1"), replica("api", "a1"), replica("api", "b1"), foreign("db", "b1", "data")
    site.apply(graph("g", component("web"), component("api", 2), trafficPolicy="Advise"), *pods)
    await measure(site, {("web", "api"): 16e6, ("data/db", "web"): 24e6})

    crossing = {"default/web/measured": 1e6, "data/db/measured": 3e6}
    assert exported(site, "workload_cross_zone_bytes_per_second") == crossing
    assert exported(site, "workload_monthly_cost") == {k: 8e-6 * x * MONTH_OF_A_MEGABIT for k, x in crossing.items()}
    assert exported(site, "cross_zone_bytes_per_second") == NOTHING_STATED | {"measured": 4e6}
    assert exported(site, "monthly_cost") == NOTHING_STATED | {"measured": 32 * MONTH_OF_A_MEGABIT}

    put_service(site, "api", {"graphmap.io/component": "api"})
    await site.leader.traffic.reconcile(time.time())
    assert exported(site, "workload_cross_zone_bytes_per_second") == {"data/db/measured": 3e6}


@pytest.mark.parametrize(("policy", "kind"), [("Reserve", "declared"), ("Advise", "advised")])
async def test_stated_traffic_is_billed_to_its_graph(policy, kind):
    site = cloud("a1", "b1")
    stated = graph("g", component("web"), component("api"), traffic=[traffic("web", "api", "4M")], trafficPolicy=policy)
    site.apply(stated, replica("web", "a1"), replica("api", "b1"))
    await site.settle()
    assert exported(site, "workload_cross_zone_bytes_per_second") == {f"default/g/{kind}": 1e6}
    assert exported(site, "monthly_cost") == NOTHING_STATED | {kind: 8 * MONTH_OF_A_MEGABIT}


@pytest.mark.parametrize("slow", ["a1", "a2"])
async def test_a_pod_whose_peer_comes_later_keeps_off_a_slow_node(slow):
    site = cloud("a1", "a2", nodeBandwidths=[{"nodeSelector": {"name": slow}, "bandwidth": "750M"}])
    parts = component("web", minReplicas=0), component("api", minReplicas=0)
    site.apply(graph("g", *parts, traffic=[traffic("web", "api", "1G")], trafficPolicy="Advise"), replica("web"))
    await site.settle()
    assert site.info.placement.pods["web-0"] != slow
