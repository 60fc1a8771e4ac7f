"""Branch and bound over the hubs' nodes, and then over the paths between them.

Costs are convex and start at zero, so parts of a workload cost at least as much together as they do apart.
That makes each hub's own bound, and each trunk's cheapest path, add up to a bound on the whole.
"""

import math
from collections.abc import Iterator
from functools import cache

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.mapping import Mapping
from graphmap.model.routing import ecmp_loads, joined
from graphmap.model.substrate import Routing
from graphmap.oracles.draft import UNPLACED, DraftMapping
from graphmap.oracles.paths import HOP, Route, cheapest_route, costs_along, distances, graph_of, has_choices, rate_from
from graphmap.oracles.problem import Problem
from graphmap.oracles.star.bounds import hub_bounds
from graphmap.oracles.star.flow import send_leaves
from graphmap.oracles.star.greedy import spread_leaves
from graphmap.oracles.star.shape import OVERHEAD, StarShape

TIE = 1 - 1e-9
"""A mapping must beat the best by more than rounding errors, or all its symmetric variants would be built."""

MAX_TRUNKS = 32
"""The most flows whose paths are enumerated; the recursion goes this deep."""


class Enumeration:
    def __init__(self, problem: Problem, shape: StarShape) -> None:
        self.problem, self.shape = problem, shape
        self.start = DraftMapping(problem)
        self.bounds = [hub_bounds(self.start, hub, shape.batches) for hub in shape.hubs]
        self.distances = cache(
            lambda node, rate: distances(problem.substrate, costs_along(problem.costs.link, rate), node)
        )
        self.best: DraftMapping | None = None
        self.cutoff = math.inf
        self.work, self.cut_short = 0.0, False
        self.doubt = shape.doubt
        self.unsettled: list[tuple[float, list[int]]] = []
        """Placements of the hubs for which other paths might do better, with their bounds."""

    def run(self) -> Mapping | None:
        self._place_hubs(self.start, 0, self.start.cost())
        # Paths come second: there can be so many that the work runs out.
        for bound, hosts in sorted(self.unsettled):
            if bound >= self.cutoff or not self._spend(OVERHEAD):
                break
            draft = self.start.copy()
            for hub, node in zip(self.shape.hubs, hosts, strict=True):
                draft.put(hub, node)
            self._choose_paths(draft, 0, bound)
        return self.best.mapping() if self.best else None

    def _spend(self, work: float) -> bool:
        self.cut_short = self.work > self.shape.limit
        self.work += work
        if self.cut_short:
            self.doubt = self.doubt or "the enumeration reached its limit of work, and local search went on from there"
        return not self.cut_short

    def _place_hubs(self, draft: DraftMapping, depth: int, floor: float) -> None:
        hubs, workload = self.shape.hubs, self.problem.workload
        if depth == len(hubs):
            self._try_hubs(draft)
            return
        floors = np.where(draft.slots(hubs[depth]) > 0, floor + self.bounds[depth], np.inf)
        for flow in self.shape.trunks[(workload.flows[self.shape.trunks] == hubs[depth]).any(axis=1)]:
            peer = workload.flows[flow].sum() - hubs[depth]
            if (host := int(draft.hosts[peer])) != UNPLACED:
                floors += self.distances(host, rate_from(workload, flow, peer))[: len(floors)]
        later = sum(bounds.min() for bounds in self.bounds[depth + 1 :])
        for node in np.argsort(floors, kind="stable").tolist():
            if floors[node] + later >= self.cutoff:
                break
            if not self._spend(self.shape.step if depth + 1 == len(hubs) else OVERHEAD / 4):
                break
            deeper = draft.copy()
            deeper.put(hubs[depth], node)
            self._place_hubs(deeper, depth + 1, floors[node])

    def _try_hubs(self, draft: DraftMapping) -> None:
        trunks = self.shape.trunks
        if len(trunks) and has_choices(self.problem.substrate):
            self._note_choices(draft)
        if not len(trunks) or self._route_trunks(draft):
            self._finish(draft)

    def _note_choices(self, draft: DraftMapping) -> None:
        trunks, alone = self.shape.trunks.tolist(), draft.copy()
        if len(trunks) > MAX_TRUNKS:
            self.doubt = self.doubt or f"the paths of {len(trunks)} flows are too many to enumerate"
        elif not self.doubt and self._add_leaves(alone):
            bound = alone.cost() + sum(self._least(draft, flow) for flow in trunks)
            self.unsettled.append((bound, draft.hosts[self.shape.hubs].tolist()))

    def _route_trunks(self, draft: DraftMapping) -> bool:
        """Route the flows between hubs by ECMP, or one by one on their cheapest paths. False if one has no path."""
        substrate, workload, trunks = self.problem.substrate, self.problem.workload, self.shape.trunks
        ends, bandwidth = draft.hosts[workload.flows[trunks]], workload.bandwidth[trunks]
        if substrate.routing is Routing.ECMP:
            draft.load[: draft.arc_count] += ecmp_loads(substrate, ends, workload.rates[trunks]).ravel()
            return bool(joined(substrate, ends[:, 0], ends[:, 1]).all())
        for trunk in np.argsort(-bandwidth, kind="stable"):
            route = cheapest_route(
                substrate, draft.arc_rises(rate_from(workload, trunks[trunk])), *ends[trunk].tolist()
            )
            if route is None:
                return False
            draft.carry(int(trunks[trunk]), route)
        return True

    def _add_leaves(self, draft: DraftMapping) -> bool:
        substrate = self.problem.substrate
        steered = substrate.routing is Routing.PINNED or substrate.topology.is_forest
        for batch in self.shape.batches:
            cost, place = draft.cost(), send_leaves if steered and any(batch.rate) else spread_leaves
            if cost >= self.cutoff or not place(draft, batch, self.cutoff - cost):
                return False
        return True

    def _finish(self, draft: DraftMapping) -> None:
        if self._add_leaves(draft) and (cost := draft.cost()) < self.cutoff:
            self.best, self.cutoff = draft, cost * TIE

    def _least(self, draft: DraftMapping, flow: int) -> float:
        a, b = draft.hosts[self.problem.workload.flows[flow]].tolist()
        return float(self.distances(a, rate_from(self.problem.workload, flow))[b])

    def _choose_paths(self, draft: DraftMapping, depth: int, bound: float) -> None:
        if depth == len(self.shape.trunks):
            if self._spend(self.shape.step):
                self._finish(draft)
            return
        flow, workload = int(self.shape.trunks[depth]), self.problem.workload
        rises, bound = draft.arc_rises(rate_from(workload, flow)), bound - self._least(draft, flow)
        source, target = draft.hosts[workload.flows[flow]].tolist()
        for route in self._routes(rises + HOP, source, target, bound):
            deeper = draft.copy()
            deeper.carry(flow, route)
            self._choose_paths(deeper, depth + 1, bound + rises[route].sum())

    def _routes(self, costs: Floats, source: int, target: int, bound: float) -> Iterator[Route]:
        """Every simple path that could still beat the best mapping, the promising ones first."""
        graph = graph_of(self.problem.substrate)
        ahead = distances(self.problem.substrate, costs.reshape(-1, 2)[:, ::-1].ravel(), target)
        stack: list[tuple[float, list[int], Route]] = [(0.0, [source], [])]
        while stack:
            cost, devices, route = stack.pop()
            here = devices[-1]
            if bound + cost + ahead[here] >= self.cutoff:
                continue
            if not self._spend(OVERHEAD / 4):
                return
            if here == target:
                yield route
            elif here == source or graph.transit[here]:
                entries = slice(graph.first_arc[here], graph.first_arc[here + 1])
                arcs, heads = graph.label[entries], graph.head[entries]
                for way in np.argsort(-costs[arcs] - ahead[heads], kind="stable"):
                    if heads[way] not in devices:
                        stack.append((cost + costs[arcs[way]], [*devices, int(heads[way])], [*route, int(arcs[way])]))
