"""Sets of victims that free enough room inside one topology domain, such as a rack. Counting alone finds them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.substrate import Substrate
from graphmap.online.domains import domains_of
from graphmap.planning.demand import Demand
from graphmap.planning.priorities import Candidate

MOST_DOMAINS = 32
"""Of each tier. Those with the most room are looked at."""


def spans(substrate: Substrate, nodes: Collection[str]) -> tuple[int, ...]:
    """Returns how many domains of each tier the nodes lie in, from the top down to the nodes themselves."""
    indices = [substrate.device_index[node] for node in nodes if substrate.has_node(node)]
    return tuple(len(set(tier)) for tier in domains_of(substrate).ancestors[::-1, indices].tolist())


class DomainVictims:
    def __init__(
        self,
        substrate: Substrate,
        demand: Demand,
        free: Floats,
        pool: Sequence[Candidate],
        cost: Callable[[Candidate], int],
    ) -> None:
        self._domains, self._substrate, self._demand, self._free = domains_of(substrate), substrate, demand, free
        self._pool, self._costs = pool, [cost(each) for each in pool]
        pods = [(i, pod) for i, each in enumerate(pool) for pod in each.held if substrate.has_node(pod.node or "")]
        self._owner = np.array([owner for owner, _ in pods], np.int64)
        self._node = np.array([substrate.device_index[pod.node or ""] for _, pod in pods], np.int64)
        requests = [[pod.needs.requests.get(name, 0.0) for name in substrate.resources] for _, pod in pods]
        self._requests = np.array(requests).reshape(len(pods), len(substrate.resources))

    def sets(self, most_cost: int, near: Collection[str]) -> Iterator[list[Candidate]]:
        """Yields sets that cost no more than this: by tier from the lowest, and first those near these nodes."""
        domains, demand, substrate = self._domains, self._demand, self._substrate
        emptied = self._free.copy()
        np.add.at(emptied, self._node, self._requests)
        could_fit, room = demand.fits_inside(domains, emptied), domains.inside(demand.slots(emptied).sum(axis=0))
        idle = domains.inside(demand.slots(self._free).sum(axis=0))
        kept = domains.inside(np.array([node in near for node in substrate.nodes], np.int64))
        for height in np.unique(domains.height[could_fit]):
            tier = np.flatnonzero(could_fit & (domains.height == height))
            tier = tier[np.lexsort((-room[tier], -idle[tier], -kept[tier]))][:MOST_DOMAINS]
            found = ((-kept[domain], self._cheapest_in(domain, room)) for domain in tier.tolist())
            for _, chosen in sorted(found, key=lambda each: (each[0], self._price(each[1]))):
                if self._price(chosen)[0] <= most_cost:
                    yield [self._pool[index] for index in chosen]

    def _price(self, chosen: Collection[int]) -> tuple[int, int]:
        return sum(self._costs[index] for index in chosen), len(chosen)

    def _cheapest_in(self, domain: int, room: Floats) -> list[int]:
        """Takes candidates until the pods fit, the roomiest racks' first, and then spares what it can.

        That is a knapsack's greedy rule, so it is run twice: with the large candidates first, and with the small.
        """
        hierarchy, pool = self._domains.hierarchy, self._pool
        nodes = np.sort(hierarchy.nodes[slice(*hierarchy.span[domain])])
        demand, rows = self._demand.on(nodes), np.isin(self._node, nodes)
        owners, places, requests = self._owner[rows], np.searchsorted(nodes, self._node[rows]), self._requests[rows]

        def is_enough(chosen: Bools) -> bool:
            free, leaves = self._free[nodes], chosen[owners]
            np.add.at(free, places[leaves], requests[leaves])
            return demand.fits(free)

        inside: dict[int, list[int]] = defaultdict(list)
        for owner, node in zip(owners.tolist(), self._node[rows].tolist(), strict=True):
            inside[owner].append(node)

        def order(by_size: int, index: int) -> tuple[float, ...]:
            above: Ints = self._domains.ancestors[:0:-1, inside[index][0]]
            size = len(pool[index].held)
            place = (value for each in above.tolist() for value in (-room[each], each))
            return pool[index].priority, -len(inside[index]) / size, *place, by_size * size, inside[index][0]

        orders = (sorted(inside, key=partial(order, sign)) for sign in (-1, 1))
        return min((self._needed_of(each, is_enough) for each in orders), key=self._price)

    def _needed_of(self, order: Sequence[int], is_enough: Callable[[Bools], bool]) -> list[int]:
        chosen, taken = np.zeros(len(self._pool), bool), []
        for index in order:
            if is_enough(chosen):
                break
            chosen[index] = True
            taken.append(index)
        for index in sorted(taken, key=self._costs.__getitem__)[::-1]:
            chosen[index] = False
            chosen[index] = not is_enough(chosen)
        return [index for index in taken if chosen[index]]
