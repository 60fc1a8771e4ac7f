"""One device's part of the paths."""

from graphmap.spec.agent import Gaps
from graphmap_operator.agent.families import IPV4, IPV6
from graphmap_operator.agent.kernel import Turn
from graphmap_operator.agent.marks import DEFAULT_MASK
from graphmap_operator.agent.next_hops import NextHopSteering, gaps_of
from graphmap_operator.agent.pins import PlannedPaths, pins_of
from tests.agent.builders import packed, placement

PLACEMENT = placement("n0 leaf0 spine0 leaf1 n1")
PLAN = PlannedPaths("", PLACEMENT.pods, PLACEMENT.paths)
A, B, A6 = packed("198.18.1.2", "198.18.2.2", "2001:db8::2")
SLOTS = {"a-0": (A,), "b-0": (B,)}


def pins(device, slots, down=(), room=2):
    return pins_of(device, PLAN, slots, room, lambda path: NextHopSteering(DEFAULT_MASK).turn(device, path, down))


def test_a_hop_turns_each_direction_to_its_next_hop():
    assert pins("leaf0", SLOTS).turns[IPV4] == {A + B: Turn("spine0", 1), B + A: Turn("n0", 3)}
    assert pins("n1", SLOTS).turns[IPV4] == {B + A: Turn("leaf1", 0)}
    assert not pins("spine1", SLOTS).concerned


def test_only_the_families_that_both_pods_have_are_pinned():
    turns = pins("spine0", SLOTS | {"a-0": (A6, A)}).turns
    assert (len(turns[IPV4]), len(turns[IPV6])) == (2, 0)


def test_a_dead_link_anywhere_unpins_the_whole_path():
    assert pins("leaf0", SLOTS, {("leaf1", "spine0")}).turns[IPV4] == {}


def test_gaps_name_missing_pods_and_only_the_next_hops_that_the_plan_uses():
    missed = {(IPV4, "spine0"), (IPV6, "n0"), (IPV4, "spine1")}
    assert gaps_of(pins("leaf0", SLOTS), missed) == Gaps(neighbours=("spine0",))
    assert gaps_of(pins("leaf0", {"a-0": (A,)}), missed) == Gaps(slots=("b-0",))
    assert gaps_of(pins("leaf0", SLOTS | {"b-0": ()}), missed) == Gaps()
