"""The scheduler's costs: the potential of §3, with departures that lower the peak in practice.

The theorem does not cover them; see `theorem` for the algorithm that it does.
"""

import math
from typing import NamedTuple

from graphmap.model.ledger import Ledger, flatten, unflatten
from graphmap.model.loads import Loads
from graphmap.model.workload import Workload
from graphmap.online.potential import growth_of, overlaps, weights
from graphmap.online.racks import link_weights, room_costs

LEAST_GAMMA = 3.0


class Stay(NamedTuple):
    workload: Workload
    time: float
    duration: float


def scheduler_costs(ledger: Ledger, stay: Stay, estimate: float, node_weight: float) -> tuple[Loads, Loads]:
    """The costs and their growth. `estimate` is the paper's Λ."""
    substrate = ledger.substrate
    # With γ = ln(links), one link at the peak weighs as much as all links at rest. The proof's 1/6 is almost linear.
    gamma = max(math.log(len(substrate.link_capacity) + 1), LEAST_GAMMA)
    # No node is ever overfilled, so once links are well past `node_weight`, nodes cannot set the peak. Their terms
    # then fade out: spreading pods over nodes would only break up the free room that large workloads need.
    relevance = min(max(2 * node_weight / estimate - 1, 0.0), 1.0)
    growth = growth_of(substrate, gamma / estimate, node_weight * relevance)
    weight = weights(ledger, growth, overlaps(ledger, stay.time, stay.duration))
    costs = unflatten(substrate, weight * growth)
    idle = math.exp(-(growth * flatten(ledger.total())).max(initial=0))
    node = costs.node + (1 - relevance) * idle * room_costs(ledger, stay.workload)
    return Loads(costs.link * link_weights(substrate), node), unflatten(substrate, growth)
