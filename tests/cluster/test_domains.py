"""Topology domains and PodGroups in a cluster. A pod fills a node. Other schedulers' kinds have CRDs with no schema."""

import json

import pytest

from hack import manifests
from hack.api import collection_path
from hack.modules import install_crd
from hack.waiting import wait_for
from tests.cluster.story import CPU, RACK

OPERATOR_FLAGS = ("--preemption",)
VOLCANO_GROUP, VOLCANO_JOB = "scheduling.volcano.sh/v1beta1", "batch.volcano.sh/v1alpha1"
TIER_1 = {"mode": "hard", "highestTierAllowed": 1}


@pytest.fixture(scope="module", autouse=True)
def volcano(control_plane):
    crds = []
    for api_version, kind in ((VOLCANO_GROUP, "PodGroup"), (VOLCANO_JOB, "Job")):
        (group, version), plural = api_version.split("/"), f"{kind.lower()}s"
        schema = {"openAPIV3Schema": {"type": "object", "x-kubernetes-preserve-unknown-fields": True}}
        spec = {"group": group, "scope": "Namespaced", "names": {"kind": kind, "plural": plural}}
        spec["versions"] = [{"name": version, "served": True, "storage": True, "schema": schema}]
        crds.append(resource("apiextensions.k8s.io/v1", "CustomResourceDefinition", f"{plural}.{group}", spec))
        install_crd(control_plane, crds[-1])
    yield
    for crd in crds:
        control_plane.api.request("DELETE", f"{collection_path(crd)}/{crd['metadata']['name']}")


@pytest.fixture(autouse=True)
def _without_leftovers(story):
    """Otherwise the operator would infer their graphs again as fast as the cluster is emptied."""
    yield
    for path in (
        f"{VOLCANO_JOB}/namespaces/{story.namespace}/jobs",
        f"{VOLCANO_GROUP}/namespaces/{story.namespace}/podgroups",
    ):
        story.api.request("DELETE", f"/apis/{path}")


def resource(api_version, kind, name, spec, **metadata):
    return {"apiVersion": api_version, "kind": kind, "metadata": {"name": name, **metadata}, "spec": spec}


def with_metadata(item, **metadata):
    return item | {"metadata": item["metadata"] | metadata}


def create(story, item):
    item = with_metadata(item, namespace=story.namespace)
    return json.loads(story.api.request("POST", collection_path(item), item))


def in_pairs(name, pods, **pod_spec):
    return with_metadata(
        manifests.indexed_job(name, pods, CPU, **pod_spec), annotations={"graphmap.io/within": f"{RACK}=2"}
    )


def await_racks(story, graph, count):
    """Returns the rack of each slot, in their order, once that many are bound."""

    def racks():
        pods = [pod for pod in story.api.items("pods", story.namespace) if "deletionTimestamp" not in pod["metadata"]]
        notes = ((pod["metadata"].get("annotations", {}), pod["spec"].get("nodeName")) for pod in pods)
        bound = sorted(
            (own["graphmap.io/slot"], node[:2]) for own, node in notes if own.get("graphmap.io/workload") == graph
        )
        assert len(bound) == count, bound
        return [rack for _, rack in bound]

    return wait_for(racks, f"{count} bound pods of {graph}")


def member(name, group):
    pod = manifests.pod(name, CPU, schedulerName="graphmap")
    return with_metadata(pod, annotations={"scheduling.k8s.io/group-name": group})


def test_a_replacement_waits_for_room_in_its_groups_domain(story):
    story.racks(3, 2)
    domains = [{"label": RACK, "groupSize": 2}]
    components = [{"name": "w", "replicas": 4, "template": manifests.pod_template(CPU)}]
    story.apply(manifests.workload_graph("train", components=components, domains=domains))
    before = story.await_running("train", 4)
    rack = (lost := before["train-w-3"])[:2]
    assert [before[f"train-w-{rank}"][:2] == rack for rank in range(4)] == [False, False, True, True]

    story.kubectl("cordon", lost)
    story.kubectl("delete", "pod", "train-w-3", "--wait=false")
    story.await_reason("train", "InsufficientResources", saying=f"the one where the others are, {rack}, has room for 0")
    story.cluster.add_nodes([manifests.node("spare", {RACK: rack}, CPU)])
    assert story.await_running("train", 4) == before | {"train-w-3": "spare"}


def test_a_preemptor_gets_whole_groups(story):
    story.racks(2, 3)
    story.apply(*(manifests.indexed_job(f"low-{number}", 1, CPU) for number in range(6)))
    wait_for(lambda: len(story.cluster.bindings(story.namespace)) == 6, "the cluster to be full")
    urgent = {
        "apiVersion": "scheduling.k8s.io/v1",
        "kind": "PriorityClass",
        "metadata": {"name": "in-pairs"},
        "value": 9,
    }
    story.apply(urgent, in_pairs("train", 4, priorityClassName="in-pairs"))
    assert await_racks(story, "job-train", 4) in (["r0", "r0", "r1", "r1"], ["r1", "r1", "r0", "r0"])


def test_bare_pods_wait_for_their_group_and_for_each_other(story):
    story.racks(2, 3)
    story.apply(manifests.pod("rival", CPU, nodeName="r0-n0"), member("a", "team"))
    story.await_pod_message("a", "the PodGroup team, which is missing")
    create(
        story, resource(VOLCANO_GROUP, "PodGroup", "team", {"minMember": 3, "queue": "own", "networkTopology": TIER_1})
    )
    story.apply(member("b", "team"))
    story.await_pod_message("b", "its PodGroup team needs 3 pods")
    assert "does not follow the queue own" in story.await_event("NotSupported", "team")

    story.apply(member("c", "team"))
    assert await_racks(story, "podgroup-team", 3) == ["r1"] * 3


def test_a_job_that_has_all_of_a_groups_pods_keeps_its_graph(story):
    story.racks(2, 2)
    job = manifests.indexed_job("train", 2, CPU)
    job["spec"]["template"]["metadata"]["annotations"] = {"scheduling.k8s.io/group-name": "team"}
    story.apply(job)
    wait_for(lambda: len(story.api.items("pods", story.namespace)) == 2, "the pods")
    create(story, resource(VOLCANO_GROUP, "PodGroup", "team", {"minMember": 2, "networkTopology": TIER_1}))
    assert len({*await_racks(story, "job-train", 2)}) == 1
    [graph] = story.api.items("workloadgraphs", story.namespace)
    assert graph["spec"]["within"] == "graphmap.io/tier-1"


def test_a_volcano_job_is_let_in_and_keeps_its_partitions_whole(story):
    """The test does the part of Volcano's controller."""
    story.racks(2, 3)
    task = {"name": "w", "replicas": 4, "template": manifests.pod_template(CPU)}
    task["partitionPolicy"] = {"totalPartitions": 2, "partitionSize": 2, "networkTopology": TIER_1}
    job = create(story, resource(VOLCANO_JOB, "Job", "train", {"schedulerName": "graphmap", "tasks": [task]}))
    owners = [
        {"apiVersion": VOLCANO_JOB, "kind": "Job", "name": "train", "uid": job["metadata"]["uid"], "controller": True}
    ]
    group = create(story, resource(VOLCANO_GROUP, "PodGroup", "train-1", {"minMember": 4}, ownerReferences=owners))
    path = f"{collection_path(group)}/train-1"
    wait_for(
        lambda: json.loads(story.api.request("GET", path))["status"]["phase"] == "Inqueue", "the group to be let in"
    )

    for index in (3, 0, 2, 1):
        labels = {"volcano.sh/job-name": "train", "volcano.sh/task-spec": "w", "volcano.sh/task-index": str(index)}
        create(story, with_metadata(member(f"train-w-{index}", "train-1"), labels=labels, ownerReferences=owners))
    await_racks(story, "volcanojob-train", 4)
    racks = [node[:2] for _, node in sorted(story.cluster.bindings(story.namespace).items())]
    assert racks[0] == racks[1] != racks[2] == racks[3]


def test_a_job_is_told_what_is_not_followed(story):
    story.racks(1, 4)
    loose, shared = manifests.indexed_job("loose", 2, CPU), manifests.indexed_job("shared", 2, CPU)
    loose["spec"]["completionMode"] = "NonIndexed"
    shared["spec"]["template"]["metadata"]["annotations"] = {"gpu-fraction": "0.5"}
    story.apply(loose, shared)
    assert "completionMode: Indexed" in story.await_event("NotAGang", "loose")
    assert "cannot follow gpu-fraction" in story.await_event("NotSupported", "shared")
    story.await_reason("job-shared", "NotSupported")
    wait_for(lambda: [name[:5] for name in story.cluster.bindings(story.namespace)] == ["loose"] * 2, "the others")


def test_decode_joins_the_prefill_pods_that_came_first(story):
    def half(role, replicas):
        made = manifests.deployment(role, replicas, CPU)
        made["spec"]["template"]["metadata"]["labels"]["llm-d.ai/role"] = role
        return with_metadata(made, annotations={"graphmap.io/within": RACK})

    story.racks(2, 4)
    story.apply(*(manifests.pod(f"rival-{node}", CPU, nodeName=f"r0-n{node}") for node in range(2)), half("prefill", 2))
    await_racks(story, "services", 2)
    story.apply(half("decode", 2))
    assert await_racks(story, "services", 4) == ["r1"] * 4
