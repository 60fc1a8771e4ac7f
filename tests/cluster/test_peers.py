"""Traffic that a real Prometheus has measured to another namespace, and to another scheduler's pods."""

from hack import manifests
from hack.schedulers import Replica
from hack.waiting import wait_for
from tests.cluster.story import rival
from tests.measured.recorded import recorded, sent, steady

REBALANCING = ("--rebalance", "--rebalance-after=1s", "--rebalance-moves-per-hour=3600")


def test_a_pod_is_placed_beside_its_peer_and_follows_it(bare_story, require, tmp_path):
    story, data = bare_story, bare_story.cluster.add_namespace("data")
    series = [sent(f"Deployment/{story.namespace}/web", "Pod/data/db", steady(5e9))]

    def nodes_of_web():
        pods = story.api.items("pods", story.namespace, labelSelector="app=web")
        return [pod["spec"].get("nodeName") for pod in pods]

    story.racks(3, 1, cpu=2)
    story.cluster.apply(rival("db", "r2-n0"), namespace=data)
    with (
        recorded(require, tmp_path, series) as port,
        Replica(story.cluster, (*REBALANCING, f"--prometheus-url=http://127.0.0.1:{port}")) as replica,
    ):
        story.graphmap = replica.start()
        story.kubectl("wait", "substrate/default", "--for=condition=TrafficMeasured", "--timeout=120s")
        web = manifests.deployment("web", 1, {"cpu": "1"}, schedulerName="graphmap")
        web["metadata"]["annotations"] = {"graphmap.io/movable": "true"}
        story.apply(web)
        assert wait_for(lambda: list(filter(None, nodes_of_web())), "web to be bound") == ["r2-n0"]
        assert not story.api.items("events", story.namespace, fieldSelector="reason=Rebalanced")

        story.cluster.kubectl("delete", "pod", "db", "--namespace", data)
        story.cluster.apply(rival("db", "r1-n0"), namespace=data)
        assert "from r2-n0 to r1-n0" in story.await_event("Rebalanced")
        wait_for(lambda: nodes_of_web() == ["r1-n0"], "the replacement to run")
