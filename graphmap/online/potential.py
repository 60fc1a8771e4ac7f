"""The exponential potential of §3, and the costs that it gives an arriving workload.

The potential is Σ ∫ exp(γ · congestion / Λ) dt over all elements. A workload that adds x to an element raises it
by w · (exp(r · x) − 1), where r = γ / (Λ · capacity) is the element's *growth* and w is the integral of its term
over the workload's stay. The slope at zero, w · r, is the paper's cost α.
"""

import math

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.ledger import Ledger, flatten
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.oracles.problem import MAX_EXPONENT

UNDERFLOW = 1e-100
"""The least weight beside the greatest. An idle link must never become free, or paths would wander."""


def growth_of(substrate: Substrate, steepness: float, node_weight: float) -> Floats:
    """Each element's growth r, where `steepness` is γ / Λ."""
    capacity = substrate.node_capacity
    node = np.divide(node_weight, capacity, out=np.zeros_like(capacity), where=capacity > 0)
    return steepness * flatten(Loads(1 / substrate.arc_capacity, node))


def importance(substrate: Substrate) -> Floats:
    """Each element's factor in the potential. An arc has a half, so that a link counts as much as a node's resource."""
    return flatten(Loads(np.full_like(substrate.arc_capacity, 0.5), np.ones_like(substrate.node_capacity)))


def overlaps(ledger: Ledger, now: float, duration: float) -> Floats:
    """For each holding, the share of the newcomer's stay that it will still be there for.

    A holding past its end has overrun, and nobody knows when it will go: it counts as indefinite. An indefinite
    newcomer looks as far ahead as the last known end; further, and every finite holding would count for nothing.
    """
    left = np.array([holding.end - now for holding in ledger.holdings.values()], float)
    left[left <= 0] = math.inf
    horizon = duration if duration < math.inf else left[left < math.inf].max(initial=0)
    return np.minimum(left / horizon, 1.0) if horizon > 0 else np.ones_like(left)


def highest_exponent(ledger: Ledger, growth: Floats) -> float:
    """The exponent of the greatest term. Terms stop growing at a limit, or one of them would drown all the others."""
    return min(float((growth * flatten(ledger.total())).max(initial=0)), MAX_EXPONENT)


def weights(ledger: Ledger, growth: Floats, overlap: Floats) -> Floats:
    """Each element's mean term over the stay, all scaled alike so that none is above 1 at any load."""
    shift = highest_exponent(ledger, growth)
    exponent = np.full(len(growth), -shift)
    weight = np.full(len(growth), math.exp(-shift))
    holdings = list(ledger.holdings.values())
    # From the end of the stay backwards, holdings only come; each raises the terms for as long as it overlaps.
    for index in np.argsort(-overlap, kind="stable").tolist():
        elements, amounts = holdings[index][:2]
        before = exponent[elements]
        after = exponent[elements] = np.minimum(before + growth[elements] * amounts, 0)
        weight[elements] += overlap[index] * (np.exp(after) - np.exp(before))
    return weight.clip(UNDERFLOW)
