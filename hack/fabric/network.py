"""Devices joined by veth pairs, each in its own namespace, with IPv4 and IPv6 and a namespace for each pod.

Ordinary routing is what a routing daemon would make: shortest paths, hashed by address and port where there are
several. A name that begins with `node` is a node; nodes pass traffic on only in a fabric that has no switches.
"""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from ipaddress import IPv4Address
from typing import Self

import networkx as nx

from hack.api import Object
from hack.fabric.namespace import Namespace
from hack.manifests import node as node_manifest
from hack.manifests import substrate

Link = tuple[str, str, float]
"""Two devices and bits per second. A pair that is listed twice has two cables."""

_ROUTER = {
    "ipv4/ip_forward": 1,
    "ipv6/conf/all/forwarding": 1,
    "ipv4/fib_multipath_hash_policy": 1,
    "ipv6/fib_multipath_hash_policy": 1,
}


def leaf_spine(leaves: int, spines: int, nodes_per_leaf: int, node_bandwidth: float, uplink: float) -> list[Link]:
    down = [(f"node-{n}", f"leaf-{n // nodes_per_leaf}", node_bandwidth) for n in range(leaves * nodes_per_leaf)]
    return down + [(f"leaf-{leaf}", f"spine-{spine}", uplink) for leaf in range(leaves) for spine in range(spines)]


@dataclass
class Cable:
    number: int
    ends: tuple[str, str]
    bandwidth: float
    up: bool = True

    @property
    def interface(self) -> str:
        """The name of the cable's interface, which is the same at both ends."""
        return f"eth{self.number}"

    def address(self, device: str, version: int) -> str:
        host = self.ends.index(device) + 1
        if version == 4:
            return str(IPv4Address("198.18.0.0") + 4 * self.number + host)
        return f"2001:db8:ffff:{self.number + 1:x}::{host}"


@dataclass
class Pod:
    node: str
    interface: str
    """The name of the pod's interface on the node."""
    namespace: Namespace
    addresses: dict[int, str]
    """The pod's addresses, by IP version."""


class Fabric:
    """Namespaces joined by cables, as a context manager. A cable carries only its bandwidth unless `limited` is false.

    `burst` is the bytes that a limited cable lets through at once. A small one is more exact, and needs more CPU.
    """

    def __init__(self, links: Iterable[Link], limited: bool = True, burst: int = 128 << 10) -> None:
        self.cables = [Cable(number, (a, b), bandwidth) for number, (a, b, bandwidth) in enumerate(links)]
        self.names = sorted({end for cable in self.cables for end in cable.ends})
        self.nodes = [name for name in self.names if name.startswith("node")]
        self.devices: dict[str, Namespace] = {}
        self._limited, self._burst = limited, burst
        self._pods: list[Pod] = []
        self._hosts = {node: itertools.count(2) for node in self.nodes}

    def __enter__(self) -> Self:
        try:
            self._build()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for namespace in [*self.devices.values(), *(pod.namespace for pod in self._pods)]:
            namespace.close()

    def substrate(self, version: int = 4, **spec: object) -> Object:
        """The Substrate that describes the fabric, with link addresses of one IP version."""
        links = [
            {
                "between": list(cable.ends),
                "bandwidth": int(cable.bandwidth),
                "addresses": [cable.address(end, version) for end in cable.ends],
            }
            for cable in self.cables
        ]
        switches = [{"name": name} for name in self.names if name not in self.nodes]
        described = {"switches": switches, "links": links, "routing": "Pinned", "relayNodes": not switches}
        return substrate("default", **described | spec)

    def node_manifests(self, allocatable: Mapping[str, str] | None = None) -> list[Object]:
        return [node_manifest(name, allocatable=allocatable) for name in self.nodes]

    def node_address(self, node: str, version: int = 4) -> str:
        return self._cables_at(node)[0].address(node, version)

    def pod_subnet(self, node: str, version: int) -> str:
        return f"{self._addresses(node, 0)[version]}/{20 if version == 4 else 64}"

    def overhead(self, version: int) -> int:
        """The bytes that a tunnel adds to a pod's packet."""
        return 0

    def cable(self, a: str, b: str) -> Cable:
        return next(cable for cable in self.cables if {a, b} == set(cable.ends))

    def set_cable(self, device: str, neighbour: str, up: bool) -> None:
        """Switch a cable off or on at `device`; the neighbour sees only its carrier change. See also `route`."""
        cable = self.cable(device, neighbour)
        cable.up = up
        self.devices[device].ip(f"link set {cable.interface} down" if not up else "\n".join(_bring_up(cable, device)))

    def route(self, multipath: bool = True) -> None:
        """Bring ordinary routing up to date with the cables that are up."""
        graph: nx.Graph[str] = nx.Graph(cable.ends for cable in self.cables if cable.up)
        routes: dict[str, list[str]] = defaultdict(list)
        for node in self.nodes:
            relays = [name for name in graph if name == node or name not in self.nodes or self.nodes == self.names]
            hops = nx.single_source_shortest_path_length(graph.subgraph(relays), node) if node in graph else {}
            for device in set(graph) - {node}:
                ways = [(hops[x], x) for x in graph[device] if x in hops]
                nearest = sorted(x for distance, x in ways if distance == min(ways)[0])[: None if multipath else 1]
                routes[device] += self._routes(device, nearest, node)
        for device, commands in routes.items():
            self.devices[device].ip(*commands)

    def new_addresses(self, node: str) -> dict[int, str]:
        """Unused addresses from the node's pod subnets."""
        return self._addresses(node, next(self._hosts[node]))

    def add_pod(self, node: str, addresses: dict[int, str] | None = None) -> Pod:
        pod = Pod(node, f"pod{len(self._pods)}", Namespace(), {})
        self._pods.append(pod)
        self.devices[node].ip(
            f"link add {pod.interface} up type veth peer name eth0 netns {pod.namespace.path}",
            f"address add {self._addresses(node, 1)[4]}/32 dev {pod.interface}",
            f"address add fe80::1/64 dev {pod.interface}",
        )
        pod.namespace.ip("link set lo up", "link set eth0 up")
        self.readdress(pod, addresses or self.new_addresses(node))
        return pod

    def readdress(self, pod: Pod, addresses: dict[int, str]) -> None:
        pod.addresses = addresses
        self.devices[pod.node].ip(*(f"route replace {each} dev {pod.interface}" for each in addresses.values()))
        pod.namespace.ip(
            "address flush dev eth0 scope global",
            *(f"address add {each} dev eth0" for each in addresses.values()),
            f"route replace default via {self._addresses(pod.node, 1)[4]} dev eth0 onlink",
            "route replace ::/0 via fe80::1 dev eth0",
        )

    def bytes_sent(self) -> dict[tuple[str, str], int]:
        """The bytes sent, by sender and receiver, from the interface counters."""
        sent: dict[tuple[str, str], int] = defaultdict(int)
        for device, namespace in self.devices.items():
            cables = self._cables_at(device)
            for cable, count in zip(cables, namespace.bytes_sent(each.interface for each in cables), strict=True):
                sent[device, cable.ends[1 - cable.ends.index(device)]] += count
        return dict(sent)

    def _build(self) -> None:
        for name in self.names:
            self.devices[name] = Namespace()
            self.devices[name].configure(_ROUTER)
        for name, namespace in self.devices.items():
            peers = ((each, self.devices[each.ends[1]].path) for each in self.cables if each.ends[0] == name)
            pairs = (f"link add {x.interface} type veth peer name {x.interface} netns {path}" for x, path in peers)
            namespace.ip("link set lo up", *pairs)
        for name, namespace in self.devices.items():
            namespace.ip(*(command for cable in self._cables_at(name) for command in _bring_up(cable, name)))
            if self._limited:
                namespace.run("tc", "-batch", "-", stdin="".join(_limit(x, self._burst) for x in self._cables_at(name)))
        self.route()

    def _cables_at(self, device: str) -> list[Cable]:
        return [cable for cable in self.cables if device in cable.ends]

    def _addresses(self, node: str, host: int) -> dict[int, str]:
        number = self.nodes.index(node) + 1
        return {4: str(IPv4Address("198.18.0.0") + (number << 12) + host), 6: f"2001:db8:{number:x}::{host:x}"}

    def _routes(self, device: str, neighbours: Sequence[str], node: str) -> Iterable[str]:
        ways = [(cable, x) for x in neighbours for cable in self._cables_at(device) if cable.up and x in cable.ends]
        for version in (4, 6) if ways else ():
            nexthops = " ".join(f"nexthop via {cable.address(x, version)} dev {cable.interface}" for cable, x in ways)
            yield f"route replace {self._destination(node, version)} {nexthops}"

    def _destination(self, node: str, version: int) -> str:
        """What the other devices route to a node."""
        return self.pod_subnet(node, version)


def _bring_up(cable: Cable, device: str) -> list[str]:
    return [
        f"link set {cable.interface} up",
        f"address replace {cable.address(device, 4)}/30 dev {cable.interface}",
        f"address replace {cable.address(device, 6)}/64 dev {cable.interface}",
    ]


def _limit(cable: Cable, burst: int) -> str:
    return f"qdisc add dev {cable.interface} root tbf rate {cable.bandwidth:.0f} burst {burst} latency 20ms\n"
