"""The library's queue, kept in step with the workloads' lifecycles. Only the scheduler changes it. Others read it.

A gang that has lost a pod's node is *incomplete*. It holds nodes and does no work, so it goes before new work of its
priority, and leaves no room to anybody.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from graphmap.planning.held_room import HeldRoom
from graphmap.planning.queue import SLOW_SECONDS, Attempt, Offer, Queue
from graphmap.planning.refusals import Turn
from graphmap.planning.waiting import Rank, Waiting
from graphmap.spec.conditions import Condition
from graphmap_operator.cache import WorkloadInfo
from graphmap_operator.settings import Timeouts

AFTER_NODE_CHANGE = 0.25
"""The share of a timed-out gang's back-off that still holds once the nodes have changed."""
EXACT_PLACES = 10
"""A place further back is told only as a power of ten, or each start would cost a write for every graph that waits."""


@dataclass
class _Known:
    info: WorkloadInfo
    rank: Rank
    timed_out_at: tuple[float | None, int] = (None, 0)
    """When it last went to the back of the queue, and the count of capacity changes then."""
    place: int = 0
    """In the queue, as it is told. 0 if it holds room or does not wait."""


class WaitingQueue:
    def __init__(self, timeouts: Timeouts) -> None:
        self._timeouts = timeouts
        self._queue = Queue(timeouts.starvation, timeouts.reservation)
        self._known: dict[str, _Known] = {}
        self._incomplete: set[WorkloadInfo] = set()
        self._unplaced: list[Rank] = []
        self.nominated: set[WorkloadInfo] = set()

    @property
    def releases(self) -> int:
        """Rises whenever something that was refused might now fit."""
        return self._queue.releases

    def room_freed(self) -> None:
        self._queue.room_freed()

    def capacity_changed(self) -> None:
        self._queue.capacity_changed()

    def update(self, info: WorkloadInfo, priority: int, misrouted: bool, now: float) -> None:
        """Call it whenever the workload's allocation is new."""
        nomination, since = info.lifecycle.nomination, info.lifecycle.waiting_since
        is_incomplete = bool(info.placement and info.allocation and info.allocation.unplaced)
        (self._incomplete.add if is_incomplete else self._incomplete.discard)(info)
        (self.nominated.add if nomination else self.nominated.discard)(info)
        rank = Rank(-priority, not is_incomplete, since or info.created, info.first_version, info.key)
        known = self._known.setdefault(info.key, _Known(info, rank))
        if known.timed_out_at[0] != since:
            known.timed_out_at = since, self._queue.capacity_changes
        waiting = self._waiting(info, misrouted, now)
        self._queue.put(rank, waiting, HeldRoom.nominated(info.key, nomination) if nomination else None)
        self._set_place(known, rank, waiting is not None and info.placement is None)

    def remove(self, info: WorkloadInfo) -> None:
        self._incomplete.discard(info)
        self.nominated.discard(info)
        self._queue.remove(info.key)
        if known := self._known.pop(info.key, None):
            self._set_place(known, known.rank, False)

    def reset(self, info: WorkloadInfo) -> None:
        """Forget its last attempt and its back-off."""
        if self._knows(info):
            self._queue.reset(info.key)

    def renumber(self, changed: Callable[[str], object]) -> None:
        """Count the places afresh, and call `changed` with each graph that now has another to tell."""
        for place, rank in enumerate(self._unplaced, 1):
            if (known := self._known[rank.key]).place != (told := _as_told(place)):
                known.place = told
                changed(rank.key)

    def place_of(self, info: WorkloadInfo) -> str:
        """Says where in the queue a workload that holds nothing is."""
        place = self._known[info.key].place if self._knows(info) else 0
        if place > EXACT_PLACES:
            return f"at least {place - 1:,} workloads are ahead of it in the queue"
        return f"it is number {place} in the queue" if place else ""

    def __contains__(self, info: WorkloadInfo) -> bool:
        return self._knows(info) and info.key in self._queue

    def refusal(self, info: WorkloadInfo) -> Condition | None:
        """Why its present spec has less than it asks for."""
        last = self._queue.last_attempt(info.key)
        return last.answer.refusal if last.generation == info.generation else None

    def was_slow(self, info: WorkloadInfo) -> bool:
        return self.refusal(info) is not None and self._queue.last_attempt(info.key).seconds > SLOW_SECONDS

    def turns(self, offer: Callable[[], Offer], clock: Callable[[], float], new: bool) -> Iterator[WorkloadInfo]:
        return (self._known[key].info for key in self._queue.turns(offer, clock, new))

    def is_due(self, info: WorkloadInfo, releases: int, now: float) -> bool:
        """Whether the solver might answer otherwise than last time, on a snapshot with this count of releases."""
        is_ready = self._knows(info) and info.lifecycle.is_settled and now >= self.backs_off_until(info)
        return is_ready and self._queue.is_due(info.key, releases, now)

    def backs_off_until(self, info: WorkloadInfo) -> float:
        """For a gang that has timed out again and again. The planner may not see what refuses its pods."""
        if not (seconds := info.lifecycle.backoff * self._timeouts.gang):
            return 0.0
        if self._known[info.key].timed_out_at[1] != self._queue.capacity_changes:
            seconds *= AFTER_NODE_CHANGE
        return (info.lifecycle.waiting_since or 0.0) + seconds

    def must_yield(self, priority: int, now: float, releases: int) -> bool:
        """Whether new work of this priority has to wait for the solver's answer about an incomplete gang."""
        ahead = (info for info in self._incomplete if self.priority(info) >= priority)
        return any(info.lifecycle.bindable is not None or self.is_due(info, releases, now) for info in ahead)

    def has_incomplete(self, priority: int) -> bool:
        return any(self.priority(info) >= priority for info in self._incomplete)

    def has_changed(self, info: WorkloadInfo) -> bool:
        return self._queue.has_changed(info.key)

    def begin(self, info: WorkloadInfo, offer: Offer, now: float) -> tuple[Turn, Attempt]:
        return self._queue.begin(info.key, offer, now)

    def record(self, info: WorkloadInfo, attempt: Attempt, now: float) -> list[str]:
        """Returns the keys of the alike workloads whose status is now out of date."""
        return self._queue.record(info.key, attempt, now)

    def record_error(self, info: WorkloadInfo, why: Condition, now: float) -> None:
        if self._knows(info):
            self._queue.record_error(info.key, why, info.generation, now)

    def hold(self, info: WorkloadInfo, room: HeldRoom | None, attempt: Attempt, now: float) -> None:
        if info in self:
            self._queue.hold(info.key, room, attempt, now)

    def has_held_room(self, info: WorkloadInfo) -> bool:
        return self._queue.held_for(info.key) is not None

    def held_against(self, info: WorkloadInfo, now: float) -> list[HeldRoom]:
        return self._queue.held_against(info.key, now) if self._knows(info) else []

    def held_against_priority(self, priority: float, end: float = math.inf) -> list[HeldRoom]:
        return self._queue.held_against_priority(priority, end)

    def outranking(self, priority: float) -> Iterator[WorkloadInfo]:
        """Yields the workloads that have a higher priority than this."""
        return (known.info for known in self._known.values() if known.rank.priority > priority)

    def priority(self, info: WorkloadInfo) -> int:
        return self.rank(info).priority

    def rank(self, info: WorkloadInfo) -> Rank:
        return self._known[info.key].rank if self._knows(info) else Rank(0, True, info.created, 0, info.key)

    def _knows(self, info: WorkloadInfo) -> bool:
        return info.key in self._known and self._known[info.key].info is info

    def _set_place(self, known: _Known, rank: Rank, is_unplaced: bool) -> None:
        if known.place:
            del self._unplaced[bisect_left(self._unplaced, known.rank)]
        known.rank, known.place = rank, 0
        if is_unplaced:
            self._unplaced.insert(ahead := bisect_left(self._unplaced, rank), rank)
            known.place = _as_told(ahead + 1)

    def _waiting(self, info: WorkloadInfo, misrouted: bool, now: float) -> Waiting | None:
        allocation, edit, lifecycle = info.allocation, info.edit, info.lifecycle
        if allocation is None:
            return None
        if info.placement is None:
            if info.awaits_pods or info.unschedulable_pod():
                return None
        elif not (edit or misrouted or allocation.differs_from(info.placement)):
            return None
        state = info.over_quota is None, info.wants_restart(now - self._timeouts.gang)
        waiting = Waiting.of(allocation, edit, info.placement, state)
        # Alike workloads take their turns one after another, so none may wait for a cause of its own.
        has_own_cause = lifecycle.nomination or lifecycle.backoff or lifecycle.is_assumed or info.over_quota
        return replace(waiting, signature=None) if has_own_cause else waiting


def _as_told(place: int) -> int:
    return place if place <= EXACT_PLACES else int(10 ** (len(str(place - 1)) - 1)) + 1
