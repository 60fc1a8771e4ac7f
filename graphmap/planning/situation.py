"""The cluster that a plan starts from: a snapshot, with the files laid over it.

With no live cluster the snapshot is empty. An object in a file takes the place of the live one of its name, so
"what if we added these nodes, or that uplink?" is asked in the same way as "where would this graph go?".
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from graphmap.cluster.neighbours import Neighbours
from graphmap.cluster.network import FaultKind, build_network, without_links
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.cluster.workloads import Graph, assign_slots
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Manifests
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.planning.snapshot import LIVE_SUBSTRATE, Snapshot
from graphmap.spec.base import some
from graphmap.spec.names import SUBSTRATE_NAME
from graphmap.spec.placement import end_of, mapping_of, only, placement_loads, workload_of
from graphmap.spec.status import Placement

Key = tuple[str, str]

_TOLERATED = (FaultKind.MISSING_LABEL, FaultKind.UNLINKED_NODE)
"""A Substrate may well leave some nodes out, such as those of the control plane."""


def key_of(graph: Graph) -> Key:
    return graph.namespace, graph.name


class Situation:
    def __init__(self, manifests: Manifests, snapshot: Snapshot) -> None:
        self.time, self.notes = snapshot.time, [*manifests.notes, *snapshot.notes]
        nodes = {node.name: node for node in [*snapshot.nodes, *manifests.nodes]}
        if (spec := manifests.substrate or snapshot.substrate) is None:
            missing = f'there is no Substrate named "{SUBSTRATE_NAME}"; add one, which `graphmap discover` can write'
            raise InvalidInput("\n".join([*manifests.notes, missing]))
        if not nodes:
            missing = "there are no Nodes; add the output of `kubectl get nodes -o yaml`, or use --cluster"
            raise InvalidInput("\n".join([*manifests.notes, missing]))
        self.spec = spec
        network = build_network(spec, nodes.values())
        self.substrate = without_links(network.substrate, snapshot.down_links)
        self.nodes = NodeSet(nodes[name] for name in self.substrate.nodes)

        place = manifests.substrate_place or LIVE_SUBSTRATE
        faults = [f"{place}: {fault}" for fault in network.faults]
        wrong = manifests.substrate and any(fault.kind not in _TOLERATED for fault in network.faults)
        if wrong or not self.substrate.nodes:
            raise InvalidInput("\n".join(faults))
        self.notes += faults
        if down := [" ↔ ".join(link) for link in snapshot.down_links]:
            self.notes.append(f"links that are down are left out: {some(down)}")

        self.stored = {key_of(stored.graph): stored for stored in snapshot.graphs}
        self.placements = {key: stored.placement for key, stored in self.stored.items() if stored.placement}
        self.pods = {(pod.namespace, pod.name): pod for pod in [*snapshot.pods, *manifests.pods] if not pod.finished}
        self._given_slots = snapshot.slots
        self._pods_of: dict[Key, list[PodRecord]] = defaultdict(list)
        for pod in self.pods.values():
            if pod.workload and not pod.terminating:
                self._pods_of[pod.namespace, pod.workload].append(pod)

    def members(self, graph: Graph) -> dict[str, PodRecord]:
        """The pod in each slot that has one: as the operator seated it, or else as it would."""
        placement = self.placements.get(key_of(graph))
        planned = placement.pods if placement else {}
        components = {component.name for component in graph.spec.components}
        seated: dict[str, PodRecord] = {}
        standing = []
        for pod in sorted(self._pods_of[key_of(graph)], key=lambda pod: pod.node is None):
            slot = self._given_slots.get(pod.uid, "")
            if pod.node and planned.get(slot) == pod.node and slot not in seated and pod.component in components:
                seated[slot] = pod
            else:
                standing.append(pod)
        return seated | assign_slots(graph, standing, taken=seated)

    def others(self, members: Iterable[PodRecord]) -> tuple[Ledger, Neighbours]:
        """The room and the company of every pod but these."""
        own = {(pod.namespace, pod.name) for pod in members}
        pods = {key: pod for key, pod in self.pods.items() if key not in own}
        ledger, neighbours = Ledger(self.substrate), Neighbours()
        ledger.hold("other pods", node_loads(self.substrate, pods.values()))
        for key, pod in pods.items():
            neighbours.put(key, pod)
        return ledger, neighbours

    def held_by(self, key: Key, members: Mapping[str, PodRecord]) -> tuple[Loads, float]:
        """What a graph holds now, and for how many more seconds: its bound pods, its reservations and its traffic."""
        loads = node_loads(self.substrate, members.values())
        if (placement := self.placements.get(key)) is None:
            return loads, math.inf
        unbound = {slot for slot in placement.pods if slot not in members or members[slot].node is None}
        reserved = loads_of(self.substrate, only(workload_of(placement), unbound), mapping_of(placement))
        link = placement_loads(self.substrate, placement).link
        return replace(loads, link=link, node=loads.node + reserved.node), self.time_left(placement)

    def time_left(self, placement: Placement) -> float:
        """Nobody knows when a workload that has overrun will end."""
        left = end_of(placement) - self.time
        return left if left > 0 else math.inf
