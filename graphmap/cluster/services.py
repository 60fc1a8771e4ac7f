"""Services: which pods each selects, how it routes, and which of a workload's flows pass through one."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Json, Labels
from graphmap.errors import InvalidInput
from graphmap.model.distribution import Call, Distribution
from graphmap.model.workload import Workload, each_way
from graphmap.spec.fields import Field

Label = tuple[str, str]

_PREFERENCES = {
    "PreferClose": Distribution.SAME_ZONE,
    "PreferSameZone": Distribution.SAME_ZONE,
    "PreferSameNode": Distribution.SAME_NODE,
}
_TOPOLOGY_MODES = ("service.kubernetes.io/topology-aware-hints", "service.kubernetes.io/topology-mode")
"""The older annotation has precedence, even if it is empty."""
_ISTIO_DISTRIBUTION = "networking.istio.io/traffic-distribution"


class ServiceRecord(NamedTuple):
    namespace: str
    name: str
    selector: frozenset[Label]
    distribution: Distribution = Distribution.EVEN
    headless: bool = False
    """Whether it has no cluster IP. Callers then choose a pod themselves."""
    external: bool = False
    """Whether it is reached from outside the cluster, as a LoadBalancer or a NodePort."""

    @property
    def key(self) -> str:
        return f"{self.namespace}/{self.name}"


def read_service(item: Json) -> ServiceRecord | None:
    """Reads a Service. Returns None if it selects no pods, or cannot be read."""
    with suppress(InvalidInput):
        metadata, spec = Field(item).at("metadata"), Field(item).at("spec")
        namespace, name = metadata.at("namespace").text() or "default", metadata.at("name").text()
        selector, headless = frozenset(spec.at("selector").texts().items()), spec.at("clusterIP").text() == "None"
        if name and selector and spec.at("type").text() != "ExternalName":
            distribution = Distribution.EVEN if headless else _distribution(metadata.at("annotations"), spec)
            external = spec.at("type").text() in ("LoadBalancer", "NodePort")
            return ServiceRecord(namespace, name, selector, distribution, headless, external)
    return None


def _distribution(annotations: Field, spec: Field) -> Distribution:
    if spec.at("internalTrafficPolicy").text() == "Local":
        return Distribution.LOCAL
    modes = (annotations.at(key) for key in _TOPOLOGY_MODES)
    if next((mode.text() for mode in modes if mode.given), "") in ("Auto", "auto"):
        return Distribution.AUTO
    preference = spec.at("trafficDistribution").text() or annotations.at(_ISTIO_DISTRIBUTION).text()
    return _PREFERENCES.get(preference, Distribution.EVEN)


class Services:
    """Services, with the hosts that each owner's pod template names. It never changes, so threads may share it.

    Of two records with one key, the later counts. A host is a Service's name, or its key if it is in another namespace.
    """

    def __init__(self, records: Iterable[ServiceRecord] = (), hosts: Mapping[Owner, Container[str]] = {}) -> None:
        self.records, self.hosts = list({record.key: record for record in records}.values()), hosts
        self.any_routed = any(record.distribution is not Distribution.EVEN for record in self.records)
        self._by_label: dict[tuple[str, Label], list[ServiceRecord]] = defaultdict(list)
        for record in self.records:
            self._by_label[record.namespace, min(record.selector)].append(record)

    def selecting(self, namespace: str, labels: Labels) -> list[ServiceRecord]:
        found = (each for label in labels.items() for each in self._by_label.get((namespace, label), ()))
        return [each for each in found if each.selector <= labels.items()]

    def calls(
        self,
        workload: Workload,
        pods: Sequence[PodRecord | None],
        known: Container[tuple[Owner, Owner]] = (),
        is_client: Callable[[Owner, Owner], bool] = lambda client, server: False,
    ) -> tuple[Call, ...]:
        """Returns the calls among a workload's flows. `pods` has each pod's record, or that of a pod like it.

        Of two owners that talk, the first of these that tells them apart says which is the server:

        1. `is_client`, which is what a source of traffic has seen.
        2. It has a Service.
        3. It is the second of a pair in `known`, or the other's template names its Service.
        4. It is a StatefulSet.
        5. It is no front end: no Service of it is reached from outside the cluster.
        6. It sends less.
        """
        names, behind = defaultdict[Owner, list[str]](list), defaultdict[ServiceRecord, list[str]](list)
        selecting, sent = defaultdict[Owner, set[ServiceRecord]](set), _sent(workload, pods)
        for pod, record in zip(workload.pods, pods, strict=True):
            if record and record.owner:
                names[record.owner].append(pod.name)
                for service in self.selecting(record.namespace, record.labels):
                    selecting[record.owner].add(service)
                    behind[service].append(pod.name)

        def named(caller: Owner, server: Owner) -> list[str]:
            hosts, is_near = self.hosts.get(caller, ()), caller.namespace == server.namespace
            return [each.name for each in selecting[server] if (each.name if is_near else each.key) in hosts]

        def serves(caller: Owner, server: Owner) -> tuple[bool, bool, bool, bool, bool, float, Owner]:
            return (
                is_client(caller, server),
                bool(selecting[server]),
                (caller, server) in known or bool(named(caller, server)),
                server.kind == "StatefulSet",
                not any(each.external for each in selecting[server]),
                sent[caller, server],
                server,
            )

        called = ((a, entrance(b, selecting[b], named(a, b))) for a, b in sent if serves(a, b) > serves(b, a))
        return tuple(
            Call(tuple(names[caller]), tuple(behind[service]), service.distribution, service.key)
            for caller, service in dict.fromkeys(called)
            if service and not service.headless and service not in selecting[caller]
        )


def entrance(owner: Owner, selecting: Iterable[ServiceRecord], named: Container[str] = ()) -> ServiceRecord | None:
    """Returns the one of an owner's Services through which its pods are most likely called.

    Those that the caller has `named` come first, and then one whose routing somebody has chosen. A StatefulSet's pods
    are otherwise called by name, if a headless Service lets them. Last, the owner's name and the narrowest selector
    decide.
    """

    def unlikeliness(each: ServiceRecord) -> tuple[bool, bool, bool, bool, int, str]:
        is_unusual = each.headless != (owner.kind == "StatefulSet")
        is_even = each.distribution is Distribution.EVEN
        return each.name not in named, is_even, is_unusual, each.name != owner.name, -len(each.selector), each.name

    return min(selecting, key=unlikeliness, default=None)


def _sent(workload: Workload, pods: Sequence[PodRecord | None]) -> dict[tuple[Owner, Owner], float]:
    """Returns the bits per second from one owner to another, for both orders of each two that talk."""
    owners = [pod.owner if pod else None for pod in pods]
    numbers = {owner: number for number, owner in enumerate(dict.fromkeys(owners))}
    named, ends = list(numbers), np.array([numbers[owner] for owner in owners], np.int64)[workload.flows]
    keys, row = np.unique((ends * len(named) + ends[:, ::-1]).ravel(), return_inverse=True)
    totals = np.bincount(row, each_way(workload.rates).ravel()).tolist()
    pairs = ((named[key // len(named)], named[key % len(named)]) for key in keys.tolist())
    return {(a, b): total for (a, b), total in zip(pairs, totals, strict=True) if a and b and a != b}
