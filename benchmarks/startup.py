"""The operator's start among 5,000 nodes, 50,000 other pods and 10,000 Deployments: `python -m benchmarks.startup`.

The pods are shaped like a Deployment's, with labels, an owner, environment, probes and a token volume, since the
time goes into reading them. The API server makes one; copies of it go straight into etcd, which saves five minutes.
"""

import argparse
import time
import uuid
from base64 import b64encode
from collections.abc import Iterator
from itertools import chain, islice

import orjson
import urllib3

from benchmarks.cluster import cpu_seconds, mixed_workloads, peak_memory_mib, print_row, racked_cluster, versions
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.manifests import deployment, pod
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


def pod_puts(stored: Object, pod_count: int, node_count: int) -> Iterator[Object]:
    """Requests that store variations on a pod, which is changed in place."""
    del stored["metadata"]["resourceVersion"]
    for number in range(pod_count):
        app, name = number // PODS_IN_APP, f"app-{number}"
        labels = {"app.kubernetes.io/name": f"app-{app}", "pod-template-hash": f"{app:010x}"}
        stored["metadata"] |= {"name": name, "uid": str(uuid.uuid4()), "labels": labels}
        stored["spec"]["nodeName"] = f"node-{number % node_count}"
        stored["spec"]["containers"][0]["resources"]["requests"]["cpu"] = f"{100 + 50 * (app % 20)}m"
        yield etcd_put("pods", stored)


def deployment_puts(stored: Object, count: int) -> Iterator[Object]:
    del stored["metadata"]["resourceVersion"]
    for name in (f"app-{number}" for number in range(count)):
        stored["metadata"] |= {"name": name, "uid": str(uuid.uuid4())}
        yield etcd_put("deployments", stored)


def etcd_put(resource: str, item: Object) -> Object:
    entry = {"key": f"/registry/{resource}/default/{item['metadata']['name']}".encode(), "value": orjson.dumps(item)}
    return {"request_put": {field: b64encode(raw).decode() for field, raw in entry.items()}}


def add_others(cluster: ControlPlane, pod_count: int, node_count: int, deployment_count: int) -> None:
    app = deployment("typical", PODS_IN_APP)
    app["spec"]["template"]["spec"] = typical_pod()["spec"]
    stored = {}
    for resource, item in (("pods", typical_pod()), ("deployments", app)):
        stored[resource] = cluster.api.create(resource, item, "default")
        cluster.api.delete(resource, "typical", "default", gracePeriodSeconds=0)
    cluster.api_server.kill()
    puts = chain(
        pod_puts(stored["pods"], pod_count, node_count), deployment_puts(stored["deployments"], deployment_count)
    )
    while batch := list(islice(puts, ETCD_BATCH)):
        answer = urllib3.request("POST", f"{cluster.etcd_url}/v3/kv/txn", json={"success": batch}, timeout=60)
        if answer.status != 200:
            raise RuntimeError(f"etcd refused the objects: {answer.data.decode()}")
    cluster.start_api_server()
    last = f"metadata.name=app-{pod_count - 1}"
    wait_for(lambda: cluster.api.items("pods", fieldSelector=last, resourceVersion="0"), "the pods to be cached", 300)


def start_up(cluster: ControlPlane, program: str, infers: bool) -> list[str]:
    """Measure the operator's start. A Deployment's graph is inferred only once all Deployments have been read."""
    name = cluster.api.create("workloadgraphs", mixed_workloads(1, "first")[0], "default")["metadata"]["name"]
    started = time.perf_counter()
    with Replica(cluster, graphmap=program) as replica:
        times = [time.perf_counter()]
        wait_for(lambda: cluster.api.get("workloadgraphs", name, "default")["status"]["placement"], "a placement")
        times.append(time.perf_counter())
        if infers:
            wait_for(lambda: len(cluster.api.items("workloadgraphs", "default")) == 2, "an inferred graph", 300)
        inferred = f"{time.perf_counter() - started:.1f} s" if infers else ""
        series = sum(not line.startswith("#") for line in http_get(replica.metrics_port, "/metrics").splitlines())
        usage = [f"{cpu_seconds(replica.operator):.1f} s", f"{peak_memory_mib(replica.operator):.0f} MiB"]
    cluster.api.delete_all("workloadgraphs", "default")
    return [*(f"{each - started:.1f} s" for each in times), inferred, *usage, f"{series:,}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nodes", type=int, nargs="?", default=5000)
    parser.add_argument("pods", type=int, nargs="?", default=50_000)
    parser.add_argument("--deployments", type=int, default=10_000)
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--against", metavar="PROGRAM", help="also measure this other `graphmap` command")
    arguments = parser.parse_args()
    with racked_cluster(arguments.nodes) as cluster:
        add_others(cluster, arguments.pods, arguments.nodes, arguments.deployments)
        cluster.api.create("deployments", deployment("ours", 1), "default")
        headings = ["version", "ready", "first placement", "first inferred graph", "CPU", "peak memory", "series"]
        print_row(headings, heading=True)
        for version, program in [*versions(arguments.against).items()] * arguments.rounds:
            print_row([version, *start_up(cluster, program, infers=version == "this")])


if __name__ == "__main__":
    main()
