"""Chooses a topology domain for each group of pods that must share one.

The domains that the pods prefer are tried first. Among equals, the one with the least free room goes first, so that
large ones are kept for large workloads. Counting rules most of them out. The oracle decides about the rest.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.errors import NoPlacement, Shortage
from graphmap.model.workload import Pod
from graphmap.online.place import Arrival, Together
from graphmap.online.room import NodeRoom

MOST_DOMAINS = 6
"""This many of the tightest domains that could hold a group are tried, and this many of the roomiest."""


def confinements(arrival: Arrival, room: NodeRoom) -> Iterator[Arrival]:
    """The arrival, with each group's pods allowed only in one domain. Raises NoPlacement if a group fits in none.

    `room` is what is free once the pods that stay have theirs.
    """
    if not arrival.together:
        yield arrival
        return
    group, rest = arrival.together[0], replace(arrival, together=arrival.together[1:])
    staying = arrival.staying
    new = [pod for pod in arrival.workload.pods if pod.name in group.pods and pod.name not in staying]
    try:
        candidates = _candidates(group, new, arrival, room) if new else []
    except NoPlacement:
        if group.required:
            raise
        candidates = []
    refusal = None
    for nodes in candidates:
        left = room.copy()
        for pod in new if rest.together else ():  # Later groups see the room that this one will take.
            if (node := left.tightest(left.mask(_allowed(pod, nodes)) & left.fitting(pod.requests))) is not None:
                left.take(node, pod.requests)
        shares_pods = any(other.pods & group.pods for other in rest.together)
        try:
            yield from confinements(confined(rest, group, nodes), room if shares_pods else left)
        except NoPlacement as error:
            refusal = refusal or error
    if not (new and group.required):
        yield from confinements(rest, room)
    elif refusal:
        raise refusal


def _candidates(group: Together, new: Sequence[Pod], arrival: Arrival, room: NodeRoom) -> list[frozenset[str]]:
    hosts = {node for name, node in arrival.staying.items() if name in group.pods}
    domains = {value: nodes for value, nodes in group.domains.items() if not hosts or not hosts.isdisjoint(nodes)}
    if not domains:
        raise NoPlacement(Shortage.NODES, f"its pods must share a {group.label}, and {_nobody(hosts)} that label", True)
    domain_of = room.numbered(domains.values())
    required = [pod for pod in new if pod.name not in arrival.optional]
    most, needed = (_room_for(pods, arrival, room, domain_of, len(domains)) for pods in (new, required))
    liking = _liking(new, arrival, room, domain_of, len(domains))
    order = np.lexsort((_sums(room.shares(), domain_of, len(domains)), -liking))
    fitting = order[most[order] >= len(new)]
    if len(fitting) > 2 * MOST_DOMAINS:
        fitting = np.concatenate([fitting[:MOST_DOMAINS], fitting[: -MOST_DOMAINS - 1 : -1]])
    in_part = [
        each for each in np.argsort(-most, kind="stable") if most[each] < len(new) and needed[each] >= len(required)
    ]
    if chosen := [*fitting, *in_part[:MOST_DOMAINS]]:
        listed = list(domains.values())
        return [listed[each] for each in chosen]
    best = int(np.argmax(needed))
    where = "the one where the others are" if hosts else f"the best of {len(domains):,}"
    message = (
        f"{len(required):,} of its pods must share a {group.label}; "
        f"{where}, {list(domains)[best]}, has room for {int(needed[best]):,}"
    )
    raise NoPlacement(Shortage.RESOURCES, message, True)


def _room_for(pods: Sequence[Pod], arrival: Arrival, room: NodeRoom, domain_of: Ints, count: int) -> Floats:
    """By domain: at most how many of the pods it can hold."""
    kinds = Counter((pod.component, tuple(pod.requests.items()), pod.allowed) for pod in pods)
    held, total = np.zeros(count), Counter[str]()
    for (component, requests, allowed), wanted in kinds.items():
        slots = room.slots(dict(requests), arrival.workload.max_per_node.get(component, wanted)) * room.mask(allowed)
        held += np.minimum(_sums(slots, domain_of, count), wanted)
        total.update({resource: amount * wanted for resource, amount in requests})
    for resource, amount in total.items():
        held = np.minimum(held, np.floor(len(pods) * _sums(room.free(resource), domain_of, count) / amount))
    return held


def _liking(pods: Sequence[Pod], arrival: Arrival, room: NodeRoom, domain_of: Ints, count: int) -> Floats:
    """By domain: how much the pods would like the best of its free places."""
    total, wanted = np.zeros(count), Counter(pod.component for pod in pods)
    for pod in {pod.component: pod for pod in pods}.values() if arrival.rules else ():
        assert arrival.rules is not None
        liking, number = arrival.rules.liking(pod), wanted[pod.component]
        order = np.lexsort((-liking, domain_of))
        slots, domains = (room.slots(pod.requests, number) * room.mask(pod.allowed))[order], domain_of[order]
        before = np.cumsum(slots) - slots
        taken = (number - before + before[np.searchsorted(domains, domains)]).clip(0, slots)
        total += _sums(taken * liking[order], domains, count)
    return total.round(9)


def _sums(by_node: Floats, domain_of: Ints, count: int) -> Floats:
    return np.bincount(domain_of, by_node, count + 1)[:count].astype(float)


def confined(arrival: Arrival, group: Together, nodes: frozenset[str]) -> Arrival:
    narrowed = cache(lambda allowed: nodes if allowed is None else allowed & nodes)
    pods = (replace(p, allowed=narrowed(p.allowed)) if p.name in group.pods else p for p in arrival.workload.pods)
    return replace(arrival, workload=replace(arrival.workload, pods=tuple(pods)))


def _allowed(pod: Pod, nodes: frozenset[str]) -> frozenset[str]:
    return nodes if pod.allowed is None else pod.allowed & nodes


def _nobody(hosts: set[str]) -> str:
    return "the nodes of those that run lack" if hosts else "no node has"
