"""The reasons of the `Placed` condition, beside the solver's own in `graphmap.errors.Shortage`, and their words."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from graphmap.spec.base import some
from graphmap.spec.limits import MAX_POD_PAIRS, MAX_PODS
from graphmap.spec.status import WorkloadGraphStatus

PLACED, PATHS_PINNED = "Placed", "PathsPinned"


class Reason(StrEnum):
    PLACED = "Placed"
    FINISHED = "Finished"
    NO_SUBSTRATE = "NoSubstrate"
    INVALID = "InvalidSpec"
    UNSUPPORTED = "UnsupportedOracle"
    WAITING_FOR_PODS = "WaitingForPods"
    EXPIRED = "ReservationExpired"
    UNSCHEDULABLE = "Unschedulable"
    GAVE_UP = "GangTimeout"
    TOO_LARGE = "TooLarge"
    FAILED = "InternalError"


class Verdict(NamedTuple):
    reason: str
    message: str
    holds: bool = False

    @classmethod
    def ending_in(cls, status: WorkloadGraphStatus, generation: int) -> Verdict | None:
        """Why a graph with this status let go of its placement, if it did under its present spec."""
        placed = status.condition(PLACED)
        if placed is None or placed.observed_generation != generation:
            return None
        return next((ending for ending in (EXPIRED, GAVE_UP, FINISHED) if ending.reason == placed.reason), None)

    @classmethod
    def waiting_for_pods(cls, components: list[str]) -> Verdict:
        message = f"the size of {some(components)} is unknown: give `requests` or a template, or create a pod"
        return cls(Reason.WAITING_FOR_PODS, message)

    @classmethod
    def too_many_paths(cls, size: int, limit: int) -> Verdict:
        return cls(
            Reason.TOO_LARGE, f"its paths take {size:,} bytes to store and the limit is {limit:,}; split the graph"
        )

    @classmethod
    def too_many_pods(cls, count: int) -> Verdict:
        limits = f"{MAX_PODS:,} pods or {MAX_POD_PAIRS:,} pod pairs"
        return cls(Reason.TOO_LARGE, f"{count:,} of its pods wait, as they would take it past the limit of {limits}")

    @classmethod
    def unschedulable(cls, pod: str, why: str) -> Verdict:
        return cls(Reason.UNSCHEDULABLE, f"kube-scheduler finds no node for pod {pod}: {why}")


NO_SUBSTRATE = Verdict(
    Reason.NO_SUBSTRATE, 'there is no usable Substrate named "default"; see `kubectl get substrates`'
)
EXPIRED = Verdict(Reason.EXPIRED, "no pod came in time, so its room was given up; it is placed again when one comes")
GAVE_UP = Verdict(Reason.GAVE_UP, "its pods could not all be bound in time, so it gave up its room and waits again")
FINISHED = Verdict(Reason.FINISHED, "its pods have ended, and it holds nothing", holds=True)
