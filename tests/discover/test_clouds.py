"""Speeds and prices from a cloud's Nodes, in `discover` and in `assess`."""

import pytest
import yaml

from graphmap.cli.assess_inputs import read_inputs
from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import read_node
from graphmap.discover.speeds import Speeds
from graphmap.spec.names import BANDWIDTH_LABELS, INSTANCE_TYPE_LABEL, ZONE_LABEL
from graphmap.spec.substrate import SubstrateSpec
from tests.assess.clusters import running, talking
from tests.cli.running import graphmap, node, save, substrate

KARPENTER, AUTO_MODE = BANDWIDTH_LABELS


def instance(name, kind="m5.large", megabits=None, provider="aws", label=KARPENTER):
    """A node in the zone that its name starts with."""
    labels = {ZONE_LABEL: name[0], INSTANCE_TYPE_LABEL: kind} | ({label: str(megabits)} if megabits else {})
    return node(name, **labels) | {"spec": {"providerID": f"{provider}:///{name}"}}


def plain(provider="aws"):
    return [instance(name, provider=provider) for name in ("a1", "b1")]


LABELLED = [instance("a1", megabits=750), instance("a2"), instance("b1", "c6a.8xlarge", 12500, label=AUTO_MODE)]
MIXED = [*LABELLED, instance("b2", "r5.xlarge")]


def zoned(**tier):
    return substrate(nodeBandwidth="10G", tiers=[{"label": ZONE_LABEL, "uplink": "5G", **tier}])


def node_speeds(network):
    ends = zip(network.links, network.link_capacity.tolist(), strict=True)
    return {end: bandwidth for link, bandwidth in ends for end in link if end in network.nodes}


@pytest.fixture
def discover(tmp_path):
    return lambda nodes, *flags: graphmap("discover", save(tmp_path, *nodes), "--uplink=400G", *flags)


@pytest.fixture
def inputs(tmp_path):
    def read(objects, node_bandwidth=None, price=None):
        speeds = Speeds(node_bandwidth, [], zone_price=price)
        return read_inputs([str(save(tmp_path, *objects))], "default", None, speeds, [])

    return read


def spec_in(result):
    assert result.status == 0, result.err
    return SubstrateSpec.parse(yaml.safe_load(result.out)["spec"])


def test_what_discover_writes_outlives_the_nodes(discover):
    result = discover(MIXED, "--node-bandwidth=5G")
    later = [instance("a7"), instance("a8", "new.type", 3125), instance("a9", "r5.xlarge")]
    built = build_network(spec_in(result), map(read_node, [*MIXED, *later])).substrate
    assert node_speeds(built) == {
        "a1": 750e6,
        "a2": 750e6,
        "b1": 12.5e9,
        "b2": 5e9,
        "a7": 750e6,
        "a8": 3.125e9,
        "a9": 5e9,
    }
    assert "5G is assumed for the instance types r5.xlarge;" in result.err


def test_discover_needs_the_flag_only_for_nodes_of_unknown_speed(discover):
    assert spec_in(discover(LABELLED)).node_bandwidth == 750e6
    assert "add --node-bandwidth" in discover(MIXED).err


def test_nodes_of_one_type_keep_their_own_labels_if_those_differ(discover):
    nodes = [instance("a1", "flex", 1000), instance("b1", "flex", 4000)]
    assert node_speeds(build_network(spec_in(discover(nodes)), map(read_node, nodes)).substrate) == {
        "a1": 1e9,
        "b1": 4e9,
    }


@pytest.mark.parametrize(
    ("provider", "flags", "price", "said"),
    [
        ("aws", [], 0.02, "assumed: $0.02 a GB"),
        ("gce", [], 0.01, "assumed: $0.01 a GB"),
        ("azure", [], 0, "assumed: $0 a GB"),
        ("aws", ["--zone-price=0"], 0, "declared"),
        ("kind", ["--zone-price=0.05"], 0.05, "declared"),
        ("kind", [], None, "m5.large"),
    ],
)
def test_discover_prices_the_zones(discover, provider, flags, price, said):
    result = discover(plain(provider), "--node-bandwidth=10G", *flags)
    assert [tier.price_per_gb for tier in spec_in(result).tiers] == [price]
    assert said in result.err


def test_discover_says_when_it_has_no_zones_to_price(discover, tmp_path):
    assert "--zone-price is not used" in discover(LABELLED[:2], "--label=name", "--zone-price=1").err
    (path := tmp_path / "cables.dot").write_text("graph { a -- s; b -- s }")
    assert "--zone-price needs zones from node labels" in graphmap("discover", path, "--zone-price=1").err


@pytest.mark.parametrize("command", ["discover", "assess"])
@pytest.mark.parametrize("price", ["-1", "$0.02", "0,02", "", "nan", "inf"])
def test_a_bad_price_is_refused(tmp_path, command, price):
    result = graphmap(command, save(tmp_path, *LABELLED), f"--zone-price={price}")
    assert result.status != 0
    assert f"--zone-price: {price!r} is not a price" in result.err


@pytest.mark.parametrize(
    ("objects", "flag", "price", "origin"),
    [
        (plain(), None, 0.02, "assumed"),
        (plain(), "0.05", 0.05, "declared with --zone-price"),
        (plain("kind"), None, 0, ""),
        ([*plain(), zoned()], None, 0.02, "assumed"),
        ([*plain(), zoned(pricePerGB="0.03")], None, 0.03, "declared in the Substrate"),
        ([*plain(), zoned(pricePerGB=0)], None, 0, "declared in the Substrate"),
        ([*plain(), zoned(pricePerGB="0.03")], "0.05", 0.05, "declared with --zone-price"),
        ([*plain(), substrate(nodeBandwidth="10G")], None, 0, "not set"),
    ],
)
def test_assess_takes_the_price_from_the_flag_the_substrate_or_the_cloud(inputs, objects, flag, price, origin):
    read = inputs(objects, price=flag)
    assert read.situation.substrate.link_price.sum() == pytest.approx(price)
    assert read.network.price.partition(":")[0] == origin
    assert read.network.price_assumed == (origin == "assumed")


def test_a_price_beside_a_substrate_keeps_the_substrate(tmp_path):
    shop = [*plain(), talking(bandwidth="80M"), running("web", "b1"), running("db", "a1")]
    result = graphmap("assess", save(tmp_path, *shop, zoned()), "--zone-price=0.01", "-ojson")
    assert result.json["now"]["link"] == pytest.approx(80e6 / 5e9)
    assert result.json["now"]["monthlyCost"] == pytest.approx(result.json["now"]["crossZone"] / 8e9 * 730 * 3600 * 0.01)
    assert result.json["now"]["crossZone"] >= 80e6
    flat = graphmap("assess", save(tmp_path, *shop, substrate(nodeBandwidth="10G")), "--zone-price=0.01")
    assert f"no tier for {ZONE_LABEL}, so --zone-price is not used" in flat.err


def test_assess_takes_speeds_from_labels_and_names_the_types_it_guessed(inputs):
    read = inputs(MIXED)
    assert node_speeds(read.situation.substrate) == {"a1": 750e6, "a2": 750e6, "b1": 12.5e9, "b2": 10e9}
    assert "an assumed 10G for the 1 without one (r5.xlarge)" in read.network.words
    assert read.network.nodes_assumed
    assert not inputs(LABELLED).network.nodes_assumed
    assert not inputs(MIXED, "5G").network.nodes_assumed


@pytest.mark.parametrize(("provider", "uplink"), [("aws", 8e9), ("metal", 2e9)])
def test_a_clouds_zone_is_not_taken_to_be_oversubscribed(inputs, provider, uplink):
    nodes = [instance(f"{zone}{number}", megabits=1000, provider=provider) for zone in "ab" for number in range(8)]
    assert [tier.uplink for tier in inputs(nodes).situation.spec.tiers] == [uplink]


def test_assess_says_what_a_substrate_assumes_or_ignores(inputs):
    asking = inputs([*MIXED, substrate(nodeBandwidth="10G", nodeBandwidthLabels=BANDWIDTH_LABELS)]).network
    assert asking.nodes_assumed
    assert "assumes 10G for m5.large, r5.xlarge" in asking.words.replace(" and ", ", ")
    ignoring = inputs([*MIXED, substrate(nodeBandwidth="10G")])
    assert set(node_speeds(ignoring.situation.substrate).values()) == {10e9}
    assert not ignoring.network.assumed
    assert any(KARPENTER in note and "nodeBandwidthLabels" in note for note in ignoring.situation.notes)
