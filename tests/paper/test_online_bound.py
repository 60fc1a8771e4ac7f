"""Lemma 3.1: if the optimum's congestion is at most 1, each window's potential L_j is at most 6·D·|U|."""

import random
from collections import defaultdict

import numpy as np
import pytest

from graphmap import OnlineGraphMap
from graphmap.model.verify import verify
from graphmap.oracles.registry import solve
from hack.samples.offline import G, job, racks
from tests.oracles.instances import unit_problem

RACKS, LONGEST, HORIZON = 60, 5, 15
GAMMA = 1 / 6
SUBSTRATE = racks([G] * RACKS, 2, 2, G)
ELEMENTS = len(SUBSTRATE.links) + len(SUBSTRATE.nodes)


def planted_run(seed, shape):
    """For each rack, jobs one after another that it could hold alone: two pods a node, and its links up to full."""
    rng, arrivals = random.Random(f"lemma {seed}"), []
    flows_between_halves = {"star": 2, "clique": 4}[shape]
    for _ in range(RACKS):
        now = 0
        while now < HORIZON:
            duration = rng.randint(1, LONGEST)
            arrivals.append((now, duration, job(shape, 4, rng.uniform(0.7, 1) * G / flows_between_halves)))
            now += duration
    return sorted(arrivals, key=lambda arrival: arrival[0])


def largest_potential(arrivals, mappings):
    load = defaultdict(lambda: np.zeros(HORIZON + 2 * LONGEST))
    for (time, duration, workload), mapping in zip(arrivals, mappings, strict=True):
        congestion = verify(SUBSTRATE, [(workload, mapping)], max_congestion=1)
        for element, ratio in (congestion.links | congestion.nodes).items():
            load[element][time : time + duration] += ratio
    at_each_time = np.exp(GAMMA * np.array(list(load.values()))).sum(axis=0) + ELEMENTS - len(load)
    return max(at_each_time[start : start + LONGEST + 1].sum() for start in range(0, HORIZON + LONGEST, LONGEST))


@pytest.mark.parametrize(("seed", "shape"), [(1, "star"), (2, "clique"), (3, "clique")])
def test_the_bound_holds_and_a_cost_blind_control_breaks_it(seed, shape):
    arrivals, bound = planted_run(seed, shape), 6 * LONGEST * ELEMENTS
    online = OnlineGraphMap(SUBSTRATE, theorem=True, oracle=shape, estimate=1)
    solutions = [
        online.place(f"w{number}", workload, time=time, duration=duration)
        for number, (time, duration, workload) in enumerate(arrivals)
    ]
    assert {solution.guarantee for solution in solutions} == {"exact"}
    assert largest_potential(arrivals, [solution.mapping for solution in solutions]) <= bound

    blind = [solve(unit_problem(SUBSTRATE, workload), shape).mapping for _, _, workload in arrivals]
    assert largest_potential(arrivals, blind) > bound
