"""Keeping kube-scheduler just behind us while pods pour in.

Left alone, it takes each pod the moment that it appears. If the plan is not stored yet, the pod is declined, which
costs three more writes. If the pod is not nominated yet, every node is scanned. So between two pods kube-scheduler
calls `pace`, which waits a little if the next is about to be *ripe*: planned, and nominated where that pays.

The order of kube-scheduler's queue is taken to be that of arrival. Where it is not, only some work is wasted.
"""

import asyncio
import time
from itertools import islice, takewhile

from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper

LONGEST_SECONDS = 2.0
"""The most that a call waits. It is also how long after its arrival a pod with no node is still waited for."""
PAUSE_SECONDS = 0.2
"""Long enough for many pods to ripen, which are then cheaper to bind together."""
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
        return len(list(takewhile(self._is_ripe, islice(self._cluster.untried, MOST_PODS))))

    def _is_ripe(self, key: str) -> bool:
        """Or is not worth waiting for."""
        member = self._cluster.members[key]
        graph = self._books.graphs.get(member.graph_key)
        if graph and graph.node_for(graph.slots.get(member.pod.uid, "")):
            return bool(member.nominated) or not self._keeper.waker.nominates_all
        hopeless = graph is not None and bool(graph.refusal or graph.fault)
        return hopeless or time.monotonic() > self._cluster.untried[key] + LONGEST_SECONDS
