"""Slurm's topology.conf, of the tree plugin."""

import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import islice, product
from typing import NamedTuple

from graphmap.discover.draft import Draft
from graphmap.discover.speeds import Speeds
from graphmap.discover.wiring import Cable, from_wiring
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.files.text import Text
from graphmap.spec.base import suggestion
from graphmap.spec.limits import MAX_LINKS

_KEYS = ("SwitchName", "Nodes", "Switches", "LinkSpeed")
_TOO_MANY = f"the file has more than the limit of {MAX_LINKS:,} links; describe a large tree by node labels"


class _Switch(NamedTuple):
    place: str
    nodes: list[str]
    switches: list[str]
    speed: str | None
    """Of the links to its children. Slurm leaves the unit open."""


def from_slurm(text: Text, speeds: Speeds) -> Draft:
    switches = _read_switches(text)
    below = {child for switch in switches.values() for child in switch.switches}
    tops = [name for name in switches if name not in below]
    cables = [
        Cable(child, name, switch.speed)
        for name, switch in switches.items()
        for child in (*switch.nodes, *switch.switches)
    ]
    heights = _heights(switches)
    with blaming(text.source):
        return from_wiring(heights, cables, tops, speeds)


def _read_switches(text: Text) -> dict[str, _Switch]:
    switches: dict[str, _Switch] = {}
    links = 0
    for number, line in _lines(text.content):
        with blaming(place := f"{text.source}:{number}"):
            fields = _fields(line)
            if (name := fields["SwitchName"]) in switches:
                raise InvalidInput(f"SwitchName: duplicate of {name} at {switches[name].place}; merge the two lines")
            nodes, children = (_hostlist(fields.get(key, "")) for key in ("Nodes", "Switches"))
            if (links := links + len(nodes) + len(children)) > MAX_LINKS:
                raise InvalidInput(_TOO_MANY)
            switches[name] = _Switch(place, nodes, children, fields.get("LinkSpeed"))
    return switches


def _lines(content: str) -> Iterator[tuple[int, str]]:
    """With no comments, and with lines that end in a backslash joined."""
    pending = ""
    for number, line in enumerate([*content.split("\n"), ""], 1):
        pending += line.partition("#")[0].rstrip()
        if pending.endswith("\\"):
            pending = pending[:-1]
        elif pending:
            yield number, pending
            pending = ""


def _fields(line: str) -> dict[str, str]:
    fields, keys = {}, {key.lower(): key for key in _KEYS}
    for word in re.sub(r"\s*([=,])\s*", r"\1", " ".join(line.split())).split():
        key, equals, value = word.partition("=")
        if key.lower().startswith("block"):
            raise InvalidInput(f"{key}: blocks say nothing of switches; use a topology.conf of the tree plugin")
        if key.lower() not in keys or not equals:
            raise InvalidInput(f"{key}: unknown key; {suggestion(key, _KEYS)}")
        if keys[key.lower()] in fields:
            raise InvalidInput(f"{key}: duplicate key; join the values with a comma")
        fields[keys[key.lower()]] = value.strip("\"'")
    if not fields.get("SwitchName"):
        raise InvalidInput("SwitchName: is missing; each line describes one switch")
    return fields


def _hostlist(hostlist: str) -> list[str]:
    """`n[08-10,12],m` is n08, n09, n10, n12 and m."""
    names: list[str] = []
    expression = r"(?:[^][,]|\[[^][]*\])+"
    if re.sub(expression, "", hostlist).strip(","):
        raise InvalidInput(f"{hostlist!r}: the brackets do not match; write ranges as in n[0-3,12]")
    for item in re.findall(expression, hostlist):
        parts = re.split(r"\[(.*?)\]", item)
        choices = [islice(_numbers(part), MAX_LINKS + 1) if index % 2 else [part] for index, part in enumerate(parts)]
        names += islice(map("".join, product(*choices)), MAX_LINKS + 1)
        if len(names) > MAX_LINKS:
            raise InvalidInput(_TOO_MANY)
    return list(dict.fromkeys(names))


def _numbers(ranges: str) -> Iterator[str]:
    for part in ranges.split(","):
        found = re.fullmatch(r"([0-9]{1,18})(?:-([0-9]{1,18}))?", part)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise InvalidInput(f"[{ranges}]: {part!r} is not a range; write rising numbers, as in n[0-3,12]")
        yield from (str(number).zfill(len(found[1])) for number in range(int(found[1]), int(found[2] or found[1]) + 1))


def _heights(switches: dict[str, _Switch]) -> dict[str, int]:
    heights: dict[str, int] = {}
    for switch in switches.values():
        for name in (name for name in switch.nodes if name in switches):
            raise InvalidInput(
                f"{switch.place}: Nodes: duplicate name: {name} is also a switch; list it under Switches"
            )
        for name in (name for name in switch.switches if name not in switches):
            fix = suggestion(name, switches, "add a SwitchName line for it")
            raise InvalidInput(f"{switch.place}: Switches: unknown switch {name!r}; {fix}")
        heights |= dict.fromkeys(switch.nodes, 0)
    try:
        for name in TopologicalSorter({name: switch.switches for name, switch in switches.items()}).static_order():
            heights[name] = 1 + max((heights[child] for child in switches[name].switches), default=0)
    except CycleError as error:
        cycle = error.args[1]
        raise InvalidInput(f"{switches[cycle[0]].place}: Switches: {' → '.join(cycle)} is a loop; break it") from None
    return heights
