"""Fabrics whose switches know only the nodes' addresses, as under an overlay. Each node must have one cable."""

import random
from collections.abc import Iterable, Mapping, Sequence

from hack.api import Object
from hack.fabric.network import Fabric, Link

VXLAN_PORT = 8472
ADDRESSES_AND_PORTS, ADDRESSES_ONLY = 0x37, 0x7
"""The fields that a switch can hash."""


def three_tiers(bandwidth: float) -> list[Link]:
    """Two nodes in two halves of a fat tree. Each leaf chooses one of two spines, and each spine one of two cores."""
    links = [(f"node-{half}", f"leaf-{half}") for half in range(2)]
    links += [(f"leaf-{n // 2}", f"spine-{n}") for n in range(4)]
    links += [(f"spine-{n}", f"core-{n % 2 * 2 + core}") for n in range(4) for core in range(2)]
    return [(a, b, bandwidth) for a, b in links]


class Underlay(Fabric):
    """The switches hash each packet's own header, as hardware does. A CNI must provide the tunnels."""

    def rehash(self, seed: int, fields: int = ADDRESSES_AND_PORTS) -> None:
        """Give each switch a new hash function. The usual policy would reuse the sending socket's hash."""
        for name, device in self.devices.items():
            device.configure({"ipv4/fib_multipath_hash_seed": random.Random(f"{seed} {name}").getrandbits(31) + 1})
            for family in ("ipv4", "ipv6"):
                device.configure(
                    {f"{family}/fib_multipath_hash_fields": fields, f"{family}/fib_multipath_hash_policy": 3}
                )

    def dual_stack_substrate(self, **spec: object) -> Object:
        """The Substrate, with each link's addresses of both IP versions."""
        described = self.substrate(4, **spec)
        for link, other in zip(described["spec"]["links"], self.substrate(6)["spec"]["links"], strict=True):
            link["addresses"] += other["addresses"]
        return described

    def _build(self) -> None:
        super()._build()
        self.rehash(0)

    def _destination(self, node: str, version: int) -> str:
        return self.node_address(node, version)


class Overlay(Underlay):
    """The nodes have VXLAN devices, routes and neighbours like Flannel's."""

    underlay: Mapping[int, int] = {4: 4, 6: 6}
    """For the pods of each IP version, the version of their tunnels."""

    def overhead(self, version: int) -> int:
        return 50 if self.underlay[version] == 4 else 70

    def _build(self) -> None:
        super()._build()
        for name, device in self.devices.items():
            device.ip(*(f"link set {cable.interface} mtu 1570" for cable in self._cables_at(name)))
        for node in self.nodes:
            self.devices[node].ip(*(command for version in (4, 6) for command in self._tunnels(node, version)))
            for version, outer in self.underlay.items():
                entries = (
                    f"fdb add {self._mac(far, version)} dev vxlan{version} dst {self.node_address(far, outer)}\n"
                    for far in self._others(node)
                )
                self.devices[node].run("bridge", "-batch", "-", stdin="".join(entries))

    def _tunnels(self, node: str, version: int) -> Iterable[str]:
        device, local = f"vxlan{version}", self.node_address(node, self.underlay[version])
        settings = f"type vxlan id {version} local {local} dstport {VXLAN_PORT} nolearning"
        yield f"link add {device} up address {self._mac(node, version)} mtu 1500 {settings}"
        for far in self._others(node):
            gateway = self._addresses(far, 0)[version]
            yield f"neighbour add {gateway} lladdr {self._mac(far, version)} dev {device}"
            yield f"route add {self.pod_subnet(far, version)} via {gateway} dev {device} onlink"

    def _others(self, node: str) -> Sequence[str]:
        return [each for each in self.nodes if each != node]

    def _mac(self, node: str, version: int) -> str:
        return (b"\x02" + random.Random(f"{node} {version}").randbytes(5)).hex(":")
