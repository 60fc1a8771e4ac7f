"""The choice of a group's domain on a substrate with prices."""

import pytest

from graphmap.model.ledger import Ledger
from graphmap.model.workload import Pod, Workload
from graphmap.online.admission import admit
from graphmap.online.groups import Level, Together
from graphmap.online.place import Arrival, Policy
from tests.builders import cloud


@pytest.mark.parametrize(("price", "bandwidth", "zone"), [(0, 5e8, "b"), (0.01, 5e8, "a"), (0.01, 6e8, "b")])
def test_a_group_takes_its_peers_zone_until_a_link_is_nearly_full(price, bandwidth, zone):
    substrate = cloud([[1.2e10, 7.5e8], [1.2e10]], price=price)
    workload = Workload.build([Pod("runs", {"cpu": 2}, node="a0"), Pod("new", {"cpu": 2})], [(0, 1)], bandwidth)
    rule = Together((Level("zone", substrate.zone_names, substrate.zone),), [["new"]])
    assert admit(Ledger(substrate), Arrival(workload, together=(rule,)), Policy()).mapping.nodes["new"][0] == zone
