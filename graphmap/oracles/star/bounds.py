"""For every node at once: the least that a hub's leaves can cost if the hub is there.

The core is taken to be one free switch, which leaves a tree. There, the cheapest way to put k leaves on one side
of a link is convex in k, so it is a sorted list of what each further leaf costs, and two sides combine by merging
their lists. One pass up and one down give each node the list of all that it can reach. On a forest this is exact.
"""

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import inner, kernel
from graphmap.model.routing import Rate, arc_of, on_path
from graphmap.model.topology import Trees
from graphmap.oracles.draft import DraftMapping, pod_rise, rise
from graphmap.oracles.prices import Prices
from graphmap.oracles.star.shape import Batch


def hub_bounds(draft: DraftMapping, hub: int, batches: list[Batch]) -> Floats:
    """By node: at least what the hub and its leaves add to the draft's cost."""
    problem = draft.problem
    demand = problem.kinds.demand[problem.kinds.of_pod]
    with_hub = draft.load.copy()
    with_hub[draft.arc_count :] += np.tile(demand[hub], len(draft.node_load))
    bounds = _node_rises(draft.prices, draft.load, draft.arc_count, demand[hub], draft.slots(hub))
    for batch in batches:
        if leaves := batch.leaves.get(hub):
            leaf = leaves[0].pod
            away, beside = (draft.load, draft.slots(leaf)), (with_hub, draft.slots(leaf, beside=hub))
            trees = problem.substrate.topology.trees
            _add_leaves(trees, draft.prices, away, beside, demand[leaf], batch.rate, len(leaves), bounds)
    return bounds


@kernel
def _node_rises(prices: Prices, load: Floats, arc_count: int, demand: Floats, slots: Ints) -> Floats:
    rises = np.empty(len(slots))
    for node in range(len(slots)):
        rises[node] = pod_rise(prices, load, arc_count + node * len(demand), demand, 0) if slots[node] else np.inf
    return rises


@kernel
def _add_leaves(
    trees: Trees,
    prices: Prices,
    away: tuple[Floats, Ints],
    beside: tuple[Floats, Ints],
    demand: Floats,
    rate: Rate,
    leaves: int,
    bounds: Floats,
) -> None:
    """Add the leaves' least cost to `bounds`. `away` and `beside` are loads and slots, without the hub and with it."""
    nothing, nodes = np.empty(0), len(bounds)
    # The last list is the core's. Each keeps twice the leaves, so that enough are left when one side is taken out.
    reach = [nothing for _ in range(len(trees.parent) + 1)]
    offer = [nothing for _ in range(len(trees.parent))]
    has_children = np.zeros(len(reach), np.bool_)
    for device in trees.upward:
        if device < nodes:
            reach[device] = _merged(reach[device], _on_node(prices, away, device, demand, leaves), 2 * leaves)
        offer[device] = _across(prices, _uplink(trees, device, 1), rate, reach[device], nothing, leaves)
        above = trees.parent[device]
        reach[above], has_children[above] = _merged(reach[above], offer[device], 2 * leaves), True

    for position in range(len(trees.upward) - 1, -1, -1):
        device = trees.upward[position]
        wanted = device < nodes and bounds[device] < np.inf
        if not (wanted or has_children[device]):
            continue
        elsewhere = _across(prices, _uplink(trees, device, 0), rate, reach[trees.parent[device]], offer[device], leaves)
        if has_children[device]:
            reach[device] = _merged(reach[device], elsewhere, 2 * leaves)
            if wanted:
                own = _on_node(prices, away, device, demand, leaves)
                elsewhere = _across(prices, -1, rate, reach[device], own, leaves)
        if wanted:
            cheapest = _merged(elsewhere, _on_node(prices, beside, device, demand, leaves), leaves)
            for cost in cheapest:
                bounds[device] += cost
            if len(cheapest) < leaves:
                bounds[device] = np.inf


@inner
def _uplink(trees: Trees, device: int, down: int) -> int:
    """The arc from a device to its parent, or with `down` the opposite one. -1 in the core."""
    return arc_of(trees.uplink[device], device, trees.parent[device]) ^ down if trees.parent[device] >= 0 else -1


@kernel
def _on_node(prices: Prices, state: tuple[Floats, Ints], node: int, demand: Floats, leaves: int) -> Floats:
    load, slots = state
    costs = np.empty(min(slots[node], leaves))
    for count in range(len(costs)):
        costs[count] = pod_rise(prices, load, len(load) - (len(slots) - node) * len(demand), demand, count)
    return costs


@kernel
def _across(prices: Prices, arc: int, rate: Rate, costs: Floats, left_out: Floats, most: int) -> Floats:
    """A sorted list of costs with the arc's cost added (none for -1), and without the entries of `left_out`."""
    forth, back = on_path(rate)
    seen, count, skipped, paid = np.empty(most), 0, 0, 0.0
    for cost in costs:
        if skipped < len(left_out) and cost >= left_out[skipped]:
            skipped += 1
            continue
        toll = 0.0
        if arc >= 0:
            toll = rise(prices, arc, 0.0, (count + 1) * forth) + rise(prices, arc ^ 1, 0.0, (count + 1) * back)
        if count == most or toll == np.inf:
            break
        seen[count], paid = cost + (toll - paid), toll
        count += 1
    return seen[:count]


@kernel
def _merged(first: Floats, second: Floats, most: int) -> Floats:
    merged, taken = np.empty(min(len(first) + len(second), most)), 0
    for count in range(len(merged)):
        if count - taken == len(second) or (taken < len(first) and first[taken] <= second[count - taken]):
            merged[count] = first[taken]
            taken += 1
        else:
            merged[count] = second[count - taken]
    return merged
