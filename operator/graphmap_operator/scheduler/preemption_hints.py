"""Tells a waiting pod that it could have preempted, when the operator's flags do not let it."""

import asyncio
import logging
import math
import time
from collections.abc import Hashable

from graphmap.errors import Shortage
from graphmap.planning.held_room import with_held_room
from graphmap.planning.placing import PlacementRequest
from graphmap.planning.preemption import VictimChoice, choose_victims
from graphmap.planning.priorities import preemptor_of
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.pod_events import PodEvents
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.single_preemption import SinglePreemptors
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

PAUSE_SECONDS, PAUSE_FACTOR = 1.0, 10
"""The least pause between two looks, and the pause after a search as a multiple of the time that it took."""


class PreemptionHints:
    """It searches for victims once for each controller's pods, and evicts nobody."""

    def __init__(
        self,
        cache: Cache,
        waiting: WaitingQueue,
        singles: SinglePreemptors,
        preemption: PreemptionController,
        events: PodEvents,
    ) -> None:
        self._cache, self._waiting, self._singles = cache, waiting, singles
        self._preemption, self._events = preemption, events
        self._asked: set[Hashable] = set()

    async def run(self) -> None:
        while True:
            start = time.monotonic()
            try:
                await self.look()
            except Exception:
                log.exception("cannot tell whom a pod could have preempted")
            await asyncio.sleep(max(PAUSE_SECONDS, PAUSE_FACTOR * (time.monotonic() - start)))

    async def look(self) -> None:
        waiting: dict[Hashable, tuple[ManagedPod, WorkloadInfo | None]] = {}
        for pod, info in [*((pod, None) for pod in self._singles), *self._refused_graphs()]:
            waiting.setdefault(pod.controller or pod.uid, (pod, info))
        self._asked &= waiting.keys()
        deadline = time.monotonic() + PAUSE_SECONDS / PAUSE_FACTOR
        for key in (key for key in waiting if key not in self._asked and time.monotonic() < deadline):
            self._asked.add(key)
            pod, info = waiting[key]
            if (choice := await (self._choose(info) if info else self._singles.choose(pod))) and choice.victims:
                count = sum(len(each.held) for each in choice.victims)
                message = f"it could preempt {count:,} pod(s) of lower priority, but GraphMap's flags do not let it"
                advice = "run the operator with --preemption --preemption-scope=all"
                self._events.tell(pod, Reason.PREEMPTION_OFF, f"{message}; {advice}")

    def _refused_graphs(self) -> list[tuple[ManagedPod, WorkloadInfo]]:
        """Returns a waiting pod of each graph that lacks room, outranks some pod, and preempts nobody."""
        lowest, found = min(self._cache.cluster.pods.priorities, default=math.inf), []
        for info in self._waiting.outranking(lowest):
            refusal, allocation = self._waiting.refusal(info), info.edit or info.allocation
            if allocation and refusal and refusal.reason in list(Shortage):
                preemptor = None if info.lifecycle.nomination or info.over_quota else preemptor_of(allocation)
                slots = preemptor.slots if preemptor else ()
                found += [(allocation.pods[slot], info) for slot in slots if slot in allocation.pods][:1]
        return found

    async def _choose(self, info: WorkloadInfo) -> VictimChoice | None:
        usage, policy = self._cache.usage, self._cache.usage.network.policy
        self._cache.refresh(info.key)
        if not (policy and (allocation := info.allocation) and (preemptor := preemptor_of(info.edit or allocation))):
            return None
        nodes, now = usage.network.nodes, time.time()
        request = PlacementRequest(allocation, info.edit, info.placement, info.whole, nodes, policy, now)
        ledger = with_held_room(usage.ledger, self._waiting.held_against(info, now), policy.max_congestion)
        return await in_thread(choose_victims, request, ledger, self._preemption.prospects(info.key, preemptor, True))
