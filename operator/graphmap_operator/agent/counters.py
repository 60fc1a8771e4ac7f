"""Counts bytes by pair of addresses in the kernel, in an nftables table for each family, with these rules:

    ip saddr . ip daddr @pairs accept                                  (the lookup counts the packet)
    ip saddr & /16 @networks  ip daddr & /16 @networks  add @pairs { saddr . daddr counter } accept
    ip saddr & /16 @networks  ip daddr & /16 @networks  counter        (only if @pairs is full)

The second rule alone would count the same bytes. The first saves a known pair two lookups of three.

The chain runs after destination NAT and before source NAT, so it sees both pods' own addresses. It also runs after the
filters, so a packet that a network policy drops is not counted. `networks` holds the wide prefixes in which pods have
addresses. It keeps the internet out of `pairs`, and it covers a new pod before the API server reports its address.

The kernel ties the table to the socket that made it. No other program can change the table, and it is removed when
the agent ends, even by SIGKILL. So every agent starts from zero.

The agent removes idle pairs itself. With the kernel's timeouts, it could not tell a pair that expired and came back
from one that stayed.
"""

import contextlib
from collections.abc import Set as AbstractSet
from typing import NamedTuple

from graphmap_operator.agent.chains import ACCEPT, Hook
from graphmap_operator.agent.expressions import FIRST_WORD, REGISTER, VERDICT, bitwise, expression, load, load_pair
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.nfnetlink import CREATE, Netfilter, Verb, fields, message, nested, number, raw, split, text
from graphmap_operator.agent.nftables import element_messages, new_chain, new_rule, pair_key

TABLE = "graphmap-traffic"
MAX_PAIRS = 65_536
"""The most pairs of addresses that are counted in each family. A pair takes about 150 bytes of kernel memory."""
IDLE_SECONDS = 60.0
"""A pair with no bytes in a whole period of this length is removed."""

_IN_TABLE = text(1, TABLE)
_CHAIN, _PAIRS, _NETWORKS = "count", "pairs", "networks"
_BEFORE_SOURCE_NAT = Hook(number=4, priority=90)
_OWNED, _DYNAMIC, _ADD = 0x2, 0x20, 0


class CountedBytes(NamedTuple):
    """The bytes since the previous reading."""

    pairs: dict[bytes, int]
    """The bytes that were sent, by packed source and destination address."""
    overflow: int
    """The bytes of the pairs for which the kernel had no room."""


class Counters:
    """The counters in the caller's network namespace. If the kernel refuses, `read` raises OSError and starts again."""

    def __init__(self, capacity: int = MAX_PAIRS) -> None:
        self._capacity = capacity
        self._tables: list[_Table] = []
        self._connection = contextlib.ExitStack()

    def read(self, networks: AbstractSet[bytes], now: float) -> CountedBytes:
        """Returns the bytes since the last reading, and starts counting in `networks` (see `Family.network_of`)."""
        try:
            if not self._tables:
                netfilter = self._connection.enter_context(Netfilter())
                self._tables = [_Table(netfilter, family, self._capacity, now) for family in FAMILIES]
            readings = [table.read(networks, now) for table in self._tables]
        except OSError:
            self.close()
            raise
        pairs = {pair: count for reading in readings for pair, count in reading.pairs.items()}
        return CountedBytes(pairs, sum(reading.overflow for reading in readings))

    def close(self) -> None:
        self._tables = []
        self._connection.close()


class _Table:
    def __init__(self, netfilter: Netfilter, family: Family, capacity: int, now: float) -> None:
        self._netfilter, self._family = netfilter, family
        self._networks: set[bytes] = set()
        self._totals: dict[bytes, int] = {}
        """Each pair's last count. It is kept because a dump can miss an element while the kernel resizes the set."""
        self._overflow = 0
        self._active: set[bytes] = set()
        self._swept_at = now
        netfilter.commit(_definition(family, capacity))

    def read(self, networks: AbstractSet[bytes], now: float) -> CountedBytes:
        if added := {each for each in networks if len(each) == self._family.address_bytes} - self._networks:
            self._change(Verb.NEW_ELEMENTS, _NETWORKS, added)
            self._networks |= added
        totals, overflow = self._read_pairs(), self._read_overflow()
        grown = {pair: more for pair, total in totals.items() if (more := total - self._totals.get(pair, 0)) > 0}
        reading = CountedBytes(grown, overflow - self._overflow)
        self._totals |= totals
        self._overflow = overflow
        self._active.update(grown)
        if now - self._swept_at >= IDLE_SECONDS:
            self._change(Verb.DELETE_ELEMENTS, _PAIRS, self._totals.keys() - self._active)
            self._totals = {pair: self._totals[pair] for pair in self._active}
            self._active, self._swept_at = set(), now
        return reading

    def _change(self, verb: Verb, name: str, keys: AbstractSet[bytes]) -> None:
        elements = [nested(1, nested(1, raw(1, key))) for key in keys]
        self._netfilter.commit(list(element_messages(verb, self._family, TABLE, name, elements)))

    def _read_pairs(self) -> dict[bytes, int]:
        pages = self._netfilter.dump(Verb.GET_ELEMENTS, self._family.socket, _IN_TABLE, text(2, _PAIRS))
        elements = (fields(element) for page in pages for _, element in split(page.get(3, b"")))
        return {each[1][4:]: _bytes_in(each[7]) for each in elements}

    def _read_overflow(self) -> int:
        *_, last_rule = self._netfilter.dump(Verb.GET_RULE, self._family.socket, _IN_TABLE)
        *_, (_, counter) = split(last_rule[4])
        return _bytes_in(counter)


def _bytes_in(counter: bytes) -> int:
    return int.from_bytes(fields(fields(counter)[2])[1])


def _definition(family: Family, capacity: int) -> list[bytes]:
    size = family.address_bytes
    prefix = bitwise(family.network_of(b"\xff" * size), bytes(size))
    in_networks = prefix + expression("lookup", text(1, _NETWORKS), number(2, REGISTER))
    between_pods = b"".join(load(family.source_offset + end, size) + in_networks for end in (0, size))
    counter = nested(7, text(1, "counter"))
    count = load_pair(family) + expression("dynset", text(1, _PAIRS), number(3, _ADD), number(4, FIRST_WORD), counter)
    known = load_pair(family) + expression("lookup", text(1, _PAIRS), number(2, FIRST_WORD))
    accept = expression("immediate", number(1, VERDICT), nested(2, nested(2, number(1, ACCEPT))))
    networks = text(2, _NETWORKS), number(4, family.address_type), number(5, size), number(10, 1)
    pairs = text(2, _PAIRS), number(3, _DYNAMIC), pair_key(family), nested(9, number(1, capacity)), number(10, 2)
    return [
        message(Verb.NEW_TABLE, family.socket, _IN_TABLE, number(2, _OWNED), flags=CREATE),
        message(Verb.NEW_SET, family.socket, _IN_TABLE, *networks, flags=CREATE),
        message(Verb.NEW_SET, family.socket, _IN_TABLE, *pairs, flags=CREATE),
        new_chain(family, TABLE, _CHAIN, _BEFORE_SOURCE_NAT),
        new_rule(family, TABLE, _CHAIN, known + accept, "count a known pair"),
        new_rule(family, TABLE, _CHAIN, between_pods + count + accept, "count a new pair"),
        new_rule(family, TABLE, _CHAIN, between_pods + expression("counter"), "no room for the pair"),
    ]
