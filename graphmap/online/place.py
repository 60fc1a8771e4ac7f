"""One arrival: the step that `graphmap plan` and the operator share.

It works out what stays and how much room is left, and `choice` picks the mapping.
"""

import math
from collections import abc
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats
from graphmap.errors import NoPlacement
from graphmap.model.calls import as_routed
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, as_carried, hosts_in
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.online.cheaper import cheaper
from graphmap.online.choice import choose
from graphmap.online.groups import Together
from graphmap.online.kept import Kept, set_aside
from graphmap.online.outlook import Outlook
from graphmap.online.room import NodeRoom
from graphmap.oracles.problem import Problem, Solution
from graphmap.oracles.registry import oracle_named
from graphmap.oracles.shortage import lacks_bandwidth

KEPT = Holder("the flows that stay")


@dataclass(frozen=True)
class Policy:
    max_congestion: float = 1.0
    """A workload that would push a link past this is refused."""
    node_weight: float = 0.25
    """How much a full node counts beside a full link. Online, pods are spread over nodes only above the default."""
    oracle: str = "auto"
    seed: int = 0


class Turns(Protocol):
    """Kubernetes' rules during one greedy pass. Nodes are numbered as in the substrate."""

    def kind_of(self, pod: Pod) -> abc.Hashable:
        """Equal for pods that the rules treat alike."""

    def best(self, pod: Pod, fitting: Bools, room: NodeRoom) -> Bools:
        """Of the nodes that have room for the pod, those that the rules allow and that it likes best."""

    def put(self, pod: Pod, node: int) -> None: ...

    def depends_on_order(self, pod: Pod) -> bool:
        """Whether such pods must be bound in the order in which they were put."""

    def refusal(self, pod: Pod, fitting: Bools, placed: int) -> NoPlacement: ...


class Rules(Protocol):
    """The rules that an oracle cannot take: those between pods that are wider than a node, and preferences."""

    def begin(self, pods: abc.Sequence[Pod], preferences: bool) -> Turns: ...

    def liking(self, pod: Pod) -> Floats:
        """By node: how much the pod likes it, before any new pod has a node."""

    def narrowed(
        self,
        workload: Workload,
        hosts: abc.Mapping[str, str],
        choices: abc.Mapping[tuple[str, str], Bools] | None = None,
    ) -> Workload:
        """The workload with each pod allowed only on nodes that it likes as well as its host.

        With `choices`, a pod also stays in its host's domains, or in those of the choices for its component and host.
        """


class Measured(Protocol):
    """Gives a workload with its measured traffic, or else the same object."""

    def expected(self, workload: Workload) -> Workload: ...
    def to_place(self, workload: Workload) -> Workload: ...
    def homes(self, workload: Workload, staying: abc.Container[str]) -> dict[str, str]: ...


@dataclass(frozen=True)
class Arrival:
    workload: Workload
    time: float = 0.0
    """In seconds, on the ledger's clock."""
    duration: float = math.inf
    keep: Mapping | None = None
    """Pods that stay where they are, and paths that stay if the substrate still carries them."""
    replaces: Holder | None = None
    """The workload's earlier self in the ledger.

    That holding is left out of the costs, and its link load is not refused even where it is past the limit.
    """
    oracle: str | None = None
    """In place of the policy's."""
    advised: bool = False
    """Whether its traffic only steers, and may be a guess. Only `admit` reads the next five."""
    optional: abc.Collection[str] = ()
    """The pods that are left out if they do not fit. The first has the first claim to room."""
    rules: Rules | None = None
    """None if the workload itself says all that there is to say about its pods' nodes."""
    together: tuple[Together, ...] = ()
    coming: tuple[Pod, ...] = ()
    """Pods of those groups that are not in the workload yet. A group gets a domain with room for them if it can."""
    eventual_traffic: abc.Mapping[str, float] = field(default_factory=dict)
    """For each new pod that has peers which are not in the workload yet: all its bits per second, once they are."""
    measured: Measured | None = None
    """Only `steering` reads this."""

    def as_counted(self, substrate: Substrate, mapping: Mapping) -> Workload:
        """Returns the workload with the traffic that counts: all that is reserved, or the advice that links carry."""
        return as_carried(substrate, self.workload, mapping) if self.advised else self.workload

    @property
    def end(self) -> float:
        return self.time + self.duration

    @cached_property
    def staying(self) -> dict[str, str]:
        """The node of each pod that runs or is kept."""
        kept = self.keep.nodes if self.keep else {}
        return {pod.name: node for pod in self.workload.pods if (node := kept.get(pod.name, pod.node))}


def place(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    """Map the workload beside what the ledger holds, which is left unchanged. Raises NoPlacement or Unsupported."""
    substrate, others = ledger.substrate, ledger.without(arrival.replaces)
    workload = as_routed(substrate, arrival.workload, hosts_in(substrate, arrival.workload, Mapping(arrival.staying)))
    kept = set_aside(substrate, workload, arrival.keep)
    room = _room(others, ledger.reserved_by(arrival.replaces).link, kept, policy)
    if np.any(kept.loads.link > room.link * SLACK):
        raise lacks_bandwidth(Problem(substrate, workload, room, room), kept.loads, proven=True)
    room = Loads((room.link - kept.loads.link).clip(0), room.node)
    others.hold(KEPT, Loads(kept.loads.link, np.zeros_like(room.node)))

    outlook = Outlook(others, kept.rest, arrival.time, arrival.duration)
    problem = Problem(substrate, kept.rest, Loads.zero(substrate), room, seed=policy.seed)
    oracle = _oracle_for(problem, arrival.oracle or policy.oracle)
    solution = choose(
        problem,
        outlook,
        oracle,
        advised=arrival.advised,
        node_weight=policy.node_weight,
        max_congestion=policy.max_congestion,
    )
    solution = cheaper(problem, outlook, oracle, solution, policy.max_congestion)
    return replace(solution, mapping=Mapping(solution.mapping.nodes, kept.paths | solution.mapping.paths))


def _oracle_for(problem: Problem, chosen: str) -> str:
    """What is left of a workload that already runs has another shape, which the chosen oracle may not take."""
    partly_running = any(pod.node for pod in problem.workload.pods)
    return "auto" if partly_running and oracle_named(chosen).objection(problem) else chosen


def _room(others: Ledger, held: Floats, kept: Kept, policy: Policy) -> Loads:
    substrate, used = others.substrate, others.total()
    # Pods that already run are facts: they have their room even on a node that is overfull.
    return Loads(
        np.maximum(policy.max_congestion * substrate.arc_capacity - others.reserved().link, held),
        np.maximum(substrate.node_capacity - used.node, kept.loads.node),
    )
