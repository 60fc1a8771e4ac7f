"""The pods that run, as one workload. Measured traffic joins pods of different graphs, and pods of none."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from collections.abc import Mapping as Table
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.assess.traffic import Origin, Stated, combine
from graphmap.cluster.disruption import Stays
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.services import Services
from graphmap.cluster.traffic import flows
from graphmap.cluster.workloads import Graph
from graphmap.measured import Figures
from graphmap.model.distribution import Call, Distribution
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, only_flows
from graphmap.moves import PodKey
from graphmap.planning.move_rules import Member, MoveRules
from graphmap.planning.situation import Situation
from graphmap.planning.workload_names import workload_names
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.placement import probed_mapping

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
    rules: MoveRules
    """A pod's key there is KEY and its name."""

    @cached_property
    def names(self) -> list[str]:
        """For each pod, the name of its workload."""
        return workload_names(self.rules.members.values())


def find_running(situation: Situation, graphs: Iterable[Graph], figures: Figures | None, services: Services) -> Running:
    substrate, numbering = situation.substrate, _PodNumbering(situation)
    for graph in graphs:
        numbering.add_graph(graph)
    numbering.add_the_rest()

    members: dict[PodKey, Member] = {(KEY, member.pod.key): member for member in numbering.members}
    rules = MoveRules(situation.nodes, situation.vicinity, situation.pods.values(), members)
    pods = [
        Pod(each.pod.key, each.pod.needs.requests, str(each.group), rules.allowed(key)) for key, each in members.items()
    ]
    mapping = Mapping({each.pod.key: each.pod.node or "" for each in numbering.members}, numbering.paths)
    owners = [cast(Owner, each.pod.owner) for each in members.values()]
    workload, origin = combine(substrate, mapping, pods, owners, numbering.stated, figures)
    calls = find_calls(only_flows(workload, origin != Origin.DECLARED), numbering.members, services)
    workload = replace(workload, calls=calls)
    free = substrate.node_capacity - node_loads(substrate, situation.pods.values()).node - numbering.reserved
    return Running(substrate, workload, mapping, numbering.groups, origin, list(map(rules.stays, members)), free, rules)


def runs(situation: Situation, pod: PodRecord) -> bool:
    return pod.live and not pod.nominated and situation.substrate.has_node(pod.node or "")


def find_calls(workload: Workload, members: Sequence[Member], services: Services) -> tuple[Call, ...]:
    """Returns the calls that the members' written graphs state, and those that Services show among these flows."""
    by_component, graphs = defaultdict(list), {}
    for pod, graph, component in (member[:3] for member in members):
        if graph and component:
            by_component[graph.key, component.name].append(pod)
            graphs[graph.key] = graph
    stated, known = [], set()
    for graph in graphs.values():
        for entry in graph.spec.traffic:
            callers, endpoints = by_component[graph.key, entry.source], by_component[graph.key, entry.target]
            known |= {(a.owner, b.owner) for a in callers[:1] for b in endpoints[:1] if a.owner and b.owner}
            if entry.traffic_distribution and not graph.inferred:
                names = tuple(pod.key for pod in callers), tuple(pod.key for pod in endpoints)
                stated.append(Call(*names, Distribution(entry.traffic_distribution)))
    return *stated, *services.calls(workload, [member.pod for member in members], known)


class _PodNumbering:
    """Numbers the pods, group by group and in the order of their slots."""

    def __init__(self, situation: Situation) -> None:
        self.members: list[Member] = []
        self.groups: list[WorkloadPods] = []
        self.stated: list[Stated] = []
        self.paths: dict[tuple[str, str], tuple[str, ...]] = {}
        self._unlisted = {pod.key: pod for pod in situation.pods.values()}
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
                is_running = slot in slots and runs(self._situation, slots[slot])
                numbers.append(len(self.members) if is_running else -1)
                if is_running:
                    self.members.append(Member(self._unlisted.pop(slots[slot].key), graph, each))
                    names[slot] = slots[slot].key
        if names:
            pairs, bandwidth, one_way = flows({name: len(own) for name, own in indexes.items()}, graph.spec.traffic)
            pairs = np.array(numbers)[pairs]
            both = (pairs >= 0).all(axis=1)
            self.stated.append(Stated(graph, pairs[both], bandwidth[both], one_way[both]))
            self.groups.append(WorkloadPods(graph.key, range(start, len(self.members)), True))
        if placement := self._situation.placements.get(graph.key):
            paths = probed_mapping(placement, self._situation.stored[graph.key].status.probes).paths.items()
            self.paths |= {(names[a], names[b]): path for (a, b), path in paths if a in names and b in names}
            sizes = {each.name: each.requests for each in placement.components}
            for slot, node in placement.pods.items():
                if not (slot in slots and slots[slot].node):
                    self._reserve(node, sizes.get(split_slot(slot)[0], {}))

    def add_the_rest(self) -> None:
        by_owner = defaultdict(list)
        for _, pod in sorted(self._unlisted.items()):
            if runs(self._situation, pod):
                by_owner[pod.owner].append(Member(pod))
        for owner, members in by_owner.items():
            self.groups.append(
                WorkloadPods(str(owner), range(len(self.members), len(self.members) + len(members)), False)
            )
            self.members += members

    def _reserve(self, node: str, requests: Table[str, float]) -> None:
        substrate = self._situation.substrate
        if substrate.has_node(node):
            self.reserved[substrate.device_index[node]] += [requests.get(each, 0.0) for each in substrate.resources]
