"""What the solver is asked when many workloads wait, and that nobody can keep it busy."""

import asyncio
import threading

import pytest

from graphmap.oracles import stopping
from graphmap_operator.scheduler import cycle
from hack import manifests
from hack.offline_leader import OfflineLeader
from tests.cluster.story import component, gang, graph, pods, traffic

GPU = {"nvidia.com/gpu": "1"}


@pytest.fixture
def solved(monkeypatch):
    """The names of the graphs that the solver is asked about."""
    monkeypatch.setattr("graphmap.planning.queue.SLOW_SECONDS", float("inf"))
    names = []

    def solve(task, solve=cycle.solve):
        names.append(task.request.key.partition("/")[2])
        return solve(task)

    monkeypatch.setattr(cycle, "solve", solve)
    return names


def delete(site, name):
    site.cluster.graphs.gone(site.api.store(site.api.objects["WorkloadGraph", name]))


async def test_a_waiting_job_is_solved_only_when_it_could_fit_and_is_told_its_place(solved):
    site = OfflineLeader(0)
    for name in ("n0", "n1"):
        site.cluster.put_node(manifests.node(name, {}, {"cpu": "4", "pods": "110", **GPU}))
    site.apply(gang("running", 2, requests=GPU), gang("small", 1))
    await site.settle()
    site.apply(*(gang(f"job-{number:02}", 2, requests=GPU) for number in range(30)))
    await site.settle()
    assert set(solved) == {"running", "small", "job-00"}
    told = [site.cache.workloads[f"default/job-{n}"].status.condition("Placed").message for n in ("02", "29")]
    assert "it waits for the room of default/running; it is number 3 in the queue" in told[0]
    assert "at least 10 workloads are ahead of it" in told[1]

    solved.clear()
    delete(site, "small")
    await site.settle()
    assert solved == []

    delete(site, "running")
    await site.settle()
    assert set(solved) == {"job-00", "job-01"}
    assert site.cache.workloads["default/job-00"].placement


async def test_room_that_is_freed_for_a_starved_job_causes_no_solve_of_those_behind_it(solved):
    site = OfflineLeader(3)
    site.apply(*(gang(name, 1) for name in "abc"))
    await site.settle()
    site.apply(gang("large", 3), *(gang(f"small-{number}", 1, f"{number}k") for number in range(1, 5)))
    await site.settle()
    solved.clear()

    delete(site, "a")
    await site.settle()

    assert solved == []
    assert not any(site.cache.workloads[f"default/small-{number}"].placement for number in range(1, 5))


def chain(name, namespace="default"):
    item = graph(name, component("a"), component("b"), traffic=[traffic("a", "b")], oracle="tree")
    item["metadata"]["namespace"] = namespace
    return item


@pytest.mark.parametrize("change", ["deleted", "edited"])
async def test_endless_solves_keep_no_other_namespace_waiting_and_stop_with_their_graph(monkeypatch, change):
    started, stopped = [], threading.Event()

    def endless(task, solve=cycle.solve):
        if not (task.request.key.startswith("greedy/") and task.attempt.generation == 1):
            return solve(task)
        started.append(task.request.key)
        assert task.stop.wait(60)
        try:
            return solve(task)
        except stopping.Stopped:
            stopped.set()
            raise

    monkeypatch.setattr(cycle, "solve", endless)
    site = OfflineLeader(8)
    site.apply(*(chain(name, "greedy") for name in "abc"), chain("g"), *pods("g", 1, part="a"))

    async def cycles_until(condition):
        while not condition():
            await site.cache.refresh_stale()
            await site.leader.scheduler.schedule()
            await asyncio.sleep(0.01)

    await cycles_until(lambda: started and site.info.placement)
    assert started == ["greedy/a"]

    for name in "abc":
        item = site.api.objects["WorkloadGraph", name]
        site.apply(item | {"metadata": item["metadata"] | {"generation": 2}})
        if change == "deleted":
            delete(site, name)
    await cycles_until(stopped.is_set)
    await site.settle()
    assert [bool(info.placement) for info in site.cache.workloads.values()] == [True] * (4 if change == "edited" else 1)
