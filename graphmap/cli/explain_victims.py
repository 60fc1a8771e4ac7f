"""The part of `graphmap explain` that says whom a waiting graph displaces, or would displace."""

from graphmap.cli.terminal import table
from graphmap.cluster.budgets import BUDGETS, Budgets, read_budget
from graphmap.errors import GraphMapError, Shortage
from graphmap.files.manifests import Manifests
from graphmap.planning.displacement import would_displace
from graphmap.planning.priorities import victim_pods_of, victims_of
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import LiveCluster, take_snapshot
from graphmap.spec.base import some
from graphmap.spec.conditions import PLACED
from graphmap.spec.status import Victim, VictimPod

NO_USE = "Preemption cannot help: it would not fit after the evictions that priorities and disruption budgets allow."


def victims_in(cluster: LiveCluster, situation: Situation, key: str) -> list[str]:
    """The blocks to print. Only for a graph that waits for room does it read all pods and the disruption budgets."""
    status = situation.stored[key].status if key in situation.stored else None
    if status and (nomination := status.nomination) and (nomination.victims or nomination.victim_pods):
        return [
            "It displaces these, and their room is held for it.",
            _table(nomination.victims, nomination.victim_pods),
        ]
    if not (status and (placed := status.condition(PLACED)) and placed.reason in list(Shortage)):
        return []
    try:
        budgets = Budgets(map(read_budget, cluster.items(BUDGETS)))
        whole, flags = Situation(Manifests(), take_snapshot(cluster)), "--preemption"
        if not (victims := would_displace(whole, key, budgets, any_pod=False)):
            victims, flags = would_displace(whole, key, budgets, any_pod=True), "--preemption --preemption-scope=all"
    except GraphMapError as error:
        situation.notes.append(f"cannot tell whom it would displace: {error}")
        return []
    if not victims:
        return [NO_USE] if victims is None else []
    return [
        f"With the operator's {flags}, it would displace these.",
        _table(victims_of(victims), victim_pods_of(victims)),
    ]


def _table(graphs: list[Victim], pods: list[VictimPod] | None) -> str:
    rows = [
        [*each.graph.split("/"), each.priority, each.pods, some(sorted(each.slots)) if each.slots else "all"]
        for each in graphs
    ]
    rows += ([*each.pod.replace("/", " pod/").split(), each.priority, 1, "-"] for each in pods or ())
    return table(["NAMESPACE", "WORKLOAD", "PRIORITY", "PODS", "SLOTS"], rows)
