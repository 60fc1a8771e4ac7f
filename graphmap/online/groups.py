"""Groups of pods that share a topology domain: a set of nodes with one value of a label."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphmap.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Level:
    """The domains of one label."""

    label: str
    values: Sequence[str]
    of_node: Ints
    """The number of each node's domain. A node that lacks the label has the number after the last."""

    def sums(self, by_node: Floats, nodes: Ints | slice = slice(None)) -> Floats:
        """Returns the sum over each domain's nodes, counting only these nodes."""
        return np.bincount(self.of_node[nodes], by_node[nodes], len(self.values) + 1)[:-1].astype(float)

    @cached_property
    def most_nodes(self) -> int:
        """The number of nodes in the largest domain."""
        return int(self.sums(np.ones(len(self.of_node))).max(initial=0))

    @cached_property
    def first_node(self) -> Ints:
        """One node of each domain."""
        nodes, (domains, first) = np.zeros(len(self.values) + 1, np.int64), np.unique(self.of_node, return_index=True)
        nodes[domains] = first
        return nodes[:-1]


@dataclass(frozen=True, eq=False)
class Together:
    """One rule: the pods of each group share a domain."""

    levels: tuple[Level, ...]
    """The rule's own level, and then the wider ones that a preferred rule falls back to."""
    groups: Sequence[Sequence[str]]
    required: bool = True
    exclusive: Hashable = None
    """If set, a group shares its domain with no other group whose rule has the same value here."""
    near: Sequence[int] | None = None
    """If set, the nodes of other workloads' pods. A group goes to a domain that has one of them."""
    stated: bool = False
    """Whether somebody asked for this very level, and so is told if a preference for it gives way."""
    divisible: bool = False
    """Whether a preferred group that fits in no domain is divided into as few runs of pods as will do."""
