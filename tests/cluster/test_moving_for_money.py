"""A running pod that is moved to lower the bill, though every link is nearly idle."""

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.rules import ZONE
from tests.cluster.story import graph, rival, templated, traffic

OPERATOR_FLAGS = ("--rebalance", "--rebalance-after=1s", "--rebalance-moves-per-hour=3600")


def test_a_pod_joins_its_peers_zone_once_there_is_room(story):
    zones = {"x-0": "x", "x-1": "x", "y-0": "y"}
    story.cluster.add_nodes(manifests.node(name, {ZONE: zone}, {"cpu": "1"}) for name, zone in zones.items())
    story.substrate(nodeBandwidth="25G", tiers=[{"label": ZONE, "uplink": "400G", "pricePerGB": "0.02"}])
    story.apply(rival("first", "x-1"))
    parts = templated("a"), templated("b") | {"movable": False, "nodeSelector": {ZONE: "x"}}
    story.apply(graph("g", *parts, traffic=[traffic("a", "b", "40M")], movable=True))
    assert story.await_running("g", 2) == {"g-a-0": "y-0", "g-b-0": "x-0"}

    story.kubectl("delete", "pods", "first")
    assert "from y-0 to x-1 to save 525.60 a month" in story.await_event("Rebalanced")
    wait_for(lambda: story.await_running("g", 2) == {"g-a-0": "x-1", "g-b-0": "x-0"}, "the replacement to run")
