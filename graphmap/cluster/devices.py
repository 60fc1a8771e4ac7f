"""Devices from dynamic resource allocation (DRA), counted as resources of the nodes.

Each DeviceClass is one resource. A node has as much of it as its ResourceSlices have devices of that class, and a pod
requests as many as its claims do. Where the exact rule is not a count, too many devices are counted or too few are
requested. So the planner never refuses a pod that kube-scheduler would accept, and kube-scheduler has the last word.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from graphmap.cluster.device_selectors import Device, may_match, read_device
from graphmap.cluster.needs import Claim, shared
from graphmap.cluster.nodes import NodeRecord
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Json

API_VERSION = "resource.k8s.io/v1"
CLASS, SLICE, CLAIM, TEMPLATE = "DeviceClass", "ResourceSlice", "ResourceClaim", "ResourceClaimTemplate"
PLURALS = {CLASS: "deviceclasses", SLICE: "resourceslices", CLAIM: "resourceclaims", TEMPLATE: "resourceclaimtemplates"}
CLASS_RESOURCE = "deviceclass.resource.kubernetes.io/"
"""This prefix and a DeviceClass's name form the extended resource by which a pod can ask for that class's devices."""
EVERY_NODE = ""
SHARED_DEVICE_COUNT = 1_000
"""What a device counts for if many claims may share it."""

P = TypeVar("P", bound=PodRecord)


class DeviceClass(NamedTuple):
    selectors: tuple[str, ...]
    resource: str
    """The extended resource that the class provides."""


class Slice(NamedTuple):
    pool: tuple[str, str]
    generation: int
    devices: tuple[Device, ...]


class Devices:
    def __init__(self) -> None:
        self._classes: dict[str, DeviceClass] = {}
        self._slices: dict[str, dict[str, Slice]] = defaultdict(dict)
        """The ResourceSlices, by node and name. Those that belong to no single node are under EVERY_NODE."""
        self._node_of_slice: dict[str, str] = {}
        self._requested: dict[Claim, Counter[str]] = {}
        """How many devices of each class a claim or a claim template requests."""

    def put(self, kind: str, item: Json) -> None:
        metadata, spec = item["metadata"], item["spec"]
        name = metadata["name"]
        if kind == CLASS:
            selectors = tuple(each["cel"]["expression"] for each in spec.get("selectors") or () if "cel" in each)
            self._classes[name] = DeviceClass(selectors, spec.get("extendedResourceName") or CLASS_RESOURCE + name)
        elif kind == SLICE:
            devices = tuple(read_device(spec["driver"], each) for each in spec.get("devices") or ())
            self.remove(kind, "", name)
            self._node_of_slice[name] = node = spec.get("nodeName") or EVERY_NODE
            self._slices[node][name] = Slice(
                (spec["driver"], spec["pool"]["name"]), spec["pool"].get("generation", 0), devices
            )
        else:
            claim = spec["spec"] if kind == TEMPLATE else spec
            self._requested[Claim(kind, metadata["namespace"], name)] = _requested(claim)

    def remove(self, kind: str, namespace: str, name: str) -> None:
        if kind == CLASS:
            self._classes.pop(name, None)
        elif kind != SLICE:
            self._requested.pop(Claim(kind, namespace, name), None)
        elif (node := self._node_of_slice.pop(name, None)) is not None:
            del self._slices[node][name]
            if not self._slices[node]:
                del self._slices[node]

    def node_of_slice(self, name: str) -> str | None:
        return self._node_of_slice.get(name)

    def knows(self, claim: Claim) -> bool:
        return claim in self._requested

    def provides_any(self, resources: Iterable[str]) -> bool:
        return any(
            name.startswith(CLASS_RESOURCE) or any(each.resource == name for each in self._classes.values())
            for name in resources
        )

    def with_devices(self, node: NodeRecord) -> NodeRecord:
        """Returns the node with its devices as resources. A resource that a device plugin provides keeps that count."""
        slices = [*self._slices.get(node.name, {}).values(), *self._slices.get(EVERY_NODE, {}).values()]
        newest: dict[tuple[str, str], int] = {}
        for each in slices:
            newest[each.pool] = max(each.generation, newest.get(each.pool, each.generation))
        devices = [device for each in slices if each.generation == newest[each.pool] for device in each.devices]
        amounts: dict[str, float] = {}
        for name, device_class in self._classes.items() if devices else ():
            matching = (each for each in devices if all(may_match(text, each) for text in device_class.selectors))
            if count := sum(SHARED_DEVICE_COUNT if each.shared else 1 for each in matching):
                amounts |= dict.fromkeys((CLASS_RESOURCE + name, device_class.resource), float(count))
        own = {name: amount for name, amount in node.allocatable.items() if amount or name not in amounts}
        return replace(node, allocatable=amounts | own) if amounts else node

    def resolve(self, pod: P, sharing: Mapping[Claim, int] = {}) -> P:
        """Returns the pod with its claimed devices among its requests, as the same object if nothing changes.

        `sharing` has the number of pods that name each ResourceClaim. One that is not this pod's alone is not counted.
        """
        claimed = Counter[str]()
        for claim in pod.needs.claims:
            if claim.kind == TEMPLATE or sharing.get(claim) == 1:
                for name, count in self._requested.get(claim, {}).items():
                    claimed[self._classes[name].resource if name in self._classes else CLASS_RESOURCE + name] += count
        if not (claimed or pod.needs.claimed) or dict(pod.needs.claimed) == claimed:
            return pod
        before, resources = dict(pod.needs.claimed), sorted({*pod.needs.requests, *claimed})
        amounts = (
            (name, pod.needs.requests.get(name, 0.0) - before.get(name, 0) + claimed[name]) for name in resources
        )
        requests = {name: amount for name, amount in amounts if amount > 0}
        return replace(pod, needs=shared(replace(pod.needs, requests=requests, claimed=tuple(sorted(claimed.items())))))


def _requested(claim: Json) -> Counter[str]:
    """Counts a claim's devices by class. A request for all counts as 1; one with alternatives or admin access, as 0."""
    counts = Counter[str]()
    for request in (claim.get("devices") or {}).get("requests") or ():
        if (exactly := request.get("exactly")) and not exactly.get("adminAccess"):
            counts[exactly["deviceClassName"]] += exactly.get("count") or 1
    return counts
