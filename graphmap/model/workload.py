"""What is to be placed: the paper's H = (W, F) with demands g and b."""

from __future__ import annotations

import math
from collections import Counter, abc
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from graphmap.arrays import Floats, Ints
from graphmap.errors import InvalidInput
from graphmap.model.attributes import amount, amounts, unique_names

if TYPE_CHECKING:
    import networkx as nx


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
    """Each flow's bits per second, reserved in both directions. All are positive."""
    max_per_node: abc.Mapping[str, int] = field(default_factory=dict)
    """The most pods of a component that one node may hold."""
    apart: frozenset[tuple[str, str]] = frozenset()
    """Pairs of different components whose pods never share a node."""

    @classmethod
    def build(
        cls,
        pods: abc.Iterable[Pod],
        pairs: ArrayLike = (),
        bandwidth: ArrayLike = (),
        *,
        max_per_node: abc.Mapping[str, int] | None = None,
        apart: abc.Iterable[tuple[str, str]] = (),
    ) -> Workload:
        """Make a workload from pairs of pod numbers, in any order. Repeated pairs add up; idle pairs and loops go."""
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
        low, high = np.minimum(ends[:, 0], ends[:, 1]), np.maximum(ends[:, 0], ends[:, 1])
        real = (low != high) & (rates > 0)
        keys, flow = np.unique(low[real] * len(pods) + high[real], return_inverse=True)
        flows = np.column_stack(np.divmod(keys, max(len(pods), 1)))
        summed = np.bincount(flow, rates[real], len(keys)).astype(float)
        apart = frozenset(apart)
        limits = {**(max_per_node or {}), **{a: 1 for a, b in apart if a == b}}
        return cls(pods, flows, summed, limits, frozenset((a, b) for a, b in apart if a != b))

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Workload:
        """Read a workload from a graph. Every vertex is a pod and needs `requests` (a dict, or a number of cpus).

        A vertex may list the `nodes` that it is allowed on. Every edge needs a `bandwidth`.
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
        return cls.build(pods, [(number[a], number[b]) for a, b, _ in edges], bandwidth)

    @cached_property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        """Each flow's two pod names: the keys of a mapping's paths."""
        names = [pod.name for pod in self.pods]
        return tuple((names[a], names[b]) for a, b in self.flows.tolist())

    def running_on(self, nodes: abc.Mapping[str, str]) -> Workload:
        """The same workload with the named pods already on their nodes."""
        pods = tuple(replace(pod, node=nodes[pod.name]) if pod.name in nodes else pod for pod in self.pods)
        return replace(self, pods=pods)


def only(workload: Workload, names: abc.Container[str]) -> Workload:
    """The part of a workload that lies within the pods of these names."""
    present = np.array([pod.name in names for pod in workload.pods], bool)
    if present.all():
        return workload
    within = present[workload.flows].all(axis=1)
    return replace(
        workload,
        pods=tuple(pod for pod in workload.pods if pod.name in names),
        flows=(np.cumsum(present) - 1)[workload.flows[within]],
        bandwidth=workload.bandwidth[within],
    )


def _node_names(nodes: str | abc.Iterable[object]) -> frozenset[str]:
    return frozenset([nodes] if isinstance(nodes, str) else map(str, nodes))
