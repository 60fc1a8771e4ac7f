"""Required pod affinity and `spec.within`: which of a graph's slots must share a topology domain.

kube-scheduler checks affinity one pod at a time, so the first pod settles the domain for all the others. The planner
has to choose a domain that holds them all.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from graphmap.cluster.needs import Namespaces
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.online.place import Together


def groups_of(
    within: str | None, slots: Mapping[str, PodRecord], nodes: NodeSet, namespaces: Namespaces
) -> tuple[Together, ...]:
    """Pods that select several others may be spread over those pods' domains, so one domain is only tried first."""
    groups = [Together(within, nodes.domains(within), frozenset(slots))] if within else []
    holders = defaultdict(set)
    for slot, pod in slots.items():
        for term in pod.needs.affinity:
            holders[term].add(slot)
    for term, own in holders.items():
        if selected := {slot for slot, pod in slots.items() if term.selects(pod.namespace, pod.labels, namespaces)}:
            label, required = term.topology_key, selected <= own or len(selected) == 1
            groups.append(Together(label, nodes.domains(label), frozenset(own | selected), required))
    return tuple(groups)


def scattered(groups: Sequence[Together], hosts: Mapping[str, str], nodes: NodeSet) -> Iterator[str]:
    """The slots of each group that must share a domain, and whose hosts do not."""
    for group in groups:
        domains = {nodes.domain_of(hosts[slot], group.label) for slot in group.pods if slot in hosts}
        if group.required and (len(domains) > 1 or None in domains):
            yield from group.pods
