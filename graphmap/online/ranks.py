"""The ranks of a training job, and what they are likely to send each other.

*Ranks* are the pods of a workload that request devices, if there are several and nothing but their traffic tells them
apart. They work in step, so the slowest flow holds them all up.

A job that states no traffic, or only advises one ring through all its ranks, has not said how it is laid out.
Training frameworks make pipeline stages of consecutive ranks. Each stage sums its gradients in a ring or routes tokens
to experts, and each rank talks to its counterparts in the stages beside it. So every such layout is weighed.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.workload import BOTH, FORTH, Workload, each_way
from graphmap.oracles.draft import interchangeable
from graphmap.oracles.problem import Problem

DEPTHS = (1, 2, 4, 8)
"""The numbers of pipeline stages that a job may have. All that divide its ranks are taken to be equally likely."""
WITH_EXPERTS = 0.25
"""The assumed chance that the ranks of a stage all send to each other, and not in a ring."""
MOST_EXPERTS = 64
"""The most ranks of a stage for which that is weighed."""
BETWEEN_STAGES = 0.25
"""What a rank is assumed to send to the next stage, as a share of what it sends within its own."""


class Layout(NamedTuple):
    """One way in which a job's pods may talk. The arrays are by connection, and each connection goes one way."""

    chance: float
    sender: Ints
    receiver: Ints
    rate: Floats
    """The mean bits per second, if nothing holds the job up."""


def ranks_of(problem: Problem) -> Ints | None:
    """The numbers of the workload's ranks, in order. None if it has no ranks, or if some of them already run."""
    kinds = problem.kinds
    ranks = np.flatnonzero((kinds.demand @ problem.substrate.is_device)[kinds.of_pod])
    if len(ranks) < 2 or kinds.running[kinds.of_pod[ranks]].any() or np.ptp(interchangeable(problem)[ranks]):
        return None
    return ranks


def is_one_ring(workload: Workload, ranks: Ints) -> bool:
    """Whether the workload's only traffic is a ring through the ranks, in their order."""
    ring = np.sort(np.column_stack([ranks, np.roll(ranks, -1)]))
    return len(workload.flows) == len(ranks) and np.array_equal(workload.flows, np.unique(ring, axis=0))


def stated_layout(workload: Workload) -> Layout:
    """The workload's own traffic. A ring with no direction is taken to run one way, as an all-reduce does."""
    sent = each_way(workload.rates)
    undirected = np.flatnonzero(~workload.rates[:, FORTH:].any(axis=1))
    rates, group = np.unique(workload.rates[undirected, BOTH], return_inverse=True)
    ends = workload.flows[undirected] + len(workload.pods) * group[:, None]
    pods, degree = np.unique(ends, return_counts=True)
    in_ring = (np.bincount(pods // len(workload.pods), degree != 2, len(rates)) == 0)[group]
    # The flows are sorted. So a ring's first pod has two rows, and the second of them closes the ring.
    closes = np.ones(in_ring.sum(), bool)
    closes[np.unique(ends[in_ring, 0], return_index=True)[1]] = False
    sent[undirected[in_ring], np.where(closes, 0, 1)] = 0
    flow, way = np.nonzero(sent)
    return Layout(1.0, workload.flows[flow, way], workload.flows[flow, 1 - way], sent[flow, way])


def likely_layouts(ranks: Ints, sent: float) -> list[Layout]:
    """The usual layouts of so many ranks, each of which sends `sent` bits per second within its stage."""
    layouts = _usual(len(ranks))
    return [Layout(each.chance, ranks[each.sender], ranks[each.receiver], sent * each.rate) for each in layouts]


@lru_cache(maxsize=32)
def _usual(count: int) -> list[Layout]:
    depths = [depth for depth in DEPTHS if count % depth == 0 and count >= 2 * depth]
    return [each._replace(chance=each.chance / len(depths)) for depth in depths for each in _in_stages(count, depth)]


def _in_stages(count: int, depth: int) -> Iterator[Layout]:
    ranks, width = np.arange(count), count // depth
    earlier, later = ranks[:-width], ranks[width:]
    ways = [(1 - WITH_EXPERTS, 1), (WITH_EXPERTS, width - 1)] if 2 < width <= MOST_EXPERTS else [(1.0, 1)]
    for chance, peers in ways:
        sender = np.repeat(ranks, peers)
        receiver = sender - sender % width + (sender + np.tile(np.arange(peers), count) + 1) % width
        rate = np.repeat([1 / peers, BETWEEN_STAGES], [len(sender), 2 * len(later)])
        yield Layout(chance, np.concatenate([sender, earlier, later]), np.concatenate([receiver, later, earlier]), rate)
