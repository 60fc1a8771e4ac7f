"""Keeps gangs from being split by a ResourceQuota.

A gang whose missing pods do not fit its quota is not placed, and none of its pods is bound. The pods of gangs that wait
use quota too, so two of them can each block the other. One is then the *claimant*, and the others give way: templates
are scaled to zero, and after the gang timeout other controllers' unbound pods are evicted.
"""

import asyncio
import contextlib
import logging
import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakSet

from graphmap.cluster.requests import total
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.quota_checks import PAUSE_SECONDS, SETTLE_SECONDS
from graphmap_operator.cache.quotas import Amounts, Quota, charged, exceeded, free_of
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.templates import TemplateController
from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.writer import Writer, pod_path
from graphmap_operator.names import woken
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.work_queue import WorkQueue

log = logging.getLogger(__name__)

HEAD_START_SECONDS = 0.5
"""How long before the evictions the claimant is woken. A Job acts a second late, and must take the quota first."""
WAKE_DELAYS = (0.005, 0.01, 0.01, 0.02, 0.02, 0.05, 0.1, 0.2)
"""The pauses between wakings of the claimant after the evictions. The quota is freed only some time after those."""


class _Use(NamedTuple):
    """The quota that a gang needs and uses, while it lacks pods or a placement."""

    missing: Amounts
    unbound: Amounts
    """The quota that the gang's pods use, if none of them is bound. The gang could give that up."""


@dataclass
class _Rounds:
    """The rounds of evictions in one namespace. It may take several, if the evicted pods come back first."""

    count: int = 0
    not_before: float = 0.0


class QuotaController:
    def __init__(
        self,
        cache: Cache,
        waiting: WaitingQueue,
        templates: TemplateController,
        evictor: Evictor,
        writer: Writer,
        gang_timeout: float,
    ) -> None:
        self._cache, self._waiting, self._writer = cache, waiting, writer
        self._templates, self._evictor, self._gang_timeout = templates, evictor, gang_timeout
        self._namespaces = WorkQueue[str]()
        self._uses = Index[str, WorkloadInfo, _Use]()
        self._giving_way = Index[str, WorkloadInfo, bool]()
        self._refused = WeakSet[WorkloadInfo]()
        self._rounds: dict[str, _Rounds] = {}
        cache.cluster.on_quota.add(lambda namespace: self._namespaces.add_after(namespace, PAUSE_SECONDS))
        cache.on_removed.add(self._remove)

    def reconcile(self, info: WorkloadInfo, pods: Sequence[ManagedPod]) -> None:
        quotas = self._cache.quotas.of(info.namespace)
        if info.quota and info.quota.refusal:
            self._refused.add(info)
        elif info in self._refused:
            self._refused.remove(info)
            if info.allocation and info.allocation.missing:
                self._writer.start(self._wake(info))
        idle = [] if not quotas or any(pod.live and pod.node for pod in pods) else [pod for pod in pods if pod.live]
        unbound = total(charged(quotas, pod.needs.requests, pod.charge) for pod in idle)
        use = _Use(info.quota.amounts if info.quota else {}, unbound)
        self._uses.put(info.namespace, info, use if any(use) and not info.awaits_pods else None)
        if quotas:
            self._namespaces.add_after(info.namespace, PAUSE_SECONDS)

    def must_give_way(self, info: WorkloadInfo) -> bool:
        """Whether the graph's templates should have no pods for now, because another graph needs the quota."""
        return info in self._giving_way.of(info.namespace)

    async def run(self) -> None:
        """Shares out each namespace's quota until it is cancelled."""
        while True:
            await self._namespaces.wait()
            for namespace in list(self._namespaces.keys):
                self._namespaces.take(namespace)
                try:
                    self._arbitrate(namespace, time.time())
                except Exception:
                    log.exception("cannot share out the quota of namespace %s", namespace)

    def _arbitrate(self, namespace: str, now: float) -> None:
        uses, quotas = self._uses.of(namespace), self._cache.quotas.of(namespace)
        promised = self._cache.quotas.promised.of(namespace)
        waiting = sorted((info for info in uses if info.placement is None), key=self._waiting.rank)
        donors = [i for i in waiting if i.over_quota or (_has_template(i) and not self._waiting.has_held_room(i))]
        rounds = self._rounds.get(namespace) or _Rounds()
        claimant = self._claimant(waiting, donors, free_of(quotas, total(promised.values())), rounds.count)
        claimed = total([*promised.values(), uses[claimant].missing if claimant else {}])
        free = free_of(quotas, claimed)

        def is_in_the_way(info: WorkloadInfo) -> bool:
            shared = claimed.keys() & {*uses[info].missing, *uses[info].unbound}
            return any(uses[info].missing.get(limit, 0.0) > free.get(limit, 0.0) for limit in shared)

        rivals = [info for info in donors if info is not claimant and is_in_the_way(info)]
        for info in {*rivals, *self._giving_way.of(namespace)}:
            if self._giving_way.put(namespace, info, True if info in rivals else None):
                self._cache.stale.add(info.key)
        stuck = (info for info in (*promised, claimant) if info and info.quota and info.quota.refusal)
        if (first := next(stuck, None)) and first.quota and rivals:
            self._rounds[namespace] = rounds
            due = max(rounds.not_before, 0.0 if rounds.count else first.quota.since + self._gang_timeout)
            if now >= due and (victims := self._victims(rivals, free, quotas)):
                rounds.count += 1
                due = rounds.not_before = now + min(SETTLE_SECONDS * 2.0 ** min(rounds.count, 10), self._gang_timeout)
                self._writer.start(self._take_over(first, victims))
            self._namespaces.add_after(namespace, max(due - now, SETTLE_SECONDS))
        elif now >= rounds.not_before:
            self._rounds.pop(namespace, None)

    def _claimant(
        self, waiting: Sequence[WorkloadInfo], donors: Collection[WorkloadInfo], free: Amounts, turn: int
    ) -> WorkloadInfo | None:
        """Picks a gang that lacks only quota, and would have enough if the donors gave way. Equals take turns."""
        uses = {info: self._uses[info.namespace][info] for info in waiting}
        at_most = total([free, *(uses[info].unbound for info in donors)])
        able = [
            info
            for info in waiting
            if self._lacks_only_quota(info)
            if (uses[info].unbound or _has_template(info)) and not exceeded(total(uses[info]), at_most)
        ]
        first = [info for info in able if self._waiting.rank(info)[0] == self._waiting.rank(able[0])[0]]
        return first[turn % len(first)] if first else None

    def _lacks_only_quota(self, info: WorkloadInfo) -> bool:
        """Whether quota is all that the gang lacks. That is not known until the solver has answered for its spec."""
        refusal = self._waiting.refusal(info) if info in self._waiting else info.over_quota
        return refusal is not None and refusal.reason == Reason.OVER_QUOTA

    def _victims(self, rivals: Sequence[WorkloadInfo], free: Amounts, quotas: Collection[Quota]) -> list[ManagedPod]:
        """Picks just enough unbound pods to evict. Their gang cannot be whole, and their controller recreates them."""
        victims = []
        for info in (each for each in reversed(rivals) if each.over_quota):
            templated = {each.name for each in info.spec.components if each.template} if info.spec else set()
            for pod in self._cache.expectations.pods_of(info.key):
                gain = charged(quotas, pod.needs.requests, pod.charge)
                helps = any(free.get(limit, 0.0) < 0 for limit in gain)
                if helps and pod.waiting and pod.controller and pod.component not in templated:
                    victims.append(pod)
                    free = total([free, gain])
        return victims

    async def _take_over(self, claimant: WorkloadInfo, victims: Sequence[ManagedPod]) -> None:
        await self._wake(claimant)
        await asyncio.sleep(HEAD_START_SECONDS)
        for pod in victims:
            if (current := self._cache.cluster.pods.get(pod.key, pod.uid)) and not self._cache.node_of(current):
                await self._evictor.evict(current, self._writer.instruments.evictions)
        for delay in WAKE_DELAYS:
            await self._wake(claimant)
            await asyncio.sleep(delay)

    async def _wake(self, info: WorkloadInfo) -> None:
        """Has the gang's controllers retry now. After a refused pod, one backs off for minutes unless a pod changes."""
        pods = {
            pod.controller: pod for pod in self._cache.expectations.pods_of(info.key) if pod.live and pod.controller
        }
        with contextlib.suppress(ApiError):
            for pod in pods.values():
                await self._writer.to("pods").patch(f"{pod_path(pod.key)}/status", {"metadata": woken()})
            await self._templates.wake(info)

    def _remove(self, info: WorkloadInfo) -> None:
        self._giving_way.put(info.namespace, info, None)
        if self._uses.put(info.namespace, info, None):
            self._namespaces.add_after(info.namespace, PAUSE_SECONDS)


def _has_template(info: WorkloadInfo) -> bool:
    return info.spec is not None and any(each.template for each in info.spec.components)
