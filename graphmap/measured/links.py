"""What the figures put on each link, given where the pods are.

Loads are by link and direction. The *measured* load comes from the figures alone, and is what an interface counts.
The *expected* load is what placement uses. It also has the declared traffic, and advice that no figure replaces.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.services import Services
from graphmap.measured.figures import Figures, Pairs
from graphmap.measured.flows import Matched, OwnerGroups, between_components, one_way_rates
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.bill import Bill, Bills, added, bills_of, by_sender, has_bills, named_bills
from graphmap.model.calls import MAX_PAIRS, as_routed
from graphmap.model.distribution import Distribution
from graphmap.model.loads import busier, hosts_of, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.routing import ecmp_loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, with_traffic

MAX_FLOWS = 4_000_000
"""About how many pod pairs the traffic outside graphs is spread over, at most."""
PAIRS_AT_ONCE = 256
"""How many pairs of workloads are spread at a time. This bounds the memory."""
_NO_GRAPHS = frozenset[Hashable]()


@dataclass(frozen=True, eq=False)
class GraphLoads:
    links: Ints
    expected: Floats
    """The graph's expected load on each of `links`."""
    measured: Floats
    """The graph's load on each of `links`, from the figures alone."""
    between: dict[tuple[str, str], float]
    """The measured bandwidth between two of the graph's components, in the order of their names."""

    def on_all_links(self, loads: Floats, substrate: Substrate) -> Floats:
        everywhere = np.zeros_like(substrate.arc_capacity)
        everywhere[self.links] = loads
        return everywhere


@dataclass(frozen=True, eq=False)
class MeasuredLoads:
    substrate: Substrate
    link: Floats
    """Each link's measured load."""
    background: Floats
    """The load of the traffic that lies within no graph."""
    graphs: dict[Hashable, GraphLoads]
    """The loads of the graphs that have figures."""
    bills: Bills[Owner | None]
    """By the owner that sends, from the figures alone."""


class LoadSum:
    """Adds up the loads one graph at a time, and keeps few objects for each.

    So a large cluster's sum seldom sets off a garbage collection, which stops every thread. `between_steps` is called
    between short steps, and may block to let more urgent work go first.
    """

    def __init__(
        self,
        substrate: Substrate,
        figures: Figures,
        services: Services,
        between_steps: Callable[[], object] = lambda: None,
    ) -> None:
        self._services = services
        self._examples: dict[Owner | None, PodRecord] = {}
        self.substrate, self._figures, self._between_steps = substrate, figures, between_steps
        self._owners: list[Owner | None] = []
        self._nodes: list[str] = []
        self._graphs_of: dict[Owner | None, frozenset[Hashable]] = {}
        self._found: dict[Hashable, GraphLoads] = {}
        self._within_graphs = np.zeros_like(substrate.arc_capacity)
        self._bills: list[tuple[Owner | None, Bill]] = []

    def add(self, key: Hashable, workload: Workload, mapping: Mapping, traffic: GraphTraffic) -> None:
        """Add a graph, or nothing if this raises. `workload` has the slots that have a node, with stated traffic."""
        substrate, owners = self.substrate, traffic.owners(workload)
        nodes = [mapping.nodes[pod.name] for pod in workload.pods]
        self._between_steps()
        if (expected := traffic.expected(workload)) is not workload:
            self._between_steps()
            matched = Matched(workload, OwnerGroups(owners), self._figures.among(owners))
            measured = replace(matched.measured(), calls=expected.calls)
            between = between_components(matched.as_declared())
            self._between_steps()
            loads = [link_loads(substrate, each, mapping) for each in (expected, measured)]
            links = np.flatnonzero(busier(loads[0] + loads[1]))
            self._found[key] = GraphLoads(links, loads[0][links], loads[1][links], between)
            self._bills += bills_of(substrate, measured, mapping, owners).items()
            self._within_graphs += loads[1]
        self._owners += owners
        self._examples |= {pod.owner: pod for pod in traffic.pods.values()}
        self._nodes += nodes
        alone = frozenset([key])
        for owner in set(owners):
            self._graphs_of[owner] = self._graphs_of[owner] | alone if owner in self._graphs_of else alone
        self._between_steps()

    def total(self, others: Iterable[PodRecord]) -> MeasuredLoads:
        """The loads of the graphs that were added and of `others`, the pods that have no slot in those graphs."""
        substrate, running = self.substrate, [pod for pod in others if pod.takes_room]
        owners = self._owners + [pod.owner for pod in running]
        self._examples |= {pod.owner: pod for pod in running}
        hosts = hosts_of(substrate, self._nodes + [pod.node or "" for pod in running])
        groups = OwnerGroups(owners)
        self._between_steps()
        pairs = groups.pairs(self._figures.among(owners))
        graphs = [self._graphs_of.get(owner, _NO_GRAPHS) for owner in groups.owners]
        outside, bills = self._spread(groups, hosts, pairs.only(~_share_a_graph(pairs.ends, graphs)))
        total = added([*self._bills, *named_bills(groups.owners, bills).items()])
        return MeasuredLoads(substrate, self._within_graphs + outside, outside, self._found, total)

    def _spread(self, groups: OwnerGroups, hosts: Ints, pairs: Pairs) -> tuple[Floats, Floats]:
        """The loads and the groups' bills, for traffic that is spread evenly or as the groups' Services route it."""
        bills = np.zeros((len(groups.owners), 2))
        loads, most = np.zeros_like(self._within_graphs), min(MAX_PAIRS, MAX_FLOWS // max(len(pairs.ends), 1))
        has_routing = np.array(list(map(self._has_routing, groups.owners)), bool)
        for start in range(0, len(pairs.ends), PAIRS_AT_ONCE):
            self._between_steps()
            some = pairs.only(slice(start, start + PAIRS_AT_ONCE))
            flows, row, share = groups.spread(some.ends, most)
            rates = one_way_rates(some.each_way)[row] * share[:, None]
            if (is_routed := has_routing[some.ends[row, 0]] | has_routing[some.ends[row, 1]]).any():
                routed, sent = self._routed(groups, hosts, flows[is_routed], rates[is_routed])
                flows, rates = np.concatenate([flows[~is_routed], routed]), np.concatenate([rates[~is_routed], sent])
            known = (hosts[flows] >= 0).all(axis=1)
            loads += ecmp_loads(self.substrate, hosts[flows[known]], rates[known])
            bills += by_sender(self.substrate, hosts, flows, rates, groups.of_pod) if has_bills(self.substrate) else 0
        return loads, bills

    def _has_routing(self, owner: Owner | None) -> bool:
        pod = self._examples.get(owner) if self._services.any_routed else None
        found = self._services.selecting(pod.namespace, pod.labels) if pod else ()
        return any(each.distribution is not Distribution.EVEN for each in found)

    def _routed(self, groups: OwnerGroups, hosts: Ints, flows: Ints, rates: Floats) -> tuple[Ints, Floats]:
        pods, ends = np.unique(flows.ravel(), return_inverse=True)
        workload = with_traffic(Workload.build(Pod(str(pod), {}) for pod in pods.tolist()), ends.reshape(-1, 2), rates)
        records = [self._examples.get(groups.owners[group]) for group in groups.of_pod[pods].tolist()]
        calls = self._services.calls(workload, records, is_client=self._figures.is_client)
        routed = as_routed(self.substrate, replace(workload, calls=calls), hosts[pods])
        return pods[routed.flows], routed.rates


def _share_a_graph(ends: Ints, graphs: Sequence[frozenset[Hashable]]) -> Bools:
    """Whether each pair of groups has pods in one graph. `graphs` has each group's graphs, seldom more than one."""
    numbers = {each: number for number, each in enumerate(dict.fromkeys(graphs))}
    first, second = np.array([numbers[each] for each in graphs], np.int64)[ends.T]
    sets, sizes = list(numbers), np.array([len(each) for each in numbers], np.int64)
    shared: Bools = (first == second) & (sizes[first] > 0)
    for row in np.flatnonzero((first != second) & (sizes[first] * sizes[second] > 1)).tolist():
        shared[row] = not sets[first[row]].isdisjoint(sets[second[row]])
    return shared
