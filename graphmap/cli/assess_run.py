"""The steps of `graphmap assess`: read, assess, print, draw and report."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from graphmap.assess.assessment import assess
from graphmap.assess.findings import Findings
from graphmap.assess.running import find_running
from graphmap.cli.access import Access
from graphmap.cli.assess_inputs import read_inputs
from graphmap.cli.assess_output import as_json, as_text
from graphmap.cli.measuring import Measuring
from graphmap.cli.terminal import progress_bar, show, tell
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.online.place import Policy
from graphmap.plot import check_destination, draw_comparison
from graphmap.report import check_report, write_report
from graphmap.report.assessment import assessment_report
from graphmap.units import counted

DEFAULT_PERCENT, DEFAULT_LEAST = 5, 10


@dataclass(frozen=True)
class AssessRequest:
    files: list[str]
    cluster: bool
    max_moves: str | None
    json: bool
    plot: Path | None
    html: Path | None
    speeds: Speeds
    labels: list[str]
    measuring: Measuring


def run_assessment(request: AssessRequest, access: Access) -> None:
    if not (request.files or request.cluster):
        raise InvalidInput("use --cluster, or name at least one FILE (- is standard input)")
    most_of = _budget(request.max_moves)
    if request.plot:
        check_destination(request.plot)
    if request.html:
        check_report(request.html)
    figures = request.measuring.figures()
    cluster = access.connect() if request.cluster else None
    namespace = access.namespace or (cluster.namespace if cluster else "default")
    with progress_bar("Reading"):
        inputs = read_inputs(request.files, namespace, cluster, request.speeds, request.labels)
        running = find_running(inputs.situation, inputs.graphs, figures, inputs.services)
    tell("note", inputs.situation.notes)

    most = most_of(len(running.workload.pods))
    spec = inputs.situation.spec
    found = assess(running, most, Policy(spec.max_congestion, spec.node_weight), progress_bar)
    findings = Findings(found, inputs.network, most, figures is not None, inputs.gpus)
    if request.json:
        print(as_json(findings))
    else:
        show(as_text(findings))
    if request.plot:
        with progress_bar("Drawing"):
            loads = {"Now": found.now.load, f"After {counted(len(found.moves), 'move')}": found.after.load}
            draw_comparison(running.substrate, loads, request.plot, findings.guessed)
    if request.html:
        with progress_bar("Writing the report"):
            write_report(assessment_report(findings, [*inputs.situation.notes, *inputs.remarks.faults]), request.html)
    inputs.remarks.raise_faults()


def _budget(text: str | None) -> Callable[[int], int]:
    """Parses `--max-moves` into a function from the number of running pods to the most moves, rounded down."""
    if text is None:
        return lambda pods: max(pods * DEFAULT_PERCENT // 100, DEFAULT_LEAST)
    if re.fullmatch(r"[0-9]{1,9}", text := text.strip()):
        return lambda _: int(text)
    if (share := re.fullmatch(r"([0-9]{1,3}(\.[0-9]{1,9})?) ?%", text)) and (percent := Fraction(share[1])) <= 100:
        return lambda pods: pods * percent // 100
    raise InvalidInput(f"--max-moves: {text!r} is neither a number of pods, such as 20, nor a share, from 0% to 100%")
