"""Topology domains that other projects' webhooks and Kubernetes' own PodGroups ask for."""

from collections import defaultdict

from tests.cluster.story import RACK
from tests.e2e import builders
from tests.e2e.story import label, rack_of

LWS = "leaderworkerset.sigs.k8s.io/"


def assert_a_rack_each(pods, key, count):
    racks = defaultdict(set)
    for pod in pods:
        racks[label(pod, key)].add(rack_of(pod))
    assert [len(own) for own in racks.values()] == [1] * count, racks
    assert len(set.union(*racks.values())) == count, racks


def test_each_job_of_two_exclusive_job_sets_has_a_rack_to_itself_also_after_a_restart(story):
    exclusive = {"alpha.jobset.sigs.k8s.io/exclusive-topology": RACK}
    story.create(builders.annotated(builders.job_set("first", jobs=1, pods_each=1), exclusive))
    [first] = story.await_started(1)
    story.create(builders.annotated(builders.job_set("second", jobs=3, pods_each=2), exclusive))
    pods = story.await_started(7)
    assert_a_rack_each(pods, "jobset.sigs.k8s.io/job-key", 4)

    story.cluster.kubelet.finish(pods[-1]["metadata"]["name"], story.namespace, "Failed")
    others = [pod for pod in pods if pod["metadata"]["name"] != first["metadata"]["name"]]
    assert_a_rack_each(story.await_started(7, replacing=others), "jobset.sigs.k8s.io/job-key", 4)


def test_each_exclusive_group_has_a_rack_to_itself(story):
    source = builders.leader_worker_set("serve", size=2, groups=5)
    story.create(builders.annotated(source, {f"{LWS}exclusive-topology": RACK}))
    story.await_started(8)
    story.await_stillness()
    assert_a_rack_each(story.await_started(8), f"{LWS}group-key", 4)


def test_each_exclusive_subgroup_has_a_rack_to_itself(story):
    source = builders.leader_worker_set("serve", size=5, groups=2)
    source["spec"]["leaderWorkerTemplate"]["subGroupPolicy"] = {"subGroupSize": 2}
    story.create(builders.annotated(source, {f"{LWS}subgroup-exclusive-topology": RACK}))
    assert_a_rack_each(story.await_started(10), f"{LWS}subgroup-key", 4)


def test_a_pod_group_of_kubernetes_makes_a_gang_of_bare_pods(story):
    *_, last = story.leave_room_for(2)
    policy = {"gang": {"minCount": 3}}
    group = story.create(builders.resource("scheduling.k8s.io/v1beta1", "PodGroup", "team", schedulingPolicy=policy))
    for pod in (builders.pod(f"member-{number}") for number in range(3)):
        story.create(pod | {"spec": pod["spec"] | {"schedulingGroup": {"podGroupName": "team"}}})
    story.await_refusal(group, 3)

    story.delete(last)
    story.await_started(3)
