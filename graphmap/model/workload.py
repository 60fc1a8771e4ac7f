"""What is to be placed: the paper's H = (W, F) with demands g and b."""

from __future__ import annotations

import math
from collections import Counter, abc
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from graphmap.arrays import Bools, Floats, Ints
from graphmap.errors import InvalidInput
from graphmap.model.attributes import amount, amounts, unique_names
from graphmap.model.distribution import Call, Distribution

if TYPE_CHECKING:
    import networkx as nx

BOTH, FORTH, BACK = range(3)
"""The columns of a flow's *rates*: what has no direction, what its first pod only sends, and what it only receives."""


@dataclass(frozen=True)
class Pod:
    name: str
    requests: abc.Mapping[str, float]
    component: str = ""
    allowed: frozenset[str] | None = None
    """The nodes that the pod may run on, or None for all nodes."""
    node: str | None = None
    """The node on which the pod already runs. Such a pod is checked against no rule, but counts in others' rules."""


@dataclass(frozen=True, eq=False)
class Workload:
    """Pods and the traffic between them. Make one with `build` or `from_networkx`."""

    pods: tuple[Pod, ...]
    flows: Ints
    """One row for each pair that talks: two pod numbers, the lower first. The rows are sorted."""
    bandwidth: Floats
    """Each flow's bits per second in its busier direction. All are positive."""
    max_per_node: abc.Mapping[str, int] = field(default_factory=dict)
    """The most pods of a component that one node may hold."""
    apart: frozenset[tuple[str, str]] = frozenset()
    """Pairs of different components whose pods never share a node."""
    one_way: Floats | None = None
    """By flow: the bits per second that go only from its first pod to its second, and those that go only back.

    The rest of its bandwidth is held in both directions. This is None if no flow has a direction.
    """
    calls: tuple[Call, ...] = ()
    """The flows that pass through Services. Which of their pods talk then depends on the nodes; see `as_routed`."""

    @classmethod
    def build(
        cls,
        pods: abc.Iterable[Pod],
        pairs: ArrayLike = (),
        bandwidth: ArrayLike = (),
        one_way: ArrayLike = False,
        *,
        max_per_node: abc.Mapping[str, int] | None = None,
        apart: abc.Iterable[tuple[str, str]] = (),
    ) -> Workload:
        """Make a workload from pairs of pod numbers, in any order. Repeated pairs add up; idle pairs and loops go.

        `one_way` says, for all pairs or for each, whether the traffic goes only from the first pod to the second.
        """
        pods = tuple(pods)
        for name, count in Counter(pod.name for pod in pods).most_common(1):
            if count > 1:
                raise InvalidInput(f"{count} pods are named {name}")
        ends = np.asarray(pairs, np.int64).reshape(-1, 2)
        rates = np.broadcast_to(np.asarray(bandwidth, float), len(ends))
        if not np.all((rates >= 0) & (rates < math.inf)):
            raise InvalidInput("a flow's bandwidth must be finite and not negative")
        if not np.all((ends >= 0) & (ends < len(pods))):
            raise InvalidInput(f"a flow must join two of the {len(pods)} pods")
        if np.shape(one_way) not in ((), rates.shape):
            raise InvalidInput(f"one_way must be one value, or one for each of the {len(ends)} pairs")
        apart = frozenset(apart)
        limits = {**(max_per_node or {}), **{a: 1 for a, b in apart if a == b}}
        silent = cls(pods, ends[:0], rates[:0], limits, frozenset((a, b) for a, b in apart if a != b))
        return with_traffic(silent, ends, rates_of(rates, one_way))

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Workload:
        """Read a workload from a graph. Every vertex is a pod and needs `requests` (a dict, or a number of cpus).

        A vertex may list the `nodes` that it is allowed on. Every edge needs a `bandwidth`. In a directed graph,
        an edge may have the `direction` "OneWay".
        """
        names = unique_names(graph)
        pods = [
            Pod(
                names[vertex],
                amounts(data.get("requests"), f"vertex {vertex}: requests"),
                allowed=_node_names(data["nodes"]) if "nodes" in data else None,
            )
            for vertex, data in graph.nodes(data=True)
        ]
        number = {vertex: index for index, vertex in enumerate(graph)}
        edges = list(graph.edges(data=True))
        bandwidth = [amount(data.get("bandwidth"), f"edge {a} ↔ {b}: bandwidth") for a, b, data in edges]
        one_way = [_is_one_way(graph, data.get("direction", "Both"), f"edge {a} ↔ {b}") for a, b, data in edges]
        return cls.build(pods, [(number[a], number[b]) for a, b, _ in edges], bandwidth, one_way)

    @cached_property
    def rates(self) -> Floats:
        """By flow: its bits per second that have no direction, that go only forth, and that go only back."""
        if self.one_way is None:
            return rates_of(self.bandwidth, False)
        return np.column_stack([self.bandwidth - np.maximum(*self.one_way.T), self.one_way])

    @cached_property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        """Each flow's two pod names: the keys of a mapping's paths."""
        names = [pod.name for pod in self.pods]
        return tuple((names[a], names[b]) for a, b in self.flows.tolist())

    @property
    def routed_calls(self) -> tuple[Call, ...]:
        """The calls whose flows depend on the pods' nodes."""
        return tuple(call for call in self.calls if call.distribution is not Distribution.EVEN)

    def running_on(self, nodes: abc.Mapping[str, str]) -> Workload:
        """The same workload with the named pods already on their nodes."""
        pods = tuple(replace(pod, node=nodes[pod.name]) if pod.name in nodes else pod for pod in self.pods)
        return replace(self, pods=pods)


def only(workload: Workload, names: abc.Container[str]) -> Workload:
    """The part of a workload that lies within the pods of these names."""
    present = np.array([pod.name in names for pod in workload.pods], bool)
    if present.all():
        return workload
    within = present[workload.flows[:, 0]] & present[workload.flows[:, 1]]
    part, pods = only_flows(workload, within), tuple(pod for pod in workload.pods if pod.name in names)
    return replace(part, pods=pods, flows=(np.cumsum(present) - 1)[part.flows])


def only_flows(workload: Workload, rows: Bools | Ints | slice) -> Workload:
    """The workload with all its pods, and only these flows."""
    one_way = None if workload.one_way is None else _unless_idle(workload.one_way[rows])
    return replace(workload, flows=workload.flows[rows], bandwidth=workload.bandwidth[rows], one_way=one_way)


def part_of(workload: Workload, rows: Ints) -> Workload:
    """Returns a workload of only the flows in `rows` and their pods."""
    part = only_flows(workload, rows)
    pods, ends = np.unique(part.flows.ravel(), return_inverse=True)
    return replace(part, pods=tuple(workload.pods[pod] for pod in pods.tolist()), flows=ends.reshape(-1, 2))


def with_traffic(workload: Workload, pairs: Ints, rates: Floats) -> Workload:
    """The workload with other traffic: pairs of pod numbers in any order, each with a row like those of `rates`."""
    count, (first, second) = max(len(workload.pods), 1), pairs.T
    real = (first != second) & (rates[:, BOTH] + rates[:, FORTH] + rates[:, BACK] > 0)
    keys, flow = np.unique((np.minimum(first, second) * count + np.maximum(first, second))[real], return_inverse=True)
    bandwidth, one_way = np.bincount(flow, rates[:, BOTH][real], len(keys)).astype(float), None
    if rates[:, FORTH].any() or rates[:, BACK].any():
        ordered = turned(rates, first > second)[real]
        sent = np.column_stack([np.bincount(flow, ordered[:, way], len(keys)) for way in (FORTH, BACK)]).astype(float)
        bandwidth, one_way = bandwidth + np.maximum(*sent.T), _unless_idle(sent)
    return replace(workload, flows=np.column_stack(np.divmod(keys, count)), bandwidth=bandwidth, one_way=one_way)


def rates_of(bandwidth: Floats, one_way: ArrayLike) -> Floats:
    """Rows like those of `Workload.rates`, for flows that each have no direction or go only forth."""
    rates = np.zeros((len(bandwidth), 3))
    rates[:, FORTH] = bandwidth * np.asarray(one_way, bool)
    rates[:, BOTH] = bandwidth - rates[:, FORTH]
    return rates


def turned(rates: Floats, is_turned: Bools) -> Floats:
    """The rates of the same flows, with the two ends exchanged in the given rows."""
    return np.where(is_turned[:, None], rates[:, [BOTH, BACK, FORTH]], rates)


def each_way(rates: Floats) -> Floats:
    """From rows of rates to all that goes forth, and all that goes back."""
    return rates[..., BOTH, None] + rates[..., FORTH:]


def _unless_idle(one_way: Floats) -> Floats | None:
    return one_way if one_way.any() else None


def _is_one_way(graph: nx.Graph[Any], direction: object, place: str) -> bool:
    if direction not in ("Both", "OneWay"):
        raise InvalidInput(f"{place}: direction is {direction!r}; it must be 'Both' or 'OneWay'")
    if direction == "OneWay" and not graph.is_directed():
        raise InvalidInput(f"{place}: direction is 'OneWay', but the graph does not say which way; use a DiGraph")
    return direction == "OneWay"


def _node_names(nodes: str | abc.Iterable[object]) -> frozenset[str]:
    return frozenset([nodes] if isinstance(nodes, str) else map(str, nodes))
