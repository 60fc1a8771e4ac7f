"""What the stock scheduler gave a pod, it also gets from GraphMap."""

import pytest

from hack import manifests
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for
from tests.cluster.rules import (
    ZONE,
    apart,
    await_hosts,
    beside,
    by_zone,
    events,
    hosts,
    labelled,
    priority_class,
    rather_on,
    spread,
    zoned_nodes,
    zoned_substrate,
)
from tests.cluster.story import CPU, rival, volume_on
from tests.cluster.test_inferred import deployment, service


def zones(story, names="abc", nodes=2, cpu=4):
    story.cluster.add_nodes(zoned_nodes(names, nodes, cpu=str(cpu)))
    story.substrate(**zoned_substrate()["spec"])


def single(name, **spec):
    return labelled(manifests.pod(name, CPU, schedulerName="graphmap", **spec), app=name)


def roll_out(story, name, revision):
    story.kubectl("set", "env", f"deployment/{name}", f"VERSION={revision}")
    story.kubectl("rollout", "status", f"deployment/{name}", "--timeout=90s")


def test_services_gangs_and_single_pods_follow_a_preference_or_say_why_not(story):
    zones(story, "ab", nodes=1)
    wish = rather_on(ZONE, b=100)
    story.apply(manifests.deployment("web", 1, CPU, **wish), manifests.indexed_job("job", 2, CPU, **wish))
    assert await_hosts(story, "web", 1) + await_hosts(story, "job", 2) == ["b0"] * 3
    story.apply(single("one", **wish))
    assert await_hosts(story, "one", 1) == ["b0"]
    assert events(story, "PreferenceNotMet") == []

    story.apply(single("late", **wish), manifests.deployment("later", 1, CPU, **wish))
    assert await_hosts(story, "late", 1) + await_hosts(story, "later", 1) == ["a0"] * 2
    said = wait_for(lambda: len(found := events(story, "PreferenceNotMet")) == 2 and found, "both pods' Events")
    assert {each["message"] for each in said} == {
        f"on a0, the preferred node affinity {ZONE}=b is not followed, because the nodes that meet it have no room"
    }


@pytest.mark.parametrize("rule", [{}, spread("web", matchLabelKeys=["pod-template-hash"])], ids=["no rule", "spread"])
def test_a_rollout_ends_as_spread_as_it_began_and_fails_no_pod(story, rule):
    zones(story, nodes=1)
    story.apply(manifests.deployment("web", 3, CPU, **rule))
    assert await_hosts(story, "web", 3) == ["a0", "b0", "c0"]

    for revision in (1, 2):
        roll_out(story, "web", revision)
        assert await_hosts(story, "web", 3) == ["a0", "b0", "c0"]
    assert [each["message"] for each in events(story, "FailedScheduling")] == []


def test_a_rollout_keeps_the_zones_that_it_had(story):
    zones(story)
    story.apply(manifests.deployment("web", 3, CPU, **spread("web", when="ScheduleAnyway")))
    assert by_zone(await_hosts(story, "web", 3)) == [1, 1, 1]

    patch = '[{"op": "remove", "path": "/spec/template/spec/topologySpreadConstraints"}]'
    story.kubectl("patch", "deployment/web", "--type=json", "--patch", patch)
    story.kubectl("rollout", "status", "deployment/web", "--timeout=90s")
    assert by_zone(await_hosts(story, "web", 3)) == [1, 1, 1]


def test_many_pods_with_a_required_spread_are_bound_within_their_skew(story):
    zones(story, cpu=12)
    story.apply(manifests.indexed_job("job", 50, CPU, **spread("job")))

    assert by_zone(await_hosts(story, "job", 50)) == [16, 17, 17]
    assert len(events(story, "Scheduled")) < 25, "most share another's check"


def test_a_gang_waits_whole_for_a_rule_that_only_some_of_its_pods_could_keep(story):
    zones(story, "ab")
    story.apply(manifests.indexed_job("job", 3, CPU, **apart("job", ZONE)))
    story.await_reason("job-job", "NoEligibleNodes", saying="4 node(s) ruled out by pod anti-affinity")
    assert not any(hosts(story, "job"))

    story.cluster.add_nodes(zoned_nodes("c", 1))
    assert by_zone(await_hosts(story, "job", 3)) == [1, 1, 1]


def test_a_graph_that_waits_for_another_pod_or_for_a_claim_starts_when_that_comes(story):
    zones(story)
    volume = {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": f"data-{story.namespace}"}}]}
    story.apply(
        manifests.indexed_job("fan", 2, CPU, **beside("star", ZONE)), manifests.indexed_job("db", 2, CPU, **volume)
    )
    story.await_reason("job-fan", "NoEligibleNodes", saying="6 node(s) ruled out by pod affinity")
    story.await_reason("job-db", "NoEligibleNodes", saying=f"data-{story.namespace} does not exist")

    story.apply(labelled(rival("star", "b1"), app="star"))
    assert {node[0] for node in await_hosts(story, "fan", 2)} == {"b"}
    volume_on(story, ["c1"])
    assert await_hosts(story, "db", 2) == ["c1", "c1"]


def test_room_that_the_stock_scheduler_has_nominated_is_not_free_and_a_pod_is_told_that_it_could_preempt(story):
    zones(story, "a", nodes=1, cpu=1)
    story.apply(priority_class("low", -10), priority_class("urgent", 1000), single("low", priorityClassName="low"))
    await_hosts(story, "low", 1)
    story.apply(
        single("ours", priorityClassName="urgent"), manifests.indexed_job("job", 1, CPU, priorityClassName="urgent")
    )
    told = wait_for(lambda: len(found := events(story, "PreemptionDisabled")) == 2 and found, "both pods' Events")
    assert all(
        "1 pod(s) of lower priority" in each["message"] and "--preemption-scope=all" in each["message"] for each in told
    )

    story.cluster.kubelet.linger("low", story.namespace)
    with stock_scheduler(story.cluster) as stock:
        story.apply(labelled(manifests.pod("stock", CPU, priorityClassName="urgent"), app="stock"))
        wait_for(
            lambda: story.api.get("pods", "stock", story.namespace)["status"]["nominatedNodeName"], "its nomination"
        )
        stock.kill()
        story.cluster.kubelet.linger("low", story.namespace, lingering=False)
        story.await_pod_message("ours", "reserved")
        stock.start()
        assert await_hosts(story, "stock", 1) == ["a0"]
    assert hosts(story, "ours") + hosts(story, "job") == [None, None]


def test_a_node_that_lacks_a_tiers_label_takes_pods_and_an_unknown_spread_gets_an_event(story):
    story.cluster.add_nodes([manifests.node("plain")])
    story.substrate(**zoned_substrate()["spec"])
    odd = single("odd")
    odd["metadata"]["annotations"] = {"graphmap.io/spread": "rack"}
    story.apply(manifests.indexed_job("job", 2, CPU), odd)

    assert await_hosts(story, "job", 2) + await_hosts(story, "odd", 1) == ["plain"] * 3
    assert "hang from the core: plain" in story.api.get("substrates", "default")["status"]["problems"][0]
    assert "graphmap.io/spread: is 'rack'; it must be one of zone, node, none" in story.await_event(
        "NotSupported", "odd"
    )


def test_replicas_follow_their_callers_zones_through_a_rollout_if_their_service_keeps_calls_there(story):
    zones(story, nodes=3)
    api = service("api")
    api["spec"]["trafficDistribution"] = "PreferSameZone"
    callers = {zone: deployment(f"web-{zone}", count, API="api:80") for zone, count in (("b", 1), ("c", 2))}
    for zone, each in callers.items():
        each["spec"]["template"]["spec"]["nodeSelector"] = {ZONE: zone}
    story.apply(api, *callers.values())
    assert len(await_hosts(story, "web-b", 1) + await_hosts(story, "web-c", 2)) == 3

    story.apply(manifests.deployment("api", 3, CPU))
    assert [host[0] for host in await_hosts(story, "api", 3)] == ["b", "c", "c"]
    roll_out(story, "api", 1)
    assert [host[0] for host in await_hosts(story, "api", 3)] == ["b", "c", "c"]
