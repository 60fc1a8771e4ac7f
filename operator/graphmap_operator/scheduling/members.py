"""Pods that name GraphMap as their scheduler. They are few beside the others, so we can afford to know more of them."""

from dataclasses import dataclass

from graphmap.cluster.pods import PodRecord
from graphmap.spec.names import GROUP, SLOT_ANNOTATION
from graphmap_operator.extender.sheets import SIGNATURE
from graphmap_operator.kube.api import Json
from graphmap_operator.scheduling.likeness import likeness_of

RUN_ANNOTATION = f"{GROUP}/placement"
"""Written with the Binding: which placement of which graph the pod was bound for."""


@dataclass(frozen=True, slots=True)
class Member:
    pod: PodRecord
    created: str = ""
    slot: str = ""
    """As its annotation has it."""
    run: str = ""
    controller: str = ""
    """The uid of the object that made it."""
    nominated: str = ""
    gated: bool = False
    refusal: str = ""
    """Why kube-scheduler has put it aside, if the extender declined it."""
    blocked: str = ""
    """Why, if kube-scheduler's own rules left no node to ask about."""
    follows_others: bool = False
    """Whether its rules may admit more nodes once other pods are bound."""
    host_network: bool = False
    likeness: int | None = None

    @property
    def key(self) -> str:
        return f"{self.pod.namespace}/{self.pod.name}"

    @property
    def graph_key(self) -> str:
        return f"{self.pod.namespace}/{self.pod.workload or ''}"

    @property
    def live(self) -> bool:
        """A gated pod is as good as not there yet."""
        return not (self.pod.finished or self.pod.terminating or self.gated)

    @property
    def waiting(self) -> bool:
        return self.live and self.pod.node is None

    @property
    def turned_down(self) -> bool:
        return bool(self.refusal or self.blocked)

    @property
    def leaving(self) -> bool:
        return self.pod.terminating and self.pod.takes_room


def read_member(item: Json, pod: PodRecord) -> Member:
    metadata, spec, status = item["metadata"], item["spec"], item.get("status") or {}
    annotations = metadata.get("annotations") or {}
    complaints = (each for each in status.get("conditions") or () if each.get("reason") == "Unschedulable")
    complaint = next((each.get("message", "") for each in complaints if pod.node is None), "")
    affinity = (spec.get("affinity") or {}).get("podAffinity") or {}
    return Member(
        pod,
        created=metadata.get("creationTimestamp", ""),
        slot=annotations.get(SLOT_ANNOTATION, ""),
        run=annotations.get(RUN_ANNOTATION, ""),
        controller=controller_of(item).get("uid", ""),
        nominated=status.get("nominatedNodeName", ""),
        gated=bool(spec.get("schedulingGates")),
        refusal=complaint if SIGNATURE in complaint else "",
        blocked="" if SIGNATURE in complaint else complaint,
        follows_others="requiredDuringSchedulingIgnoredDuringExecution" in affinity
        or "topologySpreadConstraints" in spec,
        host_network=bool(spec.get("hostNetwork")),
        likeness=likeness_of(item, pod),
    )


def is_routine(old: Member, new: Member) -> bool:
    """Whether a pod has only gone a step along its planned way: been nominated, refused or bound by us, or started."""
    a, b = old.pod, new.pod
    same = (a.uid, a.labels, a.needs, old.live, old.leaving) == (b.uid, b.labels, b.needs, new.live, new.leaving)
    return same and (a.node == b.node or bool(new.run))


def controller_of(item: Json) -> Json:
    """The owner reference of the object's controller; empty if it has none."""
    return next((owner for owner in item["metadata"].get("ownerReferences") or () if owner.get("controller")), {})
