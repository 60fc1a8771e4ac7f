"""Finds the tunnel that carries packets to a far node's pods. The kernel is asked, so no CNI's settings are read."""

import socket
import time
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pyroute2 import IPRoute, NetlinkError

from graphmap_operator.agent.families import Family

FREE_PORTS = range(61_000, 65_536)
"""The source ports to try, unless the device has its own range. They are above the ephemeral ports and NodePorts."""
REMEMBER_SECONDS = 20.0
"""How long a tunnel is not looked up again, if the devices stay the same. A lookup takes about a millisecond."""

FarPods = tuple[str, Family]
"""A far node's pods of one IP family. Flannel gives each family its own tunnel."""


class VxlanDevice(NamedTuple):
    name: str
    mac: bytes
    port: int
    """The UDP port that it sends to."""
    source: str
    """The outer source address, or empty if the kernel chooses it."""
    source_ports: range


class Tunnel(NamedTuple):
    device: VxlanDevice
    destination: str
    """The far node's address."""


class TunnelFinder:
    def __init__(self) -> None:
        self._devices: dict[int, VxlanDevice] = {}
        self._known: dict[FarPods, Tunnel] = {}
        self._known_since = 0.0

    def find(self, pods: Mapping[FarPods, bytes], device_at: Mapping[str, str]) -> dict[FarPods, Tunnel]:
        """Returns the tunnels to these pods, given one address of each. A tunnel must end at the pods' own node."""
        with IPRoute(groups=0) as netlink:
            devices, now = dict(_vxlan_devices(netlink)) if pods else {}, time.monotonic()
            if devices != self._devices or now > self._known_since + REMEMBER_SECONDS:
                self._devices, self._known, self._known_since = devices, {}, now
            if devices and (missing := pods.keys() - self._known.keys()):
                ends = {
                    (entry["ifindex"], device_at.get(address)): address
                    for entry in netlink.neigh("dump", family=socket.AF_BRIDGE)
                    if entry["ifindex"] in devices and (address := entry.get("dst"))
                }
                for node, family in missing:
                    index = _interface_towards(netlink, socket.inet_ntop(family.socket, pods[node, family]))
                    if (index, node) in ends:
                        self._known[node, family] = Tunnel(devices[index], ends[index, node])
        return {key: each for key, each in self._known.items() if device_at.get(each.destination) == key[0]}


def _vxlan_devices(netlink: IPRoute) -> Iterator[tuple[int, VxlanDevice]]:
    for link in netlink.link("dump"):
        if link.get(("linkinfo", "kind")) == "vxlan":
            yield link["index"], _read_device(link, link.get(("linkinfo", "data")))


def _read_device(link: Any, settings: Any) -> VxlanDevice:
    own_ports = settings.get("vxlan_port_range")
    return VxlanDevice(
        link.get("ifname"),
        bytes.fromhex(link.get("address").replace(":", "")),
        settings.get("vxlan_port"),
        settings.get("vxlan_local") or settings.get("vxlan_local6") or "",
        range(own_ports["low"], own_ports["high"]) or FREE_PORTS,
    )


def _interface_towards(netlink: IPRoute, address: str) -> int:
    try:
        return int(netlink.route("get", dst=address)[0].get("oif") or 0)
    except NetlinkError:  # There is no route.
        return 0
