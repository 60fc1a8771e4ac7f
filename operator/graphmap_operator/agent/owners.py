"""Which workload each address belongs to, for the pods of every scheduler."""

import ipaddress
import sys
from collections import defaultdict
from typing import NamedTuple

from graphmap.cluster.owners import Owner, owner_of
from graphmap_operator.agent.families import family_of
from graphmap_operator.agent.pods import addresses_of
from graphmap_operator.kube.api import Json, key_of


class AddressOwner(NamedTuple):
    workload: Owner
    node: str


class _AddressedPod(NamedTuple):
    owner: AddressOwner
    addresses: tuple[bytes, ...]
    terminating: bool


class Owners:
    """The owners that each address has had since `start_period`, which is the period that one reading covers."""

    def __init__(self) -> None:
        self.networks: set[bytes] = set()
        """The networks in which a pod has had an address."""
        self._pods: dict[str, _AddressedPod] = {}
        self._users: dict[bytes, tuple[str, ...]] = {}
        self._earlier: dict[bytes, set[AddressOwner]] = defaultdict(set)
        """The owners that an address had before each change in this period."""

    def put(self, item: Json) -> None:
        key, spec = key_of(item), item["spec"]
        texts = [] if spec.get("hostNetwork") else addresses_of(item)
        addresses = tuple(ipaddress.ip_address(each).packed for each in texts)
        owner = AddressOwner(owner_of(item["metadata"]), sys.intern(spec.get("nodeName", "")))
        pod = _AddressedPod(owner, addresses, "deletionTimestamp" in item["metadata"])
        if self._pods.get(key) == pod:
            return
        self.remove(key)
        self._pods[key] = pod
        for text, address in zip(texts, addresses, strict=True):
            self._remember(address)
            self._users[address] = (*self._users.get(address, ()), key)
            self.networks.add(family_of(text).network_of(address))

    def remove(self, key: str) -> None:
        if key not in self._pods:
            return
        for address in self._pods[key].addresses:
            self._remember(address)
            if others := tuple(user for user in self._users.pop(address, ()) if user != key):
                self._users[address] = others
        del self._pods[key]

    def of(self, address: bytes) -> set[AddressOwner]:
        """Returns the address's owners. There are several if it was reused in this period, or several pods have it."""
        return self._current(address) | self._earlier.get(address, set())

    def start_period(self) -> None:
        self._earlier.clear()

    def _current(self, address: bytes) -> set[AddressOwner]:
        """Returns the address's owners now. Terminating pods count only if no other pod has the address."""
        pods = [self._pods[key] for key in self._users.get(address, ())]
        return {pod.owner for pod in pods if not pod.terminating} or {pod.owner for pod in pods}

    def _remember(self, address: bytes) -> None:
        if owners := self._current(address):
            self._earlier[address] |= owners
