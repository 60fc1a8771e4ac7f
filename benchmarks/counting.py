"""What `--count-traffic` costs: `python -m benchmarks.counting`, as root.

Two nodes hang from one switch, with no rate limits, and both run the agent. Beside the measured flow, the sender has
10,000 other pairs of addresses in its kernel. Each round measures this fabric and a twin that has no agent, in
alternating order. A ratio is the median of the rounds' ratios.
"""

import statistics
import tempfile
import time
from ipaddress import IPv4Address
from pathlib import Path

from benchmarks.cluster import peak_memory_mib, print_row
from benchmarks.routes import speeds
from hack import manifests
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.network import Fabric, Pod
from hack.fabric.runtime import run_pods
from hack.waiting import wait_for

LINKS = [("node-0", "leaf", 100e9), ("node-1", "leaf", 100e9)]
PAIRS, ROUNDS = 10_000, 60
UNUSED = IPv4Address("198.18.128.0")
"""The start of a /17 in the pods' network in which no pod is."""


def fill(client: Pod) -> None:
    """Send packets to unused addresses, which adds counted pairs and keeps them from becoming idle."""
    with client.namespace.bind(client.addresses[4]) as sender:
        for number in range(PAIRS):
            sender.sendto(b"", (str(UNUSED + number), 9))


def measure(cluster: ControlPlane, fabric: Fabric, twin: Fabric, agents: Agents) -> None:
    pods = run_pods(cluster, fabric)
    cluster.install_crds()
    cluster.add_nodes(fabric.node_manifests())
    cluster.apply(manifests.pod("client", nodeName="node-0"), manifests.pod("server", nodeName="node-1"))
    wait_for(lambda: all(pod["status"]["podIP"] for pod in cluster.api.items("pods", "default")), "the pods")
    agents.start(*fabric.nodes, flags=["--count-traffic"])
    agents.await_counting(*fabric.nodes)
    fabric.devices["node-0"].ip(f"route add {UNUSED}/17 via {fabric.cables[0].address('leaf', 4)}")
    fabric.devices["leaf"].ip(f"route add blackhole {UNUSED}/17")

    ends = {"counted": (pods["client"], pods["server"]), "plain": (twin.add_pod("node-0"), twin.add_pod("node-1"))}
    rounds, scrapes = [], []
    for number in range(ROUNDS):
        fill(pods["client"])
        started = time.perf_counter()
        agents.scrape("node-0")
        scrapes.append(time.perf_counter() - started)
        rounds.append({name: speeds(*ends[name]) for name in sorted(ends, reverse=bool(number % 2))})

    in_kernel = fabric.devices["node-0"].run("nft", "list set ip graphmap-traffic pairs").count("counter packets")
    print_row([f"{in_kernel:,} pairs in the kernel", "result"], heading=True)
    for index, (what, unit, scale) in enumerate([("one TCP flow", "Gbit/s", 1e9), ("64-byte datagrams", "k/s", 1e3)]):
        counted, plain = (statistics.median(each[name][index] for each in rounds) / scale for name in ends)
        low, ratio, high = statistics.quantiles(each["counted"][index] / each["plain"][index] for each in rounds)
        print_row([what, f"{counted:.1f} of {plain:.1f} {unit}; {ratio:.0%} (quartiles {low:.0%} and {high:.0%})"])
    print_row(["a scrape", f"{statistics.median(scrapes):.2f} s"])
    print_row(["the agent's peak memory", f"{peak_memory_mib(agents.processes['node-0']):.0f} MiB"])


def main() -> None:
    with (
        tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder,
        Fabric(LINKS, limited=False) as fabric,
        Fabric(LINKS, limited=False) as twin,
        ControlPlane(Path(folder)) as cluster,
        Agents(cluster, fabric) as agents,
    ):
        measure(cluster, fabric, twin, agents)


if __name__ == "__main__":
    main()
