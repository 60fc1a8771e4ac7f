"""Probes: empty UDP packets with a tunnel's addresses and ports, and a TTL that runs out at one switch on the way.

The switch answers with ICMP "time exceeded", and the socket's error queue gives its address. No raw socket is needed.

Linux answers one host six times at once and then once a second, and all hosts together 1,000 times a second. The limits
here are below those. Nobody knows which switch a new port leads to, so a probe waits until every switch at that
distance could answer it. Then it is charged to the one that did.
"""

import asyncio
import contextlib
import socket
from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping

from graphmap_operator.agent.families import IPV4, family_of
from graphmap_operator.agent.overlay.tunnels import Tunnel

BURST, INTERVAL_SECONDS = 5, 1.1
"""A switch gets at most this many probes from one node at once, and then one in each interval."""
ALL_NODES_A_SECOND = 500
"""The most probes that a switch gets from all nodes together. With many nodes, each makes its interval longer."""
PATIENCE_SECONDS = 1.0
"""How long to wait for an answer. A switch makes it in software, at a low priority."""
NO_ANSWER = "*"

_IP_RECVERR, _IPV6_RECVERR, _IPV6_AUTOFLOWLABEL = 11, 25, 70
_TIME_EXCEEDED = (b"\x02\x0b", b"\x03\x03")
"""The origin and the type in a `sock_extended_err`, for ICMP and for ICMPv6."""

Send = Callable[[Tunnel, int, int], Awaitable[str]]


async def send_probe(tunnel: Tunnel, port: int, ttl: int) -> str:
    """Returns the address that answered, or NO_ANSWER. A probe that cannot be sent has no answer either."""
    family, loop, answered = family_of(tunnel.destination), asyncio.get_running_loop(), asyncio.Event()
    with (
        contextlib.suppress(OSError),
        socket.socket(family.socket, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK) as probe,
    ):
        if family == IPV4:
            level, options = socket.IPPROTO_IP, {socket.IP_TTL: ttl, _IP_RECVERR: 1}
        else:  # Switches hash the flow label too, and VXLAN sends none.
            level = socket.IPPROTO_IPV6
            options = {socket.IPV6_UNICAST_HOPS: ttl, _IPV6_RECVERR: 1, _IPV6_AUTOFLOWLABEL: 0}
        for option, value in options.items():
            probe.setsockopt(level, option, value)
        probe.bind((tunnel.device.source, port))
        probe.connect((tunnel.destination, tunnel.device.port))
        probe.send(b"")
        loop.add_reader(probe, answered.set)
        try:
            with contextlib.suppress(TimeoutError):  # A busy agent may find the answer only after its time is up.
                async with asyncio.timeout(PATIENCE_SECONDS):
                    await answered.wait()
        finally:
            loop.remove_reader(probe)
        for *_, error in probe.recvmsg(0, 256, socket.MSG_ERRQUEUE)[1]:
            if error[4:6] in _TIME_EXCEEDED:
                return socket.inet_ntop(family.socket, error[20:24] if family == IPV4 else error[24:40])
    return NO_ANSWER


class Prober:
    """Sends one probe at a time, within the rate limits."""

    def __init__(self, send: Send = send_probe) -> None:
        self.sent = 0
        self.device_at: Mapping[str, str] = {}
        """The device that has each address."""
        self.probing_nodes = 1
        """How many nodes of the cluster may be sending probes."""
        self._send, self._sending = send, asyncio.Lock()
        self._rested_at: dict[int, dict[str, float]] = defaultdict(dict)
        """By TTL and switch: when that switch could answer a whole burst again. All silent switches count as one."""

    async def probe(self, tunnel: Tunnel, port: int, ttl: int) -> str:
        """Returns the device that answered, or its address if the Substrate lacks it, or NO_ANSWER."""
        clock, rested_at = asyncio.get_running_loop().time, self._rested_at[ttl]
        interval = max(INTERVAL_SECONDS, self.probing_nodes / ALL_NODES_A_SECOND)
        async with self._sending:
            await asyncio.sleep(max(rested_at.values(), default=0.0) - (BURST - 1) * interval - clock())
            self.sent += 1
            now, address = clock(), await self._send(tunnel, port, ttl)
            device = self.device_at.get(address, address)
            rested_at[device] = max(rested_at.get(device, now), now) + interval
        return device
