"""The nodes that each pod may take in the LP: all of them if the LP stays small, and otherwise a chosen few.

The few are chosen around a mapping from local search, so the LP is feasible and can only improve on it. A pod's
candidates are its node there, and the nodes that it would cost least to move it to.
"""

from functools import cache
from itertools import cycle
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.model.mapping import Mapping
from graphmap.oracles import search, stopping
from graphmap.oracles.draft import DraftMapping
from graphmap.oracles.paths import costs_along, distances, has_choices, rate_from
from graphmap.oracles.problem import Problem
from graphmap.oracles.tree.rooting import Rooted

MAX_SIZE = 8_000
"""About the most variables of one LP. PuLP and HiGHS take about a second for as many."""

ARCS_PER_PAIR = 8
"""About how many flow variables a pair of candidates has, on its few candidate paths."""


class Candidates(NamedTuple):
    tree: Rooted
    nodes: list[Ints]
    """Each pod's candidate nodes."""
    start: Mapping | None
    """The valid mapping that the candidates were chosen around, or None if no node was left out."""

    @property
    def restricted(self) -> bool:
        return self.start is not None


def all_candidates(problem: Problem, tree: Rooted) -> Candidates:
    draft = DraftMapping(problem)
    return Candidates(tree, [draft.options(pod) for pod in range(len(tree.parent))], None)


def choose_candidates(problem: Problem, tree: Rooted) -> Candidates:
    """Each pod's candidates. Raises NoPlacement if nodes must be left out and local search finds no mapping."""
    everything = all_candidates(problem, tree)
    if full_size(problem, tree) <= MAX_SIZE:
        return everything
    start = search.solve(problem).mapping
    ranked = _ranked(problem, everything.nodes, problem.hosts(start))
    widths = _widths(tree, np.array([len(nodes) for nodes in ranked]), 1 + ARCS_PER_PAIR * _needs_flows(problem))
    return Candidates(tree, [nodes[:width] for nodes, width in zip(ranked, widths, strict=True)], start)


def full_size(problem: Problem, tree: Rooted) -> float:
    arcs = len(problem.substrate.topology.core.arc_link) * _needs_flows(problem)
    return _size(tree, np.count_nonzero(problem.slots, axis=1)[problem.kinds.of_pod], 1 + arcs)


def can_fill(problem: Problem) -> Bools:
    """By link: whether the workload's traffic could be more than its room in some direction."""
    return np.asarray(problem.room.link.min(axis=1) < problem.workload.bandwidth.sum())


def _needs_flows(problem: Problem) -> bool:
    """Whether the LP needs flow variables. It does not if each pair can take its only or its cheapest route."""
    return has_choices(problem.substrate) and bool(can_fill(problem)[problem.substrate.topology.core.arc_link].any())


def _size(tree: Rooted, widths: Ints, weight: float) -> float:
    """The LP's size. A deep variable counts for more: it is in a conditional constraint for every pod above it."""
    states, parent = np.ones(len(widths) + 1), np.array(tree.parent)
    size = 0.0
    for depth, level in enumerate(tree.levels):
        states[level] = np.minimum(states[parent[level]] * widths[level], 1e30)
        size += states[level].sum() * weight * (depth + 2) / 4
    return size


def _widths(tree: Rooted, most: Ints, weight: float) -> Ints:
    """Give the levels one more candidate each, in turn, for as long as the LP stays small."""
    widths, stuck = np.ones_like(most), 0
    for level in cycle(tree.levels):
        stopping.check()
        wider = widths.copy()
        wider[level] = np.minimum(wider[level] + 1, most[level])
        if (wider > widths).any() and _size(tree, wider, weight) <= MAX_SIZE:
            widths, stuck = wider, 0
        elif (stuck := stuck + 1) == len(tree.levels):
            break
    return widths


def _ranked(problem: Problem, options: list[Ints], hosts: Ints) -> list[Ints]:
    substrate, workload, kinds = problem.substrate, problem.workload, problem.kinds
    distance = cache(lambda node, rate: distances(substrate, costs_along(problem.costs.link, rate), node))
    ranked = []
    for pod, nodes in enumerate(options):
        stopping.check()
        cost = problem.costs.node[nodes] @ kinds.demand[kinds.of_pod[pod]]
        for flow in np.flatnonzero((workload.flows == pod).any(axis=1)).tolist():
            peer = workload.flows[flow].sum() - pod
            cost += distance(int(hosts[peer]), rate_from(workload, flow, peer))[nodes]
        ranked.append(nodes[np.lexsort((~np.isin(nodes, hosts), cost, nodes != hosts[pod]))])
    return ranked
