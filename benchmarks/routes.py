"""One hop with 10,000 pinned pairs: `python -m benchmarks.routes`, as root.

A hundred dual-stack pods on one node talk to a hundred on another, across two leaves and two spines with no rate
limits. The agent runs on the first leaf. Speeds are medians of rounds that alternate with a fabric that has no agent.
"""

import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.cluster import peak_memory_mib, print_row
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.iperf import iperf
from hack.fabric.network import Fabric, Pod, leaf_spine
from hack.fabric.runtime import run_pods
from hack.manifests import member_pod, workload_graph
from hack.schedulers import Replica
from hack.waiting import wait_for

LINKS = leaf_spine(leaves=2, spines=2, nodes_per_leaf=1, node_bandwidth=100e9, uplink=100e9)
HOP, SIDE = "leaf-0", 100
FLOWS = SIDE * SIDE * 4
"""Each pair of pods has four flows: two directions in two IP families."""
ROUNDS, SECONDS = 9, 2


def submit(cluster: ControlPlane) -> None:
    homes = {"a": {"kubernetes.io/hostname": "node-0"}, "b": {"kubernetes.io/hostname": "node-1"}}
    components = [{"name": name, "replicas": SIDE} for name in homes]
    cluster.apply(workload_graph("job", components=components, traffic=[{"from": "a", "to": "b", "bandwidth": "1M"}]))
    pods = (member_pod("job", name, n, nodeSelector=home) for name, home in homes.items() for n in range(SIDE))
    cluster.api.create_all("pods", pods, "default")
    wait_for(lambda: all(pod["status"]["podIP"] for pod in cluster.api.items("pods", "default")), "the pods", 600)


def speeds(client: Pod, server: Pod) -> tuple[float, float]:
    """Bits per second of one TCP flow, and 64-byte datagrams per second. The sender's core does all the forwarding."""
    (stream,) = iperf([(client, server)], SECONDS, "--affinity=0,1")
    (datagrams,) = iperf([(client, server)], SECONDS, "--affinity=0,1", "--udp", "--length=64", "--bitrate=0")
    return stream["sum_received"]["bits_per_second"], datagrams["sum"]["packets"] / datagrams["sum"]["seconds"]


def print_speeds(client: Pod, server: Pod) -> None:
    """Compare speeds with a copy of the fabric that never had a routing rule, since one slows the kernel for good."""
    with Fabric(LINKS, limited=False) as twin:
        plain = twin.add_pod("node-0"), twin.add_pod("node-1")
        rounds = [(*speeds(*plain), *speeds(client, server)) for _ in range(ROUNDS)]
    plain_tcp, plain_udp, tcp, udp = map(statistics.median, zip(*rounds, strict=True))
    print_row(["one TCP flow", f"{tcp / 1e9:.1f} of {plain_tcp / 1e9:.1f} Gbit/s ({tcp / plain_tcp:.0%})"])
    cost = f"{udp / plain_udp:.0%}; {1e6 / udp - 1e6 / plain_udp:+.1f} µs each"
    print_row(["64-byte datagrams", f"{udp:,.0f} of {plain_udp:,.0f} a second ({cost})"])


def measure(cluster: ControlPlane, fabric: Fabric, agents: Agents) -> None:
    def route_by(routing: str) -> None:
        cluster.api.patch("substrates", "default", {"spec": {"routing": routing}})

    def paths() -> object:
        return cluster.api.get("workloadgraphs", "job", "default")["status"]["placement"].get("paths")

    def time_until_pinned(what: str, change: Callable[[], object], stale_paths: object = None) -> None:
        started = time.perf_counter()
        change()
        wait_for(lambda: paths() != stale_paths and agents.flows(HOP) == FLOWS, "every pair to be pinned")
        print_row([f"from {what} until all are pinned", f"{time.perf_counter() - started:.1f} s"])

    pods = run_pods(cluster, fabric)
    cluster.install_crds()
    cluster.add_nodes(fabric.node_manifests())
    cluster.apply(fabric.substrate())
    Replica(cluster).start()
    submit(cluster)

    print_row([f"{SIDE * SIDE:,} pairs, {FLOWS:,} map entries", "result"], heading=True)
    time_until_pinned("the agent's start", lambda: agents.start(HOP))
    route_by("ECMP")
    wait_for(lambda: agents.flows(HOP) == 0 and not paths(), "the pins to go")
    time_until_pinned("`routing: Pinned`, planning included,", lambda: route_by("Pinned"))
    print_speeds(pods["job-a-0"], pods["job-b-0"])
    time_until_pinned("an uplink's failure", lambda: fabric.set_cable("spine-0", HOP, up=False), paths())
    print_row(["the agent's peak memory", f"{peak_memory_mib(agents.processes[HOP]):.0f} MiB"])


def main() -> None:
    with (
        tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder,
        Fabric(LINKS, limited=False) as fabric,
        ControlPlane(Path(folder)) as cluster,
        Agents(cluster, fabric) as agents,
    ):
        measure(cluster, fabric, agents)


if __name__ == "__main__":
    main()
