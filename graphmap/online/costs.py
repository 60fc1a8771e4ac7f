"""The scheduler's costs: the potential of §3, with departures that lower the peak in practice.

The theorem does not cover them; see `theorem` for the algorithm that it does.
"""

import math
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.ledger import Ledger, flatten, unflatten
from graphmap.model.loads import Loads, demand_matrix
from graphmap.model.workload import Workload
from graphmap.online.potential import growth_of, overlaps, weights
from graphmap.oracles.hierarchy import hierarchy_of

LEAST_GAMMA = 3.0

PACKING = 20.0
"""What it costs to fill an empty rack, where an idle link's term is 1.

Less leaves no whole rack for a workload that needs one. More leaves too few racks for an all-to-all job to spread over.
"""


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
    node = costs.node + (1 - relevance) * PACKING * idle * _emptiness(ledger, stay.workload)
    return Loads(costs.link, node), unflatten(substrate, growth)


def _emptiness(ledger: Ledger, workload: Workload) -> Floats:
    """By node, for each unit of the workload's scarcest resource: how nearly empty its rack is, over a rack's size."""
    capacity = ledger.substrate.node_capacity
    cost = np.zeros_like(capacity)
    total = capacity.sum(axis=0)
    demand = demand_matrix(ledger.substrate, workload).sum(axis=0)
    share = np.divide(demand, total, out=np.zeros_like(total), where=total > 0)
    if not share.any():
        return cost
    resource, rack = share.argmax(), hierarchy_of(ledger.substrate).parent[: len(capacity)]
    size = np.bincount(rack, capacity[:, resource])[rack]
    used = np.bincount(rack, ledger.total().node[:, resource])[rack]
    # The high power leaves a half-full rack almost free to use: only whole racks are worth saving.
    empty = np.divide(size - used, size, out=np.zeros_like(size), where=size > 0).clip(0) ** 4
    cost[:, resource] = (empty - empty[size > 0].min()).clip(0) / size[size > 0].mean()
    return cost
