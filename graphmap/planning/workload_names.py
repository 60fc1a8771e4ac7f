"""The names by which people know the workloads that pods belong to."""

from collections import Counter
from collections.abc import Iterable

from graphmap.cluster.owners import Owner
from graphmap.planning.move_rules import Member
from graphmap.spec import labels

NAMED_BY = {labels.JOB_SET_NAME: "JobSet", labels.SET_NAME: "LeaderWorkerSet"}
"""The labels by which a pod names the owner of its own controller."""


def workload_names(members: Iterable[Member]) -> list[str]:
    """Returns `namespace/name` for each pod. Where two kinds share a name, it is `namespace/kind/name`.

    The name is that of the pod's topmost owner. A pod with none has that of its gang, or its component, or its own.
    """
    owners = list(map(_top_owner, members))
    kinds = Counter((each.namespace, each.name) for each in set(owners))
    names = {
        each: "/".join([each.namespace, *[each.kind.lower()] * (kinds[each.namespace, each.name] > 1), each.name])
        for each in set(owners)
    }
    return [names[each] for each in owners]


def _top_owner(member: Member) -> Owner:
    pod = member.pod
    for label, kind in NAMED_BY.items():
        if label in pod.labels:
            return Owner(pod.namespace, kind, pod.labels[label])
    if pod.owner and pod.owner.kind != "Pod":
        return pod.owner
    component = f"{member.graph.name}/{member.component.name}" if member.graph and member.component else ""
    return Owner(pod.namespace, "Pod", pod.gang or component or (pod.owner or pod).name)
