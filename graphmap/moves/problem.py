"""What the choice of moves is given, and what it returns."""

from collections import abc
from dataclasses import dataclass
from enum import IntEnum

from graphmap.arrays import Ints
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload

PodKey = tuple[abc.Hashable, str]
"""A workload's key, and the pod's name in that workload."""


@dataclass(frozen=True)
class Placed:
    key: abc.Hashable
    workload: Workload
    mapping: Mapping
    """The pods' nodes and paths. A pod with no node in the substrate loads nothing and does not move."""
    movable: abc.Set[str] = frozenset()
    """The names of the pods that may move."""
    guessed: abc.Set[str] = frozenset()
    """The pods that have traffic which is only a guess. None of them moves to save money, or at a cost."""


class RuleKind(IntEnum):
    APART = 0
    """A subject may enter a domain only if fewer than `limit` other members are there."""
    TOGETHER = 1
    """A subject must join a member, if there is another. The last member of a domain does not leave a subject there."""
    SPREAD = 2
    """With the subject there, a domain may have at most `limit` members more than the emptiest domain."""


@dataclass(frozen=True, eq=False)
class Rule:
    """Where some pods may go, given where other pods are. A *domain* is a set of nodes, such as a zone."""

    kind: RuleKind
    subjects: abc.Sequence[PodKey]
    """The pods that must keep the rule when they move."""
    members: abc.Sequence[PodKey]
    """The pods that the rule counts."""
    domain: Ints | None = None
    """Each node's domain, from 0, or -1 for none, which only APART accepts. With None, each node is a domain."""
    limit: int = 1
    others: abc.Sequence[int] = ()
    """The domain of each further member, which is in none of the workloads or on none of the substrate's nodes."""
    domains: int = 0
    """For SPREAD: how many domains there are, if `domain` does not show them all."""


@dataclass(frozen=True)
class Limits:
    moves: int
    """The most moves to choose."""
    least_gain: float = 0.0
    """The congestion that each move must gain when it is made. A move may save money instead.

    At 0, a move may gain nothing by itself and pay only together with later ones.
    """
    max_congestion: float = 1.0
    """The limit on congestion, which says when a link is nearly full."""
    margin: float = 1.0
    """A move that is made to save money leaves room for this many times the load on each link that it loads."""


@dataclass(frozen=True)
class Move:
    key: abc.Hashable
    pod: str
    source: str
    target: str
    link: int
    """The busiest link that the move relieves, or if it relieves none, the busiest that it changes."""
    before: float
    after: float
    """The highest congestion of the links whose load the move changes, just before and just after the move."""
    monthly_saving: float = 0.0
    """How much the move lowers the bill for a month. It is negative if the move pays to relieve a nearly full link."""

    @property
    def gain(self) -> float:
        return self.before - self.after
