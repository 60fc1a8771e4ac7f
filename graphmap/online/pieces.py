"""Ways to cut a job's ranks into pieces, one for each rack.

A rack that holds parts of two pipeline stages sends two rings up its uplink, and they collide. So a piece is the job's
half, its quarter, and so on, even if that leaves some of the rack empty. Smaller pieces put less on each uplink but
take more uplinks, so several sizes are offered. `job_time` says which is best.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.online.outlook import Outlook
from graphmap.online.packing import Packing, fill, pack
from graphmap.oracles.draft import DraftMapping
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.orders import abreast

REGIONS = 3
"""How many domains are tried beside the whole substrate. They are those with the most room behind idle uplinks."""
SHARES = (1, 2, 4)
"""A piece takes at most all of a rack, a half, or a quarter."""


def needs_several_racks(problem: Problem, outlook: Outlook, ranks: Ints) -> bool:
    rack_of = outlook.domains.hierarchy.parent[: len(problem.substrate.nodes)]
    return bool(np.bincount(rack_of, problem.slots[problem.kinds.of_pod[ranks[0]]]).max() < len(ranks))


def in_pieces(problem: Problem, outlook: Outlook, ranks: Ints) -> Iterator[Ints]:
    """Yields a node for each pod. If the stages are components, a piece may also be a slice through all of them."""
    across = ranks[np.argsort(np.argsort(abreast(problem))[ranks])]
    source = np.arange(len(problem.workload.pods))
    source[across] = ranks
    for hosts in _in_rank_order(problem, outlook, ranks):
        yield hosts
        if len(problem.workload.flows) and not np.array_equal(across, ranks):
            yield hosts[source]


def _in_rank_order(problem: Problem, outlook: Outlook, ranks: Ints) -> Iterator[Ints]:
    if (packed := pack(problem, outlook)) is not None:
        yield packed
    domains, draft = outlook.domains, DraftMapping(problem)
    slots, span = draft.slots(int(ranks[0])), domains.hierarchy.span
    rack_of = domains.hierarchy.parent[: len(slots)]
    racks = np.unique(rack_of[slots > 0])
    room = np.bincount(rack_of, slots)[racks].astype(np.int64)
    # Each workload on an uplink meets each other one, so the cost grows with the square of their number.
    costs = (1 + np.maximum(outlook.claimed, outlook.congestion)[racks]) ** 2 / domains.uplink[racks].clip(1e-100)
    cutter = _Cutter(_lengths(problem, ranks), room, costs, outlook.worth[racks], domains.hierarchy.parent[racks])

    above = span[domains.height > 1][:-1]
    regions = (above[:, :1] <= span[racks, 0]) & (span[racks, 1] <= above[:, 1:])
    regions = regions[regions @ room >= len(ranks)]
    regions = regions[np.argsort(-(regions @ (room / costs)), kind="stable")[:REGIONS]]
    nodes_in_order, seen = cache(Packing(problem, outlook).nodes_in_order), set()
    for share in SHARES:
        for region in [*regions, room > 0]:
            pieces = cutter.cut(region, max(room.max(initial=0) // share, slots.max()))
            if pieces and pieces not in seen:
                seen.add(pieces)
                runs = ((nodes_in_order(int(racks[rack]), size), int(racks[rack]), size) for rack, size in pieces)
                hosts = [np.repeat(nodes, (slots * (rack_of == rack))[nodes])[:size] for nodes, rack, size in runs]
                if (completed := _completed(draft, outlook, ranks, np.concatenate(hosts))) is not None:
                    yield completed


class _Cutter(NamedTuple):
    """Cuts a job's ranks over racks. The arrays are by rack."""

    lengths: list[int]
    room: Ints
    costs: Floats
    worth: Floats
    above: Ints
    """The domain that the rack is in."""

    def cut(self, usable: Bools, most: int) -> tuple[tuple[int, int], ...]:
        """Each piece's rack and size, or nothing if there is no room. Racks of one domain follow each other."""
        room = np.minimum(self.room, most) * usable
        if room.sum() < self.lengths[0]:
            return ()
        pieces = self._in_turn(room, np.zeros(len(room), bool))
        chosen = np.isin(np.arange(len(room)), [rack for rack, _ in pieces])
        return self._in_turn(room, chosen) if np.ptp(self.above[chosen]) else pieces

    def _in_turn(self, room: Ints, chosen: Bools) -> tuple[tuple[int, int], ...]:
        """The next piece is the cheapest for each rank. Chosen racks come first, and those near the last piece."""
        room, near, done, pieces = room.copy(), chosen, 0, []
        while left := self.lengths[0] - done:
            sizes = np.minimum(room, self.lengths[-1] - done % self.lengths[-1])
            for length in (each for each in self.lengths[::-1] if done % each == 0):
                sizes[room >= length] = length
            is_wasteful = room - sizes > room.sum() - left  # The other racks could not hold the rest.
            sizes = np.where(is_wasteful, room.clip(max=left), sizes)
            rack = int(np.lexsort((self.worth, self.room, self.costs / sizes.clip(1), ~chosen, ~near, room == 0))[0])
            pieces.append((rack, int(sizes[rack])))
            room[rack], near, done = 0, chosen & (self.above == self.above[rack]), done + pieces[-1][1]
        return tuple(pieces)


def _lengths(problem: Problem, ranks: Ints) -> list[int]:
    """The lengths of pieces that keep stages whole, the longest first. Components of one size are the stages."""
    sizes = np.unique(problem.kinds.component[problem.kinds.of_pod[ranks]], return_counts=True)[1]
    lengths, stage = [len(ranks)], len(ranks) if np.ptp(sizes) else int(sizes[0])
    while lengths[-1] % (2 * stage) == 0:
        lengths.append(lengths[-1] // 2)
    lengths += [stage] if lengths[-1] > stage > 1 else []
    while lengths[-1] % 2 == 0 and lengths[-1] > 2:
        lengths.append(lengths[-1] // 2)
    return lengths


def _completed(draft: DraftMapping, outlook: Outlook, ranks: Ints, hosts: Ints) -> Ints | None:
    """Adds the pods that are not ranks, such as a launcher, as near to the first rank as there is room."""
    if len(ranks) == len(draft.hosts):
        return hosts
    draft, hierarchy = draft.copy(), outlook.domains.hierarchy
    for rank, host in zip(ranks.tolist(), hosts.tolist(), strict=True):
        draft.put(rank, host)
    around = (hierarchy.nodes[slice(*hierarchy.span[each])] for each in [*outlook.domains.ancestors[:, hosts[0]], -1])
    nodes = np.concatenate([hosts, *around])
    return fill(draft, nodes[np.sort(np.unique(nodes, return_index=True)[1])])
