"""Reads the state of the device's links from the kernel. A cable's interface is the one with this end's address."""

import ipaddress
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pyroute2 import IPRoute, NetlinkError

from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.agent.families import IPV4, IPV6, Family, family_of
from graphmap_operator.agent.routing import Gateway

_UP, _LOOPBACK, _CARRIER = 0x1, 0x8, 0x10000
_MAIN_TABLE = 254


class LocalCable(NamedTuple):
    neighbour: str
    own: str = ""
    """This end's address, if it is known."""
    peer: str = ""
    """The neighbour's address. Without it, the cable can only be measured."""


class Interface(NamedTuple):
    name: str
    up: bool
    sent: int
    received: int


@dataclass
class LinkState:
    gateways: dict[str, list[Gateway]] = field(default_factory=dict)
    """The gateways of each neighbour, over the cables that are up."""
    down: tuple[str, ...] = ()
    """The neighbours to which every cable is down."""
    misplaced: set[LocalCable] = field(default_factory=set)
    """The cables whose address is on no interface, or on several."""
    pinnable: set[str] = field(default_factory=set)
    """The names of the interfaces whose cable has a known address at the neighbour's end."""
    measurable: dict[str, list[int]] = field(default_factory=dict)
    """The interfaces of each neighbour. A neighbour that shares an interface with another is left out."""


def cables_of(spec: SubstrateSpec, device: str) -> list[LocalCable]:
    cables = []
    for link in spec.links:
        if device in link.between:
            here, addresses = link.between.index(device), link.addresses or ["", ""]
            cables.append(LocalCable(link.between[1 - here], addresses[here], addresses[1 - here]))
    return cables


class LinkReader:
    def __init__(self) -> None:
        self._found: set[LocalCable] = set()
        """The cables seen so far. One that vanishes is down: a disabled interface loses its IPv6 addresses."""

    def read(self, cables: Collection[LocalCable]) -> LinkState:
        with IPRoute(groups=0) as netlink:
            ends = dict(_locate(netlink, cables))
        self._found = (self._found & set(cables)) | ends.keys()
        link_state, indices = LinkState(), defaultdict(set)
        link_state.misplaced = {cable for cable in cables if cable.peer} - self._found
        alive = {cable.neighbour for cable in cables if not cable.peer or cable not in self._found}
        for cable, (gateway, interface) in ends.items():
            indices[cable.neighbour].add(gateway.interface)
            if cable.peer:
                link_state.pinnable.add(interface.name)
            if cable.peer and interface.up:
                link_state.gateways.setdefault(cable.neighbour, []).append(gateway)
        link_state.down = tuple(sorted({cable.neighbour for cable in cables} - alive - link_state.gateways.keys()))
        uses = Counter(index for each in indices.values() for index in each)
        link_state.measurable = {
            name: sorted(each) for name, each in indices.items() if all(uses[x] == 1 for x in each)
        }
        return link_state


def gateways_for(family: Family, link_state: LinkState) -> dict[str, set[Gateway]]:
    """Returns each neighbour's gateways. IPv4 can use an IPv6 gateway; IPv6 falls back to its ordinary next hop."""
    chosen, routers = {}, None
    for neighbour, gateways in link_state.gateways.items():
        chosen[neighbour] = {gateway for gateway in gateways if family_of(gateway.address) == family}
        if not chosen[neighbour] and family == IPV4:
            chosen[neighbour] = set(gateways)
        elif not chosen[neighbour] and neighbour in link_state.measurable:
            routers = _ipv6_routers() if routers is None else routers
            indices = routers.keys() & {gateway.interface for gateway in gateways}
            chosen[neighbour] = {Gateway(min(routers[index]), index) for index in indices}
    return chosen


def read_interface(netlink: IPRoute, index: int) -> Interface | None:
    """Returns None if the interface no longer exists or is a loopback."""
    try:
        (link,) = netlink.link("get", index=index)
    except NetlinkError:
        return None
    up, counters = link["flags"] & (_UP | _CARRIER) == _UP | _CARRIER, link.get("stats64")
    interface = Interface(link.get("ifname"), up, counters["tx_bytes"], counters["rx_bytes"])
    return None if link["flags"] & _LOOPBACK else interface


def _locate(netlink: IPRoute, cables: Iterable[LocalCable]) -> Iterator[tuple[LocalCable, tuple[Gateway, Interface]]]:
    subnets = defaultdict(list)
    for found in netlink.addr("dump"):
        subnet = f"{found.get('address')}/{found['prefixlen']}"  # With a peer, `address` is the peer's.
        subnets[found.get("local") or found.get("address")].append((found["index"], subnet))
    for cable in cables:
        ends = [
            (Gateway(cable.peer, index, not _within(cable.peer, subnet)), interface)
            for index, subnet in subnets[cable.own]
            if (interface := read_interface(netlink, index))
        ]
        ends = [end for end in ends if not end[0].onlink] or ends
        if len(ends) == 1:
            yield cable, ends[0]


def _within(address: str, subnet: str) -> bool:
    return bool(address) and ipaddress.ip_address(address) in ipaddress.ip_network(subnet, strict=False)


def _ipv6_routers() -> dict[int, set[str]]:
    """The next hops of the main table, by interface."""
    routers = defaultdict(set)
    with IPRoute(groups=0) as netlink:
        for route in netlink.route("dump", family=IPV6.socket, table=_MAIN_TABLE):
            for hop in route.get("multipath") or [route]:
                if hop.get("gateway"):
                    routers[hop.get("oif")].add(hop.get("gateway"))
    return routers
