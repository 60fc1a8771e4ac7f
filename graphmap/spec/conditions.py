"""The conditions of a WorkloadGraph, and their messages. The solver's own reasons are in `errors.Shortage`."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import UTC, datetime
from enum import StrEnum
from typing import Literal, NamedTuple

from graphmap.spec import status
from graphmap.spec.base import some
from graphmap.spec.limits import MAX_POD_PAIRS, MAX_PODS

PLACED, PATHS_PINNED, PODS_CREATED, JOB_FAILED = "Placed", "PathsPinned", "PodsCreated", "Failed"
PREEMPTED, STATUS_READABLE, WHOLE = "Preempted", "StatusReadable", "Whole"
LONGEST_MESSAGE = 2_000
LAST_MOMENT = datetime(9999, 1, 1, tzinfo=UTC).timestamp()
"""A date can be no later, but a plan's arrival or the end of a duration can."""


class Reason(StrEnum):
    PLACED = "Placed"
    FINISHED = "Finished"
    NO_SUBSTRATE = "NoSubstrate"
    INVALID = "InvalidSpec"
    UNSUPPORTED = "UnsupportedOracle"
    WAITING_FOR_PODS = "WaitingForPods"
    EXPIRED = "ReservationExpired"
    UNSCHEDULABLE = "Unschedulable"
    TIMED_OUT = "GangTimeout"
    TOO_LARGE = "TooLarge"
    FAILED = "InternalError"
    JOB_FAILED = "Failed"
    OVER_QUOTA = "QuotaExceeded"
    PREEMPTED = "Preempted"
    PREEMPTING = "Preempting"
    PREEMPTION_REFUSED = "PreemptionRefused"
    PREEMPTION_FAILED = "PreemptionFailed"
    PREEMPTION_OFF = "PreemptionDisabled"
    PREFERENCE_UNMET = "PreferenceNotMet"
    NOT_SUPPORTED = "NotSupported"
    NOT_A_GANG = "NotAGang"
    UNREADABLE = "UnreadableStatus"
    INCOMPLETE = "Incomplete"
    RESTARTED = "Restarted"
    RESTART_REFUSED = "RestartRefused"


class Condition(NamedTuple):
    reason: str
    message: str
    holds: bool = False

    def stored(
        self, kind: str, old: status.StoredCondition | None, generation: int, now: float
    ) -> status.StoredCondition:
        value: Literal["True", "False"] = "True" if self.holds else "False"
        return status.StoredCondition(
            type=kind,
            status=value,
            reason=self.reason,
            message=self.message[:LONGEST_MESSAGE],
            last_transition_time=old.last_transition_time if old and old.status == value else moment(now),
            observed_generation=generation,
        )

    @classmethod
    def waiting_for_pods(cls, components: list[str]) -> Condition:
        message = f"the size of {some(components)} is unknown: give `requests` or a template, or create a pod"
        return cls(Reason.WAITING_FOR_PODS, message)

    @classmethod
    def too_many_paths(cls, size: int, limit: int) -> Condition:
        return cls(
            Reason.TOO_LARGE, f"its paths take {size:,} bytes to store and the limit is {limit:,}; split the graph"
        )

    @classmethod
    def too_many_pods(cls, count: int) -> Condition:
        limits = f"{MAX_PODS:,} pods or {MAX_POD_PAIRS:,} pod pairs"
        return cls(Reason.TOO_LARGE, f"{count:,} of its pods wait, as they would take it past the limit of {limits}")

    @classmethod
    def failed(cls, why: str) -> Condition:
        return cls(Reason.JOB_FAILED, why, holds=True)

    @classmethod
    def unschedulable(cls, pod: str, why: str) -> Condition:
        return cls(Reason.UNSCHEDULABLE, f"kube-scheduler finds no node for pod {pod}: {why}")

    @classmethod
    def unreadable(cls, faults: Mapping[str, str]) -> Condition:
        """`faults` says why each field of the status cannot be read."""
        effects = {
            "placement": "its bound pods are adopted where they are",
            "jobs": "a Job that is gone may have finished, so it is not run again",
        }
        parts = (f"{fault} ({effects.get(name, 'it is worked out again')})" for name, fault in faults.items())
        return cls(Reason.UNREADABLE, f"a part of the stored status cannot be read: {'; '.join(parts)}")

    @classmethod
    def preempted(cls, preemptor: str, nomination: status.Nomination, victim: status.Victim) -> Condition:
        what = f"{some(sorted(victim.slots))} had" if victim.slots else "it had"
        message = f"displaced by {preemptor}, whose priority is {nomination.priority}; {what} {victim.priority}"
        return cls(Reason.PREEMPTED, message, holds=True)


NO_SUBSTRATE = Condition(
    Reason.NO_SUBSTRATE, 'there is no usable Substrate named "default"; see `kubectl get substrates`'
)
NO_PODS = Condition(Reason.WAITING_FOR_PODS, "it holds nothing until one of its pods exists and has no scheduling gate")
EXPIRED = Condition(Reason.EXPIRED, "no pod came in time, so its room was given up; it is placed again when one comes")
TIMED_OUT = Condition(
    Reason.TIMED_OUT, "its pods could not all be bound in time, so it gave up its room and waits again"
)
DISPLACED = Condition(Reason.PREEMPTED, "it gave up its room and waits again")
FINISHED = Condition(Reason.FINISHED, "its pods have ended, and it holds nothing", holds=True)


def displacing(nomination: status.Nomination) -> str:
    names = [f"a part of {each.graph}" if each.slots else each.graph for each in nomination.victims]
    names += (f"pod {each.pod}" for each in nomination.victim_pods or ())
    return f"it displaces {some(names)}" if names else "it waits for terminating pods"


def moment(now: float) -> datetime:
    return datetime.fromtimestamp(int(min(now, LAST_MOMENT)), UTC)


def timestamp(now: float) -> str:
    return f"{moment(now):%Y-%m-%dT%H:%M:%SZ}"
