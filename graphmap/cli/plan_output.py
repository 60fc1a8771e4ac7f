"""A plan as tables for people, and as JSON for programs.

`live` is the online plan on the live cluster, if there is one. The output compares the plan with the cluster's current
loads from it. An offline plan is also compared with the loads that result if no running pod moves.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from graphmap.cli.terminal import table
from graphmap.model.bill import monthly_cost
from graphmap.model.loads import Loads, busier
from graphmap.model.substrate import Routing, Substrate
from graphmap.planning.simulation import PlanReport, PlanRow
from graphmap.planning.tenants import busiest_links
from graphmap.spec.base import some
from graphmap.units import counted, format_bandwidth, format_money

LINKS_SHOWN = 5
MOST_PLACEMENT_LINES = 100
"""A longer list of nodes and their pods would hide the rest of the output. The JSON and `explain` have it all."""


def as_json(report: PlanReport, live: PlanReport | None) -> dict[str, Any]:
    substrate = report.substrate
    plan: dict[str, Any] = {
        "workloads": [_workload(row, substrate.routing) for row in report.rows],
        "peakCongestion": _peaks(substrate, report.peak),
    }
    if substrate.link_price.any():
        plan["monthlyCost"] = monthly_cost(substrate, report.peak.link)
    if live:
        plan["currentCongestion"] = _peaks(substrate, live.before)
    if live and live is not report:
        plan["onlineCongestion"] = _peaks(substrate, live.peak)
    if report.lower_bound is not None:
        plan["lowerBound"] = float(report.lower_bound)
    return plan


def _workload(row: PlanRow, routing: Routing) -> dict[str, Any]:
    named = {"name": row.graph.name, "namespace": row.graph.namespace}
    if (solution := row.outcome.solution) is None:
        return {**named, "placed": False, "reason": str(row.outcome.refusal)}
    placed = {
        **named,
        "placed": True,
        "oracle": solution.oracle,
        "guarantee": solution.guarantee,
        **({"note": solution.note} if solution.note else {}),
        "seconds": round(row.outcome.seconds, 6),
        "pods": solution.mapping.nodes,
        **({"waiting": row.waiting} if row.waiting else {}),
    }
    if routing is Routing.PINNED:
        placed["paths"] = [{"from": a, "to": b, "via": via} for (a, b), via in solution.mapping.paths.items()]
    return placed


def _peaks(substrate: Substrate, loads: Loads) -> dict[str, float]:
    return dict(zip(("link", "node"), loads.peaks(substrate), strict=True))


def as_tables(report: PlanReport, live: PlanReport | None, node_weight: float) -> Iterator[str]:
    yield table(["NAMESPACE", "WORKLOAD", "PODS", "NODES", "ORACLE", "GUARANTEE", "TIME"], map(_summary, report.rows))
    placements = [line for row in report.rows for line in _placement(row)]
    if len(placements) <= MOST_PLACEMENT_LINES:
        yield table(["WORKLOAD", "NODE", "PODS"], placements)
    else:
        yield "For each pod's node, use -o json, or `graphmap explain NAME -f FILE`."
    yield "\n".join(_shortfall(row) for row in report.rows if row.waiting)
    yield _links(report, live)
    yield "\n".join(conclusion(report, live, node_weight))


def _shortfall(row: PlanRow) -> str:
    name = f"{row.graph.namespace}/{row.graph.name}"
    if row.outcome.solution:
        return f"{name} is placed in part. There is no room for {some(row.waiting, 8)}."
    return f"{name} is not placed. {row.outcome.refusal}"


def _summary(row: PlanRow) -> list[object]:
    named = [row.graph.namespace, row.graph.name, len(row.arrival.workload.pods)]
    time = f"{row.outcome.seconds * 1000:,.0f} ms"
    if (solution := row.outcome.solution) is None:
        return [*named, "not placed", "-", "-", time]
    return [*named, len(set(solution.mapping.nodes.values())), solution.oracle, solution.guarantee, time]


def _placement(row: PlanRow) -> Iterator[list[str]]:
    on_node = defaultdict(list)
    for pod, node in row.outcome.solution.mapping.nodes.items() if row.outcome.solution else ():
        on_node[node].append(pod)
    for node, pods in on_node.items():
        yield [row.graph.name, node, some(pods, 8)]


def _links(report: PlanReport, live: PlanReport | None) -> str:
    substrate, rows = report.substrate, []
    for link in busiest_links(substrate, busier(report.peak.link), LINKS_SHOWN):
        load, capacity = report.peak.link[link].max(), substrate.link_capacity[link]
        now = [f"{live.before.link[link].max() / capacity:.3f}"] if live else []
        amounts = [format_bandwidth(load), format_bandwidth(capacity)]
        rows.append([substrate.link_name(link), *amounts, f"{load / capacity:.3f}", *now])
    return table(["BUSIEST LINKS", "LOAD", "BANDWIDTH", "CONGESTION", *(["NOW"] if live else [])], rows)


def conclusion(report: PlanReport, live: PlanReport | None, node_weight: float) -> Iterator[str]:
    def peaks(loads: Loads) -> str:
        return "link {:.3f}, node {:.3f}".format(*loads.peaks(report.substrate))

    def objective(loads: Loads) -> float:
        link, node = loads.peaks(report.substrate)
        return max(link, node_weight * node)

    placed = sum(row.outcome.solution is not None for row in report.rows)
    yield f"Placed {placed:,} of {counted(len(report.rows), 'workload')}. Peak congestion: {peaks(report.peak)}."
    if report.substrate.link_price.any():
        yield f"A month of the peak traffic costs {format_money(monthly_cost(report.substrate, report.peak.link))}."
    if live:
        yield f"The cluster now: {peaks(live.before)}."
    reached = objective(report.peak)
    if live and live is not report:
        unmoved = objective(live.peak)
        gain = f"gains {1 - reached / unmoved:.0%}" if reached < unmoved else "gains nothing"
        yield f"With no running pod moved: {peaks(live.peak)}. Re-placing everything {gain}."
    if report.lower_bound is not None:
        bound = f"Lower bound on max(link, {node_weight:g} × node): {report.lower_bound:.3f}."
        yield f"{bound} This plan reaches {reached:.3f}."
