"""The rules of a graph's slots, from its allocation."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from graphmap.cluster.allocation import Allocation
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.reservations import ClusterView
from graphmap.cluster.spread import spread_of
from graphmap.model.workload import Pod
from graphmap.online.room import NodeRoom
from graphmap.planning.graph_rules import ComponentRules, GraphRules
from graphmap.spec.names import ZONE_LABEL, split_slot
from graphmap.spec.status import Placement


def slot_rules(
    allocation: Allocation[Any],
    keep: Mapping[str, str],
    new: Collection[str],
    current: Placement | None,
    nodes: NodeSet,
) -> GraphRules:
    """Returns the rules for giving the `new` slots nodes, beside the slots to `keep` on theirs."""
    graph, slots, staying = allocation.graph, allocation.slots, defaultdict[str, list[PodRecord]](list)
    reserved = {slot: replace(slots[slot], node=node) for slot, node in keep.items() if slot not in allocation.bound}
    for slot in keep:
        staying[split_slot(slot)[0]].append(reserved.get(slot) or slots[slot])
    zones = defaultdict(set)  # A rollout's pods reach as many zones as the slots that they take over.
    for slot, node in current.pods.items() if current else ():
        zones[split_slot(slot)[0]].add(nodes.domain_of(node, ZONE_LABEL))
    real_last = sorted((*keep, *new), key=lambda slot: slot in allocation.pods)
    examples = {split_slot(slot)[0]: slots[slot] for slot in real_last}
    components = {
        each.name: ComponentRules(
            each.node_selector,
            spread_of(examples[each.name], each, graph.inferred),
            each.replicas,
            max(len(zones[each.name] - {None}), 2),
            staying[each.name],
            each.unsupported,
        )
        for each in graph.spec.components
        if each.name in examples
    }
    surroundings = replace(allocation.surroundings, pods=(*allocation.surroundings.pods, *reserved.values()))
    return GraphRules(nodes, surroundings, {slot: slots[slot] for slot in new}, components, allocation.feasible)


def as_pod(slot: str, record: PodRecord, node: str | None = None) -> Pod:
    return Pod(slot, record.needs.requests, split_slot(slot)[0], node=node)


def outdone_slots(
    allocation: Allocation[Any], current: Placement | None, view: ClusterView, slots: Sequence[str]
) -> set[str]:
    """Returns those of some reserved slots for which a preference or the spread now chooses another node."""
    keep = {slot: node for slot, node in (allocation.bound | allocation.reserved).items() if slot not in slots}
    if not (rules := slot_rules(allocation, keep, slots, current, view.nodes)).has_more:
        return set()
    substrate, pods = view.substrate, [as_pod(slot, allocation.slots[slot]) for slot in slots]
    own = node_loads(substrate, allocation.held.values())
    room = NodeRoom(substrate, replace(own, node=substrate.node_capacity - view.free + own.node))
    turns, outdone = rules.begin(pods, preferences=True), set()
    for pod in pods:
        fitting, node = room.fitting(pod.requests), substrate.device_index[allocation.reserved[pod.name]]
        fitting[node] = True
        if turns.best(pod, fitting, room)[node]:
            turns.put(pod, node)
        else:
            outdone.add(pod.name)
    return outdone
