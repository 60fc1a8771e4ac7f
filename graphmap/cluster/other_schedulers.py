"""Picks out what an object's metadata says to other schedulers. `infer.constraints` says what it means."""

from functools import lru_cache

from graphmap.cluster.selectors import Json
from graphmap.spec.names import SOURCE_ANNOTATIONS

Annotations = tuple[tuple[str, str], ...]

KAI_QUEUE = "kai.scheduler/queue"
_PREFIXES = (
    "kueue.x-k8s.io/podset-",
    "kai.scheduler/",
    "scheduling.volcano.sh/",
    "volcano.sh/network-topology",
    "volcano.sh/task-topology",
    "volcano.sh/numa-topology",
    "volcano.sh/preemptable",
)
GPU_SHARES = ("gpu-fraction", "gpu-memory")
_GROUP_LABELS = ("scheduling.x-k8s.io/pod-group",)
_GROUP_ANNOTATIONS = ("scheduling.k8s.io/group-name", "scheduling.volcano.sh/group-name", "pod-group-name")
"""Those of Volcano and of KAI."""


def is_for_another_scheduler(key: str) -> bool:
    """Whether users write this annotation for Kueue's placement, for KAI or for Volcano."""
    return (key.startswith(_PREFIXES) or key in GPU_SHARES) and key not in _GROUP_ANNOTATIONS


def pod_group_of(metadata: Json, spec: Json) -> str:
    """Returns the name of the PodGroup that a pod or a template names in any scheduler's way, or else empty text."""
    labels, annotations = metadata.get("labels") or {}, metadata.get("annotations") or {}
    native = group.get("podGroupName") if isinstance(group := spec.get("schedulingGroup"), dict) else None
    names = native, *map(labels.get, _GROUP_LABELS), *map(annotations.get, _GROUP_ANNOTATIONS)
    return str(next(filter(None, names), ""))


def scheduling_annotations(metadata: Json) -> Annotations:
    """Returns the annotations that ask something of a scheduler. KAI's queue is among them, although it is a label."""
    found = [
        (key, str(text).strip())
        for key, text in (metadata.get("annotations") or {}).items()
        if key in SOURCE_ANNOTATIONS or is_for_another_scheduler(key)
    ]
    if queue := (metadata.get("labels") or {}).get(KAI_QUEUE):
        found.append((KAI_QUEUE, str(queue)))
    return _shared(tuple(sorted(found)))


@lru_cache(maxsize=4096)
def _shared(annotations: Annotations) -> Annotations:
    return annotations
