"""The GPU time that jobs lose to hashing switches, in a model: `python -m benchmarks.time_lost`.

hack/quality/time_lost.py is the model, and `benchmarks.job_time --layouts` measures such jobs with real packets.
"""

import argparse
from collections import defaultdict

import numpy as np

from benchmarks.cluster import print_row
from benchmarks.ratios import paired_ratio
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from hack.quality.scenarios import rails
from hack.quality.time_lost import time_lost
from hack.quality.trial import NONE, ONLY_JOB, TRUE, Trial

PACK = "pack"
IDEALS = {"whole racks to itself": 8, "half racks to itself": 4}
"""The most ranks in one rack, for jobs that always find such racks and never meet. No scheduler could promise that."""


def in_empty_racks(substrate: Substrate, workload: Workload, most: int) -> Mapping:
    """Returns a job in one rack, or else in halves, quarters and so on, with a rack for each."""
    by_rack = defaultdict(list)
    for number, node in enumerate(substrate.nodes):
        by_rack[substrate.topology.trees.parent[number]].append(node)
    largest, piece = max(map(len, by_rack.values())), len(workload.pods)
    while len(workload.pods) > largest and piece > most:
        piece = most if piece % 2 else piece // 2
    nodes = (node for rack in by_rack.values() if len(rack) == largest for node in rack[:piece])
    return Mapping(dict(zip((pod.name for pod in workload.pods), nodes, strict=False)))


def compare(oversubscription: int, seeds: range) -> dict[str, list[float]]:
    """By scheduler and seed: the share by which the usual step is longer."""
    lost = defaultdict(list)
    for seed in seeds:
        trial = Trial(rails(seed, oversubscription), seed)
        placed = {PACK: trial.by_rule(PACK)} | {told: trial.by_graphmap(told) for told in (ONLY_JOB, NONE, TRUE)}
        for name, mappings in placed.items():
            assert all(mappings), f"{name} dropped a job, so its figure could not be compared"
            lost[name].append(time_lost(trial.report.substrate, trial.arrivals, mappings))
        for name, most in IDEALS.items():
            ideal = [in_empty_racks(trial.report.substrate, each.workload, most) for each in trial.arrivals]
            lost[name].append(time_lost(trial.report.substrate, trial.arrivals, ideal, alone=True))
    return lost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=12)
    parser.add_argument("--oversubscription", type=int, choices=(1, 4), help="run only this one")
    options = parser.parse_args()
    print_row(["racks", "scheduler", "time lost (modelled)", "as a ratio to pack (95% interval)"], heading=True)
    for oversubscription in [options.oversubscription] if options.oversubscription else (1, 4):
        lost = compare(oversubscription, range(options.first_seed, options.first_seed + options.seeds))
        for name, each in lost.items():
            ratio = "" if name == PACK else paired_ratio(each, lost[PACK])
            print_row([f"{oversubscription}:1", name, f"{np.exp(np.log(each).mean()):.1%}", ratio])


if __name__ == "__main__":
    main()
