"""The part of `graphmap explain` that says whom a waiting graph displaces, or would displace."""

from graphmap.cli.terminal import table
from graphmap.cluster.budgets import BUDGETS, Budgets, read_budget
from graphmap.errors import GraphMapError, Shortage
from graphmap.files.manifests import Manifests
from graphmap.planning.displacement import would_displace
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import LiveCluster, take_snapshot
from graphmap.spec.base import some
from graphmap.spec.conditions import PLACED
from graphmap.spec.status import Victim

NO_USE = "Preemption cannot help: it would not fit after the evictions that priorities and disruption budgets allow."


def victims_in(cluster: LiveCluster, situation: Situation, key: str) -> list[str]:
    """The blocks to print. Only for a graph that waits for room does it read all pods and the disruption budgets."""
    status = situation.stored[key].status if key in situation.stored else None
    if status and status.nomination and status.nomination.victims:
        return ["It displaces these, and their room is held for it.", _table(status.nomination.victims)]
    if not (status and (placed := status.condition(PLACED)) and placed.reason in list(Shortage)):
        return []
    try:
        budgets = Budgets(map(read_budget, cluster.items(BUDGETS)))
        victims = would_displace(Situation(Manifests(), take_snapshot(cluster)), key, budgets)
    except GraphMapError as error:
        situation.notes.append(f"cannot tell whom it would displace: {error}")
        return []
    if victims is None:
        return [NO_USE]
    return ["With the operator's --preemption, it would displace these.", _table(victims)] if victims else []


def _table(victims: list[Victim]) -> str:
    rows = (
        [*each.graph.split("/"), each.priority, each.pods, some(sorted(each.slots)) if each.slots else "all"]
        for each in victims
    )
    return table(["NAMESPACE", "WORKLOAD", "PRIORITY", "PODS", "SLOTS"], rows)
