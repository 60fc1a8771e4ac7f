"""The keys of the objects that have to be reconciled. A key that is added many times is reconciled once."""

import asyncio
from typing import Generic, TypeVar

K = TypeVar("K")


class WorkQueue(Generic[K]):
    def __init__(self) -> None:
        self.keys: dict[K, None] = {}
        """In the order in which they were added."""
        self._timers: dict[K, asyncio.TimerHandle] = {}
        self._woken = asyncio.Event()

    def add(self, key: K) -> None:
        self.keys[key] = None
        self.wake()

    def add_after(self, key: K, seconds: float) -> None:
        """Of several delays for one key, the shortest counts."""
        loop = asyncio.get_running_loop()
        if timer := self._timers.get(key):
            if timer.when() <= loop.time() + seconds:
                return
            timer.cancel()
        # The loop's clock counts whole milliseconds. A timer that fired early would find its deadline still ahead.
        self._timers[key] = loop.call_later(seconds + 0.002, self.add, key)

    def take(self, key: K) -> None:
        """The key is being reconciled. Its timer goes too, so whoever needs one must set it again."""
        self.keys.pop(key, None)
        if timer := self._timers.pop(key, None):
            timer.cancel()

    def wake(self) -> None:
        self._woken.set()

    async def wait(self) -> None:
        await self._woken.wait()
        self._woken.clear()
