"""GPU use and waits on `fleet` when more work is offered than fits, under three sets of queue rules.

python -m benchmarks.queue_rules [--seeds N] [--first-seed N] [--jobs N] [--load X]
"""

import argparse
import json
import math
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path

import numpy as np

from benchmarks.cluster import print_row
from graphmap.cli.flags import STARVATION_TIMEOUT
from graphmap.files.manifests import read_manifests
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.queue import Attempt, Offer, Queue
from graphmap.planning.queue_plan import plan_queued
from graphmap.planning.simulation import PlanOptions
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from graphmap.planning.waiting import Rank, Waiting
from graphmap.spec.names import ARRIVAL_ANNOTATION
from graphmap.spec.quantities import parse_duration
from hack.quality.scenarios import GPU, fleet

STARVATION = parse_duration(STARVATION_TIMEOUT)


class StrictOrder(Queue):
    """Only the oldest workload may start."""

    def __init__(self) -> None:
        super().__init__(math.inf)
        self._behind: dict[str, tuple[Rank, Waiting]] = {}

    def put(self, rank: Rank, waiting: Waiting | None, nominated: HeldRoom | None = None) -> None:
        if waiting:
            self._behind[rank.key] = rank, waiting
        else:
            self._behind.pop(rank.key, None)
            super().put(rank, None)

    def turns(self, offer: Callable[[], Offer], clock: Callable[[], float], new: bool = False) -> Iterator[str]:
        if self._behind:
            super().put(*next(iter(self._behind.values())))
        return super().turns(offer, clock, new)


class NoBackfill(Queue):
    """The rule of release 0.2: nobody behind a starved workload may use the room that is held for it."""

    def hold(self, key: str, room: HeldRoom | None, attempt: Attempt, now: float) -> None:
        super().hold(key, room and replace(room, start=math.inf), attempt, now)


RULES: dict[str, Callable[[], Queue]] = {
    "strict order": StrictOrder,
    "no backfill": lambda: NoBackfill(STARVATION),
    "GraphMap": lambda: Queue(STARVATION),
}


def figures(seed: int, jobs: int, load: float, overstated: int, queue: Queue) -> list[float]:
    """Returns the GPU use, the waits in minutes, the congestion, and the hours in all.

    Use and congestion are means over the second half of the arrivals' time, when the cluster has filled.
    """
    streams = (fleet(1000 * seed + part) for part in count())
    cluster = [each for each in fleet(seed) if each["kind"] != "WorkloadGraph"]
    graphs = list(islice((each for stream in streams for each in stream if each["kind"] == "WorkloadGraph"), jobs))
    run_times = {
        f"default/job-{number}": parse_duration(each["spec"]["duration"]) for number, each in enumerate(graphs)
    }
    nodes = [sum(component["replicas"] for component in each["spec"]["components"]) for each in graphs]
    gap = np.dot(nodes, list(run_times.values())) / jobs / (load * sum(each["kind"] == "Node" for each in cluster))
    for number, (graph, run_time) in enumerate(zip(graphs, run_times.values(), strict=True)):
        graph["metadata"] = {"name": f"job-{number}", "annotations": {ARRIVAL_ANNOTATION: f"{1 + number * gap:.0f}s"}}
        graph["spec"]["duration"] = f"{overstated * run_time:.0f}s"
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "fleet.json")).write_text("\n".join(map(json.dumps, [*cluster, *graphs])))
        read = read_manifests([str(file)])
    report = plan_queued(Situation(read, Snapshot()), read.graphs, PlanOptions(), queue, run_times)

    waits = np.array([(math.inf if start is None else start - arrival) / 60 for arrival, start in report.waits])
    seconds = np.array([period.seconds for period in report.periods])
    offered = seconds * (np.abs(seconds.cumsum() / (jobs * gap) - 0.75) <= 0.25)
    gpus = [period.use[report.plan.substrate.resources.index(GPU)] for period in report.periods]
    congestion = [period.congestion for period in report.periods]
    return [
        100 * float(np.average(gpus, weights=offered)),
        float(np.median(waits)),
        float(waits[np.array(nodes) >= np.quantile(nodes, 0.98)].mean()),
        float(np.average(congestion, weights=offered)),
        seconds.sum() / 3600,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--load", type=float, default=1.5, help="the work that is offered, over what fits")
    options = parser.parse_args()
    headings = ["GPU use, %", "median wait, min", "wait of the largest 2%, min", "busiest link", "hours for all"]
    print_row(["rules", "durations", *headings], heading=True)
    # The first two take no account of when a job ends, so true durations say all about them.
    for name, overstated in [*((name, 1) for name in RULES), ("GraphMap", 3)]:
        seeds = range(options.first_seed, options.first_seed + options.seeds)
        runs = [figures(seed, options.jobs, options.load, overstated, RULES[name]()) for seed in seeds]
        means = (f"{value:.{digits}f}" for value, digits in zip(np.mean(runs, axis=0), (1, 0, 0, 2, 1), strict=True))
        print_row([name, "true" if overstated == 1 else f"{overstated} times too long", *means])


if __name__ == "__main__":
    main()
