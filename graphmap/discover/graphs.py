"""What the graph formats share: vertices and edges with attributes, and what those attributes mean."""

import re
from collections.abc import Iterable
from functools import lru_cache

from graphmap.discover.limits import check_count
from graphmap.discover.roles import ROLE_KEYS, SIZE_KEYS, choose_hosts
from graphmap.discover.wiring import Cable, Speed, Wiring, neighbours, pair_directions
from graphmap.errors import InvalidInput
from graphmap.spec.base import some

Attributes = dict[str, str]

MAX_VALUE_LENGTH = 600
"""Attribute values are cut to this length, which bounds the work of searching them for a speed."""

_SPEED_KEYS = {  # In order of preference, each with the unit that it implies.
    "bandwidth": "",
    "linkspeedraw": "bps",
    "linkspeed": "",
    "capacity": "",
    "speed": "",
    "bw": "",
    **{
        key + unit: unit for key in ("bandwidth", "capacity", "speed", "bw") for unit in ("bps", "kbps", "mbps", "gbps")
    },
}
_RANKS = {key: rank for rank, key in enumerate(_SPEED_KEYS)}
_LABEL_KEYS = ("linklabel", "label", "xlabel", "linktype")
_KEYS = {*_SPEED_KEYS, *_LABEL_KEYS, *ROLE_KEYS, *SIZE_KEYS, "name", "linkspeedunits"}
_MANAGEMENT_ROLES = ("oob-switch", "oob-server")


@lru_cache(maxsize=1024)
def _plain_key(key: str) -> str:
    return re.sub("[-_ ()]", "", key.lower())


def read_attributes(pairs: Iterable[tuple[str, str]], keep_empty: bool = False) -> Attributes:
    """Returns the attributes that GraphMap uses, under normalised keys. Drops empty values unless `keep_empty`."""
    used = ((plain, value.strip()) for key, value in pairs if (plain := _plain_key(key)) in _KEYS)
    return {key: value[:MAX_VALUE_LENGTH] for key, value in used if value or keep_empty}


class WiringBuilder:
    """Collects the vertices and edges of a graph file, and turns them into a `Wiring`."""

    def __init__(self) -> None:
        self.vertices: dict[str, Attributes] = {}
        self.notes: list[str] = []
        self._edges: list[Cable] = []
        self._arcs: list[Cable] = []

    def add_vertex(self, vertex: str, attributes: Attributes) -> None:
        self.vertices[vertex] = self.vertices.get(vertex, {}) | attributes
        check_count(len(self.vertices), "vertices")

    def add_edge(self, a: str, b: str, attributes: Attributes, directed: bool = False) -> None:
        for end in (a, b):
            if end not in self.vertices:
                self.add_vertex(end, {})
        (self._arcs if directed else self._edges).append(Cable(a, b, (_speed(attributes),) if attributes else ()))
        check_count(len(self._edges) + len(self._arcs), "edges")

    def wiring(self) -> Wiring:
        names = {vertex: own.get("name") or own.get("label") or vertex for vertex, own in self.vertices.items()}
        paired = pair_directions(arc for arc in self._arcs if arc.a != arc.b)
        loops = [names[edge.a] for edge in (*self._edges, *self._arcs) if edge.a == edge.b]
        cables = [edge for edge in self._edges if edge.a != edge.b] + paired
        if pairs := len(self._edges) + len(self._arcs) - len(loops) - len(cables):
            self.notes.append(f"an edge and its opposite are one full-duplex link; such pairs: {pairs:,}")
        if loops:
            self.notes.append(f"edges from a vertex to itself are left out: {some(loops)}")
        if apart := {vertex for vertex, own in self.vertices.items() if own.get("function") in _MANAGEMENT_ROLES}:
            cables = [cable for cable in cables if apart.isdisjoint(cable[:2])]
            self.notes.append(f"the management network is left out: {some(sorted(names[each] for each in apart))}")
        if not cables:
            raise InvalidInput("the graph has no edges")
        around = {vertex: others for vertex, others in neighbours(names, cables).items() if others}
        if lone := [name for vertex, name in names.items() if vertex not in around and vertex not in apart]:
            self.notes.append(f"vertices with no edge are left out: {some(lone)}")
        hosts, rule, guessed = choose_hosts(around, self.vertices, names)
        return Wiring({each: names[each] for each in around}, cables, hosts, rule, guessed=guessed, notes=self.notes)


def _speed(attributes: Attributes) -> Speed:
    """Returns an edge's speed. A second speed attribute is treated as a label, so a disagreement gets a note."""
    keys = sorted(attributes.keys() & _RANKS.keys(), key=_RANKS.__getitem__)
    if "linkspeedraw" in keys and "linkspeed" in keys:  # The Topology Zoo writes each speed in both ways.
        keys.remove("linkspeed")
    value, *others = [_with_unit(attributes, key) for key in keys] or [""]
    labels = [*others, *(attributes[key] for key in _LABEL_KEYS if key in attributes)]
    return Speed(value, ", ".join(dict.fromkeys(labels)))


def _with_unit(attributes: Attributes, key: str) -> str:
    value, unit = attributes[key], attributes.get("linkspeedunits", "") if key == "linkspeed" else _SPEED_KEYS[key]
    return f"{value} {unit}" if unit and value[-1] in "0123456789." else value
