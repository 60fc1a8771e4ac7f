"""The scheduler's costs."""

import numpy as np

from graphmap.model.ledger import Ledger, unflatten
from graphmap.model.loads import Loads
from graphmap.online.potential import growth_of, overlaps, weights

GAMMA = 4.0


def scheduler_costs(ledger: Ledger, now: float, duration: float, estimate: float, node_weight: float, workload) -> tuple[Loads, Loads]:
    substrate = ledger.substrate
    growth = growth_of(substrate, GAMMA / estimate, node_weight)
    costs = weights(ledger, growth, overlaps(ledger, now, duration)) * growth
    return unflatten(substrate, costs), unflatten(substrate, growth)
