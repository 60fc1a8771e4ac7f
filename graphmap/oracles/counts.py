"""How many pods go under each switch: the dynamic program of §5, for any cut that depends on a count alone.

For a clique, a link with k of the n pods below it carries k(n − k) flows. The same program serves a ring, whose
cut is constant, and approximates any workload whose pods can be put in a line. It is exact on forests. Its time
is O(n · the nodes' slots) at worst, and far less where racks are small beside the workload.
"""

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import Floats, Ints
from graphmap.compiled import inner, kernel
from graphmap.oracles.hierarchy import Hierarchy, hierarchy_of
from graphmap.oracles.prices import Prices, price, prices_of
from graphmap.oracles.problem import Problem


def best_counts(problem: Problem, slots: Ints, demand: Floats, cut: Floats) -> Ints | None:
    """The cheapest number of pods for each node, or None if none fits the room.

    Args:
        slots: the most pods that each node takes.
        demand: one pod's requests, by resource.
        cut: for k from 0 to n, the load in each direction of a link that has k pods on one side.
    """
    substrate = problem.substrate
    counts = _solve(hierarchy_of(substrate), prices_of(problem), substrate.arc_capacity.size, slots, demand, cut)
    return counts[: len(slots)] if counts[-1] == len(cut) - 1 else None


@kernel
def _solve(hierarchy: Hierarchy, prices: Prices, arc_count: int, slots: Ints, demand: Floats, cut: Floats) -> Ints:
    """Each group's number of pods, or all zeros if there is no solution."""
    pods, groups, below = len(cut) - 1, len(hierarchy.parent), hierarchy.upward[:-1]

    # Lay out a table for each group, and one for each step that merges a group into its parent.
    most, filled = np.zeros(groups, np.int64), np.zeros(groups, np.int64)
    table_at, choice_at = np.zeros(groups, np.int64), np.zeros(groups, np.int64)
    for node in range(len(slots)):
        most[node] = filled[node] = min(slots[node], pods)
    tables = choices = 0
    for group in hierarchy.upward:
        table_at[group], choice_at[group] = tables, choices
        tables += most[group] + 1
        above = hierarchy.parent[group]
        if above >= 0 and most[group] > 0:
            most[above] = min(pods, most[above] + most[group])
            choices += most[above] + 1
    least, choice = np.full(tables, np.inf), np.zeros(choices, np.int32)

    for group in hierarchy.upward:
        for count in range(filled[group] + 1):
            total = 0.0
            for resource in range(len(demand) if count else 0):
                total += price(prices, arc_count + group * len(demand) + resource, count * demand[resource])
            least[table_at[group] + count] = total

    for group in below:
        if most[group] > 0:
            own, above = least[table_at[group] :], hierarchy.parent[group]
            for count in range(1, most[group] + 1):
                own[count] += _exit_price(hierarchy, prices, group, cut[count])
            merged = min(pods, filled[above] + most[group])
            _merge(least[table_at[above] :], filled[above], own, most[group], merged, choice[choice_at[group] :])
            filled[above] = merged

    counts, left = np.zeros(groups, np.int64), np.zeros(groups, np.int64)
    if most[-1] == pods and least[table_at[-1] + pods] < np.inf:
        counts[-1] = left[-1] = pods
        for group in below[::-1]:
            above = hierarchy.parent[group]
            if most[group] > 0:
                left[group] = choice[choice_at[group] + left[above]]
                left[above] -= left[group]
        for node in range(len(slots)):
            counts[node] = left[node]
    return counts


@inner
def _exit_price(hierarchy: Hierarchy, prices: Prices, group: int, load: float) -> float:
    first, stop = hierarchy.first_exit[group], hierarchy.first_exit[group + 1]
    if first == stop and load > 0:
        return np.inf
    total = 0.0
    for entry in range(first, stop):
        arc, part = 2 * hierarchy.exit_link[entry], load * hierarchy.exit_share[entry]
        if part > min(prices.room[arc], prices.room[arc + 1]):
            return np.inf
        total += price(prices, arc, part)
        if prices.cost[arc + 1] > 0:
            total += price(prices, arc + 1, part)
    return total


@inner
def _merge(into: Floats, held: int, child: Floats, child_most: int, merged: int, choice: NDArray[np.int32]) -> None:
    """A min-plus convolution in place, from the top down so that each entry is read before it is written."""
    for total in range(merged, 0, -1):
        best, taken = np.inf, 0
        for count in range(max(0, total - held), min(total, child_most) + 1):
            cost = into[total - count] + child[count]
            if cost < best:
                best, taken = cost, count
        into[total], choice[total] = best, taken
