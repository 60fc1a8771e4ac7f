"""What Kueue has not admitted holds nothing. Kueue suspends a Job, and gates the pods of the other kinds."""

import re

import pytest
import yaml

from hack.controllers import KUEUE_WITHOUT_TOPOLOGY
from hack.programs import ROOT
from hack.waiting import wait_for
from tests.cluster.story import RACK
from tests.e2e import builders
from tests.e2e.story import NODES, assert_in_rank_order, completion_index, rack_of, worker_index


def await_no_quota(story, gated_pods):
    def refused():
        (workload,) = story.kueue_workloads() or [{}]
        quota = {each["type"]: each for each in workload["status"]["conditions"]}["QuotaReserved"]
        gated = [pod for pod in story.live_pods() if pod["spec"].get("schedulingGates")]
        return (quota["status"], len(gated)) == ("False", gated_pods)

    wait_for(refused, "Kueue to find no quota")
    story.await_stillness()


@pytest.mark.parametrize(
    ("manifest", "size", "gated_pods", "rank_of"),
    [
        pytest.param(builders.indexed_job("train", 9), 9, 0, completion_index, id="Job"),
        pytest.param(builders.leader_worker_set("serve", size=9), 9, 9, worker_index, id="LeaderWorkerSet"),
        pytest.param(builders.pod("alone"), 1, 1, None, id="Pod"),
    ],
)
def test_nothing_is_held_until_kueue_admits_it(story, manifest, size, gated_pods, rank_of):
    queue = story.queue(cpus=0)
    source = story.create(builders.queued(manifest))
    await_no_quota(story, gated_pods)
    assert (story.ever_placed(), story.cpus_in_use()) == ([], 0)
    if not gated_pods:
        assert story.graphs() == []

    everywhere = story.create(builders.indexed_job("everywhere", len(NODES)))
    others = story.await_started(len(NODES))
    story.delete(everywhere)
    story.await_no_load()

    story.edit(queue, **builders.cluster_queue(story.namespace, story.namespace, cpus=size)["spec"])
    pods = story.await_started(size, replacing=others)
    if rank_of:
        assert_in_rank_order(pods, rank_of)

    story.delete(source)
    story.await_nothing_left()


def test_a_group_that_kueue_evicts_gives_up_its_room_until_it_is_admitted_again(story):
    story.queue(cpus=9)
    story.create(builders.queued(builders.leader_worker_set("serve", size=9)))
    pods = story.await_started(9)
    story.await_advised_load(cpus=9)

    (workload,) = story.kueue_workloads()
    story.edit(workload, active=False)
    await_no_quota(story, gated_pods=9)
    story.await_no_load()

    story.edit(workload, active=True)
    assert_in_rank_order(story.await_started(9, replacing=pods), worker_index)


def test_kueue_keeps_the_quota_of_a_job_whose_topology_graphmap_follows(story):
    queue, job = story.queue(cpus=0), builders.queued(builders.indexed_job("pairs", 8))
    slices = {"kueue.x-k8s.io/podset-slice-required-topology": RACK, "kueue.x-k8s.io/podset-slice-size": "2"}
    job["spec"]["template"] = builders.annotated(job["spec"]["template"], slices)
    story.create(job)
    await_no_quota(story, gated_pods=0)
    assert story.live_pods() == []

    story.edit(queue, **builders.cluster_queue(story.namespace, story.namespace, cpus=8)["spec"])
    pods = sorted(story.await_started(8), key=completion_index)
    assert [rack_of(pod) for pod in pods[::2]] == [rack_of(pod) for pod in pods[1::2]]
    assert [pod for pod in pods if pod["spec"].get("nodeSelector")] == []


def test_the_docs_give_the_feature_gates_that_kueue_runs_with():
    [settings] = re.findall(r"```yaml\n(featureGates:.*?)```", (ROOT / "docs/tasks/kueue.md").read_text(), re.DOTALL)
    assert yaml.safe_load(settings)["featureGates"] == KUEUE_WITHOUT_TOPOLOGY
