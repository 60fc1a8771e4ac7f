"""A tree workload, rooted at its centre so that its depth, the LP's exponent, is least."""

from typing import NamedTuple

import networkx as nx

from graphmap.model.workload import Workload

NONE = -1


class Rooted(NamedTuple):
    levels: list[list[int]]
    """The pods by depth; the first level is the root alone."""
    parent: list[int]
    flow: list[int]
    """Each pod's flow to its parent. It is NONE for the root, and for the roots of a forest's other trees."""


def is_forest(workload: Workload) -> bool:
    return len(workload.flows) < len(workload.pods) and nx.is_forest(_graph(workload))


def root_at_centre(workload: Workload) -> Rooted:
    graph = _graph(workload)
    longest = [_longest_path(graph, min(tree)) for tree in nx.connected_components(graph)]
    root, *others = (path[len(path) // 2] for path in sorted(longest, key=len, reverse=True))
    graph.add_edges_from(((root, other) for other in others), flow=NONE)
    parent, flow = [NONE] * len(graph), [NONE] * len(graph)
    for above, pod in nx.bfs_edges(graph, root):
        parent[pod], flow[pod] = above, graph.edges[above, pod]["flow"]
    return Rooted(list(nx.bfs_layers(graph, root)), parent, flow)


def _graph(workload: Workload) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.empty_graph(len(workload.pods))
    graph.add_edges_from((a, b, {"flow": flow}) for flow, (a, b) in enumerate(workload.flows.tolist()))
    return graph


def _longest_path(forest: "nx.Graph[int]", start: int) -> list[int]:
    end = list(nx.bfs_layers(forest, start))[-1][0]
    return nx.shortest_path(forest, end, list(nx.bfs_layers(forest, end))[-1][0])
