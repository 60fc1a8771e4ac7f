"""What traffic costs. Prices are for a GB of 10⁹ bytes, and money has no currency."""

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.substrate import Substrate
from graphmap.model.workload import each_way

HOURS_IN_A_MONTH = 730
MONTHLY_GB = HOURS_IN_A_MONTH * 3600 / 8e9
"""The GB that one bit per second amounts to in a month."""


def monthly_cost(substrate: Substrate, loads: Floats) -> float:
    """Returns what these loads, by link and direction, cost in a month."""
    return float(substrate.link_price @ loads.sum(axis=1) * MONTHLY_GB)


def between_zones(substrate: Substrate, ends: Ints, rates: Floats) -> Floats:
    """Returns by flow the bits per second that go from one zone to another, forth and back.

    `ends` has each flow's two nodes, or -1. `rates` has rows like those of `Workload.rates`.
    """
    first, second = np.append(substrate.zone, -1)[ends].T
    return np.asarray(each_way(rates) * ((first != second) & (first >= 0) & (second >= 0))[:, None])
