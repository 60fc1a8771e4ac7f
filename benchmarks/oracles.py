"""Each oracle's cost beside the optimum, and its time as the substrate grows; then two large cases.

A cell is the mean cost over the optimum, and the median time, of a few problems with random linear costs on a
cluster of which about a third is taken. Where no oracle proved the optimum, the best found stands in, marked *.
"""

import resource
import statistics
import time
from collections.abc import Iterator

import numpy as np

from benchmarks.oracles_fabrics import G, duration, fat_tree, print_table, racked
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Workload
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.registry import oracle_named, solve
from graphmap.warm import warm_kernels
from hack.samples.offline import job

ORACLES = ("star", "clique", "tree", "exact", "search")
SEEDS = 3
WORKLOADS = {
    "star of 7": job("star", 7, 0.4 * G),
    "clique of 5": job("clique", 5, 0.1 * G),
    "tree of 7, depth 2": job("tree", 7, 0.4 * G),
}


def problem_on(substrate: Substrate, workload: Workload, seed: int) -> Problem:
    random, links, nodes = np.random.default_rng(seed), substrate.link_capacity, substrate.node_capacity
    per_arc = np.exp(2 * random.random(links.shape)) / links / 2
    costs = Loads(np.column_stack([per_arc] * 2), 0.01 * random.random(nodes.shape))
    return Problem(
        substrate,
        workload,
        costs,
        Loads(substrate.arc_capacity, random.binomial(2, 0.7, nodes.shape).astype(float)),
        seed=seed,
    )


def timed(problem: Problem, oracle: str) -> tuple[Solution, float]:
    started = time.process_time()
    solution = solve(problem, oracle)
    seconds = time.process_time() - started
    verify(problem.substrate, [(problem.workload, solution.mapping)], max_congestion=1)
    return solution, seconds


def comparisons() -> Iterator[list[str]]:
    substrates = [("racks", racked(*shape)) for shape in ((2, 2, 4), (2, 8, 8), (10, 25, 20))]
    substrates += [("fat tree", fat_tree(arity)) for arity in (4, 8)]
    for name, workload in WORKLOADS.items():
        for kind, substrate in substrates:
            problems = [problem_on(substrate, workload, seed) for seed in range(SEEDS)]
            able = [oracle for oracle in ORACLES if not any(map(oracle_named(oracle).objection, problems))]
            runs = {oracle: [timed(problem, oracle) for problem in problems] for oracle in able}
            by_problem = [[solution for solution, _ in run] for run in zip(*runs.values(), strict=True)]
            optima = [min(solution.cost for solution in solutions) for solutions in by_problem]
            proven = all(any(each.guarantee is Guarantee.EXACT for each in solutions) for solutions in by_problem)
            cells = (_cell(runs[oracle], optima) if oracle in runs else "" for oracle in ORACLES)
            yield [name, f"{kind}, {len(substrate.nodes):,}{'' if proven else ' *'}", *cells]


def _cell(runs: list[tuple[Solution, float]], optima: list[float]) -> str:
    ratio = statistics.mean(solution.cost / optimum for (solution, _), optimum in zip(runs, optima, strict=True))
    return f"{ratio:.2f}, {duration(statistics.median(seconds for _, seconds in runs))}"


def large_cases() -> Iterator[list[str]]:
    _, seconds = timed(problem_on(racked(10, 25, 20), job("clique", 256, 0.01 * G), 0), "clique")
    yield ["`clique`: 256 pods, racks of 5,000", duration(seconds)]
    # The LP is another when links could fill, so the slower of a light and a heavy workload counts.
    seconds = max(timed(problem_on(fat_tree(8), job("tree", 13, rate * G), 0), "tree")[1] for rate in (0.05, 0.4))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    yield ["`tree`: 13 pods, depth 2, fat tree of 128", f"{duration(seconds)}, {megabytes} MB"]


if __name__ == "__main__":
    warm_kernels()
    print_table(["case", "measured"], large_cases())
    print_table(["workload", "substrate, nodes", *(f"`{oracle}`" for oracle in ORACLES)], comparisons())
