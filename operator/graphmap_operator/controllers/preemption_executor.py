"""Evicts the victims of one nomination: all of them, or none if the API server would refuse one pod."""

import asyncio
import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from graphmap.cluster.budgets import Budgets
from graphmap.cluster.pods import PodRecord
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.placement import mapping_of
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import Nomination, Placement, Victim
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.pod_events import reference_to
from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.writer import Writer

log = logging.getLogger(__name__)

POLL_SECONDS = 0.05


SPARED_SECONDS = 30.0
"""How long a graph, a gang or a pod is no candidate after the API server has refused to evict one of its pods."""
LAG_SECONDS = 2.0
"""The same, if the refusal only shows that the cache was behind when the victim was chosen."""


class EvictionRefused(Exception):
    def __init__(self, key: str, why: str, seconds: float = SPARED_SECONDS) -> None:
        super().__init__(f"cannot evict the pods of {key}: {why}")
        self.key, self.seconds = key, seconds


class PreemptionExecutor:
    def __init__(self, cache: Cache, evictor: Evictor, writer: Writer) -> None:
        self._cache, self._evictor, self._writer = cache, evictor, writer

    async def displace(self, preemptor: str, nomination: Nomination, is_wanted: Callable[[], bool]) -> None:
        """Returns once the victims' statuses are stored, and their pods are seen to go. Raises EvictionRefused.

        A victim that no longer has the room that it was chosen for is left alone. So it is safe to do this again.
        """
        paused: dict[WorkloadInfo, Victim] = {}
        try:
            for victim in nomination.victims:
                if (info := self._cache.workloads.get(victim.graph)) and await self._pause(info, victim):
                    paused[info] = victim
            pods = {info: self._pods_of(info, victim) for info, victim in paused.items()}
            loose = self._loose_pods(nomination)
            await self._check({**{info.key: own for info, own in pods.items()}, **loose}, nomination.priority)
            for info, victim in paused.items():
                if is_wanted():
                    await self._evict(info, victim, pods[info], Condition.preempted(preemptor, nomination, victim))
            going = []
            for key, own in loose.items():
                if is_wanted():
                    await self._evict_loose(
                        key, own, f"displaced by {preemptor}, whose priority is {nomination.priority}"
                    )
                    going += own
        finally:
            for info in paused:
                self._cache.resume(info)
        while any(self._cache.workloads.is_current(info) and info.lifecycle.is_assumed for info in paused):
            await asyncio.sleep(POLL_SECONDS)
        while any((seen := self._cache.cluster.pods.get_any(pod.key, pod.uid)) and seen.live for pod in going):
            await asyncio.sleep(POLL_SECONDS)

    def _loose_pods(self, nomination: Nomination) -> dict[str, list[PodRecord]]:
        """Returns the victims that have no graph and still run, by the key of their gang or else by their own."""
        pods, groups = self._cache.cluster.pods, defaultdict[str, list[PodRecord]](list)
        for victim in nomination.victim_pods or ():
            if (pod := pods.get_any(victim.pod, victim.uid)) and pod.live and not pod.graph_key:
                groups[pod.eviction_key].append(pod)
        if any(own[0].gang for own in groups.values()):
            sizes = Counter(
                pod.eviction_key for pod in pods.records() if pod.takes_room and pod.live and not pod.graph_key
            )
            for key in (key for key, own in groups.items() if sizes[key] > len(own)):
                raise EvictionRefused(key, "its gang has more pods than when it was chosen", LAG_SECONDS)
        return groups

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

    async def _check(self, pods: Mapping[str, Sequence[PodRecord]], priority: int) -> None:
        earlier: list[PodRecord] = []
        known: dict[str, Budgets] = {}
        for key, own in pods.items():
            if any(pod.priority >= priority for pod in own):
                raise EvictionRefused(key, "its priority has risen")
            try:
                if (namespace := key.partition("/")[0]) not in known:
                    known[namespace] = await self._evictor.budgets_in(namespace)
                for budget in known[namespace].exceeded_by(earlier := [*earlier, *own]):
                    raise EvictionRefused(key, f"the disruption budget {budget.name} does not allow it", LAG_SECONDS)
                for pod in own:
                    await self._evictor.dry_run(pod)
            except ApiError as error:
                raise EvictionRefused(key, str(error)) from error

    async def _evict_pods(self, key: str, pods: Sequence[PodRecord]) -> None:
        for pod in pods:
            if not await self._evictor.evict(pod, self._writer.instruments.preempted_pods):
                raise EvictionRefused(key, f"the eviction of pod {pod.name} failed after its dry run had passed")

    async def _evict_loose(self, key: str, pods: Sequence[PodRecord], why: str) -> None:
        await self._evict_pods(key, pods)
        for pod in pods:
            message = f"{why}; it had {pod.priority}"
            self._writer.start(self._writer.post_event(reference_to(pod), Reason.PREEMPTED, message, warning=True))

    async def _evict(self, info: WorkloadInfo, victim: Victim, pods: Sequence[ManagedPod], why: Condition) -> None:
        await self._evict_pods(info.key, pods)
        rest = _without(info.placement, _slots_of(victim, info.placement)) if victim.slots and info.placement else None
        self._cache.preempt(info, await self._cache.usage.derive(info, rest), why.message)
        log.info("%s: %s", info.key, why.message)
        self._writer.start(self._writer.post_to_graph_and_owner(info.item, Reason.PREEMPTED, why.message, warning=True))


def _slots_of(victim: Victim, placement: Placement | None) -> set[str]:
    """Those of its chosen slots that are still where they were."""
    return {slot for slot, node in (victim.slots or {}).items() if placement and placement.pods.get(slot) == node}


def _without(placement: Placement, slots: Collection[str]) -> Placement:
    """A slot that kept its node would give it to the evicted pod's replacement."""
    pods = {slot: node for slot, node in placement.pods.items() if slot not in slots}
    rest = placement.model_copy(update={"pods": pods, "move": None})
    return rest.model_copy(update={"paths": pack_paths(dict(mapping_of(rest).paths))})
