"""Which replacements go to the solver before they take the node that their slot has kept.

Without this, a rollout would hand the old pods' nodes on to the new ones, whatever the figures, the preferences and the
spread say. And a gang that restarts would keep nodes that were chosen one by one, around its failures. The slot holds
its node meanwhile, and the replacement gets that if the solver has no answer in time.
"""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence

from graphmap.cluster.allocation import Allocation
from graphmap.measured import Figures
from graphmap_operator.cache.managed import ManagedPod

PATIENCE_SECONDS = 5.0


class Replacements:
    """Those of one graph. A restart forgets them, and they then keep their slots' nodes."""

    def __init__(self) -> None:
        self._bound: Mapping[str, str] = {}
        self.left: dict[str, str] = {}
        """The slots that still have the node which their last pod has left. A moved pod's slot has another."""
        self.deadlines: dict[str, float] = {}
        """Of those whose replacements wait for the solver."""

    def review(
        self,
        allocation: Allocation[ManagedPod],
        planned: Mapping[str, str],
        figures: Figures | None,
        outdone: Callable[[Sequence[str]], Container[str]],
        now: float,
    ) -> None:
        """`outdone` says which of some reserved slots' pods would rather have another node."""
        before = {**self.left, **self._bound}
        self._bound = allocation.bound
        self.left = {
            slot: node
            for slot, node in before.items()
            if slot not in allocation.bound and planned.get(slot) == node
            if now < self.deadlines.get(slot, now + PATIENCE_SECONDS)
        }
        reserved, pods = allocation.reserved, allocation.pods
        replaced = {
            slot: pods[slot] for slot in self.left.keys() - allocation.starting if slot in reserved and slot in pods
        }
        unhappy = outdone(sorted(replaced)) if replaced else ()
        waiting = [
            slot
            for slot, pod in sorted(replaced.items())
            if slot in unhappy or (pod.replaceable and figures and figures.reports_on(pod.owner))
        ]
        waiting += self._new_run(allocation)
        self.deadlines = {slot: self.deadlines.get(slot, now + PATIENCE_SECONDS) for slot in waiting}

    def _new_run(self, allocation: Allocation[ManagedPod]) -> list[str]:
        """Returns the slots of a gang whose old pods have all gone, once its first new pod has come."""
        starting = allocation.starting
        if allocation.gang or not starting.isdisjoint(allocation.bound):  # The solver is asked about a gang anyway.
            return []
        is_new = len(starting) > 1 and not (starting.isdisjoint(self.left) or starting.isdisjoint(allocation.pods))
        return [slot for slot in allocation.reserved if slot in starting] if is_new else []

    def answered(self, slots: Iterable[str]) -> None:
        for slot in slots:
            self.left.pop(slot, None)
