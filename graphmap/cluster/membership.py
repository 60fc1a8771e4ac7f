"""Which graph a pod belongs to, when its labels name none. `graphmap plan` and the operator both use it.

The pod joins the oldest written graph in its namespace that has a component whose selector matches it, or else the
oldest such inferred graph. Selectors are indexed by one of their labels, so a lookup is quick among thousands.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from graphmap.cluster.pods import Membership
from graphmap.cluster.selectors import Labels, Selector, label_selector, matches
from graphmap.cluster.slots import P
from graphmap.cluster.workloads import Graph
from graphmap.spec.names import SCHEDULER_NAME, WORKLOAD_LABEL, index_of, number_in
from graphmap.spec.selector import IndexRule

Anchor = tuple[str, tuple[str, str] | None]
"""A namespace, and a label that all the pods of a selector have."""


class _SelectorEntry(NamedTuple):
    anchor: Anchor
    precedence: tuple[bool, str, str, int]
    graph: str
    component: str
    selector: Selector
    indexes: Sequence[IndexRule]


class Selectors:
    def __init__(self) -> None:
        self._of_graph: dict[tuple[str, str], list[_SelectorEntry]] = {}
        self._anchored: dict[Anchor, list[_SelectorEntry]] = defaultdict(list)

    def put(self, graph: Graph) -> set[Anchor]:
        """Replaces the graph of that name. Returns the anchors of the pods whose membership may have changed."""
        entries = [
            _SelectorEntry(
                (graph.namespace, max(each.selector.match_labels.items(), key=_specificity, default=None)),
                (graph.inferred, graph.created, graph.name, order),
                graph.name,
                each.name,
                label_selector(each.selector.model_dump(by_alias=True)),
                each.indexes,
            )
            for order, each in enumerate(graph.spec.components)
            if each.selector is not None
        ]
        if entries == self._of_graph.get((graph.namespace, graph.name), []):
            return set()
        before = self.remove(graph.namespace, graph.name)
        self._of_graph[graph.namespace, graph.name] = entries
        for entry in entries:
            self._anchored[entry.anchor].append(entry)
        return before | {entry.anchor for entry in entries}

    def remove(self, namespace: str, name: str) -> set[Anchor]:
        entries = self._of_graph.pop((namespace, name), [])
        for entry in entries:
            self._anchored[entry.anchor].remove(entry)
            if not self._anchored[entry.anchor]:
                del self._anchored[entry.anchor]
        return {entry.anchor for entry in entries}

    def membership(self, namespace: str, labels: Labels, written_only: bool = False) -> Membership | None:
        candidates = (entry for anchor in anchors_of(namespace, labels) for entry in self._anchored.get(anchor, ()))
        matching = (entry for entry in candidates if matches(entry.selector, labels))
        entry = min(matching, key=lambda entry: entry.precedence, default=None)
        if entry is None or (written_only and entry.precedence[0]):
            return None
        return Membership(entry.graph, entry.component, _index(entry.indexes, labels))

    def resolve(self, pod: P) -> P:
        """The pod with its present membership. It is the same object if that has not changed."""
        if pod.scheduler != SCHEDULER_NAME or WORKLOAD_LABEL in pod.labels:
            return pod
        membership = self.membership(pod.namespace, pod.labels)
        return pod if membership == pod.membership else replace(pod, membership=membership)


def anchors_of(namespace: str, labels: Labels) -> list[Anchor]:
    """Returns the anchors of all the selectors that might match a pod with these labels."""
    return [(namespace, label) for label in (None, *labels.items())]


def _specificity(label: tuple[str, str]) -> tuple[bool, int]:
    """Ranks a selector's labels as anchors. A label that names an object is best: the fewest selectors share it."""
    return label[0].endswith(("name", "uid")), len(label[1])


def _index(rules: Sequence[IndexRule], labels: Labels) -> int | None:
    if not rules:
        return index_of(labels)
    rule = next((rule for rule in rules if rule.match_labels.items() <= labels.items()), None)
    if rule is None or any(number_in(labels, label) is None for label in rule.factors):
        return None
    index = rule.offset + sum(factor * int(labels[label]) for label, factor in rule.factors.items())
    return index if 0 <= index < 10**9 else None
