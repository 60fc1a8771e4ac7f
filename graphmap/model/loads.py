"""What a mapping puts on each element: the paper's ℓ(e, τ)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.calls import as_routed
from graphmap.model.mapping import Mapping, Path
from graphmap.model.nvlink import over_nvlink
from graphmap.model.routing import arcs_on, ecmp_loads, path_loads, pinned_path
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload, each_way, with_traffic


@dataclass(frozen=True, eq=False)
class Loads:
    link: Floats
    """Bits per second, by link and direction. Direction 0 leads from the link's first end to its second."""
    node: Floats
    """The requested amounts, by node and resource."""

    @classmethod
    def zero(cls, substrate: Substrate) -> Loads:
        return cls(np.zeros_like(substrate.arc_capacity), np.zeros_like(substrate.node_capacity))

    @property
    def arc(self) -> Floats:
        """The values of `link`, by arc."""
        return self.link.ravel()

    def congestion(self, substrate: Substrate) -> Loads:
        """Each element's load over its capacity. A resource that a node does not have is not congested."""
        capacity = substrate.node_capacity
        node = np.divide(self.node, capacity, out=np.zeros_like(capacity), where=capacity > 0)
        return Loads(self.link / substrate.arc_capacity, node)

    def peaks(self, substrate: Substrate) -> tuple[float, float]:
        """The congestion of the busiest link and of the fullest node."""
        congestion = self.congestion(substrate)
        return float(congestion.link.max(initial=0)), float(congestion.node.max(initial=0))


def busier(by_direction: Floats) -> Floats:
    """For each link, the value of its busier direction. A link's load and its congestion mean this."""
    return np.maximum(by_direction[:, 0], by_direction[:, 1])


def loads_of(substrate: Substrate, workload: Workload, mapping: Mapping) -> Loads:
    """The loads that a mapping causes. The mapping may be partial or out of date, as in a live cluster.

    A pod with no node in the substrate loads nothing. A pair whose pinned path is missing or broken is charged
    to ordinary routing, which is what its packets fall back to.
    """
    hosts = hosts_in(substrate, workload, mapping)
    node = np.zeros_like(substrate.node_capacity)
    np.add.at(node, hosts[hosts >= 0], demand_matrix(substrate, workload)[hosts >= 0])
    return Loads(_on_links(substrate, workload, mapping, hosts), node)


def link_loads(substrate: Substrate, workload: Workload, mapping: Mapping) -> Floats:
    """The links' part of `loads_of`, without the work for the nodes."""
    hosts = hosts_in(substrate, workload, mapping)
    return _on_links(substrate, workload, mapping, hosts)


def as_carried(substrate: Substrate, workload: Workload, mapping: Mapping) -> Workload:
    """The workload, slowed down so that no pod sends or receives more than the links of its node carry.

    Advised traffic is counted like this. No limit refuses it, so its figures may be far above what is possible.
    """
    hosts = hosts_in(substrate, workload, mapping)
    leaves_node = _on_network(substrate, workload, hosts)
    sent, pods = each_way(workload.rates) * leaves_node[:, None], workload.flows.ravel()
    wanted = np.maximum(*(np.bincount(pods, way.ravel(), len(hosts)) for way in (sent, sent[:, ::-1])))
    possible = np.append(substrate.node_bandwidth, 0)[hosts]
    if not (too_fast := (wanted > possible) & (possible > 0)).any():
        return workload
    share = np.divide(possible, wanted, out=np.ones(len(hosts)), where=too_fast)[workload.flows].min(axis=1)
    return with_traffic(workload, workload.flows, workload.rates * np.where(leaves_node, share, 1)[:, None])


def hosts_of(substrate: Substrate, nodes: Iterable[str]) -> Ints:
    """The number of each node, or -1 if the substrate lacks it."""
    return np.array([substrate.device_index[node] if substrate.has_node(node) else -1 for node in nodes], np.int64)


def hosts_in(substrate: Substrate, workload: Workload, mapping: Mapping) -> Ints:
    """The number of each pod's node, or -1 if it has none in the substrate."""
    return hosts_of(substrate, (mapping.nodes.get(pod.name, "") for pod in workload.pods))


def _on_network(substrate: Substrate, workload: Workload, hosts: Ints) -> Bools:
    """By flow: whether it uses links. It does not within a node or an NVLink domain, or if a pod has no node."""
    first, second = hosts[workload.flows].T
    return np.asarray((first >= 0) & (second >= 0) & (first != second) & ~over_nvlink(substrate, workload, hosts))


def _on_links(substrate: Substrate, workload: Workload, mapping: Mapping, hosts: Ints) -> Floats:
    workload = as_routed(substrate, workload, hosts)
    ends = hosts[workload.flows]
    unrouted, link = _on_network(substrate, workload, hosts), np.zeros_like(substrate.arc_capacity)
    if substrate.routing is Routing.PINNED and mapping.paths:
        flows, numbers = np.flatnonzero(unrouted), dict[Path, int]()
        paths = (pinned_path(mapping, workload.pairs[flow]) for flow in flows.tolist())
        taken = np.array([numbers.setdefault(path, len(numbers)) for path in paths], np.int64)
        arcs = [arcs_on(substrate, path) for path in numbers]
        link += path_loads(substrate, arcs, np.column_stack([np.bincount(taken, x[flows]) for x in workload.rates.T]))
        unrouted[flows] = np.array([not each for each in arcs], bool)[taken]
    if unrouted.any():
        link += ecmp_loads(substrate, ends.compress(unrouted, axis=0), workload.rates.compress(unrouted, axis=0))
    return link


def demand_matrix(substrate: Substrate, workload: Workload) -> Floats:
    """Requests by pod and by the substrate's resources."""
    rows = [[pod.requests.get(resource, 0.0) for resource in substrate.resources] for pod in workload.pods]
    return np.array(rows, float).reshape(len(workload.pods), len(substrate.resources))
