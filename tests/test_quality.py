"""Placement quality must not regress.

Plans are deterministic, but another CPU's rounding can send one a different way, so each limit is about a tenth
above what `make bench` shows. Every limit is below the best other rule's figure.
"""

import statistics

import pytest

from benchmarks.placement import plan
from benchmarks.scenarios import SCENARIOS


@pytest.mark.parametrize(
    ("scenario", "seeds", "limit"),
    [
        ("gpu-racks", (1, 2, 3), 0.78),
        ("fat-tree", (1, 2, 3), 1.6),
        ("leaf-spine", (1, 2, 3), 0.45),
        ("wide-area", (1, 2, 3), 0.8),
        ("large", (1, 2), 0.48),
    ],
)
def test_the_peak_stays_low(scenario, seeds, limit):
    reports = [plan(SCENARIOS[scenario](seed)) for seed in seeds]
    assert [row.outcome.refusal for report in reports for row in report.rows if row.outcome.refusal] == []
    assert statistics.geometric_mean(report.peak.peaks(report.substrate)[0] for report in reports) <= limit
