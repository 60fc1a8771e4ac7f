"""Real pods talk through a Service under kube-proxy, and the chart's agents steer their packets."""

from hack.nodes.cluster import SWITCHES
from hack.waiting import wait_for
from tests.e2e.nodes.shop import CLIENTS, both_ways, download, open_shop


def test_packets_through_a_service_follow_their_pinned_paths(story):
    story.describe_network("Pinned")
    address, paths = open_shop(story)
    assert {path[1] for path in paths.values()} == set(SWITCHES)
    for client in CLIENTS:
        wait_for(lambda c=client: download(story, c, address) == both_ways(paths[c]), f"{client} to follow its path")

    story.describe_network("ECMP")
    spread = set().union(*map(both_ways, paths.values()))
    wait_for(lambda: download(story, CLIENTS[0], address) == spread, "one client's packets to take both switches")
