"""Moves between zones, for pods that call or serve a Service which keeps calls within a zone.

Such a move changes who talks to whom, which the annealing cannot follow. So these moves are found on the model of
`zone_traffic`, and the annealing keeps such pods in their zones.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.model.bill import monthly_cost
from graphmap.model.loads import busier, demand_matrix, hosts_in, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.zone_traffic import ZoneCost, ZoneModel, ZoneTraffic, confined
from graphmap.moves.problem import Limits, Move, Placed, PodKey
from graphmap.online.objective import least_saving, nearly_full

NODES_TRIED = 16
"""The rules are asked about this many of a zone's nodes for one pod."""


class ZoneMoves:
    """The pods' zones and the nodes' room, as moves change them. Pods and nodes are numbers.

    Args:
        load: all that the links carry, by link and direction.
        allows: whether the rules let a pod go to a node now.
    """

    def __init__(
        self, substrate: Substrate, placed: Placed, free: Floats, load: Floats, allows: Callable[[PodKey, str], bool]
    ) -> None:
        self._substrate, self._placed, self._pods, self._allows = substrate, placed, placed.workload.pods, allows
        self.free, self._load, self._demand = free.copy(), load.copy(), demand_matrix(substrate, placed.workload)
        self.hosts, self._nodes = hosts_in(substrate, placed.workload, placed.mapping), dict(placed.mapping.nodes)
        self.zone = np.append(substrate.zone, -1)[self.hosts]
        self._model = ZoneModel(len(substrate.zone_names), placed.workload)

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
        traffic = self._model.around([pod])
        return self.cost_after(traffic, pod, zone).overload > traffic.cost(self.zone).overload

    def node_for(self, pod: int, zone: int) -> int | None:
        """Returns the node in a zone whose links have the most to spare, of those that can take the pod."""
        substrate, own = self._substrate, self._pods[pod]
        spare = np.bincount(substrate.link_ends.ravel(), np.repeat(substrate.link_capacity - busier(self._load), 2))
        nodes = np.flatnonzero((substrate.zone == zone) & (self._demand[pod] <= self.free.clip(0) * SLACK).all(axis=1))
        named = ((node, substrate.nodes[node]) for node in nodes[np.argsort(-spare[nodes], kind="stable")].tolist())
        tried = islice((each for each in named if own.allowed is None or each[1] in own.allowed), NODES_TRIED)
        return next((node for node, name in tried if self._allows((self._placed.key, own.name), name)), None)

    def move(self, pod: int, node: int) -> None:
        """Count a pod on another node from now on. The links' loads are left as they are."""
        self.free[self.hosts[pod]] += self._demand[pod]
        self.free[node] -= self._demand[pod]
        self.hosts[pod], self.zone[pod] = node, self._substrate.zone[node]
        self._nodes[self._pods[pod].name] = self._substrate.nodes[node]

    def choose(self, limits: Limits) -> Iterator[Move]:
        """Yields moves that keep traffic within zones and overload no replica, the one that keeps the most first.

        Each is made here before it is yielded. It must be worthwhile by itself, as `choose_moves` would judge it.
        """
        movable = self._placed.movable - self._placed.guessed
        pods = [pod for pod in self._model.services_of if self._pods[pod].name in movable and self.hosts[pod] >= 0]
        while ranked := sorted((gains[0][0], pod) for pod in pods if (gains := self._gains(pod))):
            pods = sorted({*pods} - {pod for _, pod in ranked})
            for _, pod in ranked:
                nodes = (self.node_for(pod, zone) for _, zone in self._gains(pod))
                yield from islice(filter(None, (self._made(pod, x, limits) for x in nodes if x is not None)), 1)

    def _gains(self, pod: int) -> list[tuple[float, int]]:
        """Returns the zones that are better for a pod, the best first, each with the change in crossing traffic."""
        present = (traffic := self._model.around([pod])).cost(self.zone)
        safe = ((cost, zone) for cost, _, zone in self.choices([pod], traffic) if cost.overload <= present.overload)
        return sorted(
            (cost.crossing - present.crossing, zone) for cost, zone in safe if cost.crossing < present.crossing
        )

    def _made(self, pod: int, node: int, limits: Limits) -> Move | None:
        """Makes a move and returns it, if the links' loads show that it is worthwhile."""
        substrate, part, name = self._substrate, self._model.part_around(pod), self._pods[pod].name
        nodes, target = {each.name: self._nodes.get(each.name, "") for each in part.pods}, substrate.nodes[node]
        old, new = (link_loads(substrate, part, Mapping(each)) for each in (nodes, nodes | {name: target}))
        before, change = self._load / substrate.arc_capacity, (new - old) / substrate.arc_capacity
        relieved, loaded, saving = change < -1e-9, change > 1e-9, monthly_cost(substrate, old - new)
        busiest, fullest = before[relieved].max(initial=0), limits.margin * (before + change)[loaded].max(initial=0)
        pays = saving >= least_saving(substrate) and fullest <= nearly_full(limits.max_congestion)
        if not (pays or (saving >= 0 and fullest + limits.least_gain < busiest)):
            return None
        link, changed = int(np.where(relieved, before, -1).argmax()) // 2, relieved | loaded
        highest = float(before[changed].max()), float((before + change)[changed].max())
        move = Move(self._placed.key, name, self._nodes[name], target, link, *highest, saving)
        self._load += new - old
        self.move(pod, node)
        return move


def within_zones(substrate: Substrate, placed: Placed) -> Placed:
    """Returns the workload with each pod that calls or serves such a Service allowed only in its present zone."""
    workload = placed.workload
    names = {name for call in workload.routed_calls for name in (*call.callers, *call.endpoints)}
    if not names or len(substrate.zone_names) < 2:
        return placed
    zones = zip(
        workload.pods,
        np.append(substrate.zone, -1)[hosts_in(substrate, workload, placed.mapping)].tolist(),
        strict=True,
    )
    return replace(
        placed, workload=confined(substrate, workload, {pod.name: x for pod, x in zones if pod.name in names})
    )
