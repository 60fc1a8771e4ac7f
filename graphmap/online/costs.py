"""The scheduler's costs: the potential of §3 on the links, and on the nodes what later workloads lose.

The theorem does not cover them; see `theorem` for the algorithm that it does.
"""

import math

import numpy as np

from graphmap.model.ledger import unflatten
from graphmap.model.loads import Loads
from graphmap.online.outlook import Outlook
from graphmap.online.potential import growth_of, highest_exponent, importance, weights

LEAST_GAMMA = 3.0

ROOM_SHARE = 0.05
"""What room of worth 1 costs, as a share of what the workload's traffic would cost on one idle link.

The cost grows with the traffic, so a light workload is kept together just as a heavy one is.
"""


def scheduler_costs(outlook: Outlook, estimate: float, node_weight: float) -> tuple[Loads, Loads]:
    """Return each element's cost and its growth. `estimate` is the paper's Λ."""
    ledger, substrate = outlook.ledger, outlook.ledger.substrate
    # With γ = ln(links), one link at the peak weighs as much as all links at rest. The proof's 1/6 is almost linear.
    gamma = max(math.log(len(substrate.link_capacity) + 1), LEAST_GAMMA)
    growth = growth_of(substrate, gamma / estimate, node_weight)
    slopes = importance(substrate) * weights(ledger, growth, outlook.overlap) * growth
    costs, rates = unflatten(substrate, slopes), unflatten(substrate, growth)
    if not (outlook.demand and len(rates.link)):
        return costs, rates
    idle = math.exp(-highest_exponent(ledger, growth))
    traffic_cost = 2 * outlook.workload.bandwidth.sum() * idle * np.median(rates.link[:, 0])
    worth = outlook.worth[outlook.domains.ancestors].sum(axis=0)
    room_costs = ROOM_SHARE * traffic_cost / outlook.demand * np.outer(worth - worth.min(), outlook.scarcest)
    return Loads(costs.link, costs.node + room_costs), rates
