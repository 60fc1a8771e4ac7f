"""Kinds whose real CRD is installed while the operator runs. The tests do their controllers' part."""

import pytest

from hack.modules import install_crd, module_folder, read_objects
from hack.waiting import wait_for
from tests.cluster.audit import quantity
from tests.e2e import builders, children
from tests.e2e.story import NODES, assert_in_rank_order, completion_index

PODS = 9
CRDS = [
    ("github.com/kubeflow/trainer/v2", "manifests/base/crds/trainer.kubeflow.org_trainjobs.yaml"),
    ("github.com/kubeflow/trainer/v2", "manifests/base/crds/trainer.kubeflow.org_trainingruntimes.yaml"),
    ("sigs.k8s.io/scheduler-plugins", "config/crd/bases/scheduling.x-k8s.io_podgroups.yaml"),
    ("github.com/kubeflow/spark-operator/v2", "config/crd/bases/sparkoperator.k8s.io_sparkapplications.yaml"),
]


@pytest.fixture(scope="module", autouse=True)
def late_crds(control_plane, shared_graphmap):
    for module, path in CRDS:
        (crd,) = read_objects(module_folder(module, pins="kueue") / path)
        install_crd(control_plane, crd)


@pytest.fixture
def last_rival(story):
    """The pod that takes a job's ninth node. The job's other eight are free."""
    return story.leave_room_for(PODS - 1)[-1]


def delete_and_find_nothing(story, source):
    story.await_advised_load(cpus=len(NODES))
    story.delete(source)
    story.await_nothing_left(rivals=len(NODES) - PODS)


def test_a_train_job(story, last_rival):
    runtime = story.create(builders.training_runtime("torch"))
    job = story.create(builders.train_job("train", "torch", nodes=PODS))
    job_set = story.create(children.train_job_set(job, runtime))
    story.await_refusal(job_set, PODS)

    story.delete(last_rival)
    assert_in_rank_order(story.await_started(PODS), completion_index)

    # The graph is the JobSet's. Only the annotations are read from the TrainJob itself.
    story.annotate(job, {"graphmap.io/bandwidth": "7G"})
    wait_for(lambda: quantity(story.graphs()[0]["spec"]["traffic"][0]["bandwidth"]) == 7e9, "the annotation to apply")
    delete_and_find_nothing(story, job)


def test_a_spark_application(story, last_rival):
    application = story.create(builders.spark_application("query", executors=PODS - 1))
    driver = story.create(children.spark_driver(application))
    story.await_refusal(application, pods=1)

    story.delete(last_rival)
    story.await_started(1)
    story.await_advised_load(cpus=len(NODES))  # The executors' nodes are held before they exist.
    story.apply(*children.spark_executors(application, driver))
    story.await_started(PODS)
    delete_and_find_nothing(story, application)


def test_a_pod_group_of_coscheduling(story, last_rival):
    group = story.create(builders.resource("scheduling.x-k8s.io/v1alpha1", "PodGroup", "team", minMember=PODS))
    for pod in (builders.pod(f"member-{number}") for number in range(PODS)):
        story.create(pod | {"metadata": pod["metadata"] | {"labels": {"scheduling.x-k8s.io/pod-group": "team"}}})
    story.await_refusal(group, PODS)

    story.delete(last_rival)
    story.await_started(PODS)
