import random
from itertools import combinations

import numpy as np
import pytest

from graphmap.model.workload import Pod, Workload
from graphmap.offline import cuts
from hack.samples.offline import job


def true_cuts(workload):
    flows, pods = list(zip(workload.flows.tolist(), workload.bandwidth, strict=True)), len(workload.pods)
    return [
        min(
            sum(rate for (a, b), rate in flows if (a in side) != (b in side))
            for side in combinations(range(pods), size)
        )
        for size in range(pods + 1)
    ]


def test_exact_for_few_pods_and_a_lower_bound_for_many(monkeypatch):
    rng = random.Random("cuts")
    for _ in range(60):
        pods = [Pod(str(pod), {}) for pod in range(rng.randint(2, 8))]
        pairs = [rng.sample(range(len(pods)), 2) for _ in range(rng.randint(0, 20))]
        workload = Workload.build(pods, pairs, [rng.uniform(1, 9) for _ in pairs])
        truth = true_cuts(workload)
        assert cuts.least_cuts(workload) == pytest.approx(truth)
        with monkeypatch.context() as patch:
            patch.setattr(cuts, "MAX_ENUMERATED", 0)
            assert np.all(cuts.least_cuts(workload) <= np.multiply(truth, 1 + 1e-9))


def test_large_cliques_and_rings_are_exact():
    assert cuts.least_cuts(job("clique", 40, 2)) == pytest.approx([2 * size * (40 - size) for size in range(41)])
    assert cuts.least_cuts(job("ring", 40, 2)) == pytest.approx([0, *[4] * 39, 0])
