"""What job controllers do to a gang: repeat indexes, run in waves, restart, clean up, and count failures."""

import pytest

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.audit import SLOT
from tests.cluster.story import controller, gang, graph, templated
from tests.cluster.work import (
    INDEX,
    INFERRED,
    TEMPLATE,
    WAYS,
    WRITTEN,
    Work,
    ever_bound,
    evict,
    finish,
    job,
    nodes_of,
    pods_of,
    selecting,
)

EVICTED = {"type": "DisruptionTarget", "status": "True"}  # kubectl refuses it with no status on 1.34.
IGNORE_EVICTIONS = {
    "backoffLimitPerIndex": 1,
    "podFailurePolicy": {"rules": [{"action": "Ignore", "onPodConditions": [EVICTED]}]},
}


def running(story, app, count):
    def found():
        pods = [pod for pod in pods_of(story, app) if pod["status"]["phase"] == "Running"]
        return len(pods) == count and pods

    return wait_for(found, f"{count} running pods of {app}")


def slots(pods):
    """The slot and node of each pod, by its Job and index."""
    return {
        (pod["metadata"]["labels"]["job-name"], pod["metadata"]["labels"][INDEX]): (
            pod["metadata"]["annotations"][SLOT],
            pod["spec"]["nodeName"],
        )
        for pod in pods
    }


def test_two_jobs_in_one_component_keep_their_slots_and_finish(story):
    story.racks(1, 4)
    story.apply(selecting("g", 4), job("a", 2, app="g"), job("b", 2, app="g"))
    before = slots(pods := running(story, "g", 4))
    assert sorted(slot for slot, _ in before.values()) == ["w-0", "w-1", "w-2", "w-3"]

    victims = [pod["metadata"]["name"] for pod in pods if pod["metadata"]["labels"][INDEX] == "0"]
    story.kubectl("delete", "pod", *victims)

    pods = running(story, "g", 4)
    assert slots(pods) == before
    finish(story, pods)
    story.await_phase("g", "Finished")


def test_workers_that_are_numbered_from_one_run_at_once_and_hold_what_they_use(story):
    story.racks(1, 3)
    story.apply(gang("g", 3), controller("StatefulSet", "g", 3, ordinals={"start": 1}))

    assert sorted(story.await_running("g", 3)) == ["g-w-1", "g-w-2", "g-w-3"]
    assert sorted(story.plan("g")) == ["w-0", "w-1", "w-2"]
    assert list(story.await_right_loads().values()) == [2e9] * 3


@pytest.mark.parametrize("waves", [(2, 2, 2), (1, 2, 1, 1)])
def test_a_job_whose_pods_end_in_waves_finishes(story, waves):
    story.racks(1, 2)
    item, left = job("g", 2), sum(waves)
    item["spec"]["completions"] = left
    story.apply(selecting("g", 2), item)

    for size in waves:
        finish(story, running(story, "g", min(left, 2))[-size:])
        left -= size

    story.await_reason("g", "Finished")
    story.await_stillness(1)
    assert (story.status("g")["phase"], story.plan("g")) == ("Finished", {})


@pytest.mark.parametrize("way", [*WAYS, "beside a server"])
def test_a_job_that_is_made_again_starts_whole_or_not_at_all(story, way):
    story.racks(1, 4 if way == "beside a server" else 3)
    work = Work(story, way if way in WAYS else WRITTEN, "g", 3)
    if way not in WAYS:
        work.objects[0]["spec"]["components"].append(templated("server"))
    lost = work.apply().await_running()[-1]
    story.kubectl("cordon", lost)
    slow = next(pod for pod in work.pods() if pod["spec"]["nodeName"] == lost)["metadata"]["name"]
    story.cluster.kubelet.linger(slow, story.namespace)

    story.api.delete("jobs", work.job_name, story.namespace, propagationPolicy="Background")
    if way != TEMPLATE:
        story.api.create("jobs", work.job, story.namespace)

    work.await_waiting("InsufficientResources")
    story.cluster.kubelet.linger(slow, story.namespace, lingering=False)
    story.await_stillness(1)
    assert len(ever_bound(story, "g")) == 3
    story.kubectl("uncordon", lost)
    work.await_running()


def test_finished_work_stays_finished_when_its_job_is_cleaned_up(story):
    story.racks(1, 3)
    jobs = [templated(name, restartPolicy="Never") for name in ("seen", "unseen", "last")]
    story.apply(graph("g", *jobs))
    pods = {name.split("-")[1]: name for name in story.await_running("g", 3)}

    def clean_up(name):
        story.api.patch("jobs", f"g-{name}", {"spec": {"ttlSecondsAfterFinished": 0}}, story.namespace)
        story.cluster.kubelet.finish(pods[name], story.namespace)
        wait_for(lambda: pods[name] not in str(story.pods("g")), "the Job and its pod to go")

    clean_up("seen")
    wait_for(lambda: len(story.status("g")["jobs"]) == 3)
    story.graphmap.operator.kill()
    clean_up("unseen")
    story.graphmap.restart_operator()
    story.kubectl("patch", "workloadgraph/g", "--type=merge", '--patch={"spec": {"duration": "1h"}}')
    story.await_reason("g", "Placed")
    clean_up("last")

    story.await_reason("g", "Finished")
    assert {pod["metadata"]["name"] for pod in story.witness.versions("pods")} == set(pods.values())


def test_evictions_do_not_use_up_a_templates_limit_and_failures_do(story):
    story.racks(1, 5, cpu=2)
    work = Work(story, TEMPLATE, "g", 10, restartPolicy="OnFailure").apply()
    before = work.await_running()

    for pod in work.pods()[:8]:
        evict(story, pod)

    assert work.await_running() == before
    assert len(ever_bound(story, "g")) == 18
    finish(story, work.pods()[:7], "Failed")
    story.await_reason(
        "g", "Failed", "Failed", saying="Job g-w has failed: Job has reached the specified backoff limit"
    )
    story.await_phase("g", "Finished")
    story.await_reason("g", "Failed")


@pytest.mark.parametrize("way", [WRITTEN, INFERRED])
def test_a_job_that_fails_is_reported_as_failed(story, way):
    story.racks(1, 2)
    work = Work(story, way, "g", 2)
    work.job["spec"]["backoffLimit"] = 0
    work.apply().await_running()

    work.finish("Failed")

    story.await_reason(work.graph, "Failed", "Failed", saying="failed")
    story.await_phase(work.graph, "Finished")


@pytest.mark.parametrize("way", [TEMPLATE, INFERRED])
def test_a_running_gang_gets_its_node_back_before_older_work_does(story, way):
    story.racks(1, 3)
    older = Work(story, TEMPLATE, "older", 1, nodeSelector={"wanted": "yes"}).apply()
    older.await_waiting("NoEligibleNodes", saying="3 node(s) outside the node selector wanted=yes")
    work = Work(story, way, "g", 3)
    work.job["spec"] |= IGNORE_EVICTIONS
    work.apply().await_running()

    story.kubectl("drain", "r0-n0")
    story.kubectl("label", "node/r0-n0", "wanted=yes")
    story.apply(manifests.pod("single", {"cpu": "1"}, schedulerName="graphmap"))
    story.await_reason(work.graph, "InsufficientResources", saying="1 node(s) cordoned")
    story.kubectl("uncordon", "r0-n0")  # The Job has yet to replace its pod.

    work.await_running()
    assert nodes_of(story, "older") == []
