"""Choosing one workload's mapping. The workload is kept together unless spreading it clearly pays.

1. With no traffic, it is packed (`packing`).
2. Otherwise it is mapped with less regard for how it congests itself, and under one switch if one has room for it.
   If that wastes a whole node's room on nodes that were unused, fewer nodes are tried.
3. If that mapping has a nearly full link, it is mapped again, anywhere, on the true rise of the potential. The second
   mapping wins if its busiest link is clearly less congested.
"""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.errors import NoPlacement
from graphmap.model.loads import Loads
from graphmap.online.costs import scheduler_costs
from graphmap.online.outlook import LEAST_ESTIMATE, Outlook
from graphmap.online.packing import pack
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.registry import solve
from graphmap.oracles.shortage import check_node_room

OWN_GROWTH = 0.3
"""The share of the links' growth that step 2 keeps. At 1, all-to-all jobs spread even where no link is busy."""

TOLERATED = 0.75
"""A link is nearly full above this share of its capacity, or of the limit on congestion if that is lower.

With less, more jobs are spread, and each then meets other jobs on every uplink that it uses.
"""

CLEARLY_LESS = 0.9
"""The share of the first mapping's congestion that the second must stay below."""

UNUSED = 0.9
"""A node with this share of its room free counts as unused. Daemon pods take a little of every node."""


def choose(problem: Problem, outlook: Outlook, oracle: str, *, node_weight: float, max_congestion: float) -> Solution:
    """Map a workload by the module's three steps, ignoring the problem's costs. Raises NoPlacement or Unsupported."""
    if not len(problem.workload.flows):
        return _packed(problem, outlook, oracle) or solve(problem, oracle)
    # No node is ever overfilled, so nodes can set the peak only while the links are below `node_weight`.
    if node_weight > outlook.estimate:
        return _spread(problem, outlook, oracle, node_weight)
    try:
        together = _together(problem, outlook, oracle)
    except NoPlacement:
        return _spread(problem, outlook, oracle)
    if (reached := _reached(problem, outlook, together)) > TOLERATED * min(max_congestion, 1):
        with suppress(NoPlacement):
            spread = _spread(problem, outlook, oracle)
            if _reached(problem, outlook, spread) < CLEARLY_LESS * reached:
                return spread
    return together


def _packed(problem: Problem, outlook: Outlook, oracle: str) -> Solution | None:
    """Pack a workload that has no traffic. An oracle that was named still maps it, on the nodes that packing chose."""
    if all(pod.node for pod in problem.workload.pods):
        return None
    check_node_room(problem)
    if (hosts := pack(problem, outlook)) is None:
        return None
    if oracle == "auto":
        return Solution(problem.mapping(hosts), "pack", Guarantee.HEURISTIC, 0.0)
    with suppress(NoPlacement):
        return solve(_only_on(problem, _mask(problem, hosts)), oracle)
    return None


def _together(problem: Problem, outlook: Outlook, oracle: str) -> Solution:
    domains = outlook.domains
    in_roomy_rack = domains.holding(problem)[domains.hierarchy.parent[: len(problem.substrate.nodes)]]
    if in_roomy_rack.any():
        problem = _only_on(problem, in_roomy_rack)
    costs, growth = scheduler_costs(outlook, outlook.estimate, node_weight=0.0)
    problem = replace(problem, costs=costs, growth=Loads(OWN_GROWTH * growth.link, growth.node))
    return _on_fewer_nodes(problem, outlook, oracle, solve(problem, oracle))


def _on_fewer_nodes(problem: Problem, outlook: Outlook, oracle: str, solution: Solution) -> Solution:
    """Try the solution on fewer nodes. Convex costs put a star's leaves one on each node, which relieves no peak."""
    used = _mask(problem, problem.hosts(solution.mapping))
    capacity, free = problem.substrate.node_capacity @ outlook.scarcest, problem.room.node @ outlook.scarcest
    left = free - problem.loads(solution.mapping).node @ outlook.scarcest
    wasted = left[used & (free >= UNUSED * capacity)].sum()
    if not wasted >= UNUSED * capacity[used].max() > 0 or (hosts := pack(_only_on(problem, used), outlook)) is None:
        return solution
    bearable = max(_reached(problem, outlook, solution) / CLEARLY_LESS, LEAST_ESTIMATE)
    with suppress(NoPlacement):
        if (fewer := _mask(problem, hosts)).sum() < used.sum():
            tighter = solve(_only_on(problem, fewer), oracle)
            if _reached(problem, outlook, tighter) <= bearable:
                return tighter
    return solution


def _spread(problem: Problem, outlook: Outlook, oracle: str, node_weight: float = 0.0) -> Solution:
    """Map on the potential's true rise. Λ, the estimate of the optimum, doubles while the mapping is far above it."""
    estimate = max(outlook.estimate, node_weight * outlook.ledger.total().peaks(problem.substrate)[1])
    while True:
        costs, growth = scheduler_costs(outlook, estimate, node_weight)
        solution = solve(replace(problem, costs=costs, growth=growth), oracle)
        if (reached := _reached(problem, outlook, solution, node_weight)) <= 2 * estimate:
            return solution
        estimate *= 2 ** math.floor(math.log2(reached / estimate))


def _reached(problem: Problem, outlook: Outlook, solution: Solution, node_weight: float = 0.0) -> float:
    """The congestion of the busiest element that the mapping loads."""
    before, added = outlook.ledger.total(), problem.loads(solution.mapping)
    after = Loads((before.link + added.link) * (added.link > 0), (before.node + added.node) * (added.node > 0))
    link, node = after.peaks(problem.substrate)
    return max(link, node_weight * node)


def _mask(problem: Problem, hosts: Ints) -> Bools:
    return np.bincount(hosts, minlength=len(problem.substrate.nodes)) > 0


def _only_on(problem: Problem, nodes: Bools) -> Problem:
    return replace(problem, room=Loads(problem.room.link, problem.room.node * nodes[:, None]))
