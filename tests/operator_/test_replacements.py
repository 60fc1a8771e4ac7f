"""Where a service's replacement goes once traffic is measured. `a` runs on n0, and its partner `b` on n1."""

import time

import pytest

from graphmap.cluster.pods import node_loads
from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.queue import Queue
from graphmap_operator.cache.replacements import PATIENCE_SECONDS
from tests.cluster.story import component, graph, traffic
from tests.operator_.rebalancing import READY, Site, replica

CALL = {("a", "b"): 1e10}
CLAIM = {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": "data"}}]}


async def running(policy="Advise", **fields):
    site, old = Site(2), replica("a", "n0")
    parts = component("a", **fields), component("b")
    site.apply(graph("g", *parts, traffic=[traffic("a", "b")], trafficPolicy=policy), old, replica("b", "n1"))
    await site.settle()
    return site, old


def terminating(pod):
    return pod | {"metadata": pod["metadata"] | {"deletionTimestamp": "now"}}


def key(pod):
    return f"default/{pod['metadata']['name']}"


def node_of(site, pod):
    return site.cache.node_of(site.cluster.pods.managed[key(pod)])


@pytest.mark.parametrize("policy", ["Advise", "Reserve"])
@pytest.mark.parametrize("is_gone", [False, True])
async def test_it_is_placed_by_the_figures(measure, policy, is_gone):
    site, old = await running(policy)
    await measure(site, CALL)
    site.apply(terminating(old))
    if is_gone:
        site.cluster.pods.remove(key(old))
        await site.settle()
        assert site.verbs.binder.assignments("default/g", []).vacant == {}, "the extender must not answer alone"
    site.apply(new := replica("a"))
    await site.cache.refresh_stale()
    assert (node_of(site, new), site.info.allocation.reserved) == (None, {"a-0": "n0"})

    await site.settle()
    assert (node_of(site, new), site.stored()["pods"]["a-0"]) == ("n1", "n1")
    assert not site.info.allocation.differs_from(site.info.placement)


async def test_a_rollouts_second_pod_does_not_take_over_the_first_old_pods_node(measure):
    """The Deployment's controller deletes that pod and creates the next in the same instant."""
    site, old = Site(2, cpu=4), [replica("a", "n0"), replica("a", "n0")]
    parts = component("a", 2, minReplicas=0), component("b", minReplicas=0)
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *old, replica("b", "n1"))
    await measure(site, CALL)
    first, second = replica("a"), replica("a")
    site.apply(first)
    await site.settle()
    site.apply(first | {"spec": first["spec"] | {"nodeName": node_of(site, first)}, "status": READY})
    await site.settle()
    site.apply(terminating(old[0]), second)
    await site.settle()

    assert (node_of(site, first), node_of(site, second)) == ("n1", "n1")


@pytest.mark.parametrize(
    ("rates", "pod"),
    [({}, {}), ({("x", "b"): 1e10}, {}), (CALL, CLAIM), (CALL, {"restartPolicy": "Never"})],
    ids=["no figures", "none of its own", "a volume", "a job"],
)
async def test_it_keeps_the_slots_node_at_once_for(measure, rates, pod):
    site, old = await running()
    await measure(site, rates)
    site.apply(terminating(old), new := replica("a", **pod))
    await site.cache.refresh_stale()
    assert node_of(site, new) == "n0"


@pytest.mark.parametrize("fields", [{}, {"minReplicas": 0}])
async def test_it_keeps_the_slots_node_if_the_solver_may_offer_none(measure, fields, monkeypatch):
    site, old = await running(**fields)
    await measure(site, CALL)
    substrate = site.cache.usage.substrate
    loads = node_loads(substrate, list(site.info.allocation.held.values()) * 2)
    everything = HeldRoom.of(Holder("team/other", HolderKind.STARVED), 0, substrate, loads)
    monkeypatch.setattr(Queue, "held_against", lambda *_: [everything])
    site.apply(terminating(old), new := replica("a"))
    await site.settle()

    assert (node_of(site, new), site.info.status.condition("Placed").reason) == ("n0", "Placed")


async def test_it_does_not_wait_long_for_the_solver(measure, monkeypatch):
    site, old = await running()
    await measure(site, CALL)
    site.apply(terminating(old), new := replica("a"))
    await site.cache.refresh_stale()
    assert node_of(site, new) is None

    later = time.time() + PATIENCE_SECONDS
    monkeypatch.setattr(time, "time", lambda: later)
    site.cache.refresh("default/g")
    assert node_of(site, new) == "n0"


async def test_a_moved_pods_replacement_goes_where_the_move_says(measure):
    site, old = await running(movable=True)
    await measure(site, CALL)
    while not site.evicted:
        site.now += 1
        await site.finish(site.rebalancer.look(site.now))
        assert site.now < time.time() + 100
    site.apply(terminating(old), new := replica("a"))
    await site.cache.refresh_stale()

    assert (site.info.allocation.inherited, site.info.allocation.reserved) == ([], {"a-0": "n1"})
    await site.settle()
    assert node_of(site, new) == "n1"
