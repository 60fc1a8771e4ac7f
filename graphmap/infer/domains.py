"""Writes an inferred graph's `domains`, from what the source and its pod templates ask."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from graphmap.cluster.selectors import Json
from graphmap.infer.annotations import within_of
from graphmap.infer.constraints import SEGMENT, Constraints, Domain, merged, read_constraints
from graphmap.infer.source import Role, Source, SourceLayout
from graphmap.spec.names import WITHIN_ANNOTATION
from graphmap.spec.workload import DomainMode

Parts = Mapping[str, Sequence[Role]]
"""The roles of each component."""


def constraints_of(layout: SourceLayout, annotations: Mapping[str, str]) -> Constraints:
    """Returns what a source asks of all its pods, besides `within`. A LeaderWorkerSet's adapter reads its segments."""
    elsewhere = (WITHIN_ANNOTATION, SEGMENT) if layout.groups else WITHIN_ANNOTATION
    own = {key: text for key, text in annotations.items() if not key.startswith(elsewhere)}
    return merged([layout.constraints, read_constraints(own)])


def unsupported_in(source: Source, roles: Sequence[Role]) -> dict[str, str]:
    """Returns the field of a component whose pods require what GraphMap cannot follow."""
    found = merged([constraints_of(source.layout, source.annotations), *(role.constraints for role in roles)])
    return {"unsupported": found.unsupported[0]} if found.unsupported else {}


def domain_rules(source: Source, parts: Parts) -> Iterator[Json]:
    """Yields the rules for these components. `within` and runs of pods bind the ranks, which a launcher may join."""
    roles = [role for own in parts.values() for role in own]
    ranks = [role for role in roles if not role.is_launcher] or roles
    for domain in within_of(source.annotations):
        yield from _rule(domain, [role for role in ranks if role.ranked] or ranks if domain.size else ranks, parts)
        if len(ranks) < len(roles) and not domain.size:
            yield from _rule(domain._replace(required=False), roles, parts)
    for domain in constraints_of(source.layout, source.annotations).domains:
        yield from _rule(domain, ranks if domain.size else roles, parts)
    sharing = defaultdict(list)
    for number, role in enumerate(roles):
        for domain in role.constraints.domains:
            sharing[domain, domain.shared or number].append(role)
    for (domain, _), own in sharing.items():
        yield from _rule(domain, own, parts)


def _rule(domain: Domain, roles: Sequence[Role], parts: Parts) -> Iterator[Json]:
    """Yields the rule for the pods from the first of these roles to the last, unless it would bind none."""
    chosen = {id(role) for role in roles}
    names = [name for name, own in parts.items() if not chosen.isdisjoint(map(id, own))]
    pods = [id(role) in chosen for name in names for role in parts[name] for _ in range(role.replicas)]
    start, end = pods.index(True) + domain.offset, len(pods) - pods[::-1].index(True)
    if (count := min(end - start, domain.length or end)) > 0:
        fields = {
            "label": domain.label,
            "components": names,
            "groupSize": domain.size if domain.size and domain.size < count else None,
            "offset": start,
            "count": count if start + count < len(pods) else None,
            "mode": None if domain.required else DomainMode.PREFERRED.value,
            "exclusive": bool(domain.exclusive),
            "name": domain.exclusive,
        }
        yield {key: value for key, value in fields.items() if value}
