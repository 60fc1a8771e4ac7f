"""Reads a Job. A pod's completion index is its rank."""

from dataclasses import replace

from graphmap.cluster.needs import read_deadline
from graphmap.cluster.selectors import Labels, Selector
from graphmap.infer.adapters.apps import read_selector
from graphmap.infer.adapters.common import as_gang, idle_reason, read_role, with_minimum
from graphmap.infer.annotations import minimum_of, read_annotations
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import NOT_AT_ONCE, NOT_INDEXED, IndexLabel, Role, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import COMPLETION_INDEX, JOB_NAME

_ENDINGS = ("Complete", "Failed", "SuccessCriteriaMet", "FailureTarget")


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec = item.at("spec")
    # With a manual selector, the pods get no label with the Job's name.
    labels, more = read_selector(spec) if spec.at("manualSelector").flag() else ({JOB_NAME: ref.name}, ())
    role = read_job_role(ref, "job", spec, "NonIndexed", labels, more)
    if not role.ranked:
        role = replace(role, no_graph=role.no_graph or NOT_INDEXED)
    if minimum := minimum_of(read_annotations(item.at("metadata"))):
        [role] = with_minimum([as_gang(role)], minimum)
    return SourceLayout(TrafficShape.RANKS, (role,), idle_reason(item, spec, _ENDINGS))


def read_job_role(ref: SourceRef, name: str, spec: Field, mode: str, labels: Labels, more: Selector = ()) -> Role:
    """The pods of one Job. `mode` is the default of `completionMode`."""
    parallelism = spec.at("parallelism").number(1)
    completions = spec.at("completions").number(parallelism)
    role = read_role(ref, name, spec.at("template"), min(parallelism, completions), labels, more)
    role = replace(role, deadline=read_deadline(spec))
    if (mode := spec.at("completionMode").text(mode)) not in ("Indexed", "NonIndexed"):
        raise spec.at("completionMode").fault(f"is {mode[:80]!r}; write Indexed or NonIndexed")
    if mode == "Indexed":
        role = replace(role, ranked=True, indexes=(IndexLabel(COMPLETION_INDEX, role.replicas),))
    return replace(role, no_graph=NOT_AT_ONCE) if parallelism < completions else role
