"""The cluster that a plan starts from: a snapshot, with the files laid over it.

With no live cluster the snapshot is empty. An object in a file takes the place of the live one of its name, so
"what if we added these nodes, or that uplink?" is asked in the same way as "where would this graph go?".
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Self

from graphmap.cluster.devices import Devices
from graphmap.cluster.membership import Selectors
from graphmap.cluster.neighbours import Neighbours, Vicinity
from graphmap.cluster.network import FaultKind, build_network, without_links
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.priority_classes import PriorityClasses
from graphmap.cluster.services import Services
from graphmap.cluster.slots import assign_slots
from graphmap.cluster.workloads import Graph, expected_pod
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Manifests
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.snapshot import LIVE_SUBSTRATE, Snapshot
from graphmap.spec.base import some
from graphmap.spec.names import SUBSTRATE_NAME

_TOLERATED = (FaultKind.MISSING_LABEL, FaultKind.UNLINKED_NODE)
"""A Substrate may well leave some nodes out, such as those of the control plane."""


class Situation:
    def __init__(self, manifests: Manifests, snapshot: Snapshot, in_files: Services | None = None) -> None:
        in_files = in_files or Services()
        self.services = Services([*snapshot.services, *in_files.records], in_files.hosts)
        self.service_notes = snapshot.service_notes
        self.time, self.notes = snapshot.time, [*manifests.notes, *snapshot.notes]
        self.devices = Devices()
        for kind, item in [*snapshot.devices, *manifests.devices]:
            self.devices.put(kind, item)
        nodes = {node.name: self.devices.with_devices(node) for node in [*snapshot.nodes, *manifests.nodes]}
        if (spec := manifests.substrate or snapshot.substrate) is None:
            missing = f'there is no Substrate named "{SUBSTRATE_NAME}"; add one, which `graphmap discover` can write'
            raise InvalidInput("\n".join([*manifests.notes, missing]))
        if not nodes:
            missing = "there are no Nodes; add the output of `kubectl get nodes -o yaml`, or use --cluster"
            raise InvalidInput("\n".join([*manifests.notes, missing]))
        self.spec = spec
        network = build_network(spec, nodes.values())
        self.substrate = without_links(network.substrate, snapshot.down_links)
        self.nodes = NodeSet.of(self.substrate, nodes.values())

        place = manifests.substrate_place or LIVE_SUBSTRATE
        faults = [f"{place}: {fault}" for fault in network.faults]
        wrong = manifests.substrate and any(fault.kind not in _TOLERATED for fault in network.faults)
        if wrong or not self.substrate.nodes:
            raise InvalidInput("\n".join(faults))
        self.notes += faults
        if down := [" ↔ ".join(link) for link in snapshot.down_links]:
            self.notes.append(f"links that are down are left out: {some(down)}")

        self.stored = {stored.graph.key: stored for stored in snapshot.graphs}
        self.placements = {key: stored.placement for key, stored in self.stored.items() if stored.placement}
        nominations = ((key, stored.status.nomination) for key, stored in self.stored.items())
        self.nominated = {key: HeldRoom.nominated(key, nomination) for key, nomination in nominations if nomination}
        self._priority_classes = PriorityClasses(snapshot.priority_classes | manifests.priority_classes)
        self.missing_priority_classes: set[str] = set()
        """The classes that pods name, and that neither the files nor the cluster have."""
        selectors = Selectors()
        for graph in [*(stored.graph for stored in snapshot.graphs), *(each.graph for each in manifests.graphs)]:
            stored = self.stored.get(graph.key)  # One that is only in a file is newer than all in the cluster.
            selectors.put(replace(graph, created=stored.graph.created if stored else "~"))
        self.volumes = snapshot.volumes
        self.volumes.update(manifests.volumes)
        self._set_pods(self.admitted(pod) for pod in [*snapshot.pods, *manifests.pods] if not pod.finished)
        sharing = Counter(claim for pod in self.pods.values() for claim in pod.needs.claims)
        self._set_pods(self.devices.resolve(selectors.resolve(pod), sharing) for pod in self.pods.values())
        self.vicinity = Vicinity(
            [Neighbours(self.pods.values())], self.volumes, snapshot.namespaces | manifests.namespaces
        )
        self._note_uncounted(each.graph for each in manifests.graphs)
        self._note_unknown_rules(snapshot.unlisted)

    def _note_uncounted(self, arriving: Iterable[Graph]) -> None:
        pods = [pod for pod in self.pods.values() if pod.workload and not pod.node]
        pods += (
            expected_pod(graph, each, None) for graph in arriving for each in graph.spec.components if each.template
        )
        unknown = {claim for pod in pods for claim in pod.needs.claims if not self.devices.knows(claim)}
        if names := sorted(f"{claim.kind} {claim.namespace}/{claim.name}" for claim in unknown):
            self.notes.append(
                f"the devices claimed by {some(names)} are not counted;"
                " add that to the files with the DeviceClasses and ResourceSlices, or use --cluster"
            )

    def _note_unknown_rules(self, unlisted: Mapping[str, str]) -> None:
        for pod in {id(pod.needs): pod for pod in self.pods.values()}.values():
            if why := pod.needs.not_followed:
                self.notes.append(f"Pod {pod.key} and any like it: {why}")
        by_namespace = any(term.namespace_selector for pod in self.pods.values() for term in pod.needs.terms)
        claims = {claim for pod in self.pods.values() for claim in pod.needs.volumes}
        self.notes += (why for kind, why in unlisted.items() if (by_namespace if kind == "Namespace" else claims))
        waiting = {claim for pod in self.pods.values() if pod.workload and not pod.node for claim in pod.needs.volumes}
        if names := sorted(f"{each.namespace}/{each.name}" for each in waiting if not self.volumes.knows(each)):
            self.notes.append(
                f"the volumes of the claims {some(names)} are taken to reach every node;"
                " add the claims and their volumes to the files, or use --cluster"
            )

    def pods_of(self, key: str) -> Sequence[PodRecord]:
        return self._pods_of.get(key, ())

    def members(self, graph: Graph) -> dict[str, PodRecord]:
        """Returns the pod in each slot that has one."""
        placement = self.placements.get(graph.key)
        return assign_slots(graph.spec, self.pods_of(graph.key), placement.pods if placement else {})

    def admitted(self, pod: PodRecord) -> PodRecord:
        """Returns a pod as the API server would create it: with a uid, and with the priority of its class."""
        if pod.uid:
            return pod
        if pod.priority_class and not (pod.priority or pod.priority_class in self._priority_classes):
            self.missing_priority_classes.add(pod.priority_class)
        priority = pod.priority or self._priority_classes.value_of(pod.priority_class)
        return replace(pod, uid=f"{pod.namespace}/{pod.name}", priority=priority)

    def before_placing(self, graphs: Iterable[Graph]) -> Self:
        """Returns the situation with no graph placed or nominated, and with the pods of these graphs unbound."""
        members, other = {pod.uid for graph in graphs for pod in self.members(graph).values()}, copy(self)
        other.stored, other.placements, other.nominated = {}, {}, {}
        other._set_pods(replace(pod, node=None) if pod.uid in members else pod for pod in self.pods.values())
        other.vicinity = replace(self.vicinity, neighbours=[Neighbours(other.pods.values())])
        return other

    def _set_pods(self, pods: Iterable[PodRecord]) -> None:
        self.pods = {(pod.namespace, pod.name): pod for pod in pods}
        self._pods_of: dict[str, list[PodRecord]] = defaultdict(list)
        for pod in self.pods.values():
            self._pods_of[pod.graph_key].append(pod)
