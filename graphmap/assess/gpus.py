"""How GPU jobs lie over the racks, which gangs are half started, and which GPUs are stranded. It needs no traffic."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.evaluator import allowed_by
from graphmap.cluster.needs import NodeRules
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.selectors import Labels
from graphmap.cluster.workloads import Graph
from graphmap.infer.adapters.pod_group import PodGroup
from graphmap.model.loads import Loads
from graphmap.model.nvlink import GPU_RESOURCES
from graphmap.model.workload import Pod, Workload
from graphmap.online.capacity import Capacity
from graphmap.online.place import Arrival
from graphmap.online.room import NodeRoom
from graphmap.planning.situation import Situation
from graphmap.spec.names import ZONE_LABEL

PodGroupOf = Callable[[str, Labels], PodGroup | None]
"""A function from a pod's namespace and labels to its PodGroup."""


class GpuJob(NamedTuple):
    name: str
    pods: int
    """The number of its pods that have a node."""
    needed: int
    """The number of pods that it cannot work without."""
    gpus: int
    racks: int
    fewest: int
    """A lower bound on the racks that its pods with GPUs would take in an empty cluster."""
    half_started: bool


class GpuUse(NamedTuple):
    label: str
    """The name for the nodes under one lowest switch: `rack` or `zone`. It is empty if there is only one switch."""
    jobs: list[GpuJob]
    """The half started come first, and then those with the most racks to spare."""
    total: int
    free: int
    stranded: int
    """The free GPUs on nodes where some are in use. A pod that needs a whole node cannot have them."""
    stranded_nodes: int


def gpu_use(situation: Situation, graphs: Iterable[Graph], pod_group_of: PodGroupOf) -> GpuUse:
    substrate = situation.substrate
    columns = [column for column, resource in enumerate(substrate.resources) if _is_gpu(resource)]
    if not columns:
        return GpuUse("", [], 0, 0, 0, 0)
    total, used = (
        each[:, columns].max(axis=1)
        for each in (substrate.node_capacity, node_loads(substrate, situation.pods.values()).node)
    )
    free, racks, by_key = (total - used).clip(0), _Racks(situation), {graph.key: graph for graph in graphs}
    stranded, jobs = free * (used > 0), []
    for name, pods in _gangs(situation.pods.values(), by_key).items():
        bound = [pod for pod in pods if pod.node and not pod.nominated]
        if ranks := [pod for pod in bound if _gpus(pod) and substrate.has_node(pod.node or "")]:
            needed = _needed(pods, by_key.get(pods[0].graph_key), pod_group_of(pods[0].namespace, pods[0].labels))
            # A gang with no pod that waits may be short of pods because they have finished.
            is_half_started = len(bound) < min(needed, len(pods))
            jobs.append(GpuJob(name, len(bound), needed, sum(map(_gpus, ranks)), *racks.of(ranks), is_half_started))
    jobs.sort(key=lambda job: (not job.half_started, job.fewest - job.racks, -job.gpus, job.name))
    counts = (int(each.sum()) for each in (total, free, stranded, stranded > 0))
    return GpuUse(racks.label, jobs, *counts)


def _is_gpu(resource: str) -> bool:
    return resource in GPU_RESOURCES or resource.endswith("/gpu")


def _gpus(pod: PodRecord) -> int:
    """Two resources may count the same devices, so the larger request counts."""
    return int(max((amount for resource, amount in pod.needs.requests.items() if _is_gpu(resource)), default=0))


def _gangs(pods: Iterable[PodRecord], graphs: Mapping[str, Graph]) -> dict[str, list[PodRecord]]:
    """Returns each gang's pods by its name: those of a job or a pod group, or else those of a graph that is a gang."""
    whole = {key for key, graph in graphs.items() if sum(each.gang_size for each in graph.spec.components) > 1}
    gangs = defaultdict(list)
    for pod in (pod for pod in pods if pod.live):
        if pod.gang or pod.graph_key in whole:
            gangs[pod.namespace, pod.gang, pod.graph_key].append(pod)
    names = Counter(key[:2] for key in gangs)
    named = defaultdict[str, list[PodRecord]](list)
    for (namespace, gang, graph), own in gangs.items():
        named[graph if graph and (not gang or names[namespace, gang] > 1) else f"{namespace}/{gang}"] += own
    return named


def _needed(pods: Sequence[PodRecord], graph: Graph | None, group: PodGroup | None) -> int:
    if group and group.minimum:
        return group.minimum
    return sum(each.gang_size for each in graph.spec.components) if graph else len(pods)


class _Racks:
    def __init__(self, situation: Situation) -> None:
        self._substrate, self._nodes = situation.substrate, situation.nodes
        self._level = next(iter(self._nodes.tiers), None)
        self._empty = NodeRoom(self._substrate, Loads.zero(self._substrate))
        self._fewest: dict[object, int] = {}
        is_zone = [tier.label for tier in situation.spec.tiers[-1:]] == [ZONE_LABEL]
        self.label = "" if self._level is None else "zone" if is_zone else "rack"

    def of(self, pods: Sequence[PodRecord]) -> tuple[int, int]:
        """Returns the number of racks that the pods are in, and the fewest that could hold them."""
        if (level := self._level) is None:
            return 1, 1
        racks = len({level.of_node[self._nodes.number[pod.node or ""]] for pod in pods})
        kinds = frozenset(Counter((tuple(pod.needs.requests.items()), pod.needs.node_rules) for pod in pods).items())
        if racks > 1 and kinds not in self._fewest:
            own = [Pod(pod.name, pod.needs.requests, allowed=self._allowed(pod.needs.node_rules)) for pod in pods]
            capacity = Capacity(self._substrate, Arrival(Workload.build(own)), own, self._empty)
            wanted = capacity.takes[list(capacity.kind_of.values())].sum(axis=0)
            self._fewest[kinds] = _fewest_rows(capacity.in_domains(level), wanted)
        return racks, min(racks, self._fewest.get(kinds, 1))

    def _allowed(self, rules: NodeRules) -> frozenset[str] | None:
        return self._nodes.names_of(allowed_by(self._nodes.objections(rules), np.ones(len(self._nodes), bool)))


def _fewest_rows(amounts: Floats, wanted: Floats) -> int:
    """Returns the fewest rows that hold what is wanted of each column, taking each column's largest amounts first."""
    return 1 + int((np.sort(amounts, axis=0)[::-1].cumsum(axis=0) * SLACK < wanted).sum(axis=0).max())
