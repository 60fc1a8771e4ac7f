"""A workload that declares no traffic is kept together, in rank order, in the tightest domain that holds it.

Its pods probably talk, and mostly to those of nearby rank. So it takes the lowest domain with room for all of them,
and there as few parts as it can, preferring parts whose links are fast and little used. No link load is reserved.
"""

from itertools import groupby

import numpy as np

from graphmap.arrays import Ints
from graphmap.model.topology import UNREACHABLE
from graphmap.online.outlook import Outlook
from graphmap.oracles.draft import UNPLACED, DraftMapping
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.starts import average_pod

TRIES = 8
"""How many domains of one height are tried. Counting can overrate a domain when the pods differ."""

SPANNING_LOAD = 0.5
"""The load that a holding is assumed to put on the links between its pods, as a share of the peak."""


def pack(problem: Problem, outlook: Outlook) -> Ints | None:
    """A node for each pod, or None if filling the nodes in order finds no room for one."""
    packing, domains = Packing(problem, outlook), outlook.domains
    holding = np.flatnonzero(domains.holding(problem))
    for height in np.unique(domains.height[holding]):
        for domain in packing.tightest_first(holding[domains.height[holding] == height])[:TRIES].tolist():
            hosts = fill(DraftMapping(problem), packing.nodes_in_order(domain, len(problem.workload.pods)))
            if hosts is not None:
                return hosts
    return None


class Packing:
    """Orders the domains and nodes for one workload to be packed into. The arrays are by domain."""

    def __init__(self, problem: Problem, outlook: Outlook) -> None:
        self._problem, self._outlook, domains = problem, outlook, outlook.domains
        self._room = domains.inside(average_pod(problem)[0]).astype(np.int64)
        self._free = domains.inside(problem.room.node @ outlook.scarcest)
        running = problem.kinds.allowed[problem.kinds.running].sum(axis=0)
        self._is_entered = domains.inside(running) > 0

    def tightest_first(self, candidates: Ints) -> Ints:
        """Sort domains of one height, tightest first. Above a rack, that is where the workload is cut up least."""
        domains, pods = self._outlook.domains, len(self._problem.workload.pods)
        above = domains.hierarchy.parent[candidates]
        worth = self._outlook.worth
        keys = [worth[candidates] + worth[above] + worth[domains.hierarchy.parent[above]], self._free[candidates]]
        if domains.height[candidates[0]] == 1:  # The workload needs no uplink, so it leaves the idle ones to others.
            keys.append(-self._outlook.claimed[candidates].clip(max=1).round())
        if len(candidates) > 1 and domains.height[candidates[0]] > 1:
            keys.append(np.array([self._divide(domain, pods)[2] for domain in candidates.tolist()]))
        return candidates[np.lexsort(keys)]

    def nodes_in_order(self, domain: int, pods: int) -> Ints:
        """All of the domain's nodes, beginning with those that the pods should fill."""
        hierarchy = self._outlook.domains.hierarchy
        if not pods or domain < len(self._problem.substrate.nodes):
            return hierarchy.nodes[slice(*hierarchy.span[domain])]
        parts, counts, _ = self._divide(domain, pods)
        return np.concatenate(
            [self.nodes_in_order(*each) for each in zip(parts.tolist(), counts.tolist(), strict=True)]
        )

    def _divide(self, domain: int, pods: int) -> tuple[Ints, Ints, float]:
        """The domain's parts in the order to fill them, the pods for each, and the cost of the links that they use.

        The parts that cost the least for each pod are filled. The remainder goes to the tightest of the cheapest.
        """
        outlook = self._outlook
        parts = outlook.domains.children[domain]
        room, free = self._room[parts], self._free[parts]
        capacity = outlook.domains.uplink[parts].clip(1e-100)
        costs = (
            (1 + SPANNING_LOAD * outlook.spanning[parts] + outlook.congestion[parts])
            / capacity
            * ~self._is_entered[parts]
        )
        each = np.where(room > 0, costs / room.clip(1, pods), np.inf)
        order = np.lexsort((outlook.worth[parts], free, each * self._hops(parts, int(each.argmin()))))
        filled = int(np.searchsorted(np.cumsum(room[order]), pods))
        rest = order[filled:]
        remainder = pods - room[order[:filled]].sum()
        if len(rest):
            costs = costs * self._hops(parts, order[0])
            last = np.lexsort((outlook.worth[parts[rest]], free[rest], costs[rest], room[rest] < remainder))[0]
            order = np.concatenate([order[:filled], rest[[last]], np.delete(rest, last)])
        counts = np.diff(np.cumsum(room[order]).clip(max=pods), prepend=0)
        return parts[order], counts, float(costs[order] @ (counts > 0))

    def _hops(self, parts: Ints, first: int) -> Ints:
        """The hops through the core from one part to each part, and at least 1. They differ only in a mesh."""
        (trees, core), hierarchy = self._problem.substrate.topology, self._outlook.domains.hierarchy
        anchors = trees.anchor[hierarchy.nodes[hierarchy.span[parts, 0]]]
        hops = core.hops[anchors[first], anchors].astype(np.int64)
        return np.where(hops == UNREACHABLE, len(core.device), hops.clip(1))


def fill(draft: DraftMapping, nodes: Ints) -> Ints | None:
    """Give each pod that has no node the first of the nodes that has room for it. None if one finds no room."""
    problem = draft.problem
    for _, alike in groupby(np.flatnonzero(draft.hosts == UNPLACED).tolist(), problem.kinds.of_pod.__getitem__):
        pods = list(alike)
        hosts = np.repeat(nodes, draft.slots(pods[0])[nodes].clip(0, len(pods)))[: len(pods)]
        if len(hosts) < len(pods):
            return None
        for pod, host in zip(pods, hosts.tolist(), strict=True):
            draft.put(pod, host)
    return draft.hosts
