"""Link congestion under GraphMap and under other schedulers, on the same arrivals.

python -m benchmarks.placement [SCENARIO...] [--seeds N] [--first-seed N] [--no-cluster] [--chart FILE]
"""

import argparse
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from graphmap.warm import warm_kernels
from hack.quality.baselines import RULES
from hack.quality.cluster_replay import replay_on_kube_scheduler
from hack.quality.scenarios import SCENARIOS
from hack.quality.scoring import Score, mean_score
from hack.quality.trial import FIGURES, Trial

ON_REAL_CLUSTER = ("gpu-racks", "leaf-spine")
"""The ECMP scenarios of moderate size. Each replay takes a minute or two, so it runs for the first seed only."""

Scores = Mapping[str, Mapping[str, Score]]
"""Scores by scenario, and then by rule or by the figures that GraphMap is told."""


def compare(name: str, seeds: range) -> tuple[dict[str, Score], list[float]]:
    """Each scheduler's mean score, and GraphMap's seconds for each workload on true figures."""
    scores: dict[str, list[Score]] = defaultdict(list)
    seconds = []
    for seed in seeds:
        trial = Trial(SCENARIOS[name](seed), seed)
        seconds += [row.outcome.seconds for row in trial.report.rows]
        for rule in RULES:
            scores[rule].append(trial.under_rule(rule))
        for figures in FIGURES:
            scores[figures].append(trial.under_graphmap(figures))
    return {scheduler: mean_score(each) for scheduler, each in scores.items()}, seconds


def draw(scores: Scores, file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(1.5 * len(scores) + 1.5, 4.2), layout="constrained")
    names = ["pack", *FIGURES]
    labels = ["pack", *(f"GraphMap, {figures}" for figures in FIGURES)]
    panels = figure.subplots(2, len(scores), sharey=True, squeeze=False)
    for row, measure in zip(panels, ("peak", "typical"), strict=True):
        for axes, (scenario, by_name) in zip(row, scores.items(), strict=True):
            values = [getattr(by_name[name], measure) for name in names]
            bars = axes.barh(labels, values, color=["#9aa5b1", "#1f6feb", "#5b9bf5", "#9cc3fa"])
            axes.bar_label(bars, fmt="%.2f", padding=2)
            axes.set(xticks=[], xlim=(0, 1.5 * max(values)), ylim=(len(names) - 0.5, -0.5))
            axes.set_title(f"{scenario}\n{measure}", size="medium")
            axes.spines[["top", "right", "bottom"]].set_visible(False)
    figure.supxlabel("link congestion (lower is better; each panel has its own scale)", size="medium")
    figure.savefig(file, dpi=100)


def print_table(heading: list[str], rows: Iterable[list[str]]) -> None:
    for cells in (heading, ["---"] * len(heading), *rows):
        print(f"| {' | '.join(cells)} |")
    print(flush=True)


def print_scores(scores: Scores, seconds: Mapping[str, list[float]]) -> None:
    def congestions(name: str) -> list[str]:
        return [name, *(f"{scores[name][each].peak:.2f} / {scores[name][each].typical:.2f}" for each in schedulers)]

    def ratios(name: str) -> list[str]:
        pack, ours = scores[name]["pack"], (scores[name][figures] for figures in FIGURES)
        median, slow = 1000 * np.quantile(seconds[name], [0.5, 0.99])
        cells = (f"{each.peak / pack.peak:.2f} / {each.typical / pack.typical:.2f}" for each in ours)
        return [name, *cells, f"{median:.0f}, {slow:.0f}"]

    schedulers = [*RULES, *FIGURES]
    print_table(["as a ratio to pack", *FIGURES, "ms a workload: median, p99"], map(ratios, scores))
    print_table(["peak / typical", *schedulers], map(congestions, scores))
    dropping = [name for name, row in scores.items() if any(each.started < 1 for each in row.values())]
    shares = ([name, *(f"{scores[name][each].started:.1%}" for each in schedulers)] for name in dropping)
    print_table(["share started", *schedulers], shares)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenarios", nargs="*", default=list(SCENARIOS), help=", ".join(SCENARIOS))
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--no-cluster", action="store_true", help="leave the real kube-scheduler out")
    parser.add_argument("--chart", type=Path)
    options = parser.parse_args()
    for unknown in sorted(set(options.scenarios) - SCENARIOS.keys()):
        parser.error(f"there is no scenario {unknown}")

    warm_kernels()
    seeds, scores, seconds = range(options.first_seed, options.first_seed + options.seeds), {}, {}
    for name in options.scenarios:
        scores[name], seconds[name] = compare(name, seeds)
    print_scores(scores, seconds)
    if options.chart:
        draw(scores, options.chart)
    for name in () if options.no_cluster else (name for name in ON_REAL_CLUSTER if name in scores):
        peak, placed, workloads = replay_on_kube_scheduler(SCENARIOS[name](seeds[0]))
        print(f"kube-scheduler on {name}: peak {peak:.2f}, {placed} of {workloads} placed", flush=True)


if __name__ == "__main__":
    main()
