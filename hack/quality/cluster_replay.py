"""Replays a scenario through the real kube-scheduler, for the comparison of placement quality.

Time is the scenario's, not the clock's: at each arrival the workloads that have ended are deleted, the new one's
pods are created, and the replay goes on once the scheduler has bound or refused them all.
kube-scheduler breaks ties at random, so two replays differ a little.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.spec.names import ARRIVAL_ANNOTATION, WORKLOAD_LABEL
from graphmap.spec.quantities import parse_duration
from graphmap.spec.workload import WorkloadGraphSpec
from hack.api import Object
from hack.comparison import bound_slots, pod_count, pods_of, substrate_of, traffic_loads
from hack.control_plane import ControlPlane, bare_cluster
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for


class Replay(NamedTuple):
    peak: float
    """The highest congestion of any link at any time, under ordinary routing."""
    placed: int
    workloads: int


def replay_on_kube_scheduler(manifests: Iterable[Object]) -> Replay:
    """Takes Nodes, a Substrate, and WorkloadGraphs with distinct names. One that is not bound whole is withdrawn."""
    objects = list(manifests)
    nodes, (network,), graphs = (
        [o for o in objects if o["kind"] == kind] for kind in ("Node", "Substrate", "WorkloadGraph")
    )
    substrate = substrate_of(network, nodes)
    running: dict[str, tuple[float, Floats]] = {}
    peak, placed = 0.0, 0
    with bare_cluster(nodes) as cluster, stock_scheduler(cluster):
        for graph in sorted(graphs, key=_arrival):
            for ended in [name for name, (end, _) in running.items() if end <= _arrival(graph)]:
                _delete_pods(cluster, ended)
                del running[ended]
            name, slots = graph["metadata"]["name"], _schedule(cluster, graph)
            if len(slots) < pod_count(graph):
                _delete_pods(cluster, name)
                continue
            end = _arrival(graph) + (WorkloadGraphSpec.parse(graph["spec"]).duration or math.inf)
            running[name] = end, traffic_loads(substrate, graph, slots).link
            load = np.sum([loads for _, loads in running.values()], axis=0)
            peak, placed = max(peak, float((load / substrate.arc_capacity).max())), placed + 1
    return Replay(peak, placed, len(graphs))


def _arrival(graph: Object) -> float:
    return parse_duration(graph["metadata"].get("annotations", {}).get(ARRIVAL_ANNOTATION, "0s"))


def _schedule(cluster: ControlPlane, graph: Object) -> dict[str, str]:
    """Create a graph's pods in their slots' order, as a controller would, and return each bound slot's node."""
    for pod in pods_of(graph, "default-scheduler"):
        last = cluster.api.create("pods", pod, "default")["metadata"]["name"]
    # Asking for one pod is far cheaper than listing, and the last is nearly always decided last.
    wait_for(lambda: cluster.api.get("pods", last, "default")["status"]["conditions"], "kube-scheduler to decide")

    def decided() -> list[Object] | None:
        pods = cluster.api.items("pods", "default", labelSelector=f"{WORKLOAD_LABEL}={graph['metadata']['name']}")
        return pods if all(pod["status"].get("conditions") for pod in pods) else None

    return bound_slots(graph, wait_for(decided, "kube-scheduler to bind or refuse each pod"))


def _delete_pods(cluster: ControlPlane, workload: str) -> None:
    cluster.api.delete_all("pods", "default", labelSelector=f"{WORKLOAD_LABEL}={workload}")
