"""The nftables rules that give a pinned pair's VXLAN packets their source port. They run after source NAT.

    steer                    postrouting: udp, inner type  inner saddr . inner daddr vmap @pairs
    port-61234-of-flannel.1  udp dport 8472  inner source MAC is the device's  set the port, and balance the checksum

The UDP checksum cannot simply be updated. When the network adapter is to finish the inner checksum, the kernel has
already computed the outer one, but nftables takes it for unfinished and leaves it alone. The far node would then drop
the packet. So the rule keeps the packet's sum as it was: it moves the old port into the inner source MAC address, and
subtracts the new port from that address's last two bytes. A routed overlay ignores that address.
"""

import socket
import struct

from graphmap_operator.agent.chains import MAP, Chain, Hook
from graphmap_operator.agent.expressions import FIRST_WORD, REGISTER, VERDICT, expression, load, load_pair
from graphmap_operator.agent.families import IPV4, Family
from graphmap_operator.agent.nfnetlink import nested, number, raw, text
from graphmap_operator.agent.overlay.tunnels import VxlanDevice

_AFTER_SOURCE_NAT = Hook(number=4, priority=200)
_UDP_HEADER, _PROTOCOL, _EQUAL = 2, 16, 0
_SOURCE_PORT, _DESTINATION_PORT, _INNER_SOURCE_MAC, _INNER_TYPE, _INNER_IP = 0, 2, 22, 28, 30
"""Offsets from the start of the outer UDP header."""


def steer_chain(inner: Family) -> Chain:
    is_udp = expression("meta", number(2, _PROTOCOL), number(1, REGISTER)) + _equals(bytes([socket.IPPROTO_UDP]))
    carries_family = _has(_INNER_TYPE, b"\x08\x00" if inner == IPV4 else b"\x86\xdd")
    lookup = expression("lookup", text(1, MAP), number(2, FIRST_WORD), number(3, VERDICT))
    rule = is_udp + carries_family + load_pair(inner, _UDP_HEADER, _INNER_IP) + lookup
    return Chain("steer", "look up the pair of pods inside VXLAN", rule, _AFTER_SOURCE_NAT)


def port_chain(device: VxlanDevice, port: int) -> Chain:
    _, middle, last = struct.unpack("!3H", device.mac)
    rule = _has(_DESTINATION_PORT, device.port.to_bytes(2)) + _has(_INNER_SOURCE_MAC, device.mac)
    rule += load(_SOURCE_PORT, 2, REGISTER, _UDP_HEADER) + _store(_INNER_SOURCE_MAC + 2)
    for offset, value in ((_INNER_SOURCE_MAC + 4, (middle + last - port) % 0xFFFF), (_SOURCE_PORT, port)):
        rule += expression("immediate", number(1, REGISTER), nested(2, raw(1, value.to_bytes(2)))) + _store(offset)
    comment = f"set the source port of packets from {device.mac.hex(':')} to port {device.port}"
    return Chain(f"port-{port}-of-{device.name}", comment, rule)


def port_in(chain: str) -> int:
    """Returns the port that a chain with this name sets, or 0 if it is no `port_chain`."""
    digits = chain.removeprefix("port-").partition("-")[0]
    return int(digits) if digits.isdecimal() and int(digits) <= 0xFFFF else 0


def _has(offset: int, value: bytes) -> bytes:
    return load(offset, len(value), REGISTER, _UDP_HEADER) + _equals(value)


def _equals(value: bytes) -> bytes:
    return expression("cmp", number(1, REGISTER), number(2, _EQUAL), nested(3, raw(1, value)))


def _store(offset: int) -> bytes:
    """Writes two bytes, and leaves the checksum alone."""
    return expression("payload", number(5, REGISTER), number(2, _UDP_HEADER), number(3, offset), number(4, 2))
