"""One tenant's figures cannot spoil the others' placements."""

import pytest

from graphmap.model.loads import as_carried, loads_of
from graphmap.model.mapping import Mapping
from hack.manifests import indexed_job, node, workload_graph
from hack.quality.scenarios import BLOCK, GPU, RACK, gpu_racks
from hack.quality.trial import plan
from tests.builders import fabric, workload

OWN = {"example.com/tenant": "loud"}


def test_no_pod_sends_or_receives_more_than_its_node_carries():
    substrate, star = fabric(host_link=100), workload(4, [(0, 1), (0, 2), (0, 3)], [3000, 1000, 9e9], one_way=True)
    mapping = Mapping({"p0": "n0-0", "p1": "n0-1", "p2": "n1-0", "p3": "n0-0"})
    carried = as_carried(substrate, star, mapping)
    assert carried.bandwidth.tolist() == pytest.approx([75, 25, 9e9]), "traffic within a node needs no link"
    assert loads_of(substrate, carried, mapping).link.max() == pytest.approx(100)


def loud_job():
    job = indexed_job("loud", 2, {"example.com/loud": "1"}, nodeSelector=OWN)
    job["metadata"]["annotations"] = {"graphmap.io/bandwidth": "50T"}
    return job


def loud_graph():
    component = {"name": "w", "replicas": 2, "requests": {"example.com/loud": 1}, "nodeSelector": OWN}
    return workload_graph("loud", components=[component], traffic=[{"from": "w", "to": "w", "bandwidth": "50T"}])


@pytest.mark.parametrize(("loud", "peak"), [(loud_job(), 1), (loud_graph(), 250)])
def test_a_tenant_on_nodes_of_its_own_changes_nobody_elses_busiest_link(loud, peak):
    own = [node(f"own-{n}", {BLOCK: "own", RACK: "own", **OWN}, {"example.com/loud": "1", GPU: "0"}) for n in (1, 2)]
    scenario = gpu_racks(1)
    first = next(number for number, each in enumerate(scenario) if each["kind"] == "WorkloadGraph")
    quiet, beside = (plan([*own, *scenario[:first], *more, *scenario[first : first + 40]]) for more in ([], [loud]))

    others = [link for link, ends in enumerate(quiet.substrate.links) if not ends[0].startswith("own-")]
    before, after = (each.peak.congestion(each.substrate).link for each in (quiet, beside))
    assert after.max() == pytest.approx(peak)
    assert after[others].max() == pytest.approx(before[others].max(), rel=0.05)
