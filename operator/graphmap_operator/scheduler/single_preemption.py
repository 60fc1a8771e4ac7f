"""Preemption for a pod that has no graph, under `--preemption-scope=all`.

Such a pod has no status to store a nomination in. Its room counts as taken while its victims leave. A new leader finds
them terminating, and nominates the same room without evicting anybody.
"""

import asyncio
import logging
import math
import time
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import SLACK
from graphmap.planning.held_room import with_held_room
from graphmap.planning.preemption import VictimChoice, choose_victims
from graphmap.planning.priorities import Preemptor, request_of_single
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.controllers.pod_events import reference_to
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

PAUSE_SECONDS = 0.5
PATIENCE_SECONDS = 30.0
"""How long a pod may stay unbound once its victims have left. It then backs off for twice as long, and that doubles."""


@dataclass
class _Progress:
    asked: Hashable = None
    """The state of the cluster in which no victims were found."""
    free_since: float = math.inf
    """Since when the nominated room has been free."""
    failures: int = 0
    not_before: float = 0.0


class SinglePreemptors:
    """The pods that have no graph, find no room, and outrank some pod that runs."""

    def __init__(
        self, cache: Cache, waiting: WaitingQueue, inferred: InferredGraphController, preemption: PreemptionController
    ) -> None:
        self._cache, self._waiting, self._inferred, self._preemption = cache, waiting, inferred, preemption

    def __iter__(self) -> Iterator[ManagedPod]:
        pods = self._cache.cluster.pods
        lowest = min(pods.priorities, default=math.inf)
        outranking = (pod for pod in pods.waiting_singles.values() if pod.priority > lowest and pod.preempts)
        alone = (pod for pod in outranking if not (self._inferred.is_expected(pod) or self._inferred.why_it_waits(pod)))
        refused = [pod for pod in alone if pod.unschedulable]
        for pod in sorted(refused, key=lambda pod: (-pod.priority, pod.created)):
            if pods.waiting_singles.get(pod.key) is pod and not self._cache.node_of(pod):
                yield pod

    async def choose(self, pod: ManagedPod) -> VictimChoice | None:
        """Returns the victims, among all pods, that would make room for this one."""
        cache, usage = self._cache, self._cache.usage
        if (policy := usage.network.policy) is None:
            return None
        usage.count_unmanaged()
        request = request_of_single(pod, cache.view_for(""), policy, time.time())
        preemptor = Preemptor(pod.priority, tuple(request.allocation.slots), is_gang=True)
        ledger = with_held_room(usage.ledger, self._waiting.held_against_priority(pod.priority), policy.max_congestion)
        choice = await in_thread(
            choose_victims, request, ledger, self._preemption.prospects("", preemptor, any_pod=True)
        )
        return choice if ledger.substrate is usage.substrate else None


class SinglePreemption:
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, preemptors: SinglePreemptors, preemption: PreemptionController
    ) -> None:
        self._cache, self._waiting, self._preemptors, self._preemption = cache, waiting, preemptors, preemption
        self._progress: dict[str, _Progress] = {}
        """By the pod's uid."""

    async def run(self) -> None:
        while True:
            try:
                await self.look(time.time())
            except Exception:
                log.exception("cannot preempt for single pods")
            await asyncio.sleep(PAUSE_SECONDS)

    async def look(self, now: float) -> None:
        """Follow the nominations, and make new ones. Of alike pods, only the first searches in vain."""
        usage, singles = self._cache.usage, self._cache.cluster.pods.waiting_singles
        self._progress = {pod.uid: self._progress[pod.uid] for pod in singles.values() if pod.uid in self._progress}
        for key, node in list(usage.nominees.items()):
            self._review(singles[key], node, now)
        hopeless = set()
        for pod in self._preemptors:
            progress = self._progress.setdefault(pod.uid, _Progress())
            state = self._waiting.releases, usage.network, self._preemption.easings, pod.blocked
            if pod.key in usage.nominees or now < progress.not_before or progress.asked == state:
                continue
            kind, progress.asked = (pod.needs, pod.priority, pod.namespace, pod.controller or pod.uid), state
            if kind in hopeless or not await self._preempt_for(pod):
                hopeless.add(kind)

    async def _preempt_for(self, pod: ManagedPod) -> bool:
        usage, singles = self._cache.usage, self._cache.cluster.pods.waiting_singles

        def still_waits() -> bool:
            return pod.key in singles and singles[pod.key].uid == pod.uid and not self._cache.node_of(pod)

        if (choice := await self._preemptors.choose(pod)) is None or not still_waits():
            return False
        nomination = choice.as_nomination(pod.priority, usage.substrate)
        (node,) = nomination.nodes
        usage.nominate_single(pod, node)
        if not choice.victims and self._is_free(node):  # kube-scheduler refuses it for a rule that it alone knows.
            usage.nominate_single(pod, None)
            return False
        if not await self._preemption.displace(reference_to(pod), pod.priority_class, nomination, still_waits):
            usage.nominate_single(pod, None)
            self._progress[pod.uid].asked = None
        return True

    def _review(self, pod: ManagedPod, node: str, now: float) -> None:
        """Check what the evictions have achieved: the pod should be bound soon after its victims have left."""
        progress = self._progress.setdefault(pod.uid, _Progress())
        if self._is_free(node) or not self._cache.cluster.pods.is_leaving(node):
            progress.free_since = min(progress.free_since, now)
        if now >= progress.free_since + PATIENCE_SECONDS:
            self._cache.usage.nominate_single(pod, None)
            pause = 2 * PATIENCE_SECONDS * 2 ** min(progress.failures, 10)
            self._progress[pod.uid] = _Progress(failures=progress.failures + 1, not_before=now + pause)
            why = pod.blocked if self._is_free(node) else "another pod has taken the room"
            message = (
                f"its victims have left {node}, but it is not bound, so it preempts nobody for {pause:.0f} s: {why}"
            )
            self._preemption.report(reference_to(pod), Reason.PREEMPTION_FAILED, message)

    def _is_free(self, node: str) -> bool:
        """Whether the node has room for all that count on it, its nominees included."""
        usage = self._cache.usage
        usage.count_unmanaged()
        if not usage.substrate.has_node(node):
            return False
        row = usage.substrate.device_index[node]
        return bool(np.all(usage.ledger.total().node[row] <= usage.substrate.node_capacity[row] * SLACK))
