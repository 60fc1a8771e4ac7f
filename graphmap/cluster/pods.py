"""Pods, cut down to what placement depends on.

The operator holds a record of every pod in the cluster, so records are lean: pods of one controller share one
`Needs`, and all share their strings.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from graphmap.cluster.nodes import NodeRules, read_node_rules
from graphmap.cluster.owners import Owner, owner_of
from graphmap.cluster.requests import is_sidecar, pod_requests
from graphmap.cluster.selectors import Json, Labels, Requirement, Selector, label_selector, matches, read_labels
from graphmap.spec.names import (
    COMPONENT_LABEL,
    HOSTNAME_LABEL,
    SCHEDULER_NAME,
    SLOT_ANNOTATION,
    WORKLOAD_LABEL,
    index_of,
)

if TYPE_CHECKING:
    from graphmap.model.loads import Loads
    from graphmap.model.substrate import Substrate

NAMESPACE_LABEL = "kubernetes.io/metadata.name"
ANY_ADDRESS = "0.0.0.0"


class HostPort(NamedTuple):
    protocol: str
    port: int
    address: str

    def clashes(self, other: HostPort) -> bool:
        return self[:2] == other[:2] and (self.address == other.address or ANY_ADDRESS in (self.address, other.address))


class PodTerm(NamedTuple):
    """One required term of pod affinity or anti-affinity."""

    topology_key: str
    selector: Selector
    namespaces: tuple[str, ...]
    namespace_selector: Selector | None

    def covers(self, namespace: str) -> bool:
        selector = self.namespace_selector
        return namespace in self.namespaces or (
            selector is not None and matches(selector, {NAMESPACE_LABEL: namespace})
        )

    def selects(self, pod: PodRecord) -> bool:
        return self.covers(pod.namespace) and matches(self.selector, pod.labels)


class Claim(NamedTuple):
    """One entry of a pod's `resourceClaims`."""

    kind: str
    """ResourceClaim or ResourceClaimTemplate."""
    namespace: str
    name: str


@dataclass(frozen=True, slots=True)
class Needs:
    """Make one with `needs_of`. Equal needs are nearly always the same object."""

    requests: Mapping[str, float]
    node_rules: NodeRules
    host_ports: tuple[HostPort, ...]
    anti_affinity: tuple[PodTerm, ...]
    """By hostname. Wider topology keys are left to kube-scheduler."""
    affinity: tuple[PodTerm, ...] = ()
    claims: tuple[Claim, ...] = ()
    claimed: tuple[tuple[str, float], ...] = ()
    """The part of `requests` that `Devices.resolve` has added for the claims."""

    def __hash__(self) -> int:
        return hash((tuple(self.requests.items()), self.node_rules, self.host_ports, self.anti_affinity, self.claims))


class Membership(NamedTuple):
    """What a component's selector makes of a pod."""

    workload: str
    component: str
    position: int | None
    """Its index in the component."""


@dataclass(frozen=True, slots=True)
class PodRecord:
    namespace: str
    name: str
    labels: Labels
    needs: Needs
    node: str | None = None
    uid: str = ""
    phase: str = "Pending"
    terminating: bool = False
    scheduler: str = SCHEDULER_NAME
    priority: int = 0
    created: str = ""
    slot: str = ""
    """As its annotation has it. This and `created` are read only for GraphMap's own pods."""
    membership: Membership | None = None
    """Set by `Selectors.resolve`, and only if its labels name no graph."""
    restarts_always: bool = True
    """False for a pod that runs to completion."""
    owner: Owner | None = None
    preempts: bool = True
    """False under `preemptionPolicy: Never`."""
    priority_class: str = ""

    @property
    def finished(self) -> bool:
        return self.phase in ("Succeeded", "Failed")

    @property
    def live(self) -> bool:
        return not (self.finished or self.terminating)

    @property
    def leaving(self) -> bool:
        return self.terminating and self.takes_room

    @property
    def takes_room(self) -> bool:
        """A terminating pod still does."""
        return self.node is not None and not self.finished

    @property
    def workload(self) -> str | None:
        """The name of the graph that it joins, in its own namespace."""
        if self.membership:
            return self.membership.workload
        return self.labels.get(WORKLOAD_LABEL) if self.scheduler == SCHEDULER_NAME else None

    @property
    def graph_key(self) -> str:
        """The namespace and name of the graph that the pod joins, or else empty."""
        return f"{self.namespace}/{workload}" if (workload := self.workload) else ""

    @property
    def component(self) -> str | None:
        return self.membership.component if self.membership else self.labels.get(COMPONENT_LABEL)

    @property
    def index(self) -> int | None:
        return self.membership.position if self.membership else index_of(self.labels)


def read_pod(pod: Json) -> PodRecord:
    metadata, spec, status = pod["metadata"], pod["spec"], pod.get("status") or {}
    namespace, labels = sys.intern(metadata.get("namespace") or "default"), read_labels(metadata)
    scheduler = sys.intern(str(spec.get("schedulerName", "default-scheduler")))
    own = metadata if scheduler == SCHEDULER_NAME else {}
    return PodRecord(
        namespace,
        metadata.get("name", ""),
        labels,
        needs_of(
            pod_requests(spec, status),
            read_node_rules(spec),
            tuple(_host_ports(spec)),
            tuple(t for t in _terms(spec, "podAntiAffinity", namespace, labels) if t.topology_key == HOSTNAME_LABEL),
            tuple(_terms(spec, "podAffinity", namespace, labels)),
            tuple(_claims(spec, namespace)),
        ),
        sys.intern(spec["nodeName"]) if spec.get("nodeName") else None,
        metadata.get("uid", ""),
        sys.intern(status.get("phase") or "Pending"),
        bool(metadata.get("deletionTimestamp")),
        scheduler,
        spec.get("priority") or 0,
        str(own.get("creationTimestamp") or ""),
        (own.get("annotations") or {}).get(SLOT_ANNOTATION, ""),
        restarts_always=spec.get("restartPolicy", "Always") == "Always",
        owner=owner_of(metadata),
        preempts=spec.get("preemptionPolicy") != "Never",
        priority_class=sys.intern(str(spec.get("priorityClassName") or "")),
    )


def needs_of(
    requests: Mapping[str, float],
    node_rules: NodeRules,
    host_ports: tuple[HostPort, ...] = (),
    anti_affinity: tuple[PodTerm, ...] = (),
    affinity: tuple[PodTerm, ...] = (),
    claims: tuple[Claim, ...] = (),
) -> Needs:
    wanted = {resource: amount for resource, amount in sorted(requests.items()) if amount > 0}
    return shared(Needs(wanted, node_rules, host_ports, anti_affinity, affinity, claims))


@lru_cache(maxsize=4096)
def shared(needs: Needs) -> Needs:
    """The one object that stands for all needs equal to these."""
    return needs


def node_loads(substrate: Substrate, pods: Iterable[PodRecord]) -> Loads:
    """What the pods that take room take from the substrate's nodes."""
    from graphmap.model.loads import Loads  # It brings Numba, which `discover` and the path agent can do without.

    loads = Loads.zero(substrate)
    present = [pod for pod in pods if pod.takes_room and substrate.has_node(pod.node or "")]
    hosts = np.array([substrate.device_index[pod.node or ""] for pod in present], np.int64)
    for column, resource in enumerate(substrate.resources):
        np.add.at(loads.node[:, column], hosts, [pod.needs.requests.get(resource, 0.0) for pod in present])
    return loads


def _host_ports(spec: Json) -> Iterator[HostPort]:
    """On the host's network every container port is one. The API server fills that in for a Pod, not a template."""
    for container in [*filter(is_sidecar, spec.get("initContainers") or ()), *(spec.get("containers") or ())]:
        for port in container.get("ports") or ():
            if number := port.get("hostPort") or (spec.get("hostNetwork") and port.get("containerPort")):
                yield HostPort(port.get("protocol") or "TCP", number, port.get("hostIP") or ANY_ADDRESS)


def _terms(spec: Json, kind: str, namespace: str, labels: Labels) -> Iterator[PodTerm]:
    """Namespaces that are chosen by labels other than their name are left to kube-scheduler."""
    terms = ((spec.get("affinity") or {}).get(kind) or {}).get("requiredDuringSchedulingIgnoredDuringExecution")
    for term in terms or ():
        if term.get("labelSelector") is None:
            continue
        selector = label_selector(term["labelSelector"])
        for field, operator in (("matchLabelKeys", "In"), ("mismatchLabelKeys", "NotIn")):
            selector += tuple(
                Requirement(key, operator, (labels[key],)) for key in term.get(field, ()) if key in labels
            )
        named = tuple(term.get("namespaces") or ())
        if term.get("namespaceSelector") is None:
            yield PodTerm(term["topologyKey"], selector, named or (namespace,), None)
        elif all(each.key == NAMESPACE_LABEL for each in label_selector(term["namespaceSelector"])):
            yield PodTerm(term["topologyKey"], selector, named, label_selector(term["namespaceSelector"]))
        elif kind == "podAntiAffinity":  # A part of it rules out only nodes that all of it does.
            yield PodTerm(term["topologyKey"], selector, named, None)


def _claims(spec: Json, namespace: str) -> Iterator[Claim]:
    for claim in spec.get("resourceClaims") or ():
        if name := claim.get("resourceClaimTemplateName"):
            yield Claim("ResourceClaimTemplate", namespace, name)
        elif name := claim.get("resourceClaimName"):
            yield Claim("ResourceClaim", namespace, name)
