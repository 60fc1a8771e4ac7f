"""What each scheduler's annotations become in an inferred graph, and what is said of those that become nothing."""

import json

import pytest

from graphmap.cluster.services import read_service
from graphmap.errors import InvalidInput
from graphmap.infer import read_source, service_graphs
from graphmap.infer.adapters.trainjob import job_set_of
from graphmap.infer.remarks import remarks_on
from tests.infer import builders as b

RACK, BLOCK = "example.com/rack", "example.com/block"
KUEUE, KAI, LWS = "kueue.x-k8s.io/podset-", "kai.scheduler/", "leaderworkerset.sigs.k8s.io/"
SEGMENTS = {f"{KAI}segment-size": "2", f"{KAI}segment-topology-required-placement": RACK}
EXCLUSIVE = {"alpha.jobset.sigs.k8s.io/exclusive-topology": RACK}
PREFERRED = {"mode": "Preferred"}


def asking(item, annotations):
    return item | {"metadata": item["metadata"] | {"annotations": annotations}}


def pod(annotations, **fields):
    return asking(b.template(**fields), annotations)


def domains(graph):
    spec = graph["spec"]
    return [{"label": spec["within"]}] if "within" in spec else spec.get("domains", [])


def subgroups(size, annotations, **policy):
    item = b.leader_worker_set(1, size)
    item["spec"]["leaderWorkerTemplate"]["subGroupPolicy"] = {"subGroupSize": 2, **policy}
    return asking(item, annotations)


IN_PAIRS = {"label": RACK, "groupSize": 2}
APART = {"exclusive": True, "name": "subgroups"}
SLICES = json.dumps([{"topology": BLOCK, "size": 4}, {"topology": RACK, "size": 2}])
AS_ONE = {f"{KUEUE}required-topology": RACK, f"{KUEUE}group-name": "both"}
CASES = {
    "preferred": (b.job(4, pod({f"{KUEUE}preferred-topology": RACK})), [{"label": RACK} | PREFERRED]),
    "layers of slices": (
        b.job(8, pod({f"{KUEUE}slice-required-topology-constraints": SLICES})),
        [{"label": BLOCK, "groupSize": 4}, IN_PAIRS],
    ),
    "a slice is one Job": (
        b.job_set(b.replicated("w", 3, 2, pod({f"{KUEUE}slice-required-topology": RACK}))),
        [IN_PAIRS],
    ),
    "only the workers": (
        b.pytorch_job(4, b.template(), pod({f"{KUEUE}required-topology": RACK})),
        [{"label": RACK, "offset": 1}],
    ),
    "two templates as one": (b.pytorch_job(4, pod(AS_ONE, cpu=2), pod(AS_ONE)), [{"label": RACK}]),
    "KAI": (
        asking(
            b.job(4),
            {
                f"{KAI}topology": "own",
                f"{KAI}topology-required-placement": BLOCK,
                f"{KAI}topology-preferred-placement": RACK,
            },
        ),
        [{"label": BLOCK}, {"label": RACK} | PREFERRED],
    ),
    "segments": (b.pytorch_job(4, b.template(), pod(SEGMENTS)), [IN_PAIRS | {"offset": 1}]),
    "segments with their leader": (asking(b.leader_worker_set(1, 4), SEGMENTS), [IN_PAIRS]),
    "Volcano": (
        asking(b.job(4), {"volcano.sh/network-topology-mode": "hard", "volcano.sh/network-topology-highest-tier": "2"}),
        [{"label": "graphmap.io/tier-2"}],
    ),
    "one replicated job": (
        b.job_set(
            b.replicated("a", 1, 3),
            (job := b.replicated("b", 2, 2)) | {"template": job["template"] | {"metadata": {"annotations": EXCLUSIVE}}},
        ),
        [IN_PAIRS | {"offset": 3, "exclusive": True, "name": "jobs"}],
    ),
    "subgroups": (subgroups(4, {f"{LWS}subgroup-exclusive-topology": RACK}), [IN_PAIRS | APART]),
    "subgroups and a leader": (
        subgroups(7, {f"{LWS}subgroup-exclusive-topology": RACK}),
        [{"label": RACK, "count": 3} | APART, IN_PAIRS | APART | {"offset": 3}],
    ),
    "subgroups without the leader": (
        subgroups(5, {f"{LWS}subgroup-exclusive-topology": RACK}, subGroupPolicyType="LeaderExcluded"),
        [IN_PAIRS | APART | {"offset": 1}],
    ),
    "a launcher": (
        b.annotated(b.mpi_job(), within=RACK),
        [{"label": RACK, "components": ["rank"]}, {"label": RACK} | PREFERRED],
    ),
    "not indexed": (b.job(4, pod({f"{KUEUE}required-topology": RACK}), completionMode="NonIndexed"), [{"label": RACK}]),
    "a TrainJob": (
        job_set_of(b.train_job(), b.runtime(b.replicated("node", 1, 1, pod({f"{KUEUE}required-topology": RACK})))),
        [{"label": RACK}],
    ),
}


@pytest.mark.parametrize(("source", "expected"), CASES.values(), ids=CASES)
def test_the_domains_of_a_job(source, expected):
    assert domains(b.graphs_of(source)[0]) == expected
    assert remarks_on(read_source(source)) == []


@pytest.mark.parametrize(
    "text", ["", f"{RACK}=0", f"{RACK}=x", f"{RACK},", f"{RACK}=", "graphmap.io/smallest", ",".join("a" * 9)]
)
def test_a_faulty_within_names_the_annotation(text):
    for source in (b.job(), b.deployment("web")):
        with pytest.raises(InvalidInput, match=r"metadata\.annotations.*graphmap\.io/within"):
            read_source(b.annotated(source, within=text))


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (b.annotated(b.deployment("web"), parallelism="tp=2"), "parallelism: it does not apply to this Deployment"),
        (b.annotated(b.deployment("web"), duration="1h"), "duration: it does not apply to this Deployment"),
        (b.annotated(b.job(), movable="true"), "movable: it does not apply to this Job"),
        (b.annotated(b.ray_cluster(), parallelism="tp=1"), "it does not apply to this RayCluster"),
        (b.annotated(b.job(), witin=RACK), "did you mean 'within'?"),
        (b.annotated(b.deployment("web"), peers="db"), "named db"),
        (b.job(pod=pod({"graphmap.io/bandwidth": "1G"})), "it belongs in the metadata of the object"),
        (b.job(pod=b.template(labels={f"{KAI}queue": "team"})), f"does not follow {KAI}queue"),
        (b.job(pod=pod({f"{KAI}segment-size": "2"})), f"does not follow {KAI}segment-size"),
        (b.mpi_job(runPolicy={"schedulingPolicy": {"queue": "team"}}), "does not follow the queue team"),
        (b.job(4, completions=9), "not a gang and start one by one, because its pods do not all run at once"),
    ],
)
def test_what_is_not_followed_is_said(source, said):
    [remark] = remarks_on(read_source(source))
    assert said in remark.message


def test_a_job_starts_with_as_many_pods_as_kai_would():
    [graph] = b.graphs_of(asking(b.job(6, completionMode="NonIndexed"), {f"{KAI}batch-min-member": "2"}))
    assert [(each["replicas"], each["minReplicas"]) for each in graph["spec"]["components"]] == [(6, 2)]


@pytest.mark.parametrize(("total", "expected"), [(3, [1, 2]), (5, [2, 3])])
def test_a_volcano_job_keeps_the_minimum_of_each_task(total, expected):
    tasks = [
        {"name": name, "replicas": size, "minAvailable": size - 1, "template": b.template()}
        for name, size in (("ps", 2), ("w", 3))
    ]
    [graph] = b.graphs_of(b.item("VolcanoJob", {"minAvailable": total, "tasks": tasks}) | {"kind": "Job"})
    gang = [each.get("minReplicas", each["replicas"]) for each in graph["spec"]["components"]]
    assert gang == (expected if total < 5 else [sum(expected)])


def test_a_train_job_merges_its_resources_into_the_runtimes():
    runtime = b.runtime(
        b.replicated("node", 1, 1, b.template(container={"resources": {"requests": {"cpu": 1, "memory": "1Gi"}}}))
    )
    [graph] = b.graphs_of(job_set_of(b.train_job(cpu=2), runtime))
    assert b.components(graph)["rank"]["requests"] == {"cpu": "2", "memory": "1Gi"}


def traffic(*items, services=()):
    [graph] = service_graphs("default", map(read_source, items), map(read_service, services))
    return {(each["from"], each["to"]): each["totalBandwidth"] for each in graph["spec"].get("traffic", ())}


def half(name, role, model):
    labels = {"app": name, "llm-d.ai/role": role, "llm-d.ai/model": model}
    return b.deployment(
        name, 2, pod=b.template(labels=labels, container={"resources": {"limits": {"nvidia.com/gpu": 4}}})
    )


def test_prefill_sends_to_the_decode_pods_of_its_own_model():
    halves = half("p", "prefill", "llama"), half("d", "decode", "llama"), half("other", "decode", "qwen")
    assert traffic(*halves) == {("p", "d"): "80G"}
    assert traffic(b.annotated(halves[0], bandwidth="400G"), *halves[1:]) == {("p", "d"): "800G"}
    assert traffic(b.deployment("prefill"), b.deployment("decode")) == {}  # With no devices, a name proves nothing.


def test_a_deployment_names_a_workload_or_a_service_as_its_peer():
    web = b.annotated(b.deployment("web"), peers="db, cache", bandwidth="2G")
    found = traffic(web, b.deployment("db"), b.deployment("redis"), services=[b.service("cache", app="redis")])
    assert found == {("web", "db"): "1G", ("web", "redis"): "1G"}
