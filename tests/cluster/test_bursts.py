"""A cluster so large that pods are nominated to spare kube-scheduler its scan."""

from graphmap_operator.binding.activator import CHEAP_SCAN_NODES
from hack import manifests
from hack.schedulers import Replica
from hack.waiting import wait_for
from tests.cluster.story import Story, gang, pods


def test_untried_pods_are_nominated_only_in_a_large_cluster_and_only_if_not_equivalent(new_control_plane):
    with new_control_plane(controllers=False) as cluster:
        cluster.install_crds()
        with Replica(cluster) as replica, Story(cluster, "default", replica) as story:
            story.racks(CHEAP_SCAN_NODES // 20, 20)
            story.apply(gang("scanned", 4))
            story.await_phase("scanned", "Placed")
            story.await_stillness(1)
            story.apply(*pods("scanned", 4))
            story.await_bound("scanned", 4)
            assert replica.samples("graphmap_api_writes_total", resource="pods") == []
            wait_for(lambda: replica.metric("graphmap_extender_duration_seconds_count", verb="pace") == 4, "4 paces")

            replica.sidecar.freeze()
            cluster.add_nodes([manifests.node("one-too-many")])
            wait_for(
                lambda: "of 1,001" in cluster.api.get("substrates", "default")["status"]["conditions"][0]["message"]
            )
            story.apply(gang("spared", 4), *pods("spared", 4))

            def nominations():
                return {pod["metadata"]["name"]: pod["status"]["nominatedNodeName"] for pod in story.pods("spared")}

            nominated = wait_for(nominations, "every pod to be nominated")
            replica.sidecar.thaw()

            assert nominated == {f"spared-{slot}": node for slot, node in story.plan("spared").items()}
            assert story.await_bound("spared", 4) == nominated

            replica.sidecar.freeze()
            story.apply(gang("alike", 8))
            story.await_phase("alike", "Placed")
            story.apply(*pods("alike", 8))
            story.await_stillness(1)
            replica.sidecar.thaw()
            story.await_bound("alike", 8)
            assert replica.metric("graphmap_api_writes_total", resource="pods") <= 4 + 1, "only the first came alone"
