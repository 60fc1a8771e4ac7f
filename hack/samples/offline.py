"""Offline instances whose optimum is known: planted, or small enough to enumerate."""

import math
import random
from collections.abc import Callable, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Pod, Workload
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import Plan
from hack.brute_force import all_mappings

G = 1e9

SHAPES: dict[str, Callable[[int], list[tuple[int, int]]]] = {
    "ring": lambda size: [(pod, (pod + 1) % size) for pod in range(size if size > 2 else 1)],
    "star": lambda size: [(0, pod) for pod in range(1, size)],
    "tree": lambda size: [((pod - 1) // 3, pod) for pod in range(1, size)],
    "clique": lambda size: list(combinations(range(size), 2)),
}


class Instance(NamedTuple):
    substrate: Substrate
    arrivals: list[Arrival]
    policy: Policy
    optimum: float


def job(shape: str, size: int, bandwidth: float, cpus: float = 1) -> Workload:
    return Workload.build([Pod(f"p{pod}", {"cpu": cpus}) for pod in range(size)], SHAPES[shape](size), bandwidth)


def racks(uplinks: Sequence[float], hosts: int, cpus: int, node_link: float) -> Substrate:
    nodes = {f"r{rack}-n{host}": f"r{rack}" for rack, host in product(range(len(uplinks)), range(hosts))}
    links = [(node, rack, node_link) for node, rack in nodes.items()]
    links += [(f"r{rack}", "core", uplink) for rack, uplink in enumerate(uplinks)]
    return Substrate({node: {"cpu": cpus} for node in nodes}, links)


def full_racks(seed: int, count: int) -> Instance:
    """Jobs that fill each rack exactly. The full nodes set the optimum, and a job split over racks is above it."""
    rng, jobs = random.Random(f"full racks {seed}"), []
    for _ in range(count):
        for size in rng.choice([(16,), (8, 8), (12, 4), (8, 4, 4), (10, 6), (6, 6, 4)]):
            shape = rng.choice(sorted(SHAPES))
            jobs.append(job(shape, size, rng.uniform(4, 8) * G / (size - 1 if shape == "clique" else 1)))
    rng.shuffle(jobs)
    return Instance(racks([10 * G] * count, 8, 2, 800 * G), [Arrival(each) for each in jobs], Policy(math.inf), 0.25)


def matched_uplinks(seed: int, count: int) -> Instance:
    """Two waves of rings that need two racks each, and for each ring two uplinks that carry it exactly."""
    rng = random.Random(f"matched uplinks {seed}")
    rates = [rng.uniform(1, 10) * G for _ in range(count // 2)]
    arrivals = [
        Arrival(job("ring", rng.randint(10, 16), rate), 100 * wave + rng.randrange(20), rng.randrange(40, 80))
        for wave, rate in product(range(2), rates)
    ]
    uplinks = rng.sample([2 * rate for rate in rates] * 2, 2 * len(rates))
    return Instance(racks(uplinks, 4, 2, 100 * G), arrivals, Policy(math.inf), 1.0)


def packed_paths(seed: int, count: int) -> Instance:
    """Flows between two sites that fill its parallel paths exactly."""
    rng = random.Random(f"packed paths {seed}")
    links = [(site, f"way{way}", 12 * G) for site, way in product("ab", range(count))]
    rates = [rate for _ in range(count) for rate in rng.choice([(12,), (7, 5), (8, 4), (6, 3, 3), (5, 4, 3)])]
    rng.shuffle(rates)
    pods = [Pod(site, {"cpu": 1}, allowed=frozenset(site)) for site in "ab"]
    arrivals = [Arrival(Workload.build(pods, [(0, 1)], rate * G)) for rate in rates]
    return Instance(Substrate({site: {"cpu": 999} for site in "ab"}, links, routing="Pinned"), arrivals, Policy(9), 1.0)


PLANTED = {"full racks": full_racks, "matched uplinks": matched_uplinks, "packed paths": packed_paths}


def enumerable(seed: int) -> Instance:
    """Three or four small workloads on four nodes, over time. The optimum is infinite if they cannot all be placed."""
    rng = random.Random(f"enumerable {seed}")
    nodes = {f"n{node}": {"cpu": rng.randint(2, 5)} for node in range(4)}
    pairs = [(node, f"s{index % 2}") for index, node in enumerate(nodes)] + [("s0", "t"), ("s1", "t")]
    pairs += [("s0", "u"), ("s1", "u")] * rng.randrange(2)
    links = [(a, b, rng.choice([2, 4, 10]) * G) for a, b in pairs]
    substrate = Substrate(nodes, links, routing=rng.choice(["ECMP", "Pinned"]))
    arrivals = [
        Arrival(
            job(rng.choice(sorted(SHAPES)), rng.randint(2, 4), rng.uniform(0.3, 2) * G, rng.choice([1, 1, 2])),
            *rng.choice([(0, math.inf), (0, 10), (5, 10), (10, 10)]),
        )
        for _ in range(rng.randint(3, 4))
    ]
    policy = Policy(rng.choice([1, math.inf]), rng.choice([0, 0.25, 0.25, 1]), seed=seed)
    return Instance(substrate, arrivals, policy, _optimum(substrate, arrivals, policy))


def verified_peak(instance: Instance, plan: Plan) -> float:
    """The peak congestion of the placed workloads. Raises InvalidMapping if a hard limit is passed at any time."""
    placed = [
        (arrival, each.solution)
        for arrival, each in zip(instance.arrivals, plan.outcomes, strict=True)
        if each.solution
    ]
    peak = 0.0
    for now in {arrival.time for arrival, _ in placed}:
        running = [(each.workload, solution.mapping) for each, solution in placed if each.time <= now < each.end]
        congestion = verify(instance.substrate, running, max_congestion=instance.policy.max_congestion)
        peak = max(peak, congestion.peak_link, instance.policy.node_weight * congestion.peak_node)
    return peak


def _optimum(substrate: Substrate, arrivals: list[Arrival], policy: Policy) -> float:
    """The least peak, by a depth-first search of all mappings that leaves out only what cannot beat the best so far."""
    links, nodes = len(substrate.links), len(substrate.nodes)
    weight = np.repeat([1.0, policy.node_weight], [links, nodes])
    limit = np.repeat([policy.max_congestion, 1.0], [links, nodes]) * (1 + 1e-9)
    times = np.unique([arrival.time for arrival in arrivals])
    options = [
        _congestions(substrate, arrival.workload)[:, None] * ((arrival.time <= times) & (times < arrival.end))[:, None]
        for arrival in arrivals
    ]

    def best_from(depth: int, so_far: Floats, best: float) -> float:
        totals = so_far + options[depth]
        peaks = np.where((totals <= limit).all(axis=(1, 2)), (totals * weight).max(axis=(1, 2)), math.inf)
        for option in np.argsort(peaks):
            if peaks[option] >= best:
                break
            best = float(peaks[option]) if depth + 1 == len(options) else best_from(depth + 1, totals[option], best)
        return best

    return best_from(0, np.zeros((len(times), links + nodes)), math.inf)


def _congestions(substrate: Substrate, workload: Workload) -> Floats:
    """One row for each different way in which the workload can load the links and nodes."""
    rows = set()
    for mapping in all_mappings(substrate, workload, substrate.node_capacity):
        congestion = verify(substrate, [(workload, mapping)])
        links = (congestion.links.get((min(ends), max(ends)), 0.0) for ends in substrate.links)
        rows.add((*links, *(congestion.nodes.get((node, "cpu"), 0.0) for node in substrate.nodes)))
    return np.array(sorted(rows)).reshape(len(rows), len(substrate.links) + len(substrate.nodes))
