"""What a mapping puts on each element: the paper's ℓ(e, τ)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.mapping import Mapping, Path
from graphmap.model.nvlink import over_nvlink
from graphmap.model.routing import ecmp_loads, links_on, pinned_path
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload


@dataclass(frozen=True, eq=False)
class Loads:
    link: Floats
    """Bits per second, by link."""
    node: Floats
    """The requested amounts, by node and resource."""

    @classmethod
    def zero(cls, substrate: Substrate) -> Loads:
        return cls(np.zeros_like(substrate.link_capacity), np.zeros_like(substrate.node_capacity))

    def congestion(self, substrate: Substrate) -> Loads:
        """Each element's load over its capacity. A resource that a node does not have is not congested."""
        capacity = substrate.node_capacity
        node = np.divide(self.node, capacity, out=np.zeros_like(capacity), where=capacity > 0)
        return Loads(self.link / substrate.link_capacity, node)

    def peaks(self, substrate: Substrate) -> tuple[float, float]:
        """The congestion of the busiest link and of the fullest node."""
        congestion = self.congestion(substrate)
        return float(congestion.link.max(initial=0)), float(congestion.node.max(initial=0))


def loads_of(substrate: Substrate, workload: Workload, mapping: Mapping) -> Loads:
    """The loads that a mapping causes. The mapping may be partial or out of date, as in a live cluster.

    A pod with no node in the substrate loads nothing. A pair whose pinned path is missing or broken is charged
    to ordinary routing, which is what its packets fall back to.
    """
    hosts = hosts_of(substrate, (mapping.nodes.get(pod.name, "") for pod in workload.pods))
    node = np.zeros_like(substrate.node_capacity)
    np.add.at(node, hosts[hosts >= 0], demand_matrix(substrate, workload)[hosts >= 0])
    return Loads(_on_links(substrate, workload, mapping, hosts), node)


def link_loads(substrate: Substrate, workload: Workload, mapping: Mapping) -> Floats:
    """The links' part of `loads_of`, without the work for the nodes."""
    hosts = hosts_of(substrate, (mapping.nodes.get(pod.name, "") for pod in workload.pods))
    return _on_links(substrate, workload, mapping, hosts)


def hosts_of(substrate: Substrate, nodes: Iterable[str]) -> Ints:
    """The number of each node, or -1 if the substrate lacks it."""
    return np.array([substrate.device_index[node] if substrate.has_node(node) else -1 for node in nodes], np.int64)


def _on_links(substrate: Substrate, workload: Workload, mapping: Mapping, hosts: Ints) -> Floats:
    ends = hosts[workload.flows]
    ends[over_nvlink(substrate, workload, hosts)] = -1
    unrouted = (ends[:, 0] >= 0) & (ends[:, 1] >= 0) & (ends[:, 0] != ends[:, 1])
    link = np.zeros_like(substrate.link_capacity)
    if substrate.routing is Routing.PINNED and mapping.paths:
        on_path: dict[Path, list[int]] = defaultdict(list)
        for flow in np.flatnonzero(unrouted).tolist():
            on_path[pinned_path(mapping, workload.pairs[flow])].append(flow)
        for path, flows in on_path.items():
            if links := links_on(substrate, path):
                link[links] += workload.bandwidth[flows].sum()
                unrouted[flows] = False
    if unrouted.any():
        link += ecmp_loads(substrate, ends[unrouted], workload.bandwidth[unrouted])
    return link


def demand_matrix(substrate: Substrate, workload: Workload) -> Floats:
    """Requests by pod and by the substrate's resources."""
    rows = [[pod.requests.get(resource, 0.0) for resource in substrate.resources] for pod in workload.pods]
    return np.array(rows, float).reshape(len(workload.pods), len(substrate.resources))
