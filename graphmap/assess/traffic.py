"""The traffic between the running pods, and where each figure comes from."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.cluster.workloads import Graph
from graphmap.infer.measured import bandwidth_of_pairs
from graphmap.measured import Figures, with_measured
from graphmap.measured.flows import at_least
from graphmap.model.loads import as_carried, busier
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, each_way, with_traffic
from graphmap.spec.workload import TrafficPolicy


class Origin(IntEnum):
    MEASURED = 0
    DECLARED = 1
    """The figure is from a WorkloadGraph that somebody wrote."""
    ASSUMED = 2
    """The figure is from an inferred graph."""


class Stated(NamedTuple):
    """One graph's flows, between pods that are numbered across the cluster."""

    graph: Graph
    pairs: Ints
    bandwidth: Floats
    one_way: Bools


def combine(
    substrate: Substrate,
    mapping: Mapping,
    pods: Sequence[Pod],
    owners: Sequence[Owner],
    stated: Sequence[Stated],
    figures: Figures | None,
) -> tuple[Workload, Ints]:
    """All the traffic as one workload, and each flow's `Origin`.

    A measured figure takes the place of advised traffic. Beside reserved traffic, the larger of the two counts.
    """
    reserved = _joined(pods, [each for each in stated if each.graph.spec.traffic_policy is TrafficPolicy.RESERVE])
    advised = _joined(pods, [each for each in stated if each.graph.spec.traffic_policy is TrafficPolicy.ADVISE])
    pairs, rates = _side_by_side(reserved, as_carried(substrate, advised, mapping))
    workload = with_traffic(reserved, pairs, rates.sum(axis=0))
    written = _joined(pods, [each for each in stated if not each.graph.inferred])
    if figures is None:
        return workload, _unmeasured(written, workload)
    pairs, (declared, measured) = _side_by_side(reserved, with_measured(workload, owners, figures, advised=True))
    workload = with_traffic(reserved, pairs, at_least(declared, each_way(measured)))

    numbers = {owner: number for number, owner in enumerate(dict.fromkeys(owners))}
    ends = np.array([numbers[owner] for owner in owners], np.int64)[workload.flows]
    kinds, kind = np.unique(ends @ np.array([len(numbers), 1]), return_inverse=True)
    named, own = list(numbers), figures.among(owners)
    known = [own.has_measured(named[key // len(named)], named[key % len(named)]) for key in kinds.tolist()]
    outweighed = busier(each_way(declared)) > busier(each_way(measured))
    return workload, np.where(
        np.array(known, bool)[kind] & ~outweighed, Origin.MEASURED, _unmeasured(written, workload)
    )


def _unmeasured(written: Workload, workload: Workload) -> Ints:
    return np.where(bandwidth_of_pairs(written, workload.flows) > 0, Origin.DECLARED, Origin.ASSUMED)


def _joined(pods: Sequence[Pod], stated: Sequence[Stated]) -> Workload:
    return Workload.build(pods, *map(np.concatenate, zip(*(each[1:] for each in stated), strict=True)))


def _side_by_side(first: Workload, second: Workload) -> tuple[Ints, Floats]:
    """The pairs of pods that talk in either workload, in order, and each workload's rates for them."""
    count = max(len(first.pods), 1)
    own = [each.flows @ np.array([count, 1]) for each in (first, second)]
    keys = np.union1d(*own)
    rates = np.zeros((2, len(keys), 3))
    rates[0, np.searchsorted(keys, own[0])], rates[1, np.searchsorted(keys, own[1])] = first.rates, second.rates
    return np.column_stack(np.divmod(keys, count)), rates
