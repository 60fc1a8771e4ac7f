"""A burst of 2,000 pods in 100 workloads on the real control plane: `python -m benchmarks.burst [NODES...]`.

The stock scheduler, with its rate limit lifted, and then GraphMap bind the same pods on the same cluster. The clock
runs from the first create to the last bind, and GraphMap's includes creating and placing its WorkloadGraphs.
Both first bind a few workloads that are not timed, so that neither is still starting.
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import chain

import orjson

from benchmarks.cluster import PODS_IN_WORKLOAD, BindingWatch, cpu_seconds, mixed_workloads, print_row, racked_cluster
from graphmap.spec.names import SCHEDULER_NAME
from hack.api import Object
from hack.comparison import pods_of
from hack.control_plane import ControlPlane
from hack.schedulers import Replica, stock_scheduler

WORKLOADS = 100
PODS = WORKLOADS * PODS_IN_WORKLOAD
STOCK = "default-scheduler"


def by_eight_clients(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
    def submit(objects: list[Object]) -> None:
        for each in objects:
            cluster.api.create("pods" if each["kind"] == "Pod" else "workloadgraphs", each, namespace)

    with ThreadPoolExecutor(8) as threads:
        list(threads.map(submit, workloads))


def by_kubectl(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
    listed = {"apiVersion": "v1", "kind": "List", "items": list(chain(*workloads))}
    cluster.kubectl("create", "-n", namespace, "--validate=false", "-f", "-", stdin=orjson.dumps(listed).decode())


Creator = Callable[[ControlPlane, str, list[list[Object]]], None]
CREATORS: dict[str, Creator] = {"eight clients": by_eight_clients, "one `kubectl create`": by_kubectl}


def bind_burst(cluster: ControlPlane, scheduler: str, count: int, create: Creator) -> float:
    """Create the workloads in a new namespace, and return the pods bound a second."""
    namespace = cluster.add_namespace(f"{scheduler}-{count}")
    bindings = BindingWatch(cluster, namespace)
    ours = scheduler == SCHEDULER_NAME
    workloads = [[*([graph] if ours else []), *pods_of(graph, scheduler)] for graph in mixed_workloads(count, "job")]
    started = time.perf_counter()
    create(cluster, namespace, workloads)
    bindings.wait(count * PODS_IN_WORKLOAD)
    return len(bindings.bound) / (bindings.last_at - started)


def measure(node_count: int, create: Creator) -> list[str]:
    with racked_cluster(node_count) as cluster:
        with stock_scheduler(cluster):
            bind_burst(cluster, STOCK, 4, create)
            stock = bind_burst(cluster, STOCK, WORKLOADS, create)
        for workloads in (4, WORKLOADS):
            cluster.api.delete_all("pods", f"{STOCK}-{workloads}")

        replica = Replica(cluster).start()
        bind_burst(cluster, SCHEDULER_NAME, 4, create)
        cpu, writes = cpu_seconds(replica.operator), _writes(replica)
        graphmap = bind_burst(cluster, SCHEDULER_NAME, WORKLOADS, create)
        cpu, writes = cpu_seconds(replica.operator) - cpu, _writes(replica) - writes
    return [
        f"{stock:.0f}",
        f"{graphmap:.0f}",
        f"{graphmap / stock:.2f}",
        f"{writes / PODS:.2f}",
        f"{1000 * cpu / PODS:.1f} ms",
    ]


def _writes(replica: Replica) -> float:
    return sum(sample.value for sample in replica.samples("graphmap_api_writes_total"))


def main() -> None:
    headings = ["nodes", "made by", "stock, pods/s", "GraphMap, pods/s", "ratio", "writes a pod", "operator CPU a pod"]
    print_row(headings, heading=True)
    for node_count in map(int, sys.argv[1:] or (1000, 5000)):
        for name, create in CREATORS.items():
            print_row([f"{node_count:,}", name, *measure(node_count, create)])


if __name__ == "__main__":
    main()
