"""The expressions that the agent's nftables rules are made of. Numbers are from linux/netfilter/nf_tables.h."""

import struct

from graphmap_operator.agent.families import Family
from graphmap_operator.agent.nfnetlink import nested, number, raw, text

VERDICT, REGISTER, FIRST_WORD = 0, 1, 8
"""The numbers of nftables registers. A key that is made of several fields starts at FIRST_WORD."""

_NETWORK_HEADER = 1


def expression(name: str, *arguments: bytes) -> bytes:
    return nested(1, text(1, name), nested(2, *arguments))


def word(value: int) -> bytes:
    return struct.pack("=I", value)


def load(offset: int, length: int, register: int = REGISTER, header: int = _NETWORK_HEADER) -> bytes:
    """Loads a part of the packet. The offset counts from the start of a header, by default the IP header."""
    return expression("payload", number(1, register), number(2, header), number(3, offset), number(4, length))


def load_pair(family: Family, header: int = _NETWORK_HEADER, start: int = 0) -> bytes:
    """Loads the source and the destination address as one key, from the IP header at offset `start`."""
    size, source = family.address_bytes, start + family.source_offset
    return load(source, size, FIRST_WORD, header) + load(source + size, size, FIRST_WORD + size // 4, header)


def bitwise(keep: bytes, flip: bytes) -> bytes:
    operands = nested(4, raw(1, keep)), nested(5, raw(1, flip))
    return expression("bitwise", number(1, REGISTER), number(2, REGISTER), number(3, len(keep)), *operands)
