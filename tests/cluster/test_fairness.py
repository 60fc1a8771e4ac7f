"""The rules that keep the queue fair and free of deadlock, with their timeouts made short."""

import itertools

import pytest

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.story import DISK, RACK, disk_in_use_on, gang, graph, pods, rival, templated

OPERATOR_FLAGS = ("--starvation-timeout=2s", "--reservation-timeout=6s", "--gang-timeout=5s")
GPU = {"nvidia.com/gpu": "1"}


def test_of_two_gangs_made_alternately_one_runs_whole_and_the_other_follows(story):
    story.racks(2, 2)
    story.apply(gang("a", 3), gang("b", 3))
    story.apply(*itertools.chain(*zip(pods("a", 3), pods("b", 3), strict=True)))

    story.await_running("a", 3)
    story.await_reason("b", "InsufficientResources")
    assert (story.plan("b"), story.bindings("b")) == ({}, {})

    story.finish("a")
    story.await_running("b", 3)


def test_a_large_graph_is_not_starved_by_small_ones(story):
    story.racks(2, 2)
    running, names = [], (f"small-{number}" for number in range(200))

    def start_a_small_one():
        story.apply(gang(name := next(names), 1), *pods(name, 1))
        wait_for(lambda: story.status(name)["phase"])
        return name

    running += [start_a_small_one() for _ in range(2)]
    story.apply(gang("large", 4, make=templated))
    story.await_reason("large", "InsufficientResources")
    # Each small one ends only once the next has come, so left to itself the cluster is never empty.
    while running:
        if story.plan(name := start_a_small_one()):
            running.append(name)
        story.await_running(oldest := running.pop(0), 1)
        story.finish(oldest)
        story.await_phase(oldest, "Finished")

    story.await_running("large", 4)
    story.await_reason(name, "InsufficientResources")


def test_room_is_held_only_where_it_is_needed_and_never_for_a_hopeless_graph(story):
    story.racks(1, 2, cpu=4, allocatable=GPU)
    story.apply(rival("other", "r0-n0", GPU))
    story.await_right_loads()
    story.apply(gang("hopeless", 9, make=templated), gang("large", 2, make=templated, requests=GPU))
    story.await_reason("hopeless", "InsufficientResources", saying="would not fit an empty cluster")
    story.await_reason("large", "InsufficientResources")
    story.await_stillness(seconds=4)

    story.apply(gang("gpu", 1, make=templated, requests=GPU), gang("cpu", 8, make=templated))

    story.await_running("cpu", 8)
    story.await_reason("gpu", "InsufficientResources", saying="held for a workload that has waited longer")
    assert story.bindings("hopeless") == {}
    story.kubectl("delete", "workloadgraph", "large")
    story.await_running("gpu", 1)


def test_room_is_held_for_every_starved_graph(story):
    story.racks(2, 2)
    in_rack = [{"nodeSelector": {RACK: f"r{rack}"}} for rack in range(2)]
    story.apply(rival("a", "r0-n0"), rival("b", "r1-n0"))
    story.await_right_loads()
    story.apply(*(gang(f"large-{rack}", 2, make=templated, **in_rack[rack]) for rack in range(2)))
    story.await_reason("large-1", "InsufficientResources")
    story.await_stillness(seconds=4)

    story.apply(gang("small", 1, make=templated))

    story.await_reason("small", "InsufficientResources", saying="held for a workload that has waited longer")
    story.kubectl("delete", "pod", "b")
    story.await_running("large-1", 2)


def test_two_half_gangs_do_not_hold_their_halves_for_ever(story):
    story.racks(2, 3)
    story.apply(gang("a", 3), gang("b", 3), *pods("a", 2), *pods("b", 2))
    halves = {*story.await_bound("a", 2).values(), *story.await_bound("b", 2).values()}
    rest = {node["metadata"]["name"] for node in story.api.items("nodes")} - halves
    story.apply(*(rival(f"on-{node}", node) for node in rest), *pods("a", [2]), *pods("b", [2]))

    def one_is_whole():
        for name in "ab":  # What a controller would do for evicted pods.
            present = {pod["metadata"]["name"] for pod in story.pods(name)}
            for pod in pods(name, 3):
                if pod["metadata"]["name"] not in present:
                    story.api.create("pods", pod, story.namespace)
        return next((name for name in "ab" if len(story.bindings(name)) == 3), None)

    winner = wait_for(one_is_whole, "one gang to be whole")
    assert story.graphmap.metric("graphmap_evictions_total") >= 2
    story.await_running(winner, 3)
    story.finish(winner)
    wait_for(lambda: one_is_whole() == ("b" if winner == "a" else "a"), "the other to follow")


def test_a_gang_with_a_pod_that_kube_scheduler_puts_nowhere_is_evicted_once_and_then_rests(story):
    story.racks(1, 3)
    story.apply(rival("other", "r0-n2"), *disk_in_use_on("r0-n0", "r0-n1"))
    evictions = story.graphmap.metric("graphmap_evictions_total")
    story.apply(graph("g", templated("free"), templated("tied", **DISK)))

    wait_for(lambda: story.graphmap.metric("graphmap_evictions_total") > evictions, "the bound half to be evicted")
    story.await_reason("g", "Unschedulable")
    story.await_stillness(seconds=6)
    assert (story.plan("g"), story.bindings("g")) == ({}, {})
    assert story.graphmap.metric("graphmap_evictions_total") == evictions + 1

    story.kubectl("delete", "pod", "other")
    assert story.await_running("g", 2)["g-tied-0"] == "r0-n2"


def test_pods_that_it_did_not_bind_or_that_were_once_whole_are_never_evicted(story):
    story.racks(1, 4)
    evictions = story.graphmap.metric("graphmap_evictions_total")
    story.apply(*pods("adopted", 1, nodeName="r0-n0"), gang("whole", 3), *pods("whole", 3))
    story.await_running("whole", 3)
    lost = story.plan("whole")["w-2"]
    story.kubectl("cordon", lost)
    story.kubectl("delete", "pod", "whole-w-2")
    story.apply(*pods("whole", [2]), gang("adopted", 3), *pods("adopted", [1, 2]))
    story.await_reason("whole", "InsufficientResources", saying="no place for w-2")
    story.await_reason("adopted", "InsufficientResources")

    story.await_stillness(seconds=6)

    assert (len(story.bindings("whole")), len(story.bindings("adopted"))) == (2, 1)
    assert story.graphmap.metric("graphmap_evictions_total") == evictions


@pytest.mark.parametrize("why", ["never come", "refused"])
def test_a_reservation_without_pods_expires_and_is_made_again_when_they_come(story, why):
    story.racks(1, 2, allocatable=GPU)
    if why == "refused":
        story.apply(gang("greedy", 2, make=templated, requests=GPU, serviceAccountName="missing"))
    else:
        story.apply(gang("greedy", 2, requests=GPU))
    story.await_phase("greedy", "Placed")
    elsewhere = story.cluster.add_namespace(f"{story.namespace}-other")
    story.cluster.apply(gang("g", 1, requests=GPU), manifests.member_pod("g", "w", 0, GPU), namespace=elsewhere)

    story.await_reason("greedy", "ReservationExpired")
    wait_for(lambda: story.cluster.bindings(elsewhere), "the other tenant's pod to be bound")
    assert story.plan("greedy") == {}

    story.api.delete("pods", "g-w-0", elsewhere)
    story.api.delete("workloadgraphs", "g", elsewhere)
    if why == "refused":
        story.kubectl("create", "serviceaccount", "missing")
        story.kubectl("annotate", "statefulset", "greedy-w", "retry=now")  # Cuts its controller's back-off short.
    else:
        story.apply(*pods("greedy", 2, GPU))
    story.await_running("greedy", 2)


def test_one_missing_pod_gives_up_its_room_and_is_planned_when_it_comes(story):
    story.racks(1, 3)
    story.apply(gang("g", 3), *pods("g", 2))
    before = story.await_bound("g", 2)

    story.await_reason("g", "Placed", saying="no room is held for w-2")
    assert list(story.await_right_loads().values()) == [1e9, 1e9]

    story.apply(*pods("g", [2]))
    assert before.items() <= story.await_running("g", 3).items()
