"""Tells the solver whom a workload may preempt, and carries out the nominations that it makes.

A nomination is stored before any pod is evicted. So after a restart its room is still held, and its evictions go on.
"""

import asyncio
import logging
import time
from collections.abc import Callable
from weakref import WeakKeyDictionary

from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.departures import terminating
from graphmap.planning.preemption import Prospects
from graphmap.planning.priorities import Preemptor, candidates_for, preemptor_of
from graphmap.spec.conditions import Reason, displacing
from graphmap.spec.status import Nomination
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.cache.budgets import WatchedBudgets
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.nomination_pods import NominationPods
from graphmap_operator.controllers.preemption_executor import EvictionRefused, PreemptionExecutor
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.kube.writer import Writer
from graphmap_operator.names import PreemptionScope
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)


class PreemptionController:
    """With no scope, preemption is off. It then only withdraws the nominations that an earlier operator stored."""

    def __init__(
        self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer, scope: PreemptionScope | None
    ) -> None:
        self._cache, self._waiting, self._writer = cache, waiting, writer
        self._enabled, self._any_pod = scope is not None, scope is PreemptionScope.ALL
        self.nomination_pods = NominationPods(writer)
        self.easings = 0
        """Rises whenever a victim may be evicted that could not be before."""
        self.budgets = WatchedBudgets(writer.reader)
        self.watches = [self.budgets.watch] if self._enabled else []
        self._executor = PreemptionExecutor(cache, evictor, writer)
        self._one_at_a_time = asyncio.Lock()
        """Two preemptors may have counted on the same victim, or on the same budget."""
        self._evicting: set[WorkloadInfo] = set()
        self._spared_until: dict[str, float] = {}
        self._asked = WeakKeyDictionary[WorkloadInfo, Preemptor | None]()
        """What each workload last asked for. An entry goes when the answer may be out of date."""
        self.budgets.on_eased.add(self._eased)

    def is_evicting_for(self, info: WorkloadInfo) -> bool:
        return info in self._evicting

    def reconcile(self, now: float) -> list[WorkloadInfo]:
        """Call it before each scheduling cycle. Returns the preemptors whose prospects have changed."""
        if (spared := {key: until for key, until in self._spared_until.items() if now < until}) != self._spared_until:
            self._spared_until = spared
            self._eased()
        for key in [key for key in self.nomination_pods.held if not self._awaits_room(key)]:
            self.nomination_pods.release(key)
        infos = [each for each in self._cache.workloads.values() if each.lifecycle.nomination or each in self._waiting]
        return [
            info for info in infos if info.lifecycle.is_settled and info not in self._evicting and self._review(info)
        ]

    def prospects_of(self, info: WorkloadInfo) -> Prospects | None:
        """None unless it may preempt."""
        self._asked[info] = preemptor = self._preemptor(info)
        return preemptor and self.prospects(info.key, preemptor, self._any_pod)

    def prospects(self, key: str, preemptor: Preemptor, any_pod: bool) -> Prospects:
        """`key` names the preemptor's graph, if it has one. With `any_pod`, pods that have no graph are candidates."""
        cache, spared = self._cache, self._spared_until
        infos = [each for other, each in cache.workloads.items() if other not in spared]
        placed = ((each.allocation, each.placement) for each in infos if each.allocation and each.placement)
        loose = [pod for pod in cache.cluster.pods.records() if not pod.graph_key] if any_pod else []
        candidates = candidates_for(key, preemptor, placed, (pod for pod in loose if pod.eviction_key not in spared))
        ending = (each for each in cache.workloads.values() if each.placement is None and each.lifecycle.stored)
        slotless = (holder.name for holder in cache.usage.ledger.holdings if holder.kind is HolderKind.SLOTLESS)
        leaving = terminating(loose, ())
        for other in slotless:
            leaving |= terminating(
                cache.expectations.pods_of(other), info.slots if (info := cache.workloads.get(other)) else ()
            )
        return Prospects(preemptor, candidates, self.budgets.current(), leaving, [Holder(each.key) for each in ending])

    async def displace(
        self, item: Json, priority_class: str, nomination: Nomination, is_wanted: Callable[[], bool]
    ) -> bool:
        """Evict the victims of a graph or a pod. Returns False if the API server refuses that."""
        if not (nomination.victims or nomination.victim_pods):
            return True
        key = key_of(item) if item["kind"] != "Pod" else f"pod {key_of(item)}"
        try:
            async with self._one_at_a_time:
                if self._any_pod:
                    await self.nomination_pods.hold(key, priority_class, nomination)
                await self._executor.displace(key, nomination, is_wanted)
        except EvictionRefused as refusal:
            self._spared_until[refusal.key] = time.time() + refusal.seconds
            self._writer.instruments.preemptions.labels("refused").inc()
            self.report(item, Reason.PREEMPTION_REFUSED, str(refusal))
            return False
        self._writer.instruments.preemptions.labels("evicted").inc()
        self.report(item, Reason.PREEMPTING, displacing(nomination))
        return True

    def report(self, item: Json, reason: Reason, message: str) -> None:
        log.info("%s: %s", key_of(item), message)
        self._writer.start(self._writer.post_event(item, reason, message, warning=reason is not Reason.PREEMPTING))

    def _eased(self) -> None:
        self.easings += 1
        self._asked.clear()

    def _awaits_room(self, key: str) -> bool:
        """Whether a preemptor is nominated, or has pods that are about to be bound."""
        if self._one_at_a_time.locked() or (info := self._cache.workloads.get(key)) is None:
            return self._one_at_a_time.locked() or key.removeprefix("pod ") in self._cache.usage.nominees
        allocation = info.allocation
        unbound = (allocation.pods.get(slot) for slot in allocation.reserved) if allocation else ()
        return (
            bool(info.lifecycle.nomination)
            or not info.lifecycle.is_settled
            or any(p and not p.blocked for p in unbound)
        )

    def _preemptor(self, info: WorkloadInfo) -> Preemptor | None:
        allocation = info.edit or info.allocation
        may_preempt = self._enabled and info in self._waiting and not info.over_quota
        return preemptor_of(allocation) if allocation and may_preempt else None

    def _review(self, info: WorkloadInfo) -> bool:
        """Withdraw or carry out a workload's nomination. Returns whether it should ask the solver again."""
        preemptor, nomination = self._preemptor(info), info.lifecycle.nomination
        if nomination and (preemptor is None or preemptor.priority < nomination.priority):
            self._cache.nominate(info, None)
        elif nomination and not nomination.evicted and nomination == info.status.nomination:
            self._evicting.add(info)
            self._writer.start(self._carry_out(info, nomination))
        return preemptor is not None and preemptor != self._asked.get(info)

    async def _carry_out(self, info: WorkloadInfo, nomination: Nomination) -> None:
        done = None
        pods = (info.edit or info.allocation).pods.values() if info.allocation else ()
        priority_class = next((pod.priority_class for pod in pods if pod.priority == nomination.priority), "")
        try:
            if await self.displace(
                info.item, priority_class, nomination, lambda: self._cache.workloads.is_current(info)
            ):
                done = nomination.model_copy(update={"evicted": True})
        finally:
            self._evicting.discard(info)
            self._asked.pop(info, None)
            self._cache.nominate(info, done)
