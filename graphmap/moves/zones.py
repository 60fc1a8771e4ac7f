"""Moves between zones, for pods that call or serve a Service which keeps calls within a zone.

Such a move changes who talks to whom, which the annealing cannot follow. So these moves are found on the model of
`zone_traffic`, and the annealing keeps such pods in their zones.
"""

from collections.abc import Callable, Container, Iterable, Iterator
from itertools import islice

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.model.loads import demand_matrix, hosts_in
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.model.zone_traffic import ZoneCost, ZoneModel, ZoneTraffic, confined

NODES_TRIED = 16
"""The rules are asked about this many of a zone's nodes for one pod."""


class ZoneMoves:
    """The pods' zones and the nodes' room, as moves change them. Pods and nodes are numbers.

    Args:
        load: what each link carries in its busier direction.
        allows: whether the rules let a pod go to a node now, by their names.
    """

    def __init__(
        self,
        substrate: Substrate,
        workload: Workload,
        mapping: Mapping,
        free: Floats,
        load: Floats,
        allows: Callable[[str, str], bool],
    ) -> None:
        self._substrate, self._pods, self._free, self._allows = substrate, workload.pods, free.copy(), allows
        self.hosts, self._demand = hosts_in(substrate, workload, mapping), demand_matrix(substrate, workload)
        self.zone = np.append(substrate.zone, -1)[self.hosts]
        self.model = ZoneModel(len(substrate.zone_names), workload)
        spare = np.repeat(substrate.link_capacity - load, 2)
        by_node = np.bincount(substrate.link_ends.ravel(), spare, len(substrate.devices))[: len(substrate.nodes)]
        self._nodes = np.argsort(-by_node, kind="stable")
        """The node whose links have the most to spare comes first."""

    def choices(self, pods: Iterable[int], traffic: ZoneTraffic) -> Iterator[tuple[ZoneCost, int, int]]:
        """Yields the cost after each move of one pod to another zone, with the pod and the zone."""
        for pod in pods:
            for zone in range(len(self._substrate.zone_names)):
                if zone != self.zone[pod]:
                    yield self.cost_after(traffic, pod, zone), pod, zone

    def cost_after(self, traffic: ZoneTraffic, pod: int, zone: int) -> ZoneCost:
        home, self.zone[pod] = self.zone[pod], zone
        cost, self.zone[pod] = traffic.cost(self.zone), home
        return cost

    def overloads(self, pod: int, zone: int) -> bool:
        """Whether the move would overload a replica, or overload it further."""
        traffic = self.model.around([pod])
        return self.cost_after(traffic, pod, zone).overload > traffic.cost(self.zone).overload

    def node_for(self, pod: int, zone: int) -> int | None:
        """Returns a node in the zone that has room for the pod and that the rules allow."""
        nodes, own = self._nodes[self._substrate.zone[self._nodes] == zone], self._pods[pod]
        fitting = nodes[(self._demand[pod] <= self._free[nodes].clip(0) * SLACK).all(axis=1)].tolist()
        named = ((node, self._substrate.nodes[node]) for node in fitting)
        tried = islice((each for each in named if own.allowed is None or each[1] in own.allowed), NODES_TRIED)
        return next((node for node, name in tried if self._allows(own.name, name)), None)

    def move(self, pod: int, node: int) -> None:
        self._free[self.hosts[pod]] += self._demand[pod]
        self._free[node] -= self._demand[pod]
        self.hosts[pod], self.zone[pod] = node, self._substrate.zone[node]

    def saving(self, movable: Container[str]) -> Iterator[tuple[int, int]]:
        """Yields a pod and a node for each move that keeps traffic within zones and overloads no replica.

        The move that keeps the most comes first. The caller may `move` a pod before it asks for the next.
        """
        pods = [pod for pod in self.model.services_of if self._pods[pod].name in movable and self.hosts[pod] >= 0]
        while ranked := sorted((gains[0][0], pod) for pod in pods if (gains := self._gains(pod))):
            tried = {pod for _, pod in ranked}
            pods = [pod for pod in pods if pod not in tried]
            for _, pod in ranked:
                found = (self.node_for(pod, zone) for _, zone in self._gains(pod))
                if (node := next((node for node in found if node is not None), None)) is not None:
                    yield pod, node

    def _gains(self, pod: int) -> list[tuple[float, int]]:
        """Returns the zones that are better for a pod, the best first, each with the change in crossing traffic."""
        present = (traffic := self.model.around([pod])).cost(self.zone)
        better = (each for each in self.choices([pod], traffic) if each[0].overload <= present.overload)
        return sorted(
            (cost.crossing - present.crossing, zone) for cost, _, zone in better if cost.crossing < present.crossing
        )


def within_zones(substrate: Substrate, workload: Workload, mapping: Mapping) -> Workload:
    """Returns the workload with each pod of such a Service's calls allowed only in its present zone."""
    names = {name for call in workload.routed_calls for name in (*call.callers, *call.endpoints)}
    if not names or len(substrate.zone_names) < 2:
        return workload
    zones = np.append(substrate.zone, -1)[hosts_in(substrate, workload, mapping)].tolist()
    return confined(
        substrate,
        workload,
        {pod.name: zone for pod, zone in zip(workload.pods, zones, strict=True) if pod.name in names},
    )
