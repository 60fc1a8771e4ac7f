from dataclasses import replace

import pytest

from graphmap.errors import InvalidMapping
from graphmap.model.mapping import Mapping
from graphmap.model.verify import verify
from graphmap.model.workload import Pod, Workload
from tests.builders import fabric, workload

PAIR = workload(2, [(0, 1)], 8.0)
APART = {"p0": "n0-0", "p1": "n1-0"}
TOGETHER = {"p0": "n0-0", "p1": "n0-0"}


def changed(**fields):
    return replace(PAIR, pods=(replace(PAIR.pods[0], **fields), PAIR.pods[1]))


def test_congestion_is_summed_over_workloads():
    congestion = verify(fabric(), [(PAIR, Mapping(APART))] * 2)
    assert (congestion.links["leaf0", "spine0"], congestion.peak_node) == (1.6, 1.0)


@pytest.mark.parametrize(
    ("placed", "nodes", "fault"),
    [
        (PAIR, {"p0": "n0-0"}, "p1 has no node"),
        (PAIR, APART | {"p9": "n0-0"}, "p9 is no pod"),
        (PAIR, APART | {"p1": "leaf0"}, "which is no node"),
        (changed(allowed=frozenset({"n0-1"})), APART, "p0 may not run on n0-0"),
        (changed(node="n0-1"), APART, "p0 was moved"),
        (changed(requests={"cpu": 3}), APART, "holds 3 cpu, but has 2"),
        (changed(requests={"gpu": 1}), APART, "holds 1 gpu, but has 0"),
        (replace(PAIR, max_per_node={"app": 1}), TOGETHER, "too many"),
        (Workload.build([Pod("p0", {}, "a"), Pod("p1", {}, "b")], apart=[("a", "b")]), TOGETHER, "kept apart"),
        (workload(2, [(0, 1)], 11.0), APART, "congestion 1.1, above 1"),
    ],
)
def test_each_broken_rule_is_named(placed, nodes, fault):
    with pytest.raises(InvalidMapping, match=fault):
        verify(fabric(), [(placed, Mapping(nodes))], max_congestion=1)


@pytest.mark.parametrize(
    ("path", "fault"),
    [
        ("", "does not lead"),
        ("n0-0 leaf0 spine0 leaf1 n1-1", "does not lead"),
        ("n0-0 leaf0 leaf1 n1-0", "no link"),
        ("n0-0 leaf0 spine0 leaf0 spine0 leaf1 n1-0", "has a loop"),
        ("n0-0 leaf0 n0-1 leaf1 n1-0", "do not relay"),
    ],
)
def test_each_broken_path_is_named(path, fault):
    with pytest.raises(InvalidMapping, match=fault):
        verify(fabric(routing="Pinned"), [(PAIR, Mapping(APART, {("p0", "p1"): tuple(path.split())}))])
