"""The operator's side of the extender: it starts the child process, and takes the messages that come from it."""

import asyncio
import logging
import socket
import subprocess
import sys
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

from graphmap.errors import GraphMapError
from graphmap_operator.extender.channel import (
    NOT_ACTING,
    Accepted,
    Bind,
    Channel,
    Choose,
    Declined,
    Message,
    Pace,
    Reply,
    Serving,
    Timed,
)
from graphmap_operator.extender.verbs import Verbs
from graphmap_operator.instruments import Instruments
from graphmap_operator.names import SIGNATURE
from graphmap_operator.tasks import Tasks

log = logging.getLogger(__name__)

STALE_SECONDS = 1.0
"""A `pace` that reaches us later than this is skipped: its nodes may no longer be feasible."""


Leader = Callable[[], Verbs | None]
"""A function that returns the leader's verbs, or None while this replica must not act."""


class Extender:
    def __init__(self, channel: Channel, instruments: Instruments) -> None:
        self.channel, self._instruments = channel, instruments
        self._tasks = Tasks()
        self.serving = asyncio.Event()

    async def run(self, acting: Leader) -> None:
        """Handles the child's messages. Raises GraphMapError if the child dies, so that the container is restarted."""
        async for message in self.channel.messages():
            try:
                self._handle(message, acting)
            except Exception:
                log.exception("skipping a call from kube-scheduler")
        raise GraphMapError("the extender's process has ended")

    def _handle(self, message: Message, acting: Leader) -> None:
        match message:
            case Serving():
                self.serving.set()
            case Timed(verb, seconds):
                self._instruments.extender_seconds.labels(verb).observe(seconds)
            case Bind():
                self._tasks.start(self._bind(message, acting))
            case Choose():
                self._tasks.start(self._choose(message, acting))
            case Pace():
                self._tasks.start(self._pace(message, acting))
            case Accepted() | Declined() if verbs := acting():
                verbs.filtered(message)

    async def _choose(self, choose: Choose, acting: Leader) -> None:
        answer: tuple[str | None, str] = None, f"{SIGNATURE}{NOT_ACTING}"
        try:
            if verbs := acting():
                answer = await verbs.choose(choose.pod, choose.offered)
        finally:
            self.channel.send(Reply(choose.call_id, answer))

    async def _pace(self, pace: Pace, acting: Leader) -> None:
        ready = 0
        try:
            if (verbs := acting()) and time.monotonic() < pace.since + STALE_SECONDS:
                ready = await verbs.pace(pace.pod, pace.offered)
        except Exception:
            log.exception("cannot pace kube-scheduler")
        self.channel.send(Reply(pace.call_id, ready))

    async def _bind(self, bind: Bind, acting: Leader) -> None:
        try:
            error = await verbs.binder.bind(bind.pod_key, bind.uid, bind.node) if (verbs := acting()) else NOT_ACTING
        except Exception as fault:
            log.exception("cannot bind %s", bind.pod_key)
            error = f"{SIGNATURE}binding failed, as the operator's log explains: {fault!r}"
        self.channel.send(Reply(bind.call_id, error))


@asynccontextmanager
async def extender_on(listener: socket.socket, instruments: Instruments) -> AsyncIterator[Extender]:
    """Starts the child process, which takes the listener over. The child ends whenever the operator does."""
    ours, theirs = socket.socketpair()
    with listener, theirs:
        sockets = [listener.fileno(), theirs.fileno()]
        command = [sys.executable, "-P", "-m", "graphmap_operator.extender.server", *map(str, sockets)]
        # In its own session it gets no signals from a terminal, and shares no autogroup's time with the solver.
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, pass_fds=sockets, start_new_session=True)
    channel = await Channel.over(ours)
    try:
        yield Extender(channel, instruments)
    finally:
        channel.close()
        child.kill()
        child.wait()
