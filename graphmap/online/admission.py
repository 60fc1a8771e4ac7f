"""Placing a workload that will take less than all it asks for. `place` itself gives all or nothing.

A greedy pass over the nodes' free room finds which optional pods fit, and how far apart the pods that prefer it can be.
The oracle then maps those pods, within those limits. If it finds nothing, the greedy pass's own nodes are used.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

import numpy as np

from graphmap.arrays import Ints
from graphmap.errors import NoPlacement
from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.workload import only
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.room import NodeRoom
from graphmap.online.together import confinements
from graphmap.oracles.problem import Solution

MOST_CONFINEMENTS = 24
"""Choices of domains that the oracle is asked about for one arrival."""


def admit(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    """Like `place`, but the mapping may lack optional pods. It is refused if no pod that needs a node can have one."""
    if not arrival.together:
        return _admit(ledger, arrival, policy)
    refusal = None
    try:
        for each in islice(confinements(arrival, _free_room(ledger, arrival)), MOST_CONFINEMENTS):
            try:
                return _admit(ledger, each, policy)
            except NoPlacement as error:
                refusal = refusal or error
    except NoPlacement as error:
        refusal = refusal or error
    anywhere = _admit(ledger, arrival, policy)  # If this is refused too, its reason is the one to act on.
    if refusal and any(group.required for group in arrival.together):
        raise refusal
    return anywhere


def _admit(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    if not (arrival.advised or arrival.optional or arrival.separate):
        return place(ledger, arrival, policy)
    refusal = None
    for each in _from_most_to_least(ledger, arrival):
        try:
            return place(ledger, each, replace(policy, max_congestion=math.inf) if arrival.advised else policy)
        except NoPlacement as error:
            refusal = refusal or error
    assert refusal is not None
    raise refusal


def _from_most_to_least(ledger: Ledger, arrival: Arrival) -> Iterator[Arrival]:
    workload, keep, staying = arrival.workload, arrival.keep or Mapping({}), arrival.staying
    new = [pod.name for pod in workload.pods if pod.name not in staying]
    required = [name for name in new if name not in arrival.optional]
    if plain := not (arrival.optional or arrival.separate):
        yield arrival
    hosts, limits = _greedy(ledger, arrival)
    if (hosts or not new) and hosts.keys() >= set(required):
        fitting = only(workload, staying | hosts)
        if not plain:
            yield replace(arrival, workload=replace(fitting, max_per_node={**fitting.max_per_node, **limits}))
        yield replace(arrival, workload=fitting, keep=Mapping(staying | hosts, keep.paths))
        if arrival.advised:  # Some of the nodes have no path between them.
            silent = replace(fitting, flows=fitting.flows[:0], bandwidth=fitting.bandwidth[:0])
            yield replace(arrival, workload=silent, keep=Mapping(staying | hosts))
    if not plain:  # If nothing fits, the oracle is asked about one pod all the same, so that it says why.
        yield replace(arrival, workload=only(workload, {*staying, *(required or new[:1])}))


def _free_room(ledger: Ledger, arrival: Arrival) -> NodeRoom:
    """What the others and the pods that stay leave free."""
    substrate, others = ledger.substrate, ledger.without(arrival.replaces)
    room = NodeRoom(substrate, others.total())
    for pod in arrival.workload.pods:
        if substrate.has_node(host := arrival.staying.get(pod.name, "")):
            room.take(substrate.device_index[host], pod.requests)
    return room


def _greedy(ledger: Ledger, arrival: Arrival) -> tuple[dict[str, str], dict[str, int]]:
    """A node for each new pod that fits, and for each component that prefers separate nodes, the most pods on one."""
    substrate, workload, staying, room = (
        ledger.substrate,
        arrival.workload,
        arrival.staying,
        _free_room(ledger, arrival),
    )
    allowed = cache(room.mask)
    counts: dict[str, Ints] = defaultdict(lambda: np.zeros(len(substrate.nodes), np.int64))
    for pod in workload.pods:
        if substrate.has_node(host := staying.get(pod.name, "")):
            counts[pod.component][substrate.device_index[host]] += 1
    hosts, limits = {}, dict[str, int]()
    new = (pod for pod in workload.pods if pod.name not in staying)
    turn = {name: number for number, name in enumerate(arrival.optional)}
    for pod in sorted(new, key=lambda pod: turn.get(pod.name, -1)):
        own = counts[pod.component]
        candidates = allowed(pod.allowed) & room.fitting(pod.requests)
        candidates &= own < workload.max_per_node.get(pod.component, math.inf)
        for other in (other for pair in workload.apart if pod.component in pair for other in pair):
            candidates &= (counts[other] == 0) | (other == pod.component)
        if separate := pod.component in arrival.separate and candidates.any():
            candidates &= own == own[candidates].min()
        if (node := room.tightest(candidates)) is not None:
            room.take(node, pod.requests)
            own[node] += 1
            hosts[pod.name] = substrate.nodes[node]
            if separate:
                limits[pod.component] = max(limits.get(pod.component, 0), int(own[node]))
    return hosts, limits
