"""The congestion under a mapping: of the busiest link, of the usual workload, and who loads the busiest links."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.assess.running import Running, WorkloadPods
from graphmap.model.loads import link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Pod, Workload
from graphmap.planning.tenants import busiest_links

LINKS_KEPT = 5


class ClusterCongestion(NamedTuple):
    load: Floats
    link: float
    typical: float
    """The congestion of the busiest link that a workload loads, averaged over pods."""
    users: dict[int, dict[str, float]]
    """Each workload's load on the busiest links, heaviest first. A flow between two workloads counts for both."""


class Meter:
    def __init__(self, running: Running) -> None:
        self._substrate, workload = running.substrate, running.workload
        bare = tuple(Pod(pod.name, pod.requests) for pod in workload.pods)
        self._whole = Workload(bare, workload.flows, workload.bandwidth)
        self._parts = [(group, part_of(self._whole, rows)) for group, rows in flows_by_group(running) if len(rows)]
        talking = {group.name for group, _ in self._parts}
        self._pods = sum(len(group.pods) for group in running.groups if group.is_graph or group.name in talking)

    def read(self, mapping: Mapping) -> ClusterCongestion:
        load = link_loads(self._substrate, self._whole, mapping)
        congestion = load / self._substrate.link_capacity
        users: dict[int, dict[str, float]] = {link: {} for link in busiest_links(self._substrate, load, LINKS_KEPT)}
        felt = 0.0
        for group, part in self._parts:
            own = link_loads(self._substrate, part, mapping)
            felt += len(group.pods) * float(congestion[own > 0].max(initial=0))
            for link in (link for link in users if own[link] > 0):
                users[link][group.name] = float(own[link])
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
    pods, ends = np.unique(workload.flows[rows].ravel(), return_inverse=True)
    return Workload(tuple(workload.pods[pod] for pod in pods.tolist()), ends.reshape(-1, 2), workload.bandwidth[rows])
