"""The sources that are Kubernetes objects: Nodes, and the Topology of Kueue or KAI."""

import re
from collections.abc import Iterable, Sequence

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.labels import from_labels, from_nodes
from graphmap.discover.limits import check_count, check_items
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.manifests import checked_node, is_core
from graphmap.files.objects import FoundObject, blaming, read_objects
from graphmap.files.text import Text
from graphmap.spec.identifiers import DNS_NAME

KUBERNETES_KIND = re.compile(r"""kind["']?\s*+:\s*+["']?(Node|Topology|[A-Za-z]*List)\b""")
SOURCES = (
    "Nodes, a Kueue Topology, Slurm's topology.conf or topology.yaml, the output of ibnetdiscover or of"
    " lldpctl -f json, a containerlab topology, DOT, GraphML, GML or SNDlib's XML"
)


def from_records(nodes: Sequence[NodeRecord], speeds: Speeds, labels: Sequence[str]) -> SubstrateDraft:
    return from_labels(labels, nodes, speeds) if labels else from_nodes(nodes, speeds)


def from_objects(text: Text, speeds: Speeds, labels: Sequence[str]) -> SubstrateDraft:
    try:
        objects = list(read_objects(text))
    except InvalidInput as error:
        raise InvalidInput(f"{error}\n{text.source}: discover reads {SOURCES}") from None
    nodes, topologies = _nodes(objects), [found for found in objects if found.kind == "Topology"]
    if len(topologies) > 1:
        raise InvalidInput(f"{topologies[1].place}: this is a second Topology; keep the one that describes the network")
    if not (nodes or topologies):
        raise InvalidInput(f"{text.source}: there is nothing to describe; discover reads {SOURCES}")
    levels = labels or [label for topology in topologies for label in _levels(topology)]
    with blaming(text.source):
        return from_records(nodes, speeds, levels)


def read_node_list(text: Text) -> list[NodeRecord]:
    """Reads Nodes from any output of `kubectl get nodes`, or from a list with a name on each line."""
    if KUBERNETES_KIND.search(text.content):
        nodes = _nodes(read_objects(text))
    else:
        check_count(text.content.count("\n"), "lines", text.source)
        check_items(len(text.content) // 4, text.source)
        rows = [(number, line.partition("#")[0].split()) for number, line in enumerate(text.content.split("\n"), 1)]
        is_table = any(
            words[:1] == ["NAME"] or re.match("(Not)?Ready|Unknown", "".join(words[1:2])) for _, words in rows
        )
        nodes = []
        for number, words in rows:
            with blaming(f"{text.source}:{number}"):
                names = [word.removeprefix("node/") for word in (words[:1] if is_table else words) if word != "NAME"]
                nodes += [NodeRecord(DNS_NAME.check(name), {}, {}) for name in names]
    if not nodes:
        raise InvalidInput(f"{text.source}: it lists no Nodes; save the output of `kubectl get nodes -o name`")
    return list({node.name: node for node in nodes}.values())


def _nodes(objects: Iterable[FoundObject]) -> list[NodeRecord]:
    nodes = []
    for found in objects:
        if is_core(found, "Node"):
            with blaming(found.place):
                nodes.append(checked_node(found))
    return nodes


def _levels(topology: FoundObject) -> list[str]:
    match topology.body:
        case {"spec": {"levels": [_, *_] as levels}} if all(_has_label(level) for level in levels):
            return [level["nodeLabel"] for level in levels]
    raise InvalidInput(f"{topology.place}: spec.levels: must list the levels, coarsest first, each as nodeLabel: KEY")


def _has_label(level: object) -> bool:
    return isinstance(level, dict) and isinstance(level.get("nodeLabel"), str)
