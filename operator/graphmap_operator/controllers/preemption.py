"""Tells the solver whom a workload may preempt, and carries out the nominations that it makes.

A nomination is stored before any pod is evicted. So after a restart its room is still held, and its evictions go on.
"""

import asyncio
import logging
import time
from weakref import WeakKeyDictionary

from graphmap.cluster.pods import PodRecord
from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.preemption import Prospects
from graphmap.planning.priorities import Preemptor, candidates_for, preemptor_of
from graphmap.spec.conditions import Reason, displacing
from graphmap.spec.status import Nomination
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.cache.budgets import WatchedBudgets
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.preemption_executor import EvictionRefused, PreemptionExecutor
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)

SPARED_SECONDS = 30.0
"""How long a graph is no candidate after the API server has refused to evict one of its pods."""


class PreemptionController:
    """If it is not `enabled`, it only withdraws the nominations that an earlier operator stored."""

    def __init__(self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer, enabled: bool) -> None:
        self._cache, self._waiting, self._writer, self._enabled = cache, waiting, writer, enabled
        self.budgets = WatchedBudgets(writer.reader)
        self.watches = [self.budgets.watch] if enabled else []
        self._executor = PreemptionExecutor(cache, evictor, writer)
        self._one_at_a_time = asyncio.Lock()
        """Two preemptors may have counted on the same victim, or on the same budget."""
        self._evicting: set[WorkloadInfo] = set()
        self._spared_until: dict[str, float] = {}
        self._asked = WeakKeyDictionary[WorkloadInfo, Preemptor | None]()
        """What each workload last asked for. An entry goes when the answer may be out of date."""
        self.budgets.on_eased.add(self._asked.clear)

    def is_evicting_for(self, info: WorkloadInfo) -> bool:
        return info in self._evicting

    def reconcile(self, now: float) -> list[WorkloadInfo]:
        """Call it before each scheduling cycle. Returns the preemptors whose prospects have changed."""
        if (spared := {key: until for key, until in self._spared_until.items() if now < until}) != self._spared_until:
            self._spared_until = spared
            self._asked.clear()
        infos = [each for each in self._cache.workloads.values() if each.lifecycle.nomination or each in self._waiting]
        return [
            info for info in infos if info.lifecycle.is_settled and info not in self._evicting and self._review(info)
        ]

    def prospects_of(self, info: WorkloadInfo) -> Prospects | None:
        """None unless it may preempt."""
        self._asked[info] = preemptor = self._preemptor(info)
        if preemptor is None:
            return None
        infos = [each for key, each in self._cache.workloads.items() if key not in self._spared_until]
        placed = ((each.allocation, each.placement) for each in infos if each.allocation and each.placement)
        candidates = candidates_for(info.key, preemptor, placed)
        ending = (each for each in self._cache.workloads.values() if each.placement is None and each.lifecycle.stored)
        released = [Holder(each.key) for each in ending]
        return Prospects(preemptor, candidates, self.budgets.current(), self._leaving(), released)

    def _preemptor(self, info: WorkloadInfo) -> Preemptor | None:
        allocation = info.edit or info.allocation
        may_preempt = self._enabled and info in self._waiting and not info.over_quota
        return preemptor_of(allocation) if allocation and may_preempt else None

    def _leaving(self) -> dict[Holder, list[PodRecord]]:
        """A terminating pod that has a slot frees nothing: the slot keeps its node for the replacement."""
        leaving: dict[Holder, list[PodRecord]] = {}
        for key in self._cache.cluster.pods.by_graph:
            if (holder := Holder(key, HolderKind.SLOTLESS)) in self._cache.usage.ledger.holdings:
                slots = info.slots if (info := self._cache.workloads.get(key)) else {}
                pods = self._cache.expectations.pods_of(key)
                leaving[holder] = [pod for pod in pods if pod.leaving and pod.uid not in slots]
        return leaving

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
        try:
            async with self._one_at_a_time:
                await self._executor.displace(info, nomination)
            done = nomination.model_copy(update={"evicted": True})
            self._report(info, "evicted", Reason.PREEMPTING, displacing(nomination))
        except EvictionRefused as refusal:
            self._spared_until[refusal.key] = time.time() + SPARED_SECONDS
            self._report(info, "refused", Reason.PREEMPTION_REFUSED, str(refusal))
        finally:
            self._evicting.discard(info)
            self._asked.pop(info, None)
            self._cache.nominate(info, done)

    def _report(self, info: WorkloadInfo, result: str, reason: Reason, message: str) -> None:
        log.info("%s: %s", info.key, message)
        self._writer.instruments.preemptions.labels(result).inc()
        self._writer.start(self._writer.post_event(info.item, reason, message, warning=result == "refused"))
