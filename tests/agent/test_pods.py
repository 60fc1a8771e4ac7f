"""Whose addresses a graph may steer."""

import pytest

from graphmap_operator.agent.pods import SlotPods
from tests.agent.builders import packed

NODES = {"w-0": "node-0"}
ADDRESS, OTHER = "198.18.1.2", "198.18.1.3"


def pod(name="p", namespace="team", workload="job", slot="w-0", addresses=(ADDRESS,), leaving=False, **spec):
    metadata = {"name": name, "namespace": namespace, "annotations": {"graphmap.io/slot": slot}}
    metadata |= {"labels": {"graphmap.io/workload": workload}} if workload else {}
    metadata |= {"deletionTimestamp": "2026-01-01T00:00:00Z"} if leaving else {}
    spec = {"schedulerName": "graphmap", "nodeName": "node-0", **spec}
    return {"metadata": metadata, "spec": spec, "status": {"podIPs": [{"ip": each} for each in addresses]}}


def addresses_of(*items):
    pods = SlotPods()
    for item in items:
        pods.put(item)
    return pods.addresses("team/job", NODES)


def test_a_member_that_is_bound_as_planned_gives_all_its_addresses():
    assert addresses_of(pod(addresses=(ADDRESS, "2001:db8::2"))) == {"w-0": packed(ADDRESS, "2001:db8::2")}


def test_a_pod_that_a_selector_picked_is_known_by_its_annotation():
    selected = pod(workload=None)
    assert addresses_of(selected) == {}
    selected["metadata"]["annotations"]["graphmap.io/workload"] = "job"
    assert addresses_of(selected) == {"w-0": packed(ADDRESS)}


@pytest.mark.parametrize(
    "fields",
    [
        {"namespace": "other"},
        {"workload": "other"},
        {"schedulerName": "default-scheduler"},
        {"nodeName": "node-1"},
        {"slot": "w-1"},
        {"addresses": ()},
    ],
    ids=str,
)
def test_no_other_pod_fills_the_slot(fields):
    assert addresses_of(pod(**fields)) == {}


def test_a_host_network_pod_fills_its_slot_with_no_address():
    assert addresses_of(pod(hostNetwork=True)) == {"w-0": ()}


@pytest.mark.parametrize("rival", [pod("q", "other", None), pod("q", "other"), pod("q", "other", hostNetwork=True)])
def test_an_address_that_another_pod_shows_too_is_not_steered(rival):
    assert addresses_of(pod(), rival) == addresses_of(rival, pod()) == {}


def test_a_terminating_pod_gives_up_its_address_and_its_slot():
    assert addresses_of(pod(leaving=True)) == {"w-0": packed(ADDRESS)}
    assert addresses_of(pod(leaving=True), pod("q", "other", None)) == {}
    assert addresses_of(pod(), pod("q", "other", None, leaving=True)) == {"w-0": packed(ADDRESS)}
    assert addresses_of(pod("z", leaving=True), pod("a", addresses=(OTHER,))) == {"w-0": packed(OTHER)}
    assert addresses_of(pod("z", leaving=True), pod("a", addresses=())) == {}


def test_only_changes_that_concern_a_graph_call_for_a_pass():
    pods = SlotPods()
    assert [pods.put(pod()), pods.put(pod())] == [True, False]
    assert not pods.put(pod("q", "other", None, addresses=(OTHER,)))
    assert pods.put(pod("q", "other", None))
    assert pods.remove("other/q")
    assert pods.addresses("team/job", NODES) == {"w-0": packed(ADDRESS)}
    assert [pods.remove("team/p"), pods.remove("team/p")] == [True, False]
