"""From traffic between components to flows between pods, in arrays: a clique of 1,024 has half a million."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import accumulate

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.distribution import Call, Distribution
from graphmap.model.workload import Workload
from graphmap.spec.names import split_slot
from graphmap.spec.status import PlacedTraffic
from graphmap.spec.workload import Direction, Pattern, Traffic

Entry = Traffic | PlacedTraffic
"""A traffic entry, of a spec or of a stored placement."""


def flows(sizes: Mapping[str, int], traffic: Iterable[Entry]) -> tuple[Ints, Floats, Bools]:
    """Pod pairs, their bandwidths and which go one way, for `Workload.build`. Pods are numbered by component."""
    ends = accumulate(sizes.values())
    pods = {name: np.arange(end - size, end) for (name, size), end in zip(sizes.items(), ends, strict=True)}
    pairs, rates, one_way = [np.empty((0, 2), np.int64)], [np.empty(0)], [np.empty(0, bool)]
    for entry in traffic:
        if entry.source == entry.target:
            found = [_within(entry, group) for group in _groups(pods[entry.source], entry)]
        else:
            found = [_across(entry, pods[entry.source], pods[entry.target])]
        count = sum(map(len, found))
        pairs += found
        rates.append(np.full(count, entry.bandwidth or (entry.total_bandwidth or 0.0) / max(count, 1)))
        one_way.append(np.full(count, entry.direction == Direction.ONE_WAY))
    return np.concatenate(pairs), np.concatenate(rates), np.concatenate(one_way)


def with_calls(workload: Workload, traffic: Iterable[Entry]) -> Workload:
    """Returns a workload of slots with a call for each entry that says how its Service routes."""
    if not (routed := [entry for entry in traffic if entry.traffic_distribution]):
        return workload
    slots = defaultdict(list)
    for pod in workload.pods:
        slots[split_slot(pod.name)[0]].append(pod.name)
    calls = (
        Call(tuple(slots[x.source]), tuple(slots[x.target]), Distribution(str(x.traffic_distribution))) for x in routed
    )
    return replace(workload, calls=tuple(calls))


def _groups(pods: Ints, entry: Entry) -> list[Ints]:
    size, stride = entry.group_size or max(len(pods), 1), entry.stride or 1
    runs = (pods[start : start + size] for start in range(0, len(pods), size))
    return [run[first::stride] for run in runs for first in range(min(stride, len(run)))]


def _within(entry: Entry, pods: Ints) -> Ints:
    """Returns the pairs that the pattern makes within one group of pods. With a direction, a pair is an ordered one."""
    ordered = entry.direction == Direction.ONE_WAY
    if entry.pattern == Pattern.ALL_TO_ALL:
        pairs: Ints = pods[np.column_stack(np.triu_indices(len(pods), 1))]
        return np.concatenate([pairs, pairs[:, ::-1]]) if ordered else pairs
    closed = entry.pattern == Pattern.RING and len(pods) > (1 if ordered else 2)
    return np.column_stack([pods, np.roll(pods, -1)])[: None if closed else -1]


def _across(entry: Entry, sources: Ints, targets: Ints) -> Ints:
    if (pattern := entry.pattern) in (Pattern.RING, Pattern.CHAIN):
        return _within(entry, np.concatenate([sources, targets]))
    if pattern == Pattern.ALL_TO_ALL or not (len(sources) and len(targets)):
        return np.column_stack([np.repeat(sources, len(targets)), np.tile(targets, len(sources))])
    each = np.arange(many := max(len(sources), len(targets)))
    return np.column_stack([sources[each * len(sources) // many], targets[each * len(targets) // many]])
