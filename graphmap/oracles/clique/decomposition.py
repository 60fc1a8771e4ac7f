"""A Räcke-style hierarchical decomposition: a tree that stands in for the substrate, and flow templates back.

The core is clustered by recursive spectral cuts. Each cluster is a vertex of the tree, and its link to its parent
has the capacity of the cut around it. So whatever can be routed in the substrate can be routed in the tree with
no more congestion. In the other direction, each tree link has a *template*: the electrical flow, inside the
parent, from the cluster's portals to the parent's. A pair's flow is the sum of the templates along its tree path.

Räcke's polylogarithmic bound needs cuts and flows that are solved far more carefully, and is not claimed here.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.oracles.clique.acyclic import rewired
from graphmap.oracles.clique.clustering import parts, portals, voltages
from graphmap.oracles.hierarchy import components
from graphmap.oracles.problem import Problem

MAX_SWITCHES = 2000
"""The most relaying devices of a core that is decomposed. The time is cubic: about ten seconds at this many."""


class Branch(NamedTuple):
    """A link of the tree, from a device or cluster up to its parent."""

    parent: int
    cut: Ints
    """The substrate's arcs that the way up the branch stands for."""
    links: Ints
    template: Floats
    """A flow of one unit up the branch, as an amount on each of `links`."""


class Decomposition:
    """The tree that stands in for the usable links. Its vertices are the devices, the root, and then the clusters.

    A core node that does not relay takes no part in the clustering; it hangs from its widest link's other end.
    """

    def __init__(self, substrate: Substrate, usable: Bools) -> None:
        self.substrate = substrate
        trees, core = substrate.topology
        self.branches: dict[int, Branch] = {}
        for device in np.flatnonzero(trees.parent >= 0).tolist():
            self._hang(device, int(trees.parent[device]), trees.uplink[[device]], int(trees.uplink[device]))

        self._links = np.unique(core.arc_link[usable[core.arc_link]])
        self._switches = core.device[core.transit]
        # By device: its place among the switches, or that of the switch it hangs from.
        self._place = np.full(len(substrate.devices), -1)
        self._place[self._switches] = np.arange(len(self._switches))
        self._mesh = self._links[(self._place[substrate.link_ends[self._links]] >= 0).all(axis=1)]
        self._capacity = np.zeros((len(self._switches),) * 2)
        self._capacity[*self._place[substrate.link_ends[self._mesh]].T] = substrate.link_capacity[self._mesh]
        self._capacity += self._capacity.T

        root = self._vertices = len(substrate.devices)
        for number in np.flatnonzero(~core.transit).tolist():
            links = core.arc_link[core.first_arc[number] : core.first_arc[number + 1]]
            self._hang_node(int(core.device[number]), links[usable[links]], root)
        for members in components(self._capacity, np.arange(len(self._switches))):
            self.branches[self._cluster(members)[0]] = Branch(root, self._cut(members), self._mesh[:0], np.zeros(0))

        self._joints = {vertex: branch for vertex, branch in self.branches.items() if len(branch.cut)}
        self.tree, upward = self._as_substrate()
        """The tree as a substrate, which has the same nodes as the real one."""
        cuts = [joint.cut for joint in self._joints.values()]
        up = np.array([np.repeat(upward, list(map(len, cuts))), np.concatenate([self._links[:0], *cuts])])
        self._cuts = np.concatenate([up, up ^ 1], axis=1)
        """Two rows: an arc of the tree, and an arc of the substrate that it stands for."""

    def over_cuts(self, by_arc: Floats) -> Floats:
        """By link and direction of the tree: the sum over the arcs that cross its cut in that direction."""
        return self._summed(by_arc[self._cuts[1]])

    def project(self, problem: Problem) -> Problem:
        """The problem on the tree. An arc has the room of its cut, and costs what the cut does if loaded evenly."""
        owner, arcs = self._cuts
        share = self.substrate.link_capacity[arcs // 2] / self.tree.link_capacity[owner // 2]
        paid = share * problem.costs.arc[arcs]
        costs, growth = self._summed(paid), problem.growth
        if growth:
            steepness, both = (x + x[:, ::-1] for x in (self._summed(paid * share * growth.arc[arcs]), costs))
            growth = Loads(np.divide(steepness, both, out=np.zeros_like(costs), where=both > 0), growth.node)
        room = Loads(self.over_cuts(problem.room.arc), problem.room.node)
        return replace(problem, substrate=self.tree, costs=Loads(costs, problem.costs.node), room=room, growth=growth)

    def _summed(self, by_entry: Floats) -> Floats:
        return np.bincount(self._cuts[0], by_entry, self.tree.arc_capacity.size).astype(float).reshape(-1, 2)

    def flow(self, source: int, target: int) -> Floats:
        """A flow of one unit between two devices: the sum of the templates on their path in the tree."""
        flow = np.zeros(len(self.substrate.link_capacity))
        for vertex, sign in ((source, 1.0), (target, -1.0)):
            while branch := self.branches.get(vertex):
                flow[branch.links] += sign * branch.template
                vertex = branch.parent
        return flow

    def _hang(self, device: int, parent: int, cut: Ints, link: int) -> None:
        self.branches[device] = Branch(
            parent, self._leaving(device, cut), np.array([link]), np.array([1.0 if device < parent else -1.0])
        )

    def _leaving(self, device: int, links: Ints) -> Ints:
        arcs: Ints = 2 * links + (self.substrate.link_ends[links, 1] == device)
        return arcs

    def _hang_node(self, node: int, links: Ints, root: int) -> None:
        substrate = self.substrate
        ways = links[substrate.transit[substrate.link_ends[links].sum(axis=1) - node]]
        if not len(ways):
            self.branches[node] = Branch(root, self._leaving(node, links), ways, np.zeros(0))
            return
        widest = int(ways[substrate.link_capacity[ways].argmax()])
        home = int(substrate.link_ends[widest].sum()) - node
        self._place[node] = self._place[home]
        self._hang(node, home, links, widest)

    def _cluster(self, members: Ints) -> tuple[int, Floats]:
        """Build the tree below a connected cluster, and return its vertex and its portals."""
        if len(members) == 1:
            return int(self._switches[members[0]]), (np.arange(len(self._switches)) == members[0]).astype(float)
        vertex = self._vertices = self._vertices + 1
        pieces = parts(self._capacity, members)
        own = portals(self._capacity, pieces)
        links = self._mesh[self._inside(self._mesh, members).all(axis=1)]
        first, second = self._place[self.substrate.link_ends[links]].T
        children = [self._cluster(piece) for piece in pieces]
        voltage = voltages(self._capacity, members, np.column_stack([theirs - own for _, theirs in children]))
        templates = (voltage[first] - voltage[second]).T * self.substrate.link_capacity[links]
        for (child, _), piece, template in zip(children, pieces, templates, strict=True):
            self.branches[child] = Branch(vertex, self._cut(piece), links, template)
        return vertex, own

    def _inside(self, links: Ints, members: Ints) -> Bools:
        return np.isin(self._place[self.substrate.link_ends[links]], members)

    def _cut(self, members: Ints) -> Ints:
        inside = self._inside(self._links, members)
        cut: Ints = (2 * self._links + inside[:, 1])[inside.sum(axis=1) == 1]
        return cut

    def _as_substrate(self) -> tuple[Substrate, Ints]:
        """The tree, and for each of its links the arc that leads up."""
        substrate = self.substrate
        unlike_any_device = "#" * max(map(len, substrate.devices))
        names = [*substrate.devices, *(f"{unlike_any_device}{vertex}" for vertex in range(self._vertices + 1))]
        ends = [(names[vertex], names[joint.parent]) for vertex, joint in self._joints.items()]
        capacities = [substrate.link_capacity[joint.cut // 2].sum() for joint in self._joints.values()]
        tree = rewired(substrate, ends, np.array(capacities, float))
        return tree, np.array([tree.arc_index[each] for each in ends], np.int64)


def decomposition_of(substrate: Substrate, usable: Bools) -> Decomposition:
    """The substrate's decomposition, which is reused for as long as the same links of the core are usable."""
    core_links = substrate.topology.core.arc_link
    return _cached(substrate, frozenset(core_links[~usable[core_links]].tolist()))


@lru_cache(maxsize=4)
def _cached(substrate: Substrate, unusable: frozenset[int]) -> Decomposition:
    return Decomposition(substrate, ~np.isin(np.arange(len(substrate.link_capacity)), list(unusable)))
