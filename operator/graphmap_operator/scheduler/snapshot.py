"""The usage as one cycle sees it, and the solver's task for each workload on it."""

from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import with_held_room
from graphmap.planning.placing import PlacementRequest
from graphmap.planning.queue import Offer
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.controllers.restart import RestartController
from graphmap_operator.controllers.traffic import traffic_of
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.solve import SolveTask


class UsageSnapshot:
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, preemption: PreemptionController, restarts: RestartController
    ) -> None:
        self._cache, self._waiting, self._preemption, self._restarts = cache, waiting, preemption, restarts
        self._ledger, self.releases = cache.usage.ledger.copy(), waiting.releases
        self._offer: Offer | None = None

    def offer(self) -> Offer:
        self._offer = self._offer or Offer(self._ledger, self.releases, self._preemption.lowest_priority)
        return self._offer

    def update(self, info: WorkloadInfo) -> None:
        """Take in what a workload holds now."""
        for holder in (Holder(info.key), Holder(info.key, HolderKind.SLOTLESS)):
            if (holding := self._cache.usage.ledger.holdings.get(holder)) is not self._ledger.holdings.get(holder):
                self._ledger.put(holder, holding)
                self._offer = None

    def task_for(self, info: WorkloadInfo, now: float) -> SolveTask:
        cache, network = self._cache, self._cache.usage.network
        assert info.allocation is not None
        assert network.policy is not None
        self.update(info)
        prospects, (turn, attempt) = self._preemption.prospects_of(info), self._waiting.begin(info, self.offer(), now)
        # Blind to room that was freed since the snapshot, a preemptor would evict others for nothing.
        ledger = (
            cache.usage.ledger if prospects and (prospects.candidates or info.lifecycle.nomination) else self._ledger
        )
        request = PlacementRequest(
            info.allocation,
            info.edit,
            info.placement,
            info.whole,
            network.nodes,
            network.policy,
            float(int(now)),  # A stored placement has whole seconds.
            traffic_of(cache, info, now),
            info.over_quota,
        )
        return SolveTask(
            info.uid,
            request,
            network.fabric,
            with_held_room(ledger, turn.held, network.policy.max_congestion),
            turn,
            attempt,
            prospects,
            info.lifecycle.nomination,
            info.next_run(cache.view_for(info.key)) if self._restarts.is_due(info, now) else None,
        )
