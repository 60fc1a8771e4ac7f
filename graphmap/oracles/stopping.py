"""Stopping a solve from another thread. An oracle calls `check` between its steps, each of which is short."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event

_stop = ContextVar[Event | None]("stop", default=None)


class Stopped(Exception):
    """Nobody wants the answer any more."""


@contextmanager
def stopped_by(event: Event) -> Iterator[None]:
    token = _stop.set(event)
    try:
        yield
    finally:
        _stop.reset(token)


def is_stopped() -> bool:
    return (event := _stop.get()) is not None and event.is_set()


def check() -> None:
    if is_stopped():
        raise Stopped
