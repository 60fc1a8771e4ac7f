"""The pods that are on nodes or planned for them, and the few of them that a pod's rules depend on."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from graphmap.cluster.needs import Claim, HostPort, Namespaces, PodTerm
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Requirement
from graphmap.cluster.volumes import Reach, Volumes

Pods = dict[Hashable, PodRecord]


@dataclass(frozen=True)
class Surroundings:
    """A snapshot of all that some pods' rules depend on, besides the nodes. A thread may read it."""

    pods: tuple[PodRecord, ...] = ()
    """The pods that the rules count, or whose own rules apply, each on its node."""
    volumes: Mapping[Claim, Reach] = field(default_factory=dict)
    namespaces: Namespaces = field(default_factory=dict)

    def without(self, gone: Callable[[PodRecord], bool]) -> Surroundings:
        return replace(self, pods=tuple(pod for pod in self.pods if not gone(pod)))

    def facts(self) -> object:
        """Equal for two snapshots of which the rules say the same."""
        return Counter((pod.node, pod.name, pod.terminating, *pod.labels.items()) for pod in self.pods), self.volumes


class Neighbours:
    """An index of pods, in which a pod that has no rules about others costs next to nothing."""

    def __init__(self, pods: Iterable[PodRecord] = ()) -> None:
        self._pods: Pods = {}
        self._by_namespace: dict[str, Pods] = defaultdict(dict)
        self.by_owner: dict[str, dict[Owner, Pods]] = {}
        """By namespace first."""
        self._by_rule: dict[HostPort | PodTerm | Claim, Pods] = defaultdict(dict)
        self._by_anchor: dict[Hashable, set[HostPort | PodTerm]] = defaultdict(set)
        """The keys of `_by_rule`, by a port or a label that a pod must have for the rule to apply."""
        self._by_label: dict[str, dict[tuple[str, str], Pods]] = {}
        """By a label's key, then by namespace and value. A key is indexed once a selector has asked for it."""
        self.label_keys = Counter[str]()
        """The keys of the labels by which these pods' affinities and anti-affinities pick other pods."""
        for pod in pods:
            self.put((pod.namespace, pod.name), pod)

    def put(self, key: Hashable, pod: PodRecord) -> None:
        """Record the pod in place of what the key held. One that takes no room is nobody's neighbour."""
        self.remove(key)
        if pod.takes_room:
            self._pods[key] = pod
            for index, entry in self._entries(pod):
                index[entry][key] = pod
            for rule in (rule for rule in pod.needs.imposed if len(self._by_rule[rule]) == 1):
                self._note_rule(rule, is_new=True)

    def remove(self, key: Hashable) -> None:
        if (pod := self._pods.pop(key, None)) is None:
            return
        for index, entry in self._entries(pod):
            del index[entry][key]
            if not index[entry]:
                del index[entry]
        if pod.namespace not in self._by_namespace:
            self.by_owner.pop(pod.namespace, None)
        for rule in (rule for rule in pod.needs.imposed if rule not in self._by_rule):
            self._note_rule(rule, is_new=False)

    def imposing(self, rule: HostPort | PodTerm | Claim) -> Pods:
        return self._by_rule.get(rule, {})

    def around(
        self, pods: Collection[PodRecord], namespaces: Namespaces, more: Collection[PodTerm] = ()
    ) -> Iterable[PodRecord]:
        """Returns the pods that the pods' rules or more terms count, and those whose own rules apply to a given pod."""
        found: Pods = {}
        needs = {id(pod.needs): pod.needs for pod in pods}.values()
        for term in {term for each in needs for term in each.terms}.union(more):
            found |= self.selected_by(term, namespaces)
        rules: set[HostPort | PodTerm | Claim] = {claim for each in needs for claim in each.volumes}
        for port in {port for each in needs for port in each.host_ports}:
            rules |= {
                rule for rule in self._by_anchor.get(port[:2], ()) if isinstance(rule, HostPort) and port.clashes(rule)
            }
        for pod in {(pod.namespace, *map(pod.labels.get, self.label_keys)): pod for pod in pods}.values():
            terms = (term for anchor in (None, *pod.labels.items()) for term in self._by_anchor.get(anchor, ()))
            rules |= {t for t in terms if isinstance(t, PodTerm) and t.selects(pod.namespace, pod.labels, namespaces)}
        for rule in rules:
            found |= self.imposing(rule)
        return found.values()

    def selected_by(self, term: PodTerm, namespaces: Namespaces) -> Pods:
        needed = _needed_label(term)
        if needed and needed.key not in self._by_label:
            index = self._by_label[needed.key] = defaultdict(dict)
            for key, pod in self._pods.items():
                if needed.key in pod.labels:
                    index[pod.namespace, pod.labels[needed.key]][key] = pod
        found: Pods = {}
        for name in term.namespaces if term.namespace_selector is None else self._by_namespace:
            lists = [self._by_label[needed.key].get((name, value), {}) for value in needed.values] if needed else None
            for pods in [self._by_namespace.get(name, {})] if lists is None else lists:
                found |= {key: pod for key, pod in pods.items() if term.selects(name, pod.labels, namespaces)}
        return found

    def _note_rule(self, rule: HostPort | PodTerm | Claim, is_new: bool) -> None:
        if isinstance(rule, Claim):
            return
        anchors: list[Hashable] = [rule[:2]]
        if isinstance(rule, PodTerm):
            keys, needed = Counter(label_keys([rule])), _needed_label(rule)
            self.label_keys = self.label_keys + keys if is_new else self.label_keys - keys
            anchors = [(needed.key, value) for value in set(needed.values)] if needed else [None]
        for anchor in anchors:
            (self._by_anchor[anchor].add if is_new else self._by_anchor[anchor].discard)(rule)
            if not self._by_anchor[anchor]:
                del self._by_anchor[anchor]

    def _entries(self, pod: PodRecord) -> Iterator[tuple[dict[Any, Pods], Hashable]]:
        yield self._by_namespace, pod.namespace
        if pod.owner:
            yield self.by_owner.setdefault(pod.namespace, defaultdict(dict)), pod.owner
        for rule in pod.needs.imposed:
            yield self._by_rule, rule
        for key, index in self._by_label.items():
            if key in pod.labels:
                yield index, (pod.namespace, pod.labels[key])


@dataclass(frozen=True)
class Vicinity:
    """The live indexes from which surroundings are taken."""

    neighbours: Sequence[Neighbours] = ()
    volumes: Volumes = field(default_factory=Volumes)
    namespaces: Namespaces = field(default_factory=dict)

    def around(self, pods: Collection[PodRecord], terms: Collection[PodTerm] = ()) -> Surroundings:
        """Returns what these pods' rules and the terms depend on. A pod in two indexes counts as the first has it."""
        found = (other for index in self.neighbours for other in index.around(pods, self.namespaces, terms))
        others: Pods = {}
        for other in found:
            others.setdefault((other.uid, other.node) if other.uid else object(), other)
        volumes = {claim: self.volumes.reach(claim) for claim in {c for pod in pods for c in pod.needs.volumes}}
        return Surroundings(tuple(others.values()), volumes, self.namespaces)

    def owners_in(self, namespace: str) -> Iterator[Owner]:
        return (owner for index in self.neighbours for owner in index.by_owner.get(namespace, ()))

    def owned_by(self, owner: Owner) -> Iterable[PodRecord]:
        """Returns an owner's pods. A pod in two indexes counts as the first has it."""
        found: Pods = {}
        for index in self.neighbours:
            for key, pod in index.by_owner.get(owner.namespace, {}).get(owner, {}).items():
                found.setdefault(pod.uid or key, pod)
        return found.values()


def label_keys(terms: Iterable[PodTerm]) -> set[str]:
    """Returns the keys of the labels by which these terms pick pods."""
    return {requirement.key for term in terms for requirement in term.selector or ()}


def _needed_label(term: PodTerm) -> Requirement | None:
    return next((each for each in term.selector or () if each.operator == "In"), None)
