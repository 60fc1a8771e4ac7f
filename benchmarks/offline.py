"""Online and offline congestion beside the lower bound, and beside the optimum where that is known.

Congestion is max(link, nodeWeight × node), recomputed by the verifier. A row shows means; its last column is the
worst of its instances.
"""

import math
import random
import statistics
import time
from collections.abc import Iterator
from itertools import count, islice

from benchmarks.oracles_fabrics import G, duration, fat_tree, print_table, racked
from graphmap.model.ledger import Ledger
from graphmap.model.substrate import Substrate
from graphmap.offline import plan_offline
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import replay
from graphmap.warm import warm_kernels
from hack.samples.offline import PLANTED, SHAPES, Instance, enumerable, job, verified_peak


def crowd(substrate: Substrate, rate: float) -> Instance:
    """Fifty workloads of all shapes at once, which fill most of 128 nodes."""
    rng, arrivals = random.Random(1), []
    for _ in range(50):
        shape, size = rng.choice(sorted(SHAPES)), rng.choice([4, 4, 6, 8, 12, 20])
        peers = {"clique": size - 1, "star": size / 2}.get(shape, 2)
        arrivals.append(Arrival(job(shape, size, rng.uniform(0.2, 1) * rate / peers)))
    return Instance(substrate, arrivals, Policy(math.inf), math.nan)


def measure(name: str, instances: list[Instance]) -> list[str]:
    figures = []
    for instance in instances:
        substrate, arrivals, policy, optimum = instance
        online, started = replay(Ledger(substrate), arrivals, policy), time.process_time()
        offline = plan_offline(Ledger(substrate), arrivals, policy)
        seconds = time.process_time() - started
        peak = verified_peak(instance, offline) if all(each.solution for each in offline.outcomes) else math.inf
        figures.append((verified_peak(instance, online), peak, offline.lower_bound or 0, optimum, seconds))
    *congestions, seconds = (statistics.mean(column) for column in zip(*figures, strict=True))
    worst = max(peak / optimum for _, peak, _, optimum, _ in figures)
    cells = ["" if math.isnan(figure) else f"{figure:.2f}" for figure in (*congestions, worst)]
    return [name, *cells[:-1], duration(seconds), cells[-1]]


def rows() -> Iterator[list[str]]:
    solvable = (instance for instance in map(enumerable, count()) if 0 < instance.optimum < math.inf)
    yield measure("40 enumerated, of 3 or 4 workloads", list(islice(solvable, 40)))
    for name, plant in PLANTED.items():
        yield measure(f"2 planted: {name}", [plant(seed, 16) for seed in range(2)])
    yield measure("50 workloads at once, racks of 128", [crowd(racked(4, 16, 2, slots=4), 20 * G)])
    yield measure("50 workloads at once, fat tree of 128", [crowd(fat_tree(8, slots=4), 4 * G)])


if __name__ == "__main__":
    warm_kernels()
    print_table(["instances", "online", "offline", "lower bound", "optimum", "time", "offline ÷ optimum"], rows())
