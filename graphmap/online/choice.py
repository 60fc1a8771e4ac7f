"""Choosing one workload's mapping. The workload is kept together unless spreading it clearly pays.

1. With no traffic, it is packed (`packing`).
2. Otherwise it is mapped with less regard for how it congests itself, and under one switch if one has room for it.
   If that wastes a whole node's room on nodes that were unused, fewer nodes are tried.
3. If that mapping has a nearly full link, it is mapped again, anywhere, on the true rise of the potential. The second
   mapping wins if its busiest link is clearly less congested.
4. A training job that needs several racks takes the mapping that loses the least time (`job_time`): the one so far, or
   its ranks cut into pieces (`pieces`). If its traffic is only a guess, step 1 takes the place of steps 2 and 3.
"""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from graphmap.arrays import SLACK, Bools, Ints
from graphmap.errors import NoPlacement
from graphmap.model.loads import Loads
from graphmap.model.routing import all_joined
from graphmap.model.substrate import Routing
from graphmap.online.costs import scheduler_costs
from graphmap.online.job_time import JobTime
from graphmap.online.outlook import ASSUMED_SENDING, LEAST_ESTIMATE, Outlook
from graphmap.online.packing import pack
from graphmap.online.pieces import in_pieces, needs_several_racks
from graphmap.online.ranks import Layout, is_one_ring, likely_layouts, ranks_of, stated_layout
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


def choose(
    problem: Problem, outlook: Outlook, oracle: str, *, advised: bool, node_weight: float, max_congestion: float
) -> Solution:
    """Map a workload by the module's steps, ignoring the problem's costs. Raises NoPlacement or Unsupported."""
    workload, ranks = problem.workload, _ranks_to_cut(problem, outlook) if oracle == "auto" else None
    if not len(workload.flows):
        solution = _packed(problem, outlook, oracle) or solve(problem, oracle)
        if ranks is None:
            return solution
        return _quickest(problem, outlook, ranks, likely_layouts(ranks, _assumed(problem, outlook, ranks)), solution)
    # No node is ever overfilled, so nodes can set the peak only while the links are below `node_weight`.
    if node_weight > outlook.estimate:
        return _spread(problem, outlook, oracle, node_weight)
    tolerated = TOLERATED * min(max_congestion, 1)
    if ranks is None or problem.substrate.routing is Routing.PINNED:  # Flows with pinned paths are not hashed.
        return _least_congested(problem, outlook, oracle, tolerated)
    is_guess = advised and is_one_ring(workload, ranks)
    packed = _packed(problem, outlook, oracle) if is_guess else None
    if packed and all_joined(problem.substrate, problem.hosts(packed.mapping)):
        return _quickest(problem, outlook, ranks, likely_layouts(ranks, workload.bandwidth.mean()), packed)
    solution = _least_congested(problem, outlook, oracle, tolerated)
    limit = max(_reached(problem, outlook, solution), min(outlook.estimate, tolerated))
    return _quickest(problem, outlook, ranks, [stated_layout(workload)], solution, limit)


def _ranks_to_cut(problem: Problem, outlook: Outlook) -> Ints | None:
    """The ranks of a job that needs several racks. None where NVLink joins nodes, since pieces would give that up."""
    if (ranks := ranks_of(problem)) is None or not needs_several_racks(problem, outlook, ranks):
        return None
    cliques = problem.substrate.cliques
    return ranks if len(set(cliques.values())) == len(cliques) else None


def _assumed(problem: Problem, outlook: Outlook, ranks: Ints) -> float:
    """The bits per second that a rank is assumed to send, if nothing says."""
    slots = problem.slots[problem.kinds.of_pod[ranks[0]]]
    return float(ASSUMED_SENDING * np.median(outlook.domains.uplink[np.flatnonzero(slots)]) / max(slots.max(), 1))


def _quickest(
    problem: Problem, outlook: Outlook, ranks: Ints, layouts: list[Layout], given: Solution, limit: float = math.inf
) -> Solution:
    """The given solution, or a way to cut up the ranks that loses less time and congests no link past the limit."""
    devices = problem.kinds.demand[problem.kinds.of_pod[ranks[0]]] @ problem.substrate.is_device
    everything = [problem.hosts(given.mapping), *in_pieces(problem, outlook, ranks)]
    options = list({hosts.tobytes(): hosts for hosts in everything}.values())
    lost = list(map(JobTime(outlook, layouts, ranks, devices).lost, options))
    times = [each.total(lost[0]) for each in lost]
    for number in np.argsort(times, kind="stable").tolist():
        if not times[number] * SLACK < times[0]:
            break
        solution = Solution(problem.mapping(hosts := options[number]), "pack", Guarantee.HEURISTIC, 0.0)
        is_valid = all_joined(problem.substrate, hosts) and problem.fits(problem.loads(solution.mapping))
        if is_valid and _reached(problem, outlook, solution) <= limit * SLACK:
            return solution
    return given


def _least_congested(problem: Problem, outlook: Outlook, oracle: str, tolerated: float) -> Solution:
    try:
        together = _together(problem, outlook, oracle)
    except NoPlacement:
        return _spread(problem, outlook, oracle)
    if (reached := _reached(problem, outlook, together)) > tolerated:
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
