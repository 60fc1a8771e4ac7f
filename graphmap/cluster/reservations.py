"""Whether a slot can still have the node that was planned for it, after the node or its other pods have changed."""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.devices import Devices
from graphmap.cluster.domains import near_terms
from graphmap.cluster.evaluator import Evaluator
from graphmap.cluster.neighbours import Surroundings, Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.workloads import Graph
from graphmap.model.substrate import Substrate


@dataclass(frozen=True)
class ClusterView:
    """The cluster, as one graph sees it."""

    substrate: Substrate
    nodes: NodeSet
    vicinity: Vicinity
    """The pods that are on nodes or have a node reserved, and the volumes."""
    free: Floats
    """By node and resource: the allocatable amount minus what all others hold."""
    devices: Devices = field(default_factory=Devices)

    def surroundings(self, graph: Graph, subjects: Collection[PodRecord], own: Collection[PodRecord]) -> Surroundings:
        """Returns what the subjects' rules depend on. `own` are the graph's pods, which may be ahead of the index."""
        found = self.vicinity.around(subjects, near_terms(graph) if subjects else ()).without(graph.owns)
        present = [pod for pod in own if pod.takes_room] if subjects else []
        if any(pod.needs.terms or pod.needs.imposed for pod in (*subjects, *present)):
            return replace(found, pods=(*found.pods, *present))
        return found


def still_fitting(
    graph: Graph,
    planned: Mapping[str, PodRecord],
    present: Collection[PodRecord],
    surroundings: Surroundings,
    view: ClusterView,
    vouched: Container[str] = (),
) -> dict[str, str]:
    """Returns the node of each planned pod that has room there and breaks no required rule.

    The room goes to the `present` pods, and then to the planned ones in order. The rules are checked with all in place.
    kube-scheduler has `vouched` for some slots' nodes, so only their room is checked.
    """
    if not planned:
        return {}
    nodes, components = view.nodes, {component.name: component for component in graph.spec.components}
    counts, taken = Counter[tuple[str | None, str | None]](), defaultdict[str | None, Counter[str]](Counter)

    def take(pod: PodRecord) -> None:
        taken[pod.node].update(pod.needs.requests)
        counts[pod.node, pod.component] += 1

    @cache
    def room_on(node: str) -> dict[str, float]:
        free = view.free[view.substrate.device_index[node]].tolist()
        return dict(zip(view.substrate.resources, free, strict=True))

    def has_room(pod: PodRecord, node: str) -> bool:
        component, room = components[pod.component or ""], room_on(node)
        return (
            all(amount + taken[node][name] <= room.get(name, 0) * SLACK for name, amount in pod.needs.requests.items())
            and component.node_selector.items() <= nodes.records[node].labels.items()
            and (component.max_per_node is None or counts[node, component.name] < component.max_per_node)
        )

    hosts = {pod.node for pod in planned.values()}
    for pod in (pod for pod in present if pod.node in hosts):
        take(pod)
    evaluator, fitting = Evaluator(nodes, surroundings, planned.values()), {}
    for slot, pod in planned.items():
        if pod.node in nodes.names and has_room(pod, pod.node):
            take(pod)
            evaluator.add(pod, pod.node)
            fitting[slot] = pod.node
    return {slot: node for slot, node in fitting.items() if slot in vouched or evaluator.holds(planned[slot], node)}
