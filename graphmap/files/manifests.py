"""Reads the Nodes, Pods, devices, volumes, Substrate and WorkloadGraphs in files, and checks them.

Objects of other kinds are kept as they are, for inference.
"""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from graphmap.cluster import devices, volumes
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.cluster.pods import PodRecord, read_pod
from graphmap.cluster.priority_classes import PriorityClasses
from graphmap.cluster.selectors import Json, Labels
from graphmap.cluster.volumes import Volumes
from graphmap.cluster.workloads import Graph, is_inferred
from graphmap.errors import InvalidInput
from graphmap.files.documents import Spelt
from graphmap.files.objects import FoundObject, blaming, read_objects
from graphmap.files.text import manifest_files, read_text
from graphmap.spec import core, resource
from graphmap.spec.base import MAX_FAULTS_SHOWN, checked, suggestion
from graphmap.spec.envelope import Envelope
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import DEVICE
from graphmap.spec.limits import MAX_GRAPH_NAME
from graphmap.spec.names import API_VERSION, ARRIVAL_ANNOTATION, GROUP, SUBSTRATE_NAME
from graphmap.spec.quantities import parse_duration
from graphmap.spec.substrate import SubstrateSpec
from graphmap.spec.workload import WorkloadGraphSpec

DEFAULT_POD_SLOTS = 110
"""The kubelet's default, for a hand-written Node that gives no `pods`."""

_KINDS = ("Substrate", "WorkloadGraph", "Node", "Pod", "List")


class Arriving(NamedTuple):
    graph: Graph
    time: float
    place: str
    position: int = 0
    """The graph's number among the objects in the files. Of the graphs that arrive together, the lowest goes first."""
    positions: Mapping[str, int] = {}
    """The positions of components that come from objects of their own, as a namespace's Deployments do."""


class Other(NamedTuple):
    """An object of another kind, which may be a source."""

    body: Json
    place: str
    position: int
    """The object's number in the files, from 1. Live objects have 0."""
    live: bool = False


@dataclass
class Manifests:
    nodes: list[NodeRecord] = field(default_factory=list)
    pods: list[PodRecord] = field(default_factory=list)
    graphs: list[Arriving] = field(default_factory=list)
    substrate: SubstrateSpec | None = None
    substrate_place: str = ""
    others: list[Other] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    devices: list[tuple[str, Json]] = field(default_factory=list)
    """The objects of dynamic resource allocation, each with its kind."""
    volumes: Volumes = field(default_factory=Volumes)
    namespaces: dict[str, Labels] = field(default_factory=dict)
    priority_classes: PriorityClasses = field(default_factory=PriorityClasses)


def read_manifests(paths: Iterable[str], namespace: str = "default") -> Manifests:
    """Raises InvalidInput with one line for each fault, across all the objects."""
    reader, faults = _Reader(namespace), []
    for path in manifest_files(paths):
        text = read_text(path)
        if not (objects := list(read_objects(text))):
            reader.manifests.notes.append(f"{text.source}: the file holds no objects")
        for found in objects:
            try:
                reader.add(found)
            except InvalidInput as error:
                faults += [f"{found.place}: {line}" for line in str(error).split("\n")]
            if len(faults) > MAX_FAULTS_SHOWN:
                raise InvalidInput("\n".join([*faults, "stopped here; there may be more faults"]))
    if faults:
        raise InvalidInput("\n".join(faults))
    return reader.manifests


def arrival_time(annotation: str) -> float:
    with blaming(f"metadata.annotations.{ARRIVAL_ANNOTATION}"):
        return 0.0 if annotation == "0" else parse_duration(annotation)


def is_core(found: FoundObject, kind: str) -> bool:
    """Other API groups have kinds of the same name, such as Longhorn's Node."""
    return found.kind == kind and "/" not in found.api_version


def checked_node(found: FoundObject) -> NodeRecord:
    node = read_node(_checked_core(found, core.NodeObject))
    with blaming("metadata.name"):
        DEVICE.check(node.name)
    node.allocatable.setdefault("pods", DEFAULT_POD_SLOTS)
    return node


def _checked_pod(found: FoundObject, namespace: str) -> PodRecord:
    body, written = _checked_core(found, core.PodObject), Field(found.body).at("metadata")
    for reference in written.at("ownerReferences").each():
        reference.at("controller").flag()
    for volume in Field(body).at("spec", "volumes").each():
        volume.mapping()
    annotations = {key: _as_written(value) for key, value in written.at("annotations").mapping().items()}
    more = {"annotations": annotations, "ownerReferences": written.at("ownerReferences").value}
    if (pod := read_pod(body | {"metadata": {"namespace": namespace} | body["metadata"] | more})).needs.unreadable:
        raise InvalidInput(pod.needs.unreadable)
    return pod


class _Reader:
    def __init__(self, namespace: str) -> None:
        self.manifests = Manifests()
        self._generated = self._position = 0
        self._namespace = namespace
        self._seen: dict[tuple[str, ...], str] = {}

    def add(self, found: FoundObject) -> None:
        metadata, self._position = found.body.get("metadata"), self._position + 1
        if isinstance(metadata, dict) and "name" not in metadata and isinstance(metadata.get("generateName"), str):
            self._generated += 1  # The API server adds five characters too.
            name = f"{metadata['generateName'][:58]}{self._generated:05}"
            found = replace(found, body=found.body | {"metadata": metadata | {"name": name}})
        if is_core(found, "Node"):
            node = checked_node(found)
            if found.body.get("status", {}).keys().isdisjoint(("allocatable", "capacity", "conditions")):
                raise InvalidInput("status.allocatable: is missing; add what the node offers, such as {cpu: 32}")
            self._register(found, node.name)
            self.manifests.nodes.append(node)
        elif is_core(found, "Pod"):
            pod = _checked_pod(found, self._namespace)
            self._register(found, pod.namespace, pod.name)
            self.manifests.pods.append(pod)
        elif is_core(found, "Namespace"):
            own = Field(found.body).at("metadata")
            self.manifests.namespaces[own.at("name").required().text()] = own.at("labels").texts()
        elif found.kind == "PriorityClass" and found.api_version == "scheduling.k8s.io/v1":
            own = Field(found.body)
            name, value = own.at("metadata", "name").required().text(), own.at("value").number(0, least=-(2**31))
            self.manifests.priority_classes[name] = {"value": value, "globalDefault": own.at("globalDefault").flag()}
        elif found.kind in volumes.PATHS and found.api_version in ("", "v1", "storage.k8s.io/v1"):
            own = Field(found.body).at("metadata")
            self.manifests.volumes.put(
                found.kind, found.body | {"metadata": {"namespace": self._namespace} | own.mapping()}
            )
        elif found.kind in devices.PLURALS and found.api_version == devices.API_VERSION:
            body = _checked_core(found, resource.SHAPES[found.kind])
            self.manifests.devices.append(
                (found.kind, body | {"metadata": {"namespace": self._namespace} | body["metadata"]})
            )
        elif found.kind == "Substrate":
            self._add_substrate(found, self._envelope(found))
        elif found.kind == "WorkloadGraph":
            self._add_graph(found, self._envelope(found))
        elif found.api_version.partition("/")[0] == GROUP or (found.api_version == "v1" and _looks_core(found.kind)):
            raise InvalidInput(f"kind: unknown; {suggestion(found.kind, _KINDS)}")
        else:
            body = found.body | {"kind": found.kind}
            self.manifests.others.append(Other(body, found.place, self._position))

    def _add_substrate(self, found: FoundObject, envelope: Envelope) -> None:
        spec = SubstrateSpec.parse(envelope.spec)
        self._register(found, envelope.metadata.name)
        if envelope.metadata.name == SUBSTRATE_NAME:
            self.manifests.substrate, self.manifests.substrate_place = spec, found.place
        else:
            self.manifests.notes.append(f'{found.place}: only the Substrate named "{SUBSTRATE_NAME}" is used')

    def _add_graph(self, found: FoundObject, envelope: Envelope) -> None:
        metadata = envelope.metadata
        if len(metadata.name) > MAX_GRAPH_NAME:
            raise InvalidInput(f"metadata.name: shorten it to {MAX_GRAPH_NAME} characters, as pods carry it in a label")
        spec = WorkloadGraphSpec.parse(envelope.spec)
        graph = Graph(metadata.namespace or self._namespace, metadata.name, spec, is_inferred(found.body))
        time = arrival_time(metadata.annotations.get(ARRIVAL_ANNOTATION, "0"))
        self._register(found, graph.namespace, graph.name)
        self.manifests.graphs.append(Arriving(graph, time, found.place, self._position))

    def _register(self, found: FoundObject, *name: str) -> None:
        if first := self._seen.get((found.kind, *name)):
            raise InvalidInput(f"metadata.name: duplicate of the {found.kind} at {first}; rename or remove one")
        self._seen[found.kind, *name] = found.document.place

    def _envelope(self, found: FoundObject) -> Envelope:
        found.refuse_repeated_keys()
        if found.api_version != API_VERSION:
            raise InvalidInput(f"apiVersion: is {found.api_version or 'missing'}; write {API_VERSION}")
        for letter in found.document.bare_letters[:1]:
            note = f"kubectl reads a bare {letter} as true or false and will refuse it; put quotes around it"
            self.manifests.notes.append(f"{found.place}: {note}")
        return checked(Envelope.model_validate, found.body)


def _looks_core(kind: str) -> bool:
    return unicodedata.normalize("NFKC", kind).lower().strip(" .s") in ("node", "pod", "list")


def _checked_core(found: FoundObject, shape: type) -> dict[str, Any]:
    """Nodes and Pods only describe the cluster and are never applied, so a label may be a bare number."""
    found.refuse_repeated_keys()
    metadata = found.body.get("metadata")
    if not isinstance(metadata, dict) or "name" not in metadata:
        raise InvalidInput("metadata.name: is missing; add it")
    kept = {key: _as_written(metadata[key]) for key in ("name", "namespace", "deletionTimestamp") if key in metadata}
    labels = metadata.get("labels", {})
    kept["labels"] = {key: _as_written(value) for key, value in labels.items()} if isinstance(labels, dict) else labels
    body = found.body | {"metadata": kept}
    checked(_adapter(shape).validate_python, body)
    return body


def _as_written(value: object) -> object:
    if isinstance(value, Spelt):
        return value.text
    return str(value).lower() if isinstance(value, int | float) else value


@cache
def _adapter(shape: type) -> TypeAdapter[Any]:
    return TypeAdapter(shape)
