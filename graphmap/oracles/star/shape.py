"""Which pods are enumerated as hubs, and which are left to the flow as leaves."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.model.routing import Rate
from graphmap.model.workload import Workload
from graphmap.oracles.draft import interchangeable
from graphmap.oracles.paths import SILENT, has_choices, is_multipath, rate_from
from graphmap.oracles.problem import Problem

MAX_HUBS = 4

WORK_LIMIT = 4e8
"""The most steps of an enumeration: a few seconds. One that could not finish within them gets a twentieth."""

OVERHEAD = 20_000
"""The steps that Python spends on one placement of the hubs, or on one path between two of them."""

NO_HUB = -1


class Leaf(NamedTuple):
    pod: int
    flow: int
    """The leaf's one flow, or -1."""


class Batch(NamedTuple):
    """Leaves that are alike, and so one commodity."""

    rate: Rate
    """Each leaf's traffic, as its hub sees it."""
    leaves: dict[int, list[Leaf]]
    """The leaves, by the pod that they talk to."""

    @property
    def pods(self) -> list[int]:
        return [leaf.pod for leaves in self.leaves.values() for leaf in leaves]


class StarShape(NamedTuple):
    hubs: list[int]
    """The pods whose nodes are enumerated, the busiest first. Pods that already run are not listed."""
    batches: list[Batch]
    trunks: Ints
    """The flows that have no leaf at either end."""
    doubt: str
    """Why the paper's argument does not hold; empty if it does."""
    step: float
    """The work of one placement of the hubs."""
    work: float
    """The work of the whole enumeration, if nothing could be pruned."""
    limit: float


def non_leaves(workload: Workload) -> Bools:
    """Whether each pod is not a leaf. Of two pods that talk only to each other, the second counts as the leaf."""
    degree = np.bincount(workload.flows.ravel(), minlength=len(workload.pods))
    inner = degree > 1
    inner[workload.flows[(degree[workload.flows] == 1).all(axis=1), 0]] = True
    return inner


def shape_of(problem: Problem) -> StarShape:
    running = problem.kinds.running[problem.kinds.of_pod]
    is_hub = non_leaves(problem.workload) & ~running
    batches = _batches(problem, ~is_hub & ~running)
    if len(batches) > 1:
        # A few odd leaves are enumerated too, so that the rest are alike.
        largest = max(batches, key=lambda batch: len(batch.pods))
        odd = ~running
        odd[largest.pods] = False
        if odd.sum() <= MAX_HUBS and _placements(problem, odd) * _step(problem) <= WORK_LIMIT:
            is_hub, batches = odd, [largest]

    workload, substrate = problem.workload, problem.substrate
    trunks = np.flatnonzero((is_hub | running)[workload.flows].all(axis=1))
    traffic = np.bincount(workload.flows.ravel(), workload.bandwidth.repeat(2), len(is_hub))
    hubs = sorted(np.flatnonzero(is_hub).tolist(), key=lambda pod: -traffic[pod])

    step = _step(problem) + len(trunks) * OVERHEAD * has_choices(substrate)
    work = (step + OVERHEAD) * _placements(problem, is_hub)
    if len(hubs) == len(batches) == 1 and not running.any() and _is_one_tree(problem):
        work = step + 10.0 * len(substrate.devices) * len(is_hub)  # The bounds are tight.
    limit = WORK_LIMIT if work <= WORK_LIMIT else WORK_LIMIT / 20
    if len(trunks) and has_choices(substrate):
        work = math.inf
    return StarShape(hubs, batches, trunks, _doubt(problem, batches), step, work, limit)


def _batches(problem: Problem, is_leaf: Bools) -> list[Batch]:
    """The batches of like leaves in the order in which they are placed: the heaviest traffic first."""
    workload, alike = problem.workload, interchangeable(problem).tolist()
    flow_of = np.full(len(is_leaf), -1)
    flow_of[workload.flows] = np.arange(len(workload.flows))[:, None]
    sums, bandwidths = workload.flows.sum(axis=1).tolist(), workload.bandwidth.tolist()
    groups: dict[tuple[float, int, Rate], dict[int, list[Leaf]]] = defaultdict(lambda: defaultdict(list))
    for pod, flow in zip(np.flatnonzero(is_leaf).tolist(), flow_of[is_leaf].tolist(), strict=True):
        hub, bandwidth = (sums[flow] - pod, bandwidths[flow]) if flow >= 0 else (NO_HUB, 0.0)
        rate = rate_from(workload, flow, hub) if flow >= 0 else SILENT
        groups[bandwidth, alike[pod], rate][hub].append(Leaf(pod, flow))
    return [Batch(key[2], dict(groups[key])) for key in sorted(groups, reverse=True)]


def _doubt(problem: Problem, batches: list[Batch]) -> str:
    substrate = problem.substrate
    if len(batches) > 1:
        return "its leaves are not alike, so they were placed in turns"
    if is_multipath(substrate):
        return "ECMP splits flows here, so leaves were placed one by one under the true routing"
    if batches and len(batches[0].leaves) > 1 and not (has_choices(substrate) or substrate.topology.is_forest):
        return "ECMP chooses the paths, so the leaves of different hubs were placed in turns"
    return ""


def _is_one_tree(problem: Problem) -> bool:
    """Whether the nodes with room lie in one tree. Others, such as a control plane's with no link, spoil no bound."""
    topology = problem.substrate.topology
    return topology.is_forest and len(np.unique(topology.trees.anchor[np.flatnonzero(problem.slots.any(axis=0))])) <= 1


def _placements(problem: Problem, is_hub: Bools) -> float:
    choices = np.count_nonzero(problem.slots, axis=1)
    return math.prod(choices[problem.kinds.of_pod[is_hub]].astype(float).tolist())


def _step(problem: Problem) -> float:
    size = len(problem.substrate.nodes) + len(problem.substrate.link_capacity)
    return OVERHEAD + 4.0 * size * (len(problem.workload.pods) + 2)
