"""The workloads that need the solver: their order, and when one that was refused is tried again. This is all pure.

Only the scheduler changes the queue. Others read it.

Later workloads may pass one that waits, until it is *starved*. Then the room where it would fit soonest is held
for it, and those behind it are placed around that room. Nothing is held for one that could never fit. Room is also held
for a preemptor, against all but a higher priority.

A gang that has lost a pod's node is *incomplete*. It holds nodes and does no work, so it goes before new work of its
priority, is starved at once, and leaves no room to anybody.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from graphmap.planning.held_room import HeldRoom
from graphmap.planning.priorities import lowest_waiting_priority
from graphmap.spec.conditions import Condition
from graphmap_operator.cache import WorkloadInfo
from graphmap_operator.settings import Timeouts

SLOW_SECONDS = 0.5
"""A refusal that took this much processor time is tried again in the background, and only after a back-off."""
BACKOFF_FACTOR = 5
"""That back-off, as a multiple of the time taken."""
RETRY_SECONDS = 60.0
"""The back-off after an error."""
AFTER_NODE_CHANGE = 0.25
"""The share of a timed-out gang's back-off that still holds once the nodes have changed."""


class Rank(NamedTuple):
    """The lowest goes first."""

    negated_priority: int
    is_new_work: bool
    since: float
    first_version: int
    """Creation times are whole seconds. Resource versions tell who came first within one."""
    key: str


class Attempt(NamedTuple):
    """One call of the solver: what it was given, and how it ended."""

    inputs: object = None
    generation: int = 0
    releases: int = -1
    """The queue's count of releases when the snapshot was taken."""
    refusal: Condition | None = None
    unresolvable: bool = False
    """Whether no release of room could help."""
    seconds: float = 0.0
    """Of processor time."""


@dataclass
class _Entry:
    priority: int = 0
    inputs: object = None
    """What the solver would be given now. None if the workload does not need it."""
    last: Attempt = Attempt()  # noqa: RUF009
    not_before: float = 0.0
    timed_out_at: tuple[float | None, int] = (None, 0)
    """When it last went to the back of the queue, and the count of capacity changes then."""
    held: HeldRoom | None = None
    held_since: float = math.inf
    renew_at: float = 0.0


class WaitingQueue:
    def __init__(self, timeouts: Timeouts) -> None:
        self._timeouts = timeouts
        self._entries = WeakKeyDictionary[WorkloadInfo, _Entry]()
        self._starved: dict[WorkloadInfo, None] = {}
        self._incomplete: set[WorkloadInfo] = set()
        self._nominated: dict[WorkloadInfo, HeldRoom] = {}
        self._capacity_changes = 0
        self.releases = 0
        """Rises whenever something that was refused might now fit."""

    def room_freed(self) -> None:
        self.releases += 1

    def capacity_changed(self) -> None:
        self._capacity_changes += 1

    def update(self, info: WorkloadInfo, priority: int, misrouted: bool) -> None:
        """Call it whenever the workload's allocation is new."""
        entry = self._entry(info)
        entry.priority, entry.inputs = priority, _solver_inputs(info, misrouted)
        if entry.held and entry.held.priority != priority:
            entry.held = replace(entry.held, priority=priority)
        if entry.inputs is None:
            self.reset(info)
        if entry.timed_out_at[0] != info.lifecycle.waiting_since:
            entry.timed_out_at = info.lifecycle.waiting_since, self._capacity_changes
        if info.placement and info.allocation and info.allocation.unplaced:
            self._incomplete.add(info)
        else:
            self._incomplete.discard(info)
        if entry.inputs is None or (info.placement and info not in self._incomplete):
            entry.held, entry.held_since, entry.renew_at = None, math.inf, 0.0
        nomination = info.lifecycle.nomination
        self._note_nominated(info, HeldRoom.nominated(info.key, nomination) if nomination else None)

    def remove(self, info: WorkloadInfo) -> None:
        self._incomplete.discard(info)
        self._note_nominated(info, None)

    def reset(self, info: WorkloadInfo) -> None:
        """Forget its last attempt and its back-off."""
        self._entry(info).last, self._entry(info).not_before = Attempt(), 0.0

    def retry(self, info: WorkloadInfo) -> None:
        """Its last refusal may be out of date, as if room had been freed for it alone."""
        self._entry(info).last = self._entry(info).last._replace(releases=-1)

    def __contains__(self, info: WorkloadInfo) -> bool:
        return self._entry(info).inputs is not None

    def refusal(self, info: WorkloadInfo) -> Condition | None:
        """Why its present spec has less than it asks for."""
        last = self._entry(info).last
        return last.refusal if last.generation == info.generation else None

    def was_slow(self, info: WorkloadInfo) -> bool:
        return self.refusal(info) is not None and self._entry(info).last.seconds > SLOW_SECONDS

    def heads(self, workloads: Iterable[WorkloadInfo], now: float) -> list[WorkloadInfo]:
        """Those that need the solver, in order. Each that is starved may have room held for it."""
        heads = sorted((info for info in workloads if info in self), key=self.rank)
        starved = dict.fromkeys(info for info in heads if self._is_starved(info, now))
        if self._starved.keys() - starved.keys():
            self.room_freed()
        self._starved = starved
        return heads

    def is_due(self, info: WorkloadInfo, releases: int, now: float) -> bool:
        """Whether the solver might answer otherwise than last time, on a snapshot with this count of releases."""
        entry, last = self._entry(info), self._entry(info).last
        if entry.inputs is None or not info.lifecycle.is_settled or now < self.backs_off_until(info):
            return False
        if now < entry.not_before:  # A back-off never keeps a running workload from being repaired.
            return self.has_changed(info) and info.placement is not None and not last.unresolvable
        may_fit_now = last.refusal is not None and not last.unresolvable and last.releases != releases
        return self.has_changed(info) or may_fit_now or self._renews(info, now)

    def backs_off_until(self, info: WorkloadInfo) -> float:
        """For a gang that has timed out again and again. The planner may not see what refuses its pods."""
        seconds = info.lifecycle.backoff * self._timeouts.gang
        if self._entry(info).timed_out_at[1] != self._capacity_changes:
            seconds *= AFTER_NODE_CHANGE
        return (info.lifecycle.waiting_since or 0.0) + seconds if seconds else 0.0

    def must_yield(self, priority: int, now: float, releases: int) -> bool:
        """Whether new work of this priority has to wait for the solver's answer about an incomplete gang."""
        ahead = (info for info in self._incomplete if self._entry(info).priority >= priority)
        return any(info.lifecycle.bindable is not None or self.is_due(info, releases, now) for info in ahead)

    def has_incomplete(self, priority: int) -> bool:
        return any(self._entry(info).priority >= priority for info in self._incomplete)

    def has_changed(self, info: WorkloadInfo) -> bool:
        return self.begin(info, 0).inputs != self._entry(info).last.inputs

    def begin(self, info: WorkloadInfo, releases: int) -> Attempt:
        return Attempt((self._entry(info).inputs, self._capacity_changes), info.generation, releases)

    def record(self, info: WorkloadInfo, attempt: Attempt, now: float) -> None:
        backs_off = attempt.refusal is not None and attempt.seconds > SLOW_SECONDS
        entry = self._entry(info)
        entry.last, entry.not_before = attempt, now + BACKOFF_FACTOR * attempt.seconds if backs_off else 0.0

    def record_error(self, info: WorkloadInfo, why: Condition, now: float) -> None:
        """For faults that are not the cluster's. No room is held for it, and is tried again later."""
        entry = self._entry(info)
        entry.last, entry.not_before = Attempt(None, info.generation, -1, why, unresolvable=True), now + RETRY_SECONDS

    def slots_to_hold(self, info: WorkloadInfo, now: float) -> list[str]:
        """Returns the slots of a starved workload to find room for, if its held room is due to be found or renewed."""
        return self._holdable(info, now) if self._renews(info, now) else []

    def hold(self, info: WorkloadInfo, room: HeldRoom | None, now: float) -> None:
        entry = self._entry(info)
        if entry.held and entry.held != room:
            self.room_freed()
        entry.held, entry.held_since = room, min(entry.held_since, now)
        entry.renew_at = now + min(self._timeouts.starvation, self._timeouts.reservation)

    def has_held_room(self, info: WorkloadInfo) -> bool:
        return self._entry(info).held is not None

    def held_against(self, info: WorkloadInfo) -> list[HeldRoom]:
        """Returns the room that a workload must leave to preemptors, and to the starved workloads ahead of it.

        One that runs needs room for its rollouts, so only a higher priority or an incomplete gang is ahead of it.
        """
        rank, length, allocation = (
            self.rank(info),
            2 if info.placement else len(Rank._fields),
            info.edit or info.allocation,
        )
        assert allocation is not None
        ahead = (each for each in self._starved if rank.is_new_work and self.rank(each)[:length] < rank[:length])
        priority = lowest_waiting_priority(allocation) if self._nominated else 0
        return [*self._held_for(ahead), *(r for r in self._nominated.values() if r.is_held_against(priority, info.key))]

    def held_against_priority(self, priority: float) -> list[HeldRoom]:
        """Returns the room that a single pod or a move must leave alone. Only a higher priority may take it."""
        rooms = [*self._held_for(self._starved), *self._nominated.values()]
        return [room for room in rooms if room.is_held_against(priority)]

    def priority(self, info: WorkloadInfo) -> int:
        return self._entry(info).priority

    def rank(self, info: WorkloadInfo) -> Rank:
        since = info.lifecycle.waiting_since or info.created
        return Rank(-self._entry(info).priority, info not in self._incomplete, since, info.first_version, info.key)

    def _entry(self, info: WorkloadInfo) -> _Entry:
        return self._entries.get(info) or self._entries.setdefault(info, _Entry())

    def _held_for(self, starved: Iterable[WorkloadInfo]) -> list[HeldRoom]:
        return [room for info in starved if (room := self._entry(info).held)]

    def _note_nominated(self, info: WorkloadInfo, room: HeldRoom | None) -> None:
        if room != self._nominated.get(info):
            if self._nominated.pop(info, None):
                self.room_freed()
            if room:
                self._nominated[info] = room

    def _is_starved(self, info: WorkloadInfo, now: float) -> bool:
        if self.refusal(info) is None or self._entry(info).last.unresolvable:
            return False
        waited = info.placement is None and now >= self.rank(info).since + self._timeouts.starvation
        return (waited or info in self._incomplete) and bool(self._holdable(info, now))

    def _renews(self, info: WorkloadInfo, now: float) -> bool:
        is_starved = info in self._starved and (info.placement is None or info in self._incomplete)
        return is_starved and (now >= self._entry(info).renew_at or self.has_changed(info))

    def _holdable(self, info: WorkloadInfo, now: float) -> list[str]:
        """Room for pods that do not exist is held only for the reservation timeout."""
        assert info.allocation is not None
        expired = now >= self._entry(info).held_since + self._timeouts.reservation
        return [slot for slot in info.allocation.unplaced if slot in info.allocation.pods or not expired]


def _solver_inputs(info: WorkloadInfo, misrouted: bool) -> object:
    allocation, edit = info.allocation, info.edit
    if allocation is None:
        return None
    if info.placement is None:
        if info.awaits_pods or info.unschedulable_pod():
            return None
    elif not (edit or misrouted or allocation.differs_from(info.placement)):
        return None
    return allocation.solver_input(), edit and edit.solver_input(), info.placement is None, info.over_quota is None
