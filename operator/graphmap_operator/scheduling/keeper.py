"""Keeping each graph in step with its pods and its clocks. Tending one never waits, and costs about its number of pods.

What needs the solver is left in the graph's `question`, for the planner.
"""

import asyncio
import logging
import time
from collections.abc import Mapping, Sequence

from graphmap.cluster.workloads import Graph
from graphmap_operator.extender.child import Extender
from graphmap_operator.scheduling.binder import Binder
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.children import PODS_CREATED, Children
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.errands import Errands
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.report import pinning_verdict, placed_verdict, status_of
from graphmap_operator.scheduling.review import Draft, History, placed_terms, review
from graphmap_operator.scheduling.statuses import Statuses
from graphmap_operator.scheduling.tracked import Claim, LastTry, Tracked
from graphmap_operator.scheduling.verdicts import EXPIRED, FINISHED, GAVE_UP, PATHS_PINNED, PLACED
from graphmap_operator.scheduling.waker import Waker
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.settings import Timeouts

log = logging.getLogger(__name__)

PAUSE_SECONDS = 0.02
"""The least time between passes, in which a burst of events merges into one piece of work."""
REST_FACTOR = 10
"""A longer pass earns a longer pause."""


class Keeper:
    def __init__(
        self, cluster: Cluster, books: Books, children: Children, extender: Extender, writer: Writer, timeouts: Timeouts
    ) -> None:
        self._cluster, self._books, self._children, self._extender = cluster, books, children, extender
        self._writer, self._timeouts = writer, timeouts
        self._statuses = Statuses(cluster, writer)
        self._alarms: dict[str, asyncio.TimerHandle] = {}
        self.errands = Errands(cluster)
        self.binder = Binder(cluster, books, self.errands, writer)
        self.waker = Waker(cluster, self.errands, writer)
        self.passed = asyncio.Event()
        """Set after each pass, for the planner."""

    async def run(self) -> None:
        news = self._cluster.news
        while True:
            await news.arrived.wait()
            news.arrived.clear()
            start = time.thread_time()
            await self.catch_up()
            self.passed.set()
            await asyncio.sleep(max(PAUSE_SECONDS, min(REST_FACTOR * (time.thread_time() - start), 1.0)))

    async def catch_up(self) -> None:
        news = self._cluster.news
        self._enter_strangers()
        if news.reports:
            news.reports = False
            news.graphs.update(
                key for key, graph in self._books.graphs.items() if graph.placement and graph.placement.paths
            )
        await self._tend_all(list(news.graphs))
        await self._tend_all(self._books.squeezed())

    def recheck(self, key: str) -> None:
        """Hold one graph's reservations against the latest news, ahead of the next pass."""
        self._enter_strangers()
        self.tend(key)

    def _enter_strangers(self) -> None:
        news = self._cluster.news
        if occupied := news.occupied:
            news.occupied = set()
            self._books.enter_strangers(occupied)

    async def _tend_all(self, keys: Sequence[str]) -> None:
        for key in keys:
            self.tend(key)
            await asyncio.sleep(0)

    def track(self, key: str) -> Tracked | None:
        """Take in the newest copy of the graph. One of the same name and another uid inherits nothing."""
        item, graph = self._cluster.graphs.objects.get(key), self._books.graphs.get(key)
        if item and "deletionTimestamp" in item["metadata"]:
            item = None
        if graph and (item is None or item["metadata"]["uid"] != graph.uid):
            self._statuses.forget(graph)
            self._children.forget(graph)
            del self._books.graphs[key]
        if item is None:
            return None
        if key not in self._books.graphs:
            self._books.graphs[key] = Tracked.of(key, item)
        self._books.graphs[key].observe(item)
        return self._books.graphs[key]

    def tend(self, key: str) -> None:
        self._cluster.news.graphs.discard(key)
        if alarm := self._alarms.pop(key, None):
            alarm.cancel()
        now = time.time()
        try:
            times = self._tend(key, now)
        except Exception:
            log.exception("cannot tend %s", key)
            times = [now + 30]
        if due := min(filter(None, times), default=None):
            self._alarms[key] = asyncio.get_running_loop().call_later(due - now, self._cluster.news.touch, key)

    def _tend(self, key: str, now: float) -> list[float | None]:
        """Returns the times at which it has to be tended again, though nothing happens."""
        graph, members = self.track(key), self.errands.members_of(key)
        if graph is None:
            self._books.enter(key)
            return [self._attend(key, None, members, now)]
        self._review(graph, members, now)
        if graph.held and graph.held.finished and graph.placement and graph.firm is None and not graph.proposal:
            graph.let_go(FINISHED, now)
            self._review(graph, members, now)
        self._books.enter(key)
        return [
            self._watch_reservations(graph, now),
            self._watch_gang(graph, now),
            self._attend(key, graph, members, now),
            self._children.sync(graph, now),
            self._report(graph, members, now),
        ]

    def seat(self, member: Member) -> None:
        """A pod that kube-scheduler has reached does not wait for the next pass."""
        graph = self._books.graphs.get(member.graph_key)
        if member.graph_key in self._cluster.news.graphs and (graph is None or member.pod.uid not in graph.slots):
            self.tend(member.graph_key)

    def freeze(self, graph: Tracked, firm: Mapping[str, str]) -> None:
        """Let only the pods of these slots be bound, while the others are planned."""
        graph.firm = firm
        self._extender.post(graph.key, self.binder.sheet(graph, self.errands.members_of(graph.key)))

    def _attend(self, key: str, graph: Tracked | None, members: Sequence[Member], now: float) -> float | None:
        self._extender.post(key, sheet := self.binder.sheet(graph, members))
        return self.waker.attend(graph, members, sheet, now)

    def _review(self, graph: Tracked, members: Sequence[Member], now: float) -> None:
        placement, spec = graph.placement, graph.spec
        expired = {slot for slot, since in graph.empty_since.items() if now >= since + self._timeouts.reservation}
        rulings, ended_jobs = self.errands.rulings(graph.key), self._children.ended_jobs(graph)
        history = History(placement, graph.whole, graph.run, graph.slots, rulings, expired, ended_jobs)
        around = self._books.surroundings(graph.key)
        namespace, name = graph.namespace, graph.name

        latest = review(Graph(namespace, name, spec), graph.generation, members, history, around) if spec else None
        if placement and (spec is None or placement.generation != graph.generation):
            terms = Graph(namespace, name, placed_terms(spec, placement))
            graph.held, graph.edit = review(terms, placement.generation, members, history, around), latest
        else:
            graph.held, graph.edit = latest, None
        if graph.held is None:
            graph.question = None
            return
        ended = {each.pod.uid for each in members if each.pod.finished}
        graph.slots = {uid: slot for uid, slot in graph.slots.items() if uid in ended}
        graph.slots |= {member.pod.uid: slot for slot, member in graph.held.seats.items()}
        graph.whole |= bool(placement) and graph.held.complete and not self.errands.is_binding(graph.key)
        graph.priority = self._priority(graph.held, members)
        graph.question = question_of(graph, graph.held)
        if graph.question is None:
            graph.tried = LastTry()
        if graph.placement or graph.question is None:
            graph.claim = Claim()

    def _priority(self, draft: Draft, members: Sequence[Member]) -> int:
        if priorities := [member.pod.priority for member in members if member.live]:
            return max(priorities)
        pod_specs = [dict(each.template["spec"]) if each.template else {} for each in draft.graph.spec.components]
        return max(self._cluster.priority_of(str(each.get("priorityClassName", ""))) for each in pod_specs)

    def _watch_reservations(self, graph: Tracked, now: float) -> float | None:
        """Start a clock for each slot that has a node and no pod."""
        planned, seats = graph.placement.pods if graph.placement else {}, graph.held.seats if graph.held else {}
        graph.empty_since = {slot: graph.empty_since.get(slot, now) for slot in planned if slot not in seats}
        ends = (since + self._timeouts.reservation for since in graph.empty_since.values())
        return min((end for end in ends if end > now), default=None)

    def _watch_gang(self, graph: Tracked, now: float) -> float | None:
        """Run a clock while a gang that was never whole makes no progress, and break it up when the time is over."""
        draft = graph.held
        if draft is None or graph.whole or graph.placement is None or not is_stuck(draft):
            graph.stuck_since = None
            return None
        if graph.stuck_since is None or len(draft.bound) > graph.stuck_since[1]:
            graph.stuck_since = now, len(draft.bound)
        if now < (end := graph.stuck_since[0] + self._timeouts.gang):
            return end
        if graph.firm is not None or graph.proposal or self.errands.is_binding(graph.key):
            return now + 1
        graph.resting = any(each.blocked and graph.node_for(slot) for slot, each in draft.seats.items())
        graph.firm, graph.stuck_since = {}, None
        self._writer.start(self._break_up(graph, draft))
        return None

    async def _break_up(self, graph: Tracked, draft: Draft) -> None:
        """Only pods that we bound for this placement are evicted. Adopted ones ran before it, and stay."""
        bound = [member for member in draft.seats.values() if member.live and member.pod.node]
        evicted = [member.run == graph.run and await self.binder.evict(member) for member in bound]
        if all(evicted):
            graph.let_go(GAVE_UP, time.time())
        graph.firm = None
        self._cluster.news.touch(graph.key)

    def _report(self, graph: Tracked, members: Sequence[Member], now: float) -> float | None:
        blocked = self.waker.blocked(graph) or (resting_for(graph, graph.held) if graph.held else None)
        verdicts = {PLACED: placed_verdict(graph, members, blocked, planning=self._books.policy is not None)}
        if graph.placement:
            verdicts[PATHS_PINNED] = pinning_verdict(graph, self._books.addressed, self._cluster.reports.current)
        if problem := self._children.problem(graph):
            verdicts[PODS_CREATED] = problem
        if verdicts[PLACED] is None and not graph.proposal:
            return None  # The solver is about to answer, and one write will then do.
        return self._statuses.store(graph, status_of(graph, verdicts, now), now)


def question_of(graph: Tracked, held: Draft) -> object:
    """What the solver has to be asked, or None if nothing."""
    if graph.placement is None:
        dormant = graph.ending in (EXPIRED, FINISHED) and not held.seats
        if dormant or resting_for(graph, held):
            return None
    elif not (graph.edit or held.differs_from(graph.placement) or (graph.proposal or graph.booking).misrouted):
        return None
    return held.question(), graph.edit and graph.edit.question(), graph.placement is None


def is_stuck(draft: Draft) -> bool:
    """Whether a replica has no room, or has a pod that is not bound. Pods that are merely late are no fault."""
    return bool(draft.gang) or any(each.waiting for slot, each in draft.seats.items() if slot not in draft.extras)


def resting_for(graph: Tracked, draft: Draft) -> Member | None:
    """The pod that keeps a resting graph from being planned again, only to be bound and evicted again."""
    if graph.placement or not graph.resting or draft.bound:
        return None
    seats = (member for slot, member in draft.seats.items() if slot not in draft.extras)
    return next((member for member in seats if member.blocked and not member.follows_others), None)
