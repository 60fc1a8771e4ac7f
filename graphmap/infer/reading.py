"""Reads an object of any of the known kinds into a `Source`."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from graphmap.cluster.needs import read_deadline
from graphmap.cluster.owners import controller_of
from graphmap.cluster.selectors import Json
from graphmap.infer import kinds
from graphmap.infer.adapters import apps, job, jobset, leader_worker_set, mpi, pytorch, ray, spark, volcano
from graphmap.infer.adapters.common import as_gang, with_minimum
from graphmap.infer.annotations import bandwidth_of, is_movable, peers_of, read_annotations, stated_spread, within_of
from graphmap.infer.constraints import merged, read_queue
from graphmap.infer.domains import constraints_of
from graphmap.infer.jobs import job_graphs
from graphmap.infer.kinds import SourceKind, SourceRef, kind_of
from graphmap.infer.owners import is_part
from graphmap.infer.source import Role, Source, SourceLayout
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import DNS_LABEL, DNS_NAME
from graphmap.spec.names import SCHEDULER_NAME, WITHIN_ANNOTATION, WORKLOAD_LABEL

_ADAPTERS: dict[SourceKind, Callable[[Field, SourceRef], SourceLayout]] = {
    kinds.JOB: job.read,
    kinds.JOB_SET: jobset.read,
    kinds.PYTORCH_JOB: pytorch.read,
    kinds.MPI_JOB: mpi.read,
    kinds.LEADER_WORKER_SET: leader_worker_set.read,
    kinds.RAY_CLUSTER: ray.read,
    kinds.SPARK_APPLICATION: spark.read,
    kinds.DEPLOYMENT: apps.read_deployment,
    kinds.STATEFUL_SET: apps.read_stateful_set,
    kinds.VOLCANO_JOB: volcano.read,
}
"""The adapter of each kind that has pod templates. A TrainJob is read as the JobSet that it makes."""

_SCHEDULER_FIELDS = ("schedulerName", "batchScheduler", ".scheduler.name")
_BULKY_FIELDS = frozenset({"containers", "initContainers", "volumes", "affinity", "metadata"})


def read_source(item: Json, everything: bool = False) -> Source | None:
    """Reads the roles that name GraphMap as their scheduler and name no written graph. Returns None if there are none.

    With `everything`, every role counts as naming GraphMap. Raises InvalidInput if it cannot be understood.
    """
    if not (everything or names_graphmap(item)) or (source := read_whole(item)) is None:
        return None
    roles = [
        role
        for role in source.layout.roles
        if (everything or role.scheduler == SCHEDULER_NAME) and WORKLOAD_LABEL not in role.labels
    ]
    return with_roles(source, roles) if roles else None


def with_roles(source: Source, roles: Iterable[Role]) -> Source:
    """The source with only these roles. Raises InvalidInput if no graph can be made of that."""
    source = replace(source, layout=_idle_if_empty(source.layout._replace(roles=tuple(roles))))
    bandwidth_of(source.annotations)
    is_movable(source.annotations)
    peers_of(source.annotations)
    within_of(source.annotations)
    stated_spread(source.annotations)
    job_graphs(source)
    return source


def read_whole(item: Json) -> Source | None:
    """The source with all its roles. None for another kind, or a part of another source. Raises InvalidInput."""
    if (kind := kind_of(item)) is None or kind not in _ADAPTERS:
        return None
    metadata = Field(item).at("metadata")
    if is_part(kind, metadata.mapping()):
        return None
    namespace, name = metadata.at("namespace"), metadata.at("name").required()
    ref = SourceRef(kind.title, namespace.text() or "default", name.text())
    name.parsed(DNS_NAME.check)
    namespace.parsed(lambda _: DNS_LABEL.check(ref.namespace))
    layout = _idle_if_empty(_ADAPTERS[kind](Field(item), ref))
    if (deadline := read_deadline(Field(item).at("spec", "runPolicy"))) < math.inf:
        layout = layout._replace(roles=tuple(replace(role, deadline=deadline) for role in layout.roles))
    if (policy := Field(item).at("spec", "runPolicy", "schedulingPolicy")).given:  # Kubeflow passes it to a PodGroup.
        least, asked = policy.at("minAvailable").number(0), merged([layout.constraints, read_queue(policy.at("queue"))])
        layout = layout._replace(roles=with_minimum(layout.roles, least) if least else layout.roles, constraints=asked)
    if metadata.at("deletionTimestamp").given:
        layout = layout._replace(idle="is being deleted")
    owner = controller_of(metadata.mapping())
    made = kind_of(owner) is kinds.TRAIN_JOB
    parent = SourceRef(kinds.TRAIN_JOB.name, ref.namespace, str(owner.get("name"))) if made else None
    annotations = read_annotations(metadata)
    asks = WITHIN_ANNOTATION in annotations or constraints_of(layout, annotations).needs_graph
    roles = tuple(as_gang(role) if asks or role.constraints.needs_graph else role for role in layout.roles)
    return Source(ref, kind.api_version, metadata.at("uid").text(), parent, annotations, layout._replace(roles=roles))


def names_graphmap(item: Json) -> bool:
    """Returns whether any field in the object's spec may name GraphMap as a scheduler. This is only a quick test."""
    stack = [item.get("spec")] if isinstance(item, dict) else []
    while stack:
        value = stack.pop()
        if isinstance(value, list):
            stack += value
        elif isinstance(value, dict):
            for key, child in value.items():
                if child == SCHEDULER_NAME and str(key).endswith(_SCHEDULER_FIELDS):
                    return True
                if key not in _BULKY_FIELDS:
                    stack.append(child)
    return False


def _idle_if_empty(layout: SourceLayout) -> SourceLayout:
    has_pods = any(role.replicas for role in layout.roles) and (layout.groups is None or layout.groups.replicas > 0)
    return layout if layout.idle or has_pods else layout._replace(idle="is scaled to zero")
