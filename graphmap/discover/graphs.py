"""GraphML and GML, as NetworkX, yEd and the Internet Topology Zoo write them.

Neither format says which vertices are cluster nodes. A `type`, `kind` or `role` attribute decides where there is
one; failing that the names do, and then the shape. A note says which.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import ParseError

import networkx as nx

from graphmap.discover.draft import Draft
from graphmap.discover.speeds import Speeds
from graphmap.discover.wiring import Cable, from_wiring
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.files.text import Text
from graphmap.spec.base import some

_ROLE_KEYS = ("type", "kind", "role")
_NODE_ROLES = ("node", "host", "server", "compute", "worker")
_SWITCH_WORD = re.compile(r"(switch|router|sw|leaf|spine|core|tor|agg|aggregation)([-_. ]?[0-9a-z]?[-_.0-9]*)", re.I)
_SPEED_KEYS = ("bandwidth", "linkspeedraw", "linkspeed", "capacity", "speed", "bw")


def from_graphml(text: Text, speeds: Speeds) -> Draft:
    with blaming(text.source):
        if "<!ENTITY" in text.content:
            raise InvalidInput("XML entities can expand without limit and are refused; write their values out")
        try:
            graph = nx.parse_graphml(text.content.lstrip())
        except (nx.NetworkXError, ParseError, KeyError, ValueError, RecursionError) as error:
            raise InvalidInput(f"not valid GraphML: {error}") from None
        return _from_graph(graph, speeds)


def from_gml(text: Text, speeds: Speeds) -> Draft:
    # NetworkX takes only ASCII, and refuses parallel edges unless the file announces them, which few do.
    content = text.content.encode("ascii", "xmlcharrefreplace").decode()
    content = re.sub(r"(?m)^(?!\s*#)(.*?\bgraph\s*\[)", r"\1 multigraph 1 ", content, count=1)
    with blaming(text.source):
        try:
            graph = nx.parse_gml(content, label="id")
        except (nx.NetworkXError, AttributeError, TypeError, ValueError, RecursionError) as error:
            raise InvalidInput(f"not valid GML: {error}") from None
        return _from_graph(graph, speeds)


def _from_graph(graph: nx.Graph[Any], speeds: Speeds) -> Draft:
    edges = list(_edges(graph))
    if not edges:
        raise InvalidInput("the graph has no edges")
    plain = nx.Graph((a, b) for a, b, _ in edges)
    defaults = graph.graph.get("node_default", {})
    attributes = {vertex: _lower_keys(defaults | graph.nodes[vertex]) for vertex in graph if vertex in plain}
    labels = {vertex: str(data.get("name") or data.get("label") or vertex) for vertex, data in attributes.items()}
    nodes, notes = _cluster_nodes(plain, attributes, labels)
    if lone := [str(vertex) for vertex in graph if vertex not in plain]:
        notes.append(f"vertices with no edge are left out: {some(lone)}")
    names = _names(labels, nodes)
    if renamed := [f"{labels[vertex]!r} is {name}" for vertex, name in names.items() if name != labels[vertex]]:
        notes.append(f"renamed to be valid and distinct: {some(renamed)}")

    heights = dict.fromkeys(attributes, 1)
    heights |= {vertex: height for height, layer in enumerate(nx.bfs_layers(plain, list(nodes))) for vertex in layer}
    parts = [part for part in nx.connected_components(plain) if part & nodes]
    ranked = sorted(attributes, key=lambda vertex: (-heights[vertex], -plain.degree[vertex]))
    tops = [names[next(vertex for vertex in ranked if vertex in part)] for part in parts]
    if len(nodes) == len(plain):  # Such a link is a node's own and an uplink alike, so either flag will do.
        speeds = Speeds(speeds.node or next(iter(speeds.uplinks), None), speeds.uplinks, speeds.unit)
    cables = [Cable(names[a], names[b], speed) for a, b, speed in edges]
    draft = from_wiring({names[vertex]: height for vertex, height in heights.items()}, cables, tops, speeds)
    if any(a in nodes and b in nodes for a, b, _ in edges):
        draft.spec["relayNodes"] = True
        notes.append("nodes are linked to one another, so relayNodes is set; remove it if they do not forward traffic")
    return Draft(draft.spec, [*notes, *draft.notes])


def _edges(graph: nx.Graph[Any]) -> Iterator[tuple[Any, Any, object]]:
    """In a directed graph, an edge and its opposite are one full-duplex link."""
    unanswered: Counter[tuple[Any, Any]] = Counter()
    for a, b, own in graph.edges(data=True):
        if graph.is_directed() and unanswered[b, a]:
            unanswered[b, a] -= 1
        elif a != b:
            unanswered[a, b] += 1
            data = _lower_keys(graph.graph.get("edge_default", {}) | own)
            key = next((key for key in _SPEED_KEYS if data.get(key, "") != ""), "")
            yield a, b, f"{data[key]}{data.get('linkspeedunits', '')}" if key == "linkspeed" else data.get(key)


def _lower_keys(data: Mapping[str, Any]) -> dict[str, Any]:
    return {str(key).lower(): value for key, value in data.items()}


def _cluster_nodes(
    graph: nx.Graph[Any], attributes: Mapping[Any, Mapping[str, Any]], labels: Mapping[Any, str]
) -> tuple[set[Any], list[str]]:
    roles = {vertex: [str(data.get(key, "")).lower() for key in _ROLE_KEYS] for vertex, data in attributes.items()}
    if marked := {vertex for vertex in graph if any(role in _NODE_ROLES for role in roles[vertex])}:
        return marked, []
    if (
        0
        < len(rest := {vertex for vertex in graph if not any(map(_SWITCH_WORD.fullmatch, roles[vertex]))})
        < len(graph)
    ):
        return rest, []
    sized = {vertex for vertex in graph if attributes[vertex].keys() & {"capacity", "cpu"}}
    unnamed = {vertex for vertex in graph if not _SWITCH_WORD.fullmatch(labels[vertex])}
    leaves = {vertex for vertex in graph if graph.degree[vertex] == 1}
    if sized:
        nodes, which = sized, "vertices with a capacity"
    elif 2 * len(leaves) >= len(graph):
        nodes, which = leaves, "vertices with one edge"
    elif 0 < len(unnamed) < len(graph):
        nodes, which = unnamed, "vertices that are not named like switches"
    else:
        nodes, which = set(graph), "all vertices"
    return nodes, [f"{which} are taken for cluster nodes; to choose, give each vertex a type of node or switch"]


def _names(labels: Mapping[Any, str], nodes: set[Any]) -> dict[Any, str]:
    """A node's name has to be one that Kubernetes allows."""
    names: dict[Any, str] = {}
    taken = set()
    for vertex, label in labels.items():
        name = re.sub(r"[^a-z0-9.-]+", "-", label.lower()).strip("-.") if vertex in nodes else "-".join(label.split())
        while not name or name in taken:
            name = f"{name or 'device'}-{len(names)}"
        taken.add(name)
        names[vertex] = name
    return names
