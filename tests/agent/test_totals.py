"""From bytes by pair of addresses to series by pair of workloads."""

import pytest

from graphmap.cluster.owners import owner_of
from graphmap_operator.agent.counters import CountedBytes
from graphmap_operator.agent.owners import Owners
from graphmap_operator.agent.totals import HOLD_SECONDS, KEEP_SECONDS, KEEP_WHEN_FULL_SECONDS, Totals
from tests.agent.builders import packed

A, B, C = "198.18.0.1", "198.18.0.2", "198.18.0.3"


def pod(name, address, node="here", owner=None, spec=(), **metadata):
    references = [{"kind": owner[0], "name": owner[1], "controller": True}] if owner else []
    return {
        "metadata": {"name": name, "namespace": "shop", "ownerReferences": references, **metadata},
        "spec": {"nodeName": node, **dict(spec)},
        "status": {"podIPs": [{"ip": address}]},
    }


class Node:
    def __init__(self, *pods, capacity=10):
        self.owners = Owners()
        self.totals = Totals("here", self.owners, capacity)
        for each in pods:
            self.owners.put(each)

    def read(self, *flows, now=0.0, overflow=0):
        """Each flow is (source, destination, bytes). Returns all totals but zeros, by workloads' names or by reason."""
        self.totals.add(CountedBytes({b"".join(packed(a, b)): amount for a, b, amount in flows}, overflow), now)
        self.owners.start_period()
        samples = [sample for family in self.totals.collect() for sample in family.samples if sample.value]
        return {
            x.labels.get("reason") or "{source_workload} {destination_workload}".format(**x.labels): x.value
            for x in samples
        }


@pytest.mark.parametrize(
    ("owner", "labels", "expected"),
    [
        (("ReplicaSet", "web-api-5d9"), {"pod-template-hash": "5d9"}, ("Deployment", "web-api")),
        (("ReplicaSet", "web-api"), None, ("ReplicaSet", "web-api")),
        (("ReplicaSet", "web-api"), {"pod-template-hash": "5d9"}, ("ReplicaSet", "web-api")),
        (("StatefulSet", "db-5d9"), {"pod-template-hash": "5d9"}, ("StatefulSet", "db-5d9")),
        (("DaemonSet", "logs"), None, ("DaemonSet", "logs")),
        (("Job", "train"), None, ("Job", "train")),
        (("RayCluster", "ray"), None, ("RayCluster", "ray")),
        (None, None, ("Pod", "lone")),
    ],
)
def test_a_workload_is_the_pods_controller(owner, labels, expected):
    assert owner_of(pod("lone", A, owner=owner, labels=labels)["metadata"]) == ("shop", *expected)


def test_an_owner_that_is_no_controller_is_no_workload():
    assert owner_of(pod("lone", A, ownerReferences=[{"kind": "ConfigMap", "name": "x"}])["metadata"]).kind == "Pod"


def test_only_the_senders_node_counts():
    node = Node(pod("a", A), pod("b", B, "there"), pod("c", C, "there"))
    assert node.read((A, B, 5), (B, A, 7), (B, C, 9)) == {"a b": 5}


def test_a_replaced_pod_continues_its_workloads_series():
    job = ("Job", "train")
    node = Node(pod("first", A, owner=job), pod("b", B))
    node.read((A, B, 5))
    node.owners.remove("shop/first")
    node.owners.put(pod("second", C, owner=job))
    assert node.read((A, B, 2), (C, B, 1)) == {"train b": 8}


@pytest.mark.parametrize("ending", ["deleted", "terminating"])
def test_an_address_that_changes_hands_gives_the_new_owner_none_of_the_old_bytes(ending):
    node = Node(pod("old", A), pod("b", B))
    node.read((A, B, 1000))
    if ending == "deleted":
        node.owners.remove("shop/old")
    else:
        node.owners.put(pod("old", A, deletionTimestamp="2026-01-01T00:00:00Z"))
    node.owners.put(pod("new", A))
    node.read((A, B, 30), (B, A, 4))
    assert node.read((A, B, 1)) == {"old b": 1000, "AmbiguousAddress": 34, "new b": 1}


def test_an_address_that_two_workloads_report_counts_for_neither():
    assert Node(pod("a", A), pod("b", B), pod("liar", B)).read((A, B, 5)) == {"AmbiguousAddress": 5}


def test_bytes_wait_a_while_for_a_pods_status():
    node = Node(pod("a", A), pod("host", C, spec={"hostNetwork": True}))
    assert node.read((A, B, 5), (B, A, 3), (A, C, 7), (C, A, 9)) == {}
    node.owners.put(pod("b", B))
    assert node.read((A, B, 1), now=1) == {"a b": 6, "b a": 3}
    assert node.read(now=HOLD_SECONDS) == {"a b": 6, "b a": 3, "UnknownDestination": 7}


def test_series_are_bounded_and_idle_ones_make_room():
    node = Node(pod("a", A), pod("b", B), pod("c", C), capacity=2)
    first = node.read((A, B, 1), (A, C, 20), (B, C, 30), overflow=4)
    assert first == {"a c": 20, "b c": 30, "TooManySeries": 1, "TooManyPairs": 4}
    node.read((B, C, 1), now=10)
    later = node.read((A, B, 2), now=KEEP_WHEN_FULL_SECONDS)
    assert later == {"a b": 2, "b c": 31, "TooManySeries": 1, "TooManyPairs": 4}


def test_an_idle_series_ends():
    node = Node(pod("a", A), pod("b", B))
    node.read((A, B, 1))
    assert node.read(now=KEEP_SECONDS - 1) == {"a b": 1}
    assert node.read(now=KEEP_SECONDS) == {}
