"""The measured link loads of a situation, for a plan and for `explain`."""

from collections.abc import Iterable

from graphmap.cluster.workloads import Graph, build_workload, slot_pods
from graphmap.measured import Figures
from graphmap.measured.graphs import GraphTraffic
from graphmap.measured.links import LoadSum, MeasuredLoads
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload, only
from graphmap.planning.situation import Situation
from graphmap.spec.placement import as_counted, probed_mapping, workload_of

Located = tuple[Graph, Workload, Mapping]


def loads_in(situation: Situation, figures: Figures, graphs: Iterable[Located]) -> MeasuredLoads:
    """Returns the loads with these graphs where their mappings say, and all other pods where they are."""
    loads, own = LoadSum(situation.substrate, figures), set()
    for graph, workload, where in graphs:
        members = situation.members(graph)
        loads.add(graph.key, only(workload, where.nodes), where, GraphTraffic(figures, graph, members))
        own |= {pod.uid for pod in members.values()}
    return loads.total(pod for pod in situation.pods.values() if pod.uid not in own)


def located(situation: Situation, graph: Graph) -> Located:
    """Returns a graph where its stored placement has it, or else where its pods are bound."""
    if placement := situation.placements.get(graph.key):
        workload = as_counted(situation.substrate, placement, workload_of(placement))
        return graph, workload, probed_mapping(placement, situation.stored[graph.key].status.probes)
    members = situation.members(graph)
    bound = {slot: pod.node for slot, pod in members.items() if pod.node}
    return graph, build_workload(graph, slot_pods(graph, members)), Mapping(bound)
