"""What has passed between us and kube-scheduler about each pod. The watch shows it only later, or never."""

from dataclasses import dataclass, replace

from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.members import Member


@dataclass
class Errand:
    told: str | None = None
    """The node that it has been woken for, or given."""
    told_at: float = 0.0
    reminders: int = 0
    accepted: bool = False
    declined: bool = False
    """Whether we have turned it away."""
    corrected: str = ""
    """The reason for waiting that it was last woken to hear."""
    ruling: frozenset[str] | None = None
    """The nodes that kube-scheduler would accept, once it has ruled a planned one out."""
    binding: str | None = None
    """The node, from when the Binding is sent until the watch shows it."""
    evicted: bool = False


class Errands:
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self._errands: dict[str, dict[str, Errand]] = {}
        """By graph key and pod uid."""

    def of(self, member: Member) -> Errand:
        errands = self._errands.setdefault(member.graph_key, {})
        return errands.get(member.pod.uid) or errands.setdefault(member.pod.uid, Errand())

    def members_of(self, key: str) -> list[Member]:
        """A graph's pods as they are about to be seen, our own writes included. Those on a deleted node are gone."""
        members = self._cluster.members_of.get(key, {}).values()
        known = self._errands.pop(key, {})
        if members:
            self._errands[key] = {each.pod.uid: known[each.pod.uid] for each in members if each.pod.uid in known}
        members_here = (each for each in members if each.pod.node is None or each.pod.node in self._cluster.nodes)
        return [_foreseen(member, known.get(member.pod.uid)) for member in members_here]

    def rulings(self, key: str) -> dict[str, frozenset[str]]:
        return {uid: each.ruling for uid, each in self._errands.get(key, {}).items() if each.ruling is not None}

    def is_binding(self, key: str) -> bool:
        return any(errand.binding for errand in self._errands.get(key, {}).values())


def _foreseen(member: Member, errand: Errand | None) -> Member:
    if errand is None:
        return member
    if member.pod.node:
        errand.binding = errand.ruling = None
    if errand.binding or errand.evicted:
        node, terminating = member.pod.node or errand.binding, member.pod.terminating or errand.evicted
        return replace(member, pod=replace(member.pod, node=node, terminating=terminating))
    return member
