"""Carries out `whenIncomplete: Restart`: it evicts all pods of a gang, so that they come back together elsewhere."""

import logging
import time
from collections.abc import Sequence
from weakref import WeakKeyDictionary

from graphmap.spec.base import some
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.writer import Writer

log = logging.getLogger(__name__)


class RestartController:
    def __init__(self, cache: Cache, evictor: Evictor, writer: Writer, timeout: float) -> None:
        """`timeout` is the gang timeout."""
        self._cache, self._evictor, self._writer, self._timeout = cache, evictor, writer, timeout
        self._not_before = WeakKeyDictionary[WorkloadInfo, float]()

    def is_due(self, info: WorkloadInfo, now: float) -> bool:
        """Whether to look for room for the gang's next run, and to hold that room."""
        return info.wants_restart(now - self._timeout) and now >= self._not_before.get(info, 0.0)

    async def restart(self, info: WorkloadInfo) -> None:
        """Call it once that room is held, while the gang is paused. Nothing is evicted unless every pod may be."""
        self._cache.pause(info)  # Or a replacement would be bound to its old node while the other pods still run.
        pods = [pod for pod in self._cache.expectations.pods_of(info.key) if pod.live and pod.node]
        if not (info.whole and pods):
            return
        if not (why := await self._obstacle(info, pods)):
            evictions = self._writer.instruments.evictions
            stayed = [pod.name for pod in pods if not await self._evictor.evict(pod, evictions)]
            why = f"the eviction of {some(stayed)} failed after its dry run had passed" if stayed else ""
        if why:
            self._not_before[info] = time.time() + self._timeout
            self._tell(info, Reason.RESTART_REFUSED, f"it would fit whole elsewhere, but it cannot be restarted: {why}")
        else:
            self._tell(info, Reason.RESTARTED, f"it fits whole only elsewhere, so its {len(pods):,} pods were evicted")

    async def _obstacle(self, info: WorkloadInfo, pods: Sequence[ManagedPod]) -> str:
        if bare := [pod.name for pod in pods if not pod.controller]:
            return f"no controller would bring back {some(bare)}"
        try:
            for budget in (await self._evictor.budgets_in(info.namespace)).exceeded_by(pods):
                return f"the disruption budget {budget.name} does not allow it"
            for pod in pods:
                await self._evictor.dry_run(pod)
        except ApiError as error:
            return str(error)
        return ""

    def _tell(self, info: WorkloadInfo, reason: Reason, message: str) -> None:
        log.info("%s: %s", info.key, message)
        self._writer.start(self._writer.post_to_graph_and_owner(info.item, reason, message, warning=True))
