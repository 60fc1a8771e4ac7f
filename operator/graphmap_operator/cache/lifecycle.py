"""A workload's lifecycle: its states, and the transitions between them. docs/concepts/scheduling.md draws them.

A Lifecycle never changes. Each transition returns a new one, does no I/O, and is given the time if it needs it.
Only the cache applies transitions. A restart loses only the clocks: `restore` finds the rest in the status.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

from graphmap.cluster.allocation import Allocation
from graphmap.spec.conditions import DISPLACED, EXPIRED, FINISHED, PLACED, PREEMPTED, TIMED_OUT, Reason
from graphmap.spec.status import Nomination, Phase, Placement, WorkloadGraphStatus
from graphmap_operator.cache.managed import ManagedPod


class State(StrEnum):
    PENDING = "Pending"
    """It has no placement, and waits for one."""
    STARTING = "Starting"
    """It has a placement, and some replica has not had a bound pod yet."""
    WHOLE = "Whole"
    """Every replica of this run has had a bound pod. The gang timeout no longer applies."""
    EVICTING = "Evicting"
    """It made no progress for the gang timeout, and its pods are being evicted."""
    TIMED_OUT = "TimedOut"
    """It gave up its placement after that, and waits at the back of the queue."""
    UNSCHEDULABLE = "Unschedulable"
    """The same, but it is not planned while kube-scheduler has no node at all for one of its pods."""
    PREEMPTED = "Preempted"
    """Its pods were evicted for a higher priority. It waits again, and has kept its place in the queue."""
    EXPIRED = "Expired"
    """No pod came within the reservation timeout. It is planned again when one comes."""
    FINISHED = "Finished"
    """Its pods have ended, in success or failure. A new pod starts a new run."""


WITH_PLACEMENT = (State.STARTING, State.WHOLE, State.EVICTING)
ENDINGS = {
    State.TIMED_OUT: TIMED_OUT,
    State.UNSCHEDULABLE: TIMED_OUT,
    State.PREEMPTED: DISPLACED,
    State.EXPIRED: EXPIRED,
    State.FINISHED: FINISHED,
}
"""The states that follow a placement which was given up, each with its `Placed` condition."""

FIRST_BACKOFF, LONGEST_BACKOFF = 4, 32
"""In gang timeouts. After its first timeout a gang is planned again at once. From the second on, the wait doubles."""


class Stall(NamedTuple):
    since: float
    bound: int
    """How many pods were bound at that time."""


@dataclass(frozen=True)
class Lifecycle:
    state: State = State.PENDING
    placement: Placement | None = None
    """The one that has been decided on. It is *assumed* until the status has it."""
    stored: Placement | None = None
    """The one in the status. It is the same object as `placement` unless that is assumed."""
    bindable: Collection[str] | None = None
    """While the solver or an eviction has paused the workload: the slots that stay where they are."""
    waiting_since: float | None = None
    """When it last went to the back of the queue."""
    empty_since: Mapping[str, float] = field(default_factory=dict)
    """For each slot that has no pod, and has a node or is to get one back: since when."""
    stall: Stall | None = None
    """Set while it is Starting and makes no progress."""
    incomplete_since: float | None = None
    """When a gang that was whole lost a pod, for as long as it lacks one."""
    timeouts: int = 0
    """How often it has timed out since it was last whole or edited."""
    cause: str = ""
    """In one of the ENDINGS: why it timed out, or why its job failed."""
    nomination: Nomination | None = None
    """While it preempts others: whom, and the room that is held for it."""
    preempted: str = ""
    """Who displaced the workload, until it has returned."""
    moving: bool = False
    """Whether this leader is making the placement's move. One that an earlier leader began is given up."""

    @property
    def is_assumed(self) -> bool:
        return self.placement is not self.stored

    @property
    def is_replanning(self) -> bool:
        """Whether the solver or an eviction is at work, so that a pod with no node may soon have another answer."""
        return self.bindable is not None or self.state is State.EVICTING

    @property
    def is_settled(self) -> bool:
        return not (self.is_assumed or self.is_replanning)

    @property
    def backoff(self) -> float:
        """In gang timeouts from `waiting_since`: how long it is not planned."""
        if self.timeouts < 2 or self.state not in (State.TIMED_OUT, State.UNSCHEDULABLE):
            return 0.0
        return min(FIRST_BACKOFF * 2.0 ** min(self.timeouts - 2, 10), LONGEST_BACKOFF)

    def may_bind(self, slot: str, node: str | None) -> bool:
        """Only where the stored placement says, and only if the slot is not about to move."""
        stays = self.state is not State.EVICTING and (self.bindable is None or slot in self.bindable)
        return stays and self.stored is not None and node == self.stored.pods.get(slot)

    @classmethod
    def restore(cls, status: WorkloadGraphStatus, generation: int) -> Lifecycle:
        """For a workload that is new to this leader."""
        placed = status.condition(PLACED)
        reason = placed.reason if placed and placed.observed_generation == generation else None
        state = next((state for state, ending in ENDINGS.items() if ending.reason == reason), State.PENDING)
        if placed is None and status.phase is Phase.FINISHED and status.observed_generation == generation:
            state = State.FINISHED  # The condition could not be read.
        since = status.waiting_since.timestamp() if status.waiting_since else None
        if placed and reason == Reason.JOB_FAILED:
            return cls(State.FINISHED, waiting_since=since, cause=placed.message)
        preempted = told.message if (told := status.condition(PREEMPTED)) else ""
        return cls(state, waiting_since=since, nomination=status.nomination, preempted=preempted)

    def observe(self, status: WorkloadGraphStatus, edited: bool, was_whole: bool = False) -> Lifecycle:
        """A newer copy of the object has come. `edited` and `was_whole` compare it with the last one."""
        new = replace(self, timeouts=0) if edited else self
        if status.placement == self.placement:
            new = replace(new, stored=self.placement)
        elif status.placement != self.stored:  # Somebody else wrote it: an earlier leader, or a restore from backup.
            new = replace(new._holding(status.placement), stored=status.placement)
        if new.state is State.STARTING and status.whole and not was_whole:
            return replace(new, state=State.WHOLE, stall=None)
        if edited and new.state in (State.TIMED_OUT, State.EXPIRED, State.FINISHED):
            return replace(new, state=State.PENDING)
        return new

    def restart(self) -> Lifecycle:
        """None of its pods is left. Those that come next are a new run, which starts whole like the first."""
        return replace(self, state=State.STARTING) if self.state is State.WHOLE else self

    def review(
        self, allocation: Allocation[ManagedPod], binding: bool, now: float, over_quota: bool = False, failure: str = ""
    ) -> Lifecycle:
        """Its pods have been compared with its placement. `binding` says whether a Binding is still unconfirmed."""
        if self.placement is None:
            return self
        if allocation.finished and self.is_settled:
            return self.release(State.FINISHED, now, failure)
        if over_quota and self.state is State.STARTING and self.is_settled and not allocation.bound:
            return self._holding(None)
        state = State.WHOLE if self.state is State.STARTING and allocation.complete and not binding else self.state
        wanted = (*self.placement.pods, *(allocation.unplaced if state is State.WHOLE else ()))
        empty = {slot: self.empty_since.get(slot, now) for slot in wanted if slot not in allocation.pods}
        stall, bound = None, len(allocation.bound)
        if state is State.STARTING and (over_quota or _is_stuck(allocation)):
            stall = self.stall if self.stall and bound <= self.stall.bound else Stall(now, bound)
        new = replace(self, state=state, empty_since=empty, stall=stall)
        if state is not State.WHOLE:
            return new
        has_returned = self.state is State.STARTING or bound == len(allocation.slots)
        return replace(new, timeouts=0, preempted="" if has_returned else self.preempted)

    def count_pods(self, lacks_some: bool, now: float) -> Lifecycle:
        """`lacks_some` says whether a replica that still has work to do lacks a bound pod."""
        since = self.incomplete_since or (now if self.state is State.WHOLE else None)
        return replace(self, incomplete_since=since if lacks_some else None)

    def pause(self, bindable: Collection[str]) -> Lifecycle:
        return replace(self, bindable=bindable)

    def resume(self) -> Lifecycle:
        return replace(self, bindable=None)

    def assume(self, placement: Placement | None) -> Lifecycle:
        """The solver has answered. None means that it was refused and keeps nothing."""
        new = self._holding(self.stored if placement == self.stored else placement)
        return replace(new, moving=placement.move is not None) if placement else replace(new, state=State.PENDING)

    def forget(self) -> Lifecycle:
        """The assumed placement cannot be stored."""
        return self._holding(self.stored)

    def release(self, state: State, now: float, cause: str = "") -> Lifecycle:
        """Give up the placement and the place in the queue. `state` is one of the ENDINGS."""
        return replace(self._holding(None), state=state, waiting_since=float(int(now)), cause=cause, preempted="")

    def start_eviction(self) -> Lifecycle:
        return replace(self, state=State.EVICTING, stall=None) if self.state is State.STARTING else self

    def end_eviction(self, evicted: bool, unschedulable: bool, now: float, cause: str = "") -> Lifecycle:
        """`evicted` says whether all of its bound pods are going. If not, it keeps its placement."""
        if self.state is not State.EVICTING:
            return self
        if not evicted:
            return replace(self, state=State.STARTING)
        ended = self.release(State.UNSCHEDULABLE if unschedulable else State.TIMED_OUT, now, cause)
        return replace(ended, timeouts=self.timeouts + 1)

    def nominate(self, nomination: Nomination | None) -> Lifecycle:
        return replace(self, nomination=nomination)

    def end_move(self) -> Lifecycle:
        return replace(self, moving=False)

    def preempt(self, rest: Placement | None, by: str) -> Lifecycle:
        """Its pods have been evicted for a higher priority. A graph of services keeps the `rest` of its placement."""
        new = replace(self._holding(rest), preempted=by)
        return new if rest else replace(new, state=State.PREEMPTED, cause="", nomination=None)

    def _holding(self, placement: Placement | None) -> Lifecycle:
        if placement is not None:
            state = self.state if self.state in WITH_PLACEMENT else State.STARTING
            return replace(self, state=state, placement=placement)
        state = State.PENDING if self.state in WITH_PLACEMENT else self.state
        return replace(self, state=state, placement=None, empty_since={}, stall=None, incomplete_since=None)


def _is_stuck(allocation: Allocation[ManagedPod]) -> bool:
    """Whether a replica has no room, or has a pod that is not bound. A pod that is only late does not count."""
    replicas = (pod for slot, pod in allocation.pods.items() if slot not in allocation.optional)
    return bool(allocation.gang) or any(pod.waiting for pod in replicas)
