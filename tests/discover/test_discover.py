import json

import networkx as nx
import pytest
import yaml

from tests.cli.running import graphmap, node, pair, save
from tests.discover.results import FLAGS, links, spec, switches

REGION, ZONE = "topology.kubernetes.io/region", "topology.kubernetes.io/zone"


def tiers(result):
    return [(tier["label"], tier["uplink"]) for tier in spec(result).get("tiers", [])]


def nodes(*labels, more=()):
    """Four nodes in one region, which differ in each of the labels."""
    items = [node(f"n{i}", **{REGION: "west"}, **dict.fromkeys(sorted(labels), f"v{i}")) for i in range(4)]
    return json.dumps({"kind": "List", "items": [*items, *more]})


@pytest.mark.parametrize(
    "labels",
    [
        [ZONE],
        [ZONE, *(f"cloud.google.com/gce-topology-{tier}" for tier in ("block", "subblock", "host"))],
        [f"topology.k8s.aws/network-node-layer-{layer}" for layer in (1, 2, 3)],
        [f"fabric.topograph.run/tier-{tier}" for tier in (2, 1, 0)],
        [f"network.topology.nvidia.com/{tier}" for tier in ("core", "spine", "leaf")],
    ],
)
def test_known_labels_become_tiers_coarsest_first(discover, labels):
    uplinks = [f"{400 - 100 * tier}G" for tier in range(len(labels))]
    result = discover(nodes(*labels), "--node-bandwidth=25G", *(f"--uplink={uplink}" for uplink in uplinks))
    assert tiers(result) == list(zip(labels, uplinks, strict=True))
    assert f"{REGION} is no tier here: it has one value" in result.err


def test_the_one_region_is_a_tier_if_it_is_given_an_uplink(discover):
    assert tiers(discover(nodes(ZONE), "--uplink=1T", *FLAGS)) == [(REGION, "1T"), (ZONE, "100G")]


def test_what_is_discovered_can_be_planned_on(discover, tmp_path):
    (tmp_path / "substrate.yaml").write_text(discover(nodes(ZONE), *FLAGS).out)
    job = save(tmp_path, pair("job", "10G", on=("n0", "n1")))
    result = graphmap("plan", tmp_path / "source", tmp_path / "substrate.yaml", job, "-o", "json")
    assert result.json["peakCongestion"]["link"] == 0.4


def test_unlabelled_nodes_and_unused_labels_are_noted(discover):
    source = nodes(ZONE, "example.com/rack", more=[node("control")])
    assert "hang from the switch above that tier: control" in discover(source, *FLAGS).err
    assert "example.com/rack; name the tiers with --label" in discover(source, *FLAGS).err
    assert tiers(discover(source, *FLAGS, "--label=example.com/rack")) == [("example.com/rack", "100G")]


def test_nodes_with_no_known_label_hang_from_one_switch(discover):
    result = discover(nodes(), "--node-bandwidth=25G")
    assert spec(result) == {"nodeBandwidth": "25G"}
    assert "one core switch" in result.err


def topology(*labels):
    return yaml.safe_dump({"kind": "Topology", "spec": {"levels": [{"nodeLabel": label} for label in labels]}})


def test_a_kueue_topology(discover):
    result = discover(topology("block", "rack", "kubernetes.io/hostname"), *FLAGS)
    assert tiers(result) == [("block", "100G"), ("rack", "100G")]


SLURM = """\
# Two rows with no switch above them.
SwitchName=leaf0\tNodes=n[08-10],gpu  # the first rack
switchname=leaf1 NODES=gpu,r[1-2]n[1,3]

SwitchName=row0 \\
    Switches=leaf[0-1]
SwitchName=row1 Nodes=far
"""


def test_slurm(discover):
    result = discover(SLURM.replace("\n", "\r\n").encode("utf-16"), "--uplink=400G", *FLAGS)
    assert switches(result) == ["core", "leaf0", "leaf1", "row0", "row1"]
    assert links(result) == sorted(
        [
            *(f"leaf0 {name} 25G" for name in ("n08", "n09", "n10")),
            *(f"leaf1 {name} 25G" for name in ("r1n1", "r1n3", "r2n1", "r2n3")),
            *("gpu leaf0 25G", "gpu leaf1 25G", "far row1 25G", "leaf0 row0 100G", "leaf1 row0 100G"),
            *("core row0 400G", "core row1 400G"),
        ]
    )
    assert "row0, row1 are joined under an added switch, core, at --uplink" in result.err


def test_a_speed_with_no_unit_is_never_guessed(discover):
    source = "SwitchName=leaf Nodes=a LinkSpeed=40\nSwitchName=top Switches=leaf LinkSpeed=200G"
    assert links(discover(source, "--speed-unit=1G")) == ["a leaf 40G", "leaf top 200G"]
    assert links(discover(source, *FLAGS)) == ["a leaf 25G", "leaf top 200G"]
    assert "the speed 40 has no unit" in discover(source, *FLAGS).err
    assert discover(source).status == 2


def graphml(graph):
    return "\n".join(nx.generate_graphml(graph))


def gml(graph):
    return "\n".join(nx.generate_gml(graph))


@pytest.mark.parametrize("write", [graphml, gml])
@pytest.mark.parametrize("roles", [{"a": "host", "b": "Node"}, {"x": "switch", "z": "router"}, {}])
def test_graph_files(discover, write, roles):
    graph = nx.MultiGraph(
        [("a", "x", {"bandwidth": "10Gbps"}), ("x", "z", {"bandwidth": 4e10}), ("x", "z"), ("z", "b")]
    )
    nx.set_node_attributes(graph, roles, "type")
    result = discover(write(graph), *FLAGS)
    assert switches(result) == ["x", "z"]
    assert links(result) == ["a x 10G", "b z 25G", "x z 100G", "x z 40G"]
    assert ("are taken for cluster nodes" in result.err) == (not roles)


def test_a_backbone_of_sites_is_a_mesh_of_relaying_nodes(discover):
    source = """Creator "zoo" graph [
      node [ id 0 label "New York" ] node [ id 1 label "None" ] node [ id 2 label "None" ]
      edge [ source 0 target 1 LinkSpeedRaw 2500000000.0 ] edge [ source 0 target 1 LinkSpeed "1" LinkSpeedUnits "G" ]
      edge [ source 1 target 2 ] edge [ source 2 target 0 ] ]"""
    result = discover(source, "--uplink=10G")
    assert links(result) == ["new-york none 1G", "new-york none 2.5G", "new-york none-2 10G", "none none-2 10G"]
    assert spec(result)["relayNodes"]


def test_the_parts_of_a_graph_are_joined_and_opposite_edges_are_one_link(discover):
    result = discover(
        graphml(nx.DiGraph([("a", "sw1"), ("sw1", "a"), ("b", "sw1"), ("c", "sw2"), ("d", "sw2")])), *FLAGS
    )
    assert links(result) == ["a sw1 25G", "b sw1 25G", "c sw2 25G", "core sw1 100G", "core sw2 100G", "d sw2 25G"]


def test_names_that_yaml_would_misread_are_quoted(discover):
    assert '[{between: ["n", "1e3"]' in discover("SwitchName=1e3 Nodes=n", *FLAGS).out.replace("- {", "[{")


@pytest.mark.parametrize(
    ("source", "flags", "message"),
    [
        (nodes(ZONE), [], "add --node-bandwidth"),
        (nodes(ZONE), FLAGS[:2], f"uplinks of {ZONE}; add --uplink"),
        (nodes(ZONE), ["--node-bandwidth=25Gbps"], "--node-bandwidth: '25Gbps' is not a quantity"),
        (nodes(ZONE), [*FLAGS, "--label=topology.kubernetes.io/zoen"], f"did you mean '{ZONE}'?"),
        (topology("a", "b", "c"), [*FLAGS, "--uplink=1G"], "once for each (2 were given)"),
        (topology(), FLAGS, "source:1: Topology: spec.levels"),
        ("", FLAGS, "nothing to describe"),
        ("SwitchName=a Node=n1", FLAGS, "source:1: Node: unknown key; did you mean 'Nodes'?"),
        ("SwitchName=a Nodes=n[1-", FLAGS, "brackets do not match"),
        ("SwitchName=a Nodes=n[3-1]", FLAGS, "not a range"),
        ("SwitchName=a Nodes=n[0-99999999999]x[0-99999999999]", FLAGS, "limit of 16,384 links"),
        ("SwitchName=a Nodes=n1\nSwitchName=a Nodes=n2", FLAGS, "source:2: SwitchName: duplicate of a"),
        ("SwitchName=leaf Nodes=n1\nSwitchName=top Switches=laef", FLAGS, "source:2: Switches: unknown switch 'laef'"),
        ("SwitchName=a Switches=b\nSwitchName=b Switches=a", FLAGS, "is a loop"),
        ("RingName=r1 Nodes=n1", FLAGS, "tree or block plugin"),
        ("<graphml><graph>", FLAGS, "not valid GraphML"),
        ('<!DOCTYPE x [<!ENTITY a "aa">]><graphml/>', FLAGS, "entities"),
        ("graph [ node [ id 0 ", FLAGS, "not valid GML"),
        ("graph [ " + "a [ " * 5000, FLAGS, "not valid GML"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "",
)
def test_bad_input(discover, source, flags, message):
    result = discover(source, *flags)
    assert (result.status, result.out) == (2, "")
    assert message in result.err
