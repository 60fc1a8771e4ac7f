"""Activates pods: it has kube-scheduler try them again, on their planned nodes.

kube-scheduler puts a declined pod aside until the pod changes, so that takes a write. The write sets the pod's
`nominatedNodeName`, which also saves kube-scheduler its scan of all nodes. In a large cluster that is worth the write
even for an untried pod, unless it has equivalent pods that can share one scan.

The field is cleared on a pod for which kube-scheduler finds no node. Autoscalers would count that pod as placed.
"""

import asyncio
import logging
import time
from collections.abc import Sequence

from graphmap_operator.binding.assignments import Assignments
from graphmap_operator.binding.binder import is_annotated, slot_annotations
from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.cache.expectations import FIRST_REMINDER
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.writer import Writer, pod_path
from graphmap_operator.names import woken
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)

PATCHERS = 8
"""Pod patches under way at once. They are few, so that Bindings and statuses do not queue behind them."""
CHEAP_SCAN_NODES = 1000
"""Up to this size, kube-scheduler's scan of all nodes costs less than the write that would save it."""


class Activator:
    def __init__(self, cache: Cache, waiting: WaitingQueue, untried: UntriedPods, writer: Writer) -> None:
        self._cache, self._waiting, self._untried, self._writer = cache, waiting, untried, writer
        self._patches: dict[str, tuple[ManagedPod, Json]] = {}
        self._unsent: asyncio.Queue[str] = asyncio.Queue()
        self._paced = False

    async def run(self) -> None:
        await asyncio.gather(*(self._send_patches() for _ in range(PATCHERS)))

    def note_pace(self) -> None:
        """kube-scheduler has called `pace`. If its configuration lacks that verb, equivalent pods share nothing."""
        self._paced = True

    def reconcile(self, key: str, pods: Sequence[ManagedPod], assignments: Assignments) -> None:
        """Make the pods' `nominatedNodeName`, annotations and conditions agree with the plan."""
        info = self._cache.workloads.get(key)
        replanning = info is not None and info.lifecycle.is_replanning
        answered = info is None or not (
            info.lifecycle.is_assumed or (info in self._waiting and self._waiting.refusal(info) is None)
        )
        for pod in pods:
            node, slot = assignments.nodes[pod.uid], info.slots.get(pod.uid) if info else None
            if pod.waiting:
                if node or pod.blocked or not replanning:
                    self.activate(pod, node)
                if pod.refusal and answered and not node:
                    self._explain(pod, assignments.why_not(key, pod.labels))
            elif pod.live and slot and not (is_annotated(pod, slot) or self._cache.expectations.of(pod).assumed):
                self._patch(pod, {"metadata": {"annotations": slot_annotations(pod, slot)}})

    def activate(self, pod: ManagedPod, node: str | None) -> None:
        """Set, clear or repeat the pod's `nominatedNodeName`, if that is needed."""
        large = len(self._cache.cluster.nodes) > CHEAP_SCAN_NODES
        untried = pod.key in self._untried and not pod.nominated_node_name
        if untried and (not large or (self._paced and self._untried.has_equivalents(pod))):
            return
        expected, now = self._cache.expectations.of(pod), time.time()
        # Feasible nodes go out of date, and only another call from kube-scheduler can renew them.
        needs_retry = pod.unschedulable and bool(node or expected.feasible is not None)
        if node != expected.activated_for or (pod.nominated_node_name and (pod.blocked or not node)):
            expected.activate(node, now)
            self._write_node_name(pod, node)
        elif needs_retry and now >= expected.remind_at:
            expected.remind(now)
            self._write_node_name(pod, node)
        if needs_retry:
            self._cache.stale.add_after(pod.graph_key, expected.remind_at - now)

    def wake(self, pod: ManagedPod) -> None:
        """Have kube-scheduler try a pod again, on any node."""
        self._write_node_name(pod, None)

    def _explain(self, pod: ManagedPod, reason: str) -> None:
        """Only kube-scheduler writes a pod's condition. To change the message, it must be made to ask again."""
        expected = self._cache.expectations.of(pod)
        if reason not in pod.refusal and reason != expected.reason:
            expected.explain(reason)
            self.wake(pod)

    def _write_node_name(self, pod: ManagedPod, node: str | None) -> None:
        node = None if pod.blocked else node
        metadata = woken() if pod.nominated_node_name == (node or "") else {}
        self._patch(pod, {"metadata": metadata, "status": {"nominatedNodeName": node}})

    def _patch(self, pod: ManagedPod, patch: Json) -> None:
        if pod.key not in self._patches:
            self._unsent.put_nowait(pod.key)
        patch["metadata"]["uid"] = pod.uid
        self._patches[pod.key] = pod, patch

    async def _send_patches(self) -> None:
        while True:
            queued, patch = self._patches.pop(await self._unsent.get())
            if (pod := self._cache.cluster.pods.get(queued.key, queued.uid)) is None:
                continue
            expected = self._cache.expectations.of(pod)
            if "status" in patch and (expected.accepted or expected.assumed or not pod.waiting):
                continue
            try:
                await self._writer.to("pods").patch(f"{pod_path(pod.key)}/status", patch)
            except ApiError as error:
                if error.code not in (404, 422):  # It has gone, or has been bound meanwhile.
                    log.warning("cannot patch pod %s: %s", pod.key, error)
                    expected.patch_failed()
                    self._cache.stale.add_after(pod.graph_key, FIRST_REMINDER + error.retry_after)
