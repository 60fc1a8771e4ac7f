"""Divides a namespace's components among as few graphs as the limits allow.

A component stays in its present graph while it fits, because a move has its pods adopted again. The others are taken
in connected sets, and a set that fits one graph is not divided.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from graphmap.spec.limits import MAX_COMPONENTS, MAX_POD_PAIRS, MAX_PODS, MAX_TRAFFIC_ENTRIES

GRAPH_NAME = "services"
RECENT_GRAPHS = 64
"""The number of graphs with room that are tried before a new one is started. The limit keeps the work linear."""

Pairs = Mapping[str, Mapping[str, int]]
"""For each component, the components that it talks to, and the number of pod pairs with each."""


@dataclass
class _PackedGraph:
    members: set[str] = field(default_factory=set)
    pods: int = 0
    entries: int = 0
    pairs: int = 0


def pack(pods: Mapping[str, int], pairs: Pairs, before: Mapping[str, Collection[str]]) -> dict[str, list[str]]:
    """Returns the components of each graph. A component that fits no graph is left out."""
    packer = _Packer(pods, pairs, sorted(before))
    for graph in sorted(before):
        for name in sorted(before[graph]):
            if name in pods and name not in packer.graph_of:
                packer.add(graph, [name])
    for names in _connected([name for name in pods if name not in packer.graph_of], pairs):
        if not packer.place(names):
            for name in names:
                packer.place([name])
    return {name: sorted(graph.members) for name, graph in packer.graphs.items() if graph.members}


class _Packer:
    def __init__(self, pods: Mapping[str, int], pairs: Pairs, present: Sequence[str]) -> None:
        self._pods, self._pairs = pods, pairs
        self.graphs = {name: _PackedGraph() for name in present}
        self.graph_of: dict[str, str] = {}
        self._with_room = list(present)
        names = (GRAPH_NAME if number == 1 else f"{GRAPH_NAME}-{number}" for number in count(1))
        self._unused = (name for name in names if name not in self.graphs)

    def place(self, names: list[str]) -> bool:
        """Adds the components to a graph of their peers, or to one with room, or to a new one. False if too large."""
        if self._grown(_PackedGraph(), names) is None:
            return False
        peers = (self.graph_of[peer] for name in names for peer in self._pairs[name] if peer in self.graph_of)
        if not any(self.add(graph, names) for graph in dict.fromkeys([*peers, *self._with_room[-RECENT_GRAPHS:]])):
            self.graphs[new := next(self._unused)] = _PackedGraph()
            self._with_room.append(new)
            self.add(new, names)
        return True

    def add(self, graph_name: str, names: list[str]) -> bool:
        graph = self.graphs[graph_name]
        if (grown := self._grown(graph, names)) is None:
            return False
        graph.members.update(names)
        graph.pods, graph.entries, graph.pairs = grown
        self.graph_of |= dict.fromkeys(names, graph_name)
        if len(graph.members) == MAX_COMPONENTS:
            self._with_room.remove(graph_name)
        return True

    def _grown(self, graph: _PackedGraph, names: list[str]) -> tuple[int, int, int] | None:
        """The graph's pods, entries and pairs with these components, if that is within the limits."""
        pods = graph.pods + sum(self._pods[name] for name in names)
        if len(graph.members) + len(names) > MAX_COMPONENTS or pods > MAX_PODS:
            return None
        new = set(names)
        added = [
            amount
            for name in names
            for peer, amount in self._pairs[name].items()
            if peer in graph.members or (peer in new and peer <= name)
        ]
        entries, pairs = graph.entries + len(added), graph.pairs + sum(added)
        return (pods, entries, pairs) if entries <= MAX_TRAFFIC_ENTRIES and pairs <= MAX_POD_PAIRS else None


def _connected(names: list[str], pairs: Pairs) -> Iterator[list[str]]:
    """Yields the connected sets, each in depth-first order, so that dividing a set cuts few connections."""
    left = set(names)
    for first in names:
        found, stack = [], [first]
        while stack:
            if (name := stack.pop()) in left:
                left.remove(name)
                found.append(name)
                stack += sorted(pairs[name], reverse=True)
        if found:
            yield found
