"""Tells the solver whom a workload may preempt, and carries out the nominations that it makes.

A nomination is stored before any pod is evicted. So after a restart its room is still held, and its evictions go on.
"""

import asyncio
import logging
import math
import time
from collections.abc import Callable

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
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.kube.writer import Writer
from graphmap_operator.names import PreemptionScope
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)


class PreemptionController:
    """With no scope, preemption is off. It then only withdraws the nominations that an earlier operator stored."""

    def __init__(
        self,
        cache: Cache,
        waiting: WaitingQueue,
        evictor: Evictor,
        writer: Writer,
        scope: PreemptionScope | None,
        patience: float,
    ) -> None:
        """`patience` is how long after its grace period a terminating pod is still expected to go."""
        self._patience, self._overdue_at = patience, math.inf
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
        self.on_eased = Handlers[[]]()
        """Called when a preemptor might now get another answer."""
        self.budgets.on_eased.add(self._eased)

    def is_evicting_for(self, info: WorkloadInfo) -> bool:
        return info in self._evicting

    @property
    def lowest_priority(self) -> float:
        """Returns a priority that no possible victim is below. A graph that has no pod yet has 0."""
        return min([0, *self._cache.cluster.pods.priorities]) if self._enabled else math.inf

    def reconcile(self, now: float) -> None:
        """Call it before each scheduling cycle."""
        spared = {key: until for key, until in self._spared_until.items() if now < until}
        if spared != self._spared_until or now >= self._overdue_at:
            self._spared_until, self._overdue_at = spared, math.inf
            self._eased()
        for key in [key for key in self.nomination_pods.held if not self._awaits_room(key)]:
            self.nomination_pods.release(key)
        for info in [each for each in self._waiting.nominated if each.lifecycle.is_settled]:
            if info not in self._evicting:
                self._review(info)

    def prospects_of(self, info: WorkloadInfo) -> Prospects | None:
        """None unless it may preempt."""
        if (preemptor := self._preemptor(info)) is None:
            return None
        if preemptor.priority <= self.lowest_priority and not info.lifecycle.nomination:
            return Prospects(preemptor, ())
        return self.prospects(info.key, preemptor, self._any_pod)

    def prospects(self, key: str, preemptor: Preemptor, any_pod: bool) -> Prospects:
        """`key` names the preemptor's graph, if it has one. With `any_pod`, pods that have no graph are candidates."""
        cache, spared, holders = self._cache, self._spared_until, self._cache.usage.ledger.holdings
        names = (holder.name for holder in holders if holder.kind is HolderKind.WORKLOAD)
        infos = [cache.workloads[name] for name in names if name in cache.workloads]
        placed = [(i.allocation, i.placement) for i in infos if i.allocation and i.placement and i.key not in spared]
        loose = [pod for pod in cache.cluster.pods.records() if not pod.graph_key]
        others = (pod for pod in loose if any_pod and pod.eviction_key not in spared)
        since = time.time() - self._patience
        leaving = terminating(loose, (), since)
        for other in (holder.name for holder in holders if holder.kind is HolderKind.SLOTLESS):
            in_slots = info.slots if (info := cache.workloads.get(other)) else ()
            leaving |= terminating(cache.expectations.pods_of(other), in_slots, since)
        # A pod that was evicted a moment ago has no time of deletion yet.
        due = (pod.gone_by or time.time() for own in leaving.values() for pod in own)
        self._overdue_at = min(self._overdue_at, min(due, default=math.inf) + self._patience)
        ending = [Holder(each.key) for each in infos if each.placement is None]
        candidates = candidates_for(key, preemptor, placed, others)
        return Prospects(preemptor, candidates, self.budgets.current(), leaving, ending)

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
        self.on_eased()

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

    def _review(self, info: WorkloadInfo) -> None:
        """Withdraw or carry out a workload's nomination."""
        preemptor, nomination = self._preemptor(info), info.lifecycle.nomination
        if nomination and (preemptor is None or preemptor.priority < nomination.priority):
            self._cache.nominate(info, None)
        elif nomination and not nomination.evicted and nomination == info.status.nomination:
            self._evicting.add(info)
            self._writer.start(self._carry_out(info, nomination))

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
            self._cache.nominate(info, done)
            self.on_eased()
