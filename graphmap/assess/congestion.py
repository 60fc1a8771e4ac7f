"""The congestion under a mapping: of the busiest link, of the usual workload, and who loads the busiest links."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.assess.running import Running, WorkloadPods
from graphmap.model.bill import between_zones, monthly_cost
from graphmap.model.calls import as_routed
from graphmap.model.loads import busier, hosts_in, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload, part_of
from graphmap.planning.tenants import busiest_links

LINKS_KEPT = 5


class ClusterCongestion(NamedTuple):
    load: Floats
    """Each link's load in its busier direction."""
    each_way: Floats
    link: float
    typical: float
    """The congestion of the busiest link that a workload loads, averaged over pods."""
    users: dict[int, dict[str, float]]
    """Each workload's load on the busiest links, heaviest first. A flow between two workloads counts for both."""
    cross_zone: float
    """The bits per second between zones, with both directions added."""
    monthly_cost: float
    mapping: Mapping


class Meter:
    def __init__(self, running: Running) -> None:
        self._running = running
        talking = {group.name for group, rows in flows_by_group(running, running.workload) if len(rows)}
        self._pods = sum(len(group.pods) for group in running.groups if group.is_graph or group.name in talking)

    def read(self, mapping: Mapping) -> ClusterCongestion:
        running, substrate = self._running, self._running.substrate
        hosts = hosts_in(substrate, running.workload, mapping)
        whole = as_routed(substrate, running.workload, hosts)
        each_way = link_loads(substrate, whole, mapping)
        load, congestion = busier(each_way), each_way / substrate.arc_capacity
        users: dict[int, dict[str, float]] = {link: {} for link in busiest_links(substrate, load, LINKS_KEPT)}
        felt = 0.0
        for group, rows in (each for each in flows_by_group(running, whole) if len(each[1])):
            own = link_loads(substrate, part_of(whole, rows), mapping)
            felt += len(group.pods) * float(congestion[own > 0].max(initial=0))
            for link in users:
                if amount := float(own[link, each_way[link].argmax()]):
                    users[link][group.name] = amount
        return ClusterCongestion(
            load,
            each_way,
            float(congestion.max(initial=0)),
            felt / max(self._pods, 1),
            {link: dict(sorted(each.items(), key=lambda user: -user[1])) for link, each in users.items()},
            float(between_zones(substrate, hosts[whole.flows], whole.rates).sum()),
            monthly_cost(substrate, each_way),
            mapping,
        )


def flows_by_group(running: Running, workload: Workload) -> Iterator[tuple[WorkloadPods, Ints]]:
    """Yields each workload's pods, with the numbers of those flows of `workload` that have an end among them."""
    of_pod = np.repeat(np.arange(len(running.groups)), [len(group.pods) for group in running.groups])
    first, second = of_pod[workload.flows].T
    across = np.flatnonzero(first != second)
    groups, rows = np.concatenate([first, second[across]]), np.concatenate([np.arange(len(first)), across])
    order = np.lexsort((rows, groups))
    ends = np.searchsorted(groups[order], np.arange(1, len(running.groups)))
    return zip(running.groups, np.split(rows[order], ends), strict=False)
