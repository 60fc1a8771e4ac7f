"""What GraphMap tells about a source or a pod whose wishes it does not follow, in an Event and in `plan`."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from graphmap.cluster.pods import PodRecord
from graphmap.infer.adapters.pod_group import PodGroup
from graphmap.infer.annotations import peers_of
from graphmap.infer.constraints import MINIMUM_KEYS, Constraints, merged, not_followed, read_constraints
from graphmap.infer.domains import constraints_of
from graphmap.infer.jobs import roles_in_graphs
from graphmap.infer.kinds import JOB
from graphmap.infer.source import NO_GANG, Source, TrafficShape
from graphmap.spec import names
from graphmap.spec.base import some, suggestion
from graphmap.spec.conditions import Condition, Reason

_FOR_SERVICES = (names.SPREAD_ANNOTATION, names.MOVABLE_ANNOTATION, names.PEERS_ANNOTATION)
_KNOWN = (*names.SOURCE_ANNOTATIONS, names.SPREAD_ANNOTATION, names.ARRIVAL_ANNOTATION)
_HOW_TO_GANG = (
    "set completionMode: Indexed with parallelism equal to completions, or name a PodGroup in its pod template"
)


def remarks_on(source: Source, known_peers: Collection[str] = ()) -> list[Condition]:
    """`known_peers` are the names of the Deployments, StatefulSets and Services of the source's namespace."""
    roles, found = source.layout.roles, [constraints_of(source.layout, source.annotations)]
    found += (merged([role.constraints, *_misplaced(dict(role.annotations))]) for role in roles)
    found += _inapplicable(source.annotations, _applicable(source), source.ref.kind)
    if source.is_service and (unknown := [name for name in peers_of(source.annotations) if name not in known_peers]):
        why = (
            f"the namespace has no Service, and GraphMap schedules no Deployment or StatefulSet, named {some(unknown)}"
        )
        found.append(not_followed(f"all of {names.PEERS_ANNOTATION}", False, why))
    remarks = _as_conditions(merged(found))
    for role in (role for role in roles if role.no_graph in NO_GANG and role.replicas > 1):
        message = (
            f"its pods are not a gang and start one by one, because {role.no_graph}; to make them one, {_HOW_TO_GANG}"
        )
        remarks.append(Condition(Reason.NOT_A_GANG, message))
    return list(dict.fromkeys(remarks))


def remarks_on_group(group: PodGroup) -> list[Condition]:
    """A group that a job's controller made gets none, because the job is told."""
    applicable = (names.WITHIN_ANNOTATION, names.DURATION_ANNOTATION, names.WHEN_INCOMPLETE_ANNOTATION)
    found = [group.constraints, *(each.constraints for each in group.subgroups)]
    found += _inapplicable(group.annotations, applicable, "PodGroup")
    return [] if group.owner else _as_conditions(merged(found))


def why_it_waits(pod: PodRecord, group: PodGroup | None) -> str:
    """Says why a pod that has no graph must not be scheduled alone. Empty if it may. `group` is the one it names."""
    if (name := pod.labels.get(names.POD_GROUP_LABEL)) and group is None:
        return f"it names the PodGroup {name}, which is missing"
    if group and group.needs_graph and not group.owner:
        return (
            f"its PodGroup {name} needs {group.minimum:,} pods{' in whole subgroups' * bool(group.subgroups)} to start"
        )
    return next(iter(_alone(pod).unsupported), "")


def remarks_on_pod(pod: PodRecord, written: str | None) -> list[Condition]:
    """Says what is not followed of a pod whose owner is not told. `written` names its graph, if somebody wrote that."""
    in_group = names.POD_GROUP_LABEL in pod.labels
    if written:
        keys = [key for key, _ in pod.annotations] + ["the pod's PodGroup"] * in_group
        return (
            _as_conditions(not_followed(some(keys, 8), False, f"the WorkloadGraph {written} decides")) if keys else []
        )
    found = read_constraints(dict(pod.annotations)) if in_group else _alone(pod)
    return _as_conditions(merged([found, *_misplaced(dict(pod.annotations))]))


def _alone(pod: PodRecord) -> Constraints:
    """Returns what is not followed for a pod that has no graph. One that has no peers shares a domain with itself."""
    if not pod.annotations:
        return Constraints()
    found, why = (
        read_constraints(dict(pod.annotations)),
        "no graph tells it which pods belong together; name a PodGroup",
    )
    has_peers = pod.gang or (pod.owner and pod.owner.kind != "Pod")
    lost = (not_followed(f"the rule for one {each.label}", each.required, why) for each in found.domains if has_peers)
    return merged([found, *lost])


def _applicable(source: Source) -> list[str]:
    if source.is_service:
        return [*_FOR_SERVICES, names.BANDWIDTH_ANNOTATION, names.WITHIN_ANNOTATION]
    roles, keys = roles_in_graphs(source), [names.WITHIN_ANNOTATION, names.DURATION_ANNOTATION]
    has_ranks = any(role.ranked for role in roles)
    keys += [names.WHEN_INCOMPLETE_ANNOTATION] * any(role.no_graph not in NO_GANG for role in source.layout.roles)
    keys += [names.BANDWIDTH_ANNOTATION] * (has_ranks or source.layout.shape is TrafficShape.ALL_TO_ALL)
    return keys + [names.PARALLELISM_ANNOTATION] * has_ranks + [*MINIMUM_KEYS] * (source.ref.kind == JOB.name)


def _inapplicable(annotations: Mapping[str, str], applicable: Collection[str], kind: str) -> Iterator[Constraints]:
    for key in (key for key in annotations if key not in (*applicable, names.ARRIVAL_ANNOTATION)):
        if key in (*_KNOWN, *MINIMUM_KEYS):
            yield not_followed(key, False, f"it does not apply to this {kind}")
        elif key.startswith(prefix := f"{names.GROUP}/"):
            known = (each.removeprefix(prefix) for each in _KNOWN)
            yield not_followed(
                key, False, f"there is no such annotation; {suggestion(key.removeprefix(prefix), known)}"
            )


def _misplaced(annotations: Iterable[str]) -> Iterator[Constraints]:
    for key in annotations:
        if key in (*names.SOURCE_ANNOTATIONS, *MINIMUM_KEYS) and key != names.WITHIN_ANNOTATION:
            yield not_followed(f"{key} on a pod", False, "it belongs in the metadata of the object that makes the pods")


def _as_conditions(found: Constraints) -> list[Condition]:
    sentences = [*(f"{each}; so the pods wait" for each in found.unsupported), *found.ignored]
    return [Condition(Reason.NOT_SUPPORTED, each) for each in sentences]
