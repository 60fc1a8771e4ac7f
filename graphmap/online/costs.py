"""The scheduler's costs: the potential of §3, with three departures that lower the peak in practice.

The theorem does not cover them. docs/benchmarks.md has what each is worth.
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

LINGER = 0.25
"""A holding that ends early still counts for this share of the rest of the stay: the peak is set on arrival."""

PACKING = 30.0
"""What it costs to fill an empty rack instead of a full one, in terms of an idle link."""
LV0 = 0.0
POW = 4
FADE = 2.0


class Stay(NamedTuple):
    workload: Workload
    time: float
    duration: float


def scheduler_costs(ledger: Ledger, stay: Stay, estimate: float, node_weight: float) -> tuple[Loads, Loads]:
    """The costs and their growth. `estimate` is the paper's Λ."""
    substrate = ledger.substrate
    # No node is ever overfilled, so once links are well past `node_weight`, nodes cannot set the peak. Their terms
    # then fade out: spreading pods over nodes would only break up the free room that large workloads need.
    relevance = float(np.clip((FADE * node_weight / estimate - 1) / (FADE - 1), 0, 1))
    # With γ = ln(links), one link at the peak weighs as much as all links at rest. The proof's 1/6 is almost linear.
    gamma = max(math.log(len(substrate.link_capacity) + 1), LEAST_GAMMA)
    growth = growth_of(substrate, gamma / estimate, node_weight * relevance)
    overlap = LINGER + (1 - LINGER) * overlaps(ledger, stay.time, stay.duration)
    costs = unflatten(substrate, weights(ledger, growth, overlap) * growth)
    idle = np.exp(-min((growth * flatten(ledger.total())).max(initial=0), 200))
    node = costs.node + (1 - relevance) * PACKING * idle * _emptiness(ledger, stay.workload)
    return Loads(costs.link, node), unflatten(substrate, growth)


def _emptiness(ledger: Ledger, workload: Workload) -> Floats:
    """By node, for each unit of the workload's scarcest resource: how free its rack is, over a rack's capacity.

    This is the slope of −Σ (free room)², which rewards keeping free room together.
    """
    substrate, hierarchy = ledger.substrate, hierarchy_of(ledger.substrate)
    capacity, cost = substrate.node_capacity, np.zeros_like(substrate.node_capacity)
    share = demand_matrix(substrate, workload).sum(axis=0) / np.maximum(capacity.sum(axis=0), 1e-300)
    if not share.any():
        return cost
    resource, rack = share.argmax(), hierarchy.parent[: len(capacity)]
    size = np.bincount(rack, capacity[:, resource])[rack]
    used = np.bincount(rack, ledger.total().node[:, resource])[rack]
    free = np.divide(size - used, size, out=np.zeros_like(size), where=size > 0).clip(0)
    free = free**POW
    if LV0: free = free + LV0 * (1 - ledger.total().node[:, resource] / capacity[:, resource])
    cost[:, resource] = (free - free.min()) / max(size.mean(), 1e-300)
    return cost
