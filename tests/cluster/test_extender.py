"""The extender's process and its verbs. Where a test makes the calls itself, it has stopped kube-scheduler."""

import json
import os
import signal
import socket
import urllib.error
import urllib.request

import pytest

from graphmap_operator.extender.server import MAX_BODY_BYTES
from hack.waiting import wait_for
from tests.cluster.story import component, gang, graph, pods

NODES = ["r0-n0", "r0-n1", "r0-n2"]


def call(story, verb, body):
    data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
    request = urllib.request.Request(f"http://127.0.0.1:{story.graphmap.extender_port}/{verb}", data)
    try:
        response = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        return response.status, json.load(response)


def ask(story, name, verb="filter", offered=NODES):
    """The nodes that pass, or else the reason."""
    pod = story.api.get("pods", name, story.namespace)
    status, answer = call(story, verb, {"Pod": pod, "Nodes": None, "NodeNames": offered})
    assert status == 200
    reasons = answer.get("FailedAndUnresolvableNodes", {})
    assert answer["NodeNames"] or list(reasons) == offered
    return answer["NodeNames"] or reasons[offered[0]]


def bind(story, name, node, uid=None):
    uid = uid or story.api.get("pods", name, story.namespace)["metadata"]["uid"]
    _, answer = call(story, "bind", {"PodName": name, "PodNamespace": story.namespace, "PodUID": uid, "Node": node})
    return answer["Error"]


def test_filter_answers_while_the_operator_cannot(story):
    story.graphmap.sidecar.kill()
    story.racks(1, 3)
    (unindexed,) = pods("g", [2])
    del unindexed["metadata"]["labels"]["apps.kubernetes.io/pod-index"]
    story.apply(gang("g", 3), gang("waits", 4), *pods("g", 1), *pods("waits", 1))
    story.await_reason("waits", "InsufficientResources")
    story.await_phase("g", "Placed")
    plan = story.plan("g")
    wait_for(lambda: ask(story, "g-w-0") == [plan["w-0"]], "the extender to know the plan")

    story.graphmap.operator.freeze()
    try:
        story.apply(*pods("g", [1]), unindexed, *pods("g", 1, part="typo"))
        assert ask(story, "g-w-0") == [plan["w-0"]]
        assert ask(story, "g-w-1") == [plan["w-1"]], "its index picks a vacant slot"
        assert "waiting for a place in WorkloadGraph g" in ask(story, "g-w-2"), "only the operator can seat it"
        assert "waiting for a place in WorkloadGraph waits" in ask(story, "waits-w-0")
        assert "has no component typo" in ask(story, "g-typo-0")
    finally:
        story.graphmap.operator.thaw()

    assert bind(story, "g-w-1", plan["w-1"]) == ""
    wait_for(
        lambda: story.api.get("pods", "g-w-2", story.namespace)["status"]["nominatedNodeName"] == plan["w-2"],
        "the pod that was declined to be woken",
    )
    assert story.graphmap.metric("graphmap_extender_duration_seconds_count", verb="filter") >= 6


def test_bind_refuses_a_node_that_filter_gave_to_a_pod_too_large_for_its_slot(story):
    story.graphmap.sidecar.kill()
    story.racks(1, 3)
    story.apply(gang("g", 2), *pods("g", 1))
    wait_for(lambda: ask(story, "g-w-0") == [story.plan("g")["w-0"]], "the extender to know the plan")

    story.graphmap.operator.freeze()
    try:
        story.apply(*pods("g", [1], {"cpu": "2"}))
        (node,) = ask(story, "g-w-1")
    finally:
        story.graphmap.operator.thaw()

    assert "stored placement" in bind(story, "g-w-1", node)
    assert story.bindings("g") == {}


def test_pace_lets_every_node_pass(story):
    story.graphmap.sidecar.kill()
    story.apply(*pods("nowhere", 2))

    assert ask(story, "nowhere-w-0", "pace") == NODES


def test_bind_refuses_what_it_cannot_vouch_for(story):
    story.racks(1, 2)
    story.apply(gang("g", 1), gang("waits", 3), *pods("g", 1), *pods("waits", 1))
    ((name, node),) = story.await_bound("g", 1).items()
    story.await_reason("waits", "InsufficientResources")

    wait_for(lambda: bind(story, name, node) == "", "a repeated bind to succeed")
    assert "gone" in bind(story, name, node, uid="of-an-earlier-pod")
    assert "stored placement" in bind(story, "waits-w-0", node)
    assert story.bindings("waits") == {}
    assert "waiting for a place" in ask(story, "waits-w-0", offered=[f"{'n' * 240}-{n}" for n in range(10_000)])


@pytest.mark.parametrize(
    ("verb", "body", "status", "saying"),
    [
        ("filter", b"{", 400, "malformed filter request"),
        ("filter", b"[]", 400, "malformed filter request"),
        ("filter", b'{"Pod": null, "NodeNames": []}', 400, "malformed filter request"),
        ("filter", b'{"Pod": {}, "NodeNames": null}', 400, "nodeCacheCapable"),
        ("pace", b"{}", 400, "malformed pace request: KeyError: 'NodeNames'"),
        ("bind", b'{"PodName": "a"}', 400, "malformed bind request: KeyError: 'PodNamespace'"),
        pytest.param("filter", b" " * (MAX_BODY_BYTES + 1), 413, str(MAX_BODY_BYTES), id="too large"),
        ("filter", None, 405, "only POST"),
        ("prioritize", b"{}", 404, "filter, pace, bind"),
    ],
)
def test_a_bad_call_is_told_what_is_wrong(story, verb, body, status, saying):
    answered, answer = call(story, verb, body)

    assert answered == status
    assert saying in answer["Error"]


def test_a_waiting_pod_hears_when_its_reason_changes(story):
    story.racks(1, 1)
    story.apply(*pods("g", 1))
    story.await_pod_message("g-w-0", "WorkloadGraph g does not exist")

    story.apply(graph("g", component("w", 2)))
    story.await_pod_message("g-w-0", "waiting for a place in WorkloadGraph g")
    story.kubectl("delete", "workloadgraph/g")
    story.await_pod_message("g-w-0", "WorkloadGraph g does not exist")
    story.await_stillness()


def test_the_extender_ends_with_the_operator(story):
    def port_is_free():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", story.graphmap.extender_port)) != 0

    assert not port_is_free()
    os.kill(story.graphmap.operator.pid, signal.SIGKILL)

    wait_for(port_is_free, "the extender to end")
    wait_for(lambda: not story.graphmap.operator.running, "the operator to be gone")


def test_the_operator_ends_with_the_extender_so_that_both_are_restarted(story):
    operator = story.graphmap.operator
    (extender,) = operator.children()
    os.kill(extender, signal.SIGKILL)

    wait_for(lambda: not operator.running, "the operator to end")
    assert "error: the extender's process has ended" in operator.tail()
    assert operator.stop() != 0
