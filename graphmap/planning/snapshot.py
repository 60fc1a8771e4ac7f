"""One reading of a live cluster."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol
from urllib.parse import quote

from graphmap.cluster import devices, volumes
from graphmap.cluster.needs import NAMESPACES
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.cluster.pods import PodRecord, read_pod
from graphmap.cluster.priority_classes import PRIORITY_CLASSES, PriorityClasses
from graphmap.cluster.selectors import Json, Labels, read_labels
from graphmap.cluster.services import ServiceRecord, read_service
from graphmap.cluster.volumes import Volumes
from graphmap.cluster.workloads import Graph, read_graph
from graphmap.errors import GraphMapError, InvalidInput
from graphmap.files.manifests import Other
from graphmap.files.objects import blaming
from graphmap.infer import KINDS, SourceKind
from graphmap.infer.adapters.trainjob import CLUSTER_RUNTIME, RUNTIMES
from graphmap.infer.kinds import SERVICE, TRAIN_JOB
from graphmap.spec.conditions import Condition
from graphmap.spec.names import API_VERSION, SUBSTRATE_NAME, SUBSTRATES, WORKLOAD_GRAPHS
from graphmap.spec.status import Phase, Placement, WorkloadGraphStatus, read_status
from graphmap.spec.substrate import SubstrateSpec

LIVE_SUBSTRATE = f"the cluster's Substrate {SUBSTRATE_NAME}"
RUNTIME_KINDS = tuple(TRAIN_JOB._replace(name=name, plural=f"{name.lower()}s") for name in RUNTIMES)


class LiveCluster(Protocol):
    """All that the commands can do to a cluster, so they cannot change it. The entry point supplies one."""

    namespace: str
    """The kubeconfig context's."""

    def items(self, path: str) -> Iterator[Json]:
        """The objects under an API path; none if the cluster lacks that resource."""


class StoredGraph(NamedTuple):
    graph: Graph
    status: WorkloadGraphStatus
    generation: int

    @property
    def placement(self) -> Placement | None:
        """The placement that the graph holds. A finished graph holds none."""
        return None if self.status.phase is Phase.FINISHED else self.status.placement


@dataclass
class Snapshot:
    time: float = 0.0
    """In seconds since 1970."""
    nodes: list[NodeRecord] = field(default_factory=list)
    pods: list[PodRecord] = field(default_factory=list)
    substrate: SubstrateSpec | None = None
    down_links: list[tuple[str, str]] = field(default_factory=list)
    """As the path agents report them."""
    graphs: list[StoredGraph] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    devices: list[tuple[str, Json]] = field(default_factory=list)
    """The objects of dynamic resource allocation, each with its kind."""
    volumes: Volumes = field(default_factory=Volumes)
    namespaces: dict[str, Labels] = field(default_factory=dict)
    unlisted: dict[str, str] = field(default_factory=dict)
    """For each of those two's kinds that could not be read: a note, in case that a pod depends on it."""
    services: list[ServiceRecord] = field(default_factory=list)
    service_notes: list[str] = field(default_factory=list)
    """Why the Services could not be read. That matters only with measured traffic."""
    priority_classes: PriorityClasses = field(default_factory=PriorityClasses)
    """Read only for a plan that compares priorities: one with a queue, or beside room that a graph has nominated."""


def take_snapshot(cluster: LiveCluster, pods_of: str | None = None, priorities: bool = False) -> Snapshot:
    """Listing the pods is most of the work, and link loads do not depend on them: `pods_of` takes one namespace's."""
    snapshot = Snapshot(time.time(), [read_node(node) for node in cluster.items("/api/v1/nodes")])
    for substrate in cluster.items(f"/apis/{API_VERSION}/{SUBSTRATES}"):
        if substrate["metadata"]["name"] == SUBSTRATE_NAME:
            with blaming(LIVE_SUBSTRATE):
                snapshot.substrate = SubstrateSpec.parse(substrate["spec"])
            snapshot.down_links = [(a, b) for a, b in substrate.get("status", {}).get("downLinks", ())]
    snapshot.graphs = list(stored_graphs(cluster, snapshot.notes))
    snapshot.devices = list(live_devices(cluster, snapshot.notes))
    try:
        nominates = any(each.status.nomination for each in snapshot.graphs)
        for item in cluster.items(PRIORITY_CLASSES) if nominates or priorities else ():
            snapshot.priority_classes.put(item)
    except GraphMapError as error:
        snapshot.notes.append(f"pods in files count as of priority 0: {error}")
    services = live_objects(cluster, snapshot.service_notes, [SERVICE]) if pods_of is None else ()
    snapshot.services = list(filter(None, (read_service(each.body) for each in services)))
    snapshot.pods = [read_pod(pod) for pod in cluster.items(_path("v1", "pods", pods_of))]
    for kind, path in {**volumes.PATHS, "Namespace": NAMESPACES}.items() if pods_of is None else ():
        try:
            for item in cluster.items(path):
                if kind == "Namespace":
                    snapshot.namespaces[item["metadata"]["name"]] = read_labels(item["metadata"])
                else:
                    snapshot.volumes.put(kind, item)
        except GraphMapError as error:
            snapshot.unlisted[kind] = (
                f"the rules that depend on the cluster's {path.rpartition('/')[2]} are unknown: {error}"
            )
    snapshot.volumes.set_complete(pods_of is None and snapshot.unlisted.keys().isdisjoint(volumes.PATHS))
    return snapshot


def live_devices(cluster: LiveCluster, notes: list[str]) -> Iterator[tuple[str, Json]]:
    try:
        for kind, plural in devices.PLURALS.items():
            yield from ((kind, item) for item in cluster.items(_path(devices.API_VERSION, plural, None)))
    except GraphMapError as error:
        notes.append(f"the devices that pods claim are not counted: {error}")


def stored_graphs(cluster: LiveCluster, notes: list[str], namespace: str | None = None) -> Iterator[StoredGraph]:
    """One that cannot be read is left out, with a note."""
    for stored in cluster.items(_path(API_VERSION, WORKLOAD_GRAPHS, namespace)):
        try:
            graph = read_graph(stored)
        except InvalidInput as error:
            notes.append(f"the cluster's WorkloadGraph {_name_of(stored)} is left out: {error}")
        else:
            status, unreadable = read_status(WorkloadGraphStatus, stored)
            if unreadable:
                notes.append(f"the cluster's WorkloadGraph {graph.key}: {Condition.unreadable(unreadable).message}")
            yield StoredGraph(graph, status, stored["metadata"].get("generation", 1))


def live_objects(
    cluster: LiveCluster,
    notes: list[str],
    kinds: Iterable[SourceKind] = (*KINDS, SERVICE, *RUNTIME_KINDS),
    namespace: str | None = None,
) -> Iterator[Other]:
    """What graphs are inferred from. A kind that may not be listed is left out, with a note."""
    for kind in kinds:
        version = kind.api_version.removeprefix("/")
        try:
            for item in cluster.items(_path(version, kind.plural, None if kind.name == CLUSTER_RUNTIME else namespace)):
                metadata = {key: value for key, value in item["metadata"].items() if key != "managedFields"}
                body = {**item, "apiVersion": version, "kind": kind.name, "metadata": metadata}
                yield Other(body, f"the cluster's {kind.name} {_name_of(item)}", 0, live=True)
        except GraphMapError as error:
            is_ambiguous = sum(each.plural == kind.plural for each in KINDS) > 1
            notes.append(f"the cluster's {kind.plural}{f'.{kind.group}' * is_ambiguous} are left out: {error}")


def _path(version: str, plural: str, namespace: str | None) -> str:
    within = f"/namespaces/{quote(namespace, safe='')}" if namespace else ""
    return f"/{'apis' if '/' in version else 'api'}/{version}{within}/{plural}"


def _name_of(item: Json) -> str:
    return "/".join(filter(None, (item["metadata"].get("namespace"), item["metadata"]["name"])))
