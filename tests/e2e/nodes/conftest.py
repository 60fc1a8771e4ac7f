"""One cluster of three real nodes, with the chart installed as the README says, serves all the tests of this folder."""

import pytest

from hack.helm import helm
from hack.programs import CHART
from hack.waiting import wait_for
from tests.e2e.nodes import machine
from tests.e2e.nodes.story import SYSTEM, NodeStory


@pytest.fixture(scope="package")
def real_nodes(tools, require, tmp_path_factory):
    with machine.leaving_no_trace(require, tmp_path_factory.mktemp("nodes")) as cluster:
        yield cluster


@pytest.fixture
def cluster(real_nodes):
    """It has the chart installed. After a test, its pods are deleted as a user would: their kubelets stop them."""
    if not real_nodes.api.items("deployments", SYSTEM):
        options = (f"--namespace={SYSTEM}", "--create-namespace", "--set=agent.enabled=true")
        helm(real_nodes, "install", "graphmap", CHART, *options)
    yield real_nodes
    real_nodes.kubectl("uncordon", "--selector=kubernetes.io/os")
    for namespace in (each["metadata"]["name"] for each in real_nodes.api.items("namespaces")):
        if namespace.startswith("test-"):
            real_nodes.kubectl("delete", "jobs,workloadgraphs", "--all", f"--namespace={namespace}")
    others = f"metadata.namespace!={SYSTEM}"
    wait_for(lambda: not real_nodes.api.items("pods", fieldSelector=others), "the pods to go")


@pytest.fixture
def story(cluster, namespace):
    with NodeStory(cluster, namespace, graphmap=None) as told:
        told.await_rollout()
        yield told


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.failed and (cluster := item.funcargs.get("real_nodes")) and cluster.api_server.running:
        listed = cluster.kubectl("get", "pods,jobs,workloadgraphs", "--all-namespaces", "--output=wide")
        warnings = cluster.kubectl("events", "--all-namespaces", "--types=Warning")
        report.sections += [("objects", listed), ("warnings", warnings)]
    return report
