"""What pinning from the nodes costs: `python -m benchmarks.overlay`, as root.

`ring` times how long a new ring of 256 pods takes to be pinned over 32 spines, and to be pinned again after every
switch's hash has changed. It has 32 nodes under 16 leaves, and the switches limit their answers as Linux does.

`pairs` measures one TCP flow among the 10,000 pinned pairs of `benchmarks.routes`. Each round compares it with the
same overlay with no agent. The sender's core does all the forwarding, so the bits in a second of its time give the
speed that the flow would have with a core to itself.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks import routes
from benchmarks.cluster import peak_memory_mib, print_row
from graphmap.spec.placement import mapping_of
from graphmap.spec.status import Placement
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.iperf import iperf
from hack.fabric.network import Link, Pod, leaf_spine
from hack.fabric.overlay import Overlay
from hack.fabric.probe import along, trace
from hack.fabric.runtime import run_pods
from hack.manifests import member_pod, workload_graph
from hack.schedulers import Replica
from hack.waiting import wait_for

RING_LINKS = leaf_spine(leaves=16, spines=32, nodes_per_leaf=2, node_bandwidth=100e9, uplink=100e9)
RING_PODS, PODS_A_NODE, SEEDS = 256, 8, 6
ROUNDS = 25


@contextmanager
def site(links: list[Link], cpus: int) -> Iterator[tuple[ControlPlane, Overlay, Agents, dict[str, Pod]]]:
    with (
        tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder,
        Overlay(links, limited=False) as fabric,
        ControlPlane(Path(folder)) as cluster,
        Agents(cluster, fabric) as agents,
    ):
        pods = run_pods(cluster, fabric)
        cluster.install_crds()
        cluster.add_nodes(fabric.node_manifests({"cpu": str(cpus)}))
        cluster.apply(fabric.dual_stack_substrate())
        Replica(cluster).start()
        agents.start_steering()
        wait_for(lambda: len(cluster.api.items("leases", labelSelector="graphmap.io/agent")) == len(fabric.nodes))
        yield cluster, fabric, agents, pods


def is_pinned(cluster: ControlPlane) -> bool:
    conditions = cluster.api.get("workloadgraphs", "job", "default")["status"]["conditions"]
    return any((each["type"], each["reason"]) == ("PathsPinned", "Pinned") for each in conditions)


def ring(seeds: range) -> None:
    def probes() -> list[float]:
        return [agents.samples(node, "graphmap_agent_probes_total")[0].value for node in fabric.nodes]

    def follow() -> bool:
        time.sleep(1)  # Reading every switch's counters must not take the agents' processor.
        return all(trace(fabric, pods[f"job-{a}"], pods[f"job-{b}"]) == along(x) for (a, b), x in paths.items())

    columns = ["seed", "pairs across spines", "until pinned", "probes", "most from one node", "after a new hash"]
    print_row(columns, heading=True)
    traffic = {"from": "w", "to": "w", "bandwidth": "10G", "pattern": "Ring"}
    graph = workload_graph("job", components=[{"name": "w", "replicas": RING_PODS}], traffic=[traffic])
    members = [member_pod("job", "w", n, {"cpu": "1"}) for n in range(RING_PODS)]
    with site(RING_LINKS, PODS_A_NODE) as (cluster, fabric, agents, pods):
        for seed in seeds:
            # The pods run before routing is Pinned, so the time leaves out their start and has the paths' planning.
            cluster.api.patch("substrates", "default", {"spec": {"routing": "ECMP"}})
            if not pods:
                cluster.apply(graph)
                cluster.api.create_all("pods", members, "default")
                wait_for(lambda: all(x["status"]["podIP"] for x in cluster.api.items("pods", "default")), "pods", 600)
            wait_for(lambda: not (is_pinned(cluster) or any(map(agents.flows, fabric.nodes))), "the pins to go")
            fabric.rehash(seed)
            before, started = probes(), time.perf_counter()
            cluster.api.patch("substrates", "default", {"spec": {"routing": "Pinned"}})
            wait_for(lambda: is_pinned(cluster), "the ring to be pinned", 600)
            seconds, sent = time.perf_counter() - started, [b - a for a, b in zip(before, probes(), strict=True)]

            placement = Placement.model_validate(
                cluster.api.get("workloadgraphs", "job", "default")["status"]["placement"]
            )
            paths = {pair: path for pair, path in mapping_of(placement).paths.items() if len(path) > 3}
            wait_for(follow, "the packets to follow their paths", 10)
            fabric.rehash(-seed)
            started = time.perf_counter()
            wait_for(lambda: is_pinned(cluster) and follow(), "the ring to be pinned again", 600)
            again = f"{time.perf_counter() - started:.0f} s"
            print_row([str(seed), str(len(paths)), f"{seconds:.1f} s", f"{sum(sent):,.0f}", f"{max(sent):.0f}", again])


def speeds(client: Pod, server: Pod) -> tuple[float, float]:
    """Bits per second of one TCP flow, and bits per second of the sender's processor time."""
    (flow,) = iperf([(client, server)], 1, "--affinity=0,1")
    speed = flow["sum_received"]["bits_per_second"]
    return speed, speed / flow["cpu_utilization_percent"]["host_total"] * 100


def pairs(seeds: range) -> None:
    with site(routes.LINKS, 4) as (cluster, fabric, agents, pods), Overlay(routes.LINKS, limited=False) as twin:
        fabric.rehash(seeds[0])
        routes.submit(cluster)
        wait_for(lambda: is_pinned(cluster) and agents.flows("node-0") == routes.FLOWS / 2, "every pair to be pinned")
        plain, pinned = (twin.add_pod("node-0"), twin.add_pod("node-1")), (pods["job-a-0"], pods["job-b-0"])
        rounds = [[speeds(*flow) for flow in (plain, pinned)] for _ in range(ROUNDS)]
        print_row([f"{routes.SIDE**2:,} pairs", "the median round (and the quartiles)"], heading=True)
        for index, what in enumerate(("one TCP flow", "the same, for each second of the sender's core")):
            low, median, high = statistics.quantiles(steered[index] / usual[index] for usual, steered in rounds)
            print_row([what, f"{median:.0%} ({low:.0%} to {high:.0%})"])
        print_row(["the agent's peak memory", f"{peak_memory_mib(agents.processes['node-0']):.0f} MiB"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("ring", "pairs"))
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=SEEDS)
    options = parser.parse_args()
    (ring if options.part == "ring" else pairs)(range(options.first_seed, options.first_seed + options.seeds))


if __name__ == "__main__":
    main()
