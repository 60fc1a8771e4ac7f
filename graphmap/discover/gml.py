"""GML, as NetworkX, yEd and the Internet Topology Zoo write it.

NetworkX has a parser, but it is several times slower, cannot stop at a limit, and refuses much that is in use:
parallel edges that the file does not announce, text that is not ASCII, and numbers such as `1e10`.
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from graphmap.discover.graphs import WiringBuilder, read_attributes
from graphmap.discover.limits import check_count, check_items
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.files.documents import MAX_DEPTH
from graphmap.files.objects import blaming
from graphmap.files.text import Text

_GAP = r"\s*+(?:#[^\n]*+\s*+|(?!))*+"
_ENTRY = re.compile(rf'{_GAP}(?:(\])|([A-Za-z_]\w*+){_GAP}(?:(\[)|"([^"]*+)"|([^\s\[\]"#]++))|(\S{{1,20}})|\Z)')
_ENTITY = re.compile(r"&#?\w{1,10};")


class _Record(NamedTuple):
    kind: str
    position: int
    values: dict[str, str]


def read_gml(text: Text) -> Wiring:
    graph, edges, directed = WiringBuilder(), [], False
    for record in _records(text):
        if record.kind == "edge":
            edges.append(record)
        elif record.kind == "graph":
            directed = record.values.get("directed", "0") != "0"
        elif "id" not in record.values:
            raise _invalid(text, record.position, "this node has no id")
        elif record.values["id"] in graph.vertices:
            raise _invalid(text, record.position, f"two nodes have the id {record.values['id']}")
        else:
            graph.vertices[record.values["id"]] = read_attributes(record.values.items())
        check_count(max(len(edges), len(graph.vertices)), "edges or vertices", text.source)
    for _, position, values in edges:
        for end in ("source", "target"):
            if values.get(end) not in graph.vertices:
                raise _invalid(text, position, f"the {end} of this edge is missing, or is no node's id")
        graph.add_edge(values["source"], values["target"], read_attributes(values.items()), directed)
    with blaming(text.source):
        return graph.wiring()


def _records(text: Text) -> Iterator[_Record]:
    """Yields each node and edge with its values, and finally the graph with its values."""
    stack, finished = [_Record("", 0, {})], False
    for count, found in enumerate(_ENTRY.finditer(text.content)):
        close, key, opening, quoted, bare, stray = found.groups()
        if not count % 1024:
            check_items(count, text.source)
        if opening:
            stack.append(_Record(key, found.start(2), {}))
            if len(stack) > MAX_DEPTH:
                raise _invalid(text, found.start(2), f"lists are nested deeper than the limit of {MAX_DEPTH} levels")
            if finished and len(stack) == 2 and key == "graph":
                raise _invalid(text, found.start(2), "this is a second graph; keep the one that describes the network")
        elif key:
            stack[-1].values[key] = bare or (_unescape(quoted) if "&" in quoted else quoted)
        elif close and len(stack) > 1:
            record = stack.pop()
            if len(stack) == 1 and record.kind == "graph":
                finished = True
                yield record
            elif len(stack) == 2 and record.kind in ("node", "edge") and stack[1].kind == "graph":
                yield record
            elif record.kind == "LabelGraphics" and not stack[-1].values.get("label"):  # Where yEd keeps a label.
                stack[-1].values["label"] = record.values.get("text", "")
        elif close or stray:
            raise _invalid(text, found.end(), f"expected a key and its value, but found {close or stray!r}")
    if len(stack) > 1:
        raise _invalid(text, stack[-1].position, f"the [ after {stack[-1].kind} is never closed")


def _unescape(value: str) -> str:
    return _ENTITY.sub(lambda found: html.unescape(found[0]), value)


def _invalid(text: Text, position: int, fault: str) -> InvalidInput:
    return InvalidInput(f"{text.place(position)}: not valid GML: {fault}")
