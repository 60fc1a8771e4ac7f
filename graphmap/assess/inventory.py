"""Collects what an assessment needs and a plan does not: pods' details, volumes, and namespaces' labels."""

from collections.abc import Iterator

from graphmap.assess.details import Details, Stays, read_details
from graphmap.assess.volumes import Claim, Volume, read_volume
from graphmap.cluster.owners import owner_of
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Json, Labels
from graphmap.errors import GraphMapError, InvalidInput
from graphmap.infer.fields import Field
from graphmap.planning.snapshot import LiveCluster

KINDS = {"PersistentVolumeClaim": "persistentvolumeclaims", "PersistentVolume": "persistentvolumes"}
KINDS |= {"Namespace": "namespaces"}


class Inventory:
    """The extra objects of an assessment. If two have the same name, the first that was added is kept."""

    def __init__(self) -> None:
        self.details: dict[tuple[str, str], Details] = {}
        self.namespaces: dict[str, Labels] = {}
        self.notes: list[str] = []
        self._claims: dict[Claim, str] = {}
        self._volumes: dict[str, Volume] = {}

    def add_pod(self, body: Json, pod: PodRecord) -> None:
        """Adds a pod's details. Raises InvalidInput if they cannot be read."""
        self.details.setdefault((pod.namespace, pod.name), read_details(body, pod.namespace, dict(pod.labels)))

    def add_live_pod(self, body: Json, pod: PodRecord) -> None:
        """Adds a pod of a live cluster. A pod that cannot be read, as from a newer Kubernetes, is never moved."""
        try:
            self.add_pod(body, pod)
        except InvalidInput as error:
            self.notes.append(f"the cluster's Pod {pod.namespace}/{pod.name} is not moved: {error}")
            self.details.setdefault((pod.namespace, pod.name), Details(owner_of(body["metadata"]), Stays.LOCAL))

    def add(self, kind: str, body: Json, namespace: str) -> None:
        """Adds an object of one of the KINDS. Raises InvalidInput."""
        metadata = Field(body).at("metadata")
        name = metadata.at("name").required().text()
        if kind == "Namespace":
            self.namespaces.setdefault(name, metadata.at("labels").texts())
        elif kind == "PersistentVolume":
            self._volumes.setdefault(name, read_volume(body))
        else:
            claim = metadata.at("namespace").text() or namespace, name
            self._claims.setdefault(claim, Field(body).at("spec", "volumeName").text())

    def add_from(self, cluster: LiveCluster) -> None:
        """Lists the kinds that the pods refer to. If a list is refused, adds a note, and fewer pods can move."""
        for kind in self._needed():
            try:
                for body in cluster.items(f"/api/v1/{KINDS[kind]}"):
                    self.add(kind, body, "")
            except GraphMapError as error:
                self.notes.append(f"pods that depend on the cluster's {KINDS[kind]} may not be moved: {error}")

    def bound_volumes(self) -> dict[Claim, Volume]:
        return {claim: self._volumes[name] for claim, name in self._claims.items() if name in self._volumes}

    def _needed(self) -> Iterator[str]:
        if any(each.claims for each in self.details.values()):
            yield from ("PersistentVolumeClaim", "PersistentVolume")
        if any(
            term.namespace_selector for each in self.details.values() for term in each.affinity + each.anti_affinity
        ):
            yield "Namespace"
