"""Devices and the cables between them, as a source describes them. Flags and Nodes play no part yet."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from graphmap.discover.rates import read_label


class Speed(NamedTuple):
    """What a source says about a cable's speed. Either part may be empty."""

    value: str = ""
    """The text of a field that is meant for the speed."""
    label: str = ""
    """Free text, which may mention a speed."""


class Cable(NamedTuple):
    a: str
    b: str
    speeds: tuple[Speed, ...] = ()
    """The cable's speed, or two speeds if the source describes each direction or each end."""


class SubstrateLink(NamedTuple):
    """A cable whose bandwidth is settled, or a bundle of such cables."""

    a: str
    b: str
    bandwidth: int


@dataclass
class Wiring:
    names: dict[str, str]
    """Each device's name in the source, by the id that the cables use. Names may repeat."""
    cables: list[Cable]
    hosts: set[str]
    """The devices that are taken for cluster nodes. The others are switches."""
    rule: str
    """How the hosts were chosen, in words for the user."""
    certain: bool = False
    """Whether the format itself tells hosts from switches."""
    guessed: bool = False
    """Whether the hosts were chosen only by their names or by the network's shape."""
    heights: dict[str, int] | None = None
    """Each device's level above the hosts, if the source has levels."""
    keep_names: bool = False
    """Whether a name that no Node can have is only reported, and not changed."""
    bundle: bool = False
    """Whether parallel cables are always written as one link."""
    notes: list[str] = field(default_factory=list)


def neighbours(devices: Iterable[str], cables: Iterable[Cable | SubstrateLink]) -> dict[str, set[str]]:
    around: dict[str, set[str]] = {device: set() for device in devices}
    for a, b, _ in cables:
        around[a].add(b)
        around[b].add(a)
    return around


def pair_directions(arcs: Iterable[Cable]) -> list[Cable]:
    """Merges each arc with its opposite into one cable. Parallel arcs are paired in order of speed."""
    ways: dict[tuple[str, str], list[Cable]] = defaultdict(list)
    for arc in arcs:
        ways[arc.a, arc.b].append(arc)
    cables = []
    for a, b in list(ways):
        there, back = ways.pop((a, b), []), ways.pop((b, a), [])
        if back and len(there) + len(back) > 2:
            there, back = _line_up(there, back)
        for one, other in zip_longest(there, back, fillvalue=Cable(a, b)):
            cables.append(Cable(a, b, one.speeds + other.speeds))
    return cables


def _line_up(there: list[Cable], back: list[Cable]) -> tuple[list[Cable], list[Cable]]:
    """Sorts both directions for pairing: first the arcs with an opposite of equal speed, then the fastest."""
    shared = {arc.speeds for arc in there} & {arc.speeds for arc in back}

    def order(arc: Cable) -> tuple[bool, float]:
        bits = (read_label(speed.value or speed.label).amount or 0 for speed in arc.speeds)
        return arc.speeds not in shared, -max(bits, default=0)

    return sorted(there, key=order), sorted(back, key=order)
