"""The physical network: the paper's G = (V, E) with capacities u and c."""

from __future__ import annotations

import math
from collections import abc
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.errors import InvalidInput
from graphmap.model.attributes import amount, amounts, unique_names

if TYPE_CHECKING:
    import networkx as nx

    from graphmap.model.topology import Topology


class Routing(StrEnum):
    ECMP = "ECMP"
    """Each switch splits a flow evenly over its shortest-path next hops."""
    PINNED = "Pinned"
    """Each pod pair takes one path, which GraphMap chooses."""


class Substrate:
    """Nodes, switches and the links between them. A substrate is immutable: build a new one when the cluster does.

    Nodes and switches are *devices*, numbered with the nodes first, so that a node's number is also its
    device number. A link end that is no node is a switch. A pair that is listed twice is one bundle.
    Links are full duplex: each direction has the link's whole bandwidth.

    Args:
        nodes: each node's capacity, by resource.
        links: two device names and a bandwidth in bits per second.
        relay_nodes: whether traffic may pass through nodes, as in the paper's model.
        cliques: the NVLink domain of each node that has one. Traffic between GPUs of one domain loads no link.
        zones: the zone of each node that has one.
        prices: what a GB costs on a link, in either direction, by the link's two device names.
        control_plane: the nodes of the control plane. A Service's `Auto` routing does not count their cpus.
    """

    def __init__(
        self,
        nodes: abc.Mapping[str, abc.Mapping[str, float]],
        links: abc.Iterable[tuple[str, str, float]],
        *,
        routing: Routing | str = Routing.ECMP,
        relay_nodes: bool = False,
        cliques: abc.Mapping[str, str] | None = None,
        zones: abc.Mapping[str, str] | None = None,
        prices: abc.Mapping[tuple[str, str], float] | None = None,
        control_plane: abc.Collection[str] = (),
    ) -> None:
        if routing not in tuple(Routing):
            raise InvalidInput(f"routing is {routing!r}; it must be 'ECMP' or 'Pinned'")
        self.routing = Routing(routing)
        self.relay_nodes = relay_nodes
        self.cliques = dict(cliques or {})
        self.zones = dict(zones or {})
        self.control_plane = frozenset(control_plane)
        self.prices = dict(prices or {})
        for (a, b), price in self.prices.items():
            if not 0 <= price < math.inf:
                raise InvalidInput(f"link {a} ↔ {b}: the price must be finite and not negative")
        self.nodes = tuple(nodes)
        self.resources = tuple(sorted({resource for capacity in nodes.values() for resource in capacity}))
        self.node_capacity: Floats = np.array(
            [[capacity.get(resource, 0.0) for resource in self.resources] for capacity in nodes.values()], float
        ).reshape(len(self.nodes), len(self.resources))
        for node, resource in np.argwhere(~(np.isfinite(self.node_capacity) & (self.node_capacity >= 0))):
            raise InvalidInput(f"node {self.nodes[node]}: {self.resources[resource]} must be finite and not negative")

        self.device_index = {name: index for index, name in enumerate(self.nodes)}
        bundles: dict[tuple[int, int], float] = {}
        for a, b, bandwidth in links:
            if a == b or not 0 < bandwidth < math.inf:
                raise InvalidInput(f"link {a} ↔ {b} must join two devices and have a positive, finite bandwidth")
            low, high = sorted(self.device_index.setdefault(end, len(self.device_index)) for end in (a, b))
            bundles[low, high] = bundles.get((low, high), 0.0) + bandwidth
        self.devices = tuple(self.device_index)
        self.link_ends: Ints = np.array(list(bundles), np.int64).reshape(-1, 2)
        self.link_capacity: Floats = np.array(list(bundles.values()), float)

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph[Any], *, routing: Routing | str = Routing.ECMP, relay_nodes: bool = False
    ) -> Substrate:
        """Read a substrate from a graph. A vertex with a `capacity` (a dict by resource, or cpus) is a node.

        Any other vertex is a switch. Every edge needs a `bandwidth`. Vertices are named by `str`.
        """
        names = unique_names(graph)
        nodes = {
            names[vertex]: amounts(data["capacity"], f"vertex {vertex}: capacity")
            for vertex, data in graph.nodes(data=True)
            if "capacity" in data
        }
        if not nodes:
            raise InvalidInput("no vertex has a `capacity`, so there is no node to put pods on")
        links = [
            (names[a], names[b], amount(data.get("bandwidth"), f"edge {a} ↔ {b}: bandwidth"))
            for a, b, data in graph.edges(data=True)
        ]
        return cls(nodes, links, routing=routing, relay_nodes=relay_nodes)

    @cached_property
    def links(self) -> tuple[tuple[str, str], ...]:
        """Each link's two device names; a node comes before a switch."""
        return tuple((self.devices[a], self.devices[b]) for a, b in self.link_ends.tolist())

    @cached_property
    def link_index(self) -> dict[tuple[str, str], int]:
        """A link's number, by its device names in either order."""
        return {ends: index for index, (a, b) in enumerate(self.links) for ends in ((a, b), (b, a))}

    @cached_property
    def arc_capacity(self) -> Floats:
        """The bandwidth by link and direction. Direction 0 leads from the link's first end to its second."""
        return np.column_stack([self.link_capacity] * 2)

    @cached_property
    def node_bandwidth(self) -> Floats:
        """By node: the bandwidth of all its links together."""
        by_device = np.bincount(self.link_ends.ravel(), self.arc_capacity.ravel(), len(self.devices))
        return by_device[: len(self.nodes)].astype(float)

    @cached_property
    def link_price(self) -> Floats:
        """By link: what a GB costs on it."""
        price = np.zeros_like(self.link_capacity)
        for ends in self.prices.keys() & self.link_index.keys():
            price[self.link_index[ends]] = self.prices[ends]
        return price

    @cached_property
    def zone_names(self) -> tuple[str, ...]:
        return tuple(sorted({self.zones[node] for node in self.nodes if node in self.zones}))

    @cached_property
    def zone(self) -> Ints:
        """By node: its zone's position in `zone_names`, or -1 if it has none."""
        numbers = {name: number for number, name in enumerate(self.zone_names)}
        return np.array([numbers[self.zones[node]] if node in self.zones else -1 for node in self.nodes], np.int64)

    @property
    def element_count(self) -> int:
        """The number of arcs and of the nodes' resources together."""
        return self.arc_capacity.size + self.node_capacity.size

    @cached_property
    def arc_index(self) -> dict[tuple[str, str], int]:
        """An arc's number, 2 · link + direction, by the names of the devices that it leads from and to."""
        return {ends: 2 * link + (ends != self.links[link]) for ends, link in self.link_index.items()}

    @cached_property
    def is_device(self) -> Bools:
        """For each resource, whether it counts devices such as GPUs. Their names have a domain: `nvidia.com/gpu`."""
        return np.array(["/" in resource for resource in self.resources], bool)

    @cached_property
    def transit(self) -> Bools:
        """For each device, whether traffic may pass through it."""
        return self.relay_nodes | (np.arange(len(self.devices)) >= len(self.nodes))

    @cached_property
    def topology(self) -> Topology:
        """The substrate as a core with trees hanging from it, which is the form that the routing kernels read."""
        from graphmap.model.topology import decompose  # Importing Numba takes a third of a second.

        return decompose(self.link_ends, self.transit)

    def has_node(self, name: str) -> bool:
        return self.device_index.get(name, len(self.nodes)) < len(self.nodes)

    def link_name(self, link: int) -> str:
        return " ↔ ".join(self.links[link])

    def carries(self, path: abc.Sequence[str]) -> bool:
        """Whether every link of the path exists and every device inside it passes traffic on."""
        return all((path[hop], path[hop + 1]) in self.link_index for hop in range(len(path) - 1)) and all(
            self.transit[self.device_index[device]] for device in path[1:-1]
        )
