"""Graphs at the limits and past them, beside ordinary ones."""

import json

from hack.waiting import wait_for
from tests.cluster.story import component, gang, graph, pods, traffic


def test_1024_pods_all_to_all_stay_far_below_etcds_limit_and_hold_nobody_up(story):
    story.leaf_spine(8, 4, cpu=70, spines=4, routing="Pinned")

    story.apply(gang("huge", 1024, "10000"), gang("hopeless", 1024, "1G"), gang("later", 2), *pods("later", 2))

    story.await_running("later", 2)
    elsewhere = story.cluster.add_namespace(f"{story.namespace}-other")
    story.cluster.apply(
        gang("exact", 2) | {"spec": gang("exact", 2)["spec"] | {"oracle": "exact"}}, namespace=elsewhere
    )
    wait_for(lambda: story.api.get("workloadgraphs", "exact", elsewhere)["status"]["placement"])
    story.await_phase("huge", "Placed")
    story.await_reason("hopeless", "InsufficientBandwidth")
    status = story.status("huge")
    assert len(status["placement"]["pods"]) == 1024
    assert status["placement"]["paths"]
    placed = (each["metadata"]["name"] for each in story.witness.versions("workloadgraphs") if "status" in each)
    assert next(placed) == "later", "the small one did not wait for those before it"
    assert len(json.dumps(status)) < 100_000, "etcd takes 1.5 MiB"


def test_a_graph_with_the_most_components_and_entries_is_placed(story):
    story.racks(2, 4, cpu=40)
    parts = [component(f"c{index}") for index in range(256)]
    entries = [traffic(f"c{a}", f"c{(a + step) % 256}", "1M") for a in range(256) for step in range(1, 9)]
    story.apply(graph("g", *parts, traffic=entries))

    story.await_phase("g", "Placed")
    assert story.await_right_loads()
