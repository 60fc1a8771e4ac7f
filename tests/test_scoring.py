"""The benchmarks' arithmetic, on a case that can be worked out on paper."""

import pytest

from graphmap.model.mapping import Mapping
from graphmap.online.place import Arrival
from hack.quality.scoring import score
from tests.builders import fabric, workload


def test_peak_typical_and_the_share_started():
    across, on_one_node = Mapping({"p0": "n0-0", "p1": "n1-0"}), Mapping({"p0": "n0-1", "p1": "n0-1"})
    arrivals = [
        Arrival(workload(2, [(0, 1)], 2), 0, 20),
        Arrival(workload(2, [(0, 1)], 3), 10, 10),
        Arrival(workload(2, [(0, 1)], 9), 10, 10),
        Arrival(workload(4), 15, 10),
        Arrival(workload(2, [(0, 1)], 4), 20, 10),
    ]
    found = score(fabric(uplink=10), arrivals, [across, across, on_one_node, None, across])
    assert found == pytest.approx((0.5, (0.2 + 0.5 + 0.5 + 0 + 0.4) / 5, 8 / 12))
