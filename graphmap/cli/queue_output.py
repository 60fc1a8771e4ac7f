"""What `plan --queue` adds to a plan: how long the workloads wait, and how much of the cluster is in use."""

from collections.abc import Iterator
from statistics import median
from typing import Any

from graphmap.cli.terminal import table
from graphmap.planning.queue_plan import QueueReport
from graphmap.units import format_seconds

WAITS_SHOWN = 20


def with_queue(plan: dict[str, Any], report: QueueReport) -> dict[str, Any]:
    """Returns the JSON of a plan with the queue's figures added."""
    workloads = [
        workload
        | {"arrivalSeconds": arrival}
        | ({} if start is None else {"startSeconds": start, "waitSeconds": start - arrival})
        for workload, (arrival, start) in zip(plan["workloads"], report.waits, strict=True)
    ]
    waits = _waits(report)
    queue = {
        "seconds": sum(period.seconds for period in report.periods),
        "use": report.use(),
        "useWhileWaiting": report.use(while_waiting=True),
        "medianWaitSeconds": median(waits or [0]),
        "longestWaitSeconds": max(waits, default=0),
    }
    return plan | {"workloads": workloads, "queue": queue}


def queue_tables(report: QueueReport) -> Iterator[str]:
    started = zip(report.plan.rows, report.waits, strict=True)
    waited = [(row.graph, arrival, start) for row, (arrival, start) in started if start is not None and start > arrival]
    rows = [
        [graph.namespace, graph.name, *map(format_seconds, (arrival, start, start - arrival))]
        for graph, arrival, start in sorted(waited, key=lambda each: each[1] - each[2])[:WAITS_SHOWN]
    ]
    yield table(["NAMESPACE", "LONGEST WAITS", "ARRIVES", "STARTS", "WAITS"], rows)
    busy = report.use(while_waiting=True)
    uses = ([name, f"{use:.0%}", f"{busy[name]:.0%}" if busy else "-"] for name, use in report.use().items())
    yield table(["RESOURCE", "MEAN USE", "WHILE WORKLOADS WAIT"], uses)
    if waits := _waits(report):
        span = format_seconds(sum(period.seconds for period in report.periods))
        figures = f"The median wait is {format_seconds(median(waits))}, and the longest {format_seconds(max(waits))}"
        yield f"The plan covers {span}. {figures}."


def _waits(report: QueueReport) -> list[float]:
    return [start - arrival for arrival, start in report.waits if start is not None]
