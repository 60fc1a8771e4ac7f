"""The operator's start among 5,000 nodes and 50,000 other pods: `python -m benchmarks.startup [NODES PODS]`.

The pods are shaped like a Deployment's, with labels, an owner, environment, probes and a token volume, since the
time goes into reading them. The API server makes one; copies of it go straight into etcd, which saves five minutes.
"""

import sys
import time
import uuid
from base64 import b64encode
from collections.abc import Iterator
from itertools import islice

import orjson
import urllib3

from benchmarks.cluster import cpu_seconds, mixed_workloads, peak_memory_mib, print_row, racked_cluster
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.manifests import pod
from hack.process import http_get
from hack.schedulers import Replica
from hack.waiting import wait_for

PODS_IN_APP = 25
ETCD_BATCH = 128


def typical_pod() -> Object:
    token = {"name": "token", "projected": {"sources": [{"configMap": {"name": "kube-root-ca.crt"}}]}}
    typical = pod("typical", {"cpu": "100m", "memory": "512Mi"}, nodeName="node-0", volumes=[token])
    typical["metadata"]["ownerReferences"] = [{"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": "a", "uid": "a"}]
    typical["spec"]["containers"][0] |= {
        "env": [{"name": f"SETTING_{index}", "value": f"value-{index}"} for index in range(5)],
        "ports": [{"name": "http", "containerPort": 8080}],
        "readinessProbe": {"httpGet": {"path": "/ready", "port": "http"}},
        "volumeMounts": [{"name": "token", "mountPath": "/var/run/secrets/token", "readOnly": True}],
    }
    return typical


def etcd_puts(stored: Object, pod_count: int, node_count: int) -> Iterator[Object]:
    """Requests that store variations on a pod, which is changed in place."""
    del stored["metadata"]["resourceVersion"]
    for number in range(pod_count):
        app, name = number // PODS_IN_APP, f"app-{number}"
        labels = {"app.kubernetes.io/name": f"app-{app}", "pod-template-hash": f"{app:010x}"}
        stored["metadata"] |= {"name": name, "uid": str(uuid.uuid4()), "labels": labels}
        stored["spec"]["nodeName"] = f"node-{number % node_count}"
        stored["spec"]["containers"][0]["resources"]["requests"]["cpu"] = f"{100 + 50 * (app % 20)}m"
        entry = {"key": f"/registry/pods/default/{name}".encode(), "value": orjson.dumps(stored)}
        yield {"request_put": {field: b64encode(raw).decode() for field, raw in entry.items()}}


def add_other_pods(cluster: ControlPlane, pod_count: int, node_count: int) -> None:
    stored = cluster.api.create("pods", typical_pod(), "default")
    cluster.api.delete("pods", "typical", "default", gracePeriodSeconds=0)
    cluster.api_server.kill()
    puts = etcd_puts(stored, pod_count, node_count)
    while batch := list(islice(puts, ETCD_BATCH)):
        answer = urllib3.request("POST", f"{cluster.etcd_url}/v3/kv/txn", json={"success": batch}, timeout=60)
        if answer.status != 200:
            raise RuntimeError(f"etcd refused the pods: {answer.data.decode()}")
    cluster.start_api_server()
    last = f"metadata.name=app-{pod_count - 1}"
    wait_for(lambda: cluster.api.items("pods", fieldSelector=last, resourceVersion="0"), "the pods to be cached", 300)


def main() -> None:
    node_count, pod_count = map(int, sys.argv[1:] or (5000, 50_000))
    with racked_cluster(node_count) as cluster:
        add_other_pods(cluster, pod_count, node_count)
        name = cluster.api.create("workloadgraphs", mixed_workloads(1, "first")[0], "default")["metadata"]["name"]
        replica = Replica(cluster)
        started = time.perf_counter()
        replica.start()
        ready = time.perf_counter() - started
        wait_for(lambda: cluster.api.get("workloadgraphs", name, "default")["status"]["placement"], "a placement")
        placed = time.perf_counter() - started
        series = sum(not line.startswith("#") for line in http_get(replica.metrics_port, "/metrics").splitlines())
        cpu = cpu_seconds(replica.operator)
        memory = peak_memory_mib(replica.operator)
    print_row(
        ["nodes", "other pods", "ready", "first placement", "operator's CPU", "its peak memory", "series"], heading=True
    )
    print_row(
        [
            f"{node_count:,}",
            f"{pod_count:,}",
            f"{ready:.1f} s",
            f"{placed:.1f} s",
            f"{cpu:.1f} s",
            f"{memory:.0f} MiB",
            f"{series:,}",
        ]
    )


if __name__ == "__main__":
    main()
