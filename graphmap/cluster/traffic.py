"""From traffic between components to flows between pods, in arrays: a clique of 1,024 has half a million."""

from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Protocol

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.spec.workload import Pattern


class Entry(Protocol):
    """A traffic entry, of a spec or of a stored placement."""

    @property
    def source(self) -> str: ...
    @property
    def target(self) -> str: ...
    @property
    def pattern(self) -> str: ...
    @property
    def bandwidth(self) -> float | None: ...
    @property
    def total_bandwidth(self) -> float | None: ...


def flows(sizes: Mapping[str, int], traffic: Iterable[Entry]) -> tuple[Ints, Floats]:
    """Pod pairs and their bandwidths, for `Workload.build`. Pods are numbered component by component."""
    first = dict(zip(sizes, accumulate(sizes.values(), initial=0), strict=False))
    pairs, rates = [np.empty((0, 2), np.int64)], [np.empty(0)]
    for entry in traffic:
        left, right = _pattern(entry.pattern, sizes[entry.source], sizes[entry.target], entry.source == entry.target)
        each = entry.bandwidth or (entry.total_bandwidth or 0.0) / max(len(left), 1)
        pairs.append(np.column_stack([left + first[entry.source], right + first[entry.target]]))
        rates.append(np.full(len(left), each))
    return np.concatenate(pairs), np.concatenate(rates)


def _pattern(pattern: str, sources: int, targets: int, within: bool) -> tuple[Ints, Ints]:
    """Every pair once, as positions within the two components."""
    if not (sources and targets):
        return np.arange(0), np.arange(0)
    if pattern == Pattern.RING:
        each = np.arange(sources if sources > 2 else sources - 1)  # A ring of two is one pair, and of one none.
        return each, (each + 1) % sources
    if pattern == Pattern.PAIRED:
        each = np.arange(many := max(sources, targets))
        return each * sources // many, each * targets // many
    left, right = np.triu_indices(sources, 1) if within else np.divmod(np.arange(sources * targets), targets)
    return left, right
