"""The scheduler's costs: the potential of §3 on the links, and on the nodes what later workloads lose.

The theorem does not cover them; see `theorem` for the algorithm that it does.
"""

import math

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.ledger import unflatten
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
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
    growth = growth_of(substrate, _gamma(substrate) / estimate, node_weight)
    slopes = importance(substrate) * weights(ledger, growth, outlook.overlap) * growth
    costs, rates = unflatten(substrate, slopes), unflatten(substrate, growth)
    if not (outlook.demand and len(rates.link)):
        return costs, rates
    idle = math.exp(-highest_exponent(ledger, growth))
    traffic_cost = 2 * outlook.workload.bandwidth.sum() * idle * np.median(rates.link[:, 0])
    worth = outlook.worth[outlook.domains.ancestors].sum(axis=0)
    room_costs = ROOM_SHARE * traffic_cost / outlook.demand * np.outer(worth - worth.min(), outlook.scarcest)
    return Loads(costs.link, costs.node + room_costs), rates


def priced_costs(outlook: Outlook, tolerated: float) -> tuple[Loads, Loads]:
    """Return the scheduler's costs with the links' prices, for links that stay below the congestion `tolerated`."""
    substrate, estimate = outlook.ledger.substrate, outlook.estimate
    steepness = _gamma(substrate) / estimate
    shift = highest_exponent(outlook.ledger, growth_of(substrate, steepness, node_weight=0.0))
    costs, growth = scheduler_costs(outlook, estimate, node_weight=0.0)
    return with_prices(substrate, costs, growth, math.exp(steepness * tolerated - shift))


def with_prices(substrate: Substrate, costs: Loads, growth: Loads, weight: float) -> tuple[Loads, Loads]:
    """Add the links' prices to costs from a potential in which a nearly full link's term is `weight`.

    A bit at the lowest price costs what a bit costs on the slowest link when that is nearly full. So money outweighs
    the congestion of every link that is not. A price does not grow with the load, so a priced link's cost is linear.
    """
    price: Floats = substrate.link_price[:, None]
    money = weight * growth.link.max() * price / price[price > 0].min()
    return Loads(costs.link + money, costs.node), Loads(growth.link * (price == 0), growth.node)


def _gamma(substrate: Substrate) -> float:
    """With γ = ln(links), one link at the peak weighs as much as all links at rest. The proof's 1/6 is near linear."""
    return max(math.log(len(substrate.link_capacity) + 1), LEAST_GAMMA)
