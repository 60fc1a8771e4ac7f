"""The stored format, which every later release has to read."""

import itertools
import random

import pytest

from graphmap.model.loads import loads_of
from graphmap.model.substrate import Substrate
from graphmap.spec.placement import mapping_of, workload_of
from graphmap.spec.placement_paths import pack_paths, unpack_paths
from graphmap.spec.status import WorkloadGraphStatus, read_status
from graphmap_operator.controllers.desired_status import placed_condition
from hack.offline_leader import OfflineLeader
from tests.cluster.story import graph, templated
from tests.operator_.builders import info_of

# As the first release wrote it. Never change this: add another.
FORMAT_1 = {
    "format": 1,
    "generation": 2,
    "placedAt": "2026-01-01T00:00:00Z",
    "components": [{"name": "w", "replicas": 3, "requests": {"cpu": 2}}],
    "traffic": [{"from": "w", "to": "w", "pattern": "Ring", "totalBandwidth": 8}],
    "pods": {"w-0": "a", "w-1": "b", "w-5": "b"},
    "released": ["w-2"],
    "paths": "H4sIAAAAAAAAA6tWKs7JLylWsopWKtc1UNIBkoZg0lQpVkepKL+0JBUkWa1UlpkIUlRsBBIvSMwsAgkb6hjG1sbWAgDD23pERQAAAA==",
}


def test_format_1_gives_the_same_loads_for_ever():
    links = [(node, spine, 10) for node in "ab" for spine in ("s1", "s2")]
    substrate = Substrate({node: {"cpu": 8} for node in "ab"}, links, routing="Pinned")
    placement = read_status(WorkloadGraphStatus, {"status": {"placement": FORMAT_1 | {"addedLater": 1}}})[0].placement

    loads = loads_of(substrate, workload_of(placement), mapping_of(placement))

    assert mapping_of(placement).paths == {("w-0", "w-1"): ("a", "s2", "b"), ("w-0", "w-5"): ("a", "s2", "b")}
    assert loads.link.tolist() == [[0, 0], [4, 4], [0, 0], [4, 4]], (
        "a ring of four slots, two of whose pairs have both pods"
    )
    assert loads.node.ravel().tolist() == [2, 4]


@pytest.mark.parametrize("change", [{"format": 2}, {"pods": {"other-0": "a"}}, {"pods": {"w": "a"}}])
def test_a_placement_that_cannot_be_read_counts_as_none_and_the_rest_of_the_status_stands(change):
    status, unreadable = read_status(WorkloadGraphStatus, {"status": {"placement": FORMAT_1 | change, "bound": "3/3"}})

    assert (status.placement, status.bound, list(unreadable)) == (None, "3/3", ["placement"])
    assert unreadable["placement"].startswith("status.placement")


def test_the_paths_of_1024_scattered_pods_pack_small_and_come_back():
    draw = random.Random(1)
    racks = {f"worker-{index}": draw.randrange(64) for index in range(1024)}
    nodes = {slot: f"node-{slot}" for slot in racks}
    vias = {
        (a, b): (f"leaf-{a}",) if a == b else (f"leaf-{a}", f"spine-{draw.randrange(8)}", f"leaf-{b}")
        for a, b in itertools.product(range(64), repeat=2)
    }
    paths = {(a, b): (nodes[a], *vias[racks[a], racks[b]], nodes[b]) for a, b in itertools.combinations(racks, 2)}

    packed = pack_paths(paths)

    assert len(packed) < 200_000, "etcd takes 1.5 MiB"
    assert unpack_paths(packed, nodes) == paths


def test_a_spec_that_cannot_be_read_is_reported_and_its_placement_stays():
    metadata = {"name": "g", "generation": 3}
    spec = {"components": [{"name": "w", "replicas": "many"}]}
    info = info_of({"metadata": metadata, "spec": spec, "status": {"placement": FORMAT_1}})

    placed = placed_condition(info, [])

    assert (placed.reason, placed.message.split(":")[0]) == ("InvalidSpec", "spec.components[0].replicas")
    assert info.placement.pods == FORMAT_1["pods"]


@pytest.mark.parametrize("jobs", [[{"component": "w", "digest": "d", "state": "Archived"}], "none"])
async def test_a_job_whose_record_cannot_be_read_is_not_run_again(jobs):
    site = OfflineLeader(2)
    site.apply(graph("g", templated("w", 2, restartPolicy="Never")) | {"status": {"jobs": jobs}})
    await site.settle()

    status = site.api.objects["WorkloadGraph", "g"]["status"]
    assert [(each["component"], each["state"]) for each in status["jobs"]] == [("w", "Unknown")]
    assert "so it is not run again" in site.info.status.condition("StatusReadable").message
    assert "jobs" not in [resource for resource, _ in site.api.writes]
