"""Which nodes can use a claim's volume, by the rules of kube-scheduler's VolumeBinding and VolumeZone plugins.

How many volumes a node can attach, and whether a driver has room for a new one, are left to kube-scheduler.
"""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from graphmap.cluster.needs import Claim, NodeTerm, read_label_selector, read_node_term
from graphmap.cluster.selectors import Json, Labels, Requirement, Selector, matches
from graphmap.spec.fields import Field
from graphmap.spec.quantities import parse_quantity

CLAIM, VOLUME, STORAGE_CLASS = "PersistentVolumeClaim", "PersistentVolume", "StorageClass"
PATHS = {
    CLAIM: "/api/v1/persistentvolumeclaims",
    VOLUME: "/api/v1/persistentvolumes",
    STORAGE_CLASS: "/apis/storage.k8s.io/v1/storageclasses",
}
_ZONE_LABELS = {
    f"{domain}/{level}": f"topology.kubernetes.io/{level}"
    for domain in ("topology.kubernetes.io", "failure-domain.beta.kubernetes.io")
    for level in ("zone", "region")
}
"""The labels in which older volumes give their zone or region, each with the node label that it means."""
_NO_ZONE = tuple(Requirement(label, "DoesNotExist") for label in _ZONE_LABELS)
_ANY_NODE = NodeTerm((), (Requirement("metadata.name", "Exists"),))

Terms = tuple[NodeTerm, ...]


class Reach(NamedTuple):
    """Where a claim can be used."""

    terms: Terms | None = None
    """A node must match one of these. None admits every node."""
    cause: str = ""
    """Why the other nodes cannot use the claim."""
    modes: frozenset[str] = frozenset()
    """The access modes of the claim and of its volume."""
    movable: bool = False
    """Whether the claim is known to have a volume whose data can follow a pod to any node that `terms` admit."""


class _ClaimRecord(NamedTuple):
    volume: str
    storage_class: str
    selected_node: str
    state: str
    """The claim's phase, or Terminating. It is empty for a claim in a file that has yet to be created."""
    modes: frozenset[str]
    size: float
    selector: Selector


class _VolumeRecord(NamedTuple):
    terms: Terms | None
    portable: bool
    storage_class: str
    claimed_by: str
    modes: frozenset[str]
    size: float
    labels: Labels


class _ClassRecord(NamedTuple):
    waits: bool
    provisions: bool
    terms: Terms | None


class Volumes:
    def __init__(self) -> None:
        self._complete = False
        self._claims: dict[str, _ClaimRecord] = {}
        self._volumes: dict[str, _VolumeRecord] = {}
        self._classes: dict[str, _ClassRecord] = {}

    def set_complete(self, complete: bool) -> None:
        """Say whether a claim that is not here does not exist. Otherwise such a claim rules no node out."""
        self._complete = complete

    def put(self, kind: str, item: Json) -> bool:
        """Returns whether anything that matters has changed. Raises InvalidInput."""
        body = Field(item)
        key, stored = body.at("metadata", "name").required().text(), self._stored(kind)
        if kind == CLAIM:
            key = f"{body.at('metadata', 'namespace').text('default')}/{key}"
        record = {CLAIM: _read_claim, VOLUME: _read_volume, STORAGE_CLASS: _read_class}[kind](body)
        changed, stored[key] = stored.get(key) != record, record
        return changed

    def remove(self, kind: str, key: str) -> None:
        self._stored(kind).pop(key, None)

    def update(self, newer: Volumes) -> None:
        """Lay objects from files over these. As with `kubectl apply`, a claim keeps the volume that it has."""
        self._claims |= {key: each for key, each in newer._claims.items() if each.volume or key not in self._claims}
        self._volumes |= newer._volumes
        self._classes |= newer._classes

    def knows(self, claim: Claim) -> bool:
        return self._complete or claim.kind != CLAIM or f"{claim.namespace}/{claim.name}" in self._claims

    def reach(self, claim: Claim) -> Reach:
        key, unusable = f"{claim.namespace}/{claim.name}", f"of no use, as the PersistentVolumeClaim {claim.name}"
        if (own := self._claims.get(key)) is None:
            return Reach((), f"{unusable} does not exist") if self._complete and claim.kind == CLAIM else Reach()
        if own.state in ("Lost", "Terminating"):
            return Reach((), f"{unusable} is {own.state.lower()}")
        cause = f"out of reach of the volume of the claim {claim.name}"
        if own.volume and own.state != "Pending":
            volume = self._volumes.get(own.volume)
            return (
                Reach(volume.terms, cause, own.modes | volume.modes, volume.portable)
                if volume
                else Reach(modes=own.modes)
            )
        storage_class = self._classes.get(own.storage_class)
        if own.volume or not (storage_class and storage_class.waits):
            return Reach((), f"{unusable} is not bound") if own.state and self._complete else Reach(modes=own.modes)
        if own.selected_node:
            return Reach((NodeTerm((), (Requirement("metadata.name", "In", (own.selected_node,)),)),), cause, own.modes)
        if storage_class.provisions and storage_class.terms is None:
            return Reach(modes=own.modes)
        options = [each.terms for each in self._volumes.values() if _suits(each, own, key)]
        options += [storage_class.terms] if storage_class.provisions else []
        terms = tuple(term for each in options for term in each or (_ANY_NODE,))
        return Reach(terms, f"with no volume for the claim {claim.name}", own.modes)

    def _stored(self, kind: str) -> dict[str, object]:
        return {CLAIM: self._claims, VOLUME: self._volumes, STORAGE_CLASS: self._classes}[kind]  # type: ignore[return-value]


def _suits(volume: _VolumeRecord, claim: _ClaimRecord, key: str) -> bool:
    free = volume.claimed_by == key or (not volume.claimed_by and matches(claim.selector, volume.labels))
    return (
        free
        and volume.storage_class == claim.storage_class
        and volume.size >= claim.size
        and volume.modes >= claim.modes
    )


def _read_claim(body: Field) -> _ClaimRecord:
    spec, metadata = body.at("spec"), body.at("metadata")
    return _ClaimRecord(
        spec.at("volumeName").text(),
        spec.at("storageClassName").text(),
        metadata.at("annotations", "volume.kubernetes.io/selected-node").text(),
        "Terminating" if metadata.at("deletionTimestamp").given else body.at("status", "phase").text(),
        _modes(spec),
        _size(spec.at("resources", "requests", "storage")),
        read_label_selector(spec.at("selector")) or (),
    )


def _read_volume(body: Field) -> _VolumeRecord:
    spec, labels = body.at("spec"), body.at("metadata", "labels").texts()
    terms = tuple(map(read_node_term, spec.at("nodeAffinity", "required", "nodeSelectorTerms").each()))
    portable = bool(terms) or not (spec.at("hostPath").given or spec.at("local").given)
    zones = defaultdict[str, list[str]](list)
    for label in labels.keys() & _ZONE_LABELS.keys():
        zones[_ZONE_LABELS[label]] += labels[label].split("__")
    if in_zone := tuple(Requirement(key, "In", tuple(zones[key])) for key in sorted(zones)):
        own = filter(any, terms or (_ANY_NODE,))  # A node that has no zone at all counts as being in every zone.
        terms = tuple(NodeTerm(term.labels + more, term.fields) for term in own for more in (in_zone, _NO_ZONE))
    claim = spec.at("claimRef")
    return _VolumeRecord(
        terms or None,
        portable,
        spec.at("storageClassName").text(),
        f"{claim.at('namespace').text()}/{claim.at('name').text()}" if claim.given else "",
        _modes(spec),
        _size(spec.at("capacity", "storage")),
        labels,
    )


def _read_class(body: Field) -> _ClassRecord:
    def requirement(item: Field) -> Requirement:
        return Requirement(item.at("key").text(), "In", tuple(value.text() for value in item.at("values").each()))

    allowed = (each.at("matchLabelExpressions").each() for each in body.at("allowedTopologies").each())
    return _ClassRecord(
        body.at("volumeBindingMode").text() == "WaitForFirstConsumer",
        body.at("provisioner").text() != "kubernetes.io/no-provisioner",
        tuple(NodeTerm(tuple(map(requirement, each))) for each in allowed) or None,
    )


def _modes(spec: Field) -> frozenset[str]:
    return frozenset(mode.text() for mode in spec.at("accessModes").each())


def _size(amount: Field) -> float:
    return amount.parsed(parse_quantity) if amount.given else 0.0
