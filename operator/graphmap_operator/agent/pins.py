"""Computes one device's part of the planned paths. It does no I/O."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from graphmap.model.mapping import Path
from graphmap.spec.agent import Gaps
from graphmap.spec.placement_paths import routes_in
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.kernel import Turn
from graphmap_operator.agent.pods import SlotAddresses
from graphmap_operator.pinning.reports import Link, link_between

MOST_SLOTS_REPORTED = 3

_FAMILY_BY_SIZE = {family.address_bytes: family for family in FAMILIES}


class PlannedPaths(NamedTuple):
    """What the agent keeps of a placement."""

    fingerprint: str
    nodes: Mapping[str, str]
    paths: str | None


@dataclass
class Pins:
    """What the device must steer for one plan."""

    turns: dict[Family, dict[bytes, Turn]] = field(default_factory=lambda: {family: {} for family in FAMILIES})
    """What to do with each pair's packets, by packed source and destination address."""
    neighbours: set[tuple[Family, str]] = field(default_factory=set)
    """The neighbours that the turns lead to."""
    unaddressed: set[str] = field(default_factory=set)
    """The slots that have a path through the device, and no address."""
    concerned: bool = False
    """Whether any path includes the device."""
    too_large: bool = False

    def __len__(self) -> int:
        return sum(map(len, self.turns.values()))

    def gaps(self, missed: Collection[tuple[Family, str]]) -> Gaps:
        return Gaps(
            slots=tuple(sorted(self.unaddressed)[:MOST_SLOTS_REPORTED]),
            neighbours=tuple(sorted({neighbour for _, neighbour in self.neighbours.intersection(missed)})),
            too_large=self.too_large,
        )


def pins_of(device: str, plan: PlannedPaths, addresses: SlotAddresses, down: Collection[Link], room: int) -> Pins:
    """Returns the device's pins for one placement. A path with a link in `down` is left to ordinary routing."""
    pins = Pins()
    turns_on: dict[Path, tuple[Turn | None, Turn | None]] = {}
    for a, b, path in _paths_through(device, plan):
        if path not in turns_on:
            broken = any(link_between(*step) in down for step in pairwise(path))
            turns_on[path] = (None, None) if broken else (_turn(device, path), _turn(device, path[::-1]))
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
    pins.neighbours = {(family, turn.neighbour) for family in FAMILIES for turn in set(pins.turns[family].values())}
    return pins


def _paths_through(device: str, plan: PlannedPaths) -> Iterator[tuple[str, str, Path]]:
    nodes, hosts_pods = plan.nodes, device in plan.nodes.values()
    for via, pairs in routes_in(plan.paths):
        if hosts_pods or device in via:
            for a, b in pairs:
                if a in nodes and b in nodes and device in (path := (nodes[a], *via, nodes[b])):
                    yield a, b, path


def _turn(device: str, path: Path) -> Turn | None:
    hop = path.index(device)
    return Turn(path[hop + 1], hop) if hop + 1 < len(path) else None
