"""The leader's ledger, and the graphs that it is derived from.

| holding           | has                                                                      |
|-------------------|--------------------------------------------------------------------------|
| a graph's key     | its links, and the node room of its bound and reserved slots             |
| (that key, LOOSE) | pods that name the graph but have no slot, as after the graph is deleted |
| STRANGERS         | other schedulers' pods                                                   |
| RESIDENTS         | those of them that never leave their node                                |

A member pod is always counted under its graph's key, so that being bound moves nothing from one holding to another.
"""

import math
from collections.abc import Container, Hashable, Iterable
from dataclasses import replace

import numpy as np

from graphmap.arrays import SLACK
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.model.ledger import Ledger, flatten
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.online.place import Policy
from graphmap.spec.placement import end_of
from graphmap_operator.scheduling.booking import Booking, Fabric
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.reservations import Surroundings
from graphmap_operator.scheduling.tracked import Tracked

STRANGERS, RESIDENTS, LOOSE = "strangers", "residents", "loose"


class Books:
    def __init__(self, cluster: Cluster) -> None:
        self._cluster = cluster
        self.graphs: dict[str, Tracked] = {}
        self.nodes = NodeSet(())
        self.policy: Policy | None = None
        """None while there is no usable Substrate. Nodes are then still counted, and nothing is planned."""
        self.freed = 0
        """Rises whenever something that was refused might now fit."""
        self.reshaped = 0
        """Rises whenever even what would not fit an empty cluster might now."""
        self._expected: dict[str, dict[str, PodRecord]] = {}
        self.addressed: Container[tuple[str, str]] = ()
        """The hops for which the Substrate gives an address."""
        self.open(Fabric(nothing := Substrate({}, ()), nothing))

    @property
    def substrate(self) -> Substrate:
        return self.ledger.substrate

    def open(self, fabric: Fabric) -> None:
        """Start an empty ledger. The caller then has every graph and node entered again."""
        self.fabric, self.ledger = fabric, Ledger(fabric.working)
        self._entered: dict[str, object] = {}
        self._others = {holder: Loads.zero(self.substrate) for holder in (STRANGERS, RESIDENTS)}

    def surroundings(self, key: str) -> Surroundings:
        own = self.ledger.held_by(key).node + self.ledger.held_by((key, LOOSE)).node
        free = self.substrate.node_capacity - self.ledger.total().node + own
        return Surroundings(self.substrate, self.nodes, self._cluster.neighbours, free)

    def enter_strangers(self, nodes: Iterable[str]) -> None:
        """Count these nodes' strangers afresh."""
        cluster, nodes = self._cluster, [node for node in nodes if self.substrate.has_node(node)]
        rows = [self.substrate.device_index[node] for node in nodes]
        pods = [pair for node in nodes for pair in cluster.strangers.get(node, {}).items()]
        for holder, loads in self._others.items():
            own = (pod for key, pod in pods if (key in cluster.residents) == (holder == RESIDENTS))
            loads.node[rows] = node_loads(self.substrate, own).node[rows]
            if self._hold(holder, loads) and holder == RESIDENTS:
                self.reshaped += 1

    def enter(self, key: str) -> None:
        """Bring one graph's holdings up to date, also if the graph is gone."""
        graph = self.graphs.get(key)
        draft = graph.held if graph else None
        bound = [draft.slots[slot] for slot in draft.bound] if draft else []
        expected = {slot: replace(draft.slots[slot], node=n) for slot, n in draft.reserved.items()} if draft else {}
        seated = {pod.uid for pod in bound}
        members = self._cluster.members_of.get(key, {}).values()
        loose = [member.pod for member in members if member.pod.takes_room and member.pod.uid not in seated]
        self._expect(key, expected)

        # Until a proposal is stored, a crash would bring back the placement before it: its links stay taken.
        bookings = [each for each in (graph.booking, graph.proposal) if each] if graph else []
        pods = [*bound, *expected.values()]
        entry = bookings, _takings(pods), _takings(loose)
        if entry != self._entered.get(key, ([], [], [])):
            end = end_of(graph.placement) if graph and graph.placement else math.inf
            self._hold(key, self.loads(pods, bookings), end)
            self._hold((key, LOOSE), self.loads(loose, ()))
            self._entered[key] = entry
        if not any(entry):
            self._entered.pop(key, None)

    def loads(self, pods: Iterable[PodRecord], bookings: Iterable[Booking]) -> Loads:
        loads = node_loads(self.substrate, pods)
        for booking in bookings:
            loads.link[booking.links] = np.maximum(loads.link[booking.links], booking.loads)
        return loads

    def admits(self, key: str, loads: Loads) -> bool:
        """Whether a graph can have these loads in place of its own. They were planned on a snapshot that has aged."""
        assert self.policy is not None
        limits = flatten(Loads(self.policy.max_congestion * self.substrate.link_capacity, self.substrate.node_capacity))
        more = flatten(loads) - flatten(self.ledger.held_by(key)) * SLACK
        return not np.any((more > 0) & (flatten(self.ledger.total()) + more > limits * SLACK))

    def squeezed(self) -> list[str]:
        """The graphs with a reservation on a node that has more than it can hold."""
        overfull = (self.ledger.total().node > self.substrate.node_capacity * SLACK).any(axis=1)
        nodes = {self.substrate.nodes[node] for node in np.flatnonzero(overfull)}
        if not nodes:
            return []
        return [key for key, pods in self._expected.items() if any(pod.node in nodes for pod in pods.values())]

    def close(self) -> None:
        """Take our reservations out of what outlives this term of leadership."""
        for key in list(self._expected):
            self._expect(key, {})

    def _expect(self, key: str, pods: dict[str, PodRecord]) -> None:
        """Reserved slots count as neighbours, so that two graphs do not plan for one host port."""
        before, neighbours = self._expected.pop(key, {}), self._cluster.neighbours
        for slot in before.keys() - pods.keys():
            neighbours.remove((key, slot))
        for slot, pod in pods.items():
            if before.get(slot) != pod:
                neighbours.put((key, slot), pod)
        if pods:
            self._expected[key] = pods

    def _hold(self, key: Hashable, loads: Loads, end: float = math.inf) -> bool:
        """Returns whether that freed anything."""
        before, after = flatten(self.ledger.held_by(key)), flatten(loads)
        self.freed += (freed := bool(np.any(after * SLACK < before)))
        if not after.any():
            self.ledger.release(key)
        elif not np.array_equal(before, after) or self.ledger.holdings[key].end != end:
            self.ledger.hold(key, loads, end)
        return freed


def _takings(pods: list[PodRecord]) -> list[tuple[str, int]]:
    """Cheap to compare, and the same whether or not a slot's pod is bound yet."""
    return sorted((pod.node or "", hash(tuple(pod.needs.requests.items()))) for pod in pods)
