"""The links between two devices. Every load on a link is worked out from the walks in this module.

An *arc* is one direction of a link. Arc `2 * link` leads from the link's first end to its second, and arc
`2 * link + 1` leads back. Outside the core a flow's arcs are forced (`climb`). In the core it follows its pinned path,
or else each device splits it evenly over its shortest-path next hops (`split`).

An array of loads has a row for each link and a column for each direction, so raveling it numbers the arcs. A flow's
*rate* has three parts: what has no direction, what goes only forth, and what goes only back. Traffic with no direction
loads both arcs of a link alike. Where ECMP splits the two directions differently, it has the larger share on both.
"""

from collections.abc import Sequence
from inspect import unwrap
from itertools import chain, pairwise
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import Bools, Floats, Ints
from graphmap.compiled import inner, kernel, subroutine
from graphmap.model.mapping import Mapping, Path
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE, Core, Topology, Trees
from graphmap.model.workload import each_way

START = cast(int, np.int64(0))
"""The first entry of `Arcs.crossing`. For a literal 0, Numba would compile the walks a second time."""

Rate = tuple[float, float, float]
"""One row of `Workload.rates`."""


class Arcs(NamedTuple):
    """The arrays that `climb` and `split` write to. The last three are their working room."""

    forced: Ints
    crossing: NDArray[np.int32]
    """Arcs of the core."""
    share: Floats
    """How much of its flow each entry of `crossing` carries."""
    back: Floats
    """How much of the opposite flow the entry's opposite arc carries."""
    position: Ints
    queue: Ints
    arriving: Floats


def new_arcs(substrate: Substrate, kept: int = 0) -> Arcs:
    """Room for one flow's arcs, after `kept` entries of `crossing` in which the caller may keep those of others."""
    core, links = substrate.topology.core, len(substrate.link_capacity)
    size, devices = kept + len(core.arc_link), len(core.device)
    forced, position = np.empty((2, links), np.int64)
    shares = np.empty(size), np.empty(size)
    return Arcs(forced, np.empty(size, np.int32), *shares, position, np.empty(devices, int), np.zeros(devices))


@inner
def arc_of(link: int, tail: int, head: int) -> int:
    """The arc of a link from `tail` to `head`, which are both device numbers or both core numbers."""
    return 2 * link + (tail > head)


@inner
def link_of(arc: int) -> int:
    return arc >> 1


@inner
def rate_of(rates: Floats, flow: int, factor: float) -> Rate:
    return factor * rates[flow, 0], factor * rates[flow, 1], factor * rates[flow, 2]


@inner
def turned_if(is_turned: bool, rate: Rate) -> Rate:
    """The rate, or that of the same flow with its ends exchanged."""
    return (rate[0], rate[2], rate[1]) if is_turned else rate


@inner
def on_path(rate: Rate) -> tuple[float, float]:
    """What a flow that is not split puts on an arc of its path, and on the opposite arc."""
    return rate[0] + rate[1], rate[0] + rate[2]


@inner
def on_split(rate: Rate, arcs: Arcs, entry: int) -> tuple[float, float]:
    """What a flow puts on the arc of an entry from `split_both_ways`, and on the opposite arc."""
    both = rate[0] * max(arcs.share[entry], arcs.back[entry])
    return both + rate[1] * arcs.share[entry], both + rate[2] * arcs.back[entry]


@inner
def add_each_way(load: Floats, arc: int, amounts: tuple[float, float]) -> None:
    load[arc] += amounts[0]
    load[arc ^ 1] += amounts[1]


@inner
def climb(trees: Trees, source: int, target: int, forced: Ints) -> int:
    """Write a flow's arcs outside the core to `forced`, the deepest first, and return their number."""
    count, descending = 0, 0
    while source != target and trees.depth[source] + trees.depth[target] > 0:
        if trees.depth[source] < trees.depth[target]:
            source, target, descending = target, source, 1 - descending
        forced[count] = arc_of(trees.uplink[source], source, trees.parent[source]) ^ descending
        source, count = trees.parent[source], count + 1
    return count


_climb_from_python = kernel(unwrap(climb))


@subroutine
def split(core: Core, source: int, target: int, out: Arcs, end: int) -> int:
    """Append the arcs and shares of an ECMP flow between two anchors to `out` at `end`, and return the new end."""
    hops = core.hops[target]
    if source == target or hops[source] == UNREACHABLE:
        return end
    out.queue[0], out.arriving[source] = source, 1.0
    done, queued = 0, 1
    while done < queued:
        here = out.queue[done]
        done += 1
        amount, out.arriving[here] = out.arriving[here], 0.0
        if here == target:
            continue
        ways = 0
        for entry in range(core.first_arc[here], core.first_arc[here + 1]):
            there = core.arc_head[entry]
            ways += hops[there] == hops[here] - 1 and (there == target or core.transit[there])
        for entry in range(core.first_arc[here], core.first_arc[here + 1]):
            there = core.arc_head[entry]
            if hops[there] == hops[here] - 1 and (there == target or core.transit[there]):
                if out.arriving[there] == 0:
                    out.queue[queued], queued = there, queued + 1
                out.arriving[there] += amount / ways
                out.crossing[end], out.share[end] = arc_of(core.arc_link[entry], here, there), amount / ways
                end += 1
    return end


@inner
def split_both_ways(core: Core, source: int, target: int, out: Arcs, start: int) -> int:
    """Like `split`, and fills in `back`. The opposite flow uses the same links, but may split differently."""
    end = split(core, source, target, out, start)
    for entry in range(start, end):
        out.position[link_of(out.crossing[entry])] = entry
    for back in range(end, split(core, target, source, out, end)):
        out.back[out.position[link_of(out.crossing[back])]] = out.share[back]
    return end


def joined(substrate: Substrate, sources: Ints, targets: Ints) -> Bools:
    """Whether a path leads from each source device to its target. The two arrays are broadcast together."""
    trees, core = substrate.topology
    return np.asarray(core.hops[trees.anchor[sources], trees.anchor[targets]] != UNREACHABLE)


def all_joined(substrate: Substrate, devices: Ints) -> bool:
    """Whether a path joins every two of the devices."""
    trees, core = substrate.topology
    roots = core.device[np.unique(trees.anchor[devices])]
    return bool(joined(substrate, roots[:, None], roots).all())


def ecmp_loads(substrate: Substrate, ends: Ints, rates: Floats) -> Floats:
    """The loads, by link and direction, of ECMP flows between pairs of devices. A pair with no path loads nothing."""
    trees, core = topology = substrate.topology
    load, anchors, totals = np.zeros(substrate.arc_capacity.size), np.empty((0, 2), np.int64), np.empty((0, 3))
    if len(core.device) > 1:
        if not (has_path := joined(substrate, ends[:, 0], ends[:, 1])).all():
            ends, rates = ends[has_path], rates[has_path]
        keys, pair = np.unique(trees.anchor[ends] @ np.array([len(core.device), 1]), return_inverse=True)
        anchors = np.column_stack(np.divmod(keys, len(core.device)))
        totals = np.column_stack([np.bincount(pair, part) for part in rates.T]).astype(float)
    ends, rates = np.ascontiguousarray(ends), np.ascontiguousarray(rates)
    _add_loads(topology, ends, rates, anchors, totals, new_arcs(substrate), load)
    return load.reshape(-1, 2)


@kernel
def _add_loads(
    topology: Topology, ends: Ints, rates: Floats, anchors: Ints, totals: Floats, out: Arcs, load: Floats
) -> None:
    """Flows cross the core summed by pair of anchors, because a split takes far longer than a climb."""
    for flow in range(len(ends)):
        amounts = on_path(rate_of(rates, flow, 1.0))
        for entry in range(climb(topology.trees, ends[flow, 0], ends[flow, 1], out.forced)):
            add_each_way(load, out.forced[entry], amounts)
    for pair in range(len(anchors)):
        for entry in range(split_both_ways(topology.core, anchors[pair, 0], anchors[pair, 1], out, START)):
            add_each_way(load, out.crossing[entry], on_split(rate_of(totals, pair, 1.0), out, entry))


def ecmp_arcs(substrate: Substrate, source: int, target: int) -> Ints:
    """The arcs that ordinary routing uses from one device to another."""
    return np.flatnonzero(ecmp_loads(substrate, np.array([[source, target]]), np.array([[0.0, 1.0, 0.0]])))


def path_loads(substrate: Substrate, paths: Sequence[Sequence[int]], rates: Floats) -> Floats:
    """The loads, by link and direction, of flows that each follow one list of arcs."""
    arcs, size = np.fromiter(chain.from_iterable(paths), np.int64), substrate.arc_capacity.size
    forth, back = np.repeat(each_way(rates), list(map(len, paths)), axis=0).T
    return (np.bincount(arcs, forth, size) + np.bincount(arcs ^ 1, back, size)).astype(float).reshape(-1, 2)


def forced_arcs(substrate: Substrate, source: int, target: int) -> tuple[list[int], int, int, list[int]]:
    """The arcs that every path starts with, the two devices between which paths differ, and the last arcs."""
    forced, up, down = np.empty(len(substrate.link_capacity), np.int64), [], []
    for arc in forced[: _climb_from_python(substrate.topology.trees, source, target, forced)].tolist():
        if (tail := substrate.link_ends.item(arc)) == source:
            up.append(arc)
            source = substrate.link_ends.item(arc ^ 1)
        else:
            down.append(arc)
            target = tail
    return up, source, target, down[::-1]


def pinned_path(mapping: Mapping, pair: tuple[str, str]) -> Path:
    """A pod pair's path. It is empty if the mapping has none, or one that no longer joins the two pods' nodes."""
    path = mapping.paths.get(pair, ())
    return path if path and (path[0], path[-1]) == (mapping.nodes[pair[0]], mapping.nodes[pair[1]]) else ()


def arcs_on(substrate: Substrate, path: Path) -> list[int]:
    """The arcs of a pinned path, or none if it is broken."""
    return [substrate.arc_index[hop] for hop in pairwise(path)] if substrate.carries(path) else []
