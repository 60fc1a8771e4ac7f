"""Where annealing can start from: an order to place the pods in, and a suggested node for each."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.oracles.counts import best_counts
from graphmap.oracles.hierarchy import hierarchy_of
from graphmap.oracles.problem import Problem
from graphmap.oracles.search.orders import grow, lines
from graphmap.oracles.search.state import UNPLACED, PodFlows


class Start(NamedTuple):
    order: Ints
    suggested: Ints

    @classmethod
    def at(cls, hosts: Ints) -> "Start":
        return cls(np.arange(len(hosts)), hosts)


def network_starts(problem: Problem, pods: PodFlows) -> list[Start]:
    """Starts that suit the traffic: each order of the pods cut up by the count DP, or else a grown order."""
    kinds = problem.kinds
    choices = (problem.slots > 0).sum(axis=1)[kinds.of_pod]
    tied = np.flatnonzero(kinds.running[kinds.of_pod] | (4 * choices < choices.max()))
    grown = grow(pods.first_flow, pods.flow, pods.peer, pods.bandwidth, tied)
    starts = []
    if not len(tied):
        slots, demand = average_pod(problem)
        for order, cut in lines(problem, grown):
            counts = best_counts(problem, slots, demand, cut)
            if counts is None:
                counts = best_counts(problem.with_unlimited_links(), slots, demand, cut)
            if counts is not None:
                starts.append(Start(order, _along(problem, counts)[np.argsort(order)]))
    return starts or [Start(grown, np.where(kinds.running, kinds.allowed.argmax(axis=1), UNPLACED)[kinds.of_pod])]


def packing_starts(problem: Problem) -> Iterator[Start]:
    """Starts for when room is so tight that traffic comes second: the hardest pods first, into the tightest nodes."""
    kinds, room = problem.kinds, problem.room.node
    size = (kinds.demand / np.maximum(room.max(axis=0), 1e-300)).max(axis=1, initial=0)
    spare = problem.slots.sum(axis=1) / np.bincount(kinds.of_pod)
    rng = np.random.default_rng(problem.seed % 2**64)
    keys = [(-size, spare), (spare, -size), *((rng.random(len(size)) * -size, size * 0) for _ in range(4))]
    for attempt, key in enumerate(keys):
        turns = np.lexsort((*key, ~kinds.running))
        suggested = _best_fit(problem, turns, rng if attempt > 1 else None)
        if suggested is not None:
            yield Start.at(suggested)


def average_pod(problem: Problem) -> tuple[Ints, Floats]:
    """The slots by node and the demand of the workload's mean pod, because the count DP knows only one kind of pod."""
    kinds = problem.kinds
    members = np.bincount(kinds.of_pod)
    demand = members @ kinds.demand / members.sum()
    slots = np.minimum(problem.slots, members[:, None]).sum(axis=0)
    for resource in np.flatnonzero(demand > 0):
        slots = np.minimum(slots, problem.room.node[:, resource] * SLACK // demand[resource])
    return slots.clip(0).astype(np.int64), demand


def _along(problem: Problem, counts: Ints) -> Ints:
    """A node for each place in the line. Groups stay together, and the fuller one comes first."""
    parent = hierarchy_of(problem.substrate).parent
    held: Counter[int] = Counter()
    chains: dict[int, list[int]] = {}
    for node in np.flatnonzero(counts).tolist():
        chain = chains[node] = [node]
        while (above := int(parent[chain[-1]])) >= 0:
            chain.append(above)
        held.update(dict.fromkeys(chain, int(counts[node])))
    nodes = sorted(chains, key=lambda node: [(-held[group], group) for group in reversed(chains[node])])
    return np.repeat(nodes, counts[nodes])


def _best_fit(problem: Problem, turns: Ints, rng: np.random.Generator | None) -> Ints | None:
    kinds, free = problem.kinds, problem.room.node * SLACK
    unit = np.maximum(free.max(axis=0), 1e-300)
    present = np.zeros((len(kinds.max_per_node), len(free)), np.int64)
    waiting = (problem.slots > 0).sum(axis=0)
    hosts = np.full(len(kinds.of_pod), UNPLACED)
    for kind in turns:
        component, demand = kinds.component[kind], kinds.demand[kind]
        waiting = waiting - (problem.slots[kind] > 0)
        members = np.flatnonzero(kinds.of_pod == kind)
        used = demand > 0
        room = (free[:, used] // demand[used]).min(axis=1, initial=len(members)) * kinds.allowed[kind]
        if not kinds.running[kind]:
            room = np.minimum(room, kinds.max_per_node[component] - present[component])
            room *= ~present[kinds.apart[component]].any(axis=0)
        # First the nodes that the fewest other kinds could use, and among those the tightest.
        ranked = np.lexsort(((free / unit) @ used, waiting)) if rng is None else rng.permutation(len(free))
        chosen = np.repeat(ranked, room[ranked].clip(0, len(members)).astype(np.int64))[: len(members)]
        if len(chosen) < len(members):
            return None
        hosts[members] = chosen
        np.subtract.at(free, chosen, demand)
        np.add.at(present[component], chosen, 1)
    return hosts
