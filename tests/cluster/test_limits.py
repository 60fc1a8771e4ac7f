"""Graphs at the limits and past them, beside ordinary ones."""

import json
import urllib.error
import urllib.request

from graphmap_operator.extender.server import MAX_BODY_BYTES
from hack.waiting import wait_for
from tests.cluster.story import component, gang, graph, pods, traffic


def call(story, verb, body):
    """Play kube-scheduler's part against our own extender."""
    request = urllib.request.Request(f"http://127.0.0.1:{story.graphmap.extender_port}/{verb}", body)
    try:
        response = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        return response.status, json.load(response)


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
    assert story.await_right_books()


def test_the_extender_refuses_what_it_cannot_vouch_for(story):
    story.racks(1, 2)
    story.apply(gang("g", 1), gang("waits", 3), *pods("g", 1), *pods("waits", 1))
    ((name, node),) = story.await_bound("g", 1).items()
    story.await_reason("waits", "InsufficientResources")

    def bind(pod, uid=None):
        uid = uid or story.api.get("pods", pod, story.namespace)["metadata"]["uid"]
        body = {"PodName": pod, "PodNamespace": story.namespace, "PodUID": uid, "Node": node}
        return call(story, "bind", json.dumps(body).encode())[1]["Error"]

    wait_for(lambda: bind(name) == "", "a repeated bind to succeed")
    assert "gone" in bind(name, uid="of-an-earlier-pod")
    assert "stored placement" in bind("waits-w-0")
    assert story.bindings("waits") == {}

    names = [f"{'n' * 240}-{index}" for index in range(10_000)]
    waiting = story.api.get("pods", "waits-w-0", story.namespace)
    status, answer = call(story, "filter", json.dumps({"Pod": waiting, "Nodes": None, "NodeNames": names}).encode())
    assert (status, answer["NodeNames"], len(answer["FailedAndUnresolvableNodes"])) == (200, [], 10_000)
    for body in (b"{", b"[]", b'{"Pod": null, "NodeNames": []}', b'{"Pod": {}, "NodeNames": null}'):
        status, answer = call(story, "filter", body)
        assert (status, answer["Error"].split(":")[0]) == (400, "malformed filter request")
    status, answer = call(story, "filter", b" " * (MAX_BODY_BYTES + 1))
    assert (status, str(MAX_BODY_BYTES) in answer["Error"]) == (413, True)
