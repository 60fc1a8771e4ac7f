"""Computes one device's part of the planned paths. It does no I/O."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from graphmap.model.mapping import Path
from graphmap.spec.agent import Gaps
from graphmap.spec.placement_paths import routes_in
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.pods import SlotAddresses

T = TypeVar("T")
"""What a device does with a pair's packets. Each steering method has its own type for that."""

MOST_SLOTS_REPORTED = 3

_FAMILY_BY_SIZE = {family.address_bytes: family for family in FAMILIES}


class PlannedPaths(NamedTuple):
    """What the agent keeps of a placement."""

    fingerprint: str
    nodes: Mapping[str, str]
    paths: str | None


@dataclass
class Pins(Generic[T]):
    """What the device must steer for one plan."""

    turns: dict[Family, dict[bytes, T]] = field(default_factory=lambda: {family: {} for family in FAMILIES})
    """What to do with each pair's packets, by packed source and destination address."""
    distinct_turns: set[tuple[Family, T]] = field(default_factory=set)
    unaddressed: set[str] = field(default_factory=set)
    """The slots that have a path through the device, and no address."""
    concerned: bool = False
    """Whether any path includes the device."""
    too_large: bool = False

    def __len__(self) -> int:
        return sum(map(len, self.turns.values()))

    def gaps(self, **others: Any) -> Gaps:
        return Gaps(slots=tuple(sorted(self.unaddressed)[:MOST_SLOTS_REPORTED]), too_large=self.too_large, **others)


def pins_of(
    device: str, plan: PlannedPaths, addresses: SlotAddresses, room: int, turn_on: Callable[[Path], T | None]
) -> Pins[T]:
    """Returns the device's pins for one placement. `turn_on` gives its turn on one direction of a path, if any."""
    pins = Pins[T]()
    turns_on: dict[Path, tuple[T | None, T | None]] = {}
    for a, b, path in _paths_through(device, plan):
        if path not in turns_on:
            turns_on[path] = turn_on(path), turn_on(path[::-1])
        if a not in addresses or b not in addresses:
            pins.unaddressed |= {a, b} - addresses.keys()
            continue
        there, back = turns_on[path]
        for first, second in ((x, y) for x in addresses[a] for y in addresses[b] if len(x) == len(y)):
            turns = pins.turns[_FAMILY_BY_SIZE[len(first)]]
            if there:
                turns[first + second] = there
            if back:
                turns[second + first] = back
        if len(pins) > room:
            return Pins(concerned=True, too_large=True)
    pins.concerned = bool(turns_on)
    pins.distinct_turns = {(family, turn) for family in FAMILIES for turn in set(pins.turns[family].values())}
    return pins


def _paths_through(device: str, plan: PlannedPaths) -> Iterator[tuple[str, str, Path]]:
    nodes, hosts_pods = plan.nodes, device in plan.nodes.values()
    for via, pairs in routes_in(plan.paths):
        if hosts_pods or device in via:
            for a, b in pairs:
                if a in nodes and b in nodes and device in (path := (nodes[a], *via, nodes[b])):
                    yield a, b, path
