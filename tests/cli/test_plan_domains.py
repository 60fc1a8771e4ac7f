"""`graphmap plan` on jobs that were written for other schedulers, and on topology domains of every kind."""

import json
from pathlib import Path

import pytest
import yaml

from tests.cli.running import graphmap, node, ours, pod, save, substrate
from tests.infer import builders as b

INPUTS = Path(__file__).parent / "inputs" / "jobs"
RACK, BLOCK, CLIQUE = "example.com/rack", "example.com/block", "nvidia.com/gpu.clique"
LEAF = "network.topology.nvidia.com/leaf"
KUEUE = "kueue.x-k8s.io/podset-"


def gpu_pod(gpus=8, annotations=None, labels=None, **spec):
    made = b.template(labels=labels, container={"resources": {"limits": {"nvidia.com/gpu": gpus}}}, **spec)
    made["metadata"]["annotations"] = annotations or {}
    return made


def cluster(*sizes, bandwidth="800G", **labels):
    """Racks a, b and so on with these numbers of GPU nodes, two racks to a block. A label has a value for each node."""
    names = [f"{rack}{number}" for rack, size in zip("abcdefgh", sizes, strict=False) for number in range(size)]
    nodes = []
    for position, name in enumerate(names):
        own = {RACK: name[0], BLOCK: str("abcdefgh".index(name[0]) // 2), "kubernetes.io/hostname": name}
        nodes.append(node(name, 64, **own, **{key: values[position] for key, values in labels.items()}))
        nodes[-1]["status"]["allocatable"]["nvidia.com/gpu"] = 8
    tiers = [{"label": label, "uplink": bandwidth} for label in (BLOCK, RACK)]
    return [*nodes, substrate(nodeBandwidth=bandwidth, tiers=tiers)]


def graph(replicas, *domains, gpus=8, **spec):
    components = [{"name": "rank", "replicas": replicas, "requests": {"nvidia.com/gpu": gpus}}]
    return ours("WorkloadGraph", {"name": "train"}, {"components": components, "domains": list(domains), **spec})


@pytest.fixture
def plan(tmp_path):
    return lambda *objects, flags=(): graphmap("plan", save(tmp_path, *objects), "-o", "json", *flags)


def plan_input(name):
    nodes = "three-racks" if (INPUTS / f"{name}.yaml").read_text().startswith("# Right") else "gpu-racks"
    return graphmap("plan", INPUTS / f"{nodes}.yaml", INPUTS / f"{name}.yaml", "-o", "json")


def hosts(result, component="rank", workload=0):
    pods = result.json["workloads"][workload]["pods"]
    own = {int(slot.rpartition("-")[2]): host for slot, host in pods.items() if slot.startswith(f"{component}-")}
    return [own[index] for index in sorted(own)]


def racks(result, component="rank", workload=0):
    """The rack of each rank, as one letter or digit."""
    return "".join(host[5] if host.startswith("gpu-") else host[0] for host in hosts(result, component, workload))


def shape(letters):
    """Renames the racks in the order in which they come."""
    order = list(dict.fromkeys(letters))
    return "".join("ABCDEFGH"[order.index(letter)] for letter in letters)


def reason(result):
    return result.json["workloads"][-1]["reason"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [("jobset-exclusive", "AABB"), ("kueue-slices", "AABBCC"), ("pytorch-elastic", "AAABBBCCC")],
)
def test_the_racks_of_an_input(name, expected):
    assert shape(racks(plan_input(name))) == expected


def test_a_required_rack_that_is_too_small_makes_the_job_wait():
    assert reason(plan_input("kueue-required")).endswith(f"must share a {RACK}; the best of 3, a, has room for 3")


def test_each_exclusive_group_of_a_leader_worker_set_has_a_rack_to_itself():
    result = plan_input("lws-exclusive")
    assert shape(racks(result) + racks(result, workload=1)) == "AABB"


def test_a_job_that_is_no_gang_is_told_how_to_become_one():
    assert "Job default/elastic: its pods are not a gang" in (said := plan_input("nonindexed-partial").err)
    assert "completionMode: Indexed" in said


def test_bare_pods_of_a_pod_group_are_one_gang(plan):
    assert len(hosts(plan_input("pod-group"), "member")) == 4
    group, *pods = yaml.safe_load_all((INPUTS / "pod-group.yaml").read_text())
    assert reason(plan(*cluster(3), group, *pods)).startswith("InsufficientResources")
    for objects, why in (([group, *pods[:3]], "PodGroup team needs 4 pods"), (pods, "PodGroup team, which is missing")):
        result = plan(*cluster(4), *objects)
        assert (result.status, result.json["workloads"], why in result.err) == (1, [], True)


def test_prefill_and_decode_share_one_of_the_empty_racks():
    result = plan_input("prefill-decode")
    own = {*racks(result, "prefill", 2), *racks(result, "decode", 2)}
    assert len(own) == 1
    assert own.isdisjoint(racks(result) + racks(result, workload=1))


def test_tensor_groups_stay_whole():
    letters = racks(plan_input("tp-groups-split"))
    assert [len({*letters[start : start + 8]}) for start in range(0, 32, 8)] == [1] * 4


def test_a_launcher_that_cannot_join_its_workers_is_free():
    result = plan_input("within-cpu-launcher")
    assert (shape(racks(result)), hosts(result, "launcher")[0][:3]) == ("AAAA", "cpu")


def test_a_launcher_joins_its_workers_if_it_can(plan):
    jobs = b.replicated("launcher", 1, 1), b.replicated("worker", 1, 3, gpu_pod())
    result = plan(*cluster(1, 2, 3), b.annotated(b.job_set(*jobs), within=RACK))
    assert racks(result) + racks(result, "launcher") == "cccc"


def test_ray_and_spark_get_the_sizes_of_their_controllers():
    def components(name):
        return b.components(yaml.safe_load(graphmap("infer", INPUTS / f"{name}.yaml").out))

    assert [(each["replicas"], each.get("minReplicas")) for each in components("ray-fixed-size").values()] == [
        (1, None),
        (4, None),
    ]
    memory = {name: each["requests"]["memory"] for name, each in components("spark-memory").items()}
    assert memory == {"driver": f"{1024 + 409}Mi", "executor": f"{4096 + 1638 + 2048 + 1024}Mi"}


@pytest.mark.parametrize("flags", [(), ("--offline",)])
def test_domains_nest(plan, flags):
    job = b.annotated(b.job(4, gpu_pod()), within=f"{BLOCK}, {RACK}=2")
    assert racks(plan(*cluster(3, 1, 2, 2), job, flags=flags)) in ("ccdd", "ddcc")


def test_a_refusal_gives_figures(plan):
    result = plan(*cluster(8, 8, 8, 7, 7), graph(32, {"label": RACK, "groupSize": 8}))
    assert "needs 4 racks with room for 8; 3 have it" in reason(result)


def test_exclusive_groups_share_no_domain(plan):
    rule = {"label": RACK, "groupSize": 2, "exclusive": True}
    assert shape(racks(plan(*cluster(6, 2, 2), graph(6, rule)))) == "AABBCC"
    assert "needs 3 racks with room for 2; 2 have it" in reason(plan(*cluster(6, 2, 1), graph(6, rule)))


def test_a_preferred_domain_gives_way_to_the_next_tier_and_says_so(plan):
    result = plan(*cluster(1, 3, 3, 2), graph(5, {"label": RACK, "mode": "Preferred"}))
    assert {*racks(result)} == {"c", "d"}
    assert f"the preference of 5 pods for one {RACK} is not followed" in result.err


@pytest.mark.parametrize("degrees", ["tp=2,cp=2", "ep=4", "tp=4,pp=2"])
def test_context_and_expert_groups_stay_whole(plan, degrees):
    letters = racks(plan(*cluster(5, 3, 4, 3), b.annotated(b.job(8, gpu_pod()), parallelism=degrees)))
    assert shape(letters) == "AAAABBBB"


def test_a_tensor_group_that_one_node_holds_gets_one(plan):
    nodes = hosts(plan(*cluster(4), b.annotated(b.job(6, gpu_pod(3)), parallelism="tp=2")))
    assert nodes[::2] == nodes[1::2]


def test_ranks_take_one_clique_and_load_no_link(plan):
    nodes = cluster(4, 4, **{CLIQUE: "xyxyxzxz"})
    result = plan(*nodes, b.job(4, gpu_pod()))
    assert (sorted(hosts(result)), result.json["peakCongestion"]["link"]) == (["a0", "a2", "b0", "b2"], 0)
    reserving = graph(4, traffic=[{"from": "rank", "to": "rank", "bandwidth": "3T"}])
    assert plan(*nodes, reserving).status == 0
    assert plan(*nodes, b.job(4, b.template(64))).json["peakCongestion"]["link"] > 0


@pytest.mark.parametrize(("degrees", "expected"), [("dp=6", "AAAAAB"), ("tp=2", "AAAABB")])
def test_a_job_that_no_clique_holds_takes_few_with_whole_groups_in_each(plan, degrees, expected):
    cliques = "xyxzxyxzx"
    result = plan(*cluster(9, **{CLIQUE: cliques}), b.annotated(b.job(6, gpu_pod()), parallelism=degrees))
    assert shape([cliques[int(host[1])] for host in hosts(result)]) == expected


def test_discover_and_assess_know_cliques(tmp_path):
    def running(rank):
        pod = gpu_pod(labels=b.job_pod(rank), nodeName=f"a{rank}")
        return {"apiVersion": "v1", "kind": "Pod", **pod, "metadata": pod["metadata"] | {"name": f"train-{rank}"}}

    def congestion(cliques):
        path = save(tmp_path, *cluster(2, **{CLIQUE: cliques}), b.job(2, gpu_pod()), running(0), running(1))
        return graphmap("assess", path, "-o", "json").json["now"]["link"]

    assert congestion("xx") == 0 < congestion("xy")
    nodes = save(tmp_path, *cluster(3, **{CLIQUE: "xxy"})[:-1])
    assert "shows 2 NVLink domain(s) of up to 2 node(s)" in graphmap("discover", nodes, "--node-bandwidth=1G").err


def serving(kind, role, pods):
    pod = gpu_pod(labels={"app": role[0], "llm-d.ai/role": role, "llm-d.ai/model": "llama"})
    if kind == "Deployment":
        return b.deployment(role[0], pods, pod=pod)
    return b.leader_worker_set(name=role[0], replicas=1, leaderWorkerTemplate={"size": pods, "workerTemplate": pod})


@pytest.mark.parametrize("decode", ["Deployment", "LeaderWorkerSet"])
@pytest.mark.parametrize("prefill", ["Deployment", "LeaderWorkerSet"])
def test_prefill_and_decode_land_in_one_rack(plan, prefill, decode):
    halves = serving(prefill, "prefill", 2), serving(decode, "decode", 3)
    for objects in (halves, [b.annotated(each, within=RACK) for each in halves]):
        result = plan(*cluster(2, 3, 5, 2), *objects)
        assert [host[0] for each in result.json["workloads"] for host in each["pods"].values()] == ["c"] * 5


def test_a_deployment_stays_within_its_domain_and_stops_no_other(plan):
    web, wide = b.deployment("web", 4, pod=gpu_pod(labels={"app": "web"})), b.deployment("wide", 2)
    lost = b.annotated(b.deployment("lost"), within="example.com/row")
    result = plan(*cluster(2, 3, 1), lost, b.annotated(web, within=RACK), wide)
    assert (racks(result, "web"), result.json["workloads"][0]["waiting"]) == ("bbb", ["lost-0", "web-3"])


def pod_group(version, **spec):
    return {"apiVersion": version, "kind": "PodGroup", "metadata": {"name": "team"}, "spec": spec}


def bare(count, annotations=None, labels=lambda _: {}, **spec):
    pods = (gpu_pod(annotations=annotations, labels=labels(number), **spec) for number in range(count))
    return [
        {"apiVersion": "v1", "kind": "Pod", **pod, "metadata": pod["metadata"] | {"name": f"pod-{number}"}}
        for number, pod in enumerate(pods)
    ]


VOLCANO, IN_TEAM = "scheduling.volcano.sh/v1beta1", {"scheduling.k8s.io/group-name": "team"}
TIER_1 = {"mode": "hard", "highestTierAllowed": 1}
GROUPS = {
    "Volcano": (pod_group(VOLCANO, minMember=3, networkTopology=TIER_1), {"annotations": IN_TEAM}),
    "Kubernetes": (
        pod_group(
            "scheduling.k8s.io/v1beta1",
            schedulingPolicy={"gang": {"minCount": 3}},
            schedulingConstraints={"topology": [{"key": RACK}]},
        ),
        {"schedulingGroup": {"podGroupName": "team"}},
    ),
    "KAI": (
        pod_group("scheduling.run.ai/v2alpha2", minMember=3, topologyConstraint={"requiredTopologyLevel": RACK}),
        {"annotations": {"pod-group-name": "team"}},
    ),
}


@pytest.mark.parametrize(("group", "naming"), GROUPS.values(), ids=GROUPS)
def test_a_pod_group_keeps_any_pods_in_its_domain(plan, group, naming):
    jobs = [b.job(size, gpu_pod(**naming), f"job-{size}", completionMode="NonIndexed") for size in (1, 2)]
    service = b.deployment("web", 3, pod=gpu_pod(labels={"app": "web"}, **naming))
    cases = [
        (bare(3, **naming), "member"),
        (jobs, "member"),
        ([service], "member"),
        ([b.job(3, gpu_pod(**naming))], "rank"),
    ]
    for objects, component in cases:
        assert racks(plan(*cluster(2, 2, 3), group, *objects), component) == "ccc"
        assert "3 of its pods must share" in reason(plan(*cluster(2, 2, 2), group, *objects))


def test_volcanos_second_tier_is_the_next_switch(plan):
    group = pod_group(VOLCANO, minMember=4, networkTopology={"highestTierAllowed": 2})
    assert {*racks(plan(*cluster(2, 1, 3, 1), group, *bare(4, IN_TEAM)), "member")} == {"c", "d"}
    assert plan(*cluster(2, 1, 2, 1), group, *bare(4, IN_TEAM)).status == 1


def test_pods_beyond_a_groups_minimum_run_if_they_fit(plan):
    [workload] = plan(*cluster(3), pod_group(VOLCANO, minMember=2), *bare(4, IN_TEAM)).json["workloads"]
    assert (len(workload["pods"]), len(workload["waiting"])) == (3, 1)


def test_volcanos_subgroups_each_share_a_switch(plan):
    policy = {"name": "part", "subGroupSize": 2, "matchLabelKeys": ["part"], "networkTopology": TIER_1}
    pods = bare(6, IN_TEAM, lambda number: {"part": "xyz"[number % 3]})
    group = pod_group(VOLCANO, minMember=6, subGroupPolicy=[policy])
    result = plan(*cluster(3, 3, 3), group, *pods)
    assert sorted(racks(result, f"part-{part}") for part in "xyz") == ["aa", "bb", "cc"]
    assert "needs 3" in reason(plan(*cluster(3, 3, 1), group, *pods))


def test_a_volcano_job_keeps_its_partitions_whole(plan):
    pod = gpu_pod()
    del pod["spec"]["schedulerName"]
    task = {
        "name": "worker",
        "replicas": 6,
        "template": pod,
        "partitionPolicy": {"partitionSize": 2, "networkTopology": TIER_1},
    }
    job = b.item("VolcanoJob", {"schedulerName": "graphmap", "tasks": [task]}) | {"kind": "Job"}
    assert shape(racks(plan(*cluster(3, 3, 3), job))) == "AABBCC"


@pytest.mark.parametrize(
    ("annotations", "said"),
    [
        ({"gpu-fraction": "0.5"}, "cannot follow gpu-fraction"),
        ({f"{KUEUE}slice-required-topology": RACK}, f"it needs {KUEUE}slice-size beside it"),
        ({f"{KUEUE}slice-required-topology-constraints": "[{"}, "it is not JSON"),
        ({f"{KUEUE}slice-required-topology-constraints": json.dumps([{"topology": RACK}])}, "[0].size: is missing"),
    ],
)
def test_what_is_required_and_cannot_be_followed_makes_only_that_workload_wait(plan, annotations, said):
    web = b.deployment("web", pod=gpu_pod(1, annotations, {"app": "web"}))
    result = plan(*cluster(4), web, b.deployment("other"), b.job(2, gpu_pod(annotations=annotations)))
    assert (result.json["workloads"][0]["waiting"], result.status) == (["web-0"], 1)
    assert reason(result).startswith("NotSupported")
    assert (said in reason(result), said in result.err) == (True, True)


def test_pods_of_an_unknown_owner_do_not_run_without_their_required_domain(plan):
    [alone, owned] = bare(2, {f"{KUEUE}required-topology": RACK})
    owned["metadata"]["ownerReferences"] = [{"kind": "TFJob", "name": "train", "controller": True}]
    assert plan(*cluster(2), alone).status == 0
    result = plan(*cluster(2), owned)
    assert (result.status, "name a PodGroup" in result.err) == (1, True)


@pytest.mark.parametrize(("domains", "moves"), [([], True), ([{"label": RACK, "components": ["web"]}], False)])
def test_a_move_takes_no_pod_out_of_its_domain(tmp_path, domains, moves):
    def running(component, host, **more):
        item = pod(component, host, labels={"graphmap.io/workload": "shop", "graphmap.io/component": component})
        return item | {"metadata": item["metadata"] | more}

    spec = {
        "components": [{"name": "web"}, {"name": "db"}],
        "traffic": [{"from": "web", "to": "db", "bandwidth": "400G"}],
    }
    owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": "web", "controller": True}
    objects = [
        ours("WorkloadGraph", {"name": "shop"}, spec | {"domains": domains}),
        running("db", "a0"),
        running("web", "b0", ownerReferences=[owner]),
    ]
    assert bool(graphmap("assess", save(tmp_path, *cluster(2, 2), *objects), "-o", "json").json["moves"]) is moves
