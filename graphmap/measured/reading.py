"""From a source's queries to figures."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from graphmap.cluster.owners import Owner
from graphmap.measured.figures import Figures, Rate
from graphmap.measured.last_runs import LastRuns
from graphmap.measured.prometheus import NotMeasured, Server
from graphmap.measured.sources import Query, TrafficSource, duration

MAX_SERIES = 150_000
"""The most series of one query. Prometheus is asked for the largest ones only."""
MAX_RATE = 1e15
"""The highest rate that is believed, in bits per second. A series above it is a fault of its source."""
PAST_SECONDS = 24 * 3600
"""How far back `measure_past_runs` looks."""


@dataclass(frozen=True)
class TrafficSettings:
    server: Server
    source: TrafficSource
    window: float
    """The time over which a rate is averaged, in seconds."""


def measure(settings: TrafficSettings) -> Figures:
    """The mean rates over the window that ends now. Raises NotMeasured, also if there are none."""
    tally = _Tally(settings, lambda query: query.text(settings.window))
    if tally.figures.seen:
        return tally.figures
    queries = settings.source.queries
    labels = ", ".join(queries[0].labels)
    found = f"no series with both a rate and the labels {labels}" if tally.series else "nothing"
    lines = [f"{settings.server} found {found} for the query {each.text(settings.window)}" for each in queries]
    advice = "check --traffic-source, and that --traffic-window holds at least two scrapes"
    raise NotMeasured("\n".join([*lines, *tally.figures.warnings, advice]))


def measure_runs(settings: TrafficSettings, before: LastRuns) -> tuple[Figures, LastRuns]:
    """Like `measure`, with the jobs' last runs brought up to date."""
    figures = measure(settings)
    return figures, before.after(figures, time.time())


def recall_runs(settings: TrafficSettings, present: Figures) -> LastRuns:
    """The runs of the last day, followed by those under way. The query is costly."""
    past, now = measure_past_runs(settings), time.time()
    return LastRuns().after(past, now - 2).after(Figures(), now - 1).after(present, now)


def measure_past_runs(settings: TrafficSettings) -> Figures:
    """The highest figures that jobs had in the last day. Empty if the source cannot tell jobs from other workloads."""
    if not settings.source.jobs:
        return Figures()
    steps = f"{duration(min(PAST_SECONDS, 288 * settings.window))}:{duration(settings.window)}"
    only = settings.source.jobs
    return _Tally(settings, lambda query: f"max_over_time(({query.text(settings.window, only)}\n)[{steps}])").figures


class _Tally:
    def __init__(self, settings: TrafficSettings, promql: Callable[[Query], str]) -> None:
        self.series = 0
        self._rates: list[Rate] = []
        self._owners: dict[Owner, Owner] = {}
        self._calls: list[tuple[Owner, Owner]] = []
        self._unusable = 0
        warnings = []
        for self._query in settings.source.queries:
            before = self.series
            answered = settings.server.query(f"topk({MAX_SERIES}, {promql(self._query)}\n)", self._add)
            warnings += [f"Prometheus warns: {each}" for each in answered[:5]]
            if self.series - before >= MAX_SERIES:
                warnings.append(f"only the largest {MAX_SERIES:,} series of a query are used")
        if self._unusable:
            warnings.append(f"left out {self._unusable:,} series whose value is NaN, negative or too large")
        figures, topmost = Figures.of(self._rates).with_calls(self._calls), settings.source.topmost_owners
        self.figures = replace(figures, warnings=list(dict.fromkeys(warnings)), topmost=topmost)

    def _add(self, labels: Mapping[str, str], bytes_per_second: float) -> None:
        self.series += 1
        sender, receiver = self._query.sender.owner(labels), self._query.receiver.owner(labels)
        if not 0 <= (rate := 8 * bytes_per_second) <= MAX_RATE:
            self._unusable += 1
        elif sender and receiver:
            shared = self._owners.setdefault
            self._rates.append((shared(sender, sender), shared(receiver, receiver), rate))
            if self._query.client:
                self._calls.append((sender, receiver) if self._query.client == "from" else (receiver, sender))
