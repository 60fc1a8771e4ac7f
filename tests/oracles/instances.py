"""Seeded random SingleMap instances, small enough to enumerate and tight enough that many have no solution."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from graphmap.errors import NoPlacement
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.problem import Problem
from graphmap.oracles.registry import solve
from hack.brute_force import optimum, verified_cost

G = 1e9


def random_substrate(rng, *, cycles, routing=None, nodes=None):
    """A random tree on nodes and switches, now and then cut in two, with `cycles` links more."""
    capacities = {
        f"n{node}": {"cpu": rng.choice([1, 2, 2, 3, 4]), "memory": rng.choice([3, 8]) * 2.0**30}
        for node in range(nodes or rng.randint(3, 4))
    }
    switches = [f"s{switch}" for switch in range(rng.randint(0, 3))]
    devices = [*switches, *capacities]
    if rng.random() < 0.4:
        rng.shuffle(devices)
        pairs = [(device, rng.choice(devices[:index])) for index, device in enumerate(devices) if index]
    else:
        inner = len(switches) or len(devices)
        pairs = [(device, rng.choice(devices[: min(index, inner)])) for index, device in enumerate(devices) if index]
    if rng.random() < 0.1:
        pairs.pop(rng.randrange(len(pairs)))
    pairs += [tuple(rng.sample(devices, 2)) for _ in range(cycles)]
    links = [(a, b, rng.choice([1, 2, 3, 4, 6]) * G) for a, b in pairs]
    routing = routing or rng.choice(["ECMP", "Pinned"])
    return Substrate(capacities, links, routing=routing, relay_nodes=rng.random() < 0.6)


def random_pod(rng, substrate, name, component):
    allowed = frozenset(rng.sample(substrate.nodes, len(substrate.nodes) - 1)) if rng.random() < 0.25 else None
    return Pod(name, {"cpu": rng.choice([1, 1, 2]), "memory": rng.choice([1, 2]) * 2.0**30}, component, allowed)


def with_rules(rng, pods, pairs, bandwidth, shares=((1, 0), (0, 1), (1, 0.5), (1, 1))):
    """One workload in two has directions: each pair's first pod sends its bandwidth, and gets some share of it back."""
    pairs, bandwidth, one_way = list(pairs), np.broadcast_to(bandwidth, len(pairs)), rng.random() < 0.5
    if one_way:
        forth, back = rng.choice(shares)
        pairs, bandwidth = pairs + [pair[::-1] for pair in pairs], np.append(forth * bandwidth, back * bandwidth)
    components = sorted({pod.component for pod in pods})
    limits = {component: rng.randint(1, 2) for component in components if rng.random() < 0.2}
    apart = [pair for pair in combinations(components, 2) if rng.random() < 0.15]
    return Workload.build(pods, pairs, bandwidth, one_way, max_per_node=limits, apart=apart)


def random_star(rng, substrate, hubs=1):
    """Hubs in a line, or a triangle, with leaves that are alike."""
    pods = [random_pod(rng, substrate, f"hub{hub}", f"hub{hub}") for hub in range(hubs)]
    if rng.random() < 0.2:
        pods[0] = replace(pods[0], node=rng.choice(substrate.nodes))
    leaf = random_pod(rng, substrate, "", "leaf")
    pods += [
        replace(leaf, name=f"leaf{number}")
        for number in range(max(hubs - 1, rng.randint(2, 5 - hubs) if hubs < 3 else 2))
    ]
    trunks = list(combinations(range(hubs), 2))
    spokes = [(pod % hubs, pod) for pod in range(hubs, len(pods))]
    bandwidth = [rng.choice([1, 2]) * G for _ in trunks] + [rng.choice([1, 1.5]) * G] * len(spokes)
    order = rng.sample(range(len(pods)), len(pods))
    pairs = [(order.index(a), order.index(b)) for a, b in trunks + spokes]
    return with_rules(rng, [pods[pod] for pod in order], pairs, bandwidth)


def random_clique(rng, substrate, most=5):
    pod, size = random_pod(rng, substrate, "", "peer"), rng.randint(2, most)
    pods = [replace(pod, name=f"peer{number}") for number in range(size)]
    return with_rules(rng, pods, list(combinations(range(size), 2)), rng.choice([0.5, 1]) * G, [(1, 1)])


def random_graph(rng, substrate, *, size=4, extra=0):
    """A random tree of unlike pods, of which one may be running and one cut off, with `extra` flows more."""
    pods = [random_pod(rng, substrate, f"p{pod}", rng.choice("abc")) for pod in range(size)]
    if rng.random() < 0.25:
        pods[-1] = replace(pods[-1], node=rng.choice(substrate.nodes))
    pairs = [(pod, rng.randrange(pod)) for pod in range(1, size) if rng.random() < 0.93]
    pairs += [rng.sample(range(size), 2) for _ in range(extra)]
    return with_rules(rng, pods, pairs, [rng.choice([0.5, 1, 2]) * G for _ in pairs])


def random_problem(rng, substrate, workload, *, growing=False):
    """Costs are tiny, as costs per bit are. They may be zero, or spread over many orders of magnitude.

    A link's two directions differ in their costs, and now and then in their room.
    """
    spread, scale = rng.choice([1, 1, 12]), 10.0 ** rng.randint(-20, 3)

    def draw(capacity):
        values = [0 if rng.random() < 0.15 else 10 ** rng.uniform(-spread, 0) for _ in range(capacity.size)]
        return np.reshape(values, capacity.shape) / capacity

    links, nodes = substrate.arc_capacity, substrate.node_capacity
    shares = [rng.choice([(math.inf, math.inf), (1, 0.5), (0.5, 1), *[(1, 1)] * 7]) for _ in links]
    room = Loads(links * np.reshape(shares, links.shape), nodes)
    growth = Loads(rng.uniform(0, 2) / links, rng.uniform(0, 2) / nodes) if growing else None
    return Problem(
        substrate, workload, Loads(scale * draw(links), scale * draw(nodes)), room, growth, rng.randrange(99)
    )


def unit_problem(substrate, workload, link_room=None):
    """A bit costs 1 on each link, and nodes are free."""
    links, nodes = substrate.arc_capacity, substrate.node_capacity
    room = Loads(links if link_room is None else np.full_like(links, link_room), nodes)
    return Problem(substrate, workload, Loads(np.full_like(links, 0.5), np.zeros_like(nodes)), room)


def check_exact(problem, oracle):
    """Assert that the oracle claims and finds the optimum, or proves that there is none. True if there is one."""
    best = optimum(problem)
    if best == math.inf:
        with pytest.raises(NoPlacement) as refused:
            solve(problem, oracle)
        assert refused.value.proven
        return False
    solution = solve(problem, oracle)
    assert (solution.oracle, solution.guarantee) == (oracle, "exact"), solution.note
    assert verified_cost(problem, solution.mapping) == pytest.approx(best, rel=1e-6, abs=0)
    assert solution.cost == pytest.approx(best, rel=1e-6, abs=0)
    return True


def check_honest(problem, oracle):
    """Assert that whatever the oracle claims is true. Return its solution, if any, and the optimum."""
    best = optimum(problem)
    try:
        solution = solve(problem, oracle)
    except NoPlacement as refusal:
        assert best == math.inf or not refusal.proven  # noqa: PT017
        return None, best
    assert verified_cost(problem, solution.mapping) == pytest.approx(solution.cost, rel=1e-6, abs=0)
    factor = {"exact": 1, "bounded": 2, "heuristic": None}[solution.guarantee]
    assert factor is None or solution.cost <= best * factor * (1 + 1e-6)
    return solution, best


def workload_of(graph, bandwidth):
    """A pod of one cpu for each vertex of a graph on 0 to n − 1."""
    return Workload.build([Pod(f"p{vertex}", {"cpu": 1}) for vertex in sorted(graph)], list(graph.edges), bandwidth)


def substrate_of(graph, bandwidth, cpus, routing="Pinned"):
    """The paper's model: every vertex is a node that relays."""
    links = [(str(a), str(b), bandwidth) for a, b in graph.edges]
    return Substrate({str(vertex): {"cpu": cpus} for vertex in graph}, links, routing=routing, relay_nodes=True)
