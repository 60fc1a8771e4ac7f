"""Event handlers, as an informer has them. They are how a layer tells those above it, which it cannot import."""

from collections.abc import Callable
from typing import Generic, ParamSpec

P = ParamSpec("P")


class Handlers(Generic[P]):
    """Calling it calls each handler at once, in the order in which they were added."""

    def __init__(self) -> None:
        self._handlers: list[Callable[P, object]] = []

    def add(self, handler: Callable[P, object], first: bool = False) -> None:
        self._handlers.insert(0 if first else len(self._handlers), handler)

    def clear(self) -> None:
        self._handlers.clear()

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> None:
        for handler in self._handlers:
            handler(*args, **kwargs)
