"""A workload's states and transitions."""

import itertools
import re
from dataclasses import replace
from pathlib import Path

import pytest

from graphmap.planning.placing import find_placement
from graphmap.spec.conditions import EXPIRED, FINISHED, NO_SUBSTRATE, PLACED, TIMED_OUT, moment
from graphmap.spec.status import WorkloadGraphStatus as Status
from graphmap_operator.cache.lifecycle import WITH_PLACEMENT, Lifecycle, Stall, State
from tests.cluster.story import gang
from tests.operator_.builders import Site, member

GRAPH = gang("g", 3)


@pytest.fixture(scope="module")
def plan():
    site = Site(3)
    return find_placement(site.request(GRAPH), site.ledger).placement


@pytest.fixture
def starting(plan):
    return Lifecycle().assume(plan).observe(Status(placement=plan), edited=False)


def with_pods(plan, bound=0, waiting=0, succeeded=0):
    """The allocation when its first slots have bound pods, and the next have pods that wait."""
    pods = [member(f"p{i}", plan.pods[f"w-{i}"] if i < bound else None, i) for i in range(bound + waiting)]
    return Site(3).allocate(GRAPH, pods, placement=plan, succeeded={f"w-{i}" for i in range(succeeded)})


def test_no_pod_is_bound_until_its_placement_is_stored(plan):
    assumed = Lifecycle().assume(plan)
    stored = assumed.observe(Status(placement=plan.model_copy()), edited=False)

    assert (assumed.state, assumed.is_assumed, assumed.may_bind("w-0", plan.pods["w-0"])) == ("Starting", True, False)
    assert (stored.state, stored.is_assumed, stored.may_bind("w-0", plan.pods["w-0"])) == ("Starting", False, True)
    assert not stored.may_bind("w-0", plan.pods["w-1"])


def test_an_older_copy_of_the_status_does_not_undo_an_assumed_placement(plan):
    assert Lifecycle().assume(plan).observe(Status(), edited=False).placement is plan


def test_a_placement_that_somebody_else_stored_replaces_an_assumed_one(plan):
    theirs = plan.model_copy(update={"oracle": "theirs"})
    lifecycle = Lifecycle().assume(plan).observe(Status(placement=theirs, whole=True), edited=False)

    assert (lifecycle.state, lifecycle.placement, lifecycle.is_assumed) == ("Whole", theirs, False)


def test_a_placement_that_cannot_be_stored_gives_way_to_the_last_one(plan, starting):
    assert starting.assume(plan.model_copy(update={"generation": 2})).forget() == starting
    assert Lifecycle().assume(plan).forget() == Lifecycle()


def test_while_the_solver_works_only_the_slots_that_it_keeps_are_bound(plan, starting):
    solving = starting.pause({"w-0": plan.pods["w-0"]})

    assert [slot for slot, node in plan.pods.items() if solving.may_bind(slot, node)] == ["w-0"]
    assert solving.resume() == starting


def test_it_is_whole_once_every_binding_is_confirmed_and_then_stays_so(plan, starting):
    assert starting.review(with_pods(plan, bound=3), binding=True, now=0).state == "Starting"
    whole = starting.review(with_pods(plan, bound=3), binding=False, now=0)
    later = whole.review(with_pods(plan, bound=1, waiting=2), binding=False, now=9)

    assert (whole.state, later.state, later.stall) == ("Whole", "Whole", None)
    assert later.start_eviction() == later


def test_the_gang_clock_starts_again_with_each_pod_that_is_bound(plan, starting):
    first = starting.review(with_pods(plan, waiting=3), False, now=1)
    unchanged = first.review(with_pods(plan, waiting=3), False, now=2)
    progressed = unchanged.review(with_pods(plan, bound=1, waiting=2), False, now=3)

    assert (first.stall, unchanged.stall, progressed.stall) == (Stall(1, 0), Stall(1, 0), Stall(3, 1))


def test_pods_that_do_not_exist_yet_run_the_reservation_clock_and_not_the_gang_clock(plan, starting):
    first = starting.review(with_pods(plan, bound=2), False, now=1)
    second = first.review(with_pods(plan, bound=1), False, now=5)

    assert (second.stall, second.empty_since) == (None, {"w-1": 5, "w-2": 1})


@pytest.mark.parametrize(
    ("evicted", "unschedulable", "state", "since"),
    [(True, False, "TimedOut", 7), (True, True, "Unschedulable", 7), (False, True, "Starting", None)],
)
def test_an_eviction_costs_the_place_in_the_queue_unless_a_pod_stays(starting, evicted, unschedulable, state, since):
    evicting = starting.start_eviction()
    ended = evicting.end_eviction(evicted, unschedulable, now=7.5)

    assert not any(evicting.may_bind(*pair) for pair in starting.placement.pods.items())
    assert (ended.state, ended.waiting_since, ended.placement is None) == (state, since, evicted)


def test_it_finishes_only_when_nothing_else_is_under_way(plan, starting):
    ended = with_pods(plan, succeeded=3)

    assert starting.pause({}).review(ended, False, now=1).placement is plan
    finished = starting.review(ended, False, now=1)
    assert (finished.state, finished.placement, finished.stored) == ("Finished", None, plan)


@pytest.mark.parametrize(
    ("condition", "generation", "state"),
    [
        (FINISHED, 1, "Finished"),
        (EXPIRED, 1, "Expired"),
        (TIMED_OUT, 1, "TimedOut"),
        (NO_SUBSTRATE, 1, "Pending"),
        (FINISHED, 2, "Pending"),
    ],
)
def test_a_new_leader_finds_the_state_in_the_status(condition, generation, state):
    status = Status(conditions=[condition.stored(PLACED, None, 1, 0)], waiting_since=moment(60))

    assert Lifecycle.restore(status, generation) == Lifecycle(State(state), waiting_since=60)


def test_the_manual_draws_exactly_the_transitions_that_there_are(plan):
    """Every step from every lifecycle that can be reached, if this leader alone writes the status."""
    allocations = [with_pods(plan, **pods) for pods in ({}, {"waiting": 3}, {"bound": 3}, {"succeeded": 3})]
    both = list(itertools.product([False, True], repeat=2))

    def successors(it):
        yield from (it.observe(Status(placement=it.stored if old else it.placement), edited) for old, edited in both)
        yield from (it.review(allocation, binding, 0) for allocation in allocations for binding in (False, True))
        yield from (it.restart(), it.review(allocations[1], False, 0, over_quota=True))
        yield from (replace(it.end_eviction(evicted, blocked, 0), timeouts=0) for evicted, blocked in both)
        if it.placement:
            yield it.forget()
        if it.is_settled:
            yield from (it.assume(plan), it.assume(None), it.release(State.EXPIRED, 0), it.release(State.FINISHED, 0))
            yield it.start_eviction() if it.stall else it
            yield it.preempt(None, by="") if it.placement else it

    reached, seen = [Lifecycle()], set()
    for before in reached:
        for after in successors(before):
            assert (after.state in WITH_PLACEMENT) == (after.placement is not None)
            assert after.stall is None or after.state is State.STARTING
            seen.add((before.state, after.state))
            reached += [] if after in reached else [after]

    assert {(a, b) for a, b in seen if a != b} == drawn_transitions()


def drawn_transitions():
    manual = (Path(__file__).parents[2] / "docs/concepts/scheduling.md").read_text()
    lines = re.findall(r"^ +([\w &]+) -->(?:\|.*\|)? (\w+)", manual, re.MULTILINE)
    arrows = {(start, end) for starts, end in lines for start in starts.split(" & ")}
    through = {(a, d) for a, b in arrows for c, d in arrows if b == c == "solver" and a != d}
    return through | {arrow for arrow in arrows if "solver" not in arrow}
