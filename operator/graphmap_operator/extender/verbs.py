"""The leader's side of the extender: it sends the assignments, and passes kube-scheduler's calls to `binding`."""

import asyncio
import contextlib
import threading
from collections.abc import Sequence

from graphmap_operator.binding.activator import Activator
from graphmap_operator.binding.assignments import UNKNOWN_POD, Assignments
from graphmap_operator.binding.binder import Binder
from graphmap_operator.binding.equivalents import EquivalentsBinder
from graphmap_operator.binding.pacer import Pacer
from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.cache.expectations import FIRST_REMINDER
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.controllers.pod_events import PodEvents
from graphmap_operator.extender.channel import Accepted, Channel, Declined, GraphAssigned, PodAssigned
from graphmap_operator.kube.api import Json
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.single import SinglePodScheduler

RETRY_PAUSE_SECONDS = 0.5


class Verbs:
    def __init__(
        self,
        cache: Cache,
        waiting: WaitingQueue,
        inferred: InferredGraphController,
        untried: UntriedPods,
        events: PodEvents,
        writer: Writer,
        channel: Channel,
    ) -> None:
        self._cache, self._channel = cache, channel
        self.binder = Binder(cache, untried, writer)
        self.activator = Activator(cache, waiting, untried, writer)
        self.equivalents = EquivalentsBinder(cache, untried, self.binder, writer)
        self.pacer = Pacer(cache, waiting, inferred, untried)
        self._singles = SinglePodScheduler(cache, waiting, inferred, events)
        self.choosing = threading.Lock()
        """Held while `filter` waits for `choose`. A thread whose work can wait leaves it the interpreter."""
        self._retry, self._changed = asyncio.Event(), asyncio.Event()
        inferred.on_settled.add(self._changed.set)
        for handlers in (cache.usage.on_freed, cache.usage.on_capacity, inferred.on_settled):
            handlers.add(self._retry.set)
        self._sent: dict[str, Assignments | None] = {}
        """By graph key: what the child has, or None if pods have been added to that."""
        cache.on_slots.add(self._slots_changed)
        cache.stale.on_assigned.add(self._pod_assigned)
        cache.cluster.pods.on_managed.add(self._pod_changed)

    async def run(self) -> None:
        """Have the declined pods that have no graph tried again when that is worth it. Runs until it is cancelled."""
        while True:
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(FIRST_REMINDER):
                    await self._retry.wait()
            self._retry.clear()
            for pod in self._singles.worth_retrying():
                self.activator.wake(pod)
            await asyncio.sleep(RETRY_PAUSE_SECONDS)

    async def choose(self, item: Json, offered: list[str]) -> tuple[str | None, str]:
        """For a pod that the child has no offered node for: its node, and for a single pod the reason if it has none.

        A new pod whose plan is under way is waited for. To decline it would cost three writes and a `FailedScheduling`.
        """
        confined = False
        while True:
            with self.choosing:
                if (pod := self._cache.cluster.observe_pod(item)) is None:
                    return None, UNKNOWN_POD
                self._cache.ensure_slot(pod)
                if (node := self._cache.node_of(pod)) and pod.graph_key and not confined:
                    confined = self.binder.confine(pod, pod.nominated_node_name, offered)
                if not (patience := 0 if node in offered else self.pacer.patience_for(pod)):
                    if pod.graph_key:
                        return node, ""
                    return self._singles.schedule(pod, offered) if pod.waiting else (pod.node, UNKNOWN_POD)
            self._changed.clear()
            self._cache.stale.wake()
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(patience):
                    await self._changed.wait()

    def filtered(self, report: Accepted | Declined) -> None:
        if (pod := self._cache.cluster.observe_pod(report.pod)) is None:
            return
        match report:
            case Accepted(_, node):
                self.binder.accepted(pod, node)
            case Declined(item, offered):
                self.binder.declined(pod, (item.get("status") or {}).get("nominatedNodeName"), offered)
                if pod.waiting and not pod.graph_key:
                    self._singles.declined(pod)
                    self._retry.set()

    async def pace(self, pod: Json, offered: list[str]) -> int:
        """Returns how many pods kube-scheduler may take without asking again."""
        self.activator.note_pace()
        grace = await self.equivalents.bind(pod, offered)
        ready, _ = await asyncio.gather(self.pacer.pace(), asyncio.sleep(grace))
        return ready

    def _slots_changed(self, key: str, pods: Sequence[ManagedPod]) -> None:
        assignments = self.binder.assignments(key, pods)
        if assignments != self._sent.pop(key, Assignments()):
            self._channel.send(GraphAssigned(key, assignments))
        if assignments != Assignments():
            self._sent[key] = assignments
        self.activator.reconcile(key, pods, assignments)
        self._changed.set()

    def _pod_changed(self, _: ManagedPod | None, pod: ManagedPod | None) -> None:
        """A pod that has lost its graph must not keep the node that the graph gave it."""
        if pod and pod.waiting and pod.nominated_node_name and pod.unschedulable and not pod.graph_key:
            self.activator.wake(pod)

    def _pod_assigned(self, pod: ManagedPod) -> None:
        node, self._sent[pod.graph_key] = self._cache.node_of(pod), None
        self._channel.send_later(PodAssigned(pod.graph_key, pod.uid, node))
        self.activator.activate(pod, node)
