"""kube-scheduler's rules that depend on other pods, as `graphmap.moves` takes them.

They are required pod affinity and anti-affinity, spread constraints with DoNotSchedule, and host ports.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import TypeVar

import numpy as np

from graphmap.arrays import Ints
from graphmap.assess.details import Details, Spread, Term
from graphmap.cluster.nodes import NodeRecord, NodeRules
from graphmap.cluster.pods import NAMESPACE_LABEL, HostPort, PodRecord
from graphmap.cluster.selectors import Labels, matches
from graphmap.moves import PodKey, Rule, RuleKind

Key = TypeVar("Key", bound=Hashable)
Domains = tuple[Ints | None, dict[str, int]]
"""The nodes' domain numbers: as an array for a `Rule`, and by name for every node that has a domain."""


class RuleMaker:
    def __init__(
        self,
        pods: Sequence[tuple[PodRecord, Details]],
        keys: Mapping[int, PodKey],
        nodes: Mapping[str, NodeRecord],
        linked: Sequence[str],
        namespaces: Mapping[str, Labels],
    ) -> None:
        """`keys` has the assessed pods, by their position in `pods`. `linked` names the substrate's nodes."""
        self._pods, self._keys, self._nodes, self._linked, self._namespaces = pods, keys, nodes, linked, namespaces
        self._domains, self._matching = cache(self._find_domains), cache(self._find_matching)
        self._having: dict[tuple[str, tuple[str, str] | None], list[int]] = defaultdict(list)
        if any(details.affinity or details.anti_affinity or details.spread for _, details in pods):
            for number, (pod, _) in enumerate(pods):
                for label in (None, *pod.labels.items()):
                    self._having[pod.namespace, label].append(number)
        self._present = sorted({pod.namespace for pod, _ in pods})

    def rules(self) -> Iterator[Rule]:
        for term, holders in self._holders(lambda _, details: details.anti_affinity).items():
            repelled, domains = self._matching(term, True), self._domains(term.topology_key)
            yield self._rule(RuleKind.APART, holders, repelled, domains)
            if holders != repelled:  # A pod's anti-affinity also keeps others from joining it.
                yield self._rule(RuleKind.APART, repelled, holders, domains)
        ports = self._holders(lambda pod, _: pod.needs.host_ports)
        for port, holders in ports.items():
            yield self._rule(RuleKind.APART, holders, _clashing(port, ports), self._domains(None))
        for terms, holders in self._holders(lambda _, details: [details.affinity] if details.affinity else []).items():
            wanted = set.intersection(*(set(self._live(self._matching(term, False))) for term in terms))
            for term in terms:
                yield self._rule(RuleKind.TOGETHER, holders, sorted(wanted), self._domains(term.topology_key))
        for (spread, keys, node_rules), holders in self._holders(_spreads).items():
            domains = self._domains(spread.term.topology_key, keys, node_rules, *spread[-2:])
            count = max(domains[1].values(), default=-1) + 1
            count += count < spread.min_domains  # With too few domains, the emptiest counts as having no pod.
            counted = self._live(self._matching(spread.term, False))
            yield self._rule(RuleKind.SPREAD, holders, counted, domains, spread.max_skew, count)

    def _holders(self, of: Callable[[PodRecord, Details], Iterable[Key]]) -> dict[Key, list[int]]:
        holders = defaultdict(list)
        for number, pod in enumerate(self._pods):
            for key in dict.fromkeys(of(*pod)):
                holders[key].append(number)
        return holders

    def _live(self, pods: list[int]) -> list[int]:
        return [number for number in pods if self._pods[number][0].live]

    def _rule(
        self, kind: RuleKind, subjects: list[int], members: list[int], domains: Domains, limit: int = 1, count: int = 0
    ) -> Rule:
        keys, (by_number, by_name) = self._keys, domains
        hosts = (self._pods[number][0].node for number in members if number not in keys)
        others = [by_name[node] for node in hosts if node in by_name]
        bound, counted = ([keys[number] for number in each if number in keys] for each in (subjects, members))
        return Rule(kind, bound, counted, by_number, limit, others, count)

    def _find_matching(self, term: Term, if_unknown: bool) -> list[int]:
        """Returns the pods that match the term. A namespace with unknown labels matches if `if_unknown` is set."""
        if term.selector is None:
            return []
        namespaces = set(term.namespaces)
        if (chosen := term.namespace_selector) is not None:
            by_name = all(each.key == NAMESPACE_LABEL for each in chosen)
            for name in self._present:
                labels = {**self._namespaces.get(name, {}), NAMESPACE_LABEL: name}
                if matches(chosen, labels) if by_name or name in self._namespaces else if_unknown:
                    namespaces.add(name)
        needed = [
            (each.key, each.values[0]) for each in term.selector if each.operator == "In" and len(each.values) == 1
        ]
        fewest = (
            min((self._having.get((name, label), []) for label in (*needed, None)), key=len) for name in namespaces
        )
        return sorted(pod for pods in fewest for pod in pods if matches(term.selector, self._pods[pod][0].labels))

    def _find_domains(
        self,
        key: str | None,
        keys: frozenset[str] = frozenset(),
        rules: NodeRules | None = None,
        honours_affinity: bool = False,
        honours_taints: bool = False,
    ) -> Domains:
        """Groups the nodes by label `key`, or one by one. The other arguments leave nodes out of a spread."""

        def counts(node: NodeRecord) -> bool:
            if rules is None:
                return True
            selected = matches(rules.selector, node.labels) and (
                rules.affinity is None or any(term.admits(node) for term in rules.affinity)
            )
            tolerated = all(any(each.tolerates(taint) for each in rules.tolerations) for taint in node.taints)
            return (
                keys <= node.labels.keys() and (selected or not honours_affinity) and (tolerated or not honours_taints)
            )

        numbers: dict[str, int] = {}
        by_name = {}
        for node in map(self._nodes.__getitem__, dict.fromkeys([*self._linked, *self._nodes])):
            if (value := node.name if key is None else node.labels.get(key)) is not None and counts(node):
                by_name[node.name] = numbers.setdefault(value, len(numbers))
        by_number = np.array([by_name.get(name, -1) for name in self._linked], np.int64)
        return None if np.array_equal(by_number, np.arange(len(by_number))) else by_number, by_name


def _spreads(pod: PodRecord, details: Details) -> list[tuple[Spread, frozenset[str], NodeRules]]:
    keys = frozenset(each.term.topology_key for each in details.spread)
    return [(each, keys, pod.needs.node_rules) for each in details.spread]


def _clashing(port: HostPort, holders: Mapping[HostPort, list[int]]) -> list[int]:
    return sorted({pod for other, pods in holders.items() if port.clashes(other) for pod in pods})
