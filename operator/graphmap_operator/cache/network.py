"""The network that workloads are planned on, and what one placement uses of it."""

import math
from collections.abc import Container
from dataclasses import dataclass, field

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.cluster.nodes import NodeSet
from graphmap.model.bill import Bills, bills_of, has_bills
from graphmap.model.loads import busier
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload
from graphmap.online.place import Policy
from graphmap.spec.placement import as_counted, link_loads_of, mapping_of, workload_of
from graphmap.spec.status import Placement
from graphmap_operator.pinning.findings import Findings
from graphmap_operator.pinning.needs import PinningNeeds, Step, needs_of


@dataclass(frozen=True, eq=False)
class LinkUsage:
    """A placement's loads on one fabric. They take a second to derive for the largest placement, so they are kept."""

    placement: Placement | None = None
    links: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    loads: Floats = field(default_factory=lambda: np.empty((0, 2)))
    """The load in each direction of each of `links`."""
    misrouted: bool = False
    """Whether its paths are not what the substrate calls for: missing, broken or no longer wanted."""
    needs: PinningNeeds | None = None
    """What the path agents have to do for it."""
    bandwidth: float = 0.0
    """The sum of its flows, also of those that stay on a node."""
    bills: Bills[str] = field(default_factory=dict)
    """By the component that sends."""

    @property
    def advised(self) -> bool:
        return bool(self.placement and self.placement.traffic_policy)


@dataclass(frozen=True, eq=False)
class Fabric:
    designed: Substrate
    """As the Substrate describes it."""
    working: Substrate
    """Without the links that are down. Everything is planned and counted on this one."""
    findings: Findings = field(default_factory=Findings)

    def usage_of(self, uid: str, placement: Placement | None) -> LinkUsage:
        substrate = self.working
        if placement is None or not substrate.links:
            return LinkUsage(placement)
        workload, mapping = workload_of(placement), mapping_of(placement)
        loads = link_loads_of(substrate, placement, workload, self.findings.followed(uid, placement, mapping))
        links, unmatched = (
            np.flatnonzero(busier(loads)),
            _paths_wanted(substrate, workload, mapping) - len(mapping.paths),
        )
        misrouted = unmatched != 0 or not all(map(substrate.carries, set(mapping.paths.values())))
        needs = needs_of(self.designed, uid, placement, pathless=max(unmatched, 0))
        bills = _bills(substrate, placement, workload, mapping) if has_bills(substrate) else {}
        return LinkUsage(placement, links, loads[links], misrouted, needs, float(workload.bandwidth.sum()), bills)


@dataclass(frozen=True, eq=False)
class Network:
    fabric: Fabric
    nodes: NodeSet
    policy: Policy | None = None
    """None while there is no usable Substrate. Nodes are then still counted, and nothing is planned."""
    addressed: Container[Step] = ()
    """The hops for which the Substrate gives an address."""

    def limit(self, advised: bool = False) -> float:
        """Returns the congestion past which traffic is refused."""
        return math.inf if advised or self.policy is None else self.policy.max_congestion


def _bills(substrate: Substrate, placement: Placement, workload: Workload, mapping: Mapping) -> Bills[str]:
    components = [pod.component for pod in workload.pods]
    return bills_of(substrate, as_counted(substrate, placement, workload), mapping, components)


def _paths_wanted(substrate: Substrate, workload: Workload, mapping: Mapping) -> int:
    if substrate.routing is not Routing.PINNED:
        return 0
    hosts = np.array([substrate.device_index.get(mapping.nodes[pod.name], -1) for pod in workload.pods], np.int64)
    ends = hosts[workload.flows]
    return int(np.count_nonzero((ends[:, 0] != ends[:, 1]) & (ends >= 0).all(axis=1)))
