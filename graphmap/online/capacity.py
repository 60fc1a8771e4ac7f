"""How many pods a set of nodes can hold, as far as counting can tell, and how to pack pods onto given nodes.

All counting is by *measures*. A node has an amount of each, and a pod takes an amount of each. The measures are the
resources, the places that `max_per_node` leaves each component, and for each size of pod the number of such pods
that fit. The last kind keeps a domain's scraps from adding up to room for a large pod.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod
from graphmap.online.domains import domains_of
from graphmap.online.groups import Level
from graphmap.online.place import Arrival
from graphmap.online.room import NodeRoom

Step = Callable[[], Iterator[bool]]
"""Makes one choice after another. It yields True while a choice is in force, and undoes it before the next."""


@dataclass
class Budget:
    """The steps that a search may still take."""

    steps: int

    def spend(self) -> bool:
        self.steps -= 1
        return self.steps >= 0


def backtrack(steps: Sequence[Step], budget: Budget) -> Iterator[bool]:
    """Yields whenever every step has a choice in force. It ends when all have been tried or the budget is spent."""
    stack = [steps[0]()] if steps else []
    if not steps:
        yield True
    while stack and budget.spend():
        if not next(stack[-1], False):
            stack.pop()
        elif len(stack) == len(steps):
            yield True
        else:
            stack.append(steps[len(stack)]())


class Capacity:
    """The nodes' room for the pods of one arrival that need a node. Pods of one *kind* differ only in their traffic."""

    def __init__(self, substrate: Substrate, arrival: Arrival, pods: Sequence[Pod], room: NodeRoom) -> None:
        numbers: dict[object, int] = {}
        ruled = {*arrival.workload.max_per_node, *sum(arrival.workload.apart, ())}
        keys = {
            pod.name: (pod.component in ruled and pod.component, tuple(pod.requests.items()), pod.allowed)
            for pod in pods
        }
        self.kind_of = {name: numbers.setdefault(key, len(numbers)) for name, key in keys.items()}
        kinds = list({self.kind_of[pod.name]: pod for pod in pods}.values())
        limits, mask, most = arrival.workload.max_per_node, cache(room.mask), len(pods)
        present = {name: np.zeros(len(substrate.nodes)) for name in ruled}
        for pod in arrival.workload.pods:
            if pod.component in present and substrate.has_node(host := arrival.staying.get(pod.name, "")):
                present[pod.component][substrate.device_index[host]] += 1
        places = {name: (limit - present[name]).clip(0) for name, limit in limits.items()}

        self.slots = [room.slots(pod.requests, most) * mask(pod.allowed) for pod in kinds]
        """By kind and node: how many such pods the node could take if it got no others."""
        for pod, slots in zip(kinds, self.slots, strict=True):
            np.minimum(slots, places.get(pod.component, most), out=slots)
            for other in (other for pair in arrival.workload.apart if pod.component in pair for other in pair):
                slots *= (present[other] == 0) | (other == pod.component)
        order = domains_of(substrate).hierarchy.nodes
        self.nodes = [order[slots[order] > 0] for slots in self.slots]
        """By kind: the nodes that have room for such a pod, in order along the network."""

        resources = sorted({name for pod in kinds for name in pod.requests})
        demand = np.array([[pod.requests.get(name, 0.0) for name in resources] for pod in kinds])
        measures: list[tuple[Floats, Floats]] = [(room.free(name), demand[:, i]) for i, name in enumerate(resources)]
        for size in np.unique(demand, axis=0) if resources else [np.zeros(0)]:
            fitting = room.slots(dict(zip(resources, size.tolist(), strict=True)), most)
            measures.append((fitting, (demand >= size).all(axis=1).astype(float)))
        measures += ((own, np.array([float(pod.component == name) for pod in kinds])) for name, own in places.items())
        self.takes = np.column_stack([takes for _, takes in measures])
        """By kind and measure."""
        usable = (np.array(self.slots) > 0).T.astype(float) @ self.takes > 0
        self.has = np.column_stack([has for has, _ in measures]) * usable
        """By node and measure. Room that none of the pods could use does not count."""
        self.in_domains = cache(self._in_domains)

    def _in_domains(self, level: Level) -> Floats:
        """Returns the amounts by domain and measure."""
        return np.column_stack([level.sums(each) for each in self.has.T])

    def pack(self, lots: Sequence[tuple[int, int, Ints]], budget: Budget) -> list[Ints] | None:
        """Returns a node for each pod of each lot, or None. A lot is a kind, a number of pods, and their nodes."""
        spare, hosts = self.has.copy(), [np.empty(0, np.int64)] * len(lots)

        def fill(number: int) -> Iterator[bool]:
            kind, count, nodes = lots[number]
            for taken in _fillings(np.floor(times(spare[nodes], self.takes[kind]).clip(0, count)), count):
                used = np.flatnonzero(taken)
                hosts[number] = np.repeat(nodes[used], taken[used].astype(np.int64))
                before = spare[nodes[used]]
                spare[nodes[used]] = before - np.outer(taken[used], self.takes[kind])
                yield True
                spare[nodes[used]] = before

        def freedom(number: int) -> tuple[float, int]:
            kind, count, nodes = lots[number]
            return self.slots[kind][nodes].sum() / count, number

        steps = [partial(fill, number) for number in sorted(range(len(lots)), key=freedom)]
        return hosts if next(backtrack(steps, budget), False) else None

    def composition(self, pods: Sequence[str]) -> tuple[tuple[int, int], ...]:
        """Returns each kind among these pods, with its number of pods."""
        return tuple(sorted(Counter(self.kind_of[name] for name in pods).items()))


def times(amounts: Floats, wanted: Floats) -> Floats:
    """Returns how many times each row of amounts holds what is wanted."""
    return np.asarray((amounts[:, wanted > 0] / wanted[wanted > 0]).min(axis=1, initial=np.inf))


def _fillings(slots: Floats, count: int) -> Iterator[Floats]:
    """Yields every way to divide pods among nodes with these slots, beginning with the first nodes full."""

    def from_the_front(slots: Floats, count: float) -> Floats:
        return np.asarray((count - np.cumsum(slots) + slots).clip(0, slots))

    taken, behind = from_the_front(slots, count), slots.sum() - np.cumsum(slots)
    while taken.sum() == count:
        yield taken
        later = count - np.cumsum(taken)
        if not len(movable := np.flatnonzero((taken > 0) & (later < behind))):
            return
        last = movable[-1]
        taken = np.concatenate([taken[:last], [taken[last] - 1], from_the_front(slots[last + 1 :], later[last] + 1)])
