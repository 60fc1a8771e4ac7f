"""The order in which workloads are solved, when they are tried again, and the work queue's timers."""

import asyncio
from dataclasses import replace

import pytest

from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.held_room import HeldRoom
from graphmap.spec.conditions import Condition
from graphmap_operator.cache import State, WorkloadInfo
from graphmap_operator.cache.lifecycle import Lifecycle
from graphmap_operator.queue import WaitingQueue
from graphmap_operator.queue.waiting import BACKOFF_FACTOR, RETRY_SECONDS
from graphmap_operator.work_queue import WorkQueue
from hack.offline_leader import TIMEOUTS
from tests.cluster.story import gang
from tests.operator_.builders import Site, info_of, member

NO_ROOM = Condition("InsufficientResources", "")
ROOM = HeldRoom(Holder("g", HolderKind.STARVED), 0, {"n0": {"cpu": 1}}, [])
START = info_of(gang("g", 1)).created
STARVED = START + TIMEOUTS.starvation


@pytest.fixture
def queue():
    return WaitingQueue(TIMEOUTS)


def join(queue, name, version=1, priority=0, pods=()) -> WorkloadInfo:
    info = info_of(gang(name, 2), version)
    info.allocate(pods, Site(1).view(), {}, set(), {})
    queue.update(info, priority, misrouted=False)
    return info


def refuse(queue, info, **fields):
    queue.record(info, queue.begin(info, queue.releases)._replace(refusal=NO_ROOM, **fields), START)


def is_due(queue, info, now=START):
    return queue.is_due(info, queue.releases, now)


def test_priority_goes_first_then_age_and_one_that_gave_up_its_room_goes_last(queue):
    gave_up, old, new, urgent = join(queue, "a", 1), join(queue, "z", 2), join(queue, "b", 3), join(queue, "c", 4, 9)
    gave_up.apply(Lifecycle.release, State.TIMED_OUT, START + 1)

    assert queue.heads([new, gave_up, urgent, old], START) == [urgent, old, new, gave_up]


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
    queue.update(info, 0, misrouted=False)
    assert info not in queue

    info.allocate([member("new")], Site(1).view(), {}, set(), {})
    queue.update(info, 0, misrouted=False)
    assert info in queue


def test_room_is_held_for_each_starved_workload_that_could_fit_and_only_against_later_ones(queue):
    everyone = too_large, *starved = [join(queue, name, version) for version, name in enumerate("abcd")]
    refuse(queue, too_large, unresolvable=True)
    for info in starved:
        refuse(queue, info)

    queue.heads(everyone, STARVED - 1)
    assert not any(queue.slots_to_hold(info, STARVED - 1) for info in everyone)
    queue.heads(everyone, STARVED)
    assert [queue.slots_to_hold(info, STARVED) for info in everyone] == [[], *[["w-0", "w-1"]] * 3]
    for info in starved:
        queue.hold(info, ROOM, STARVED)
    assert [len(queue.held_against(info)) for info in everyone] == [0, 0, 1, 2]


def test_a_gang_that_times_out_again_and_again_waits_longer_each_time_and_less_once_the_nodes_change(queue):
    info, waits = join(queue, "g"), []
    for _ in range(7):
        info.apply(lambda it: replace(it, state=State.EVICTING).end_eviction(True, False, START))
        queue.update(info, 0, misrouted=False)
        waits.append(max(queue.backs_off_until(info) - START, 0) / TIMEOUTS.gang)

    assert waits == [0, 4, 8, 16, 32, 32, 32]
    assert not queue.is_due(info, 0, START + 8 * TIMEOUTS.gang)
    queue.capacity_changed()
    assert queue.is_due(info, 0, START + 8 * TIMEOUTS.gang)


def test_held_room_expires_for_the_pods_that_do_not_exist(queue):
    info = join(queue, "g", pods=[member("only", index=1)])
    refuse(queue, info)
    queue.heads([info], STARVED)
    queue.hold(info, ROOM, STARVED)

    assert queue.slots_to_hold(info, STARVED + TIMEOUTS.reservation) == ["w-1"]


async def test_of_several_delays_the_shortest_counts_and_taking_a_key_cancels_it():
    queue = WorkQueue()
    for key, seconds in [("a", 600), ("a", 0.01), ("a", 600), ("taken", 0), ("late", 600)]:
        queue.add_after(key, seconds)
    queue.take("taken")

    await asyncio.wait_for(queue.wait(), 60)
    assert list(queue.keys) == ["a"]
