"""What a change of the nodes costs, and what must survive it."""

import asyncio
import threading

import pytest

from graphmap_operator.scheduler import cycle
from graphmap_operator.scheduler.background import LARGE_PODS
from hack import manifests
from hack.offline_leader import KEY, OfflineLeader
from tests.cluster.story import gang, pods, rival

ONE_CPU = {"cpu": "1", "pods": "1000"}
CHANGES = {
    "label": lambda cluster, node: cluster.put_node(manifests.node(node, {"colour": "red"}, ONE_CPU)),
    "cordon": lambda cluster, node: cluster.put_node(manifests.node(node, {}, ONE_CPU, unschedulable=True)),
    "resize": lambda cluster, node: cluster.put_node(manifests.node(node, {}, ONE_CPU | {"cpu": "500m"})),
    "delete": lambda cluster, node: cluster.remove_node(node),
}


async def three_graphs():
    site = OfflineLeader(8)
    site.apply(gang("g", 2), gang("other", 2), gang("too-large", 9))
    await site.settle()
    site.reconciled.clear()
    return site


def link_loads(site):
    usage = site.cache.usage
    return {
        link: load for link, load in zip(usage.substrate.links, usage.ledger.total().link[:, 0], strict=True) if load
    }


@pytest.mark.parametrize("change", CHANGES)
async def test_a_change_of_a_node_reaches_only_the_graphs_on_it_and_those_that_wait(change):
    site = await three_graphs()
    node = site.info.placement.pods["w-0"]

    CHANGES[change](site.cluster, node)
    await site.settle()

    assert set(site.reconciled) == {KEY, "default/too-large"}
    assert (node in site.info.placement.pods.values()) == (change == "label")


async def test_a_node_that_joins_reaches_no_placed_graph_and_their_loads_stay():
    site = await three_graphs()
    before = link_loads(site)

    site.cluster.put_node(manifests.node("a-new-node"))  # Its name comes first, so every link gets a new number.
    await site.settle()

    assert set(site.reconciled) == {"default/too-large"}
    assert len(before) == 4
    assert before.items() <= link_loads(site).items()


async def test_an_edit_of_the_substrate_reaches_every_graph():
    site = await three_graphs()
    edited = manifests.substrate(nodeBandwidth="25G", routing="Pinned")
    site.cluster.substrates.seen(site.api.store(edited | {"metadata": {"name": "default", "generation": 2}}))
    await site.settle()

    assert site.info.placement.paths
    assert set(site.reconciled) == {KEY, "default/other", "default/too-large"}


async def test_a_starved_gang_keeps_its_room_when_a_node_joins_during_its_solve_in_the_background(monkeypatch):
    monkeypatch.setattr("graphmap.planning.queue.SLOW_SECONDS", float("inf"))  # No back-off, even on a busy machine.
    size, go_on = LARGE_PODS + 1, threading.Event()
    site = OfflineLeader(2, cpu=size // 2 + 1)
    site.apply(rival("leaving", "n0", {"cpu": "50"}), gang("g", size, "1k"), *pods("g", size))
    await site.settle()
    await site.settle()  # It has waited since the first of January, so its refusal leaves it starved.
    assert site.leader.scheduler._waiting.has_held_room(site.info)

    def slowly(task, solve=cycle.solve):
        return go_on.wait(60) and solve(task) if task.request.key == KEY else solve(task)

    monkeypatch.setattr(cycle, "solve", slowly)
    for name in ("late", "later"):
        site.cluster.put_node(manifests.node(name, {}, {"cpu": "100m"}))
        await site.leader.scheduler.schedule()
    assert site.info.lifecycle.is_replanning

    async def assert_nobody_passes(name):
        site.apply(gang(name, 20, "1k"), single := manifests.pod(name, {"cpu": "5"}, schedulerName="graphmap"))
        await site.cache.refresh_stale()
        await site.leader.scheduler.schedule()
        assert site.cache.workloads[f"default/{name}"].placement is None
        assert (await site.verbs.choose(site.pod(single["metadata"]["name"]), ["n0", "n1"]))[0] is None

    await assert_nobody_passes("during")
    go_on.set()
    while site.info.lifecycle.is_replanning:
        await asyncio.sleep(0.01)
    await assert_nobody_passes("after")
