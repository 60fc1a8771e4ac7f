"""SingleMap by trying everything. Of the product it uses only the data classes and the verifier."""

import math
from collections import Counter
from functools import cache
from itertools import pairwise, product

import networkx as nx
import numpy as np

from graphmap.errors import InvalidMapping
from graphmap.model.mapping import Mapping
from graphmap.model.verify import verify


def price(problem, link_loads, node_loads):
    """The cost of loads that are keyed by link number and by (node, resource) numbers; infinite past the room."""
    total = 0.0
    for part, loads in (("link", link_loads), ("node", node_loads)):
        costs, room = getattr(problem.costs, part), getattr(problem.room, part)
        for element, load in loads.items():
            if load > room[element] * (1 + 1e-9):
                return math.inf
            growth = getattr(problem.growth, part)[element] if problem.growth else 0
            total += costs[element] * (math.expm1(growth * load) / growth if growth else load)
    return total


def verified_loads(substrate, workload, mapping):
    """Raises InvalidMapping if the mapping breaks a rule."""
    congestion = verify(substrate, [(workload, mapping)], max_node_congestion=math.inf)
    links, nodes = {}, {}
    for ends, ratio in congestion.links.items():
        link = substrate.link_index[ends]
        links[link] = ratio * substrate.link_capacity[link]
    for (node, resource), ratio in congestion.nodes.items():
        element = substrate.nodes.index(node), substrate.resources.index(resource)
        nodes[element] = ratio * substrate.node_capacity[element]
    return links, nodes


def verified_cost(problem, mapping):
    return price(problem, *verified_loads(problem.substrate, problem.workload, mapping))


def all_mappings(substrate, workload, node_room):
    """Every assignment within the nodes' room, with every choice of simple paths. Other rules are not checked."""
    graph = nx.Graph(substrate.links)
    graph.add_nodes_from(substrate.nodes)

    @cache
    def paths(a, b):
        closed = set() if substrate.relay_nodes else set(substrate.nodes) - {a, b}
        return [tuple(path) for path in nx.all_simple_paths(graph.subgraph(set(graph) - closed), a, b)]

    options = [[pod.node] if pod.node else sorted(pod.allowed or substrate.nodes) for pod in workload.pods]
    for hosts in product(*options):
        used = Counter()
        for pod, host in zip(workload.pods, hosts, strict=True):
            for resource, amount in pod.requests.items():
                used[substrate.nodes.index(host), substrate.resources.index(resource)] += amount
        if any(amount > node_room[element] * (1 + 1e-9) for element, amount in used.items()):
            continue
        nodes = {pod.name: host for pod, host in zip(workload.pods, hosts, strict=True)}
        pairs = [(a, b) for a, b in workload.pairs if nodes[a] != nodes[b] and substrate.routing == "Pinned"]
        for choice in product(*(paths(nodes[a], nodes[b]) for a, b in pairs)):
            yield Mapping(nodes, dict(zip(pairs, choice, strict=True)))


def optimum(problem):
    """The least cost of a valid mapping; infinite if there is none."""
    best = math.inf
    for mapping in all_mappings(problem.substrate, problem.workload, problem.room.node):
        if _path_cost(problem, mapping) < best:  # Only to spare the verifier, which is slow.
            try:
                best = min(best, verified_cost(problem, mapping))
            except InvalidMapping:
                continue
    return best


def _path_cost(problem, mapping):
    loads = Counter()
    for pair, bandwidth in zip(problem.workload.pairs, np.ravel(problem.workload.bandwidth), strict=True):
        for hop in pairwise(mapping.paths.get(pair, ())):
            loads[problem.substrate.link_index[hop]] += bandwidth
    return price(problem, loads, {})
