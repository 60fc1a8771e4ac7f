"""What a change of one node costs the operator in a large cluster: `python -m benchmarks.node_changes`.

It runs the operator's own code with no API server. The yardstick is an edit of the Substrate, which has to reach every
graph. Each figure is the median processor time of five changes.
"""

import argparse
import asyncio
import time
from collections.abc import Callable
from statistics import median

from benchmarks.cluster import print_row
from hack import manifests
from hack.offline_leader import OfflineLeader

SIZE = {"cpu": "1", "pods": "1000"}


async def cluster_of(nodes: int, graphs: int) -> OfflineLeader:
    site = OfflineLeader(nodes)
    for number in range(graphs):
        ring = {"from": "w", "to": "w", "pattern": "Ring", "bandwidth": "1G"}
        components = [{"name": "w", "replicas": 3, "requests": {"cpu": "1"}}]
        site.apply(manifests.workload_graph(f"g{number}", components=components, traffic=[ring]))
        site.apply(
            *(manifests.member_pod(f"g{number}", "w", i, {"cpu": "1"}, nodeName=f"n{3 * number + i}") for i in range(3))
        )
    await site.settle()
    return site


async def seconds(site: OfflineLeader, change: Callable[[int], object]) -> float:
    times = []
    for number in range(5):
        start = time.process_time()
        change(number)
        await site.settle()
        times.append(time.process_time() - start)
    return median(times)


async def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nodes", type=int, default=4000)
    parser.add_argument("--graphs", type=int, default=1000, help="of three pods, each on a node of its own")
    arguments = parser.parse_args()
    site = await cluster_of(arguments.nodes, arguments.graphs)

    def edit(number: int) -> None:
        item = manifests.substrate(nodeBandwidth=f"{26 + number}G")
        item["metadata"]["generation"] = 2 + number
        site.cluster.substrates.seen(site.api.store(item))

    changes = {
        "a label changes": lambda number: site.cluster.put_node(manifests.node("n0", {"a": str(number)}, SIZE)),
        "a node joins": lambda number: site.cluster.put_node(manifests.node(f"new-{number}", {}, SIZE)),
        "the Substrate is edited": edit,
    }
    times = {name: await seconds(site, change) for name, change in changes.items()}
    print_row(["change", "seconds", "share of an edit"], heading=True)
    for name, taken in times.items():
        print_row([name, f"{taken:.2f}", f"{taken / times['the Substrate is edited']:.2f}"])


if __name__ == "__main__":
    asyncio.run(main())
