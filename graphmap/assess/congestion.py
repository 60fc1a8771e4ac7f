"""The congestion under a mapping: of the busiest link, of the usual workload, and who loads the busiest links."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.assess.running import Running, WorkloadPods
from graphmap.model.loads import busier, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Pod, Workload, only_flows
from graphmap.planning.tenants import busiest_links

LINKS_KEPT = 5


class ClusterCongestion(NamedTuple):
    load: Floats
    """Each link's load in its busier direction."""
    link: float
    typical: float
    """The congestion of the busiest link that a workload loads, averaged over pods."""
    users: dict[int, dict[str, float]]
    """Each workload's load on the busiest links, heaviest first. A flow between two workloads counts for both."""


class Meter:
    def __init__(self, running: Running) -> None:
        self._substrate, workload = running.substrate, running.workload
        bare = tuple(Pod(pod.name, pod.requests) for pod in workload.pods)
        self._whole = Workload(bare, workload.flows, workload.bandwidth, one_way=workload.one_way)
        self._parts = [(group, part_of(self._whole, rows)) for group, rows in flows_by_group(running) if len(rows)]
        talking = {group.name for group, _ in self._parts}
        self._pods = sum(len(group.pods) for group in running.groups if group.is_graph or group.name in talking)

    def read(self, mapping: Mapping) -> ClusterCongestion:
        each_way = link_loads(self._substrate, self._whole, mapping)
        load, congestion = busier(each_way), each_way / self._substrate.arc_capacity
        users: dict[int, dict[str, float]] = {link: {} for link in busiest_links(self._substrate, load, LINKS_KEPT)}
        felt = 0.0
        for group, part in self._parts:
            own = link_loads(self._substrate, part, mapping)
            felt += len(group.pods) * float(congestion[own > 0].max(initial=0))
            for link in users:
                if amount := float(own[link, each_way[link].argmax()]):
                    users[link][group.name] = amount
        users = {link: dict(sorted(each.items(), key=lambda user: -user[1])) for link, each in users.items()}
        return ClusterCongestion(load, float(congestion.max(initial=0)), felt / max(self._pods, 1), users)


def flows_by_group(running: Running) -> Iterator[tuple[WorkloadPods, Ints]]:
    """Yields each workload's pods, with the numbers of the flows that have an end among them."""
    of_pod = np.repeat(np.arange(len(running.groups)), [len(group.pods) for group in running.groups])
    first, second = of_pod[running.workload.flows].T
    across = np.flatnonzero(first != second)
    groups, rows = np.concatenate([first, second[across]]), np.concatenate([np.arange(len(first)), across])
    order = np.lexsort((rows, groups))
    ends = np.searchsorted(groups[order], np.arange(1, len(running.groups)))
    return zip(running.groups, np.split(rows[order], ends), strict=False)


def part_of(workload: Workload, rows: Ints) -> Workload:
    """Returns a workload of only the flows in `rows` and their pods."""
    part = only_flows(workload, rows)
    pods, ends = np.unique(part.flows.ravel(), return_inverse=True)
    return replace(part, pods=tuple(workload.pods[pod] for pod in pods.tolist()), flows=ends.reshape(-1, 2))
