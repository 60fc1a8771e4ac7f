"""Workloads that take less than all they ask for: advised traffic and optional pods."""

import pytest

from graphmap.errors import NoPlacement
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.online.admission import admit
from graphmap.online.place import Arrival, Policy
from graphmap.online.room import NodeRoom


def racks(cpu, uplink=10):
    nodes = {f"{rack}{number}": {"cpu": cpu} for rack in "ab" for number in range(2)}
    links = [(node, node[0], 1000) for node in nodes] + [(rack, "core", uplink) for rack in "ab" if uplink]
    return Ledger(Substrate(nodes, links))


def ring(count, bandwidth, cpu=1):
    pods = [Pod(f"w-{index}", {"cpu": cpu}, "w") for index in range(count)]
    return Workload.build(pods, [(index, (index + 1) % count) for index in range(count)], bandwidth)


def names(workload):
    return [pod.name for pod in workload.pods]


@pytest.mark.parametrize("uplink", [1e-6, 0])
def test_advised_traffic_makes_nobody_wait_however_small_the_links_are(uplink):
    with pytest.raises(NoPlacement):
        admit(racks(1, uplink), Arrival(ring(4, 100)), Policy())

    assert len(admit(racks(1, uplink), Arrival(ring(4, 100), advised=True), Policy()).mapping.nodes) == 4


def test_advised_traffic_steers_its_own_pods():
    nodes = admit(racks(1), Arrival(ring(4, 100), advised=True), Policy()).mapping.nodes

    assert sum(nodes[f"w-{index}"][0] != nodes[f"w-{(index + 1) % 4}"][0] for index in range(4)) == 2


@pytest.mark.parametrize("advised", [False, True])
def test_only_reserved_load_counts_against_a_later_reservation(advised):
    ledger, first = racks(2), ring(2, 5)
    loads = loads_of(ledger.substrate, first, Mapping({"w-0": "a0", "w-1": "b0"}))
    ledger.hold(Holder("first"), loads, advised=advised)
    across = Arrival(ring(2, 1).running_on({"w-0": "a1", "w-1": "b1"}))

    assert ledger.reserved().link.max() == (0 if advised else ledger.total().link.max())
    if advised:
        assert admit(ledger, across, Policy()).mapping.nodes == {"w-0": "a1", "w-1": "b1"}
    else:
        with pytest.raises(NoPlacement):
            admit(ledger, across, Policy())


def test_what_fits_of_the_optional_pods_is_placed_whatever_comes_before_it():
    huge = [Pod(f"huge-{index}", {"cpu": 9 + index}, "huge") for index in range(40)]
    workload = Workload.build([*huge, *ring(6, 1).pods])

    placed = admit(racks(1), Arrival(workload, optional=names(workload)), Policy()).mapping.nodes

    assert sorted(placed) == ["w-0", "w-1", "w-2", "w-3"]


def test_the_required_pods_still_come_all_or_none():
    with pytest.raises(NoPlacement, match="cpu"):
        admit(racks(1), Arrival(ring(6, 0), optional=frozenset(["w-5"])), Policy())


def test_if_no_optional_pod_fits_the_refusal_says_why():
    with pytest.raises(NoPlacement, match="cpu"):
        admit(racks(1), Arrival(workload := ring(2, 1, cpu=2), optional=names(workload)), Policy())


def test_a_single_pod_takes_the_fullest_node_and_keeps_off_free_devices():
    capacities = {"gpu": {"cpu": 4, "gpu": 1}, "empty": {"cpu": 8}, "used": {"cpu": 8}}
    substrate = Substrate(capacities, [(node, "core", 1) for node in capacities])
    room = NodeRoom(substrate, Ledger(substrate).total())
    room.take(substrate.device_index["used"], {"cpu": 1})

    def choice(requests):
        node = room.tightest(room.fitting(requests))
        return None if node is None else substrate.nodes[node]

    assert [choice({"cpu": 1}), choice({"cpu": 8}), choice({"gpu": 1}), choice({"tpu": 1})] == [
        "used",
        "empty",
        "gpu",
        None,
    ]
