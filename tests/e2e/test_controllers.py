"""Jobs of nine pods, which their real controllers create, restart and delete."""

from collections.abc import Callable
from dataclasses import dataclass

import pytest

from hack.waiting import wait_for
from tests.e2e import builders
from tests.e2e.story import (
    assert_in_rank_order,
    assert_together,
    completion_index,
    label,
    uids,
    worker_index,
)

PODS = 9


def job_set_rank(pod):
    return 3 * int(label(pod, "jobset.sigs.k8s.io/job-index")) + completion_index(pod)


def pytorch_rank(pod):
    """The rank that the controller tells PyTorch."""
    return int({each["name"]: each.get("value") for each in pod["spec"]["containers"][0]["env"]}["RANK"])


def fail_a_pod(story, _source, pods):
    story.cluster.kubelet.finish(pods[-1]["metadata"]["name"], story.namespace, "Failed")


def delete_a_pod(story, _source, pods):
    story.api.delete("pods", pods[-1]["metadata"]["name"], story.namespace)


def suspend_and_resume(story, source, _pods):
    story.edit(source, runPolicy={"suspend": True})
    story.await_nothing_left()
    story.edit(source, runPolicy={"suspend": False})


def evict_and_readmit(story, _source, _pods):
    (workload,) = story.kueue_workloads()
    story.edit(workload, active=False)
    story.await_nothing_left()
    story.edit(workload, active=True)


@dataclass
class Kind:
    manifest: dict
    rank_of: Callable
    restart: Callable
    """Makes the controller replace every pod."""


KINDS = {
    "JobSet": Kind(builders.job_set("train", jobs=3, pods_each=3), job_set_rank, fail_a_pod),
    "LeaderWorkerSet": Kind(builders.leader_worker_set("serve", size=PODS), worker_index, delete_a_pod),
    "PyTorchJob": Kind(builders.pytorch_job("train", workers=PODS - 1), pytorch_rank, suspend_and_resume),
    "Kueue": Kind(builders.queued(builders.indexed_job("train", PODS)), completion_index, evict_and_readmit),
}


@pytest.fixture(params=KINDS)
def kind(request, story):
    if request.param == "Kueue":
        story.queue(cpus=PODS)
    return KINDS[request.param]


def await_whole_and_in_order(story, kind, replacing=()):
    pods = story.await_started(PODS, replacing)
    assert_together(pods)
    assert_in_rank_order(pods, kind.rank_of)
    return pods


def test_a_job_starts_in_rank_order_survives_a_restart_and_leaves_nothing(story, kind):
    source = story.create(kind.manifest)
    pods = await_whole_and_in_order(story, kind)
    story.await_advised_load(cpus=PODS)

    kind.restart(story, source, pods)
    await_whole_and_in_order(story, kind, replacing=pods)
    story.await_advised_load(cpus=PODS)
    assert len(story.graphs()) == 1

    story.delete(source)
    story.await_nothing_left()


def test_a_job_waits_whole_until_room_is_freed(story, kind):
    *others, last = story.leave_room_for(PODS - 1)
    source = story.create(kind.manifest)
    story.await_refusal(source, PODS)

    story.delete(last)
    await_whole_and_in_order(story, kind)

    story.delete(source)
    story.await_nothing_left(rivals=len(others))


@pytest.mark.parametrize("kind", ["JobSet", "PyTorchJob", "Kueue"], indirect=True)
def test_a_job_that_has_finished_holds_nothing(story, kind):
    source = story.create(kind.manifest)
    pods = story.await_started(PODS)
    story.await_advised_load(cpus=PODS)

    for pod in pods:
        story.cluster.kubelet.finish(pod["metadata"]["name"], story.namespace)
    (graph,) = story.graphs()
    story.await_phase(graph["metadata"]["name"], "Finished")
    story.await_no_load()

    story.delete(source)
    story.await_nothing_left()


@pytest.mark.parametrize("kind", ["PyTorchJob", "Kueue"], indirect=True)
def test_a_replaced_pod_takes_its_rank_and_the_others_run_on(story, kind):
    source = story.create(kind.manifest)
    pods = story.await_started(PODS)

    delete_a_pod(story, source, pods)
    now = await_whole_and_in_order(story, kind, replacing=pods[-1:])
    assert uids(pods[:-1]) < uids(now)


def test_each_group_of_a_leader_worker_set_is_placed_or_waits_by_itself(story):
    source = story.create(builders.leader_worker_set("serve", size=5, groups=3))
    pods = story.await_started(10)
    story.await_stillness()
    assert (len(story.graphs()), len(story.ever_placed()), len(story.live_pods())) == (3, 2, 15)
    groups = {}
    for pod in pods:
        groups.setdefault(label(pod, "leaderworkerset.sigs.k8s.io/group-index"), []).append(pod)
    assert [len(group) for group in groups.values()] == [5, 5]
    for group in groups.values():
        assert_in_rank_order(group, worker_index)

    story.edit(source, replicas=1)
    story.await_started(5)
    story.await_advised_load(cpus=5)
    wait_for(lambda: len(story.graphs()) == 1, "the other groups' graphs to go")


def test_a_group_holds_room_for_workers_that_wait_for_their_leader(story):
    *_, last = story.leave_room_for(PODS - 1)
    source = story.create(builders.leader_worker_set("serve", size=PODS, startupPolicy="LeaderReady"))
    story.await_refusal(source, pods=1)

    story.delete(last)
    await_whole_and_in_order(story, KINDS["LeaderWorkerSet"])


def test_an_mpi_job_starts_whole_with_its_launcher(story):
    *others, last = story.leave_room_for(PODS - 1)
    job = story.create(builders.mpi_job("solve", workers=PODS - 1))
    story.await_refusal(job, PODS)

    story.delete(last)
    workers = [pod for pod in story.await_started(PODS) if label(pod, "training.kubeflow.org/job-role") == "worker"]
    assert_in_rank_order(workers, lambda pod: int(label(pod, "training.kubeflow.org/replica-index")))

    story.delete(job)
    story.await_nothing_left(rivals=len(others))


def test_a_ray_cluster_with_no_autoscaler_starts_with_all_its_replicas(story):
    *others, last = story.leave_room_for(PODS - 1)
    ray = story.create(builders.ray_cluster("ray", workers=PODS - 1))
    story.await_refusal(ray, PODS)

    story.delete(last)
    story.await_started(PODS)

    story.delete(ray)
    story.await_nothing_left(rivals=len(others))


def test_an_elastic_pytorch_job_starts_with_the_pods_that_fit(story):
    story.leave_room_for(5)
    job = builders.pytorch_job("elastic", workers=PODS - 1)
    job["spec"]["elasticPolicy"] = {"rdzvBackend": "c10d", "minReplicas": 2, "maxReplicas": PODS}
    story.create(job)
    story.await_started(5)
