"""A problem's costs in the form that kernels read."""

import math
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.compiled import inner
from graphmap.model.ledger import flatten
from graphmap.oracles.problem import MAX_EXPONENT, Problem


class Prices(NamedTuple):
    """A problem's costs, growth and room. The arrays are by element: the arcs, then each node's resources."""

    cost: Floats
    growth: Floats
    room: Floats


def prices_of(problem: Problem) -> Prices:
    problem = problem.folded()
    cost = flatten(problem.costs)
    growth = flatten(problem.growth) if problem.growth else np.zeros_like(cost)
    return Prices(cost, growth, flatten(problem.room) * SLACK)


@inner
def price(prices: Prices, element: int, load: float) -> float:
    """One element's term of `Problem.cost`."""
    growth = prices.growth[element]
    exponent = growth * load
    if exponent < 1e-4:
        return float(prices.cost[element] * load * (1 + exponent / 2))
    if exponent > MAX_EXPONENT:
        return float(prices.cost[element] / growth * (math.exp(MAX_EXPONENT) * (1 + exponent - MAX_EXPONENT) - 1))
    return float(prices.cost[element] / growth * (math.exp(exponent) - 1))
