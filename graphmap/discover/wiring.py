"""From devices and cables, of whatever source, to a Substrate of explicit links."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from graphmap.discover.draft import Draft
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.base import some
from graphmap.spec.names import CORE


class Cable(NamedTuple):
    a: str
    b: str
    speed: object = None
    """As the source has it, if it has one."""


def from_wiring(heights: Mapping[str, int], cables: Sequence[Cable], tops: Sequence[str], speeds: Speeds) -> Draft:
    """`heights` has each device's distance above the nodes, which are at 0. Several `tops` are joined by a core.

    A cable belongs to the tier of its lower end, and takes that tier's flag if the source gives it no bandwidth.
    """
    notes, heights, cables = [], dict(heights), list(cables)
    tiers = [min(heights[cable.a], heights[cable.b]) for cable in cables]
    if len(tops) > 1:
        core = next(name for number in count() if (name := f"{CORE}-{number}" if number else CORE) not in heights)
        heights[core] = max(heights.values()) + 2
        cables += [Cable(top, core) for top in tops]
        tiers += [heights[core] - 1] * len(tops)
        notes.append(f"the top-level switches {some(list(tops))} are joined under an added switch, {core}, at --uplink")

    stated = [_stated(cable, speeds) for cable in cables]
    if unitless := [cable.speed for cable, own in zip(cables, stated, strict=True) if cable.speed and not own]:
        notes.append(f"the speed {unitless[0]} has no unit and is not used; if 1 means 1G, add --speed-unit 1G")
    lacking: dict[int, dict[str, None]] = {}
    for cable, tier, own in zip(cables, tiers, stated, strict=True):
        if own is None:
            lacking.setdefault(tier, {})[min(cable[:2], key=heights.__getitem__)] = None
    upper = sorted(lacking.keys() - {0}, reverse=True)
    try:
        node_bandwidth, uplinks = speeds.fill(0 in lacking, [f"[{some(list(lacking[tier]), 2)}]" for tier in upper])
    except InvalidInput as error:
        raise InvalidInput("\n".join([str(error), *notes])) from None
    flags = {0: node_bandwidth, **dict(zip(upper, uplinks, strict=True))}

    links = [
        {"between": [cable.a, cable.b], "bandwidth": own or flags[tier]}
        for cable, tier, own in zip(cables, tiers, stated, strict=True)
    ]
    return Draft({"switches": [{"name": name} for name, height in heights.items() if height], "links": links}, notes)


def _stated(cable: Cable, speeds: Speeds) -> str | None:
    with blaming(f"link {cable.a} ↔ {cable.b}"):
        return None if cable.speed is None else speeds.stated(cable.speed)
