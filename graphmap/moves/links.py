"""How the links' loads change when one pod moves. Finding that takes time in proportion to the pod's flows."""

from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats, Ints
from graphmap.compiled import inner, subroutine
from graphmap.model.bill import MONTHLY_GB
from graphmap.model.routing import (
    Arcs,
    Rate,
    climb,
    link_of,
    new_arcs,
    on_path,
    on_split,
    rate_of,
    split_both_ways,
    turned_if,
)
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE, Core, Trees
from graphmap.model.workload import FORTH
from graphmap.moves.goal import BILL, CONGESTION, EXCESS, Goal

SPLITS_KEPT, SHARES_KEPT = 2**17 - 1, 2**21
"""The size of the cache of splits: room for every pair of 300 leaves under 16 spines, in 28 MB."""


class Flows(NamedTuple):
    """The pods' flows. Each is listed at both its ends: for pod `p`, from `first_flow[p]` to `first_flow[p + 1]`."""

    first_flow: Ints
    peer: Ints
    flow: Ints
    is_second: Bools
    """Whether the pod is its flow's second."""
    rates: Floats
    """The rates, by flow. `first_hop` is by flow too."""
    first_hop: Ints
    hop_arc: Ints
    """The arcs of the flows' pinned paths. Once one of a flow's pods moves, the flow is charged to ECMP instead."""


class Splits(NamedTuple):
    """A cache of `split_both_ways`: where each pair of anchors has its entries in `arcs`. It is emptied when full."""

    pair: Ints
    start: Ints
    end: Ints
    used: Ints
    arcs: Arcs


class LinkLoads(NamedTuple):
    """The loads, by arc. If no load has a direction, the arrays are by link, which halves the work."""

    directed: bool
    trees: Trees
    core: Core
    splits: Splits
    goal: Goal
    monthly: Floats
    """What one bit per second of `load` costs in a month."""
    capacity: Floats
    load: Floats
    change: Floats
    """What the move under study adds."""
    is_changed: Bools
    changed: Ints
    counts: Ints
    """How many entries of `changed` are in use, and how many changes were ever recorded, as a measure of work."""


def new_links(substrate: Substrate, flows: Flows, load: Floats) -> LinkLoads:
    """`load` is by link and direction."""
    trees, core = substrate.topology
    directed = bool(flows.rates[:, FORTH:].any() or np.not_equal(*load.T).any())
    capacity, load = (
        (substrate.arc_capacity.ravel(), load.ravel()) if directed else (substrate.link_capacity, load[:, 0])
    )
    count = len(load)
    pair, start, end = np.zeros((3, min(SPLITS_KEPT, len(core.device) ** 2)), np.int64)
    splits = Splits(pair, start, end, np.zeros(1, np.int64), new_arcs(substrate, SHARES_KEPT))
    changes = (np.zeros(count), np.zeros(count, bool), np.zeros(count, np.int64), np.zeros(2, np.int64))
    monthly = MONTHLY_GB * (np.repeat(substrate.link_price, 2) if directed else 2 * substrate.link_price)
    return LinkLoads(directed, trees, core, splits, Goal(CONGESTION), monthly, capacity, load.copy(), *changes)


@subroutine
def study(links: LinkLoads, flows: Flows, host: Ints, home: Ints, pod: int, node: int) -> bool:
    """Record the change of moving the pod to the node, or with -1, of removing it. False if a peer is then cut off."""
    for entry in range(links.counts[0]):
        links.change[links.changed[entry]], links.is_changed[links.changed[entry]] = 0.0, False
    links.counts[0] = 0
    for side in range(2 if node >= 0 else 1):
        here, sign = (host[pod], -1.0) if side == 0 else (node, 1.0)
        for entry in range(flows.first_flow[pod], flows.first_flow[pod + 1]):
            peer, flow = flows.peer[entry], flows.flow[entry]
            rate = rate_of(flows.rates, flow, sign)
            if here == home[pod] and host[peer] == home[peer] and flows.first_hop[flow] < flows.first_hop[flow + 1]:
                for hop in range(flows.first_hop[flow], flows.first_hop[flow + 1]):
                    _add(links, flows.hop_arc[hop], on_path(rate))
                continue
            is_routed = _route(links, here, host[peer], turned_if(flows.is_second[entry], rate))
            if not is_routed and side == 1 and node != home[pod]:
                return False
    return True


@inner
def _add(links: LinkLoads, arc: int, amounts: tuple[float, float]) -> None:
    for way in range(1 + links.directed):
        element = arc ^ way if links.directed else link_of(arc)
        if amounts[way] != 0 and not links.is_changed[element]:
            links.is_changed[element], links.changed[links.counts[0]] = True, element
            links.counts[0] += 1
        links.change[element] += amounts[way]
    links.counts[1] += 1


@inner
def _route(links: LinkLoads, a: int, b: int, rate: Rate) -> bool:
    trees, core, splits, arcs = links.trees, links.core, links.splits, links.splits.arcs
    low, high = min(trees.anchor[a], trees.anchor[b]), max(trees.anchor[a], trees.anchor[b])
    if low != high:
        if core.hops[low, high] == UNREACHABLE:
            return False
        pair = low * len(core.device) + high
        slot = pair % len(splits.pair)
        if splits.pair[slot] != pair:
            if splits.used[0] + len(core.arc_link) > len(arcs.crossing):
                for each in range(len(splits.pair)):
                    splits.pair[each] = 0
                splits.used[0] = 0
            splits.pair[slot], splits.start[slot] = pair, splits.used[0]
            splits.end[slot] = splits.used[0] = split_both_ways(core, low, high, arcs, splits.used[0])
            links.counts[1] += (splits.end[slot] - splits.start[slot]) * len(core.arc_link) // len(core.device)
        from_low = turned_if(trees.anchor[a] == high, rate)
        for entry in range(splits.start[slot], splits.end[slot]):
            _add(links, arcs.crossing[entry], on_split(from_low, arcs, entry))
    for entry in range(climb(trees, a, b, arcs.forced)):
        _add(links, arcs.forced[entry], on_path(rate))
    return True


@inner
def rise(links: LinkLoads, scale: float, squarings: int) -> float:
    """How much the change raises the goal's term."""
    if links.goal.term == CONGESTION:
        return congestion_rise(links, scale, squarings)
    return bill_rise(links) if links.goal.term == BILL else excess_rise(links, links.goal.tolerated)


@inner
def is_barred(links: LinkLoads) -> bool:
    """Whether the change takes a link past the goal's ceiling, or raises the bill for nothing that is worth money."""
    goal = links.goal
    if goal.ceiling == np.inf:
        return False
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        load, change = links.load[link], links.change[link]
        if change > 1e-12 * load and load + change > goal.ceiling * links.capacity[link] * SLACK:
            return True
    return (
        not (goal.may_pay and (goal.term != EXCESS or excess_rise(links, goal.tolerated) < 0)) and bill_rise(links) > 0
    )


@inner
def bill_rise(links: LinkLoads) -> float:
    """How much the change raises the monthly bill. Where what it adds and takes off cancel, that is exactly 0."""
    total = whole = 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        total += links.monthly[link] * links.change[link]
        whole += links.monthly[link] * (abs(links.load[link]) + abs(links.change[link]))
    return total if abs(total) > 1e-12 * whole else 0.0


@inner
def excess_rise(links: LinkLoads, tolerated: float) -> float:
    total = 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        load, change, capacity = links.load[link], links.change[link], links.capacity[link]
        if abs(change) > 1e-12 * load:
            total += excess(load + change, capacity, tolerated) - excess(load, capacity, tolerated)
    return total


@inner
def excess(load: float, capacity: float, tolerated: float) -> float:
    """One arc's part of `Standing.excess`."""
    return max(load / capacity - tolerated, 0.0) ** 2


@inner
def congestion_rise(links: LinkLoads, scale: float, squarings: int) -> float:
    """How much the change raises the potential, Σ (congestion ÷ scale)ᵖ ÷ p over the links, for p = 2^squarings."""
    total = 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        unit = 1 / (links.capacity[link] * scale)
        before, after = links.load[link] * unit, (links.load[link] + links.change[link]) * unit
        if abs(after - before) > 1e-12 * before:  # What one flow takes off and another puts back leaves a residue.
            for _ in range(squarings):
                before, after = before * before, after * after
            total += after - before
    return total / (1 << squarings)


@inner
def apply_change(links: LinkLoads) -> None:
    for entry in range(links.counts[0]):
        links.load[links.changed[entry]] += links.change[links.changed[entry]]
