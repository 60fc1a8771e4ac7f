"""Whose traffic is on each link, by the workloads that send and receive it. Each byte has one user."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.calls import as_routed
from graphmap.model.loads import hosts_in, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.nvlink import off_nvlink
from graphmap.model.routing import ecmp_loads
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import BACK, BOTH, Workload, part_of, with_traffic

OTHERS = "others"


class LinkUser(NamedTuple):
    source: str
    target: str
    one_way: bool
    """False for traffic that has no direction, and for that within one workload."""

    def __str__(self) -> str:
        return self.source if self.source == self.target else f"{self.source} {'↔→'[self.one_way]} {self.target}"


class Share(NamedTuple):
    name: str
    load: float
    percent: int


class LinkUsers:
    """The users of all links under one mapping. `names` has the name of each pod's workload.

    `user`, `arc` and `load` have an entry for each user on each arc, by arc and then with the heaviest first.
    """

    def __init__(self, substrate: Substrate, workload: Workload, mapping: Mapping, names: Sequence[str]) -> None:
        self.users: list[LinkUser] = []
        arcs, loads = [np.empty(0, np.int64)], [np.empty(0)]
        for user, load in _loads_by_user(substrate, workload, mapping, names):
            self.users.append(user)
            arcs.append(np.flatnonzero(load > 0))
            loads.append(load[arcs[-1]])
        numbers = np.repeat(np.arange(len(self.users)), [len(each) for each in arcs[1:]])
        arc, load = np.concatenate(arcs), np.concatenate(loads)
        order = np.lexsort((-load, arc))
        self.user: Ints = numbers[order]
        self.arc: Ints = arc[order]
        self.load: Floats = load[order]
        self._arcs = substrate.arc_capacity.size

    @cached_property
    def total(self) -> Floats:
        """The load by link and direction."""
        return np.bincount(self.arc, self.load, self._arcs).astype(float).reshape(-1, 2)

    def on(self, link: int, most: int | None = None, way: int | None = None) -> list[Share]:
        """Returns the heaviest users in one direction, by default the busier, and then all others as one."""
        own = self._entries(link, int(self.total[link].argmax()) if way is None else way)
        return shares([str(self.users[user]) for user in self.user[own][:most].tolist()], self.load[own])

    def both_ways(self, link: int) -> dict[str, Floats]:
        """Returns each user's load in the link's two directions."""
        loads = defaultdict[str, Floats](lambda: np.zeros(2))
        for way in (0, 1):
            own = self._entries(link, way)
            for user, load in zip(self.user[own].tolist(), self.load[own].tolist(), strict=True):
                loads[str(self.users[user])][way] = load
        return loads

    def _entries(self, link: int, way: int) -> slice:
        return slice(*self.arc.searchsorted([2 * link + way, 2 * link + way + 1]))


def shares(names: Sequence[str], loads: Floats) -> list[Share]:
    """Returns the named loads, and the rest of `loads` as OTHERS. The percentages add up to 100."""
    if len(loads) > len(names):
        names, loads = [*names, OTHERS], np.append(loads[: len(names)], loads[len(names) :].sum())
    exact = 100 * loads / (loads.sum() or 1)
    percents = exact.astype(int)
    percents[np.argsort(percents - exact, kind="stable")[: round(exact.sum()) - percents.sum()]] += 1
    return list(map(Share, names, loads.tolist(), percents.tolist()))


def _loads_by_user(
    substrate: Substrate, workload: Workload, mapping: Mapping, names: Sequence[str]
) -> Iterator[tuple[LinkUser, Floats]]:
    """Yields each user whose traffic leaves a node, with its load by arc."""
    hosts = hosts_in(substrate, workload, mapping)
    workload = off_nvlink(substrate, as_routed(substrate, workload, hosts), hosts)
    numbers = {name: number for number, name in enumerate(sorted(set(names)))}
    named, ends = list(numbers), hosts[workload.flows]
    leaves_node = (ends >= 0).all(axis=1) & (ends[:, 0] != ends[:, 1])
    flow, column = np.nonzero(workload.rates * leaves_node[:, None])
    pairs = np.array([numbers[name] for name in names], np.int64)[workload.flows[flow]]
    one_way = (column != BOTH) & (pairs[:, 0] != pairs[:, 1])
    pairs = np.where(np.where(one_way, column == BACK, pairs[:, 0] > pairs[:, 1])[:, None], pairs[:, ::-1], pairs)
    keys = 2 * (pairs @ np.array([len(named), 1])) + one_way
    order = np.argsort(keys, kind="stable")
    rates, is_pinned = workload.rates[flow] * np.eye(3)[column], substrate.routing is Routing.PINNED and mapping.paths
    for own in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1) if len(order) else ():
        if is_pinned:
            part = with_traffic(workload, workload.flows[flow[own]], rates[own])
            load = link_loads(substrate, part_of(part, np.arange(len(part.flows))), mapping)
        else:
            load = ecmp_loads(substrate, ends[flow[own]], rates[own])
        source, target = pairs[own[0]].tolist()
        yield LinkUser(named[source], named[target], bool(one_way[own[0]])), load.ravel()
