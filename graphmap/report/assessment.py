"""The report of `graphmap assess`."""

from collections.abc import Iterator, Sequence

from graphmap.assess.congestion import ClusterCongestion
from graphmap.assess.findings import Findings
from graphmap.assess.workloads import Breakdown
from graphmap.report.content import Cell, Measure, Report, Row, State, device_cells, number, table
from graphmap.units import counted, format_load, format_money, format_percent


def assessment_report(findings: Findings, notes: Sequence[str]) -> Report:
    found, substrate = findings.found, findings.found.running.substrate
    states = {"Now": found.now} if len(found.running.workload.flows) else {}
    if found.moves:
        states[f"After {counted(len(found.moves), 'move')}"] = found.after
    if found.afresh is not found.after:
        states["Placed anew"] = found.afresh
    links = {
        name: (findings.now if each is found.now else Breakdown(found.running, each)).links
        for name, each in states.items()
    }
    return Report(
        "Network assessment",
        findings.headline,
        list(_measures(findings, list(states.values()))) if found.now.link else [],
        substrate,
        [State(name, each.total, each.on) for name, each in links.items()],
        [
            table("GPU jobs", " ".join(findings.gpu_sentences), list(_gpu_jobs(findings))),
            table("Advice", "\n".join(_about_advice(findings)), list(_advice(findings))),
            table(
                "Moves",
                "Make them in this order, since a move may need the room that another frees.",
                list(_moves(findings)),
            ),
            table(
                "Workloads",
                "As they run now. Traffic counts for the workload that sends it.",
                list(_workloads(findings)),
            ),
        ],
        [*findings.caveats, *([] if findings.gpus.jobs else findings.gpu_sentences), *notes],
        guessed=findings.guessed,
    )


def _measures(findings: Findings, states: Sequence[ClusterCongestion]) -> Iterator[Measure]:
    if findings.priced:
        yield Measure("Cost a month", [number(each.monthly_cost, format_money) for each in states])
    if findings.zoned:
        yield Measure("Traffic between zones", [number(each.cross_zone, format_load) for each in states])
    if not findings.guessed:
        yield Measure("Busiest link", [number(each.link, format_percent) for each in states], whole=1)
        yield Measure("Typical congestion", [number(each.typical, format_percent) for each in states], whole=1)


def _gpu_jobs(findings: Findings) -> Iterator[Row]:
    label = findings.gpus.label
    for job in findings.gpus.jobs:
        yield {
            "Job": Cell(job.name),
            "Pods": number(job.pods),
            "GPUs": number(job.gpus),
            f"{label.title()}s": number(job.racks) if label else None,
            "Fewest possible": number(job.fewest) if label else None,
            "Half started": Cell(f"Yes, it needs {job.needed:,} pods" if job.half_started else "No"),
        }


def _about_advice(findings: Findings) -> Iterator[str]:
    yield "With PreferSameZone, a Service keeps its calls in the caller's zone."
    yield from findings.advice_notes
    for text in sorted(findings.advice, key=lambda text: bool(text.warning))[:1]:
        yield f"To set it on one: {text.command}"


def _advice(findings: Findings) -> Iterator[Row]:
    for text in findings.advice:
        advice = text.advice
        yield {
            "Service": Cell(f"{advice.namespace}/{advice.service}"),
            "Saves": Cell(text.saving, advice.monthly_saving if findings.priced else advice.saved),
            "Risk": Cell(" ".join(text.warning.splitlines()) or "No replica would be overloaded."),
        }


def _moves(findings: Findings) -> Iterator[Row]:
    substrate = findings.found.running.substrate
    devices, priced, guessed = device_cells(substrate), findings.priced, findings.guessed
    for step, move in enumerate(findings.found.moves, 1):
        link = Cell(" ↔ ".join(devices[end].text for end in substrate.links[move.link]), substrate.link_name(move.link))
        change = Cell(f"{format_percent(move.before)} → {format_percent(move.after)}", float(move.gain))
        yield {
            "Step": number(step),
            "Pod": Cell(move.pod),
            "From": devices[move.source],
            "To": devices[move.target],
            "Saves a month": number(move.monthly_saving, format_money) if priced else None,
            "Relieves": link if move.gain > 0 else None,
            "Busiest link that it changes": None if guessed else change,
        }


def _workloads(findings: Findings) -> Iterator[Row]:
    known, priced, guessed = len(findings.found.running.workload.flows) > 0, findings.priced, findings.guessed
    for row in findings.now.workloads if findings.found.running.workload.pods else ():
        yield {
            "Workload": Cell(row.name),
            "Pods": number(row.pods),
            "Nodes": number(row.nodes),
            "Sends": number(row.sent, format_load) if known else None,
            "Between zones": number(row.cross_zone, format_load) if known and findings.zoned else None,
            "Cost a month": number(row.monthly_cost, format_money) if known and priced else None,
            "Busiest link": number(row.congestion, format_percent) if known and not guessed else None,
        }
