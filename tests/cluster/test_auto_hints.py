"""The model of `topology-mode: Auto` against the hints of the real EndpointSlice controller."""

from collections import Counter
from random import Random

import numpy as np
import pytest

from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import read_node
from graphmap.model.distribution import Distribution, pools
from graphmap.spec.names import ZONE_LABEL
from graphmap.spec.substrate import SubstrateSpec
from hack import manifests
from hack.waiting import wait_for

SERVICES, PODS_PER_NODE = 40, 7
CONTROL_PLANE = {"node-role.kubernetes.io/control-plane": ""}


def service(name):
    metadata = {"name": name, "annotations": {"service.kubernetes.io/topology-mode": "Auto"}}
    return {"metadata": metadata, "spec": {"selector": {name: "yes"}, "ports": [{"port": 80}]}}


def modelled(substrate, hosts):
    """Returns how many endpoints serve each zone. The key is None for endpoints that serve all."""
    callers = np.array([substrate.device_index[zone] for zone in "abc"])
    endpoints = np.array([substrate.device_index[host] for host in hosts])
    found = pools(substrate, Distribution.AUTO, callers, endpoints)
    return {"abc"[own[0]] if len(own) == 1 else None: len(theirs) for own, theirs in found}


# No two zones' shares of a Service's endpoints differ by a whole number, so the controller has no ties to break.
@pytest.mark.parametrize("cpus", [(7, 16, 6), (3, 11, 29)])
def test_each_zone_gets_as_many_endpoints_as_the_model_says(cluster, namespace, monkeypatch, cpus):
    random, api = Random(0), cluster.api
    nodes = [manifests.node(zone, {ZONE_LABEL: zone}, {"cpu": str(cpu)}) for zone, cpu in zip("abc", cpus, strict=True)]
    nodes += [
        manifests.node("control-0", CONTROL_PLANE),
        manifests.node("control-1", CONTROL_PLANE | {ZONE_LABEL: "a"}),
    ]
    cluster.add_nodes(nodes)
    substrate = build_network(SubstrateSpec.parse({"nodeBandwidth": "1G"}), map(read_node, nodes)).substrate

    pods = [manifests.pod(f"{zone}-{number}", nodeName=zone) for zone in "abc" for number in range(PODS_PER_NODE)]
    expected = {}
    for name in (f"service-{number}" for number in range(SERVICES)):
        members = random.sample(pods, random.randint(1, 16))
        for pod in members:
            pod["metadata"].setdefault("labels", {})[name] = "yes"
        expected[name] = modelled(substrate, [pod["spec"]["nodeName"] for pod in members])
    assert 5 < sum(None in each for each in expected.values()) < SERVICES - 5
    addresses = {pod["metadata"]["name"]: [f"198.18.0.{number}"] for number, pod in enumerate(pods, 1)}
    monkeypatch.setattr(cluster.kubelet, "addresses_of", lambda pod: addresses[pod["metadata"]["name"]])
    api.create_all("pods", pods, namespace)
    wait_for(lambda: all(pod["status"]["podIP"] for pod in api.items("pods", namespace)), "the pods to be ready")
    api.create_all("services", map(service, expected), namespace)

    def agrees():
        hinted = {name: Counter() for name in expected}
        for each in api.items("endpointslices", namespace):
            zones = (
                endpoint.get("hints", {}).get("forZones", [{}])[0].get("name") for endpoint in each["endpoints"] or ()
            )
            hinted[each["metadata"]["labels"]["kubernetes.io/service-name"]].update(zones)
        assert {name: dict(counts) for name, counts in hinted.items()} == expected
        return True

    wait_for(agrees, "the controller's hints to be the model's", 15)
