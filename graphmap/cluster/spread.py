"""The default spread of a service's replicas. It ranks below every stated preference, and above congestion."""

from collections.abc import Iterable, Sequence

import numpy as np

from graphmap.arrays import Bools, Floats
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.owners import TEMPLATE_HASH
from graphmap.cluster.pods import PodRecord
from graphmap.spec.labels import SET_NAME
from graphmap.spec.names import ZONE_LABEL, Spread
from graphmap.spec.workload import Component


def spread_of(pod: PodRecord, component: Component | None = None, inferred: bool = True) -> Spread | None:
    """Returns how a pod is spread from its siblings. In a written graph, it is spread only if somebody says so."""
    if stated := (component and component.spread) or pod.needs.default_spread:
        return stated
    is_replica = pod.owner and pod.owner.kind in ("Deployment", "StatefulSet") and SET_NAME not in pod.labels
    if component and component.prefer_separate_nodes:
        return Spread.ZONE if is_replica and component.template is None else Spread.NODE
    return (Spread.NONE if pod.needs.wants_devices else Spread.ZONE) if is_replica and inferred else None


def is_sibling(pod: PodRecord, other: PodRecord) -> bool:
    """Whether two pods of a component will run side by side. A rollout replaces those of an earlier revision."""
    revisions = pod.labels.get(TEMPLATE_HASH), other.labels.get(TEMPLATE_HASH)
    return other.live and not (all(revisions) and revisions[0] != revisions[1] and pod.owner == other.owner)


class Replicas:
    """Where a pod's siblings are.

    Args:
        zones: the number of zones that they should reach under `zone`.
    """

    def __init__(self, spread: Spread, nodes: NodeSet, hosts: Iterable[str | None], zones: int = 2) -> None:
        self.spread, self._wanted_zones = spread, zones
        self._zone = nodes.domain_numbers(ZONE_LABEL)
        numbers = [nodes.number[host] for host in hosts if host in nodes.number]
        self.counts = np.bincount(np.array(numbers, np.int64), minlength=len(nodes))

    def best(self, candidates: Bools, coming: int, could_hold: Floats) -> Bools:
        """Returns the candidates that the next replica should choose from.

        Args:
            coming: the replicas that are being placed now, this one included. The last ones make up for the others.
            could_hold: by node, how many of the missing replicas it has room for. Only `none` reads it.
        """
        used = self.counts > 0
        if self.spread is Spread.NONE:
            needs_second = coming == 1 and used.sum() == 1
            return _first_of(candidates, [~used if needs_second else used, could_hold * ~used])
        criteria: list[Bools | Floats] = [-self.counts.astype(float)]
        if self.spread is Spread.ZONE:
            in_zone = np.bincount(self._zone, self.counts) > 0
            if self._wanted_zones - in_zone[1:].sum() >= coming:
                criteria.insert(0, (self._zone > 0) & ~in_zone[self._zone])
        return _first_of(candidates, criteria)

    def allows_move(self, source: int, target: int) -> bool:
        """Whether the replicas are as well spread once one of them has moved."""
        before, after = self.counts, self.counts.copy()
        after[source], after[target] = after[source] - 1, after[target] + 1
        if self.spread is Spread.NONE:
            used, were_used = int(np.count_nonzero(after)), int(np.count_nonzero(before))
            return min(were_used, 2) <= used <= max(were_used, 2)
        zones = [int(np.count_nonzero(np.bincount(self._zone, counts)[1:])) for counts in (before, after)]
        return before[target] < before[source] and (self.spread is Spread.NODE or zones[1] >= min(zones[0], 2))


def _first_of(candidates: Bools, criteria: Sequence[Bools | Floats]) -> Bools:
    for values in criteria if candidates.any() else ():
        candidates = candidates & (values == values[candidates].max())
    return candidates
