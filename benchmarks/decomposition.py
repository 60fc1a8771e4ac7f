"""The congestion of the decomposition's routing, over that of the best multicommodity flow.

The demands are those of a clique with one pod on each of 12 random nodes, in five draws; a cell is the mean ratio
and the worst. *Tree* is the congestion on the decomposition's tree, which is never above the optimum. *Templates*
is the oblivious splittable routing. *Rounded* draws one path a flow from it, and *final* is what `clique` returns.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np
import pulp

from benchmarks.oracles_fabrics import G, fat_tree, print_table
from graphmap.arrays import Floats, Ints
from graphmap.model.loads import Loads, loads_of
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.clique.decomposition import decomposition_of
from graphmap.oracles.clique.routing import draw_route, rounded_paths
from graphmap.oracles.problem import Problem

PODS, DRAWS = 12, 5


def mesh(graph: "nx.Graph[Any]", speeds: list[float]) -> Substrate:
    random = np.random.default_rng(1)
    links = [(str(a), str(b), random.choice(speeds) * G) for a, b in graph.edges]
    return Substrate({str(vertex): {"cpu": 1} for vertex in graph}, links, routing="Pinned", relay_nodes=True)


def best_flow(substrate: Substrate, hosts: Ints) -> float:
    """One commodity for each pod, which sends 1G to each later one. No node here has two links and does not relay."""
    program = pulp.LpProblem("flow", pulp.LpMinimize)
    congestion, on_link = program.add_variable("congestion", 0), []
    program.setObjective(pulp.lpSum([congestion]))
    for pod, source in enumerate(hosts[:-1]):
        arcs = [
            [program.add_variable(f"f{pod}_{link}_{way}", 0) for way in "ab"] for link in range(len(substrate.links))
        ]
        on_link.append([there + back for there, back in arcs])
        leaving: list[list[Any]] = [[] for _ in substrate.devices]
        for (a, b), (there, back) in zip(substrate.link_ends, arcs, strict=True):
            leaving[a].append(there - back)
            leaving[b].append(back - there)
        for device in set(range(len(leaving))) - {source}:
            program.addConstraint(pulp.lpSum(leaving[device]) == -int(device in hosts[pod + 1 :]))
    for loads, capacity in zip(zip(*on_link, strict=True), substrate.link_capacity.tolist(), strict=True):
        program.addConstraint(pulp.lpSum(loads) <= congestion * (capacity / G))
    program.solve(pulp.HiGHS(msg=False))
    return float(congestion.value())


def ratios(substrate: Substrate, seed: int) -> Floats:
    random, capacity = np.random.default_rng(seed), substrate.link_capacity
    hosts = np.sort(random.choice(len(substrate.nodes), PODS, replace=False))
    decomposition = decomposition_of(substrate, np.ones(len(capacity), bool))
    split, rounded = np.zeros_like(capacity), np.zeros_like(capacity)
    for a, b in combinations(hosts.tolist(), 2):
        template = decomposition.flow(a, b)
        split += np.abs(template) * G
        rounded[np.array(draw_route(substrate, template, a, b, random), int) // 2] += G

    workload = Workload.build([Pod(str(pod), {}) for pod in range(PODS)], list(combinations(range(PODS), 2)), G)
    nothing, arcs = Loads.zero(substrate), substrate.arc_capacity
    problem = Problem(substrate, workload, replace(nothing, link=1 / arcs), replace(nothing, link=arcs * math.inf))
    on_tree = loads_of(decomposition.tree, workload, problem.mapping(hosts)).peaks(decomposition.tree)[0]
    # The costs of an online arrival on an idle substrate, with the tree's congestion as Λ.
    mapping = rounded_paths(replace(problem, growth=replace(nothing, link=4 / on_tree / arcs)), decomposition, hosts)
    assert mapping
    peaks = [(loads / capacity).max() for loads in (split, rounded, problem.loads(mapping).link[:, 0])]
    optimum = best_flow(substrate, hosts)
    return np.array([congestion / optimum for congestion in (on_tree, *peaks)])


def rows() -> Iterator[list[str]]:
    substrates = {
        "fat tree of 128": fat_tree(8),
        "8 × 8 grid": mesh(nx.grid_2d_graph(8, 8), [1]),
        "6-cube": mesh(nx.hypercube_graph(6), [1]),
        "small world of 60, 1G to 10G": mesh(nx.connected_watts_strogatz_graph(60, 4, 0.2, seed=1), [1, 2.5, 10]),
    }
    for name, substrate in substrates.items():
        draws = np.array([ratios(substrate, seed) for seed in range(DRAWS)])
        worst = [draws[:, 0].min(), *draws[:, 1:].max(axis=0)]
        yield [name, *(f"{mean:.2f} ({extreme:.2f})" for mean, extreme in zip(draws.mean(axis=0), worst, strict=True))]


if __name__ == "__main__":
    print_table(["substrate", "tree", "templates", "rounded", "final"], rows())
