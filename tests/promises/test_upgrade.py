"""The current operator takes over the objects that a release stored. `hack/release/scenario.py` describes them.

The cluster has no controllers, so nothing but the operator and its kube-scheduler can change an object.
"""

import time

import pytest

from hack.release import scenario, stored
from hack.waiting import wait_for
from tests.cluster.audit import Witness
from tests.promises.releases import RELEASES, recorded, under_released_scheduler

# A record keeps its timestamps and so grows old. Its age must not make the operator hold room for a waiting graph.
FLAGS = ("--starvation-timeout=36500d",)
QUIET_SECONDS = 2
"""Longer than the operator delays a status write."""


@pytest.fixture(scope="module")
def bare_control_plane(new_control_plane):
    with new_control_plane(controllers=False) as cluster:
        cluster.install_crds()
        cluster.add_namespace(scenario.NAMESPACE)
        yield cluster


@pytest.fixture
def bare_cluster(bare_control_plane):
    yield bare_control_plane
    api = bare_control_plane.api
    for pod in api.items("pods", scenario.NAMESPACE):  # There is no Job controller to remove its finalizer.
        api.patch("pods", pod["metadata"]["name"], {"metadata": {"finalizers": None}}, scenario.NAMESPACE)
    for resource, items in stored.objects(api, scenario.NAMESPACE).items():
        for metadata in (item["metadata"] for item in items):
            at_once = {"gracePeriodSeconds": 0, "propagationPolicy": "Background"}
            api.delete(resource, metadata["name"], metadata.get("namespace"), **at_once)


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("routing", ["ecmp", "pinned"])
def test_the_operator_changes_nothing_and_then_keeps_working(bare_cluster, release, routing):
    saved = recorded(release, routing)
    api, namespace = bare_cluster.api, saved["namespace"]
    stored.restore(api, saved)
    before = stored.objects(api, namespace)

    with under_released_scheduler(bare_cluster, release, *FLAGS, *saved.get("flags", ())) as replica:
        assert stored.loads(replica) == pytest.approx(saved["loads"])
        await_quiet(api, namespace)
        after = stored.objects(api, namespace)
        assert protected(after) == protected(before)
        assert conditions(before) <= conditions(after)
        assert job_entries(before).items() <= job_entries(after).items()
        assert stored.loads(replica) == pytest.approx(saved["loads"])

        check_that_it_keeps_working(bare_cluster, namespace, before)
        assert "Traceback" not in replica.operator.output()


def await_quiet(api, namespace):
    witness = Witness(api, namespace)
    try:
        wait_for(lambda: time.monotonic() - witness.last_change > QUIET_SECONDS, "the writes to stop", 60)
    finally:
        witness.stop()


def protected(objects):
    """What must not change. Most objects are compared whole, with their resource version, so any write shows."""
    kept = {}
    for resource, items in objects.items():
        for item in items:
            metadata, part = item["metadata"], item
            if resource in ("substrates", "workloadgraphs"):
                fields = "phase", "bound", "whole", "placement", "nomination"
                status = {field: item["status"].get(field) for field in fields}
                part = metadata | {"resourceVersion": None}, item["spec"], status
            elif resource == "pods" and "nodeName" not in item["spec"]:  # kube-scheduler says again why it waits.
                part = metadata["uid"], metadata["labels"], item["spec"]
            kept[f"{resource}/{metadata['name']}"] = part
    return kept


def conditions(objects):
    return {
        (item["metadata"]["name"], each["type"], each["status"], each["reason"])
        for item in objects["substrates"] + objects["workloadgraphs"]
        for each in item["status"]["conditions"]
    }


def job_entries(objects):
    """0.1.0 stored none, so the operator may add them."""
    return {
        (item["metadata"]["name"], each["component"]): each
        for item in objects["workloadgraphs"]
        for each in item["status"].get("jobs", ())
    }


def check_that_it_keeps_working(cluster, namespace, before):
    api = cluster.api
    placements = {each["metadata"]["name"]: each["status"].get("placement") for each in before["workloadgraphs"]}

    def await_node(pod):
        return wait_for(lambda: cluster.bindings(namespace)[pod], f"{pod} to be bound")

    def replace(pod, graph, slot):
        """As a StatefulSet does."""
        old = api.get("pods", pod, namespace)
        metadata = {field: old["metadata"][field] for field in ("name", "labels", "ownerReferences")}
        api.delete("pods", pod, namespace, gracePeriodSeconds=0)
        api.create("pods", {"metadata": metadata, "spec": old["spec"] | {"nodeName": None}}, namespace)
        assert await_node(pod) == placements[graph]["pods"][slot]
        new = api.get("pods", pod, namespace)
        for annotation in ("graphmap.io/slot", "graphmap.io/placement"):
            assert new["metadata"]["annotations"][annotation] == old["metadata"]["annotations"][annotation]

    # A finished Job is cleaned up. The last lines check that its end is still known, and it is not run again.
    api.delete("jobs", "done-w", namespace, propagationPolicy="Background")

    replace("serve-worker-3", "serve", "worker-3")
    if "services" in placements:
        replace("db-0", "services", "db-0")

    # The pod for the reserved slot arrives.
    api.create("pods", scenario.member("spare", 2), namespace)
    assert await_node("spare-w-2") == placements["spare"]["pods"]["w-2"]

    # The GPU that a graph waits for becomes free.
    api.delete("pods", "unmanaged", namespace, gracePeriodSeconds=0)
    assert [await_node(f"waiting-w-{index}") for index in range(2)] == ["node-7", "node-7"]

    # The victim's pod ends. The victim has waited longer, but the room is held for the preemptor.
    if "preemptor" in placements:
        api.delete("pods", "victim-w-0", namespace, gracePeriodSeconds=0)
        assert await_node("preemptor-w-0") == "node-6"

    for name in placements.keys() - {"waiting", "preemptor"}:
        assert api.get("workloadgraphs", name, namespace)["status"].get("placement") == placements[name]
    after = stored.objects(api, namespace)
    assert job_entries(after)["done", "w"]["state"] == "Complete"
    assert "done-w" not in [job["metadata"]["name"] for job in after["jobs"]]
