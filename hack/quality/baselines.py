"""Other schedulers' placement rules, written anew from their descriptions. They are not the programs themselves.

Each rule ranks the nodes for one pod at a time; the pod goes to the best one with room. None of them picks paths, so
under Pinned routing each pair is hashed onto one shortest path, as switches would.
"""

from collections.abc import Callable, Sequence

import numpy as np

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping, Path
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload
from graphmap.online.place import Arrival
from graphmap.oracles.hierarchy import hierarchy_of
from graphmap.oracles.problem import Problem

Ranking = Callable[[int, Ints, Floats], Floats]
"""From a pod, the hosts so far (-1 for none) and the free room to a score for each node. The lowest wins."""

Rule = Callable[[Problem, np.random.Generator], tuple[Sequence[int], Ranking]]
"""A scheduler's rule: it gives the order in which to place the pods, and how to rank the nodes."""


def spread(problem: Problem, rng: np.random.Generator) -> tuple[Sequence[int], Ranking]:
    """kube-scheduler's default score: the node with the most cpu and memory free, ties at random."""
    noise = 1e-9 * rng.random(len(problem.substrate.nodes))
    return range(len(problem.workload.pods)), lambda pod, hosts, free: noise - _emptiness(problem.substrate, free)


def nearest(problem: Problem, rng: np.random.Generator) -> tuple[Sequence[int], Ranking]:
    """Diktyo's NetworkOverhead: the fewest hops, summed over the peers that are placed. Bandwidth plays no part."""
    substrate, pods = problem.substrate, problem.workload.pods
    talks = np.zeros((len(pods), len(pods)), bool)
    talks[tuple(problem.workload.flows.T)] = talks[tuple(problem.workload.flows.T[::-1])] = True
    order = [pod for pod in range(len(pods)) if problem.kinds.allowed[problem.kinds.of_pod[pod]].mean() < 1] or [0]
    for pod in order:
        order += sorted(set(np.flatnonzero(talks[pod]).tolist()) - set(order))
    order += sorted(set(range(len(pods))) - set(order))
    rows: dict[int, Floats] = {}

    def rank(pod: int, hosts: Ints, free: Floats) -> Floats:
        score = -0.5 * _emptiness(substrate, free)
        for host, count in zip(*np.unique(hosts[talks[pod] & (hosts >= 0)], return_counts=True), strict=True):
            if host not in rows:
                rows[host] = _hops_from(substrate, host)
            score += count * rows[host]
        return score

    return order, rank


def pack(problem: Problem, rng: np.random.Generator) -> tuple[Sequence[int], Ranking]:
    """Kueue's preferred topology: the tightest lowest domain that holds the workload, its roomiest parts first.

    Where the network has no label domains, it is given GraphMap's own hierarchy, and then the nearest sites.
    """
    hierarchy, kinds = hierarchy_of(problem.substrate), problem.kinds
    need = kinds.demand[kinds.of_pod].mean(axis=0)
    slots = (problem.room.node[:, need > 0] // need[need > 0]).min(axis=1)
    before = np.concatenate([[0], np.cumsum(slots[hierarchy.nodes])])
    room = before[hierarchy.span[:, 1]] - before[hierarchy.span[:, 0]]
    levels = [np.arange(len(slots))]
    while np.ptp(levels[-1]):
        levels.append(np.where(hierarchy.parent[levels[-1]] >= 0, hierarchy.parent[levels[-1]], levels[-1]))
    holding = next((level for level in levels if room[level].max() >= len(kinds.of_pod)), levels[-1])
    outside = holding != holding[np.where(room[holding] >= len(kinds.of_pod), room[holding], np.inf).argmin()]
    keys = [key for level in levels for key in (level, -room[level])]
    trees, core = problem.substrate.topology
    first = np.lexsort([*keys, outside])[0]
    distance = core.hops[trees.anchor[first], trees.anchor[: len(slots)]]
    ranks = np.lexsort([*keys, distance, outside]).argsort().astype(float)
    return range(len(kinds.of_pod)), lambda pod, hosts, free: ranks


RULES: dict[str, Rule] = {"spread": spread, "nearest": nearest, "pack": pack}


def run_rule(rule: Rule, substrate: Substrate, arrivals: Sequence[Arrival]) -> list[Mapping | None]:
    """A mapping for each arrival. One that the rule cannot fit is dropped."""
    ledger, rng, mappings = Ledger(substrate), np.random.default_rng(0), list[Mapping | None]()
    for number, arrival in enumerate(arrivals):
        for key in ledger.ended(arrival.time):
            ledger.release(key)
        room = Loads(substrate.arc_capacity, substrate.node_capacity - ledger.total().node)
        problem = Problem(substrate, arrival.workload, room, room)
        hosts = _hosts(problem, *rule(problem, rng))
        mappings.append(mapping := None if hosts is None else problem.mapping(hosts))
        if mapping:
            ledger.hold(Holder(str(number)), problem.loads(mapping), arrival.end)
    return mappings


def with_hashed_paths(substrate: Substrate, workload: Workload, mapping: Mapping, rng: np.random.Generator) -> Mapping:
    """Under Pinned routing, each pair that was given no path takes a shortest one at random."""
    if substrate.routing is not Routing.PINNED:
        return mapping
    paths = dict(mapping.paths)
    for pair in workload.pairs:
        a, b = (substrate.device_index[mapping.nodes[pod]] for pod in pair)
        if a != b and pair not in paths:
            paths[pair] = _hashed_path(substrate, a, b, rng)
    return Mapping(mapping.nodes, paths)


def _hosts(problem: Problem, order: Sequence[int], rank: Ranking) -> Ints | None:
    kinds, free = problem.kinds, problem.room.node * SLACK
    hosts = np.full(len(kinds.of_pod), -1)
    present = np.zeros((len(kinds.max_per_node), len(free)), np.int64)
    for pod in order:
        kind = kinds.of_pod[pod]
        component = kinds.component[kind]
        fits = kinds.allowed[kind] & (present[component] < kinds.max_per_node[component])
        for resource in np.flatnonzero(kinds.demand[kind]):
            fits &= free[:, resource] >= kinds.demand[kind, resource]
        if not fits.any():
            return None
        host = hosts[pod] = np.where(fits, rank(pod, hosts, free), np.inf).argmin()
        free[host] -= kinds.demand[kind]
        present[component, host] += 1
    return hosts


def _emptiness(substrate: Substrate, free: Floats) -> Floats:
    scored = [substrate.resources.index(resource) for resource in ("cpu", "memory")]
    return np.array((free[:, scored] / substrate.node_capacity[:, scored]).mean(axis=1))


def _ancestors(substrate: Substrate, device: int) -> list[int]:
    above = int(substrate.topology.trees.parent[device])
    return [device, *_ancestors(substrate, above)] if above >= 0 else [device]


def _hops_from(substrate: Substrate, node: int) -> Floats:
    (trees, core), hierarchy, nodes = substrate.topology, hierarchy_of(substrate), len(substrate.nodes)
    hops: Floats = core.hops[trees.anchor[node], trees.anchor[:nodes]].astype(float)
    hops += trees.depth[node] + trees.depth[:nodes]
    for shared in _ancestors(substrate, node)[:-1]:
        hops[hierarchy.nodes[slice(*hierarchy.span[shared])]] -= 2
    return hops


def _hashed_path(substrate: Substrate, a: int, b: int, rng: np.random.Generator) -> Path:
    trees, core = substrate.topology
    up, down = _ancestors(substrate, a), _ancestors(substrate, b)
    here, target = trees.anchor[a], trees.anchor[b]
    while here != target:
        neighbours = core.arc_head[core.first_arc[here] : core.first_arc[here + 1]]
        here = rng.choice(neighbours[core.hops[target, neighbours] < core.hops[target, here]])
        up.append(int(core.device[here]))
    while len(up) > 1 and len(down) > 1 and up[-2] == down[-2]:
        del up[-1], down[-1]
    return tuple(substrate.devices[device] for device in up + down[-2::-1])
