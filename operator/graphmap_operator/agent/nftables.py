"""One of the agent's nftables tables: a hash map from pairs of addresses to chains.

A packet needs one lookup, however many pairs there are. With a routing rule for each pair, the kernel would try the
rules one by one. Changes are applied in one transaction. Attribute numbers are from linux/netfilter/nf_tables.h.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from graphmap_operator.agent.chains import MAP, Chain, Hook, Outline
from graphmap_operator.agent.families import Family
from graphmap_operator.agent.nfnetlink import (
    APPEND,
    CREATE,
    Netfilter,
    Verb,
    as_text,
    fields,
    message,
    nested,
    number,
    raw,
    split,
    text,
)

TABLE = "graphmap"

_UNKNOWN = (-1, None)
_IS_MAP, _VERDICTS, _GOTO = 0x8, 0xFFFFFF00, -4
_ELEMENTS_PER_MESSAGE = 500
"""The most set elements in one message. A netlink attribute holds at most 64 KiB."""


@dataclass(frozen=True)
class Contents:
    chains: Mapping[str, Outline] = field(default_factory=dict)
    pairs: Mapping[bytes, str] = field(default_factory=dict)
    """The chain that each pair goes to."""
    sound: bool = True
    """Whether the table is not dormant, and has its map and no other set."""


class Table:
    """A table for the packets of one family. In a tunnel, the pairs may be of another family, `inner`."""

    def __init__(self, family: Family, name: str = TABLE, inner: Family | None = None) -> None:
        self._family, self._name, self._inner = family, name, inner or family
        self._title, self._in_table = f"table {family.keyword} {name}", text(1, name)
        self._known: tuple[int, Contents | None] = _UNKNOWN
        """What the table held at some generation of the ruleset. A large map is slow to read."""

    def update(self, chains: Mapping[str, Chain], pairs: Mapping[bytes, str], dry_run: bool) -> list[str]:
        """Sets the table's chains and pairs, or deletes the table if there are no pairs. Returns the changes."""
        wanted = Contents({name: chain.outline for name, chain in chains.items()}, pairs) if pairs else None
        with Netfilter() as netfilter:
            generation = netfilter.generation()
            if generation != self._known[0]:
                self._known = generation, self._read(netfilter)
            present = self._known[1]
            if present == wanted:
                return []
            changes: list[str] = []
            messages = list(self._messages(present, chains, pairs, changes))
            if not dry_run:
                self._known = _UNKNOWN
                # If anyone else wrote meanwhile, the generation will be higher than this, and we read again.
                self._known = generation + netfilter.commit(messages), wanted
        return changes

    def read_pairs(self) -> Mapping[bytes, str]:
        """Returns the chain that each pair goes to."""
        with Netfilter() as netfilter:
            return (self._read(netfilter) or Contents()).pairs

    def _messages(
        self, present: Contents | None, chains: Mapping[str, Chain], pairs: Mapping[bytes, str], changes: list[str]
    ) -> Iterator[bytes]:
        family = self._family
        if present and not (pairs and _can_update_in_place(present, chains)):
            changes.append(f"- {self._title}")
            yield message(Verb.DELETE_TABLE, family.socket, self._in_table)
            present = None
        if not pairs:
            return
        if present is None:
            changes.append(f"+ {self._title}")
            yield from self._new_table()
            present = Contents()
        for name in sorted(chains.keys() - present.chains.keys()):
            changes.append(f"+ chain {family.keyword} {name}: {chains[name].comment}")
            yield new_chain(family, self._name, name, chains[name].hook)
            yield new_rule(family, self._name, name, chains[name].expressions, chains[name].comment)
        stale = {pair: chain for pair, chain in present.pairs.items() if pairs.get(pair) != chain}
        fresh = {pair: chain for pair, chain in pairs.items() if present.pairs.get(pair) != chain}
        for sign, verb, elements in (("-", Verb.DELETE_ELEMENTS, stale), ("+", Verb.NEW_ELEMENTS, fresh)):
            changes += [f"{sign} pair {self._inner.show(pair)} {chain}" for pair, chain in elements.items()]
            yield from self._elements(verb, elements)
        for name in sorted(present.chains.keys() - chains.keys()):
            changes.append(f"- chain {family.keyword} {name}")
            yield message(Verb.DELETE_CHAIN, family.socket, self._in_table, text(3, name))

    def _new_table(self) -> Iterator[bytes]:
        family = self._family
        definition = text(2, MAP), number(3, _IS_MAP), pair_key(self._inner), number(6, _VERDICTS), number(10, 1)
        yield message(Verb.NEW_TABLE, family.socket, self._in_table, flags=CREATE)
        yield message(Verb.NEW_SET, family.socket, self._in_table, *definition, flags=CREATE)

    def _elements(self, verb: Verb, pairs: Mapping[bytes, str]) -> Iterator[bytes]:
        adding = verb is Verb.NEW_ELEMENTS
        elements = [nested(1, nested(1, raw(1, pair)), _goto(pairs[pair]) if adding else b"") for pair in pairs]
        return element_messages(verb, self._family, self._name, MAP, elements)

    def _read(self, netfilter: Netfilter) -> Contents | None:
        def dump(verb: Verb, *filters: bytes) -> list[dict[int, bytes]]:
            found = netfilter.dump(verb, self._family.socket, self._in_table, *filters)
            return [each for each in found if as_text(each[1]) == self._name]

        if not (tables := dump(Verb.GET_TABLE)):
            return None
        sets = [(as_text(each[2]), int.from_bytes(each.get(6, b""))) for each in dump(Verb.GET_SET)]
        if int.from_bytes(tables[0][2]) or sets != [(MAP, _VERDICTS)]:
            return Contents(sound=False)
        comments = defaultdict(list)
        for rule in dump(Verb.GET_RULE):
            comments[rule[2]].append(as_text(rule.get(7, b"")[2:]))
        chains = {as_text(each[3]): Outline(_hook(each), tuple(comments[each[3]])) for each in dump(Verb.GET_CHAIN)}
        pages = dump(Verb.GET_ELEMENTS, text(2, MAP))
        elements = (fields(element) for page in pages for _, element in split(page.get(3, b"")))
        return Contents(chains, {each.get(1, b"")[4:]: _chain_in(each[2]) for each in elements})


def pair_key(family: Family) -> bytes:
    """The type and the length of a set's key that is two addresses."""
    return number(4, family.address_type << 6 | family.address_type) + number(5, 2 * family.address_bytes)


def new_chain(family: Family, table: str, name: str, hook: Hook | None) -> bytes:
    base = b""
    if hook:
        base = nested(4, number(1, hook.number), number(2, hook.priority)) + number(5, hook.policy) + text(7, "filter")
    return message(Verb.NEW_CHAIN, family.socket, text(1, table), text(3, name), base, flags=CREATE)


def new_rule(family: Family, table: str, chain: str, expressions: bytes, comment: str) -> bytes:
    user_data = raw(7, bytes([0, len(comment) + 1]) + comment.encode() + b"\0")
    rule = text(2, chain), nested(4, expressions), user_data
    return message(Verb.NEW_RULE, family.socket, text(1, table), *rule, flags=CREATE | APPEND)


def element_messages(verb: Verb, family: Family, table: str, name: str, elements: Sequence[bytes]) -> Iterator[bytes]:
    """Adds elements to the set with this name, or deletes them."""
    flags = CREATE if verb is Verb.NEW_ELEMENTS else 0
    for start in range(0, len(elements), _ELEMENTS_PER_MESSAGE):
        some = nested(3, *elements[start : start + _ELEMENTS_PER_MESSAGE])
        yield message(verb, family.socket, text(1, table), text(2, name), some, flags=flags)


def _can_update_in_place(present: Contents, chains: Mapping[str, Chain]) -> bool:
    """Returns whether adding and removing chains and pairs is enough. If not, the table must be recreated."""
    alike = all(chains[name].outline == outline for name, outline in present.chains.items() if name in chains)
    return present.sound and alike and b"" not in present.pairs


def _hook(chain: Mapping[int, bytes]) -> Hook | None:
    if 4 not in chain:
        return None
    hook = fields(chain[4])
    return Hook(int.from_bytes(hook[1]), int.from_bytes(hook[2], signed=True), int.from_bytes(chain[5]))


@cache
def _goto(chain: str) -> bytes:
    return nested(2, nested(2, number(1, _GOTO), text(2, chain)))


@cache
def _chain_in(data: bytes) -> str:
    return as_text(fields(fields(data)[2]).get(2, b""))
