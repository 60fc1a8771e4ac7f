"""GraphMap's rules against the real kube-scheduler's. `benchmarks.rules` runs many more seeds."""

import pytest

from hack.referee import Referee


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_graphmap_and_kube_scheduler_agree_on_random_clusters(cluster, namespace, seed):
    verdict = Referee(cluster, namespace, seed).run(pods=40)

    assert verdict.faults == []
    assert verdict.checked.keys() == {"feasible nodes", "scores", "preferences", "victims", "moves"}
