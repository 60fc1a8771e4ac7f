"""Reads a LeaderWorkerSet. Each group is a job of its own. The leader is rank 0, and a worker's index is its rank."""

import re
from dataclasses import replace

from graphmap.cluster.selectors import Requirement
from graphmap.infer.adapters.common import read_role
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, ReplicaGroups, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import GROUP_INDEX, KUEUE_QUEUE, SET_NAME, WORKER_INDEX


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec, group = item.at("spec"), item.at("spec", "leaderWorkerTemplate")
    replicas, workers = spec.at("replicas").number(1), group.at("size").number(1, least=1) - 1
    template = group.at("leaderTemplate" if group.at("leaderTemplate").given else "workerTemplate")
    leader = read_role(ref, "leader", template, 1, {SET_NAME: ref.name, WORKER_INDEX: "0"})
    others = (Requirement(WORKER_INDEX, "NotIn", ("0",)),)
    worker = read_role(ref, "worker", group.at("workerTemplate"), workers, {SET_NAME: ref.name}, others)
    queued = item.at("metadata", "labels", KUEUE_QUEUE).given  # A set cannot be suspended, so Kueue gates its pods.
    roles = (
        replace(leader, ranked=True, gated=leader.gated or queued),
        replace(worker, ranked=True, indexes=(IndexLabel(WORKER_INDEX, workers, 1),)),
    )
    surge = _surge(spec.at("rolloutStrategy", "rollingUpdateConfiguration", "maxSurge"), replicas)
    return SourceLayout(TrafficShape.RANKS, roles, groups=ReplicaGroups(GROUP_INDEX, replicas, min(surge, replicas)))


def _surge(field: Field, replicas: int) -> int:
    if isinstance(field.value, str) and re.fullmatch(r"[0-9]{1,9}%", field.value):
        return -(-int(field.value[:-1]) * replicas // 100)
    return field.number(0)
