"""Who is on the network, and who loads which link: what `explain` shows, for a live cluster or a plan."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphmap.arrays import Floats
from graphmap.cluster.workloads import Graph
from graphmap.infer.packing import GRAPH_NAME
from graphmap.model.loads import link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, only
from graphmap.planning.link_users import LinkUsers
from graphmap.planning.simulation import PlanReport
from graphmap.planning.situation import Situation
from graphmap.spec.placement import as_counted, mapping_of, probed_mapping, workload_of
from graphmap.spec.status import Probes

NOT_SEEN = "the operator has not seen it yet; check that GraphMap is running"


@dataclass(frozen=True)
class Tenant:
    key: str
    phase: str
    conditions: list[str]
    """In words."""
    workload: Workload = field(default_factory=lambda: Workload.build([]))
    mapping: Mapping = field(default_factory=lambda: Mapping({}))
    pod_names: dict[str, str] = field(default_factory=dict)
    """The real pod in each slot that has one."""
    start: float = 0.0
    end: float = math.inf
    probes: Probes | None = None
    followed: Mapping | None = None
    """The mapping that packets follow, if probes may have found that it is not the planned one."""
    of_services: bool = False
    """Whether it is the inferred graph of a namespace's services, whose components are workloads of their own."""

    @property
    def counted(self) -> Mapping:
        return self.followed or self.mapping


class Tenancy:
    def __init__(self, substrate: Substrate, tenants: Iterable[Tenant]) -> None:
        self.substrate = substrate
        self.tenants = {tenant.key: tenant for tenant in tenants}
        self._pairs: dict[str, LinkUsers] = {}

    @cached_property
    def loads(self) -> dict[str, Floats]:
        """What each tenant puts on the links, by link and direction."""
        return {key: link_loads(self.substrate, each.workload, each.counted) for key, each in self.tenants.items()}

    @cached_property
    def _users(self) -> dict[int, list[Tenant]]:
        users = defaultdict(list)
        for key, tenant in self.tenants.items():
            for link in np.flatnonzero(self.loads[key].any(axis=1)).tolist():
                users[link].append(tenant)
        return users

    def holders(self, link: int, start: float = 0.0, end: float = math.inf) -> dict[str, Floats]:
        """Each user's load in both directions when the link is busiest between the two times, the heaviest first."""
        users = self._users[link]
        moments = [start, *(user.start for user in users if start < user.start < end)]
        shares = (
            {user.key: self.loads[user.key][link] for user in users if user.start <= moment < user.end}
            for moment in moments
        )
        busiest = max(shares, key=lambda share: total_of(share).max())
        return _heaviest_first(busiest)

    def by_workload(self, link: int, start: float = 0.0, end: float = math.inf) -> dict[str, Floats]:
        """Like `holders`, but a graph of services is divided into the pairs that talk: `shop/cart → shop/kafka`."""
        loads: dict[str, Floats] = {}
        for key, load in self.holders(link, start, end).items():
            if (tenant := self.tenants[key]).of_services and key not in self._pairs:
                names = [f"{key.partition('/')[0]}/{pod.component}" for pod in tenant.workload.pods]
                self._pairs[key] = LinkUsers(self.substrate, tenant.workload, tenant.counted, names)
            loads |= self._pairs[key].both_ways(link) if tenant.of_services else {key: load}
        return _heaviest_first(loads)


def _heaviest_first(holders: dict[str, Floats]) -> dict[str, Floats]:
    way = total_of(holders).argmax()
    return dict(sorted(holders.items(), key=lambda holder: -holder[1][way]))


def is_of_services(graph: Graph) -> bool:
    return graph.inferred and graph.name.startswith(GRAPH_NAME)


def total_of(holders: dict[str, Floats]) -> Floats:
    """The sum of what `Tenancy.holders` returns, in each direction."""
    return sum(holders.values(), np.zeros(2))


def busiest_links(substrate: Substrate, load: Floats, most: int) -> list[int]:
    """The loaded links by congestion, the highest first. `load` is that of each link's busier direction."""
    order = np.argsort(-load / substrate.link_capacity, kind="stable")[:most]
    return [link for link in order.tolist() if load[link] > 0]


def live_tenants(situation: Situation) -> Iterator[Tenant]:
    for key, stored in situation.stored.items():
        phase = stored.status.phase
        conditions = [f"{each.type}={each.status}  {each.reason}: {each.message}" for each in stored.status.conditions]
        if placement := stored.placement:
            names = {slot: pod.name for slot, pod in situation.members(stored.graph).items() if pod.node}
            yield Tenant(
                key,
                phase,
                conditions,
                as_counted(situation.substrate, placement, workload_of(placement)),
                mapping_of(placement),
                names,
                probes=stored.status.probes,
                followed=probed_mapping(placement, stored.status.probes) if stored.status.probes else None,
                of_services=is_of_services(stored.graph),
            )
        else:
            yield Tenant(key, phase, conditions or [NOT_SEEN])


def planned_tenants(report: PlanReport) -> Iterator[Tenant]:
    for row in report.rows:
        key, arrival = row.graph.key, row.arrival
        if solution := row.outcome.solution:
            placed = f"Placed=True  by oracle {solution.oracle} ({solution.guarantee})"
            workload = only(arrival.as_counted(report.substrate, solution.mapping), solution.mapping.nodes)
            yield Tenant(
                key,
                "Placed",
                [placed],
                workload,
                solution.mapping,
                {},
                arrival.time,
                arrival.end,
                of_services=is_of_services(row.graph),
            )
        else:
            yield Tenant(key, "Pending", [f"Placed=False  {row.outcome.refusal}"], start=arrival.time)
