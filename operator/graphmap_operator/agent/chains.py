"""The chains of the agent's nftables table, which give a pinned packet the mark of its next hop.

    steer          prerouting:  ip saddr . ip daddr vmap @pairs
    exit-2-hop-1                ip ttl & 0x3f != 32-61  meta mark set meta mark & 0xffffff80 | 0x42
    unmark         forward:     meta mark & 0x40 != 0   meta mark set meta mark & 0xffffff80

`steer` runs after destination NAT, so it sees the address of the pod behind a Service. `unmark` runs after the route
is chosen, so that the mark does not affect anything else, such as a tunnel's own route lookup.

The test of the TTL prevents loops. Agents apply a change at different times, and a hop may fall back to ordinary
routing at any time. So each hop may use the old path, the new path or ordinary routing. A device steers a packet only
if the number of hops that the packet has made is at most the device's position on the path, plus one for a VM in a
pod. After more hops than the path has, only ordinary routing applies, and that has no loops. The low six bits of the
TTL give the same count for an initial TTL of 64, 128 or 255. Traceroute's probes, below 32, are always steered.
"""

from typing import NamedTuple

from graphmap_operator.agent.expressions import (
    FIRST_WORD,
    REGISTER,
    VERDICT,
    bitwise,
    expression,
    load,
    load_pair,
    word,
)
from graphmap_operator.agent.families import Family
from graphmap_operator.agent.marks import Marks
from graphmap_operator.agent.nfnetlink import nested, number, raw, text

MAP = "pairs"
ACCEPT = 1

_PREROUTING, _FORWARD = 0, 2
_MARK, _NOT_EQUAL = 3, 1


class Hook(NamedTuple):
    number: int
    priority: int
    policy: int = ACCEPT


class Outline(NamedTuple):
    """The part of a chain that the agent reads back. A rule is known by its comment: the kernel rewrites the rest."""

    hook: Hook | None
    comments: tuple[str, ...]


class Chain(NamedTuple):
    """A chain with exactly one rule."""

    name: str
    comment: str
    expressions: bytes
    hook: Hook | None = None

    @property
    def outline(self) -> Outline:
        return Outline(self.hook, (self.comment,))


def base_chains(family: Family, marks: Marks) -> list[Chain]:
    lookup = load_pair(family) + expression("lookup", text(1, MAP), number(2, FIRST_WORD), number(3, VERDICT))
    ours = _get_mark() + bitwise(word(marks.flag), word(0))
    ours += expression("cmp", number(1, REGISTER), number(2, _NOT_EQUAL), nested(3, raw(1, word(0))))
    return [
        Chain("steer", "look up the pair of pods", lookup, Hook(_PREROUTING, 100)),
        Chain("unmark", f"clear our mark bits {marks.mask:#x}", ours + _set_mark(0, marks.mask), Hook(_FORWARD, -300)),
    ]


def exit_chain(family: Family, marks: Marks, exit_number: int, hop: int) -> Chain:
    """The chain for packets whose path has this device at position `hop`. The first node is at position 0."""
    strayed = (nested(3, raw(1, bytes([32]))), nested(4, raw(1, bytes([max(62 - hop, 32)]))))
    on_time = (
        load(family.ttl_offset, 1)
        + bitwise(b"\x3f", b"\0")
        + expression("range", number(1, REGISTER), number(2, _NOT_EQUAL), *strayed)
    )
    mark, mask = marks.of(exit_number), marks.mask
    comment = f"mark {mark:#x}/{mask:#x} unless the packet has strayed"
    return Chain(f"exit-{exit_number}-hop-{hop}", comment, on_time + _set_mark(mark, mask))


def _get_mark() -> bytes:
    return expression("meta", number(2, _MARK), number(1, REGISTER))


def _set_mark(mark: int, mask: int) -> bytes:
    store = expression("meta", number(2, _MARK), number(3, REGISTER))
    return _get_mark() + bitwise(word(~mask & 0xFFFFFFFF), word(mark)) + store
