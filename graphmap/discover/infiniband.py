"""The output of `ibnetdiscover`, in its usual form or as `--ports` prints it.

It lists adapters, not hosts. An adapter belongs to the host that its description starts with, as in `gpu7 mlx5_0`,
which is how rdma-ndd sets it. Each cable is listed from both of its ends, with its width and rate.
"""

import re
from collections import Counter
from dataclasses import dataclass, field

from graphmap.discover.limits import check_count, check_items
from graphmap.discover.wiring import Cable, Speed, Wiring
from graphmap.errors import InvalidInput
from graphmap.files.text import Text
from graphmap.spec.base import some

_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
"""Matches the colour codes in a terminal's log."""
_LINE = re.compile(r"^[^\S\n]*+((?:\[[0-9]|sysimgguid=|(?:Switch|Ca|Hca|Rt|SW|CA|RT)[^\S\n]++[0-9]).*)", re.M)
_DEVICE = re.compile(r'(Switch|Ca|Hca|Rt)\s++[0-9]++\s++"([^"]++)"(?:\s*+#\s*+"(.*)")?')
_PORT = re.compile(r'\[([0-9]++)\][^"#]*+"([^"]++)"\s*+\[([0-9]++)\][^#]*+(?:#[^"]*+(?:"(.*)")?(.*))?')
_END = r"(SW|CA|RT)\s++[0-9]++\s++([0-9]++)\s++0x(\w++)"
_PORT_REPORT = re.compile(rf"{_END}\s++(\S++)\s++(\S++)\s++(?:-\s++{_END}\s++\( '(.{{0,99}}?)' - '(.*)' \)|')")
_RATE = re.compile(r"\b(?:1|2|4|8|12)x(?:[SDQFEHNX]DR|FDR10)\b")
_UNNAMED = re.compile(
    r"Mellanox Technologies$|^$|^(MT[0-9]+|Mellanox|NVIDIA|QLogic|ConnectX\S*+|BlueField\S*+)\s"
    r"|^(localhost|ubuntu|\(none\)|mlx[0-9]_[0-9]+|HCA-[0-9]+)([.\s]|$)"
)
"""The descriptions that an adapter has until its host has a name and passes it on."""
_SWITCH_DESCRIPTION = re.compile(r"MF0;([^:]+):[^/]*/(?:U1|(.*))")

_Port = tuple[str, str]


@dataclass
class _Fabric:
    is_adapter: dict[str, bool] = field(default_factory=dict)
    """Whether each device is an adapter. Only devices that the file describes are included."""
    descriptions: dict[str, str] = field(default_factory=dict)
    cards: dict[str, str] = field(default_factory=dict)
    """Each device's system image GUID, which the adapters on one card share."""
    cables: dict[tuple[_Port, _Port], tuple[Speed, ...]] = field(default_factory=dict)

    def connect(self, one: _Port, other: _Port, comment: str) -> None:
        ends = (min(one, other), max(one, other))
        rate = _RATE.search(comment)
        self.cables[ends] = (*self.cables.get(ends, ())[:1], *([Speed(rate[0])] if rate else []))


def read_infiniband(text: Text) -> Wiring:
    fabric, notes = _read_fabric(text), []
    cables = [Cable(a, b, speeds) for ((a, _), (b, _)), speeds in fabric.cables.items()]
    devices = dict.fromkeys(end for cable in cables for end in cable[:2])
    if unlisted := [device for device in devices if device not in fabric.is_adapter]:
        notes.append(f"the file may be cut short, as cables lead to devices that it does not list: {some(unlisted)}")
    descriptions = {device: fabric.descriptions.get(device, device).strip() for device in devices}
    adapters = {device for device in devices if fabric.is_adapter.get(device, device.startswith("H-"))}
    names = _switch_names({device: own for device, own in descriptions.items() if device not in adapters})
    if inside := {device for device in adapters if "Aggregation Node" in descriptions[device]}:
        notes.append(f"the SHARP aggregation nodes inside switches are left out: {len(inside):,}")
    own = {device: descriptions[device] for device in devices if device in adapters and device not in inside}
    hosts = _host_names(own, fabric.cards, notes)
    if not hosts:
        raise InvalidInput(f"{text.source}: no cable leads to a host's adapter; run ibnetdiscover on the whole fabric")
    ids = {switch: switch for switch in names} | {adapter: f"host {name.lower()}" for adapter, name in hosts.items()}
    names |= {ids[adapter]: name for adapter, name in hosts.items()}
    cables = [Cable(ids[a], ids[b], speeds) for a, b, speeds in cables if a in ids and b in ids and ids[a] != ids[b]]
    rule = "the hosts that the adapters' descriptions name"
    return Wiring(names, cables, {ids[each] for each in hosts}, rule, certain=True, bundle=True, notes=notes)


def _read_fabric(text: Text) -> _Fabric:
    fabric, device, card = _Fabric(), "", ""
    check_items(text.content.count("\n"), text.source)
    text = text._replace(content=_COLOUR.sub("", text.content))
    for start in _LINE.finditer(text.content):
        line = start[1]
        if device and (found := _PORT.match(line)):
            port, peer, peer_port, description, comment = found.groups()
            fabric.connect((device, port), (peer, peer_port), comment or "")
            if description is not None:  # --node-name-map changes an adapter's description only here.
                fabric.descriptions[peer] = description
        elif line.startswith("sysimgguid="):
            card = line.partition("#")[0].strip()
        elif found := _DEVICE.match(line):
            kind, device, description = found.groups()
            fabric.is_adapter[device], fabric.cards[device], card = kind in ("Ca", "Hca"), card, ""
            fabric.descriptions.setdefault(device, device if description is None else description)
        elif found := _PORT_REPORT.match(line):
            _add_reported_port(fabric, found)
        else:
            fault = f"{line[:80]!r} is neither a device nor a port below one"
            raise InvalidInput(f"{text.place(start.start())}: not valid ibnetdiscover output: {fault}")
        check_count(len(fabric.cables), "cables", text.source)
    return fabric


def _add_reported_port(fabric: _Fabric, found: re.Match[str]) -> None:
    kind, port, guid, width, rate, peer_kind, peer_port, peer_guid, description, peer_description = found.groups()
    if peer_kind:
        ends = []
        for each, number, own in ((kind, guid, description), (peer_kind, peer_guid, peer_description)):
            ends.append(device := f"{'H' if each == 'CA' else each[0]}-{number}")
            fabric.is_adapter[device], fabric.descriptions[device] = each == "CA", own
        fabric.connect((ends[0], port), (ends[1], peer_port), width + rate)


def _switch_names(descriptions: dict[str, str]) -> dict[str, str]:
    """`MF0;leaf1:MQM9700/U1` is leaf1. A switch with a factory description, or a shared one, is named by its GUID."""
    names = {}
    for switch, description in descriptions.items():
        found = _SWITCH_DESCRIPTION.fullmatch(description)
        names[switch] = "/".join(filter(None, found.groups())) if found else description
    counts = Counter(names.values())
    return {switch: switch if counts[name] > 1 or _UNNAMED.search(name) else name for switch, name in names.items()}


def _host_names(descriptions: dict[str, str], cards: dict[str, str], notes: list[str]) -> dict[str, str]:
    hosts = {adapter: own.split()[0] for adapter, own in descriptions.items() if not _UNNAMED.search(own)}
    counts = Counter(descriptions[adapter] for adapter in hosts)
    if repeated := [repr(own) for own, count in counts.items() if count > 1 and " " in own]:
        notes.append(f"adapters with the same description are taken for one host's, but may not be: {some(repeated)}")
    by_card = {cards[adapter]: name for adapter, name in hosts.items() if cards.get(adapter)}
    unnamed = {}
    for adapter in (adapter for adapter in descriptions if adapter not in hosts):
        name = by_card.setdefault(cards.get(adapter) or adapter, adapter.lower())
        if name == adapter.lower():
            unnamed[name] = descriptions[adapter]
        hosts[adapter] = name
    if unnamed:
        listed = some([f"{name} ({description!r})" for name, description in unnamed.items()], 2)
        notes.append(
            f"adapters that name no host are each taken for one, under their GUID: {listed};"
            " run rdma-ndd on those hosts, or give ibnetdiscover a --node-name-map"
        )
    return hosts
