"""What decides whether and where a running pod can move, beyond what its `PodRecord` holds."""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from graphmap.cluster.owners import Owner, owner_of
from graphmap.cluster.selectors import Json, Requirement, Selector, equalities
from graphmap.infer import labels
from graphmap.infer.fields import Field
from graphmap.infer.owners import controller_of
from graphmap.spec.names import SLOT_ANNOTATION

REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution"
_REPLACING = {("apps/v1", "ReplicaSet"), ("apps/v1", "StatefulSet"), ("v1", "ReplicationController")}
"""The controllers that are known to replace one pod and leave the others running."""
_JOB_LABELS = (labels.SET_NAME, labels.KUBEFLOW_JOB_NAME, labels.JOB_SET_NAME, labels.RAY_CLUSTER_NAME)
_PORTABLE = {"name", "configMap", "secret", "downwardAPI", "projected", "emptyDir", "image", "gitRepo", "nfs", "csi"}
_OPERATORS = ("In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt")


class Stays(Enum):
    """Why a pod is never moved."""

    DAEMON = "of a DaemonSet or a node"
    OWNERLESS = "without an owner"
    JOB = "of a job or an unknown controller"
    LOCAL = "tied to a node by a volume or device"


class Term(NamedTuple):
    """One required term of pod affinity or anti-affinity, or the pods that a spread constraint counts."""

    topology_key: str
    selector: Selector | None
    """The selector of the pods. None matches no pod."""
    namespaces: tuple[str, ...]
    namespace_selector: Selector | None = None


class Spread(NamedTuple):
    term: Term
    max_skew: int
    min_domains: int
    honours_affinity: bool
    honours_taints: bool


class Details(NamedTuple):
    owner: Owner
    stays: Stays | None
    slot: str = ""
    affinity: tuple[Term, ...] = ()
    anti_affinity: tuple[Term, ...] = ()
    spread: tuple[Spread, ...] = ()
    claims: tuple[str, ...] = ()


def read_details(body: Json, namespace: str, own_labels: dict[str, str]) -> Details:
    """Reads a pod's details, given the namespace and labels of its record. Raises InvalidInput."""
    metadata, spec = Field(body["metadata"], ("metadata",)), Field(body["spec"], ("spec",))
    annotations = metadata.at("annotations").mapping()
    for reference in metadata.at("ownerReferences").each():
        reference.at("controller").flag()
    volumes = spec.at("volumes").each()
    unclaimed = {kind for each in volumes for kind in each.mapping()} - {"persistentVolumeClaim", "ephemeral"}
    local = bool(unclaimed - _PORTABLE or spec.at("resourceClaims").each())
    details = Details(
        owner_of({**body["metadata"], "namespace": namespace, "labels": own_labels}),
        _by_owner(body["metadata"], annotations, own_labels) or (Stays.LOCAL if local else None),
        str(annotations.get(SLOT_ANNOTATION, "")),
        claims=tuple(_claims(volumes, str(body["metadata"].get("name")))),
    )
    if not (spec.value.get("affinity") or spec.value.get("topologySpreadConstraints")):
        return details
    affinity, anti_affinity = (
        tuple(_term(each, namespace, own_labels) for each in spec.at("affinity", kind, REQUIRED).each())
        for kind in ("podAffinity", "podAntiAffinity")
    )
    spread = tuple(
        _spread(each, _term(each, namespace, own_labels))
        for each in spec.at("topologySpreadConstraints").each()
        if _one_of(each.at("whenUnsatisfiable"), "DoNotSchedule", "ScheduleAnyway") == "DoNotSchedule"
    )
    return details._replace(affinity=affinity, anti_affinity=anti_affinity, spread=spread)


def read_requirements(field: Field) -> Selector:
    return tuple(
        Requirement(
            each.at("key").required().text(),
            _one_of(each.at("operator").required(), *_OPERATORS),
            tuple(value.text() for value in each.at("values").each()),
        )
        for each in field.each()
    )


def _by_owner(metadata: Json, annotations: Json, own_labels: dict[str, str]) -> Stays | None:
    controller = controller_of(metadata)
    kind = str(controller.get("kind"))
    if kind in ("DaemonSet", "Node") or "kubernetes.io/config.mirror" in annotations:
        return Stays.DAEMON
    if not controller:
        return Stays.OWNERLESS
    replaced = (str(controller.get("apiVersion")), kind) in _REPLACING and own_labels.keys().isdisjoint(_JOB_LABELS)
    return None if replaced else Stays.JOB


def _claims(volumes: list[Field], pod: str) -> Iterator[str]:
    for volume in volumes:
        if (claim := volume.at("persistentVolumeClaim")).given:
            yield claim.at("claimName").required().text()
        elif volume.at("ephemeral").given:
            yield f"{pod}-{volume.at('name').text()}"


def _term(field: Field, namespace: str, own_labels: dict[str, str]) -> Term:
    if (selector := _selector(field.at("labelSelector"))) is not None:
        for name, operator in (("matchLabelKeys", "In"), ("mismatchLabelKeys", "NotIn")):
            keys = (each.text() for each in field.at(name).each())
            selector += tuple(Requirement(key, operator, (own_labels[key],)) for key in keys if key in own_labels)
    named, chosen = tuple(each.text() for each in field.at("namespaces").each()), field.at("namespaceSelector")
    namespaces = named if named or chosen.given else (namespace,)
    return Term(field.at("topologyKey").required().text(), selector, namespaces, _selector(chosen))


def _selector(field: Field) -> Selector | None:
    if not field.given:
        return None
    return equalities(field.at("matchLabels").texts()) + read_requirements(field.at("matchExpressions"))


def _spread(field: Field, term: Term) -> Spread:
    return Spread(
        term._replace(selector=term.selector or None),  # Here kube-scheduler counts no pods for an empty selector.
        field.at("maxSkew").required().number(1, least=1),
        field.at("minDomains").number(1, least=1),
        _one_of(field.at("nodeAffinityPolicy"), "Honor", "Ignore") == "Honor",
        _one_of(field.at("nodeTaintsPolicy"), "Ignore", "Honor") == "Honor",
    )


def _one_of(field: Field, *words: str) -> str:
    """Returns the field's text, which must be one of `words`. The first word is the default."""
    if (word := field.text(words[0])) not in words:
        raise field.fault(f"is {word[:80]!r}; it must be one of {', '.join(words)}")
    return word
