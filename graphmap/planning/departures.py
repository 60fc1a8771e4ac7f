"""What if some pods were gone? The one answer, for their room and for their rules alike."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Mapping, Sequence
from dataclasses import replace

from graphmap.cluster.disruption import Stays
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.model.ledger import Holder, HolderKind, Holding, Ledger
from graphmap.model.loads import Loads
from graphmap.planning.placing import Scope

UNMANAGED = Holder(kind=HolderKind.UNMANAGED)
PATIENCE_SECONDS = 30.0
"""How long after its grace period a terminating pod is still expected to go."""


def without(
    scope: Scope,
    ledger: Ledger,
    holders: Collection[Holder],
    pods: Mapping[Holder, Sequence[PodRecord]] = {},
    spared: Collection[PodRecord] = (),
) -> tuple[Scope, Ledger]:
    """Returns snapshots that lack some holders, and some pods of others. The rules still see the `spared` pods."""
    after, gone, kept = ledger.without(*holders), set(holders), {id(pod) for pod in spared}
    for holder in (holder for holder in pods if holder in after.holdings):
        loads, (_, _, start, end, advised) = after.held_by(holder), after.holdings[holder]
        left = (loads.node - node_loads(after.substrate, pods[holder]).node).clip(0)
        after.put(holder, Holding.of(Loads(loads.link, left), start, end, advised))
    allocation, uids = scope.allocation, {pod.uid for own in pods.values() for pod in own if pod.uid}

    def leaves(pod: PodRecord) -> bool:
        if pod.uid in uids or id(pod) in kept or allocation.graph.owns(pod):
            return pod.uid in uids
        if not (key := pod.graph_key):
            return UNMANAGED in gone and pod.stays is not Stays.DAEMON
        has_no_slot = pod.terminating or Holder(key) not in ledger.holdings
        return Holder(key) in gone or (has_no_slot and Holder(key, HolderKind.SLOTLESS) in gone)

    return scope._replace(allocation=replace(allocation, surroundings=allocation.surroundings.without(leaves))), after


def attractors(scope: Scope) -> list[PodRecord]:
    """Returns the pods that a required affinity of the new slots selects. Those slots gain nothing if they leave."""
    allocation, surroundings = scope.allocation, scope.allocation.surroundings
    terms = {term for slot in scope.new for term in allocation.slots[slot].needs.affinity}
    namespaces = surroundings.namespaces
    return [pod for pod in surroundings.pods if any(t.selects(pod.namespace, pod.labels, namespaces) for t in terms)]


def terminating(pods: Iterable[PodRecord], in_slots: Container[str], since: float) -> dict[Holder, list[PodRecord]]:
    """By holder: the pods whose room is about to be free. A slot keeps its pod's room for the replacement.

    A pod whose grace period ended before `since` is taken to be stuck.
    """
    leaving = defaultdict(list)
    for pod in pods:
        if pod.leaving and pod.uid not in in_slots and pod.stays is not Stays.DAEMON and not 0 < pod.gone_by <= since:
            leaving[Holder(pod.graph_key, HolderKind.SLOTLESS) if pod.graph_key else UNMANAGED].append(pod)
    return leaving
