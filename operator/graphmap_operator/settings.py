"""The operator's settings. `graphmap operator --help` explains each."""

from dataclasses import dataclass

from graphmap import measured
from graphmap.planning.departures import PATIENCE_SECONDS
from graphmap_operator.names import PreemptionScope


@dataclass(frozen=True)
class Timeouts:
    """The operator's timeouts, in seconds."""

    starvation: float
    reservation: float
    gang: float

    @property
    def patience(self) -> float:
        """How long a pod may be overdue, in coming or in going, before something is done or said about it."""
        return min(self.gang, PATIENCE_SECONDS)


@dataclass(frozen=True)
class Rebalancing:
    moves_per_hour: int
    after: float
    """How many seconds a move's gain must last before the move is made."""


@dataclass(frozen=True)
class Election:
    lease_name: str
    lease_namespace: str | None
    identity: str


@dataclass(frozen=True)
class Settings:
    extender_port: int
    metrics_address: str
    metrics_port: int
    max_series: int
    timeouts: Timeouts
    election: Election | None
    traffic: measured.TrafficSettings | None = None
    preemption: PreemptionScope | None = None
    """None turns preemption off."""
    rebalancing: Rebalancing | None = None
