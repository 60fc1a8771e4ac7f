"""What flows really get on an oversubscribed fabric: `python -m benchmarks.pinning`, as root.

Four leaves of four nodes hang from four spines, 4:1 oversubscribed. Three rings of ten pods fill 30 of 32 places,
and a leaf holds eight, so every ring must cross the spines. Each pair of neighbours runs one TCP flow in each
direction, paced to the bandwidth that it declared. Every round has new ports, and so new hashes.
"""

import statistics
import tempfile
from pathlib import Path

from benchmarks.cluster import print_row
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.iperf import iperf
from hack.fabric.network import Fabric, leaf_spine
from hack.fabric.runtime import run_pods
from hack.manifests import member_pod, workload_graph
from hack.schedulers import Replica, stock_scheduler
from hack.waiting import wait_for

LINKS = leaf_spine(leaves=4, spines=4, nodes_per_leaf=4, node_bandwidth=100e6, uplink=25e6)
RINGS, PODS, BANDWIDTH = ("red", "green", "blue"), 10, 20_000_000
ROUNDS, SECONDS = 3, 8
STOCK, PLACED, PINNED = "stock scheduler, ECMP", "GraphMap, ECMP", "GraphMap, pinned"


def submit(cluster: ControlPlane, ring: str, mode: str) -> None:
    scheduler = "default-scheduler" if mode == STOCK else "graphmap"
    traffic = {"from": "w", "to": "w", "bandwidth": BANDWIDTH, "pattern": "Ring"}
    graph = workload_graph(ring, components=[{"name": "w", "replicas": PODS}], traffic=[traffic])
    cluster.apply(graph, *(member_pod(ring, "w", n, {"cpu": "1"}, schedulerName=scheduler) for n in range(PODS)))

    def ready() -> bool:
        if mode == STOCK:
            return all(pod["status"]["phase"] == "Running" for pod in cluster.api.items("pods", "default"))
        status = cluster.api.get("workloadgraphs", ring, "default")["status"]
        return status["phase"] == "Running" and all(each["status"] == "True" for each in status["conditions"])

    wait_for(ready, f"the ring {ring} to run")


def measure(mode: str, folder: Path) -> None:
    with Fabric(LINKS) as fabric, ControlPlane(folder) as cluster, Agents(cluster, fabric) as agents:
        pods = run_pods(cluster, fabric)
        cluster.install_crds()
        cluster.add_nodes(fabric.node_manifests({"cpu": "2"}))
        cluster.apply(fabric.substrate(routing="Pinned" if mode == PINNED else "ECMP"))
        (stock_scheduler(cluster) if mode == STOCK else Replica(cluster)).start()
        agents.start(*(name for name in fabric.names if mode == PINNED and name.startswith("leaf")))
        for ring in RINGS:
            submit(cluster, ring, mode)
        wait_for(lambda: len(pods) == len(RINGS) * PODS, "every pod to have a namespace")
        pairs = [(pods[f"{ring}-w-{n}"], pods[f"{ring}-w-{(n + 1) % PODS}"]) for ring in RINGS for n in range(PODS)]
        flows = pairs + [(b, a) for a, b in pairs]
        rounds = [iperf(flows, SECONDS, "--omit=2", f"--bitrate={BANDWIDTH}", "--length=16K") for _ in range(ROUNDS)]

    leaf_of = {node: leaf for node, leaf, _ in LINKS}
    shares = [[flow["sum_received"]["bits_per_second"] / BANDWIDTH for flow in each] for each in rounds]
    every = [share for each in shares for share in each]
    print_row(
        [
            mode,
            f"{sum(leaf_of[a.node] != leaf_of[b.node] for a, b in flows)} of {len(flows)}",
            ", ".join(f"{min(each):.0%}" for each in shares),
            f"{statistics.mean(every):.0%}",
            f"{statistics.mean(share < 0.9 for share in every):.0%}",
        ]
    )


def main() -> None:
    print_row(["scheduling", "flows across spines", "slowest flow, by round", "mean flow", "flows under 90%"], True)
    for mode in (STOCK, PLACED, PINNED):
        with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder:
            measure(mode, Path(folder))


if __name__ == "__main__":
    main()
