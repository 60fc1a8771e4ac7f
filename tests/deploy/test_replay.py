import pytest

from hack.comparison import pods_of
from hack.manifests import node, substrate, workload_graph
from hack.quality.cluster_replay import replay_on_kube_scheduler


def pair(name, arrival, bandwidth):
    """Two pods that must be on different nodes."""
    components = [{"name": "w", "replicas": 2, "requests": {"cpu": "3"}, "maxPerNode": 1}]
    graph = workload_graph(
        name, duration="10s", components=components, traffic=[{"from": "w", "to": "w", "bandwidth": bandwidth}]
    )
    graph["metadata"]["annotations"] = {"graphmap.io/arrival": arrival}
    return graph


def test_a_replay_frees_what_has_ended_and_withdraws_what_does_not_fit(tools):
    graphs = [pair("first", "0s", "2G"), pair("crowded-out", "5s", "9G"), pair("after-it-ends", "10s", "3G")]
    nodes = [node(name, allocatable={"cpu": "3"}) for name in "abc"]
    replay = replay_on_kube_scheduler([*nodes, substrate(nodeBandwidth="10G"), *graphs])
    assert replay == (pytest.approx(0.3), 2, 3)


def test_max_per_node_becomes_anti_affinity():
    first, _ = pods_of(pair("job", "0s", "1G"), "default-scheduler")
    (term,) = first["spec"]["affinity"]["podAntiAffinity"]["requiredDuringSchedulingIgnoredDuringExecution"]
    assert term["topologyKey"] == "kubernetes.io/hostname"
    assert term["labelSelector"]["matchLabels"] == {"graphmap.io/workload": "job", "graphmap.io/component": "w"}
