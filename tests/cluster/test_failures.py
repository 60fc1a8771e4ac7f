"""GraphMap's own failures, and the API server's. Each story also checks that no pod was bound outside a stored plan."""

import pytest

from hack.waiting import wait_for
from tests.cluster.story import controller, gang, graph, pods, rival, templated


def exported(graphmap):
    names = (
        "graphmap_link_load_bytes_per_second",
        "graphmap_node_load",
        "graphmap_workload_link_load_bytes_per_second",
    )
    return {(name, *each.labels.values()): each.value for name in names for each in graphmap.samples(name)}


def test_after_a_restart_the_ledger_is_the_same_and_no_pod_moves(story):
    story.leaf_spine(2, 3, cpu=2, routing="Pinned")
    story.apply(gang("run", 5, make=templated), gang("reserved", 3), gang("web", 2), controller("Deployment", "web", 3))
    story.await_running("run", 5)
    story.await_running("web", 3)
    story.apply(gang("run", 5, "30G", templated))
    story.await_reason("run", "InsufficientBandwidth")
    story.await_right_loads()
    before = (
        exported(story.graphmap),
        story.cluster.bindings(),
        [story.status(name)["placement"] for name in ("run", "web")],
    )

    assert story.graphmap.operator.stop() == 0
    story.graphmap.start()

    assert exported(story.graphmap) == before[0], "the metrics are complete as soon as the operator is ready"
    story.await_stillness()
    assert (story.cluster.bindings(), [story.status(name)["placement"] for name in ("run", "web")]) == before[1:]


def test_what_is_deleted_while_the_api_server_restarts_and_the_watches_expire_does_not_leak(story):
    story.racks(2, 3)
    story.apply(gang("gone", 2), *pods("gone", 2), gang("stays", 2), *pods("stays", 2))
    story.await_running("gone", 2)
    used = {*story.await_running("stays", 2).values(), *story.bindings("gone").values()}
    taken, removed = {node["metadata"]["name"] for node in story.api.items("nodes")} - used
    story.apply(rival("other", taken))
    story.await_right_loads()

    # A new API server has no history, so the watches that the operator resumes get a 410.
    story.graphmap.operator.freeze()
    story.cluster.restart_api_server()
    story.kubectl("delete", "workloadgraph/gone", f"node/{removed}")
    story.kubectl("delete", "pods", "gone-w-0", "gone-w-1", "other", "--force")
    story.cluster.restart_api_server()
    story.graphmap.operator.thaw()

    assert list(story.await_right_loads().values()) in ([1e9] * 2, [1e9] * 4)
    story.apply(gang("new", 3), *pods("new", 3))
    story.await_bound("new", 3)
    assert story.graphmap.operator.running


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("placement", {"generation": 1, "placedAt": "2026-01-01T00:00:00Z", "components": [], "pods": {"x-0": "a"}}),
        ("waitingSince", "0000-01-01T00:00:00Z"),
    ],
)
def test_a_status_that_cannot_be_read_says_so_and_no_finished_job_runs_again(story, field, value):
    story.racks(1, 2)
    story.apply(graph("g", templated("w", 2, restartPolicy="Never")))
    ran = story.await_running("g", 2)
    story.finish("g")
    story.await_reason("g", "Finished")
    wait_for(lambda: story.status("g")["jobs"][0]["state"] == "Complete")

    story.graphmap.operator.kill()
    story.kubectl("delete", "job", "g-w")
    story.api.patch("workloadgraphs/status", "g", {"status": {field: value}}, story.namespace)
    story.graphmap.restart_operator()

    told = story.await_reason("g", "UnreadableStatus", kind="StatusReadable", saying=f"status.{field}")
    assert story.await_event("UnreadableStatus", "g") == told
    story.await_stillness()
    assert (story.status("g")["phase"], story.api.items("jobs", story.namespace)) == ("Finished", [])
    assert {pod["metadata"]["name"] for pod in story.witness.versions("pods")} == ran.keys()

    story.kubectl("patch", "workloadgraph/g", "--type=merge", '--patch={"spec": {"duration": "1h"}}')
    wait_for(lambda: "StatusReadable" not in str(story.status("g")), "the edit to clear the condition")
