"""Reads a PodGroup of Kubernetes, coscheduling, Volcano or KAI. It has no pod template: pods name it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphmap.cluster.needs import read_label_selector
from graphmap.cluster.owners import controller_of
from graphmap.cluster.selectors import Json, Selector
from graphmap.errors import InvalidInput
from graphmap.infer import kinds
from graphmap.infer.annotations import read_annotations, within_of
from graphmap.infer.constraints import (
    Constraints,
    Domain,
    merged,
    node_label_in,
    not_followed,
    read_network_topology,
    read_queue,
)
from graphmap.infer.kinds import SourceKind, SourceRef, kind_of
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import DNS_NAME

_IGNORED = {
    "priorityClassName": "each pod's own priority counts",
    "scheduleTimeoutSeconds": "the operator's gang timeout holds for every gang",
    "minTaskMember": "any minMember of the pods start together",
    "preemptibility": "each pod's own priority counts",
}
_UNSUPPORTED = ("subGroups", "parentCompositePodGroupName")


class SubGroups(NamedTuple):
    """One of Volcano's `subGroupPolicy`: the selected pods that have equal values of `keys` are a subgroup."""

    name: str
    selector: Selector
    keys: tuple[str, ...]
    size: int
    least: int
    """How many subgroups must start together."""
    constraints: Constraints


@dataclass(frozen=True, slots=True)
class PodGroup:
    ref: SourceRef
    api_version: str
    uid: str
    owner: SourceRef | None
    """The source whose controller made it."""
    annotations: Mapping[str, str]
    minimum: int
    constraints: Constraints
    subgroups: tuple[SubGroups, ...] = ()
    is_pending: bool = False
    """Whether it is a Volcano Job's, and no scheduler has let it in yet."""

    @property
    def needs_graph(self) -> bool:
        """False for a group whose pods may be scheduled as if they named none."""
        return self.minimum > 1 or self.constraints.needs_graph or bool(self.subgroups)


def read_pod_group(kind: SourceKind, item: Json) -> PodGroup:
    """Raises InvalidInput if the group has no name. Any other fault becomes a reason for its pods to wait."""
    metadata, spec = Field(item).at("metadata"), Field(item).at("spec")
    namespace, name = metadata.at("namespace").text() or "default", metadata.at("name").required()
    name.parsed(lambda _: DNS_NAME.check(name.text()))
    maker = kind_of(controller := controller_of(metadata.mapping()))
    owner = SourceRef(maker.title, namespace, str(controller.get("name"))) if maker else None
    identity = SourceRef(kind.title, namespace, name.text()), kind.api_version, metadata.at("uid").text(), owner
    try:
        within_of(annotations := read_annotations(metadata))
        count = spec.at("schedulingPolicy", "gang", "minCount") if kind is kinds.POD_GROUP else spec.at("minMember")
        subgroups = tuple(map(_subgroups, spec.at("subGroupPolicy").each()))
        is_pending = maker is kinds.VOLCANO_JOB and Field(item).at("status", "phase").text() in ("", "Pending")
        return PodGroup(*identity, annotations, count.number(0), _constraints(spec, owner), subgroups, is_pending)
    except InvalidInput as error:
        return PodGroup(*identity, {}, 0, not_followed(f"the PodGroup {name.text()}", True, str(error)))


def _constraints(spec: Field, owner: SourceRef | None) -> Constraints:
    levels = [(each.at("key").required(), True) for each in spec.at("schedulingConstraints", "topology").each()]
    levels += (
        (spec.at("topologyConstraint", f"{mode}TopologyLevel"), mode == "required")
        for mode in ("required", "preferred")
    )
    domains = (Domain(node_label_in(level), required=required) for level, required in levels if level.text())
    found = [Constraints(tuple(domains)), read_network_topology(spec.at("networkTopology"))]
    found += (not_followed(f"a PodGroup's {name}", True) for name in _UNSUPPORTED if spec.at(name).value)
    found += (
        not_followed(f"a PodGroup's {name}", False, why)
        for name, why in _IGNORED.items()
        if spec.at(name).value and not owner
    )
    found.append(read_queue(spec.at("queue")))
    return merged(found)


def _subgroups(policy: Field) -> SubGroups:
    return SubGroups(
        policy.at("name").text() or "subgroup",
        read_label_selector(policy.at("labelSelector")) or (),
        tuple(each.required().text() for each in policy.at("matchLabelKeys").each()),
        policy.at("subGroupSize").number(1, least=1),
        policy.at("minSubGroups").number(0),
        read_network_topology(policy.at("networkTopology")),
    )
