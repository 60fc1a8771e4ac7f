"""The model of how a Service routes, against the connections that real pods make under kube-proxy."""

import math
from collections import Counter

import numpy as np
import pytest

from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import read_node
from graphmap.cluster.services import read_service
from graphmap.model.distribution import Distribution, pools
from graphmap.spec.names import ZONE_LABEL
from graphmap.spec.substrate import SubstrateSpec
from hack import manifests
from hack.waiting import wait_for
from tests.e2e.nodes.story import running

ZONES = {"node-0": "a", "node-1": "a", "node-2": "b"}
HOSTS = {"a0": "node-0", "a1": "node-0", "a2": "node-1", "b0": "node-2", "b1": "node-2", "b2": "node-2"}
"""Each server's node. A server's name starts with its zone."""
CALLERS = ("a0", "a2", "b0")
SERVE = "hostname > /dev/shm/index.html && httpd -f -p 8080 -h /dev/shm"
CONNECTIONS = 400
DEVIATIONS = 6
"""How far a count may be from the model's, in standard deviations. Chance fails about one run in a million."""

SAME_ZONE, SAME_NODE = {"trafficDistribution": "PreferSameZone"}, {"trafficDistribution": "PreferSameNode"}
CLOSE, LOCAL = {"trafficDistribution": "PreferClose"}, {"internalTrafficPolicy": "Local"}
AUTO = {"service.kubernetes.io/topology-mode": "Auto"}
SERVICES = {  # Endpoints, fields and annotations.
    "even": ("a0 a1 a2 b0", {}, {}),
    "zone": ("a0 a1 a2 b0", SAME_ZONE, {}),
    "zone-lacking": ("b0 b1", SAME_ZONE, {}),
    "close": ("a0 b0 b1", CLOSE, {}),
    "close-lacking": ("a0 a2", CLOSE, {}),
    "node": ("a0 a1 a2 b0", SAME_NODE, {}),
    "node-or-zone": ("a0 a1 b0", SAME_NODE, {}),
    "node-or-all": ("a0 a2", SAME_NODE, {}),
    "local": ("a0 a1 b0", LOCAL, {}),
    "local-before-the-rest": ("a0 a2 b0", LOCAL | SAME_ZONE, AUTO),
    "auto": ("a0 a2 b0", {}, AUTO),
    "auto-lending": ("a0 a1 a2 b0 b1 b2", {}, AUTO),
    "auto-too-few": ("a0 b0", {}, AUTO),
    "auto-overloaded": ("a0 a2 b0 b1", {}, AUTO),
    "auto-before-zone": ("a0 b0", SAME_ZONE, AUTO),
    "auto-disabled": ("a0 b0", SAME_ZONE, {"service.kubernetes.io/topology-mode": "Disabled"}),
    "auto-by-its-old-name": ("a0 a2 b0", {}, {"service.kubernetes.io/topology-aware-hints": "auto"}),
}


@pytest.fixture
def zoned(story):
    for node, zone in ZONES.items():
        story.cluster.kubectl("label", "node", node, f"{ZONE_LABEL}={zone}")
    yield story
    story.cluster.kubectl("label", "nodes", "--all", f"{ZONE_LABEL}-")
    story.kubectl("delete", "services,pods", "--all", "--wait=false")


def server(name):
    labels = {service: "yes" for service, (endpoints, _, _) in SERVICES.items() if name in endpoints.split()}
    pod = manifests.pod(name) | running(name, SERVE, nodeName=HOSTS[name])["template"]
    return pod | {"metadata": {"name": name, "labels": labels}}


def service(name):
    _, fields, annotations = SERVICES[name]
    spec = {"selector": {name: "yes"}, "ports": [{"port": 80, "targetPort": 8080}], **fields}
    return {"metadata": {"name": name, "annotations": annotations}, "spec": spec}


def modelled(substrate, stored):
    """By caller: the endpoints that the model says it uses."""
    names, distribution = SERVICES[stored["metadata"]["name"]][0].split(), read_service(stored).distribution
    nodes = (np.array([substrate.device_index[HOSTS[pod]] for pod in pods]) for pods in (CALLERS, names))
    found = {caller: [] for caller in CALLERS}
    for own, theirs in pools(substrate, distribution, *nodes):
        found |= {CALLERS[caller]: [names[each] for each in theirs] for caller in own}
    return found


def call(story, caller, addresses, connections):
    """By Service: how many of the caller's connections each server answered."""
    script = "".join(
        f"if timeout 2 wget -qO /dev/null {address};"
        f" then timeout 60 wget -qO- $(yes {address} | head -{connections}) | sed 's/^/{name} /'; fi;"
        for name, address in addresses.items()
    )
    answers = {name: Counter() for name in addresses}
    for name, answered in map(str.split, story.kubectl("exec", caller, "--", "sh", "-c", script).splitlines()):
        answers[name][answered] += 1
    return answers


def test_callers_reach_the_endpoints_that_the_model_says_in_even_shares(zoned):
    story = zoned
    story.apply(*map(server, HOSTS))
    story.await_ready(len(HOSTS))
    stored = {name: story.api.create("services", service(name), story.namespace) for name in SERVICES}
    addresses = {name: f"http://{each['spec']['clusterIP']}/" for name, each in stored.items()}
    nodes = map(read_node, story.api.items("nodes"))
    substrate = build_network(SubstrateSpec.parse({"nodeBandwidth": "1G"}), nodes).substrate
    expected = {name: modelled(substrate, each) for name, each in stored.items()}

    def comparable(name, endpoints):
        """Under Auto the controller chooses which of a zone's endpoints it lends, so only their zones are compared."""
        is_auto = read_service(stored[name]).distribution is Distribution.AUTO
        return sorted(each[0] if is_auto else each for each in endpoints)

    def agreed(caller, connections):
        answers = call(story, caller, addresses, connections)
        seen = {name: comparable(name, counts) for name, counts in answers.items()}
        assert seen == {name: comparable(name, each[caller]) for name, each in expected.items()}, caller
        return answers

    for caller in CALLERS:
        wait_for(lambda caller=caller: agreed(caller, 40), "kube-proxy to route as the model says", 60)
        for name, counts in agreed(caller, CONNECTIONS).items():
            for count in counts.values():
                share = 1 / len(counts)
                deviation = math.sqrt(CONNECTIONS * share * (1 - share))
                assert count == pytest.approx(CONNECTIONS * share, abs=DEVIATIONS * deviation), (caller, name, counts)
