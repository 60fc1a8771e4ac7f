"""Services: which pods each selects, how it routes, and which of a workload's flows pass through one."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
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
"""The older annotation has precedence."""
_ISTIO_DISTRIBUTION = "networking.istio.io/traffic-distribution"


class ServiceRecord(NamedTuple):
    namespace: str
    name: str
    selector: frozenset[Label]
    distribution: Distribution = Distribution.EVEN
    headless: bool = False
    """Whether it has no cluster IP. Callers then choose a pod themselves."""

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
            return ServiceRecord(namespace, name, selector, distribution, headless)
    return None


def _distribution(annotations: Field, spec: Field) -> Distribution:
    if spec.at("internalTrafficPolicy").text() == "Local":
        return Distribution.LOCAL
    if next(filter(None, (annotations.at(key).text() for key in _TOPOLOGY_MODES)), "") in ("Auto", "auto"):
        return Distribution.AUTO
    preference = spec.at("trafficDistribution").text() or annotations.at(_ISTIO_DISTRIBUTION).text()
    return _PREFERENCES.get(preference, Distribution.EVEN)


class Services:
    def __init__(self, records: Iterable[ServiceRecord] = ()) -> None:
        self._by_label: dict[tuple[str, Label], list[ServiceRecord]] = defaultdict(list)
        for record in records:
            self._by_label[record.namespace, min(record.selector)].append(record)

    def selecting(self, namespace: str, labels: Labels) -> list[ServiceRecord]:
        found = (each for label in labels.items() for each in self._by_label.get((namespace, label), ()))
        return [each for each in found if each.selector <= labels.items()]

    def entrance(self, owner: Owner, labels: Labels, named: Container[str] = ()) -> ServiceRecord | None:
        """Returns the Service through which an owner's pods, which have these labels, are most likely called.

        Those that the caller has `named` come first, and then one whose routing somebody has chosen. A StatefulSet's
        pods are otherwise called by name, if a headless Service lets them. Last, the owner's name and the narrowest
        selector decide.
        """

        def unlikeliness(each: ServiceRecord) -> tuple[bool, bool, bool, bool, int, str]:
            is_unusual = each.headless != (owner.kind == "StatefulSet")
            is_even = each.distribution is Distribution.EVEN
            return each.name not in named, is_even, is_unusual, each.name != owner.name, -len(each.selector), each.name

        return min(self.selecting(owner.namespace, labels), key=unlikeliness, default=None)

    def calls(
        self, workload: Workload, pods: Sequence[PodRecord | None], known: Container[tuple[Owner, Owner]] = ()
    ) -> tuple[Call, ...]:
        """Returns the calls among a workload's flows. `pods` has each pod's record, or that of a pod like it.

        Of two owners that talk, the server is the one that has a Service. If both have, it is the second of a pair in
        `known`, or else a StatefulSet beside another kind, or else the one that sends less.
        """
        names, entrances = defaultdict[Owner | None, list[str]](list), dict[Owner, ServiceRecord | None]()
        for pod, record in zip(workload.pods, pods, strict=True):
            names[owner := record.owner if record else None].append(pod.name)
            if record and owner and owner not in entrances:
                entrances[owner] = self.entrance(owner, record.labels)
        behind, sent = defaultdict[ServiceRecord | None, tuple[str, ...]](tuple), _sent(workload, pods)
        for owner, service in entrances.items():
            behind[service] += tuple(names[owner])

        def serves(caller: Owner, server: Owner) -> tuple[bool, bool, bool, float, Owner]:
            is_stateful = server.kind == "StatefulSet"
            return entrances[server] is not None, (caller, server) in known, is_stateful, sent[caller, server], server

        called = ((a, entrances[b]) for a, b in list(sent) if serves(a, b) > serves(b, a))
        return tuple(
            Call(tuple(names[caller]), behind[service], service.distribution, service.key)
            for caller, service in dict.fromkeys(called)
            if service and not service.headless and service != entrances[caller]
        )


def _sent(workload: Workload, pods: Sequence[PodRecord | None]) -> dict[tuple[Owner, Owner], float]:
    """Returns the bits per second from one owner to another, for both orders of each two that talk."""
    owners = [pod.owner if pod else None for pod in pods]
    numbers = {owner: number for number, owner in enumerate(dict.fromkeys(owners))}
    named, ends = list(numbers), np.array([numbers[owner] for owner in owners], np.int64)[workload.flows]
    keys, row = np.unique((ends * len(named) + ends[:, ::-1]).ravel(), return_inverse=True)
    totals = np.bincount(row, each_way(workload.rates).ravel()).tolist()
    pairs = ((named[key // len(named)], named[key % len(named)]) for key in keys.tolist())
    return {(a, b): total for (a, b), total in zip(pairs, totals, strict=True) if a and b and a != b}
