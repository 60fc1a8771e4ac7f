"""The loop of `--count-traffic`. It needs only the pods, so it works with any routing, and with no Substrate."""

import asyncio
import logging
import time
from collections.abc import Iterator

from prometheus_client import Metric
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from graphmap_operator.agent.counters import Counters
from graphmap_operator.agent.owners import Owners
from graphmap_operator.agent.pods import RUNNING
from graphmap_operator.agent.totals import Totals
from graphmap_operator.kube.api import Api
from graphmap_operator.kube.watch import Watch

log = logging.getLogger(__name__)

READ_SECONDS = 3.0
"""The longest time between readings. If another pod takes an address, one period of its bytes is lost."""


class TrafficExporter(Collector):
    def __init__(self, api: Api, node: str) -> None:
        self._owners, self._counters = Owners(), Counters()
        self._totals = Totals(node, self._owners)
        self._pods = Watch(api, "/api/v1/pods", self._owners.put, self._owners.remove, fieldSelector=RUNNING)
        self._reading = asyncio.Lock()
        self._counting, self._fault = False, ""

    async def run(self) -> None:
        """Watches the pods and reads the counters, until cancelled."""
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._pods.run())
            await self._pods.listed.wait()
            while True:
                await self.read()
                await asyncio.sleep(READ_SECONDS)

    async def read(self) -> None:
        """Brings the totals up to date. A scrape calls it too, so that Prometheus computes correct rates."""
        if not self._pods.listed.is_set():
            return
        async with self._reading:
            now, fault = time.monotonic(), ""
            try:
                reading = await asyncio.to_thread(self._counters.read, frozenset(self._owners.networks), now)
                self._totals.add(reading, now)
            except OSError as error:
                fault = str(error.strerror)
            self._owners.start_period()
            if fault and fault != self._fault:
                needs = "NET_ADMIN, Linux 5.12 or later with nftables, and no other agent that counts on this node"
                log.error("cannot count traffic: the kernel refused (%s); counting needs %s", fault, needs)
            self._counting, self._fault = not fault, fault

    def collect(self) -> Iterator[Metric]:
        yield GaugeMetricFamily("graphmap_agent_counting", "Whether the kernel counts traffic.", self._counting)
        yield from self._totals.collect()
