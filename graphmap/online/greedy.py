"""Giving pods nodes one at a time, as kube-scheduler would, with no regard for the network.

This is how Kubernetes' rules meet the oracles, which know only sets of allowed nodes and limits for each node. A pass
with no hints finds which pods fit, and how well their preferences can be met. A pass with an oracle's mapping as its
hints checks that mapping, and changes as little of it as the rules demand.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.model.ledger import Ledger
from graphmap.model.workload import Pod
from graphmap.online.domains import domains_of
from graphmap.online.place import Arrival
from graphmap.online.room import NodeRoom


def free_room(ledger: Ledger, arrival: Arrival) -> NodeRoom:
    """Returns what the others and the pods that stay leave free."""
    substrate, others = ledger.substrate, ledger.without(arrival.replaces)
    room = NodeRoom(substrate, others.total())
    for pod in arrival.workload.pods:
        if substrate.has_node(host := arrival.staying.get(pod.name, "")):
            room.take(substrate.device_index[host], pod.requests)
    return room


class GreedyPass:
    """One pass over the pods that need a node. Without `preferences`, only the required rules count.

    `zones` has a zone for some pods. Among the nodes that the rules like best, such pods take those zones.
    """

    def __init__(
        self,
        ledger: Ledger,
        arrival: Arrival,
        hints: Mapping[str, str] = {},
        preferences: bool = True,
        zones: Mapping[str, int] = {},
    ) -> None:
        self._substrate, self._workload, self._hints = ledger.substrate, arrival.workload, hints
        self._room, self._zones = free_room(ledger, arrival), zones
        self._allowed, index = cache(self._room.mask), self._substrate.device_index
        self._counts: dict[str, Ints] = defaultdict(lambda: np.zeros(len(self._substrate.nodes), np.int64))
        for pod in self._workload.pods:
            if self._substrate.has_node(host := arrival.staying.get(pod.name, "")):
                self._counts[pod.component][index[host]] += 1
        turn = {name: number for number, name in enumerate(arrival.optional)}
        waiting = [pod for pod in self._workload.pods if pod.name not in arrival.staying]
        waiting.sort(key=lambda pod: turn.get(pod.name, -1))
        self._unhinted = self._room.copy()
        """The room that no hint asks for. A pod that cannot have its hint goes there if it can."""
        for pod in waiting if hints else ():
            self._unhinted.take(index[hints[pod.name]], pod.requests)
        self.turns = arrival.rules.begin(waiting, preferences) if arrival.rules else None
        self.hosts: dict[str, str] = {}
        """The node of each pod that fits."""
        self.choices: dict[tuple[str, str], Bools] = {}
        """By component and node, for a pod that could not have its hint: all the nodes that it liked as well."""
        self.left: list[Pod] = waiting
        """The pods that get no node."""
        while waiting:  # A pod that is placed may let in one that was refused before it.
            self.left = [pod for _, alike in groupby(waiting, self._kind_of) for pod in self._place(list(alike))]
            waiting = self.left if self.turns and len(self.left) < len(waiting) else []

    def agrees(self) -> bool:
        """Whether every pod has got its hint."""
        return not self.left and self.hosts.items() <= self._hints.items()

    def fitting(self, pod: Pod) -> Bools:
        """Returns the nodes that the solver's own rules leave the pod now."""
        workload, counts = self._workload, self._counts
        nodes = self._allowed(pod.allowed) & self._room.fitting(pod.requests)
        nodes &= counts[pod.component] < workload.max_per_node.get(pod.component, math.inf)
        for other in (other for pair in workload.apart if pod.component in pair for other in pair):
            nodes &= (counts[other] == 0) | (other == pod.component)
        return nodes

    def _kind_of(self, pod: Pod) -> object:
        return pod.component, pod.requests, pod.allowed, self.turns and self.turns.kind_of(pod)

    def _place(self, alike: Sequence[Pod]) -> Sequence[Pod]:
        """Place pods that differ only in their traffic. Returns those that get no node."""
        index, pod, picks = self._substrate.device_index, alike[0], list[int]()
        hints = np.array([index[self._hints[each.name]] for each in alike] if self._hints else [], np.int64)
        unmet = np.ones(len(hints), bool)
        wanted = Counter(self._zones[each.name] for each in alike if each.name in self._zones)
        while len(picks) < len(alike):
            best = self.turns.best(pod, self.fitting(pod), self._room) if self.turns else self.fitting(pod)
            if wanted and (in_zone := best & np.isin(self._substrate.zone, list(wanted))).any():
                best = in_zone
            if len(met := np.flatnonzero(unmet & best[hints])):
                node, unmet[met[0]] = int(hints[met[0]]), False
            elif (other := self._tightest(pod, best)) is None:
                break
            else:
                self._unhinted.take(node := other, pod.requests)
                self.choices[pod.component, self._substrate.nodes[node]] = best
            self._room.take(node, pod.requests)
            self._counts[pod.component][node] += 1
            picks.append(node)
            wanted -= Counter([int(self._substrate.zone[node])])
            if self.turns:
                self.turns.put(pod, node)
        if len(picks) == len(hints) and not (self.turns and self.turns.depends_on_order(pod)):
            picks = self._by_rank(picks, hints, unmet)
        self.hosts |= {each.name: self._substrate.nodes[node] for each, node in zip(alike, picks, strict=False)}
        return alike[len(picks) :]

    def _tightest(self, pod: Pod, best: Bools) -> int | None:
        spare = best & self._unhinted.fitting(pod.requests) if self._hints else best
        return self._room.tightest(spare if spare.any() else best)

    def _by_rank(self, picks: Sequence[int], hints: Ints, unmet: Bools) -> list[int]:
        """Give each pod its hint if that was picked. The others get the rest in order along the network."""
        hosts = hints.copy()
        if unmet.any():
            nodes, count = domains_of(self._substrate).hierarchy.nodes, len(self._substrate.nodes)
            rest = np.bincount(picks, minlength=count) - np.bincount(hints[~unmet], minlength=count)
            hosts[unmet] = np.repeat(nodes, rest[nodes])
        return [int(host) for host in hosts]
