"""Gangs that wait for nodes, domains or devices: what autoscalers see of them, and what their users are told."""

import pytest

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.devices import DRIVER, check_that_claims_are_counted, gpu_class
from tests.cluster.story import DISK, HOSTNAME, RACK, disk_in_use_on, gang, rival, templated, volume_on
from tests.cluster.work import INFERRED, TEMPLATE, WRITTEN, Work, ever_bound

GPU, REQUIRED = "nvidia.com/gpu", "requiredDuringSchedulingIgnoredDuringExecution"


def node(name, rack="r0", cpu=1, taints=(), **allocatable):
    return manifests.node(name, {RACK: rack}, {"cpu": str(cpu), **allocatable}, taints=list(taints))


def plans_of(story, name):
    versions = (each for each in story.witness.versions("workloadgraphs") if each["metadata"]["name"] == name)
    return {
        tuple(sorted(each["status"]["placement"]["pods"].items()))
        for each in versions
        if "placement" in each.get("status", {})
    }


@pytest.mark.parametrize("way", [TEMPLATE, INFERRED])
def test_a_gang_whose_pool_is_scaled_to_zero_has_pods_for_the_autoscaler_and_starts_whole(story, way):
    story.racks(1, 1)
    work = Work(story, way, "train", 2, {GPU: "8"}).apply()
    work.await_waiting("InsufficientResources", saying=f"8 {GPU}, which no node has")

    story.cluster.add_nodes([node("gpu-0", **{GPU: "8"})])
    story.await_stillness(1)
    assert ever_bound(story, "train") == set()

    story.cluster.add_nodes([node("gpu-1", **{GPU: "8"})])
    assert work.await_running() == ["gpu-0", "gpu-1"]


def test_an_edit_that_waits_has_its_new_pods_and_binds_none_until_all_fit(story):
    story.racks(1, 3)
    story.apply(gang("g", 2, make=templated))
    before = story.await_running("g", 2)
    story.apply(gang("g", 4, make=templated))

    wait_for(lambda: len(story.pods("g")) == 4, "the new pods")
    story.await_reason("g", "InsufficientResources", saying="the edit waits")
    story.await_stillness(1)
    assert story.bindings("g") == before

    story.cluster.add_nodes([node("more")])
    assert before.items() <= story.await_running("g", 4).items()


@pytest.mark.parametrize("obstacle", ["spread", "volume", "disk"])
def test_a_pod_that_needs_a_new_node_keeps_no_nomination(story, obstacle):
    story.racks(2, 2)
    story.apply(rival("a", "r1-n0"), rival("b", "r1-n1"))
    if obstacle == "spread":
        spread = {"maxSkew": 1, "topologyKey": RACK, "whenUnsatisfiable": "DoNotSchedule"}
        spec = {"topologySpreadConstraints": [spread | {"labelSelector": {"matchLabels": {"app": "g"}}}]}
    elif obstacle == "volume":
        spec = volume_on(story, ["r1-n0", "new"])
    else:
        story.apply(*disk_in_use_on("r0-n0", "r0-n1"))
        spec = DISK
    work = Work(story, WRITTEN, "g", 2 if obstacle == "spread" else 1, **spec)
    story.apply(work.job)  # First, so that its pods are declined, and then have to be nominated.
    story.await_stillness(1)
    work.apply()

    story.await_reason(
        "g", {"spread": "NoEligibleNodes", "volume": "InsufficientResources", "disk": "Unschedulable"}[obstacle]
    )
    assert not any("nodeName" in pod["spec"] or "nominatedNodeName" in pod["status"] for pod in work.pods())

    story.cluster.add_nodes([node("new", "r1")])
    assert "new" in work.await_running()


def test_a_toleration_and_a_selector_that_admission_adds_count(story):
    taint = {"key": GPU, "value": "present", "effect": "NoSchedule"}
    story.racks(1, 1, cpu=8)
    story.cluster.add_nodes(node(f"gpu-{i}", "gpus", taints=[taint], **{GPU: "1"}) for i in range(2))
    scheduling = {"tolerations": [{"key": GPU, "operator": "Exists"}], "nodeSelector": {RACK: "gpus"}}
    runtime = {"apiVersion": "node.k8s.io/v1", "kind": "RuntimeClass", "metadata": {"name": "gpu"}, "handler": "gpu"}
    story.apply(runtime | {"scheduling": scheduling})

    plain = Work(story, TEMPLATE, "plain", 2, {GPU: "1"}).apply()
    admitted = Work(story, TEMPLATE, "admitted", 2, {GPU: "1"}, runtimeClassName="gpu").apply()

    plain.await_waiting(
        "InsufficientResources", saying=f"2 node(s) with the untolerated taint {GPU}=present:NoSchedule"
    )
    assert admitted.await_running() == ["gpu-0", "gpu-1"]


@pytest.mark.parametrize(
    ("way", "label", "rule"),
    [
        (TEMPLATE, RACK, "affinity"),
        (WRITTEN, HOSTNAME, "affinity"),
        (INFERRED, RACK, "within"),
        (WRITTEN, RACK, "within"),
    ],
)
def test_a_gang_is_planned_into_the_one_domain_that_holds_it(story, way, label, rule):
    small = [node(f"small-{i}", f"small-{i // 2}") for i in range(6)]
    large = [node(f"large-{i}", "large") for i in range(3)] if label == RACK else [node("large-0", "large", cpu=3)]
    story.cluster.add_nodes(small + large)
    story.substrate(nodeBandwidth="25G")  # The network knows nothing of the racks.
    term = {"topologyKey": label, "labelSelector": {"matchLabels": {"app": "g"}}}
    rules = {"within": label} if rule == "within" else {"affinity": {"podAffinity": {REQUIRED: [term]}}}

    work = Work(story, way, "g", 3, **rules).apply()

    assert {name.split("-")[0] for name in work.await_running()} == {"large"}
    assert len(ever_bound(story, "g")) == 3
    Work(story, INFERRED, "next", 3, within=RACK).apply().await_waiting(
        "InsufficientResources", saying=f"3 of its pods must share a {RACK}; the best of 4, small-0, has room for 2"
    )


@pytest.mark.parametrize("way", [TEMPLATE, INFERRED])
def test_claimed_devices_are_counted(story, way):
    """`tests/e2e/test_devices.py` has the class that names an extended resource."""
    with gpu_class(story):
        check_that_claims_are_counted(story, way, f"deviceclass.resource.kubernetes.io/{DRIVER}")
