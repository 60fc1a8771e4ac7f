"""What a pod asks of its node and of other pods: the one parser of a pod's scheduling fields.

docs/reference/pod-rules.md lists the fields, and `evaluator` applies them. Pods of one controller share one `Needs`.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from graphmap.cluster.requests import is_sidecar, pod_requests
from graphmap.cluster.selectors import Json, Labels, Requirement, Selector, equalities, matches
from graphmap.errors import InvalidInput
from graphmap.spec.fields import MAX_INT32, Field
from graphmap.spec.labels import JOB_SET_EXCLUSIVE, SUBGROUP_EXCLUSIVE
from graphmap.spec.names import SPREAD_ANNOTATION, Spread

NAMESPACE_LABEL = "kubernetes.io/metadata.name"
NAMESPACES = "/api/v1/namespaces"
ANY_ADDRESS = "0.0.0.0"
REQUIRED = "requiredDuringSchedulingIgnoredDuringExecution"
PREFERRED = "preferredDuringSchedulingIgnoredDuringExecution"
UNSUPPORTED_FIELDS = ("workloadRef",)

Namespaces = Mapping[str, Labels]
"""The labels of each namespace that is known."""


class Toleration(NamedTuple):
    key: str
    operator: str
    value: str
    effect: str

    def tolerates(self, key: str, value: str, effect: str) -> bool:
        if self.effect not in ("", effect) or self.key not in ("", key):
            return False
        operator = {"": "In", "Equal": "In"}.get(self.operator, self.operator)
        return Requirement(key, operator, (self.value,)).holds({key: value})


class NodeTerm(NamedTuple):
    """One term of a node affinity. Unlike an empty label selector, an empty term matches nothing."""

    labels: Selector
    fields: Selector = ()

    def __str__(self) -> str:
        return " and ".join(map(str, self.labels + self.fields))


class NodeRules(NamedTuple):
    """The rules that depend on the node alone."""

    selector: Selector = ()
    affinity: tuple[NodeTerm, ...] | None = None
    """Required node affinity: any one term will do."""
    tolerations: tuple[Toleration, ...] = ()
    preferred: tuple[tuple[int, NodeTerm], ...] = ()
    """Preferred node affinity: each term with its weight."""


class HostPort(NamedTuple):
    protocol: str
    port: int
    address: str

    def clashes(self, other: HostPort) -> bool:
        return self[:2] == other[:2] and (self.address == other.address or ANY_ADDRESS in (self.address, other.address))


class PodTerm(NamedTuple):
    """One term of pod affinity or anti-affinity, or the pods that a spread constraint counts."""

    topology_key: str
    selector: Selector | None
    """None selects no pod."""
    namespaces: tuple[str, ...]
    namespace_selector: Selector | None = None
    weight: int = 0
    """For a preferred term: positive for affinity, and negative for anti-affinity."""
    repels: bool = False

    def covers(self, namespace: str, known: Namespaces) -> bool:
        """A namespace whose labels are not known may match. So anti-affinity covers it, and affinity does not."""
        if namespace in self.namespaces or (selector := self.namespace_selector) is None:
            return namespace in self.namespaces
        if namespace in known or all(each.key == NAMESPACE_LABEL for each in selector):
            return matches(selector, {**known.get(namespace, {}), NAMESPACE_LABEL: namespace})
        return self.repels

    def selects(self, namespace: str, labels: Labels, known: Namespaces) -> bool:
        return self.selector is not None and self.covers(namespace, known) and matches(self.selector, labels)


class SpreadConstraint(NamedTuple):
    term: PodTerm
    required: bool
    max_skew: int
    min_domains: int
    honours_affinity: bool
    honours_taints: bool


class Claim(NamedTuple):
    """A claim that a pod names, for devices or for a volume."""

    kind: str
    """ResourceClaim, ResourceClaimTemplate, PersistentVolumeClaim, or `ephemeral` for one that is made for the pod."""
    namespace: str
    name: str


@dataclass(frozen=True)
class Needs:
    """A pod's requests and rules. Pass a new one through `shared`, so that equal needs are nearly always one object."""

    requests: Mapping[str, float]
    node_rules: NodeRules = NodeRules()  # noqa: RUF009
    host_ports: tuple[HostPort, ...] = ()
    anti_affinity: tuple[PodTerm, ...] = ()
    affinity: tuple[PodTerm, ...] = ()
    preferred: tuple[PodTerm, ...] = ()
    """Preferred pod affinity and anti-affinity."""
    spread: tuple[SpreadConstraint, ...] = ()
    volumes: tuple[Claim, ...] = ()
    claims: tuple[Claim, ...] = ()
    """The claims for devices."""
    claimed: tuple[tuple[str, float], ...] = ()
    """The part of `requests` that `Devices.resolve` has added for the claims."""
    default_spread: Spread | None = None
    """What the pod's own annotation `graphmap.io/spread` says."""
    deadline: float = math.inf
    """The pod's `activeDeadlineSeconds`."""
    exclusive_topology: str = ""
    """The node label by which a webhook gives the pod's Job or subgroup a domain to itself."""
    unreadable: str = ""
    """Which rule could not be read, and why. The pod's affinities and spread are then unknown."""
    unsupported: tuple[str, ...] = ()
    """The pod's fields that GraphMap does not follow."""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((*self.requests.items(), self.node_rules, self.host_ports, self.terms, self.volumes, self.claims))

    @cached_property
    def terms(self) -> tuple[PodTerm, ...]:
        """Every term by which the pod depends on other pods."""
        return (*self.anti_affinity, *self.affinity, *self.preferred, *(each.term for each in self.spread))

    @cached_property
    def imposed(self) -> frozenset[HostPort | PodTerm | Claim]:
        """The rules by which other pods depend on this one, once it is on a node."""
        return frozenset((*self.host_ports, *self.anti_affinity, *self.affinity, *self.preferred, *self.volumes))

    @property
    def not_followed(self) -> str:
        """Says what the pod asks for that GraphMap does not follow. Empty if there is nothing."""
        faults = [f"GraphMap does not support {name}, and places the pod without it" for name in self.unsupported]
        unread = f"GraphMap never moves the pod and leaves its rules to kube-scheduler: {self.unreadable}"
        return "; ".join(faults + [unread] * bool(self.unreadable))

    @property
    def follows_others(self) -> bool:
        """Whether the pod's rules may admit more nodes once other pods are bound."""
        return bool(self.affinity) or any(each.required for each in self.spread)

    @property
    def wants_devices(self) -> bool:
        """Whether the pod claims devices, or requests an extended resource such as GPUs."""
        return bool(self.claims) or any("/" in resource for resource in self.requests)


@lru_cache(maxsize=4096)
def shared(needs: Needs) -> Needs:
    """Returns the one object that stands for all needs equal to these."""
    return needs


def read_needs(metadata: Json, spec: Json, status: Json) -> Needs:
    """Reads a pod or a template. `metadata` must have its namespace. A rule that cannot be read is only noted."""
    namespace, annotations = metadata["namespace"], metadata.get("annotations") or {}
    tolerations = (
        Toleration(*(each.get(name, "") for name in Toleration._fields)) for each in spec.get("tolerations") or ()
    )
    needs = Needs(
        {resource: amount for resource, amount in sorted(pod_requests(spec, status).items()) if amount > 0},
        NodeRules(equalities(spec.get("nodeSelector")), tolerations=tuple(tolerations)),
        tuple(_host_ports(spec)),
        claims=tuple(_device_claims(spec, namespace)),
        unsupported=tuple(f"spec.{name}" for name in UNSUPPORTED_FIELDS if spec.get(name)),
    )
    try:
        if spec.get("affinity") or spec.get("topologySpreadConstraints"):
            needs = _with_affinities(needs, Field(spec, ("spec",)), namespace, metadata.get("labels") or {})
        if volumes := tuple(_volume_claims(Field(spec.get("volumes"), ("spec", "volumes")), metadata)):
            needs = replace(needs, volumes=volumes)
        if topology := next(filter(None, map(annotations.get, (JOB_SET_EXCLUSIVE, SUBGROUP_EXCLUSIVE))), None):
            needs = replace(needs, exclusive_topology=str(topology))
        if "activeDeadlineSeconds" in spec:
            needs = replace(needs, deadline=read_deadline(Field(spec, ("spec",))))
        if SPREAD_ANNOTATION in annotations:
            needs = replace(needs, default_spread=read_spread(Field(metadata, ("metadata",)).at("annotations")))
    except InvalidInput as error:
        needs = replace(needs, unreadable=str(error))
    return shared(needs)


def read_deadline(spec: Field) -> float:
    """Returns the `activeDeadlineSeconds` of a pod's or a job's spec, or else infinity."""
    seconds = spec.at("activeDeadlineSeconds").value
    return seconds if isinstance(seconds, int) and 0 < seconds <= MAX_INT32 else math.inf


def read_spread(annotations: Field) -> Spread | None:
    word = annotations.at(SPREAD_ANNOTATION)
    return Spread(word.one_of(*Spread)) if word.given else None


def read_node_term(term: Field) -> NodeTerm:
    return NodeTerm(_requirements(term.at("matchExpressions")), _requirements(term.at("matchFields")))


def read_label_selector(selector: Field) -> Selector | None:
    if not selector.given:
        return None
    return equalities(selector.at("matchLabels").texts()) + _requirements(selector.at("matchExpressions"))


def _with_affinities(needs: Needs, spec: Field, namespace: str, labels: Labels) -> Needs:
    def term(source: Field, weight: int = 0, repels: bool = False) -> PodTerm:
        if (selector := read_label_selector(source.at("labelSelector"))) is not None:
            for name, operator in (("matchLabelKeys", "In"), ("mismatchLabelKeys", "NotIn")):
                keys = (each.text() for each in source.at(name).each())
                selector += tuple(Requirement(key, operator, (labels[key],)) for key in keys if key in labels)
        named, chosen = tuple(each.text() for each in source.at("namespaces").each()), source.at("namespaceSelector")
        namespaces, key = named if named or chosen.given else (namespace,), source.at("topologyKey").required().text()
        return PodTerm(key, selector, namespaces, read_label_selector(chosen), weight, repels)

    def weight(source: Field) -> int:
        return source.at("weight").required().number(1, least=1)

    node, near, apart = (spec.at("affinity", kind) for kind in ("nodeAffinity", "podAffinity", "podAntiAffinity"))
    required = tuple(map(read_node_term, node.at(REQUIRED, "nodeSelectorTerms").each()))
    preferred = tuple((weight(each), read_node_term(each.at("preference"))) for each in node.at(PREFERRED).each())
    spread = (
        SpreadConstraint(
            term(each),
            each.at("whenUnsatisfiable").one_of("DoNotSchedule", "ScheduleAnyway") == "DoNotSchedule",
            each.at("maxSkew").required().number(1, least=1),
            each.at("minDomains").number(1, least=1),
            each.at("nodeAffinityPolicy").one_of("Honor", "Ignore") == "Honor",
            each.at("nodeTaintsPolicy").one_of("Ignore", "Honor") == "Honor",
        )
        for each in spec.at("topologySpreadConstraints").each()
    )
    return replace(
        needs,
        node_rules=needs.node_rules._replace(
            affinity=required if node.at(REQUIRED).given else None, preferred=preferred
        ),
        affinity=tuple(map(term, near.at(REQUIRED).each())),
        anti_affinity=tuple(term(each, repels=True) for each in apart.at(REQUIRED).each()),
        preferred=tuple(
            term(each.at("podAffinityTerm").required(), weight=sign * weight(each), repels=sign < 0)
            for source, sign in ((near, 1), (apart, -1))
            for each in source.at(PREFERRED).each()
        ),
        spread=tuple(spread),
    )


def _requirements(items: Field) -> Selector:
    return tuple(
        Requirement(
            each.at("key").required().text(),
            each.at("operator").required().one_of("In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"),
            tuple(value.text() for value in each.at("values").each()),
        )
        for each in items.each()
    )


def _host_ports(spec: Json) -> Iterator[HostPort]:
    """On the host's network every container port is one. The API server fills that in for a Pod, not a template."""
    for container in [*filter(is_sidecar, spec.get("initContainers") or ()), *(spec.get("containers") or ())]:
        for port in container.get("ports") or ():
            if number := port.get("hostPort") or (spec.get("hostNetwork") and port.get("containerPort")):
                yield HostPort(port.get("protocol") or "TCP", number, port.get("hostIP") or ANY_ADDRESS)


def _device_claims(spec: Json, namespace: str) -> Iterator[Claim]:
    for claim in spec.get("resourceClaims") or ():
        if name := claim.get("resourceClaimTemplateName"):
            yield Claim("ResourceClaimTemplate", namespace, name)
        elif name := claim.get("resourceClaimName"):
            yield Claim("ResourceClaim", namespace, name)


def _volume_claims(volumes: Field, metadata: Json) -> Iterator[Claim]:
    for volume in volumes.each():
        if "persistentVolumeClaim" in (kinds := volume.mapping()):
            name = volume.at("persistentVolumeClaim", "claimName").required().text()
            yield Claim("PersistentVolumeClaim", metadata["namespace"], name)
        elif "ephemeral" in kinds and "name" in metadata:
            yield Claim("ephemeral", metadata["namespace"], f"{metadata['name']}-{volume.at('name').text()}")
