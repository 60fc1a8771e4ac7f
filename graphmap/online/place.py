"""One arrival: the step that `graphmap plan` and the operator share."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload


@dataclass(frozen=True)
class Policy:
    max_congestion: float = 1.0
    """A workload that would push a link past this is refused."""
    node_weight: float = 0.25
    """How much a full node counts beside a full link."""
    oracle: str = "auto"
    seed: int = 0


@dataclass(frozen=True)
class Arrival:
    workload: Workload
    time: float = 0.0
    """In seconds, on the ledger's clock."""
    duration: float = math.inf
    keep: Mapping | None = None
    """Pods that stay where they are, and paths that stay if the substrate still carries them."""
    replaces: Hashable = None
    """The ledger's key of the workload's earlier self.

    That holding is left out of the costs, and its link load is not refused even where it is past the limit.
    """

    @property
    def end(self) -> float:
        return self.time + self.duration
