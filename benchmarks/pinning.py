"""What flows really get on an oversubscribed fabric: `python -m benchmarks.pinning`, as root.

Four leaves of four nodes hang from four spines, 4:1 oversubscribed. Three rings of ten pods fill 30 of 32 places,
and a leaf holds eight, so every ring must cross the spines. Each pair of neighbours runs one TCP flow in each
direction, paced to the bandwidth that it declared. Every round has new ports. Under an overlay it also gives
the switches new hash functions, from the round's seed.
"""

import argparse
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.cluster import print_row
from graphmap.model import workload
from graphmap.online.place import Arrival
from hack.comparison import substrate_of
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.iperf import iperf
from hack.fabric.network import Fabric, Pod, leaf_spine
from hack.fabric.overlay import Overlay
from hack.fabric.runtime import run_pods
from hack.manifests import member_pod, workload_graph
from hack.quality.baselines import pack, run_rule
from hack.schedulers import Replica, stock_scheduler
from hack.waiting import wait_for

LINKS = leaf_spine(leaves=4, spines=4, nodes_per_leaf=4, node_bandwidth=100e6, uplink=25e6)
RINGS, PODS, BANDWIDTH = ("red", "green", "blue"), 10, 20_000_000
NODE, ROUNDS, SECONDS = {"cpu": "2"}, 6, 8
STOCK, PLACED, PINNED = "stock scheduler, ECMP", "GraphMap, ECMP", "GraphMap, pinned"
PACKING, FROM_NODES = "packing, overlay", "GraphMap, overlay, pinned from the nodes"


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


def packed_pods(fabric: Fabric) -> dict[str, Pod]:
    rings = ([workload.Pod(f"{ring}-w-{n}", {"cpu": 1}) for n in range(PODS)] for ring in RINGS)
    substrate = substrate_of(fabric.substrate(routing="ECMP"), fabric.node_manifests(NODE))
    mappings = run_rule(pack, substrate, [Arrival(workload.Workload.build(ring)) for ring in rings])
    return {pod: fabric.add_pod(node) for each in mappings if each for pod, node in each.nodes.items()}


def pods_by_round(mode: str, seeds: range, folder: Path) -> Iterator[dict[str, Pod]]:
    fabric = Overlay(LINKS) if mode in (PACKING, FROM_NODES) else Fabric(LINKS)
    with fabric, ControlPlane(folder) as cluster, Agents(cluster, fabric) as agents:
        pods = packed_pods(fabric) if mode == PACKING else run_pods(cluster, fabric)
        cluster.install_crds()
        cluster.add_nodes(fabric.node_manifests(NODE))
        describe = fabric.dual_stack_substrate if isinstance(fabric, Overlay) else fabric.substrate
        cluster.apply(describe(routing="Pinned" if mode in (PINNED, FROM_NODES) else "ECMP"))
        (stock_scheduler(cluster) if mode in (STOCK, PACKING) else Replica(cluster)).start()
        if mode in (PINNED, FROM_NODES):
            agents.start_steering()
        for seed in seeds:
            if isinstance(fabric, Overlay):
                fabric.rehash(seed)
            if mode == FROM_NODES:  # PathsPinned says nothing of the new hashes until the next check.
                for resource in ("pods", "workloadgraphs"):
                    cluster.api.delete_all(resource, "default")
                wait_for(lambda: not cluster.api.items("pods", "default"), "the last round's pods to end")
                pods.clear()
            for ring in () if pods else RINGS:
                submit(cluster, ring, mode)
            wait_for(lambda: len(pods) == len(RINGS) * PODS, "every pod to have a namespace")
            yield pods


def measure(mode: str, seeds: range, folder: Path) -> None:
    rounds = []
    for pods in pods_by_round(mode, seeds, folder):
        pairs = [(pods[f"{ring}-w-{n}"], pods[f"{ring}-w-{(n + 1) % PODS}"]) for ring in RINGS for n in range(PODS)]
        flows = pairs + [(b, a) for a, b in pairs]
        rounds.append(iperf(flows, SECONDS, "--omit=2", f"--bitrate={BANDWIDTH}", "--length=16K"))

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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first-seed", type=int, default=1)
    first = parser.parse_args().first_seed
    print_row(["scheduling", "flows across spines", "slowest flow, by round", "mean flow", "flows under 90%"], True)
    for mode in (STOCK, PLACED, PINNED, PACKING, FROM_NODES):
        with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder:
            measure(mode, range(first, first + ROUNDS), Path(folder))


if __name__ == "__main__":
    main()
