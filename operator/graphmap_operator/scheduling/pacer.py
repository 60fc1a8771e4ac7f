"""Keeping kube-scheduler just behind us while pods pour in.

Left alone, it takes each pod the moment that it appears. If the plan is not stored yet, the pod is declined, which
costs three more writes. If its nomination or its twins have yet to come, a scan of all nodes is wasted. So between two
pods kube-scheduler calls `pace`, which waits a little if the next is about to be *ripe*.

The order of kube-scheduler's queue is taken to be that of arrival. Where it is not, only some work is wasted.
"""

import asyncio
import time
from functools import cache, partial
from itertools import islice

from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.twins import twinned

LONGEST_SECONDS = 2.0
"""The most that a call waits. It is also how long after its arrival a pod is still waited for."""
PAUSE_SECONDS = 0.2
"""Long enough for many pods to ripen, and for a controller to make the next."""
MOST_PODS = 100
"""How far down the queue we look."""


class Pacer:
    def __init__(self, cluster: Cluster, books: Books, keeper: Keeper) -> None:
        self._cluster, self._books, self._keeper = cluster, books, keeper

    async def pace(self) -> int:
        """Returns how many pods kube-scheduler may then take without asking again."""
        untried, end = self._cluster.untried, time.monotonic() + LONGEST_SECONDS
        if untried:
            self._keeper.seat(self._cluster.members[next(iter(untried))])
        while not (ripe := self._count_ripe()) and untried:
            if (left := end - time.monotonic()) <= 0:  # Nominations may be failing: do not wait so long for each.
                del untried[next(iter(untried))]
                return MOST_PODS
            await asyncio.sleep(min(PAUSE_SECONDS, left))
        return ripe

    def _count_ripe(self) -> int:
        """Up to the first that has twins, after which we want to be asked."""
        ripe, with_twins = 0, cache(partial(twinned, self._cluster))
        for key in islice(self._cluster.untried, MOST_PODS):
            member = self._cluster.members[key]
            graph = self._books.graphs.get(member.graph_key)
            if graph is None or not graph.node_of(member.pod.uid):
                if self._is_new(key) and not (graph and (graph.refusal or graph.fault)):
                    break
            elif key in with_twins(graph):
                return ripe if self._is_new(key) and self._is_gathering(graph) else ripe + 1
            elif self._keeper.errands.of(member).told and not member.nominated:
                break
            ripe += 1
        return ripe

    def _is_new(self, key: str) -> bool:
        return time.monotonic() <= self._cluster.untried[key] + LONGEST_SECONDS

    def _is_gathering(self, graph: Tracked) -> bool:
        """Whether more of its pods are expected, and the last has only just come."""
        members = self._cluster.members_of[graph.key]
        if graph.held is None or len(members) >= len(graph.held.slots):
            return False
        return time.monotonic() < max(self._cluster.untried.get(key, 0.0) for key in members) + PAUSE_SECONDS
