"""When kube-scheduler is held back. The clock is the test's, and moves only while the pacer sleeps."""

from types import SimpleNamespace

import pytest

from graphmap_operator.binding import pacer, untried
from graphmap_operator.binding.equivalents import BATCH_PODS
from graphmap_operator.binding.pacer import LONGEST_SECONDS, MOST_PODS, PAUSE_SECONDS
from graphmap_operator.binding.untried import LEAST_PODS
from hack.offline_leader import OfflineLeader
from tests.cluster.story import gang, pods


class Site(OfflineLeader):
    """`meanwhile` happens during each pause."""

    def __init__(self, monkeypatch):
        self.now, self.meanwhile = 0.0, None
        for module in (pacer, untried):
            monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: self.now))
        monkeypatch.setattr(pacer, "asyncio", SimpleNamespace(sleep=self._sleep))
        super().__init__(4, cpu=16)

    async def place(self, graph, *objects):
        self.apply(graph)
        await self.settle()
        self.apply(*objects)

    def activate(self, name):
        """As far as sending the patch."""
        pod = self.cluster.pods.managed[f"default/{name}"]
        self.cache.expectations.of(pod).activate(self.cache.node_of(pod), 0)

    async def pace(self):
        """How many pods may be taken, and after how long."""
        return await self.verbs.pacer.pace(), self.now

    async def _sleep(self, seconds):
        self.now += seconds
        if self.meanwhile:
            await self.meanwhile()


@pytest.fixture
def site(monkeypatch):
    return Site(monkeypatch)


async def test_an_empty_queue_is_not_waited_for(site):
    assert await site.pace() == (0, 0)


async def test_the_planned_pods_at_the_front_may_be_taken_at_once(site):
    await site.place(gang("g", 3), *pods("g", 2), *pods("unplanned", 1), *pods("g", [2]))

    assert await site.pace() == (2, 0)


async def test_it_waits_for_a_plan(site):
    site.apply(gang("g", 1), *pods("g", 1))
    site.meanwhile = site.settle

    assert await site.pace() == (1, PAUSE_SECONDS)


async def test_it_waits_for_an_activation_that_is_on_its_way(site):
    await site.place(gang("g", 1), *pods("g", 1))
    site.activate("g-w-0")

    async def arrive():
        site.apply(site.pod("g-w-0") | {"status": {"nominatedNodeName": site.info.placement.pods["w-0"]}})

    site.meanwhile = arrive

    assert await site.pace() == (1, PAUSE_SECONDS)


@pytest.mark.parametrize("replicas", [100, "invalid"])
async def test_it_does_not_wait_for_a_graph_that_has_been_refused(site, replicas):
    await site.place(gang("g", replicas), *pods("g", 1))

    assert await site.pace() == (1, 0)


async def test_pods_without_a_graph_are_waited_for_together_and_only_while_they_are_new(site):
    site.now = 0.1 - LONGEST_SECONDS
    site.apply(*pods("g", 5))
    site.now = 0.0

    assert await site.pace() == (5, PAUSE_SECONDS)


async def test_activations_that_never_come_cost_one_wait_for_many_pods(site):
    await site.place(gang("g", 3), *pods("g", 3))
    for index in range(3):
        site.activate(f"g-w-{index}")

    assert await site.pace() == (MOST_PODS, pytest.approx(LONGEST_SECONDS))
    assert [pod.name for pod in site.leader.untried.first(9)] == ["g-w-1", "g-w-2"], "the first is not waited for again"


@pytest.mark.parametrize(
    ("replicas", "present", "pause"),
    [(LEAST_PODS, LEAST_PODS, 0), (LEAST_PODS, LEAST_PODS - 1, PAUSE_SECONDS), (2 * BATCH_PODS, BATCH_PODS + 1, 0)],
)
async def test_equivalent_pods_are_waited_for_until_all_or_a_batch_have_come_or_they_stop_coming(
    site, replicas, present, pause
):
    await site.place(gang("g", replicas, "1k"), *pods("g", present))

    assert await site.pace() == (1, pause)
