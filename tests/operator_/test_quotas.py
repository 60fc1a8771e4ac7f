"""What a pod counts against a ResourceQuota, and which gang gives way."""

import time

import pytest

from graphmap.cluster.requests import pod_requests
from graphmap_operator.cache.quotas import Charge, charged, exceeded, free_of, read_charge, read_quota
from hack import manifests
from hack.offline_leader import OfflineLeader
from tests.cluster.story import component, graph, pods, templated

RESOURCES = {"requests": {"cpu": "1"}, "limits": {"cpu": "2", "example.com/gpu": "4"}}
SPEC = {"containers": [{"name": "main", "resources": RESOURCES}], "priorityClassName": "high"}
REQUESTS = pod_requests(SPEC, {})


def quota(hard, used=None, **spec):
    return read_quota({"metadata": {"name": "q"}, "spec": spec, "status": {"hard": hard, "used": used}})


def of_class(operator, *values):
    return {"matchExpressions": [{"scopeName": "PriorityClass", "operator": operator, "values": values}]}


def test_each_way_of_naming_a_resource_counts():
    counts = {"pods": 3, "count/pods": 3, "cpu": 3, "requests.cpu": 3, "limits.cpu": 6, "requests.example.com/gpu": 12}
    uncounted = ["services", "requests.storage", "example.com/gpu", "limits.example.com/gpu"]
    limits = quota(dict.fromkeys([*counts, *uncounted], "1"))
    assert charged([limits], REQUESTS, read_charge(SPEC, REQUESTS), 3) == {("q", k): v for k, v in counts.items()}


@pytest.mark.parametrize(
    ("spec", "applies"),
    [
        ({"scopes": ["NotBestEffort", "NotTerminating"]}, True),
        ({"scopes": ["BestEffort"]}, False),
        ({"scopes": ["Terminating"]}, False),
        ({"scopeSelector": of_class("In", "high")}, True),
        ({"scopeSelector": of_class("NotIn", "high")}, False),
    ],
)
def test_a_scoped_quota_counts_only_pods_that_are_known_to_be_in_its_scope(spec, applies):
    scoped = [quota({"pods": "1"}, **spec)]
    assert bool(charged(scoped, REQUESTS, read_charge(SPEC, REQUESTS))) == applies
    assert not charged(scoped, REQUESTS, Charge())


def test_an_exact_fit_is_no_excess():
    free = free_of([quota({"cpu": "1"}, {"cpu": "700m"})], {})
    assert [exceeded({("q", "cpu"): 0.1 * pods}, free) for pods in (3, 4)] == [[], [("q", "cpu")]]


@pytest.mark.parametrize(("nodes", "gives_way"), [(2, False), (3, True)])
async def test_nobody_gives_way_until_the_solver_has_said_that_a_gang_lacks_only_quota(nodes, gives_way):
    def other_gives_way():
        site.leader.workloads.quotas._arbitrate("default", time.time())
        return site.leader.workloads.quotas.must_give_way(site.cache.workloads["default/other"])

    site, large, full = OfflineLeader(nodes), {"cpu": "2"}, {"hard": {"pods": "4"}, "used": {"pods": "4"}}
    site.cluster.put_quota({"metadata": {"namespace": "default", "name": "q"}, "spec": {}, "status": full})
    site.apply(graph("other", templated("w", 2, large)), *pods("other", 2, large))
    await site.settle()
    site.apply(graph("g", component("w", 3)), *pods("g", 2))
    await site.cache.refresh_stale()
    assert not other_gives_way()

    await site.settle()
    assert other_gives_way() == gives_way


async def test_a_deleted_gangs_promise_of_quota_goes_with_it_while_the_nodes_change():
    site, four = OfflineLeader(4), {"hard": {"pods": "4"}, "used": {"pods": "0"}}
    site.cluster.put_quota({"metadata": {"namespace": "default", "name": "q"}, "spec": {}, "status": four})
    site.apply(graph("g", component("w", 3)))
    await site.settle()
    assert site.info.placement

    item = site.api.objects["WorkloadGraph", "g"]
    site.apply(item | {"metadata": item["metadata"] | {"deletionTimestamp": "2026-01-01T00:00:00Z"}})
    site.cluster.put_node(manifests.node("n4"))
    await site.leader.scheduler.schedule()  # The new fabric is taken in before the deletion has had its turn.
    site.apply(graph("next", component("w", 3)))
    await site.settle()

    assert site.cache.workloads["default/next"].status.conditions[0].reason == "Placed"
