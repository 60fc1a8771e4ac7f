"""Evicts the victims of one nomination: all of them, or none if the API server would refuse one pod."""

import asyncio
import logging
from collections.abc import Collection, Sequence

from graphmap.cluster.budgets import Budgets, read_budget
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.placement import mapping_of
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import Nomination, Placement, Victim
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.writer import Writer

log = logging.getLogger(__name__)

POLL_SECONDS = 0.05


class EvictionRefused(Exception):
    def __init__(self, key: str, why: str) -> None:
        super().__init__(f"cannot evict the pods of {key}: {why}")
        self.key = key


class PreemptionExecutor:
    def __init__(self, cache: Cache, evictor: Evictor, writer: Writer) -> None:
        self._cache, self._evictor, self._writer = cache, evictor, writer

    async def displace(self, preemptor: WorkloadInfo, nomination: Nomination) -> None:
        """Returns once the victims' statuses are stored. Raises EvictionRefused.

        A victim that no longer has the room that it was chosen for is left alone. So it is safe to do this again.
        """
        paused: dict[WorkloadInfo, Victim] = {}
        try:
            for victim in nomination.victims:
                if (info := self._cache.workloads.get(victim.graph)) and await self._pause(info, victim):
                    paused[info] = victim
            pods = {info: self._pods_of(info, victim) for info, victim in paused.items()}
            await self._check(pods, nomination.priority)
            for info, victim in paused.items():
                if self._cache.workloads.is_current(preemptor):
                    await self._evict(info, victim, pods[info], Condition.preempted(preemptor.key, nomination, victim))
        finally:
            for info in paused:
                self._cache.resume(info)
        while any(self._cache.workloads.is_current(info) and info.lifecycle.is_assumed for info in paused):
            await asyncio.sleep(POLL_SECONDS)

    async def _pause(self, info: WorkloadInfo, victim: Victim) -> bool:
        """Once nothing is under way for it, stop its planning and binding. Returns whether it is still a victim."""
        while self._cache.workloads.is_current(info):
            if info.lifecycle.is_settled and not self._cache.expectations.is_binding(info.key):
                placement = info.placement
                if placement is None or placement.placed_at != victim.placed_at:
                    return False
                if victim.slots and not _slots_of(victim, placement):
                    return False
                self._cache.pause(info)
                self._cache.refresh(info.key)
                return True
            await asyncio.sleep(POLL_SECONDS)
        return False

    def _pods_of(self, info: WorkloadInfo, victim: Victim) -> list[ManagedPod]:
        bound = [pod for pod in self._cache.expectations.pods_of(info.key) if pod.live and pod.node]
        slots = _slots_of(victim, info.placement)
        return [pod for pod in bound if victim.slots is None or info.slots.get(pod.uid) in slots]

    async def _check(self, pods: dict[WorkloadInfo, list[ManagedPod]], priority: int) -> None:
        """A dry run takes nothing from a budget, so it cannot tell whether the last pod would follow the first."""
        earlier: list[ManagedPod] = []
        for info, own in pods.items():
            if any(pod.priority >= priority for pod in own):
                raise EvictionRefused(info.key, "its priority has risen")
            try:
                path = f"/apis/policy/v1/namespaces/{info.namespace}/poddisruptionbudgets"
                budgets = Budgets(map(read_budget, await self._writer.reader.list(path)))
                for budget in budgets.exceeded_by(earlier := earlier + own):
                    raise EvictionRefused(info.key, f"the disruption budget {budget.name} does not allow it")
                for pod in own:
                    await self._evictor.dry_run(pod)
            except ApiError as error:
                raise EvictionRefused(info.key, str(error)) from error

    async def _evict(self, info: WorkloadInfo, victim: Victim, pods: Sequence[ManagedPod], why: Condition) -> None:
        for pod in pods:
            if not await self._evictor.evict(pod, self._writer.instruments.preempted_pods):
                raise EvictionRefused(info.key, f"the eviction of pod {pod.name} failed after its dry run had passed")
        rest = _without(info.placement, _slots_of(victim, info.placement)) if victim.slots and info.placement else None
        self._cache.preempt(info, await self._cache.usage.derive(info, rest), why.message)
        log.info("%s: %s", info.key, why.message)
        self._writer.start(self._writer.post_event(info.item, Reason.PREEMPTED, why.message, warning=True))


def _slots_of(victim: Victim, placement: Placement | None) -> set[str]:
    """Those of its chosen slots that are still where they were."""
    return {slot for slot, node in (victim.slots or {}).items() if placement and placement.pods.get(slot) == node}


def _without(placement: Placement, slots: Collection[str]) -> Placement:
    """A slot that kept its node would give it to the evicted pod's replacement."""
    pods = {slot: node for slot, node in placement.pods.items() if slot not in slots}
    rest = placement.model_copy(update={"pods": pods, "move": None})
    return rest.model_copy(update={"paths": pack_paths(dict(mapping_of(rest).paths))})
