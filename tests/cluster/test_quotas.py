"""Gangs under a ResourceQuota, and gangs whose pods something unseen refuses."""

import pytest

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.story import DISK, RACK, component, controller, gang, graph, pods
from tests.cluster.work import INFERRED, TEMPLATE, WRITTEN, Work, ever_bound

OPERATOR_FLAGS = ("--gang-timeout=3s",)


def quota(story, **hard):
    story.apply({"apiVersion": "v1", "kind": "ResourceQuota", "metadata": {"name": "team"}, "spec": {"hard": hard}})
    wait_for(lambda: story.api.get("resourcequotas", "team", story.namespace)["status"]["hard"] == hard)


@pytest.mark.parametrize(("way", "resource"), [(TEMPLATE, "pods"), (WRITTEN, "requests.cpu"), (INFERRED, "count/pods")])
def test_a_gang_that_its_quota_would_split_holds_no_node(story, way, resource):
    story.racks(1, 3)
    quota(story, **{resource: "2"})

    work = Work(story, way, "g", 3).apply()

    work.await_waiting("QuotaExceeded", saying=f"1 {resource}, and ResourceQuota team has 0 left", pods=2)
    assert (ever_bound(story, "g"), story.plan(work.graph)) == (set(), {})
    quota(story, **{resource: "3"})
    work.await_running()


@pytest.mark.parametrize("way", [TEMPLATE, INFERRED, "StatefulSet"])
def test_of_two_gangs_with_half_of_a_quota_each_one_becomes_whole_and_the_other_follows(story, way):
    story.racks(1, 6)
    story.kubectl("cordon", "--selector", RACK)
    quota(story, pods="4")
    for size in (2, 3):  # Both have two pods before either asks for a third.
        both = [Work(story, way, name, size) for name in "ab"]
        for work in both:
            work.job["spec"]["backoffLimit"] = 0
            if way == "StatefulSet":
                work.graph, work.objects = work.name, [gang(work.name, size), stateful_set(work.name, size)]
            work.apply().await_waiting("NoEligibleNodes", pods=2)
    story.kubectl("uncordon", "--selector", RACK)

    first = wait_for(lambda: next((work for work in both if len(work.nodes()) == 3), None), "one gang to be whole")

    (second,) = set(both) - {first}
    story.await_reason(second.graph, "QuotaExceeded")
    assert ever_bound(story, second.name) == set()
    quota(story, pods="6")
    second.await_running()


def stateful_set(name, replicas):
    item = controller("StatefulSet", name, replicas, podManagementPolicy="Parallel")
    item["spec"]["template"]["metadata"]["labels"]["app"] = name
    return item


def test_a_template_that_waits_for_nodes_gives_its_quota_to_one_that_can_run(story):
    story.racks(1, 3)
    quota(story, pods="4")
    hopeless = Work(story, TEMPLATE, "hopeless", 3, {"cpu": "2"}).apply()
    hopeless.await_waiting("InsufficientResources")

    Work(story, TEMPLATE, "g", 3).apply().await_running()

    story.kubectl("delete", "workloadgraph/g")
    hopeless.await_waiting("InsufficientResources")


def test_a_launcher_that_is_only_late_does_no_harm(story):
    story.racks(1, 3)
    quota(story, pods="3")
    story.apply(graph("g", component("launcher"), component("w", 2)), *pods("g", 2))
    workers = story.await_bound("g", 2)

    story.await_stillness(4)
    story.apply(*pods("g", 1, part="launcher"))

    assert workers.items() <= story.await_running("g", 3).items()


def test_a_gang_that_can_never_be_whole_backs_off_and_says_why(story):
    """Only kube-scheduler sees that the two pods' disks conflict, and only once the first is bound."""
    story.racks(1, 1, cpu=2)
    work = Work(story, INFERRED, "g", 2, **DISK)
    work.job["spec"]["backoffLimit"] = 0
    work.apply()

    message = story.await_reason(work.graph, "GangTimeout", saying="it backs off until")
    story.await_stillness(4)

    assert "no available disk" in message
    assert (len(ever_bound(story, "g")), work.nodes()) == (2, [])
    story.cluster.add_nodes([manifests.node("more", {RACK: "r0"})])
    work.await_running()
