"""Solves that take long go on in the background, so that they do not hold up the workloads behind them."""

import asyncio
from collections import Counter
from collections.abc import Callable

from graphmap_operator.cache import WorkloadInfo
from graphmap_operator.queue import WaitingQueue

LARGE_PODS, LARGE_PAIRS, SLOW_ORACLES = 256, 20_000, ("exact", "tree")
MOST_NAMESPACES = 3
"""That have a solve in the background. Each solve may need half a gigabyte."""
MOST_OF_A_NAMESPACE = 2
"""A namespace may start one solve that is known to be slow. Another may turn out so, and then the namespace waits."""
PATIENCE_SECONDS = 3.0
"""A solve that was expected to be quick goes to the background after this long, unless many are there already."""


class BackgroundSolves:
    def __init__(self, waiting: WaitingQueue, ended: Callable[[], object]) -> None:
        self._waiting, self._ended = waiting, ended
        self._namespaces: dict[asyncio.Task[None], str] = {}

    def is_slow(self, info: WorkloadInfo) -> bool:
        allocation = info.edit or info.allocation
        assert allocation is not None
        spec, sizes = allocation.graph.spec, Counter(pod.component for pod in allocation.slots.values())
        pairs = sum(entry.most_pairs(sizes[entry.source], sizes[entry.target]) for entry in spec.traffic)
        large = len(allocation.slots) > LARGE_PODS or pairs > LARGE_PAIRS
        return large or spec.oracle in SLOW_ORACLES or self._waiting.was_slow(info)

    def has_room_for(self, info: WorkloadInfo) -> bool:
        busy = Counter(self._namespaces.values())
        if len(busy) < MOST_NAMESPACES and info.namespace not in busy:
            return True
        return busy[info.namespace] < MOST_OF_A_NAMESPACE and not self.is_slow(info)

    async def finishes_soon(self, info: WorkloadInfo, solving: asyncio.Task[None]) -> bool:
        """Wait for the solve if it should be quick. Returns False if it goes on in the background."""
        if not self.is_slow(info):
            is_full = len(self._namespaces) >= MOST_NAMESPACES * MOST_OF_A_NAMESPACE
            await asyncio.wait([solving], timeout=None if is_full else PATIENCE_SECONDS)
        if not solving.done():
            self._namespaces[solving] = info.namespace
            solving.add_done_callback(self._done)
        return solving.done()

    def _done(self, solving: asyncio.Task[None]) -> None:
        del self._namespaces[solving]
        self._ended()
