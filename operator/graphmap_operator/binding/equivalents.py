"""Binds equivalent pods on the strength of kube-scheduler's check of one, while kube-scheduler waits in `pace`.

That saves each of them a scan or an activation, three calls and an event: half of all that a pod costs.

No other moment will do. If kube-scheduler had one of them in hand when its Binding arrived, it would report that pod as
failed. Nothing says when its watch has shown it the Bindings, so under heavy load that may still happen now and then.
The pod is bound all the same, and its kubelet corrects the condition.
"""

import asyncio
import time
from collections.abc import Iterator
from itertools import islice

from graphmap.cluster.evaluator import Evaluator
from graphmap.cluster.pods import read_pod
from graphmap_operator.binding.binder import Binder
from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache
from graphmap_operator.cache.managed import ManagedPod, read_managed
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.kube.writer import Writer

BATCH_PODS = 32
"""The most that are bound on one check, all at once."""
MOST_CANDIDATES = 4 * BATCH_PODS
"""How many are looked at to find that many whose nodes have passed the check."""
LONGEST_SECONDS = 5.0
"""How long their Bindings are waited for."""
POLL_SECONDS = 0.005
LEAST_GRACE, MOST_GRACE = 0.01, 0.5
"""Seconds by which kube-scheduler's watch may lag behind ours. Slow Bindings show a busy cluster, and earn more."""


class EquivalentsBinder:
    def __init__(self, cache: Cache, untried: UntriedPods, binder: Binder, writer: Writer) -> None:
        self._cache, self._untried, self._binder, self._writer = cache, untried, binder, writer

    async def bind(self, checked: Json, feasible: list[str]) -> float:
        """Each goes to its planned node, if that is feasible. Returns how much longer kube-scheduler should wait."""
        if not (batch := self._choose(checked, feasible)):
            return 0.0
        start = time.monotonic()
        for pod, node in batch:
            self._writer.start(self._bind(pod, node))
        while (taken := time.monotonic() - start) < LONGEST_SECONDS and any(p.key in self._untried for p, _ in batch):
            await asyncio.sleep(POLL_SECONDS)
        return min(max(taken / 3, LEAST_GRACE), MOST_GRACE)

    def _choose(self, checked: Json, feasible: list[str]) -> list[tuple[ManagedPod, str]]:
        cached = self._cache.cluster.pods.get(key_of(checked), checked["metadata"].get("uid"))
        if cached is None or not self._untried.has_equivalents(cached):
            return []
        # kube-scheduler has checked the room for one pod. The reservations must cover the rest.
        self._cache.ensure_reservations(cached.graph_key)
        as_checked = self._cache.cluster.pods.selectors.resolve(read_managed(checked, read_pod(checked)))
        nodes = frozenset(feasible)
        candidates = islice(self._untried.equivalents_of(as_checked), MOST_CANDIDATES)
        batch = [(pod, node) for pod in candidates if (node := self._cache.node_of(pod)) and node in nodes]
        return list(islice(self._within_skew(cached, batch) if cached.needs.follows_others else batch, BATCH_PODS))

    def _within_skew(
        self, checked: ManagedPod, batch: list[tuple[ManagedPod, str]]
    ) -> Iterator[tuple[ManagedPod, str]]:
        """Yields pods that keep their required spread if they are bound in this order, after the checked one."""
        cache, nodes = self._cache, self._cache.usage.network.nodes
        others = cache.cluster.vicinity.around([checked]).without(lambda pod: pod.graph_key == checked.graph_key)
        own = cache.cluster.pods.by_graph.of(checked.graph_key).values()
        evaluator = Evaluator(nodes, others, own)
        for pod in own:
            expected = cache.expectations.of(pod)
            accepted = cache.node_of(pod) if pod is checked or expected.accepted else None
            evaluator.add(pod, None if pod.finished else pod.node or expected.assumed or accepted)
        while True:
            feasible = evaluator.feasible(checked)
            if (first := next((each for each in batch if feasible[nodes.number[each[1]]]), None)) is None:
                return
            batch.remove(first)
            evaluator.add(*first)
            yield first

    async def _bind(self, pod: ManagedPod, node: str) -> None:
        if await self._binder.bind(pod.key, pod.uid, node):
            self._untried.discard(pod.key)  # It is left to kube-scheduler, which reports errors.
