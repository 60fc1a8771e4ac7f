"""Which addresses a graph may steer.

A slot's pod must be a member of the graph, in the graph's own namespace, and bound where the placement says. Its
address counts only if no other pod in the cluster reports the same one. A status can be stale or false, and steering
that address would then redirect another pod's packets. For this reason the agent watches all pods, not only members.
"""

import ipaddress
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from graphmap.spec.names import SCHEDULER_NAME, SLOT_ANNOTATION, WORKLOAD_ANNOTATION, WORKLOAD_LABEL
from graphmap_operator.kube.api import Json, key_of

Key = TypeVar("Key")

RUNNING = "status.phase!=Succeeded,status.phase!=Failed,spec.nodeName!="
"""The field selector for the pods that can have an address."""

SlotAddresses = dict[str, tuple[bytes, ...]]
"""The packed addresses of each slot that has a valid pod. A host-network pod has no address to steer."""


class _SlotPod(NamedTuple):
    graph: str
    """The key of the graph that the pod joins, or empty."""
    slot: str
    node: str
    addresses: tuple[bytes, ...]
    host_network: bool
    terminating: bool


class SlotPods:
    def __init__(self) -> None:
        self._pods: dict[str, _SlotPod] = {}
        self._members: dict[str, set[str]] = defaultdict(set)
        self._users: dict[bytes, set[str]] = defaultdict(set)

    def put(self, item: Json) -> bool:
        """Returns whether the change affects any graph."""
        key, pod = key_of(item), _read(item)
        if self._pods.get(key) == pod:
            return False
        concerned = self.remove(key)
        self._pods[key] = pod
        if pod.graph:
            self._members[pod.graph].add(key)
        for address in pod.addresses:
            self._users[address].add(key)
        return concerned or self._concerns_a_graph(pod)

    def remove(self, key: str) -> bool:
        """Returns whether the change affects any graph."""
        if (pod := self._pods.pop(key, None)) is None:
            return False
        if pod.graph:
            _withdraw(self._members, pod.graph, key)
        for address in pod.addresses:
            _withdraw(self._users, address, key)
        return self._concerns_a_graph(pod)

    def addresses(self, graph: str, nodes: Mapping[str, str]) -> SlotAddresses:
        """Returns each slot's addresses, given its planned node. A replacement wins over a terminating pod."""
        addresses: SlotAddresses = {}
        for key in sorted(self._members.get(graph, ()), key=lambda key: (not self._pods[key].terminating, key)):
            pod = self._pods[key]
            if nodes.get(pod.slot) != pod.node:
                continue
            if pod.host_network:
                addresses[pod.slot] = ()
            elif pod.addresses and all(self._owner(address) == key for address in pod.addresses):
                addresses[pod.slot] = pod.addresses
            else:
                addresses.pop(pod.slot, None)
        return addresses

    def _owner(self, address: bytes) -> str | None:
        """Returns the one pod that has the address, or None. Terminating pods count only if no other pod has it."""
        users = self._users[address]
        users = {key for key in users if not self._pods[key].terminating} or users
        return min(users) if len(users) == 1 else None

    def _concerns_a_graph(self, pod: _SlotPod) -> bool:
        others = (self._pods[key] for address in pod.addresses for key in self._users.get(address, ()))
        return bool(pod.graph) or any(other.graph for other in others)


def addresses_of(pod: Json) -> list[str]:
    status = pod.get("status") or {}
    addresses = [each.get("ip") for each in status.get("podIPs") or ()] or [status.get("podIP")]
    return [address for address in addresses if address]


def _read(item: Json) -> _SlotPod:
    metadata, spec = item["metadata"], item["spec"]
    annotations = metadata.get("annotations") or {}
    workload = (metadata.get("labels") or {}).get(WORKLOAD_LABEL) or annotations.get(WORKLOAD_ANNOTATION)
    return _SlotPod(
        f"{metadata['namespace']}/{workload}" if workload and spec.get("schedulerName") == SCHEDULER_NAME else "",
        annotations.get(SLOT_ANNOTATION, ""),
        spec.get("nodeName", ""),
        tuple(ipaddress.ip_address(address).packed for address in addresses_of(item)),
        bool(spec.get("hostNetwork")),
        "deletionTimestamp" in metadata,
    )


def _withdraw(index: dict[Key, set[str]], entry: Key, pod: str) -> None:
    index[entry].discard(pod)
    if not index[entry]:
        del index[entry]
