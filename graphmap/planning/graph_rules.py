"""Kubernetes' rules for the slots that one solve places, in the form that the solver takes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.evaluator import Evaluator, allowed_by, count_causes
from graphmap.cluster.neighbours import Surroundings
from graphmap.cluster.nodes import NodeSet, Objection
from graphmap.cluster.owners import TEMPLATE_HASH
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Labels, equalities
from graphmap.cluster.spread import Replicas, is_sibling
from graphmap.errors import NoPlacement, Shortage
from graphmap.model.workload import Pod, Workload
from graphmap.online.room import NodeRoom
from graphmap.spec.names import HOSTNAME_LABEL, ZONE_LABEL, Spread

CAUSES_SHOWN = 6


@dataclass(frozen=True)
class ComponentRules:
    """What a graph says about one component's nodes, and where the component's other pods are."""

    node_selector: Labels = field(default_factory=dict)
    spread: Spread | None = None
    replicas: int = 0
    zones: int = 2
    """The number of zones that its pods should reach under the spread `zone`."""
    staying: Sequence[PodRecord] = ()
    """Its pods that are bound or keep their reservation, each on its node."""
    unsupported: str | None = None
    """What its pods require that GraphMap cannot follow. No node is open to them."""


class _Criteria(NamedTuple):
    """What makes two nodes alike for a pod. The arrays are by node."""

    liking: list[Floats]
    domains: list[Ints]
    keeps_apart: bool
    """Whether the pods of its component should not share a node."""


@dataclass(frozen=True, eq=False)
class GraphRules:
    """It has the shape of `online.place.Rules`."""

    nodes: NodeSet
    surroundings: Surroundings
    """With the graph's own pods that stay."""
    new: Mapping[str, PodRecord]
    """The pods to place, by slot."""
    components: Mapping[str, ComponentRules]
    feasible: Mapping[str, Collection[str]] = field(default_factory=dict)
    """For some slots: the only nodes that kube-scheduler would accept. Its word then stands for the other rules."""

    def constrain(self, workload: Workload) -> Workload:
        """Returns the workload with the required rules that an oracle can take."""
        allowed: dict[Hashable, frozenset[str] | None] = {}

        def constrained(pod: Pod) -> Pod:
            if (kind := (self.kind_of(pod), pod.allowed)) not in allowed:
                allowed[kind] = self._among(self._allowed(pod), pod.allowed)
            return replace(pod, allowed=allowed[kind])

        pods = tuple(constrained(pod) if pod.name in self.new else pod for pod in workload.pods)
        found = self._conflicts((pod.component, self.new[pod.name]) for pod in pods if pod.name in self.new)
        apart = {pair for pair, conflicts in found.items() if all(conflicts)}
        limits = {**workload.max_per_node, **{a: 1 for a, b in apart if a == b}}
        return replace(workload, pods=pods, max_per_node=limits, apart=frozenset((a, b) for a, b in apart if a != b))

    @cached_property
    def has_more(self) -> bool:
        """Whether there are rules beyond those that `constrain` gives."""
        evaluator, everywhere = self._evaluator, np.ones(len(self.nodes), bool)
        found = self._conflicts((pod.component or "", pod) for pod in self.new.values())
        in_part = any(len(conflicts) > 1 for conflicts in found.values())
        return (
            in_part
            or any(each.spread for each in self.components.values())
            or any(
                any(raw is not None for raw in evaluator.scores(pod, everywhere))
                or pod.needs.follows_others
                or any(term.topology_key != HOSTNAME_LABEL for term in pod.needs.anti_affinity)
                or (len(self.new) > 1 and evaluator.has_exclusive_claim(pod))
                for pod in self._examples
            )
        )

    @cached_property
    def has_preferences(self) -> bool:
        return any(map(self._evaluator.has_preferences, self._examples))

    def begin(self, pods: Sequence[Pod], preferences: bool) -> PodTurns:
        return PodTurns(self, pods, preferences)

    def liking(self, pod: Pod) -> Floats:
        allowed = self._allowed(pod)
        scores = self._evaluator.scores(self.record_of(pod), allowed)._replace(spread=None)
        return scores.total(allowed)[: len(self.nodes.records)]

    def narrowed(
        self, workload: Workload, hosts: Mapping[str, str], choices: Mapping[tuple[str, str], Bools] | None = None
    ) -> Workload:
        criteria: dict[Hashable, _Criteria] = {}
        allowed: dict[Hashable, frozenset[str] | None] = {}
        sharing = Counter((pod.component, hosts.get(pod.name, pod.node)) for pod in workload.pods)
        limits: dict[str, int] = {}

        def narrow(pod: Pod) -> Pod:
            kind, place, host = self.kind_of(pod), (pod.component, hosts[pod.name]), self.nodes.number[hosts[pod.name]]
            own = criteria.get(kind) or criteria.setdefault(kind, self._criteria(pod))
            if own.keeps_apart:
                limits[pod.component] = max(limits.get(pod.component, 0), sharing[place])
            others = np.flatnonzero(choices[place]) if choices and place in choices else [host]
            domains = [np.unique(each[others]) for each in own.domains] if choices is not None else []
            if (key := (kind, pod.allowed, *(each[host] for each in own.liking), *map(bytes, domains))) not in allowed:
                masks = [*(each >= each[host] for each in own.liking), *map(np.isin, own.domains, domains)]
                allowed[key] = self._among(np.logical_and.reduce(masks), pod.allowed)
            return replace(pod, allowed=allowed[key])

        pods = tuple(narrow(pod) if pod.name in hosts else pod for pod in workload.pods)
        return replace(workload, pods=pods, max_per_node={**workload.max_per_node, **limits})

    def allows(self, hosts: Mapping[str, str]) -> bool:
        """Whether the new pods that have these nodes keep the required rules, once all are in place."""
        evaluator, placed = self.new_evaluator(), [(self.new[slot], hosts[slot]) for slot in self.new if slot in hosts]
        for pod, node in placed:
            evaluator.add(pod, node)
        return all(evaluator.holds(pod, node) for pod, node in placed)

    def unmet(self, placed: Sequence[Pod], room: NodeRoom) -> dict[str, str]:
        """Says which preferences have given way, for one pod of each component. `room` is what all pods leave free."""
        if not self.has_preferences:
            return {}
        evaluator, found = self.new_evaluator(), dict[str, tuple[str, str]]()
        for pod in placed:
            evaluator.add(self.new[pod.name], pod.node)
        for pod in (pod for pod in placed if pod.component not in found):
            record, node = self.new[pod.name], self.nodes.number[pod.node or ""]
            evaluator.add(record, pod.node, -1)
            has_room = self.padded(room.fitting(pod.requests))
            has_room[node] = True
            feasible = allowed_by(self.objections(pod, evaluator), np.ones_like(has_room))
            if notes := list(evaluator.unmet(record, node, feasible, has_room)):
                found[pod.component] = pod.name, f"on {pod.node}, {'; '.join(notes)}"
            evaluator.add(record, pod.node)
        return dict(found.values())

    def with_causes(self, refusal: NoPlacement, workload: Workload) -> NoPlacement:
        """If the refusal is about one kind of pod, say what rules out each of the nodes that it may not use."""
        pod = next((pod for pod in workload.pods if pod.name == refusal.pod and pod.name in self.new), None)
        if pod is None or not (causes := self.causes(self.objections(pod, self._evaluator, self._coming))):
            return refusal
        message = f"{refusal.message}{'; besides,' if self._allowed(pod).any() else ':'} {causes}"
        return NoPlacement(refusal.reason, message, refusal.proven, refusal.pod)

    def causes(self, objections: Sequence[Objection], among: Bools | None = None) -> str:
        """Counts nodes by the first objection to each, in the manner of kube-scheduler's own messages."""
        counts = count_causes(
            objections, self.padded(np.ones(len(self.nodes.records), bool) if among is None else among)
        )
        causes = [f"{count:,} node(s) {cause}" for cause, count in counts.most_common(CAUSES_SHOWN)]
        others = counts.total() - sum(count for _, count in counts.most_common(CAUSES_SHOWN))
        return ", ".join(causes + [f"{others:,} with other causes"] * bool(others))

    def objections(self, pod: Pod, evaluator: Evaluator, coming: Collection[PodRecord] = ()) -> list[Objection]:
        record, own = self.record_of(pod), self.components[pod.component]
        found = self.nodes.outside(equalities(own.node_selector))
        if own.unsupported:
            return [Objection(f"ruled out, as {own.unsupported}", np.ones(len(self.nodes), bool))]
        if pod.name not in self.feasible:
            return found + evaluator.objections(record, coming)
        refused = Objection("refused by kube-scheduler", ~self.nodes.mask(self.feasible[pod.name]))
        return [*found, *evaluator.objections(record, [record, *self.surroundings.pods]), refused]

    def kind_of(self, pod: Pod) -> Hashable:
        record = self.record_of(pod)
        own = pod.component, record.owner, record.labels.get(TEMPLATE_HASH), id(self.feasible.get(pod.name))
        return *own, self._evaluator.kind_of(record)

    def record_of(self, pod: Pod) -> PodRecord:
        """A pod that has no slot stands for one that a rollout will bring. It is like the newest of its component."""
        return self.new.get(pod.name) or self._stand_ins[pod.component]

    def replicas_beside(self, pod: Pod) -> Replicas | None:
        own, record = self.components[pod.component], self.record_of(pod)
        hosts = (other.node for other in own.staying if is_sibling(record, other))
        return Replicas(own.spread, self.nodes, hosts, own.zones) if own.spread else None

    def new_evaluator(self) -> Evaluator:
        return Evaluator(self.nodes, self.surroundings, [*self.new.values(), *self._stand_ins.values()])

    def padded(self, by_node: Bools) -> Bools:
        """Extends a mask of the substrate's nodes to all nodes."""
        return np.concatenate([by_node, np.zeros(len(self.nodes) - len(by_node), bool)])

    @cached_property
    def _evaluator(self) -> Evaluator:
        """The evaluator before any new pod has a node."""
        return self.new_evaluator()

    @cached_property
    def _examples(self) -> Collection[PodRecord]:
        return {self._evaluator.kind_of(pod): pod for pod in self.new.values()}.values()

    @cached_property
    def _coming(self) -> Collection[PodRecord]:
        return self._examples if len(self.new) > 1 else ()

    @cached_property
    def _stand_ins(self) -> dict[str, PodRecord]:
        last = {name: own.staying[-1] for name, own in self.components.items() if own.staying}
        later = {name: replace(pod, node=None, labels={**pod.labels, TEMPLATE_HASH: "~"}) for name, pod in last.items()}
        return later | {pod.component or "": pod for pod in self.new.values()}

    def _allowed(self, pod: Pod) -> Bools:
        return allowed_by(self.objections(pod, self._evaluator, self._coming), np.ones(len(self.nodes), bool))

    def _among(self, mask: Bools, allowed: frozenset[str] | None) -> frozenset[str] | None:
        names = self.nodes.names_of(mask)
        return allowed if names is None else names if allowed is None else names & allowed

    def _conflicts(self, pods: Iterable[tuple[str, PodRecord]]) -> dict[tuple[str, str], set[bool]]:
        """By pair of components: whether two of their pods may never share a node, for each two kinds of them.

        Each pod comes with its component. A StatefulSet's pods are one kind, although each has volumes of its own.
        """
        conflicts, kinds = defaultdict(set), defaultdict(list)
        for name, pod in pods if any(pod.needs.host_ports or pod.needs.anti_affinity for pod in self._examples) else ():
            kinds[name, pod.needs.host_ports, pod.needs.anti_affinity, self._evaluator.labels_of(pod)].append(pod)
        for (a, first), (b, second) in combinations_with_replacement(kinds.items(), 2):
            if first is not second or len(first) > 1 or len(kinds) == 1:
                conflicts[min(a[0], b[0]), max(a[0], b[0])].add(self._never_share_a_node(first[0], second[0]))
        return conflicts

    def _never_share_a_node(self, a: PodRecord, b: PodRecord) -> bool:
        by_host = ((t, other) for own, other in ((a, b), (b, a)) for t in own.needs.anti_affinity)
        ports = any(port.clashes(other) for port in a.needs.host_ports for other in b.needs.host_ports)
        return ports or any(t.topology_key == HOSTNAME_LABEL and self._evaluator.selects(t, pod) for t, pod in by_host)

    def _criteria(self, pod: Pod) -> _Criteria:
        record, replicas = self.record_of(pod), self.replicas_beside(pod)
        terms, liking = self._evaluator.terms_of(record), [np.resize(self.liking(pod).round(9), len(self.nodes))]
        keys = {term.topology_key for term in terms}
        repelling = [*(term for term in terms if term.repels), *(each.term for each in record.needs.spread)]
        keeps_apart = any(t.topology_key == HOSTNAME_LABEL and self._evaluator.selects(t, record) for t in repelling)
        if replicas and replicas.spread is not Spread.NONE:
            keeps_apart = True
            liking.append(-replicas.counts.astype(float))
            keys |= {ZONE_LABEL} if replicas.spread is Spread.ZONE else set()
        return _Criteria(liking, [self.nodes.domain_numbers(key) for key in keys - {HOSTNAME_LABEL}], keeps_apart)


class PodTurns:
    """The rules while a greedy pass gives the pods their nodes. It has the shape of `online.place.Turns`."""

    def __init__(self, rules: GraphRules, pods: Sequence[Pod], preferences: bool) -> None:
        self._rules, self._preferences, self._evaluator = rules, preferences, rules.new_evaluator()
        self._size, self._names = len(rules.nodes.records), list(rules.nodes.records)
        self._coming = Counter(pod.component for pod in pods)
        self._replicas: dict[str, dict[Hashable, tuple[PodRecord, Replicas]]] = defaultdict(dict)
        """By component and revision: an example of the new pods, and where their siblings are."""
        for pod in {self._revision(pod): pod for pod in pods}.values() if preferences else ():
            if replicas := rules.replicas_beside(pod):
                self._replicas[pod.component][self._revision(pod)] = rules.record_of(pod), replicas

    def kind_of(self, pod: Pod) -> Hashable:
        return self._rules.kind_of(pod)

    def best(self, pod: Pod, fitting: Bools, room: NodeRoom) -> Bools:
        record = self._rules.record_of(pod)
        nodes = allowed_by(self._rules.objections(pod, self._evaluator), self._rules.padded(fitting))
        if self._preferences:
            nodes = self._evaluator.best(record, nodes)
        if own := self._replicas[pod.component].get(self._revision(pod)):
            replicas, coming, could_hold = own[1], self._coming[pod.component], np.zeros(len(nodes))
            if replicas.spread is Spread.NONE:
                missing = self._rules.components[pod.component].replicas - int(replicas.counts.sum())
                could_hold[: self._size] = room.slots(pod.requests, max(missing, coming))
            nodes = replicas.best(nodes, coming, could_hold)
        return nodes[: self._size]

    def put(self, pod: Pod, node: int) -> None:
        record = self._rules.record_of(pod)
        self._evaluator.add(record, self._names[node])
        self._coming[pod.component] -= 1
        for example, replicas in self._replicas[pod.component].values():
            replicas.counts[node] += is_sibling(example, record)

    def depends_on_order(self, pod: Pod) -> bool:
        return any(each.required for each in self._rules.record_of(pod).needs.spread)

    def refusal(self, pod: Pod, fitting: Bools, placed: int) -> NoPlacement:
        causes = self._rules.causes(self._rules.objections(pod, self._evaluator), fitting)
        after = f" once {placed:,} of the workload's pods have theirs" if placed else ""
        why = f"of those that have room, {causes}" if causes else "none has room"
        return NoPlacement(Shortage.NODES, f"no node is left for component {pod.component}{after}: {why}")

    def _revision(self, pod: Pod) -> Hashable:
        record = self._rules.record_of(pod)
        return pod.component, record.owner, record.labels.get(TEMPLATE_HASH)
