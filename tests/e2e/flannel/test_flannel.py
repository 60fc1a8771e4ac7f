"""The chart on real kubelets with real Flannel. The switches run no agent, and limit their answers as Linux does."""

import pytest

from hack.fabric.agents import samples_of
from hack.helm import helm
from hack.nodes.flannel import FlannelCluster
from hack.programs import CHART
from hack.waiting import wait_for
from tests.e2e.nodes import machine
from tests.e2e.nodes.shop import CLIENTS, CONNECTIONS, FILE_BYTES, both_ways, download, open_shop
from tests.e2e.nodes.story import SYSTEM, NodeStory


@pytest.fixture
def cluster(tools, require, tmp_path):
    with machine.leaving_no_trace(require, tmp_path, FlannelCluster) as cluster:
        values = "--set=replicas=1,agent.steerOverlay=true,agent.countTraffic=true"
        helm(cluster, "install", "graphmap", CHART, f"--namespace={SYSTEM}", "--create-namespace", values)
        yield cluster


@pytest.fixture
def story(cluster, namespace):
    with NodeStory(cluster, namespace, graphmap=None) as told:
        told.await_rollout()
        yield told


def served_bytes(fabric):
    """What the agent on the server's node has counted from the server to the clients."""
    samples = samples_of(fabric.devices["node-0"], "graphmap_agent_sent_bytes_total")
    return sum(each.value for each in samples if each.labels["source_workload"] == "shop-server")


def test_tcp_follows_the_plan_and_is_counted(story):
    fabric = story.cluster.fabric
    story.describe_network("Pinned", fabric.dual_stack_substrate)
    service, paths = open_shop(story)
    assert {path[2] for path in paths.values()} == {"spine-0", "spine-1"}
    (server,) = story.api.items("pods", story.namespace, labelSelector="graphmap.io/component=server")
    addresses = service, f"[{server['status']['podIPs'][1]['ip']}]:8080"

    def follows():
        return all(download(story, x, address) == both_ways(paths[x]) for x in CLIENTS for address in addresses)

    wait_for(follows, "both clients to follow their paths, through the Service and over IPv6")
    fabric.rehash(1)
    wait_for(follows, "the agents to find new ports")

    for address in addresses:
        before = served_bytes(fabric)
        download(story, CLIENTS[0], address)
        assert 1 <= (served_bytes(fabric) - before) / (CONNECTIONS * FILE_BYTES) < 1.1

    story.describe_network("ECMP", fabric.dual_stack_substrate)
    spread = set().union(*map(both_ways, paths.values()))
    wait_for(lambda: download(story, CLIENTS[0], service) == spread, "one client's packets to take both spines")
