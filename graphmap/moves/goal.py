"""What one search for moves lowers, and what it must leave alone. Each goal is one term of `online.objective`."""

import math
from typing import NamedTuple

from graphmap.model.substrate import Substrate
from graphmap.moves.problem import Limits
from graphmap.online.objective import least_saving, nearly_full

EXCESS, BILL, CONGESTION = range(3)
LEAST_EXCESS = 1e-9


class Goal(NamedTuple):
    term: int
    ceiling: float = math.inf
    """No move raises a link's congestion past this."""
    may_pay: bool = False
    """Whether a move may raise the bill."""
    least: float = 0.0
    """How much of the term a move must be worth."""
    tolerated: float = math.inf
    """The congestion past which load is excess."""


def goals_for(substrate: Substrate, limits: Limits, peak: float) -> list[Goal]:
    """Returns the goals in the objective's order. Nearly full links are first relieved by moves that cost nothing."""
    if not substrate.link_price.any():
        return [Goal(CONGESTION)]
    tolerated = nearly_full(limits.max_congestion)
    relief = [Goal(EXCESS, peak, may_pay, LEAST_EXCESS, tolerated) for may_pay in (False, True) if peak > tolerated]
    saving = Goal(BILL, tolerated / limits.margin, True, least_saving(substrate))
    return [*relief, saving, Goal(CONGESTION, tolerated)]
