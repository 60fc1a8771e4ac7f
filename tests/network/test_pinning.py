"""From a WorkloadGraph to packets: the real control plane, operator and agents."""

import threading

import pytest

from graphmap.spec.agent import AGENT_LABEL
from hack import manifests
from hack.fabric.agents import Agents
from hack.fabric.network import leaf_spine
from hack.fabric.probe import FLOWS, PAYLOAD, along, trace
from hack.waiting import wait_for
from tests.cluster.story import Story
from tests.network.site import LEAVES, Site
from tests.network.steering import is_hashed, state_of

THREE_SPINES = leaf_spine(leaves=2, spines=3, nodes_per_leaf=1, node_bandwidth=1e9, uplink=1e8)


@pytest.fixture
def site(operator, new_fabric, cluster, namespace):
    fabric = new_fabric(THREE_SPINES)
    with Story(cluster, namespace, operator.start()) as story, Agents(cluster, fabric) as agents:
        yield Site(story, fabric, agents)
        assert not any("Traceback" in agent.output() for agent in agents.processes.values())


@pytest.fixture
def pinned(site):
    site.agents.start(*LEAVES)
    site.describe()
    site.submit()
    site.await_condition("Pinned")
    return site


def test_flows_cross_exactly_their_planned_links_once_every_hop_with_a_choice_has_confirmed(site):
    site.describe(version=6)
    site.submit()
    site.await_condition("NoAgent", "no agent: leaf-0, leaf-1")
    assert is_hashed(site.trace("a-0", "b-0"))

    site.agents.start("leaf-0")
    site.await_condition("NoAgent", "no agent: leaf-1")
    site.agents.start("leaf-1")

    assert site.await_condition("Pinned").endswith("leaf-0, leaf-1")
    paths = site.paths()
    assert len(set(paths.values())) == 2  # Between the same two nodes.
    assert site.follows(paths)

    site.describe(routing="ECMP")
    site.await_condition("NothingToPin", "ECMP")
    site.await_flows(0)
    assert is_hashed(site.trace("a-0", "b-0"))


def test_the_condition_names_hops_with_no_address_or_a_wrong_one(pinned):
    (first, second), fabric = (path[2] for path in pinned.paths().values()), pinned.fabric
    links = fabric.substrate()["spec"]["links"]
    del links[fabric.cable("leaf-0", first).number]["addresses"]
    links[fabric.cable("leaf-1", second).number]["addresses"][0] = "198.18.15.1"

    pinned.describe(links=links)

    pinned.await_condition("NoAddress", f"leaf-0 → {first}, leaf-1 → {second}")
    complaint = f"the link to {second} needs 198.18.15.1 on exactly one interface"
    wait_for(lambda: complaint in pinned.agents.processes["leaf-1"].output(), "the agent to say why")


def test_routes_follow_the_pods_and_end_with_the_workload(pinned):
    story, paths, pod = pinned.story, pinned.paths(), pinned.pods["job-b-0"]
    old_addresses = pod.addresses

    pinned.fabric.readdress(pod, pinned.fabric.new_addresses("node-1"))
    pinned.cluster.kubelet.set_addresses("job-b-0", story.namespace, list(pod.addresses.values()))
    wait_for(lambda: pinned.follows(paths), "the new address to be steered")
    assert is_hashed(trace(pinned.fabric, pinned.pods["job-a-0"], pinned.fabric.add_pod("node-1", old_addresses)))

    pinned.fabric.devices["leaf-0"].run("nft", "flush ruleset")
    wait_for(lambda: pinned.follows(paths), "drift to be repaired")

    story.kubectl("delete", "pod", "job-b-1")
    pinned.await_condition("NoPodAddress", "b-1")
    story.apply(pinned.member("b", 1))
    story.await_running("job", 3)
    pinned.await_condition("Pinned")
    assert pinned.follows(pinned.paths())

    story.finish("job")
    pinned.await_flows(0)
    assert state_of(pinned.fabric.devices["leaf-0"])[:3] == state_of(pinned.fabric.devices["spine-0"])[:3]
    assert pinned.fabric.devices["leaf-0"].run("nft", "list ruleset") == ""


def test_a_dead_link_is_reported_and_its_paths_move_while_the_pods_stay(pinned, operator):
    story, fabric, before = pinned.story, pinned.fabric, pinned.paths()
    spine, pods = before["a-0", "b-0"][2], {pod["metadata"]["uid"] for pod in story.pods("job")}

    operator.operator.freeze()
    try:
        fabric.set_cable(spine, "leaf-0", up=False)
        fabric.route()
        pinned.await_flows(4)  # The far leaf lets go too, on the near one's word.
        assert all(spine not in step for direction in pinned.trace("a-0", "b-0") for step in direction)
        states = {x.labels["to"]: x.value for x in pinned.agents.samples("leaf-0", "graphmap_link_up")}
        assert [neighbour for neighbour, up in states.items() if not up] == [spine]
    finally:
        operator.operator.thaw()

    wait_for(lambda: all(spine not in path for path in pinned.paths().values()), "the path to move")
    pinned.await_condition("Pinned")
    assert pinned.follows(pinned.paths())
    assert {pod["metadata"]["uid"] for pod in story.pods("job")} == pods

    for other in {"spine-0", "spine-1", "spine-2"} - {spine}:
        fabric.set_cable(other, "leaf-0", up=False)
    pinned.await_flows(0)
    pinned.await_condition("LinkDown", "leaf-0 ↔ spine-")
    for each in ("spine-0", "spine-1", "spine-2"):
        fabric.set_cable(each, "leaf-0", up=True)
    fabric.route()
    wait_for(lambda: pinned.follows(pinned.paths()), "the paths to be pinned again")
    assert {pod["metadata"]["uid"] for pod in story.pods("job")} == pods


def test_a_tenant_steers_only_its_own_pods(pinned):
    cluster, story, fabric = pinned.cluster, pinned.story, pinned.fabric
    elsewhere = cluster.add_namespace(f"{story.namespace}-other")
    lookalike = pinned.member("b", 0, nodeName="node-1")
    lookalike["metadata"] |= {"name": "lookalike", "annotations": {"graphmap.io/slot": "b-0"}}
    cluster.apply(lookalike, manifests.pod("victim", nodeName="node-1"), namespace=elsewhere)
    wait_for(lambda: all(pod["status"]["podIP"] for pod in cluster.api.items("pods", elsewhere)), "the other pods")

    cluster.kubelet.set_addresses("job-b-1", story.namespace, list(pinned.pods["victim"].addresses.values()))

    pinned.await_condition("NoPodAddress", "b-1")
    pinned.await_flows(4)
    assert pinned.trace("a-0", "b-0") == along(pinned.paths()["a-0", "b-0"])
    for name in ("lookalike", "victim"):
        assert is_hashed(trace(fabric, pinned.pods["job-a-0"], pinned.pods[name]))


def test_host_network_pods_are_named_and_left_alone(site):
    site.agents.start(*LEAVES)
    site.describe()
    site.submit(hostNetwork=True)

    wait_for(lambda: site.await_condition("HostNetwork").endswith("left alone: a-0"), "both leaves to confirm")

    assert [site.agents.flows(leaf) for leaf in LEAVES] == [0, 0]


def test_measured_bytes_stand_beside_the_reserved_load(pinned, operator):
    def measured():
        samples = pinned.agents.samples("leaf-0", "graphmap_link_measured_bytes_total")
        return {(x.labels["from"], x.labels["to"], x.labels["direction"]): x.value for x in samples}

    spine, before = pinned.paths()["a-0", "b-0"][2], measured()
    pinned.trace("a-0", "b-0")

    busy = {key for key, count in measured().items() if count - before[key] >= FLOWS * PAYLOAD}
    links = [("node-0", "leaf-0"), ("leaf-0", spine)]
    assert busy == {(*link, direction) for link in links for direction in ("sent", "received")}
    reserved = [operator.metric("graphmap_link_load_bytes_per_second", **{"from": a, "to": b}) for a, b in links]
    assert reserved == [120e6 / 8, 60e6 / 8]


def test_a_node_in_a_tree_of_labels_is_measured_by_its_own_address(site):
    address = {"type": "InternalIP", "address": site.fabric.node_address("node-0")}
    site.cluster.api.patch("nodes/status", "node-0", {"status": {"addresses": [address]}})
    site.agents.start("node-0")
    site.story.substrate(nodeBandwidth="1G", routing="Pinned")
    site.submit()
    site.await_condition("NothingToPin", "one shortest path")

    site.trace("a-0", "b-0")

    samples = wait_for(lambda: site.agents.samples("node-0", "graphmap_link_measured_bytes_total"), "the counters")
    assert {(x.labels["from"], x.labels["to"], x.value >= FLOWS * PAYLOAD) for x in samples} == {
        ("node-0", "core", True)
    }

    wait_for(lambda: site.cluster.api.items("leases", labelSelector=AGENT_LABEL), "the agent's report")
    site.agents.processes["node-0"].stop()
    site.cluster.api.delete("nodes", "node-0")
    wait_for(lambda: not site.cluster.api.items("leases", labelSelector=AGENT_LABEL), "the Lease to go with its node")


def test_a_dry_run_prints_the_changes_and_clean_up_undoes_them(site, tmp_path):
    leaf = site.fabric.devices["leaf-0"]
    site.describe()
    site.submit()
    before = state_of(leaf)

    printed = site.run_agent("leaf-0", "--dry-run").stdout
    assert f"+ pair {site.pods['job-a-0'].addresses[6]} → {site.pods['job-b-1'].addresses[6]}" in printed
    assert (state_of(leaf), site.cluster.api.items("leases", labelSelector=AGENT_LABEL)) == (before, [])

    site.agents.start("leaf-0")
    site.await_condition("NoAgent", "no agent: leaf-1")
    site.agents.processes["leaf-0"].stop()
    assert state_of(leaf) != before

    without_cluster = site.run_agent("leaf-0", "--clean-up", kubeconfig=tmp_path / "missing")
    assert "- table ip graphmap" in without_cluster.stdout
    assert state_of(leaf) == before
    assert site.run_agent("leaf-0", "--clean-up").stdout == "nothing to change\n"
    site.await_condition("NoAgent", "no agent: leaf-0, leaf-1")


def test_no_packet_is_lost_or_astray_through_restarts_and_an_outage_of_the_api_server(pinned):
    paths, agents, done, rounds = pinned.paths(), pinned.agents, threading.Event(), []

    def keep_sending():
        while not done.wait(0.05):
            rounds.append(False)
            rounds[-1] = pinned.follows(paths)

    sender = threading.Thread(target=keep_sending)
    sender.start()
    try:
        pinned.cluster.api_server.kill()
        assert agents.processes["leaf-0"].stop() == 0
        agents.processes["leaf-0"].start().wait_until(lambda: agents.scrape("leaf-0"))
        pinned.fabric.devices["leaf-1"].ip("rule add priority 500 fwmark 1 lookup 71000099 protocol 113")
        wait_for(lambda: "71000099" not in pinned.fabric.devices["leaf-1"].ip("rule show"), "a pass in the outage")
        pinned.cluster.start_api_server()
        pinned.await_flows(8)
    finally:
        done.set()
        sender.join()

    assert set(rounds) == {True}
    assert agents.samples("leaf-0", "graphmap_agent_changes_total")[0].value == 0
