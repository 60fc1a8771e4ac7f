"""The flows that calls through Services make, once the pods have nodes."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.distribution import Call, pools
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, turned, with_traffic

MAX_PAIRS = 1_024
"""Past this many pod pairs between two groups of pods, each pod is joined to just a few."""


class CallFlows(NamedTuple):
    """The flows of one call. Its pods are those that have such a flow, by their numbers in the workload."""

    call: Call
    rows: Ints
    callers: Ints
    endpoints: Ints
    rates: Floats
    """By caller: all that it exchanges with the endpoints, in a row like those of `Workload.rates`."""


class FlowsByPod:
    def __init__(self, workload: Workload) -> None:
        self._ends = np.argsort(ends := workload.flows.ravel(), kind="stable")
        self._starts = np.searchsorted(ends[self._ends], np.arange(len(workload.pods) + 1))

    def ends_of(self, pods: Iterable[int]) -> Ints:
        """Returns the positions of these pods in `flows.ravel()`: twice a flow's number, plus 1 at its second end."""
        return np.concatenate([self._ends[:0], *(self._ends[self._starts[x] : self._starts[x + 1]] for x in pods)])


def call_flows(workload: Workload, calls: tuple[Call, ...]) -> Iterator[CallFlows]:
    """Yields the calls that have flows in the workload. A flow belongs to the first call that joins its pods."""
    number, ends = {pod.name: number for number, pod in enumerate(workload.pods)}, workload.flows.ravel()
    by_pod = FlowsByPod(workload)
    is_free, is_endpoint = np.ones(len(workload.flows), bool), np.zeros(len(number), bool)
    for call in calls:
        callers, endpoints = ([number[name] for name in names if name in number] for names in call[:2])
        own = by_pod.ends_of(callers)
        is_endpoint[endpoints], is_endpoint[callers] = True, False
        own = own[is_endpoint[ends[own ^ 1]] & is_free[own // 2]]
        is_endpoint[endpoints], is_free[own // 2] = False, False
        if len(own):
            pods, caller = np.unique(ends[own], return_inverse=True)
            sent = turned(workload.rates[own // 2], own % 2 == 1)
            rates = np.column_stack([np.bincount(caller, column) for column in sent.T]).astype(float)
            yield CallFlows(call, own // 2, pods, np.unique(ends[own ^ 1]), rates)


def as_routed(substrate: Substrate, workload: Workload, hosts: Ints) -> Workload:
    """Returns the workload with the flows that its calls make on these nodes, and with no calls left.

    `hosts` has each pod's node, or -1. A call keeps its flows while one of its pods has none.
    """
    if not (calls := workload.routed_calls):
        return replace(workload, calls=()) if workload.calls else workload
    stays, groups, sent = np.ones(len(workload.flows), bool), list[Ints](), list[Floats]()
    for each in call_flows(workload, calls):
        callers, endpoints = hosts[each.callers], hosts[each.endpoints]
        if min(callers.min(), endpoints.min()) >= 0:
            stays[each.rows] = False
            for own, theirs in pools(substrate, each.call.distribution, callers, endpoints):
                groups += [each.callers[own], each.endpoints[theirs]]
                sent += [each.rates[own] * len(own), np.zeros((len(theirs), 3))]
    pairs, rates = [workload.flows[stays]], [workload.rates[stays]]
    if groups:
        sizes = np.array([len(group) for group in groups])
        found, _, share = spread_evenly(sizes, np.arange(len(groups)).reshape(-1, 2))
        pairs.append(np.concatenate(groups)[found])
        rates.append(np.concatenate(sent)[found[:, 0]] * share[:, None])
    return with_traffic(replace(workload, calls=()), np.concatenate(pairs), np.concatenate(rates))


def spread_evenly(sizes: Ints, ends: Ints, most: int = MAX_PAIRS) -> tuple[Ints, Ints, Floats]:
    """Returns pod pairs for pairs of groups, each one's row of `ends`, and its share of that row's traffic.

    The pods are numbered group by group, and a pod pair is in the order of its groups.
    """
    starts, in_order = np.cumsum(sizes) - sizes, sizes[ends[:, 0]] >= sizes[ends[:, 1]]
    larger, smaller = np.where(in_order, ends.T, ends.T[::-1])
    same = larger == smaller
    pods, peers = sizes[larger], sizes[smaller] - same
    rounds = np.minimum(peers, np.maximum(most // pods, 2))
    counts = pods * rounds
    row = np.repeat(np.arange(len(ends)), counts)
    turn, pod = np.divmod(np.arange(len(row)) - (np.cumsum(counts) - counts)[row], pods[row])
    size = sizes[smaller][row]
    peer = (pod * size // pods[row] + same[row] + turn * peers[row] // rounds[row]) % size
    found = np.column_stack([starts[larger][row] + pod, starts[smaller][row] + peer])
    return np.where(in_order[row, None], found, found[:, ::-1]), row, 1.0 / counts[row]
