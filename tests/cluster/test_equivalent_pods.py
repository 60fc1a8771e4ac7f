"""Equivalent pods are bound on kube-scheduler's check of one. Each must end where its own check would allow."""

from contextlib import contextmanager

from graphmap_operator.binding.equivalents import BATCH_PODS
from hack.waiting import wait_for
from tests.cluster.story import RACK, gang, pods, rival, templated, volume_on

INDEX = "apps.kubernetes.io/pod-index"


@contextmanager
def all_at_once(story, name):
    """kube-scheduler sees what is applied here only when the graph is placed and all has come to rest."""
    story.graphmap.sidecar.freeze()
    try:
        yield
        story.await_phase(name, "Placed")
        story.await_stillness(1)
    finally:
        story.graphmap.sidecar.thaw()


def checked(story):
    """The pods that kube-scheduler has checked and bound itself."""
    story.await_stillness(1)
    events = story.api.items("events", story.namespace, fieldSelector="reason=Scheduled")
    return {event["involvedObject"]["name"] for event in events}


def shunning(labels):
    term = {"labelSelector": {"matchLabels": labels}, "topologyKey": RACK}
    return {"podAntiAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": [term]}}


def test_a_statefulsets_pods_share_a_verdict_in_batches(story):
    replicas = BATCH_PODS + 8
    story.racks(2, 3, cpu=8)
    with all_at_once(story, "g"):
        story.apply(gang("g", replicas, "1M", templated))
        wait_for(lambda: len(story.pods("g")) == replicas, "all pods to be made")

    assert story.await_running("g", replicas) == {f"g-{slot}": node for slot, node in story.plan("g").items()}
    assert len(checked(story)) == 2
    assert story.await_right_loads()


def test_pods_with_a_claim_are_each_checked(story):
    story.racks(1, 2, cpu=8)
    claim = volume_on(story, ["r0-n0", "r0-n1"])
    with all_at_once(story, "g"):
        story.apply(gang("g", 8, "1M"), *pods("g", 8, **claim))

    assert story.await_bound("g", 8).keys() == checked(story)


def test_no_equivalent_pod_goes_to_a_node_that_kube_scheduler_ruled_out(story):
    story.racks(3, 4)
    with all_at_once(story, "g"):
        story.apply(gang("g", 8, "1M"))
        plan = wait_for(lambda: story.plan("g"), "a plan")
        barred = next(node for node in plan.values() if node[:2] != plan["w-0"][:2])
        story.apply(rival("picky", barred, {}, affinity=shunning({"graphmap.io/workload": "g"})), *pods("g", 8))

    assert barred[:2] not in {node[:2] for node in story.await_bound("g", 8).values()}


def test_a_pod_that_an_anti_affinity_singles_out_is_equivalent_to_no_other(story):
    story.racks(3, 4)
    with all_at_once(story, "g"):
        story.apply(gang("g", 8, "1M"))
        barred = wait_for(lambda: story.plan("g")["w-5"], "a plan")
        story.apply(rival("picky", barred, {}, affinity=shunning({INDEX: "5"})), *pods("g", 8))

    assert story.await_bound("g", 8)["g-w-5"][:2] != barred[:2]


def test_equivalent_pods_that_cannot_be_bound_are_left_to_kube_scheduler_which_says_why(story):
    story.racks(1, 2, cpu=8)
    rule = {"apiGroups": [""], "apiVersions": ["v1"], "operations": ["CREATE"], "resources": ["pods/binding"]}
    ours = {"namespaceSelector": {"matchLabels": {"kubernetes.io/metadata.name": story.namespace}}}
    common = {"apiVersion": "admissionregistration.k8s.io/v1", "metadata": {"name": story.namespace}}
    policy = {
        "matchConstraints": {"resourceRules": [rule], **ours},
        "validations": [{"expression": "object.metadata.name != 'g-w-5'", "message": "not this one"}],
    }
    story.apply(
        common | {"kind": "ValidatingAdmissionPolicy", "spec": policy},
        common
        | {
            "kind": "ValidatingAdmissionPolicyBinding",
            "spec": {"policyName": story.namespace, "validationActions": ["Deny"]},
        },
    )
    story.await_stillness()
    with all_at_once(story, "g"):
        story.apply(gang("g", 8, "1M"), *pods("g", 8))

    story.await_pod_message("g-w-5", "not this one")
    story.await_bound("g", 7)
    story.kubectl("delete", "validatingadmissionpolicybinding,validatingadmissionpolicy", story.namespace)
    story.await_bound("g", 8)
