"""The switch hierarchy as Kubernetes sees it: each group is a topology *domain*, such as a node, a rack or a zone."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats, Ints
from graphmap.model.substrate import Substrate
from graphmap.oracles.hierarchy import Hierarchy, hierarchy_of
from graphmap.oracles.problem import Problem


class Domains(NamedTuple):
    """A substrate's topology domains. The arrays are by the hierarchy's groups."""

    hierarchy: Hierarchy
    height: Ints
    """0 for a node, 1 for the switch above it, and so on."""
    children: list[Ints]
    ancestors: Ints
    """By step and node: the node itself, its parent, and so on. The root repeats at the end of a short way up."""
    exit_owner: Ints
    """The domain that each of the hierarchy's exit links leaves."""
    uplink: Floats
    """The capacity of all the links that leave the domain."""

    def inside(self, by_node: Floats | Ints) -> Floats:
        """The sum over each domain's nodes, along the last axis."""
        before = np.zeros((*by_node.shape[:-1], by_node.shape[-1] + 1))
        np.cumsum(by_node[..., self.hierarchy.nodes], axis=-1, out=before[..., 1:])
        return before[..., self.hierarchy.span[:, 1]] - before[..., self.hierarchy.span[:, 0]]

    def leaving(self, by_link: Floats) -> Floats:
        """The sum over the links that leave each domain."""
        return np.bincount(self.exit_owner, by_link[self.hierarchy.exit_link], len(self.height)).astype(float)

    def holding(self, problem: Problem) -> Bools:
        """The domains that have room for the whole workload, as far as counting can tell."""
        kinds = problem.kinds
        wanted = np.bincount(kinds.of_pod)
        usable = problem.room.node.T * problem.slots.any(axis=0)
        enough_slots = self.inside(problem.slots) >= wanted[:, None]
        enough_room = self.inside(usable) * SLACK >= (wanted @ kinds.demand)[:, None]
        return np.asarray(enough_slots.all(axis=0) & enough_room.all(axis=0))


@lru_cache(maxsize=2)
def domains_of(substrate: Substrate) -> Domains:
    hierarchy = hierarchy_of(substrate)
    parent = hierarchy.parent
    height = np.zeros(len(parent), np.int64)
    children: list[list[int]] = [[] for _ in parent]
    for group in hierarchy.upward[:-1].tolist():
        children[parent[group]].append(group)
        height[parent[group]] = max(height[parent[group]], height[group] + 1)
    ancestors = [np.arange(len(substrate.nodes))]
    for _ in range(height[-1] - 1):
        ancestors.append(parent[ancestors[-1]] % len(parent))
    exit_owner = np.repeat(np.arange(len(parent)), np.diff(hierarchy.first_exit))
    uplink = np.bincount(exit_owner, substrate.link_capacity[hierarchy.exit_link], len(parent)).astype(float)
    below = [np.array(each, np.int64) for each in children]
    return Domains(hierarchy, height, below, np.array(ancestors), exit_owner, uplink)
