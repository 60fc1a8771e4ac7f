"""Which Deployments and StatefulSets call which: a pod names a Service, and the Service selects another's pods."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping

from graphmap.cluster.selectors import Selector
from graphmap.cluster.services import Label, ServiceRecord
from graphmap.infer.annotations import bandwidth_of, peers_of
from graphmap.infer.jobs import guessed_bandwidth
from graphmap.infer.kinds import STATEFUL_SET
from graphmap.infer.prefill_decode import DECODE, PREFILL, half_of
from graphmap.infer.source import Source
from graphmap.measured import Figures

CALL_BANDWIDTH = 10e6
"""What one pod is taken to send to each Service that it names, in bits per second."""
MAX_BACKENDS = 32
"""A Service that selects more sources than this is ignored: it does not show which of them belong together."""

Calls = dict[str, dict[str, float]]
"""The total bandwidth by caller and callee. Two components that call each other have one entry."""


def find_calls(sources: Mapping[str, Source], services: Iterable[ServiceRecord]) -> Calls:
    """Returns the calls that the pod templates and annotations suggest. The keys of `sources` are component names."""
    backends = _backends(sources, services)
    peers, halves = _stated_peers(sources, backends), {name: half_of(source) for name, source in sources.items()}
    decoders: dict[Selector, tuple[str, ...]] = defaultdict(tuple)
    for name, half in halves.items():
        if half and half.name == DECODE:
            decoders[half.model] += (name,)
    replicas = {name: source.layout.roles[0].replicas for name, source in sources.items()}
    calls: Calls = {name: {} for name in sources}
    for caller, source in sources.items():
        # A StatefulSet names its own Service to find its peers. A Deployment usually just states its own address.
        has_peers = source.ref.kind == STATEFUL_SET.name and replicas[caller] > 1
        named = (backends.get(host, ()) for host in sorted(source.layout.hosts))
        found = (each for each in named if each and (has_peers or caller not in each))
        called = dict.fromkeys([*found, *peers[caller]], CALL_BANDWIDTH)
        if (half := halves[caller]) and half.name == PREFILL and decoders[half.model]:
            called[decoders[half.model]] = guessed_bandwidth(source.layout.roles)
        sent = bandwidth_of(source.annotations)
        for targets, guess in called.items():
            total = replicas[caller] * (guess * sent / sum(called.values()) if sent else guess)
            pods = sum(replicas[target] for target in targets)
            for target in targets:
                first, second = (target, caller) if caller in calls[target] else (caller, target)
                calls[first][second] = calls[first].get(second, 0.0) + total * replicas[target] / pods
    return calls


def _stated_peers(
    sources: Mapping[str, Source], backends: Mapping[str, tuple[str, ...]]
) -> dict[str, list[tuple[str, ...]]]:
    """Returns by component the components behind each name in its `graphmap.io/peers`."""
    named = {**backends, **{source.ref.name: (name,) for name, source in sources.items()}}
    return {
        name: [
            own
            for peer in peers_of(source.annotations)
            if (own := named.get(peer)) and (own != (name,) or source.layout.roles[0].replicas > 1)
        ]
        for name, source in sources.items()
    }


def measured_calls(advised: Calls, sources: Mapping[str, Source], figures: Figures) -> Calls:
    """The measured calls, and the advised ones about which the figures say nothing."""
    owners = {name: each.owner for name, each in sources.items()}
    figures, names = figures.among(owners.values()), {owner: name for name, owner in owners.items()}
    calls = {
        name: {peer: rate for peer, rate in peers.items() if not figures.has_measured(owners[name], owners[peer])}
        for name, peers in advised.items()
    }
    for ends, forth, back in zip(*(column.tolist() for column in figures.pairs()), strict=True):
        first, second = (names[figures.seen[end]] for end in ends)
        if first in advised[second] or (second not in advised[first] and back > forth):
            first, second = second, first
        if first != second or sources[first].layout.roles[0].replicas > 1:
            calls[first][second] = math.ceil(max(forth, back))
    return calls


def _backends(sources: Mapping[str, Source], services: Iterable[ServiceRecord]) -> dict[str, tuple[str, ...]]:
    """The components behind each Service."""
    having: dict[Label, set[str]] = defaultdict(set)
    for name, source in sources.items():
        for label in source.pod_labels[0].items():
            having[label].add(name)
    selected: dict[frozenset[Label], tuple[str, ...]] = {}
    backends = {}
    for service in services:
        if service.selector not in selected:
            rarest, *others = sorted((having[label] for label in service.selector), key=len)
            names = rarest.intersection(*others)
            selected[service.selector] = tuple(sorted(names)) if len(names) <= MAX_BACKENDS else ()
        backends[service.name] = selected[service.selector]
    return backends
