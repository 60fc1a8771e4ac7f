"""One term of leadership. Every layer is built and wired here when the term starts, and dropped when it ends."""

import asyncio

from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache, Cluster
from graphmap_operator.controllers.evictor import Evictor
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.controllers.pod_events import PodEvents
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.controllers.restart import RestartController
from graphmap_operator.controllers.substrate import SubstrateController
from graphmap_operator.controllers.traffic import TrafficController
from graphmap_operator.controllers.workload import WorkloadController
from graphmap_operator.extender.channel import Acting, Channel
from graphmap_operator.extender.verbs import Verbs
from graphmap_operator.kube.writer import Writer
from graphmap_operator.names import PreemptionScope
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.cycle import Scheduler
from graphmap_operator.scheduler.preemption_hints import PreemptionHints
from graphmap_operator.scheduler.rebalancer import Rebalancer
from graphmap_operator.scheduler.single_preemption import SinglePreemption, SinglePreemptors
from graphmap_operator.settings import Rebalancing, Timeouts


class Leader:
    def __init__(
        self,
        cluster: Cluster,
        channel: Channel,
        writer: Writer,
        timeouts: Timeouts,
        preemption: PreemptionScope | None = None,
        rebalancing: Rebalancing | None = None,
    ) -> None:
        self._channel, self._writer = channel, writer
        self.cache = cache = Cache(cluster, writer.reader, timeouts.reservation)
        self.untried = untried = UntriedPods(cache)
        waiting, evictor, events = WaitingQueue(timeouts), Evictor(cache, writer), PodEvents(cache, writer)
        self._substrate = SubstrateController(cache, writer)
        self._inferred = InferredGraphController(cache, writer)
        self.preemption = PreemptionController(cache, waiting, evictor, writer, preemption, timeouts.patience)
        restarts = RestartController(cache, evictor, writer, timeouts.gang)
        # Handlers run in the order of these lines. The scheduler's updates the queue, which the later ones read.
        self.scheduler = Scheduler(cache, waiting, self._substrate, self.preemption, restarts, events, writer)
        self.workloads = WorkloadController(cache, waiting, evictor, writer, timeouts)
        self.verbs = Verbs(cache, waiting, self._inferred, untried, events, writer, channel)
        singles = SinglePreemptors(cache, waiting, self._inferred, self.preemption)
        self.preemptors = (
            SinglePreemption(cache, waiting, singles, self.preemption)
            if preemption is PreemptionScope.ALL
            else PreemptionHints(cache, waiting, singles, self.preemption, events)
        )
        self.traffic = TrafficController(cache, self.verbs.choosing)
        self.rebalancer = Rebalancer(cache, waiting, evictor, writer, rebalancing) if rebalancing else None
        self.started = False
        """Whether the usage is complete, so that pods may be bound."""

    async def run(self) -> None:
        """Runs until it is cancelled. Raises ApiError if it cannot start."""
        # The last leader's final writes may not have reached us through the watch yet.
        await self.cache.cluster.graphs.refresh()
        await self.preemption.nomination_pods.remove_earlier()
        async with asyncio.TaskGroup() as tasks:
            watches = [*self.cache.children.watches, *self.preemption.watches]
            for watch in watches:
                tasks.create_task(watch.run())
            for watch in watches:
                await watch.listed.wait()
            tasks.create_task(self._inferred.run())
            await self._substrate.reconcile()
            self.started = True
            self._channel.send(Acting(True))
            for part in (
                self.cache,
                self.workloads.quotas,
                self.traffic,
                self.scheduler,
                self.preemptors,
                self.verbs,
                self.verbs.activator,
            ):
                tasks.create_task(part.run())
            if self.rebalancer:
                tasks.create_task(self.rebalancer.run())

    def close(self) -> None:
        self._channel.send(Acting(False))
        self._writer.close()
        self.cache.cluster.remove_handlers()
