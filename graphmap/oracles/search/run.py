"""The steps of one search, and how much effort each gets."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.errors import NoPlacement
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.oracles.paths import Route, opposite, pinned_mapping
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.anneal import anneal, reroute
from graphmap.oracles.search.construct import construct
from graphmap.oracles.search.starts import Start, network_starts, packing_starts
from graphmap.oracles.search.state import NO_ROUTE, STRANDED, new_state
from graphmap.oracles.search.trial import excess_of
from graphmap.oracles.shortage import lacks_bandwidth, lacks_path, lacks_room

WORK_PER_POD = 20_000
MAX_WORK = 3_000_000
"""The most steps of work in one round of annealing."""

HOT, COLD = 0.02, 0.0005
RESCUE_HEAT = 1.0
"""The temperature for a start that overfills links or pays: hot enough to overfill one while relieving another."""

URGENT_ROUNDS = 3
"""The further rounds for a workload that has no valid mapping yet, that pays, or that is about to set the peak."""

MAX_FLOWS_REBUILT = 200_000
"""The most flows that all rounds together lay anew. With more, a round would move too few pods to be worth that."""

STEEP = 2.5
"""A workload that raises the exponent of a link's cost by this much is about to set the peak."""

MAX_BUNDLES = 4096
"""Past this many flows, runs of them share a path. That bounds the routing work and the stored placement."""


class ScoredMapping(NamedTuple):
    score: tuple[float, float]
    """The mapping's excess and its cost, which are compared in that order."""
    hosts: Ints
    routes: Ints
    link_loads: Floats


class LocalSearch:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._state = new_state(problem)
        size = len(problem.workload.flows) + len(problem.workload.pods)
        self._candidates = np.zeros(np.clip(MAX_WORK // (20 * size), 2, 256), np.int64)
        self._work = min(WORK_PER_POD * len(self._state.pods.movable), MAX_WORK)
        self._rounds = min(1 + URGENT_ROUNDS, MAX_FLOWS_REBUILT // size) if self._work else 0

    def accepts(self, start: Start) -> bool:
        """Whether the suggested nodes keep every rule as they are, and paths join them."""
        built = construct(self._state, *start, self._candidates) and not self._state.counters[STRANDED]
        return built and np.array_equal(self._state.positions.host, start.suggested)

    def run(self, *given: Start) -> Mapping:
        problem, state = self._problem, self._state
        starts = self._build([*given, *network_starts(problem, state.pods)]) or self._build(packing_starts(problem))
        if not starts:
            raise lacks_room(problem)
        best = starts[0]
        for turn in range(self._rounds if best.score > (0, 0) else 0):
            is_stuck = best.score[0] or self._pays(best)
            if turn and not is_stuck and not self._is_steep(best):
                break
            heat = RESCUE_HEAT if turn and is_stuck else HOT
            best = min(best, self._anneal(starts[turn % len(starts)], heat), key=lambda each: each.score)
        if self._rounds and self._pays(best):
            share = 1 / len(problem.workload.pods)  # A bill is spread over all pods, so one move changes little of it.
            best = min(best, self._anneal(best, RESCUE_HEAT * share, HOT * share), key=lambda each: each.score)
        if best.score[0] > 0:
            raise self._refusal(best)
        if not state.pinned:
            return problem.mapping(best.hosts)
        return pinned_mapping(problem, best.hosts, best.routes, self._arcs_of)

    def _arcs_of(self, route: int, forwards: bool) -> Route:
        routes = self._state.routes
        arcs: Route = routes.arcs.crossing[routes.first[route] : routes.first[route + 1]].tolist()
        return arcs if forwards else opposite(arcs)

    def _build(self, starts: Iterable[Start]) -> list[ScoredMapping]:
        """Build a mapping from each start, and return the ones that fit the nodes, best first."""
        built = [self._finish() for start in starts if construct(self._state, *start, self._candidates)]
        return sorted(built, key=lambda each: each.score)

    def _anneal(self, start: ScoredMapping, heat: float, cold: float = COLD) -> ScoredMapping:
        construct(self._state, *Start.at(start.hosts), self._candidates)
        anneal(self._state, self._work, heat, cold)
        return self._finish()

    def _is_steep(self, attempt: ScoredMapping) -> bool:
        """Whether the workload alone multiplies some link's cost many times over. Few do, and they set the peak."""
        growth = self._problem.growth
        return growth is not None and bool((growth.link * attempt.link_loads).max(initial=0) > STEEP)

    def _pays(self, attempt: ScoredMapping) -> bool:
        """Whether the workload loads a link whose cost is a price. A cheaper cut may be several dearer moves away."""
        growth, is_priced = self._problem.growth, self._problem.substrate.link_price > 0
        return growth is not None and bool((attempt.link_loads * (growth.link == 0))[is_priced].any())

    def _finish(self) -> ScoredMapping:
        state = self._state
        if state.pinned and (crossing := np.flatnonzero(state.positions.route != NO_ROUTE)).size:
            flows, first_of_bundle = self._bundles(crossing)
            for _ in range(2):
                reroute(state, flows, first_of_bundle)
        links = state.elements.load[: len(state.elements.arc_capacity)].reshape(-1, 2).copy()
        if not state.directed:
            links[:, 1] = links[:, 0]
        score = excess_of(state), float(state.elements.paid.sum())
        return ScoredMapping(score, state.positions.host.copy(), state.positions.route.copy(), links)

    def _bundles(self, flows: Ints) -> tuple[Ints, Ints]:
        state = self._state
        if len(flows) <= MAX_BUNDLES:
            return flows[np.argsort(-state.pods.bandwidth[flows], kind="stable")], np.arange(len(flows) + 1)
        anchors = np.sort(state.trees.anchor[state.positions.host[state.pods.ends[flows]]])
        pair = anchors[:, 0] * len(state.core.device) + anchors[:, 1]
        by_pair = np.argsort(pair, kind="stable")
        rank = np.arange(len(pair)) - np.searchsorted(pair[by_pair], pair[by_pair])
        bundle_size = -(-len(flows) // MAX_BUNDLES)
        return flows[by_pair], np.append(np.flatnonzero(rank % bundle_size == 0), len(flows))

    def _refusal(self, best: ScoredMapping) -> NoPlacement:
        state, nodes = self._state, self._problem.substrate.nodes
        ends = best.hosts[state.pods.ends]
        anchors = state.trees.anchor[ends]
        had_no_choice = not self._work and not (state.pinned and len(state.core.arc_link))
        for a, b in ends[(anchors[:, 0] != anchors[:, 1]) & (best.routes == NO_ROUTE)][:1]:
            return lacks_path(nodes[a], nodes[b], proven=had_no_choice)
        return lacks_bandwidth(self._problem, Loads(best.link_loads, self._problem.room.node), proven=had_no_choice)
