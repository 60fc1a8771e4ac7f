"""Which replacements go to the solver before they take the node that their slot has kept.

Without this, a rollout would hand the old pods' nodes on to the new ones, whatever the figures, the preferences and the
spread say. The slot holds its node meanwhile, and the replacement gets that if the solver has no answer in time.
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
            if slot not in allocation.bound and slot not in allocation.starting and planned.get(slot) == node
            if now < self.deadlines.get(slot, now + PATIENCE_SECONDS)
        }
        pods = {
            slot: allocation.pods[slot] for slot in self.left if slot in allocation.reserved and slot in allocation.pods
        }
        unhappy = outdone(list(pods)) if pods else ()
        self.deadlines = {
            slot: self.deadlines.get(slot, now + PATIENCE_SECONDS)
            for slot, pod in pods.items()
            if slot in unhappy or (pod.replaceable and figures and figures.reports_on(pod.owner))
        }

    def answered(self, slots: Iterable[str]) -> None:
        for slot in slots:
            self.left.pop(slot, None)
