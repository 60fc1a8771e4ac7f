"""Keeps the measured loads in the usage up to date as the figures change and as pods come and go. It writes nothing."""

import asyncio
import logging
import threading
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphmap.cluster.pods import PodRecord
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.measured.links import GraphLoads, LoadSum, MeasuredLoads
from graphmap.model.substrate import Substrate
from graphmap.spec.placement import as_counted, mapping_of, workload_of
from graphmap.spec.status import Placement
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.pinning.findings import Findings
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

POLL_SECONDS = 0.05
PAUSE_SECONDS = 0.5
PAUSE_FACTOR = 10
"""A pass is followed by a pause this many times as long, unless the figures or the substrate change."""


class _Graph(NamedTuple):
    info: WorkloadInfo
    placement: Placement
    traffic: GraphTraffic


def traffic_of(cache: Cache, info: WorkloadInfo, now: float) -> GraphTraffic | None:
    """Returns a graph's measured traffic in a form that the solver's thread may read, or None if it has no figures."""
    traffic = _own_traffic(cache, info, now)
    return traffic and traffic.beside(cache.usage.with_reserved(cache.cluster.vicinity), cache.usage.substrate)


def _own_traffic(cache: Cache, info: WorkloadInfo, now: float) -> GraphTraffic | None:
    traffic, allocation = cache.cluster.traffic, info.allocation
    if not (traffic.settings and allocation):
        return None
    # A cluster that runs only jobs has no figures between two runs.
    is_new = info.placement is None or now < info.placement.placed_at.timestamp() + traffic.settings.window
    figures, newest = traffic.figures(now), info.edit or allocation
    if figures is None and not (is_new and traffic.measured_at):
        return None
    pods, last_runs = allocation.pods | newest.pods, traffic.last_runs if is_new else None
    services, planned = cache.sources.service_index(), info.placement.pods if info.placement else {}
    return GraphTraffic(figures or Figures(), newest.graph, pods, last_runs, services, planned)


class TrafficController:
    """Derives the measured loads in a thread, which pauses while `choosing` is held."""

    def __init__(self, cache: Cache, choosing: threading.Lock) -> None:
        self._cache, self._choosing, self._moved = cache, choosing, True
        self._inputs: tuple[Figures | None, Substrate | None] = (None, None)
        cluster = cache.cluster
        for handlers in (cluster.on_graph, cluster.pods.on_managed, cluster.pods.on_unmanaged, cache.sources.on_change):
            handlers.add(self._mark_moved)

    async def run(self) -> None:
        while True:
            start = time.monotonic()
            try:
                await self.reconcile(time.time())
            except Exception:
                log.exception("cannot derive the measured loads")
            pause = max(PAUSE_FACTOR * (time.monotonic() - start), PAUSE_SECONDS)
            for _ in range(round(pause / POLL_SECONDS)):
                await asyncio.sleep(POLL_SECONDS)
                if self._has_new_inputs(time.time()):
                    break

    async def reconcile(self, now: float) -> None:
        cache, usage = self._cache, self._cache.usage
        if not (self._moved or self._has_new_inputs(now)):
            return
        figures, substrate = self._inputs = cache.cluster.traffic.figures(now), usage.substrate
        self._moved, loads = False, None
        if figures and substrate.links:
            graphs = [
                _Graph(info, info.placement, traffic)
                for info in cache.workloads.values()
                if info.placement and (traffic := _own_traffic(cache, info, now))
            ]
            summed = LoadSum(substrate, figures, cache.sources.service_index(), self._give_way)
            findings = usage.network.fabric.findings
            loads = await in_thread(_derive, summed, graphs, cache.cluster.pods.records(), usage.measured, findings)
        for key in usage.set_measured(loads):
            usage.count(key)
            await asyncio.sleep(0)

    def _give_way(self) -> None:
        with self._choosing:
            pass

    def _has_new_inputs(self, now: float) -> bool:
        """Whether the figures or the substrate have changed. The ledger of a new substrate has no measured loads."""
        figures, substrate = self._inputs
        return self._cache.cluster.traffic.figures(now) is not figures or self._cache.usage.substrate is not substrate

    def _mark_moved(self, *_: object) -> None:
        self._moved = True


def _derive(
    summed: LoadSum,
    graphs: Sequence[_Graph],
    pods: Sequence[PodRecord],
    before: MeasuredLoads | None,
    findings: Findings,
) -> MeasuredLoads:
    """Sums the measured loads. A graph whose loads are unchanged keeps its old object, and is not counted again."""
    own: set[str] = set()
    for info, placement, traffic in graphs:
        try:
            mapping = findings.followed(info.uid, placement, mapping_of(placement))
            summed.add(info, as_counted(summed.substrate, placement, workload_of(placement)), mapping, traffic)
        except Exception:
            log.exception("cannot derive the measured loads of %s", info.key)
        else:
            own.update(pod.uid for slot, pod in traffic.pods.items() if slot in placement.pods)
    loads = summed.total(pod for pod in pods if pod.uid not in own)
    for key, old in before.graphs.items() if before else ():
        if key in loads.graphs and _is_same(old, loads.graphs[key]):
            loads.graphs[key] = old
    return loads


def _is_same(a: GraphLoads, b: GraphLoads) -> bool:
    return a.between == b.between and np.array_equal(a.links, b.links) and np.array_equal(a.expected, b.expected)
