"""Whether each gang's missing pods fit the ResourceQuotas of its namespace."""

from collections import Counter
from collections.abc import Collection, Sequence

from graphmap.cluster.requests import total
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.names import split_slot
from graphmap_operator.cache.cluster import Cluster
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.cache.quotas import Amounts, Charge, Quota, charged, describe, exceeded, free_of, read_charge
from graphmap_operator.cache.workloads import QuotaCheck, WorkloadInfo, Workloads
from graphmap_operator.work_queue import WorkQueue

SETTLE_SECONDS = 2.0
"""Under a quota, a gang that lacks pods is not bound until no new pod of it has come for this long."""
PAUSE_SECONDS = 0.2
"""How long changes of a quota are gathered before its gangs are checked again."""


class QuotaChecks:
    def __init__(self, cluster: Cluster, workloads: Workloads, stale: WorkQueue[str]) -> None:
        self._cluster, self._workloads, self._stale = cluster, workloads, stale
        self.promised = Index[str, WorkloadInfo, Amounts]()
        """By namespace: what the missing pods of placed gangs are about to take."""
        cluster.on_quota.add(self._check_again)

    def of(self, namespace: str) -> Collection[Quota]:
        return self._cluster.quotas.of(namespace).values()

    def check(self, info: WorkloadInfo, pods: Sequence[ManagedPod], now: float) -> None:
        quotas, before, promised = self.of(info.namespace), info.quota, self.promised.of(info.namespace)
        count, missing = _missing(info, pods, quotas) if quotas else (0, {})
        to_others = () if info.placement else (amounts for other, amounts in promised.items() if other is not info)
        free, refusal = free_of(quotas, total(to_others)), None
        for limit in exceeded(missing, free)[:1]:
            refusal = Condition(Reason.OVER_QUOTA, describe(limit, count, missing, free))
        since = before.since if before and (before.pods, not before.refusal) == (count, not refusal) else now
        info.note_quota(QuotaCheck(count, missing, refusal, since, now >= since + SETTLE_SECONDS) if missing else None)
        if missing and now < since + SETTLE_SECONDS:
            self._stale.add_after(info.key, since + SETTLE_SECONDS - now)
        claims = info.placement and missing and (refusal or not info.whole or info in promised)
        if self.promised.put(info.namespace, info, missing if claims else None) and not claims:
            self._check_again(info.namespace)

    def remove(self, info: WorkloadInfo) -> None:
        if self.promised.put(info.namespace, info, None):
            self._check_again(info.namespace)

    def _check_again(self, namespace: str) -> None:
        for info in self._workloads.values():
            if info.namespace == namespace and info.allocation and (info.allocation.missing or not info.placement):
                self._stale.add_after(info.key, PAUSE_SECONDS)


def _missing(info: WorkloadInfo, pods: Sequence[ManagedPod], quotas: Collection[Quota]) -> tuple[int, Amounts]:
    """How many of the gang's pods have yet to be created, and what they will count. A gated pod counts already."""
    if info.allocation is None:
        return 0, {}
    counts = Counter[str | None](split_slot(slot)[0] for slot in info.allocation.missing)
    counts -= Counter(pod.component for pod in pods if pod.gated and not pod.terminating)
    siblings, parts = {pod.component: pod.charge for pod in pods}, []
    for component in (each for each in info.allocation.graph.spec.components if each.name in counts):
        requests = info.allocation.expected[component.name].needs.requests
        of_template = read_charge(component.template["spec"], requests) if component.template else Charge()
        parts.append(charged(quotas, requests, siblings.get(component.name, of_template), counts[component.name]))
    return counts.total(), total(parts)
