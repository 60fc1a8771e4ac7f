"""LLDP neighbours, as `lldpctl -f json` or `-f json0` prints them on each host.

The output does not say whose neighbours they are. That name comes from the key under which the output stands, from
`lldpcli show chassis` just before it, or from the file's name. Switches may report too, which adds their uplinks.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import PurePath
from typing import Any, NamedTuple

from graphmap.discover.limits import check_count
from graphmap.discover.names import short_name
from graphmap.discover.roles import named_like_switch
from graphmap.discover.wiring import Cable, Speed, Wiring, pair_directions
from graphmap.errors import InvalidInput
from graphmap.files.documents import Document, scalar_text
from graphmap.files.text import STANDARD_INPUT_NAME
from graphmap.spec.base import some

_MAU_TYPE = re.compile(r"([0-9]{1,4}(?:[p.][0-9])?)(G|Gig)?(?:base|(?<=Gig)T)", re.I)
_SWITCH_SYSTEM = re.compile(r"cumulus|sonic|sr ?linux|openwrt|arista|onyx|switch", re.I)
_HOW = "save the output of each host as HOST.json, or join them as {HOST: OUTPUT, ...}"


class Neighbour(NamedTuple):
    interface: str
    chassis: str
    name: str
    forwards: bool
    """Whether the neighbour bridges or routes. A Kubernetes node often does, so this does not make it a switch."""
    station: bool
    runs_linux: bool
    """Whether the neighbour describes its system as a general Linux, and not as a switch's."""
    speed: str


class LldpReport(NamedTuple):
    device: str
    place: str
    neighbours: list[Neighbour]


def is_lldp(value: object) -> bool:
    return isinstance(value, dict) and any(_is_output(each) for each in (value, *value.values()))


def read_reports(documents: Iterable[Document], source: str) -> list[LldpReport]:
    """Reads the LLDP reports in one file."""
    reports, own_name, file_name = [], "", "" if source == STANDARD_INPUT_NAME else PurePath(source).name
    file_name = re.sub(r"^lldp(ctl)?[-_.]|([-_.]lldp(ctl)?)?\.(json0?|txt|out|lldp)$", "", file_name, flags=re.I)
    for place, value, repeated_keys, _ in documents:
        if not is_lldp(value):
            raise InvalidInput(f"{place}: this is not the output of lldpctl -f json")
        for key in (key for key in repeated_keys if key in value):
            raise InvalidInput(f"{place}: {key}: duplicate key in one map; keep one")
        if not _is_output(value):
            reports += [LldpReport(host, place, list(_neighbours(output))) for host, output in value.items()]
        elif "local-chassis" in value:
            own_name = next((name for name, _ in _named(_first(value["local-chassis"]).get("chassis"))), "")
        elif own_name or file_name:
            reports.append(LldpReport(own_name or file_name, place, list(_neighbours(value))))
            own_name = file_name = ""
        else:
            raise InvalidInput(f"{place}: lldpctl does not say whose neighbours these are; {_HOW}")
    return reports


def from_reports(reports: Iterable[LldpReport], notes: list[str]) -> Wiring:
    by_device = _by_device(reports, notes)
    names = {device: report.device for device, report in by_device.items()}
    arcs, seen = [], dict[str, Neighbour]()
    identify = _identifier(by_device)
    for device, report in by_device.items():
        for neighbour in report.neighbours:
            peer, name = identify(neighbour)
            if peer != device:
                names.setdefault(peer, name)
                seen[peer] = neighbour
                arcs.append(Cable(device, peer, (Speed(neighbour.speed),)))
    switches = {device for device, name in names.items() if _is_switch(name, seen.get(device))}
    seen_by_hosts = {arc.b for arc in arcs if arc.a not in switches}
    switches |= {device for device in seen_by_hosts if device not in by_device and not seen[device].station}
    if not arcs:
        raise InvalidInput("no host has an LLDP neighbour; check that lldpd runs, and that the switches send LLDP")
    rule = "the devices that neither a name nor their neighbours show to be switches"
    return Wiring(names, pair_directions(arcs), names.keys() - switches, rule, guessed=True, notes=notes)


def _by_device(reports: Iterable[LldpReport], notes: list[str]) -> dict[str, LldpReport]:
    """Returns the reports by device. Each interface keeps one neighbour, because it has one cable."""
    by_device: dict[str, LldpReport] = {}
    crowded, alone, count = [], [], 0
    for report in reports:
        if earlier := by_device.get(device := report.device.lower()):
            raise InvalidInput(f"{report.place}: {report.device} has reported before, at {earlier.place}; keep one")
        check_count(count := count + len(report.neighbours), "neighbours")
        nearest: dict[str, Neighbour] = {}
        for each in sorted(report.neighbours, key=lambda each: (each.runs_linux, not each.forwards, not each.speed)):
            nearest.setdefault(each.interface, each)
        peers = {(each.interface, short_name(each.name) or each.chassis) for each in report.neighbours}
        crowded += [f"{report.device} {name}" for name, n in sorted(Counter(n for n, _ in peers).items()) if n > 1]
        if nearest:
            by_device[device] = report._replace(neighbours=list(nearest.values()))
        else:
            alone.append(report.device)
    if crowded:
        notes.append(f"interfaces with several neighbours keep one, a switch if there is any: {some(crowded)}")
    if alone:
        notes.append(f"these report no neighbours: {some(alone)}")
    return by_device


def _identifier(by_device: Mapping[str, LldpReport]) -> Callable[[Neighbour], tuple[str, str]]:
    """A function that gives a neighbour's id and name. A device may report without the domain that it announces."""
    reporters: dict[str, list[str]] = defaultdict(list)
    chassis: dict[str, set[str]] = defaultdict(set)
    namesakes: dict[str, set[str]] = defaultdict(set)
    for device, report in by_device.items():
        reporters[short_name(device)].append(device)
        for each in report.neighbours:
            chassis[each.name.lower()].add(each.chassis)
            namesakes[short_name(each.name)].add(each.name.lower())

    def identify(neighbour: Neighbour) -> tuple[str, str]:
        name, full, short = neighbour.name, neighbour.name.lower(), short_name(neighbour.name)
        if full not in by_device and len(reporters[short]) == len(namesakes[short]) == 1:
            return reporters[short][0], name
        if full not in by_device and (not full or len(chassis[full]) > 1):  # Switches may share a factory name.
            name = "-".join(filter(None, [name, neighbour.chassis.replace(":", "")]))
        return name.lower(), name

    return identify


def _is_switch(name: str, seen: Neighbour | None) -> bool:
    return named_like_switch(name) or (seen is not None and seen.forwards and not seen.runs_linux)


def _is_output(value: object) -> bool:
    return isinstance(value, dict) and any(isinstance(value.get(key), dict | list) for key in ("lldp", "local-chassis"))


def _neighbours(output: object) -> Iterator[Neighbour]:
    for interface, entry in _named(_first(_first(output).get("lldp")).get("interface")):
        for name, chassis in _named(entry.get("chassis")):
            enabled = {_text(each.get("type")) for each in _maps(chassis.get("capability")) if each.get("enabled")}
            system = _text(chassis.get("descr"))
            mau = _MAU_TYPE.match(_text(_first(_first(entry.get("port")).get("auto-negotiation")).get("current")))
            if (identity := _text(chassis.get("id"))) or name:
                yield Neighbour(
                    interface=re.sub(r"\.[0-9]+$", "", interface),  # A VLAN uses the cable of its parent.
                    chassis=identity,
                    name=name,
                    forwards=not enabled.isdisjoint(("Bridge", "Router")),
                    station=enabled == {"Station"},
                    runs_linux="Linux" in system and not _SWITCH_SYSTEM.search(system),
                    speed=f"{mau[1].lower().replace('p', '.')}{'G' if mau[2] else 'M'}" if mau else "",
                )


def _named(value: object) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yields objects with their names. `-f json` has the name as a key around the object, and `-f json0` inside it."""
    for each in _maps(value):
        if not each.keys().isdisjoint(("name", "id", "chassis")):
            yield _text(each.get("name")), each
        else:
            yield from ((name[:253], inner) for name, inner in each.items() if isinstance(inner, dict))


def _maps(value: object) -> list[dict[str, Any]]:
    """Returns the maps in a list. `-f json` writes a list of one item as that item alone."""
    return [each for each in (value if isinstance(value, list) else [value]) if isinstance(each, dict)]


def _first(value: object) -> dict[str, Any]:
    return next(iter(_maps(value)), {})


def _text(value: object) -> str:
    return scalar_text(_first(value).get("value") if isinstance(value, dict | list) else value)[:253]
