"""What a pod's eviction would mean: whether the pod comes back, and which other pods cannot do without it."""

from enum import Enum

from graphmap.cluster.other_schedulers import pod_group_of
from graphmap.cluster.owners import controller_of
from graphmap.cluster.selectors import Json, Labels
from graphmap.spec import labels as known

_REPLACING = {("apps/v1", "ReplicaSet"), ("apps/v1", "StatefulSet"), ("v1", "ReplicationController")}
"""The controllers that are known to replace one pod and leave the others running."""
_JOB_LABELS = (
    known.JOB_SET_NAME,
    known.KUBEFLOW_JOB_NAME,
    known.RAY_CLUSTER_NAME,
    known.SPARK_APP_NAME,
    known.SET_NAME,
)
_GROUP_LABELS = ("pod-group.scheduling.sigs.k8s.io/name", "kueue.x-k8s.io/pod-group-name")
"""These name a group that has no PodGroup which GraphMap reads."""
_PORTABLE = frozenset(
    "name configMap secret downwardAPI projected emptyDir image gitRepo nfs csi persistentVolumeClaim ephemeral".split()  # noqa: SIM905
)
DO_NOT_DISRUPT, SAFE_TO_EVICT = "karpenter.sh/do-not-disrupt", "cluster-autoscaler.kubernetes.io/safe-to-evict"


class Stays(Enum):
    """Why a pod is never moved."""

    DAEMON = "of a DaemonSet or a node"
    OWNERLESS = "without an owner"
    JOB = "of a job or an unknown controller"
    LOCAL = "tied to a node by a volume or device"
    PROTECTED = "marked as not to be disrupted"
    UNREADABLE = "with a rule that cannot be read"


def why_it_stays(metadata: Json, spec: Json) -> Stays | None:
    controller, annotations = controller_of(metadata), metadata.get("annotations") or {}
    kind = str(controller.get("kind"))
    if kind in ("DaemonSet", "Node") or "kubernetes.io/config.mirror" in annotations:
        return Stays.DAEMON
    if annotations.get(DO_NOT_DISRUPT, "false") != "false" or annotations.get(SAFE_TO_EVICT) == "false":
        return Stays.PROTECTED
    if not controller:
        return Stays.OWNERLESS
    labels: Labels = metadata.get("labels") or {}
    if (str(controller.get("apiVersion")), kind) not in _REPLACING or any(label in labels for label in _JOB_LABELS):
        return Stays.JOB
    local = spec.get("resourceClaims") or not all(volume.keys() <= _PORTABLE for volume in spec.get("volumes") or ())
    return Stays.LOCAL if local else None


def gang_of(metadata: Json, spec: Json) -> str:
    """Names the pod group or the job that needs this pod, within its namespace. Empty if the pod works alone."""
    labels = metadata.get("labels") or {}
    if job := next((label for label in _JOB_LABELS if label in labels), None):
        return "-".join(filter(None, (labels[job], labels.get(known.GROUP_INDEX))))
    groups = [pod_group_of(metadata, spec), *map(labels.get, _GROUP_LABELS)]
    if isinstance(native := spec.get("workloadRef"), dict):
        groups.append("-".join(map(str, native.values())))
    groups.append(known.COMPLETION_INDEX in labels and labels.get(known.JOB_NAME))
    return str(next(filter(None, groups), ""))
