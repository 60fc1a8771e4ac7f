"""SingleMap by trying everything. Of the product it uses only the data classes and the verifier."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise, product
from typing import Any

import networkx as nx

from graphmap.arrays import Floats
from graphmap.errors import InvalidMapping
from graphmap.model.mapping import Mapping, Path
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Workload
from graphmap.oracles.problem import Problem

ByElement = dict[Any, float]
"""Loads by the numbers of a link and a direction, or of a node and a resource."""


def price(problem: Problem, link_loads: ByElement, node_loads: ByElement) -> float:
    """The cost of these loads. It is infinite if a load exceeds its element's room."""
    total = 0.0
    for part, loads in (("link", link_loads), ("node", node_loads)):
        costs, room = getattr(problem.costs, part), getattr(problem.room, part)
        for element, load in loads.items():
            if load > room[element] * (1 + 1e-9):
                return math.inf
            growth = getattr(problem.growth, part)[element] if problem.growth else 0
            total += costs[element] * (math.expm1(growth * load) / growth if growth else load)
    return total


def verified_loads(substrate: Substrate, workload: Workload, mapping: Mapping) -> tuple[ByElement, ByElement]:
    """The mapping's loads on links and on nodes. Raises InvalidMapping if the mapping breaks a rule."""
    congestion = verify(substrate, [(workload, mapping)], max_node_congestion=math.inf)
    links, nodes = {}, {}
    for hop, ratio in congestion.directions.items():
        links[_element(substrate, hop)] = ratio * substrate.link_capacity[substrate.link_index[hop]]
    for (node, resource), ratio in congestion.nodes.items():
        element = substrate.nodes.index(node), substrate.resources.index(resource)
        nodes[element] = ratio * substrate.node_capacity[element]
    return links, nodes


def verified_cost(problem: Problem, mapping: Mapping) -> float:
    return price(problem, *verified_loads(problem.substrate, problem.workload, mapping))


def all_mappings(substrate: Substrate, workload: Workload, node_room: Floats) -> Iterator[Mapping]:
    """Every assignment within the nodes' room, with every choice of simple paths. Other rules are not checked."""
    graph: nx.Graph[str] = nx.Graph(substrate.links)
    graph.add_nodes_from(substrate.nodes)

    @cache
    def paths(a: str, b: str) -> list[Path]:
        closed = set() if substrate.relay_nodes else set(substrate.nodes) - {a, b}
        return [tuple(path) for path in nx.all_simple_paths(graph.subgraph(set(graph) - closed), a, b)]

    options = [[pod.node] if pod.node else sorted(pod.allowed or substrate.nodes) for pod in workload.pods]
    for hosts in product(*options):
        used: ByElement = defaultdict(float)
        for pod, host in zip(workload.pods, hosts, strict=True):
            for resource, amount in pod.requests.items():
                used[substrate.nodes.index(host), substrate.resources.index(resource)] += amount
        if any(amount > node_room[element] * (1 + 1e-9) for element, amount in used.items()):
            continue
        nodes = {pod.name: host for pod, host in zip(workload.pods, hosts, strict=True)}
        pairs = [(a, b) for a, b in workload.pairs if nodes[a] != nodes[b] and substrate.routing == "Pinned"]
        for choice in product(*(paths(nodes[a], nodes[b]) for a, b in pairs)):
            yield Mapping(nodes, dict(zip(pairs, choice, strict=True)))


def optimum(problem: Problem) -> float:
    """The least cost of a valid mapping; infinite if there is none."""
    best = math.inf
    for mapping in all_mappings(problem.substrate, problem.workload, problem.room.node):
        if _path_cost(problem, mapping) < best:  # Only to spare the verifier, which is slow.
            try:
                best = min(best, verified_cost(problem, mapping))
            except InvalidMapping:
                continue
    return best


def _path_cost(problem: Problem, mapping: Mapping) -> float:
    loads: ByElement = defaultdict(float)
    for pair, (both, forth, back) in zip(problem.workload.pairs, problem.workload.rates.tolist(), strict=True):
        for a, b in pairwise(mapping.paths.get(pair, ())):
            loads[_element(problem.substrate, (a, b))] += both + forth
            loads[_element(problem.substrate, (b, a))] += both + back
    return price(problem, loads, {})


def _element(substrate: Substrate, hop: tuple[str, str]) -> tuple[int, int]:
    link = substrate.link_index[hop]
    return link, int(hop != substrate.links[link])
