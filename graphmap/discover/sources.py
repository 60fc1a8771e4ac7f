"""Telling the kinds of source apart. It goes by content, since standard input has no name."""

import re
from collections.abc import Sequence

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.draft import Draft
from graphmap.discover.labels import from_labels, from_nodes
from graphmap.discover.slurm import from_slurm
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.manifests import checked_node, is_core
from graphmap.files.objects import Found, blaming, read_objects
from graphmap.files.text import Text

_SOURCES = "Nodes, a Kueue Topology, a Slurm topology.conf, GraphML or GML"


def from_text(text: Text, speeds: Speeds, labels: Sequence[str]) -> Draft:
    first_line = next(iter(re.findall(r"(?m)^[ \t]*([^#\s].*)", text.content[:1_000_000])), "")
    if first_line.startswith("<"):
        from graphmap.discover.graphs import from_graphml as read  # NetworkX is slow to import.
    elif re.match(r"graph\s*(\[|$)|(Creator|Version|comment)\s+[\"0-9]", first_line):
        from graphmap.discover.graphs import from_gml as read
    elif re.match(r"\w+\s*=", first_line):
        read = from_slurm
    else:
        return _from_objects(text, speeds, labels)
    if labels:
        raise InvalidInput(f"{text.source}: --label chooses among node labels, and this source has none; remove it")
    return read(text, speeds)


def from_records(nodes: Sequence[NodeRecord], speeds: Speeds, labels: Sequence[str]) -> Draft:
    return from_labels(labels, nodes, speeds) if labels else from_nodes(nodes, speeds)


def _from_objects(text: Text, speeds: Speeds, labels: Sequence[str]) -> Draft:
    nodes, topologies = [], []
    try:
        objects = list(read_objects(text))
    except InvalidInput as error:
        raise InvalidInput(f"{error}\n{text.source}: discover reads {_SOURCES}") from None
    for found in objects:
        if is_core(found, "Node"):
            with blaming(found.place):
                nodes.append(checked_node(found))
        elif found.kind == "Topology":
            topologies.append(found)
    if len(topologies) > 1:
        raise InvalidInput(f"{topologies[1].place}: this is a second Topology; keep the one that describes the network")
    if not (nodes or topologies):
        raise InvalidInput(f"{text.source}: there is nothing to describe; discover reads {_SOURCES}")
    levels = labels or [label for topology in topologies for label in _levels(topology)]
    with blaming(text.source):
        return from_records(nodes, speeds, levels)


def _levels(topology: Found) -> list[str]:
    match topology.body:
        case {"spec": {"levels": [_, *_] as levels}} if all(_has_label(level) for level in levels):
            return [level["nodeLabel"] for level in levels]
    raise InvalidInput(f"{topology.place}: spec.levels: must list the levels, coarsest first, each as nodeLabel: KEY")


def _has_label(level: object) -> bool:
    return isinstance(level, dict) and isinstance(level.get("nodeLabel"), str)
