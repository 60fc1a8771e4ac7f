"""The current operator plays the recorded scenario from the start, beside a kube-scheduler configured as released.

Releases that have the same configuration share one run.
"""

import os
from typing import NamedTuple

import pytest

from hack.control_plane import ControlPlane
from hack.fabric.namespace import Namespace
from hack.release import scenario, served
from hack.release.scenario import NAMESPACE
from hack.schedulers import Replica
from tests.promises.releases import assert_kept, by_scheduler_configuration, under_released_scheduler


class Played(NamedTuple):
    releases: list[str]
    cluster: ControlPlane
    replica: Replica
    bind_calls: float


@pytest.fixture(scope="module", params=by_scheduler_configuration(), ids="+".join)
def played(request, new_control_plane, require):
    require("prometheus")
    with new_control_plane() as cluster:
        cluster.install_crds()
        flags = *scenario.FLAGS, *served.measuring(cluster)
        with under_released_scheduler(cluster, request.param[0], *flags) as replica:
            scenario.play(cluster, replica, cluster.add_namespace(NAMESPACE), "Pinned")
            bind_calls = replica.metric("graphmap_extender_duration_seconds_count", verb="bind")
            yield Played(request.param, cluster, replica, bind_calls)
            assert "Traceback" not in replica.operator.output()


def test_pods_are_bound_as_planned_under_the_released_scheduler_configuration(played):
    cluster = played.cluster
    plan = cluster.api.get("workloadgraphs", "serve", NAMESPACE)["status"]["placement"]["pods"]
    assert len(plan) == 9
    assert cluster.bindings(NAMESPACE, labelSelector="graphmap.io/workload=serve") == {
        f"serve-{slot}": node for slot, node in plan.items()
    }
    # The operator bound some of the identical pods itself, without a call from kube-scheduler for each.
    assert 0 < played.bind_calls < len(cluster.bindings(NAMESPACE).keys() - {"unmanaged"})


def test_the_operators_routes_and_metrics(played):
    assert_kept("operator", served.operator(played.replica), played.releases)


def test_labels_annotations_conditions_events_and_the_names_of_template_objects(played):
    assert_kept("objects", served.objects(played.cluster.api, NAMESPACE), played.releases)


def test_the_agents_routes_metrics_and_lease(played, require):
    for name in ("ip", "nsenter", "setpriv"):
        require(name)
    try:
        Namespace().close()
    except OSError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the agent needs a network namespace: {error}")
    assert_kept("agent", served.agent(played.cluster), played.releases)
