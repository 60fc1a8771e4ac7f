"""Fixtures for tests against a real control plane, which is started once and emptied after each test.

A failing test's report ends with what GraphMap's programs logged; all logs stay in pytest's temporary folder.
GraphMap runs under the chart's roles, and a test fails within a second of a request that they do not allow.

A test gets the mark `unit` unless it uses the fixture `tools`, `root` or `browser`, directly or through another.
"""

import gc
import itertools
import os
import shutil
import signal
import threading
from collections import Counter

import pytest

from hack import programs
from hack.api import ApiError
from hack.control_plane import ControlPlane
from hack.fabric.namespace import Namespace
from hack.permissions import LOG_DENIALS, Denials
from hack.programs import BUILT, ROOT, MissingProgram, program
from hack.schedulers import Replica
from hack.schedulers import stock_scheduler as make_stock_scheduler
from hack.waiting import wait_for

# Owners come before what they own, so that no controller makes anew what was just deleted.
NAMESPACED = (
    "workloadgraphs",
    "deployments",
    "replicasets",
    "statefulsets",
    "daemonsets",
    "jobs",
    "pods",
    "services",
    "poddisruptionbudgets",
    "resourcequotas",
    "persistentvolumeclaims",
)
CLUSTER_SCOPED = ("substrates", "nodes")

_namespace_numbers = itertools.count()
_running_clusters = []
_denials = []


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"tools", "root", "browser"}.isdisjoint(item.fixturenames):
            item.add_marker("unit")
    if os.environ.get("PYTEST_XDIST_WORKER"):
        # The longest files start first, so that the workers end together. Those with many cluster tests are long.
        on_a_cluster = Counter(item.path for item in items if "new_control_plane" in item.fixturenames)
        items.sort(key=lambda item: (-on_a_cluster[item.path], not item.get_closest_marker("long")))


def pytest_collection_finish():
    """Spare the garbage collector the modules and the collected tests, which it would else walk again and again."""
    gc.collect()
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """Choose the test's control plane: the newest for tests/e2e, and none for a unit test."""
    with pytest.MonkeyPatch.context() as patch:
        if item.path.is_relative_to(ROOT / "tests" / "e2e"):
            patch.setenv("GRAPHMAP_KUBERNETES", "newest")
        if item.get_closest_marker("unit"):
            advice = "a test that runs the control plane's programs must use the fixture `tools`"
            patch.setattr(programs, "control_plane_folder", lambda: pytest.fail(advice))
        return (yield)


@pytest.fixture(scope="session")
def require():
    """`require("promtool")` returns a program's path. If it is missing the test is skipped, but under CI it fails."""

    def find(name):
        try:
            return program(name)
        except MissingProgram as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))

    return find


@pytest.fixture(scope="session")
def tools(require):
    """For tests that run the control plane's programs, kubectl or helm. `tools("helm")` returns a program's path."""
    for name in BUILT:
        require(name)
    return require


@pytest.fixture(scope="session")
def root(require):
    """For tests that make network namespaces."""
    for name in ("ip", "tc", "nft", "nsenter", "setpriv"):
        require(name)
    try:
        Namespace().close()
    except OSError as error:
        reason = f"this test makes network namespaces, which needs root on Linux ({error})"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def new_control_plane(tools, tmp_path_factory):
    """`with new_control_plane(**options) as cluster:` gives a bare control plane, for tests that cannot share one."""

    def make(api_server_flags=(), **options):
        flags = [LOG_DENIALS, *api_server_flags]
        cluster = ControlPlane(tmp_path_factory.mktemp("cluster"), api_server_flags=flags, **options)
        _running_clusters.append(cluster)
        _denials.append(Denials(cluster))
        return cluster

    yield make
    for cluster in _running_clusters:
        shutil.rmtree(cluster.folder / "etcd", ignore_errors=True)


@pytest.fixture(scope="session")
def control_plane(new_control_plane):
    """The shared control plane, with the CRDs. Use `cluster` unless a fixture must outlast one test."""
    with new_control_plane() as shared:
        shared.install_crds()
        yield shared


@pytest.fixture
def cluster(control_plane):
    """The shared control plane with no nodes, pods or Substrate. What the test starts and makes is removed after it."""
    started_before = len(control_plane.processes)
    addresses_of = control_plane.kubelet.addresses_of
    yield control_plane
    while len(control_plane.processes) > started_before:
        control_plane.processes.pop().kill()
    control_plane.kubelet.addresses_of = addresses_of
    control_plane.api_server.thaw()
    if not control_plane.api_server.running:
        control_plane.start_api_server()
    wait_for(lambda: not _delete_leftovers(control_plane.api), "the cluster to be empty")


@pytest.fixture
def namespace(cluster):
    """The name of a new namespace."""
    return cluster.add_namespace(f"test-{next(_namespace_numbers)}")


@pytest.fixture
def start_graphmap(cluster):
    """`start_graphmap("--gang-timeout=3s", identity="a")` starts a `Replica` and returns it once it is ready."""
    return lambda *flags, **options: Replica(cluster, flags, **options).start()


@pytest.fixture
def graphmap(start_graphmap):
    """A ready operator and its sidecar, with default settings and no leader election."""
    return start_graphmap()


@pytest.fixture
def stock_scheduler(cluster):
    return make_stock_scheduler(cluster).start()


def _fail_if_denied(*_):
    if denied := sorted({request for each in _denials for request in each.take()}):
        lines = ["charts/graphmap/templates/scheduler/rbac.yaml does not allow GraphMap to", *denied]
        pytest.fail("\n  ".join(lines), pytrace=False)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """A signal interrupts the test, which would else wait minutes for the outcome of a request that was refused.

    It is not SIGALRM, because pytest-timeout has that one.
    """
    done, test_thread = threading.Event(), threading.get_ident()

    def signal_each_second():
        while not done.wait(1):
            signal.pthread_kill(test_thread, signal.SIGUSR1)

    previous = signal.signal(signal.SIGUSR1, _fail_if_denied)
    timer = threading.Thread(target=signal_each_second, daemon=True)
    timer.start()
    try:
        yield
    finally:
        done.set()
        timer.join()
        signal.signal(signal.SIGUSR1, previous)
    _fail_if_denied()


pytest_runtest_setup = pytest_runtest_call


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(call):
    report = yield
    if report.failed:
        for process in (process for cluster in _running_clusters for process in cluster.processes):
            ours = process.log.exists() and not process.log.stem.startswith(("etcd", "kube-"))
            if ours and (process.running or process.log.stat().st_mtime >= call.start):
                report.sections.append((str(process.log), process.tail()))
    return report


def _delete_leftovers(api):
    """Delete what tests make, and say whether there was anything."""
    found = False
    for resource in (*NAMESPACED, *CLUSTER_SCOPED, "priorityclasses"):
        leftovers = [item["metadata"] for item in api.items(resource)]
        leftovers = [each for each in leftovers if (resource, each["name"]) != ("services", "kubernetes")]
        if resource == "priorityclasses":  # The API server's own cannot be deleted.
            leftovers = [each for each in leftovers if not each["name"].startswith("system-")]
        found |= bool(leftovers)
        for metadata in leftovers:
            name, namespace = metadata["name"], metadata.get("namespace")
            if metadata.get("finalizers"):
                _if_present(api.patch, resource, name, {"metadata": {"finalizers": None}}, namespace)
            _if_present(api.delete, resource, name, namespace, gracePeriodSeconds=0, propagationPolicy="Background")
    for lease in api.items("leases"):
        if lease["metadata"]["name"].startswith("graphmap-"):
            _if_present(api.delete, "leases", lease["metadata"]["name"], lease["metadata"]["namespace"])
    return found


def _if_present(write, *arguments, **options):
    try:
        write(*arguments, **options)
    except ApiError as error:
        if error.status != 404:
            raise
