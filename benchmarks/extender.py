"""How fast `filter` answers while the solver works: `python -m benchmarks.extender [NODES...]`.

It is timed from outside, as kube-scheduler sees it, with every node offered. The graphs pile up while the operator is
frozen, so the solver has no pause. Many small graphs also keep the API server and etcd busy on the same cores.
"""

import argparse
import http.client
import time
from collections.abc import Iterator

import numpy as np
import orjson

from benchmarks.cluster import mixed_workloads, print_row, racked_cluster, versions
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.manifests import member_pod, workload_graph
from hack.schedulers import Replica
from hack.waiting import wait_for

PAUSE_SECONDS = 0.005


def slow_workloads() -> Iterator[Object]:
    """Rings of 1,000 pods, for the compiled search, and trees for the LP, which is built in Python."""
    for number in range(8):
        ring = [{"name": "w", "replicas": 1000, "requests": {"cpu": "1"}}]
        talk = [{"from": "w", "to": "w", "bandwidth": "100M", "pattern": "Ring"}]
        yield workload_graph(f"ring-{number}", components=ring, traffic=talk)
        levels = [{"name": f"l{depth}", "replicas": 3**depth, "requests": {"cpu": "16"}} for depth in range(3)]
        talk = [{"from": f"l{d}", "to": f"l{d + 1}", "bandwidth": "1G", "pattern": "Paired"} for d in range(2)]
        yield workload_graph(f"tree-{number}", components=levels, traffic=talk, oracle="tree")


def time_filter(cluster: ControlPlane, replica: Replica, body: bytes, graphs: list[Object]) -> list[float]:
    """Call `filter` until the solver has placed all the graphs, and return each call's seconds."""
    connection = http.client.HTTPConnection("127.0.0.1", replica.extender_port)

    def call() -> list[str]:
        connection.request("POST", "/filter", body, {"Content-Type": "application/json"})
        return list(orjson.loads(connection.getresponse().read())["NodeNames"])

    def last_is_placed() -> bool:
        last = cluster.api.get("workloadgraphs", graphs[-1]["metadata"]["name"], "default")
        return "placement" in last.get("status", {})

    wait_for(call, "the pod to be planned")
    replica.operator.freeze()
    for graph in graphs:
        cluster.api.create("workloadgraphs", graph, "default")
    replica.operator.thaw()
    seconds: list[float] = []
    deadline = time.monotonic() + 300
    while not seconds or not last_is_placed():
        if time.monotonic() > deadline:
            raise TimeoutError("the graphs were not placed within five minutes")
        for _ in range(40):
            time.sleep(PAUSE_SECONDS)
            started = time.perf_counter()
            if not call():
                raise RuntimeError("filter refused a planned pod")
            seconds.append(time.perf_counter() - started)
    return seconds


def measure(cluster: ControlPlane, replica: Replica, node_count: int) -> Iterator[list[str]]:
    replica.sidecar.kill()  # So that the pod stays unbound.
    cluster.api.create("workloadgraphs", mixed_workloads(1, "probe")[0], "default")
    pod = cluster.api.create("pods", member_pod("probe-0", "server", 0, {"cpu": "4"}), "default")
    body = orjson.dumps({"Pod": pod, "NodeNames": [f"node-{number}" for number in range(node_count)]})
    cases = {"16 slow graphs": list(slow_workloads()), "300 small graphs": mixed_workloads(300, "small")}
    for name, graphs in cases.items():
        milliseconds = 1000 * np.array(time_filter(cluster, replica, body, graphs))
        yield [name, f"{len(milliseconds):,}", *(f"{each:.1f} ms" for each in np.percentile(milliseconds, [50, 99]))]
        for graph in graphs:  # The smaller cluster has no room for both cases.
            cluster.api.delete("workloadgraphs", graph["metadata"]["name"], "default")
    for resource in ("pods", "workloadgraphs"):
        cluster.api.delete_all(resource, "default")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nodes", type=int, nargs="*", default=[1000, 5000])
    parser.add_argument("--against", metavar="PROGRAM", help="also measure this other `graphmap` command")
    arguments = parser.parse_args()
    print_row(["version", "nodes", "the solver works on", "calls", "median", "p99"], heading=True)
    for node_count in arguments.nodes:
        with racked_cluster(node_count) as cluster:
            for version, program in versions(arguments.against).items():
                with Replica(cluster, graphmap=program) as replica:
                    for row in measure(cluster, replica, node_count):
                        print_row([version, f"{node_count:,}", *row])


if __name__ == "__main__":
    main()
