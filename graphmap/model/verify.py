"""The one checker that every method faces.

The checker reads names and plain numbers, and shares no routing or rule code with the solvers, so that a fault in
their arrays or kernels cannot hide here too. It is written to be read, not to be fast.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

from graphmap.arrays import SLACK
from graphmap.errors import InvalidMapping
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload

Link = tuple[str, str]


@dataclass(frozen=True)
class Congestion:
    """Load over capacity, for each element that carries any."""

    links: dict[Link, float]
    """Each link's congestion in its busier direction, by its two device names in alphabetical order."""
    nodes: dict[tuple[str, str], float]
    """The nodes' congestion, by node and resource."""
    directions: dict[Link, float] = field(default_factory=dict)
    """The congestion of each direction of a link, by the devices that it leads from and to."""

    @property
    def peak_link(self) -> float:
        return max(self.links.values(), default=0.0)

    @property
    def peak_node(self) -> float:
        return max(self.nodes.values(), default=0.0)


def verify(
    substrate: Substrate,
    placed: Iterable[tuple[Workload, Mapping]],
    *,
    max_congestion: float = math.inf,
    max_node_congestion: float = 1.0,
) -> Congestion:
    """Recheck workloads that run at the same time, and return the congestion that they cause together.

    Raises:
        InvalidMapping: naming the first rule that is broken.
    """
    network = _Network(substrate)
    on_hops: dict[Link, float] = defaultdict(float)
    on_nodes: dict[tuple[str, str], float] = defaultdict(float)
    for workload, mapping in placed:
        _check_pods(substrate, workload, mapping)
        for pod in workload.pods:
            for resource, amount in pod.requests.items():
                on_nodes[mapping.nodes[pod.name], resource] += amount
        for hop, load in _hop_loads(network, workload, mapping):
            on_hops[hop] += load

    directions = {hop: load / network.capacity[_link(*hop)] for hop, load in on_hops.items() if load > 0}
    links = {_link(a, b): max(congestion, directions.get((b, a), 0.0)) for (a, b), congestion in directions.items()}
    for (a, b), congestion in links.items():
        if congestion > max_congestion * SLACK:
            raise InvalidMapping(f"link {a} ↔ {b} has congestion {congestion:.4g}, above {max_congestion:g}")
    nodes = {}
    for (node, resource), load in on_nodes.items():
        own = dict(zip(substrate.resources, substrate.node_capacity[substrate.device_index[node]], strict=True))
        capacity = float(own.get(resource, 0))
        if load > 0:
            if capacity == 0 or load > capacity * max_node_congestion * SLACK:
                raise InvalidMapping(f"node {node} holds {load:g} {resource}, but has {capacity:g}")
            nodes[node, resource] = load / capacity
    return Congestion(links, nodes, directions)


def _hop_loads(network: "_Network", workload: Workload, mapping: Mapping) -> Iterator[tuple[Link, float]]:
    """Yields what each flow puts on each direction of each link that it uses."""
    one_way = [(0.0, 0.0)] * len(workload.pairs) if workload.one_way is None else workload.one_way.tolist()
    for pair, bandwidth, (forth, back) in zip(workload.pairs, workload.bandwidth.tolist(), one_way, strict=True):
        there, home = network.shares(pair, mapping)
        for a, b in there:
            undirected = (bandwidth - max(forth, back)) * max(there[a, b], home[b, a])
            yield (a, b), undirected + forth * there[a, b]
            yield (b, a), undirected + back * home[b, a]


def _check_pods(substrate: Substrate, workload: Workload, mapping: Mapping) -> None:
    for name in sorted(mapping.nodes.keys() ^ {pod.name for pod in workload.pods}):
        raise InvalidMapping(f"{name} is no pod of the workload" if name in mapping.nodes else f"{name} has no node")
    present = Counter((mapping.nodes[pod.name], pod.component) for pod in workload.pods)
    for pod in workload.pods:
        node = mapping.nodes[pod.name]
        if not substrate.has_node(node):
            raise InvalidMapping(f"{pod.name} is on {node}, which is no node")
        if pod.node is not None:
            if node != pod.node:
                raise InvalidMapping(f"{pod.name} was moved from {pod.node} to {node}")
            continue
        if pod.allowed is not None and node not in pod.allowed:
            raise InvalidMapping(f"{pod.name} may not run on {node}")
        if present[node, pod.component] > workload.max_per_node.get(pod.component, math.inf):
            raise InvalidMapping(f"{node} holds {present[node, pod.component]} pods of {pod.component}, too many")
        for a, b in workload.apart:
            if pod.component in (a, b) and present[node, a] and present[node, b]:
                raise InvalidMapping(f"{a} and {b} must be kept apart, but share {node}")


def _link(a: str, b: str) -> Link:
    return (a, b) if a < b else (b, a)


class _Network:
    def __init__(self, substrate: Substrate) -> None:
        self.pinned = substrate.routing is Routing.PINNED
        self.closed = set() if substrate.relay_nodes else set(substrate.nodes)
        self.capacity: dict[Link, float] = {}
        self.neighbours: dict[str, list[str]] = defaultdict(list)
        for (a, b), capacity in zip(substrate.links, substrate.link_capacity.tolist(), strict=True):
            self.capacity[_link(a, b)] = capacity
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)
        self.hops_to = cache(self._hops_to)
        self.one_way = cache(self._one_way)

    def shares(self, pair: tuple[str, str], mapping: Mapping) -> tuple[dict[Link, float], dict[Link, float]]:
        """Returns each hop's share of what the first pod sends to the second, and of what it gets back."""
        source, target = (mapping.nodes[pod] for pod in pair)
        if source == target:
            return {}, {}
        if not self.pinned:
            return self.one_way(source, target), self.one_way(target, source)
        path, whose = mapping.paths.get(pair, ()), f"the path of {pair[0]} ↔ {pair[1]}"
        if path[:1] + path[-1:] != (source, target):
            raise InvalidMapping(f"{whose} does not lead from {source} to {target}")
        if len(set(path)) < len(path):
            raise InvalidMapping(f"{whose} has a loop")
        for node in sorted(self.closed.intersection(path[1:-1])):
            raise InvalidMapping(f"{whose} passes through node {node}, but nodes do not relay")
        for a, b in sorted({_link(*hop) for hop in pairwise(path)} - self.capacity.keys()):
            raise InvalidMapping(f"{whose} uses {a} ↔ {b}, which is no link")
        return dict.fromkeys(pairwise(path), 1.0), dict.fromkeys(pairwise(path[::-1]), 1.0)

    def _one_way(self, source: str, target: str) -> dict[Link, float]:
        hops = self.hops_to(target)
        if source not in hops:
            raise InvalidMapping(f"no path joins {source} and {target}")
        shares: dict[Link, float] = {}
        front = {source: 1.0}
        while target not in front:
            reached: dict[str, float] = defaultdict(float)
            for here, amount in front.items():
                closer = [there for there in self.neighbours[here] if hops.get(there) == hops[here] - 1]
                ways = [there for there in closer if there == target or there not in self.closed]
                for there in ways:
                    shares[here, there] = amount / len(ways)
                    reached[there] += amount / len(ways)
            front = reached
        return shares

    def _hops_to(self, target: str) -> dict[str, int]:
        hops, queue = {target: 0}, [target]
        for here in queue:
            if here == target or here not in self.closed:
                for there in self.neighbours[here]:
                    if there not in hops:
                        hops[there] = hops[here] + 1
                        queue.append(there)
        return hops
