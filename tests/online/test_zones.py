"""Placing pods whose Services keep calls within a zone."""

import asyncio
from collections import Counter

import pytest

from hack import manifests
from hack.quality.cloud import Cloud
from hack.quality.scenarios import leaf_spine
from tests.assess.clusters import ZONE, spread
from tests.cli.running import graphmap, node, ours, save, substrate


def cloud(**spec):
    nodes = [node(f"{zone}{n}", 4, **{ZONE: zone}) for zone in "abc" for n in range(4)]
    tier = {"label": ZONE, "uplink": "100G", "pricePerGB": "0.02"}
    return [*nodes, substrate(nodeBandwidth="10G", tiers=[tier], **spec)]


def shop(callers, api, distribution="PreferSameZone"):
    """`callers` has the number of callers that are tied to each zone, and `api` the fields of the called component."""
    small = {"requests": {"cpu": 1}}
    fixed = [{"name": zone, "replicas": n, "nodeSelector": {ZONE: zone}, **small} for zone, n in callers.items()]
    call = {"to": "api", "bandwidth": "10M", "trafficDistribution": distribution}
    spec = {"components": [*fixed, {"name": "api", "spread": "zone", **small, **api}], "trafficPolicy": "Advise"}
    return ours("WorkloadGraph", {"name": "shop"}, spec | {"traffic": [call | {"from": zone} for zone in callers]})


def planned(tmp_path, *objects):
    result = graphmap("plan", save(tmp_path, *objects), "-o", "json")
    assert result.status == 0, result.err
    return result.json


def zones_of_api(plan):
    [workload] = plan["workloads"]
    return Counter(host[0] for slot, host in workload["pods"].items() if slot.startswith("api"))


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
@pytest.mark.parametrize("distribution", ["PreferSameZone", "PreferSameNode"])
@pytest.mark.parametrize(
    ("callers", "replicas", "zones"),
    [
        ({"b": 2, "c": 4}, 3, {"b": 1, "c": 2}),
        ({"a": 1, "b": 3, "c": 2}, 6, {"a": 1, "b": 3, "c": 2}),
        ({"a": 1, "b": 3, "c": 2}, 2, {"b": 1, "c": 1}),
    ],
)
def test_replicas_go_to_their_callers_zones_in_proportion(tmp_path, routing, distribution, callers, replicas, zones):
    plan = planned(tmp_path, *cloud(routing=routing), shop(callers, {"replicas": replicas}, distribution))
    assert zones_of_api(plan) == zones


@pytest.mark.parametrize(("distribution", "megabits"), [("PreferSameZone", 0), (None, 40)])
def test_a_plan_says_what_its_traffic_costs(tmp_path, distribution, megabits):
    objects = *cloud(), shop({"a": 1, "b": 1}, {"replicas": 2}, distribution)
    assert planned(tmp_path, *objects)["monthlyCost"] == pytest.approx(6.57 * megabits)
    assert "A month of the peak traffic costs" in graphmap("plan", save(tmp_path, *objects)).out


def test_the_default_spread_holds_when_all_callers_are_in_one_zone(tmp_path):
    zones = zones_of_api(planned(tmp_path, *cloud(), shop({"c": 4}, {"replicas": 4})))
    assert (zones["c"], len(zones)) == (3, 2)


def test_a_required_spread_holds(tmp_path):
    template = {"metadata": {"labels": {"app": "api"}}, **manifests.pod_template({"cpu": "1"}, **spread("api"))}
    plan = planned(tmp_path, *cloud(), shop({"b": 1, "c": 1}, {"replicas": 5, "template": template}))
    assert zones_of_api(plan) == {"a": 1, "b": 2, "c": 2}


def test_a_zone_with_no_room_is_done_without(tmp_path):
    assert zones_of_api(planned(tmp_path, *cloud(), shop({"a": 2, "b": 2, "c": 16}, {"replicas": 2}))) == {
        "a": 1,
        "b": 1,
    }


def test_pods_that_come_a_service_at_a_time_keep_most_calls_in_their_zones_and_overload_no_replica():
    graphs = [each for each in leaf_spine(7) if each["kind"] == "WorkloadGraph"]
    site = Cloud(graphs, least=2, strict=True, nodes_of_a_type=1)
    hosts = asyncio.run(site.by_graphmap(7, same_zone=True))
    outcome = site.score(hosts, same_zone=True)
    assert all(len({host[0] for host in own}) == len(own) for own in hosts.values())
    assert site.least_bill(True) <= outcome.bill * 1.000001 <= site.least_bill(False) / 3
    assert outcome.replica <= 1.5 + 1e-9
