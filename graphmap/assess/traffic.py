"""The traffic between the running pods, and where each figure comes from."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.cluster.workloads import Graph
from graphmap.infer.measured import bandwidth_of_pairs
from graphmap.measured import Figures, with_measured
from graphmap.model.workload import Pod, Workload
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


def combine(
    pods: Sequence[Pod], owners: Sequence[Owner], stated: Sequence[Stated], figures: Figures | None
) -> tuple[Workload, Ints]:
    """All the traffic as one workload, and each flow's `Origin`.

    A measured figure takes the place of advised traffic. Beside reserved traffic, the larger of the two counts.
    """
    workload = _joined(pods, stated)
    written = _joined(pods, [each for each in stated if not each.graph.inferred])
    if figures is None:
        return workload, _unmeasured(written, workload)
    measured = with_measured(workload, owners, figures, advised=True)
    reserved = _joined(pods, [each for each in stated if each.graph.spec.traffic_policy is TrafficPolicy.RESERVE])
    excess = (reserved.bandwidth - bandwidth_of_pairs(measured, reserved.flows)).clip(0)
    pairs = np.concatenate([measured.flows, reserved.flows])
    workload = Workload.build(pods, pairs, np.concatenate([measured.bandwidth, excess]))

    numbers = {owner: number for number, owner in enumerate(dict.fromkeys(owners))}
    ends = np.array([numbers[owner] for owner in owners], np.int64)[workload.flows]
    kinds, kind = np.unique(ends @ np.array([len(numbers), 1]), return_inverse=True)
    named, own = list(numbers), figures.among(owners)
    known = [own.has_measured(named[key // len(named)], named[key % len(named)]) for key in kinds.tolist()]
    outweighed = bandwidth_of_pairs(replace(reserved, bandwidth=excess), workload.flows) > 0
    return workload, np.where(
        np.array(known, bool)[kind] & ~outweighed, Origin.MEASURED, _unmeasured(written, workload)
    )


def _unmeasured(written: Workload, workload: Workload) -> Ints:
    return np.where(bandwidth_of_pairs(written, workload.flows) > 0, Origin.DECLARED, Origin.ASSUMED)


def _joined(pods: Sequence[Pod], stated: Sequence[Stated]) -> Workload:
    pairs = np.concatenate([np.empty((0, 2), np.int64), *(each.pairs for each in stated)])
    return Workload.build(pods, pairs, np.concatenate([np.empty(0), *(each.bandwidth for each in stated)]))
