"""The layers together, from a watch event to a write, with no cluster."""

import random

import pytest

from graphmap_operator.binding.equivalents import BATCH_PODS
from graphmap_operator.extender.channel import Accepted, Declined, PodAssigned
from graphmap_operator.scheduler.single import RESERVED
from hack import manifests
from hack.offline_leader import KEY, OfflineLeader
from tests.cluster.story import gang, pods, rival

INDEX = "apps.kubernetes.io/pod-index"


async def placed(replicas, nodes=4, cpu=1):
    site = OfflineLeader(nodes, cpu)
    site.apply(gang("g", replicas, "1k"))
    await site.settle()
    return site


def cpus_held(site):
    usage = site.cache.usage
    return usage.ledger.total().node[:, usage.substrate.resources.index("cpu")].sum()


def bindings(site):
    return {body["metadata"]["name"]: body["target"]["name"] for verb, body in site.api.writes if verb == "binding"}


async def test_a_pod_is_bound_only_where_the_stored_placement_says():
    site = await placed(2)
    plan = site.api.objects["WorkloadGraph", "g"]["status"]["placement"]["pods"]
    site.apply(*pods("g", 1))

    assert "stored placement" in await site.verbs.binder.bind("default/g-w-0", "g-w-0", plan["w-1"])
    assert await site.verbs.binder.bind("default/g-w-0", "g-w-0", plan["w-0"]) == ""
    assert bindings(site) == {"g-w-0": plan["w-0"]}


async def test_a_graph_holds_its_room_once_whether_its_pods_are_missing_waiting_or_bound():
    site = await placed(3)
    site.apply(*pods("g", [0]), *pods("g", [1], nodeName=site.info.placement.pods["w-1"]))
    await site.settle()
    assert cpus_held(site) == 3

    site.cluster.graphs.gone(site.api.store(site.info.item))
    await site.settle()
    assert cpus_held(site) == 1, "the bound pod outlives its graph"


async def test_a_reservation_that_another_scheduler_took_is_planned_again():
    site = await placed(3)
    taken = site.info.placement.pods["w-2"]
    site.apply(rival("rival", taken))
    await site.settle()

    assert set(site.info.status.placement.pods.values()) == {"n0", "n1", "n2", "n3"} - {taken}


async def test_a_pod_moves_to_a_node_that_kube_scheduler_accepts():
    site = await placed(1)
    other = min({"n0", "n1"} - {site.info.placement.pods["w-0"]})
    site.apply(*pods("g", 1))
    site.verbs.filtered(Declined(site.pod("g-w-0"), [other]))
    await site.settle()

    assert site.info.status.placement.pods == {"w-0": other}


async def test_a_refused_graph_is_placed_when_room_is_freed():
    site = await placed(4)
    site.apply(gang("next", 2))
    await site.settle()
    assert site.cache.workloads["default/next"].status.conditions[0].reason == "InsufficientResources"

    site.cluster.graphs.gone(site.api.store(site.info.item))
    await site.settle()
    assert site.cache.workloads["default/next"].status.phase == "Placed"


async def test_a_single_pod_holds_its_node_from_the_moment_that_it_is_chosen():
    site = await placed(1, nodes=2)
    site.apply(*(manifests.pod(name, {"cpu": "1"}, schedulerName="graphmap") for name in "ab"))

    node, _ = await site.verbs.choose(site.pod("a"), ["n0", "n1"])
    assert ({node, site.info.placement.pods["w-0"]}, cpus_held(site)) == ({"n0", "n1"}, 2)
    assert await site.verbs.choose(site.pod("b"), ["n0", "n1"]) == (None, RESERVED)

    site.cluster.pods.remove("default/a")
    assert (await site.verbs.choose(site.pod("b"), ["n0", "n1"]))[0] == node


@pytest.mark.parametrize("seed", range(5))
async def test_a_vacant_slot_goes_to_the_pod_that_keeps_it_when_all_are_assigned_afresh(seed):
    site, draw = await placed(6, cpu=2), random.Random(seed)
    arriving = draw.sample(pods("g", 6), 6)
    for pod in arriving[draw.randrange(7) :]:
        del pod["metadata"]["labels"][INDEX]
    site.apply(*arriving)
    at_once = dict(site.info.slots)
    site.cache.refresh(KEY)

    assert len(at_once) == 6
    assert site.info.slots == at_once
    told = {each.uid: each.node for each in site.sent if isinstance(each, PodAssigned)}
    assert told == {uid: site.info.placement.pods[slot] for uid, slot in at_once.items()}


async def test_a_pod_that_is_larger_than_a_vacant_slot_does_not_get_it_unchecked():
    site = await placed(2)
    site.apply(*pods("g", 1, {"cpu": "2"}))

    assert (site.info.slots, list(site.cache.stale.keys)) == ({}, [KEY])


async def test_a_gang_is_bound_in_batches_without_being_reconciled_for_each():
    replicas = 3 * (BATCH_PODS + 1)
    site, nodes = await placed(replicas, cpu=32), ["n0", "n1", "n2", "n3"]
    site.apply(*pods("g", replicas))
    site.reconciled.clear()

    async def create(path, body):
        site.api.writes.append(("binding", body))
        pod = site.pod(body["metadata"]["name"])
        metadata, spec = pod["metadata"] | body["metadata"], pod["spec"] | {"nodeName": body["target"]["name"]}
        site.apply(pod | {"metadata": metadata, "spec": spec})

    site.api.create = create
    site.cache.stale.add_after = lambda *_: None  # However slow the machine is, no timer fires.
    for index in range(0, replicas, BATCH_PODS + 1):
        name, node = f"g-w-{index}", site.info.placement.pods[f"w-{index}"]
        site.verbs.filtered(Accepted(site.pod(name), node))
        await site.verbs.pace(site.pod(name), nodes)
        await site.verbs.binder.bind(f"default/{name}", name, node)

    assert bindings(site) == {f"g-{slot}": node for slot, node in site.info.placement.pods.items()}
    assert site.reconciled == []


async def test_no_equivalent_pod_is_bound_into_room_that_was_taken_a_moment_ago():
    site = await placed(8, nodes=9)
    site.apply(*pods("g", 8), rival("rival", site.info.placement.pods["w-5"]))
    site.verbs.filtered(Accepted(site.pod("g-w-0"), site.info.placement.pods["w-0"]))

    await site.verbs.equivalents.bind(site.pod("g-w-0"), [f"n{index}" for index in range(9)])

    assert bindings(site) == {}
