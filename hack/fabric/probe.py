"""Finding out which links a flow crosses, by sending it and reading every interface's counter."""

import contextlib
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from hack.fabric.network import Fabric, Pod

FLOWS = 32
"""Each flow has its own port. The chance that hashing sends all of them the same one of two ways is 1 in 2 billion."""
PAYLOAD = 1400
PORT = 7000
PATIENCE = 15.0
"""The seconds to wait for a datagram. Neighbour discovery can take two seconds on a link that has just come up."""

_HEADERS = {4: 42, 6: 62}

Crossings = dict[tuple[str, str], int]
"""How many packets went from one device to another."""


class Trace(NamedTuple):
    there: Crossings
    back: Crossings


def along(path: Sequence[str]) -> Trace:
    """The trace of flows that cross exactly this path's links, and come back over the same."""
    return Trace(dict.fromkeys(pairwise(path), FLOWS), dict.fromkeys(pairwise(path[::-1]), FLOWS))


def trace(fabric: Fabric, client: Pod, server: Pod, version: int = 4, address: str | None = None) -> Trace:
    """Send a datagram on each flow, to the server or to `address`, and answer it. A lost one raises TimeoutError."""
    with contextlib.ExitStack() as stack:
        listener = stack.enter_context(server.namespace.bind(server.addresses[version], PORT))
        senders = [stack.enter_context(client.namespace.bind(client.addresses[version])) for _ in range(FLOWS)]
        for each in (listener, *senders):
            each.settimeout(PATIENCE)
        for sender in senders:
            sender.connect((address or server.addresses[version], PORT))
        before = fabric.bytes_sent()
        for sender in senders:
            sender.send(bytes(PAYLOAD))
            listener.recv(PAYLOAD)
        between = fabric.bytes_sent()
        for sender in senders:
            listener.sendto(bytes(PAYLOAD), sender.getsockname())
            sender.recv(PAYLOAD)
        size = PAYLOAD + _HEADERS[version] + fabric.overhead(version)
        return Trace(_packets(before, between, size), _packets(between, fabric.bytes_sent(), size))


def _packets(before: Crossings, after: Crossings, size: int) -> Crossings:
    """Turn byte counts into packet counts. The few hundred bytes of neighbour discovery are rounded away."""
    return {step: count for step in after if (count := (after[step] - before[step]) // size)}
