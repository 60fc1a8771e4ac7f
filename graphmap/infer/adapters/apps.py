"""Reads Deployments and StatefulSets. Their pods are not a gang, and their traffic goes to the Services they name."""

from dataclasses import replace

from graphmap.cluster.owners import TEMPLATE_HASH
from graphmap.cluster.selectors import Labels, Requirement, Selector
from graphmap.infer.adapters.common import read_role
from graphmap.infer.hosts import named_hosts
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, SourceLayout, TrafficShape
from graphmap.spec.base import checked
from graphmap.spec.fields import Field
from graphmap.spec.labels import POD_INDEX, STATEFUL_POD_NAME
from graphmap.spec.selector import MOST_TERMS, LabelSelector


def read_deployment(item: Field, ref: SourceRef) -> SourceLayout:
    return _read(item.at("spec"), ref, TEMPLATE_HASH)


def read_stateful_set(item: Field, ref: SourceRef) -> SourceLayout:
    layout = _read(item.at("spec"), ref, STATEFUL_POD_NAME)
    [role] = layout.roles
    index = IndexLabel(POD_INDEX, role.replicas, item.at("spec", "ordinals", "start").number(0))
    return layout._replace(roles=(replace(role, indexes=(index,)),))


def read_selector(spec: Field) -> tuple[Labels, Selector]:
    """The labels that `spec.selector` asks for, and its other requirements."""
    selector = checked(LabelSelector.model_validate, spec.at("selector").required().value, "spec.selector")
    if len(selector.match_expressions) == MOST_TERMS:  # One is left for the label of the kind.
        raise spec.at("selector", "matchExpressions").fault(f"has {MOST_TERMS} items; the limit is {MOST_TERMS - 1}")
    if not (selector.match_labels or selector.match_expressions):
        raise spec.at("selector").fault("is empty; add matchLabels")
    others = (Requirement(each.key, each.operator, tuple(each.values)) for each in selector.match_expressions)
    return selector.match_labels, tuple(others)


def _read(spec: Field, ref: SourceRef, label_of_kind: str) -> SourceLayout:
    """Reads either kind. The selector also requires `label_of_kind`, to keep out a Job's pods with the same labels."""
    labels, others = read_selector(spec)
    others += (Requirement(label_of_kind, "Exists"),)
    role = read_role(ref, ref.name, spec.at("template"), spec.at("replicas").number(1), labels, others)
    hosts = named_hosts(spec.at("template", "spec"), ref.namespace)
    return SourceLayout(TrafficShape.SERVICE, (replace(role, minimum=0),), hosts=hosts)
