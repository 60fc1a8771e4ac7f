"""GraphML, as NetworkX, yEd and the Internet Topology Zoo write it.

It is read from the XML tree. NetworkX's reader turns yEd's empty defaults into the text `None`, and loses parallel
edges that share an id.
"""

from collections.abc import Iterator, Mapping
from itertools import islice
from xml.etree.ElementTree import Element

from graphmap.discover.graphs import Attributes, WiringBuilder, read_attributes
from graphmap.discover.limits import check_count
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput

_YED_LABELS = ("NodeLabel", "EdgeLabel", "Label", "Label.Text")
_YED_ELEMENTS = 200
"""The number of XML elements in the drawing of one vertex or edge that are searched for its labels."""


def read_graphml(root: Element) -> Wiring:
    graph = WiringBuilder()
    if not (graphs := root.findall("graph")):
        raise InvalidInput("not valid GraphML: it has no <graph>")
    if len(graphs) > 1:
        graph.notes.append(f"only the first of the file's {len(graphs):,} graphs is read")
    if next(graphs[0].iter("hyperedge"), None) is not None:
        raise InvalidInput("a <hyperedge> is no cable; replace it with a switch and an <edge> to each of its ends")
    edges = list(graphs[0].iter("edge"))
    check_count(len(edges), "edges")
    keys = {key.get("id", ""): key.get("attr.name") or key.get("id", "") for key in root.findall("key")}

    defaults = _defaults(root, keys, "node")
    for number, node in enumerate(graphs[0].iter("node"), 1):
        if (vertex := node.get("id")) is None:
            raise InvalidInput(f"not valid GraphML: <node> number {number} has no id")
        graph.add_vertex(vertex, defaults | read_attributes(_data(node, keys)))
    defaults, directed = _defaults(root, keys, "edge"), graphs[0].get("edgedefault") == "directed"
    for number, edge in enumerate(edges, 1):
        if (a := edge.get("source")) is None or (b := edge.get("target")) is None:
            raise InvalidInput(f"not valid GraphML: <edge> number {number} lacks its source or its target")
        one_way = edge.get("directed", "true" if directed else "false") in ("true", "1")
        graph.add_edge(a, b, defaults | read_attributes(_data(edge, keys)), one_way)
    return graph.wiring()


def _defaults(root: Element, keys: Mapping[str, str], kind: str) -> Attributes:
    own = (key for key in root.findall("key") if key.get("for", "all") in (kind, "all"))
    return read_attributes((keys[key.get("id", "")], key.findtext("default", "")) for key in own)


def _data(element: Element, keys: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for data in element.findall("data"):
        if not len(data):
            key = data.get("key", "")
            yield keys.get(key, key), data.text or ""
            continue
        drawn = (each for each in islice(data.iter(), _YED_ELEMENTS) if each.tag in _YED_LABELS)
        labels = [label for each in drawn if (label := (each.get("Text") or each.text or "").strip())]
        # An edge often has a label for each port besides the one for its speed.
        yield "label", ", ".join(labels if element.tag == "edge" else labels[:1])
