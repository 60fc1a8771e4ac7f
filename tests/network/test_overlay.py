"""Pinning from the nodes, from a WorkloadGraph to packets: the real control plane, operator and agents."""

import sys

import pytest

from hack.fabric.agents import Agents
from hack.fabric.network import leaf_spine
from hack.fabric.overlay import ADDRESSES_ONLY, Overlay
from hack.programs import GRAPHMAP, run
from hack.waiting import wait_for
from tests.cluster.story import Story
from tests.network import quick_agent
from tests.network.site import Site
from tests.network.steering import state_of

THREE_SPINES = leaf_spine(leaves=2, spines=3, nodes_per_leaf=1, node_bandwidth=1e9, uplink=1e8)
SPINES = ("spine-0", "spine-1", "spine-2")
NO_ICMP = "table inet trouble { chain out { type filter hook output priority 0; meta l4proto icmp drop; }; }"
DEAD_CABLE = "table netdev trouble {{ chain in {{ type filter hook ingress device {} priority 0; policy drop; }}; }}"


@pytest.fixture
def site(operator, new_fabric, cluster, namespace):
    fabric = new_fabric(THREE_SPINES, Overlay)
    quick_agent.answer_at_any_rate(fabric)
    agents = Agents(cluster, fabric, (sys.executable, "-P", quick_agent.__file__))
    with Story(cluster, namespace, operator.start()) as story, agents:
        agents.start(*fabric.nodes, flags=["--steer-overlay"])
        site = Site(story, fabric, agents)
        story.substrate(**fabric.dual_stack_substrate()["spec"])
        yield site
        assert not any("Traceback" in agent.output() for agent in agents.processes.values())


def explained(site):
    """The rows of `graphmap explain` that compare paths, with single spaces."""
    place = f"--kubeconfig={site.cluster.kubeconfig}", f"--namespace={site.story.namespace}"
    (table,) = (block for block in run(GRAPHMAP, "explain", "job", *place).split("\n\n") if "SEEN BY PROBES" in block)
    return [" ".join(row.split()) for row in table.splitlines()[1:]]


def substrate_status(site):
    return site.cluster.api.get("substrates", "default")["status"]


def uplink_loads(operator):
    load = "graphmap_link_load_bytes_per_second"
    return sorted(round(operator.metric(load, **{"from": "leaf-0", "to": spine}) * 8e-6) for spine in SPINES)


def test_paths_are_pinned_from_the_nodes_and_moved_off_a_link_that_dies_with_its_carrier_up(site):
    fabric, node = site.fabric, site.fabric.devices["node-0"]
    site.submit()
    assert site.await_condition("Pinned").endswith("node-0, node-1")
    paths = site.paths()
    wait_for(lambda: site.follows(paths), "the packets to follow their paths")
    spine = paths["a-0", "b-0"][2]

    fabric.devices[spine].run("nft", DEAD_CABLE.format(fabric.cable(spine, "leaf-0").interface))
    wait_for(lambda: ["leaf-0", spine] in substrate_status(site)["downLinks"], "the link to be taken for broken")
    wait_for(lambda: all(spine not in path for path in site.paths().values()), "the path to move")
    site.await_condition("Pinned")
    wait_for(lambda: site.follows(site.paths()), "the packets to follow their new paths")
    assert ["leaf-0", spine] in substrate_status(site)["downLinks"]

    fabric.devices[spine].run("nft", "flush ruleset")
    wait_for(lambda: not substrate_status(site)["downLinks"], "the repair to be noticed")

    site.await_condition("Pinned")
    site.agents.processes["node-0"].kill()
    wait_for(lambda: site.follows(site.paths()), "the pins to outlast the agent")
    assert "- table ip graphmap-vxlan-ipv4" in site.run_agent("node-0", "--clean-up").stdout
    assert "+ table ip6 graphmap-vxlan-ipv6" in site.run_agent("node-0", "--steer-overlay", "--dry-run").stdout
    assert state_of(node)[5] == ""

    site.story.finish("job")
    wait_for(lambda: site.agents.flows("node-1") == 0, "the pins to end with the workload")


def test_what_probes_cannot_confirm_is_not_pinned_and_is_counted_as_ecmp_spreads_it(site, operator):
    fabric = site.fabric
    for spine in SPINES:
        fabric.devices[spine].run("nft", NO_ICMP)
    site.submit()
    site.await_condition("NoAnswer", "(seen: node-0 → leaf-0 → *)")
    wait_for(lambda: uplink_loads(operator) == [40, 40, 40], "the load to be spread")
    assert {step[1] for step in site.trace("a-0", "b-0").there if step[0] == "leaf-0"} > {site.paths()["a-0", "b-0"][2]}

    fabric.rehash(0, ADDRESSES_ONLY)
    for spine in SPINES:
        fabric.devices[spine].run("nft", "flush ruleset")
    site.await_condition("PortsIgnored")

    fabric.rehash(0)
    site.await_condition("Pinned")
    wait_for(lambda: uplink_loads(operator) == [0, 60, 60], "the load to be on the planned paths")

    path, described = site.paths()["a-0", "b-0"], fabric.dual_stack_substrate()["spec"]
    cable = fabric.cable("leaf-0", path[2])
    described["links"][cable.number]["addresses"][1] = "198.18.15.1"
    site.story.substrate(**described)
    seen = f"node-0 → leaf-0 → {cable.address(path[2], 4)}"
    site.await_condition("UnknownAddress", f"(seen: {seen})")
    doubt = f"LinkInDoubt: probes contradict the Substrate on leaf-0 ↔ {path[2]} (seen: {seen})"
    wait_for(lambda: substrate_status(site)["problems"] == [doubt], "the link to be in doubt")
    other = " → ".join(site.paths()["a-0", "b-1"])
    rows = {f"a-0 → b-0 {' → '.join(path)} {seen} no: UnknownAddress", f"a-0 → b-1 {other} {other} yes"}
    wait_for(lambda: rows < set(explained(site)), "explain to show both paths")
