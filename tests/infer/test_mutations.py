"""A spoilt object gives valid graphs or InvalidInput, and never another exception."""

import random

import pytest
import yaml

from graphmap.cluster.services import read_service
from graphmap.cluster.workloads import read_graph
from graphmap.errors import InvalidInput
from graphmap.files.arrivals import with_sources
from graphmap.files.inference import Inference
from graphmap.files.manifests import Manifests, Other
from graphmap.infer import job_graphs, read_source, service_graphs
from tests.infer import builders as b
from tests.spec.mutations import JUNK, POD_SPEC, mutations

SAMPLED = 120
ODD = (2**31 - 1, 10**40, float("nan"), "9" * 400, "a.b", "Ünï\ud800", "50%", "graphmap", [None], [{}], {"name": 1})
POD = {"metadata": {"labels": {"app": "web"}}, "spec": yaml.safe_load(POD_SPEC)}
SMALL = b.template(labels={"app": "web"}, container={"env": [{"name": "A", "value": "web:1"}], "args": ["-a", "b"]})
PATCH = {"spec": {"nodeSelector": {"a": "b"}, "tolerations": [{"key": "a"}]}}
SPARK_POD = {"cores": 1, "memory": "1g", "gpu": {"name": "a/b", "quantity": 1}, "template": SMALL, **PATCH["spec"]}
SELECTOR = {"matchLabels": {"app": "web"}, "matchExpressions": [{"key": "a", "operator": "NotIn", "values": ["b"]}]}
COMMON = {
    "metadata": {
        "namespace": "default",
        "uid": "1",
        "labels": {"a": "b"},
        "annotations": {"graphmap.io/parallelism": "pp=1", "graphmap.io/bandwidth": "1G", "graphmap.io/duration": "1h"},
        "ownerReferences": [{"apiVersion": "v1", "kind": "Other", "name": "x", "controller": True}],
    },
    "status": {"conditions": [{"type": "Failed", "status": "False"}]},
}
TIER = {"networkTopology": {"mode": "hard", "highestTierAllowed": 1}}
TASK = {"name": "a", "replicas": 2, "template": SMALL, "partitionPolicy": {"partitionSize": 2, **TIER}}
SOURCES = [
    COMMON | each | {"metadata": each["metadata"] | COMMON["metadata"]}
    for each in (
        b.job(2, POD, suspend=False, manualSelector=True, selector=SELECTOR),
        b.job_set(b.replicated("a", 2, 2), b.replicated("b", 1, 2, dependsOn=[{"name": "a", "status": "Complete"}])),
        b.pytorch_job(master=SMALL),
        b.mpi_job(runLauncherAsWorker=True, runPolicy={"suspend": False}),
        b.leader_worker_set(leader=SMALL, rolloutStrategy={"rollingUpdateConfiguration": {"maxSurge": 1}}),
        b.ray_cluster(
            {"groupName": "a", "replicas": 2, "minReplicas": 1, "numOfHosts": 2}, enableInTreeAutoscaling=True
        ),
        b.spark_application(
            SPARK_POD, {"instances": 2}, memoryOverheadFactor="0.2", dynamicAllocation={"enabled": True}
        ),
        b.item("VolcanoJob", {"minAvailable": 1, "queue": "q", "tasks": [TASK], **TIER}) | {"kind": "Job"},
        b.deployment("web", 2, pod=SMALL, selector=SELECTOR),
        b.deployment("db", 2, kind="StatefulSet", pod=SMALL, ordinals={"start": 1}),
    )
]
TRAINING = [
    b.train_job(podTemplateOverrides=[{"targetJobs": [{"name": "node"}], **PATCH}]),
    b.runtime(b.replicated("launcher", 1, 1), b.replicated("node", 1, 1), mpi={"runLauncherAsNode": True}),
    b.service("web"),
    b.deployment("web", pod=SMALL),
]


def sampled(original):
    spoilt = list(mutations(original, junk=JUNK + ODD))
    return random.Random(original["kind"]).sample(spoilt, min(SAMPLED, len(spoilt)))


def as_the_operator(item):
    try:
        source = read_source(item)
    except InvalidInput:
        return []
    return (
        [*job_graphs(source), *service_graphs("default", [source], [read_service(b.service("web"))])] if source else []
    )


def as_plan(items):
    manifests = Manifests(others=[Other(item, "file", 0) for item in items if isinstance(item, dict)])
    return with_sources(manifests, Inference(manifests, "default", everything=True)).graphs


@pytest.mark.parametrize("original", SOURCES, ids=lambda original: original["kind"])
def test_a_spoilt_source(original):
    assert as_the_operator(original)
    crashes = []
    for where, spoilt in sampled(original):
        try:
            for graph in as_the_operator(spoilt):
                read_graph(graph)
            as_plan([spoilt])
        except Exception as error:
            crashes.append(f"{where[:200]!a}: {error!r}")
    assert crashes == []


@pytest.mark.parametrize("original", TRAINING[:3], ids=lambda original: original["kind"])
def test_a_spoilt_object_never_stops_the_others(original):
    assert len(as_plan(TRAINING)) == 2
    for where, spoilt in sampled(original):
        graphs = as_plan(spoilt if each is original else each for each in TRAINING)
        assert graphs[-1].graph.name == "services", ascii(where)
