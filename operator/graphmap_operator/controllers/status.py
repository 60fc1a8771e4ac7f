"""Stores each graph's status. At most one write for a graph is under way, and it always has the newest status."""

import contextlib
import logging
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from graphmap.errors import Shortage
from graphmap.spec.conditions import (
    JOB_FAILED,
    PATHS_PINNED,
    PLACED,
    PODS_CREATED,
    PREEMPTED,
    STATUS_READABLE,
    WHOLE,
    Condition,
    Reason,
)
from graphmap.spec.names import WORKLOAD_GRAPHS
from graphmap.spec.status import WorkloadGraphStatus
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.desired_status import (
    differs_in_figures_only,
    failure_of,
    incomplete_condition,
    paths_pinned_condition,
    placed_condition,
    status_of,
)
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer, path_of
from graphmap_operator.pinning.condition import probes_of
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)

SETTLE_SECONDS = 1.0
"""A change of figures alone, such as the count of bound pods, is written once they have been steady for this long."""
REFUSAL_SECONDS = 15.0
"""Between writes that only renew a refusal's figures. In a busy cluster those are never steady."""


@dataclass
class _Writes:
    busy: bool = False
    last: float = 0.0
    not_before: float = 0.0
    backoff: Backoff = field(default_factory=Backoff)
    desired: WorkloadGraphStatus | None = None
    desired_since: float = 0.0
    answered: tuple[WorkloadGraphStatus, Json] | None = None
    """What was last sent and what came back. They differ if the installed CRD is older than the operator."""


class StatusController:
    def __init__(self, cache: Cache, waiting: WaitingQueue, writer: Writer, patience: float) -> None:
        """`patience` is how long a gang may lack a pod that has a node to come back to, before its status says so."""
        self._cache, self._waiting, self._writer, self._patience = cache, waiting, writer, patience
        self._writes = WeakKeyDictionary[WorkloadInfo, _Writes]()

    def reconcile(self, info: WorkloadInfo, pods: Sequence[ManagedPod], created: Condition | None, now: float) -> None:
        """`created` says what keeps the objects of its templates from being written, if anything does."""
        usage = self._cache.usage
        cannot_plan = info in self._waiting and usage.network.policy is None
        refusal, retry_at = self._waiting.refusal(info), self._waiting.backs_off_until(info)
        if refusal and (place := self._waiting.place_of(info)) and refusal.reason in list(Shortage):
            refusal = refusal._replace(message=f"{refusal.message}; {place}")
        conditions = {PLACED: placed_condition(info, pods, refusal, self._blocked(info), cannot_plan, retry_at)}
        if failure := failure_of(info):
            conditions[JOB_FAILED] = Condition.failed(failure)
        if info.lifecycle.preempted:
            conditions[PREEMPTED] = Condition(Reason.PREEMPTED, info.lifecycle.preempted, holds=True)
        if info.whole and (since := info.lifecycle.incomplete_since):
            if now >= since + self._patience or info.status.condition(WHOLE) or (refusal and not info.edit):
                conditions[WHOLE] = incomplete_condition(info)
            else:
                self._cache.stale.add_after(info.key, since + self._patience - now)
        needs, reports = usage.links_of(info, info.placement).needs, self._cache.cluster.reports.current
        if info.placement:
            conditions[PATHS_PINNED] = paths_pinned_condition(info, needs, usage.network.addressed, reports)
        if created:
            conditions[PODS_CREATED] = created
        told = info.status.condition(STATUS_READABLE)
        if info.unreadable or (told and told.observed_generation == info.generation):
            conditions[STATUS_READABLE] = Condition.unreadable(info.unreadable) if info.unreadable else None
        if conditions[PLACED] or info.lifecycle.is_assumed:  # Otherwise the solver is about to answer.
            status = status_of(info, conditions, self._cache.children.jobs_of(info).listed(), now)
            self._store(info, status.model_copy(update={"probes": probes_of(needs, reports)}), now)

    def _blocked(self, info: WorkloadInfo) -> ManagedPod | None:
        """A pod for which kube-scheduler has found no node, even after it was activated again."""
        pods = info.allocation.pods.values() if info.allocation else ()
        blocked = (pod for pod in pods if pod.blocked and pod.waiting and info.node_of(pod))
        return next((pod for pod in blocked if self._cache.expectations.of(pod).reminders), info.unschedulable_pod())

    def _store(self, info: WorkloadInfo, status: WorkloadGraphStatus, now: float) -> None:
        writes = self._writes.setdefault(info, _Writes())
        if writes.busy or (status == info.status and not info.unreadable) or writes.answered == (status, info.item):
            return
        if status != writes.desired:
            writes.desired, writes.desired_since = status, now
        due = writes.not_before
        if differs_in_figures_only(info.status, status):
            renewal = self._waiting.refusal(info) and status.bound == info.status.bound
            due = max(due, writes.last + REFUSAL_SECONDS if renewal else writes.desired_since + SETTLE_SECONDS)
        if due > now:
            self._cache.stale.add_after(info.key, due - now)
        else:
            writes.busy = True
            self._writer.start(self._write(info, info.item, status, writes))

    async def _write(self, info: WorkloadInfo, item: Json, status: WorkloadGraphStatus, writes: _Writes) -> None:
        before = info.status
        try:
            stored = await self._writer.replace_status(WORKLOAD_GRAPHS, item, status.to_json())
        except ApiError as error:
            await self._recover(info, item, error, writes)
        else:
            writes.last, writes.answered = time.time(), (status, stored)
            self._cache.cluster.graphs.seen(stored)
            self._post_events(info, before, status)
            if status.nomination and "nomination" not in stored["status"]:
                log.warning("%s cannot preempt: the installed CRD has no status.nomination; upgrade the CRDs", info.key)
        finally:
            writes.busy = False
            self._cache.stale.add(info.key)

    async def _recover(self, info: WorkloadInfo, item: Json, error: ApiError, writes: _Writes) -> None:
        """A placement stays assumed for as long as it may have been stored, or may yet be."""
        if error.code == 409:
            with contextlib.suppress(ApiError):
                self._cache.cluster.graphs.seen(await self._writer.reader.get(path_of(WORKLOAD_GRAPHS, item)))
                return
        writes.not_before = time.time() + writes.backoff.pause(error.retry_after)
        if error.code != 404:
            log.warning("cannot write the status of %s: %s", info.key, error)
        refused = error.code in (400, 403, 413, 422) or "too large" in str(error)
        if refused and info.lifecycle.is_assumed and info.placement:
            self._cache.forget(info, Condition(Reason.FAILED, f"its placement cannot be stored: {error}"))

    def _post_events(self, info: WorkloadInfo, before: WorkloadGraphStatus, after: WorkloadGraphStatus) -> None:
        for new in after.conditions:
            old, warning = before.condition(new.type), (new.status == "False") != (new.type == JOB_FAILED)
            # Every pinned workload waits a moment for its pods' addresses and for the agents.
            routine = new.reason in ("Unconfirmed", "NoPodAddress")
            has_own_event = new.reason in (Reason.JOB_FAILED, Reason.PREEMPTED)
            notable = not has_own_event if new.type == PLACED else warning and not routine
            if notable and (old is None or old.reason != new.reason):
                log.info("%s: %s=%s %s: %s", info.key, new.type, new.status, new.reason, new.message)
                # Every job's graph is placed, and most wait a moment for their pods. That is no news for the job.
                is_news = warning and new.reason != Reason.WAITING_FOR_PODS
                post = self._writer.post_to_graph_and_owner if is_news else self._writer.post_event
                self._writer.start(post(info.item, new.reason, new.message, warning))
