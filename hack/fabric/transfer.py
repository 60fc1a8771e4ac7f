"""Sends a known number of bytes between pods by TCP, also through a Service."""

import socket
from concurrent.futures import ThreadPoolExecutor

from hack.fabric.namespace import Namespace
from hack.fabric.network import Pod
from hack.fabric.probe import PATIENCE

SERVICE = {4: "198.19.0.10", 6: "2001:db8:aaaa::10"}


def add_service(node: Namespace, server: Pod, masquerade: bool = False) -> None:
    """Make `SERVICE` lead to the server for the pods of one node, by destination NAT as kube-proxy does."""
    for version, family in ((4, "ip"), (6, "ip6")):
        translate = f"{family} daddr {SERVICE[version]} dnat to {server.addresses[version]}"
        hide = "ct status dnat masquerade" if masquerade else ""
        rules = f"""table {family} proxy {{
            chain services {{ type nat hook prerouting priority -100; {translate}
            }}
            chain leaving {{ type nat hook postrouting priority 100; {hide}
            }}
        }}"""
        node.run("nft", "--file", "-", stdin=rules)


def transfer(client: Pod, server: Pod, size: int, version: int = 4, address: str | None = None) -> None:
    """Send data over one connection, to the server or to `address`, and close it."""
    with (
        server.namespace.bind(server.addresses[version], 0, socket.SOCK_STREAM) as listener,
        client.namespace.bind(client.addresses[version], 0, socket.SOCK_STREAM) as sender,
        ThreadPoolExecutor(1) as pool,
    ):
        listener.listen()
        sender.settimeout(PATIENCE)
        sender.connect((address or server.addresses[version], listener.getsockname()[1]))
        with listener.accept()[0] as receiver:
            sending = pool.submit(sender.sendall, bytes(size))
            receiver.settimeout(PATIENCE)
            while size and (received := len(receiver.recv(1 << 20))):
                size -= received
            sending.result()
