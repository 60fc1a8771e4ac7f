import pytest

from graphmap.cluster.allocation import History, allocate
from graphmap.cluster.neighbours import Neighbours, Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.slots import assign_slots
from graphmap.cluster.workloads import build_workload, slot_pods
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.online.place import Policy
from graphmap.planning.placing import PlacementRequest, Scope, arrival_for
from tests.translation.builders import avoiding, container, graph, listening, member, node, pod

NODES = NodeSet([node("n1", {"disk": "ssd"}), node("n2", {"disk": "ssd", "gpu": "yes"}), node("n3", {"gpu": "yes"})])
INDEX = "apps.kubernetes.io/pod-index"


def workload(graph, *pods, strangers=()):
    """As the solver is given it."""
    substrate = Substrate({name: {"pods": 110} for name in NODES.records}, [])
    view = ClusterView(substrate, NODES, Vicinity([Neighbours(strangers)]), substrate.node_capacity)
    request = PlacementRequest(allocate(graph, 1, pods, History(), view), None, None, False, NODES, Policy(), 0.0)
    return arrival_for(request, Scope.of_all(request), substrate).workload


def flows(sizes, *traffic):
    built = workload(graph(*({"name": name, "replicas": size} for name, size in sizes.items()), traffic=traffic))
    return {f"{a} {b}".replace("-", ""): rate for (a, b), rate in zip(built.pairs, built.bandwidth, strict=True)}


@pytest.mark.parametrize(
    ("sizes", "pattern", "pairs"),
    [
        ({"a": 3}, "AllToAll", "a0 a1, a0 a2, a1 a2"),
        ({"a": 2, "b": 2}, "AllToAll", "a0 b0, a0 b1, a1 b0, a1 b1"),
        ({"a": 4}, "Ring", "a0 a1, a1 a2, a2 a3, a0 a3"),
        ({"a": 2}, "Ring", "a0 a1"),
        ({"a": 3}, "Chain", "a0 a1, a1 a2"),
        ({"a": 1, "b": 3}, "Ring", "a0 b0, b0 b1, b1 b2, a0 b2"),
        ({"a": 1, "b": 2}, "Chain", "a0 b0, b0 b1"),
        ({"a": 2, "b": 5}, "Paired", "a0 b0, a0 b1, a0 b2, a1 b3, a1 b4"),
        ({"a": 3, "b": 2}, "Paired", "a0 b0, a1 b0, a2 b1"),
    ],
)
def test_patterns_and_totals(sizes, pattern, pairs):
    pairs, entry = pairs.split(", "), {"from": "a", "to": max(sizes), "pattern": pattern}
    assert flows(sizes, entry | {"bandwidth": 60}) == dict.fromkeys(pairs, 60)
    assert flows(sizes, entry | {"totalBandwidth": 60}) == dict.fromkeys(pairs, 60 / len(pairs))


@pytest.mark.parametrize(
    ("fields", "pairs"),
    [
        ({"pattern": "Ring", "groupSize": 3}, "a0 a1, a1 a2, a0 a2, a3 a4, a4 a5, a3 a5, a6 a7"),
        ({"pattern": "Chain", "stride": 3}, "a0 a3, a3 a6, a1 a4, a4 a7, a2 a5"),
        ({"groupSize": 4, "stride": 2}, "a0 a2, a1 a3, a4 a6, a5 a7"),
        ({"pattern": "Chain", "groupSize": 100, "stride": 7}, "a0 a7"),
    ],
)
def test_a_pattern_applies_to_each_run_and_each_stride(fields, pairs):
    pairs, entry = pairs.split(", "), {"from": "a", "to": "a", "totalBandwidth": 70, **fields}
    assert flows({"a": 8}, entry) == dict.fromkeys(pairs, 70 / len(pairs))
    assert graph({"name": "a", "replicas": 8}, traffic=[entry]).spec.traffic[0].most_pairs(8, 8) >= len(pairs)


@pytest.mark.parametrize("pattern", ["AllToAll", "Ring", "Chain"])
def test_one_pod_has_nobody_to_talk_to(pattern):
    assert flows({"a": 1}, {"from": "a", "to": "a", "pattern": pattern, "totalBandwidth": 60}) == {}


def test_entries_for_one_pair_add_up():
    traffic = {"from": "a", "to": "b", "bandwidth": 1}, {"from": "b", "to": "a", "bandwidth": 2}
    assert flows({"a": 1, "b": 1}, *traffic) == {"a0 b0": 3}


def test_the_index_picks_the_slot_and_pods_beyond_the_replicas_get_extra_ones():
    job = graph({"name": "a", "replicas": 2}, traffic=[{"from": "a", "to": "a", "totalBandwidth": 60}])
    pods = (
        member("loose", "a"),
        member("first", "a", {INDEX: "0"}),
        member("repeat", "a", {INDEX: "0"}),
        member("x", "b"),
    )
    assert {slot: pod.name for slot, pod in assign_slots(job.spec, pods).items()} == {
        "a-0": "first",
        "a-1": "repeat",
        "a-2": "loose",
    }
    assert workload(job, *pods).bandwidth.tolist() == [20, 20, 20]


def test_a_pod_overrides_the_template_which_overrides_requests():
    def cores(component, *pods):
        job = graph({"name": "a", "replicas": 2, "requests": {"cpu": 1}, **component})
        built = build_workload(job, slot_pods(job, assign_slots(job.spec, pods)))
        return [pod.requests["cpu"] for pod in built.pods]

    template = {"template": {"spec": {"containers": [container(limits={"cpu": 2})]}}}
    real = member("real", "a", containers=[container(requests={"cpu": 3})])
    assert [cores({}), cores(template), cores(template, real), cores({}, real)] == [[1, 1], [2, 2], [3, 2], [3, 3]]


def test_the_components_selector_adds_to_the_pods():
    job = graph({"name": "a", "nodeSelector": {"disk": "ssd"}}, {"name": "b"})
    built = workload(job, member("pod", "a", nodeSelector={"gpu": "yes"}))
    assert [pod.allowed for pod in built.pods] == [{"n2"}, None]


def test_ports_and_anti_affinity_become_the_workloads_rules():
    def component(name, **spec):
        return {"name": name, "replicas": 2, "template": {"spec": {"containers": [container()], **spec}}}

    shy = component("shy", affinity=avoiding({"graphmap.io/component": "plain"}))
    built = workload(graph(component("web", containers=listening(80)), shy, component("plain") | {"maxPerNode": 2}))
    assert built.max_per_node == {"web": 1, "plain": 2}
    assert built.apart == {("plain", "shy")}


def test_other_pods_bar_nodes_and_running_members_stay():
    running = member("running", "a", containers=listening(80), nodeName="n1")
    stranger = pod("stranger", containers=listening(80), nodeName="n3")

    built = workload(graph({"name": "a", "replicas": 2}), running, strangers=[stranger])

    assert built.pods[0].node == "n1"
    assert (built.pods[1].node, built.pods[1].allowed, built.max_per_node) == (None, {"n2"}, {"a": 1})


def test_a_new_version_may_join_the_old_one_that_it_replaces():
    def version(number, **spec):
        labels = {"app": "web", "version": number}
        return member(f"v{number}", "a", labels, affinity=avoiding({"app": "web"}, matchLabelKeys=["version"]), **spec)

    built = workload(graph({"name": "a"}), version("1", nodeName="n1"), version("2"))
    assert built.pods[1].allowed is None
    substrate = Substrate({"n1": {"pods": 110}}, [("n1", "core", 1)])
    assert verify(substrate, [(built, Mapping({"a-0": "n1", "a-1": "n1"}))]).peak_node == 2 / 110
