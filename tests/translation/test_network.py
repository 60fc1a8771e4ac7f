from graphmap.cluster.network import FaultKind, build_network, link_addresses
from graphmap.spec.substrate import SubstrateSpec
from tests.translation.builders import node

TREE = {"nodeBandwidth": 1, "tiers": [{"label": "zone", "uplink": 3}, {"label": "rack", "uplink": 2}]}


def racked(name, zone, rack):
    return node(name, {"zone": zone, "rack": rack})


def links(*pairs):
    return [{"between": pair.split(), "bandwidth": 10} for pair in pairs]


def build(nodes, **spec):
    nodes = [node(each) if isinstance(each, str) else each for each in nodes]
    return build_network(SubstrateSpec.parse(spec), nodes)


def cables(network):
    substrate = network.substrate
    return {" ".join(sorted(ends)): speed for ends, speed in zip(substrate.links, substrate.link_capacity, strict=True)}


def faults(network):
    return [(fault.kind, fault.devices) for fault in network.faults]


def test_a_rack_name_in_two_zones_is_two_racks():
    network = build([racked("n1", "a", "r1"), racked("n2", "b", "r1")], **TREE)
    assert cables(network) == {
        "core core/a": 3,
        "core/a core/a/r1": 2,
        "core/a/r1 n1": 1,
        "core core/b": 3,
        "core/b core/b/r1": 2,
        "core/b/r1 n2": 1,
    }
    assert not network.faults


def test_links_replace_a_nodes_own_and_bundle_with_the_trees():
    nodes = [racked("n1", "a", "r1"), racked("n2", "a", "r2"), "n3"]
    network = build(nodes, **TREE, links=links("n2 core/a/r2", "n3 core", "core n3", "core core/a"))
    assert cables(network) == {
        "core core/a": 13,
        "core/a core/a/r1": 2,
        "core/a/r1 n1": 1,
        "core/a core/a/r2": 2,
        "core/a/r2 n2": 10,
        "core n3": 20,
    }
    assert not network.faults


def test_the_order_of_the_nodes_does_not_matter():
    nodes = [racked("n1", "b", "r1"), racked("n2", "a", "r2")]
    assert build(nodes, **TREE).substrate.links == build(nodes[::-1], **TREE).substrate.links


def test_a_node_without_a_tiers_label_is_named_and_hangs_from_the_switch_above_that_tier():
    network = build([racked("n1", "a", "r1"), node("n2", {"zone": "a"}), node("n3")], **TREE)
    assert {("n2", "core/a"), ("n3", "core")} < set(network.substrate.links)
    assert faults(network) == [(FaultKind.MISSING_LABEL, ("n3",)), (FaultKind.MISSING_LABEL, ("n2",))]
    assert "spec.tiers[1].label: nodes without the label rack hang from the switch of their zone: n2" in str(
        network.faults[1]
    )


def test_a_link_to_an_unknown_device_is_dropped_and_the_rest_works():
    network = build(["n1", "n2", "n3"], switches=[{"name": "leaf"}], links=links("n1 leaf", "n2 leaf", "n3 laef"))
    assert list(cables(network)) == ["leaf n1", "leaf n2"]
    assert faults(network) == [(FaultKind.UNKNOWN_DEVICE, ("laef",)), (FaultKind.UNLINKED_NODE, ("n3",))]
    assert "spec.links[2].between" in str(network.faults[0])
    assert "did you mean 'leaf'?" in str(network.faults[0])


def test_a_node_named_like_a_switch_is_reported():
    assert (FaultKind.DUPLICATE_NAME, ("core",)) in faults(build(["core", "n1", "n2"], nodeBandwidth=1))
    clash = build(["n1", "n2"], switches=[{"name": "n2"}], links=links("n1 n2"))
    assert faults(clash) == [(FaultKind.DUPLICATE_NAME, ("n2",))]


def test_islands_are_reported():
    network = build(["n1", "n2"], switches=[{"name": "s1"}, {"name": "s2"}], links=links("n1 s1", "n2 s2"))
    assert faults(network) == [(FaultKind.DISCONNECTED, ("n1", "n2"))]
    assert "relayNodes" not in network.faults[0].message


def test_a_chain_of_nodes_needs_them_to_relay_and_a_full_mesh_does_not():
    nodes, chain = ["n1", "n2", "n3"], links("n1 n2", "n2 n3")
    assert "no path joins n1 and n3" in build(nodes, links=chain).faults[0].message
    assert "relayNodes: true" in build(nodes, links=chain).faults[0].message
    assert not build(nodes, links=chain, relayNodes=True).faults
    assert not build(nodes, links=chain + links("n1 n3")).faults


def test_each_end_of_a_link_learns_the_others_address():
    cable = {"between": ["n1", "n2"], "bandwidth": 1, "addresses": ["2001:DB8::1", "2001:db8:0::2"]}
    addresses = link_addresses(SubstrateSpec.parse({"links": [cable, *links("n2 n3")]}))
    assert addresses == {("n1", "n2"): ["2001:db8::2"], ("n2", "n1"): ["2001:db8::1"]}
