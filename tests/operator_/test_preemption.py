"""Preemption through all the layers, with no cluster. tests/cluster/test_preemption.py has the real API server."""

import asyncio
import time

import pytest

from graphmap.spec.conditions import timestamp
from graphmap.spec.names import INFERRED_LABEL
from graphmap_operator.kube.api import ApiError
from graphmap_operator.names import PreemptionScope
from graphmap_operator.scheduler.single import RESERVED
from hack import manifests
from hack.offline_leader import Api, OfflineLeader
from tests.cluster.story import HOSTNAME, component, gang, graph, pods, traffic


class EvictingApi(Api):
    """An evicted pod stays, terminating, until the test ends it."""

    def __init__(self):
        super().__init__()
        self.budgets, self.evicted, self.forbidden, self.site = [], [], set(), None
        self.most_evictions = None
        """After that many, the API server stops answering."""

    async def list(self, _):
        return self.budgets

    async def create(self, path, body):
        if not path.endswith("/eviction"):
            return await super().create(path, body)
        if (name := body["metadata"]["name"]) in self.forbidden:
            raise ApiError(403, "a webhook denies it")
        if "dryRun" not in body["deleteOptions"]:
            if len(self.evicted) == self.most_evictions:
                await asyncio.Event().wait()
            self.evicted.append(name)
            pod = self.objects["Pod", name]
            self.site.apply(pod | {"metadata": pod["metadata"] | {"deletionTimestamp": timestamp(time.time() + 30)}})
        return None


class Site(OfflineLeader):
    def __init__(self, nodes, cpu=1, api=None, preemption=PreemptionScope.GRAPHS):
        super().__init__(nodes, cpu, api or EvictingApi(), preemption=preemption)
        self.api.site, self.size = self, (nodes, cpu)

    async def settle(self):
        for _ in range(2):
            await super().settle()
            while any(map(self.leader.preemption.is_evicting_for, self.cache.workloads.values())):
                await super().settle()
                if len(self.api.evicted) == self.api.most_evictions:
                    return
        await super().settle()

    def restarted(self, **options):
        self.writer.close()
        stored = [item for (kind, _), item in self.api.objects.items() if kind != "Substrate"]
        successor = Site(*self.size, api=self.api, **options)
        successor.apply(*stored)
        return successor

    def status(self, name):
        return self.api.objects["WorkloadGraph", name]["status"]

    def plan(self, name):
        return self.status(name).get("placement", {}).get("pods", {})

    def condition(self, name, kind):
        return next((each["message"] for each in self.status(name)["conditions"] if each["type"] == kind), None)

    def events(self, reason):
        posted = (body for verb, body in self.api.writes if verb == "events" and body["reason"] == reason)
        return [(each["involvedObject"]["name"], each["message"]) for each in posted]

    async def submit(self, name, size, priority, item=None, **pod_spec):
        self.apply(item or gang(name, size, "1k"), *pods(name, size, priority=priority, **pod_spec))
        await self.settle()

    async def start(self, name):
        """Bind its pods as planned."""
        for slot, node in self.plan(name).items():
            pod = self.pod(f"{name}-{slot}")
            metadata = pod["metadata"] | {"annotations": {"graphmap.io/slot": slot}}
            spec, status = pod["spec"] | {"nodeName": node}, {"phase": "Running"}
            self.apply(pod | {"metadata": metadata, "spec": spec, "status": status})
        await self.settle()

    async def run(self, name, size, priority, item=None):
        await self.submit(name, size, priority, item)
        assert len(self.plan(name)) == size
        await self.start(name)

    async def end(self, *names):
        for name in names:
            del self.api.objects["Pod", name]
            self.cluster.pods.remove(f"default/{name}")
        await self.settle()

    def protect(self, name, allowed, watched=True):
        spec = {"selector": {"matchLabels": {"graphmap.io/workload": name}}}
        item = {"metadata": {"namespace": "default", "name": name}, "spec": spec}
        self.api.budgets = [item | {"status": {"disruptionsAllowed": allowed}}]
        if watched:
            self.leader.preemption.budgets.put(*self.api.budgets)


def services(name, **replicas):
    item = graph(name, *(component(each, count, minReplicas=0) for each, count in replicas.items()))
    item["spec"]["trafficPolicy"] = "Advise"
    item["metadata"]["labels"] = {INFERRED_LABEL: "true"}
    return item


async def test_a_victim_goes_whole_is_told_why_and_returns_whole():
    site = Site(3)
    await site.run("low", 3, 1)
    await site.submit("high", 1, 9)

    assert site.api.evicted == ["low-w-0", "low-w-1", "low-w-2"]
    assert site.plan("high") == {}, "the victims are in their grace period"
    told = "displaced by default/high, whose priority is 9; it had 1"
    assert (site.condition("low", "Preempted"), site.events("Preempted")) == (told, [("low", told)])
    assert site.events("Preempting") == [("high", "it displaces default/low")]

    await site.end(*site.api.evicted)
    await site.submit("low", 3, 1, site.api.objects["WorkloadGraph", "low"])
    assert (len(site.plan("high")), site.plan("low"), "nomination" in site.status("high")) == (1, {}, False)
    assert site.condition("low", "Preempted") == told

    site.cluster.graphs.gone(site.api.store(site.api.objects["WorkloadGraph", "high"]))
    await site.end("high-w-0")
    await site.start("low")
    assert (len(site.plan("low")), site.condition("low", "Preempted")) == (3, None)


@pytest.mark.parametrize(
    ("preemption", "size", "priority", "policy"),
    [(False, 2, 9, None), (True, 2, 1, None), (True, 2, 9, "Never"), (True, 3, 9, None)],
    ids=["no flag", "equal priority", "Never", "it still would not fit"],
)
async def test_nothing_is_evicted(preemption, size, priority, policy):
    site = Site(3, preemption=PreemptionScope.GRAPHS if preemption else None)
    await site.run("low", 2, 1)
    await site.run("top", 1, 99)
    await site.submit("high", size, priority, preemptionPolicy=policy)

    assert (site.api.evicted, site.plan("high"), "nomination" in site.status("high")) == ([], {}, False)


async def test_a_graph_preempts_only_once_a_pod_shows_its_priority():
    site = Site(1)
    await site.run("low", 1, -5)
    site.apply(gang("high", 1))
    await site.settle()
    assert site.api.evicted == []

    site.apply(*pods("high", 1, priority=9))
    await site.settle()
    assert site.api.evicted == ["low-w-0"]


async def test_it_preempts_for_bandwidth_only_the_graph_on_the_link():
    def pair(name, bandwidth, nodes):
        item = graph(name, component("w", 2, maxPerNode=1), traffic=[traffic("w", "w", bandwidth)])
        terms = [{"matchExpressions": [{"key": HOSTNAME, "operator": "In", "values": nodes}]}]
        return item, {"nodeAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": {"nodeSelectorTerms": terms}}}

    site = Site(4, cpu=8)
    for name, bandwidth, nodes in (
        ("far", "20G", ["n2", "n3"]),
        ("quiet", "1G", ["n0", "n1"]),
        ("loud", "20G", ["n0", "n1"]),
    ):
        item, affinity = pair(name, bandwidth, nodes)
        await site.submit(name, 2, 1, item, affinity=affinity)
        await site.start(name)
    item, affinity = pair("high", "20G", ["n0", "n1"])
    await site.submit("high", 2, 9, item, affinity=affinity)

    assert site.api.evicted == ["loud-w-0", "loud-w-1"]
    assert sorted(site.plan("high").values()) == ["n0", "n1"]


@pytest.mark.parametrize("restart", [False, True])
async def test_the_freed_room_is_held_for_the_preemptor(restart):
    site = Site(3)
    await site.run("low", 2, 1)
    await site.submit("high", 3, 9)
    await site.end("low-w-0")
    site = site.restarted() if restart else site
    await site.leader.scheduler._substrate.reconcile()  # All that a leader does before it answers kube-scheduler.

    site.apply(manifests.pod("single", {"cpu": "1"}, schedulerName="graphmap", priority=9))
    assert await site.verbs.choose(site.pod("single"), ["n0", "n1", "n2"]) == (None, RESERVED)
    await site.submit("small", 1, 9)
    assert "held for a workload that preempts" in site.condition("small", "Placed")

    await site.end("low-w-1")
    assert (len(site.plan("high")), site.plan("small"), len(site.api.evicted)) == (3, {}, 2)


@pytest.mark.parametrize("how", ["the preemptor is deleted", "the flag is taken away"])
async def test_held_room_is_given_back(how):
    site = Site(3)
    await site.run("low", 2, 1)
    not_starved = gang("high", 3, "1k")
    not_starved["metadata"]["creationTimestamp"] = timestamp(time.time())
    await site.submit("high", 3, 9, not_starved)
    await site.submit("small", 1, 1)
    assert site.plan("small") == {}

    if how == "the preemptor is deleted":
        site.cluster.graphs.gone(site.api.store(site.api.objects["WorkloadGraph", "high"]))
    else:
        site = site.restarted(preemption=None)
    site.cluster.graphs.gone(site.api.store(site.api.objects["WorkloadGraph", "low"]))
    await site.settle()
    assert len(site.plan("small")) == 1


async def test_a_successor_finishes_the_evictions_and_takes_no_others():
    site = Site(6)
    await site.run("low", 3, 1)
    await site.run("mid", 3, 2)
    site.api.most_evictions = 1
    await site.submit("high", 3, 9)
    assert site.api.evicted == ["low-w-0"]

    site.api.most_evictions = None
    site = site.restarted()
    await site.settle()
    assert site.api.evicted == ["low-w-0", "low-w-1", "low-w-2"]
    assert (site.plan("low"), len(site.plan("mid"))) == ({}, 3)


async def test_no_pod_is_evicted_before_the_nomination_is_stored():
    site = Site(1)
    await site.run("low", 1, 1)
    replace = site.api.replace

    async def pruning(path, body):
        return await replace(path, body | {"status": {k: v for k, v in body["status"].items() if k != "nomination"}})

    site.api.replace = pruning
    await site.submit("high", 1, 9)
    assert site.cache.workloads["default/high"].lifecycle.nomination.victims
    assert site.api.evicted == []


@pytest.mark.parametrize("obstacle", ["a budget", "a budget that the watch has not shown", "a webhook"])
async def test_a_gang_of_which_one_pod_may_not_be_evicted_loses_none(obstacle):
    site = Site(4)
    await site.run("low", 2, 1)
    await site.run("mid", 2, 2)
    if obstacle == "a webhook":
        site.api.forbidden = {"low-w-1"}
    else:
        site.protect("low", 1, watched=obstacle == "a budget")
    await site.submit("high", 2, 9)
    await site.settle()

    assert site.api.evicted == ["mid-w-0", "mid-w-1"]
    assert len(site.plan("low")) == 2
    assert len(site.events("PreemptionRefused")) == (obstacle != "a budget")
    assert site.cache.workloads["default/low"].lifecycle.is_settled


async def test_it_preempts_once_the_budget_allows():
    site = Site(2)
    await site.run("low", 2, 1)
    site.protect("low", 1)
    await site.submit("high", 1, 9)
    assert site.api.evicted == []

    site.protect("low", 2)
    await site.settle()
    assert len(site.api.evicted) == 2


async def test_services_lose_only_the_pods_needed_and_their_replacements_do_not_take_the_room_back():
    site = Site(2, cpu=2)
    await site.run("web", 4, 1, services("web", w=4))
    await site.submit("high", 1, 9)
    (evicted,) = site.api.evicted
    assert len(site.plan("web")) == 3
    assert "displaced by default/high" in site.condition("web", "Preempted")

    (replacement,) = pods("web", [int(evicted[-1])], priority=1)
    site.apply(replacement | {"metadata": replacement["metadata"] | {"name": "again"}})
    await site.end(evicted)
    assert (len(site.plan("high")), len(site.plan("web")), site.api.evicted) == (1, 3, [evicted])


async def test_a_service_preempts_another_of_its_own_graph():
    site = Site(3)
    site.apply(services("web", w=3, z=1), *pods("web", 3, priority=1))
    await site.settle()
    await site.start("web")
    site.apply(*pods("web", 1, part="z", priority=9))
    await site.settle()
    (evicted,) = site.api.evicted

    (replacement,) = pods("web", [int(evicted[-1])], priority=1)
    site.apply(replacement | {"metadata": replacement["metadata"] | {"name": "again"}})
    await site.settle()
    await site.end(evicted)
    assert site.plan("web").keys() == {"w-0", "w-1", "w-2", "z-0"} - {evicted.removeprefix("web-")}
    assert site.api.evicted == [evicted]
