"""The operator's side: starting the extender, sending it sheets, and acting on what it reports."""

import asyncio
import logging
import socket
import subprocess
import sys
import time
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any, Protocol

from graphmap.errors import GraphMapError
from graphmap_operator.extender.channel import (
    NOT_ACTING,
    Accepted,
    Acting,
    Bind,
    Channel,
    Declined,
    Message,
    Pace,
    Posted,
    Reply,
    Serving,
    Timed,
    Unseen,
)
from graphmap_operator.extender.sheets import SIGNATURE, Sheet
from graphmap_operator.instruments import Instruments

log = logging.getLogger(__name__)

STALE_SECONDS = 1.0
"""A `pace` that reaches us later than this is passed over: its verdict has aged, and the caller may have gone on."""


class Verbs(Protocol):
    def unseen(self, pod: dict[str, Any]) -> None: ...

    def accepted(self, pod: dict[str, Any], node: str) -> None: ...

    def declined(self, pod: dict[str, Any], offered: list[str]) -> None: ...

    async def pace(self, pod: dict[str, Any], offered: list[str]) -> int:
        """Returns how many pods kube-scheduler may take without asking again."""

    async def bind(self, key: str, uid: str, node: str) -> str:
        """Returns the error, which is empty if the pod is bound."""


Leader = Callable[[], Verbs | None]
"""Gives None while this replica must not act."""


class Extender:
    def __init__(self, channel: Channel, instruments: Instruments) -> None:
        self._channel, self._instruments = channel, instruments
        self._posted: dict[str, Sheet] = {}
        self._tasks: set[asyncio.Task[None]] = set()
        self.serving = asyncio.Event()

    def open(self) -> None:
        """Until then both verbs answer with an error, which kube-scheduler retries."""
        self._channel.send(Acting(True))

    def shut(self) -> None:
        self._posted.clear()
        self._channel.send(Acting(False))

    def post(self, graph_key: str, sheet: Sheet) -> None:
        if sheet != self._posted.pop(graph_key, Sheet()):
            self._channel.send(Posted(graph_key, sheet))
        if sheet != Sheet():
            self._posted[graph_key] = sheet

    async def run(self, acting: Leader) -> None:
        """Runs until it is cancelled. Raises GraphMapError if the child dies, so that the container is restarted."""
        async for message in self._channel.messages():
            try:
                self._handle(message, acting)
            except Exception:
                log.exception("passing over a call from kube-scheduler")
        raise GraphMapError("the extender's process has ended")

    def _handle(self, message: Message, acting: Leader) -> None:
        match message:
            case Serving():
                self.serving.set()
            case Timed(verb, seconds):
                self._instruments.extender_seconds.labels(verb).observe(seconds)
            case Bind():
                self._start(self._bind(message, acting))
            case Pace():
                self._start(self._pace(message, acting))
            case Unseen(pod) if verbs := acting():
                verbs.unseen(pod)
            case Accepted(pod, node) if verbs := acting():
                verbs.accepted(pod, node)
            case Declined(pod, offered) if verbs := acting():
                verbs.declined(pod, offered)

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        self._tasks.add(task := asyncio.create_task(work))
        task.add_done_callback(self._tasks.discard)

    async def _pace(self, pace: Pace, acting: Leader) -> None:
        ripe = 0
        try:
            if (verbs := acting()) and time.monotonic() < pace.since + STALE_SECONDS:
                ripe = await verbs.pace(pace.pod, pace.offered)
        except Exception:
            log.exception("cannot pace kube-scheduler")
        self._channel.send(Reply(pace.ticket, ripe))

    async def _bind(self, bind: Bind, acting: Leader) -> None:
        try:
            error = await verbs.bind(bind.pod_key, bind.uid, bind.node) if (verbs := acting()) else NOT_ACTING
        except Exception as fault:
            log.exception("cannot bind %s", bind.pod_key)
            error = f"{SIGNATURE}binding failed, as the operator's log explains: {fault!r}"
        self._channel.send(Reply(bind.ticket, error))


@asynccontextmanager
async def extender_on(listener: socket.socket, instruments: Instruments) -> AsyncIterator[Extender]:
    """The child takes the listener over. It sees the channel close however we end, and then ends too."""
    ours, theirs = socket.socketpair()
    with listener, theirs:
        sockets = [listener.fileno(), theirs.fileno()]
        command = [sys.executable, "-P", "-m", "graphmap_operator.extender.server", *map(str, sockets)]
        # A session of its own spares it a terminal's signals, and the solver's share of an autogroup's time.
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=sockets, start_new_session=True)
    channel = await Channel.over(ours)
    try:
        yield Extender(channel, instruments)
    finally:
        channel.close()
        child.kill()
        child.wait()
