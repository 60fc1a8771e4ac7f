"""Nodes that fail, fill up or turn out to be unfit, and rivals for their room."""

import pytest

from graphmap.spec.names import BANDWIDTH_LABELS, INSTANCE_TYPE_LABEL
from hack import manifests
from hack.waiting import wait_for
from tests.cluster.story import (
    DISK,
    HOSTNAME,
    RACK,
    component,
    controller,
    disk_in_use_on,
    gang,
    graph,
    pods,
    rival,
    templated,
    volume_on,
)

ZONE = "topology.kubernetes.io/zone"
REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution"


def container(name, **resources):
    return {"name": name, "image": manifests.PAUSE_IMAGE, "resources": resources}


THREE_CPUS = {
    "sidecar": {"initContainers": [container("side", requests={"cpu": "2"}) | {"restartPolicy": "Always"}]},
    "init": {"initContainers": [container("init", requests={"cpu": "3"})]},
    "overhead": {"runtimeClassName": "heavy"},
    "limits": {"containers": [container("main", limits={"cpu": "3"})]},
}


@pytest.mark.parametrize("way", THREE_CPUS)
def test_every_way_of_requesting_counts(story, way):
    story.racks(1, 3, cpu=5)
    heavy = {"apiVersion": "node.k8s.io/v1", "kind": "RuntimeClass", "metadata": {"name": "heavy"}, "handler": "heavy"}
    story.apply(heavy | {"overhead": {"podFixed": {"cpu": "2"}}})
    story.apply(rival("other", "r0-n0", **THREE_CPUS[way]))
    wait_for(lambda: story.graphmap.metric("graphmap_node_load", node="r0-n0", resource="cpu") == 3)

    story.apply(gang("g", 2, make=templated, **THREE_CPUS[way]))

    assert sorted(story.await_running("g", 2).values()) == ["r0-n1", "r0-n2"]
    assert [each.value for each in story.graphmap.samples("graphmap_node_load", resource="cpu")] == [3, 3, 3]


def test_a_node_with_one_pod_slot_left_takes_one_pod(story):
    story.racks(1, 2, cpu=8, allocatable={"pods": "2"})
    story.apply(rival("a", "r0-n0"), rival("b", "r0-n1"))
    story.await_right_loads()

    story.apply(gang("three", 3, make=templated), gang("two", 2, make=templated))

    assert sorted(story.await_running("two", 2).values()) == ["r0-n0", "r0-n1"]
    story.await_reason("three", "InsufficientResources")


def test_a_graph_waits_for_the_stock_schedulers_pod_to_end(story, stock_scheduler):
    story.racks(1, 1)
    story.apply(manifests.pod("other", {"cpu": "1"}))
    wait_for(lambda: story.cluster.bindings(story.namespace))
    story.await_right_loads()
    story.apply(gang("g", 1), *pods("g", 1))
    story.await_reason("g", "InsufficientResources", saying="there is room for 0")

    story.cluster.kubelet.finish("other", story.namespace)

    story.await_running("g", 1)


def with_host_port(pod):
    pod["spec"]["containers"][0]["ports"] = [{"containerPort": 80, "hostPort": 8080}]
    return pod


@pytest.mark.parametrize("obstacle", ["rival", "taint", "anti-affinity", "host port", "volume", "disk"])
def test_only_the_unbound_part_is_planned_again_when_its_node_is_ruled_out(story, obstacle):
    story.racks(4, 1)
    story.apply(gang("g", 2), *pods("g", 1))
    first = story.await_bound("g", 1)
    planned = story.plan("g")["w-1"]
    (second,) = pods("g", [1])
    stranger = rival("stranger", planned, {})

    if obstacle == "rival":
        story.apply(rival("stranger", planned))
    elif obstacle == "taint":
        story.kubectl("taint", "node", planned, "broken:NoSchedule")
    elif obstacle == "anti-affinity":
        stranger["metadata"]["labels"] = {"app": "loud"}
        term = {"topologyKey": RACK, "labelSelector": {"matchLabels": {"app": "loud"}}}
        second["spec"]["affinity"] = {"podAntiAffinity": {REQUIRED: [term]}}
        story.apply(stranger)
    elif obstacle == "host port":
        story.apply(with_host_port(stranger))
        with_host_port(second)
    elif obstacle == "disk":
        story.apply(*disk_in_use_on(planned))
        second["spec"] |= DISK
    else:
        second["spec"] |= volume_on(story, [f"r{rack}-n0" for rack in range(4) if f"r{rack}-n0" != planned])
    story.apply(second)

    bindings = story.await_running("g", 2)
    assert bindings["g-w-1"] != planned
    assert first.items() <= bindings.items()
    plans = [each.get("status", {}).get("placement", {}) for each in story.witness.versions("workloadgraphs")]
    assert len({each["pods"]["w-1"] for each in plans if each}) == 2, "it was moved once"


def test_it_waits_with_the_reason_only_while_no_placement_exists(story):
    story.racks(1, 3)
    story.apply(rival("other", "r0-n2"), *disk_in_use_on("r0-n0", "r0-n1"))
    story.apply(gang("g", 1), *pods("g", 1, **DISK))

    story.await_reason("g", "Unschedulable", saying="kube-scheduler finds no node for pod g-w-0")
    story.await_stillness()

    story.kubectl("delete", "pod", "other")
    assert story.await_running("g", 1) == {"g-w-0": "r0-n2"}


def test_a_pod_that_must_follow_its_sibling_is_bound_after_it(story):
    story.racks(2, 1, cpu=2)
    beside = {"topologyKey": HOSTNAME, "labelSelector": {"matchLabels": {"graphmap.io/component": "lead"}}}
    story.apply(graph("g", templated("follow", affinity={"podAffinity": {REQUIRED: [beside]}}), templated("lead")))

    assert len(set(story.await_running("g", 2).values())) == 1


@pytest.mark.parametrize("fate", ["drained", "not ready", "deleted"])
def test_only_a_lost_nodes_pods_get_new_places(story, fate):
    story.leaf_spine(2, 3, routing="Pinned")
    impatient = {
        "tolerations": [{"key": "node.kubernetes.io/not-ready", "effect": "NoExecute", "tolerationSeconds": 0}]
    }
    story.apply(gang("g", 4), controller("Deployment", "g", 4, pod_spec=impatient))
    before = story.await_running("g", 4)
    victim, lost = next(iter(before.items()))

    if fate == "drained":
        story.kubectl("drain", lost, "--timeout=120s")
    elif fate == "not ready":
        story.cluster.set_node_ready(lost, False)
    else:
        story.kubectl("delete", "node", lost)
        wait_for(lambda: lost not in story.plan("g").values(), "its slot to let go")
        story.kubectl("delete", "pod", victim, "--ignore-not-found")  # As the pod collector would, 45 s later.

    wait_for(lambda: lost not in story.bindings("g").values(), "its pod to go")
    assert before.items() - story.await_running("g", 4).items() == {(victim, lost)}
    wait_for(lambda: not any(lost in link for link in story.await_right_loads()), "its paths to go")
    assert bool(story.graphmap.samples("graphmap_node_capacity", node=lost)) == (fate != "deleted")


def test_odd_labels_are_named_or_just_work(story):
    racks = {"a1": ("a", "r1"), "a2": ("a", "r1"), "b1": ("b", "r1")}
    nodes = [
        manifests.node(name, {ZONE: zone, RACK: rack, HOSTNAME: f"host-{name}"}, {"cpu": "1"})
        for name, (zone, rack) in racks.items()
    ]
    story.cluster.add_nodes([*nodes, manifests.node("rackless", {ZONE: "a"}, {"cpu": "500m"})])
    tiers = [{"label": ZONE, "uplink": "100G"}, {"label": RACK, "uplink": "50G"}]
    story.substrate(nodeBandwidth="25G", tiers=tiers)
    story.apply(gang("g", 3, make=templated))

    assert sorted(story.await_running("g", 3).values()) == ["a1", "a2", "b1"]
    loads = story.await_right_loads()
    assert loads[frozenset(("core/a/r1", "core/a"))] == loads[frozenset(("core/b/r1", "core/b"))] == 2e9
    (problem,) = story.api.get("substrates", "default")["status"]["problems"]
    assert "rackless" in problem
    assert RACK in problem


def test_pods_that_were_put_aside_long_ago_bind_at_once_among_300_nodes(story):
    """Left alone, kube-scheduler would try them again after five minutes, which is longer than any wait here."""
    story.racks(15, 20)
    story.apply(*pods("g", 8))
    for index in range(8):
        story.await_pod_message(f"g-w-{index}", "does not exist")
    story.await_stillness()

    story.apply(graph("g", component("w", 8, nodeSelector={RACK: "r9"})))

    assert story.await_bound("g", 8) == {f"g-{slot}": node for slot, node in story.plan("g").items()}
    plans = [
        each["status"]["placement"]["pods"] for each in story.witness.versions("workloadgraphs") if "status" in each
    ]
    assert all(plan == plans[0] for plan in plans), "no planned node was dropped by sampling"
    story.api.delete_all("nodes")


def instance(name, kind, **labels):
    return manifests.node(name, {INSTANCE_TYPE_LABEL: kind, **labels}, {"cpu": "1"})


def test_speeds_follow_nodes_that_come_later_and_labels_that_change(story):
    def assumed():
        return story.api.get("substrates", "default")["status"].get("assumedInstanceTypes", [])

    story.cluster.add_nodes([instance("first", "large")])
    large = {"nodeSelector": {INSTANCE_TYPE_LABEL: "large"}, "bandwidth": "25G"}
    story.substrate(nodeBandwidth="100M", nodeBandwidths=[large], nodeBandwidthLabels=[BANDWIDTH_LABELS[0]])
    assert assumed() == []

    story.cluster.add_nodes([instance("later", "new")])
    wait_for(lambda: assumed() == ["new"], "the status to list the new type")
    story.apply(gang("pair", 2, "1G", make=templated))
    story.await_reason("pair", "InsufficientBandwidth")

    story.api.patch("nodes", "later", {"metadata": {"labels": {BANDWIDTH_LABELS[0]: "3125"}}})
    assert sorted(story.await_running("pair", 2).values()) == ["first", "later"]
    wait_for(lambda: assumed() == [], "the status to drop the type")
