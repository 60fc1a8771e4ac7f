"""The LP of §4.2. The numbers in brackets are the paper's.

A *state* puts a pod and all its ancestors on nodes, and has the variable y(p₀, v₀, …, pᵢ, vᵢ). Constraints that
cannot bind are left out, and so are (6) and (7) where (8) and (9) at the root add up to them. `max_per_node` is
one more resource.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.model.ledger import flatten
from graphmap.model.routing import Rate
from graphmap.oracles.draft import DraftMapping
from graphmap.oracles.paths import SILENT, loads_along, rate_from
from graphmap.oracles.problem import Problem
from graphmap.oracles.program import Program, each, net_outflow
from graphmap.oracles.tree.candidates import Candidates
from graphmap.oracles.tree.rooting import NONE
from graphmap.oracles.tree.ways import Way, Ways


@dataclass(eq=False)
class TreeState:
    pod: int
    node: int
    above: TreeState | None
    way: Way
    """How the pod's flow gets here from its parent's node."""
    variable: int
    arc_variables: list[int]
    below: dict[int, list[TreeState]] = field(default_factory=dict)
    """The states of each child pod, given this state."""


class Relaxation(NamedTuple):
    problem: Problem
    candidates: Candidates
    roots: list[TreeState]
    values: Floats
    """Each variable's value. The array is empty if the LP has no solution."""
    value: float
    """The LP's optimum, which is infinite if the LP is infeasible."""

    @property
    def solved(self) -> bool:
        return len(self.values) > 0


class _Usage(NamedTuple):
    """What a state and those below it put on each element that could fill, as a share of its room."""

    terms: dict[int, list[tuple[int, float]]]
    most: dict[int, float]


def relax(problem: Problem, candidates: Candidates, *, conditional: bool = True) -> Relaxation:
    """Build and solve the LP. Without `conditional`, it is the weak LP that §4 begins with."""
    builder = _Builder(problem.folded(), candidates, conditional)
    values, bound, finished = builder.program.minimise()
    return Relaxation(
        problem, candidates, builder.roots, values if finished and values is not None else np.zeros(0), bound
    )


class _Builder:
    def __init__(self, problem: Problem, candidates: Candidates, conditional: bool) -> None:
        self.problem, self.candidates, self.program = problem, candidates, Program()
        self.ways = Ways(problem, candidates.start)
        kinds, tree = problem.kinds, candidates.tree
        self.node_costs = (kinds.demand @ problem.costs.node.T).tolist()
        self.arc_costs = problem.costs.arc.tolist()
        self._set_rooms()

        (root,) = tree.levels[0]
        self.roots = self._states(root, None)
        self.program.equal(each(state.variable for state in self.roots), 1)  # (5)
        children = defaultdict(list)
        for pod, parent in enumerate(tree.parent):
            children[parent].append(pod)
        states = list(self.roots)
        for state in states:
            for child in children[state.pod]:
                state.below[child] = below = self._states(child, state)
                self.program.equal([*each(option.variable for option in below), (state.variable, -1)], 0)  # (4)
                states += below

        usages: dict[TreeState, _Usage] = {}
        for state in reversed(states):
            usage = usages[state] = self._own_usage(state)
            for options in state.below.values():
                _add_one_of(usage, [usages.pop(option) for option in options])
            if conditional and state.below:
                self._limit(usage, state.variable)  # (8) and (9)
        if not (conditional and children[root]):
            total = _Usage(defaultdict(list), defaultdict(float))
            _add_one_of(total, list(usages.values()))
            self._limit(total, None)  # (6) and (7)

    def _set_rooms(self) -> None:
        """Find the room of each element that could fill: arcs, nodes' resources, and components' places on nodes."""
        problem, kinds = self.problem, self.problem.kinds
        movable = ~kinds.running[kinds.of_pod]
        places = kinds.max_per_node[:, None] - DraftMapping(problem).present
        wanted = np.bincount(kinds.component[kinds.of_pod], movable).repeat(places.shape[1])
        demand = np.tile(kinds.demand[kinds.of_pod].sum(axis=0), places.shape[1])
        most = np.concatenate([np.full_like(problem.room.arc, problem.workload.bandwidth.sum()), demand, wanted])
        room = np.concatenate([flatten(problem.room), places.ravel()])
        self.first_place = len(room) - places.size
        self.room = {int(element): float(room[element]) for element in np.flatnonzero((most > room) & (room > 0))}

    def _rate(self, pod: int) -> Rate:
        """The traffic between a pod and its parent, as the parent sees it."""
        tree = self.candidates.tree
        return SILENT if tree.flow[pod] == NONE else rate_from(self.problem.workload, tree.flow[pod], tree.parent[pod])

    def _cost(self, loads: dict[int, float]) -> float:
        return float(sum(self.arc_costs[arc] * load for arc, load in loads.items()))

    def _states(self, pod: int, above: TreeState | None) -> list[TreeState]:
        rate, kind, states = self._rate(pod), self.problem.kinds.of_pod[pod], []
        barred = self._rivals_nodes(pod, above)
        for node in self.candidates.nodes[pod].tolist():
            way = self.ways.between(above.node if above and any(rate) else node, node, rate)
            if way is None or node in barred:
                continue
            variable = self.program.variable(self.node_costs[kind][node] + self._cost(way.loads))  # (10)
            arcs = [self.program.variable(self._cost(loads_along([arc], rate))) for arc, _, _ in way.arcs]
            if arcs:
                balance = net_outflow(way.arcs, arcs)  # (3)
                balance[way.source].append((variable, -1))
                del balance[way.target]
                for terms in balance.values():
                    self.program.equal(terms, 0)
            states.append(TreeState(pod, node, above, way, variable, arcs))
        return states

    def _rivals_nodes(self, pod: int, above: TreeState | None) -> set[int]:
        """The nodes of the ancestors that the pod must be kept apart from. A pod that runs is held to no rule."""
        kinds, nodes = self.problem.kinds, set()
        rivals = kinds.apart[kinds.component[kinds.of_pod[pod]]]
        while above and rivals.any() and not kinds.running[kinds.of_pod[pod]]:
            if rivals[kinds.component[kinds.of_pod[above.pod]]]:
                nodes.add(above.node)
            above = above.above
        return nodes

    def _own_usage(self, state: TreeState) -> _Usage:
        kinds, rate = self.problem.kinds, self._rate(state.pod)
        kind, (nodes, resources) = kinds.of_pod[state.pod], self.problem.room.node.shape
        first = len(self.arc_costs) + state.node * resources
        loads = [(arc, state.variable, load) for arc, load in state.way.loads.items()]
        for (taken, _, _), variable in zip(state.way.arcs, state.arc_variables, strict=True):
            loads += [(arc, variable, load) for arc, load in loads_along([taken], rate).items()]
        loads += [(first + number, state.variable, amount) for number, amount in enumerate(kinds.demand[kind].tolist())]
        if not kinds.running[kind]:
            loads.append((self.first_place + int(kinds.component[kind]) * nodes + state.node, state.variable, 1.0))
        usage = _Usage(defaultdict(list), defaultdict(float))
        for element, variable, amount in loads:
            if amount and element in self.room:
                share = amount / self.room[element]
                usage.most[element] = max(usage.most[element], share)
                usage.terms[element].append((variable, share))
        return usage

    def _limit(self, usage: _Usage, given: int | None) -> None:
        for element, most in usage.most.items():
            if most > SLACK:
                terms = dict(usage.terms[element])
                if given is not None:
                    terms[given] = terms.get(given, 0.0) - 1
                self.program.at_most(terms.items(), 1 if given is None else 0)


def _add_one_of(usage: _Usage, options: list[_Usage]) -> None:
    """Add a pod's states, of which just one comes true."""
    most: dict[int, float] = {}
    for option in options:
        for element, terms in option.terms.items():
            usage.terms[element] += terms
            most[element] = max(most.get(element, 0.0), option.most[element])
    for element, share in most.items():
        usage.most[element] += share
