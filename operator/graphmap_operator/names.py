"""What the operator writes on pods and on the objects that it creates. Later releases must still recognise these."""

import time
from enum import StrEnum

from graphmap.spec.names import GROUP

SIGNATURE = "GraphMap: "
"""The prefix of the extender's refusals, which kube-scheduler copies into the pod's condition."""
RUN_ANNOTATION = f"{GROUP}/placement"
"""The annotation that is written with the Binding. It names the graph and the placement that the pod belongs to."""
WOKEN_ANNOTATION = f"{GROUP}/woken"
"""The annotation that is changed to make kube-scheduler retry a pod, or a controller retry creating one."""
DIGEST_ANNOTATION = f"{GROUP}/digest"
"""The annotation on an object made from a template. It holds a hash of the spec that the object was given."""
UNTRACKED_ANNOTATION = f"{GROUP}/untracked"
"""The annotation on a pod whose Job's finalizer was removed for an eviction. If the pod stays, it gets that back."""
MANAGED_BY = "app.kubernetes.io/managed-by"


def woken() -> dict[str, dict[str, str]]:
    """Returns the metadata for a patch that changes only WOKEN_ANNOTATION."""
    return {"annotations": {WOKEN_ANNOTATION: f"{time.time():.3f}"}}


class PreemptionScope(StrEnum):
    """Which pods may preempt and be preempted."""

    GRAPHS = "graphs"
    ALL = "all"
