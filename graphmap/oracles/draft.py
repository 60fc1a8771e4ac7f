"""A mapping under construction: where its pods are so far, what they load, and what still fits beside them."""

from __future__ import annotations

import copy

import numpy as np

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.compiled import inner, kernel
from graphmap.model.mapping import Mapping
from graphmap.model.routing import Rate, on_path
from graphmap.model.substrate import Routing
from graphmap.model.workload import BACK, BOTH, FORTH, Workload
from graphmap.oracles.paths import Route, named, rate_from
from graphmap.oracles.prices import Prices, price, prices_of
from graphmap.oracles.problem import Problem

UNPLACED = -1


class DraftMapping:
    """A partial mapping and its loads. A new draft holds the pods that already run."""

    def __init__(self, problem: Problem) -> None:
        kinds, substrate = problem.kinds, problem.substrate
        self.problem = problem
        self.prices = prices_of(problem)
        self.arc_count = substrate.arc_capacity.size
        self.load = np.zeros_like(self.prices.cost)
        self.hosts = np.full(len(kinds.of_pod), UNPLACED)
        self.present = np.zeros((len(kinds.max_per_node), len(substrate.nodes)), np.int64)
        self.routes: dict[int, Route] = {}
        """Each flow's arcs, from its first pod to its second."""
        for pod in np.flatnonzero(kinds.running[kinds.of_pod]).tolist():
            self.put(pod, int(kinds.allowed[kinds.of_pod[pod]].argmax()))

    def copy(self) -> DraftMapping:
        copied = copy.copy(self)
        copied.load, copied.hosts, copied.present = self.load.copy(), self.hosts.copy(), self.present.copy()
        copied.routes = dict(self.routes)
        return copied

    @property
    def node_load(self) -> Floats:
        return self.load[self.arc_count :].reshape(self.problem.room.node.shape)

    def put(self, pod: int, node: int) -> None:
        kinds = self.problem.kinds
        kind = kinds.of_pod[pod]
        self.hosts[pod] = node
        self.node_load[node] += kinds.demand[kind]
        self.present[kinds.component[kind], node] += 1

    def carry(self, flow: int, route: Route) -> None:
        self.routes[flow] = route
        self.charge(route, rate_from(self.problem.workload, flow))

    def charge(self, route: Route, rate: Rate) -> None:
        for arc in route:
            self.load[arc] += rate[BOTH] + rate[FORTH]
            self.load[arc ^ 1] += rate[BOTH] + rate[BACK]

    def slots(self, pod: int, beside: int | None = None) -> Ints:
        """How many more pods like this one each node could take; with `beside`, if that pod were on it too."""
        kinds = self.problem.kinds
        kind, load, present = kinds.of_pod[pod], self.node_load, self.present
        if beside is not None:
            load, present = load + kinds.demand[kinds.of_pod[beside]], present.copy()
            present[kinds.component[kinds.of_pod[beside]]] += 1
        component = kinds.component[kind]
        slots = (kinds.max_per_node[component] - present[component]) * kinds.allowed[kind]
        for rival in np.flatnonzero(kinds.apart[component]):
            slots[present[rival] > 0] = 0
        free = self.prices.room[self.arc_count :].reshape(load.shape) - load
        for resource in np.flatnonzero(kinds.demand[kind]):
            slots = np.minimum(slots, free[:, resource] / kinds.demand[kind, resource])
        counts: Ints = np.maximum(slots, 0).astype(np.int64)
        return counts

    def options(self, pod: int) -> Ints:
        """The nodes that the pod could be on, given the others that are placed."""
        return np.flatnonzero(self.slots(pod)) if self.hosts[pod] == UNPLACED else self.hosts[[pod]]

    def cost(self) -> float:
        """The cost of the draft's loads, which is infinite if one is past its room."""
        return _total(self.prices, self.load)

    def arc_rises(self, rate: Rate) -> Floats:
        """What one more flow would cost if it took each arc; infinite where it does not fit."""
        return _arc_rises(self.prices, self.load[: self.arc_count], rate)

    def mapping(self) -> Mapping:
        substrate, flows = self.problem.substrate, self.problem.workload.flows
        if substrate.routing is not Routing.PINNED:
            return self.problem.mapping(self.hosts)
        sources = self.hosts[flows[:, 0]].tolist()
        paths = {flow: named(substrate, sources[flow], route) for flow, route in self.routes.items() if route}
        return self.problem.mapping(self.hosts, paths)


def interchangeable(problem: Problem) -> Ints:
    """By pod: a number that pods share if no rule, request or node tells them apart, whatever their components."""
    kinds = problem.kinds
    size = np.bincount(kinds.component[kinds.of_pod])
    ruled = kinds.apart.any(axis=1) | (kinds.max_per_node < size)
    rules = np.where(ruled[kinds.component], kinds.component, -1).tolist()
    keys = zip(rules, map(bytes, kinds.demand), map(bytes, kinds.allowed), strict=True)
    numbers: dict[object, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.int64)[kinds.of_pod]


def traffic_matrix(workload: Workload, each_way: Floats) -> Floats:
    """By sender and receiver: the values that are given by flow and direction."""
    matrix = np.zeros((len(workload.pods),) * 2)
    matrix[*workload.flows.T], matrix[*workload.flows.T[::-1]] = each_way.T
    return matrix


def most_pods(problem: Problem) -> Ints:
    """For each node, an upper bound on the number of pods that a valid mapping puts there."""
    kinds = problem.kinds
    most: Ints = np.minimum(problem.slots, np.bincount(kinds.of_pod)[:, None]).sum(axis=0)
    for resource, smallest_first in enumerate(np.sort(kinds.demand[kinds.of_pod].T)):
        fitting = np.searchsorted(smallest_first.cumsum(), problem.room.node[:, resource] * SLACK, side="right")
        most = np.minimum(most, fitting)
    return most


@inner
def rise(prices: Prices, element: int, load: float, more: float) -> float:
    """What `more` on top of `load` costs; infinite if it does not fit."""
    if more == 0:
        return 0.0
    if load + more > prices.room[element]:
        return np.inf
    if prices.growth[element] == 0:
        return float(prices.cost[element] * more)
    return max(price(prices, element, load + more) - (price(prices, element, load) if load else 0.0), 0.0)


@inner
def flow_rise(prices: Prices, load: Floats, arc: int, amounts: tuple[float, float], before: int) -> float:
    """What one more flow costs after `before` like it. `amounts` are its loads on the arc and on the opposite one."""
    forth, back = amounts
    along = rise(prices, arc, load[arc] + before * forth, forth)
    return along + rise(prices, arc ^ 1, load[arc ^ 1] + before * back, back)


@inner
def pod_rise(prices: Prices, load: Floats, first: int, demand: Floats, before: int) -> float:
    """What one more pod costs after `before` like it, on the node whose resources start at element `first`."""
    total = 0.0
    for resource in range(len(demand)):
        element, amount = first + resource, demand[resource]
        total += rise(prices, element, load[element] + before * amount, amount)
    return total


@kernel
def _total(prices: Prices, load: Floats) -> float:
    total = 0.0
    for element in range(len(load)):
        total += rise(prices, element, 0.0, load[element])
    return total


@kernel
def _arc_rises(prices: Prices, load: Floats, rate: Rate) -> Floats:
    rises = np.empty(len(load))
    for arc in range(len(load)):
        is_alike = arc % 2 == 1 and rate[FORTH] == rate[BACK]
        rises[arc] = rises[arc - 1] if is_alike else flow_rise(prices, load, arc, on_path(rate), 0)
    return rises
