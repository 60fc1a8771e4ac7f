"""Pods, cut down to what placement depends on.

The operator holds a record of every pod in the cluster, so records are lean: pods of one controller share one
`Needs`, and all share their strings.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from graphmap.cluster.disruption import Stays, gang_of, why_it_stays
from graphmap.cluster.needs import Needs, read_needs
from graphmap.cluster.other_schedulers import Annotations, pod_group_of, scheduling_annotations
from graphmap.cluster.owners import Owner, owner_of
from graphmap.cluster.selectors import Json, Labels, read_labels
from graphmap.spec.names import (
    COMPONENT_LABEL,
    NOMINATION_LABEL,
    POD_GROUP_LABEL,
    SCHEDULER_NAME,
    SLOT_ANNOTATION,
    WORKLOAD_LABEL,
    index_of,
)

if TYPE_CHECKING:
    from graphmap.model.loads import Loads
    from graphmap.model.substrate import Substrate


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
    """Read only for GraphMap's own pods."""
    slot: str = ""
    """As its annotation has it."""
    membership: Membership | None = None
    """Set by `Selectors.resolve`, and only if its labels name no graph."""
    restarts_always: bool = True
    """False for a pod that runs to completion."""
    owner: Owner | None = None
    preempts: bool = True
    """False under `preemptionPolicy: Never`."""
    priority_class: str = ""
    ready: bool = False
    stays: Stays | None = None
    gang: str = ""
    """The pod group or job that needs it, whichever scheduler that has."""
    annotations: Annotations = ()
    """Those that ask something of a scheduler."""
    nominated: bool = False
    """Whether `node` is only the one that another scheduler has nominated for it. The room there counts as taken."""
    gone_by: float = 0.0
    """For a terminating pod: when its grace period ends, in seconds since 1970. 0 if that is not known."""

    @property
    def key(self) -> str:
        return f"{self.namespace}/{self.name}"

    @property
    def eviction_key(self) -> str:
        """Equal for pods that have no graph and must be evicted together."""
        return f"{self.namespace}/gang {self.gang}" if self.gang else f"{self.namespace}/pod {self.name}"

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
    spec, status = pod["spec"], pod.get("status") or {}
    metadata = {**pod["metadata"], "namespace": sys.intern(pod["metadata"].get("namespace") or "default")}
    scheduler = sys.intern(str(spec.get("schedulerName", "default-scheduler")))
    own, needs = metadata if scheduler == SCHEDULER_NAME else {}, read_needs(metadata, spec, status)
    is_nominee = not (own or metadata.get("deletionTimestamp") or NOMINATION_LABEL in (metadata.get("labels") or ()))
    node = spec.get("nodeName") or (status.get("nominatedNodeName") if is_nominee else None)
    return PodRecord(
        metadata["namespace"],
        metadata.get("name", ""),
        read_labels(metadata) | ({POD_GROUP_LABEL: group} if (group := pod_group_of(metadata, spec)) else {}),
        needs,
        sys.intern(str(node)) if node else None,
        metadata.get("uid", ""),
        sys.intern(status.get("phase") or "Pending"),
        bool(metadata.get("deletionTimestamp")),
        scheduler,
        spec.get("priority") or 0,
        str(own.get("creationTimestamp") or ""),
        (metadata.get("annotations") or {}).get(SLOT_ANNOTATION, ""),
        restarts_always=spec.get("restartPolicy", "Always") == "Always",
        owner=owner_of(metadata),
        preempts=spec.get("preemptionPolicy") != "Never",
        priority_class=sys.intern(str(spec.get("priorityClassName") or "")),
        ready=any(
            (each.get("type"), each.get("status")) == ("Ready", "True") for each in status.get("conditions") or ()
        ),
        stays=Stays.UNREADABLE if needs.unreadable else why_it_stays(metadata, spec),
        gang=sys.intern(gang_of(metadata, spec)),
        annotations=scheduling_annotations(metadata),
        nominated=bool(node) and not spec.get("nodeName"),
        gone_by=_seconds(metadata["deletionTimestamp"]) if metadata.get("deletionTimestamp") else 0.0,
    )


def _seconds(timestamp: object) -> float:
    try:
        return datetime.fromisoformat(str(timestamp)).timestamp()
    except ValueError:
        return 0.0


def node_loads(substrate: Substrate, pods: Iterable[PodRecord]) -> Loads:
    """What the pods that take room take from the substrate's nodes."""
    from graphmap.model.loads import Loads  # It brings Numba, which `discover` and the path agent can do without.

    loads = Loads.zero(substrate)
    present = [pod for pod in pods if pod.takes_room and substrate.has_node(pod.node or "")]
    hosts = np.array([substrate.device_index[pod.node or ""] for pod in present], np.int64)
    for column, resource in enumerate(substrate.resources):
        np.add.at(loads.node[:, column], hosts, [pod.needs.requests.get(resource, 0.0) for pod in present])
    return loads
