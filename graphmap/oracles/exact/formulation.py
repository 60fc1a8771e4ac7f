"""The mixed-integer program.

Only *where* a pod is, and under Pinned routing which core arcs a flow takes, are integers. Outside the core,
a flow loads a link when just one of its ends is below it. Inside, it has a variable for each pair of anchors.

As §4 warns, that alone is a weak relaxation: it spreads all pods alike over all nodes and sees no traffic. So,
in the spirit of (9), it also says that *given* a pod below a device, only so many of its peers fit there too.
"""

from collections import defaultdict
from itertools import combinations, product

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.model.mapping import Mapping
from graphmap.model.routing import forced_arcs
from graphmap.model.substrate import Routing
from graphmap.model.topology import UNREACHABLE
from graphmap.model.workload import BOTH, FORTH
from graphmap.oracles.draft import UNPLACED, DraftMapping, interchangeable, most_pods, traffic_matrix
from graphmap.oracles.paths import core_arcs, flow_on, follow, loads_along, rate_from, split_loads, widest
from graphmap.oracles.problem import Problem
from graphmap.oracles.program import Program, each, net_outflow

Terms = list[tuple[int, float]]


def size_of(problem: Problem) -> int:
    """About how many variables the problem's program has."""
    substrate, (trees, core) = problem.substrate, problem.substrate.topology
    nodes = np.flatnonzero(problem.slots.any(axis=0))
    devices = len(nodes) + min(len(substrate.devices) - len(substrate.nodes), int(trees.depth[nodes].sum()))
    crossing = len(np.unique(trees.anchor[nodes])) ** 2 + len(core.arc_link) * (substrate.routing is Routing.PINNED)
    return 1 + len(problem.workload.pods) * devices + len(problem.workload.flows) * (2 * devices + crossing)


class Formulation:
    def __init__(self, problem: Problem) -> None:
        problem = problem.folded()
        self.problem, self.program, self.draft = problem, Program(), DraftMapping(problem)
        self.demand = problem.kinds.demand[problem.kinds.of_pod]
        self.on_arc: dict[int, Terms] = defaultdict(list)
        self.on_node = [self._place(pod) for pod in range(len(self.demand))]
        self._keep_rules()
        self._order_interchangeable_peers()
        self.below = [self._sum_upwards(variables) for variables in self.on_node]
        """By pod and device: the variable for the pod being at the device, or in what hangs from it."""
        self.beside: dict[tuple[int, int], list[tuple[int, Terms]]] = defaultdict(list)
        """By pod and device: each peer, and the terms for both being below the device."""
        self.arcs = [self._connect(flow) for flow in range(len(problem.workload.flows))]
        self._limit_company()
        for arc, terms in self.on_arc.items():
            self._limit(terms, problem.room.arc[arc])

    def mapping(self, values: Floats) -> Mapping:
        substrate, draft = self.problem.substrate, self.draft.copy()
        for pod, variables in enumerate(self.on_node):
            if draft.hosts[pod] == UNPLACED:
                draft.put(pod, next(node for node, variable in variables.items() if values[variable]))
        for flow, ends in enumerate(draft.hosts[self.problem.workload.flows].tolist()):
            if substrate.routing is Routing.PINNED:
                up, enter, leave, down = forced_arcs(substrate, *ends)
                taken = flow_on(substrate, core_arcs(substrate), values[self.arcs[flow]])
                draft.carry(flow, up + follow(substrate, taken, enter, leave, widest) + down)
        return draft.mapping()

    def _place(self, pod: int) -> dict[int, int]:
        costs = self.problem.costs.node @ self.demand[pod]
        variables = {
            node: self.program.variable(costs[node], integer=True) for node in self.draft.options(pod).tolist()
        }
        self.program.equal(each(variables.values()), 1)
        return variables

    def _keep_rules(self) -> None:
        kinds = self.problem.kinds
        component = kinds.component[kinds.of_pod]
        for node in sorted({node for variables in self.on_node for node in variables}):
            here = {pod: variables[node] for pod, variables in enumerate(self.on_node) if node in variables}
            for amounts, room in zip(self.demand.T, self.problem.room.node[node], strict=True):
                self._limit([(variable, amounts[pod]) for pod, variable in here.items()], room)
            new = {pod: variable for pod, variable in here.items() if self.draft.hosts[pod] == UNPLACED}
            for number in np.unique(component[list(new)]):
                places = kinds.max_per_node[number] - self.draft.present[number, node]
                self._limit(each(variable for pod, variable in new.items() if component[pod] == number), places)
            for a, b in combinations(new, 2):
                if kinds.apart[component[a], component[b]]:
                    self.program.at_most(each([new[a], new[b]]), 1)

    def _order_interchangeable_peers(self) -> None:
        """Make peers that could swap places, as in a clique, take their nodes in order, so one order is searched."""
        workload, alike, ordered = self.problem.workload, interchangeable(self.problem), set()
        parts = workload.rates[:, [BOTH, BOTH]], workload.rates[:, FORTH:]
        traffic = np.array([traffic_matrix(workload, part) for part in parts])
        for a, b in workload.flows.tolist():
            swapped = np.arange(len(alike))
            swapped[[a, b]] = b, a
            if a not in ordered and alike[a] == alike[b] and np.array_equal(traffic[:, swapped][..., swapped], traffic):
                ordered.add(a)
                first, second = (self.on_node[pod].items() for pod in (a, b))
                self.program.at_most([*((x, node) for node, x in first), *((x, -node) for node, x in second)], 0)

    def _limit(self, terms: Terms, room: float) -> None:
        """Limit a sum of non-negative loads to the room, scaled so that the solver's tolerance is a share of it."""
        if sum(amount for _, amount in terms) > room * SLACK:
            fitting = [(variable, amount / room) for variable, amount in terms if 0 < amount <= room * SLACK]
            self.program.at_most(fitting, 1)
            self.program.at_most(each(variable for variable, amount in terms if amount > room * SLACK), 0)

    def _sum_upwards(self, on_node: dict[int, int]) -> dict[int, int]:
        trees, below = self.problem.substrate.topology.trees, {}
        parts = defaultdict(list, {node: [variable] for node, variable in on_node.items()})
        for device in trees.upward.tolist():
            if device in parts:
                below[device] = parts[device][0] if len(parts[device]) == 1 else self.program.variable()
                if len(parts[device]) > 1:
                    self.program.equal([*each(parts[device]), (below[device], -1)], 0)
                parts[int(trees.parent[device])].append(below[device])
        return below

    def _load(self, loads: dict[int, float], *, integer: bool = False) -> int:
        """A variable that puts these loads on the arcs."""
        costs = self.problem.costs.arc
        variable = self.program.variable(sum(costs[arc] * load for arc, load in loads.items()), integer=integer)
        for arc, load in loads.items():
            self.on_arc[arc].append((variable, load))
        return variable

    def _along(self, flow: int, arc: int, *, integer: bool = False) -> int:
        """A variable for the flow taking the arc, on the way from its first pod to its second."""
        return self._load(loads_along([arc], rate_from(self.problem.workload, flow)), integer=integer)

    def _connect(self, flow: int) -> list[int]:
        """Add the constraints that charge a flow to its links, and return the variables of its core arcs."""
        trees, (a, b) = self.problem.substrate.topology.trees, self.problem.workload.flows[flow].tolist()
        for device in sorted(self.below[a].keys() | self.below[b].keys()):
            if (link := int(trees.uplink[device])) < 0:
                continue
            up = 2 * link + int(device > trees.parent[device])
            if device in self.below[a] and device in self.below[b]:
                only_a, only_b = self._along(flow, up), self._along(flow, up ^ 1)
                both = [(self.below[a][device], 1.0), (only_a, -1.0)]
                self.program.equal([*both, (self.below[b][device], -1), (only_b, 1)], 0)
                self.beside[a, device].append((b, both))
                self.beside[b, device].append((a, [(self.below[b][device], 1.0), (only_b, -1.0)]))
            else:
                pod, arc = (a, up) if device in self.below[a] else (b, up ^ 1)
                self.program.equal([(self.below[pod][device], 1), (self._along(flow, arc), -1)], 0)
        return self._cross(flow, a, b)

    def _cross(self, flow: int, a: int, b: int) -> list[int]:
        substrate, (trees, core) = self.problem.substrate, self.problem.substrate.topology
        pinned, rate = substrate.routing is Routing.PINNED, rate_from(self.problem.workload, flow)
        sources, targets = ([device for device in self.below[pod] if trees.parent[device] < 0] for pod in (a, b))
        leaving, arriving, hops = defaultdict(list), defaultdict(list), []
        for source, target in product(sources, targets):
            if (distance := int(core.hops[trees.anchor[source], trees.anchor[target]])) != UNREACHABLE:
                pair = self._load({} if pinned else split_loads(substrate, source, target, rate) or {})
                leaving[source].append(pair)
                arriving[target].append(pair)
                hops.append((pair, float(distance)))
                for pod, peer in ((a, b), (b, a)) if source == target else ():
                    self.beside[pod, source].append((peer, [(pair, 1.0)]))
        for pod, anchors, pairs in ((a, sources, leaving), (b, targets, arriving)):
            for anchor in anchors:
                self.program.equal([*each(pairs[anchor]), (self.below[pod][anchor], -1)], 0)
        if not pinned:
            return []
        arcs = self._steer(flow, a, b)
        self.program.at_most([*hops, *each(arcs, -1)], 0)  # Or flows in opposite directions would cancel.
        return arcs

    def _steer(self, flow: int, a: int, b: int) -> list[int]:
        substrate = self.problem.substrate
        arcs = [self._along(flow, arc, integer=True) for arc, _, _ in core_arcs(substrate)]
        for device, terms in net_outflow(core_arcs(substrate), arcs).items():
            starts, ends = ([self.below[pod][device]] if device in self.below[pod] else [] for pod in (a, b))
            self.program.equal([*terms, *each(starts, -1), *each(ends)], 0)
            if not substrate.transit[device]:
                self.program.at_most([*(term for term in terms if term[1] > 0), *each(starts, -1)], 0)
        return arcs

    def _limit_company(self) -> None:
        trees, nodes = self.problem.substrate.topology.trees, len(self.problem.substrate.nodes)
        # Counting pods is one more resource, which knows that half a pod fits nowhere.
        demand = np.column_stack([self.demand, np.ones(len(self.demand))])
        room = np.zeros((len(trees.parent) + 1, demand.shape[1]))
        room[:nodes] = np.column_stack([self.problem.room.node, most_pods(self.problem)])
        for device in trees.upward:
            room[trees.parent[device]] += room[device]
        for (pod, device), peers in self.beside.items():
            for amounts, space in zip(demand.T, room[device], strict=True):
                if amounts[pod] + sum(amounts[peer] for peer, _ in peers) > space * SLACK > 0:
                    terms = defaultdict(float, {self.below[pod][device]: amounts[pod] / space - 1})
                    for peer, both in peers:
                        for variable, sign in both:
                            terms[variable] += sign * amounts[peer] / space
                    self.program.at_most(terms.items(), 0)
