"""What the shape of the network says about workloads that are still to come, as additions to the costs.

A *rack* is a lowest group of the hierarchy: the nodes under one switch.
"""

from functools import lru_cache

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.ledger import Ledger
from graphmap.model.loads import demand_matrix
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.oracles.hierarchy import hierarchy_of

WHOLE_RACK = 20.0
"""What it costs to fill an empty rack, where an idle link's term is 1.

Less leaves no whole rack for a workload that needs one. More leaves too few racks for an all-to-all job to spread over.
"""

LANE, LANE_SHARE = 8.0, 8
"""What it costs to fill a rack's *lane*, the emptiest eighth of its nodes.

A heavy all-to-all job does best with a few pods in each of many racks, and can have that only if each has some room.
"""

REACH_POWER = 0.4
"""At 1, the racks' own uplinks come to set the peak."""


@lru_cache(maxsize=2)
def link_weights(substrate: Substrate) -> Floats:
    """A link that many racks depend on is in the way of more of the later workloads, so its term counts for more."""
    hierarchy = hierarchy_of(substrate)
    behind = np.repeat(hierarchy.span[:, 1] - hierarchy.span[:, 0], np.diff(hierarchy.first_exit))
    nodes = np.bincount(hierarchy.exit_link, behind * hierarchy.exit_share, len(substrate.link_capacity))
    racks = nodes * len(np.unique(_rack_of(substrate))) / max(len(substrate.nodes), 1)
    weights: Floats = racks.clip(1) ** REACH_POWER
    return weights


def room_costs(ledger: Ledger, workload: Workload) -> Floats:
    """By node and resource: the charge for breaking up free room, on the workload's scarcest resource."""
    capacity = ledger.substrate.node_capacity
    cost, total = np.zeros_like(capacity), capacity.sum(axis=0)
    demand = demand_matrix(ledger.substrate, workload).sum(axis=0)
    share = np.divide(demand, total, out=np.zeros_like(total), where=total > 0)
    if not share.any():
        return cost
    resource, rack = share.argmax(), _rack_of(ledger.substrate)
    has = capacity[:, resource] > 0
    rack, free = rack[has], (capacity - ledger.total().node)[has, resource]
    size = np.bincount(rack, capacity[has, resource])[rack]
    # The high power leaves a half-full rack almost free to use: only whole racks are worth saving.
    empty = (np.bincount(rack, free)[rack] / size).clip(0) ** 4
    in_lane = _rank_in_rack(rack, -free) < np.bincount(rack)[rack] // LANE_SHARE
    cost[has, resource] = (WHOLE_RACK * (empty - empty.min()) + LANE * LANE_SHARE * in_lane) / size.mean()
    return cost


def _rack_of(substrate: Substrate) -> Ints:
    return hierarchy_of(substrate).parent[: len(substrate.nodes)]


def _rank_in_rack(rack: Ints, key: Floats) -> Ints:
    order = np.lexsort((key, rack))
    rank = np.empty(len(rack), np.int64)
    rank[order] = np.arange(len(rack)) - np.searchsorted(rack[order], rack[order])
    return rank
