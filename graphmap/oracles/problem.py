"""SingleMap (§1.1): what every oracle is asked, and what it answers."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats, Ints
from graphmap.model.loads import Loads, demand_matrix, loads_of
from graphmap.model.mapping import Mapping, Path
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload

MAX_EXPONENT = 30.0
"""Past this, an exponential cost goes on along its tangent: still rising, and never overflowing."""


class Guarantee(StrEnum):
    EXACT = "exact"
    """No valid mapping costs less."""
    BOUNDED = "bounded"
    """Within a proven factor of the least cost; the note says which, and under what conditions."""
    HEURISTIC = "heuristic"


@dataclass(frozen=True)
class Solution:
    mapping: Mapping
    oracle: str
    guarantee: Guarantee
    cost: float
    note: str = ""


class Kinds(NamedTuple):
    """Pods of one *kind* differ only in their traffic. The arrays are by kind, `of_pod` aside."""

    of_pod: Ints
    example: list[Pod]
    demand: Floats
    """The requests, by kind and resource."""
    allowed: Bools
    """Whether a node is allowed, by kind and node. A pod that already runs is allowed on its own node alone."""
    running: Bools
    component: Ints
    """The component's number, which indexes `max_per_node` and `apart`."""
    max_per_node: Ints
    apart: Bools
    """Whether two components must not share a node. The matrix is symmetric."""


@dataclass(frozen=True, eq=False)
class Problem:
    """Find the mapping of least cost whose loads stay within `room`.

    A load x on an element costs `costs` · x: the paper's α for arcs and β for nodes. With `growth` r, it costs
    `costs` · (exp(r · x) − 1) / r, the true rise of the online potential, which sees a workload congest itself.
    An oracle that can only minimise linear costs solves `linear()`, and its guarantee speaks of that.

    Pods that already run take room like any other; whoever poses the problem leaves enough for them.
    """

    substrate: Substrate
    workload: Workload
    costs: Loads
    room: Loads
    """The load that the workload may add to each element. A link's room may be infinite."""
    growth: Loads | None = None
    """A link has the same growth in both directions."""
    seed: int = 0

    def linear(self) -> Problem:
        return self if self.growth is None else replace(self, growth=None)

    def folded(self) -> Problem:
        """An equivalent problem that takes less work, if the traffic has no direction.

        Such traffic loads both arcs of a link alike. So each link's first arc gets the costs of both and the smaller
        room, and its second arc is free and unlimited.
        """
        if self.workload.one_way is not None:
            return self

        def on_first(first: Floats, second: float, of: Loads) -> Loads:
            link = np.full_like(of.link, second)
            link[:, 0] = first
            return Loads(link, of.node)

        return replace(
            self,
            costs=on_first(np.add(*self.costs.link.T), 0, self.costs),
            room=on_first(np.minimum(*self.room.link.T), np.inf, self.room),
            growth=self.growth and on_first(self.growth.link[:, 0], 0, self.growth),
        )

    def with_unlimited_links(self) -> Problem:
        return replace(self, room=Loads(np.full_like(self.room.link, np.inf), self.room.node))

    def loads(self, mapping: Mapping) -> Loads:
        return loads_of(self.substrate, self.workload, mapping)

    def cost(self, loads: Loads) -> float:
        growth = self.growth or Loads.zero(self.substrate)
        return _cost(self.costs.arc, growth.arc, loads.arc) + _cost(self.costs.node, growth.node, loads.node)

    def fits(self, loads: Loads) -> bool:
        return bool(np.all(loads.link <= self.room.link * SLACK) and np.all(loads.node <= self.room.node * SLACK))

    def mapping(self, hosts: Ints, paths: dict[int, Path] | None = None) -> Mapping:
        """The mapping that has these node numbers for the pods, and these paths by flow number."""
        names = self.substrate.nodes
        nodes = {pod.name: names[host] for pod, host in zip(self.workload.pods, hosts.tolist(), strict=True)}
        return Mapping(nodes, {self.workload.pairs[flow]: path for flow, path in (paths or {}).items()})

    def hosts(self, mapping: Mapping) -> Ints:
        return np.array([self.substrate.device_index[mapping.nodes[pod.name]] for pod in self.workload.pods], np.int64)

    @cached_property
    def kinds(self) -> Kinds:
        workload = self.workload
        numbers: dict[object, int] = {}
        keys = ((pod.component, tuple(pod.requests.items()), pod.allowed, pod.node) for pod in workload.pods)
        of_pod = np.array([numbers.setdefault(key, len(numbers)) for key in keys], np.int64)
        first = np.unique(of_pod, return_index=True)[1]
        example = [workload.pods[pod] for pod in first]

        components = {name: number for number, name in enumerate(dict.fromkeys(pod.component for pod in example))}
        apart = np.zeros((len(components), len(components)), bool)
        for a, b in workload.apart:
            if a in components and b in components:
                apart[components[a], components[b]] = apart[components[b], components[a]] = True
        # A limit that a component cannot pass is none. Its pods may then be interchangeable with another's.
        sizes = Counter(pod.component for pod in workload.pods)
        limits = {name: limit for name, limit in workload.max_per_node.items() if limit < sizes[name]}
        return Kinds(
            of_pod,
            example,
            demand_matrix(self.substrate, replace(workload, pods=tuple(example))),
            np.array([self._allowed(pod) for pod in example], bool).reshape(len(example), len(self.substrate.nodes)),
            np.array([pod.node is not None for pod in example], bool),
            np.array([components[pod.component] for pod in example], np.int64),
            np.array([limits.get(name, len(workload.pods)) for name in components], np.int64),
            apart,
        )

    @cached_property
    def slots(self) -> Ints:
        """By kind and node: how many such pods the node could take if it got no others."""
        kinds = self.kinds
        most = np.where(kinds.running, len(kinds.of_pod), kinds.max_per_node[kinds.component])
        slots = (kinds.allowed * most[:, None]).astype(float)
        for kind, resource in np.argwhere(kinds.demand > 0):
            fitting = np.floor(self.room.node[:, resource] * SLACK / kinds.demand[kind, resource])
            np.minimum(slots[kind], fitting, out=slots[kind])
        return slots.clip(0).astype(np.int64)

    def _allowed(self, pod: Pod) -> Bools:
        substrate = self.substrate
        allowed = np.zeros(len(substrate.nodes), bool)
        names = pod.allowed if pod.node is None else (pod.node,)
        lacking = any(amount > 0 and name not in substrate.resources for name, amount in pod.requests.items())
        if lacking and pod.node is None:
            return allowed
        if names is None:
            return ~allowed
        numbers = np.array([substrate.device_index.get(name, len(allowed)) for name in names], np.int64)
        allowed[numbers[numbers < len(allowed)]] = True
        return allowed


class Oracle(Protocol):
    """The shape of every oracle's module."""

    def objection(self, problem: Problem) -> str | None:
        """Why the oracle cannot take the problem's shape or size, or None if it can. The check is quick."""

    def solve(self, problem: Problem) -> Solution:
        """A valid mapping, for a problem that the oracle has no objection to. Raises NoPlacement."""


def _cost(costs: Floats, growth: Floats, load: Floats) -> float:
    used = load > 0
    exponent = growth[used] * load[used]
    capped = np.minimum(exponent, MAX_EXPONENT)
    rise = np.expm1(capped) + np.exp(capped) * (exponent - capped)
    steepening = np.divide(rise, exponent, out=np.ones_like(rise), where=exponent > 0)
    return float(np.sum(costs[used] * load[used] * steepening))
