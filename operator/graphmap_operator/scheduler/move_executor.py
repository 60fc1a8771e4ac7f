"""Makes one move: holds the new place in the stored placement, and only then evicts the pod.

The rest follows from the stored placement, so it survives a failover. Once the pod is going, its slot is reserved on
the new node. If the pod stays, the hold is given up. See `graphmap.cluster.allocation`.
"""

import asyncio
import contextlib
import logging
import math
from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum

from graphmap.model.ledger import Holder
from graphmap.planning.held_room import HeldRoom, with_held_room
from graphmap.planning.move_evaluator import Gain
from graphmap.spec.names import split_slot
from graphmap.spec.status import PlacedMove, Placement
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.cache.quotas import charged
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 30.0
"""How long it waits for a placement to be stored."""


class MoveResult(StrEnum):
    MOVED = "moved"
    REFUSED = "refused"
    ABANDONED = "abandoned"


class MoveExecutor:
    def __init__(self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer) -> None:
        self._cache, self._waiting, self._evictor, self._writer = cache, waiting, evictor, writer
        self._moved = writer.instruments.moves.labels(MoveResult.MOVED)
        self._refreshed = asyncio.Event()
        cache.on_slots.add(lambda *_: self._refreshed.set())

    def held_for_others(self) -> list[HeldRoom]:
        """A move leaves every waiting graph its room, whatever the priorities."""
        return self._waiting.held_against_priority(-math.inf)

    def is_at_rest(self, info: WorkloadInfo) -> bool:
        """Whether it runs whole, and its stored placement is all that it asks for."""
        current = self._cache.workloads.is_current(info) and self._cache.usage.is_counted(info)
        return current and info.whole and info.lifecycle.is_settled and info not in self._waiting

    def can_spare_a_pod(self, info: WorkloadInfo, component: str) -> bool:
        """Whether the component has exactly its replicas, and all are ready. That needs no memory of the last move."""
        pods = [pod for pod in self._cache.expectations.pods_of(info.key) if pod.component == component]
        pods = [pod for pod in pods if not pod.finished]
        replicas = {each.name: each.replicas for each in info.spec.components} if info.spec else {}
        return len(pods) == replicas.get(component) and all(pod.live and pod.ready for pod in pods)

    async def move(self, info: WorkloadInfo, placement: Placement, gain: Gain) -> MoveResult:
        """`placement` is the one that the gain was judged on."""
        try:
            held = await self._hold(info, placement, gain.move)
            result = await self._evict(info, gain) if held else MoveResult.ABANDONED
        finally:
            self._cache.end_move(info)
        if result is not MoveResult.MOVED:  # The evictor counts those.
            self._writer.instruments.moves.labels(result).inc()
        self._cache.stale.add(info.key)
        await self._until(info, lambda: info.lifecycle.is_settled and not (info.placement and info.placement.move))
        return result

    async def _hold(self, info: WorkloadInfo, placement: Placement, move: PlacedMove) -> bool:
        usage, holding = self._cache.usage, placement.model_copy(update={"move": move})
        fabric, links = usage.network.fabric, await usage.derive(info, holding)
        usage.count_unmanaged()
        self._cache.refresh(info.key)
        same = fabric is usage.network.fabric and info.placement is placement
        if not (same and usage.network.policy and self.is_at_rest(info) and info.allocation):
            return False
        if (pod := self._pod_to_move(info, move)) is None:
            return False
        loads = usage.loads([*info.allocation.held.values(), replace(pod, node=move.node)], links)
        ledger = with_held_room(usage.ledger, self.held_for_others(), usage.network.limit())
        if not ledger.admits(Holder(info.key), loads, usage.network.limit(links.advised)):
            return False
        self._cache.assume(info, links)
        await self._until(info, lambda: not info.lifecycle.is_assumed)
        self._cache.ensure_reservations(info.key)
        return self.is_at_rest(info) and info.placement is holding

    async def _evict(self, info: WorkloadInfo, gain: Gain) -> MoveResult:
        if info.placement is None or (pod := self._pod_to_move(info, gain.move)) is None:
            return MoveResult.ABANDONED
        # A plan that was made meanwhile would drop the hold.
        self._cache.pause(info, info.placement.pods)
        try:
            evicted = await self._evictor.evict(pod, self._moved)
        finally:
            self._cache.resume(info)
        what = f"pod {pod.name} from {pod.node} to {gain.move.node}"
        if not evicted:
            why = "its eviction was refused, as by a disruption budget"
            self.tell(info, "MoveRefused", f"cannot move {what}: {why}", warning=True)
            return MoveResult.REFUSED
        self.tell(info, "Rebalanced", f"moving {what} {_purpose(gain)}")
        return MoveResult.MOVED

    def tell(self, info: WorkloadInfo, reason: str, message: str, warning: bool = False) -> None:
        log.info("%s: %s: %s", info.key, reason, message)
        self._writer.start(self._writer.post_event(info.item, reason, message, warning))

    def _pod_to_move(self, info: WorkloadInfo, move: PlacedMove) -> ManagedPod | None:
        """None if anything has happened since the move was judged that speaks against it."""
        pod = info.allocation.pods.get(move.slot) if info.allocation else None
        if pod is None or pod.uid != move.uid or not self.would_come_back(pod):
            return None
        return pod if self.can_spare_a_pod(info, split_slot(move.slot)[0]) else None

    def would_come_back(self, pod: ManagedPod) -> bool:
        """A quota that was lowered below what is in use would not let the replacement be created."""
        quotas = self._cache.cluster.quotas.of(pod.namespace)
        limits = charged(quotas.values(), pod.needs.requests, pod.charge)
        overdrawn = any(resource in quotas[name].overdrawn for name, resource in limits)
        return pod.ready and pod.replaceable and not overdrawn

    async def _until(self, info: WorkloadInfo, done: Callable[[], bool]) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(PATIENCE_SECONDS):
                while self._cache.workloads.is_current(info) and not done():
                    self._refreshed.clear()
                    await self._refreshed.wait()


def _purpose(gain: Gain) -> str:
    money, change = f"{abs(gain.monthly_saving):,.2f} a month", f"from {gain.before:.3f} to {gain.after:.3f}"
    expected = "the congestion of the links that it affects is expected to"
    if gain.is_for_money:
        return f"to save {money}: {expected} go {change}"
    relief = f"to relieve link {gain.link}: {expected} fall {change}"
    return f"{relief}; it {'saves' if gain.monthly_saving > 0 else 'costs'} {money}" if gain.monthly_saving else relief
