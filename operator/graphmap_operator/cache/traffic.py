"""The newest figures from Prometheus. Every replica keeps them, so that a standby can take over with them.

Nothing waits for a refresh, and a child process parses the answer.
After a fault the last figures serve until they are too old, and then there are none.
"""

import asyncio
import logging
import time

from graphmap.errors import GraphMapError
from graphmap.measured import Figures, TrafficSettings
from graphmap.measured.last_runs import LastRuns
from graphmap.measured.reading import measure_runs, recall_runs
from graphmap.spec.conditions import Condition
from graphmap_operator.child import in_process

log = logging.getLogger(__name__)

REFRESHES_A_WINDOW = 5
SHORTEST_PAUSE, LONGEST_PAUSE = 1.0, 300.0
"""Between refreshes, in seconds."""
WINDOWS_KEPT = 3
"""Figures are too old after this many windows."""


class MeasuredTraffic:
    def __init__(self) -> None:
        self.settings: TrafficSettings | None = None
        """None if traffic is not measured."""
        self.last_runs = LastRuns()
        self.measured_at: float | None = None
        """When the last refresh succeeded, in seconds since 1970."""
        self.fault = ""
        """Why the last refresh failed, if it did."""
        self._figures: Figures | None = None

    def figures(self, now: float) -> Figures | None:
        if self.settings and self.measured_at and now < self.measured_at + WINDOWS_KEPT * self.settings.window:
            return self._figures
        return None

    def condition(self, now: float) -> Condition | None:
        """None until there is something to say."""
        if (figures := self.figures(now)) is None:
            if not (self.fault or self.measured_at):
                return None
            why = self.fault or "Prometheus has yet to answer"
            return Condition("NoFigures", f"placement uses the declared and advised traffic: {why}")
        if self.fault:
            return Condition("Stale", f"placement uses the last figures: {self.fault}")
        if figures.warnings:
            return Condition("Incomplete", "; ".join(figures.warnings), holds=True)
        return Condition("Measured", "placement uses the traffic that Prometheus has measured", holds=True)

    async def run(self, settings: TrafficSettings) -> None:
        pause = min(max(settings.window / REFRESHES_A_WINDOW, SHORTEST_PAUSE), LONGEST_PAUSE)
        recalled = False
        while True:
            await self.refresh(settings)
            if not (recalled or self.fault):
                recalled = True
                await self._recall_last_runs(settings)
            await asyncio.sleep(pause)

    async def refresh(self, settings: TrafficSettings) -> None:
        self.settings = settings
        try:
            figures, last_runs = await in_process(measure_runs, settings, self.last_runs)
        except Exception as error:
            fault = "; ".join((str(error) or repr(error)).splitlines())
            if fault != self.fault:
                log.warning("cannot measure traffic: %s", fault, exc_info=not isinstance(error, GraphMapError))
            self.fault = fault
            return
        if self.fault or self._figures is None:
            log.info("measuring the traffic of %d workloads", len(figures.seen))
        self._figures, self.last_runs, self.measured_at, self.fault = figures, last_runs, time.time(), ""

    async def _recall_last_runs(self, settings: TrafficSettings) -> None:
        """Those that ended before this process began. It is tried only once."""
        try:
            self.last_runs = await in_process(recall_runs, settings, self._figures or Figures())
        except Exception as error:
            log.warning("cannot read jobs' past traffic: %s", error, exc_info=not isinstance(error, GraphMapError))
