"""Placement quality must not regress.

Each scenario is cut short soon after its cluster has filled. Plans are deterministic, but another CPU's rounding can
send one a different way. So each limit on a peak is about a tenth above what these seeds give, and each on a typical
figure, which is steadier, about a fifteenth.
"""

from functools import cache

import pytest

from hack.quality.scenarios import SCENARIOS, rails
from hack.quality.scoring import mean_score
from hack.quality.time_lost import time_lost
from hack.quality.trial import GUESSED, NONE, ONLY_JOB, TRUE, Trial

pytestmark = pytest.mark.long

SEEDS_AND_ARRIVALS = {
    "gpu-racks": ((1, 2), 90),
    "leaf-spine": ((1,), 45),
    "fleet": ((1,), 350),
    "fat-tree": ((1, 2), 90),
    "wide-area": ((1,), 60),
    "large": ((1,), 75),
    "mixed-sizes": ((2,), 400),
}


def shortened(manifests, arrivals):
    first = next(number for number, each in enumerate(manifests) if each["kind"] == "WorkloadGraph")
    return manifests[: first + arrivals]


@cache
def trials(scenario):
    seeds, arrivals = SEEDS_AND_ARRIVALS[scenario]
    return [Trial(shortened(SCENARIOS[scenario](seed), arrivals), seed) for seed in seeds]


def under_graphmap(scenario, figures):
    return mean_score([each.under_graphmap(figures) for each in trials(scenario)])


@cache
def under_pack(scenario):
    return mean_score([each.under_rule("pack") for each in trials(scenario)])


@pytest.mark.parametrize(
    ("scenario", "figures", "peak", "typical"),
    [
        ("gpu-racks", TRUE, 0.53, 0.138),
        ("gpu-racks", GUESSED, 0.71, 0.148),
        ("gpu-racks", NONE, 0.71, 0.15),
        ("leaf-spine", TRUE, 0.45, 0.241),
        ("leaf-spine", GUESSED, 0.44, 0.256),
        ("leaf-spine", NONE, 0.92, 0.44),
        ("fleet", TRUE, 0.52, 0.137),
        ("fleet", GUESSED, 0.53, 0.145),
        ("fleet", NONE, 1.04, 0.131),
        ("fat-tree", TRUE, 1.6, 0.355),
        ("wide-area", TRUE, 0.71, 0.186),
        ("large", TRUE, 0.66, 0.136),
    ],
)
def test_congestion_stays_low_whatever_it_is_told(scenario, figures, peak, typical):
    score = under_graphmap(scenario, figures)
    assert score.started == 1
    assert score.peak <= peak
    assert score.typical <= typical


@pytest.mark.parametrize("scenario", ["gpu-racks", "leaf-spine", "fleet"])
def test_on_true_figures_it_beats_packing(scenario):
    ours, pack = under_graphmap(scenario, TRUE), under_pack(scenario)
    assert ours.peak / pack.peak <= 0.8
    assert ours.typical / pack.typical <= 0.93


@pytest.mark.parametrize("figures", [TRUE, NONE])
def test_with_mixed_pod_sizes_it_starts_as_many_gpus_as_packing(figures):
    assert under_graphmap("mixed-sizes", figures).started >= under_pack("mixed-sizes").started


def test_jobs_lose_less_time_than_under_packing():
    trial = Trial(shortened(rails(1, oversubscription=4), 300), 1)
    placed = trial.by_rule("pack"), trial.by_graphmap(ONLY_JOB), trial.by_graphmap(TRUE)
    pack, only_job, true = (time_lost(trial.report.substrate, trial.arrivals, each) for each in placed)
    assert only_job / pack <= 0.74
    assert true / pack <= 0.68
