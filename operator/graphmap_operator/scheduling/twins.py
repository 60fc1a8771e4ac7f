"""*Twins* are untried pods of one graph on which kube-scheduler would give the same verdict.

Once it has checked the nodes for one, it need not be asked about the others. That spares each a scan or a nomination,
three calls and an event, which is half of all that a pod costs.
"""

from collections import defaultdict
from collections.abc import Hashable

from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.tracked import Tracked

LEAST_PODS = 8
"""In a smaller graph there is little to spare, and each pod may as well have its `Scheduled` event."""


def twins_of(cluster: Cluster, graph: Tracked, member: Member) -> list[Member]:
    """It need not be untried itself."""
    return [each for each in _broods(cluster, graph).get(_kind(cluster, member), ()) if each.key != member.key]


def twinned(cluster: Cluster, graph: Tracked) -> set[str]:
    """The keys of its untried pods that have a twin."""
    return {member.key for brood in _broods(cluster, graph).values() if len(brood) > 1 for member in brood}


def _broods(cluster: Cluster, graph: Tracked) -> dict[Hashable, list[Member]]:
    broods = defaultdict(list)
    if graph.held and len(graph.held.slots) >= LEAST_PODS:
        for key, member in cluster.members_of.get(graph.key, {}).items():
            if member.likeness is not None and key in cluster.untried:
                broods[_kind(cluster, member)].append(member)
    return broods


def _kind(cluster: Cluster, member: Member) -> Hashable:
    return member.likeness, frozenset(label for label in member.pod.labels.items() if label[0] in cluster.shunned)
