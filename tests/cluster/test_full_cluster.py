"""A cluster that is full, has a queue and loses nodes, with the real Job controller and Eviction API."""

import pytest

from hack.waiting import wait_for
from tests.cluster.story import HOSTNAME, RACK, gang, pods, rival
from tests.cluster.work import INDEX, INFERRED, Work, ever_bound, finish

OPERATOR_FLAGS = ("--preemption", "--starvation-timeout=1s", "--gang-timeout=3s")


@pytest.fixture(autouse=True)
def priority_classes(story):
    kind = {"apiVersion": "scheduling.k8s.io/v1", "kind": "PriorityClass"}
    story.apply(*(kind | {"metadata": {"name": name}, "value": value} for name, value in [("mid", 50), ("high", 100)]))


def job(story, name, size, annotations=None, spec=None, **pod_spec):
    work = Work(story, INFERRED, name, size, **pod_spec)
    work.job["metadata"]["annotations"] |= {f"graphmap.io/{key}": text for key, text in (annotations or {}).items()}
    work.job["spec"] |= spec or {}
    return work.apply()


def racks_of(nodes):
    return {node[:2] for node in nodes}


def test_short_jobs_use_the_room_that_is_held_and_others_are_told_who_holds_it(story):
    story.racks(1, 4)
    (long := job(story, "long", 2, {"duration": "6h"})).await_running()
    huge = job(story, "huge", 4)
    told = huge.await_waiting("InsufficientResources", saying="it can start at")
    assert f"it waits for the room of {story.namespace}/job-long" in told
    assert "it is number 1 in the queue" in told
    assert "it waits for the room of" in story.await_event("InsufficientResources", "huge")
    story.await_stillness(seconds=2.5)

    endless = job(story, "endless", 1)
    endless.await_waiting("InsufficientResources", saying=f"waited longer: {story.namespace}/job-huge")
    short = [job(story, "short", 1, {"duration": "5m"}), job(story, "capped", 1, spec={"activeDeadlineSeconds": 300})]
    for each in short:
        each.await_running()

    for each in (*short, long):
        each.finish()
    huge.await_running()
    assert not ever_bound(story, "endless")


@pytest.mark.parametrize("scheduler", ["graphmap", "another"])
def test_nobody_is_evicted_while_a_terminating_pod_is_about_to_free_enough(story, scheduler):
    story.racks(1, 2)
    (low := job(story, "low", 1, nodeSelector={HOSTNAME: "r0-n0"})).await_running()
    story.apply(rival("going", "r0-n1", schedulerName=scheduler))
    story.cluster.kubelet.linger("going", story.namespace)
    story.kubectl("delete", "pod", "going", "--wait=false")
    story.await_stillness(seconds=0.5)

    high = job(story, "high", 1, priorityClassName="high")
    wait_for(lambda: "waits for terminating pods" in str(story.status(high.graph)), "it to wait")
    story.cluster.kubelet.linger("going", story.namespace, lingering=False)

    assert (high.await_running(), low.nodes(), len(ever_bound(story, "low"))) == (["r0-n1"], ["r0-n0"], 1)


def test_a_victim_that_never_ends_is_given_up_on(story):
    story.racks(1, 2)
    low = job(story, "low", 1, nodeSelector={HOSTNAME: "r0-n0"}, terminationGracePeriodSeconds=1)
    other = job(story, "other", 1, nodeSelector={HOSTNAME: "r0-n1"}, priorityClassName="mid")
    low.await_running(), other.await_running()
    story.cluster.kubelet.linger(stuck := low.pods()[0]["metadata"]["name"], story.namespace)

    assert job(story, "high", 1, priorityClassName="high").await_running() == ["r0-n1"]
    assert "deletionTimestamp" in story.api.get("pods", stuck, story.namespace)["metadata"]
    story.cluster.kubelet.linger(stuck, story.namespace, lingering=False)


def test_an_index_that_has_failed_for_good_gives_up_its_room_and_is_not_waited_for_after_a_preemption(story):
    story.racks(1, 3)
    (sweep := job(story, "sweep", 3, spec={"backoffLimitPerIndex": 0})).await_running()
    (following := job(story, "next", 1)).await_waiting("InsufficientResources")

    finish(story, [pod for pod in sweep.pods() if pod["metadata"]["labels"][INDEX] == "0"], "Failed")

    following.await_running()
    sweep.size = 2
    story.kubectl("cordon", *following.nodes())
    (high := job(story, "high", 2, priorityClassName="high")).await_running()
    high.finish()
    assert len(sweep.await_running()) == 2


def test_a_gang_that_lacks_a_pod_says_so_and_is_restarted_elsewhere_only_if_it_asks(story):
    story.racks(4, 3)
    waits, asks = (
        job(story, "waits", 3, {"within": RACK}),
        job(story, "asks", 3, {"within": RACK, "when-incomplete": "Restart"}),
    )
    before = racks_of(waits.await_running() + asks.await_running())
    lost = {pod["metadata"]["name"]: pod["spec"]["nodeName"] for pod in (waits.pods()[0], asks.pods()[0])}
    for name, node in lost.items():  # The pod of a dead node stays Terminating.
        story.kubectl("cordon", node)
        story.cluster.kubelet.linger(name, story.namespace)
        story.kubectl("delete", "pod", name, "--wait=false")

    assert "it has only 2 of its 3 pods" in story.await_event("Incomplete", "waits")
    story.await_event("Restarted", "asks")
    assert len(racks_of(asks.await_running()) - before) == 1
    wait_for(lambda: "Incomplete" not in str(story.status(asks.graph)["conditions"]), "the condition to go")

    story.await_reason(waits.graph, "Incomplete", kind="Whole")
    assert len(waits.nodes()) == 2
    assert story.graphmap.metric("graphmap_workload_incomplete_seconds", workload=waits.graph) > 3
    for name in lost:
        story.cluster.kubelet.linger(name, story.namespace, lingering=False)


def test_a_gang_whose_pods_are_all_new_is_planned_anew(story):
    story.racks(3, 3)
    story.apply(gang("g", 3), *pods("g", 3))
    before = story.await_running("g", 3)
    story.kubectl("cordon", before["g-w-0"])
    story.kubectl("delete", "pod", "g-w-0")
    story.apply(*pods("g", 1))
    assert len(racks_of(story.await_running("g", 3).values())) == 2

    story.kubectl("delete", "pod", *before)
    story.apply(*pods("g", 3))

    after = racks_of(story.await_running("g", 3).values())
    assert (len(after), after & racks_of(before.values())) == (1, set())
