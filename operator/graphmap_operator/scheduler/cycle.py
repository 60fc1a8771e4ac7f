"""The scheduling cycle: snapshot the usage, solve each workload whose turn it is, and assume the answers.

A cycle works on one snapshot. Room that is freed meanwhile shows only in the next cycle, so the first in the queue is
offered it first. Long solves go on in the background, so each answer is checked against the usage once more.

As in kube-scheduler, only the cycle and its event handlers change the waiting queue.
"""

import asyncio
import contextlib
import logging
import time
from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphmap.errors import Shortage
from graphmap.model.ledger import Holder, HolderKind
from graphmap.model.loads import Loads
from graphmap.oracles.stopping import Stopped
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.refusals import Diagnosis
from graphmap.spec.conditions import Condition, Reason
from graphmap_operator.cache import Cache, ManagedPod, State, WorkloadInfo
from graphmap_operator.controllers.pod_events import PodEvents
from graphmap_operator.controllers.preemption import PreemptionController
from graphmap_operator.controllers.restart import RestartController
from graphmap_operator.controllers.substrate import SubstrateController
from graphmap_operator.kube.writer import Writer
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.scheduler.background import BackgroundSolves
from graphmap_operator.scheduler.snapshot import UsageSnapshot
from graphmap_operator.scheduler.solve import SolveResult, SolveTask, solve
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

OVERTAKEN = Condition(Shortage.RESOURCES, "the room that was found for it was taken while it was being planned")


PAUSE_AFTER_SECONDS = 0.05
"""Once refusals have taken this long, a cycle pauses as long again, and serves new workloads meanwhile."""
RENUMBER_SECONDS = 1.0
"""The least time between two counts of the places in the queue. A count is followed by a pause 100 times as long."""


class Scheduler:
    def __init__(
        self,
        cache: Cache,
        waiting: WaitingQueue,
        substrate: SubstrateController,
        preemption: PreemptionController,
        restarts: RestartController,
        events: PodEvents,
        writer: Writer,
    ) -> None:
        self._cache, self._waiting, self._writer = cache, waiting, writer
        self._substrate, self._preemption, self._restarts, self._events = substrate, preemption, restarts, events
        self._woken = asyncio.Event()
        self._background = BackgroundSolves(waiting, self._woken.set)
        self._solving: dict[WorkloadInfo, SolveTask] = {}
        self._refusing_seconds = self._renumber_at = 0.0
        cache.on_pass.add(self._woken.set)
        cache.on_refreshed.add(self._update_queue)
        cache.on_released.add(waiting.reset)
        cache.on_failed.add(lambda info, why: waiting.record_error(info, why, time.time()))
        cache.on_removed.add(waiting.remove)
        cache.on_removed.add(self._stop)
        cache.usage.on_freed.add(waiting.room_freed)
        cache.usage.on_capacity.add(waiting.capacity_changed)
        preemption.on_eased.add(waiting.room_freed)

    async def run(self) -> None:
        while True:
            await self.schedule()
            await self._wait(1)  # Back-offs and the starvation timeout end without an event.

    async def schedule(self) -> None:
        """One cycle."""
        await self._substrate.reconcile()
        if self._cache.usage.network.policy is None:
            return
        self._preemption.reconcile(time.time())
        snapshot = UsageSnapshot(self._cache, self._waiting, self._preemption, self._restarts)
        self._refusing_seconds = 0.0
        for info in self._waiting.turns(snapshot.offer, time.time, new=False):
            await self._serve(info, snapshot)
            if self._refusing_seconds > PAUSE_AFTER_SECONDS:
                await self._pause(snapshot, min(self._refusing_seconds, 1))
        if (start := time.monotonic()) >= self._renumber_at:
            self._waiting.renumber(self._cache.stale.add_soon)
            self._renumber_at = start + max(RENUMBER_SECONDS, 100 * (time.monotonic() - start))

    async def _pause(self, snapshot: UsageSnapshot, seconds: float) -> None:
        """So refusals take only about half of the time, and no new workload waits for the end of a long cycle."""
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            for info in self._waiting.turns(snapshot.offer, time.time, new=True):
                await self._serve(info, snapshot)
            await self._wait(left)
        self._refusing_seconds = 0.0
        self._woken.set()

    async def _wait(self, seconds: float) -> None:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._woken.wait()
        self._woken.clear()

    async def _serve(self, info: WorkloadInfo, snapshot: UsageSnapshot) -> None:
        if self._take(info, snapshot):
            solving = self._start_solving(info, snapshot.task_for(info, time.time()))
            if await self._background.finishes_soon(info, solving):
                snapshot.update(info)

    def _stop(self, info: WorkloadInfo) -> None:
        if task := self._solving.get(info):
            task.stop.set()

    def _update_queue(self, info: WorkloadInfo, pods: Sequence[ManagedPod]) -> None:
        """A workload has its pods' highest priority. Until it has a pod, it has that of its templates."""
        expected = info.allocation.expected.values() if info.allocation else ()
        classes = (self._cache.cluster.priority_classes.value_of(pod.priority_class) for pod in expected)
        priority = max([pod.priority for pod in pods if pod.live] or classes, default=0)
        self._waiting.update(info, priority, self._cache.usage.links_of(info, info.placement).misrouted, time.time())
        if (task := self._solving.get(info)) and task.attempt.generation != info.generation and info.spec:
            self._stop(info)

    def _take(self, info: WorkloadInfo, snapshot: UsageSnapshot) -> bool:
        """Whether to solve it now. Its pods may have changed while others were solved, so it is refreshed first."""
        if not self._is_due(info, snapshot):
            return False
        self._cache.refresh(info.key)
        return self._is_due(info, snapshot)

    def _is_due(self, info: WorkloadInfo, snapshot: UsageSnapshot) -> bool:
        current = self._cache.workloads.is_current(info) and self._cache.usage.is_counted(info)
        if not current or self._preemption.is_evicting_for(info):
            return False
        if not self._waiting.is_due(info, snapshot.releases, now := time.time()):
            return False
        rank = self._waiting.rank(info)
        yields = rank.is_new_work and self._waiting.must_yield(rank.priority, now, snapshot.releases)
        return not yields and self._background.has_room_for(info)

    def _start_solving(self, info: WorkloadInfo, task: SolveTask) -> asyncio.Task[None]:
        """Until the solver has answered, only the pods of the slots that it keeps may be bound."""
        self._cache.pause(info, task.request.kept(task.request.newest))
        self._solving[info] = task
        return self._writer.start(self._solve(info, task))

    async def _solve(self, info: WorkloadInfo, task: SolveTask) -> None:
        usage = self._cache.usage
        try:
            result = await in_thread(solve, task)
            if task.fabric is not usage.network.fabric:  # Nodes come and go all day. That must not undo a long solve.
                result = result._replace(links=await usage.derive(info, result.outcome.placement))
            current = self._cache.workloads.is_current(info) and task.request.current == info.placement
            if current and usage.network.policy:
                self._assume(info, task, result, time.time())
                if result.restarts:
                    await self._restarts.restart(info)
        except Stopped:
            log.info("%s: it was edited or deleted, so its planning has been stopped", info.key)
        except Exception as error:
            log.exception("cannot plan %s", info.key)
            self._cache.forget(
                info, Condition(Reason.FAILED, f"planning failed, as the operator's log explains: {error!r}")
            )
        del self._solving[info]
        self._cache.resume(info)

    def _assume(self, info: WorkloadInfo, task: SolveTask, result: SolveResult, now: float) -> None:
        """Count the answer as held. The status controller then stores it, and only then are pods bound by it."""
        outcome, attempt, held = result.outcome, result.attempt, result.attempt.answer.held
        loads = self._loads(task, result) if outcome.solution else None
        if loads and self._is_overtaken(info, task, loads, result.links.advised, now):
            # Others were quicker. If that keeps happening, the room that it chose is the room to hold for it.
            refusal = self._waiting.refusal(info) or (OVERTAKEN if self._background.is_slow(info) else None)
            self._waiting.record(info, task.attempt._replace(inputs=None, answer=Diagnosis(refusal)), now)
            holder = Holder(info.key, HolderKind.STARVED)
            held = HeldRoom.of(holder, task.turn.priority, self._cache.usage.substrate, loads)
        elif outcome.placement or outcome.refusal:
            if outcome.placement != info.placement:  # If the same inputs come up again, this answer has been lost.
                attempt = attempt._replace(inputs=None)
            for key in self._waiting.record(info, attempt, now):
                self._cache.stale.add(key)
            self._cache.assume(info, result.links)
            self._cache.nominate(info, result.nomination)
            info.replacements.answered(task.request.allocation.inherited)
            self._count(result)
            self._tell_unmet(info, task, outcome.unmet)
        elif task.request.allocation.finished:
            self._cache.release(info, State.FINISHED, info.failure)
        else:
            self._cache.release(info, State.EXPIRED)
        if task.turn.hold_for or result.restarts or (result.nomination and self._waiting.has_held_room(info)):
            self._waiting.hold(info, held, attempt, now)

    def _is_overtaken(self, info: WorkloadInfo, task: SolveTask, loads: Loads, advised: bool, now: float) -> bool:
        """Whether the room has been taken since the snapshot, or may have been nominated for a preemptor."""
        unseen = (room for room in self._waiting.held_against(info, now) if room not in task.turn.held)
        if any(room.holder.kind is HolderKind.NOMINATED for room in unseen):
            return True
        usage = self._cache.usage
        return not usage.ledger.admits(Holder(info.key), loads, usage.network.limit(advised))

    def _loads(self, task: SolveTask, result: SolveResult) -> Loads:
        placement, edit = result.outcome.placement, task.request.edit
        assert placement is not None
        allocation = edit if edit and edit.generation == placement.generation else task.request.allocation
        pods = (replace(allocation.slots[slot], node=node) for slot, node in placement.pods.items())
        return self._cache.usage.loads(pods, result.links)

    def _tell_unmet(self, info: WorkloadInfo, task: SolveTask, unmet: Mapping[str, str]) -> None:
        for slot, note in unmet.items():
            if pod := task.request.newest.pods.get(slot):
                self._events.tell(pod, Reason.PREFERENCE_UNMET, note)
            else:
                self._writer.start(self._writer.post_event(info.item, Reason.PREFERENCE_UNMET, f"{slot}: {note}", True))

    def _count(self, result: SolveResult) -> None:
        outcome, instruments = result.outcome, self._writer.instruments
        self._refusing_seconds += result.attempt.seconds if outcome.refusal else 0
        if outcome.solution:
            instruments.placement_seconds.labels(outcome.solution.oracle).observe(outcome.seconds)
        if outcome.solution or outcome.refusal:
            instruments.placements.labels("placed" if outcome.solution else "refused").inc()
