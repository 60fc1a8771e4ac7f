"""Reads a LeaderWorkerSet. Each group is a job of its own. The leader is rank 0, and a worker's index is its rank."""

import re
from dataclasses import replace

from graphmap.cluster.selectors import Requirement
from graphmap.infer.adapters.common import read_role
from graphmap.infer.annotations import read_annotations
from graphmap.infer.constraints import SEGMENT, Constraints, Domain, node_label_in, not_followed, read_constraints
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, ReplicaGroups, Role, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import GROUP_EXCLUSIVE, GROUP_INDEX, KUEUE_QUEUE, SET_NAME, SUBGROUP_EXCLUSIVE, WORKER_INDEX


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec, group = item.at("spec"), item.at("spec", "leaderWorkerTemplate")
    replicas, workers = spec.at("replicas").number(1), group.at("size").number(1, least=1) - 1
    template = group.at("leaderTemplate" if group.at("leaderTemplate").given else "workerTemplate")
    leader = read_role(ref, "leader", template, 1, {SET_NAME: ref.name, WORKER_INDEX: "0"})
    others = (Requirement(WORKER_INDEX, "NotIn", ("0",)),)
    worker = read_role(ref, "worker", group.at("workerTemplate"), workers, {SET_NAME: ref.name}, others)
    queued = item.at("metadata", "labels", KUEUE_QUEUE).given  # A set cannot be suspended, so Kueue gates its pods.
    roles = (
        replace(_without_segments(leader), ranked=True, gated=leader.gated or queued),
        replace(_without_segments(worker), ranked=True, indexes=(IndexLabel(WORKER_INDEX, workers, 1),)),
    )
    surge = _surge(spec.at("rolloutStrategy", "rollingUpdateConfiguration", "maxSurge"), replicas)
    groups = ReplicaGroups(GROUP_INDEX, replicas, min(surge, replicas))
    return SourceLayout(TrafficShape.RANKS, roles, groups=groups, constraints=_constraints(item, worker))


def _without_segments(role: Role) -> Role:
    own = {key: text for key, text in role.annotations if not key.startswith(SEGMENT)}
    return replace(role, constraints=read_constraints(own))


def _constraints(item: Field, worker: Role) -> Constraints:
    """Returns the exclusive domains of a group and its subgroups. KAI's segments are laid out as subgroups are."""
    annotations, policy = item.at("metadata", "annotations"), item.at("spec", "leaderWorkerTemplate", "subGroupPolicy")
    asked = dict(worker.annotations) | read_annotations(item.at("metadata"))
    size = policy.at("subGroupSize").number(1, least=1) if policy.at("subGroupSize").given else None
    if size and any(key.startswith(f"{SEGMENT}topology") for key in asked):
        asked[f"{SEGMENT}size"] = str(size)
    segments = read_constraints({key: text for key, text in asked.items() if key.startswith(SEGMENT)})
    runs, whole = list(segments.domains), []
    if annotations.at(GROUP_EXCLUSIVE).given:
        whole.append(Domain(node_label_in(annotations.at(GROUP_EXCLUSIVE)), exclusive="groups"))
    if annotations.at(SUBGROUP_EXCLUSIVE).given:
        if size is None:
            return not_followed(SUBGROUP_EXCLUSIVE, True, "it needs subGroupPolicy.subGroupSize")
        runs.append(Domain(node_label_in(annotations.at(SUBGROUP_EXCLUSIVE)), size, exclusive="subgroups"))
    is_excluded = policy.at("subGroupPolicyType").text() == "LeaderExcluded"
    return segments._replace(
        domains=(*whole, *(each for run in runs for each in _subgroups(run, worker.replicas, is_excluded)))
    )


def _subgroups(run: Domain, workers: int, is_excluded: bool) -> list[Domain]:
    """If the workers alone make whole subgroups, the leader is one more pod in the first, or is in none."""
    size = run.size or 1
    if is_excluded:
        return [run._replace(offset=1)]
    if workers % size or not (workers + 1) % size:
        return [run]
    return [run._replace(size=None, length=size + 1), run._replace(offset=size + 1)]


def _surge(field: Field, replicas: int) -> int:
    if isinstance(field.value, str) and re.fullmatch(r"[0-9]{1,9}%", field.value):
        return -(-int(field.value[:-1]) * replicas // 100)
    return field.number(0)
