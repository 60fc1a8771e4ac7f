"""Adds up the bytes that this node's pods sent, by pair of workloads, in a bounded number of series."""

from collections import Counter
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from prometheus_client import Metric
from prometheus_client.core import CounterMetricFamily
from prometheus_client.registry import Collector

from graphmap.cluster.owners import Owner
from graphmap_operator.agent.counters import CountedBytes
from graphmap_operator.agent.owners import Owners

MAX_SERIES = 2_000
KEEP_SECONDS = 3_600.0
"""How long an idle series stays. It is long, because `rate()` cannot see the bytes before a series' first sample."""
KEEP_WHEN_FULL_SECONDS = 300.0
HOLD_SECONDS = 10.0
"""How long bytes wait for their address to be reported. A pod can send before the kubelet has written its status."""

_LABELS = [f"{end}_{label}" for end in ("source", "destination") for label in ("namespace", "kind", "workload")]


class Dropped(StrEnum):
    TOO_MANY_PAIRS = "TooManyPairs"
    TOO_MANY_SERIES = "TooManySeries"
    UNKNOWN_DESTINATION = "UnknownDestination"
    AMBIGUOUS_ADDRESS = "AmbiguousAddress"


class _Bytes(NamedTuple):
    amount: int
    time: float


class Totals(Collector):
    def __init__(self, node: str, owners: Owners, capacity: int = MAX_SERIES) -> None:
        self._node, self._owners, self._capacity = node, owners, capacity
        self._series: dict[tuple[Owner, Owner], _Bytes] = {}
        """The bytes of each pair of workloads, with the time of the last byte."""
        self._held: dict[bytes, _Bytes] = {}
        """The bytes that wait for their addresses to be reported, by pair, with the time of the first byte."""
        self._dropped = dict.fromkeys(Dropped, 0)

    def add(self, reading: CountedBytes, now: float) -> None:
        keep = KEEP_SECONDS if len(self._series) < self._capacity else KEEP_WHEN_FULL_SECONDS
        self._series = {ends: total for ends, total in self._series.items() if now - total.time < keep}
        self._dropped[Dropped.TOO_MANY_PAIRS] += reading.overflow
        # The largest go first, so that they get the last free series.
        for ends, amount in self._by_workload(reading, now).most_common():
            if ends in self._series:
                self._series[ends] = _Bytes(self._series[ends].amount + amount, now)
            elif len(self._series) < self._capacity:
                self._series[ends] = _Bytes(amount, now)
            else:
                self._dropped[Dropped.TOO_MANY_SERIES] += amount

    def collect(self) -> Iterator[Metric]:
        sent = CounterMetricFamily("graphmap_agent_sent_bytes", "Bytes that this node's pods sent.", labels=_LABELS)
        for (source, destination), total in self._series.copy().items():  # A scrape runs in a thread of its own.
            sent.add_metric([*source, *destination], total.amount)
        dropped = CounterMetricFamily(
            "graphmap_agent_uncounted_bytes", "Bytes that were seen but are in no series.", labels=["reason"]
        )
        for reason, amount in self._dropped.items():
            dropped.add_metric([reason.value], amount)
        yield from (sent, dropped)

    def _by_workload(self, reading: CountedBytes, now: float) -> Counter[tuple[Owner, Owner]]:
        sent: Counter[tuple[Owner, Owner]] = Counter()
        held, self._held = self._held, {}
        for pair in held.keys() | reading.pairs.keys():
            amount, since = held.get(pair, (0, now))
            amount += reading.pairs.get(pair, 0)
            sources = self._owners.of(pair[: len(pair) // 2])
            if sources and all(source.node != self._node for source in sources):
                continue  # The sender's own node counts these.
            destinations = {owner.workload for owner in self._owners.of(pair[len(pair) // 2 :])}
            if len(sources) == len(destinations) == 1:
                sent[sources.pop().workload, destinations.pop()] += amount
            elif sources and destinations:
                self._dropped[Dropped.AMBIGUOUS_ADDRESS] += amount
            elif now - since < HOLD_SECONDS:
                self._held[pair] = _Bytes(amount, since)
            elif sources:
                self._dropped[Dropped.UNKNOWN_DESTINATION] += amount
        return sent
