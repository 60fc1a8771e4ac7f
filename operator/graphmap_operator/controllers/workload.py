"""Acts on each graph that the cache has refreshed: it applies the gang timeout, and writes templates and status.

Each step only starts its writes, and never waits for them.
"""

import time
from collections.abc import Sequence

from graphmap.errors import Shortage
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod, State, WorkloadInfo
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.gang_timeout import GangTimeoutController
from graphmap_operator.controllers.quota import QuotaController
from graphmap_operator.controllers.status import StatusController
from graphmap_operator.controllers.templates import TemplateController
from graphmap_operator.kube.writer import Writer
from graphmap_operator.manifests import Demand
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.settings import Timeouts


class WorkloadController:
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, evictor: Evictor, writer: Writer, timeouts: Timeouts
    ) -> None:
        self._cache, self._waiting = cache, waiting
        self._timeouts = GangTimeoutController(cache, waiting, evictor, writer, timeouts.gang)
        self._statuses = StatusController(cache, waiting, writer, timeouts.patience)
        self._templates = TemplateController(cache, writer)
        self.quotas = QuotaController(cache, waiting, self._templates, evictor, writer, timeouts.gang)
        cache.on_refreshed.add(self._reconcile)

    def _reconcile(self, info: WorkloadInfo, pods: Sequence[ManagedPod]) -> None:
        now = time.time()
        self.quotas.reconcile(info, pods)
        self._timeouts.reconcile(info)
        self._templates.reconcile(info, self._demand(info), now)
        self._statuses.reconcile(info, pods, self._templates.problem(info), now)

    def _demand(self, info: WorkloadInfo) -> Demand | None:
        """Returns which pods the templates should have. Those of a graph that waits are for autoscalers to see."""
        stored, refusal = info.status.placement, self._waiting.refusal(info)
        if stored is not None and stored.generation == info.generation:
            return Demand.ALL
        no_network = info in self._waiting and self._cache.usage.network.policy is None
        waits = no_network or (refusal is not None and refusal.reason in (*Shortage, Reason.OVER_QUOTA))
        if info.placement:
            return Demand.MORE if waits and info.edit else None
        if waits or info.lifecycle.state in (State.EXPIRED, State.TIMED_OUT, State.UNSCHEDULABLE):
            return Demand.NONE if self.quotas.must_give_way(info) else Demand.ALL
        return None
