"""Which objects are sources, when they are active, and what is said of one that cannot be understood."""

import copy

import pytest

from graphmap.cluster.workloads import read_graph
from graphmap.errors import InvalidInput
from graphmap.infer import job_graphs, read_source, source_of
from graphmap.spec.identifiers import DNS_NAME
from tests.infer import builders as b
from tests.infer.builders import graphs_of, template


def owned(api_version, kind, name="train"):
    return {"ownerReferences": [{"apiVersion": api_version, "kind": kind, "name": name, "controller": True}]}


def changed(source, **metadata):
    return source | {"metadata": source["metadata"] | metadata}


SPARK = {"sparkoperator.k8s.io/app-name": "train", "spark-role": "executor"}


@pytest.mark.parametrize(
    ("owner", "labels", "kind"),
    [
        (owned("batch/v1", "Job"), b.job_pod(0), "Job"),
        (owned("batch/v1", "Job", "train-node-0"), b.job_set_pod("node", 0, 0), "JobSet"),
        (owned("batch/v1", "Job", "train-launcher"), b.mpi_pod("launcher"), "MPIJob"),
        (owned("kubeflow.org/v2beta1", "MPIJob"), b.mpi_pod("worker", 0), "MPIJob"),
        (owned("kubeflow.org/v1", "PyTorchJob"), b.pytorch_pod("worker", 0), "PyTorchJob"),
        (owned("apps/v1", "StatefulSet", "train-1"), b.group_pod(1, 2), "LeaderWorkerSet"),
        (owned("apps/v1", "StatefulSet"), {}, "StatefulSet"),
        (owned("apps/v1", "ReplicaSet", "train-5d9"), {"pod-template-hash": "5d9"}, "Deployment"),
        (owned("ray.io/v1", "RayCluster"), {}, "RayCluster"),
        (owned("v1", "Pod", "train-driver"), SPARK, "SparkApplication"),
        (owned("apps/v1", "ReplicaSet"), {}, None),
        (owned("apps/v1", "DaemonSet"), {}, None),
        (owned("kubeflow.org/v1", "TFJob"), b.pytorch_pod("worker", 0, "tfjob-controller"), None),
        (owned("kubeflow.org/v1", "MPIJob"), {}, None),
        (owned("example.com/v1", "Job"), {}, None),
        ({}, b.job_pod(0), None),
    ],
)
def test_a_pods_source(owner, labels, kind):
    pod = {"metadata": {"namespace": "team", "labels": labels, **owner}}
    assert source_of(pod) == (kind and (kind, "team", "train"))


def test_another_schedulers_object_is_read_only_when_everything_is():
    other = b.job(2, template(scheduler="default-scheduler"))
    assert read_source(other) is None
    assert read_source(other | {"spec": {"template": 3}}) is None
    assert job_graphs(read_source(other, everything=True)) == graphs_of(b.job(2))


@pytest.mark.parametrize(
    "source",
    [
        b.job(2, template(labels={"graphmap.io/workload": "mine"})),
        changed(b.job(), **owned("jobset.x-k8s.io/v1alpha2", "JobSet")),
        changed(b.job(), **owned("kubeflow.org/v2beta1", "MPIJob")),
        changed(b.deployment("train-0", kind="StatefulSet"), labels=b.group_pod(0, 0), **owned("v1", "Pod")),
        b.job() | {"apiVersion": "example.com/v1"},
        b.train_job(),
    ],
)
def test_what_is_no_source(source):
    assert read_source(source, everything=True) is None


def ended(kind, status="True"):
    return {"status": {"conditions": [{"type": kind, "status": status}]}}


@pytest.mark.parametrize(
    "source",
    [
        b.job(suspend=True),
        b.job(0),
        b.job(managedBy="kueue.x-k8s.io/multikueue"),
        b.job() | ended("Complete"),
        changed(b.job(), deletionTimestamp="2026-01-01T00:00:00Z"),
        b.job_set(b.replicated("node", 1, 2), suspend=True),
        b.job_set(b.replicated("node", 1, 2)) | ended("Completed"),
        b.pytorch_job() | ended("Failed"),
        b.mpi_job(runPolicy={"suspend": True}),
        b.leader_worker_set(0),
        b.ray_cluster(suspend=True),
        b.spark_application() | {"status": {"applicationState": {"state": "COMPLETED"}}},
        b.deployment("web", 0),
    ],
)
def test_a_source_that_is_not_active_has_no_graph(source):
    assert not read_source(source).active
    assert graphs_of(source) == []


def test_a_source_changes_only_with_what_matters():
    source = read_source(original := b.job(2, template(labels={"team": "a"})))
    later = changed(copy.deepcopy(original), resourceVersion="9", annotations={"note": "x"}) | ended("Failed", "False")
    original["spec"]["template"]["metadata"]["labels"]["team"] = "b"
    assert read_source(later) == source != read_source(original)
    assert source.active
    assert source.pod_labels == ({"team": "a", "batch.kubernetes.io/job-name": "train"},)


def test_names_are_valid_and_distinct():
    long = "a" * 46 + ".b" * 100
    sources = [b.job(name=name) for name in ("train", "set-train", long, long + "c")]
    sources += [b.leader_worker_set(11, name=name) for name in ("train", "train-1", long)]
    names = [
        read_graph(graph).name for each in [*sources, b.job_set(b.replicated("a", 1, 1))] for graph in graphs_of(each)
    ]
    assert len({DNS_NAME.check(name) for name in names}) == 4 + 33 + 1
    assert max(map(len, names)) == 63


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b.job(5_000), "spec: makes 5,000 pods at once and a graph's limit is 4,096"),
        (b.leader_worker_set(10**9), "spec.replicas: makes 1,000,000,000 groups"),
        (b.leader_worker_set(4_000, 4_000), "spec.replicas: makes 16,000,000 pods"),
        (b.job(parallelism="4"), "spec.parallelism: is '4'; it must be a whole number"),
        (b.job(completionMode="indexed"), "spec.completionMode: is 'indexed'; write Indexed"),
        (b.job(2, template("2 cores")), r"spec.template.spec.containers\[0\].resources.requests.cpu: '2 cores'"),
        (b.annotated(b.job(), bandwidth="10Gbps"), "metadata.annotations.graphmap.io/bandwidth: .* write 10G"),
        (b.annotated(b.deployment("web"), bandwidth="0"), "graphmap.io/bandwidth: must be more than 0"),
        (b.annotated(b.deployment("web"), movable="yes"), 'graphmap.io/movable: .* must be "true" or "false"'),
        (b.annotated(b.job(), duration="90"), "graphmap.io/duration: '90' has no unit"),
        (b.annotated(b.job(4_096), parallelism="ep=4096"), "its graph would not be valid: spec.traffic: joins"),
        (b.job_set(b.replicated("a", 1, 1, dependsOn=[{"name": "b"}])), r"replicatedJobs\[0\].dependsOn\[0\].name"),
        (b.spark_application({"memory": "4Gi"}), "spec.driver.memory: '4Gi' is not a size that Spark reads"),
        (b.deployment("web", selector={}), "spec.selector: is empty"),
    ],
)
def test_a_source_that_cannot_be_understood(source, message):
    with pytest.raises(InvalidInput, match=message):
        read_source(source)
