"""The graphs of a job: one, or one for each of its groups or stages.

A gang must be able to become whole. So it holds only pods that run at the same time, and it gives the size of those
that come late, such as a Spark driver's executors, so that room is held for them. A graph whose pods may not come
for a long time leaves out the size of its first component, and so holds nothing until one of those pods is there.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

from graphmap.cluster.selectors import Json, Selector, equalities
from graphmap.errors import InvalidInput
from graphmap.infer.annotations import (
    annotation,
    bandwidth_of,
    duration_of,
    read_annotations,
    when_incomplete_of,
)
from graphmap.infer.domains import domain_rules, unsupported_in
from graphmap.infer.manifest import component, component_names, entry, graph_name, manifest
from graphmap.infer.parallelism import Degrees, parallel_domains, parallel_traffic, parse_degrees
from graphmap.infer.prefill_decode import closeness_rule, half_of
from graphmap.infer.source import Role, Source, TooLarge, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.limits import MAX_COMPONENTS, MAX_PODS
from graphmap.spec.names import PARALLELISM_ANNOTATION
from graphmap.spec.workload import Pattern, WorkloadGraphSpec

RANK = "rank"
POD_BANDWIDTH, ACCELERATOR_BANDWIDTH = 1e9, 10e9
"""The assumed bits per second that a pod sends, and that a rank sends for each of its accelerators.

These figures only weigh one workload against another.
"""
ACCELERATORS = ("/gpu", "/tpu", "/neuron", "/gaudi")
MOST_ACCELERATORS = 16
"""The most accelerators that count for one pod. A larger request is for shares of a device."""
MAX_GROUPS = 4_096
MAX_SOURCE_PODS = 150_000
"""The most pods of one source, which is the most that Kubernetes supports in a cluster."""
MAX_ALL_TO_ALL_PODS = 1_024
MAX_ALL_TO_ALL_ROLES = 32
"""Past this many pods or roles, a ring stands in for all to all, which has too many pairs or entries."""

Parts = dict[str, list[Role]]
"""The roles of each component."""


class _Stage(NamedTuple):
    suffix: str
    parts: Parts
    traffic: list[Json]
    domains: list[Json]
    """The rules that its parallelism brings."""
    waits: bool
    """Whether the stage's pods may not be created for a long time."""


def job_graphs(source: Source, parent_annotations: Mapping[str, str] = {}) -> list[Json]:
    """Returns a job's graphs. A service, an inactive source and pods that are scheduled one by one get none.

    The annotations of the TrainJob that made a JobSet override the JobSet's own. Raises InvalidInput.
    """
    if source.is_service or not source.active:
        return []
    source = with_annotations(source, parent_annotations)
    duration, groups = duration_of(source.annotations, source.layout.roles), source.layout.groups
    copies: list[tuple[str, Selector, bool]] = [("", (), False)]
    if groups:
        if (count := groups.replicas + groups.surge) > MAX_GROUPS:
            raise TooLarge(f"spec.replicas: makes {count:,} groups and the limit is {MAX_GROUPS:,}")
        if (pods := groups.replicas * _pods(source.layout.roles)) > MAX_SOURCE_PODS:
            raise TooLarge(f"spec.replicas: makes {pods:,} pods and the limit is {MAX_SOURCE_PODS:,}")
        copies = [(f"-{i}", equalities({groups.label: str(i)}), i >= groups.replicas) for i in range(count)]
    graphs = []
    for stage in _stages(source):
        domains = [*domain_rules(source, stage.parts), *stage.domains]
        domains += [closeness_rule(list(stage.parts), half)] if (half := half_of(source)) else []
        for suffix, group, is_surge in copies:
            components = [
                component(name, roles, group, sized=position > 0 or not (stage.waits or is_surge))
                | unsupported_in(source, roles)
                for position, (name, roles) in enumerate(stage.parts.items())
            ]
            name = graph_name(source.ref, stage.suffix + suffix)
            graphs.append(manifest(source.ref.namespace, name, components, stage.traffic, source, duration, domains))
            if when_incomplete := when_incomplete_of(source.annotations):
                graphs[-1]["spec"]["whenIncomplete"] = when_incomplete
        try:
            WorkloadGraphSpec.parse(graphs[-1]["spec"])  # The groups are alike, so one check is enough.
        except InvalidInput as error:
            raise InvalidInput(f"spec: its graph would not be valid: {error}") from None
    return graphs


def with_annotations(source: Source, more: Mapping[str, str]) -> Source:
    """Returns a source with the annotations of the TrainJob that made it. Raises InvalidInput."""
    return replace(source, annotations={**source.annotations, **read_annotations(Field({"annotations": dict(more)}))})


def roles_in_graphs(source: Source) -> list[Role]:
    """Returns the roles that are in the source's graphs. The pods of other roles are scheduled one by one."""
    return [role for roles in _by_stage(source).values() for role in roles]


def _by_stage(source: Source) -> dict[int, list[Role]]:
    """Returns the roles of the stage with the most ranks, and then of the other stages with two ranks or more."""
    by_stage: dict[int, list[Role]] = {}
    for role in source.layout.roles:
        if role.replicas and not role.no_graph:
            by_stage.setdefault(role.stage, []).append(role)
    ranks = {number: _pods([role for role in roles if role.ranked]) for number, roles in by_stage.items()}
    numbers = sorted(by_stage, key=lambda number: (ranks[number], number), reverse=True)
    return {number: by_stage[number] for number in numbers if number == numbers[0] or ranks[number] > 1}


def _stages(source: Source) -> list[_Stage]:
    """Builds the stages. Only the one with the most ranks gets the plain graph name and the annotated parallelism."""
    shape, annotations, stages = source.layout.shape, source.annotations, list[_Stage]()
    for number, roles in _by_stage(source).items():
        if (pods := _pods(roles)) > MAX_PODS:
            raise TooLarge(f"spec: makes {pods:,} pods at once and a graph's limit is {MAX_PODS:,}")
        if len(roles) > MAX_COMPONENTS:
            raise TooLarge(f"spec: has {len(roles):,} pod templates and a graph's limit is {MAX_COMPONENTS}")
        sent = bandwidth_of(annotations) or guessed_bandwidth(role for role in roles if role.ranked)
        if shape is TrafficShape.ALL_TO_ALL:
            parts = _parts([(role.name, [role]) for role in roles])
            traffic, domains = _all_to_all(parts, sent), list[Json]()
        else:
            parts, traffic, domains = _ranked(
                roles, annotation({} if stages else annotations, PARALLELISM_ANNOTATION), sent
            )
        waits = number > 0 or any(role.gated for role in roles)
        stages.append(_Stage(f".stage-{number + 1}" if stages else "", parts, traffic, domains, waits))
    return stages


def guessed_bandwidth(roles: Iterable[Role]) -> float:
    """Returns what a pod of the largest of these roles is taken to send."""
    requests = (each for role in roles for each in role.needs.requests.items())
    accelerators = max((amount for resource, amount in requests if resource.endswith(ACCELERATORS)), default=0)
    return max(min(accelerators, MOST_ACCELERATORS) * ACCELERATOR_BANDWIDTH, POD_BANDWIDTH)


def _ranked(roles: list[Role], parallelism: Field, sent: float) -> tuple[Parts, list[Json], list[Json]]:
    """Returns components, traffic and domains. Ranks share a component if they are alike, or parallelism is given."""
    ranked = [role for role in roles if role.ranked]
    # One component can only make its first pods a gang.
    has_gap = any(role.minimum is not None and later.minimum != 0 for role, later in pairwise(ranked))
    if not ranked or ((has_gap or len({role.needs for role in ranked}) > 1) and not parallelism.given):
        parts = _parts([(role.name, [role]) for role in roles])
        return parts, _rings({name: own for name, own in parts.items() if own[0].ranked}, sent), []
    parts = _parts([(RANK, ranked), *((role.name, [role]) for role in roles if not role.ranked)])
    ranks = _pods(ranked)
    degrees = parallelism.parsed_or(Degrees(dp=ranks), lambda text: parse_degrees(text, ranks))
    in_order = dict(sorted(parts.items(), key=lambda part: roles.index(part[1][0])))
    return in_order, parallel_traffic(RANK, degrees, sent), parallel_domains(RANK, degrees)


def _rings(parts: Parts, sent: float) -> list[Json]:
    """Returns one ring through two components, or else a ring in each component and an entry to the next."""
    if len(parts) == 2:
        first, second = parts
        return [entry(first, second, Pattern.RING, each=sent)]
    rings = [entry(name, name, Pattern.RING, each=sent) for name, roles in parts.items() if _pods(roles) > 1]
    return rings + [entry(name, following, Pattern.PAIRED, total=sent) for name, following in pairwise(parts)]


def _all_to_all(parts: Parts, sent: float) -> list[Json]:
    """Returns all-to-all traffic as totals, so that it does not grow quadratically when Spark adds executors."""
    pods = sum(map(_pods, parts.values()))
    if pods > MAX_ALL_TO_ALL_PODS or len(parts) > MAX_ALL_TO_ALL_ROLES:
        return _rings(parts, sent)
    entries = []
    for first, second in combinations_with_replacement(parts, 2):
        size = _pods(parts[first])
        pairs = size * _pods(parts[second]) if first != second else math.comb(size, 2)
        if pairs or parts[first][0].minimum is not None:
            entries.append(entry(first, second, Pattern.ALL_TO_ALL, total=sent / max(pods - 1, 1) * max(pairs, 1)))
    return entries


def _parts(wanted: Sequence[tuple[str, list[Role]]]) -> Parts:
    names = component_names((name, "") for name, _ in wanted)
    return {name: roles for name, (_, roles) in zip(names, wanted, strict=True)}


def _pods(roles: Sequence[Role]) -> int:
    return sum(role.replicas for role in roles)
