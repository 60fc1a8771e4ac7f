"""`graphmap plan`: reads the files and the cluster, places the workloads, and prints the result."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from graphmap.cli.access import Access
from graphmap.cli.flags import STARVATION_TIMEOUT
from graphmap.cli.inputs import read_inputs, unmeasured
from graphmap.cli.measuring import Measuring
from graphmap.cli.plan_output import as_json, as_tables, conclusion
from graphmap.cli.queue_output import queue_tables, with_queue
from graphmap.cli.terminal import progress_bar, show, tell
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Manifests
from graphmap.files.objects import blaming
from graphmap.planning.offline_plan import plan_afresh
from graphmap.planning.queue import Queue
from graphmap.planning.queue_plan import plan_queued
from graphmap.planning.simulation import PlanOptions, PlanReport, plan_online
from graphmap.planning.situation import Situation
from graphmap.plot import check_destination, draw
from graphmap.report import check_report, write_report
from graphmap.report.plan import plan_report
from graphmap.spec.base import some
from graphmap.spec.quantities import parse_positive_duration
from graphmap.spec.status import Phase


@dataclass(frozen=True)
class PlanFlags:
    """The arguments and flags of `graphmap plan`."""

    files: list[str]
    cluster: bool
    oracle: str | None
    offline: bool
    seed: int
    json: bool
    plot: Path | None
    html: Path | None
    everything: bool
    measuring: Measuring
    queue: bool = False
    starvation_timeout: str | None = None


def make_plan(flags: PlanFlags, access: Access) -> bool:
    """Returns whether every workload was placed, with all its pods."""
    if not (flags.files or flags.cluster):
        raise InvalidInput("name at least one FILE (- is standard input), or use --cluster")
    if flags.plot:
        check_destination(flags.plot)
    if flags.html:
        check_report(flags.html)
    queue, figures = _queue_for(flags), flags.measuring.figures()
    cluster = access.connect() if flags.cluster else None
    with progress_bar("Reading"):
        namespace = access.namespace or (cluster.namespace if cluster else "default")
        manifests, situation, inference = read_inputs(flags.files, namespace, cluster, flags.everything, flags.queue)

    online = queued = None
    if cluster or not flags.offline:
        with progress_bar("Placing") as progress:
            options = PlanOptions(flags.oracle, flags.seed, progress, figures)
            queued = plan_queued(situation, manifests.graphs, options, queue) if queue else None
            report = online = queued.plan if queued else plan_online(situation, manifests.graphs, options)
    if flags.offline:
        with progress_bar("Placing offline") as progress:
            options = PlanOptions(flags.oracle, flags.seed, progress, figures)
            report = plan_afresh(situation, manifests.graphs, options)
        if figures:
            situation.notes.append("an offline plan uses measured traffic only in place of advised traffic")
    if queued and (missing := sorted(situation.missing_priority_classes)):
        situation.notes.append(f"the PriorityClasses {some(missing)} are not in the files, so they count as none")
    notes = [*situation.notes, *_caveats(situation, manifests, report), *unmeasured(inference, figures)]
    tell("note", notes)

    live = online if cluster else None
    if flags.json:
        plan = as_json(report, live)
        print(json.dumps(with_queue(plan, queued) if queued else plan))
    else:
        show([*as_tables(report, live, situation.spec.node_weight), *(queue_tables(queued) if queued else ())])
    if flags.plot:
        with progress_bar("Drawing"):
            draw(report.substrate, report.peak.link, flags.plot)
    if flags.html:
        with progress_bar("Writing the report"):
            notes = [*conclusion(report, live, situation.spec.node_weight), *notes, *inference.remarks.faults]
            write_report(plan_report(situation, report, live, queued, figures, notes), flags.html)
    inference.remarks.raise_faults()
    return not inference.stranded and all(row.outcome.solution and not row.waiting for row in report.rows)


def _queue_for(flags: PlanFlags) -> Queue | None:
    if not flags.queue:
        if flags.starvation_timeout:
            raise InvalidInput("--starvation-timeout is a rule of the queue; add --queue")
        return None
    if flags.offline:
        raise InvalidInput("--offline starts every workload when it arrives, and --queue lets it wait; choose one")
    with blaming("--starvation-timeout"):
        return Queue(parse_positive_duration(flags.starvation_timeout or STARVATION_TIMEOUT))


def _caveats(situation: Situation, manifests: Manifests, report: PlanReport) -> Iterator[str]:
    """Notes on where the operator's result could differ from this plan."""
    unsized = [
        f"{graph.name}/{component.name}"
        for graph, *_ in manifests.graphs
        for present in [{pod.component for pod in situation.members(graph).values()}]
        for component in graph.spec.components
        if component.template is None and component.requests is None and component.name not in present
    ]
    if unsized:
        yield f"components with no template, requests or Pods are planned as needing no room: {some(unsized)}"
    planned = {row.graph.key for row in report.rows}
    waiting = [key for key, stored in situation.stored.items() if stored.status.phase is Phase.PENDING]
    if others := [key for key in waiting if key not in planned]:
        yield f"graphs that wait in the cluster are left out, and may be placed first: {some(others)}"
