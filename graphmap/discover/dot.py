"""Graphviz DOT, as cabling plans use it: `"leaf1":"swp1" -- "server1":"eth1" [speed="25G"]`.

The parser follows the whole grammar of the language. pydot's takes milliseconds for each edge and time that is
exponential in the nesting of subgraphs, and PyGraphviz would bring all of Graphviz with it.
"""

import html
import re
from itertools import islice, pairwise, product
from typing import NamedTuple

from graphmap.discover.graphs import Attributes, WiringBuilder, read_attributes
from graphmap.discover.limits import MAX_ITEMS, check_count, check_items
from graphmap.discover.roles import SIZE_KEYS
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.files.documents import MAX_DEPTH
from graphmap.files.objects import blaming
from graphmap.files.text import Text

# A possessive group ends in `|(?!)`, which never matches. Without it, Python before 3.11.5 keeps what the group's last,
# failed round consumed. The other readers' patterns do the same.
_TOKEN = re.compile(
    r"(?:\s++|(?://|#)[^\n]*+|/\*.*?(?:\*/|\Z)|(?!))*+"
    r'("(?:[^"\\]++|\\.?|(?!))*+"?'  # A quoted string. One that is never closed takes the rest of the file.
    r"|<(?:[^<>]++|<[^<>]*+>|(?!))*+>?"  # An HTML string.
    r"|--|->"
    # A bare name. Graphviz would split leaf-1 in two, which nobody means.
    r"|(?:-(?=[0-9.]))?(?:[\w.]++|[^\x00-\x7f\s]|[-/](?=\w)|(?!))++"
    r"|.|\Z)",
    re.S,
)
_NAME_START = re.compile(r'["<\w.\x80-\U0010ffff]|-[0-9.]')
_COMPASS_POINTS = ("n", "ne", "e", "se", "s", "sw", "w", "nw", "c", "_")


class _End(NamedTuple):
    vertex: str
    port: str = ""


def read_dot(text: Text) -> Wiring:
    tokens = [found[1] for found in islice(_TOKEN.finditer(text.content), MAX_ITEMS + 1)]
    check_items(len(tokens), text.source)
    parser = _Parser(tokens)
    try:
        graph = parser.read()
    except InvalidInput as error:
        found = next(islice(_TOKEN.finditer(text.content), min(parser.position, len(tokens) - 1), None))
        raise InvalidInput(f"{text.place(found.start(1))}: {error}") from None
    with blaming(text.source):
        return graph.wiring()


def _override(inherited: Attributes, own: Attributes) -> Attributes:
    """Returns the inherited attributes, overridden by `own`. An empty value removes an inherited one."""
    return {key: value for key, value in (inherited | own).items() if value}


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.position = 0
        self._tokens = [*tokens, ""]
        self._graph = WiringBuilder()
        self._edges: dict[object, tuple[str, str, Attributes]] = {}
        self._subgraphs: dict[str, dict[str, None]] = {}
        self._mentions = 0
        self._strict = self._directed = False

    def read(self) -> WiringBuilder:
        self._strict = self._take("strict")
        self._directed = self._take("digraph")
        if not self._directed:
            self._expect("graph")
        if not self._take("{"):
            self._name()
            self._expect("{")
        self._statements({"node": {}, "edge": {}, "graph": {}}, 1)
        self._take(";")
        if self._tokens[self.position]:
            raise self._unexpected("the end of the file after the graph")
        for a, b, attributes in self._edges.values():
            self._graph.add_edge(a, b, attributes, self._directed)
        for vertex, attributes in self._graph.vertices.items():
            # A plan names a device by its id, unless that is only a number.
            label = re.split(r"\\[lr]|\n", attributes.pop("label", "").replace("\\N", vertex))[0].strip()
            if label and re.fullmatch(r"[nv]?[0-9]+", vertex) and vertex not in label.split():
                attributes.setdefault("name", label)
            for key in SIZE_KEYS:  # These are a simulator's settings, which switches have too.
                attributes.pop(key, None)
        return self._graph

    def _statements(self, outer: dict[str, Attributes], depth: int) -> dict[str, None]:
        """Reads up to the closing brace, and returns the vertices that were named."""
        if depth > MAX_DEPTH:
            raise InvalidInput(f"subgraphs are nested deeper than the limit of {MAX_DEPTH} levels")
        defaults, members = dict(outer), dict[str, None]()
        while (word := self._tokens[self.position].lower()) != "}":
            if word == ";":
                self.position += 1
            elif word in defaults:
                self.position += 1
                defaults[word] = _override(defaults[word], self._attributes())
            elif word and self._tokens[self.position + 1] == "=":
                self.position += 2
                self._name()
            else:
                self._statement(defaults, depth, members)
        self.position += 1
        return members

    def _statement(self, defaults: dict[str, Attributes], depth: int, members: dict[str, None]) -> None:
        chain: list[list[_End]] = []
        while not chain or self._take("--") or self._take("->"):
            ends = self._ends(defaults, depth)
            # Subgraphs let a few words stand for many vertices and edges.
            self._mentions += len(ends) * (1 + len(chain[-1]) if chain else 1)
            check_items(self._mentions)
            members.update((end.vertex, None) for end in ends)
            chain.append(ends)
        own = self._attributes()
        if len(chain) == 1:
            for end in chain[0]:
                self._graph.vertices[end.vertex] = _override(self._graph.vertices[end.vertex], own)
        for tails, heads in pairwise(chain):
            for tail, head in product(tails, heads):
                self._add_edge(tail, head, _override(defaults["edge"], own))

    def _add_edge(self, tail: _End, head: _End, attributes: Attributes) -> None:
        """Records an edge. A cable that is listed twice between the same two ports is one cable."""
        ends = (tail.vertex, head.vertex) if self._strict else (tail, head)
        named = self._strict or (tail.port and head.port)
        key = (ends if self._directed else frozenset(ends)) if named else len(self._edges)
        if key in self._edges:
            attributes = self._edges[key][2] | attributes
        self._edges[key] = (tail.vertex, head.vertex, attributes)
        check_count(len(self._edges), "edges")

    def _ends(self, defaults: dict[str, Attributes], depth: int) -> list[_End]:
        """Reads one side of an edge: a subgraph, or vertices with commas between them."""
        if self._tokens[self.position].lower() in ("{", "subgraph"):
            named = self._take("subgraph") and self._tokens[self.position] != "{"
            members = self._subgraphs.setdefault(self._name(), {}) if named else {}
            self._expect("{")
            members |= self._statements(defaults, depth + 1)
            return [_End(vertex) for vertex in members]
        ends: list[_End] = []
        while not ends or self._take(","):
            vertex = self._name()
            port = self._name() if self._take(":") else ""
            if self._take(":"):
                self._name()
            if vertex not in self._graph.vertices:
                self._graph.add_vertex(vertex, defaults["node"])
            ends.append(_End(vertex, "" if port in _COMPASS_POINTS else port))
        return ends

    def _attributes(self) -> Attributes:
        pairs = []
        while self._take("["):
            while not self._take("]"):
                key = self._name()
                self._expect("=")
                pairs.append((key, self._name().replace("\\n", "\n")))
                if self._tokens[self.position] in (",", ";"):
                    self.position += 1
        return read_attributes(pairs, keep_empty=True) if pairs else {}

    def _name(self) -> str:
        token = self._tokens[self.position]
        if not _NAME_START.match(token):
            raise self._unexpected("a name" if token else "a closing }")
        if token[0] in '"<' and not self._tokens[self.position + 1]:
            raise InvalidInput(f"not valid DOT: the file ends with the text that starts here, at {token[0]}")
        if token[0] == "<" and token.count("<") != token.count(">"):
            raise InvalidInput("not valid DOT: the < and > of this HTML string do not match")
        self.position += 1
        if token[0] == "<":
            return html.unescape(re.sub(r"<[^<>]*>", " ", token[1:-1][:10_000])).strip()
        if token[0] != '"':
            return token
        parts = [token[1:-1]]
        while self._tokens[self.position] == "+" and self._tokens[self.position + 1].startswith('"'):
            parts.append(self._tokens[self.position + 1][1:-1])
            self.position += 2
        return "".join(parts).replace('\\"', '"').replace("\\\n", "")

    def _take(self, word: str) -> bool:
        if taken := self._tokens[self.position].lower() == word:
            self.position += 1
        return taken

    def _expect(self, word: str) -> None:
        if not self._take(word):
            raise self._unexpected(word)

    def _unexpected(self, expected: str) -> InvalidInput:
        token = self._tokens[self.position]
        found = repr(token[:40]) if token else "the end of the file"
        return InvalidInput(f"not valid DOT: expected {expected}, but found {found}")
