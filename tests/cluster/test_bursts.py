"""A cluster so large that every pod is nominated. It has a control plane of its own, without controllers."""

from graphmap_operator.scheduling.waker import CHEAP_SCAN_NODES
from hack import manifests
from hack.schedulers import Replica
from hack.waiting import wait_for
from tests.cluster.story import Story, gang, pods


def test_pods_are_nominated_before_kube_scheduler_has_tried_them_only_in_a_large_cluster(new_control_plane):
    with new_control_plane(controllers=False) as cluster:
        cluster.install_crds()
        with Replica(cluster) as replica, Story(cluster, "default", replica) as story:
            story.racks(CHEAP_SCAN_NODES // 20, 20)
            story.apply(gang("scanned", 8))
            story.await_phase("scanned", "Placed")
            story.await_stillness(1)
            story.apply(*pods("scanned", 8))
            story.await_bound("scanned", 8)
            assert replica.samples("graphmap_api_writes_total", resource="pods") == []
            wait_for(lambda: replica.metric("graphmap_extender_duration_seconds_count", verb="pace") == 8, "8 paces")

            replica.sidecar.freeze()
            cluster.add_nodes([manifests.node("one-too-many")])
            wait_for(
                lambda: "of 1,001" in cluster.api.get("substrates", "default")["status"]["conditions"][0]["message"]
            )
            story.apply(gang("spared", 8), *pods("spared", 8))

            def nominations():
                return {pod["metadata"]["name"]: pod["status"]["nominatedNodeName"] for pod in story.pods("spared")}

            nominated = wait_for(nominations, "every pod to be nominated")
            replica.sidecar.thaw()

            assert nominated == {f"spared-{slot}": node for slot, node in story.plan("spared").items()}
            assert story.await_bound("spared", 8) == nominated
