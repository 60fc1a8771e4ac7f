"""Real pods that download from a server, through a Service under kube-proxy."""

from itertools import pairwise

from graphmap.spec.placement import mapping_of
from graphmap.spec.status import Placement
from tests.cluster.story import HOSTNAME, graph, traffic
from tests.e2e.nodes.story import running

CONNECTIONS = 32
"""The chance that hashing sends all of them the same one of two ways is 1 in 2 billion."""
FILE_BYTES = 100_000
SERVE = f"head -c {FILE_BYTES} /dev/zero > /dev/shm/file && httpd -f -p 8080 -h /dev/shm"
CLIENTS = ("client-0", "client-1")


def download(story, client, address):
    """Returns the steps from one device to the next that carried the requests, or the answers."""
    before = story.cluster.fabric.bytes_sent()
    script = f"for _ in $(seq {CONNECTIONS}); do timeout 20 wget -qO- http://{address}/file; done | wc -c"
    assert int(story.kubectl("exec", f"shop-{client}", "--", "sh", "-c", script)) == CONNECTIONS * FILE_BYTES
    # One connection sends more than this each way. Neighbour discovery sends less.
    return {step for step, sent in story.cluster.fabric.bytes_sent().items() if sent - before[step] > 700}


def both_ways(path):
    return {*pairwise(path), *pairwise(path[::-1])}


def open_shop(story):
    """Runs a server and two clients. Returns the Service's address, and each client's path once it is pinned."""
    server = running("server", SERVE, nodeSelector={HOSTNAME: "node-0"})
    client = running("client", "sleep inf", len(CLIENTS), nodeSelector={HOSTNAME: "node-1"})
    ports = [{"port": 80, "targetPort": 8080}]
    service = {
        "metadata": {"name": "server"},
        "spec": {"selector": {"graphmap.io/component": "server"}, "ports": ports},
    }
    address = story.api.create("services", service, story.namespace)["spec"]["clusterIP"]

    # Both clients' traffic does not fit through one switch.
    story.apply(graph("shop", server, client, traffic=[traffic("client", "server", "6G")]))
    story.await_ready(3)
    story.await_reason("shop", "Pinned", kind="PathsPinned")
    planned = mapping_of(Placement.model_validate(story.status("shop")["placement"])).paths
    return address, {client: path for pair, path in planned.items() for client in CLIENTS if client in pair}
