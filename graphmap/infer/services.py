"""The graph of a namespace's Deployments and StatefulSets. Each is a component, and their calls are the traffic."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from graphmap.cluster.selectors import Json, Selector
from graphmap.cluster.services import ServiceRecord, Services, entrance
from graphmap.infer.annotations import is_movable, peers_of, stated_spread, within_of
from graphmap.infer.calls import Calls, find_calls, measured_calls
from graphmap.infer.domains import domain_rules, unsupported_in
from graphmap.infer.manifest import component, component_names, entry, manifest
from graphmap.infer.packing import pack
from graphmap.infer.prefill_decode import Half, closeness_rule, half_of
from graphmap.infer.source import Source
from graphmap.measured import Figures
from graphmap.model.distribution import Distribution
from graphmap.spec.limits import MAX_PODS
from graphmap.spec.workload import DomainMode, Pattern

MAX_CALL_PAIRS = 1_024
"""The most pod pairs of an all-to-all call. In a larger call, each pod is joined to only a few others."""


def service_graphs(
    namespace: str,
    sources: Iterable[Source],
    services: Iterable[ServiceRecord],
    before: Mapping[str, Collection[str]] = {},
    figures: Figures | None = None,
) -> list[Json]:
    """Returns one graph, or several if one would exceed the limits. `before` has each existing graph's components.

    A source that is not active, or fits no graph, is left out.
    """
    own = sorted(
        (each for each in sources if each.is_service and each.ref.namespace == namespace), key=lambda each: each.ref
    )
    named = zip(component_names((each.ref.name, each.ref.kind) for each in own), own, strict=True)
    members = {name: each for name, each in named if each.active and not each.layout.roles[0].no_graph}
    replicas = {name: source.layout.roles[0].replicas for name, source in members.items()}
    services = [service for service in services if service.namespace == namespace]
    calls, index = find_calls(members, services), Services(services)
    if figures:
        calls = measured_calls(calls, members, figures)
    rolling = {name: _in_rollout(count) for name, count in replicas.items()}
    pairs: dict[str, dict[str, int]] = {name: {} for name in members}
    for name, peers in calls.items():
        for peer in peers:
            pairs[name][peer] = pairs[peer][name] = _pairs(
                call_pattern(name, peer, replicas), rolling[name], rolling[peer]
            )
    graphs = []
    for graph, names in pack(rolling, pairs, before).items():
        # A pod joins the first component that selects it, so a canary must come before a wider selector.
        narrowest_first = sorted(names, key=lambda name: -len(members[name].layout.roles[0].selector))
        components = [_component(name, members[name]) for name in narrowest_first]
        domains = list(_domains({name: members[name] for name in names}))
        traffic = [{**each, **_routing(each, members, index)} for each in _traffic(names, calls, replicas)]
        graphs.append(manifest(namespace, graph, components, traffic, domains=domains))
    return graphs


def _domains(members: Mapping[str, Source]) -> Iterator[Json]:
    """Yields each source's own rules. Peers and a model's halves then prefer to share the domains that both name."""
    labels, models = dict[str, set[str]](), defaultdict[Selector, dict[str, Half]](dict)
    for name, source in members.items():
        yield from domain_rules(source, {name: source.layout.roles})
        labels[name] = {each.label for each in within_of(source.annotations) if not each.size}
        if half := half_of(source):
            models[half.model][name] = half
    named = {source.ref.name: name for name, source in members.items()}
    peers = ([name, *filter(None, map(named.get, peers_of(source.annotations)))] for name, source in members.items())
    for group in dict.fromkeys(tuple(sorted(set(each))) for each in (*peers, *models.values())):
        for label in sorted({label for name in group for label in labels[name]}):
            if len(sharing := [name for name in group if label in labels[name]]) > 1:
                yield {"label": label, "components": sharing, "mode": DomainMode.PREFERRED.value}
    for halves in models.values():
        is_whole = len({half.name for half in halves.values()}) > 1
        yield closeness_rule(list(halves), None if is_whole else next(iter(halves.values())))


def fits_a_graph(source: Source) -> bool:
    return _in_rollout(source.layout.roles[0].replicas) <= MAX_PODS


def _in_rollout(replicas: int) -> int:
    """Returns the number of pods during a rollout, which adds a quarter by default."""
    return replicas + math.ceil(replicas / 4)


def _component(name: str, source: Source) -> dict[str, Any]:
    """Returns a source's component. It states no node rules, because each revision's pods have their own."""
    fields = component(name, source.layout.roles) | ({"movable": True} if is_movable(source.annotations) else {})
    fields |= unsupported_in(source, source.layout.roles)
    if spread := stated_spread(source.annotations):
        fields["spread"] = spread.value
    elif not source.layout.roles[0].needs.wants_devices:
        fields["preferSeparateNodes"] = True
    return {key: value for key, value in fields.items() if key not in ("nodeSelector", "tolerations")}


def _traffic(names: list[str], calls: Calls, replicas: Mapping[str, int]) -> list[Json]:
    present = set(names)
    return [
        entry(name, peer, call_pattern(name, peer, replicas), total=bandwidth)
        for name in names
        for peer, bandwidth in sorted(calls[name].items())
        if peer in present
    ]


def _routing(call: Json, members: Mapping[str, Source], services: Services) -> dict[str, str]:
    """Returns the field of a traffic entry that says how its Service routes, unless that is evenly."""
    caller, server = members[call["from"]], members[call["to"]]
    service = entrance(
        server.owner, services.selecting(server.owner.namespace, server.pod_labels[0]), caller.layout.hosts
    )
    is_routed = service and caller is not server and service.distribution is not Distribution.EVEN
    return {"trafficDistribution": service.distribution.value} if service and is_routed else {}


def call_pattern(name: str, peer: str, replicas: Mapping[str, int]) -> Pattern:
    if replicas[name] * replicas[peer] <= MAX_CALL_PAIRS:
        return Pattern.ALL_TO_ALL
    return Pattern.RING if name == peer else Pattern.PAIRED


def _pairs(pattern: Pattern, pods: int, peers: int) -> int:
    return pods * peers if pattern is Pattern.ALL_TO_ALL else max(pods, peers)
