"""Which changes give the operator a new fabric."""

import pytest

from graphmap.cluster.nodes import NodeRecord
from graphmap.model.substrate import Substrate
from graphmap.spec.names import ZONE_LABEL
from graphmap_operator.cache.network import Fabric
from graphmap_operator.controllers.substrate import read_network
from graphmap_operator.pinning.findings import Findings


def fabric_after(before, price="0.02", **labels):
    tiers = [{"label": "site", "uplink": "1G", "pricePerGB": price}]
    item = {"spec": {"nodeBandwidth": "1G", "nodeBandwidthLabels": ["speed"], "tiers": tiers}}
    nodes = [NodeRecord("a", {"site": "a", **labels}, {"cpu": 1}), NodeRecord("b", {"site": "b"}, {"cpu": 1})]
    return read_network(item, nodes, (), before, Findings()).network.fabric


@pytest.mark.parametrize(
    ("change", "is_new"),
    [
        ({"team": "shop"}, False),
        ({"price": "0.01"}, True),
        ({"speed": "750"}, True),
        ({ZONE_LABEL: "a"}, True),
        ({"node-role.kubernetes.io/control-plane": ""}, True),
    ],
)
def test_only_a_change_that_matters_makes_a_new_fabric(change, is_new):
    before = fabric_after(Fabric(Substrate({}, ()), Substrate({}, ())))
    assert (fabric_after(before, **change) is not before) == is_new
