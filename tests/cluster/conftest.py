"""Stories told to a running GraphMap. One operator serves all the stories of a module, to save its start-up."""

import pytest

from hack.schedulers import Replica
from tests.cluster.story import Story


@pytest.fixture(scope="module")
def shared_graphmap(request, control_plane):
    """A module sets its flags in `OPERATOR_FLAGS`."""
    with Replica(control_plane, getattr(request.module, "OPERATOR_FLAGS", ())) as replica:
        yield replica


@pytest.fixture
def story(shared_graphmap, cluster, namespace):
    with Story(cluster, namespace, shared_graphmap.start()) as told:
        yield told


@pytest.fixture
def bare_story(cluster, namespace):
    """For tests that start their own replicas, and then set `graphmap`."""
    with Story(cluster, namespace, None) as told:
        yield told
