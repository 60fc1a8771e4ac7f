"""What differs between IPv4 and IPv6."""

import socket
from typing import NamedTuple


class Family(NamedTuple):
    version: int
    socket: int
    """The AF_ number, which is also netfilter's."""
    keyword: str
    """The family's name in `nft`."""
    address_bytes: int
    address_type: int
    """The type number that tells `nft list` how to print an address."""
    source_offset: int
    """The offset of the source address in the IP header. The destination address follows it."""
    ttl_offset: int
    network_bytes: int
    """The length of a prefix that is wide enough for the pods of many nodes: /16 or /48."""

    def network_of(self, address: bytes) -> bytes:
        return address[: self.network_bytes].ljust(self.address_bytes, b"\0")

    def show(self, pair: bytes) -> str:
        """Formats a pair, which is a source address and a destination address packed end to end."""
        ends = pair[: self.address_bytes], pair[self.address_bytes :]
        return " → ".join(socket.inet_ntop(self.socket, address) for address in ends)


IPV4 = Family(4, socket.AF_INET, "ip", 4, 7, 12, 8, 2)
IPV6 = Family(6, socket.AF_INET6, "ip6", 16, 8, 8, 7, 6)
FAMILIES = (IPV4, IPV6)


def family_of(address: str) -> Family:
    return IPV6 if ":" in address else IPV4
