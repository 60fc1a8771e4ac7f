"""Whether a pod may go to a node: its room, and the rules that depend on other pods.

A rule is checked by going through its members. So it needs no counts by domain, which for a rule about nodes would
take as much memory as there are nodes.
"""

from collections import abc
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import SLACK, Floats, Ints
from graphmap.compiled import inner, subroutine
from graphmap.moves.problem import PodKey, Rule, RuleKind

APART, TOGETHER, SPREAD = (int(kind) for kind in RuleKind)


class FreeRoom(NamedTuple):
    free: Floats
    demand: Floats
    """The requests, by pod and resource."""
    allowed: NDArray[np.bool_]
    """Whether a node is allowed, by row and node. Pods with the same allowed nodes share a row."""
    row: Ints


class Lists(NamedTuple):
    """Lists of numbers in one array. List `i` is `items[first[i]]` up to `items[first[i + 1]]`."""

    first: Ints
    items: Ints


class RuleArrays(NamedTuple):
    kind: Ints
    limit: Ints
    domains: Ints
    row: Ints
    domain: NDArray[np.int32]
    """The nodes' domains, by row and node."""
    members: Lists
    """By rule: its members. A member that is not one of the pods is written as -1 - its domain."""
    subjects: Lists
    binding: Lists
    """By pod: the rules that it is a subject of."""
    needing: Lists
    """By pod: the TOGETHER rules that it is a member of."""
    tally: Ints


def new_rules(rules: abc.Sequence[Rule], numbers: abc.Mapping[PodKey, int], pods: int, nodes: int) -> RuleArrays:
    tables = {id(rule.domain): rule.domain for rule in rules}
    rows = {key: row for row, key in enumerate(tables)}
    domain = np.array([np.arange(nodes) if each is None else each for each in tables.values()], np.int32)
    domain = domain.reshape(len(tables), nodes)
    shown = domain.max(axis=1, initial=-1) + 1
    members = [[numbers[pod] for pod in rule.members if pod in numbers] for rule in rules]
    subjects = [[numbers[pod] for pod in rule.subjects if pod in numbers] for rule in rules]
    binding: list[list[int]] = [[] for _ in range(pods)]
    needing: list[list[int]] = [[] for _ in range(pods)]
    for number, rule in enumerate(rules):
        for pod in subjects[number]:
            binding[pod].append(number)
        for pod in members[number] if rule.kind is RuleKind.TOGETHER else ():
            needing[pod].append(number)
        members[number] += (-1 - each for each in rule.others)
    fields = [
        (rule.kind, rule.limit, max(rule.domains, shown[row], max(rule.others, default=-1) + 1), row)
        for rule in rules
        for row in [rows[id(rule.domain)]]
    ]
    kind, limit, domains, row = np.array(fields, np.int64).reshape(-1, 4).T.copy()
    lists = (lists_of(members), lists_of(subjects), lists_of(binding), lists_of(needing))
    return RuleArrays(kind, limit, domains, row, domain, *lists, np.zeros(domains.max(initial=0), np.int64))


def lists_of(lists: abc.Sequence[abc.Sequence[int]]) -> Lists:
    return Lists(np.cumsum([0, *map(len, lists)]), np.array([item for each in lists for item in each], np.int64))


@inner
def fits(room: FreeRoom, pod: int, node: int) -> bool:
    if not room.allowed[room.row[pod], node]:
        return False
    for resource in range(room.free.shape[1]):
        if room.demand[pod, resource] > max(room.free[node, resource], 0.0) * SLACK:
            return False
    return True


@inner
def take_room(room: FreeRoom, pod: int, node: int, sign: float) -> None:
    for resource in range(room.free.shape[1]):
        room.free[node, resource] -= sign * room.demand[pod, resource]


@subroutine
def permits(rules: RuleArrays, host: Ints, also: Ints, pod: int, node: int) -> bool:
    """Whether the rules let the pod move to the node. Under APART, a pod counts on its `host` and its `also` node."""
    for entry in range(rules.binding.first[pod], rules.binding.first[pod + 1]):
        rule = rules.binding.items[entry]
        domain = rules.domain[rules.row[rule], node]
        if rules.kind[rule] == APART:
            kept = domain < 0 or _count(rules, rules.members, rule, host, also, pod, domain) < rules.limit[rule]
        elif domain < 0:
            kept = False
        elif rules.kind[rule] == SPREAD:
            kept = _is_even(rules, rule, host, pod, domain)
        else:
            first = rules.members.first[rule]
            alone = rules.members.first[rule + 1] == first + 1 and rules.members.items[first] == pod
            kept = alone or _count(rules, rules.members, rule, host, host, pod, domain) > 0
        if not kept:
            return False
    for entry in range(rules.needing.first[pod], rules.needing.first[pod + 1]):
        rule = rules.needing.items[entry]
        left = rules.domain[rules.row[rule], also[pod]]
        if left < 0 or left == rules.domain[rules.row[rule], node]:
            continue
        members = _count(rules, rules.members, rule, host, host, pod, left)
        if members == 0 and _count(rules, rules.subjects, rule, host, host, pod, left) > 0:
            return False
    return True


@inner
def _domain_of(rules: RuleArrays, rule: int, host: Ints, member: int) -> int:
    return int(-1 - member if member < 0 else rules.domain[rules.row[rule], host[member]])


@subroutine
def _count(rules: RuleArrays, pods: Lists, rule: int, host: Ints, also: Ints, but: int, domain: int) -> int:
    count = 0
    for entry in range(pods.first[rule], pods.first[rule + 1]):
        pod = pods.items[entry]
        there = _domain_of(rules, rule, host, pod) == domain or _domain_of(rules, rule, also, pod) == domain
        count += there and pod != but
    return count


@subroutine
def _is_even(rules: RuleArrays, rule: int, host: Ints, pod: int, domain: int) -> bool:
    start, end = rules.members.first[rule], rules.members.first[rule + 1]
    occupied = itself = 0
    for entry in range(start, end):
        member = rules.members.items[entry]
        there = _domain_of(rules, rule, host, member)
        if member == pod:
            itself = 1
        elif there >= 0:
            occupied += rules.tally[there] == 0
            rules.tally[there] += 1
    joined = rules.tally[domain] + itself
    fewest = end - start if occupied == rules.domains[rule] else 0
    for entry in range(start, end):
        there = _domain_of(rules, rule, host, rules.members.items[entry])
        if there >= 0 and rules.tally[there] > 0:
            fewest = min(fewest, rules.tally[there])
            rules.tally[there] = 0
    return bool(joined - fewest <= rules.limit[rule])
