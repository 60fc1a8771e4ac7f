"""Ways to put a workload's pods in a line, so that pods that talk are close."""

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import kernel
from graphmap.oracles.problem import Problem


def lines(problem: Problem, grown: Ints) -> list[tuple[Ints, Floats]]:
    """Orders of the pods, each with its `cut_profile`. An order that another matches or beats throughout is dropped."""
    workload = problem.workload
    found: list[tuple[Ints, Floats]] = []
    mean = workload.rates @ np.array([1, 0.5, 0.5])  # Over all the windows, as much enters as leaves.
    for order in (np.arange(len(grown)), abreast(problem), grown):
        cut = cut_profile(workload.flows, mean, order)
        if not any(np.all(other <= cut * 1.001) for _, other in found):
            found = [(line, other) for line, other in found if not np.all(cut <= other)] + [(order, cut)]
    return found


def abreast(problem: Problem) -> Ints:
    """The pods in order of how far into its component each is. Paired and Ring traffic joins pods equally far in."""
    component = problem.kinds.component[problem.kinds.of_pod]
    size = np.bincount(component)
    rank = np.empty(len(component))
    rank[np.argsort(component, kind="stable")] = np.arange(len(component)) - np.repeat(np.cumsum(size) - size, size)
    return np.argsort((rank + 0.5) / size[component], kind="stable")


@kernel
def grow(first_flow: Ints, flow: Ints, peer: Ints, bandwidth: Floats, start: Ints) -> Ints:
    """Order the pods from `start`, or else the busiest: the next is the one that talks most to those before it."""
    count = len(first_flow) - 1
    pull, order = np.zeros(count), np.empty(count, np.int64)
    for pod in range(count):
        for entry in range(first_flow[pod], first_flow[pod + 1]):
            pull[pod] += 1e-9 * bandwidth[flow[entry]]
    for position in range(count):
        taken = start[position] if position < len(start) else np.argmax(pull)
        order[position], pull[taken] = taken, -np.inf
        for entry in range(first_flow[taken], first_flow[taken + 1]):
            pull[peer[entry]] += bandwidth[flow[entry]]
    return order


def cut_profile(flows: Ints, bandwidth: Floats, order: Ints) -> Floats:
    """For each k, the mean traffic that leaves k neighbours in the line, whose ends are taken to be joined.

    A flow between pods that are d apart is cut by 2 · min(d, n − d, k, n − k) of the n windows.
    """
    count = len(order)
    position = np.argsort(order)
    apart = np.abs(position[flows[:, 0]] - position[flows[:, 1]])
    by_distance = np.bincount(np.minimum(apart, count - apart), bandwidth, count + 1)
    at_least = np.cumsum(by_distance[::-1])[::-1]
    clipped = np.concatenate([[0.0], np.cumsum(at_least[1:])])
    lengths = np.arange(count + 1)
    return np.asarray(2 * clipped[np.minimum(lengths, count - lengths)] / count)
