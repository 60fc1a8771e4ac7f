"""A substrate as the kernels see it: a core with trees hanging from it.

Stripping devices that have a single link, again and again, leaves the *core*. Outside it every path is forced,
so routing has choices only between *anchors*, the core devices that the trees hang from. A substrate made from
node labels shrinks to a core of one switch; a leaf-spine fabric, to its switches.
"""

from collections import deque
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import Bools, Ints
from graphmap.compiled import kernel

UNREACHABLE = -1


class Trees(NamedTuple):
    """The trees that hang from the core. The arrays are by device number."""

    parent: Ints
    """The next device towards the core; -1 in the core."""
    uplink: Ints
    """The link to the parent."""
    depth: Ints
    anchor: Ints
    """The core number of the tree's root."""
    upward: Ints
    """All devices, each before its parent."""


class Core(NamedTuple):
    """The devices that hang in no tree, by core number. The arcs of `v` are `first_arc[v]` to `first_arc[v + 1]`."""

    device: Ints
    transit: Bools
    first_arc: Ints
    arc_head: Ints
    arc_link: Ints
    hops: NDArray[np.int16]
    """The length of the shortest path between two core devices, or UNREACHABLE."""


class Topology(NamedTuple):
    trees: Trees
    core: Core

    @property
    def is_forest(self) -> bool:
        """Whether the core has no links, so that all paths are unique."""
        return len(self.core.arc_link) == 0


def decompose(link_ends: Ints, transit: Bools) -> Topology:
    count = len(transit)
    neighbours: list[dict[int, int]] = [{} for _ in range(count)]
    for link, (a, b) in enumerate(link_ends.tolist()):
        neighbours[a][b] = neighbours[b][a] = link

    parent, uplink = np.full(count, -1), np.full(count, -1)
    stripped: list[int] = []
    leaves = deque(device for device in range(count) if len(neighbours[device]) == 1)
    while leaves:
        device = leaves.popleft()
        if len(neighbours[device]) != 1:
            continue
        ((above, link),) = neighbours[device].items()
        if transit[above]:
            parent[device], uplink[device] = above, link
            stripped.append(device)
            del neighbours[above][device], neighbours[device][above]
            leaves.append(above)

    roots = np.flatnonzero(parent < 0)
    depth, anchor = np.zeros(count, np.int64), np.zeros(count, np.int64)
    anchor[roots] = np.arange(len(roots))
    for device in reversed(stripped):
        depth[device], anchor[device] = depth[parent[device]] + 1, anchor[parent[device]]

    first_arc = np.cumsum([0, *(len(neighbours[root]) for root in roots)])
    arc_head = anchor[[other for root in roots for other in neighbours[root]]]
    arc_link = np.array([link for root in roots for link in neighbours[root].values()], np.int64)
    hops = np.full((len(roots), len(roots)), UNREACHABLE, np.int16)
    core = Core(roots, transit[roots], first_arc, arc_head, arc_link, hops)
    _count_hops(core)
    return Topology(Trees(parent, uplink, depth, anchor, np.array([*stripped, *roots], np.int64)), core)


@kernel
def _count_hops(core: Core) -> None:
    queue = np.empty(len(core.device), np.int64)
    for source in range(len(core.device)):
        hops = core.hops[source]
        hops[source], queue[0] = 0, source
        done, queued = 0, 1
        while done < queued:
            here = queue[done]
            done += 1
            if here != source and not core.transit[here]:
                continue
            for arc in range(core.first_arc[here], core.first_arc[here + 1]):
                there = core.arc_head[arc]
                if hops[there] == UNREACHABLE:
                    hops[there], queue[queued] = hops[here] + 1, there
                    queued += 1
