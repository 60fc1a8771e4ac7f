"""One control plane, the six job controllers and one operator serve all the end-to-end tests."""

import pytest

from hack import controllers
from hack.programs import CONTROLLERS
from hack.schedulers import Replica
from hack.waiting import wait_for

pytest.register_assert_rewrite("tests.e2e.story", *(f"tests.e2e.nodes.{x}" for x in ("machine", "shop", "story")))

from tests.e2e.story import RACK_SIZE, RACKS, JobStory  # noqa: E402


@pytest.fixture(scope="session")
def control_plane(require, new_control_plane):
    """It replaces the one that other tests share, because the webhooks act on every pod."""
    for name in (*CONTROLLERS, "go", "ip", "unshare"):
        require(name)
    with new_control_plane(
        ["--runtime-config=scheduling.k8s.io/v1beta1=true"], feature_gates=["GenericWorkload"]
    ) as cluster:
        cluster.install_crds()
        yield cluster


@pytest.fixture(scope="session")
def shared_graphmap(control_plane):
    controllers.start_controllers(
        control_plane,
        [
            controllers.JOBSET,
            controllers.LEADER_WORKER_SET,
            controllers.TRAINING_OPERATOR,
            controllers.KUEUE,
            controllers.KUBERAY,
            controllers.MPI_OPERATOR,
        ],
    )
    with Replica(control_plane) as replica:
        yield replica


@pytest.fixture
def cluster(control_plane):
    """The usual one would delete the webhooks' Services. Here a story deletes its objects, and their pods follow."""
    yield control_plane
    api = control_plane.api
    wait_for(lambda: not api.items("pods"), "the pods to go")
    for graph in api.items("workloadgraphs"):
        api.delete_all("workloadgraphs", graph["metadata"]["namespace"])
    api.delete_all("nodes")


@pytest.fixture
def story(shared_graphmap, cluster, namespace):
    with JobStory(cluster, namespace, shared_graphmap) as told:
        told.racks(RACKS, RACK_SIZE)
        yield told
