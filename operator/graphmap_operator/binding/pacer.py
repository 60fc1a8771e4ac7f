"""Keeps kube-scheduler just behind the operator while many pods arrive.

Left alone, kube-scheduler takes each pod the moment that it appears. If the plan is not stored yet, the pod is
declined, which costs three more writes. If its activation or its equivalent pods have yet to come, a scan of all nodes
is wasted. So between two pods kube-scheduler calls `pace`, which waits a little if the next pod is about to be ready.
"""

import asyncio
import time
from itertools import islice

from graphmap_operator.binding.equivalents import BATCH_PODS
from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.queue import WaitingQueue

LONGEST_SECONDS = 2.0
"""The most that a call waits. It is also how long after its arrival a pod is still waited for."""
PAUSE_SECONDS = 0.2
"""Long enough for many pods to get ready, and for a controller to create the next."""
MOST_PODS = 100
"""How far down the queue to look."""


class Pacer:
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, inferred: InferredGraphController, untried: UntriedPods
    ) -> None:
        self._cache, self._waiting, self._inferred, self._untried = cache, waiting, inferred, untried

    async def pace(self) -> int:
        """Returns how many pods kube-scheduler may then take without asking again."""
        end = time.monotonic() + LONGEST_SECONDS
        for pod in self._untried.first(1):
            self._cache.ensure_slot(pod)
        while not (ready := self._count_ready(time.monotonic())) and (head := self._untried.first(1)):
            if (left := end - time.monotonic()) <= 0:  # Activations may be failing. Do not wait so long for each.
                self._untried.discard(head[0].key)
                return MOST_PODS
            await asyncio.sleep(min(PAUSE_SECONDS, left))
        return ready

    def patience_for(self, pod: ManagedPod) -> float:
        """Returns how many more seconds `filter` should wait for a new pod's node. 0 unless an answer is under way."""
        cache, info = self._cache, self._cache.workloads.get(pod.graph_key)
        if pod.key not in self._untried or cache.usage.network.policy is None:
            return 0.0
        planning = info and (
            not info.lifecycle.is_settled or (info in self._waiting and self._waiting.has_changed(info))
        )
        under_way = (
            (planning or pod.graph_key in cache.stale.keys) if pod.graph_key else self._inferred.is_expected(pod)
        )
        return max(self._untried.arrival(pod) + LONGEST_SECONDS - time.monotonic(), 0.0) if under_way else 0.0

    def _count_ready(self, now: float) -> int:
        """Up to the first pod that has equivalents, because `pace` must be called after that one."""
        ready = 0
        for pod in self._untried.first(MOST_PODS):
            info = self._cache.workloads.get(pod.graph_key)
            is_new = now <= self._untried.arrival(pod) + LONGEST_SECONDS
            if not pod.graph_key:
                if is_new and self._inferred.is_expected(pod):
                    break
            elif info is None or not info.node_of(pod):
                if is_new and not (info and (self._waiting.refusal(info) or info.invalid)):
                    break
            elif self._untried.has_equivalents(pod):
                return ready if is_new and self._batch_is_filling(info, pod, now) else ready + 1
            elif self._cache.expectations.of(pod).activated_for and not pod.nominated_node_name:
                break
            ready += 1
        return ready

    def _batch_is_filling(self, info: WorkloadInfo, pod: ManagedPod, now: float) -> bool:
        """Whether more pods are expected, a batch has room for them, and the last one has only just come."""
        assert info.allocation is not None
        expected = len(self._cache.cluster.pods.by_graph[info.key]) < len(info.allocation.slots)
        has_room = len(list(islice(self._untried.equivalents_of(pod), BATCH_PODS))) < BATCH_PODS
        return expected and has_room and now < self._untried.last_arrival_like(pod) + PAUSE_SECONDS
