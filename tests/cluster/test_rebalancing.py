"""Running pods that are moved. Each story starts with two pods that talk, and had to take separate nodes."""

import pytest

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.story import CPU, graph, rival, templated, traffic

OPERATOR_FLAGS = ("--rebalance", "--rebalance-after=1s", "--rebalance-moves-per-hour=3600")


@pytest.fixture
def crowded(story):
    story.racks(1, 2, cpu=2)
    story.apply(rival("first", "r0-n0"), rival("second", "r0-n1"))
    return story


def make_room(story):
    story.kubectl("delete", "pods", "first", "second")


def running(story, app):
    """The name and node of its one pod."""
    pods = story.api.items("pods", story.namespace, labelSelector=f"app={app}")
    assert [pod["status"]["phase"] for pod in pods] == ["Running"]
    return pods[0]["metadata"]["name"], pods[0]["spec"]["nodeName"]


def test_an_annotated_deployment_joins_its_peer_once_its_disruption_budget_allows(crowded):
    story, moved = crowded, crowded.graphmap.metric("graphmap_moves_total", result="moved")
    web, db = manifests.deployment("web", 1, CPU), manifests.deployment("db", 1, CPU)
    web["metadata"]["annotations"] = {"graphmap.io/movable": "true", "graphmap.io/bandwidth": "10G"}
    web["spec"]["template"]["spec"]["containers"][0]["env"] = [{"name": "DB_URL", "value": "http://db:80"}]
    service = {"selector": {"app": "db"}, "ports": [{"port": 80}]}
    budget = {"minAvailable": 1, "selector": {"matchLabels": {"app": "web"}}}
    story.apply(
        {"apiVersion": "v1", "kind": "Service", "metadata": {"name": "db"}, "spec": service},
        {"apiVersion": "policy/v1", "kind": "PodDisruptionBudget", "metadata": {"name": "web"}, "spec": budget},
        web,
        db,
    )
    (name, source), peer = wait_for(lambda: running(story, "web")), wait_for(lambda: running(story, "db"))
    assert source != peer[1]

    make_room(story)
    assert f"pod {name} from {source} to {peer[1]}" in story.await_event("MoveRefused")
    wait_for(lambda: story.graphmap.metric("graphmap_node_congestion_ratio", node=peer[1], resource="cpu") == 0.5)
    assert running(story, "web") == (name, source)

    story.kubectl("delete", "poddisruptionbudget", "web")
    wait_for(lambda: running(story, "web")[1] == peer[1], "the replacement to run beside its peer")
    assert running(story, "db") == peer
    assert "expected to fall from 0.400 to 0.000" in story.await_event("Rebalanced")
    assert story.graphmap.metric("graphmap_moves_total", result="moved") == moved + 1


def test_the_place_is_held_through_a_restart_for_a_pod_that_is_slow_to_stop(crowded):
    story = crowded
    parts = templated("a"), templated("b") | {"movable": False}
    story.apply(graph("g", *parts, traffic=[traffic("a", "b", "10G")], movable=True))
    before = story.await_running("g", 2)
    story.cluster.kubelet.linger("g-a-0", story.namespace)

    make_room(story)
    story.await_event("Rebalanced")
    story.graphmap.restart_operator()
    wait_for(lambda: story.plan("g")["a-0"] == before["g-b-0"], "the slot to be on its new node")
    story.await_right_loads()
    story.cluster.kubelet.linger("g-a-0", story.namespace, lingering=False)

    assert story.await_running("g", 2) == dict.fromkeys(before, before["g-b-0"])
    assert story.await_right_loads() == {}
    changes = [item for _, _, item in story.witness.in_order()]
    held = next(n for n, item in enumerate(changes) if "move" in item.get("status", {}).get("placement", {}))
    going = (n for n, item in enumerate(changes) if "deletionTimestamp" in item["metadata"])
    assert held < next(n for n in going if changes[n]["metadata"]["name"] == "g-a-0")
