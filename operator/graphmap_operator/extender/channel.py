"""What the operator and its extender say to each other, in order, over a socket pair that only they hold."""

from __future__ import annotations

import asyncio
import contextlib
import pickle
import socket
from collections.abc import AsyncIterator
from typing import Any, NamedTuple

from graphmap_operator.binding.assignments import Assignments

NOT_ACTING = "this GraphMap replica is not the leader, or is still starting"
SOON_SECONDS = 0.05
_HEADER_BYTES = 4


class Acting(NamedTuple):
    """To the extender: whether to answer kube-scheduler. An extender that stops acting forgets its assignments."""

    acting: bool


class GraphAssigned(NamedTuple):
    """To the extender: a graph's assignments, in place of those that it has."""

    graph_key: str
    assignments: Assignments


class PodAssigned(NamedTuple):
    """To the extender: one more pod in a graph's assignments."""

    graph_key: str
    uid: str
    node: str | None


class Reply(NamedTuple):
    """To the extender: the answer to the `Choose`, `Pace` or `Bind` that had this id."""

    call_id: int
    value: Any


class Serving(NamedTuple):
    """To the operator: the extender has started. This is its first message."""


class Choose(NamedTuple):
    """To the operator: find the node of a pod that has none of the offered ones. The reply is a node and a reason."""

    call_id: int
    pod: dict[str, Any]
    offered: list[str]


class Accepted(NamedTuple):
    """To the operator: `filter` has given this node."""

    pod: dict[str, Any]
    node: str


class Declined(NamedTuple):
    """To the operator: `filter` has given none of these nodes."""

    pod: dict[str, Any]
    offered: list[str]


class Pace(NamedTuple):
    """To the operator: kube-scheduler is about to take another pod. It found these nodes fit for the last."""

    call_id: int
    pod: dict[str, Any]
    offered: list[str]
    since: float
    """When the extender sent this, by `time.monotonic`, which all processes share."""


class Bind(NamedTuple):
    """To the operator: kube-scheduler asks to bind this pod to this node."""

    call_id: int
    pod_key: str
    uid: str
    node: str


class Timed(NamedTuple):
    """To the operator, which serves the metrics: how long a call of this verb took."""

    verb: str
    seconds: float


Message = Acting | GraphAssigned | PodAssigned | Reply | Serving | Choose | Accepted | Declined | Pace | Bind | Timed


class Channel:
    def __init__(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        self._reader, self._writer = reader, writer
        self._unsent: list[Message] = []
        self._urgent = False

    @classmethod
    async def over(cls, end: socket.socket) -> Channel:
        return cls(*await asyncio.open_unix_connection(sock=end))

    def send(self, message: Message) -> None:
        """Sends a message at the end of this turn of the event loop, and so after any HTTP answer that is being given.

        That order matters: a write wakes the other process, which may then take our core.
        """
        self._unsent.append(message)
        self.flush_soon()

    def flush_soon(self) -> None:
        if not self._urgent:
            self._urgent = True
            asyncio.get_running_loop().call_soon(self._flush)

    def send_later(self, message: Message) -> None:
        """Queues a message that nobody waits for. It goes with the next urgent one, or after a short time."""
        if not self._unsent:
            asyncio.get_running_loop().call_later(SOON_SECONDS, self._flush)
        self._unsent.append(message)

    async def messages(self) -> AsyncIterator[Message]:
        """Yields the other process's messages until that process has gone."""
        with contextlib.suppress(asyncio.IncompleteReadError, ConnectionError):
            while True:
                size = int.from_bytes(await self._reader.readexactly(_HEADER_BYTES))
                for message in pickle.loads(await self._reader.readexactly(size)):
                    yield message

    def close(self) -> None:
        self._writer.close()

    def _flush(self) -> None:
        messages, self._unsent, self._urgent = self._unsent, [], False
        if messages and not self._writer.is_closing():
            frame = pickle.dumps(messages)
            self._writer.write(len(frame).to_bytes(_HEADER_BYTES) + frame)
