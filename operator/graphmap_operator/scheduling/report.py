"""What a graph's status should say."""

from collections.abc import Container, Mapping, Sequence
from datetime import UTC, datetime
from typing import Literal

from graphmap.spec.agent import Report
from graphmap.spec.base import some
from graphmap.spec.status import Condition, Phase, WorkloadGraphStatus
from graphmap_operator.pinning.condition import paths_pinned
from graphmap_operator.pinning.needs import Step
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.review import Draft
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.verdicts import FINISHED, NO_SUBSTRATE, PLACED, Reason, Verdict

LONGEST_MESSAGE = 2_000


def placed_verdict(graph: Tracked, members: Sequence[Member], blocked: Member | None, planning: bool) -> Verdict | None:
    """None while the solver has yet to answer. `blocked` is a pod that kube-scheduler puts nowhere."""
    draft, placement = graph.held, graph.placement
    if graph.fault or draft is None:
        return Verdict(Reason.INVALID, graph.fault)
    if graph.refusal:
        return _with_scope(graph.refusal, graph, draft)
    if blocked:
        return Verdict.unschedulable(blocked.pod.name, blocked.blocked)
    if graph.question is not None and not planning:
        return NO_SUBSTRATE
    if placement is None:
        return graph.ending
    if graph.edit or draft.gang or draft.late:
        return None
    components = {component.name for component in placement.components}
    if surplus := sum(m.waiting and m.pod.component in components and m.pod.uid not in graph.slots for m in members):
        return Verdict.too_many_pods(surplus)
    pods, nodes = len(placement.pods), len(set(placement.pods.values()))
    message = f"{_count(pods, 'pod')} on {_count(nodes, 'node')}"
    if placement.released:
        message += f"; no room is held for {some(placement.released)}"
    return Verdict(Reason.PLACED, message, holds=True)


def pinning_verdict(graph: Tracked, addressed: Container[Step], reports: Mapping[str, Report]) -> Verdict | None:
    needs = (graph.proposal or graph.booking).needs
    if needs is None or graph.held is None:
        return None
    host_network = [slot for slot, member in graph.held.seats.items() if member.host_network]
    pinned, reason, message = paths_pinned(needs, addressed, host_network, reports)
    return Verdict(reason, message, pinned)


def status_of(graph: Tracked, verdicts: Mapping[str, Verdict | None], now: float) -> WorkloadGraphStatus:
    """A condition whose verdict is None stays as it was; one that is not among the `verdicts` goes."""
    old, draft = graph.status, graph.held
    updated = (condition(kind, each, old.condition(kind), graph.generation, now) for kind, each in verdicts.items())
    conditions = [each for each in updated if each]
    bound = sum(member.live for slot, member in draft.seats.items() if slot in draft.bound) if draft else 0
    return WorkloadGraphStatus(
        phase=_phase(graph, verdicts[PLACED]),
        observed_generation=graph.generation,
        conditions=conditions,
        bound=f"{bound}/{len(draft.slots)}" if draft else "",
        whole=graph.whole,
        waiting_since=graph.waiting_since,
        placement=graph.placement,
    )


def condition(
    kind: str, verdict: Verdict | None, old: Condition | None, generation: int, now: float
) -> Condition | None:
    if verdict is None:
        return old
    status: Literal["True", "False"] = "True" if verdict.holds else "False"
    return Condition(
        type=kind,
        status=status,
        reason=verdict.reason,
        message=verdict.message[:LONGEST_MESSAGE],
        last_transition_time=old.last_transition_time if old and old.status == status else moment(now),
        observed_generation=generation,
    )


def moment(now: float) -> datetime:
    return datetime.fromtimestamp(int(now), UTC)


def differs_in_figures_only(old: WorkloadGraphStatus, new: WorkloadGraphStatus) -> bool:
    """`whole` counts as one: if we die before it is stored, the bound pods still show it."""

    def gist(status: WorkloadGraphStatus) -> WorkloadGraphStatus:
        conditions = [each.model_copy(update={"message": ""}) for each in status.conditions]
        return status.model_copy(update={"bound": "", "whole": False, "conditions": conditions})

    return gist(old) == gist(new)


def _with_scope(refusal: Verdict, graph: Tracked, draft: Draft) -> Verdict:
    """Say what it is that waits, when that is not all of the workload."""
    if graph.placement is None:
        return refusal
    scope = "the edit waits" if graph.edit else f"no place for {some(draft.gang + draft.late)}"
    return refusal._replace(message=f"{scope}: {refusal.message}")


def _phase(graph: Tracked, verdict: Verdict | None) -> Phase:
    draft = graph.held
    if graph.placement is None or draft is None:
        return Phase.FINISHED if graph.ending is FINISHED else Phase.PENDING
    if not graph.whole and (draft.gang or (verdict and verdict.reason == Reason.UNSCHEDULABLE)):
        return Phase.PENDING
    running = [slot in draft.seats and draft.slots[slot].phase == "Running" for slot in draft.bound | draft.reserved]
    return Phase.RUNNING if any(running) and (all(running) or graph.status.phase is Phase.RUNNING) else Phase.PLACED


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
