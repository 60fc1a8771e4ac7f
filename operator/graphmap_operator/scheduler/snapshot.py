"""The usage as one cycle sees it, and the solver's task for each workload on it."""

from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import with_held_room
from graphmap.planning.placing import PlacementRequest
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.controllers.traffic import traffic_of
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.solve import SolveTask


class UsageSnapshot:
    def __init__(self, cache: Cache, waiting: WaitingQueue, preemption: PreemptionController) -> None:
        self._cache, self._waiting, self._preemption = cache, waiting, preemption
        self._ledger, self.releases = cache.usage.ledger.copy(), waiting.releases

    def update(self, info: WorkloadInfo) -> None:
        """Take in what a workload holds now."""
        for holder in (Holder(info.key), Holder(info.key, HolderKind.SLOTLESS)):
            self._ledger.put(holder, self._cache.usage.ledger.holdings.get(holder))

    def task_for(self, info: WorkloadInfo, now: float) -> SolveTask:
        waiting, usage, network = self._waiting, self._cache.usage, self._cache.usage.network
        assert info.allocation is not None
        assert network.policy is not None
        self.update(info)
        prospects, held = self._preemption.prospects_of(info), waiting.held_against(info)
        # Blind to room that was freed since the snapshot, a preemptor would evict others for nothing.
        ledger = usage.ledger if prospects and (prospects.candidates or info.lifecycle.nomination) else self._ledger
        request = PlacementRequest(
            info.allocation,
            info.edit,
            info.placement,
            info.whole,
            network.nodes,
            network.policy,
            float(int(now)),  # A stored placement has whole seconds.
            traffic_of(self._cache, info, now),
            info.over_quota,
        )
        return SolveTask(
            info.uid,
            request,
            network.fabric,
            with_held_room(ledger, held, network.policy.max_congestion),
            held,
            waiting.begin(info, self.releases),
            waiting.priority(info),
            check_resolvable=info.placement is None and waiting.has_changed(info),
            hold_for=waiting.slots_to_hold(info, now),
            prospects=prospects,
            nomination=info.lifecycle.nomination,
        )
