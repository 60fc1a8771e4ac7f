import pytest

from graphmap.cluster.workloads import build_workload, slot_pods
from graphmap.errors import InvalidInput
from graphmap.files.manifests import read_manifests
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from tests.cli.running import save
from tests.spec.mutations import OBJECTS, mutations


def translate(path):
    manifests = read_manifests([str(path)])
    situation = Situation(manifests, Snapshot())
    _, neighbours = situation.others([])
    for graph, _, _ in manifests.graphs:
        build_workload(graph, slot_pods(graph, situation.members(graph)), situation.nodes, neighbours)


@pytest.mark.parametrize("original", OBJECTS, ids=lambda original: original["kind"])
def test_no_spoilt_field_gives_a_traceback(tmp_path, original):
    translate(save(tmp_path, *OBJECTS))
    crashes = []
    for where, spoilt in mutations(original):
        try:
            translate(save(tmp_path, *(spoilt if each is original else each for each in OBJECTS)))
        except InvalidInput:
            continue
        except Exception as error:
            crashes.append(f"{where}: {error!r}")
    assert crashes == []
