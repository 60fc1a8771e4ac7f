"""Choosing the zones of pods that call or serve a Service which keeps calls within a zone.

Who talks to whom then depends on the zones, and an oracle needs to know that beforehand. So the zones are chosen first,
by a descent on `ZoneCost`. The greedy pass says which choices Kubernetes' rules, the spread and the room allow.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np

from graphmap.arrays import Ints
from graphmap.model.calls import as_routed
from graphmap.model.distribution import Distribution
from graphmap.model.ledger import Ledger
from graphmap.model.loads import hosts_of
from graphmap.model.workload import only, only_flows
from graphmap.model.zone_traffic import ZoneCost, ZoneModel, ZoneTraffic, confined
from graphmap.online.greedy import GreedyPass
from graphmap.online.place import Arrival

Counts = tuple[int, ...]
"""The number of a component's new pods in each zone. The last entry is for nodes that have no zone."""


def in_zones(ledger: Ledger, arrival: Arrival) -> Arrival | None:
    """Returns the arrival with each such pod confined to a zone, and with the flows that this gives.

    Returns None if there is no choice to make.
    """
    substrate, workload = ledger.substrate, arrival.workload
    if not (workload.routed_calls and len(substrate.zone_names) > 1 and len(arrival.staying) < len(workload.pods)):
        return None
    ledger = ledger.without(arrival.replaces)
    if not (search := _ZoneSearch(ledger, arrival)).routed:
        return None
    search.descend()
    nodes = arrival.staying | GreedyPass(ledger, arrival, zones=search.zones()).hosts
    hosts = hosts_of(substrate, (nodes.get(pod.name, "") for pod in workload.pods))
    zones = {name: int(substrate.zone[substrate.device_index[nodes[name]]]) for name in search.routed & nodes.keys()}
    calls = tuple(call._replace(distribution=Distribution.SAME_ZONE) for call in workload.routed_calls)
    placed = only_flows(
        replace(confined(substrate, workload, zones), calls=calls), hosts[workload.flows].min(axis=1) >= 0
    )
    return replace(arrival, workload=as_routed(substrate, placed, hosts))


class _ZoneSearch:
    def __init__(self, ledger: Ledger, arrival: Arrival) -> None:
        self._ledger, self._arrival, substrate = ledger, arrival, ledger.substrate
        nodes = arrival.staying | GreedyPass(ledger, arrival).hosts
        self._workload = only(arrival.workload, {name for name, node in nodes.items() if substrate.has_node(node)})
        self._zone = substrate.zone[hosts_of(substrate, (nodes[pod.name] for pod in self._workload.pods))]
        self._model = ZoneModel(len(substrate.zone_names), self._workload)
        self._components: dict[str, list[int]] = defaultdict(list)
        self.routed: set[str] = set()
        """The new pods that call or serve such a Service."""
        for number, pod in enumerate(self._workload.pods):
            if pod.name not in arrival.staying:
                self._components[pod.component].append(number)
                self.routed |= {pod.name} if number in self._model.services_of else set()
        self._allowed = cache(self._nearest_allowed)

    def zones(self) -> dict[str, int]:
        return {pod.name: zone for pod, zone in zip(self._workload.pods, self._zone.tolist(), strict=True)}

    def descend(self) -> None:
        """Improve one component at a time, until none can be."""
        around = {name: self._model.around(pods) for name, pods in self._components.items()}
        while True:
            before = self._zone.copy()
            for name, traffic in around.items():
                while self._improve(name, traffic):
                    pass
            if np.array_equal(before, self._zone):
                return

    def _improve(self, component: str, traffic: ZoneTraffic) -> bool:
        pods, trial = self._components[component], self._zone.copy()

        def cost(counts: Counts) -> ZoneCost:
            trial[pods] = _zones_for(counts)
            return traffic.cost(trial)

        present = traffic.cost(self._zone)
        for least, wanted in sorted((cost(each), each) for each in set(_neighbours(self._counts(self._zone[pods])))):
            if least >= present:
                break
            if (counts := self._allowed(component, wanted)) and cost(counts) < present:
                self._zone[pods] = _zones_for(counts)
                return True
        return False

    def _nearest_allowed(self, component: str, wanted: Counts) -> Counts | None:
        """Returns where the greedy pass puts a component's pods if asked for these zones. None if one is left."""
        names, substrate = (
            [self._workload.pods[pod].name for pod in self._components[component]],
            self._ledger.substrate,
        )
        alone = replace(self._arrival, workload=only(self._workload, {*names, *self._arrival.staying}))
        done = GreedyPass(self._ledger, alone, zones=dict(zip(names, _zones_for(wanted).tolist(), strict=True)))
        return None if done.left else self._counts(substrate.zone[hosts_of(substrate, done.hosts.values())])

    def _counts(self, zones: Ints) -> Counts:
        columns = len(self._ledger.substrate.zone_names) + 1
        return tuple(np.bincount(zones % columns, minlength=columns).tolist())


def _zones_for(counts: Counts) -> Ints:
    return np.repeat([*range(len(counts) - 1), -1], counts)


def _neighbours(counts: Counts) -> Iterator[Counts]:
    """Yields the counts after some pods have changed their zone: a power of two, all, or as many as swap two counts."""
    for source, target in permutations(range(len(counts)), 2):
        for moved in {
            counts[source],
            counts[source] - counts[target],
            *(1 << n for n in range(counts[source].bit_length())),
        }:
            if moved > 0 and target < len(counts) - 1:
                yield tuple(count + moved * ((zone == target) - (zone == source)) for zone, count in enumerate(counts))
