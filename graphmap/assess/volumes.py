"""The nodes on which a pod's persistent volumes can be used."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from graphmap.assess.details import read_requirements
from graphmap.cluster.nodes import NodeRecord, NodeTerm
from graphmap.cluster.selectors import Json, Requirement
from graphmap.infer.fields import Field

_TOPOLOGY_LABELS = {
    f"{domain}/{level}": f"topology.kubernetes.io/{level}"
    for domain in ("topology.kubernetes.io", "failure-domain.beta.kubernetes.io")
    for level in ("zone", "region")
}
"""The labels in which older volumes give their zone or region, each with the node label that it means."""

Claim = tuple[str, str]
"""The namespace and name of a PersistentVolumeClaim."""


class Volume(NamedTuple):
    terms: tuple[NodeTerm, ...]
    """The volume can be used on a node that matches any of these terms."""
    shared: bool
    """Whether several nodes can use the volume at once."""


def read_volume(body: Json) -> Volume:
    """Reads a PersistentVolume. Raises InvalidInput."""
    spec, labels = Field(body).at("spec"), Field(body).at("metadata", "labels")
    zones = tuple(
        Requirement(key, "In", tuple(labels.at(label).text().split("__")))
        for label, key in _TOPOLOGY_LABELS.items()
        if labels.at(label).given
    )
    terms = [
        NodeTerm(read_requirements(each.at("matchExpressions")) + zones, read_requirements(each.at("matchFields")))
        for each in spec.at("nodeAffinity", "required", "nodeSelectorTerms").each()
    ]
    if not (terms or spec.at("hostPath").given or spec.at("local").given):
        terms = [NodeTerm(zones, (Requirement("metadata.name", "Exists"),))]
    return Volume(tuple(terms), any(mode.text().endswith("Many") for mode in spec.at("accessModes").each()))


class Volumes:
    def __init__(self, bound: dict[Claim, Volume], uses: Iterable[Claim], nodes: Iterable[NodeRecord]) -> None:
        """`uses` has a claim once for each pod that uses it."""
        self._bound, self._uses, self._nodes = bound, Counter(uses), list(nodes)
        self._found: dict[tuple[NodeTerm, ...], frozenset[str]] = {}
        self._labelled: dict[tuple[str, str], list[NodeRecord]] = defaultdict(list)
        for node in self._nodes if bound else ():
            for label in node.labels.items():
                self._labelled[label].append(node)

    def nodes_for(self, claim: Claim) -> frozenset[str]:
        """Returns the nodes that can use the claim: none if its volume is unknown, or two pods use an unshared one."""
        volume = self._bound.get(claim)
        if volume is None or (self._uses[claim] > 1 and not volume.shared):
            return frozenset()
        if volume.terms not in self._found:
            admitted = (node.name for term in volume.terms for node in self._candidates(term) if term.admits(node))
            self._found[volume.terms] = frozenset(admitted)
        return self._found[volume.terms]

    def _candidates(self, term: NodeTerm) -> list[NodeRecord]:
        """Returns the nodes that may match the term. Checking all nodes for each local volume would be too slow."""
        for each in term.labels:
            if each.operator == "In":
                return [node for value in each.values for node in self._labelled[each.key, value]]
        return self._nodes
