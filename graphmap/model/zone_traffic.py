"""What the pods' zones mean for Services that keep calls within a zone: the traffic that still leaves one, and the load
on each replica.

This model knows no nodes, so it is quick enough for a search. It takes every such Service for `PreferSameZone`.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.calls import CallFlows, FlowsByPod, call_flows
from graphmap.model.distribution import Call
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, each_way, part_of

MOST_SHARE = 1.5
"""A replica is overloaded if it gets more than this many even shares of its Service's traffic."""

_NO_FLOWS, _NO_TRAFFIC = np.empty((0, 2), np.int64), np.empty(0)


class ZoneCost(NamedTuple):
    """Less is better, and an earlier field matters more."""

    overload: float
    """How far each Service's busiest replica is past MOST_SHARE, added up."""
    crossing: float
    """The bits per second between zones."""
    imbalance: float
    """The variance of the replicas' shares, weighted by their Services' traffic."""


class Served(NamedTuple):
    """All calls to one set of endpoints."""

    calls: tuple[Call, ...]
    rows: Ints
    endpoints: Ints
    callers: Ints
    traffic: Floats
    """By caller: its bits per second, with both directions added."""
    to_come: float
    """The traffic of callers that have no flows yet. It is taken to reach the endpoints evenly."""

    @property
    def service(self) -> str:
        return self.calls[0].service

    @classmethod
    def of(cls, calls: Sequence[CallFlows]) -> "Served":
        traffic = [each_way(each.rates).sum(axis=1) for each in calls]
        return cls(
            tuple(each.call for each in calls),
            np.concatenate([each.rows for each in calls]),
            np.unique(np.concatenate([each.endpoints for each in calls])),
            np.concatenate([each.callers for each in calls]),
            np.concatenate(traffic),
            sum(own.mean() * (len(each.call.callers) - len(own)) for each, own in zip(calls, traffic, strict=True)),
        )


def served_in(workload: Workload, calls: tuple[Call, ...]) -> list[Served]:
    by_endpoints = defaultdict(list)
    for each in call_flows(workload, calls):
        by_endpoints[each.call.endpoints, each.call.service].append(each)
    return list(map(Served.of, by_endpoints.values()))


class ZoneTraffic:
    """Some Services, and some flows that no zone changes. The methods take each pod's zone, or -1 for none."""

    def __init__(
        self, zones: int, services: Sequence[Served], flows: Ints = _NO_FLOWS, traffic: Floats = _NO_TRAFFIC
    ) -> None:
        self.services, self._columns, self._flows, self._traffic = services, zones + 1, flows, traffic
        self._callers, self._called = _joined([each.callers for each in services])
        self._endpoints, self._behind = _joined([each.endpoints for each in services])
        self._sent = np.concatenate([np.empty(0), *(each.traffic for each in services)])
        self._to_come = np.array([each.to_come for each in services])
        self._total = np.array([each.traffic.sum() for each in services]) + self._to_come

    def cost(self, zone: Ints) -> ZoneCost:
        replicas, shares, stranded = self._loads(zone)
        crossing = stranded.sum() + self._traffic @ np.not_equal(*zone[self._flows].T)
        variance = (replicas * (shares - 1) ** 2).sum(axis=1) / replicas.sum(axis=1)
        overload = (shares.max(axis=1) - MOST_SHARE).clip(0).sum()
        # Rounding errors must not decide between equal choices.
        return ZoneCost(
            round(float(overload), 9), *(float(f"{x:.9g}") for x in (crossing, self._total @ variance.round(9)))
        )

    def shares(self, zone: Ints) -> Floats:
        """Returns by Service and zone what one replica there gets, in even shares. The last column is for no zone."""
        return self._loads(zone)[1]

    def _loads(self, zone: Ints) -> tuple[Floats, Floats, Floats]:
        """Returns the replicas and their shares by Service and zone, and each Service's traffic between zones."""
        replicas = self._by_zone(self._behind, zone[self._endpoints], None)
        sent = self._by_zone(self._called, zone[self._callers], self._sent)
        is_local = (replicas > 0) & (replicas[:, -1:] == 0)
        stranded = (sent * ~is_local).sum(axis=1)
        local = np.divide(sent, replicas, out=np.zeros_like(sent), where=is_local) * replicas.sum(axis=1, keepdims=True)
        shares = (local + (stranded + self._to_come)[:, None]) / self._total[:, None]
        return replicas, shares * (replicas > 0), stranded

    def _by_zone(self, service: Ints, zone: Ints, weights: Floats | None) -> Floats:
        cells = service * self._columns + zone % self._columns
        return np.bincount(cells, weights, len(self.services) * self._columns).astype(float).reshape(-1, self._columns)


class ZoneModel:
    """A workload's traffic, from which the part that some pods' zones affect can be taken."""

    def __init__(self, zones: int, workload: Workload) -> None:
        self._zones, self._workload, self._by_pod = zones, workload, FlowsByPod(workload)
        self._traffic = each_way(workload.rates).sum(axis=1)
        self._services = served_in(workload, workload.routed_calls)
        self._is_fixed = np.ones(len(workload.flows), bool)
        self.services_of: dict[int, list[int]] = {}
        """For each pod that calls or serves such a Service, their numbers."""
        for number, each in enumerate(self._services):
            self._is_fixed[each.rows] = False
            for pod in np.union1d(each.callers, each.endpoints).tolist():
                self.services_of.setdefault(pod, []).append(number)

    def around(self, pods: Iterable[int]) -> ZoneTraffic:
        services, rows = self._near(list(pods))
        return ZoneTraffic(self._zones, services, self._workload.flows[rows], self._traffic[rows])

    def part_around(self, pod: int) -> Workload:
        """Returns the part of the workload whose loads may change when a pod moves."""
        services, rows = self._near([pod])
        part = part_of(self._workload, np.sort(np.concatenate([rows, *(each.rows for each in services)])))
        return replace(part, calls=tuple(call for each in services for call in each.calls))

    def _near(self, pods: list[int]) -> tuple[list[Served], Ints]:
        numbers = sorted({number for pod in pods for number in self.services_of.get(pod, ())})
        rows = np.unique(self._by_pod.ends_of(pods) // 2)
        return [self._services[number] for number in numbers], rows[self._is_fixed[rows]]


def confined(substrate: Substrate, workload: Workload, zones: Mapping[str, int]) -> Workload:
    """Returns the workload with the named pods allowed only in their zones."""

    @cache
    def within(zone: int, allowed: frozenset[str] | None) -> frozenset[str]:
        names = frozenset(substrate.nodes[node] for node in np.flatnonzero(substrate.zone == zone))
        return names if allowed is None else names & allowed

    pods = (replace(x, allowed=within(zones[x.name], x.allowed)) if x.name in zones else x for x in workload.pods)
    return replace(workload, pods=tuple(pods))


def _joined(groups: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Returns the members of all groups, and each one's group."""
    members = np.concatenate([np.empty(0, np.int64), *groups])
    return members, np.repeat(np.arange(len(groups)), [len(each) for each in groups])
