"""Managed pods: those that name GraphMap as their scheduler. They are few, so their records can hold more."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from graphmap.cluster.owners import controller_of
from graphmap.cluster.pods import PodRecord
from graphmap.infer import SourceRef, source_of
from graphmap.spec.names import HOSTNAME_LABEL, WORKLOAD_ANNOTATION, WORKLOAD_LABEL
from graphmap_operator.cache.equivalence import equivalence_hash
from graphmap_operator.cache.quotas import Charge, read_charge
from graphmap_operator.kube.api import Json
from graphmap_operator.names import RUN_ANNOTATION, SIGNATURE, UNTRACKED_ANNOTATION

_RECORD_FIELDS = [each.name for each in fields(PodRecord)]


@dataclass(frozen=True, slots=True)
class ManagedPod(PodRecord):
    run: str = ""
    """The placement that it was bound for."""
    controller: str = ""
    """The uid of the object that created it."""
    charge: Charge = Charge()  # noqa: RUF009
    nominated_node_name: str = ""
    gated: bool = False
    refusal: str = ""
    """Its Unschedulable message, if the extender declined it."""
    blocked: str = ""
    """That message, if kube-scheduler's own rules left no node to ask the extender about."""
    host_network: bool = False
    equivalence: int | None = None
    source: SourceRef | None = None
    """If its labels name no graph: the object that one would be inferred from."""
    noted_workload: str = ""
    """As its annotation has it."""
    untracked: bool = False

    @property
    def replaceable(self) -> bool:
        """Whether it would come back if it were evicted, and nothing but its node's own rules could keep it waiting."""
        needs = self.needs
        by_host = all(term.topology_key == HOSTNAME_LABEL for term in needs.anti_affinity)
        return self.restarts_always and by_host and not (self.stays or needs.volumes or needs.follows_others)

    @property
    def live(self) -> bool:
        """A gated pod counts as not there yet."""
        return not (self.finished or self.terminating or self.gated)

    @property
    def waiting(self) -> bool:
        return self.node is None and self.live

    @property
    def unschedulable(self) -> bool:
        return bool(self.refusal or self.blocked)


def read_managed(item: Json, record: PodRecord) -> ManagedPod:
    metadata, spec, status = item["metadata"], item["spec"], item.get("status") or {}
    annotations = metadata.get("annotations") or {}
    conditions = (each for each in status.get("conditions") or () if each.get("reason") == "Unschedulable")
    message = next((each.get("message", "") for each in conditions if record.node is None), "")
    return ManagedPod(
        **{name: getattr(record, name) for name in _RECORD_FIELDS},
        run=annotations.get(RUN_ANNOTATION, ""),
        controller=controller_of(item["metadata"]).get("uid", ""),
        charge=read_charge(spec, record.needs.requests),
        nominated_node_name=status.get("nominatedNodeName", ""),
        gated=bool(spec.get("schedulingGates")),
        refusal=message if SIGNATURE in message else "",
        blocked="" if SIGNATURE in message else message,
        host_network=bool(spec.get("hostNetwork")),
        equivalence=equivalence_hash(item, record),
        source=None if WORKLOAD_LABEL in record.labels else source_of(item),
        noted_workload=annotations.get(WORKLOAD_ANNOTATION, ""),
        untracked=UNTRACKED_ANNOTATION in annotations,
    )


def with_superseded_leaving(pods: Sequence[ManagedPod]) -> Sequence[ManagedPod]:
    """A controller that was deleted and made again may have new pods before the garbage collector deletes the old."""
    if len({pod.controller for pod in pods}) < 2:
        return pods
    direct = (pod for pod in pods if pod.controller and pod.owner and pod.owner.kind != "Deployment")
    newest = {pod.owner: pod.controller for pod in sorted(direct, key=lambda pod: (pod.created, pod.node is None))}
    return [
        pod if newest.get(pod.owner, pod.controller) == pod.controller else replace(pod, terminating=True)
        for pod in pods
    ]


def is_routine(old: ManagedPod | None, new: ManagedPod | None) -> bool:
    """Whether a pod has only taken an expected step: it was activated, declined or bound by us, or it started."""
    if old is None or new is None:
        return False
    same = (old.labels, old.needs, old.live, old.leaving) == (new.labels, new.needs, new.live, new.leaving)
    return same and (old.node == new.node or bool(new.run) or not new.graph_key)
