"""The workloads that wait for the solver: their order, whose turn it is, and the room that is held for them.

The operator and `graphmap plan --queue` both use it. It does no I/O, and is told the time.

Workloads that the solver cannot tell apart are *alike*. One refusal stands for all of them, so a pass over the queue
takes time in proportion to the kinds of workload and not to their number. A refusal is tried again only if counting
shows that a release of room could have helped.

Later workloads may pass one that waits, until it is *starved*. Then the room where it would fit soonest is held for it,
and those behind it are placed around that room unless they end before it is needed. Of alike workloads, only the first
has room held. Room is also held for a preemptor, against all but a higher priority.
"""

import heapq
import math
from bisect import bisect_left, insort
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from graphmap.arrays import Floats
from graphmap.errors import Shortage
from graphmap.model.ledger import Ledger
from graphmap.planning.demand import Demand
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.refusals import Diagnosis, Turn
from graphmap.planning.waiting import Rank, Waiting
from graphmap.spec.conditions import Condition

SLOW_SECONDS = 0.5
"""A refusal that took this much processor time is tried again only after a back-off."""
BACKOFF_FACTOR = 5
"""That back-off, as a multiple of the time taken."""
RETRY_SECONDS = 60.0
"""The back-off after an error."""

_BY_RANK = attrgetter("rank")


class Offer:
    """The room that a pass over the queue has to give out."""

    def __init__(self, ledger: Ledger, releases: int, lowest_priority: float = math.inf) -> None:
        """`lowest_priority` is that of the pods that run, if those may be preempted."""
        self.ledger, self.releases, self.lowest_priority = ledger, releases, lowest_priority
        self.free: Floats = ledger.substrate.node_capacity - ledger.total().node
        self._fitting: dict[tuple[bytes, int], bool] = {}
        self._less: dict[tuple[int, int], tuple[HeldRoom, Floats]] = {}

    def fits(self, demand: Demand, beside: Iterable[HeldRoom] = ()) -> bool:
        return self._fits(demand, self.free, beside)

    def could_hold(self, demand: Demand, ahead: Iterable[HeldRoom]) -> bool:
        """Whether the pods would fit beside the held rooms if everybody else left."""
        return self._fits(demand, self.ledger.substrate.node_capacity, ahead, early=False)

    def _fits(self, demand: Demand, free: Floats, rooms: Iterable[HeldRoom], early: bool = True) -> bool:
        """Workloads mostly ask about the same rooms, so each step is kept. `early` looks for a refusal after each."""
        for room in rooms:
            if early and not self._fits(demand, free, ()):
                return False
            if (step := (id(free), id(room))) not in self._less:
                self._less[step] = room, free - self.ledger.sum_of([room.on(self.ledger.substrate)]).node
            free = self._less[step][1]
        if (key := (demand.key, id(free))) not in self._fitting:
            self._fitting[key] = demand.fits(free)
        return self._fitting[key]


class Attempt(NamedTuple):
    """One call of the solver: what it was given, and how it ended."""

    inputs: object = None
    """None if the answer does not stand, so that the solver has to be asked again."""
    generation: int = 0
    rank: Rank | None = None
    releases: int = -1
    free: Floats | None = None
    """The nodes' free room at that count of releases."""
    holds_ended: int = -1
    backfill_until: float = -math.inf
    """An alike workload that ends by then would be let into more of the held room."""
    answer: Diagnosis = Diagnosis()
    seconds: float = 0.0
    """Of processor time."""


@dataclass(eq=False)
class _Entry:
    rank: Rank
    waiting: Waiting | None = None
    alike: "_Alike | None" = None
    last: Attempt = Attempt()  # noqa: RUF009
    not_before: float = 0.0
    has_failed: bool = False
    held: HeldRoom | None = None
    held_since: float = math.inf
    held_by: Attempt = Attempt()  # noqa: RUF009
    """The attempt that last looked for room to hold."""
    renewed_at: float = -math.inf


@dataclass(eq=False)
class _Alike:
    key: Hashable
    inputs: object
    members: list[_Entry] = field(default_factory=list)
    attempts: list[Attempt] = field(default_factory=list)
    """Those that still stand, by rank. Each after the first was for a shorter workload, which tried to backfill."""
    last: Attempt = Attempt()  # noqa: RUF009
    releases: int = -1
    """The count of releases up to which the attempts are known to stand."""
    none_backfills: bool = False

    def attempt_for(self, entry: _Entry) -> Attempt | None:
        return next((each for each in reversed(self.attempts) if each.rank and each.rank <= entry.rank), None)


class Queue:
    """It knows a workload by its key from `put` until `remove`, also while the workload does not wait."""

    def __init__(self, starvation_timeout: float, reservation_timeout: float = math.inf) -> None:
        self._starvation, self._reservation = starvation_timeout, reservation_timeout
        self._entries: dict[str, _Entry] = {}
        self._alike: dict[Hashable, _Alike] = {}
        self._holders: list[_Entry] = []
        self._nominated: dict[str, HeldRoom] = {}
        self._holds_ended = 0
        self.capacity_changes = 0
        self.releases = 0
        """Rises whenever something that was refused might now fit."""

    def room_freed(self) -> None:
        self.releases += 1

    def capacity_changed(self) -> None:
        self.capacity_changes += 1
        for alike in self._alike.values():
            alike.attempts = []

    def put(self, rank: Rank, waiting: Waiting | None, nominated: HeldRoom | None = None) -> None:
        """Call it whenever a workload may have changed. `waiting` is None if it does not need the solver."""
        entry = self._entries.setdefault(rank.key, _Entry(rank))
        if waiting is None or (waiting.is_placed and rank.is_new_work):
            self._set_held(entry, None)
            entry.held_since, entry.renewed_at = math.inf, -math.inf
        self._move(entry, rank, waiting)
        if waiting is None:
            self.reset(rank.key)
        if entry.held and entry.held.priority != rank.priority:
            entry.held = replace(entry.held, priority=rank.priority)
        if nominated != self._nominated.get(rank.key):
            if self._nominated.pop(rank.key, None):
                self._hold_ended()
            if nominated:
                self._nominated[rank.key] = nominated

    def remove(self, key: str) -> None:
        if entry := self._entries.get(key):
            self.put(entry.rank, None)
            del self._entries[key]

    def reset(self, key: str) -> None:
        """Forget a workload's last attempt and its back-off."""
        entry = self._entries[key]
        entry.last, entry.not_before, entry.has_failed = Attempt(), 0.0, False
        if entry.alike and entry.alike.key == key:
            entry.alike.attempts, entry.alike.last = [], Attempt()

    def __contains__(self, key: str) -> bool:
        return key in self._entries and self._entries[key].waiting is not None

    def last_attempt(self, key: str) -> Attempt:
        """Returns the workload's own last attempt, or that of an alike one."""
        return self._last(self._entries[key]) if key in self._entries else Attempt()

    def has_changed(self, key: str) -> bool:
        """Whether the solver has yet to answer for the workload as it is now, on the present nodes."""
        alike = self._entries[key].alike
        return alike is not None and self._last(self._entries[key]).inputs != (alike.inputs, self.capacity_changes)

    def turns(self, offer: Callable[[], Offer], clock: Callable[[], float], new: bool = False) -> Iterator[str]:
        """One pass: yields those that the solver might now answer otherwise, in order. The queue may change meanwhile.

        With `new`, it yields only those that the solver has yet to see.
        """
        self._end_holds(now := clock())
        firsts = (self._next_in(alike, offer().releases, now) for alike in self._alike.values())
        # A workload may join other alike ones during the pass, so a rank can come up twice. The number breaks the tie.
        heap = [(entry.rank, number, entry.alike) for number, entry in enumerate(firsts) if entry and entry.alike]
        heapq.heapify(heap)
        had_turn: set[tuple[_Entry, bool]] = set()
        while heap:
            rank, number, alike = heapq.heappop(heap)
            self._review(alike, offer(), now := clock())
            if (entry := self._next_in(alike, offer().releases, now)) is None:
                continue
            if entry.rank <= rank:
                if (turn := (entry, self._wants_hold(entry, now))) in had_turn or (new and self._last(entry).inputs):
                    continue
                had_turn.add(turn)
                yield entry.rank.key
            heapq.heappush(heap, (max(entry.rank, rank), number, alike))

    def is_due(self, key: str, releases: int, now: float) -> bool:
        """Whether the solver might answer otherwise than last time, on a snapshot with this count of releases."""
        entry = self._entries.get(key)
        return bool(entry and entry.alike and self._next_in(entry.alike, releases, now) is entry)

    def next_starvation(self, now: float) -> float:
        """Returns when room is next to be held for a workload, if nothing else happens."""
        times = (alike.members[0].rank.since + self._starvation for alike in self._alike.values())
        return min((time for time in times if time > now), default=math.inf)

    def begin(self, key: str, offer: Offer, now: float) -> tuple[Turn, Attempt]:
        """Returns what to tell the solver about a workload, and the attempt to `record` with its answer."""
        entry, held = self._entries[key], self.held_against(key, now)
        assert entry.waiting is not None
        hold_for = self._holdable(entry, now) if self._wants_hold(entry, now) else ()
        turn = Turn(entry.rank.priority, held, not entry.waiting.is_placed and self.has_changed(key), hold_for)
        inputs, until = (entry.waiting.inputs, self.capacity_changes), (r.start for r in held if r.start < math.inf)
        seen = offer.releases, offer.free, self._holds_ended, max(until, default=-math.inf)
        return turn, Attempt(inputs, entry.waiting.generation, entry.rank, *seen)

    def record(self, key: str, attempt: Attempt, now: float) -> list[str]:
        """Returns the alike workloads that now wait for another reason than before."""
        entry, backs_off = self._entries[key], attempt.answer.refusal and attempt.seconds > SLOW_SECONDS
        entry.last, entry.not_before = attempt, now + BACKOFF_FACTOR * attempt.seconds if backs_off else 0.0
        entry.has_failed = False
        if (alike := entry.alike) is None:
            return []
        if attempt.inputs != (alike.inputs, self.capacity_changes):
            alike.attempts = []
            return []
        is_news = attempt.answer.verdict != alike.last.answer.verdict
        standing = alike.attempts if alike.releases == attempt.releases else []
        alike.attempts = [*(each for each in standing if each.rank and each.rank < entry.rank), attempt]
        alike.last, alike.releases, alike.none_backfills = attempt, attempt.releases, False
        return [each.rank.key for each in alike.members if each is not entry] if is_news else []

    def record_error(self, key: str, why: Condition, generation: int, now: float) -> None:
        """For a fault that is not the cluster's. No room is held for the workload, and it is tried again later."""
        entry = self._entries[key]
        entry.has_failed = True
        self._move(entry, entry.rank, entry.waiting)
        if entry.alike:
            entry.alike.attempts = []
        entry.last, entry.not_before = Attempt(None, generation, answer=Diagnosis(why, True)), now + RETRY_SECONDS

    def hold(self, key: str, room: HeldRoom | None, attempt: Attempt, now: float) -> None:
        """Hold this room for a workload. An expected start that still lies ahead is never put off."""
        entry = self._entries[key]
        is_later = entry.held and room and now < entry.held.start < room.start
        if not (is_later and entry.held_by.inputs == attempt.inputs):
            self._set_held(entry, room)
        entry.held_by = attempt._replace(holds_ended=self._holds_ended)
        entry.held_since, entry.renewed_at = min(entry.held_since, now), now

    def held_for(self, key: str) -> HeldRoom | None:
        return self._entries[key].held if key in self._entries else None

    def held_against(self, key: str, now: float) -> list[HeldRoom]:
        """Returns the room that a workload must leave to preemptors, and to the starved workloads ahead of it."""
        if (waiting := (entry := self._entries[key]).waiting) is None:
            return []
        starved = [room for room in self._held_ahead(entry) if not room.is_free_until(waiting.end(now))]
        return starved + [room for room in self._nominated.values() if room.is_held_against(waiting.lowest, key)]

    def held_against_priority(self, priority: float, end: float = math.inf) -> list[HeldRoom]:
        """Returns the room that a single pod or a move must leave alone. Only a higher priority may take it."""
        rooms = [*(entry.held for entry in self._holders if entry.held), *self._nominated.values()]
        return [room for room in rooms if room.is_held_against(priority) and not room.is_free_until(end)]

    def _move(self, entry: _Entry, rank: Rank, waiting: Waiting | None) -> None:
        """Give an entry its rank and its place among alike workloads. It takes along what it was last told."""
        key = (waiting and not entry.has_failed and waiting.signature) or rank.key
        before = entry.alike
        if before and waiting and (before.key, entry.rank) == (key, rank):
            entry.waiting, before.none_backfills = waiting, False
            if before.inputs != waiting.inputs:
                entry.last, before.inputs, before.attempts = self._last(entry), waiting.inputs, []
            return
        if before:
            entry.last = self._last(entry)
            del before.members[bisect_left(before.members, entry.rank, key=_BY_RANK)]
            if not before.members:
                del self._alike[before.key]
        has_passed = before is not None and entry.rank != rank
        entry.rank, entry.waiting, entry.alike = rank, waiting, None
        self._holders.sort(key=_BY_RANK)
        if waiting is None:
            return
        alike = entry.alike = self._alike.setdefault(key, _Alike(key, waiting.inputs))
        insort(alike.members, entry, key=_BY_RANK)
        alike.none_backfills = False
        if len(alike.members) == 1 and not has_passed and entry.last.inputs == (alike.inputs, self.capacity_changes):
            alike.attempts, alike.last, alike.releases = [entry.last], entry.last, entry.last.releases
        elif not alike.attempt_for(entry):
            alike.attempts = []

    def _last(self, entry: _Entry) -> Attempt:
        if entry.alike is None:
            return entry.last
        return entry.alike.attempt_for(entry) or (entry.last if entry.last.generation else entry.alike.last)

    def _next_in(self, alike: _Alike, releases: int, now: float) -> _Entry | None:
        """Returns the first of some alike workloads that the solver might now answer otherwise."""
        if not alike.members:
            return None
        first, answer = alike.members[0], alike.attempts[0].answer if alike.attempts else None
        if now < first.not_before:  # A back-off never keeps a running workload from being repaired.
            is_placed = first.waiting and first.waiting.is_placed
            return first if answer is None and is_placed and not first.last.answer.unresolvable else None
        may_fit = answer is None or (answer.refusal and not answer.unresolvable and alike.releases != releases)
        if may_fit or self._wants_hold(first, now):
            return first
        longest = alike.attempts[0].backfill_until - now
        for entry in () if alike.none_backfills or longest <= 0 else alike.members:
            if entry.waiting and entry.waiting.duration <= longest and now >= entry.not_before:
                attempt = alike.attempt_for(entry)
                if attempt and entry.waiting.end(now) <= attempt.backfill_until:
                    return entry
        alike.none_backfills = True
        return None

    def _review(self, alike: _Alike, offer: Offer, now: float) -> None:
        """Settle by counting what needs no solver: that a refusal still stands, or that there is no room to hold."""
        if not (alike.members and alike.attempts and (demand := alike.attempts[0].answer.demand)):
            return
        first, attempt = alike.members[0], alike.attempts[0]
        if alike.releases < offer.releases and not self._could_help(first, attempt, demand, offer, now):
            alike.attempts, alike.releases, alike.none_backfills = [attempt], offer.releases, False
        if len(alike.members) > 1 and len(alike.attempts) == 1 and not alike.none_backfills:
            alike.attempts = [attempt._replace(backfill_until=self._backfill_until(first, demand, offer, now))]
        if self._wants_hold(first, now) and not offer.could_hold(demand, self._held_ahead(first)):
            self.hold(first.rank.key, None, attempt, now)

    def _backfill_until(self, entry: _Entry, demand: Demand, offer: Offer, now: float) -> float:
        """Returns the latest end with which a shorter workload than this one would fit, by count."""
        assert entry.waiting is not None
        if not offer.fits(demand):
            return -math.inf
        starts = sorted({room.start for room in self._held_ahead(entry) if room.start < entry.waiting.end(now)})
        count = bisect_left(starts, True, key=lambda end: not self._fits_until(end, entry, demand, offer))
        return starts[count - 1] if count else -math.inf

    def _fits_until(self, end: float, entry: _Entry, demand: Demand, offer: Offer) -> bool:
        return offer.fits(demand, (room for room in self._held_ahead(entry) if not room.is_free_until(end)))

    def _could_help(self, entry: _Entry, attempt: Attempt, demand: Demand, offer: Offer, now: float) -> bool:
        assert entry.waiting is not None
        if entry.waiting.preempts and entry.rank.priority > offer.lowest_priority:
            return True
        if not self._fits_until(entry.waiting.end(now), entry, demand, offer):
            return False
        refusal = attempt.answer.refusal
        only_nodes = entry.waiting.is_plain and refusal and refusal.reason == Shortage.RESOURCES
        if not only_nodes or attempt.free is None or attempt.holds_ended != self._holds_ended:
            return True
        return demand.gains(attempt.free, offer.free)

    def _held_ahead(self, entry: _Entry) -> Iterator[HeldRoom]:
        """A workload that runs needs room for its rollouts. Only a higher priority or an incomplete gang is ahead."""
        rank, length = entry.rank, 2 if entry.waiting and entry.waiting.is_placed else len(Rank._fields)
        count = bisect_left(self._holders, rank[:length], key=_BY_RANK) if rank.is_new_work else 0
        return (each.held for each in islice(self._holders, count) if each.held)

    def _is_starved(self, entry: _Entry, now: float) -> bool:
        if not (entry.waiting and entry.alike and entry.alike.members[0] is entry):
            return False
        has_waited = not entry.waiting.is_placed and now >= entry.rank.since + self._starvation
        if not (has_waited or not entry.rank.is_new_work):
            return False
        last = self._last(entry)
        is_refused = (
            last.answer.refusal and not last.answer.unresolvable and last.generation == entry.waiting.generation
        )
        return bool(is_refused and self._holdable(entry, now))

    def _wants_hold(self, entry: _Entry, now: float) -> bool:
        """Whether it is time to find or renew the room that is held for a workload.

        The nth held room is renewed every n starvation timeouts, so that a long queue adds few solves.
        """
        if not self._is_starved(entry, now):
            return False
        has_chance = entry.held is None and entry.held_by.holds_ended != self._holds_ended
        place = 1 + bisect_left(self._holders, entry.rank, key=_BY_RANK)
        is_old = now - entry.renewed_at >= place * self._starvation
        expires = entry.renewed_at < entry.held_since + self._reservation <= now
        return is_old or expires or has_chance or self.has_changed(entry.rank.key)

    def _holdable(self, entry: _Entry, now: float) -> Sequence[str]:
        """Room for pods that do not exist is held only for the reservation timeout."""
        assert entry.waiting is not None
        return entry.waiting.with_pods if now >= entry.held_since + self._reservation else entry.waiting.unplaced

    def _end_holds(self, now: float) -> None:
        for entry in [each for each in self._holders if not self._is_starved(each, now)]:
            self._set_held(entry, None)
            entry.renewed_at = -math.inf

    def _set_held(self, entry: _Entry, room: HeldRoom | None) -> None:
        if entry.held:
            self._holders.remove(entry)
            if room is None or (room, room.start) != (entry.held, entry.held.start):
                self._hold_ended()
        entry.held = room
        if room:
            insort(self._holders, entry, key=_BY_RANK)

    def _hold_ended(self) -> None:
        self._holds_ended += 1
        self.room_freed()
