"""SingleMap for uniform complete graphs (§5).

A link with k of the n pods on one side carries k(n − k) flows each way, so on a tree a dynamic program over counts is
exact, also for costs that grow with the load. Any other substrate is first replaced by the tree of its
decomposition. Under Pinned routing the tree's flow templates are then rounded to single paths.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from graphmap.arrays import SLACK, Ints
from graphmap.errors import NoPlacement
from graphmap.model.mapping import Mapping
from graphmap.model.routing import all_joined
from graphmap.model.substrate import Routing
from graphmap.oracles import search
from graphmap.oracles.clique.acyclic import is_acyclic, regions_of
from graphmap.oracles.clique.decomposition import MAX_SWITCHES, decomposition_of
from graphmap.oracles.clique.routing import MAX_BUNDLES, rounded_paths, unique_paths
from graphmap.oracles.counts import best_counts
from graphmap.oracles.draft import interchangeable
from graphmap.oracles.fallback import by_search, priced, refusal
from graphmap.oracles.problem import Guarantee, Problem, Solution

__all__ = ["is_exact", "objection", "solve", "work"]

NOTE = "the substrate is no tree, so the counts are the best for the tree of its decomposition"


def objection(problem: Problem) -> str | None:
    workload, pods = problem.workload, len(problem.workload.pods)
    if len(workload.flows) not in (0, pods * (pods - 1) // 2):
        return f"only {len(workload.flows)} of its {pods * (pods - 1) // 2} pairs of pods talk"
    if np.any(workload.bandwidth != workload.bandwidth[:1]):
        return "its pairs differ in bandwidth"
    if workload.one_way is not None and np.any(np.not_equal(*workload.one_way.T)):
        return "some of its pods send a peer more than they get back"
    if problem.kinds.running.any():
        return "some of its pods already run"
    if interchangeable(problem).any():
        return "its pods differ in their requests, rules or allowed nodes"
    if (switches := int(problem.substrate.topology.core.transit.sum())) > MAX_SWITCHES and not is_exact(problem):
        return f"the substrate's mesh has {switches} devices, and at most {MAX_SWITCHES} are decomposed"
    return None


def is_exact(problem: Problem) -> bool:
    return is_acyclic(problem.substrate) or not len(problem.workload.flows)


def work(problem: Problem) -> float:
    """About how many elementary steps `solve` takes, apart from the decomposition, which later workloads reuse."""
    substrate, pods, flows = problem.substrate, len(problem.workload.pods), len(problem.workload.flows)
    counting = float(pods * np.minimum(problem.slots[0], pods).sum())
    if substrate.routing is Routing.ECMP:
        return counting + 20.0 * flows
    choosing = 0 if is_exact(problem) else min(flows, MAX_BUNDLES) * (30_000 + 10 * len(substrate.link_capacity))
    return counting + 300.0 * flows + choosing


def solve(problem: Problem) -> Solution:
    if is_exact(problem):
        if mapping := _on_trees(problem):
            return priced(problem, mapping, "clique", Guarantee.EXACT)
        raise refusal(problem, _on_trees)
    if mapping := _through_decomposition(problem):
        if problem.fits(problem.loads(mapping)):
            return priced(problem, mapping, "clique", Guarantee.HEURISTIC, NOTE)
        with suppress(NoPlacement):
            repaired = search.refine(problem, mapping)
            return priced(problem, repaired, "clique", Guarantee.HEURISTIC, f"{NOTE}; local search made them fit")
    return by_search(problem, "clique")


def _on_trees(problem: Problem) -> Mapping | None:
    if problem.substrate.topology.is_forest or not len(problem.workload.flows):
        hosts = _hosts(problem, problem, problem.slots[0])
        return None if hosts is None else unique_paths(problem, hosts)
    relaying, regions = regions_of(problem.substrate)
    found = (_hosts(problem, replace(problem, substrate=relaying), problem.slots[0] * region) for region in regions)
    mappings = [unique_paths(problem, hosts) for hosts in found if hosts is not None]
    return min(mappings, key=lambda mapping: problem.cost(problem.loads(mapping)), default=None)


def _through_decomposition(problem: Problem) -> Mapping | None:
    pinned = problem.substrate.routing is Routing.PINNED
    wide_enough = problem.room.link.min(axis=1) * SLACK >= (problem.workload.bandwidth[0] if pinned else 0)
    decomposition = decomposition_of(problem.substrate, wide_enough)
    hosts = _hosts(problem, decomposition.project(problem), problem.slots[0])
    if hosts is None:
        return None
    if pinned:
        return rounded_paths(problem, decomposition, hosts)
    return problem.mapping(hosts) if all_joined(problem.substrate, hosts) else None


def _hosts(problem: Problem, on_tree: Problem, slots: Ints) -> Ints | None:
    below = np.arange(len(problem.workload.pods) + 1.0)
    cut = below * below[::-1] * problem.workload.bandwidth.max(initial=0)
    counts = best_counts(on_tree, slots, problem.kinds.demand[0], cut)
    return None if counts is None else np.repeat(np.arange(len(counts)), counts)
