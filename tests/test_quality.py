"""Placement quality must not regress.

Plans are deterministic, but another CPU's rounding can send one a different way, so each limit is about a tenth
above what these seeds give.
"""

from functools import cache

import pytest

from hack.quality.scenarios import SCENARIOS
from hack.quality.scoring import mean_score
from hack.quality.trial import GUESSED, NONE, TRUE, Trial

pytestmark = pytest.mark.long


@cache
def trial(scenario, seed):
    return Trial(SCENARIOS[scenario](seed), seed)


@cache
def under_graphmap(scenario, seeds, figures):
    return mean_score([trial(scenario, seed).under_graphmap(figures) for seed in seeds])


@cache
def under_pack(scenario, seeds):
    return mean_score([trial(scenario, seed).under_rule("pack") for seed in seeds])


@pytest.mark.parametrize(
    ("scenario", "seeds", "limit"),
    [
        ("gpu-racks", (1, 2, 3), 0.78),
        ("fat-tree", (1, 2, 3), 1.6),
        ("leaf-spine", (1, 2, 3), 0.45),
        ("wide-area", (1, 2, 3), 0.8),
        ("large", (1, 2), 0.66),
    ],
)
def test_the_peak_stays_low(scenario, seeds, limit):
    score = under_graphmap(scenario, seeds, TRUE)
    assert score.started == 1
    assert score.peak <= limit


@pytest.mark.parametrize(
    ("scenario", "seeds", "figures", "peak", "typical"),
    [
        ("gpu-racks", (1, 2, 3), TRUE, 0.8, 0.93),
        ("gpu-racks", (1, 2, 3), GUESSED, 0.92, 1.0),
        ("gpu-racks", (1, 2, 3), NONE, 0.92, 0.98),
        ("leaf-spine", (1, 2, 3), TRUE, 0.5, 0.58),
        ("leaf-spine", (1,), GUESSED, 0.51, 0.62),
        ("leaf-spine", (1,), NONE, 1.05, 1.08),
        ("fleet", (1,), TRUE, 0.6, 1.08),
        ("fleet", (1,), GUESSED, 0.66, 1.09),
        ("fleet", (1,), NONE, 1.05, 0.97),
    ],
)
def test_it_holds_its_place_beside_packing_whatever_it_is_told(scenario, seeds, figures, peak, typical):
    ours, pack = under_graphmap(scenario, seeds, figures), under_pack(scenario, seeds)
    assert ours.started == 1
    assert ours.peak / pack.peak <= peak
    assert ours.typical / pack.typical <= typical


@pytest.mark.parametrize("figures", [TRUE, NONE])
def test_with_mixed_pod_sizes_it_starts_as_many_gpus_as_packing(figures):
    ours, pack = under_graphmap("mixed-sizes", (2, 3), figures), under_pack("mixed-sizes", (2, 3))
    assert ours.started >= pack.started
