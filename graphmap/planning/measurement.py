"""The measured link loads of a situation, and the part of them that is between a graph and its peers."""

from collections.abc import Iterable

import numpy as np

from graphmap.arrays import Floats
from graphmap.cluster.workloads import Graph, build_workload, slot_pods
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.measured.links import LoadSum, MeasuredLoads
from graphmap.model.ledger import Holder, HolderKind, Ledger
from graphmap.model.loads import Loads, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, only, only_flows
from graphmap.planning.situation import Situation
from graphmap.spec.placement import as_counted, probed_mapping, workload_of
from graphmap.spec.status import Placement

Located = tuple[Graph, Workload, Mapping]


def loads_in(situation: Situation, figures: Figures, graphs: Iterable[Located]) -> MeasuredLoads:
    """Returns the loads with these graphs where their mappings say, and all other pods where they are."""
    situation.notes += (note for note in situation.service_notes if note not in situation.notes)
    loads, own = LoadSum(situation.substrate, figures, situation.services), set()
    for graph, workload, where in graphs:
        members = situation.members(graph)
        traffic = GraphTraffic(figures, graph, members, services=situation.services)
        loads.add(graph.key, only(workload, where.nodes), where, traffic)
        own |= {pod.uid for pod in members.values()}
    return loads.total(pod for pod in situation.pods.values() if pod.uid not in own)


def peer_loads(substrate: Substrate, traffic: GraphTraffic | None, placement: Placement | None) -> Floats:
    """Returns the loads of the traffic between a graph and its peers. With no placement, its bound pods count."""
    if not (traffic and traffic.peers):
        return np.zeros_like(substrate.arc_capacity)
    if placement:
        own, nodes = as_counted(substrate, placement, workload_of(placement)), placement.pods
    else:
        nodes = {slot: pod.node for slot, pod in traffic.pods.items() if pod.node}
        own = only(build_workload(traffic.graph, slot_pods(traffic.graph, traffic.pods)), nodes)
    workload = traffic.with_peers(own)
    nodes = {pod.name: pod.node for pod in workload.pods if pod.node} | nodes
    return link_loads(substrate, only_flows(workload, workload.flows[:, 1] >= len(own.pods)), Mapping(nodes))


def with_background(ledger: Ledger, change: Floats) -> Ledger:
    """Returns a ledger with so much more of the traffic that lies within no graph, or the same one for no change.

    A graph's traffic with its peers is a part of that. It is taken out while the graph is placed, so it counts once.
    """
    if change.any():
        ledger, holder = ledger.copy(), Holder(kind=HolderKind.UNRESERVED)
        loads = ledger.held_by(holder)
        ledger.hold(holder, Loads((loads.link + change).clip(0), loads.node), advised=True)
    return ledger


def located(situation: Situation, graph: Graph) -> Located:
    """Returns a graph where its stored placement has it, or else where its pods are bound."""
    if placement := situation.placements.get(graph.key):
        workload = as_counted(situation.substrate, placement, workload_of(placement))
        return graph, workload, probed_mapping(placement, situation.stored[graph.key].status.probes)
    members = situation.members(graph)
    bound = {slot: pod.node for slot, pod in members.items() if pod.node}
    return graph, build_workload(graph, slot_pods(graph, members)), Mapping(bound)
