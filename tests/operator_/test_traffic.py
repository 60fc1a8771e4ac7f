"""The operator's use of measured traffic, from Prometheus's answer to a placement, with no cluster."""

import asyncio
import random
import time
import weakref
from itertools import combinations

import pytest

from graphmap.cli.measuring import Measuring
from graphmap.cluster.owners import Owner
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.measured.last_runs import LastRuns
from graphmap.spec.placement import workload_of
from graphmap_operator.child import in_process
from graphmap_operator.controllers.traffic import TrafficController
from graphmap_operator.metrics import ClusterMetrics
from graphmap_operator.tasks import in_thread
from hack import manifests
from hack.offline_leader import OfflineLeader
from tests.cluster.story import component, graph, rival, traffic
from tests.measured.recorded import StandIn, vector
from tests.operator_.rebalancing import replica

WINDOW = 300


class Site(OfflineLeader):
    def __init__(self, server, nodes, cpu):
        super().__init__(nodes, cpu)
        self.server, self.settings = server, Measuring(server.url).settings()

    async def measure(self, *rates, **more):
        """Each end is a kind and a name."""
        rates = [(*(end.replace("/", "/default/") for end in ends), rate) for *ends, rate in rates]
        self.server.answer = vector(*rates, **more)
        await self.cluster.traffic.refresh(self.settings)
        await self.settle()

    async def settle(self):
        await super().settle()
        await self.leader.traffic.reconcile(time.time())
        await super().settle()

    def metric(self, name, **labels):
        samples = (
            each for family in ClusterMetrics.of(self.cache, 0, time.time()).collect() for each in family.samples
        )
        found = (each for each in samples if each.name == f"graphmap_{name}" and labels.items() <= each.labels.items())
        return [each.value for each in found]

    def load(self, node):
        """In bits per second: reserved, expected and measured."""
        names = "load_bytes_per_second", "expected_congestion_ratio", "measured_load_bytes_per_second"
        values = (sum(self.metric(f"link_{name}", **{"from": node})) for name in names)
        return pytest.approx([value * factor for value, factor in zip(values, (8, 25e9, 8), strict=True)])

    def condition(self):
        *_, last = self.api.objects["Substrate", "default"]["status"]["conditions"]
        return last["type"], last["status"], last["reason"]


@pytest.fixture
def new_site(monkeypatch):
    """Figures are read in a thread, since a child process takes seconds to start. One test below has the real thing."""
    monkeypatch.setattr("graphmap_operator.cache.traffic.in_process", in_thread)
    with StandIn(vector()) as server:
        yield lambda nodes, cpu=1: Site(server, nodes, cpu)


def member(part, owner=None, index=0, **spec):
    pod = manifests.member_pod("g", part, index, {"cpu": "1"}, **spec)
    kind, name = (owner or f"Deployment/{part}").split("/")
    pod["metadata"]["ownerReferences"] = [{"kind": kind, "name": name, "controller": True}]
    return pod


def running_pair(policy):
    parts = component("a"), component("b")
    members = member("a", nodeName="n0"), member("b", nodeName="n1")
    return graph("g", *parts, traffic=[traffic("a", "b", "2G")], trafficPolicy=policy), *members


@pytest.mark.parametrize(
    ("policy", "sent", "reserved", "expected"),
    [("Advise", 1e9, 0, 1e9), ("Advise", 9e9, 0, 9e9), ("Reserve", 1e9, 2e9, 2e9), ("Reserve", 9e9, 2e9, 9e9)],
)
async def test_measured_replaces_advised_and_stands_beside_reserved(new_site, policy, sent, reserved, expected):
    site = new_site(2)
    site.apply(*running_pair(policy))
    await site.measure(("Deployment/a", "Deployment/b", sent), ("Deployment/b", "Deployment/a", 1e6))

    assert site.load("n0") == [reserved, expected, sent]
    assert site.metric("workload_link_expected_load_bytes_per_second") == pytest.approx([expected / 8] * 2)
    assert site.metric("workload_declared_bytes_per_second", policy=policy) == [2e9 / 8]
    assert site.metric("workload_measured_bytes_per_second", policy=policy) == pytest.approx([sent / 8])

    site.cluster.graphs.gone(site.api.store(site.info.item))
    await site.settle()
    assert site.load("n0") == [0, sent, sent], "its pods still send"


@pytest.mark.parametrize("partner", ["a", "b", "c"])
async def test_a_new_pod_goes_to_the_pod_that_its_workload_talks_to(new_site, partner):
    site = new_site(3, cpu=2)
    parts = [component(name, minReplicas=0) for name in "abcd"]
    running = [member(name, nodeName=f"n{number}") for number, name in enumerate("abc")]
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *running)
    await site.measure(("Deployment/d", f"Deployment/{partner}", 1e9))
    site.apply(member("d"))
    await site.settle()

    assert site.info.placement.pods["d-0"] == site.info.placement.pods[f"{partner}-0"]
    assert site.info.placement.traffic == []


def revision(part, name, index, **spec):
    pod = member(part, f"ReplicaSet/{part}-{name}", index, **spec)
    pod["metadata"]["labels"]["pod-template-hash"] = name
    return pod


@pytest.mark.parametrize(("nodes", "placed"), [(["n0", "n1"], {}), (["n0", "n1", "n2"], {"a-2": "n2"})])
async def test_a_stand_in_for_a_later_pod_takes_no_room_and_is_not_stored(new_site, nodes, placed):
    site = new_site(len(nodes))
    old = revision("a", "old", 0, nodeName="n0"), revision("a", "old", 1, nodeName="n1")
    site.apply(graph("g", component("a", 2, minReplicas=0), trafficPolicy="Advise"), *old)
    await site.measure(("Deployment/a", "Deployment/a", 1e9))
    site.apply(revision("a", "new", 2))
    await site.settle()

    assert site.info.status.placement.pods == {"a-0": "n0", "a-1": "n1", **placed}
    assert site.info.status.condition("Placed").reason == ("Placed" if placed else "InsufficientResources")


async def test_a_rollouts_first_pod_goes_where_the_next_can_join_it(new_site):
    site = new_site(3, cpu=2)
    old = revision("a", "old", 0, nodeName="n0"), revision("a", "old", 1, nodeName="n1")
    site.apply(graph("g", component("a", 2, minReplicas=0), trafficPolicy="Advise"), *old)
    await site.measure(("Deployment/a", "Deployment/a", 20e9))
    site.apply(revision("a", "new", 2))
    await site.settle()

    assert site.info.placement.pods["a-2"] == "n2"


@pytest.mark.parametrize(("others", "expected"), [(["n0", "n1"], "n3"), (["n1"], "n0")])
async def test_a_rolled_pod_joins_its_partner_or_else_stays_on_its_node(new_site, others, expected):
    site = new_site(4, cpu=2)
    old = revision("a", "old", 0, nodeName="n3"), revision("b", "old", 0, nodeName="n0")
    parts = [component(name, minReplicas=0) for name in "ab"]
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *old, *(rival(node, node) for node in others))
    await site.measure(("Deployment/a", "Deployment/b", 20e9))
    site.apply(revision("a", "new", 1))
    await site.settle()

    assert site.info.placement.pods == {"a-0": "n3", "b-0": "n0", "a-1": expected}


@pytest.mark.parametrize("seed", [1, 2, 3])
async def test_further_restarts_on_the_same_figures_do_not_raise_the_peak(new_site, seed):
    """The oracle's first mappings would, on each of these seeds. On others, a lack of room can."""
    site, chance, names, running = new_site(4, cpu=8), random.Random(seed), "abcdef", []
    parts = [component(name, 2, minReplicas=0, preferSeparateNodes=True) for name in names]
    site.apply(graph("g", *parts, trafficPolicy="Advise"))

    async def restart(number):
        for index in (2 * number, 2 * number + 1):
            pods = [revision(name, f"r{number}", index) for name in names]
            for pod in pods:
                del pod["metadata"]["labels"]["apps.kubernetes.io/pod-index"]
                pod["metadata"]["creationTimestamp"] = f"2026-01-01T00:0{index}:00Z"
            site.apply(*pods)
            await site.settle()
            for pod in pods:
                running.append(key := f"default/{pod['metadata']['name']}")
                pod["spec"]["nodeName"] = site.cache.node_of(site.cluster.pods.managed[key])
            site.apply(*pods)
            while len(running) > 2 * len(names):
                site.cluster.pods.remove(running.pop(0))
            await site.settle()
        return site.metric("peak_expected_congestion_ratio")[0]

    await restart(0)
    pairs = chance.sample(list(combinations(names, 2)), 7)
    await site.measure(*((f"Deployment/{a}", f"Deployment/{b}", 1e9 * chance.lognormvariate(0, 1)) for a, b in pairs))
    peaks = [round(await restart(number), 9) for number in (1, 2, 3)]
    assert peaks == sorted(peaks, reverse=True)


async def test_a_rollouts_new_pods_do_not_follow_the_old_ones(new_site):
    site = new_site(2, cpu=5)
    parts = [component(name, minReplicas=0, preferSeparateNodes=True) for name in "ab"]
    old = revision("a", "old", 0, nodeName="n0"), revision("b", "old", 0, nodeName="n1")
    site.apply(graph("g", *parts, trafficPolicy="Advise"), *old)
    await site.measure(("Deployment/a", "Deployment/b", 1e9))
    site.apply(revision("a", "new", 1), revision("b", "new", 1))
    await site.settle()

    assert site.info.placement.pods["a-1"] == site.info.placement.pods["b-1"]
    assert site.load("n0") == [0, 0.5e9, 0.5e9], "the old pods still send"


@pytest.mark.parametrize("partner", ["b", "c", "d"])
async def test_a_jobs_next_run_starts_from_its_last_run(new_site, partner):
    site = new_site(2, cpu=2)
    for rate in (1e6, 9e9, 1e3):
        await site.measure(("Job/a-29000000", f"Job/{partner}-29000000", rate))
    await site.measure(("Deployment/x", "Deployment/y", 1e6))
    members = [member(name, f"Job/{name}-29000060") for name in "abcd"]
    site.apply(graph("g", *map(component, "abcd"), traffic=[traffic("b", "c", "1k")], trafficPolicy="Advise"), *members)
    await site.settle()

    assert site.info.placement.pods["a-0"] == site.info.placement.pods[f"{partner}-0"]


def test_a_run_counts_at_its_peak_until_the_next_one_has_ended():
    def remembered():
        return runs.beside(Figures(), [next_run]).rate(next_run, next_run)

    runs, next_run, seen = LastRuns(), Owner("ml", "Job", "train-q2w4z"), []
    for now, rate in enumerate([5, 90, 10, 0, 2, 30, 0], 1):
        owner = Owner("ml", "Job", "train-x7k2p")
        runs = runs.after(Figures.of([(owner, owner, rate)]), now)
        seen.append(remembered())
    assert seen == [5, 90, 90, 90, 90, 90, 30]


async def test_other_schedulers_traffic_loads_links_and_makes_nobody_wait(new_site):
    site = new_site(2)
    site.apply(*(rival(name, node, {}) for name, node in [("x", "n0"), ("y", "n1"), ("z", "n1")]))
    await site.measure(("Pod/x", "Pod/y", 40e9), ("Pod/z", "Pod/x", 30e9), ("Pod/x", "Pod/gone", 5e9))
    assert site.load("n0") == [0, 40e9, 40e9], "the two pairs send in opposite directions"
    for family in ("expected", "measured"):
        name = f"link_direction_{family}_load_bytes_per_second"
        assert [*site.metric(name, **{"from": "n0"}), *site.metric(name, to="n0")] == [40e9 / 8, 30e9 / 8]

    site.apply(graph("g", component("w", 2), traffic=[traffic("w", "w", "25G")]))
    await site.settle()
    assert site.load("n0") == [25e9, 65e9, 40e9]

    site.cluster.pods.remove("default/y")
    await site.settle()
    assert site.load("n0") == [25e9, 55e9, 30e9]


async def test_changing_figures_cause_no_write_and_wake_no_waiting_workload(new_site):
    site = new_site(2)
    site.apply(*running_pair("Advise"), graph("waits", component("w")))
    await site.measure(("Deployment/a", "Deployment/b", 9e9))
    before, freed = dict(site.api.objects), []
    site.cache.usage.on_freed.add(lambda: freed.append(True))
    for rate in (9.1e9, 1e9):
        await site.measure(("Deployment/a", "Deployment/b", rate))

    assert site.load("n0") == [0, 1e9, 1e9]
    assert (site.api.objects, freed) == (before, [])


async def test_new_figures_end_the_pause_between_two_passes(new_site, monkeypatch):
    site = new_site(2)
    site.apply(*running_pair("Advise"))
    await site.settle()
    monkeypatch.setattr("graphmap_operator.controllers.traffic.PAUSE_FACTOR", 10**9)
    passes = asyncio.create_task(TrafficController(site.cache, site.verbs.choosing).run())
    site.server.answer = vector(("Deployment/default/a", "Deployment/default/b", 9e9))
    await site.cluster.traffic.refresh(site.settings)
    async with asyncio.timeout(60):
        while site.cache.usage.measured is None:
            await asyncio.sleep(0.01)
    passes.cancel()

    assert site.load("n0") == [0, 9e9, 9e9]


async def test_the_loads_are_not_derived_while_filter_waits_for_a_choice(new_site, monkeypatch):
    site = new_site(2)
    site.apply(*running_pair("Advise"), manifests.pod("single", schedulerName="graphmap"))
    await site.measure(("Deployment/a", "Deployment/b", 1e9))
    held, observe = [], site.cluster.observe_pod
    monkeypatch.setattr(
        site.cluster, "observe_pod", lambda pod: held.append(site.verbs.choosing.locked()) or observe(pod)
    )
    await site.verbs.choose(site.pod("single"), ["n0"])
    assert held == [True]

    with site.verbs.choosing:
        site.server.answer = vector(("Deployment/default/a", "Deployment/default/b", 9e9))
        await site.cluster.traffic.refresh(site.settings)
        deriving = asyncio.create_task(site.leader.traffic.reconcile(time.time()))
        await asyncio.wait([deriving], timeout=0.5)
        assert site.load("n0") == [0, 1e9, 1e9]
    await deriving
    assert site.load("n0") == [0, 9e9, 9e9]


async def site_with_pairs(new_site, names):
    """A graph of each name, whose Deployments `<name>a` and `<name>b` run on n0 and n1."""
    site = new_site(2, cpu=len(names))
    for name in names:
        pods = replica(f"{name}a", "n0", name), replica(f"{name}b", "n1", name)
        site.apply(graph(name, component(f"{name}a"), component(f"{name}b"), trafficPolicy="Advise"), *pods)
    await site.settle()
    return site, [(f"Deployment/{name}a", f"Deployment/{name}b", 1e9) for name in names]


async def test_only_one_graphs_workload_is_in_memory_at_a_time(new_site, monkeypatch):
    """All of them together would set off the garbage collector, which stops the event loop too."""
    site, rates = await site_with_pairs(new_site, "xyz")
    alive, counts = weakref.WeakSet(), []

    def noted(placement):
        alive.add(workload := workload_of(placement))
        counts.append(len(alive))
        return workload

    monkeypatch.setattr("graphmap_operator.controllers.traffic.workload_of", noted)
    await site.measure(*rates)
    assert counts == [1, 1, 1]


async def test_a_graph_whose_loads_cannot_be_derived_counts_as_other_pods_do(new_site, monkeypatch):
    site, rates = await site_with_pairs(new_site, "xy")
    expected = GraphTraffic.expected
    monkeypatch.setattr(GraphTraffic, "expected", lambda own, w: 1 / 0 if own.graph.name == "x" else expected(own, w))
    await site.measure(*rates)

    assert site.load("n0") == [0, 2e9, 2e9]
    assert [info.key for info in site.cache.usage.measured.graphs] == ["default/y"]


async def test_after_a_fault_the_last_figures_serve_until_they_are_too_old(new_site, monkeypatch):
    monkeypatch.setattr("graphmap_operator.cache.traffic.in_process", in_process)

    def said():
        return *site.condition()[1:], *site.metric("traffic_up"), *site.metric("traffic_in_use")

    site, call = new_site(2), ("Deployment/a", "Deployment/b", 9e9)
    site.apply(*running_pair("Advise"))
    await site.settle()
    assert (site.condition()[0], site.metric("traffic_up")) == ("Ready", [])
    await site.measure()
    assert (said(), site.load("n0")) == (("False", "NoFigures", 0, 0), [0, 2e9, 0])
    await site.measure(call, warnings=["a store is down"])
    assert said() == ("True", "Incomplete", 1, 1)

    site.server.status = 503
    await site.measure(call)
    assert (said(), site.load("n0")) == (("False", "Stale", 0, 1), [0, 9e9, 9e9])
    later = time.time() + 3 * WINDOW
    monkeypatch.setattr(time, "time", lambda: later)
    await site.settle()
    assert (said(), site.load("n0")) == (("False", "NoFigures", 0, 0), [0, 2e9, 0])

    site.server.status = 200
    await site.measure(call)
    assert (said(), site.load("n0")) == (("True", "Measured", 1, 1), [0, 9e9, 9e9])
