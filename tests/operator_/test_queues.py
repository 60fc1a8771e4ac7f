"""The order in which workloads are solved, when they are tried again, and the work queue's timers."""

import asyncio
from dataclasses import replace

import pytest

from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.queue import BACKOFF_FACTOR, RETRY_SECONDS, Offer, Queue
from graphmap.planning.refusals import Diagnosis
from graphmap.planning.waiting import Rank, Waiting
from graphmap.spec.conditions import Condition
from graphmap_operator.cache import State, WorkloadInfo
from graphmap_operator.cache.lifecycle import Lifecycle
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.work_queue import WorkQueue
from hack.offline_leader import TIMEOUTS
from tests.cluster.story import gang
from tests.operator_.builders import Site, info_of, member

NO_ROOM = Condition("InsufficientResources", "")
ROOM = HeldRoom(Holder("g", HolderKind.STARVED), 0, {"n0": {"cpu": 1}}, [])
START = info_of(gang("g", 1)).created
STARVED = START + TIMEOUTS.starvation
SITE = Site(1)


@pytest.fixture
def queue():
    return WaitingQueue(TIMEOUTS)


def join(queue, name, version=1, priority=0, pods=(), size=2, **spec) -> WorkloadInfo:
    item = gang(name, size)
    item["spec"] |= spec
    info = info_of(item, version)
    info.allocate(pods, SITE.view(), {}, set(), {})
    queue.update(info, priority, False, START)
    return info


def begin(queue, info, now=START):
    return queue.begin(info, Offer(SITE.ledger, queue.releases), now)


def refuse(queue, info, now=START, unresolvable=False, seconds=0, room=ROOM):
    """Answer as the cycle would. Returns the slots that room was held for."""
    turn, attempt = begin(queue, info, now)
    queue.record(info, attempt := attempt._replace(answer=Diagnosis(NO_ROOM, unresolvable), seconds=seconds), now)
    if turn.hold_for:
        queue.hold(info, room, attempt, now)
    return list(turn.hold_for)


def turns(queue, now=START):
    return queue.turns(lambda: Offer(SITE.ledger, queue.releases), lambda: now, new=False)


def is_due(queue, info, now=START):
    return queue.is_due(info, queue.releases, now)


def test_priority_goes_first_then_age_and_one_that_gave_up_its_room_goes_last(queue):
    gave_up, old, new = (join(queue, name, version, size=version) for version, name in enumerate("azb", 1))
    urgent = join(queue, "c", 4, 9, size=4)
    gave_up.apply(Lifecycle.release, State.TIMED_OUT, START + 1)
    queue.update(gave_up, 0, False, START)

    assert list(turns(queue)) == [urgent, old, new, gave_up]


@pytest.mark.parametrize(("unresolvable", "after_a_release"), [(False, True), (True, False)])
def test_a_refused_workload_is_tried_again_only_when_that_might_help(queue, unresolvable, after_a_release):
    info = join(queue, "g")
    assert is_due(queue, info)
    refuse(queue, info, unresolvable=unresolvable)
    assert (is_due(queue, info), queue.refusal(info)) == (False, NO_ROOM)

    queue.room_freed()
    assert is_due(queue, info) == after_a_release
    queue.capacity_changed()
    assert is_due(queue, info)


def test_one_refusal_stands_for_alike_workloads(queue):
    first, alike, larger = join(queue, "a", 1), join(queue, "b", 2), join(queue, "c", 3, size=3)

    assert [info for info in turns(queue) if refuse(queue, info) == []] == [first, larger]
    assert queue.refusal(alike) == NO_ROOM


def test_a_pass_goes_on_when_a_workload_goes_to_the_back_and_joins_others():
    def put(key, since, kind):
        queue.put(Rank(0, True, since, 0, key), Waiting(kind, kind, 1, False, True, [], [], 0, False, 60, 0))

    queue = Queue(TIMEOUTS.starvation)
    put("a", 1, "small")
    put("b", 2, "large")
    order = queue.turns(lambda: Offer(SITE.ledger, 0), lambda: 3)
    assert next(order) == "a"

    put("a", 3, "large")
    queue.remove("b")

    assert list(order) == []  # It has had its turn.


def test_a_slow_refusal_and_an_error_back_off(queue):
    slow, failed = join(queue, "slow"), join(queue, "failed")
    refuse(queue, slow, seconds=2)
    queue.record_error(failed, Condition("InternalError", ""), START)
    queue.room_freed()

    for info, seconds in ((slow, 2 * BACKOFF_FACTOR), (failed, RETRY_SECONDS)):
        assert [is_due(queue, info, START + seconds + offset) for offset in (-1, 0)] == [False, True]


@pytest.mark.parametrize("state", [State.FINISHED, State.EXPIRED])
def test_a_workload_that_ended_waits_for_a_pod_and_not_for_the_solver(queue, state):
    info = join(queue, "g")
    info.apply(Lifecycle.release, state, START)
    queue.update(info, 0, False, START)
    assert info not in queue

    info.allocate([member("new")], SITE.view(), {}, set(), {})
    queue.update(info, 0, False, START)
    assert info in queue


def test_room_is_held_for_each_starved_workload_that_could_fit_and_only_against_later_ones(queue):
    everyone = too_large, *starved = [join(queue, name, size, size=size) for size, name in enumerate("abcd", 1)]
    for info in everyone:
        refuse(queue, info, unresolvable=info is too_large)

    assert list(turns(queue, STARVED - 1)) == []
    assert {info: len(refuse(queue, info, STARVED)) for info in turns(queue, STARVED)} == dict(
        zip(starved, [2, 3, 4], strict=True)
    )
    assert [len(queue.held_against(info, STARVED)) for info in everyone] == [0, 0, 1, 2]


def test_held_room_is_open_to_a_workload_that_ends_before_it_is_needed_until_then(queue):
    starved, needed = join(queue, "a", 1, size=3), STARVED + 600
    refuse(queue, starved)
    refuse(queue, starved, STARVED, room=replace(ROOM, start=needed))
    others = [join(queue, f"g{i}", 2, **spec) for i, spec in enumerate([{"duration": "5m"}, {"duration": "1h"}, {}])]

    assert [len(queue.held_against(info, STARVED)) for info in others] == [0, 1, 1]
    assert [len(queue.held_against(others[0], needed + late)) for late in (-300, -299, 1)] == [0, 1, 1]


def test_a_gang_that_times_out_again_and_again_waits_longer_each_time_and_less_once_the_nodes_change(queue):
    info, waits = join(queue, "g"), []
    for _ in range(7):
        info.apply(lambda it: replace(it, state=State.EVICTING).end_eviction(True, False, START))
        queue.update(info, 0, False, START)
        waits.append(max(queue.backs_off_until(info) - START, 0) / TIMEOUTS.gang)

    assert waits == [0, 4, 8, 16, 32, 32, 32]
    assert not queue.is_due(info, 0, START + 8 * TIMEOUTS.gang)
    queue.capacity_changed()
    assert queue.is_due(info, 0, START + 8 * TIMEOUTS.gang)


def test_held_room_expires_for_the_pods_that_do_not_exist(queue):
    info = join(queue, "g", pods=[member("only", index=1)])
    refuse(queue, info)

    assert refuse(queue, info, STARVED) == ["w-0", "w-1"]
    assert refuse(queue, info, STARVED + TIMEOUTS.reservation) == ["w-1"]


async def test_of_several_delays_the_shortest_counts_and_taking_a_key_cancels_it():
    queue = WorkQueue()
    for key, seconds in [("a", 600), ("a", 0.01), ("a", 600), ("taken", 0), ("late", 600)]:
        queue.add_after(key, seconds)
    queue.take("taken")

    await asyncio.wait_for(queue.wait(), 60)
    assert list(queue.keys) == ["a"]
