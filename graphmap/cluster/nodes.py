"""Nodes, and the rules of kube-scheduler that depend on the node alone."""

from __future__ import annotations

import sys
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import compress, count, takewhile
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.needs import NodeRules, NodeTerm, Toleration
from graphmap.cluster.selectors import Json, Requirement, Selector, read_labels
from graphmap.model.substrate import Substrate
from graphmap.online.groups import Level
from graphmap.spec.names import CORE, HOSTNAME_LABEL, TIER_LABEL
from graphmap.spec.quantities import quantity_value

CACHED_RULES = 256
"""A set of 5,000 eligible nodes takes a quarter of a megabyte."""
CACHED_LABELS = 64
PREFER_NO_SCHEDULE = "PreferNoSchedule"


class Taint(NamedTuple):
    key: str
    value: str
    effect: str

    def __str__(self) -> str:
        return f"{self.key}{self.value and '='}{self.value}:{self.effect}"


CORDON = Taint("node.kubernetes.io/unschedulable", "", "NoSchedule")


class Objection(NamedTuple):
    """One reason why a pod may not run on some nodes."""

    cause: str
    """Words that follow "3 node(s)"."""
    nodes: Bools


@dataclass(frozen=True, slots=True)
class NodeRecord:
    """All that placement depends on. Records compare equal across a heartbeat."""

    name: str
    labels: dict[str, str]
    allocatable: dict[str, float]
    taints: tuple[Taint, ...] = ()
    """A cordon counts as a taint."""
    ready: bool = True
    provider: str = ""
    """The scheme of its `providerID`, such as `aws`."""


def read_node(node: Json) -> NodeRecord:
    spec, status = node.get("spec") or {}, node.get("status") or {}
    amounts = status.get("allocatable") or status.get("capacity") or {}
    taints = {Taint(each["key"], each.get("value", ""), each["effect"]) for each in spec.get("taints") or ()}
    if spec.get("unschedulable"):
        taints.add(CORDON)
    return NodeRecord(
        sys.intern(node["metadata"]["name"]),
        read_labels(node["metadata"]),
        {sys.intern(resource): quantity_value(amount) for resource, amount in amounts.items()},
        tuple(sorted(taints)),
        all(str(each["status"]) == "True" for each in status.get("conditions") or () if each["type"] == "Ready"),
        sys.intern(str(spec.get("providerID") or "").partition("://")[0]),
    )


class NodeSet:
    """A snapshot of the nodes. Make a new one when a record changes: it remembers its answers.

    Arrays are by node: first the substrate's nodes in its order, and then those `outside` it. No pod is planned for a
    node outside, but the pods there count in other pods' rules.
    """

    def __init__(
        self, nodes: Iterable[NodeRecord], outside: Iterable[NodeRecord] = (), substrate: Substrate | None = None
    ) -> None:
        self._substrate = substrate
        self.records = {node.name: node for node in nodes}
        self.names = frozenset(self.records)
        self.all = [*self.records.values(), *outside]
        self.number = {node.name: number for number, node in enumerate(self.all)}
        self.objections = lru_cache(CACHED_RULES)(self._objections)
        self.liking = lru_cache(CACHED_RULES)(self._liking)
        self.named = lru_cache(CACHED_RULES)(self._named)
        self.level = lru_cache(CACHED_LABELS)(self._level)
        self.domain_numbers = lru_cache(CACHED_LABELS)(self._domain_numbers)
        self._values = lru_cache(CACHED_LABELS)(self._number_values)

    @classmethod
    def of(cls, substrate: Substrate, nodes: Iterable[NodeRecord]) -> NodeSet:
        by_name = {node.name: node for node in nodes}
        return cls([by_name.pop(name) for name in substrate.nodes], by_name.values(), substrate)

    def __len__(self) -> int:
        return len(self.all)

    def mask(self, names: Collection[str]) -> Bools:
        mask = np.zeros(len(self), bool)
        mask[[self.number[name] for name in names if name in self.number]] = True
        return mask

    def names_of(self, mask: Bools) -> frozenset[str] | None:
        """Returns the substrate's nodes that the mask has, or None if it has them all."""
        return None if (own := mask[: len(self.records)]).all() else self.named(own.tobytes())

    def domain_of(self, node: str | None, label: str) -> str | None:
        return self.all[self.number[node]].labels.get(label) if node in self.number else None

    def _domain_numbers(self, label: str) -> Ints:
        """By node: the number of its value of a topology label, from 1, or 0 if it lacks the label.

        A node in a file need not have the hostname label that a kubelet would give it.
        """
        numbers = self._values(label)[0]
        return np.where(numbers, numbers, len(self) + 1 + np.arange(len(self))) if label == HOSTNAME_LABEL else numbers

    def matching(self, selector: Selector) -> Bools:
        mask = np.ones(len(self), bool)
        for requirement in selector:
            mask &= self._meeting(requirement, requirement.key)
        return mask

    def matching_any(self, terms: Iterable[NodeTerm]) -> Bools:
        mask = np.zeros(len(self), bool)
        for term in filter(any, terms):
            fields = (self._meeting(each, None) for each in term.fields)
            mask |= np.logical_and.reduce([self.matching(term.labels), *fields])
        return mask

    def outside(self, selector: Selector) -> list[Objection]:
        return [Objection(f"outside the node selector {each}", ~self.matching((each,))) for each in selector]

    def selected(self, rules: NodeRules) -> Bools:
        """The nodes that the node selector and the required node affinity admit."""
        return self.matching(rules.selector) & (rules.affinity is None or self.matching_any(rules.affinity))

    def untolerated(self, tolerations: Collection[Toleration], preferred: bool = False) -> dict[Taint, Ints]:
        """Returns the nodes of each taint that keeps the pod off, or else of each that only prefers to."""
        return {
            taint: nodes
            for taint, nodes in self._tainted.items()
            if (taint.effect == PREFER_NO_SCHEDULE) == preferred
            if not any(each.tolerates(*taint) for each in tolerations)
        }

    def taint_counts(self, taints: dict[Taint, Ints]) -> Floats:
        return np.bincount(np.concatenate([np.empty(0, np.int64), *taints.values()]), minlength=len(self)).astype(float)

    def _objections(self, rules: NodeRules) -> list[Objection]:
        """A node that the pod does not select is of no interest to it, whatever its state. So selectors come first."""
        found = self.outside(rules.selector)
        if rules.affinity is not None:
            cause = f"outside the node affinity {' or '.join(map(str, rules.affinity))[:200]}"
            found.append(Objection(cause, ~self.matching_any(rules.affinity)))
        found.append(Objection("not ready", np.array([not node.ready for node in self.all], bool)))
        for taint, nodes in sorted(self.untolerated(rules.tolerations).items(), key=lambda each: each[0] != CORDON):
            cause = "cordoned" if taint == CORDON else f"with the untolerated taint {taint}"
            found.append(Objection(cause, self.taint_counts({taint: nodes}) > 0))
        return [each for each in found if each.nodes.any()]

    def _liking(self, rules: NodeRules) -> tuple[Floats | None, Floats | None]:
        """By node: minus the taints that prefer the pod away, and the weights of its preferred terms that match."""
        taints = self.untolerated(rules.tolerations, preferred=True)
        matched = [weight * self.matching_any([term]) for weight, term in rules.preferred]
        return -self.taint_counts(taints) if taints else None, np.sum(matched, axis=0, dtype=float) if matched else None

    @cached_property
    def _tainted(self) -> dict[Taint, Ints]:
        nodes = defaultdict(list)
        for number, node in enumerate(self.all):
            for taint in node.taints:
                nodes[taint].append(number)
        return {taint: np.array(nodes[taint]) for taint in sorted(nodes)}

    def _meeting(self, requirement: Requirement, label: str | None) -> Bools:
        """Checks each value of the label once. None stands for the node's name."""
        numbers, values = self._values(label)
        holds = np.zeros(len(values) + 1, bool)
        if requirement.operator == "In":
            holds[[values[value] for value in requirement.values if value in values]] = True
        else:
            holds[:] = [requirement.holds({}), *(requirement.holds({requirement.key: value}) for value in values)]
        return holds[numbers]

    def _number_values(self, label: str | None) -> tuple[Ints, dict[str, int]]:
        values: dict[str, int] = {}
        own = (node.name if label is None else node.labels.get(label) for node in self.all)
        return np.array([0 if v is None else values.setdefault(v, len(values) + 1) for v in own], np.int64), values

    def _named(self, mask: bytes) -> frozenset[str]:
        return frozenset(compress(self.records, mask))

    @cached_property
    def tiers(self) -> list[Level]:
        """The levels of the Substrate's switches, the lowest first. A tier with only one switch is left out."""
        levels = (self.level(f"{TIER_LABEL}{tier}") for tier in count(1))
        return list(takewhile(lambda level: len(level.values) > 1, levels))

    def _level(self, label: str) -> Level:
        """Returns the domains that a label makes of the substrate's nodes, in the order of their values."""
        if label.startswith(TIER_LABEL) and (tier := label.removeprefix(TIER_LABEL)).isdecimal():
            own: Sequence[str | None] = self._switches(int(tier))
        else:
            own = [
                node.labels.get(label, name if label == HOSTNAME_LABEL else None) for name, node in self.records.items()
            ]
        number = {value: position for position, value in enumerate(sorted({*own} - {None}, key=str))}
        return Level(
            label, list(map(str, number)), np.array([number.get(value, len(number)) for value in own], np.int64)
        )

    def _switches(self, tier: int) -> list[str]:
        """By node: the highest switch above it that is of this tier or a lower one."""
        from graphmap.online.domains import domains_of  # It brings Numba, which `discover` can do without.

        if self._substrate is None:
            return [CORE] * len(self.records)
        domains, devices = domains_of(self._substrate), self._substrate.devices
        groups = np.arange(len(self.records))
        for _ in domains.ancestors:
            above = domains.hierarchy.parent[groups] % len(domains.height)
            groups = np.where(domains.height[above] <= tier, above, groups)
        first = domains.hierarchy.nodes[domains.hierarchy.span[groups, 0]].tolist()
        return [
            devices[g] if g < len(devices) else f"that of {devices[n]}"
            for g, n in zip(groups.tolist(), first, strict=True)
        ]
