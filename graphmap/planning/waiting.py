"""What the queue knows of a workload: its rank, and what the solver would be asked."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from graphmap.cluster.allocation import Allocation
from graphmap.planning.placing import duration_of
from graphmap.planning.priorities import lowest_waiting_priority, preemptor_of
from graphmap.spec.placement import end_of
from graphmap.spec.status import Placement

_UNSEEN: Any = {"duration": True, "components": {"__all__": {"selector", "indexes", "template"}}}
"""The fields of a spec that make no difference to whether it fits. A template shows in its pods' needs."""


class Rank(NamedTuple):
    """The lowest goes first."""

    negated_priority: int
    is_new_work: bool
    """False for a gang that has lost a pod's node. That holds nodes and does no work, so it is starved at once."""
    since: float
    first_version: int
    """Creation times are whole seconds. Resource versions tell who came first within one."""
    key: str

    @property
    def priority(self) -> int:
        return -self.negated_priority


@dataclass(frozen=True)
class Waiting:
    inputs: object
    """Equal from one time to another if the solver would answer alike on the same usage."""
    signature: Hashable
    """Equal for two workloads if the solver cannot tell them apart. None for one that is like no other."""
    generation: int
    is_placed: bool
    is_plain: bool
    """Whether no rule ties its pods to other pods."""
    unplaced: Sequence[str]
    """The gang's slots that need a node."""
    with_pods: Sequence[str]
    """Those of them that have a pod."""
    lowest: int
    """The lowest priority of its waiting pods."""
    preempts: bool
    duration: float
    placed_until: float

    @classmethod
    def of(
        cls,
        allocation: Allocation[Any],
        edit: Allocation[Any] | None,
        placement: Placement | None,
        state: Hashable = (),
    ) -> Self:
        """`state` is anything else on which the answer depends."""
        newest, unplaced = edit or allocation, allocation.unplaced
        wanted = [newest.slots[slot].needs for slot in newest.gang + newest.late]
        is_plain = not (newest.surroundings.pods or any(needs.terms or needs.volumes for needs in set(wanted)))
        preemptor, signature = preemptor_of(newest), None
        if is_plain and newest.gang and not (placement or newest.bound or newest.late or newest.feasible):
            spec = newest.graph.spec.model_dump_json(exclude=_UNSEEN, warnings=False)
            pods = (*newest.gang, *wanted, *newest.unsized, bool(newest.missing), preemptor)
            signature = (newest.graph.namespace, newest.graph.inferred, newest.generation, spec, pods, state)
        own = signature or (allocation.solver_input(), edit and edit.solver_input(), not placement, preemptor, state)
        return cls(
            own,
            signature,
            newest.generation,
            placement is not None,
            is_plain,
            unplaced,
            [slot for slot in unplaced if slot in allocation.pods],
            lowest_waiting_priority(newest),
            preemptor is not None,
            duration_of(newest) or math.inf,
            end_of(placement) if placement and not edit else math.inf,
        )

    def end(self, now: float) -> float:
        """Returns when the workload would end if it got its room now. One that has overrun has no known end."""
        if self.is_placed:
            return self.placed_until if self.placed_until > now else math.inf
        return now + self.duration
