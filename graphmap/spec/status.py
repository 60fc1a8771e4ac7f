"""The status of both resources. Different releases must read each other's, so add fields but never change one."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, Literal, Self, TypeVar

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator
from pydantic.alias_generators import to_camel

from graphmap.spec.base import describe_fault
from graphmap.spec.names import ServiceDistribution, split_slot


class Stored(BaseModel):
    """The base of the status models. It ignores fields that a later release added."""

    model_config = ConfigDict(
        alias_generator=to_camel, populate_by_name=True, frozen=True, use_attribute_docstrings=True, allow_inf_nan=False
    )

    def to_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", by_alias=True, exclude_none=True)


class Phase(StrEnum):
    PENDING = "Pending"
    PLACED = "Placed"
    RUNNING = "Running"
    FINISHED = "Finished"


class StoredCondition(Stored):
    type: str
    """What the condition is about."""
    status: Literal["True", "False", "Unknown"]
    """Whether the condition holds."""
    reason: str
    """Why the condition has this status, as one fixed word for programs."""
    message: str
    """Why the condition has this status, in words and figures for people."""
    last_transition_time: AwareDatetime
    """When `status` last changed."""
    observed_generation: int = 0
    """The generation of the spec that the condition describes."""


class PlacedComponent(Stored):
    name: str
    """The component's name."""
    replicas: int = Field(ge=0)
    """The component's `replicas` when it was placed. Traffic patterns cover these and the extra slots in `pods`."""
    min_replicas: int | None = Field(None, ge=0)
    """The component's `minReplicas` when it was placed."""
    requests: dict[str, float]
    """The resources reserved for a pod that does not exist yet, in cores, bytes and devices."""

    @property
    def gang_size(self) -> int:
        return self.replicas if self.min_replicas is None else self.min_replicas


class PlacedTraffic(Stored):
    source: str = Field(alias="from")
    """The component at one end of the traffic."""
    target: str = Field(alias="to")
    """The component at the other end. It equals `from` for traffic within one component."""
    pattern: Literal["AllToAll", "Ring", "Paired", "Chain"]
    """Which pairs of pods exchange traffic."""
    bandwidth: float | None = Field(None, ge=0)
    """Bits per second for each pair of pods."""
    total_bandwidth: float | None = Field(None, ge=0)
    """Bits per second for all the pairs together."""
    group_size: int | None = Field(None, ge=1)
    """The pattern applies separately to each run of this many consecutive pods."""
    stride: int | None = Field(None, ge=1)
    """The pattern applies separately to each set of pods i, i + stride, i + 2 * stride and so on."""
    direction: Literal["OneWay"] | None = None
    """`OneWay` if the traffic goes only from `from` to `to`, or from each pod to the next. Absent means both ways."""
    traffic_distribution: ServiceDistribution | None = None
    """How the Service routes through which `from` calls `to`. Absent means that `pattern` holds."""

    @field_validator("direction", mode="before")
    @classmethod
    def _omit_default(cls, direction: object) -> object:
        return None if direction == "Both" else direction


class PlacedMove(Stored):
    slot: str
    """The slot that moves."""
    uid: str
    """The uid of the pod that is to be evicted."""
    node: str
    """The node that is held for the evicted pod's replacement."""
    paths: str | None = None
    """The placement's `paths` after the move."""


class Placement(Stored):
    """The pods' nodes and reservations. The loads are derived from this alone, even if the spec has changed since."""

    format: Literal[1] = 1
    """The version of the stored placement's format."""
    generation: int
    """The generation of the spec whose components and traffic were placed."""
    placed_at: AwareDatetime
    """When the workload was first placed. Its duration counts from here."""
    duration_seconds: float | None = None
    """How long the workload is expected to run, in seconds. Absent means that it has no expected end."""
    oracle: str = ""
    """The oracle that last chose nodes, or `pack` if there was no traffic. Empty if the pods were adopted."""
    guarantee: str = ""
    """What the oracle guarantees about the placement: exact, bounded or heuristic."""
    components: list[PlacedComponent]
    """The components, as they were placed."""
    traffic: list[PlacedTraffic] = []
    """The traffic, as it was placed. A pair loads links only while both of its slots are in `pods`."""
    traffic_policy: Literal["Advise"] | None = None
    """`Advise` if the traffic only guides the placement. Absent means that its bandwidth is reserved."""
    pods: dict[str, str]
    """The node of each slot. A slot is named after its component and index, as in worker-3."""
    released: list[str] = []
    """Slots that reserve nothing until they get a pod. Their last pod finished, or no pod was created in time."""
    paths: str | None = None
    """Under Pinned routing, the path of every pair of pods on two nodes, as JSON that is gzipped and in base64."""
    move: PlacedMove | None = None
    """The move of one pod, while it is under way. The slot holds both nodes, and the links that it needs on either."""

    def held_nodes(self) -> list[str]:
        return [*self.pods.values(), *([self.move.node] if self.move else [])]

    def after_move(self) -> Self:
        if self.move is None or self.move.slot not in self.pods:
            return self
        pods = self.pods | {self.move.slot: self.move.node}
        return self.model_copy(update={"pods": pods, "paths": self.move.paths, "move": None})

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        named = {split_slot(slot)[0] for slot in self.pods}
        named |= {end for entry in self.traffic for end in (entry.source, entry.target)}
        if unknown := named - {component.name for component in self.components}:
            raise ValueError(f"there is no component {min(unknown)}")
        return self


class TemplateJob(Stored):
    component: str
    """The component whose template the Job runs."""
    digest: str
    """A hash of the template and of this graph's uid. The entry applies only while both are unchanged."""
    state: Literal["Active", "Complete", "Failed", "Unknown"]
    """The Job's state. Unknown: it was deleted while no operator ran. It may have finished, so it is not run again."""
    message: str | None = None
    """Why the Job failed."""


class Victim(Stored):
    graph: str
    """The namespace and name of the displaced graph, as in team-a/train."""
    placed_at: AwareDatetime
    """The `placedAt` of the placement that is preempted. A later placement of the same graph is not affected."""
    priority: int
    """The highest priority among the pods that the displaced graph loses."""
    pods: int
    """How many pods the displaced graph loses."""
    slots: dict[str, str] | None = None
    """For an inferred graph of services: the slots that it loses, with their nodes. Absent means the whole graph."""


class VictimPod(Stored):
    pod: str
    """The pod's namespace and name, as in team-a/web-0."""
    uid: str
    """The pod's uid. A later pod of the same name is left alone."""
    priority: int
    """The pod's priority."""


class HeldLink(Stored):
    between: list[str] = Field(min_length=2, max_length=2)
    """The link's two ends."""
    bandwidth: float = Field(ge=0)
    """The bandwidth that is held in the link's busier direction, in bits per second."""
    back: float | None = Field(None, ge=0)
    """If less is held from the second end to the first: how much. Absent means the same in both directions."""


class Nomination(Stored):
    """The room that a preemptor will take once its victims have left."""

    priority: int
    """The preemptor's priority. Only a workload with a higher priority may take the room."""
    victims: list[Victim] = []
    """The graphs that the preemptor displaces."""
    victim_pods: list[VictimPod] | None = None
    """The pods with no graph that the preemptor displaces. That takes `--preemption-scope=all`."""
    evicted: bool = False
    """Whether the victims' pods have been evicted. They may still be in their grace period."""
    nodes: dict[str, dict[str, float]] = {}
    """The resources that are held on each node, in cores, bytes and devices."""
    links: list[HeldLink] = []
    """The bandwidth that is held on each link."""


class UnpinnedPath(Stored):
    planned: tuple[str, ...]
    """The devices of one direction of a planned path, from the sending node."""
    seen: tuple[str, ...] = ()
    """Where probes went, up to the first hop that differs: a device, an unknown address, or `*` for no answer."""
    reason: str
    """Why the path is not pinned, as a reason of the PathsPinned condition."""
    link: tuple[str, ...] = ()
    """The two ends of the link that is broken or in doubt, if one is."""


class Probes(Stored):
    unpinned: list[UnpinnedPath] = []
    """The first 100 paths that no source port takes. Their packets follow ordinary routing."""
    unconfirmed_nodes: list[str] = []
    """The nodes that may send on further paths that are not pinned. The paths from all other nodes are confirmed."""


class WorkloadGraphStatus(Stored):
    """The state of the WorkloadGraph. Only the operator writes it."""

    phase: Phase = Phase.PENDING
    """Pending: the graph has no complete placement. Placed: it has one. Running: its pods run. Finished: its pods have
    ended, and it reserves nothing."""
    observed_generation: int = 0
    """The generation of the spec that the operator last saw."""
    conditions: list[StoredCondition] = []
    """Placed says whether the spec fits, or why not. PathsPinned says whether packets follow the plan. Failed is
    set once the graph's job has failed. Preempted is set from when the graph is displaced until it has returned.
    StatusReadable is set if a part of this status could not be read, until the spec is next edited. Whole is set, to
    False, while a running gang lacks some of its pods."""
    bound: str = ""
    """How many of the slots have a bound pod, as in 7/8."""
    whole: bool = False
    """Whether every replica of this run has had a bound pod. From then on, the gang timeout evicts no pod."""
    waiting_since: AwareDatetime | None = None
    """When the graph moved to the back of the queue, if that happened after it was created."""
    placement: Placement | None = None
    """The node of each pod, and what is reserved for it."""
    nomination: Nomination | None = None
    """While the graph preempts others: the graphs that it displaces, and the room that is held for it."""
    jobs: list[TemplateJob] | None = None
    """The Jobs that were made from templates. One that has ended is not made again, even if it is deleted."""
    probes: Probes | None = None
    """What the nodes' probes found, if the path agents steer an overlay."""

    def condition(self, kind: str) -> StoredCondition | None:
        return next((condition for condition in self.conditions if condition.type == kind), None)


class SubstrateStatus(Stored):
    """The state of the Substrate. Only the operator writes it."""

    observed_generation: int = 0
    """The generation of the spec that the operator last saw."""
    conditions: list[StoredCondition] = []
    """Ready says whether workloads are placed on this Substrate. TrafficMeasured says whether Prometheus answers."""
    nodes: int = 0
    """How many nodes the Substrate connects."""
    links: int = 0
    """How many links the Substrate has."""
    problems: list[str] = []
    """Where the spec and the cluster disagree, such as a node that lacks a tier's label."""
    down_links: list[list[str]] = []
    """The links that a path agent reports as down, each as its two ends. New plans do not use them."""
    assumed_instance_types: list[str] = []
    """The instance types that get `nodeBandwidth` because no label in `nodeBandwidthLabels` gives their speed. Empty if
    the spec lists no such labels."""


Status = TypeVar("Status", WorkloadGraphStatus, SubstrateStatus)


def read_status(model: type[Status], item: Mapping[str, Any]) -> tuple[Status, dict[str, str]]:
    """Returns what can be read of an object's status, and why each other field cannot be.

    A later release or a restore from a backup may have written the status. Of a list, only the bad entries are lost.
    """
    fields, unreadable = dict(item.get("status") or {}), dict[str, str]()
    while True:
        try:
            return model.model_validate(fields), unreadable
        except ValidationError as error:
            fault = error.errors()[0]
            name, entry = str(fault["loc"][0]), fault["loc"][1:2]
            unreadable.setdefault(name, describe_fault(("status",), fault))
            if entry and isinstance(entry[0], int):
                fields[name] = [each for number, each in enumerate(fields[name]) if number != entry[0]]
            else:
                del fields[name]
