"""What the leader knows of each WorkloadGraph: the object, its lifecycle, and which of its pods has which slot."""

import logging
from collections.abc import Callable, Collection, Mapping, Sequence, Set
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Concatenate, NamedTuple, ParamSpec

from graphmap.cluster.allocation import Allocation, History, allocate, declared_slots, exceeds, in_force_and_edit
from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.selectors import Selector, equalities
from graphmap.cluster.slots import Identity, identity_of
from graphmap.cluster.workloads import Graph, is_inferred
from graphmap.errors import InvalidInput
from graphmap.measured import Figures
from graphmap.planning.slot_rules import outdone_slots
from graphmap.spec.base import some
from graphmap.spec.conditions import Condition
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.status import Placement, WorkloadGraphStatus, read_status
from graphmap.spec.workload import WhenIncomplete, WorkloadGraphSpec
from graphmap_operator.cache.failed_indexes import abandoned_slots
from graphmap_operator.cache.lifecycle import ENDINGS, Lifecycle, State
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.cache.quotas import Amounts
from graphmap_operator.cache.replacements import Replacements
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.kube.store import version_of

log = logging.getLogger(__name__)

P = ParamSpec("P")


class QuotaCheck(NamedTuple):
    pods: int
    """How many pods the gang lacks."""
    amounts: Amounts
    """What the missing pods will count against each limit."""
    refusal: Condition | None
    """Set if a quota has no room for the missing pods."""
    since: float
    """When the number of missing pods last changed, or the refusal came or went."""
    settled: bool
    """Whether that is long enough ago for the quota's status and the pods to agree."""


class WorkloadInfo:
    """A graph with its lifecycle and slots. The cache changes it, and the layers above only read it."""

    def __init__(self, item: Json) -> None:
        metadata = item["metadata"]
        self.key = key_of(item)
        self.namespace, _, self.name = self.key.partition("/")
        self.uid: str = metadata["uid"]
        self.created = datetime.fromisoformat(metadata["creationTimestamp"]).timestamp()
        self.first_version = version_of(item)
        self.item: Json = {}
        self.status, self.unreadable = read_status(WorkloadGraphStatus, item)
        self.lifecycle = Lifecycle.restore(self.status, metadata["generation"])
        self.allocation: Allocation[ManagedPod] | None = None
        """Under the spec that is in force. None if there is neither a valid spec nor a placement."""
        self.edit: Allocation[ManagedPod] | None = None
        """Under the object's spec, if that is newer than the placement."""
        self.slots: dict[str, str] = {}
        """Each pod's slot, by uid. A pod that has ended keeps its entry."""
        self.vacant: dict[str, dict[str, None]] = {}
        """By component: the reserved slots that have no pod, in order."""
        self.lacking: list[str] = []
        """The gang's slots that have work left to do, and no bound pod that does it."""
        self.job_failure = ""
        """Set once one of its Jobs, or its source, has failed for good."""
        self.failure = ""
        """That, or else which pods have failed. Those may yet be replaced."""
        self.quota: QuotaCheck | None = None
        """Set while its gang lacks pods in a namespace that has a ResourceQuota."""
        self.replacements = Replacements()
        self._awaited: dict[str, Identity] = {}
        self._read_spec(item)
        self.observe(item)

    @property
    def placement(self) -> Placement | None:
        return self.lifecycle.placement

    @property
    def whole(self) -> bool:
        return self.lifecycle.state is State.WHOLE

    @property
    def awaits_pods(self) -> bool:
        """Whether it is not planned until a pod comes. An inferred graph's pods may be gated by a queue's admission."""
        idle = self.lifecycle.state in (State.EXPIRED, State.FINISHED) or is_inferred(self.item)
        return idle and self.placement is None and not (self.allocation and self.allocation.pods)

    @property
    def run(self) -> str:
        """Names this placement in the annotation of the pods that are bound for it."""
        return f"{self.uid}/{self.placement.placed_at.timestamp():.0f}" if self.placement else ""

    @property
    def over_quota(self) -> Condition | None:
        """Why a gang that is not whole cannot become so."""
        return self.quota.refusal if self.quota and not self.whole else None

    def wants_restart(self, deadline: float) -> bool:
        """Whether it asks to be restarted, has lacked a pod since the deadline, and has no node for it."""
        since, asks = self.lifecycle.incomplete_since, self.spec and self.spec.when_incomplete == WhenIncomplete.RESTART
        return bool(
            asks and since and since <= deadline and not self.edit and self.allocation and self.allocation.unplaced
        )

    def next_run(self, view: ClusterView) -> Allocation[ManagedPod]:
        """Returns its slots as they would be if each pod had been replaced by one that waits."""
        assert self.allocation is not None
        pods = [replace(pod, node=None, terminating=False) for pod in self.allocation.pods.values()]
        done = self.allocation.slots.keys() - self.allocation.pods.keys() - set(self.lacking)
        return allocate(self.allocation.graph, self.generation, pods, History(succeeded=done), view)

    def node_for(self, slot: str) -> str | None:
        """Where the slot's pod may be bound now."""
        allocation = self.allocation
        if allocation is None or not (allocation.may_start or (self.whole and slot not in allocation.starting)):
            return None
        if self.over_quota or (self.quota and not (self.whole or self.quota.settled or allocation.bound)):
            return None
        node = allocation.reserved.get(slot)
        return node if slot not in allocation.inherited and self.lifecycle.may_bind(slot, node) else None

    def node_of(self, pod: ManagedPod) -> str | None:
        return self.node_for(self.slots.get(pod.uid, ""))

    def unschedulable_pod(self) -> ManagedPod | None:
        """The pod that keeps it from being planned again. A new plan would only be bound in part and evicted again."""
        if self.lifecycle.state is not State.UNSCHEDULABLE or self.allocation is None or self.allocation.bound:
            return None
        replicas = (pod for slot, pod in self.allocation.pods.items() if slot not in self.allocation.optional)
        return next((pod for pod in replicas if pod.blocked and not pod.needs.follows_others), None)

    def apply(self, transition: Callable[Concatenate[Lifecycle, P], Lifecycle], *args: P.args, **kw: P.kwargs) -> None:
        """Take one transition, as in `apply(Lifecycle.assume, placement)`."""
        before, self.lifecycle = self.lifecycle, transition(self.lifecycle, *args, **kw)
        if self.lifecycle.state is not before.state:
            log.debug("%s: %s → %s", self.key, before.state, self.lifecycle.state)
            if self.lifecycle.state in ENDINGS:  # The pods of this run say nothing about the next.
                self.slots, self._awaited = {}, {}

    def note_quota(self, check: QuotaCheck | None) -> None:
        self.quota = check

    def observe(self, item: Json) -> None:
        if item is self.item:
            return
        if edited := item["metadata"]["generation"] != self.generation:
            self._read_spec(item)
        status, self.unreadable = read_status(WorkloadGraphStatus, item)
        self.apply(Lifecycle.observe, status, edited, was_whole=bool(self.item) and self.status.whole)
        # With one copy of a large placement, later comparisons need not look into it.
        self.item, self.status = item, status.model_copy(update={"placement": self.lifecycle.stored})

    def allocate(
        self,
        pods: Sequence[ManagedPod],
        view: ClusterView,
        feasible: Mapping[str, frozenset[str]],
        expired: Set[str],
        ended_jobs: Mapping[str, str],
        failed_indexes: Mapping[str, Set[int]] = {},
    ) -> None:
        """Assign all slots afresh. `ended_jobs` has the components whose job has ended, each with its failure."""
        placement, done = self.placement, abandoned_slots(pods, failed_indexes, self.slots)
        is_gang = placement is not None and sum(each.gang_size for each in placement.components) > 1
        if is_gang and not any(pod.live and pod.node for pod in pods):
            self.apply(Lifecycle.restart)
        if placement and is_inferred(self.item) and any(pod.gated for pod in pods) and not any(p.live for p in pods):
            expired = placement.pods.keys()  # A queue has taken its admission back.

        def under(terms: WorkloadGraphSpec, generation: int) -> Allocation[ManagedPod]:
            succeeded, failed = self._ended_slots(terms, pods, ended_jobs)
            self.job_failure = next(filter(None, ended_jobs.values()), "")
            self.failure = self.job_failure or _failure_of(failed, succeeded)
            done.update(succeeded)
            known = {slot: identity_of(pod) for slot, pod in failed.items() if pod.index is not None} | self._awaited
            awaited = {slot: identity for slot, identity in known.items() if slot not in done}
            retried = {component.name for component in terms.components if component.template}
            for_good = {slot for slot, pod in failed.items() if pod.component not in retried}
            history = History(
                placement,
                self.whole,
                self.slots,
                feasible,
                expired,
                done,
                for_good,
                awaited,
                self.lifecycle.moving,
            )
            return allocate(
                Graph(self.namespace, self.name, terms, is_inferred(self.item)), generation, pods, history, view
            )

        self.allocation, self.edit = in_force_and_edit(self.spec, self.generation, placement, under)
        self.vacant, self.lacking = {}, []
        if allocation := self.allocation:
            running = {slot for slot in allocation.bound if allocation.pods[slot].live}
            self.lacking = sorted(allocation.slots.keys() - allocation.optional - done - running, key=split_slot)
            self.slots = {pod.uid: self.slots[pod.uid] for pod in pods if pod.finished and pod.uid in self.slots}
            self.slots |= {pod.uid: slot for slot, pod in allocation.pods.items()}
            empty = (allocation.reserved.keys() | allocation.unplaced) - allocation.pods.keys()
            self._awaited = {slot: identity for slot, identity in self._awaited.items() if slot in empty}
            self._awaited |= {slot: identity_of(pod) for slot, pod in allocation.pods.items() if pod.index is not None}
            for slot in allocation.reserved:
                if slot not in allocation.pods:
                    self.vacant.setdefault(split_slot(slot)[0], {})[slot] = None

    def review_replacements(self, figures: Figures | None, view: ClusterView, now: float) -> None:
        """Call it after `allocate`. While an edit waits, every slot keeps its node."""
        if self.allocation:
            planned = self.placement.pods if self.placement and not self.edit else {}
            outdone = partial(outdone_slots, self.allocation, self.placement, view)
            self.replacements.review(self.allocation, planned, figures, outdone, now)
            self.allocation = replace(self.allocation, inherited=list(self.replacements.deadlines))

    def fill_vacancy(self, pod: ManagedPod) -> bool:
        """Give a new pod a reserved slot that is large enough, in constant time. Returns whether there was one.

        `allocate` would find the same slot. Calling that for each pod would be quadratic in the size of a gang.
        """
        vacant = self.vacant.get(component := pod.component or "", {})
        slot = next(iter(vacant), "") if pod.index is None else slot_name(component, pod.index)
        if self.allocation is None or self.edit or slot not in vacant or not self.node_for(slot):
            return False
        if self.whole or self.replacements.left or self._awaited.get(slot, identity_of(pod)) != identity_of(pod):
            return False  # It may be another pod's replacement, or the first of a new run.
        needs, planned_for = pod.needs, self.allocation.slots[slot].needs
        if exceeds(needs.requests, planned_for.requests) or (needs.terms, needs.volumes) != (
            planned_for.terms,
            planned_for.volumes,
        ):
            return False
        if not set(needs.node_rules.selector) <= {*planned_for.node_rules.selector, *self._node_selector(component)}:
            return False
        del vacant[slot]
        self.slots[pod.uid] = slot
        return True

    def _node_selector(self, component: str) -> Selector:
        components = self.spec.components if self.spec else ()
        return equalities(next((each.node_selector for each in components if each.name == component), {}))

    def _read_spec(self, item: Json) -> None:
        self.generation: int = item["metadata"]["generation"]
        self.spec: WorkloadGraphSpec | None = None
        self.invalid = ""
        """Why there is no spec."""
        try:
            self.spec = WorkloadGraphSpec.parse(item.get("spec"))
        except InvalidInput as error:
            self.invalid = str(error)

    def _ended_slots(
        self, spec: WorkloadGraphSpec, pods: Sequence[ManagedPod], ended_jobs: Collection[str]
    ) -> tuple[set[str], dict[str, ManagedPod]]:
        """The slots whose pods succeeded, and those whose pods failed. Pods left from an earlier run do not count."""
        succeeded, failed = declared_slots([each for each in spec.components if each.name in ended_jobs]), {}
        run = self.run
        of_this_run = {pod.uid for pod in pods if pod.live or pod.uid in self.slots or (pod.run and pod.run == run)}
        controllers = {pod.controller for pod in pods if pod.uid in of_this_run and pod.controller}
        for pod in (pod for pod in pods if pod.finished and not pod.terminating):
            if pod.uid in of_this_run or pod.controller in controllers:
                numbered = "" if pod.index is None else slot_name(pod.component or "", pod.index)
                slot = self.slots.get(pod.uid) or pod.slot or numbered
                if pod.phase == "Succeeded":
                    succeeded.add(slot)
                else:
                    failed[slot] = pod
        return succeeded, failed


def _failure_of(failed: Mapping[str, ManagedPod], succeeded: Set[str]) -> str:
    names = sorted(pod.name for slot, pod in failed.items() if slot not in succeeded)
    return f"its pods have ended, and {some(names)} failed" if names else ""


class Workloads(dict[str, WorkloadInfo]):
    """By key. Others keep their own state about a workload under a weak reference to its info, so it goes with it."""

    def is_current(self, info: WorkloadInfo) -> bool:
        """False once its graph has been deleted, even if another has taken the name."""
        return self.get(info.key) is info
