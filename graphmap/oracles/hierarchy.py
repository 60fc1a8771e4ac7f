"""The substrate's nodes as nested groups, each with the links that leave it.

Outside the core this is the substrate itself: a group is a device with all that hangs from it, and has one link.
Inside, anchors that are few hops apart form a group, such as the pods of a fat tree, and its traffic is taken to
spread over the links that leave it in proportion to their capacity. That is an estimate, good enough to start
a search from.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE, Core


class Hierarchy(NamedTuple):
    """Nested groups of nodes. The arrays are by group: the devices come first, and the root is last."""

    parent: Ints
    upward: Ints
    """The groups that hold a node, each before its parent."""
    first_exit: Ints
    """The links out of group `g` are `first_exit[g]` up to `first_exit[g + 1]` in `exit_link`."""
    exit_link: Ints
    exit_share: Floats
    nodes: Ints
    """All nodes, in an order in which each group is contiguous."""
    span: Ints
    """Where each group starts and stops in `nodes`."""


@lru_cache(maxsize=2)
def hierarchy_of(substrate: Substrate) -> Hierarchy:
    trees, core = substrate.topology
    parent: list[int] = trees.parent.tolist()
    exits = [[link] if link >= 0 else [] for link in trees.uplink.tolist()]
    anchors = np.unique(trees.anchor[: len(substrate.nodes)])
    for anchor, device in zip(anchors, core.device[anchors], strict=True):
        exits[device] = core.arc_link[core.first_arc[anchor] : core.first_arc[anchor + 1]].tolist()

    top = core.device[anchors]
    tails = np.repeat(np.arange(len(core.device)), np.diff(core.first_arc))
    for members, inside in _clusters(core, anchors):
        for group in set(top[members].tolist()):
            parent[group] = len(parent)
        top[members] = len(parent)
        parent.append(-1)
        exits.append(core.arc_link[inside[tails] & ~inside[core.arc_head]].tolist())
    for group in set(top.tolist()):
        parent[group] = len(parent)
    parent.append(-1)
    exits.append([])

    owner = np.repeat(np.arange(len(exits)), [len(links) for links in exits])
    exit_link = np.array([link for links in exits for link in links], np.int64)
    capacity = substrate.link_capacity[exit_link]
    share = capacity / np.bincount(owner, capacity, len(exits))[owner]
    first_exit = np.searchsorted(owner, np.arange(len(exits) + 1))
    upward, nodes, span = _walk(parent, len(substrate.nodes))
    return Hierarchy(np.array(parent, np.int64), upward, first_exit, exit_link, share, nodes, span)


def _clusters(core: Core, anchors: Ints) -> Iterator[tuple[Ints, Bools]]:
    """Single-linkage clusters of anchors, finest first: positions in `anchors`, and the core devices inside."""
    hops = core.hops[np.ix_(anchors, anchors)]
    label = np.arange(len(anchors))
    for radius in range(1, int(hops.max(initial=0)) + 1):
        for members in components((hops != UNREACHABLE) & (hops <= radius), np.arange(len(anchors))):
            if len(members) == len(anchors):
                return
            if np.ptp(label[members]) > 0:
                label[members] = members[0]
                distance = core.hops[anchors[members]]
                yield members, ((distance != UNREACHABLE) & (distance <= radius // 2)).any(axis=0)


def components(graph: Floats | Bools, members: Ints) -> list[Ints]:
    """The connected pieces of a set of vertices. The graph is a symmetric matrix that is positive for each edge."""
    linked = graph[np.ix_(members, members)] > 0
    unseen, found = np.ones(len(members), bool), []
    while unseen.any():
        reached = front = np.arange(len(members)) == unseen.argmax()
        while front.any():
            front = linked[front].any(axis=0) & ~reached
            reached = reached | front
        unseen &= ~reached
        found.append(members[reached])
    return found


def _walk(parent: list[int], node_count: int) -> tuple[Ints, Ints, Ints]:
    children: list[list[int]] = [[] for _ in parent]
    for group, above in enumerate(parent):
        if above >= 0:
            children[above].append(group)
    upward: list[int] = []
    nodes: list[int] = []
    span = [[0, 0] for _ in parent]
    root = len(parent) - 1
    stack = [(root, False)]
    while stack:
        group, leaving = stack.pop()
        span[group][leaving] = len(nodes)
        if not leaving:
            if group < node_count:
                nodes.append(group)
            stack += [(group, True), *((child, False) for child in reversed(children[group]))]
        elif span[group][0] < len(nodes) or group == root:
            upward.append(group)
    return np.array(upward, np.int64), np.array(nodes, np.int64), np.array(span, np.int64)
