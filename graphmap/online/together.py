"""Chooses a topology domain for each group of pods that is to share one. `domain_search` says what fits.

1. The required groups decide which optional pods come along.
2. Each preferred rule in turn gets as many of its groups whole as still fit. The rest try its next wider level.
3. The `objective` chooses among the assignments that meet all this. One starts from the tightest domains, and one
   from where the oracle would put the pods. Then single groups move, or swap domains, for as long as that helps.
"""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain, islice, zip_longest
from typing import NamedTuple, TypeVar, cast

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.loads import Loads, hosts_of, link_loads
from graphmap.model.mapping import Mapping as NodeMapping
from graphmap.model.nvlink import off_nvlink
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Pod, Workload, only
from graphmap.online.capacity import Budget, Capacity
from graphmap.online.domain_search import Assignment, DomainSearch, Group
from graphmap.online.domains import domains_of
from graphmap.online.greedy import free_room
from graphmap.online.groups import Level, Together
from graphmap.online.objective import standing
from graphmap.online.place import Arrival, Policy, place

T = TypeVar("T")

SEARCH_WORK, TRIAL_WORK = 10_000_000, 1_000_000
"""The work of a search for required domains, and of moving groups for less congestion. A step counts as one for each
node and STEP_WORK more, so the first is about a second on any cluster."""
STEP_WORK = 1_000
SIDE_SEARCHES = 20
"""This many searches for preferred domains or optional pods take as much work as one for required domains."""
MOST_ASKED, PODS_ASKED = 24, 2_048
"""The oracle is asked about this many assignments at most, or about as many as have this many pods in all."""
RIVALS = 3
"""The oracle maps this many of the best assignments, and the least congested mapping wins."""


class _Wanted(NamedTuple):
    """One group of a rule, at one of the rule's levels."""

    rule: Together
    level: Level
    pods: Sequence[str]


def congestion_of(
    ledger: Ledger, arrival: Arrival, workload: Workload, mapping: NodeMapping, max_congestion: float
) -> tuple[float, ...]:
    """Returns a mapping's standing, the congestion of the busiest link it loads, and its rise of the sum of squares."""
    substrate, before = ledger.substrate, ledger.without(arrival.replaces).total()
    added = link_loads(substrate, workload, mapping)
    old, new = (
        Loads(each * (added > 0), before.node).congestion(substrate).link for each in (before.link, before.link + added)
    )
    first = standing(substrate, before.link + added, max_congestion)
    return *first, round(float(new.max(initial=0)), 9), round(float((new**2 - old**2).sum()), 12)


def confined_as(arrival: Arrival, hosts: Mapping[str, str], substrate: Substrate) -> Arrival:
    """Returns the arrival with each group allowed only in the domain that it has on these hosts."""
    masks = dict[str, Bools]()
    for rule in arrival.together:
        for pods in rule.groups:
            own = [substrate.device_index[hosts[name]] for name in pods if substrate.has_node(hosts.get(name, ""))]
            whole = (level for level in rule.levels if len(set(level.of_node[own].tolist())) == 1)
            if own and (level := rule.levels[0] if rule.required else next(whole, None)):
                mask = np.isin(level.of_node, level.of_node[own])
                masks |= {name: masks[name] & mask if name in masks else mask for name in pods}
    allowed = [([name], np.flatnonzero(mask)) for name, mask in masks.items()]
    return on_the_network(substrate, replace(arrival, workload=_confined(arrival.workload, allowed, substrate.nodes)))


def on_the_network(substrate: Substrate, arrival: Arrival) -> Arrival:
    """Returns the arrival without the flows that are sure to use NVLink. The oracles would count them on links.

    Under Pinned routing every pair needs a path, so there the flows stay.
    """
    if not substrate.cliques or substrate.routing is Routing.PINNED:
        return arrival

    @cache
    def any_of(allowed: frozenset[str] | None) -> str:
        nodes = substrate.nodes if allowed is None else allowed
        return next(iter(nodes)) if len(set(map(substrate.cliques.get, nodes))) == 1 else ""

    hosts = (arrival.staying.get(pod.name) or any_of(pod.allowed) for pod in arrival.workload.pods)
    return replace(arrival, workload=off_nvlink(substrate, arrival.workload, hosts_of(substrate, hosts)))


class DomainChoice:
    """The domains to try for one arrival."""

    def __init__(self, ledger: Ledger, arrival: Arrival, policy: Policy) -> None:
        self._ledger, self._arrival, self._policy, self._substrate = ledger, arrival, policy, ledger.substrate
        self._room, staying = free_room(ledger, arrival), arrival.staying
        self._new = {pod.name: pod for pod in arrival.workload.pods if pod.name not in staying}
        self._hosts = {
            name: ledger.substrate.device_index[node]
            for name, node in staying.items()
            if ledger.substrate.has_node(node)
        }
        entered = (pods for rule in arrival.together for pods in rule.groups if any(name in self._new for name in pods))
        grouped = {name for pods in entered for name in pods}
        coming = [pod for pod in arrival.coming if pod.name in grouped]
        self.is_needed = bool(grouped)
        """Whether any pod that needs a node is in a group."""
        self._pods = [name for name in self._new if name not in arrival.optional]
        self._optional = [
            *(self._new[name] for name in arrival.optional if name in grouped and name in self._new),
            *coming,
        ]
        self._required = [_Wanted(r, r.levels[0], pods) for r in arrival.together if r.required for pods in r.groups]
        self._steps = SEARCH_WORK // (len(self._substrate.nodes) + STEP_WORK)
        self._side_steps = self._steps // SIDE_SEARCHES
        self._memory: dict[Hashable, object] = {}
        if grouped:
            self._capacity = Capacity(ledger.substrate, arrival, [*self._new.values(), *coming], self._room)

    def rounds(self) -> Iterator[list[Arrival]]:
        """Yields confined arrivals, the best first. Those of one round are rivals. Raises NoPlacement if none fits."""
        required = self._required
        if not next((search := self._search(required, self._pods)).assignments(Budget(self._steps)), None):
            if search.order:
                raise search.refusal()
            self._optional = []  # No domain is at fault, and the oracle will say what is.
        self._add_optional()
        bound = {name for each in required for name in each.pods}
        left_out = (bound & self._new.keys()) - {*self._pods}
        if len(left_out) == len(self._new):
            search = self._search(required, [next(name for name in self._arrival.optional if name in left_out)])
            next(search.assignments(Budget(self._steps)), None)
            raise search.refusal()
        workload = only(self._arrival.workload, {*self._arrival.staying, *self._new.keys() - left_out})
        preferred = self._preferred()
        for wanted in [required + preferred] * bool(preferred) + [required]:
            if not (search := self._search(wanted, self._pods)).order:
                yield [replace(self._arrival, workload=workload)]
                continue
            most = min(max(PODS_ASKED // len(self._pods), 1), MOST_ASKED)
            ranked = self._ranked(search)
            others = (
                each
                for each in search.assignments(Budget(self._steps))
                if all(each.domains != r.domains for r in ranked)
            )
            rivals = [each for each in ranked[: min(RIVALS, most)] if _liking(each) == _liking(ranked[0])]
            # The oracle may miss a packing that the search has found.
            packed = [
                each._replace(allowed=[([name], np.array([host])) for name, host in each.hosts.items()])
                for each in ranked[:1]
            ]
            later = islice(chain(ranked[len(rivals) :], others), most - len(rivals))
            for assignments in chain([rivals], ([each] for each in chain(later, packed))):
                confined = (_confined(workload, each.allowed, self._substrate.nodes) for each in assignments)
                yield [replace(self._arrival, workload=each) for each in confined]

    def _add_optional(self) -> None:
        """Each component brings as many of its optional pods as fit, so one that is too large stops no other."""
        by_component = defaultdict(list)
        for pod in self._optional:
            by_component[pod.name in self._new, pod.component].append(pod.name)
        for names in by_component.values():
            self._pods += _longest(names, lambda some: self._fits(self._required, self._pods + some, self._side_steps))

    def _preferred(self) -> list[_Wanted]:
        met, placing = list[_Wanted](), set(self._pods)
        for rule in (rule for rule in self._arrival.together if not rule.required):
            groups = list(rule.groups)
            for level in rule.levels:
                wanted = [each for pods in groups if self._has_room(each := _Wanted(rule, level, pods), placing)]
                whole = self._most_that_fit(met, wanted)
                done = {id(each.pods) for each in whole}
                met, groups = met + whole, [pods for pods in groups if id(pods) not in done]
            if rule.divisible and groups:
                met += self._most_that_fit(met, list(self._runs(rule, groups[0], met)))
        return met

    def _most_that_fit(self, met: list[_Wanted], wanted: list[_Wanted]) -> list[_Wanted]:
        return _longest(wanted, lambda some: self._fits(self._required + met + some, self._pods, self._side_steps))

    def _runs(self, rule: Together, members: Sequence[str], met: Sequence[_Wanted]) -> Iterator[_Wanted]:
        """Divides a group into runs that fill the roomiest domains. No run ends inside a group that one could hold."""
        level, placing = rule.levels[0], set(self._pods)
        if not (pods := [name for name in members if name in placing]) or not self._hosts.keys().isdisjoint(members):
            return
        rooms = sorted(map(int, level.sums(self._capacity.slots[self._capacity.kind_of[pods[-1]]])), reverse=True)
        position, may_end = {name: number for number, name in enumerate(pods)}, np.ones(len(pods) + 1, bool)
        for other in (*self._required, *met):
            if 0 < len(own := [position[name] for name in other.pods if name in position]) <= rooms[0]:
                may_end[min(own) + 1 : max(own) + 1] = False
        start = 0
        for room in rooms:
            if (end := int(np.flatnonzero(may_end[: start + room + 1])[-1])) > start:
                yield _Wanted(rule, level, pods[start:end])
                start = end

    def _has_room(self, wanted: _Wanted, placing: set[str]) -> bool:
        """Whether one of the level's domains could hold the group, if it has pods to place."""
        if (group := self._group(wanted, placing)) is None:
            return False
        key = "room", group.level, id(group.open), self._capacity.composition(group.pods)
        return self._remembered(key, lambda: self._fits([wanted], group.pods, self._side_steps))

    def _fits(self, wanted: Sequence[_Wanted], pods: Sequence[str], steps: int) -> bool:
        return next(self._search(wanted, pods).assignments(Budget(steps)), None) is not None

    def _search(self, wanted: Sequence[_Wanted], pods: Sequence[str]) -> DomainSearch:
        placing = set(pods)
        in_order = sorted(wanted, key=lambda each: each.rule.near is None)  # Such a group's choice of room comes first.
        groups = [group for each in in_order if (group := self._group(each, placing))]
        return DomainSearch(self._capacity, domains_of(self._substrate).ancestors, pods, groups)

    def _group(self, wanted: _Wanted, placing: set[str]) -> Group | None:
        rule, level, members = wanted
        if not (pods := tuple(name for name in members if name in placing)):
            return None
        own = frozenset(int(level.of_node[self._hosts[name]]) for name in members if name in self._hosts)
        near = frozenset(level.of_node[list(rule.near or ())].tolist())
        exclusive = rule.exclusive if level is rule.levels[0] else None

        def open_domains() -> Bools:
            domains = np.arange(len(level.values))
            is_open = np.ones(len(domains), bool)
            for wanted in filter(None, (own, near)):
                is_open &= np.isin(domains, list(wanted))
            rivals = (
                pods
                for each in self._arrival.together
                if exclusive and each.exclusive == exclusive
                for pods in each.groups
            )
            taken = {int(level.of_node[self._hosts[name]]) for pods in rivals for name in pods if name in self._hosts}
            return is_open & ~np.isin(domains, list(taken - own))

        real = [self._new[name] for name in pods if name in self._new]
        free = self._remembered(("free", level), lambda: level.sums(self._room.shares()))
        leaves_room = rule.near is not None and not near
        return Group(
            level,
            pods,
            self._remembered(("open", level, own, near, exclusive), open_domains),
            bool(own),
            exclusive,
            self._remembered(("liking", level, *(pod.component for pod in real)), lambda: self._liking(real, level)),
            free if leaves_room else -free,
            leaves_room,
        )

    def _remembered(self, key: Hashable, find: Callable[[], T]) -> T:
        if key not in self._memory:
            self._memory[key] = find()
        return cast(T, self._memory[key])

    def _liking(self, pods: Sequence[Pod], level: Level) -> Floats:
        """By domain: how much the pods would like the best of its free places."""
        total, wanted, rules = np.zeros(len(level.values)), Counter(pod.component for pod in pods), self._arrival.rules
        for pod in {pod.component: pod for pod in pods}.values() if rules else ():
            assert rules is not None
            liking, number = rules.liking(pod), wanted[pod.component]
            order = np.lexsort((-liking, level.of_node))
            slots, domains = self._capacity.slots[self._capacity.kind_of[pod.name]][order], level.of_node[order]
            before, taken = np.cumsum(slots) - slots, np.zeros(len(order))
            taken[order] = (number - before + before[np.searchsorted(domains, domains)]).clip(0, slots)
            total += level.sums(taken * liking)
        return total.round(9)

    def _ranked(self, search: DomainSearch) -> list[Assignment]:
        """Returns assignments by the pods' liking and then by congestion. Among equals the tightest is first."""
        workload, nodes = only(self._arrival.workload, {*self._hosts, *self._pods}), self._substrate.nodes
        scores: dict[tuple[int, ...], tuple[tuple[float, ...], Assignment]] = {}

        def attempt(wishes: Mapping[Group, int], steps: int) -> None:
            for found in islice(search.assignments(Budget(steps), wishes), 1):
                if (key := tuple(found.domains.values())) not in scores:
                    mapping = NodeMapping({name: nodes[host] for name, host in (self._hosts | found.hosts).items()})
                    cost = congestion_of(self._ledger, self._arrival, workload, mapping, self._policy.max_congestion)
                    scores[key] = (-_liking(found), *cost), found

        def in_order() -> list[Assignment]:
            return [found for _, found in sorted(scores.values(), key=lambda each: each[0])]

        free = [group for group in search.order if search.candidates(group).sum() > 1 and not group.leaves_room]
        if len(free) > 1 and not len(workload.flows):  # Packing keeps such a workload's groups near each other.
            attempt(self._wishes(search, workload), self._side_steps)
        attempt({}, self._steps)
        if not (free and len(workload.flows) and scores):
            return in_order()
        attempt(self._wishes(search, workload), self._side_steps)
        trials, last = TRIAL_WORK // (len(self._pods) * (len(nodes) + STEP_WORK)), None
        while trials > 0 and (best := in_order()[0]) is not last:
            last = best
            for wishes in islice(_neighbours(search, best, free), trials):
                attempt(wishes, len(search.order))
                trials -= 1
        return in_order()

    def _wishes(self, search: DomainSearch, workload: Workload) -> dict[Group, int]:
        """Returns for each group the domain in which the oracle puts most of its pods, if groups may be divided."""
        usable = cache(lambda group: np.append(search.candidates(group), False)[group.level.of_node])
        allowed = []
        for lot in (lot for lot in search.lots if lot.groups):
            masks = [usable(search.alike[group][0]) for group in lot.groups]
            allowed.append((lot.pods, np.flatnonzero(np.logical_and.reduce(masks))))
        loose = replace(self._arrival, workload=_confined(workload, allowed, self._substrate.nodes), oracle="auto")
        with suppress(NoPlacement, Unsupported):
            hosts = place(self._ledger, loose, replace(self._policy, max_congestion=math.inf)).mapping.nodes
            index = self._substrate.device_index
            votes = {
                g: Counter(int(g.level.of_node[index[hosts[n]]]) for n in g.pods if n in hosts) for g in search.order
            }
            return {group: own.most_common(1)[0][0] for group, own in votes.items() if own and not group.leaves_room}
        return {}


def _neighbours(search: DomainSearch, best: Assignment, groups: Sequence[Group]) -> Iterator[dict[Group, int]]:
    """Yields wishes in which one group goes to another domain, or swaps with a group there. The groups take turns."""

    def of(group: Group) -> Iterator[dict[Group, int]]:
        domains, own = np.flatnonzero(search.candidates(group)), best.domains[group]
        for domain in (
            each for each in domains[np.argsort(-group.tightness[domains], kind="stable")].tolist() if each != own
        ):
            yield best.domains | {group: domain}
            there = (other for other, its in best.domains.items() if other.level is group.level and its == domain)
            yield from (best.domains | {group: domain, other: own} for other in islice(there, 1))

    return (wishes for turn in zip_longest(*map(of, groups)) for wishes in turn if wishes)


def _liking(assignment: Assignment) -> float:
    return round(sum(float(group.liking[domain]) for group, domain in assignment.domains.items()), 9)


def _longest(items: list[T], fits: Callable[[list[T]], bool]) -> list[T]:
    """Returns the longest start of a list that fits."""
    if not items or fits(items):
        return items
    return items[: bisect_left(range(1, len(items)), True, key=lambda length: not fits(items[:length]))]


def _confined(workload: Workload, allowed: Sequence[tuple[Sequence[str], Ints]], nodes: Sequence[str]) -> Workload:
    named = cache(lambda numbers: frozenset(nodes[each] for each in np.frombuffer(numbers, np.int64).tolist()))
    narrowed = cache(lambda before, within: within if before is None else before & within)
    own = {name: within for names, numbers in allowed for within in [named(numbers.tobytes())] for name in names}
    pods = (
        replace(pod, allowed=narrowed(pod.allowed, own[pod.name])) if pod.name in own else pod for pod in workload.pods
    )
    return replace(workload, pods=tuple(pods))
