"""Gives each group of pods a topology domain, so that all pods fit. The network's load plays no part here.

The search backtracks over the groups, each before the groups inside it. Counting rules out most choices. Groups that
are alike are counted together, and are never tried in each other's domains. Once every group has a domain, the pods
are packed onto nodes, which proves that they fit. The problem is as hard as bin packing, so the steps are limited.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.errors import NoPlacement, Shortage
from graphmap.online.capacity import Budget, Capacity, backtrack, times
from graphmap.online.groups import Level

PACKING_STEPS = 200
"""The steps back that packing may take for one choice of domains."""


@dataclass(frozen=True, eq=False)
class Group:
    """Pods that need a node, and are to share a domain of one level."""

    level: Level
    pods: tuple[str, ...]
    open: Bools
    """By domain: whether the pods that have nodes already let the group go there."""
    is_tied: bool
    """Whether the group has to join such pods."""
    exclusive: Hashable
    liking: Floats
    """By domain: how well it meets the pods' own preferences."""
    tightness: Floats
    """By domain: higher where the room is worth less to later workloads."""
    leaves_room: bool
    """Whether it is the first of some workloads that are to be near each other. It then takes the roomiest domain."""


class Assignment(NamedTuple):
    domains: dict[Group, int]
    allowed: list[tuple[Sequence[str], Ints]]
    """Pods that are in groups, with the nodes that their domains leave them."""
    hosts: dict[str, int]
    """One way in which all the pods fit."""


class _Lot(NamedTuple):
    """Pods of one kind that are in the same groups."""

    kind: int
    groups: tuple[Group, ...]
    pods: list[str]


class DomainSearch:
    def __init__(self, capacity: Capacity, ancestors: Ints, pods: Sequence[str], groups: Sequence[Group]) -> None:
        """`ancestors` is by step and node, as in `Domains`. `pods` are all that must fit, in a group or not."""
        self.capacity, self.ancestors, self.pods = capacity, ancestors, pods
        self.shortfall: tuple[float, str] = (-1.0, "")
        """The nearest that a search has come to having room for some groups, as a share and in words."""
        member_of = defaultdict(list)
        for group in groups:
            for name in group.pods:
                member_of[name].append(group)
        lots = defaultdict(list)
        for name in pods:
            lots[capacity.kind_of[name], tuple(member_of[name])].append(name)
        self.lots = [_Lot(*key, names) for key, names in lots.items()]
        self.lots_of: dict[Group, list[int]] = defaultdict(list)
        for number, lot in enumerate(self.lots):
            for group in lot.groups:
                self.lots_of[group].append(number)
        self.levels = list(dict.fromkeys(group.level for group in groups))
        self.order = self._outer_first(groups)
        self._turn = {group: turn for turn, group in enumerate(self.order)}
        alike = defaultdict(list)
        for group in self.order:
            alike[self._shape(group)].append(group)
        self.alike = {group: (own[0], len(own) - i) for own in alike.values() for i, group in enumerate(own)}
        """By group: the first group that is like it, and how many such groups there are from this one on."""

    def assignments(self, budget: Budget, wishes: Mapping[Group, int] = {}) -> Iterator[Assignment]:
        """Yields valid assignments. A group tries its wish first, among the domains that its pods like best."""
        descent = _Descent(self, wishes)
        if (shortage := descent.shortage()) is not None:
            self.shortfall = np.inf, shortage
            return
        budget.steps += len(self.order)
        for _ in backtrack([partial(descent.choose, group) for group in self.order], budget):
            lots = [(lot.kind, len(lot.pods), nodes) for lot, nodes in zip(self.lots, descent.nodes, strict=True)]
            own = Budget(len(lots) + PACKING_STEPS)
            packed = self.capacity.pack(lots, own)
            budget.steps -= max(PACKING_STEPS - own.steps, 0)
            if packed is not None:
                names = (name for lot in self.lots for name in lot.pods)
                hosts = dict(zip(names, (host for each in packed for host in each.tolist()), strict=True))
                allowed = [(lot.pods, own) for lot, own in zip(self.lots, descent.nodes, strict=True) if lot.groups]
                yield Assignment(dict(descent.domains), list(allowed), hosts)

    def candidates(self, group: Group) -> Bools:
        """Returns the domains that have room for the group if it is alone."""
        return self._start.fitting(group) >= 1

    @cached_property
    def _start(self) -> "_Descent":
        return _Descent(self, {})

    def refusal(self) -> NoPlacement:
        """Says why no assignment was found. Only a lack that counting shows at the start is a proof."""
        share, message = self.shortfall
        labels = " and ".join(level.label for level in self.levels)
        general = f"no way was found to fit its {len(self.pods):,} pods with each group in one {labels}"
        if share < np.inf:
            message = f"{general}: at best, {message}" if message else general
        has_domains = all(group.open.any() or group.exclusive for group in self.order)
        return NoPlacement(Shortage.RESOURCES if has_domains else Shortage.NODES, message, share == np.inf)

    def _inside(self, group: Group) -> list[Group]:
        """Returns the other groups that have only pods of this one."""
        shared = Counter(other for lot in self.lots_of[group] for other in self.lots[lot].groups)
        return [other for other, count in shared.items() if count == len(self.lots_of[other]) and other is not group]

    def _outer_first(self, groups: Sequence[Group]) -> list[Group]:
        order: dict[Group, None] = {}

        def add(groups: Sequence[Group]) -> None:
            for group in sorted(groups, key=lambda group: (not group.is_tied, -len(group.pods))):
                if group not in order:
                    order[group] = None
                    add(self._inside(group))

        add(groups)
        return list(order)

    def _shape(self, group: Group) -> Hashable:
        """Equal for two groups that could swap domains, each with the groups inside it."""
        later = sorted(
            (g for g in self._inside(group) if self._turn[g] > self._turn[group]), key=self._turn.__getitem__
        )
        own = {each: (i, each.level, each.exclusive, id(each.open)) for i, each in enumerate([group, *later])}
        lots = (self.lots[number] for number in self.lots_of[group])
        return tuple((lot.kind, len(lot.pods), *(own.get(each, each) for each in lot.groups)) for lot in lots)


class _Descent:
    """The choices that are in force during one search."""

    def __init__(self, search: DomainSearch, wishes: Mapping[Group, int]) -> None:
        self._search, self._capacity, self._wishes = search, search.capacity, wishes
        self.domains: dict[Group, int] = {}
        self.nodes = [search.capacity.nodes[lot.kind] for lot in search.lots]
        """By lot: the nodes that are left to it."""
        self._spare = {level: search.capacity.in_domains(level).copy() for level in search.levels}
        self._counted: set[tuple[int, Level]] = set()
        """The lots that lie in one domain of a level, and have been taken from what it has to spare."""
        self._closed: dict[Hashable, set[int]] = defaultdict(set)
        """The domains that exclusive groups have, by their rule, and those that alike groups have tried in vain."""

    def fitting(self, group: Group) -> Floats:
        """By domain: at most how many groups like this one it can still hold."""
        search, level = self._search, group.level
        wanted, lots = np.zeros(self._capacity.takes.shape[1]), dict[tuple[int, int], tuple[Ints, int]]()
        for number in search.lots_of[group]:
            (kind, _, pods), nodes = search.lots[number], self.nodes[number]
            wanted += self._capacity.takes[kind] * len(pods) * ((number, level) not in self._counted)
            lots[kind, id(nodes)] = nodes, len(pods) + lots.get((kind, id(nodes)), (nodes, 0))[1]
        fitting = times(self._spare[level], wanted)
        for (kind, _), (nodes, count) in lots.items():
            fitting = np.minimum(fitting, level.sums(self._capacity.slots[kind], nodes) / count)
        fitting = np.floor(fitting.clip(0, 1 if group.exclusive else None)) * group.open
        fitting[list(self._closed[group.exclusive, level] | self._closed[search.alike[group][0]])] = 0
        return np.asarray(fitting)

    def shortage(self) -> str | None:
        """Says which groups lack room even if the other groups take none."""
        similar = defaultdict(list)
        for group in self._search.order:
            similar[group.level, group.exclusive, id(group.open), self._capacity.composition(group.pods)].append(group)
        for first, *others in similar.values():
            count = 1 + len(others)
            if count > 1 and len({name for each in (first, *others) for name in each.pods}) < count * len(first.pods):
                count = 1  # Groups that share pods need less room than their sum.
            if (fitting := self.fitting(first)).sum() < count:
                return self._describe(first, count, fitting)
        return None

    def choose(self, group: Group) -> Iterator[bool]:
        search, level = self._search, group.level
        (first, count), fitting, tried = search.alike[group], self.fitting(group), set[int]()
        if group is first and search.shortfall[0] < fitting.sum() / count < 1:
            search.shortfall = fitting.sum() / count, self._describe(group, count, fitting)
        while fitting.sum() >= count:
            domain = self.domains[group] = self._best(group, np.flatnonzero(fitting))
            before = {number: self.nodes[number] for number in search.lots_of[group]}
            narrowed = {id(nodes): nodes[level.of_node[nodes] == domain] for nodes in before.values()}
            for number, nodes in before.items():
                self.nodes[number] = narrowed[id(nodes)]
            taken = list(self._take(before))
            own = {domain} if group.exclusive else set()
            self._closed[group.exclusive, level] |= own
            if all((self._spare[each][where] >= 0).all() for _, each, where, _ in taken):
                yield True
            self._closed[group.exclusive, level] -= own
            for number, each, where, spare in reversed(taken):
                self._spare[each][where] = spare
                self._counted.remove((number, each))
            for number, nodes in before.items():
                self.nodes[number] = nodes
            del self.domains[group]
            fitting[domain] = 0
            tried.add(domain)
            self._closed[first].add(domain)
        self._closed[first] -= tried

    def _take(self, lots: Mapping[int, Ints]) -> Iterator[tuple[int, Level, int, Floats]]:
        """Count the lots in each domain that they now lie in. Yields what that domain had to spare before."""
        for number in lots:
            lot = self._search.lots[number]
            for level in (level for level in self._search.levels if (number, level) not in self._counted):
                domains = level.of_node[self.nodes[number]]
                if (where := int(domains[0])) < len(level.values) and (domains == where).all():
                    yield number, level, where, self._spare[level][where].copy()
                    self._spare[level][where] -= self._capacity.takes[lot.kind] * len(lot.pods)
                    self._counted.add((number, level))

    def _best(self, group: Group, domains: Ints) -> int:
        """Chooses by the pods' liking, the group's wish, nearness to the last group's domain, and then tightness."""
        domains = domains[group.liking[domains] == group.liking[domains].max()]
        if (wish := self._wishes.get(group, -1)) in domains:
            return wish
        if last := next(reversed(self.domains), None):
            ancestors, node = self._search.ancestors, last.level.first_node[self.domains[last]]
            shared = (ancestors[:, group.level.first_node[domains]] == ancestors[:, [node]]).sum(axis=0)
            domains = domains[shared == shared.max()]
        return int(domains[group.tightness[domains].argmax()])

    def _describe(self, group: Group, count: int, fitting: Floats) -> str:
        level, size = group.level, len(group.pods)
        if not len(level.values):
            return f"its pods must share a {level.label}, and no node has that label"
        if not (group.open.any() or group.exclusive):
            return f"its pods must share a {level.label}, and the nodes of those that run lack that label"
        if count > 1 and fitting.max() <= 1:
            having = f"{int(fitting.sum()):,} {'has' if fitting.sum() == 1 else 'have'} it"
            return f"it needs {count:,} {_plural(level.label)} with room for {size:,}; {having} (by {level.label})"
        if count > 1:
            wanted = f"{count:,} groups of {size:,}, each in one {level.label}"
            return f"it needs room for {wanted}; there is room for {int(fitting.sum()):,}"
        held, amounts = np.zeros(len(level.values)), np.zeros(self._capacity.takes.shape[1])
        for kind, pods in self._capacity.composition(group.pods):
            nodes = self.nodes[next(n for n in self._search.lots_of[group] if self._search.lots[n].kind == kind)]
            held += np.minimum(level.sums(self._capacity.slots[kind], nodes), pods)
            amounts += self._capacity.takes[kind] * pods
        held = np.where(held < size, held, np.floor(size * times(self._spare[level], amounts)).clip(0, size - 1))
        free = group.open.copy()
        free[list(self._closed[group.exclusive, level])] = False
        if not free.any():
            return f"{size:,} of its pods need a {level.label} to themselves, and its other groups leave none"
        best = int(np.argmax(np.where(free, held, -1)))
        where = "the one where the others are" if group.is_tied else f"the best of {int(free.sum()):,}"
        room = f"{level.values[best]}, has room for {int(held[best]):,}"
        return f"{size:,} of its pods must share a {level.label}; {where}, {room}"


def _plural(label: str) -> str:
    """Returns the word for a label's domains, such as `racks` for `example.com/rack`."""
    word = re.split(r"[/._-]", label)[-1]
    return f"{word}s" if re.fullmatch(r"[a-z]+[^fhsxy0-9]", word) else "domains"
