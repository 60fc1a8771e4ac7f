"""When kube-scheduler is held back. The clock is the test's, and moves only while the pacer sleeps."""

import asyncio
from types import SimpleNamespace

import pytest

from graphmap_operator.scheduling import pacer
from graphmap_operator.scheduling.errands import Errand
from graphmap_operator.scheduling.pacer import LONGEST_SECONDS, MOST_PODS, PAUSE_SECONDS, Pacer
from graphmap_operator.scheduling.twins import LEAST_PODS
from tests.operator_.builders import member


class Graph:
    def __init__(self, planned):
        self.key, self.node_of, self.refusal, self.fault = "default/g", planned.get, None, ""
        self.held = SimpleNamespace(slots=range(LEAST_PODS - 1))


class Queue:
    """Untried pods of one graph, `p0`, `p1` and so on. `meanwhile` happens during each pause."""

    def __init__(self, monkeypatch):
        self.now, self.meanwhile = 0.0, lambda: None
        self.planned = {}
        self.graph = Graph(self.planned)
        members, self.errands = {}, {}
        self.cluster = SimpleNamespace(untried={}, members=members, members_of={"default/g": members}, shunned=())
        self.books = SimpleNamespace(graphs={"default/g": self.graph})
        self.keeper = SimpleNamespace(
            seat=lambda _: None, errands=SimpleNamespace(of=lambda pod: self.errands[pod.pod.uid])
        )
        monkeypatch.setattr(pacer, "time", SimpleNamespace(monotonic=lambda: self.now))
        monkeypatch.setattr(pacer, "asyncio", SimpleNamespace(sleep=self._sleep))

    def put(self, index, node=None, told=None, nominated="", arrival=0.0):
        name = f"p{index}"
        self.cluster.members[f"default/{name}"] = member(name, nominated=nominated, likeness=1)
        self.cluster.untried.setdefault(f"default/{name}", arrival)
        self.planned[name], self.errands[name] = node, Errand(told)

    def pace(self):
        """How many pods may be taken, and after how long."""
        return asyncio.run(Pacer(self.cluster, self.books, self.keeper).pace()), self.now

    async def _sleep(self, seconds):
        self.now += seconds
        self.meanwhile()


@pytest.fixture
def queue(monkeypatch):
    return Queue(monkeypatch)


def test_an_empty_queue_is_not_waited_for(queue):
    assert queue.pace() == (0, 0)


def test_the_planned_pods_at_the_front_may_be_taken_at_once(queue):
    for index, node in enumerate(["n0", "n1", None, "n2"]):
        queue.put(index, node)

    assert queue.pace() == (2, 0)


def test_it_waits_for_a_plan(queue):
    queue.put(0)
    queue.meanwhile = lambda: queue.put(0, "n0")

    assert queue.pace() == (1, PAUSE_SECONDS)


def test_it_waits_for_a_nomination_that_is_on_its_way(queue):
    queue.put(0, "n0", told="n0")
    queue.meanwhile = lambda: queue.put(0, "n0", told="n0", nominated="n0")

    assert queue.pace() == (1, PAUSE_SECONDS)


@pytest.mark.parametrize("field", ["refusal", "fault"])
def test_it_does_not_wait_for_a_graph_that_has_been_refused(queue, field):
    queue.put(0)
    setattr(queue.graph, field, "no")

    assert queue.pace() == (1, 0)


def test_pods_without_a_graph_are_waited_for_together_and_only_while_they_are_new(queue):
    queue.books.graphs.clear()
    for index in range(5):
        queue.put(index, arrival=0.1 - LONGEST_SECONDS)

    assert queue.pace() == (5, PAUSE_SECONDS)


def test_nominations_that_never_come_cost_one_wait_for_many_pods(queue):
    for index in range(3):
        queue.put(index, "n0", told="n0")

    assert queue.pace() == (MOST_PODS, pytest.approx(LONGEST_SECONDS))
    assert list(queue.cluster.untried) == ["default/p1", "default/p2"], "the first is not waited for again"


@pytest.mark.parametrize(("present", "pause"), [(LEAST_PODS, 0), (LEAST_PODS - 1, PAUSE_SECONDS)])
def test_one_of_twins_may_be_taken_once_all_have_come_or_they_have_stopped_coming(queue, present, pause):
    queue.graph.held.slots = range(LEAST_PODS)
    for index in range(present):
        queue.put(index, "n0")

    assert queue.pace() == (1, pause)
