"""Steady UDP traffic between pods. Unlike iperf3, it follows the pods as they are replaced."""

import contextlib
import socket
import threading
import time
from collections.abc import Sequence
from typing import Self

from hack.fabric.network import Pod

PORT = 7000
PAYLOAD = bytes(1400)
PACKET_BITS = 8 * (len(PAYLOAD) + 28)
TICK_SECONDS = 0.02

Flow = tuple[Pod, Pod, float]
"""A sender, a receiver and bits per second."""


class Calls:
    """A context manager that sends datagrams between pods at steady rates. `flows` may be set at any time."""

    def __init__(self) -> None:
        self.flows: Sequence[Flow] = ()
        self._sockets: dict[str, socket.socket] = {}
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._send, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopped.set()
        self._thread.join()
        for each in self._sockets.values():
            each.close()

    def _send(self) -> None:
        owed: dict[tuple[str, str], float] = {}
        last = time.monotonic()
        while not self._stopped.wait(TICK_SECONDS):
            elapsed, last = (now := time.monotonic()) - last, now
            for sender, receiver, rate in self.flows:
                pair, address = (sender.interface, receiver.interface), self._socket(receiver).getsockname()
                packets, owed[pair] = divmod(owed.get(pair, 0.0) + elapsed * rate / PACKET_BITS, 1)
                with contextlib.suppress(OSError):
                    for _ in range(int(packets)):
                        self._socket(sender).sendto(PAYLOAD, address)

    def _socket(self, pod: Pod) -> socket.socket:
        """The pod's socket. Nothing reads it, but without it a receiver would send ICMP errors back."""
        if pod.interface not in self._sockets:
            self._sockets[pod.interface] = pod.namespace.bind(pod.addresses[4], PORT)
        return self._sockets[pod.interface]
