"""The kinds that graphs are inferred from."""

from typing import NamedTuple


class SourceKind(NamedTuple):
    group: str
    version: str
    name: str
    plural: str
    custom: bool
    """Whether the kind comes from a CRD, which a cluster may lack."""
    alias: str = ""

    @property
    def title(self) -> str:
        """The kind's name in a `SourceRef`. It differs from `name` where another group's kind has that too."""
        return self.alias or self.name

    @property
    def api_version(self) -> str:
        return f"{self.group}/{self.version}"


class SourceRef(NamedTuple):
    kind: str
    namespace: str
    name: str

    def __str__(self) -> str:
        return f"{self.kind} {self.namespace}/{self.name}"


JOB = SourceKind("batch", "v1", "Job", "jobs", False)
JOB_SET = SourceKind("jobset.x-k8s.io", "v1alpha2", "JobSet", "jobsets", True)
TRAIN_JOB = SourceKind("trainer.kubeflow.org", "v1alpha1", "TrainJob", "trainjobs", True)
PYTORCH_JOB = SourceKind("kubeflow.org", "v1", "PyTorchJob", "pytorchjobs", True)
MPI_JOB = SourceKind("kubeflow.org", "v2beta1", "MPIJob", "mpijobs", True)
LEADER_WORKER_SET = SourceKind("leaderworkerset.x-k8s.io", "v1", "LeaderWorkerSet", "leaderworkersets", True)
RAY_CLUSTER = SourceKind("ray.io", "v1", "RayCluster", "rayclusters", True)
SPARK_APPLICATION = SourceKind("sparkoperator.k8s.io", "v1beta2", "SparkApplication", "sparkapplications", True)
DEPLOYMENT = SourceKind("apps", "v1", "Deployment", "deployments", False)
STATEFUL_SET = SourceKind("apps", "v1", "StatefulSet", "statefulsets", False)
SERVICE = SourceKind("", "v1", "Service", "services", False)
VOLCANO_JOB = SourceKind("batch.volcano.sh", "v1alpha1", "Job", "jobs", True, "VolcanoJob")
POD_GROUP = SourceKind("scheduling.k8s.io", "v1beta1", "PodGroup", "podgroups", False)
VOLCANO_POD_GROUP = POD_GROUP._replace(group="scheduling.volcano.sh", custom=True)
POD_GROUPS = (
    POD_GROUP,
    VOLCANO_POD_GROUP,
    POD_GROUP._replace(group="scheduling.x-k8s.io", version="v1alpha1", custom=True),
    POD_GROUP._replace(group="scheduling.run.ai", version="v2alpha2", custom=True),
)
"""Those of Kubernetes, Volcano, coscheduling and KAI. Pods find their group by its name, whichever kind it has."""

KINDS = (
    JOB,
    JOB_SET,
    TRAIN_JOB,
    PYTORCH_JOB,
    MPI_JOB,
    LEADER_WORKER_SET,
    RAY_CLUSTER,
    SPARK_APPLICATION,
    DEPLOYMENT,
    STATEFUL_SET,
    VOLCANO_JOB,
    *POD_GROUPS,
)
_BY_TYPE = {(kind.api_version, kind.name): kind for kind in KINDS}


def kind_of(item: object) -> SourceKind | None:
    """The kind of an object or of an owner reference. Other groups and versions have kinds of the same name."""
    return _BY_TYPE.get((str(item.get("apiVersion")), str(item.get("kind")))) if isinstance(item, dict) else None


def api_kind(ref: SourceRef) -> str:
    """Returns a source's kind as the API names it."""
    return next(kind.name for kind in KINDS if kind.title == ref.kind)
