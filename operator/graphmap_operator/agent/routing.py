"""The policy routing that sends a marked packet to its neighbour.

The route to one neighbour is an *exit*, with a number that is part of the mark. Exit 2 of IPv4 is:

    rule      500: from all fwmark 0x42/0x7f lookup 71000002 proto 113
    route     default nhid 740002000 table 71000002
    nexthop   id 740002000 group 740002001
    nexthop   id 740002001 via 198.18.0.2 dev eth1        (one for each cable)

Nexthop objects are used because the kernel deletes them, with their routes, the moment a link loses its carrier. The
lookup then continues in the ordinary tables, even if the agent is not running. A plain route would stay in place and
drop the packets.
"""

import errno
import socket
import struct
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from pyroute2 import NetlinkError
from pyroute2.netlink import NLM_F_ACK, NLM_F_CREATE, NLM_F_DUMP, NLM_F_EXCL, NLM_F_REQUEST, nlmsg
from pyroute2.netlink.nlsocket import NetlinkSocket
from pyroute2.netlink.rtnl import RTM_DELROUTE, RTM_DELRULE, RTM_GETROUTE, RTM_GETRULE, RTM_NEWROUTE, RTM_NEWRULE
from pyroute2.netlink.rtnl.fibmsg import fibmsg
from pyroute2.netlink.rtnl.rtmsg import rtmsg

from graphmap_operator.agent.families import Family, family_of
from graphmap_operator.agent.marks import Marks

PROTOCOL = 113
"""The protocol number that marks the agent's rules, routes and nexthops. iproute2 lists no daemon under it."""
PRIORITY = 500
FIRST_TABLE = 71_000_000
MAX_EXITS = 9_999
MAX_CABLES = 999

_NEW_NEXTHOP, _DELETE_NEXTHOP, _GET_NEXTHOP = 104, 105, 106
_ADD = NLM_F_ACK | NLM_F_CREATE | NLM_F_EXCL
_ONLINK, _TO_TABLE, _UNICAST, _ANY_SCOPE = 4, 1, 1, 255
_MEMBER = struct.Struct("=I4x")


class _NexthopMessage(nlmsg):  # type: ignore[misc]
    prefix = "NHA_"
    fields = (("family", "B"), ("scope", "B"), ("protocol", "B"), ("reserved", "B"), ("flags", "I"))
    nla_map = (
        (1, "NHA_ID", "uint32"),
        (2, "NHA_GROUP", "cdata"),
        (5, "NHA_OIF", "uint32"),
        (6, "NHA_GATEWAY", "ipaddr"),
    )


class _RouteMessage(nlmsg):  # type: ignore[misc]
    """A route message that supports nexthop objects, which pyroute2's does not."""

    prefix = "RTA_"
    fields = rtmsg.fields
    nla_map = (
        (1, "RTA_DST", "ipaddr"),
        (6, "RTA_PRIORITY", "uint32"),
        (15, "RTA_TABLE", "uint32"),
        (30, "RTA_NH_ID", "uint32"),
    )


class Gateway(NamedTuple):
    address: str
    interface: int
    onlink: bool = False
    """Whether the address lies outside the interface's own subnet."""


@dataclass(frozen=True)
class Nexthop:
    order: ClassVar[int] = 0
    id: int
    gateway: Gateway

    def __str__(self) -> str:
        return f"nexthop {self.id} via {self.gateway.address} on interface {self.gateway.interface}"

    def add(self, netlink: NetlinkSocket) -> None:
        address, interface, onlink = self.gateway
        header = {"family": family_of(address).socket, "protocol": PROTOCOL, "flags": _ONLINK * onlink}
        _ask(netlink, _NexthopMessage, _NEW_NEXTHOP, _ADD, header, ID=self.id, OIF=interface, GATEWAY=address)

    def remove(self, netlink: NetlinkSocket) -> None:
        _ask(netlink, _NexthopMessage, _DELETE_NEXTHOP, NLM_F_ACK, {}, ID=self.id)


@dataclass(frozen=True)
class NexthopGroup:
    order: ClassVar[int] = 1
    id: int
    members: tuple[int, ...]

    def __str__(self) -> str:
        return f"nexthop {self.id} group {'/'.join(map(str, self.members))}"

    def add(self, netlink: NetlinkSocket) -> None:
        members = b"".join(map(_MEMBER.pack, self.members))
        _ask(netlink, _NexthopMessage, _NEW_NEXTHOP, _ADD, {"protocol": PROTOCOL}, ID=self.id, GROUP=members)

    def remove(self, netlink: NetlinkSocket) -> None:
        _ask(netlink, _NexthopMessage, _DELETE_NEXTHOP, NLM_F_ACK, {}, ID=self.id)


@dataclass(frozen=True)
class ExitRoute:
    order: ClassVar[int] = 2
    family: Family
    table: int
    group: int | None
    prefix: tuple[str | None, int] = (None, 0)
    metric: int = 1

    def __str__(self) -> str:
        destination = "{}/{}".format(*self.prefix) if self.prefix[0] else "default"
        return f"route IPv{self.family.version} {destination} nhid {self.group} table {self.table}"

    def add(self, netlink: NetlinkSocket) -> None:
        header = {"family": self.family.socket, "proto": PROTOCOL, "type": _UNICAST}
        _ask(
            netlink, _RouteMessage, RTM_NEWROUTE, _ADD, header, TABLE=self.table, NH_ID=self.group, PRIORITY=self.metric
        )

    def remove(self, netlink: NetlinkSocket) -> None:
        address, length = self.prefix
        header = {"family": self.family.socket, "dst_len": length, "scope": _ANY_SCOPE}
        _ask(
            netlink, _RouteMessage, RTM_DELROUTE, NLM_F_ACK, header, TABLE=self.table, DST=address, PRIORITY=self.metric
        )


@dataclass(frozen=True)
class ExitRule:
    order: ClassVar[int] = 3
    family: Family
    table: int
    mark: int
    mask: int
    priority: int = PRIORITY

    def __str__(self) -> str:
        return f"rule IPv{self.family.version} fwmark {self.mark:#x}/{self.mask:#x} lookup {self.table}"

    def add(self, netlink: NetlinkSocket) -> None:
        self._send(netlink, RTM_NEWRULE, _ADD)

    def remove(self, netlink: NetlinkSocket) -> None:
        self._send(netlink, RTM_DELRULE, NLM_F_ACK)

    def _send(self, netlink: NetlinkSocket, kind: int, flags: int) -> None:
        header = {"family": self.family.socket, "action": _TO_TABLE}
        match = {"PRIORITY": self.priority, "FWMARK": self.mark, "FWMASK": self.mask}
        _ask(netlink, fibmsg, kind, flags, header, TABLE=self.table, PROTOCOL=PROTOCOL, **match)


Part = Nexthop | NexthopGroup | ExitRoute | ExitRule
"""A part of an exit. Each part depends on the parts with a lower `order`."""


def connect() -> NetlinkSocket:
    """Opens a routing socket with strict checking, so that the kernel filters dumps. A router may have many routes."""
    netlink = NetlinkSocket(socket.NETLINK_ROUTE, strict_check=True, ext_ack=True)
    netlink.marshal.msg_map |= {_NEW_NEXTHOP: _NexthopMessage, RTM_NEWROUTE: _RouteMessage, RTM_NEWRULE: fibmsg}
    return netlink


def nexthops_of(family: Family, number: int, gateways: Iterable[Gateway]) -> list[Nexthop]:
    group = _group_id(family, number)
    return [Nexthop(group + 1 + cable, gateway) for cable, gateway in enumerate(sorted(gateways)[:MAX_CABLES])]


def parts_of(family: Family, number: int, gateways: Iterable[Gateway], marks: Marks) -> set[Part]:
    nexthops, group, table = nexthops_of(family, number, gateways), _group_id(family, number), FIRST_TABLE + number
    members = tuple(nexthop.id for nexthop in nexthops)
    rule = ExitRule(family, table, marks.of(number), marks.mask)
    return {*nexthops, NexthopGroup(group, members), ExitRoute(family, table, group), rule}


def read_exits(netlink: NetlinkSocket, family: Family) -> dict[int, set[Part]]:
    """What the kernel has of each exit, by its number. Every route in an exit's table counts as ours."""
    exits: dict[int, set[Part]] = defaultdict(set)
    for found in _ask(netlink, _NexthopMessage, _GET_NEXTHOP, NLM_F_DUMP, {}):
        number = (found.get_attr("NHA_ID") - _group_id(family, 0)) // (MAX_CABLES + 1)
        if 0 < number <= MAX_EXITS:
            exits[number].add(_read_nexthop(found))
    for found in _dump(netlink, fibmsg, RTM_GETRULE, family):
        table, mark, mask, priority = (found.get_attr(f"FRA_{x}", 0) for x in ("TABLE", "FWMARK", "FWMASK", "PRIORITY"))
        if found.get_attr("FRA_PROTOCOL") == PROTOCOL and 0 < table - FIRST_TABLE <= MAX_EXITS:
            exits[table - FIRST_TABLE].add(ExitRule(family, table, mark, mask, priority))
    for number, parts in exits.items():
        for found in _dump(netlink, _RouteMessage, RTM_GETROUTE, family, TABLE=FIRST_TABLE + number):
            prefix, metric = (found.get_attr("RTA_DST"), found["dst_len"]), found.get_attr("RTA_PRIORITY", 0)
            parts.add(ExitRoute(family, FIRST_TABLE + number, found.get_attr("RTA_NH_ID"), prefix, metric))
    return dict(exits)


def remove(netlink: NetlinkSocket, part: Part) -> None:
    """Removes a part of an exit, unless the kernel has removed it with its link or with a part that it needs."""
    try:
        part.remove(netlink)
    except NetlinkError as error:
        if error.code not in (errno.ENOENT, errno.ESRCH):
            raise


def _read_nexthop(found: Any) -> Nexthop | NexthopGroup:
    if members := found.get_attr("NHA_GROUP"):
        return NexthopGroup(found.get_attr("NHA_ID"), tuple(member for (member,) in _MEMBER.iter_unpack(members)))
    gateway = Gateway(found.get_attr("NHA_GATEWAY", ""), found.get_attr("NHA_OIF", 0), bool(found["flags"] & _ONLINK))
    return Nexthop(found.get_attr("NHA_ID"), gateway)


def _group_id(family: Family, number: int) -> int:
    return 700_000_000 + family.version * 10_000_000 + number * (MAX_CABLES + 1)


def _dump(netlink: NetlinkSocket, layout: Any, kind: int, family: Family, **filters: int) -> list[Any]:
    """Lists one family's rules or routes. The list is empty if the kernel lacks the family or the table."""
    try:
        found = _ask(netlink, layout, kind, NLM_F_DUMP, {"family": family.socket}, **filters)
    except NetlinkError as error:
        if error.code not in (errno.ENOENT, errno.EAFNOSUPPORT):
            raise
        return []
    return [each for each in found if each["family"] == family.socket]


def _ask(
    netlink: NetlinkSocket, layout: Any, kind: int, flags: int, header: dict[str, int], **attributes: object
) -> list[Any]:
    request = layout()
    request.update(header)
    request["attrs"] = [(layout.prefix + name, value) for name, value in attributes.items() if value is not None]
    return list(netlink.nlm_request(request, kind, NLM_F_REQUEST | flags))
