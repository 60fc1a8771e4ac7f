"""Peak link congestion under GraphMap and under other schedulers, on the same arrivals.

python -m benchmarks.placement [SCENARIO...] [--seeds N] [--no-cluster] [--chart FILE]
"""

import argparse
import statistics
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from benchmarks.baselines import RULES, run_rule
from benchmarks.cluster_replay import replay_on_kube_scheduler
from benchmarks.scenarios import SCENARIOS, as_yaml
from graphmap.files.manifests import read_manifests
from graphmap.planning.planner import Options, Report, plan_online
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from graphmap.warm import warm_kernels
from hack.api import Object

REAL = "kube-scheduler"
ON_REAL_CLUSTER = ("gpu-racks", "leaf-spine")
"""The ECMP scenarios of moderate size. Each replay takes a minute or two, so it runs for the first seed only."""

Peaks = dict[str, dict[str, float]]


def plan(manifests: list[Object]) -> Report:
    """By the steps of `graphmap plan`, with its defaults."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "scenario.yaml")
        file.write_text(as_yaml(manifests))
        read = read_manifests([str(file)])
    return plan_online(Situation(read, Snapshot()), read.graphs, Options())


def compare(name: str, seeds: range, on_cluster: bool) -> tuple[dict[str, float], list[float], dict[str, int]]:
    """Each scheduler's geometric mean peak, GraphMap's seconds for each workload, and how many each dropped."""
    peaks: dict[str, list[float]] = defaultdict(list)
    dropped: dict[str, int] = defaultdict(int)
    seconds = []
    for seed in seeds:
        manifests = SCENARIOS[name](seed)
        report = plan(manifests)
        arrivals = [row.arrival for row in report.rows]
        seconds += [row.outcome.seconds for row in report.rows]
        results = {rule: run_rule(RULES[rule], report.substrate, arrivals) for rule in RULES}
        placed = sum(row.outcome.solution is not None for row in report.rows)
        results["GraphMap"] = report.peak.peaks(report.substrate)[0], placed
        if on_cluster and seed == seeds[0]:
            results[REAL] = replay_on_kube_scheduler(manifests)[:2]
        for scheduler, (peak, placed) in results.items():
            peaks[scheduler].append(peak)
            dropped[scheduler] += len(arrivals) - placed
    return {scheduler: statistics.geometric_mean(each) for scheduler, each in peaks.items()}, seconds, dropped


def draw(peaks: Peaks, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(2.2 * len(peaks), 2.4), layout="constrained")
    names = [*RULES, "GraphMap"]
    for axes, (scenario, row) in zip(
        figure.subplots(1, len(peaks), sharey=True, squeeze=False)[0], peaks.items(), strict=True
    ):
        bars = axes.barh(names, [row[name] for name in names], color=["#9aa5b1"] * len(RULES) + ["#1f6feb"])
        axes.bar_label(bars, fmt="%.2f", padding=2)
        axes.set(
            title=scenario, xticks=[], xlim=(0, 1.3 * max(row[name] for name in names)), ylim=(len(names) - 0.5, -0.5)
        )
        axes.spines[["top", "right", "bottom"]].set_visible(False)
    figure.supxlabel("peak link congestion (lower is better; each panel has its own scale)", size="medium")
    figure.savefig(file, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenarios", nargs="*", default=list(SCENARIOS), help=", ".join(SCENARIOS))
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--no-cluster", action="store_true", help="leave the real kube-scheduler out")
    parser.add_argument("--chart", type=Path)
    options = parser.parse_args()
    for unknown in sorted(set(options.scenarios) - SCENARIOS.keys()):
        parser.error(f"there is no scenario {unknown}")

    warm_kernels()
    columns = [REAL, *RULES, "GraphMap"]
    print(f"| scenario | {' | '.join(columns)} | of the best rule | ms a workload: median, p99 |")
    print("|---" * (len(columns) + 3) + "|")
    peaks: Peaks = {}
    for name in options.scenarios:
        on_cluster = name in ON_REAL_CLUSTER and not options.no_cluster
        row, seconds, dropped = compare(name, range(1, options.seeds + 1), on_cluster)
        cells = [f"{row[each]:.2f}" if each in row else "" for each in columns]
        cells = [
            f"{cell} ({dropped[each]} dropped)" if dropped[each] else cell
            for cell, each in zip(cells, columns, strict=True)
        ]
        share = row["GraphMap"] / min(row[rule] for rule in RULES)
        median, slow = 1000 * np.quantile(seconds, [0.5, 0.99])
        print(f"| {name} | {' | '.join(cells)} | {share:.0%} | {median:.0f}, {slow:.0f} |", flush=True)
        peaks[name] = row
    if options.chart:
        draw(peaks, options.chart)


if __name__ == "__main__":
    main()
