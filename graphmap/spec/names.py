"""The names that GraphMap uses in a cluster: its API group, resources, labels and annotations."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Literal

GROUP = "graphmap.io"
VERSION = "v1alpha1"
API_VERSION = f"{GROUP}/{VERSION}"
SUBSTRATES = "substrates"
WORKLOAD_GRAPHS = "workloadgraphs"

SUBSTRATE_NAME = "default"
"""The one Substrate that is used."""
SCHEDULER_NAME = "graphmap"
CORE = "core"
"""The switch at the top of the tree that `tiers` describe."""

WORKLOAD_LABEL = f"{GROUP}/workload"
COMPONENT_LABEL = f"{GROUP}/component"
INFERRED_LABEL = f"{GROUP}/inferred"
"""Is "true" on a graph that GraphMap keeps in step with its source."""
NOMINATION_LABEL = f"{GROUP}/nomination"
"""Marks a pod that never runs. It only shows the stock scheduler the room that is held for a preemptor."""
WORKLOAD_ANNOTATION = WORKLOAD_LABEL
"""On a bound pod that a selector picked: its graph's name."""
ARRIVAL_ANNOTATION = f"{GROUP}/arrival"
SLOT_ANNOTATION = f"{GROUP}/slot"
SPREAD_ANNOTATION = f"{GROUP}/spread"
BANDWIDTH_ANNOTATION = f"{GROUP}/bandwidth"
DURATION_ANNOTATION = f"{GROUP}/duration"
MOVABLE_ANNOTATION = f"{GROUP}/movable"
PARALLELISM_ANNOTATION = f"{GROUP}/parallelism"
PEERS_ANNOTATION = f"{GROUP}/peers"
WHEN_INCOMPLETE_ANNOTATION = f"{GROUP}/when-incomplete"
WITHIN_ANNOTATION = f"{GROUP}/within"
SOURCE_ANNOTATIONS = (
    BANDWIDTH_ANNOTATION,
    DURATION_ANNOTATION,
    MOVABLE_ANNOTATION,
    PARALLELISM_ANNOTATION,
    PEERS_ANNOTATION,
    WHEN_INCOMPLETE_ANNOTATION,
    WITHIN_ANNOTATION,
)
"""The annotations by which the object that makes some pods refines their inferred graph."""
POD_GROUP_LABEL = f"{GROUP}/pod-group"
"""GraphMap sees this label on a pod that names a PodGroup in any way. The pod itself is not changed."""
TIER_LABEL = f"{GROUP}/tier-"
"""With a number, stands for a node label whose domains are the Substrate's switches of that tier. 1 is the lowest."""
SMALLEST_LABEL = f"{GROUP}/smallest"
"""Stands for the node label with the smallest domain that holds a group: a node, an NVLink domain, or a tier."""
CLIQUE_LABEL = "nvidia.com/gpu.clique"
HOSTNAME_LABEL = "kubernetes.io/hostname"
INSTANCE_TYPE_LABEL = "node.kubernetes.io/instance-type"
BANDWIDTH_LABELS = ("karpenter.k8s.aws/instance-network-bandwidth", "eks.amazonaws.com/instance-network-bandwidth")
"""Karpenter and EKS Auto Mode label a node with its baseline bandwidth, in megabits per second."""
ZONE_LABEL = "topology.kubernetes.io/zone"
INDEX_LABELS = (
    "apps.kubernetes.io/pod-index",
    "batch.kubernetes.io/job-completion-index",
    "training.kubeflow.org/replica-index",
)
"""The labels in which controllers number their pods. The first of these that a pod has decides its slot."""


class Spread(StrEnum):
    ZONE = "zone"
    NODE = "node"
    NONE = "none"


def index_of(labels: Mapping[str, str]) -> int | None:
    """The number that a pod's controller has given it."""
    return next((number for label in INDEX_LABELS if (number := number_in(labels, label)) is not None), None)


def number_in(labels: Mapping[str, str], label: str) -> int | None:
    return int(text) if (text := labels.get(label, "")).isdecimal() and len(text) < 10 else None


def slot_name(component: str, index: int) -> str:
    """A slot is one pod's place in a workload, whichever pod fills it."""
    return f"{component}-{index}"


def split_slot(slot: str) -> tuple[str, int]:
    component, _, index = slot.rpartition("-")
    return component, int(index)


ServiceDistribution = Literal["PreferSameZone", "PreferSameNode", "Local", "Auto"]
"""The ways in which a Service routes, other than evenly."""
