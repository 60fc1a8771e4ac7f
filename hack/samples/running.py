"""A running cluster, for `graphmap assess`. Applications of 10 services have their pods on random nodes."""

import random
from collections.abc import Iterator

from graphmap.spec.names import COMPONENT_LABEL, HOSTNAME_LABEL, WORKLOAD_LABEL
from hack.api import Object
from hack.manifests import node, substrate, workload_graph

ZONE, RACK = "topology.kubernetes.io/zone", "example.com/rack"
REPLICAS = (1, 1, 2, 2, 2, 3, 3, 3, 4, 4)
PODS_PER_NODE = 10


def cluster(shape: str, nodes: int, seed: int = 1) -> Iterator[Object]:
    """`shape` is "graphs" or "deployments" for racks in zones, or "fabric" for graphs on leaves and spines."""
    rng, per_rack = random.Random(f"assess {seed}"), min(20, nodes // 4)
    racks = {f"node-{number}": number // per_rack for number in range(nodes)}
    for name, rack in racks.items():
        yield node(name, {ZONE: f"zone-{rack % min(5, nodes // 8)}", RACK: f"rack-{rack}"}, {"cpu": "32"})
    if shape == "fabric":
        leaves, spines = sorted({f"leaf-{rack}" for rack in racks.values()}), [f"spine-{each}" for each in range(8)]
        links = [{"between": [name, f"leaf-{rack}"], "bandwidth": "25G"} for name, rack in racks.items()]
        links += [{"between": [leaf, spine], "bandwidth": "10G"} for leaf in leaves for spine in spines]
        yield substrate(switches=[{"name": name} for name in leaves + spines], links=links)
    else:
        tiers = [{"label": ZONE, "uplink": f"{nodes}G"}, {"label": RACK, "uplink": f"{4 * per_rack}G"}]
        yield substrate(nodeBandwidth="25G", tiers=tiers)
    hosts = list(racks) * PODS_PER_NODE
    rng.shuffle(hosts)
    for number in range(len(hosts) // sum(REPLICAS)):
        yield from _application(rng, f"app-{number}", hosts, shape == "deployments")


def _application(rng: random.Random, namespace: str, hosts: list[str], inferred: bool) -> Iterator[Object]:
    sizes = {f"service-{number}": size for number, size in enumerate(rng.sample(REPLICAS, len(REPLICAS)))}
    components, traffic = [], []
    for number, (name, size) in enumerate(sizes.items()):
        called = {f"service-{rng.randrange(number)}" for _ in range(2 if number else 0)}
        rate, requests = f"{round(300 * rng.lognormvariate(0, 1)) + 1}M", {"cpu": rng.randint(1, 3)}
        labels = {"app": name} if inferred else {WORKLOAD_LABEL: "app", COMPONENT_LABEL: name}
        container = {"name": "main", "image": "none", "resources": {"requests": requests}}
        spec = {"containers": [container], **(_rules(number, labels) if inferred else {})}
        if inferred:
            variables = [{"name": f"PEER_{peer[-1]}", "value": f"{peer}:80"} for peer in sorted(called)]
            template = {"metadata": {"labels": labels}, "spec": spec | {"containers": [container | {"env": variables}]}}
            metadata = {"name": name, "namespace": namespace, "annotations": {"graphmap.io/bandwidth": rate}}
            wanted = {"replicas": size, "selector": {"matchLabels": labels}, "template": template}
            yield {"apiVersion": "apps/v1", "kind": "Deployment", "metadata": metadata, "spec": wanted}
            yield {"apiVersion": "v1", "kind": "Service", "metadata": metadata, "spec": {"selector": labels}}
        components.append({"name": name, "replicas": size, "requests": requests, "maxPerNode": 1})
        traffic += [{"from": name, "to": peer, "totalBandwidth": rate} for peer in sorted(called)]
        owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{name}-1", "controller": True}
        labels = labels | {"pod-template-hash": "1"}
        for index in range(size):
            own = {"name": f"{name}-{index}", "namespace": namespace, "labels": labels, "ownerReferences": [owner]}
            yield {"apiVersion": "v1", "kind": "Pod", "metadata": own, "spec": spec | {"nodeName": hosts.pop()}}
    if not inferred:
        graph = workload_graph("app", components=components, traffic=traffic)
        yield graph | {"metadata": {"name": "app", "namespace": namespace}}


def _rules(number: int, labels: dict[str, str]) -> Object:
    own = {"labelSelector": {"matchLabels": labels}}
    if number == 9:
        spread = {"maxSkew": 1, "topologyKey": ZONE, "whenUnsatisfiable": "DoNotSchedule"}
        return {"topologySpreadConstraints": [own | spread]}
    apart = {"requiredDuringSchedulingIgnoredDuringExecution": [own | {"topologyKey": HOSTNAME_LABEL}]}
    return {"affinity": {"podAntiAffinity": apart}} if number % 3 == 0 else {}
