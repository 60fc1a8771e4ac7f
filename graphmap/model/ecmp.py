"""Ordinary routing: each device splits a flow evenly over its shortest-path next hops.

The two directions of a flow can split differently. A link is charged the larger of the two shares.
"""

from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import kernel, subroutine
from graphmap.model.topology import UNREACHABLE, Core, Trees


class Split(NamedTuple):
    """Working room for `split`, and its result: the first entries of `links` and `shares`."""

    links: Ints
    shares: Floats
    position: Ints
    """By link: its place in `links` while one direction is matched with the other."""
    queue: Ints
    arriving: Floats


def new_split(core: Core, link_count: int) -> Split:
    arcs, devices = len(core.arc_link), len(core.device)
    return Split(
        np.zeros(arcs, np.int64),
        np.zeros(arcs),
        np.zeros(link_count, np.int64),
        np.zeros(devices, np.int64),
        np.zeros(devices),
    )


@subroutine
def split(core: Core, a: int, b: int, out: Split) -> int:
    """Write the share that each core link carries of a flow between two anchors; return how many links."""
    count = 0
    if a == b or core.hops[a, b] == UNREACHABLE:
        return count
    for direction in range(2):
        source, target = (a, b) if direction == 0 else (b, a)
        hops = core.hops[target]
        out.queue[0], out.arriving[source] = source, 1.0
        done, queued = 0, 1
        while done < queued:
            here = out.queue[done]
            done += 1
            amount, out.arriving[here] = out.arriving[here], 0.0
            if here == target:
                continue
            ways = 0
            for arc in range(core.first_arc[here], core.first_arc[here + 1]):
                there = core.arc_head[arc]
                ways += hops[there] == hops[here] - 1 and (there == target or core.transit[there])
            for arc in range(core.first_arc[here], core.first_arc[here + 1]):
                there, link = core.arc_head[arc], core.arc_link[arc]
                if hops[there] != hops[here] - 1 or not (there == target or core.transit[there]):
                    continue
                if out.arriving[there] == 0:
                    out.queue[queued] = there
                    queued += 1
                out.arriving[there] += amount / ways
                if direction == 0:
                    out.position[link], out.links[count], out.shares[count] = count, link, amount / ways
                    count += 1
                else:
                    out.shares[out.position[link]] = max(out.shares[out.position[link]], amount / ways)
    return count


@kernel
def _climb(trees: Trees, ends: Ints, bandwidth: Floats, load: Floats) -> None:
    for flow in range(len(ends)):
        a, b = ends[flow, 0], ends[flow, 1]
        while a != b and trees.depth[a] + trees.depth[b] > 0:
            if trees.depth[a] < trees.depth[b]:
                a, b = b, a
            load[trees.uplink[a]] += bandwidth[flow]
            a = trees.parent[a]


@kernel
def _cross(core: Core, anchors: Ints, bandwidth: Floats, room: Split, load: Floats) -> None:
    for pair in range(len(anchors)):
        for entry in range(split(core, anchors[pair, 0], anchors[pair, 1], room)):
            load[room.links[entry]] += bandwidth[pair] * room.shares[entry]


def ecmp_loads(trees: Trees, core: Core, ends: Ints, bandwidth: Floats, link_count: int) -> Floats:
    """The load on each link of flows between the given pairs of devices. A pair with no path loads nothing."""
    load = np.zeros(link_count)
    if len(core.device) == 1:
        _climb(trees, np.ascontiguousarray(ends), bandwidth, load)
        return load
    anchors = trees.anchor[ends]
    joined = core.hops[anchors[:, 0], anchors[:, 1]] != UNREACHABLE
    _climb(trees, np.ascontiguousarray(ends[joined]), bandwidth[joined], load)
    keys, pair = np.unique(anchors[joined] @ np.array([len(core.device), 1]), return_inverse=True)
    pairs = np.column_stack(np.divmod(keys, len(core.device)))
    _cross(core, pairs, np.bincount(pair, bandwidth[joined]).astype(float), new_split(core, link_count), load)
    return load
