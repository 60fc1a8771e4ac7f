"""What traffic costs. Prices are for a GB of 10⁹ bytes, and money has no currency."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.model.calls import as_routed
from graphmap.model.loads import hosts_in
from graphmap.model.mapping import Mapping
from graphmap.model.routing import ecmp_loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, each_way

HOURS_IN_A_MONTH = 730
MONTHLY_GB = HOURS_IN_A_MONTH * 3600 / 8e9
"""The GB that one bit per second amounts to in a month."""
_FORTH = np.array([[0.0, 1.0, 0.0]])


class Bill(NamedTuple):
    """What one sender's traffic amounts to."""

    cross_zone: float = 0.0
    """In bits per second."""
    monthly_cost: float = 0.0

    def plus(self, other: "Bill") -> "Bill":
        return Bill(self.cross_zone + other.cross_zone, self.monthly_cost + other.monthly_cost)


Sender = TypeVar("Sender", bound=Hashable)
Bills = dict[Sender, Bill]


def added(bills: Iterable[tuple[Sender, Bill]]) -> Bills[Sender]:
    total: Bills[Sender] = {}
    for sender, bill in bills:
        total[sender] = total.get(sender, Bill()).plus(bill)
    return total


def monthly_cost(substrate: Substrate, loads: Floats) -> float:
    """Returns what these loads, by link and direction, cost in a month."""
    return float(substrate.link_price @ loads.sum(axis=1) * MONTHLY_GB)


def between_zones(substrate: Substrate, ends: Ints, rates: Floats) -> Floats:
    """Returns by flow the bits per second that go from one zone to another, forth and back.

    `ends` has each flow's two nodes, or -1. `rates` has rows like those of `Workload.rates`.
    """
    first, second = np.append(substrate.zone, -1)[ends].T
    return np.asarray(each_way(rates) * ((first != second) & (first >= 0) & (second >= 0))[:, None])


def bills_of(substrate: Substrate, workload: Workload, mapping: Mapping, senders: Sequence[Sender]) -> Bills[Sender]:
    """Like `by_sender`, for a workload and each pod's sender. Senders whose bill is empty are left out."""
    if not has_bills(substrate):
        return {}
    numbers = {sender: number for number, sender in enumerate(dict.fromkeys(senders))}
    routed = as_routed(substrate, workload, hosts := hosts_in(substrate, workload, mapping))
    of_pod = np.array([numbers[sender] for sender in senders], np.int64)
    return named_bills(numbers, by_sender(substrate, hosts, routed.flows, routed.rates, of_pod))


def has_bills(substrate: Substrate) -> bool:
    return len(substrate.zone_names) > 1 or bool(substrate.link_price.any())


def named_bills(senders: Iterable[Sender], rows: Floats) -> Bills[Sender]:
    return {sender: Bill(*row) for sender, row in zip(senders, rows.tolist(), strict=True) if any(row)}


def by_sender(substrate: Substrate, hosts: Ints, flows: Ints, rates: Floats, senders: Ints) -> Floats:
    """Returns for each sender the bits per second that it sends to other zones, and what its traffic costs in a month.

    `hosts` has each pod's node or -1, and `senders` the number of the sender that it belongs to.
    """
    known = (hosts[flows] >= 0).all(axis=1)
    flows, rates, count = flows[known], rates[known], senders.max(initial=-1) + 1
    cost = each_way(rates) * _path_prices(substrate, hosts[flows]) * MONTHLY_GB
    columns = between_zones(substrate, hosts[flows], rates), cost
    return np.column_stack([np.bincount(senders[flows].ravel(), each.ravel(), count) for each in columns]).astype(float)


def _path_prices(substrate: Substrate, ends: Ints) -> Floats:
    """Returns by pair of nodes what a GB costs, forth and back."""
    if not (substrate.link_price.any() and len(ends)):
        return np.zeros(ends.shape)
    trees, top = substrate.topology.trees, np.arange(len(substrate.devices))
    is_free = (trees.depth > 0) & (substrate.link_price[trees.uplink] == 0)
    while is_free[top].any():  # Nodes that reach one device for nothing pay the same.
        top = np.where(is_free[top], trees.parent[top], top)
    keys, pair = np.unique(top[np.stack([ends, ends[:, ::-1]], axis=1)] @ np.array([len(top), 1]), return_inverse=True)
    loads = (ecmp_loads(substrate, np.array([divmod(key, len(top))]), _FORTH) for key in keys.tolist())
    prices = np.array([substrate.link_price @ each.sum(axis=1) for each in loads])
    return np.asarray(prices[pair].reshape(ends.shape))
