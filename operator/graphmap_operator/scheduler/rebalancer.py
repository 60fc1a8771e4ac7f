"""Decides when to move a running pod. docs/tasks/rebalancing.md gives the rules.

It looks at the cluster again and again. A move that is worthwhile at every look for long enough is made. Moves are
evenly spaced, and a new leader waits before its first, so the budget holds across failovers without being stored.
"""

import asyncio
import logging
import math
import time
from collections import defaultdict
from collections.abc import Set
from dataclasses import dataclass, field
from itertools import count
from weakref import WeakKeyDictionary

from graphmap.online.objective import nearly_full
from graphmap.planning.move_evaluator import LEAST_GAIN, Gain, MovableGraph, MoveEvaluator, Proposal
from graphmap.spec.base import some
from graphmap.spec.names import split_slot
from graphmap.spec.placement import mapping_of
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.traffic import traffic_of
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.move_executor import MoveExecutor, MoveResult
from graphmap_operator.settings import Rebalancing
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

LOOKS = 10
"""How often it looks within the time that a gain must last."""
PAUSE_FACTOR = 10
"""A look is followed by a pause at least this many times as long as its solve."""
MOST_PROPOSALS = 16
STEADY = 0.5
"""A gain has lasted if it was never less than this share of its highest."""
NO_RETURN_SECONDS = 24 * 3600.0
"""How long no pod of a component is moved to a node that one of them was moved from."""
AFTER_REFUSAL = 4
"""How long a component is left alone after a refused eviction, as a multiple of the time that a gain must last."""


@dataclass
class _Watched:
    since: float
    is_for_money: bool
    least: float = math.inf
    most: float = 0.0


@dataclass
class _Component:
    left: dict[str, float] = field(default_factory=dict)
    """The nodes that its pods were moved from or failed to reach, and when."""
    not_before: float = 0.0
    awaited_on: str | None = None
    """The node of its last move, until all of its pods are ready again."""
    warn_at: float = math.inf
    before_move: Set[str] = frozenset()
    """The uids of its pods at that move."""
    misses: int = 0
    """How many of its moves in a row have ended on another node than was meant."""


class Rebalancer:
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer, settings: Rebalancing
    ) -> None:
        self._cache, self._after, self._interval = cache, settings.after, 3600 / settings.moves_per_hour
        self._executor = MoveExecutor(cache, waiting, evictor, writer)
        self._watched: dict[Proposal, _Watched] = {}
        self._components = WeakKeyDictionary[WorkloadInfo, defaultdict[str, _Component]]()
        self._next_move: float | None = None
        self._seeds, self._solve_seconds = count(), 0.0

    async def run(self) -> None:
        while True:
            try:
                await self.look(time.time())
            except Exception:
                log.exception("cannot rebalance")
                self._watched = {}
            await asyncio.sleep(max(min(self._after / LOOKS, self._interval), PAUSE_FACTOR * self._solve_seconds))

    async def look(self, now: float) -> None:
        """Judge the proposed moves again, and make at most one."""
        started, self._solve_seconds = time.monotonic(), 0.0
        self._next_move = self._next_move or now + self._interval
        self._follow_replacements(now)
        if (evaluator := self._snapshot(now)) is None:
            self._watched = {}
            return
        infos = {key: self._cache.workloads[key] for key in evaluator.graphs}
        ready = {
            (key, name)
            for key, graph in evaluator.graphs.items()
            for name in {split_slot(slot)[0] for slot in graph.slots}
            if now >= self._memory(infos[key])[name].not_before and self._executor.can_spare_a_pod(infos[key], name)
        }
        gains, self._solve_seconds = await in_thread(_judge, evaluator, list(self._watched), ready, next(self._seeds))
        self._watch(gains, now)
        unproven = {each.awaited_on for components in self._components.values() for each in components.values()}
        due = [
            proposal
            for proposal, watched in self._watched.items()
            if now >= watched.since + self._after and _component_of(proposal) in ready and proposal.node not in unproven
        ]
        if due and now >= self._next_move:
            best = max(due, key=lambda proposal: _urgency(gains[proposal], evaluator.policy.max_congestion))
            del self._watched[best]
            placement = evaluator.graphs[best.key].placement
            self._memory(infos[best.key])[_component_of(best)[1]].before_move = set(infos[best.key].slots)
            result = await self._executor.move(infos[best.key], placement, gains[best])
            self._record(infos[best.key], best, placement.pods[best.slot], result, now + time.monotonic() - started)

    def _watch(self, gains: dict[Proposal, Gain], now: float) -> None:
        before, self._watched = self._watched, {}
        for proposal, gain in gains.items():
            if (watched := before.get(proposal)) is None or watched.is_for_money != gain.is_for_money:
                watched = _Watched(now, gain.is_for_money)
            watched.least, watched.most = min(watched.least, gain.amount), max(watched.most, gain.amount)
            if watched.least >= STEADY * watched.most:
                self._watched[proposal] = watched

    def _record(self, info: WorkloadInfo, proposal: Proposal, source: str, result: MoveResult, now: float) -> None:
        component = self._memory(info)[_component_of(proposal)[1]]
        if result is MoveResult.MOVED:
            self._next_move = now + self._interval
            component.left[source], component.awaited_on, component.warn_at = now, proposal.node, now + self._after
        elif result is MoveResult.REFUSED:
            component.not_before = now + AFTER_REFUSAL * self._after

    def _follow_replacements(self, now: float) -> None:
        for info, components in list(self._components.items()):
            names = info.spec.movable_components if info.spec and self._cache.workloads.is_current(info) else ()
            for name, each in list(components.items()):
                each.left = {node: when for node, when in each.left.items() if now < when + NO_RETURN_SECONDS}
                if name not in names:
                    del components[name]
                elif each.awaited_on and self._executor.can_spare_a_pod(info, name):
                    self._check_landing(info, name, each, now)
                    each.awaited_on, each.warn_at = None, math.inf
                elif now >= each.warn_at:
                    each.warn_at = math.inf
                    what = f"component {name} has not been ready since a pod was moved to {each.awaited_on}"
                    self._executor.tell(info, "MoveStalled", f"{what}; no more of its pods are moved", warning=True)

    def _check_landing(self, info: WorkloadInfo, name: str, component: _Component, now: float) -> None:
        """If the replacement is not where the move meant it to be, something refuses it that the rules do not show."""
        pods = (pod for pod in self._cache.expectations.pods_of(info.key) if pod.component == name and pod.live)
        landed, target = (
            sorted({pod.node or "" for pod in pods if pod.uid not in component.before_move}),
            component.awaited_on,
        )
        if target is None or target in landed:
            component.misses = 0
            return
        pause = min(AFTER_REFUSAL * self._after * 2**component.misses, NO_RETURN_SECONDS)
        component.left[target], component.not_before, component.misses = now, now + pause, component.misses + 1
        what = f"a pod of component {name} was evicted for {target}, but its replacement runs on {some(landed)}"
        self._executor.tell(info, "MoveFailed", f"{what}; none of its pods is moved for {pause:.0f} s", warning=True)

    def _snapshot(self, now: float) -> MoveEvaluator | None:
        """None if there is nothing to move, or nothing to go by. Advice is no stand-in for figures that are missing."""
        cache, usage, traffic = self._cache, self._cache.usage, self._cache.cluster.traffic
        if usage.network.policy is None or (traffic.settings and (traffic.fault or usage.measured is None)):
            return None
        if not (graphs := {key: graph for key, info in cache.workloads.items() if (graph := self._movable(info, now))}):
            return None
        usage.count_unmanaged()
        allocations = [info.allocation for info in cache.workloads.values() if info.allocation]
        pods = [*cache.cluster.pods.records(), *(each.held[slot] for each in allocations for slot in each.reserved)]
        ledger, held = usage.ledger.copy(), self._executor.held_for_others()
        nodes, policy = usage.network.nodes, usage.network.policy
        return MoveEvaluator(graphs, ledger, held, nodes, pods, cache.cluster.vicinity, policy, bool(usage.measured))

    def _movable(self, info: WorkloadInfo, now: float) -> MovableGraph | None:
        names = info.spec.movable_components if info.spec else ()
        if not (names and info.allocation and info.placement and self._executor.is_at_rest(info)):
            return None
        pods = info.allocation.pods.items()
        slots = {
            slot for slot, pod in pods if pod.component in names and pod.live and self._executor.would_come_back(pod)
        }
        avoided = {name: set(each.left) for name, each in self._memory(info).items()}
        followed = self._cache.usage.network.fabric.findings.followed(
            info.uid, info.placement, mapping_of(info.placement)
        )
        return MovableGraph(
            info.allocation, info.placement, slots, avoided, traffic_of(self._cache, info, now), followed
        )

    def _memory(self, info: WorkloadInfo) -> defaultdict[str, _Component]:
        return self._components.setdefault(info, defaultdict(_Component))


def _urgency(gain: Gain, max_congestion: float) -> tuple[float, ...]:
    """In the objective's order: a nearly full link, money, and then any busy link."""
    relieves = gain.before - gain.after >= LEAST_GAIN
    saving = gain.monthly_saving if gain.is_for_money else 0.0
    return max(gain.before * relieves, nearly_full(max_congestion)), saving, gain.before, gain.amount


def _component_of(proposal: Proposal) -> tuple[str, str]:
    return proposal.key, split_slot(proposal.slot)[0]


def _judge(
    evaluator: MoveEvaluator, watched: list[Proposal], ready: set[tuple[str, str]], seed: int
) -> tuple[dict[Proposal, Gain], float]:
    """The worthwhile moves, and the processor time taken. It searches among the components that have none yet."""
    start = time.thread_time()
    gains = {proposal: gain for proposal in watched if (gain := evaluator.judge(proposal))}
    idle = ready - set(map(_component_of, gains))
    if idle and (most := MOST_PROPOSALS - sum(_component_of(proposal) in ready for proposal in gains)) > 0:
        gains |= {
            proposal: gain for proposal in evaluator.propose(idle, most, seed) if (gain := evaluator.judge(proposal))
        }
    return gains, time.thread_time() - start
