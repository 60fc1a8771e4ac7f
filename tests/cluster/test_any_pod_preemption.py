"""Preemption by the pods' rules, and with `--preemption-scope=all`, beside the real stock scheduler."""

import pytest

from hack import manifests
from hack.permissions import NAMESPACE
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for
from tests.cluster.rules import apart, await_hosts, events, hosts, labelled, priority_class
from tests.cluster.story import CPU, HOSTNAME, RACK, rival, volume_on

OPERATOR_FLAGS = ("--preemption", "--preemption-scope=all")
HIGH, LOW = {"priorityClassName": "high"}, {"priorityClassName": "low"}


@pytest.fixture(autouse=True)
def priority_classes(story):
    story.apply(priority_class("high", 100), priority_class("mid", 50), priority_class("low", -10))


def job_on(story, name, node, **spec):
    story.apply(manifests.indexed_job(name, 1, CPU, nodeSelector={HOSTNAME: node}, **spec))
    await_hosts(story, name, 1)


def victims(story):
    """An inferred graph's Job gets the Event too."""
    told = (each["involvedObject"] for each in events(story, "Preempted"))
    return sorted(each["name"] for each in told if each["kind"] != "Job")


@pytest.mark.parametrize("rule", ["volume", "anti-affinity"])
def test_the_victim_is_one_whose_node_the_preemptor_can_use(story, rule):
    story.racks(2, 1)
    job_on(story, "cheap", "r0-n0")
    job_on(story, "dear", "r1-n0", priorityClassName="mid")
    story.apply(labelled(rival("guard", "r0-n0", {}, **HIGH), app="guard"))
    spec = volume_on(story, ["r1-n0"]) if rule == "volume" else apart("guard", RACK)

    story.apply(manifests.indexed_job("high", 1, CPU, **HIGH, **spec))

    assert await_hosts(story, "high", 1) == ["r1-n0"]
    assert wait_for(lambda: victims(story)) == ["job-dear"]


@pytest.mark.parametrize("rule", ["anti-affinity", "host port"])
def test_nobody_is_evicted_for_a_claim_that_does_not_exist_and_a_rival_is_for_a_rule_alone(story, rule):
    ports = {"containers": [{"name": "main", "image": "none", "ports": [{"containerPort": 80, "hostPort": 80}]}]}
    story.racks(1, 1, cpu=4)
    job_on(story, "low", "r0-n0", **(ports if rule == "host port" else {}))
    job_on(story, "bystander", "r0-n0")
    claim = {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": "typo"}}]}
    story.apply(manifests.indexed_job("typo", 4, CPU, **HIGH, **claim))
    story.await_reason("job-typo", "NoEligibleNodes", saying="typo does not exist")

    story.apply(manifests.indexed_job("high", 1, CPU, **HIGH, **(ports if rule == "host port" else apart("low", RACK))))

    assert await_hosts(story, "high", 1) == ["r0-n0"]
    assert wait_for(lambda: victims(story)) == ["job-low"]


def test_a_budget_does_not_shield_a_pod_that_the_eviction_api_would_evict(story):
    story.racks(1, 3)
    spec = {"maxUnavailable": 1, "selector": {"matchLabels": {"app": "web"}}}
    budget = {"apiVersion": "policy/v1", "kind": "PodDisruptionBudget", "metadata": {"name": "web"}, "spec": spec}
    story.apply(manifests.deployment("web", 3, CPU), budget)

    def allowed():
        return story.api.get("poddisruptionbudgets", "web", story.namespace)["status"]["disruptionsAllowed"]

    wait_for(lambda: allowed() == 1)
    unready = story.api.items("pods", story.namespace)[1]
    conditions = [{"type": "Ready", "status": "False"}]
    story.api.patch("pods/status", unready["metadata"]["name"], {"status": {"conditions": conditions}}, story.namespace)
    wait_for(lambda: allowed() == 0)

    story.apply(manifests.indexed_job("high", 1, CPU, **HIGH))
    assert await_hosts(story, "high", 1) == [unready["spec"]["nodeName"]]


@pytest.mark.parametrize("kind", ["Deployment", "Pod"])
def test_a_placeholder_gives_way_and_the_stock_scheduler_does_not_put_another_there(story, kind):
    story.racks(1, 2)
    with stock_scheduler(story.cluster):
        story.apply(manifests.deployment("headroom", 3, CPU, schedulerName="default-scheduler", **LOW))
        wait_for(lambda: sum(map(bool, hosts(story, "headroom"))) == 2, "the placeholders to fill the nodes")

        pod = labelled(manifests.pod("web", CPU, schedulerName="graphmap"), app="web")
        story.apply(manifests.deployment("web", 1, CPU) if kind == "Deployment" else pod)

        (node,) = await_hosts(story, "web", 1)
        wait_for(lambda: not story.api.items("pods", NAMESPACE), "the nomination's pod to go")
        assert node not in hosts(story, "headroom")
        assert len(victims(story)) == 1


def test_another_schedulers_gang_is_evicted_whole_or_not_at_all(story):
    story.racks(1, 4)
    members = [("free", 0, LOW), ("free", 1, LOW), ("kept", 2, LOW), ("kept", 3, HIGH)]
    group = "scheduling.x-k8s.io/pod-group"
    story.apply(*(labelled(rival(f"{g}-{n}", f"r0-n{n}", **spec), app=g, **{group: g}) for g, n, spec in members))

    story.apply(labelled(manifests.pod("mid", CPU, schedulerName="graphmap", priorityClassName="mid"), app="mid"))

    assert await_hosts(story, "mid", 1)[0] in ("r0-n0", "r0-n1")
    assert (hosts(story, "free"), sorted(hosts(story, "kept"))) == ([], ["r0-n2", "r0-n3"])


def test_a_gang_takes_the_room_of_a_plain_jobs_pods_and_of_no_more(story):
    story.racks(1, 4)
    sweep = manifests.indexed_job("sweep", 4, CPU, **LOW)
    del sweep["spec"]["completionMode"]
    story.apply(sweep)
    await_hosts(story, "sweep", 4)

    story.apply(manifests.indexed_job("urgent", 2, CPU, **HIGH))

    taken = await_hosts(story, "urgent", 2)
    assert len({*taken, *filter(None, hosts(story, "sweep"))}) == 4
    assert wait_for(lambda: len(found := victims(story)) >= 2 and len(found)) == 2
