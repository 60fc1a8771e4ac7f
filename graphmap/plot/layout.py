"""Where each device is drawn.

A tree or a Clos fabric is drawn in layers, nodes at the bottom. When a layer is too long for the page, the layers
are bent into rings, which gives the nodes three times the space. In any other network, the distance between devices
follows their hop count, and a tree that is attached to a device is drawn around that device.
"""

import re
from enum import Enum, auto
from importlib.util import find_spec
from typing import NamedTuple

import networkx as nx
import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.substrate import Substrate

WIDEST_LAYER = 160
MOST_DEVICES_TO_RELAX = 300
"""Kamada and Kawai's method gives the clearest maps, but takes cubic time."""


class Arrangement(Enum):
    LAYERS = auto()
    RINGS = auto()
    MAP = auto()


MOST_NAMES = {Arrangement.LAYERS: 48, Arrangement.RINGS: 16, Arrangement.MAP: 64}
"""The most devices in one layer for which names are drawn."""


class Positions(NamedTuple):
    shape: Arrangement
    points: Floats
    """The x and y of each device."""
    layer: Ints
    """The layer of each device, where 0 is the bottom. The picture names all devices of a layer, or none."""


def lay_out(substrate: Substrate) -> Positions:
    graph: nx.Graph[int] = nx.empty_graph(len(substrate.devices))
    graph.add_edges_from(substrate.link_ends.tolist())
    depth = substrate.topology.trees.depth
    layer = depth.max() - depth
    if not substrate.topology.is_forest:
        above_nodes = np.zeros_like(depth)
        for height, devices in enumerate(nx.bfs_layers(graph, range(len(substrate.nodes)))):
            above_nodes[devices] = height
        if np.any(np.diff(above_nodes[substrate.link_ends]) == 0):
            return Positions(Arrangement.MAP, _map(substrate, graph), layer)
        layer = above_nodes

    across = _across(substrate.devices, graph, layer)
    if np.bincount(layer).max() <= WIDEST_LAYER:
        return Positions(Arrangement.LAYERS, np.column_stack([across, layer]), layer)
    lone_top = np.count_nonzero(layer == layer.max()) == 1
    radius = (1 - layer / (layer.max() + (not lone_top))) ** 0.7
    angle = 2 * np.pi * across
    return Positions(Arrangement.RINGS, np.column_stack([radius * np.sin(angle), radius * np.cos(angle)]), layer)


def _across(names: tuple[str, ...], graph: "nx.Graph[int]", layer: Ints) -> Floats:
    """Returns each device's x, from 0 to 1. Devices with no children are evenly spaced, the rest above theirs."""
    in_order = [re.sub("[0-9]+", lambda digits: digits[0].zfill(12), name) for name in names]  # rack-2 before rack-10
    below = {
        device: sorted((peer for peer in graph[device] if layer[peer] < layer[device]), key=in_order.__getitem__)
        for device in np.argsort(-layer, kind="stable").tolist()
    }
    ends = [device for device in nx.dfs_preorder_nodes(nx.DiGraph(below)) if not below[device]]
    across = np.zeros(len(layer))
    across[ends] = (np.arange(len(ends)) + 0.5) / len(ends)
    for height in range(1, layer.max() + 1):
        row = np.flatnonzero(layer == height)
        across[row] = [across[below[device]].mean() if below[device] else across[device] for device in row]
        if len(np.unique(across[row].round(9))) < len(row):  # Spines have the same children, so the same middle.
            across[row[np.argsort(across[row].round(9), kind="stable")]] = (np.arange(len(row)) + 0.5) / len(row)
    return across


def _map(substrate: Substrate, graph: "nx.Graph[int]") -> Floats:
    trees, core = substrate.topology
    points = np.zeros((len(substrate.devices), 2))
    points[core.device] = _spread(graph.subgraph(core.device.tolist()), core.device.tolist())
    reach = 0.35 * np.ptp(points[core.device], axis=0).max() / np.sqrt(len(core.device) + 8)
    hanging = trees.upward[trees.parent[trees.upward] >= 0][::-1]
    siblings = np.bincount(trees.parent[hanging], minlength=len(points))
    placed = np.zeros_like(siblings)
    for device, parent in zip(hanging, trees.parent[hanging], strict=True):
        angle = 2 * np.pi * placed[parent] / siblings[parent] - 0.4 * trees.depth[device]
        placed[parent] += 1
        points[device] = points[parent] + reach * 0.7 ** trees.depth[device] * np.array([np.cos(angle), np.sin(angle)])
    return points


def _spread(graph: "nx.Graph[int]", devices: list[int]) -> Floats:
    if len(devices) <= MOST_DEVICES_TO_RELAX:
        # Kamada and Kawai's method needs SciPy, which comes only with the plots. A report must do without it.
        found = nx.kamada_kawai_layout(graph) if find_spec("scipy") else nx.spring_layout(graph, iterations=500, seed=0)
        return np.array([found[device] for device in devices])
    # The two main axes of the distances to a sample of devices: pivot MDS, after Brandes and Pich.
    reached = [nx.single_source_shortest_path_length(graph, pivot) for pivot in devices[:: len(devices) // 50]]
    squares = np.array([[hops.get(device, len(devices) ** 0.5) for hops in reached] for device in devices]) ** 2.0
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    return np.asarray(axes[:, :2] * np.sqrt(weights[:2]), float)
