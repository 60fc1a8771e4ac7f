"""Comparing two schedulers that were given the same seeds."""

from collections.abc import Sequence

import numpy as np
from scipy import stats


def paired_ratio(ours: Sequence[float], theirs: Sequence[float]) -> str:
    """The geometric mean of the ratios, with its 95% confidence interval. It is a tie if the interval holds 1."""
    logs = np.log(np.divide(ours, theirs))
    if len(logs) < 2:
        return f"{np.exp(logs.mean()):.2f}"
    margin = stats.t.ppf(0.975, len(logs) - 1) * stats.sem(logs)
    mean, low, high = np.exp(logs.mean() + np.array([0, -margin, margin]))
    return f"{mean:.2f} ({low:.2f} to {high:.2f}){', a tie' if low <= 1 <= high else ''}"
