"""What a Substrate's `nodeBandwidths`, `nodeBandwidthLabels` and `pricePerGB` make of the nodes."""

import pytest

from graphmap.cluster.network import assumed_types, build_network, without_links
from graphmap.cluster.nodes import NodeRecord
from graphmap.spec.names import INSTANCE_TYPE_LABEL, ZONE_LABEL
from graphmap.spec.substrate import SubstrateSpec

SPEEDS = {
    "nodeBandwidth": "10G",
    "nodeBandwidths": [
        {"nodeSelector": {"type": "small", "pool": "fast"}, "bandwidth": "2G"},
        {"nodeSelector": {"type": "small"}, "bandwidth": "1G"},
        {"nodeSelector": {"pool": "fast"}, "bandwidth": "3G"},
    ],
    "nodeBandwidthLabels": ["first", "second"],
}


def built(spec, **labels):
    nodes = [NodeRecord(name, own, {"cpu": 1}) for name, own in labels.items()]
    return build_network(SubstrateSpec.parse(spec), nodes).substrate


@pytest.mark.parametrize(
    ("labels", "bandwidth"),
    [
        ({}, 10e9),
        ({"type": "large"}, 10e9),
        ({"type": "small"}, 1e9),
        ({"pool": "fast"}, 3e9),
        ({"type": "small", "pool": "fast"}, 2e9),
        ({"type": "small", "first": "750"}, 1e9),
        ({"second": "312.5"}, 312.5e6),
        ({"second": "500", "first": "750"}, 750e6),
        *(
            ({"first": bad, "second": "500"}, 500e6)
            for bad in ("", "0", "fast", "10G", "nan", "inf", "1e400", "9" * 63)
        ),
    ],
)
def test_a_node_gets_the_first_speed_that_applies(labels, bandwidth):
    assert built(SPEEDS, n=labels).link_capacity.tolist() == [bandwidth]


def test_a_substrate_that_lists_no_labels_reads_none():
    labels = {"karpenter.k8s.aws/instance-network-bandwidth": "750"}
    assert built({"nodeBandwidth": "10G"}, n=labels).link_capacity.tolist() == [10e9]


def test_only_the_types_that_fall_back_are_assumed():
    labels = {"matched": {"type": "small"}, "labelled": {"first": "750"}, "linked": {}, "other": {}}
    nodes = [NodeRecord(name, {INSTANCE_TYPE_LABEL: name, **own}, {}) for name, own in labels.items()]
    spec = SPEEDS | {"links": [{"between": ["linked", "core"], "bandwidth": "1G"}]}
    assert assumed_types(SubstrateSpec.parse(spec), [*nodes, NodeRecord("untyped", {}, {})]) == ["other"]
    assert assumed_types(SubstrateSpec.parse(spec | {"nodeBandwidthLabels": []}), nodes) == []


@pytest.mark.parametrize(
    ("prices", "costs"),
    [
        ((0.09, 0.02, None), (0.09, 0.02, 0)),
        ((None, 0.02, None), (0.02, 0.02, 0)),
        ((0.01, 0.02, 0.005), (0.02, 0.02, 0.005)),
        ((0.09, None, None), (0.09, 0, 0)),
    ],
)
def test_a_gb_costs_the_highest_price_of_the_tiers_that_it_leaves(prices, costs):
    keys = ("region", ZONE_LABEL, "rack")
    tiers = [
        {"label": key, "uplink": "1G"} | ({"pricePerGB": price} if price else {})
        for key, price in zip(keys, prices, strict=True)
    ]
    places = {name: dict(zip(keys, name, strict=True)) for name in ("aaa", "baa", "aba", "aab")}
    network = without_links(built({"nodeBandwidth": "1G", "tiers": tiers}, **places, spare={}), [("spare", "core")])

    def way_up(name):
        switches = ["/".join(["core", *name[:depth]]) for depth in range(4)]
        return {network.link_index[ends] for ends in zip(switches, [*switches[1:], name], strict=True)}

    paid = [network.link_price[sorted(way_up("aaa") ^ way_up(other))].sum() for other in ("baa", "aba", "aab")]
    assert paid == pytest.approx(costs)
