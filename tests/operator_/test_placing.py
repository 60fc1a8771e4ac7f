"""Allocations, new placements and room for starved workloads, on snapshots."""

import pytest

from graphmap.model.ledger import HolderKind
from graphmap.planning.placing import find_placement
from graphmap.planning.room import could_ever_fit, room_for_starved
from tests.cluster.story import gang
from tests.operator_.builders import NOW, Site, info_of, member

GRAPH = gang("g", 3)


def placed(site):
    return find_placement(site.request(GRAPH), site.ledger).placement


def running(placement, slots):
    return [member(f"p{index}", placement.pods[f"w-{index}"], index, run="this") for index in slots]


def test_a_fresh_placement_needs_no_further_change():
    site = Site(4)
    placement = placed(site)
    allocation = site.allocate(GRAPH, placement=placement)
    assert allocation.reserved == placement.pods
    assert not allocation.differs_from(placement)


def test_a_gang_that_cannot_be_completed_keeps_only_its_bound_pods():
    site = Site(3)
    placement = placed(site)
    site.occupy("rival", [placement.pods["w-2"]])

    outcome = find_placement(site.request(GRAPH, running(placement, [0]), placement), site.ledger)

    assert outcome.refusal.reason == "InsufficientResources"
    assert outcome.placement.pods == {"w-0": placement.pods["w-0"]}
    assert find_placement(site.request(GRAPH, [], placement), site.ledger).placement is None


def test_a_whole_workload_keeps_its_other_reservations():
    site = Site(3)
    placement = placed(site)
    site.occupy("rival", [placement.pods["w-2"]])

    outcome = find_placement(site.request(GRAPH, running(placement, [0]), placement, whole=True), site.ledger)

    assert (sorted(outcome.placement.pods), outcome.placement.released) == (["w-0", "w-1"], [])
    assert outcome.refusal.reason == "InsufficientResources", "it wants a node for w-2 before that pod is back"


def test_one_late_pod_that_fits_nowhere_does_not_stop_another():
    site = Site(5)
    placement = placed(site)
    members = [*running(placement, [0, 1, 2]), member("large", index=3, cpu="9"), member("small", index=4)]

    outcome = find_placement(site.request(GRAPH, members, placement, whole=True), site.ledger)

    assert outcome.placement.pods.keys() - placement.pods.keys() == {"w-4"}
    assert outcome.refusal.reason == "InsufficientResources"


def test_a_pod_goes_to_one_of_its_feasible_nodes():
    site = Site(6)
    placement = placed(site)
    other = min(site.nodes.names - set(placement.pods.values()))
    request = site.request(GRAPH, [member("p", index=1)], placement, feasible={"p": frozenset([other])})
    assert find_placement(request, site.ledger).placement.pods["w-1"] == other


def test_only_this_runs_pods_can_finish_it():
    site = Site(3)
    placement = placed(site)

    def allocation_after(ended, run):
        info = info_of(GRAPH | {"status": {"placement": placement.to_json()}})
        pods = [member(f"p{i}", f"n{i}", i, phase="Succeeded", run=run or info.run) for i in range(ended)]
        info.allocate(pods, site.view(), {}, set(), {})
        return info.allocation

    assert not allocation_after(3, run="earlier").finished
    assert allocation_after(3, run=None).finished
    partly = allocation_after(2, run=None)
    assert (partly.finished, partly.released, list(partly.reserved)) == (False, ["w-0", "w-1"], ["w-2"])


def test_a_starved_gang_is_held_the_free_room_and_that_of_the_first_to_leave():
    site = Site(5)
    site.occupy("service", ["n0", "n1"])
    site.occupy("job", ["n2"], end=NOW + 60)
    request = site.request(GRAPH)

    room = room_for_starved(request, request.allocation.gang, 0, site.ledger)

    assert {node: held["cpu"] for node, held in room.nodes.items()} == {"n2": 1, "n3": 1, "n4": 1}
    assert room.start == NOW + 60


@pytest.mark.parametrize(("kind", "fits"), [(HolderKind.UNMANAGED, True), (HolderKind.DAEMONS, False)])
def test_daemons_do_not_leave_an_empty_cluster(kind, fits):
    site = Site(3)
    site.occupy("", ["n0"], kind)
    assert could_ever_fit(site.request(GRAPH), site.ledger) == fits
