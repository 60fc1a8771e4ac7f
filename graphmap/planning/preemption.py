"""The choice of victims for a workload that was refused. It works on a snapshot, and does no I/O.

Of two sets of victims, the better has fewer pods at the highest priority where they differ. Only the solver can say
whether a set is enough, and the best set is as hard to find as a knapsack's. So the search has four steps:

1. Order the candidates by priority, and bisect for the shortest prefix that is enough. That fixes the highest priority.
2. Spare each one of those that the workload can do without, the dearest first.
3. Try the sets that are better still, the best first, for a bounded number of solves.
4. Try a few sets that cost no more and lie in one rack, or one block. Keep the one that gives the best placement.

Whatever is returned, the solver has placed the workload without exactly those victims.
"""

import heapq
import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.budgets import Budget, Budgets
from graphmap.cluster.pods import PodRecord, node_loads
from graphmap.model.ledger import Holder, Ledger, flatten
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.planning.departures import UNMANAGED, attractors, without
from graphmap.planning.held_room import HeldRoom
from graphmap.planning.placing import PlacementRequest, Scope
from graphmap.planning.priorities import Candidate, Preemptor, victim_pods_of, victims_of
from graphmap.planning.room import FoundRoom, demand_in, room_for
from graphmap.planning.victim_domains import DomainVictims, spans
from graphmap.spec.status import Nomination
from graphmap.spec.workload import TrafficPolicy

MOST_SOLVES, FEWEST_SOLVES, PODS_TO_SOLVE = 48, 4, 4096
"""For each of steps 2 and 3. A larger workload gets fewer solves, so that they place about this many pods in all."""
MOST_SETS = 4096
"""That step 3 looks at. Those that free too little in sum cost no solve."""
MORE_THAN_ALL_PODS = 1 << 32


@dataclass(frozen=True)
class Prospects:
    """What a preemptor can hope for."""

    preemptor: Preemptor
    candidates: Sequence[Candidate]
    """All that it outranks."""
    budgets: Budgets = field(default_factory=Budgets)
    leaving: Mapping[Holder, Sequence[PodRecord]] = field(default_factory=dict)
    """By holding: the terminating pods whose room will be free."""
    released: Sequence[Holder] = ()
    """The holdings that are about to end."""


class VictimChoice(NamedTuple):
    victims: list[Candidate]
    """Empty if it is enough to wait for what is leaving."""
    room: Loads
    """What the preemptor will take."""

    def as_nomination(self, priority: int, substrate: Substrate) -> Nomination:
        room = HeldRoom.of(Holder(), priority, substrate, self.room)
        graphs, pods = victims_of(self.victims), victim_pods_of(self.victims)
        return Nomination(
            priority=priority, victims=graphs, victim_pods=pods or None, nodes=dict(room.nodes), links=list(room.links)
        )


def choose_victims(request: PlacementRequest, ledger: Ledger, prospects: Prospects) -> VictimChoice | None:
    """None if no eviction that the budgets allow would make it fit."""
    budgets, scope = prospects.budgets, Scope(request.newest, {}, prospects.preemptor.slots)
    if any(scope.allocation.slots[slot].needs.not_followed for slot in scope.new):
        return None  # The model of these pods' rules is partial, so an eviction would be a guess.
    scope, ledger = without(scope, ledger, prospects.released, prospects.leaving)
    pool = [each for each in prospects.candidates if not budgets.exceeded_by(each.held)]
    wanted = {pod.uid for pod in attractors(scope)}

    def search(pool: Sequence[Candidate]) -> VictimChoice | None:
        """Evicting the pods that the preemptor has to be near would shut it out. So it also tries without those."""
        rest = [each for each in pool if wanted.isdisjoint(pod.uid for pod in each.held)]
        pools = (pool, rest) if len(rest) < len(pool) else (pool,)
        return next(
            filter(None, (_VictimSearch(request, scope, ledger, prospects).among(each) for each in pools)), None
        )

    while choice := search(pool):
        if not (exceeded := budgets.exceeded_by(_pods(choice.victims))):
            return choice
        pool = _within(exceeded[0], pool, choice.victims)
    return None


def _within(budget: Budget, pool: Sequence[Candidate], chosen: Sequence[Candidate]) -> list[Candidate]:
    """The pool with only as many of a budget's pods as it allows. Those that were chosen are the ones to keep."""
    kept, left = [], budget.allowed
    for candidate in dict.fromkeys([*chosen, *pool]):
        if (count := Budgets([budget]).count(candidate.held)) <= left:
            kept.append(candidate)
            left -= count
    return kept


class _VictimSearch:
    def __init__(self, request: PlacementRequest, scope: Scope, ledger: Ledger, prospects: Prospects) -> None:
        self._request, self._ledger, self._budgets = request, ledger, prospects.budgets
        self._allocation, self._preemptor = scope.allocation, prospects.preemptor
        self._slots = list(prospects.preemptor.slots)
        self._most_solves = max(FEWEST_SOLVES, min(MOST_SOLVES, PODS_TO_SOLVE // len(self._allocation.slots)))
        self._levels = {each: level for level, each in enumerate(sorted({c.priority for c in prospects.candidates}))}
        self._known: dict[frozenset[Candidate], FoundRoom | None] = {}

    def among(self, pool: Sequence[Candidate]) -> VictimChoice | None:
        if (most := self._solve(pool)) is None:
            return None
        if not self._preemptor.is_gang:  # It asks only for the pods that can be helped at all.
            self._slots = [slot for slot in self._slots if slot in most.nodes]
        self._known[frozenset(pool)], wanted = most, most.loads.node.sum(axis=0)
        pool = sorted(pool, key=lambda each: self._order(each, wanted))
        length = bisect_left(range(len(pool)), True, key=lambda length: self._room(pool[:length]) is not None)
        victims = self._better_than(self._needed_of(pool[:length]), pool, wanted)
        victims = self._best_placed(victims, pool)
        room = self._room(victims)
        assert room is not None
        advised = self._allocation.graph.spec.traffic_policy is TrafficPolicy.ADVISE
        return VictimChoice(victims, Loads(room.loads.link * (not advised), room.loads.node))

    def _order(self, candidate: Candidate, wanted: Floats) -> tuple[int, float, int, str]:
        """Within a priority, those go first whose pods each free the most. A node's pods stay together."""
        shares = np.minimum(self._freed(candidate)[wanted > 0] / wanted[wanted > 0], 1)
        size = len(candidate.held)
        return candidate.priority, -round(shares.sum() / size, 9), size, candidate.held[0].node or ""

    def _needed_of(self, enough: list[Candidate]) -> list[Candidate]:
        victims = sorted(enough, key=self._cost, reverse=True)
        if self._room(fewer := self._in_the_way(victims)):
            victims = fewer
        groups = [victims]  # A group that cannot be spared is split, so that few solves find few victims among many.
        for _ in range(2 * self._most_solves):
            if not groups:
                break
            group = groups.pop()
            if self._room(others := [each for each in victims if each not in group]):
                victims = others
            elif half := len(group) // 2:
                groups += [group[half:], group[:half]]
        return victims

    def _in_the_way(self, victims: Sequence[Candidate]) -> list[Candidate]:
        """Returns the victims that a rule concerns, or that overlap the room found without them all."""
        room, ledger, substrate = self._room(victims), self._after(victims)[1], self._ledger.substrate
        assert room is not None
        used, hosts = np.flatnonzero(flatten(room.loads)), set(room.nodes.values())
        limits = flatten(ledger.limits(self._request.policy.max_congestion))
        free = limits * SLACK - flatten(ledger.reserved()) - flatten(room.loads)
        free, in_the_way = free[used], []
        ruled = {(pod.graph_key, pod.name) for pod in self._allocation.surroundings.pods}
        for each in victims:
            if is_free := ruled.isdisjoint((pod.graph_key, pod.name) for pod in each.held):
                if not (each.is_whole_graph or any(pod.node in hosts for pod in each.held)):
                    continue
                loads = node_loads(substrate, each.held)
                links = self._ledger.reserved_by(Holder(each.key)).link if each.is_whole_graph else loads.link
                taken = flatten(Loads(links, loads.node))[used]
            if not is_free or np.any((taken > 0) & (taken > free)):
                in_the_way.append(each)
            else:
                free -= taken
        return in_the_way

    def _better_than(self, victims: list[Candidate], pool: Sequence[Candidate], wanted: Floats) -> list[Candidate]:
        free = (self._ledger.substrate.node_capacity - self._ledger.total().node).clip(0).sum(axis=0)
        free += self._ledger.held_by(Holder(self._request.key)).node.sum(axis=0)
        pool = sorted(pool, key=self._cost)[:MOST_SETS]
        freed = np.array([self._freed(each) for each in pool])
        sets = islice(_cheapest_sets([self._cost(each) for each in pool], sum(map(self._cost, victims))), MOST_SETS)
        large = ([pool[i] for i in each] for each in sets if np.all((free + freed[each].sum(axis=0)) * SLACK >= wanted))
        allowed = (each for each in large if not self._budgets.exceeded_by(_pods(each)))
        return next((each for each in islice(allowed, self._most_solves) if self._room(each)), victims)

    def _best_placed(self, victims: list[Candidate], pool: Sequence[Candidate]) -> list[Candidate]:
        kept, substrate = set(self._request.kept(self._allocation).values()), self._ledger.substrate
        if not victims or (len(self._slots) == 1 and not kept):
            return victims

        def placement(victims: list[Candidate]) -> tuple[object, ...]:
            """The better placement overloads its links less, then spans fewer domains, then has less congestion."""
            room = self._room(victims)
            assert room is not None
            loads = self._after(victims)[1].total().link + room.loads.link
            peak = float((loads / substrate.arc_capacity)[room.loads.link > 0].max(initial=0))
            domains = spans(substrate, {*kept, *room.nodes.values()})
            return max(peak, 1), domains, round(peak, 6), sum(map(self._cost, victims)), len(victims)

        cost, free = sum(map(self._cost, victims)), substrate.node_capacity - self._ledger.total().node
        pool = [each for each in pool if self._cost(each) <= cost]
        demand = demand_in(self._request, self._after(pool)[0]._replace(new=self._slots), substrate)
        sets = DomainVictims(substrate, demand, free, pool, self._cost).sets(cost, kept)
        allowed = islice((each for each in sets if not self._budgets.exceeded_by(_pods(each))), FEWEST_SOLVES)
        # Counting may ask for a victim that the solver does not use, and nobody is evicted for nothing.
        return min([victims, *(self._needed_of(each) for each in allowed if self._room(each))], key=placement)

    def _cost(self, candidate: Candidate) -> int:
        return len(candidate.held) * math.prod([MORE_THAN_ALL_PODS] * self._levels[candidate.priority])

    def _freed(self, candidate: Candidate) -> Floats:
        resources = self._ledger.substrate.resources
        return np.array([sum(pod.needs.requests.get(name, 0.0) for pod in candidate.held) for name in resources])

    def _room(self, victims: Sequence[Candidate]) -> FoundRoom | None:
        """Where all of the slots fit without these."""
        if (key := frozenset(victims)) not in self._known:
            room = self._solve(victims)
            self._known[key] = room if room and room.nodes.keys() >= set(self._slots) else None
        return self._known[key]

    def _solve(self, victims: Sequence[Candidate]) -> FoundRoom | None:
        return room_for(self._request, *self._after(victims))

    def _after(self, victims: Sequence[Candidate]) -> tuple[Scope, Ledger]:
        kept, own = self._request.kept(self._allocation), {v.slot for v in victims if v.key == self._request.key}
        new = [*self._slots, *(slot for slot in self._allocation.reserved if slot not in kept)]
        scope = Scope(self._allocation, {slot: node for slot, node in kept.items() if slot not in own}, new)
        pods: dict[Holder, list[PodRecord]] = defaultdict(list)
        for each in (each for each in victims if not each.is_whole_graph):
            pods[Holder(each.key) if each.key else UNMANAGED] += each.held
        return without(scope, self._ledger, [Holder(each.key) for each in victims if each.is_whole_graph], pods)


def _cheapest_sets(costs: Sequence[int], limit: int) -> Iterator[list[int]]:
    """The sets of indices into ascending costs that cost less than the limit, the cheapest first."""
    heap = [(costs[0], [0])] if costs else []
    while heap and heap[0][0] < limit:
        cost, indices = heapq.heappop(heap)
        yield indices
        if (following := indices[-1] + 1) < len(costs):
            heapq.heappush(heap, (cost + costs[following], [*indices, following]))
            heapq.heappush(heap, (cost + costs[following] - costs[following - 1], [*indices[:-1], following]))


def _pods(candidates: Sequence[Candidate]) -> Iterator[PodRecord]:
    return (pod for each in candidates for pod in each.held)
