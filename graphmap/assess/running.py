"""The pods that run, as one workload. Measured traffic joins pods of different graphs, and pods of none."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from collections.abc import Mapping as Table
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.assess.details import Details, Stays
from graphmap.assess.inventory import Inventory
from graphmap.assess.rules import RuleMaker
from graphmap.assess.traffic import Stated, combine
from graphmap.assess.volumes import Volumes
from graphmap.cluster.nodes import NodeRecord, NodeRules
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.selectors import equalities
from graphmap.cluster.traffic import flows
from graphmap.cluster.workloads import Graph
from graphmap.measured import Figures
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.moves import Rule
from graphmap.planning.situation import Situation
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.placement import mapping_of
from graphmap.spec.workload import Component

KEY = "cluster"
"""The key of the one workload, for `graphmap.moves`."""


class WorkloadPods(NamedTuple):
    """The pods of one workload, as users mean the word: those of a graph, or else those of one owner."""

    name: str
    pods: range
    is_graph: bool


@dataclass(frozen=True)
class Running:
    substrate: Substrate
    workload: Workload
    """All running pods and their traffic. Each pod is named `namespace/name`."""
    mapping: Mapping
    groups: list[WorkloadPods]
    origin: Ints
    """The `Origin` of each flow's bandwidth."""
    stays: list[Stays | None]
    """For each pod, why it is never moved, or None if it can move."""
    free: Floats
    rules: list[Rule]


class _Member(NamedTuple):
    record: PodRecord
    details: Details
    component: Component | None = None
    within: str | None = None

    @property
    def name(self) -> str:
        return f"{self.record.namespace}/{self.record.name}"


def find_running(
    situation: Situation,
    graphs: Iterable[Graph],
    nodes: Table[str, NodeRecord],
    inventory: Inventory,
    figures: Figures | None,
) -> Running:
    """Collects the running pods. `nodes` includes nodes outside the network, whose pods count for pod rules."""
    substrate = situation.substrate
    bound = {key: _Member(pod, inventory.details[key]) for key, pod in situation.pods.items() if pod.takes_room}
    numbering = _PodNumbering(situation, bound)
    for graph in graphs:
        numbering.add_graph(graph)
    numbering.add_the_rest()

    uses = ((pod.namespace, claim) for pod, details, *_ in bound.values() for claim in details.claims)
    places = _AllowedNodes(situation, Volumes(inventory.bound_volumes(), uses, situation.nodes.records.values()))
    pods, stays, limits = [], [], {}
    for number, group in enumerate(numbering.groups):
        members = numbering.members[group.pods.start : group.pods.stop]
        sizes = Counter(each.component.name for each in members if each.component)
        for member in members:
            allowed, reason = places.of(member)
            name = f"{number}/{member.component.name}" if member.component else ""
            pods.append(Pod(member.name, member.record.needs.requests, name, allowed))
            stays.append(reason)
            if member.component and name not in limits:
                room = len(substrate.nodes if allowed is None else allowed)
                limits[name] = _most_on_a_node(member.component, sizes[member.component.name], room)
    workload, origin = combine(pods, [each.details.owner for each in numbering.members], numbering.stated, figures)
    workload = replace(workload, max_per_node={name: limit for name, limit in limits.items() if limit})

    listed = [*numbering.members, *numbering.unlisted.values()]
    keys = {number: (KEY, pod.name) for number, pod in enumerate(pods)}
    maker = RuleMaker([each[:2] for each in listed], keys, nodes, substrate.nodes, inventory.namespaces)
    rules = [rule for rule in maker.rules() if rule.subjects]
    mapping = Mapping({each.name: each.record.node or "" for each in numbering.members}, numbering.paths)
    free = substrate.node_capacity - node_loads(substrate, situation.pods.values()).node - numbering.reserved
    return Running(substrate, workload, mapping, numbering.groups, origin, stays, free, rules)


def _most_on_a_node(component: Component, pods: int, nodes: int) -> int | None:
    separate = math.ceil(pods / max(nodes, 1)) if component.prefer_separate_nodes else None
    return min(filter(None, (component.max_per_node, separate)), default=None)


class _PodNumbering:
    """Numbers the pods, group by group and in the order of their slots."""

    def __init__(self, situation: Situation, bound: dict[tuple[str, str], _Member]) -> None:
        self.members: list[_Member] = []
        self.groups: list[WorkloadPods] = []
        self.stated: list[Stated] = []
        self.paths: dict[tuple[str, str], tuple[str, ...]] = {}
        self.unlisted = dict(bound)
        self.reserved = np.zeros_like(situation.substrate.node_capacity)
        """The room that GraphMap holds for pods that are still to come."""
        self._situation = situation

    def add_graph(self, graph: Graph) -> None:
        slots = self._situation.members(graph)
        indexes = {each.name: set(range(each.replicas)) for each in graph.spec.components}
        for component, index in map(split_slot, slots):
            indexes[component].add(index)
        start, numbers, names = len(self.members), [], {}
        for each in graph.spec.components:
            for slot in (slot_name(each.name, index) for index in sorted(indexes[each.name])):
                runs = slot in slots and self._runs(slots[slot])
                numbers.append(len(self.members) if runs else -1)
                if runs:
                    self.members.append(
                        self.unlisted.pop((graph.namespace, slots[slot].name))._replace(
                            component=each, within=graph.spec.within
                        )
                    )
                    names[slot] = self.members[-1].name
        if names:
            pairs, bandwidth = flows({name: len(own) for name, own in indexes.items()}, graph.spec.traffic)
            pairs = np.array(numbers)[pairs]
            both = (pairs >= 0).all(axis=1)
            self.stated.append(Stated(graph, pairs[both], bandwidth[both]))
            self.groups.append(WorkloadPods(graph.key, range(start, len(self.members)), True))
        if placement := self._situation.placements.get(graph.key):
            paths = mapping_of(placement).paths.items()
            self.paths |= {(names[a], names[b]): path for (a, b), path in paths if a in names and b in names}
            sizes = {each.name: each.requests for each in placement.components}
            for slot, node in placement.pods.items():
                if not (slot in slots and slots[slot].node):
                    self._reserve(node, sizes.get(split_slot(slot)[0], {}))

    def add_the_rest(self) -> None:
        by_owner = defaultdict(list)
        for key in sorted(key for key, member in self.unlisted.items() if self._runs(member.record)):
            member = self.unlisted.pop(key)
            by_owner[member.details.owner].append(member)
        for owner, members in by_owner.items():
            self.groups.append(
                WorkloadPods(str(owner), range(len(self.members), len(self.members) + len(members)), False)
            )
            self.members += members

    def _runs(self, pod: PodRecord) -> bool:
        return pod.live and self._situation.substrate.has_node(pod.node or "")

    def _reserve(self, node: str, requests: Table[str, float]) -> None:
        substrate = self._situation.substrate
        if substrate.has_node(node):
            self.reserved[substrate.device_index[node]] += [requests.get(each, 0.0) for each in substrate.resources]


class _AllowedNodes:
    """The nodes that a pod may run on, by the rules that depend on the node alone."""

    def __init__(self, situation: Situation, volumes: Volumes) -> None:
        self._nodes, self._volumes = situation.nodes, volumes
        self._allowed = cache(self._find_allowed)

    def of(self, member: _Member) -> tuple[frozenset[str] | None, Stays | None]:
        """Returns the nodes that the pod may use (None for all), and why it is never moved (None if it can be)."""
        pod, details, component, within = member
        if details.stays in (Stays.DAEMON, Stays.LOCAL):
            return frozenset([pod.node or ""]), details.stays
        rules = pod.needs.node_rules
        if component and component.node_selector:
            rules = rules._replace(selector=rules.selector + equalities(component.node_selector))
        if within:
            rules = rules._replace(
                selector=rules.selector + equalities({within: self._nodes.domain_of(pod.node, within) or ""})
            )
        usable = tuple(self._volumes.nodes_for((pod.namespace, claim)) for claim in details.claims)
        tied = Stays.LOCAL if any(len(nodes) <= 1 for nodes in usable) else None
        return self._allowed(rules, usable), details.stays or tied

    def _find_allowed(self, rules: NodeRules, usable: Sequence[frozenset[str]]) -> frozenset[str] | None:
        eligible = self._nodes.eligible(rules)
        allowed = eligible.intersection(*usable) if usable else eligible
        return None if len(allowed) == len(self._nodes.names) else allowed
