"""Evicts the pods of a gang that was never whole and has made no progress for the gang timeout."""

import time
from collections.abc import Collection

from graphmap.spec.base import some
from graphmap.spec.conditions import Condition
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue

BUSY_SECONDS = 1.0
"""How long an eviction is put off while a solve, a status write or a Binding of the gang is under way."""


class GangTimeoutController:
    def __init__(self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer, timeout: float) -> None:
        self._cache, self._waiting, self._evictor = cache, waiting, evictor
        self._writer, self._timeout = writer, timeout

    def reconcile(self, info: WorkloadInfo) -> None:
        if self._is_due(info):
            self._writer.start(self._time_out(info))
        if (since := info.lifecycle.incomplete_since) and (left := since + self._timeout - time.time()) > 0:
            self._cache.stale.add_after(info.key, left)  # It may then ask to be restarted.

    def _is_due(self, info: WorkloadInfo) -> bool:
        """Whether to evict the gang now. If that may be due later, a timer is set."""
        if info.lifecycle.stall is None:
            return False
        left = info.lifecycle.stall.since + self._timeout - time.time()
        if left <= 0 and info.lifecycle.is_settled and not self._cache.expectations.is_binding(info.key):
            return True
        self._cache.stale.add_after(info.key, left if left > 0 else BUSY_SECONDS)
        return False

    async def _time_out(self, info: WorkloadInfo) -> None:
        """Only pods that were bound for this placement are evicted. Adopted ones ran before it, and stay."""
        if not (info.allocation and self._is_due(info)):
            return
        pods, counter = info.allocation.pods.values(), self._writer.instruments.evictions
        unschedulable = any(pod.blocked and info.node_of(pod) for pod in pods)
        bound, cause = [pod for pod in pods if pod.live and pod.node], self._cause(info, pods)
        self._cache.start_eviction(info)
        evicted = [pod.run == info.run and await self._evictor.evict(pod, counter) for pod in bound]
        self._cache.end_eviction(info, all(evicted), unschedulable, cause)
        self._cache.stale.add(info.key)

    def _cause(self, info: WorkloadInfo, pods: Collection[ManagedPod]) -> str:
        if refusal := info.over_quota or self._waiting.refusal(info):
            return refusal.message
        for pod in (pod for pod in pods if pod.waiting):
            if pod.blocked:
                return Condition.unschedulable(pod.name, pod.blocked).message
            if error := self._cache.expectations.of(pod).bind_error:
                return f"the API server refuses to bind pod {pod.name}: {error}"
        return f"kube-scheduler did not bind {some([pod.name for pod in pods if pod.waiting])}; see its events"
