"""What a long queue costs the operator: `python -m benchmarks.long_queue [LENGTH...]`.

It runs the operator's own code with no API server, on 64 nodes whose GPUs are all taken. The jobs that wait have five
sizes and durations that all differ, and have waited beyond the starvation timeout. First small jobs come and go,
and then the queue is drained.
"""

import argparse
import asyncio
import gc
import random
import time
from collections import deque
from statistics import median

from benchmarks.cluster import print_row
from graphmap.warm import warm_kernels
from graphmap_operator.settings import Timeouts
from hack import manifests
from hack.offline_leader import OfflineLeader

GPU, NODES, SIZES = "nvidia.com/gpu", 64, (1, 2, 4, 8, 16)


class Site(OfflineLeader):
    def __init__(self) -> None:
        super().__init__(0, timeouts=Timeouts(300, 300, gang=86_400))  # Nothing binds the pods here.
        self.sizes: dict[str, int] = {}
        for index in range(NODES):
            self.cluster.put_node(manifests.node(f"n{index}", {}, {"cpu": "64", GPU: "8", "pods": "110"}))

    def submit(self, name: str, size: int, requests: dict[str, str], **spec: str) -> None:
        components = [{"name": "w", "replicas": size, "requests": requests}]
        ring = [{"from": "w", "to": "w", "pattern": "Ring", "bandwidth": "1G"}] if size > 1 else []
        self.apply(manifests.workload_graph(name, components=components, traffic=ring, **spec))
        self.apply(*(manifests.member_pod(name, "w", index, requests) for index in range(size)))
        self.sizes[name] = size

    def end(self, name: str) -> None:
        for index in range(self.sizes.pop(name)):
            self.cluster.pods.remove(f"default/{name}-w-{index}")
        self.cluster.graphs.gone(self.api.store(self.api.objects["WorkloadGraph", name]))

    def placed(self) -> list[str]:
        return [holder.name.partition("/")[2] for holder in self.cache.usage.ledger.holdings if holder.name]


async def measure(length: int) -> tuple[float, float]:
    """Returns milliseconds of processor time: until a small job is placed, and for each pod of the queue."""
    site, draw = Site(), random.Random(1)
    for number in range(NODES // 4):
        site.submit(f"first-{number}", 4, {GPU: "8"}, duration=f"{3600 + 60 * number}s")
    site.submit("small-0", 1, {"cpu": "2"})
    await site.settle()
    for number in range(length):
        site.submit(f"job-{number}", draw.choice(SIZES), {GPU: "8"}, duration=f"{draw.randint(300, 30_000)}s")
    await site.settle()
    gc.collect()
    gc.freeze()

    waits = []
    for number in range(1, 42):
        start = time.process_time()
        site.end(f"small-{number - 1}")
        site.submit(f"small-{number}", 1, {"cpu": "2"})
        await site.settle()
        waits.append(time.process_time() - start)
        assert site.cache.workloads[f"default/small-{number}"].placement

    running, pods, start = deque(name for name in site.placed() if "small" not in name), 0, time.process_time()
    while running:
        site.end(running.popleft())
        await site.settle()
        new = [name for name in site.placed() if name.startswith("job") and name not in running]
        running += new
        pods += sum(site.sizes[name] for name in new)
    site.writer.close()
    assert len(site.sizes) == 1, "every job but the last small one has run"
    return 1000 * median(waits), 1000 * (time.process_time() - start) / max(pods, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lengths", nargs="*", type=int, default=[100, 1000, 10_000], help="100 or more each")
    lengths = parser.parse_args().lengths
    warm_kernels()
    print_row(["waiting jobs", "a job that fits: ms", "over none waiting", "CPU a pod: ms", "over the first"], True)
    alone, first = asyncio.run(measure(0))[0], 0.0
    print_row(["0", f"{alone:.1f}", "", "", ""])
    for length in lengths:
        wait, cpu = asyncio.run(measure(length))
        first = first or cpu
        print_row([f"{length:,}", f"{wait:.1f}", f"{wait / alone:.2f}", f"{cpu:.1f}", f"{cpu / first:.2f}"])


if __name__ == "__main__":
    main()
