"""Watches the objects that concern one device. While the API server is unavailable, it keeps the last known state."""

import asyncio
import ipaddress
import logging
from collections.abc import Callable, Iterator
from typing import NamedTuple

from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.model.substrate import Routing
from graphmap.spec.agent import AGENT_LABEL, LINKS_DOWN, fingerprint
from graphmap.spec.base import suggestion
from graphmap.spec.names import API_VERSION, CORE, SUBSTRATE_NAME, SUBSTRATES, WORKLOAD_GRAPHS
from graphmap.spec.status import Placement
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.agent.links import LocalCable, cables_of
from graphmap_operator.agent.overlay.wiring import ExpectedWiring
from graphmap_operator.agent.pins import PlannedPaths
from graphmap_operator.agent.pods import RUNNING, SlotAddresses, SlotPods
from graphmap_operator.kube.api import Api, Json, key_of
from graphmap_operator.kube.watch import Watch
from graphmap_operator.pinning.reports import Link, Reports

log = logging.getLogger(__name__)


class DeviceSnapshot(NamedTuple):
    cables: list[LocalCable]
    steers: bool
    """Whether routing is Pinned, and the device steers an overlay or has more than one way to send a packet."""
    plans: list[tuple[PlannedPaths, SlotAddresses]]
    down_elsewhere: frozenset[Link]
    wiring: ExpectedWiring | None = None
    """Only for a device that steers an overlay."""


class DeviceWatcher:
    """Watches the cluster for one device, and calls `changed()` whenever the snapshot may have changed."""

    def __init__(self, api: Api, device: str, namespace: str, changed: Callable[[], object], overlay: bool) -> None:
        self.node_uid = ""
        """The uid of the device's Node. Empty on a switch."""
        self._spec: SubstrateSpec | None = None
        self._device, self._changed, self._overlay = device, changed, overlay
        self._all_nodes: dict[str, tuple[NodeRecord, list[str]]] = {}
        self._wiring: ExpectedWiring | None = None
        self._node: tuple[NodeRecord, str] | None = None
        self._cables: list[LocalCable] = []
        self._switches: set[str] = set()
        self._plans: dict[str, PlannedPaths] = {}
        self._pods = SlotPods()
        self._has_steered = asyncio.Event()
        self._down_reports = Reports(api, namespace, changed, f"{AGENT_LABEL}={LINKS_DOWN}")
        ours, substrate, node = f"/apis/{API_VERSION}", f"metadata.name={SUBSTRATE_NAME}", f"metadata.name={device}"
        self._network = [
            Watch(api, f"{ours}/{SUBSTRATES}", self._set_spec, lambda _: self._set_spec(None), fieldSelector=substrate),
            Watch(api, "/api/v1/nodes", self._set_node, lambda _: self._set_node(None), fieldSelector=node),
        ]
        self._workloads: list[Watch | Reports] = [
            Watch(api, f"{ours}/{WORKLOAD_GRAPHS}", self._put_graph, self._remove_graph),
            Watch(api, "/api/v1/pods", self._put_pod, self._remove_pod, fieldSelector=RUNNING),
            Watch(api, "/api/v1/nodes", self._put_any_node, self._remove_any_node) if overlay else self._down_reports,
        ]

    async def run(self) -> None:
        """Runs the watches until cancelled. A device that has nothing to steer watches no pods or graphs."""
        async with asyncio.TaskGroup() as tasks:
            for watch in self._network:
                tasks.create_task(watch.run())
            await self._has_steered.wait()
            for source in self._workloads:
                tasks.create_task(source.run())

    async def snapshot(self) -> DeviceSnapshot:
        """Returns the current state once everything is listed. An incomplete snapshot would remove valid routes."""
        for watch in self._network:
            await watch.listed.wait()
        if not self._steers():
            return DeviceSnapshot(self._cables, False, [], frozenset())
        for source in self._workloads:
            await source.listed.wait()
        plans = [(plan, self._pods.addresses(key, plan.nodes)) for key, plan in self._plans.items()]
        others = frozenset(link for link in self._down_reports.down_links if self._device not in link)
        if self._overlay and self._spec and not self._wiring:
            network = build_network(self._spec, (record for record, _ in self._all_nodes.values()))
            addresses = {name: addresses for name, (_, addresses) in self._all_nodes.items()}
            self._wiring = ExpectedWiring(self._device, self._spec, network.substrate, addresses)
        return DeviceSnapshot(self._cables, True, plans, others, self._wiring)

    def is_switch(self, device: str) -> bool:
        return device in self._switches or self._in_tree(device)

    def warning(self) -> str:
        """Returns a warning if the Substrate has no link at this device, and otherwise an empty string."""
        if self._cables or self._spec is None:
            return ""
        hint = suggestion(self._device, {end for link in self._spec.links for end in link.between}, "check --device")
        return f"the Substrate has no link at {self._device}; {hint}"

    def _steers(self) -> bool:
        if self._spec is None or self._spec.routing is not Routing.PINNED:
            return False
        return self._overlay or len({cable.neighbour for cable in self._cables}) + self._in_tree(self._device) > 1

    def _in_tree(self, device: str) -> bool:
        """Returns whether the device is a switch of the tree that `tiers` describes, whose links are not in `links`."""
        return bool(self._spec and self._spec.node_bandwidth) and device.partition("/")[0] == CORE

    def _set_spec(self, item: Json | None) -> None:
        spec = SubstrateSpec.parse(item.get("spec")) if item else None
        if spec != self._spec:
            self._spec, self._wiring = spec, None
            self._switches = {switch.name for switch in spec.switches} if spec else set()
            self._find_cables()

    def _set_node(self, item: Json | None) -> None:
        self.node_uid = item["metadata"]["uid"] if item else ""
        node = (read_node(item), next(_addresses(item, "InternalIP"), "")) if item else None
        if node != self._node:
            self._node = node
            self._find_cables()

    def _put_any_node(self, item: Json) -> None:
        node = read_node(item), [str(ipaddress.ip_address(x)) for x in _addresses(item, "InternalIP", "ExternalIP")]
        if node != self._all_nodes.get(key := key_of(item)):
            self._all_nodes[key], self._wiring = node, None
            self._changed()

    def _remove_any_node(self, key: str) -> None:
        self._all_nodes.pop(key, None)
        self._wiring = None
        self._changed()

    def _find_cables(self) -> None:
        self._cables = cables_of(self._spec, self._device) if self._spec else []
        if self._spec and self._node and len(self._cables) < 2 and not any(cable.own for cable in self._cables):
            # A node's only link needs no `addresses` to be measured: it is the one with the node's own address.
            record, address = self._node
            tree_links = () if self._cables else build_network(self._spec, [record]).substrate.links
            neighbours = [cable.neighbour for cable in self._cables] + [b for a, b in tree_links if a == self._device]
            self._cables = [LocalCable(neighbour, address) for neighbour in neighbours]
        if self._steers():
            self._has_steered.set()
        self._changed()

    def _put_graph(self, item: Json) -> None:
        key, stored = key_of(item), (item.get("status") or {}).get("placement") or {}
        if not stored.get("paths"):
            self._remove_graph(key)
            return
        placement = Placement.model_validate(stored)
        plan = PlannedPaths(fingerprint(item["metadata"]["uid"], placement), placement.pods, placement.paths)
        if plan != self._plans.get(key):
            self._plans[key] = plan
            self._changed()

    def _remove_graph(self, key: str) -> None:
        if self._plans.pop(key, None):
            self._changed()

    def _put_pod(self, item: Json) -> None:
        if self._pods.put(item):
            self._changed()

    def _remove_pod(self, key: str) -> None:
        if self._pods.remove(key):
            self._changed()


def _addresses(node: Json, *kinds: str) -> Iterator[str]:
    return (each["address"] for each in (node.get("status") or {}).get("addresses") or () if each["type"] in kinds)
