"""The steps of one search, and how much effort each gets."""

from itertools import chain

import numpy as np

from graphmap.errors import NoPlacement
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.anneal import anneal, reroute
from graphmap.oracles.search.construct import construct
from graphmap.oracles.search.result import mapping_of
from graphmap.oracles.search.starts import Start, network_starts, packing_starts
from graphmap.oracles.search.state import NO_ROUTE, STRANDED, new_state
from graphmap.oracles.search.trial import excess_of
from graphmap.oracles.shortage import lacks_bandwidth, lacks_path, lacks_room

WORK_PER_POD = 30_000
MAX_WORK = 4_000_000
HOT, COLD = 0.02, 0.0005
ROUNDS = 1

MAX_BUNDLES = 4096
"""Past this many flows, runs of them share a path. That bounds the routing work and the stored placement."""

Score = tuple[float, float]
"""Excess, then cost."""


class Search:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.state = new_state(problem)
        self.candidates = np.zeros(int(np.clip(MAX_WORK / 20 / (len(problem.workload.flows) + len(problem.workload.pods)), 2, 256)), np.int64)
        self.best: tuple[Score, np.ndarray, np.ndarray, np.ndarray] | None = None

    def accepts(self, start: Start) -> bool:
        """Whether the suggested nodes keep every rule as they are, and paths join them."""
        built = construct(self.state, *start, self.candidates) and not self.state.counters[STRANDED]
        return built and np.array_equal(self.state.layout.host, start.suggested)

    def run(self, *given: Start) -> Mapping:
        state = self.state
        ranked = self._rank(chain(given, network_starts(self.problem, state.pods)))
        ranked = ranked or self._rank(packing_starts(self.problem))
        if not ranked:
            raise lacks_room(self.problem)
        work = min(WORK_PER_POD * len(state.pods.movable), MAX_WORK)
        for turn in range(ROUNDS if work else 0):
            construct(state, *ranked[turn % len(ranked)], self.candidates)
            anneal(state, work // ROUNDS, HOT, COLD)
            self._record()
        assert self.best
        (excess, _), state.layout.host[:], state.layout.route[:], load = self.best
        if excess > 0:
            raise self._refusal(load)
        return mapping_of(self.problem, state)

    def _rank(self, starts) -> list[Start]:
        built = []
        for start in starts:
            if construct(self.state, *start, self.candidates):
                built.append((self._record(), Start(start.order, self.state.layout.host.copy())))
        return [start for _, start in sorted(built, key=lambda pair: pair[0])]

    def _record(self) -> Score:
        state = self.state
        if state.pinned:
            self._reroute()
        score = float(excess_of(state)), float(state.books.paid.sum())
        if self.best is None or score < self.best[0]:
            self.best = score, state.layout.host.copy(), state.layout.route.copy(), state.books.load.copy()
        return score

    def _reroute(self) -> None:
        state = self.state
        crossing = np.flatnonzero(state.layout.route != NO_ROUTE)
        if not len(crossing):
            return
        if len(crossing) <= MAX_BUNDLES:
            flows = crossing[np.argsort(-state.pods.bandwidth[crossing], kind="stable")]
            first_of_bundle = np.arange(len(flows) + 1)
        else:
            anchors = np.sort(state.trees.anchor[state.layout.host[state.pods.ends[crossing]]])
            pair = anchors @ np.array([len(state.core.device), 1])
            by_pair = np.argsort(pair, kind="stable")
            flows, pair = crossing[by_pair], pair[by_pair]
            rank = np.arange(len(pair)) - np.searchsorted(pair, pair)
            first_of_bundle = np.append(np.flatnonzero(rank % -(-len(flows) // MAX_BUNDLES) == 0), len(flows))
        for _ in range(2):
            reroute(state, flows, first_of_bundle)

    def _refusal(self, load: np.ndarray) -> NoPlacement:
        state, substrate = self.state, self.problem.substrate
        ends = state.layout.host[state.pods.ends]
        anchors = state.trees.anchor[ends]
        proven = not len(state.pods.movable) and not (state.pinned and len(state.core.arc_link))
        for a, b in ends[(anchors[:, 0] != anchors[:, 1]) & (state.layout.route == NO_ROUTE)][:1]:
            return lacks_path(substrate.nodes[a], substrate.nodes[b], proven)
        links = load[: len(substrate.link_capacity)]
        return lacks_bandwidth(self.problem, Loads(links, self.problem.room.node), proven)
