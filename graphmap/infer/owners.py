"""Which source an object belongs to, as its labels and owner references tell."""

from graphmap.cluster.owners import TEMPLATE_HASH, controller_of
from graphmap.cluster.selectors import Json
from graphmap.infer import kinds
from graphmap.infer.kinds import SourceKind, SourceRef, kind_of
from graphmap.spec import labels

_OWN_NO_PODS = (kinds.JOB_SET, kinds.TRAIN_JOB, kinds.LEADER_WORKER_SET, kinds.DEPLOYMENT, *kinds.POD_GROUPS)
"""The kinds that make other objects, which in turn own the pods, or that make nothing."""


def source_of(pod: Json) -> SourceRef | None:
    """Returns the outermost source whose graph the pod would join, or None if no known kind owns the pod."""
    metadata = pod.get("metadata") or {}
    own, owner = metadata.get("labels") or {}, controller_of(metadata)
    kind, name = kind_of(owner), str(owner.get("name", ""))

    def ref(kind: SourceKind, name: str) -> SourceRef:
        return SourceRef(kind.title, metadata.get("namespace") or "default", name)

    if kind is kinds.JOB and labels.JOB_SET_NAME in own:
        return ref(kinds.JOB_SET, own[labels.JOB_SET_NAME])
    if kind is kinds.JOB and own.get(labels.KUBEFLOW_OPERATOR) == labels.MPI_OPERATOR:
        return ref(kinds.MPI_JOB, own.get(labels.KUBEFLOW_JOB_NAME, ""))
    if kind is kinds.STATEFUL_SET and labels.SET_NAME in own:
        return ref(kinds.LEADER_WORKER_SET, own[labels.SET_NAME])
    if labels.SPARK_APP_NAME in own and labels.SPARK_ROLE in own:  # An executor's owner is the driver's pod.
        return ref(kinds.SPARK_APPLICATION, own[labels.SPARK_APP_NAME])
    if (owner.get("apiVersion"), owner.get("kind")) == ("apps/v1", "ReplicaSet"):
        suffix = f"-{own.get(TEMPLATE_HASH)}"
        return ref(kinds.DEPLOYMENT, name.removesuffix(suffix)) if name.endswith(suffix) else None
    return ref(kind, name) if kind and kind not in _OWN_NO_PODS else None


def is_part(kind: SourceKind, metadata: Json) -> bool:
    """Returns whether another source, such as a JobSet, made this object. Its pods join that source's graph."""
    if kind is kinds.JOB:
        return kind_of(controller_of(metadata)) in (kinds.JOB_SET, kinds.MPI_JOB)
    own = metadata.get("labels")  # The owner of a group's StatefulSet is the leader's pod.
    return kind is kinds.STATEFUL_SET and isinstance(own, dict) and labels.SET_NAME in own
