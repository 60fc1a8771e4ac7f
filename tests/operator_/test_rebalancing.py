"""Which running pods are moved and when, with no cluster. A node has 2 cpus and 25G, and a pod takes 1 cpu."""

import copy
import random

import pytest

from graphmap.cluster.disruption import DO_NOT_DISRUPT, SAFE_TO_EVICT
from graphmap.cluster.needs import PREFERRED
from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import HeldRoom
from graphmap.spec.placement import mapping_of
from graphmap_operator.scheduler.rebalancer import AFTER_REFUSAL
from tests.cluster.rules import ZONE, rather_on
from tests.cluster.story import HOSTNAME, RACK, component, graph, rival, traffic
from tests.operator_.rebalancing import AFTER, READY, Site, replica


def pair(bandwidth="10G", a=None, movable=True, graph_fields=None, **pod):
    """`a` on n0 talks to `b` on n1, and only `a` may move."""
    parts = component("a", **(a or {})), component("b", movable=False)
    fields = {"traffic": [traffic("a", "b", bandwidth)], "movable": movable} | (graph_fields or {})
    return graph("g", *parts, **fields), replica("a", "n0", **pod), replica("b", "n1")


def two_pairs():
    """Both pods of `a` would be better off on another node."""
    parts = component("a", 2, movable=True), component("b", 2)
    members = [replica(part, f"n{number}") for number, part in enumerate("aabb")]
    return graph("g", *parts, traffic=[traffic("a", "b", "10G", pattern="Paired")]), *members


def term(part, key=HOSTNAME):
    return {"labelSelector": {"matchLabels": {"graphmap.io/component": part}}, "topologyKey": key}


def required(kind, *terms):
    return {"affinity": {kind: {"requiredDuringSchedulingIgnoredDuringExecution": list(terms)}}}


@pytest.mark.parametrize("policy", ["Reserve", "Advise"])
async def test_the_new_place_is_stored_before_the_pod_is_evicted(policy):
    site, seen = Site(2), []
    site.apply(*pair(graph_fields={"trafficPolicy": policy}))
    site.on_eviction = lambda: seen.append((site.stored()["pods"]["a-0"], site.stored()["move"], site.cpu_in_use()))
    await site.look(AFTER)
    assert seen == [], "the gain has not lasted yet"
    uid = site.info.allocation.pods["a-0"].uid
    await site.look(1)

    assert seen == [("n0", {"slot": "a-0", "uid": uid, "node": "n1"}, [1, 2])]
    assert site.moves == [("a", "n0", "n1")]
    assert (site.cpu_in_use(), site.peak(), site.stored().get("move")) == ([0, 2], 0, None)
    (message,) = site.events("Rebalanced")
    assert f"{uid} from n0 to n1" in message
    assert "from 0.400 to 0.000" in message


SPREAD = [term("a") | {"maxSkew": 1, "whenUnsatisfiable": "DoNotSchedule"}]
STAYS = {
    "not movable": {"movable": None},
    "its component is not movable": {"a": {"movable": False}},
    "too little gain": {"bandwidth": "400M"},
    "no controller": {"kind": None},
    "an unknown controller": {"kind": "Rollout"},
    "runs to completion": {"restartPolicy": "OnFailure"},
    "a claim": {"volumes": [{"name": "v", "persistentVolumeClaim": {"claimName": "c"}}]},
    "a host path": {"volumes": [{"name": "v", "hostPath": {"path": "/data"}}]},
    "a spread constraint": {"topologySpreadConstraints": SPREAD},
    "anti-affinity": required("podAntiAffinity", term("b")),
    "wider anti-affinity": required("podAntiAffinity", term("c", RACK)),
    "a preferred node": rather_on(HOSTNAME, n0=1),
    "a preferred anti-affinity": {
        "affinity": {"podAntiAffinity": {PREFERRED: [{"weight": 1, "podAffinityTerm": term("b")}]}}
    },
    "its node selector": {"nodeSelector": {HOSTNAME: "n0"}},
    "its component's node selector": {"a": {"nodeSelector": {HOSTNAME: "n0"}}},
    "within": {"graph_fields": {"within": HOSTNAME}},
}


@pytest.mark.parametrize("case", STAYS)
async def test_a_pod_stays_for(case):
    site = Site(2)
    site.apply(*pair(**STAYS[case]))
    await site.look()
    assert site.info.whole
    assert site.moves == []


@pytest.mark.parametrize("case", ["full", "cordoned", "starved", "nominated", "followed", "over quota"])
async def test_a_pod_stays_while_the_cluster_is_against_it(case, monkeypatch):
    site = Site(2)
    site.apply(*pair())
    await site.settle()
    if case == "full":
        site.apply(rival("r", "n1"))
    elif case == "cordoned":
        site.set_node("n1", unschedulable=True)
    elif case in ("starved", "nominated"):
        room = HeldRoom(Holder("default/other", HolderKind(case)), -1, {"n1": {"cpu": 1}}, [])
        monkeypatch.setitem(site.leader.scheduler._waiting._queue._nominated, "default/other", room)
    elif case == "followed":
        site.apply(rival("r", "n0", **required("podAffinity", term("a"))))
    else:
        status = {"hard": {"pods": "1"}, "used": {"pods": "2"}}
        site.cluster.put_quota({"metadata": {"namespace": "default", "name": "q"}, "status": status})
    await site.look()
    assert site.moves == []

    monkeypatch.undo()
    site.cluster.pods.remove("default/r")
    site.cluster.remove_quota("default/q")
    site.set_node("n1")
    await site.look()
    assert site.moves == [("a", "n0", "n1")]


@pytest.mark.parametrize(("rule", "moves"), [({}, 1), ({"maxPerNode": 1}, 0), ({"preferSeparateNodes": True}, 0)])
async def test_replicas_stay_on_separate_nodes(rule, moves):
    site = Site(2)
    site.apply(graph("g", component("a", 2, **rule), traffic=[traffic("a", "a", "10G")], movable=True))
    site.apply(replica("a", "n0"), replica("a", "n1"))
    await site.look()
    assert len(site.moves) == moves


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
@pytest.mark.parametrize(("limit", "moves"), [("0.5", [("a", "n0", "n2")]), ("0.3", [])])
async def test_a_move_holds_its_links_and_passes_no_limit(routing, limit, moves):
    """n1 is full. On n2, `a` would bring that node's link to 0.4."""
    links = [{"between": [f"n{n}", "s"], "bandwidth": speed} for n, speed in enumerate(["10G", "100G", "25G"])]
    site, seen = Site(3, 1, switches=[{"name": "s"}], links=links, routing=routing, maxCongestion=limit), []
    site.apply(*pair())
    site.on_eviction = lambda: seen.append(site.cache.usage.ledger.reserved().link.tolist())
    await site.look()

    assert site.moves == moves
    assert seen == [[[10e9, 10e9]] * 3] * len(moves)
    assert site.peak() == (0.4 if moves else 1)
    if moves and routing == "Pinned":
        assert mapping_of(site.info.placement).paths == {("a-0", "b-0"): ("n2", "s", "n1")}


async def test_moves_keep_to_the_budget_from_a_leader_s_start():
    site = Site(4, moves_per_hour=360)
    site.apply(*two_pairs())
    counts = []
    for _ in range(22):
        await site.look(1)
        counts.append(len(site.moves))
    assert counts[:21] == [0] * 10 + [1] * 11
    assert counts[-1] == 2


async def test_a_replacement_that_is_not_ready_stops_its_component():
    site = Site(4)
    site.starts_pods = False
    site.apply(*two_pairs())
    await site.look(4 * AFTER)
    assert len(site.moves) == len(site.events("MoveStalled")) == 1
    assert sum(site.cpu_in_use()) == 4

    (starting,) = (pod for pod in site.cluster.pods.managed.values() if not pod.ready)
    site.apply(site.pod(starting.name) | {"status": READY})
    await site.look()
    assert (len(site.moves), site.peak()) == (2, 0)


async def test_a_refused_eviction_gives_the_place_up_and_is_tried_again_later():
    site = Site(2)
    site.refuses = True
    site.apply(*pair())
    await site.look(AFTER + AFTER_REFUSAL * AFTER)
    assert len(site.events("MoveRefused")) == 1
    assert (site.stored()["pods"]["a-0"], site.stored().get("move"), site.cpu_in_use()) == ("n0", None, [1, 1])

    site.refuses = False
    await site.look(2 * AFTER + 2)
    assert site.moves == [("a", "n0", "n1")]


async def test_no_pod_is_evicted_if_its_new_place_is_taken_while_that_is_stored():
    site = Site(2)
    store = site.api.replace

    async def replace(path, body):
        if "move" in body["status"].get("placement", {}):
            site.apply(rival("r", "n1"))
        return await store(path, body)

    site.api.replace = replace
    site.apply(*pair())
    await site.look()
    assert "default/r" in site.cluster.pods.unmanaged.of("n1")
    assert (site.moves, site.stored().get("move"), site.cpu_in_use()) == ([], None, [1, 2])


@pytest.mark.parametrize(("was_evicted", "node", "cpus"), [(False, "n0", [1, 1]), (True, "n1", [0, 2])])
async def test_the_next_leader_ends_a_move_either_way(was_evicted, node, cpus):
    first, stored = Site(2), []
    _, a, b = objects = pair()
    first.apply(*objects)
    first.on_eviction = lambda: stored.append(copy.deepcopy(first.api.objects["WorkloadGraph", "g"]))
    await first.look()

    second, pod = Site(2), replica("a") if was_evicted else a
    second.apply(*stored, pod, b)
    await second.settle()
    assert second.cache.node_of(second.info.allocation.pods["a-0"]) == second.stored()["pods"]["a-0"] == node
    assert (second.stored().get("move"), second.cpu_in_use()) == (None, cpus)


async def test_only_a_lasting_figure_moves_a_pod(measure):
    site = Site(2)
    site.apply(*pair("10G", graph_fields={"trafficPolicy": "Advise"}))
    for rate in [1e6, 1e10, 1e10, 1e10] * 3:
        await measure(site, {("a", "b"): rate})
        await site.look(1)
    await measure(site, {})
    await site.look()
    assert site.moves == [], "neither bursts nor, when Prometheus fails, the advice"

    await measure(site, {("a", "b"): 1e10})
    await site.look()
    assert site.moves == [("a", "n0", "n1")]


async def test_no_pod_goes_back_to_the_node_that_it_left(measure):
    site = Site(2, cpu=3)
    parts = component("a", movable=True), component("b"), component("c")
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *map(replica, "abc", ["n0", "n1", "n0"]))
    for partner in "bc":
        await measure(site, {("a", partner): 1e10})
        await site.look()
    assert (site.moves, site.peak()) == ([("a", "n0", "n1")], 0.4)


@pytest.mark.parametrize("seed", [1, 2, 3])
async def test_it_comes_to_rest_under_noisy_traffic(measure, seed, monkeypatch):
    """Each figure is drawn afresh for each look, within 20% of its mean. The ban on going back is lifted."""
    monkeypatch.setattr("graphmap_operator.scheduler.rebalancer.NO_RETURN_SECONDS", 0)
    draw, site, names = random.Random(seed), Site(8, cpu=3), [f"s{number}" for number in range(16)]
    nodes = draw.sample([f"n{number}" for number in range(8)] * 2, 16)
    means = {tuple(sorted(draw.sample(names, 2))): draw.uniform(1e9, 5e9) for _ in range(20)}
    site.apply(graph("g", *map(component, names), trafficPolicy="Advise", movable=True), *map(replica, names, nodes))
    await measure(site, means)
    before, counts = site.peak(), []
    for _ in range(80):
        await measure(site, {ends: mean * draw.uniform(0.8, 1.2) for ends, mean in means.items()})
        await site.look(1)
        counts.append(len(site.moves))
    await measure(site, means)

    assert counts[39] == counts[-1] > 0
    assert site.peak() < 0.9 * before
    for number, (part, source, _) in enumerate(site.moves):
        assert (part, source) not in [(later, target) for later, _, target in site.moves[number:]]


@pytest.mark.parametrize("case", [DO_NOT_DISRUPT, SAFE_TO_EVICT, "taint", "another's anti-affinity"])
async def test_a_pod_stays_for_what_others_say(case):
    site, (spec, mover, peer) = Site(2), pair()
    site.set_node("n1", {RACK: "r1"}, taints=[{"key": "old", "effect": "PreferNoSchedule"}] * (case == "taint"))
    mover["metadata"]["annotations"] = {case: str(case == DO_NOT_DISRUPT).lower()}
    guards = [rival("guard", "n1", {}, **required("podAntiAffinity", term("a", RACK)))] * case.startswith("another")
    site.apply(spec, mover, peer, *guards)
    await site.look()
    assert site.moves == []


@pytest.mark.parametrize(("spread", "moves"), [("node", [("a", "n0", "n2")]), ("zone", [])])
async def test_no_move_takes_a_services_last_replica_out_of_its_second_zone(spread, moves):
    site = Site(3)
    for name, zone in {"n0": "x", "n1": "y", "n2": "y"}.items():
        site.set_node(name, {ZONE: zone})
    parts = component("a", 2, movable=True, spread=spread), component("b", 2)
    members = replica("a", "n0"), replica("a", "n1"), replica("b", "n2"), replica("b", "n1")
    site.apply(graph("g", *parts, traffic=[traffic("a", "b", "10G", pattern="Paired")]), *members)
    await site.look()
    assert site.moves == moves


async def test_a_move_that_does_not_land_is_reported_and_not_tried_again():
    site = Site(2)
    site.apply(*pair())
    site.refused_nodes = {"n1"}
    await site.look(10 * AFTER_REFUSAL * AFTER)

    assert site.moves == [("a", "n0", "n0")]
    (message,) = site.events("MoveFailed")
    assert "evicted for n1, but its replacement runs on n0" in message
