"""What the benchmarks on the real control plane share: a large simulated cluster, workloads, and gauges."""

import os
import re
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from hack.api import ApiError, Object
from hack.control_plane import ControlPlane, bare_cluster
from hack.manifests import node, substrate, workload_graph
from hack.process import Process
from hack.programs import GRAPHMAP
from hack.waiting import wait_for

NODES_IN_RACK = 20
RACKS_IN_ZONE = 25
PODS_IN_WORKLOAD = 20


@contextmanager
def racked_cluster(node_count: int) -> Iterator[ControlPlane]:
    """Nodes of 32 CPUs in racks and zones, with the CRDs and a Substrate that describes them."""
    racks = (number // NODES_IN_RACK for number in range(node_count))
    labels = ({"example.com/zone": f"z{rack // RACKS_IN_ZONE}", "example.com/rack": f"r{rack}"} for rack in racks)
    nodes = (node(f"node-{number}", each, {"cpu": "32", "memory": "256Gi"}) for number, each in enumerate(labels))
    tiers = [{"label": "example.com/zone", "uplink": "1600G"}, {"label": "example.com/rack", "uplink": "200G"}]
    with bare_cluster(nodes) as cluster:
        cluster.install_crds()
        cluster.apply(substrate(nodeBandwidth="25G", tiers=tiers))
        yield cluster


def mixed_workloads(count: int, prefix: str) -> list[Object]:
    """Parameter servers, rings, all-to-all jobs and pipelines in turn, each of 20 pods that need 3 nodes or more."""
    shapes: list[tuple[dict[str, int], list[Object]]] = [
        ({"server": 1, "worker": 19}, [{"from": "server", "to": "worker", "bandwidth": "500M"}]),
        ({"worker": 20}, [{"from": "worker", "to": "worker", "bandwidth": "2G", "pattern": "Ring"}]),
        ({"worker": 20}, [{"from": "worker", "to": "worker", "bandwidth": "50M"}]),
        (
            {"source": 8, "map": 8, "sink": 4},
            [
                {"from": "source", "to": "map", "bandwidth": "1G", "pattern": "Paired"},
                {"from": "map", "to": "sink", "totalBandwidth": "4G"},
            ],
        ),
    ]
    graphs = []
    for number in range(count):
        sizes, traffic = shapes[number % len(shapes)]
        components = [{"name": name, "replicas": size, "requests": {"cpu": "4"}} for name, size in sizes.items()]
        graphs.append(workload_graph(f"{prefix}-{number}", duration="1h", components=components, traffic=traffic))
    return graphs


class BindingWatch:
    """Notes each pod of a namespace as it is bound. It ends with the API server."""

    def __init__(self, cluster: ControlPlane, namespace: str) -> None:
        self.bound: set[str] = set()
        self.last_at = 0.0
        """When the latest binding was seen, by `time.perf_counter`."""
        threading.Thread(target=self._follow, args=(cluster, namespace), daemon=True).start()

    def wait(self, count: int) -> None:
        wait_for(lambda: len(self.bound) >= count, f"{count} pods to be bound", timeout=600)

    def _follow(self, cluster: ControlPlane, namespace: str) -> None:
        with suppress(ApiError):
            while True:  # The server drops a watcher that falls behind.
                for event, pod in cluster.api.watch("pods", namespace, fieldSelector="spec.nodeName!="):
                    if event == "ADDED" and pod["metadata"]["name"] not in self.bound:
                        self.last_at = time.perf_counter()
                        self.bound.add(pod["metadata"]["name"])


def versions(other: str | None) -> dict[str, str]:
    """This checkout's `graphmap` command, after the one that `--against` names, if any."""
    return ({"other": other} if other else {}) | {"this": GRAPHMAP}


def cpu_seconds(process: Process) -> float:
    """The CPU time of a process and of its children, such as the operator's extender."""
    times = (stat.rpartition(")")[2].split()[11:13] for stat in _proc_files(process, "stat"))
    return sum(int(user) + int(system) for user, system in times) / os.sysconf("SC_CLK_TCK")


def peak_memory_mib(process: Process, children: int | None = None) -> float:
    """The peak memory of a process and its present children, or only of the given number of oldest children."""
    found = (re.search(r"VmHWM:\s*(\d+)", status) for status in _proc_files(process, "status", children))
    return sum(int(each[1]) for each in found if each) / 1024


def _proc_files(process: Process, name: str, children: int | None = None) -> Iterator[str]:
    for pid in (process.pid, *process.children()[:children]):
        with suppress(FileNotFoundError, ProcessLookupError):
            yield Path(f"/proc/{pid}/{name}").read_text()


def print_row(cells: Sequence[object], heading: bool = False) -> None:
    """Print one row of a Markdown table at once, since the next may take a minute."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    if heading:
        print("|---" * len(cells) + "|")
