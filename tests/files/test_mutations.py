import pytest

from graphmap.errors import InvalidInput
from graphmap.files.manifests import read_manifests
from graphmap.planning.placing import Scope, arrival_for
from graphmap.planning.simulation import PlanOptions, Simulation
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from tests.cli.running import save
from tests.spec.mutations import OBJECTS, mutations


def translate(path):
    manifests = read_manifests([str(path)])
    graphs = [each.graph for each in manifests.graphs]
    simulation = Simulation(situation := Situation(manifests, Snapshot()), graphs, PlanOptions())
    for graph in graphs:
        simulation.add_pods(graph, {each.name for each in graph.spec.components})
        request = simulation.request_for(graph)
        arrival_for(request, Scope.of_all(request), situation.substrate)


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
