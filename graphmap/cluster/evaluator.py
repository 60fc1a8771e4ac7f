"""The one evaluator of Kubernetes' rules for a pod. Placing, preempting, moving and `assess` all ask it.

It answers as kube-scheduler's plugins do, for all nodes at once: `objections` are their filters, and `scores` are the
scores that a pod's own fields bring about. Room on the nodes is no part of it: the ledger counts that.
`hack/referee.py` checks it against the real kube-scheduler.

Every rule is a count of some pods by node. Pods that no rule tells apart are one *kind*, and are matched only once.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar, cast

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.needs import Claim, HostPort, PodTerm, SpreadConstraint
from graphmap.cluster.neighbours import Surroundings, label_keys
from graphmap.cluster.nodes import NodeSet, Objection
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.volumes import Reach

TAINT_WEIGHT, OTHER_WEIGHT = 3, 2
"""kube-scheduler's default weights: of TaintToleration, and of NodeAffinity, InterPodAffinity and PodTopologySpread."""
TIE = 1e-9

T = TypeVar("T")


class Scores(NamedTuple):
    """A pod's raw scores by node, one for each kind of preference. Higher is better, and None means no preference."""

    taints: Floats | None
    node_affinity: Floats | None
    pod_affinity: Floats | None
    spread: Floats | None

    def total(self, among: Bools) -> Floats:
        """Returns the weighted sum, with each score scaled to at most 1 among these nodes as kube-scheduler does."""
        total = np.zeros(len(among))
        for name, raw in zip(self._fields, self, strict=True):
            if raw is not None and (counted := among & np.isfinite(raw)).any():
                low, high = raw[counted].min(), raw[counted].max()
                scale = high - low if name == "pod_affinity" else max(high, -low)
                own = np.where(counted, 1 + (raw - high) / scale if scale else 1, 0)
                total += (TAINT_WEIGHT if name == "taints" else OTHER_WEIGHT) * own
        return total

    def best(self, among: Bools) -> Bools:
        if all(raw is None for raw in self) or not among.any():
            return among
        total = self.total(among)
        return among & (total >= float(total[among].max()) - TIE)

    def as_good_as(self, node: int, size: int) -> Bools:
        """Returns the nodes that are no worse than this one by any kind of preference."""
        worse = (Objection("", raw < raw[node] - TIE) for raw in self if raw is not None)
        return allowed_by(worse, np.ones(size, bool))


class Evaluator:
    """Judges the `subjects` in their surroundings. `add` tries out where they might be."""

    def __init__(self, nodes: NodeSet, surroundings: Surroundings, subjects: Collection[PodRecord]) -> None:
        self.nodes, self._volumes, self._namespaces = nodes, surroundings.volumes, surroundings.namespaces
        self._needs = needs = {id(pod.needs): pod.needs for pod in (*surroundings.pods, *subjects)}.values()
        """These are kept, so that their ids stay theirs."""
        self._imposed = {rule for each in needs for rule in each.imposed if isinstance(rule, PodTerm)}
        self._keys = sorted(label_keys(term for each in needs for term in each.terms))
        self._kinds: dict[Hashable, tuple[PodRecord, Counter[int]]] = {}
        """An example of each kind that has been added, and the kind's number of pods by node."""
        self._counts: dict[Hashable, tuple[Callable[[PodRecord], bool], Ints]] = {}
        self._counted_in: dict[Hashable, list[Ints]] = defaultdict(list)
        self._memory: dict[Hashable, object] = {}
        self._holding: dict[Hashable, Bools] = {}
        for pod in surroundings.pods:
            self.add(pod, pod.node)

    def kind_of(self, pod: PodRecord) -> Hashable:
        return id(pod.needs), pod.terminating, self.labels_of(pod)

    def labels_of(self, pod: PodRecord) -> Hashable:
        """Returns all that a term can select the pod by."""
        return pod.namespace, *map(pod.labels.get, self._keys)

    def add(self, pod: PodRecord, node: str | None, count: int = 1) -> None:
        """Count a subject, or a pod of the surroundings, as being on the node. A negative count takes it away."""
        if (number := self.nodes.number.get(node or "")) is None:
            return
        if (kind := self.kind_of(pod)) not in self._kinds:
            self._kinds[kind] = pod, Counter()
            self._counted_in[kind] = [counts for counts_it, counts in self._counts.values() if counts_it(pod)]
        self._kinds[kind][1][number] += count
        self._holding.clear()
        for counts in self._counted_in[kind]:
            counts[number] += count

    def feasible(self, pod: PodRecord, present: bool = False) -> Bools:
        return allowed_by(self.objections(pod, present=present), np.ones(len(self.nodes), bool))

    def eligible(self, pod: PodRecord) -> Bools:
        """Returns the nodes that the pod may use if no other pod is in the way."""
        return allowed_by(self._by_node_alone(pod), np.ones(len(self.nodes), bool))

    def holds(self, pod: PodRecord, node: str) -> bool:
        """Whether a pod that has been added to the node keeps the required rules there."""
        if (kind := self.kind_of(pod)) not in self._holding:
            self._holding[kind] = self.feasible(pod, present=True)
        return bool(self._holding[kind][self.nodes.number[node]])

    def objections(self, pod: PodRecord, coming: Collection[PodRecord] = (), present: bool = False) -> list[Objection]:
        """Returns the required rules that keep the pod off some nodes.

        Args:
            coming: pods that may get nodes first. The objections that these could lift are left out.
            present: whether the pod has been added already. The answer then holds only for its own node.
        """
        rules = (self._conflicts(pod, present), self._affinity(pod, coming, present), self._skews(pod, coming, present))
        return [*self._by_node_alone(pod), *(each for found in rules for each in found)]

    def node_scores(self, pod: PodRecord) -> Scores:
        """Returns the scores that depend on the node alone."""
        return Scores(*self.nodes.liking(pod.needs.node_rules), None, None)

    def scores(self, pod: PodRecord, among: Bools) -> Scores:
        """`among` are the nodes that could take the pod. The weights of its spread constraints depend on them."""
        terms = [(term, term.weight, self._selected(term)) for term in pod.needs.preferred]
        terms += [(t, t.weight or 1, self._imposing(t)) for t in self._imposed_on(pod) if t.weight or not t.repels]
        by_pods = [weight * self._by_domain(counts, term.topology_key) for term, weight, counts in terms]
        spread = None
        for each, counts, labelled in self._spreads(pod, required=False):
            domains = self.nodes.domain_numbers(each.term.topology_key)
            weight = math.log(np.count_nonzero(np.bincount(domains[among & labelled])) + 2)
            cost = self._by_domain(counts, each.term.topology_key) * weight + each.max_skew - 1
            spread = np.where(labelled, (0 if spread is None else spread) - cost, -np.inf)
        spread = None if spread is None else spread.round()
        return self.node_scores(pod)._replace(pod_affinity=np.sum(by_pods, axis=0) if by_pods else None, spread=spread)

    def best(self, pod: PodRecord, among: Bools) -> Bools:
        """Returns the nodes with the highest score. Where scores offset each other, one that meets all goes first."""
        scores, needs = self.scores(pod, among), pod.needs
        best, terms = scores.best(among), len(needs.preferred) + sum(not each.required for each in needs.spread)
        if sum(raw is not None for raw in scores) > 1 or terms > 1 or (needs.preferred and self._imposed_on(pod)):
            meeting = allowed_by((Objection(what, ~met) for what, met in self.preferences(pod)), best)
            return meeting if meeting.any() else best
        return best

    def preferences(self, pod: PodRecord) -> Iterator[tuple[str, Bools]]:
        """Yields each of the pod's stated preferences in words, with the nodes that meet it."""
        nodes, rules = self.nodes, pod.needs.node_rules
        for taint, tainted in nodes.untolerated(rules.tolerations, preferred=True).items():
            yield f"the taint {taint}", nodes.taint_counts({taint: tainted}) == 0
        if (weights := self.node_scores(pod).node_affinity) is not None:
            terms = " and ".join(str(term) for _, term in rules.preferred)[:200]
            yield f"the preferred node affinity {terms}", weights >= max(weights.max(), 1)
        for term in pod.needs.preferred:
            if (counts := self._selected(term)).any():
                near = self._by_domain(counts, term.topology_key) > 0
                yield f"the preferred pod {'anti-' * term.repels}affinity by {term.topology_key}", near != term.repels
        for each, met in self._within_skew(pod, required=False):
            yield f"the ScheduleAnyway spread over {each.term.topology_key}", met

    def unmet(self, pod: PodRecord, node: int, feasible: Bools, has_room: Bools) -> Iterator[str]:
        """Says which of the pod's preferences the node does not meet, and what each has given way to."""
        for what, met in self.preferences(pod):
            if met[node]:
                continue
            if not (met & feasible).any():
                why = "required rules exclude every node that meets it" if met.any() else "no node meets it"
            elif not (met & feasible & has_room).any():
                why = "the nodes that meet it have no room"
            elif self.best(pod, feasible & has_room)[node]:
                why = "weightier preferences choose this node"
            else:
                why = "the workload's other pods or its reserved bandwidth need it here"
            yield f"{what} is not followed, because {why}"

    def allows_move(self, pod: PodRecord, node: str) -> bool:
        """Whether a running pod, which the surroundings lack, may go to the node, and likes it no less in any way.

        A pod also stays where it is the last of those that another pod is required to be near.
        """
        source, target = self.nodes.number[pod.node or ""], self.nodes.number[node]
        feasible = self.feasible(pod)
        allowed = feasible[target] and self.scores(pod, feasible).as_good_as(source, len(feasible))[target]
        for term in (term for term in self._imposed_on(pod) if not (term.weight or term.repels)):
            key = term.topology_key
            stranded = self._by_domain(self._imposing(term), key) > 0, self._by_domain(self._selected(term), key) == 0
            domains = self.nodes.domain_numbers(key)
            allowed = allowed and (domains[source] == domains[target] or not all(each[source] for each in stranded))
        return bool(allowed)

    def has_preferences(self, pod: PodRecord) -> bool:
        by_pods = pod.needs.preferred or not all(each.required for each in pod.needs.spread)
        return bool(by_pods) or any(raw is not None for raw in self.node_scores(pod))

    def has_exclusive_claim(self, pod: PodRecord) -> bool:
        return any(map(self._is_exclusive, pod.needs.volumes))

    def terms_of(self, pod: PodRecord) -> list[PodTerm]:
        """Returns the pod's own terms, and the terms of other pods that select it."""
        return [*pod.needs.terms, *self._imposed_on(pod)]

    def selects(self, term: PodTerm, pod: PodRecord) -> bool:
        return term.selects(pod.namespace, pod.labels, self._namespaces)

    def counting_nodes(self, pod: PodRecord, spread: SpreadConstraint) -> Bools:
        """Returns the nodes whose pods and domains count for one of the pod's spread constraints."""
        nodes, rules = self.nodes, pod.needs.node_rules
        mask = self._labelled(pod, spread.required) & (not spread.honours_affinity or nodes.selected(rules))
        return mask & (not spread.honours_taints or nodes.taint_counts(nodes.untolerated(rules.tolerations)) == 0)

    def _by_node_alone(self, pod: PodRecord) -> list[Objection]:
        reaches = (self._volumes.get(claim, Reach()) for claim in pod.needs.volumes)
        volumes = (
            Objection(each.cause, ~self.nodes.matching_any(each.terms)) for each in reaches if each.terms is not None
        )
        return self._remembered(
            ("own", id(pod.needs)), lambda: [*self.nodes.objections(pod.needs.node_rules), *volumes]
        )

    def _is_exclusive(self, claim: Claim) -> bool:
        return "ReadWriteOncePod" in self._volumes.get(claim, Reach()).modes

    def _conflicts(self, pod: PodRecord, present: bool) -> Iterator[Objection]:
        for port in pod.needs.host_ports:
            users = self._count(port, lambda other, port=port: any(map(port.clashes, other.needs.host_ports)))  # type: ignore[misc]
            yield Objection(f"with the host port {port.port} in use", users > present)
        for claim in pod.needs.volumes:
            if self._is_exclusive(claim) and self._imposing(claim).sum() > present:
                yield Objection(
                    f"of no use while another pod has the claim {claim.name}", np.ones(len(self.nodes), bool)
                )
        for term in pod.needs.anti_affinity:
            rivals = self._by_domain(self._selected(term), term.topology_key)
            yield Objection("ruled out by pod anti-affinity", rivals > (present and self.selects(term, pod)))
        for term in (term for term in self._imposed_on(pod) if term.repels and not term.weight):
            rivals = self._by_domain(self._imposing(term), term.topology_key)
            yield Objection("ruled out by pod anti-affinity", rivals > (present and term in pod.needs.imposed))

    def _affinity(self, pod: PodRecord, coming: Collection[PodRecord], present: bool) -> Iterator[Objection]:
        """A pod must join one that matches all of its terms. The first of the pods that select each other need not."""
        if not (terms := pod.needs.affinity):
            return

        def is_wanted(other: PodRecord) -> bool:
            return all(self.selects(term, other) for term in terms)

        wanted, itself = self._count(("all of", terms), is_wanted), is_wanted(pod)
        near = {key: self._by_domain(wanted, key) for key in {term.topology_key for term in terms}}
        is_first = itself and not any((wanted * (self.nodes.domain_numbers(key) > 0)).sum() > present for key in near)
        may_come = any(is_wanted(other) and other.needs.affinity != terms for other in coming)
        for key, counts in near.items():
            apart = self.nodes.domain_numbers(key) == 0 if is_first or may_come else counts <= (present and itself)
            yield Objection("ruled out by pod affinity", apart)

    def _skews(self, pod: PodRecord, coming: Collection[PodRecord], present: bool) -> Iterator[Objection]:
        for each, met in self._within_skew(pod, required=True, present=present):
            may_level = any(self.selects(each.term, other) for other in coming)
            cause = f"ruled out by the spread over {each.term.topology_key}"
            yield Objection(cause, ~(self._labelled(pod, True) if may_level else met))

    def _within_skew(
        self, pod: PodRecord, required: bool, present: bool = False
    ) -> Iterator[tuple[SpreadConstraint, Bools]]:
        for each, counts, labelled in self._spreads(pod, required):
            domains = self.nodes.domain_numbers(each.term.topology_key)
            counted = self._remembered((id(pod.needs), each, 0), lambda: np.unique(domains[self._counting(pod, each)]))  # noqa: B023
            by_domain = np.bincount(domains, counts)
            fewest = by_domain[counted].min() if len(counted) >= each.min_domains else 0
            joining = self.selects(each.term, pod) and not (present and each.term.selector)
            yield each, labelled & (by_domain[domains] + joining - fewest <= each.max_skew)

    def _spreads(self, pod: PodRecord, required: bool) -> Iterator[tuple[SpreadConstraint, Ints, Bools]]:
        """Yields each constraint with the pods that it counts. kube-scheduler counts none for an empty selector."""
        for each in (each for each in pod.needs.spread if each.required == required):
            term = each.term

            def is_counted(other: PodRecord, term: PodTerm = term) -> bool:
                return bool(term.selector) and not other.terminating and self.selects(term, other)

            counts = self._count(("live", term), is_counted) * self._counting(pod, each)
            yield each, counts, self._labelled(pod, required)

    def _counting(self, pod: PodRecord, spread: SpreadConstraint) -> Bools:
        return self._remembered((id(pod.needs), spread), lambda: self.counting_nodes(pod, spread))

    def _labelled(self, pod: PodRecord, required: bool) -> Bools:
        """The nodes that have the labels of all of the pod's required spread constraints, or of all its others."""
        keys = [each.term.topology_key for each in pod.needs.spread if each.required == required]
        unlabelled = (Objection(key, self.nodes.domain_numbers(key) == 0) for key in keys)
        return self._remembered(("labelled", *keys), lambda: allowed_by(unlabelled, np.ones(len(self.nodes), bool)))

    def _imposed_on(self, pod: PodRecord) -> list[PodTerm]:
        terms = (term for term in self._imposed if self.selects(term, pod))
        return self._remembered(("imposed", self.kind_of(pod)), lambda: list(terms))

    def _selected(self, term: PodTerm) -> Ints:
        return self._count(("selected", term), lambda other: self.selects(term, other))

    def _imposing(self, rule: HostPort | PodTerm | Claim) -> Ints:
        return self._count(("imposing", rule), lambda other: rule in other.needs.imposed)

    def _count(self, key: Hashable, counts_it: Callable[[PodRecord], bool]) -> Ints:
        """Returns the number of such pods by node. The array stays up to date."""
        if key not in self._counts:
            counts = np.zeros(len(self.nodes), np.int64)
            self._counts[key] = counts_it, counts
            for kind, (example, by_node) in self._kinds.items():
                if counts_it(example):
                    self._counted_in[kind].append(counts)
                    counts[list(by_node)] += list(by_node.values())
        return self._counts[key][1]

    def _by_domain(self, counts: Ints, label: str) -> Floats:
        """By node: the sum over its domain, or 0 if it lacks the label."""
        domains = self.nodes.domain_numbers(label)
        sums = np.bincount(domains, counts, 1).astype(float)
        sums[0] = 0
        return sums[domains]

    def _remembered(self, key: Hashable, find: Callable[[], T]) -> T:
        if key not in self._memory:
            self._memory[key] = find()
        return cast(T, self._memory[key])


def allowed_by(objections: Iterable[Objection], among: Bools) -> Bools:
    """Returns those of the nodes that meet no objection."""
    for objection in objections:
        among = among & ~objection.nodes
    return among


def count_causes(objections: Iterable[Objection], among: Bools) -> Counter[str]:
    """Counts each of these nodes under the first objection to it."""
    counts, left = Counter[str](), among.copy()
    for cause, nodes in objections:
        counts[cause] += int((left & nodes).sum())
        left &= ~nodes
    return +counts
