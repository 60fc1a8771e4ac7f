"""The indexes that a Job has given up on, under `backoffLimitPerIndex` or a `FailIndex` rule. They get no more pods."""

from collections.abc import Mapping, Sequence, Set

from graphmap.spec.labels import COMPLETION_INDEX
from graphmap.spec.names import slot_name
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.kube.api import Json


def failed_indexes(job: Json) -> frozenset[int]:
    """Reads `status.failedIndexes`, such as "1,3-5"."""
    runs = (run.split("-") for run in ((job.get("status") or {}).get("failedIndexes") or "").split(",") if run)
    return frozenset(index for run in runs for index in range(int(run[0]), int(run[-1]) + 1))


def abandoned_slots(pods: Sequence[ManagedPod], failed: Mapping[str, Set[int]], slots: Mapping[str, str]) -> set[str]:
    """Returns the slots of such indexes. `failed` is by the Job's uid, and `slots` by the pod's.

    An index whose pods are all gone has the slot that lies as far from another pod's as the two indexes do.
    """
    of_job: dict[str, dict[int, ManagedPod]] = {}
    for pod in pods if failed else ():
        if pod.controller in failed and (label := pod.labels.get(COMPLETION_INDEX, "")).isdecimal():
            of_job.setdefault(pod.controller, {})[int(label)] = pod
    found = set()
    for job, own in of_job.items():
        known, other = next(iter(own.items()))
        for index in failed[job]:
            if index in own and (slot := slots.get(own[index].uid) or own[index].slot):
                found.add(slot)
            elif other.index is not None:
                found.add(slot_name(other.component or "", other.index - known + index))
    return found
