"""The rebalancer on a substrate with prices, with no cluster. n0 and n1 are in one zone, and n2 is in another."""

import pytest

from tests.cluster.rules import ZONE
from tests.cluster.story import component, graph, traffic
from tests.operator_.rebalancing import Site, replica


def zones(bandwidth, node, policy="Reserve"):
    """`a` talks to `b`, which fills n0. The link of n1 has 1G, and the others have 25G."""
    tiers = [{"label": ZONE, "uplink": "400G", "pricePerGB": "0.02"}]
    slow = [{"nodeSelector": {"size": "small"}, "bandwidth": "1G"}]
    site = Site(3, 1, nodeBandwidth="25G", nodeBandwidths=slow, tiers=tiers)
    for name, labels in {"n0": {ZONE: "x"}, "n1": {ZONE: "x", "size": "small"}, "n2": {ZONE: "y"}}.items():
        site.set_node(name, labels, cpu=1)
    parts = component("a", movable=True), component("b")
    site.apply(graph("g", *parts, traffic=[traffic("a", "b", bandwidth)], trafficPolicy=policy))
    site.apply(replica("a", node), replica("b", "n0"))
    return site


@pytest.mark.parametrize(
    ("bandwidth", "node", "told"),
    [
        ("40M", "n2", "from n2 to n1 to save 525.60 a month"),
        ("100k", "n2", None),
        ("800M", "n2", None),
        ("700M", "n1", None),
        ("800M", "n1", "expected to fall from 0.800 to 0.032; it costs 10,512.00 a month"),
    ],
)
async def test_money_counts_until_a_link_is_nearly_full(bandwidth, node, told):
    site = zones(bandwidth, node)
    await site.look()
    assert site.info.whole
    assert [told in message for message in site.events("Rebalanced")] == [True] * bool(told)


@pytest.mark.parametrize(("bandwidth", "node"), [("40M", "n2"), ("800M", "n1")])
async def test_advice_neither_saves_nor_spends_money(bandwidth, node):
    site = zones(bandwidth, node, "Advise")
    await site.look()
    assert site.info.whole
    assert site.moves == []


@pytest.mark.parametrize(("rate", "moves"), [(5.9e8, [("a", "n2", "n1")]), (6.1e8, [])])
async def test_measured_traffic_saves_money_with_a_margin_below_nearly_full(measure, rate, moves):
    site = zones("40M", "n2", "Advise")
    await measure(site, {("a", "b"): rate})
    await site.look()
    assert site.moves == moves
