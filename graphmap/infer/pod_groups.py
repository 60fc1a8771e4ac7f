"""The gang that a PodGroup makes of any pods.

A job that has all of the group's pods keeps its own graph, with its ranks and traffic, and takes on what the group
asks. Otherwise the group has a graph of its own. That graph is made from the pods, once there are enough of them.
"""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphmap.cluster.needs import Needs
from graphmap.cluster.other_schedulers import Annotations
from graphmap.cluster.selectors import Json, Labels, Selector, equalities, matches
from graphmap.infer.adapters.common import as_gang, with_minimum
from graphmap.infer.adapters.pod_group import PodGroup, SubGroups
from graphmap.infer.constraints import Constraints, merged, not_followed, read_constraints
from graphmap.infer.jobs import job_graphs
from graphmap.infer.source import IN_POD_GROUP, NO_GANG, Role, Source, SourceLayout, TrafficShape
from graphmap.spec.names import POD_GROUP_LABEL, SCHEDULER_NAME


class GroupPod(NamedTuple):
    """A pod that names a PodGroup."""

    labels: Labels
    annotations: Annotations
    is_taken: bool
    """Whether it is in another graph than the group's own."""


def groups_named_by(source: Source) -> set[str]:
    return {name for role in source.layout.roles if (name := role.labels.get(POD_GROUP_LABEL))}


def under_pod_groups(source: Source, groups: Mapping[str, PodGroup], sources: Collection[Source]) -> Source:
    """Returns a source as its PodGroups leave it. `groups`, by name, and `sources` are those of its namespace.

    A template that names a missing group gets no graph, so its pods wait for the group.
    """
    layout = source.layout
    for name in sorted(groups_named_by(source)):
        if (group := groups.get(name)) and _is_kept_by(group, source, sources):
            own = [role for role in layout.roles if _names(role, name)]
            gang = iter(with_minimum([as_gang(role) for role in own], group.minimum) if group.minimum > 1 else own)
            shared = group.constraints._replace(
                ignored=(), domains=tuple(each._replace(shared=name) for each in group.constraints.domains)
            )
            roles = (_asking(next(gang), shared) if _names(role, name) else role for role in layout.roles)
            layout = layout._replace(roles=tuple(roles))
            source = replace(source, annotations={**group.annotations, **source.annotations})
        elif group is None or group.needs_graph:
            roles = (replace(role, no_graph=IN_POD_GROUP) if _names(role, name) else role for role in layout.roles)
            layout = layout._replace(roles=tuple(roles))
    for group in (group for group in groups.values() if group.owner == source.ref):
        own = [as_gang(role) if group.needs_graph else role for role in layout.roles]
        layout = layout._replace(roles=tuple(own), constraints=merged([layout.constraints, group.constraints]))
    return replace(source, layout=layout)


def group_graphs(group: PodGroup, members: Sequence[GroupPod], sources: Iterable[Source]) -> list[Json] | None:
    """Returns the group's own graph, or no graph if it needs none. Returns None while it has too few pods.

    Raises InvalidInput.
    """
    pods = [pod for pod in members if not pod.is_taken]
    elsewhere = len(members) - len(pods)
    if not (pods and group.needs_graph):
        return []
    if (roles := _roles(group, pods, max(group.minimum - elsewhere, 0))) is None:
        return None
    found = [group.constraints, _asked_by_all(pods)]
    if elsewhere and group.constraints.domains:
        why = "some of its pods are in another graph"
        found.append(not_followed("this PodGroup's topology", group.constraints.is_required, why))
    makers = (each for each in sorted(sources, key=lambda each: each.ref) if group.ref.name in groups_named_by(each))
    annotations = {key: text for each in makers for key, text in each.annotations.items()} | dict(group.annotations)
    layout = SourceLayout(TrafficShape.RANKS, roles, constraints=merged(found))
    return job_graphs(Source(group.ref, group.api_version, group.uid, None, annotations, layout))


def _names(role: Role, group: str) -> bool:
    return role.labels.get(POD_GROUP_LABEL) == group


def _asking(role: Role, constraints: Constraints) -> Role:
    return (
        replace(as_gang(role), constraints=merged([role.constraints, constraints])) if constraints.needs_graph else role
    )


def _is_kept_by(group: PodGroup, source: Source, sources: Collection[Source]) -> bool:
    """Whether the source is one job that alone names the group, and has enough pods for it at once."""
    name, layout = group.ref.name, source.layout
    if source.is_service or layout.groups or group.subgroups:
        return False
    own = [role for role in layout.roles if _names(role, name) and role.no_graph in ("", *NO_GANG)]
    others = (each for each in sources if each.ref != source.ref and each.active and name in groups_named_by(each))
    return sum(role.replicas for role in own) >= group.minimum and not any(others)


def _asked_by_all(pods: Sequence[GroupPod]) -> Constraints:
    """Returns what the pods' own annotations ask. One graph can follow that only if they all ask the same."""
    asked = {read_constraints(dict(each))._replace(ignored=()) for each in {pod.annotations for pod in pods}}
    if len(asked) == 1:
        return asked.pop()
    why = "the pods of this PodGroup do not all have the same"
    return not_followed("its pods' own topology annotations", any(each.is_required for each in asked), why)


def _roles(group: PodGroup, pods: Sequence[GroupPod], minimum: int) -> tuple[Role, ...] | None:
    """Returns a role for each subgroup and one for the other pods, or None if they do not make a gang yet."""
    counts = Counter(_subgroup_of(pod, group.subgroups) for pod in pods)
    own, roles, missing = equalities({POD_GROUP_LABEL: group.ref.name}), [], minimum
    others = counts.pop(None, 0)
    for number, policy in enumerate(group.subgroups):
        found = sorted(
            (key[1] for key in counts if key and key[0] == number), key=lambda values: [(len(v), v) for v in values]
        )
        whole = [values for values in found if counts[number, values] >= policy.size]
        starting = whole[: max(policy.least, math.ceil((missing - others) / policy.size))]
        if len(starting) < policy.least:
            return None
        for values in found:
            selector = own + policy.selector + equalities(dict(zip(policy.keys, values, strict=True)))
            role = _role("-".join([policy.name, *values]), policy.size, selector, values in starting)
            roles.append(replace(role, constraints=policy.constraints))
        missing -= len(starting) * policy.size
    if missing > others:
        return None
    return (*roles, _role("member", max(missing, 1), own, missing > 0)) if others else tuple(roles)


def _role(name: str, replicas: int, selector: Selector, starts: bool) -> Role:
    return Role(name, replicas, selector, {}, Needs({}), SCHEDULER_NAME, minimum=None if starts else 0)


def _subgroup_of(pod: GroupPod, policies: Sequence[SubGroups]) -> tuple[int, tuple[str, ...]] | None:
    """Returns the number of the first policy that selects the pod, and the pod's values of that policy's keys."""
    for number, policy in enumerate(policies):
        if matches(policy.selector, pod.labels) and all(key in pod.labels for key in policy.keys):
            return number, tuple(pod.labels[key] for key in policy.keys)
    return None
