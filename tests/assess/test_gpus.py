"""What `assess` says about GPUs, whichever scheduler has placed the jobs."""

import pytest

from hack import manifests
from tests.cli.running import graphmap, save, substrate

GPU = "nvidia.com/gpu"
NETWORK = substrate(nodeBandwidth="400G", tiers=[{"label": "rack", "uplink": "400G"}])


def nodes(resource=GPU):
    """Racks a, b and c have two nodes each, and d has four of another model."""
    names = ["a0", "a1", "b0", "b1", "c0", "c1", "d0", "d1", "d2", "d3"]
    return [manifests.node(x, {"rack": x[0], "model": "old" if x >= "d" else "new"}, {resource: "8"}) for x in names]


def gang(name, hosts, gpus=8, resource=GPU, **spec):
    """Volcano's pods, which name a PodGroup. A host of "-" is none."""
    pods = []
    for number, host in enumerate(hosts.split()):
        where = {} if host == "-" else {"nodeName": host}
        pods.append(manifests.pod(f"{name}-{number}", {resource: str(gpus)}, schedulerName="volcano", **where, **spec))
        pods[-1]["metadata"]["annotations"] = {"scheduling.k8s.io/group-name": name}
    return pods


def pod_group(name, minimum):
    kind = {"apiVersion": "scheduling.volcano.sh/v1beta1", "kind": "PodGroup"}
    return kind | {"metadata": {"name": name}, "spec": {"minMember": minimum}}


@pytest.fixture
def assess(tmp_path):
    return lambda objects, *flags: graphmap("assess", save(tmp_path, *objects), *flags)


@pytest.mark.parametrize("resource", [GPU, "amd.com/gpu"])
def test_racks_stranded_gpus_and_half_started_gangs_need_no_traffic(assess, resource):
    pods = [*gang("wide", "a0 b0 c0", 8, resource), *gang("half", "d0 d1 -", 6, resource)]
    objects = [*nodes(resource), NETWORK, *pods]
    assert assess(objects, "-ojson").json["gpus"] == {
        "label": "rack",
        "jobs": [
            {"name": "default/half", "pods": 2, "needed": 3, "gpus": 12, "racks": 1, "fewest": 1, "halfStarted": True},
            {"name": "default/wide", "pods": 3, "needed": 3, "gpus": 24, "racks": 3, "fewest": 1, "halfStarted": False},
        ],
        "total": 80,
        "free": 44,
        "stranded": 4,
        "strandedNodes": 2,
    }
    rows = assess(objects).rows
    assert rows[:3] == [
        "1 gang is half started, with 12 GPUs held idle.",
        "1 of 2 GPU jobs spans more racks than needed: 3 where 1 could do.",
        "4 of 44 free GPUs are stranded on 2 part-used nodes.",
    ]
    assert {"default/half 2 12 1 1 yes, it needs 3 pods", "default/wide 3 24 3 1 no"} <= set(rows)


@pytest.mark.parametrize(("gpus", "fewest"), [(8, 2), (5, 2), (4, 1)])
def test_the_fewest_racks_count_whole_pods_on_nodes_that_the_job_may_use(assess, gpus, fewest):
    pods = gang("job", "a0 b0 c0", gpus, nodeSelector={"model": "new"})
    [job] = assess([*nodes(), NETWORK, *pods], "-ojson").json["gpus"]["jobs"]
    assert (job["racks"], job["fewest"]) == (3, fewest)


@pytest.mark.parametrize(
    ("objects", "half_started"),
    [
        ([pod_group("job", 3), *gang("job", "a0 a1 -")], [True]),
        ([pod_group("job", 2), *gang("job", "a0 a1 -")], [False]),
        ([pod_group("job", 3), *gang("job", "a0 a1")], [False]),
        (gang("job", "- -"), []),
    ],
)
def test_a_gang_is_half_started_if_it_holds_gpus_and_waits_for_pods_that_it_needs(assess, objects, half_started):
    jobs = assess([*nodes(), NETWORK, *objects], "-ojson").json["gpus"]["jobs"]
    assert [job["halfStarted"] for job in jobs] == half_started


def test_racks_that_the_network_lacks_are_not_counted(assess):
    text = assess([*nodes(), substrate(nodeBandwidth="400G"), *gang("job", "a0 b0")]).out
    assert "FEWEST" not in text
    assert "name their label with --label" in text
