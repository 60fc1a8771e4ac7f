"""What the adapters share: reading a pod template, and telling whether a job runs."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache

from pydantic import TypeAdapter

from graphmap.cluster.pods import read_pod
from graphmap.cluster.selectors import Labels, Selector, equalities
from graphmap.errors import InvalidInput
from graphmap.infer.constraints import read_constraints
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import NO_GANG, NOT_AT_ONCE, Role
from graphmap.spec.base import checked, field_name
from graphmap.spec.core import PodTemplate
from graphmap.spec.fields import Field

MULTI_KUEUE = "kueue.x-k8s.io/multikueue"
SUSPENDED = "is suspended"
FINISHED, FAILED = "has finished", "has failed"
_LAUNCHERS = ("launcher", "driver", "head", "coordinator", "initializer", "mpimaster")


def read_role(ref: SourceRef, name: str, template: Field, replicas: int, labels: Labels, more: Selector = ()) -> Role:
    """Reads a pod template. `labels`, which the controller adds, and `more` select exactly this role's pods."""
    checked(_template_adapter().validate_python, template.required().value, field_name(template.path))
    unknown = {each.key: "" for each in more if each.operator == "Exists"}
    all_labels, spec = unknown | template.at("metadata", "labels").texts() | dict(labels), template.at("spec")
    annotations = template.at("metadata", "annotations").mapping()
    metadata = {"namespace": ref.namespace, "labels": all_labels, "annotations": annotations}
    if (pod := read_pod({"metadata": metadata, "spec": spec.value})).needs.unreadable:
        raise InvalidInput(f"{field_name(template.path)}.{pod.needs.unreadable}")
    return Role(
        name,
        replicas,
        equalities(labels) + more,
        pod.labels,
        pod.needs,
        pod.scheduler,
        gated=bool(spec.at("schedulingGates").each()),
        no_graph="its pods name their node" if pod.node else "",
        priority_class=pod.priority_class,
        annotations=pod.annotations,
        constraints=read_constraints(dict(pod.annotations)),
    )


def is_launcher(name: str, pods: int) -> bool:
    """Guesses from a template's name whether its pod only starts or directs the ranks."""
    return pods == 1 and name.endswith(_LAUNCHERS)


def as_gang(role: Role) -> Role:
    """Returns a Job's role with a graph. If its pods do not all run at once, each is placed when it comes."""
    if role.no_graph == NOT_AT_ONCE:
        return replace(role, no_graph="", ranked=False, indexes=(), minimum=0)
    return replace(role, no_graph="") if role.no_graph in NO_GANG else role


def with_minimum(roles: Sequence[Role], total: int, least: Sequence[int] = ()) -> tuple[Role, ...]:
    """Returns the roles with `total` pods that start together: the `least` of each, and then the first of the rest."""
    left, found = max(total - sum(least), 0), []
    for role, own in zip(roles, least or [0] * len(roles), strict=True):
        more = min(left, role.replicas - own)
        found.append(replace(role, minimum=own + more if own + more < role.replicas else None))
        left -= more
    return tuple(found)


def idle_reason(item: Field, policy: Field, endings: Collection[str] = ()) -> str:
    """Returns why the job has no pods, or "". `policy` holds `suspend`; `endings` are the final condition types."""
    conditions = item.at("status", "conditions").each() if endings else []
    holding = {each.at("type").text() for each in conditions if each.at("status").value in ("True", True)}
    if ended := holding.intersection(endings):
        return FAILED if ended & {"Failed", "FailureTarget"} else FINISHED
    if policy.at("managedBy").text() == MULTI_KUEUE:
        return "runs in another cluster"
    return SUSPENDED if policy.at("suspend").flag() else ""


@cache
def _template_adapter() -> TypeAdapter[PodTemplate]:
    return TypeAdapter(PodTemplate)
