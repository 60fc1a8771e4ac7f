"""Writes the parts of an inferred WorkloadGraph: its names, components and traffic entries."""

import hashlib
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from graphmap.cluster.selectors import Json, Requirement, Selector
from graphmap.infer.kinds import SourceRef, api_kind
from graphmap.infer.source import Role, Source
from graphmap.spec.limits import MAX_GRAPH_NAME
from graphmap.spec.names import API_VERSION, INFERRED_LABEL
from graphmap.spec.workload import Pattern, TrafficPolicy
from graphmap.units import format_bandwidth

MAX_COMPONENT_NAME = 63


def manifest(
    namespace: str,
    name: str,
    components: Sequence[Json],
    traffic: Sequence[Json],
    owner: Source | None = None,
    duration: str | None = None,
    domains: Sequence[Json] = (),
) -> Json:
    """Returns a graph. A rule is written in its shortest form, which for the plainest is `within`."""
    metadata: dict[str, Any] = {"name": name, "namespace": namespace, "labels": {INFERRED_LABEL: "true"}}
    if owner and owner.uid:
        reference = {
            "apiVersion": owner.api_version,
            "kind": api_kind(owner.ref),
            "name": owner.ref.name,
            "uid": owner.uid,
        }
        metadata["ownerReferences"] = [reference]
    names = [each["name"] for each in components]
    rules = [{key: value for key, value in rule.items() if value != names} for rule in domains]
    within = rules.pop()["label"] if [list(rule) for rule in rules] == [["label"]] else None
    spec = {"duration": duration, "within": within, "trafficPolicy": TrafficPolicy.ADVISE.value}
    spec_fields = _given(spec | {"components": list(components), "traffic": list(traffic), "domains": rules})
    return {"apiVersion": API_VERSION, "kind": "WorkloadGraph", "metadata": metadata, "spec": spec_fields}


def graph_name(source: SourceRef, suffix: str = "") -> str:
    """Returns the name of a source's graph. The name starts with the kind, so two kinds never share one."""
    name = f"{source.kind.lower()}-{source.name}"
    room = MAX_GRAPH_NAME - len(suffix)
    return (name if len(name) <= room else _hashed(name, name, room)) + suffix


def possible_names(name: str) -> list[str]:
    """Returns the name, and the names that an inferred graph falls back to if a written graph has taken it."""
    return [name[: MAX_GRAPH_NAME - count] + "x" * count for count in range(10)]


def component_names(wanted: Iterable[tuple[str, str]]) -> list[str]:
    """Returns a component name for each name and kind. A name that is invalid or taken gets a hash at its end."""
    names: dict[str, None] = {}
    for name, kind in wanted:
        valid = len(name) <= MAX_COMPONENT_NAME and re.fullmatch(r"[a-z0-9]([-a-z0-9]*[a-z0-9])?", name)
        chosen = name if valid else _hashed(name, f"{kind}/{name}", MAX_COMPONENT_NAME)
        while chosen in names:
            chosen = _hashed(name, f"{kind}/{chosen}", MAX_COMPONENT_NAME)
        names[chosen] = None
    return list(names)


def component(name: str, roles: Sequence[Role], more: Selector = (), sized: bool = True) -> dict[str, Any]:
    """One component for these roles' pods, numbered in the roles' order.

    Unless `sized`, the component states no requests, so the graph holds nothing until one of its pods exists.
    """
    shared = [each for each in roles[0].selector if all(each in role.selector for role in roles)]
    replicas = sum(role.replicas for role in roles)
    minimum = sum(role.replicas if role.minimum is None else role.minimum for role in roles)
    node_rules = [role.needs.node_rules for role in roles]
    node_selector = [each for each in node_rules[0].selector if all(each in rules.selector for rules in node_rules)]
    tolerations = [each for each in node_rules[0].tolerations if each.operator in ("", "Equal", "Exists")]
    fields = _given(
        {
            "name": name,
            "replicas": replicas,
            "minReplicas": minimum if minimum < replicas else None,
            "selector": selector_fields([*shared, *_either(roles, shared), *more]),
            "indexes": _index_rules(roles, shared),
            "nodeSelector": {each.key: each.values[0] for each in node_selector},
            "tolerations": [_given(each._asdict()) for each in tolerations],
        }
    )
    return fields | {"requests": _requests(roles)} if sized else fields


def entry(
    source: str,
    target: str,
    pattern: Pattern,
    *,
    each: float | None = None,
    total: float | None = None,
    group_size: int | None = None,
    stride: int = 1,
) -> Json:
    """A traffic entry with the bandwidth of `each` pair, or their `total`."""
    fields = {"from": source, "to": target, "pattern": pattern.value, "groupSize": group_size}
    bandwidths = {"bandwidth": each and format_bandwidth(each), "totalBandwidth": total and format_bandwidth(total)}
    return _given(fields | {"stride": stride if stride > 1 else None} | bandwidths)


def _hashed(name: str, identity: str, length: int) -> str:
    digest = hashlib.sha256(identity.encode(errors="replace")).hexdigest()[:10]
    start = re.sub(r"[^a-z0-9]+", "-", name.lower())[: length - len(digest) - 1].strip("-")
    return f"{start}-{digest}".lstrip("-")


def _given(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value not in (None, "", [], {})}


def _is_equality(requirement: Requirement) -> bool:
    return requirement.operator == "In" and len(requirement.values) == 1


def _either(roles: Sequence[Role], shared: Sequence[Requirement]) -> list[Requirement]:
    """Where the roles differ in a label's value, a requirement that takes any of those values."""
    values = defaultdict(list)
    for role in roles:
        for each in role.selector:
            if each not in shared and _is_equality(each):
                values[each.key].append(each.values[0])
    return [Requirement(key, "In", tuple(found)) for key, found in values.items() if len(found) == len(roles)]


def selector_fields(requirements: Iterable[Requirement]) -> Json:
    labels: dict[str, str] = {}
    expressions = []
    for each in requirements:
        if _is_equality(each) and each.key not in labels:
            labels[each.key] = each.values[0]
        else:
            expressions.append(_given({"key": each.key, "operator": each.operator, "values": list(each.values)}))
    return _given({"matchLabels": labels, "matchExpressions": expressions})


def _index_rules(roles: Sequence[Role], shared: Sequence[Requirement]) -> list[Json]:
    rules: list[Json] = []
    start = 0
    for role in roles if any(role.indexes for role in roles) else ():
        factors = {
            index.label: math.prod(faster.size for faster in role.indexes[position + 1 :])
            for position, index in enumerate(role.indexes)
        }
        offset = start - sum(index.first * factors[index.label] for index in role.indexes)
        own = {each.key: each.values[0] for each in role.selector if each not in shared and _is_equality(each)}
        rules.append(_given({"matchLabels": own, "offset": offset or None, "factors": factors}))
        start += role.replicas
    return rules


def _requests(roles: Sequence[Role]) -> dict[str, str]:
    """Returns the largest request of any of the roles, for each resource."""
    resources = sorted({resource for role in roles for resource in role.needs.requests} - {"pods"})
    return {each: _quantity(max(role.needs.requests.get(each, 0.0) for role in roles)) for each in resources}


def _quantity(amount: float) -> str:
    whole, thousandths = divmod(max(round(amount * 1000), 1), 1000)
    if thousandths:
        return f"{whole * 1000 + thousandths}m"
    suffix, unit = next((each for each in (("Gi", 2**30), ("Mi", 2**20)) if whole % each[1] == 0), ("", 1))
    return f"{whole // unit}{suffix}"
