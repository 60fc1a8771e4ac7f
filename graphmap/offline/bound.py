"""A lower bound on the optimum that holds whichever oracle makes the plan.

The bound is the configuration LP of a relaxation that can be priced exactly. The substrate becomes the tree of its
decomposition, whose links are cuts: all traffic across a cut loads it, under any routing. There, `star` is exact.
Any other workload becomes a number of like pods, each as small as its smallest, of which any k exchange with the
rest only the least that any k of the real ones send or receive. The dynamic program of §5 is exact for that.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.errors import NoPlacement
from graphmap.model.ledger import unflatten
from graphmap.model.loads import Loads, demand_matrix
from graphmap.offline.configuration import ConfigurationLP, Priced, Verdict
from graphmap.offline.cuts import least_cuts
from graphmap.offline.schedule import Column, Schedule
from graphmap.online.place import Arrival
from graphmap.oracles import star
from graphmap.oracles.clique.decomposition import MAX_SWITCHES, decomposition_of
from graphmap.oracles.counts import best_counts
from graphmap.oracles.draft import most_pods
from graphmap.oracles.problem import Guarantee, Problem
from graphmap.oracles.registry import solve

CLOSE = 1.005
"""Two congestions within this ratio are not worth telling apart."""

HALVINGS = 8
MAX_ROUNDS = 40
PRICINGS = 1500
"""The most pricing problems that are solved for one guess, on a small substrate."""

STAR_WORK = 2e7


def lower_bound(schedule: Schedule, arrivals: Sequence[Arrival]) -> float:
    """A lower bound on the peak of any plan for the workloads that the schedule places."""
    bound, peak, substrate = _counting_bound(schedule, arrivals), schedule.peak(), schedule.timeline.substrate
    if peak <= bound * CLOSE or substrate.topology.core.transit.sum() > MAX_SWITCHES:
        return bound
    relaxation = _Relaxation(schedule, arrivals)
    own_peaks = {
        index: (column.amounts * schedule.timeline.weight[column.elements]).max(initial=0)
        for index, column in enumerate(schedule.columns)
        if column
    }
    for index in sorted(own_peaks, key=lambda index: -own_peaks[index]):
        if own_peaks[index] > bound * CLOSE and relaxation.rules_out_one(index, bound * CLOSE):
            bound = _bisect(partial(relaxation.rules_out_one, index), bound, peak)
    return _bisect(relaxation.rules_out_all, bound, peak)


def _bisect(rules_out: Callable[[float], bool], low: float, high: float) -> float:
    for _ in range(HALVINGS):
        if high > low * CLOSE:
            guess = (low + high) / 2
            low, high = (guess, high) if rules_out(guess) else (low, guess)
    return low


def _counting_bound(schedule: Schedule, arrivals: Sequence[Arrival]) -> float:
    """The larger of the background's peak and the nodes' congestion if each resource were spread evenly."""
    timeline, substrate = schedule.timeline, schedule.timeline.substrate
    shape, arcs = substrate.node_capacity.shape, substrate.arc_capacity.size
    weight = timeline.weight[arcs:].reshape(shape)
    capacity = np.divide(1, weight, out=np.zeros(shape), where=weight > 0).sum(axis=0)
    used = (timeline.background[:, arcs:].reshape(len(timeline.background), *shape) * (weight > 0)).sum(axis=1)
    for index, span in schedule.spans().items():
        workload = arrivals[index].workload
        used[span] += demand_matrix(substrate, workload)[[pod.node is None for pod in workload.pods]].sum(axis=0)
    even = used[:, capacity > 0] / capacity[capacity > 0]
    return float(max(even.max(initial=0), (timeline.background * timeline.weight).max(initial=0)))


class _Relaxation:
    def __init__(self, schedule: Schedule, arrivals: Sequence[Arrival]) -> None:
        substrate = schedule.timeline.substrate
        self._schedule, self._arrivals = schedule, arrivals
        self._decomposition = decomposition_of(substrate, np.ones(len(substrate.link_capacity), bool))
        self._tree = self._decomposition.tree
        self._cuts = cache(lambda index: least_cuts(arrivals[index].workload))
        self._pool: list[list[Column]] = [[] for _ in arrivals]

    def rules_out_one(self, index: int, guess: float) -> bool:
        """Whether the workload cannot keep to the guess even with only the background beside it."""
        timeline = self._schedule.timeline
        room = self._over_cuts(timeline.room(guess, timeline.spans[index])).min(axis=0)
        return self._price(index, np.zeros_like(room), room).least == math.inf

    def rules_out_all(self, guess: float) -> bool:
        schedule = self._schedule
        room = self._over_cuts(schedule.timeline.room(guess))
        lp = ConfigurationLP(room, schedule.busiest_epochs(), schedule.spans(), self._pool)
        pricings = PRICINGS / (1 + len(self._tree.nodes) // 250)
        for _ in range(min(MAX_ROUNDS, math.ceil(pricings / max(lp.workloads, 1)))):
            if (verdict := lp.generate(self._price)) is not Verdict.OPEN:
                break
        return verdict is Verdict.INFEASIBLE

    def _over_cuts(self, room: Floats) -> Floats:
        arcs = self._decomposition.substrate.arc_capacity.size
        on_tree = np.array([np.append(self._decomposition.over_cuts(row[:arcs]), row[arcs:]) for row in room])
        return self._schedule.timeline.folded(on_tree, self._tree)

    def _price(self, index: int, costs: Floats, room: Floats) -> Priced:
        tree = self._tree
        problem = Problem(tree, self._arrivals[index].workload, unflatten(tree, costs), unflatten(tree, room))
        if not problem.workload.pods:
            return Priced(Column.of(Loads.zero(tree)), 0.0)
        if not star.objection(problem) and star.is_exact(problem) and star.work(problem) <= STAR_WORK:
            try:
                solution = solve(problem, "star")
            except NoPlacement as refusal:
                return Priced(None, math.inf if refusal.proven else 0.0)
            return Priced(
                Column.of(problem.loads(solution.mapping)), solution.cost * (solution.guarantee is Guarantee.EXACT)
            )
        demand, cut = problem.kinds.demand.min(axis=0), self._cuts(index)
        counts = best_counts(problem, most_pods(problem), demand, cut)
        if counts is None:
            return Priced(None, math.inf)
        loads = Loads(np.column_stack([cut[self._below_links(counts)]] * 2), np.outer(counts, demand))
        return Priced(Column.of(loads), problem.cost(loads))

    def _below_links(self, counts: Ints) -> Ints:
        trees = self._tree.topology.trees
        below = np.zeros(len(self._tree.link_capacity), np.int64)
        devices = np.repeat(np.arange(len(counts)), counts)
        while len(devices := devices[trees.parent[devices] >= 0]):
            np.add.at(below, trees.uplink[devices], 1)
            devices = trees.parent[devices]
        return below
