"""The running workloads under the names that their users know, with each one's traffic and what that costs."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmap.assess.congestion import ClusterCongestion
from graphmap.assess.running import Running
from graphmap.model.bill import by_sender
from graphmap.model.calls import as_routed
from graphmap.model.loads import hosts_in
from graphmap.model.workload import each_way
from graphmap.planning.link_users import LinkUsers


class WorkloadRow(NamedTuple):
    """Each byte counts for the workload that sends it, so the rows add up to the cluster's figures."""

    name: str
    pods: int
    nodes: int
    sent: float
    """The bits per second that its pods send, also to pods on the same node."""
    cross_zone: float
    monthly_cost: float
    congestion: float
    """That of the busiest link that its traffic loads, as sender or as receiver."""


class Breakdown:
    """One state's traffic by link and by workload. Each is worked out on its first use."""

    def __init__(self, running: Running, state: ClusterCongestion) -> None:
        self._running, self._mapping = running, state.mapping

    @cached_property
    def links(self) -> LinkUsers:
        running = self._running
        return LinkUsers(running.substrate, running.workload, self._mapping, running.names)

    @cached_property
    def workloads(self) -> list[WorkloadRow]:
        """The dearest come first, and then those that send most between zones, and most in all."""
        running, substrate, links = self._running, self._running.substrate, self.links
        pods = Counter(running.names)
        numbers = {name: number for number, name in enumerate(pods)}
        of_pod = np.array([numbers[name] for name in running.names], np.int64)
        hosts = hosts_in(substrate, running.workload, self._mapping)
        whole = as_routed(substrate, running.workload, hosts)
        sent = np.bincount(of_pod[whole.flows].ravel(), each_way(whole.rates).ravel(), len(pods)).astype(float)
        cross_zone, cost = by_sender(substrate, hosts, whole.flows, whole.rates, of_pod).T
        nodes = np.bincount(np.unique(np.column_stack([of_pod, hosts]), axis=0)[:, 0])
        congestion, felt = np.zeros(len(pods)), np.zeros(len(links.users))
        np.maximum.at(felt, links.user, (links.total / substrate.arc_capacity).ravel()[links.arc])
        for user, busiest in zip(links.users, felt.tolist(), strict=True):
            for name in (user.source, user.target):
                congestion[numbers[name]] = max(congestion[numbers[name]], busiest)
        columns: Sequence[Sequence[float]] = [each.tolist() for each in (sent, cross_zone, cost, congestion)]
        rows = map(WorkloadRow._make, zip(pods, pods.values(), nodes.tolist(), *columns, strict=True))
        return sorted(rows, key=lambda row: (-row.monthly_cost, -row.cross_zone, -row.sent, row.name))
