"""The report of `graphmap plan`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from graphmap.arrays import SLACK
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.bill import monthly_cost
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.planning.link_users import Share, shares
from graphmap.planning.queue_plan import QueueReport, Wait
from graphmap.planning.simulation import PlanReport, PlanRow
from graphmap.planning.situation import Situation
from graphmap.planning.tenants import Tenancy, Tenant, live_tenants, planned_tenants, total_of
from graphmap.report.content import Cell, Measure, Report, Row, State, device_cells, number, table
from graphmap.spec.base import some
from graphmap.spec.placement import end_of
from graphmap.units import counted, format_money, format_percent, format_seconds


def plan_report(
    situation: Situation,
    plan: PlanReport,
    live: PlanReport | None,
    queued: QueueReport | None,
    figures: Figures | None,
    notes: Sequence[str],
) -> Report:
    """`live` is the online plan on the live cluster, if there is one. If `plan` is another, it is the offline plan."""
    substrate, running = plan.substrate, list(_running(situation, figures))
    states = {"Now": (live.before, running)} if live else {}
    if live and live is not plan and live.rows:
        states["Planned"] = live.peak, [*running, *_planned(live)]
    states["Planned" if plan.lower_bound is None else "Placed anew"] = plan.peak, [*running, *_planned(plan)]

    loads = [each for each, _ in states.values()]
    links, nodes = zip(*(each.peaks(substrate) for each in loads), strict=True)
    measures = [
        Measure("Busiest link", [number(each, format_percent) for each in links], whole=1),
        Measure("Fullest node", [number(each, format_percent) for each in nodes], whole=1),
    ]
    if substrate.link_price.any():
        costs = [number(monthly_cost(substrate, each.link), format_money) for each in loads]
        measures.append(Measure("A month of the peak traffic costs", costs))
    waits = queued.waits if queued else [None] * len(plan.rows)
    workloads = [_workload(row, wait) for row, wait in zip(plan.rows, waits, strict=True)]
    return Report(
        "Placement plan",
        list(_finding(plan, live)),
        measures,
        substrate,
        [_state(substrate, name, *each) for name, each in states.items()],
        [
            table("Workloads", "What was planned, and why any of it is not placed.", workloads),
            table("Pods", "The node of each pod that is placed.", list(_pods(plan))),
        ],
        notes,
        about_map="A plan shows each link at its busiest moment.",
    )


def _finding(plan: PlanReport, live: PlanReport | None) -> Iterator[str]:
    short = [row.graph.key for row in plan.rows if row.waiting or not row.outcome.solution]
    placed, peak = len(plan.rows) - len(short), plan.peak.peaks(plan.substrate)[0]
    share = f"{placed:,} of " if short else "all " * (placed > 1)
    fit = f"The plan places {share}{counted(len(plan.rows), 'workload')}"
    load = f"the busiest link peaks at {format_percent(peak)} of its bandwidth" if peak else "no link is loaded"
    yield f"{fit if plan.rows else 'There is no workload to place'}, and {load}."
    if short:
        yield f"Not placed, or only in part: {some(short)}."
    if live:
        yield f"The busiest link carries {format_percent(live.before.peaks(plan.substrate)[0])} now."


def _planned(plan: PlanReport) -> Iterator[Tenant]:
    for row, tenant in zip(plan.rows, planned_tenants(plan), strict=True):
        measured = row.arrival.measured if row.outcome.solution else None
        yield replace(tenant, workload=measured.expected(tenant.workload)) if measured else tenant


def _running(situation: Situation, figures: Figures | None) -> Iterator[Tenant]:
    """Yields the placed graphs, with their ends on the plan's clock. One that has overrun has no known end."""
    for tenant in live_tenants(situation):
        if placement := situation.placements.get(tenant.key):
            graph, left = situation.stored[tenant.key].graph, end_of(placement) - situation.time
            if figures:
                measured = GraphTraffic(figures, graph, situation.members(graph), services=situation.services)
                tenant = replace(tenant, workload=measured.expected(tenant.workload))
            yield replace(tenant, end=left) if left > 0 else tenant


def _state(substrate: Substrate, name: str, loads: Loads, tenants: Iterable[Tenant]) -> State:
    """A tenant takes the place of an earlier one with its key."""
    tenancy = Tenancy(substrate, tenants)

    def users(link: int, most: int) -> list[Share]:
        holders = tenancy.by_workload(link)
        way = total_of(holders).argmax()
        named = {key: load[way] for key, load in holders.items() if load[way]}
        rest = loads.link[link].max() - SLACK * sum(named.values())  # That is measured traffic outside any graph.
        return shares(list(named)[:most], np.array([*named.values(), *[rest] * bool(rest > 0)]))

    return State(name, loads.link, users)


def _workload(row: PlanRow, wait: Wait | None) -> Row:
    solution = row.outcome.solution
    result = f"Placed in part. There is no room for {some(row.waiting)}." if row.waiting else "Placed"
    return {
        "Workload": Cell(row.graph.key),
        "Pods": number(len(row.arrival.workload.pods)),
        "Nodes": number(len(set(solution.mapping.nodes.values()))) if solution else None,
        "Arrives": number(wait.arrival, format_seconds) if wait else None,
        "Waits": number(wait.start - wait.arrival, format_seconds) if wait and wait.start is not None else None,
        "Result": Cell(result if solution else f"Not placed. {row.outcome.refusal}"),
        "Oracle": Cell(f"{solution.oracle} ({solution.guarantee})") if solution else None,
    }


def _pods(plan: PlanReport) -> Iterator[Row]:
    devices = device_cells(plan.substrate)
    for row in plan.rows:
        for pod, node in row.outcome.solution.mapping.nodes.items() if row.outcome.solution else ():
            yield {"Workload": Cell(row.graph.key), "Pod": Cell(pod), "Node": devices.get(node, Cell(node))}
