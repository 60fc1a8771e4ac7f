"""How money compares with congestion, for placing and for moving.

A link that is not nearly full costs nobody anything, while money is real. So loads are compared by three things, and
each counts only where those before it are equal:

1. How far links are past nearly full.
2. The bill.
3. The congestion of the busiest links.

On a substrate without prices only the third counts, since it includes the first.
"""

from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.bill import MONTHLY_GB, monthly_cost
from graphmap.model.substrate import Substrate
from graphmap.online.choice import TOLERATED

DIGITS = 9
"""The significant digits in which loads are compared. The rest is what sums in another order leave behind."""

LEAST_SAVED = 1e6
"""A pod's restart is worth it if it keeps this many bits per second off two links of the lowest price.

That is 329 GB a month. The figure is traffic because money has no currency.
"""


class Standing(NamedTuple):
    """The first two terms of the objective. Less is better, and both are 0 on a substrate without prices."""

    excess: float
    """The sum of squares of the congestion past nearly full."""
    bill: float


def nearly_full(max_congestion: float) -> float:
    """Returns the congestion above which a link is nearly full."""
    return TOLERATED * min(max_congestion, 1)


def standing(substrate: Substrate, loads: Floats, max_congestion: float) -> Standing:
    """Returns the standing of these loads, which are by link and direction."""
    if not substrate.link_price.any():
        return Standing(0.0, 0.0)
    past = (loads / substrate.arc_capacity - nearly_full(max_congestion)).round(DIGITS).clip(0)
    return Standing(*(float(f"{term:.{DIGITS}g}") for term in (np.sum(past**2), monthly_cost(substrate, loads))))


def is_better(after: Standing, before: Standing, is_less_congested: bool) -> bool:
    """Whether one state of the links is better than another. The caller judges their congestion, the last term."""
    return is_less_congested if after == before else after < before


def least_saving(substrate: Substrate) -> float:
    """Returns the monthly saving that is worth a pod's restart. It is infinite on a substrate without prices."""
    price = substrate.link_price
    return float(2 * price[price > 0].min(initial=np.inf) * LEAST_SAVED * MONTHLY_GB)
