"""A burst of 2,000 pods on the real control plane: `python -m benchmarks.burst [NODES...]`.

GraphMap and a baseline take turns on one cluster, so that a drift in the machine's speed hits both. The baseline is the
stock scheduler with its rate limit lifted, unless a flag chooses another. The clock runs from the first create to the
last bind, and includes creating and placing the WorkloadGraphs. Each first binds a few workloads that are not timed,
so that neither is still starting.
"""

import argparse
import itertools
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median
from typing import NamedTuple

import orjson

from benchmarks.cluster import PODS_IN_WORKLOAD, BindingWatch, cpu_seconds, mixed_workloads, print_row, racked_cluster
from graphmap.cluster.needs import REQUIRED
from graphmap.spec.names import COMPONENT_LABEL, HOSTNAME_LABEL, SCHEDULER_NAME, WORKLOAD_LABEL
from hack.api import Object
from hack.comparison import pods_of
from hack.control_plane import ControlPlane
from hack.manifests import indexed_job, workload_graph
from hack.programs import GRAPHMAP
from hack.samples.owners import pods_of_job
from hack.schedulers import Replica, stock_scheduler

PODS, WARM_UP_PODS = 2000, 80
REQUESTS = {"cpu": "4"}
STOCK = "default-scheduler"
HEADINGS = [
    "nodes",
    "baseline, pods/s",
    "GraphMap, pods/s",
    "ratio",
    "least, most",
    "writes a pod",
    "operator CPU a pod",
    "`filter` within 10 ms",
    "misreported",
]

_namespaces = (f"burst-{number}" for number in itertools.count())


def by_eight_clients(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
    """Create the workloads with eight clients, each taking one at a time. A single workload is shared among them."""

    def submit(objects: list[Object]) -> None:
        for each in objects:
            cluster.api.create(f"{each['kind'].lower()}s", each, namespace)

    with ThreadPoolExecutor(8) as threads:
        list(threads.map(submit, workloads if len(workloads) > 1 else [[each] for each in workloads[0]]))


def by_kubectl(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
    listed = {"apiVersion": "v1", "kind": "List", "items": list(itertools.chain(*workloads))}
    cluster.kubectl("create", "-n", namespace, "--validate=false", "-f", "-", stdin=orjson.dumps(listed).decode())


Creator = Callable[[ControlPlane, str, list[list[Object]]], None]


def without_equivalents(create: Creator) -> Creator:
    """Give pods an anti-affinity that selects no pod. Like a real one, it has kube-scheduler asked about each."""

    def create_unlike(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
        for each in itertools.chain(*workloads):
            if each["kind"] == "Pod":
                each["spec"]["affinity"] = {"podAntiAffinity": {REQUIRED: [{"topologyKey": HOSTNAME_LABEL}]}}
        create(cluster, namespace, workloads)

    return create_unlike


def with_spread(create: Creator) -> Creator:
    """Have each workload's pods spread over the zones, with DoNotSchedule."""

    def create_spread(cluster: ControlPlane, namespace: str, workloads: list[list[Object]]) -> None:
        for each in (each for each in itertools.chain(*workloads) if each["kind"] == "Pod"):
            own = {"matchLabels": {WORKLOAD_LABEL: each["metadata"]["labels"][WORKLOAD_LABEL]}}
            shared = {"maxSkew": 1, "whenUnsatisfiable": "DoNotSchedule", "labelSelector": own}
            each["spec"]["topologySpreadConstraints"] = [shared | {"topologyKey": "example.com/zone"}]
        create(cluster, namespace, workloads)

    return create_spread


class Contender(NamedTuple):
    graphmap: str | None
    """The operator's command. None is the stock scheduler."""
    workloads: Callable[[int], list[list[Object]]]
    """Takes a number of pods, and returns the objects to create for each workload."""


class Turn(NamedTuple):
    rate: float
    writes: float = 0.0
    cpu_seconds: float = 0.0
    filter_calls: float = 0.0
    quick_filter_calls: float = 0.0
    misreported: float = 0.0
    """Bound pods that kube-scheduler calls unscheduled."""


def ring(name: str, pods: int) -> Object:
    components = [{"name": "rank", "replicas": pods, "requests": REQUESTS}]
    traffic = [{"from": "rank", "to": "rank", "bandwidth": "2G", "pattern": "Ring"}]
    return workload_graph(name, duration="1h", components=components, traffic=traffic)


def with_graphs(pods: int, scheduler: str, one_ring: bool) -> list[list[Object]]:
    graphs = [ring("ring", pods)] if one_ring else mixed_workloads(pods // PODS_IN_WORKLOAD, "job")
    return [[*([graph] if scheduler == SCHEDULER_NAME else []), *pods_of(graph, scheduler)] for graph in graphs]


def as_jobs(pods: int, written: bool) -> list[list[Object]]:
    """Indexed Jobs and their pods. If `written`, each has a graph, which its pods name."""
    workloads = []
    for name in (f"job-{number}" for number in range(pods // PODS_IN_WORKLOAD)):
        job = indexed_job(name, PODS_IN_WORKLOAD, REQUESTS)
        if written:
            job["spec"]["template"]["metadata"]["labels"] |= {WORKLOAD_LABEL: name, COMPONENT_LABEL: "rank"}
        workloads.append([*([ring(name, PODS_IN_WORKLOAD)] if written else []), job, *pods_of_job(job)])
    return workloads


def bind_burst(cluster: ControlPlane, workloads: list[list[Object]], create: Creator) -> float:
    """Create the workloads in a new namespace, and return the pods bound a second."""
    namespace = cluster.add_namespace(next(_namespaces))
    bindings = BindingWatch(cluster, namespace)
    started = time.perf_counter()
    create(cluster, namespace, workloads)
    bindings.wait(sum(each["kind"] == "Pod" for each in itertools.chain(*workloads)))
    return len(bindings.bound) / (bindings.last_at - started)


def take_turn(cluster: ControlPlane, contender: Contender, create: Creator) -> Turn:
    with Replica(cluster, graphmap=contender.graphmap) if contender.graphmap else stock_scheduler(cluster) as running:
        bind_burst(cluster, contender.workloads(WARM_UP_PODS), create)
        before = _counters(cluster, running)
        rate = bind_burst(cluster, contender.workloads(PODS), create)
        after = _counters(cluster, running)
    for namespace in {pod["metadata"]["namespace"] for pod in cluster.api.items("pods")}:
        for resource in ("pods", "workloadgraphs"):
            cluster.api.delete_all(resource, namespace)
        for job in cluster.api.items("jobs", namespace):  # By default it would wait for the garbage collector.
            cluster.api.delete("jobs", job["metadata"]["name"], namespace, propagationPolicy="Background")
    return Turn(rate, *(end - start for start, end in zip(before, after, strict=True)))


def summary(baseline: Sequence[Turn], ours: Sequence[Turn]) -> list[str]:
    """The table's cells: medians over the rounds, except the last two, which cover all rounds together."""
    ratios = [turn.rate / other.rate for other, turn in zip(baseline, ours, strict=True)]
    cpu = [f"{1000 * median(each.cpu_seconds for each in turns) / PODS:.1f} ms" for turns in (ours, baseline)]
    return [
        *(f"{median(each.rate for each in turns):.0f}" for turns in (baseline, ours)),
        f"{median(ratios):.2f}",
        f"{min(ratios):.2f}, {max(ratios):.2f}",
        f"{median(each.writes for each in ours) / PODS:.2f}",
        f"{cpu[0]} ({cpu[1]})" if baseline[0].cpu_seconds else cpu[0],
        f"{sum(each.quick_filter_calls for each in ours) / sum(each.filter_calls for each in ours):.1%}",
        f"{sum(each.misreported for each in ours):.0f}",
    ]


def _counters(cluster: ControlPlane, replica: object) -> list[float]:
    if not isinstance(replica, Replica):
        return []
    return [
        sum(sample.value for sample in replica.samples("graphmap_api_writes_total")),
        cpu_seconds(replica.operator),
        replica.metric("graphmap_extender_duration_seconds_count", verb="filter"),
        replica.metric("graphmap_extender_duration_seconds_bucket", verb="filter", le="0.01"),
        sum(each["status"] == "False" for pod in cluster.api.items("pods") for each in pod["status"]["conditions"]),
    ]


def contenders(arguments: argparse.Namespace) -> tuple[Contender, Contender]:
    if arguments.inferred:
        return Contender(GRAPHMAP, partial(as_jobs, written=True)), Contender(GRAPHMAP, partial(as_jobs, written=False))
    ours = partial(with_graphs, scheduler=SCHEDULER_NAME, one_ring=arguments.ring)
    theirs = ours if arguments.against else partial(ours, scheduler=STOCK)
    return Contender(arguments.against, theirs), Contender(GRAPHMAP, ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nodes", type=int, nargs="*", default=[1000, 5000])
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--kubectl", action="store_true", help="one `kubectl create` makes the pods, not eight clients")
    parser.add_argument("--check-each", action="store_true", help="no two pods are equivalent")
    parser.add_argument("--spread", action="store_true", help="each workload's pods must be spread over the zones")
    parser.add_argument("--ring", action="store_true", help="the pods are one ring, not 100 workloads")
    parser.add_argument("--inferred", action="store_true", help="100 Jobs with no graph, against the same with graphs")
    parser.add_argument("--against", metavar="PROGRAM", help="the baseline is this other `graphmap` command")
    arguments = parser.parse_args()
    create: Creator = by_kubectl if arguments.kubectl else by_eight_clients
    create = without_equivalents(create) if arguments.check_each else create
    create = with_spread(create) if arguments.spread else create
    print_row(HEADINGS, heading=True)
    for node_count in arguments.nodes:
        with racked_cluster(node_count) as cluster:
            turns = [take_turn(cluster, each, create) for each in contenders(arguments) * arguments.rounds]
            print_row([f"{node_count:,}", *summary(turns[::2], turns[1::2])])


if __name__ == "__main__":
    main()
