"""What the figures put on each link, given where the pods are.

A link's *expected* load is what placement uses. Like a reservation, it adds up each pair's busier direction.
Its *measured* load is the link's own busier direction, which is what its interface counts. That is less where pairs
send in opposite directions. It can be told only where paths are forced, so elsewhere the pairs' sum stands for it.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.measured.figures import Figures, Pairs
from graphmap.measured.flows import MAX_PAIRS, Matched, OwnerGroups, between_components
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.loads import hosts_of, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.routing import ecmp_loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload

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
        return np.bincount(self.links, loads, len(substrate.links)).astype(float)


@dataclass(frozen=True, eq=False)
class MeasuredLoads:
    substrate: Substrate
    link: Floats
    """Each link's measured load."""
    background: Floats
    """By link: the expected load of the traffic that lies within no graph."""
    graphs: dict[Hashable, GraphLoads]
    """The loads of the graphs that have figures."""


class LoadSum:
    """Adds up the loads one graph at a time, and keeps few objects for each.

    So a large cluster's sum seldom sets off a garbage collection, which stops every thread. `between_steps` is called
    between short steps, and may block to let more urgent work go first.
    """

    def __init__(
        self, substrate: Substrate, figures: Figures, between_steps: Callable[[], object] = lambda: None
    ) -> None:
        self._substrate, self._figures, self._between_steps = substrate, figures, between_steps
        self._owners: list[Owner | None] = []
        self._nodes: list[str] = []
        self._graphs_of: dict[Owner | None, frozenset[Hashable]] = {}
        self._found: dict[Hashable, GraphLoads] = {}
        self._within_graphs = np.zeros((2, len(substrate.links)))
        """By link: one row of loads from the pairs' busier directions, and one from both directions added."""

    def add(self, key: Hashable, workload: Workload, mapping: Mapping, traffic: GraphTraffic) -> None:
        """Add a graph, or nothing if this raises. `workload` has the slots that have a node, with stated traffic."""
        substrate, owners = self._substrate, traffic.owners(workload)
        nodes = [mapping.nodes[pod.name] for pod in workload.pods]
        self._between_steps()
        if (expected := traffic.expected(workload)) is not workload:
            self._between_steps()
            matched = Matched(workload, OwnerGroups(owners), self._figures.among(owners))
            totals = matched.pairs.figure, matched.pairs.two_way
            measured, two_way = (matched.workload(matched.bandwidths(each)) for each in totals)
            self._between_steps()
            loads = np.array([link_loads(substrate, each, mapping) for each in (expected, measured, two_way)])
            links = np.flatnonzero(loads[0] + loads[1])
            self._found[key] = GraphLoads(links, loads[0, links], loads[1, links], between_components(measured))
            self._within_graphs += loads[1:]
        self._owners += owners
        self._nodes += nodes
        alone = frozenset([key])
        for owner in set(owners):
            self._graphs_of[owner] = self._graphs_of[owner] | alone if owner in self._graphs_of else alone
        self._between_steps()

    def total(self, others: Iterable[PodRecord]) -> MeasuredLoads:
        """The loads of the graphs that were added and of `others`, the pods that have no slot in those graphs."""
        substrate, running = self._substrate, [pod for pod in others if pod.takes_room]
        owners = self._owners + [pod.owner for pod in running]
        hosts = hosts_of(substrate, self._nodes + [pod.node or "" for pod in running])
        groups = OwnerGroups(owners)
        self._between_steps()
        pairs = groups.pairs(self._figures.among(owners))
        graphs = [self._graphs_of.get(owner, _NO_GRAPHS) for owner in groups.owners]
        outside = self._spread(groups, hosts, pairs.only(~_share_a_graph(pairs.ends, graphs)))
        busier, both = self._within_graphs + outside
        link = _busier_direction(substrate, busier, both, _net(groups, pairs), hosts)
        return MeasuredLoads(substrate, link, outside[0], self._found)

    def _spread(self, groups: OwnerGroups, hosts: Ints, pairs: Pairs) -> Floats:
        """The loads of traffic that is spread evenly over the groups' pods, in the rows of `_within_graphs`."""
        loads, most = np.zeros_like(self._within_graphs), min(MAX_PAIRS, MAX_FLOWS // max(len(pairs.ends), 1))
        for start in range(0, len(pairs.ends), PAIRS_AT_ONCE):
            self._between_steps()
            some = pairs.only(slice(start, start + PAIRS_AT_ONCE))
            flows, row, share = groups.spread(some.ends, most)
            known = (hosts[flows] >= 0).all(axis=1)
            devices, row, share = hosts[flows[known]], row[known], share[known]
            for load, totals in zip(loads, (some.figure, some.two_way), strict=True):
                load += ecmp_loads(self._substrate, devices, totals[row] * share)
        return loads


def _share_a_graph(ends: Ints, graphs: Sequence[frozenset[Hashable]]) -> Bools:
    """Whether each pair of groups has pods in one graph. `graphs` has each group's graphs, seldom more than one."""
    numbers = {each: number for number, each in enumerate(dict.fromkeys(graphs))}
    first, second = np.array([numbers[each] for each in graphs], np.int64)[ends.T]
    sets, sizes = list(numbers), np.array([len(each) for each in numbers], np.int64)
    shared: Bools = (first == second) & (sizes[first] > 0)
    for row in np.flatnonzero((first != second) & (sizes[first] * sizes[second] > 1)).tolist():
        shared[row] = not sets[first[row]].isdisjoint(sets[second[row]])
    return shared


def _net(groups: OwnerGroups, pairs: Pairs) -> Floats:
    """How much more each pod sends than it receives."""
    ends, surplus, count = pairs.ends, pairs.forth - pairs.back, len(groups.owners)
    net = np.bincount(ends[:, 0], surplus, count) - np.bincount(ends[:, 1], surplus, count)
    return (net / groups.sizes)[groups.of_pod]


def _busier_direction(substrate: Substrate, busier: Floats, both: Floats, net: Floats, hosts: Ints) -> Floats:
    """Each link's measured load. On a tree's link the directions add up to `both`, and differ by the net below it."""
    trees = substrate.topology.trees
    below = np.bincount(hosts[hosts >= 0], net[hosts >= 0], len(trees.parent)).astype(float)
    hanging = trees.upward[trees.parent[trees.upward] >= 0]
    for device in hanging.tolist():
        below[trees.parent[device]] += below[device]
    links, loads = trees.uplink[hanging], busier.copy()
    loads[links] = np.minimum((both[links] + np.abs(below[hanging])) / 2, busier[links])
    return loads
