"""Who is on the network, and who loads which link: what `explain` shows, for a live cluster or a plan."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.loads import link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, only
from graphmap.planning.simulation import PlanReport
from graphmap.planning.situation import Situation
from graphmap.spec.placement import mapping_of, workload_of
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


class Tenancy:
    def __init__(self, substrate: Substrate, tenants: Iterable[Tenant]) -> None:
        self.substrate = substrate
        self.tenants = {tenant.key: tenant for tenant in tenants}

    @cached_property
    def loads(self) -> dict[str, Floats]:
        """What each tenant puts on each link."""
        return {key: link_loads(self.substrate, each.workload, each.mapping) for key, each in self.tenants.items()}

    def holders(self, link: int, start: float = 0.0, end: float = math.inf) -> dict[str, float]:
        """Who loads the link when it is busiest between the two times, the heaviest first."""
        users = [tenant for key, tenant in self.tenants.items() if self.loads[key][link] > 0]
        moments = [start, *(user.start for user in users if start < user.start < end)]
        shares = (
            {user.key: float(self.loads[user.key][link]) for user in users if user.start <= moment < user.end}
            for moment in moments
        )
        busiest = max(shares, key=lambda share: sum(share.values()))
        return dict(sorted(busiest.items(), key=lambda holder: -holder[1]))


def busiest_links(substrate: Substrate, load: Floats, most: int) -> list[int]:
    """The loaded links by congestion, the highest first."""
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
                workload_of(placement),
                mapping_of(placement),
                names,
                probes=stored.status.probes,
            )
        else:
            yield Tenant(key, phase, conditions or [NOT_SEEN])


def planned_tenants(report: PlanReport) -> Iterator[Tenant]:
    for row in report.rows:
        key, arrival = row.graph.key, row.arrival
        if solution := row.outcome.solution:
            placed = f"Placed=True  by oracle {solution.oracle} ({solution.guarantee})"
            workload = only(arrival.workload, solution.mapping.nodes)
            yield Tenant(key, "Placed", [placed], workload, solution.mapping, {}, arrival.time, arrival.end)
        else:
            yield Tenant(key, "Pending", [f"Placed=False  {row.outcome.refusal}"], start=arrival.time)
