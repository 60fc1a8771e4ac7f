"""Disruption budgets: whether the Eviction API would take all of some pods, one after the other."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Json, Selector, label_selector, matches

BUDGETS = "/apis/policy/v1/poddisruptionbudgets"


class Budget(NamedTuple):
    namespace: str
    name: str
    selector: Selector | None
    """None selects no pod."""
    allowed: int
    yields_unready: bool = False
    """Whether a pod that is not ready may be evicted all the same, and takes nothing from `allowed`."""


def read_budget(item: Json) -> Budget:
    """One whose status is older than its spec allows nothing."""
    metadata, selector, status = item["metadata"], item["spec"].get("selector"), item.get("status") or {}
    current = status.get("observedGeneration", 0) >= metadata.get("generation", 0)
    is_met = status.get("currentHealthy", 0) >= status.get("desiredHealthy", 0) > 0
    return Budget(
        metadata["namespace"],
        metadata["name"],
        None if selector is None else label_selector(selector),
        status.get("disruptionsAllowed", 0) if current else 0,
        is_met or item["spec"].get("unhealthyPodEvictionPolicy") == "AlwaysAllow",
    )


class Budgets:
    def __init__(self, budgets: Iterable[Budget] = ()) -> None:
        self._by_namespace: dict[str, list[Budget]] = defaultdict(list)
        for budget in budgets:
            self._by_namespace[budget.namespace].append(budget)

    def exceeded_by(self, pods: Iterable[PodRecord]) -> list[Budget]:
        """The budgets that would refuse one of the pods. The API evicts no pod that two budgets select."""
        covering = [self._covering(pod) for pod in pods]
        taken = Counter(budget for budgets in covering for budget in budgets)
        shared = {budget for budgets in covering if len(budgets) > 1 for budget in budgets}
        return [budget for budget, count in taken.items() if count > budget.allowed or budget in shared]

    def count(self, pods: Iterable[PodRecord]) -> int:
        """How many of the pods a budget protects."""
        return sum(bool(self._covering(pod)) for pod in pods)

    def _covering(self, pod: PodRecord) -> list[Budget]:
        """No budget protects a pod that has not started."""
        budgets = self._by_namespace.get(pod.namespace, ()) if pod.live and pod.phase != "Pending" else ()
        covering = [each for each in budgets if each.selector is not None and matches(each.selector, pod.labels)]
        return [] if len(covering) == 1 and covering[0].yields_unready and not pod.ready else covering
