"""Binding a pod's twins on kube-scheduler's verdict, while it waits in its call of `pace`.

No other moment will do. If it had one of them in hand when the Binding arrived, it would report that pod as failed.
Nothing tells us when its watch has shown it the Bindings, so under heavy load that may still happen now and then. The
pod is bound all the same, and its kubelet puts its condition right.
"""

import asyncio
import time
from collections.abc import Collection
from itertools import islice

from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.twins import twins_of
from graphmap_operator.scheduling.writer import Writer

MOST_TWINS = 32
"""Bound on one verdict, all at once."""
LONGEST_SECONDS = 5.0
"""How long their Bindings are waited for."""
POLL_SECONDS = 0.005
LEAST_GRACE, MOST_GRACE = 0.01, 0.5
"""Seconds by which kube-scheduler's watch may lag behind ours. Slow Bindings show a busy cluster, and earn more."""


class TwinBinder:
    def __init__(self, cluster: Cluster, books: Books, keeper: Keeper, writer: Writer) -> None:
        self._cluster, self._books, self._keeper, self._writer = cluster, books, keeper, writer

    async def bind(self, scanned: Member, offered: Collection[str]) -> float:
        """Each goes to its planned node, if that was offered. Returns how much longer kube-scheduler should wait."""
        if not (chosen := self._choose(scanned, offered)):
            return 0.0
        start, untried = time.monotonic(), self._cluster.untried
        for twin, node in chosen:
            self._writer.start(self._bind(twin, node))
        while (taken := time.monotonic() - start) < LONGEST_SECONDS and any(twin.key in untried for twin, _ in chosen):
            await asyncio.sleep(POLL_SECONDS)
        return min(max(taken / 3, LEAST_GRACE), MOST_GRACE)

    def _choose(self, scanned: Member, offered: Collection[str]) -> list[tuple[Member, str]]:
        graph = self._books.graphs.get(scanned.graph_key)
        if graph is None or not (twins := twins_of(self._cluster, graph, scanned)):
            return []
        self._keeper.recheck(graph.key)  # The verdict covers the room for one pod. The books must cover the rest.
        planned = ((twin, graph.node_of(twin.pod.uid)) for twin in twins)
        return list(islice(((twin, node) for twin, node in planned if node and node in offered), MOST_TWINS))

    async def _bind(self, twin: Member, node: str) -> None:
        if await self._keeper.binder.bind(twin, node):
            self._cluster.untried.pop(twin.key, None)  # It is left to kube-scheduler, which reports errors.
