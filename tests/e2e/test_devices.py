"""Extended resources that a DeviceClass provides.

These tests need the newest Kubernetes. In 1.34 the feature gate DRAExtendedResource is off: the API server drops a
class's `extendedResourceName`, and kube-scheduler makes no claim for a pod that requests that resource.
"""

import pytest

from hack import manifests
from hack.schedulers import Replica
from hack.waiting import wait_for
from tests.cluster.devices import check_that_claims_are_counted, gpu_class, publish
from tests.cluster.story import Story
from tests.cluster.work import INFERRED, TEMPLATE, Work

GPU = "example.com/gpu"


@pytest.fixture
def story(new_control_plane):
    """It has a cluster of its own, because the shared one keeps the Jobs and pods that a test leaves."""
    with new_control_plane() as cluster:
        cluster.install_crds()
        namespace = cluster.add_namespace("devices")
        with (
            Replica(cluster) as replica,
            Story(cluster, namespace, replica) as told,
            gpu_class(told, extendedResourceName=GPU),
        ):
            yield told


@pytest.mark.parametrize("way", [TEMPLATE, INFERRED])
def test_claimed_devices_are_counted_as_the_extended_resource(story, way):
    check_that_claims_are_counted(story, way, GPU)


def test_an_extended_resource_that_a_device_class_provides_is_placed_with_a_claim_for_each_pod(story):
    story.racks(1, 3, cpu=8)
    publish(story, "r0-n1", 4)
    publish(story, "r0-n2", 5)

    work = Work(story, INFERRED, "g", 8, {GPU: "1"}).apply()
    story.apply(manifests.pod("single", {GPU: "1"}, schedulerName="graphmap"))

    assert set(work.await_running()) == {"r0-n1", "r0-n2"}
    assert all("extendedResourceClaimStatus" in pod["status"] for pod in work.pods())
    wait_for(lambda: "single" in story.cluster.bindings(story.namespace), "the pod with no graph")
