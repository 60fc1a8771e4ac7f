"""The metrics that describe the cluster. They are made afresh for each scrape, so what is gone has no series.

A scrape takes a snapshot on the event loop and renders it in a thread. Each family is cut to its highest series,
so the size of a scrape does not grow with the cluster.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from prometheus_client.core import GaugeMetricFamily, Metric

from graphmap.arrays import Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.measured.links import GraphLoads
from graphmap.model.bill import Bill, Bills, added, has_bills
from graphmap.model.loads import Loads, busier
from graphmap.model.substrate import Substrate
from graphmap.planning.tenants import is_of_services
from graphmap.spec.conditions import PATHS_PINNED, PLACED, WHOLE
from graphmap.spec.status import Phase, WorkloadGraphStatus
from graphmap_operator.cache import Cache
from graphmap_operator.cache.network import LinkUsage
from graphmap_operator.pinning.condition import NOTHING_TO_PIN

Series = Iterable[tuple[Sequence[str], float]]
Omitted = dict[str, int]
"""How many series each family has left out."""


class GraphView(NamedTuple):
    names: list[str]
    """The graph's namespace and name."""
    status: WorkloadGraphStatus
    usage: LinkUsage
    measured: GraphLoads | None = None
    of_services: bool = False
    """Whether its components are workloads of their own."""

    def as_expected(self) -> "GraphView":
        loads = self.measured
        return self._replace(usage=replace(self.usage, links=loads.links, loads=loads.expected)) if loads else self


class TrafficView(NamedTuple):
    answering: bool
    in_use: bool
    measured_at: float
    link: Floats | None
    """The measured loads, by link and direction."""
    bills: Bills[Owner | None]


@dataclass(frozen=True, eq=False)
class ClusterMetrics:
    substrate: Substrate
    loads: Loads
    """The nodes' loads, and the links' reserved loads."""
    max_congestion: float | None
    graphs: list[GraphView]
    most: int
    """The most series in one family, or 0 for no limit."""
    now: float
    expected: Floats
    """The expected loads, by link and direction: what is reserved, advised or measured."""
    traffic: TrafficView | None = None
    """The state of the measured traffic, or None if traffic is not measured."""

    @classmethod
    def of(cls, cache: Cache, most: int, now: float) -> "ClusterMetrics":
        usage, policy = cache.usage, cache.usage.network.policy
        graphs = [
            GraphView(
                [info.namespace, info.name],
                info.status,
                usage.links_of(info, info.lifecycle.stored),
                usage.measured_of(info),
                bool(info.allocation and is_of_services(info.allocation.graph)),
            )
            for info in cache.workloads.values()
        ]
        total, limit = usage.ledger.total(), policy.max_congestion if policy else None
        reserved, traffic = usage.ledger.reserved(), cache.cluster.traffic
        in_use, link = traffic.figures(now) is not None, usage.measured.link if usage.measured else None
        bills = usage.measured.bills if usage.measured else {}
        view = TrafficView(in_use and not traffic.fault, in_use, traffic.measured_at or 0, link, bills)
        return cls(usage.substrate, reserved, limit, graphs, most, now, total.link, view if traffic.settings else None)

    def collect(self) -> Iterator[Metric]:
        omitted: Omitted = {}
        yield from self._links(omitted)
        yield from self._nodes(omitted)
        yield from self._expected_links(omitted)
        yield from self._workload_links(omitted)
        yield from self._workloads(omitted)
        yield from self._traffic(omitted)
        yield from self._workload_traffic(omitted)
        yield from self._bills(omitted)
        peaks = zip((["link"], ["node"]), self.loads.peaks(self.substrate), strict=True)
        yield gauge("peak_congestion_ratio", "Congestion of the busiest link and the fullest node.", ["element"], peaks)
        if self.max_congestion is not None:
            yield gauge("max_congestion_ratio", "The Substrate's maxCongestion.", [], [([], self.max_congestion)])
        left_out = (([family], count) for family, count in omitted.items())
        yield gauge("omitted_series", "Series left out of a family to keep within --max-series.", ["family"], left_out)

    def _highest(self, values: Floats, family: str, omitted: Omitted) -> Ints:
        chosen = np.argsort(-values, kind="stable")[: self.most or None]
        omitted[family] = len(values) - len(chosen)
        return np.sort(chosen)

    def _ends(self, link: int) -> list[str]:
        """Returns a link's ends in a fixed order, so that its labels never swap: nodes first, then by name."""
        return sorted(self.substrate.links[link], key=lambda device: (not self.substrate.has_node(device), device))

    def _links(self, omitted: Omitted) -> Iterator[Metric]:
        congestion = busier(self.loads.congestion(self.substrate).link)
        links = self._highest(congestion, "link", omitted)
        names = [self._ends(link) for link in links]
        for name, meaning, values in (
            ("congestion_ratio", "Bandwidth reserved on the link over its capacity.", congestion),
            (
                "load_bytes_per_second",
                "Bandwidth reserved on the link, in its busier direction.",
                busier(self.loads.link) / 8,
            ),
            ("capacity_bytes_per_second", "The link's bandwidth in each direction.", self.substrate.link_capacity / 8),
        ):
            yield gauge(f"link_{name}", meaning, ["from", "to"], zip(names, values[links].tolist(), strict=True))
        yield self._directions("load", "Bandwidth reserved", links, self.loads.link)

    def _directions(self, name: str, what: str, links: Ints, loads: Floats) -> Metric:
        """A gauge with both directions of the links, from the most congested of them for which there is room."""
        order = np.argsort(-busier(loads[links]) / self.substrate.link_capacity[links], kind="stable")
        series = (
            (self.substrate.links[link][:: 1 - 2 * way], float(loads[link, way]) / 8)
            for link in np.sort(links[order[: self.most // 2 if self.most else None]]).tolist()
            for way in (0, 1)
        )
        meaning = f"{what} in one direction of the link."
        return gauge(f"link_direction_{name}_bytes_per_second", meaning, ["from", "to"], series)

    def _expected_links(self, omitted: Omitted) -> Iterator[Metric]:
        congestion = busier(self.expected) / self.substrate.link_capacity
        links = self._highest(congestion, "link_expected", omitted)
        yield self._directions("expected_load", "Bandwidth reserved, advised or measured", links, self.expected)
        series = ((self._ends(link), float(congestion[link])) for link in links)
        meaning = "Bandwidth reserved, advised or measured on the link over its capacity."
        yield gauge("link_expected_congestion_ratio", meaning, ["from", "to"], series)
        peak = [(["link"], float(congestion.max(initial=0)))]
        yield gauge("peak_expected_congestion_ratio", "Expected congestion of the busiest link.", ["element"], peak)

    def _traffic(self, omitted: Omitted) -> Iterator[Metric]:
        traffic = self.traffic
        for name, meaning, value in (
            ("up", "Whether the last refresh of the measured traffic succeeded.", traffic and traffic.answering),
            ("in_use", "Whether placement has figures that are not too old.", traffic and traffic.in_use),
            ("refresh_timestamp_seconds", "When a refresh last succeeded.", traffic and traffic.measured_at),
        ):
            yield gauge(f"traffic_{name}", meaning, [], [] if value is None else [([], float(value))])
        if traffic and traffic.link is not None:
            links = self._highest(busier(traffic.link) / self.substrate.link_capacity, "link_measured", omitted)
            series = ((self._ends(link), float(traffic.link[link].max()) / 8) for link in links)
            meaning = "Measured traffic between pods on the link, in its busier direction."
            yield gauge("link_measured_load_bytes_per_second", meaning, ["from", "to"], series)
            yield self._directions("measured_load", "Measured traffic between pods", links, traffic.link)

    def _workload_traffic(self, omitted: Omitted) -> Iterator[Metric]:
        """Yields declared and measured traffic. The graphs that exceed their declaration most are left out last."""
        graphs = [graph for graph in self.graphs if graph.usage.placement]
        declared = np.array([graph.usage.bandwidth for graph in graphs]) / 8
        measured = np.array([sum(graph.measured.between.values()) if graph.measured else 0 for graph in graphs]) / 8
        shown = self._highest(measured - declared, "workload_traffic", omitted)
        names = {each: [*graphs[each].names, "Advise" if graphs[each].usage.advised else "Reserve"] for each in shown}
        for name, values, chosen in (
            ("declared", declared, list(shown)),
            ("measured", measured, [each for each in shown if graphs[each].measured]),
        ):
            meaning, series = f"The {name} traffic between a workload's pods.", [(names[i], values[i]) for i in chosen]
            yield gauge(f"workload_{name}_bytes_per_second", meaning, ["namespace", "workload", "policy"], series)

    def _bills(self, omitted: Omitted) -> Iterator[Metric]:
        """Yields the traffic between zones and what traffic costs, in all and by the workload that sends it."""
        bills = list(added(self._senders()).items())
        kinds = ["declared", "advised", *["measured"] * bool(self.traffic)] if has_bills(self.substrate) else []
        totals = added([*(((kind,), Bill()) for kind in kinds), *((names[2:], bill) for names, bill in bills)]).items()
        is_priced = self.substrate.link_price.any()
        sizes = np.array([bill.monthly_cost if is_priced else bill.cross_zone for _, bill in bills])
        shown = [bills[each] for each in self._highest(sizes, "workload_cross_zone", omitted)]
        for prefix, labels, rows in (("", [], totals), ("workload_", ["namespace", "workload"], shown)):
            crossing = ((names, bill.cross_zone / 8) for names, bill in rows)
            meaning = "Traffic that is sent to pods in other zones."
            yield gauge(f"{prefix}cross_zone_bytes_per_second", meaning, [*labels, "traffic"], crossing)
            costs = ((names, bill.monthly_cost) for names, bill in rows if is_priced)
            meaning = "What 730 hours of the traffic that is sent now would cost."
            yield gauge(f"{prefix}monthly_cost", meaning, [*labels, "traffic"], costs)

    def _senders(self) -> Iterator[tuple[tuple[str, str, str], Bill]]:
        """Yields bills by namespace, workload and kind of traffic. A graph's own figures count until it is measured."""
        for owner, bill in self.traffic.bills.items() if self.traffic else ():
            if owner:
                yield (owner.namespace, owner.name, "measured"), bill
        for graph in (graph for graph in self.graphs if not graph.measured):
            (namespace, name), traffic = graph.names, "advised" if graph.usage.advised else "declared"
            for component, bill in graph.usage.bills.items():
                yield (namespace, component if graph.of_services else name, traffic), bill

    def _nodes(self, omitted: Omitted) -> Iterator[Metric]:
        substrate, congestion = self.substrate, self.loads.congestion(self.substrate).node
        nodes, resources = np.nonzero(substrate.node_capacity)
        chosen = self._highest(congestion[nodes, resources], "node", omitted)
        cells = nodes[chosen], resources[chosen]
        names = [(substrate.nodes[node], substrate.resources[resource]) for node, resource in zip(*cells, strict=True)]
        for name, meaning, values in (
            ("congestion_ratio", "The node's load over its capacity.", congestion),
            ("load", "Requested by bound pods or reserved, in cores, bytes or devices.", self.loads.node),
            ("capacity", "The node's allocatable amount, in cores, bytes or devices.", substrate.node_capacity),
        ):
            yield gauge(f"node_{name}", meaning, ["node", "resource"], zip(names, values[cells].tolist(), strict=True))

    def _workload_links(self, omitted: Omitted) -> Iterator[Metric]:
        reserving = [graph for graph in self.graphs if not graph.usage.advised]
        meaning = "Bandwidth that one workload has reserved on a link."
        yield self._shares("workload_link", meaning, reserving, self.loads.link, omitted)
        expected = [graph.as_expected() for graph in self.graphs]
        meaning = "One workload's reserved, advised or measured load on a link."
        yield self._shares("workload_link_expected", meaning, expected, self.expected, omitted)

    def _shares(self, family: str, meaning: str, graphs: list[GraphView], totals: Floats, omitted: Omitted) -> Metric:
        """A gauge of each graph's part of each link's load, which is that of the link's busier direction.

        Large shares of busy links are the last to be left out.
        """
        usages = [LinkUsage(), *(graph.usage for graph in graphs)]
        links, loads = np.concatenate([u.links for u in usages]), np.concatenate([u.loads for u in usages])
        owners = np.repeat(np.arange(len(graphs)), [len(each.links) for each in usages[1:]])
        loads = loads[np.arange(len(links)), totals[links].argmax(axis=1)]
        weights = loads * busier(totals)[links] / self.substrate.link_capacity[links] ** 2
        shown = self._highest(weights, family, omitted)
        series = (([*graphs[owners[each]].names, *self._ends(links[each])], float(loads[each]) / 8) for each in shown)
        return gauge(f"{family}_load_bytes_per_second", meaning, ["namespace", "workload", "from", "to"], series)

    def _workloads(self, omitted: Omitted) -> Iterator[Metric]:
        phases = Counter(graph.status.phase for graph in self.graphs)
        yield gauge("workloads", "WorkloadGraphs by phase.", ["phase"], (([phase], phases[phase]) for phase in Phase))

        waiting = [
            ([*graph.names, placed.reason], max(self.now - placed.last_transition_time.timestamp(), 0))
            for graph in self.graphs
            if (placed := graph.status.condition(PLACED)) and placed.status == "False"
        ]
        longest = self._highest(np.array([seconds for _, seconds in waiting]), "workload_waiting", omitted)
        meaning, labels = "How long the Placed condition has been false.", ["namespace", "workload", "reason"]
        yield gauge("workload_waiting_seconds", meaning, labels, (waiting[each] for each in longest))

        incomplete = [
            (graph.names, max(self.now - whole.last_transition_time.timestamp(), 0))
            for graph in self.graphs
            if (whole := graph.status.condition(WHOLE))
        ]
        longest = self._highest(np.array([seconds for _, seconds in incomplete]), "workload_incomplete", omitted)
        meaning, labels = "How long a running gang has lacked some of its pods.", ["namespace", "workload"]
        yield gauge("workload_incomplete_seconds", meaning, labels, (incomplete[each] for each in longest))

        pinned = [
            (graph.names, float(found.status == "True"))
            for graph in self.graphs
            if (found := graph.status.condition(PATHS_PINNED)) and found.reason != NOTHING_TO_PIN
        ]
        shown = self._highest(-np.array([value for _, value in pinned]), "workload_pinned", omitted)
        meaning = "Whether every hop has confirmed its paths, for workloads that need pinning."
        yield gauge("workload_paths_pinned", meaning, ["namespace", "workload"], (pinned[each] for each in shown))


def gauge(name: str, meaning: str, labels: Sequence[str], series: Series) -> Metric:
    family = GaugeMetricFamily(f"graphmap_{name}", meaning, labels=labels)
    for names, value in series:
        family.add_metric(names, value)
    return family
