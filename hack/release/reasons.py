"""Looks for the reasons of conditions and Events, and for the names that GraphMap only reads.

It would take minutes to make a cluster show every reason. So this check is weaker than the others: it only finds each
word as a string in the shipped source, in any module. The scenario shows the common reasons on real objects, and
`tests/cluster/` and `tests/network/` test what they mean. Add a release's new words here before you record it.
"""

import ast

import yaml

from hack.programs import ROOT
from hack.release.interface import Section

WORDS = {
    "condition": "Placed PathsPinned PodsCreated Ready Failed Preempted TrafficMeasured",
    "Placed": """Placed Finished InsufficientResources InsufficientBandwidth NoEligibleNodes NoPath Unschedulable
        WaitingForPods ReservationExpired GangTimeout NoSubstrate UnsupportedOracle TooLarge InvalidSpec
        InternalError Failed Preempted QuotaExceeded""",
    "PathsPinned": """Pinned NothingToPin LinkDown NoPath HostNetwork NoAgent NoAddress AgentFailed TooManyPairs
        Unconfirmed NoPodAddress""",
    "PodsCreated": "NameConflict TemplateRefused",
    "Ready": "Ready Incomplete NotDefault InvalidSpec",
    "TrafficMeasured": "Measured Incomplete Stale NoFigures",
    "Event": "NotInferred Preempted Preempting PreemptionRefused Rebalanced MoveRefused MoveStalled",
    "problem": "MissingTierLabel UnlinkedNode UnknownDevice DuplicateName Disconnected LinkDown",
    "annotation": """graphmap.io/arrival graphmap.io/bandwidth graphmap.io/duration graphmap.io/within
        graphmap.io/parallelism graphmap.io/movable""",
    "label": """apps.kubernetes.io/pod-index batch.kubernetes.io/job-completion-index
        training.kubeflow.org/replica-index batch.kubernetes.io/job-name jobset.sigs.k8s.io/jobset-name
        jobset.sigs.k8s.io/replicatedjob-name jobset.sigs.k8s.io/job-index trainer.kubeflow.org/trainjob-ancestor-step
        training.kubeflow.org/job-name training.kubeflow.org/operator-name training.kubeflow.org/replica-type
        training.kubeflow.org/job-role leaderworkerset.sigs.k8s.io/name leaderworkerset.sigs.k8s.io/group-index
        leaderworkerset.sigs.k8s.io/worker-index ray.io/cluster ray.io/node-type ray.io/group
        sparkoperator.k8s.io/app-name spark-role kueue.x-k8s.io/queue-name""",
    "kind": """Job JobSet TrainJob PyTorchJob MPIJob LeaderWorkerSet RayCluster SparkApplication Deployment
        StatefulSet CronJob RayJob RayService""",
    "--traffic-source": "agent istio retina caretta beyla netobserv",
}


def reasons() -> Section:
    strings = {
        node.value.removeprefix("graphmap.io")  # The source may build a name from the API group.
        for package in (ROOT / "graphmap", ROOT / "operator")
        for path in package.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }
    for path in (ROOT / "graphmap").rglob("*.yaml"):
        strings.update(yaml.safe_load(path.read_text()))
    return {
        f"{kind} {word}": {}
        for kind, words in WORDS.items()
        for word in words.split()
        if word.removeprefix("graphmap.io") in strings
    }
