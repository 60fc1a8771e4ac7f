"""Workloads that change while they run: rollouts, scaling, edits, deletion."""

import json

from hack.waiting import wait_for
from tests.cluster.story import component, controller, gang, graph, pods, rival, templated, traffic


def edit(story, name, path, value):
    change = json.dumps([{"op": "replace", "path": f"/spec/{path}", "value": value}])
    story.kubectl("patch", "workloadgraph", name, "--type=json", f"--patch={change}")


def await_clique(story, name, size, bandwidth=1e9):
    """One pod a node, all in one rack: each node's link carries a flow to every other."""
    story.await_running(name, size)
    wait_for(lambda: sorted(story.plan(name)) == [f"w-{index}" for index in range(size)], "the slots to close up")
    wait_for(lambda: list(story.await_right_loads().values()) == [(size - 1) * bandwidth] * size, "the loads")


def test_a_deployment_rolls_with_a_surge_and_is_scaled_up_and_down(story):
    story.racks(1, 5)
    surge = {"rollingUpdate": {"maxSurge": 1, "maxUnavailable": 0}}
    story.apply(gang("web", 3), controller("Deployment", "web", 3, strategy=surge))
    before = story.await_running("web", 3)

    story.kubectl("rollout", "restart", "deployment/web-w")
    story.kubectl("rollout", "status", "deployment/web-w", "--timeout=120s")
    await_clique(story, "web", 3)
    assert not story.bindings("web").keys() & before.keys()

    story.kubectl("scale", "deployment/web-w", "--replicas=7")
    await_clique(story, "web", 5)
    story.await_reason("web", "InsufficientResources", saying="no place for w-5")

    story.kubectl("scale", "deployment/web-w", "--replicas=3")
    await_clique(story, "web", 3)
    story.await_reason("web", "Placed")


def test_a_stateful_set_starts_its_pods_one_by_one_in_their_own_slots(story):
    story.racks(1, 5)
    story.apply(gang("db", 4), controller("StatefulSet", "db", 4, podManagementPolicy="OrderedReady"))

    await_clique(story, "db", 4)
    nodes = story.bindings("db")
    assert nodes == {f"db-{slot}": node for slot, node in story.plan("db").items()}

    story.kubectl("rollout", "restart", "statefulset/db-w")
    story.kubectl("rollout", "status", "statefulset/db-w", "--timeout=120s")
    assert story.await_running("db", 4) == nodes


def test_edits_keep_running_pods_and_the_loads_follow_or_the_edit_waits(story):
    story.racks(1, 4)
    story.apply(gang("g", 2, make=templated))
    before = story.await_running("g", 2)
    uids = {pod["metadata"]["uid"] for pod in story.pods("g")}

    edit(story, "g", "components/0/replicas", 3)
    await_clique(story, "g", 3)
    edit(story, "g", "traffic/0/bandwidth", "5G")
    await_clique(story, "g", 3, 5e9)

    edit(story, "g", "traffic/0/bandwidth", "20G")
    story.await_reason("g", "InsufficientBandwidth", saying="the edit waits")
    story.kubectl("delete", "pod", "g-w-2")
    await_clique(story, "g", 3, 5e9)

    edit(story, "g", "traffic/0/bandwidth", "2G")
    edit(story, "g", "components/0/replicas", 5)
    story.await_reason("g", "InsufficientResources", saying="the edit waits")
    wait_for(lambda: len(story.pods("g")) == 5, "its new pods, which autoscalers need")
    story.await_stillness(1)
    assert len(story.bindings("g")) == 3

    edit(story, "g", "components/0/replicas", 2)
    await_clique(story, "g", 2, 2e9)
    assert story.bindings("g") == before
    assert uids <= {pod["metadata"]["uid"] for pod in story.pods("g")}


def test_components_come_and_go_and_templates_roll(story):
    story.racks(1, 4, cpu=2)
    story.apply(graph("g", templated("a"), templated("b"), traffic=[traffic("a", "b")]))
    story.await_running("g", 2)

    story.apply(graph("g", templated("a", requests={"cpu": "2"}), templated("c", 2), traffic=[traffic("a", "c")]))

    wait_for(lambda: sorted(story.bindings("g")) == ["g-a-0", "g-c-0", "g-c-1"], "the new pods")
    wait_for(lambda: story.status("g")["placement"]["components"][0]["requests"]["cpu"] == 2)
    wait_for(lambda: max(story.await_right_loads().values(), default=0) == 2e9, "the larger pod to leave the others")


def test_a_deleted_graphs_room_is_free_only_when_its_pods_are_gone(story):
    story.racks(1, 2)
    story.apply(gang("g", 2, make=templated))
    for pod in story.await_running("g", 2):
        story.cluster.kubelet.linger(pod, story.namespace)

    story.kubectl("delete", "workloadgraph", "g")
    assert story.await_right_loads() == {}, "link load ends with the graph"
    wait_for(lambda: not story.bindings("g"), "its pods to be terminating")
    story.apply(gang("g", 2, "3G", templated))
    story.await_reason("g", "InsufficientResources")
    assert story.plan("g") == {}

    for pod in story.pods("g"):
        story.cluster.kubelet.linger(pod["metadata"]["name"], story.namespace, lingering=False)
    await_clique(story, "g", 2, 3e9)


def test_a_graph_made_again_adopts_the_pods_that_still_run_and_no_stale_plan(story):
    story.racks(1, 5)
    story.apply(gang("g", 4), controller("Deployment", "g", 3))
    before = story.await_bound("g", 3)

    story.kubectl("delete", "workloadgraph", "g")
    story.apply(gang("g", 3, "20G"))

    await_clique(story, "g", 3, 20e9)
    assert story.bindings("g") == before, "they run, so they are counted even past maxCongestion"


def test_orphaned_templates_are_taken_over(story):
    story.racks(1, 3)
    story.apply(gang("g", 2, make=templated))
    before = story.await_running("g", 2)

    story.kubectl("delete", "workloadgraph", "g", "--cascade=orphan")
    story.apply(gang("g", 3, make=templated))

    await_clique(story, "g", 3)
    assert before.items() <= story.bindings("g").items()


def test_no_load_is_forgotten_when_the_substrate_is_edited_or_made_again(story):
    story.leaf_spine(2, 2)
    story.apply(gang("g", 4, "2G", templated))
    before = story.await_running("g", 4)
    loads = story.await_right_loads()
    spec = story.api.get("substrates", "default")["spec"]

    story.kubectl("delete", "substrate", "default")
    wait_for(lambda: not story.graphmap.samples("graphmap_link_congestion_ratio"), "the links' series to go")
    story.substrate(**spec)
    assert story.await_right_loads() == loads

    story.substrate(**spec | {"routing": "Pinned"})
    assert sum(story.await_right_loads().values()) == sum(loads.values())
    story.await_reason("g", "NoAgent", "PathsPinned")

    one_spine = [link for link in spec["links"] if "spine-0" not in link["between"]]
    story.substrate(**spec | {"routing": "Pinned", "links": one_spine, "maxCongestion": "0.1"})
    assert story.await_right_loads()[frozenset(("leaf-0", "spine-1"))] == 8e9
    assert story.bindings("g") == before


def test_a_pod_that_names_nothing_says_so_and_causes_no_loop(story):
    story.racks(1, 2)
    (unlabelled,) = pods("unlabelled", 1)
    del unlabelled["metadata"]["labels"]["graphmap.io/component"]
    story.apply(graph("g", component("w")), *pods("nowhere", 1), *pods("g", 1, part="typo"), unlabelled)

    story.await_pod_message("nowhere-w-0", "WorkloadGraph nowhere does not exist")
    story.await_pod_message("g-typo-0", "WorkloadGraph g has no component typo")
    story.await_pod_message("unlabelled-w-0", "needs the labels graphmap.io/workload and graphmap.io/component")
    story.await_stillness()
    assert story.cluster.bindings(story.namespace) == {}


def test_pods_that_all_failed_free_their_load_and_a_new_run_is_placed_whole(story):
    story.racks(1, 2)
    story.apply(gang("g", 2), *pods("g", 2))
    story.await_running("g", 2)
    story.finish("g", "Failed")
    story.await_phase("g", "Finished")
    assert story.await_right_loads() == {}

    story.kubectl("delete", "pods", "--all")
    story.apply(rival("other", "r0-n0"))
    story.await_right_loads()
    story.apply(*pods("g", 1))
    story.await_reason("g", "InsufficientResources", saying="2 pods")
