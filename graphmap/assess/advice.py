"""The Services for which `PreferSameZone` would pay, and what would make that safe."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Ints
from graphmap.assess.running import KEY, Running
from graphmap.model.bill import between_zones, monthly_cost
from graphmap.model.calls import as_routed
from graphmap.model.distribution import Distribution
from graphmap.model.routing import ecmp_loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.model.zone_traffic import Served, ZoneTraffic, served_in
from graphmap.moves.zones import ZoneMoves


class Advice(NamedTuple):
    namespace: str
    service: str
    saved: float
    """The bits per second that would no longer go between zones."""
    monthly_saving: float
    busiest_replica: float
    """What the busiest replica would get, as a multiple of an even share."""
    overloads: bool
    """Whether that is too much. `moves` or `replicas` then say how to avoid it, if anything can."""
    moves: Sequence[tuple[str, str, str]] = ()
    """Each move's pod as `namespace/name`, its node, and its new node."""
    replicas: Mapping[str, int] = {}
    """By zone: the number of replicas that would do in place of the moves."""


def advise(running: Running, mover: ZoneMoves) -> list[Advice]:
    """Returns the advice, the largest saving first. Each piece holds by itself, with the pods where they are."""
    substrate, workload, advice = running.substrate, running.workload, []
    even = {call.service for call in workload.calls if call.distribution is Distribution.EVEN}
    if not even or len(substrate.zone_names) < 2:
        return []
    calls = tuple(x._replace(distribution=Distribution.SAME_ZONE) if x.service in even else x for x in workload.calls)
    local = as_routed(substrate, replace(workload, calls=calls), mover.hosts)
    rows = {each.service: each.rows for each in served_in(local, calls)}
    for served in (each for each in served_in(workload, calls) if each.service in even):
        crossing, cost = _crossing(substrate, workload, mover.hosts, served.rows)
        left, cost_left = _crossing(substrate, local, mover.hosts, rows[served.service])
        if left * SLACK < crossing:
            traffic = ZoneTraffic(len(substrate.zone_names), [served])
            busiest, overloads = float(traffic.shares(mover.zone).max()), traffic.cost(mover.zone).overload > 0
            namespace, _, name = served.service.partition("/")
            advice.append(Advice(namespace, name, crossing - left, max(cost - cost_left, 0), busiest, overloads))
            if overloads:
                moves, replicas = _safe_moves(running, mover, traffic), _safe_replicas(substrate, mover.zone, served)
                advice[-1] = advice[-1]._replace(moves=moves, replicas=replicas)
    return sorted(advice, key=lambda each: (-each.monthly_saving, -each.saved))


def _crossing(substrate: Substrate, workload: Workload, hosts: Ints, rows: Ints) -> tuple[float, float]:
    """Returns these flows' traffic between zones, and their monthly cost."""
    ends, rates = hosts[workload.flows[rows]], workload.rates[rows]
    cost = monthly_cost(substrate, ecmp_loads(substrate, ends, rates)) if substrate.prices else 0.0
    return float(between_zones(substrate, ends, rates).sum()), cost


def _safe_moves(running: Running, mover: ZoneMoves, traffic: ZoneTraffic) -> list[tuple[str, str, str]]:
    """Returns moves of a Service's endpoints after which none is overloaded, or no moves if it finds none."""
    pods, nodes, homes = running.workload.pods, running.substrate.nodes, dict[int, int]()

    def move(pod: int, node: int) -> None:
        mover.move(pod, node)
        running.rules.move((KEY, pods[pod].name), nodes[node])

    while (present := traffic.cost(mover.zone)).overload:
        movable = (pod for pod in traffic.services[0].endpoints.tolist() if not (running.stays[pod] or pod in homes))
        better = ((pod, zone) for cost, pod, zone in sorted(mover.choices(movable, traffic)) if cost < present)
        found = ((pod, mover.node_for(pod, zone)) for pod, zone in better if not mover.overloads(pod, zone))
        if not (step := next(((pod, node) for pod, node in found if node is not None), None)):
            break
        homes[step[0]] = int(mover.hosts[step[0]])
        move(*step)
    moves = [(pods[pod].name, nodes[home], nodes[mover.hosts[pod]]) for pod, home in homes.items()]
    for pod, home in homes.items():
        move(pod, home)
    return [] if present.overload else moves


def _safe_replicas(substrate: Substrate, zone: Ints, served: Served) -> dict[str, int]:
    """Returns the replicas in each zone, once the busiest zone has been given one more until none is overloaded."""
    zones = len(substrate.zone_names)
    while ZoneTraffic(zones, [served]).cost(zone).overload:
        busiest = ZoneTraffic(zones, [served]).shares(zone).argmax()
        served, zone = served._replace(endpoints=np.append(served.endpoints, len(zone))), np.append(zone, busiest)
    counts = np.bincount(zone[served.endpoints], minlength=zones).tolist()
    return {name: count for name, count in zip(substrate.zone_names, counts, strict=True) if count}
