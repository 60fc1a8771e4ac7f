"""The Python API: NetworkX graphs in, mappings out. docs/reference/python-api.md is its manual."""

from __future__ import annotations

import math
from collections import abc
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from graphmap.errors import InvalidInput
from graphmap.model.attributes import amount
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, busier, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import Congestion
from graphmap.model.verify import verify as verify_mappings
from graphmap.model.workload import Workload
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.theorem import Doubling
from graphmap.oracles.problem import Problem, Solution
from graphmap.oracles.registry import oracle_named, solve

if TYPE_CHECKING:
    import networkx as nx

    from graphmap.oracles.tree import Bicriteria

SubstrateLike: TypeAlias = "Substrate | nx.Graph[Any]"
WorkloadLike: TypeAlias = "Workload | nx.Graph[Any]"
LinkCosts = abc.Mapping[tuple[Any, Any], float]
NodeCosts = abc.Mapping[Any, float]


def single_map(
    substrate: SubstrateLike,
    workload: WorkloadLike,
    *,
    link_costs: LinkCosts | None = None,
    node_costs: NodeCosts | None = None,
    oracle: str = "auto",
    seed: int = 0,
) -> Solution:
    """SingleMap (§1.1): the mapping of least cost that keeps within every capacity.

    Args:
        link_costs: the paper's α, for each unit of bandwidth, by the link's two ends. A link left out costs 1.
            Traffic that goes only one way pays half.
        node_costs: β, for each unit of any resource. A node left out costs nothing.

    Raises:
        NoPlacement: no valid mapping was found; `proven` says whether none exists.
        Unsupported: the oracle cannot take this shape or size.
    """
    return solve(_problem(substrate, workload, link_costs, node_costs, seed), oracle)


def tree_bicriteria(
    substrate: SubstrateLike,
    workload: WorkloadLike,
    *,
    link_costs: LinkCosts | None = None,
    node_costs: NodeCosts | None = None,
    seed: int = 0,
) -> Bicriteria:
    """Solves and rounds the tree LP of Theorem 1.1, with no repair. The mapping may exceed capacities."""
    from graphmap.oracles.tree import bicriteria

    return bicriteria(_problem(substrate, workload, link_costs, node_costs, seed))


class OnlineGraphMap:
    """Online GraphMap (§3): places workloads one by one, so that the busiest element stays as idle as it can.

    By default it is the scheduler's algorithm: nodes are never overfilled, and it is judged by measurement.

    Args:
        max_congestion: a workload that would push a link past this is refused.
        node_weight: how much a full node counts beside a full link. Only above the default does it spread pods.
        auto_release: whether a workload leaves when its duration is over. If not, it overruns until `release`.
        theorem: run the paper's own algorithm, for which Theorem 3.1 holds. Capacities are then soft and nodes
            count in full, so `max_congestion` and `node_weight` do not apply. Times should be whole numbers.
        estimate: with `theorem`, the first guess at the optimum's congestion (the paper's Λ).
    """

    def __init__(
        self,
        substrate: SubstrateLike,
        *,
        oracle: str = "auto",
        seed: int = 0,
        max_congestion: float = math.inf,
        node_weight: float = 0.25,
        auto_release: bool = True,
        theorem: bool = False,
        estimate: float | None = None,
    ) -> None:
        if estimate is not None and not (theorem and 0 < estimate < math.inf):
            raise InvalidInput("estimate must be positive and finite, and needs theorem=True")
        self._ledger = Ledger(_substrate(substrate))
        self._policy = _policy(max_congestion, node_weight, oracle, seed)
        self._doubling = Doubling(self._ledger.substrate, oracle, seed, estimate) if theorem else None
        self._auto_release = auto_release
        self._time = -math.inf

    def place(self, name: str, workload: WorkloadLike, *, time: float = 0.0, duration: float = math.inf) -> Solution:
        """Map the workload and hold its loads from `time` on. One that is refused holds nothing.

        Raises:
            NoPlacement: it does not fit now.
            Unsupported: the oracle cannot take this shape or size.
        """
        arrival = _arrival(name, workload, time, duration)
        if time < self._time:
            raise InvalidInput(f"{name} arrives at {time:g}, but the time is already {self._time:g}")
        self._time = time
        for ended in self._ledger.ended(time) if self._auto_release else ():
            self.release(ended.name)
        if (holder := Holder(name)) in self._ledger.holdings:
            raise InvalidInput(f"{name} is already placed; release it first")
        ledger = self._ledger
        solution = self._doubling.place(holder, arrival) if self._doubling else place(ledger, arrival, self._policy)
        ledger.hold(holder, loads_of(ledger.substrate, arrival.workload, solution.mapping), arrival.end)
        return solution

    def release(self, name: str) -> None:
        """Free what the workload holds, if it still holds anything."""
        self._ledger.release(Holder(name))
        if self._doubling:
            self._doubling.phase.release(Holder(name))

    def congestion(self) -> Congestion:
        """Returns the congestion after the last arrival or release."""
        return _congestion(self._ledger.substrate, self._ledger.total())


@dataclass(frozen=True)
class OfflinePlan:
    solutions: dict[str, Solution]
    refusals: dict[str, str]
    """The reason for each workload that was not placed."""
    congestion: Congestion
    """The highest congestion that each element reaches over time."""
    lower_bound: float
    """No plan of the placed workloads has a lower max(link, node_weight × node) congestion."""


def offline_graph_map(
    substrate: SubstrateLike,
    workloads: abc.Mapping[str, WorkloadLike],
    *,
    stays: abc.Mapping[str, tuple[float, float]] | None = None,
    oracle: str = "auto",
    seed: int = 0,
    max_congestion: float = math.inf,
    node_weight: float = 0.25,
) -> OfflinePlan:
    """Offline GraphMap (§2): plan workloads that are all known beforehand. It is never worse than the online plan.

    `stays` gives arrival times and durations by name. A workload left out is there from time 0 for ever.
    """
    from graphmap.offline import plan_offline

    network, stays = _substrate(substrate), stays or {}
    for name in sorted(stays.keys() - workloads.keys()):
        raise InvalidInput(f"stays names {name}, which is no workload")
    arrivals = [_arrival(name, workload, *stays.get(name, (0.0, math.inf))) for name, workload in workloads.items()]
    plan = plan_offline(Ledger(network), arrivals, _policy(max_congestion, node_weight, oracle, seed))
    outcomes = dict(zip(workloads, plan.outcomes, strict=True))
    return OfflinePlan(
        {name: outcome.solution for name, outcome in outcomes.items() if outcome.solution},
        {name: str(outcome.refusal) for name, outcome in outcomes.items() if outcome.refusal},
        _congestion(network, plan.peak),
        plan.lower_bound or 0.0,
    )


def verify(
    substrate: SubstrateLike,
    placed: abc.Iterable[tuple[WorkloadLike, Mapping]],
    *,
    max_congestion: float = math.inf,
    max_node_congestion: float = 1.0,
) -> Congestion:
    """Recheck, from scratch, workloads that run at the same time, and return the congestion that they cause.

    Raises:
        InvalidMapping: naming the first rule that is broken.
    """
    pairs = [(_workload(workload), mapping) for workload, mapping in placed]
    return verify_mappings(
        _substrate(substrate), pairs, max_congestion=max_congestion, max_node_congestion=max_node_congestion
    )


def _substrate(given: SubstrateLike) -> Substrate:
    return given if isinstance(given, Substrate) else Substrate.from_networkx(given)


def _workload(given: WorkloadLike) -> Workload:
    return given if isinstance(given, Workload) else Workload.from_networkx(given)


def _problem(
    substrate: SubstrateLike,
    workload: WorkloadLike,
    link_costs: LinkCosts | None,
    node_costs: NodeCosts | None,
    seed: int,
) -> Problem:
    network = _substrate(substrate)
    costs = Loads(np.full_like(network.arc_capacity, 0.5), np.zeros_like(network.node_capacity))
    for (a, b), cost in (link_costs or {}).items():
        if (str(a), str(b)) not in network.link_index:
            raise InvalidInput(f"link_costs names {a} ↔ {b}, which is no link")
        costs.link[network.link_index[str(a), str(b)]] = amount(cost, f"the cost of link {a} ↔ {b}") / 2
    for node, cost in (node_costs or {}).items():
        if not network.has_node(str(node)):
            raise InvalidInput(f"node_costs names {node}, which is no node")
        costs.node[network.device_index[str(node)]] = amount(cost, f"the cost of node {node}")
    return Problem(network, _workload(workload), costs, Loads(network.arc_capacity, network.node_capacity), seed=seed)


def _arrival(name: str, workload: WorkloadLike, time: float, duration: float) -> Arrival:
    if not (math.isfinite(time) and duration > 0):
        raise InvalidInput(f"{name} needs a finite time and a positive duration, not {time} and {duration}")
    return Arrival(_workload(workload), time, duration)


def _policy(max_congestion: float, node_weight: float, oracle: str, seed: int) -> Policy:
    oracle_named(oracle)
    if not max_congestion > 0:
        raise InvalidInput(f"max_congestion is {max_congestion}; it must be positive")
    return Policy(max_congestion, amount(node_weight, "node_weight"), oracle, seed)


def _congestion(substrate: Substrate, loads: Loads) -> Congestion:
    ratio = loads.congestion(substrate)
    links = {
        (min(ends), max(ends)): value for ends, value in zip(substrate.links, busier(ratio.link).tolist(), strict=True)
    }
    nodes = {
        (substrate.nodes[node], substrate.resources[resource]): float(ratio.node[node, resource])
        for node, resource in np.argwhere(ratio.node > 0)
    }
    directions = {ends: value for ends, arc in substrate.arc_index.items() if (value := ratio.link.item(arc)) > 0}
    return Congestion({link: value for link, value in links.items() if value > 0}, nodes, directions)
