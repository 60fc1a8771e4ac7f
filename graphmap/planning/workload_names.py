"""The names by which people know the workloads that pods belong to."""

from collections import Counter
from collections.abc import Iterable

from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.spec import labels

NAMED_BY = {labels.JOB_SET_NAME: "JobSet", labels.SET_NAME: "LeaderWorkerSet"}
"""The labels by which a pod names the owner of its own controller."""


def workload_names(pods: Iterable[tuple[PodRecord, str]]) -> list[str]:
    """Returns `namespace/name` for each pod, which comes with the name of its component, or "" if it has none.

    The name is that of its topmost owner, or else of its component, or else its own. Where workloads of two kinds
    share a name, it is `namespace/kind/name`.
    """
    owners = [_top_owner(pod, component) for pod, component in pods]
    kinds = Counter((each.namespace, each.name) for each in set(owners))
    names = {
        each: "/".join([each.namespace, *[each.kind.lower()] * (kinds[each.namespace, each.name] > 1), each.name])
        for each in set(owners)
    }
    return [names[each] for each in owners]


def _top_owner(pod: PodRecord, component: str) -> Owner:
    for label, kind in NAMED_BY.items():
        if label in pod.labels:
            return Owner(pod.namespace, kind, pod.labels[label])
    if pod.owner and pod.owner.kind != "Pod":
        return pod.owner
    return Owner(pod.namespace, "Pod", component or pod.name)
