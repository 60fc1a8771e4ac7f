"""The whole cache, as one term of leadership has it, and the one owner of every workload's lifecycle.

The watches mark graphs as stale, and `refresh` compares a stale graph with its pods. The layers above report what they
have decided, as kube-scheduler's cycle does with `AssumePod`. The cache makes the transition, counts its effect at
once, and tells its event handlers. It knows none of those layers, and never waits for I/O.
"""

import asyncio
import logging
import time
from collections.abc import Collection, Iterable, Sequence

from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.workloads import is_inferred
from graphmap.spec.conditions import Condition
from graphmap.spec.status import Nomination
from graphmap_operator.cache.children import Children
from graphmap_operator.cache.cluster import Cluster
from graphmap_operator.cache.expectations import Expectations
from graphmap_operator.cache.lifecycle import Lifecycle, State
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.cache.network import LinkUsage
from graphmap_operator.cache.quota_checks import QuotaChecks
from graphmap_operator.cache.sources import Sources
from graphmap_operator.cache.stale import StaleGraphs
from graphmap_operator.cache.usage import WatchedUsage
from graphmap_operator.cache.workloads import WorkloadInfo, Workloads
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Api

log = logging.getLogger(__name__)

PAUSE_SECONDS = 0.02
"""The least time between passes over the stale graphs. A burst of events merges into one piece of work meanwhile."""
PAUSE_FACTOR = 10
"""A pass is followed by a pause this many times as long, up to a second."""
RETRY_SECONDS = 30.0


class Cache:
    def __init__(self, cluster: Cluster, api: Api, reservation_timeout: float) -> None:
        self.cluster, self._reservation_timeout = cluster, reservation_timeout
        self.workloads = Workloads()
        self.usage = WatchedUsage(cluster.pods, self.workloads)
        cluster.on_namespace.add(self.usage.on_capacity)
        self.expectations = Expectations(cluster)
        self._uncounted: set[WorkloadInfo] = set()
        self.stale = StaleGraphs(cluster, self.workloads)
        self.sources = Sources(api, cluster.pods)
        self.sources.on_failed_index.add(self.stale.controller_changed)
        self.children = Children(api, self.workloads, self.stale)
        self.quotas = QuotaChecks(cluster, self.workloads, self.stale)
        self.on_refreshed = Handlers[[WorkloadInfo, Sequence[ManagedPod]]]()
        self.on_slots = Handlers[[str, Sequence[ManagedPod]]]()
        """Called with a graph's key and its pods whenever the nodes that they may be bound to can have changed."""
        self.on_released = Handlers[[WorkloadInfo]]()
        """Called when a workload has given up its placement or a part of it, other than for the solver's answer."""
        self.on_failed = Handlers[[WorkloadInfo, Condition]]()
        self.on_removed = Handlers[[WorkloadInfo]]()
        self.on_pass = Handlers[[]]()
        """Called after each pass over the stale graphs."""

    def node_of(self, pod: ManagedPod) -> str | None:
        """Returns the node that the pod is on, is being bound to, or may be bound to."""
        if node := pod.node or self.expectations.of(pod).assumed:
            return node
        info = self.workloads.get(pod.graph_key)
        return info.node_of(pod) if info else self.usage.node_of_single(pod)

    def view_for(self, key: str) -> ClusterView:
        return self.usage.view_for(key, self.usage.network.nodes, self.cluster.vicinity, self.cluster.pods.devices)

    async def run(self) -> None:
        while True:
            await self.stale.wait()
            start = time.thread_time()
            await self.refresh_stale()
            self.on_pass()
            await asyncio.sleep(max(PAUSE_SECONDS, min(PAUSE_FACTOR * (time.thread_time() - start), 1.0)))

    async def refresh_stale(self) -> None:
        self.usage.count_unmanaged()
        await self._refresh_each(self.stale.all_keys())
        await self._refresh_each(self.usage.overcommitted())

    def refresh(self, key: str) -> None:
        """Compare a graph with its pods. That takes time in proportion to their number."""
        self.stale.take(key)
        try:
            info, pods = self.observe(key), self.expectations.pods_of(key)
            if info:
                self._review(info, pods, time.time())
            self.usage.count(key)
            self.stale.note_rules(key, (info.edit or info.allocation) if info else None)
            if info:
                self.on_refreshed(info, pods)
            self.on_slots(key, pods)
        except Exception:
            log.exception("cannot reconcile %s", key)
            self.stale.add_after(key, RETRY_SECONDS)

    def ensure_slot(self, pod: ManagedPod) -> None:
        """Give a pod its slot now, because kube-scheduler has reached it."""
        info = self.workloads.get(pod.graph_key)
        if pod.graph_key in self.stale.keys and (info is None or pod.uid not in info.slots):
            self.refresh(pod.graph_key)

    def ensure_reservations(self, key: str) -> None:
        """Refresh a graph now if anything has happened that may have taken one of its reservations."""
        self.usage.count_unmanaged()
        if key in self.stale.keys or key in self.usage.overcommitted():
            self.refresh(key)

    def observe(self, key: str) -> WorkloadInfo | None:
        """Take in the newest copy of a graph. One with the same name and another uid inherits nothing."""
        item, info = self.cluster.graphs.objects.get(key), self.workloads.get(key)
        item = None if item is None or "deletionTimestamp" in item["metadata"] else item
        if info and not (item and item["metadata"]["uid"] == info.uid):
            del self.workloads[key]
            self.quotas.remove(info)
            self.on_removed(info)
        if item is None:
            return None
        info = self.workloads.get(key) or self.workloads.setdefault(key, WorkloadInfo(item))
        info.observe(item)
        if not self.usage.is_counted(info):
            self._uncounted.add(info)
        return info

    def uncounted(self) -> list[WorkloadInfo]:
        """Returns the workloads whose placement somebody else has stored, and whose links have yet to be derived."""
        self._uncounted = {i for i in self._uncounted if self.workloads.is_current(i) and not self.usage.is_counted(i)}
        return sorted(self._uncounted, key=lambda info: info.key)

    def pause(self, info: WorkloadInfo, bindable: Collection[str] = ()) -> None:
        """Stop a workload's planning, and the binding of all but these slots. Its changes count from `resume` on."""
        info.apply(Lifecycle.pause, bindable)
        self.on_slots(info.key, self.expectations.pods_of(info.key))

    def resume(self, info: WorkloadInfo) -> None:
        info.apply(Lifecycle.resume)
        self._changed(info)

    def assume(self, info: WorkloadInfo, links: LinkUsage) -> None:
        """Count a placement as held before it is stored. With no placement, the workload keeps nothing."""
        self.usage.add_links(info, links)
        info.apply(Lifecycle.assume, links.placement)
        self._changed(info)

    def forget(self, info: WorkloadInfo, why: Condition) -> None:
        """Go back to the stored placement, because planning has failed or its result cannot be stored."""
        info.apply(Lifecycle.forget)
        self.on_failed(info, why)
        self._changed(info)

    def release(self, info: WorkloadInfo, state: State, cause: str = "") -> None:
        info.apply(Lifecycle.release, state, time.time(), cause)
        self.on_released(info)
        self._changed(info)

    def nominate(self, info: WorkloadInfo, nomination: Nomination | None) -> None:
        info.apply(Lifecycle.nominate, nomination)
        self._changed(info)

    def preempt(self, info: WorkloadInfo, rest: LinkUsage, message: str) -> None:
        """Record that a victim's pods have been evicted. `rest` has the part of its placement that it keeps."""
        self.usage.add_links(info, rest)
        info.apply(Lifecycle.preempt, rest.placement, message)
        self.on_released(info)
        self._changed(info)

    def start_eviction(self, info: WorkloadInfo) -> None:
        info.apply(Lifecycle.start_eviction)
        self._changed(info)

    def end_eviction(self, info: WorkloadInfo, evicted: bool, unschedulable: bool, cause: str) -> None:
        info.apply(Lifecycle.end_eviction, evicted, unschedulable, time.time(), cause)
        if info.placement is None:
            self.on_released(info)
        self._changed(info)

    def end_move(self, info: WorkloadInfo) -> None:
        info.apply(Lifecycle.end_move)
        self._changed(info)

    def _changed(self, info: WorkloadInfo) -> None:
        if info.lifecycle.bindable is None:
            self.refresh(info.key)

    def _review(self, info: WorkloadInfo, pods: Sequence[ManagedPod], now: float) -> None:
        """Assign a workload's slots, move its lifecycle on, and set a timer for its next deadline."""
        timeout, cluster = self._reservation_timeout, self.cluster
        expired = {slot for slot, since in info.lifecycle.empty_since.items() if now >= since + timeout}
        ended_jobs = self.children.jobs_of(info).ended()
        if info.spec and is_inferred(info.item) and (failure := self.sources.ending_of(info.item)) is not None:
            ended_jobs = {component.name: failure for component in info.spec.components}  # Its pods may be gone.
        view = self.view_for(info.key)
        info.allocate(
            pods, view, self.expectations.feasible_nodes(info.key), expired, ended_jobs, self.sources.failed_indexes
        )
        info.review_replacements(cluster.traffic.figures(now), view, now)
        self.quotas.check(info, pods, now)
        if info.allocation and info.placement:
            binding = self.expectations.is_binding(info.key)
            over_quota = bool(info.over_quota and info.quota and info.quota.settled)
            info.apply(Lifecycle.review, info.allocation, binding, now, over_quota, info.failure)
            if info.lifecycle.placement is None:  # The pods that are left may start its next run.
                self.on_released(info)
                self._review(info, pods, now)
                return
            info.apply(Lifecycle.count_pods, bool(info.lacking), now)
        reserved = (since + timeout for slot, since in info.lifecycle.empty_since.items() if slot not in expired)
        if deadlines := [*reserved, *info.replacements.deadlines.values()]:
            self.stale.add_after(info.key, min(deadlines) - now)

    async def _refresh_each(self, keys: Iterable[str]) -> None:
        for key in keys:
            self.refresh(key)
            await asyncio.sleep(0)
