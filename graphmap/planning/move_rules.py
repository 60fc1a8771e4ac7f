"""Kubernetes' rules for pods that run and might be moved. The rebalancer and `assess` both use it.

The search for moves is compiled, so it takes the rules as sets of nodes and as counts by domain. Those only guide it.
The evaluator then judges each move that it proposes: no move breaks a rule, or goes against a preference or the spread.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.cluster.disruption import Stays
from graphmap.cluster.domains import levels_kept
from graphmap.cluster.evaluator import Evaluator
from graphmap.cluster.needs import Needs, PodTerm
from graphmap.cluster.neighbours import Neighbours, Surroundings, Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import equalities
from graphmap.cluster.spread import Replicas, spread_of
from graphmap.cluster.workloads import Graph
from graphmap.model.nvlink import has_gpus
from graphmap.moves import PodKey, Rule, RuleKind
from graphmap.spec.names import CLIQUE_LABEL, HOSTNAME_LABEL, ZONE_LABEL, Spread
from graphmap.spec.workload import Component

Key = TypeVar("Key", bound=Hashable)


class Member(NamedTuple):
    """A pod whose traffic is known, with what its graph says about it."""

    pod: PodRecord
    graph: Graph | None = None
    component: Component | None = None

    @property
    def group(self) -> Hashable:
        """Equal for the replicas of one component, or else of one owner."""
        return (self.graph.key, self.component.name) if self.graph and self.component else self.pod.owner

    @property
    def spread(self) -> Spread | None:
        return spread_of(self.pod, self.component, self.graph is None or self.graph.inferred)


class MoveRules:
    def __init__(
        self, nodes: NodeSet, known: Vicinity, pods: Iterable[PodRecord], members: Mapping[PodKey, Member]
    ) -> None:
        """`pods` are all that are on a node or have one reserved. Of `known`, it reads the volumes and namespaces."""
        self.nodes, self.members = nodes, dict(members)
        self._keys = {member.pod.key: key for key, member in members.items()}
        self.pods: dict[Hashable, PodRecord] = {
            self._keys.get(pod.key, object()): pod for pod in pods if pod.takes_room
        }
        self._neighbours = Neighbours()
        for key, pod in self.pods.items():
            self._neighbours.put(key, pod)
        self.vicinity = replace(known, neighbours=[self._neighbours])
        self.groups: dict[Hashable, list[PodKey]] = defaultdict(list)
        for key, member in members.items():
            self.groups[member.group].append(key)
        self._alone: dict[int, tuple[Bools, Evaluator]] = {}
        self._allowed: dict[Hashable, frozenset[str] | None] = {}
        self._domains = cache(self._number_domains)

    def stays(self, key: PodKey) -> Stays | None:
        """Says why a pod is never moved. One whose volume is unknown, or serves a second pod on its node, is tied."""
        pod = self.members[key].pod
        for claim in () if pod.stays else pod.needs.volumes:
            reach = self.vicinity.volumes.reach(claim)
            shared = len(self._neighbours.imposing(claim)) > 1 and not any(m.endswith("Many") for m in reach.modes)
            if shared or not reach.movable or (reach.terms and self.nodes.matching_any(reach.terms).sum() <= 1):
                return Stays.LOCAL
        return pod.stays

    def allowed(self, key: PodKey) -> frozenset[str] | None:
        """Returns the nodes that the pod may use and likes no less than its own, within its topology domains."""
        (pod, graph, component), nodes = self.members[key], self.nodes
        if self.stays(key) in (Stays.DAEMON, Stays.LOCAL, Stays.PROTECTED, Stays.UNREADABLE):
            return frozenset([pod.node or ""])
        if id(pod.needs) not in self._alone:
            volumes = {claim: self.vicinity.volumes.reach(claim) for claim in pod.needs.volumes}
            evaluator = Evaluator(nodes, Surroundings(volumes=volumes), [pod])
            self._alone[id(pod.needs)] = evaluator.eligible(pod), evaluator
        eligible, evaluator = self._alone[id(pod.needs)]
        selector = dict(component.node_selector if component else {})
        levels = [*levels_kept(graph, component, nodes)] if graph and component else []
        levels += [nodes.level(CLIQUE_LABEL)] if has_gpus(pod.needs.requests) else []
        scores, host = evaluator.node_scores(pod), nodes.number[pod.node or ""]
        own = (raw[host] for raw in scores if raw is not None)
        domains = [(level, level.of_node[host]) for level in levels]
        if (kind := (id(pod.needs), *selector.items(), *own, *domains)) not in self._allowed:
            mask = eligible & nodes.matching(equalities(selector)) & scores.as_good_as(host, len(nodes))
            for level, domain in domains:
                mask[: len(level.of_node)] &= level.of_node == domain
            self._allowed[kind] = nodes.names_of(mask)
        return self._allowed[kind]

    def for_search(self) -> list[Rule]:
        return [rule for rule in (*self._between_pods(), *self._of_components()) if rule.subjects]

    def allows(self, key: PodKey, node: str) -> bool:
        """Whether the pod may move to the node now. Room is no part of that."""
        member, nodes = self.members[key], self.nodes
        if self.stays(key) or node not in (nodes.names if (allowed := self.allowed(key)) is None else allowed):
            return False
        hosts = [self.members[each].pod.node for each in self.groups[member.group]]
        if member.component and hosts.count(node) >= (member.component.max_per_node or math.inf):
            return False
        source, target = nodes.number[member.pod.node or ""], nodes.number[node]
        if member.spread and not Replicas(member.spread, nodes, hosts).allows_move(source, target):
            return False
        others = self.vicinity.around([member.pod]).without(lambda pod: pod.key == member.pod.key)
        return Evaluator(nodes, others, [member.pod]).allows_move(member.pod, node)

    def move(self, key: PodKey, node: str | None) -> None:
        """Count the pod on another node from now on, or on none."""
        self.members[key] = self.members[key]._replace(pod=(pod := replace(self.members[key].pod, node=node)))
        self._neighbours.put(key, pod)

    def _between_pods(self) -> Iterator[Rule]:
        for term, holders in self._holders(lambda needs: (each for each in needs.terms if each.repels)).items():
            repelled, domains = self._selected(term), self.nodes.domain_numbers(term.topology_key)
            limit = math.ceil(len(repelled) / max(len(np.unique(domains[domains > 0])), 1)) if term.weight else 1
            yield self._rule(RuleKind.APART, holders, repelled, term.topology_key, max(limit, 1))
            if {*holders} != {*repelled}:  # A pod's anti-affinity also keeps others from joining it.
                yield self._rule(RuleKind.APART, repelled, holders, term.topology_key, max(limit, 1))
        ports = self._holders(lambda needs: needs.host_ports)
        for port, holders in ports.items():
            clashing = {key for other, keys in ports.items() if port.clashes(other) for key in keys}
            yield self._rule(RuleKind.APART, holders, clashing, HOSTNAME_LABEL)
        for terms, holders in self._holders(_attractions).items():
            wanted = set.intersection(*(set(self._selected(term, live=True)) for term in terms))
            for term in terms if wanted or not terms[0].weight else ():
                yield self._rule(RuleKind.TOGETHER, holders, wanted, term.topology_key)
        spreads = self._holders(lambda needs: ((each, needs.spread, needs.node_rules) for each in needs.spread))
        for (spread, *_), holders in spreads.items():
            pod, term = self.pods[holders[0]], spread.term
            counting = Evaluator(self.nodes, Surroundings(), [pod]).counting_nodes(pod, spread).tobytes()
            count = int(self._domains(term.topology_key, counting)[0].max(initial=-1)) + 1
            count += count < spread.min_domains  # With too few domains, the emptiest counts as having no pod.
            counted, limit = self._selected(term, live=True) if term.selector else [], spread.max_skew
            rule = self._rule(RuleKind.SPREAD, holders, counted, term.topology_key, limit, counting)
            yield replace(rule, domains=count, limit=limit if spread.required else 1)

    def _of_components(self) -> Iterator[Rule]:
        for keys in (keys for keys in self.groups.values() if len(keys) > 1):
            member, allowed = self.members[keys[0]], self.allowed(keys[0])
            even = math.ceil(len(keys) / max(len(self.nodes.names if allowed is None else allowed), 1))
            most = member.component.max_per_node if member.component else None
            if limit := min(filter(None, (even * (member.spread in (Spread.ZONE, Spread.NODE)), most)), default=0):
                yield self._rule(RuleKind.APART, keys, keys, HOSTNAME_LABEL, limit)
            zones = {self.nodes.domain_of(self.members[key].pod.node, ZONE_LABEL) for key in keys}
            if member.spread is Spread.ZONE and len(zones - {None}) > 1:
                yield self._rule(RuleKind.APART, keys, keys, ZONE_LABEL, len(keys) - 1)

    def _holders(self, of: Callable[[Needs], Iterable[Key]]) -> dict[Key, list[Hashable]]:
        holders = defaultdict(list)
        for key, pod in self.pods.items():
            for rule in dict.fromkeys(of(pod.needs)):
                holders[rule].append(key)
        return holders

    def _selected(self, term: PodTerm, live: bool = False) -> list[Hashable]:
        return [
            key
            for key, pod in self._neighbours.selected_by(term, self.vicinity.namespaces).items()
            if pod.live or not live
        ]

    def _rule(
        self,
        kind: RuleKind,
        subjects: Iterable[Hashable],
        counted: Iterable[Hashable],
        label: str,
        limit: int = 1,
        counting: bytes = b"",
    ) -> Rule:
        domains, of_substrate = self._domains(label, counting)
        hosts = (self.nodes.number.get(self.pods[key].node or "") for key in counted if key not in self.members)
        others = [int(domains[host]) for host in hosts if host is not None and domains[host] >= 0]
        bound, members = (sorted(key for key in each if key in self.members) for each in (subjects, counted))
        return Rule(kind, bound, members, of_substrate, limit, others)

    def _number_domains(self, label: str, counting: bytes) -> tuple[Ints, Ints]:
        """Numbers the domains of all nodes, and of the substrate's. A node that has none or does not count gets -1."""
        numbers = self.nodes.domain_numbers(label) * (np.frombuffer(counting, bool) if counting else 1)
        domains = np.unique(np.append(numbers, 0), return_inverse=True)[1][:-1] - 1
        return domains, domains[: len(self.nodes.records)]


def _attractions(needs: Needs) -> Iterator[tuple[PodTerm, ...]]:
    """Yields each set of terms that one other pod should match."""
    yield from [needs.affinity] if needs.affinity else ()
    yield from ((term,) for term in needs.preferred if not term.repels)
