"""A shop that runs on 24 nodes in three zones of a cloud, for `graphmap assess`. Its pods are on random nodes.

python -m hack.samples.shop > shop.json
"""

import json
import random
from collections.abc import Iterator

from graphmap.spec.names import HOSTNAME_LABEL, ZONE_LABEL
from hack import manifests
from hack.api import Object

TYPE_LABEL = "node.kubernetes.io/instance-type"
TYPES = {"m5.xlarge": ("4", "1250M"), "m5.2xlarge": ("8", "2500M")}
SERVICES = {
    "frontend": (6, "200M", ["catalog", "cart", "checkout", "search"]),
    "catalog": (6, "300M", ["postgres", "redis"]),
    "cart": (3, "250M", ["redis", "kafka"]),
    "checkout": (3, "60M", ["cart", "payments", "kafka"]),
    "payments": (2, "20M", ["postgres"]),
    "search": (3, "350M", ["opensearch"]),
    "ingest": (4, "700M", ["kafka", "clickhouse"]),
    "clickhouse": (3, "", []),
    "kafka": (3, "", []),
    "opensearch": (3, "", []),
    "postgres": (2, "", []),
    "redis": (3, "", []),
}
"""Each one's replicas, the rate of each of its calls, and whom it calls."""


def shop() -> Iterator[Object]:
    rng, hosts = random.Random("shop"), list[str]()
    for number in range(24):
        name, kind = (
            f"ip-10-0-{number % 3}-{rng.randrange(10, 250)}.eu-west-1.compute.internal",
            list(TYPES)[number % 2],
        )
        labels = {HOSTNAME_LABEL: name, ZONE_LABEL: f"eu-west-1{'abc'[number % 3]}", TYPE_LABEL: kind}
        yield manifests.node(name, labels, {"cpu": TYPES[kind][0]})
        hosts += [name] * (int(TYPES[kind][0]) // 2)
    speeds = [{"nodeSelector": {TYPE_LABEL: kind}, "bandwidth": speed} for kind, (_, speed) in TYPES.items()]
    tier = {"label": ZONE_LABEL, "uplink": "100G", "pricePerGB": "0.02"}
    yield manifests.substrate(nodeBandwidth="10G", nodeBandwidths=speeds, tiers=[tier])
    rng.shuffle(hosts)
    for name, (replicas, rate, called) in SERVICES.items():
        peers = [{"name": f"PEER_{n}", "value": f"{peer}:80"} for n, peer in enumerate(called)]
        spec = {"containers": [{"name": "main", "image": "none", "resources": {"requests": {"cpu": 2}}, "env": peers}]}
        labels, annotations = {"app": name}, {"graphmap.io/bandwidth": rate} if rate else {}
        metadata = {"name": name, "namespace": "shop", "annotations": annotations}
        template = {"metadata": {"labels": labels}, "spec": spec}
        wanted = {"replicas": replicas, "selector": {"matchLabels": labels}, "template": template}
        yield {"apiVersion": "apps/v1", "kind": "Deployment", "metadata": metadata, "spec": wanted}
        yield {"apiVersion": "v1", "kind": "Service", "metadata": metadata, "spec": {"selector": labels}}
        owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{name}-1", "controller": True}
        shared = {"namespace": "shop", "labels": labels | {"pod-template-hash": "1"}, "ownerReferences": [owner]}
        for index in range(replicas):
            own = shared | {"name": f"{name}-{index}"}
            yield {"apiVersion": "v1", "kind": "Pod", "metadata": own, "spec": spec | {"nodeName": hosts.pop()}}


if __name__ == "__main__":
    print("\n".join(map(json.dumps, shop())))
