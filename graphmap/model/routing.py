"""The links between two devices. Every load on a link is worked out from the walks in this module.

An *arc* is one direction of a link. Arc `2 * link` leads from the link's first end to its second, and arc
`2 * link + 1` leads back. Outside the core a flow's arcs are forced (`climb`). In the core it follows its pinned path,
or else each device splits it evenly over its shortest-path next hops (`split`).

Loads have no direction: a flow loads a link once, whichever way it goes. So `link_of` folds an arc onto its link, and
`split_both_ways` gives a link the larger of the shares that a flow has in the two directions.
"""

from inspect import unwrap
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import Bools, Floats, Ints
from graphmap.compiled import inner, kernel, subroutine
from graphmap.model.mapping import Mapping, Path
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE, Core, Topology, Trees

START = cast(int, np.int64(0))
"""The first entry of `Arcs.crossing`. For a literal 0, Numba would compile the walks a second time."""


class Arcs(NamedTuple):
    """The arrays that `climb` and `split` write to. The last three are their working room."""

    forced: Ints
    crossing: NDArray[np.int32]
    """Arcs of the core."""
    share: Floats
    """How much of its flow each entry of `crossing` carries."""
    position: Ints
    queue: Ints
    arriving: Floats


def new_arcs(substrate: Substrate, kept: int = 0) -> Arcs:
    """Room for one flow's arcs, after `kept` entries of `crossing` in which the caller may keep those of others."""
    core, links = substrate.topology.core, len(substrate.link_capacity)
    size, devices = kept + len(core.arc_link), len(core.device)
    forced, position = np.empty((2, links), np.int64)
    return Arcs(forced, np.empty(size, np.int32), np.empty(size), position, np.empty(devices, int), np.zeros(devices))


@inner
def arc_of(link: int, tail: int, head: int) -> int:
    """The arc of a link from `tail` to `head`, which are both device numbers or both core numbers."""
    return 2 * link + (tail > head)


@inner
def link_of(arc: int) -> int:
    return arc >> 1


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
    """Like `split`, but an arc's share is raised to what the opposite flow puts on its link, if that is more."""
    end = split(core, source, target, out, start)
    for entry in range(start, end):
        out.position[link_of(out.crossing[entry])] = entry
    for back in range(end, split(core, target, source, out, end)):
        entry = out.position[link_of(out.crossing[back])]
        out.share[entry] = max(out.share[entry], out.share[back])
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


def ecmp_loads(substrate: Substrate, ends: Ints, bandwidth: Floats, *, by_arc: bool = False) -> Floats:
    """The load on each link of ECMP flows between the given pairs of devices. A pair with no path loads nothing.

    With `by_arc`, each flow goes only from its first device to its second, and the result is the load on each arc.
    """
    trees, core = topology = substrate.topology
    load, anchors, totals = np.zeros(len(substrate.link_capacity) << by_arc), np.empty((0, 2), np.int64), np.empty(0)
    if len(core.device) > 1:
        has_path = joined(substrate, ends[:, 0], ends[:, 1])
        ends, bandwidth = ends[has_path], bandwidth[has_path]
        keys, pair = np.unique(trees.anchor[ends] @ np.array([len(core.device), 1]), return_inverse=True)
        anchors = np.column_stack(np.divmod(keys, len(core.device)))
        totals = np.bincount(pair, bandwidth).astype(float)
    _add_loads(topology, np.ascontiguousarray(ends), bandwidth, anchors, totals, by_arc, new_arcs(substrate), load)
    return load


@kernel
def _add_loads(
    topology: Topology, ends: Ints, rates: Floats, anchors: Ints, totals: Floats, by_arc: bool, out: Arcs, load: Floats
) -> None:
    """Flows cross the core summed by pair of anchors, because a split takes far longer than a climb."""
    for flow in range(len(ends)):
        for entry in range(climb(topology.trees, ends[flow, 0], ends[flow, 1], out.forced)):
            load[out.forced[entry] if by_arc else link_of(out.forced[entry])] += rates[flow]
    for pair in range(len(anchors)):
        a, b = anchors[pair, 0], anchors[pair, 1]
        count = split(topology.core, a, b, out, START) if by_arc else split_both_ways(topology.core, a, b, out, START)
        for entry in range(count):
            load[out.crossing[entry] if by_arc else link_of(out.crossing[entry])] += totals[pair] * out.share[entry]


def forced_links(substrate: Substrate, source: int, target: int) -> tuple[list[int], int, int, list[int]]:
    """The links that every path starts with, the two devices between which paths differ, and the last links."""
    forced, up, down = np.empty(len(substrate.link_capacity), np.int64), [], []
    for arc in forced[: _climb_from_python(substrate.topology.trees, source, target, forced)].tolist():
        link, back = divmod(arc, 2)
        if (tail := substrate.link_ends.item(link, back)) == source:
            up.append(link)
            source = substrate.link_ends.item(link, 1 - back)
        else:
            down.append(link)
            target = tail
    return up, source, target, down[::-1]


def pinned_path(mapping: Mapping, pair: tuple[str, str]) -> Path:
    """A pod pair's path. It is empty if the mapping has none, or one that no longer joins the two pods' nodes."""
    path = mapping.paths.get(pair, ())
    return path if path and (path[0], path[-1]) == (mapping.nodes[pair[0]], mapping.nodes[pair[1]]) else ()


def links_on(substrate: Substrate, path: Path) -> list[int]:
    """The links of a pinned path, or none if it is broken."""
    return [substrate.link_index[hop] for hop in pairwise(path)] if substrate.carries(path) else []
