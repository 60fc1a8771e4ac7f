"""What a graph's status should say. This is all pure."""

from collections.abc import Container, Mapping, Sequence

from graphmap.cluster.allocation import Allocation
from graphmap.spec.agent import Report
from graphmap.spec.base import some
from graphmap.spec.conditions import NO_PODS, NO_SUBSTRATE, PLACED, Condition, Reason, displacing, moment, timestamp
from graphmap.spec.status import Phase, TemplateJob, WorkloadGraphStatus
from graphmap.spec.workload import WhenIncomplete
from graphmap_operator.cache import ManagedPod, WorkloadInfo
from graphmap_operator.cache.lifecycle import ENDINGS, State
from graphmap_operator.pinning.condition import paths_pinned
from graphmap_operator.pinning.needs import PinningNeeds, Step


def placed_condition(
    info: WorkloadInfo,
    pods: Sequence[ManagedPod],
    refusal: Condition | None = None,
    blocked: ManagedPod | None = None,
    cannot_plan: bool = False,
    retry_at: float = 0.0,
) -> Condition | None:
    """None while the solver has yet to answer. `blocked` is a pod for which kube-scheduler finds no node."""
    allocation, placement = info.allocation, info.placement
    if info.invalid or allocation is None:
        return Condition(Reason.INVALID, info.invalid)
    if info.over_quota and (info.lifecycle.stall or (refusal and refusal.reason == Reason.OVER_QUOTA)):
        return info.over_quota
    if refusal and (nomination := info.lifecycle.nomination):
        refusal = refusal._replace(message=f"{refusal.message}; {displacing(nomination)}")
    if refusal:
        return _with_scope(refusal, info, allocation)
    if blocked:
        return Condition.unschedulable(blocked.name, blocked.blocked)
    if cannot_plan:
        return NO_SUBSTRATE
    if placement is None:
        return _ending(info, retry_at) if info.lifecycle.state in ENDINGS else NO_PODS if info.awaits_pods else None
    if info.edit or allocation.gang or allocation.late:
        return None
    components = {component.name for component in placement.components}
    if surplus := sum(pod.waiting and pod.component in components and pod.uid not in info.slots for pod in pods):
        return Condition.too_many_pods(surplus)
    message = f"{_count(len(placement.pods), 'pod')} on {_count(len(set(placement.pods.values())), 'node')}"
    if placement.released:
        message += f"; no room is held for {some(placement.released)}"
    return Condition(Reason.PLACED, message, holds=True)


def incomplete_condition(info: WorkloadInfo) -> Condition:
    assert info.allocation is not None
    size = len(info.allocation.slots) - len(info.allocation.optional)
    message = f"it has only {size - len(info.lacking):,} of its {_count(size, 'pod')}, and lacks {some(info.lacking)}"
    if info.spec and info.spec.when_incomplete == WhenIncomplete.RESTART:
        message += "; after the gang timeout it is restarted, if it then has no node for them and fits whole elsewhere"
    return Condition(Reason.INCOMPLETE, message)


def failure_of(info: WorkloadInfo) -> str:
    """Empty unless its job has failed."""
    return info.job_failure or (info.lifecycle.cause if info.lifecycle.state is State.FINISHED else "")


def paths_pinned_condition(
    info: WorkloadInfo, needs: PinningNeeds | None, addressed: Container[Step], reports: Mapping[str, Report]
) -> Condition | None:
    if needs is None or info.allocation is None:
        return None
    host_network = [slot for slot, pod in info.allocation.pods.items() if pod.host_network]
    pinned, reason, message = paths_pinned(needs, addressed, host_network, reports)
    return Condition(reason, message, pinned)


def status_of(
    info: WorkloadInfo, conditions: Mapping[str, Condition | None], jobs: list[TemplateJob] | None, now: float
) -> WorkloadGraphStatus:
    """A condition that is None stays as it was. One that is not among the `conditions` is removed."""
    old, allocation, since = info.status, info.allocation, info.lifecycle.waiting_since
    updated = (
        new.stored(kind, old.condition(kind), info.generation, now) if new else old.condition(kind)
        for kind, new in conditions.items()
    )
    bound = sum(allocation.pods[slot].live for slot in allocation.bound) if allocation else 0
    return WorkloadGraphStatus(
        phase=_phase(info, conditions[PLACED]),
        observed_generation=info.generation,
        conditions=[each for each in updated if each],
        bound=f"{bound}/{len(allocation.slots)}" if allocation else "",
        whole=info.whole,
        waiting_since=None if since is None else moment(since),
        placement=info.placement,
        nomination=info.lifecycle.nomination,
        jobs=jobs,
    )


def differs_in_figures_only(old: WorkloadGraphStatus, new: WorkloadGraphStatus) -> bool:
    """`whole` counts as a figure: if the operator dies before storing it, the bound pods still show it."""

    def without_figures(status: WorkloadGraphStatus) -> WorkloadGraphStatus:
        conditions = [each.model_copy(update={"message": ""}) for each in status.conditions]
        return status.model_copy(update={"bound": "", "whole": False, "probes": None, "conditions": conditions})

    return without_figures(old) == without_figures(new)


def _ending(info: WorkloadInfo, retry_at: float) -> Condition:
    ending, cause = ENDINGS[info.lifecycle.state], info.lifecycle.cause
    if info.lifecycle.state is State.FINISHED:
        return Condition.failed(failure) if (failure := failure_of(info)) else ending
    retry = f"; it backs off until {timestamp(retry_at)}" if retry_at else ""
    return ending._replace(message=f"{ending.message}{retry}: {cause}") if cause else ending


def _with_scope(refusal: Condition, info: WorkloadInfo, allocation: Allocation[ManagedPod]) -> Condition:
    """Say what it is that waits, when that is not all of the workload."""
    if info.placement is None:
        return refusal
    scope = "the edit waits" if info.edit else f"no place for {some(allocation.gang + allocation.late)}"
    return refusal._replace(message=f"{scope}: {refusal.message}")


def _phase(info: WorkloadInfo, placed: Condition | None) -> Phase:
    allocation = info.allocation
    if info.placement is None or allocation is None:
        return Phase.FINISHED if info.lifecycle.state is State.FINISHED else Phase.PENDING
    if not info.whole and (allocation.gang or (placed and placed.reason in (Reason.UNSCHEDULABLE, Reason.OVER_QUOTA))):
        return Phase.PENDING
    running = [pod.phase == "Running" for pod in allocation.held.values()]
    return Phase.RUNNING if any(running) and (all(running) or info.status.phase is Phase.RUNNING) else Phase.PLACED


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
