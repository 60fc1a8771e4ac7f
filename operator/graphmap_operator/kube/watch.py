"""A list-and-watch that stores only the objects' keys. It reports deletions that happened while it was disconnected."""

import asyncio
import logging
import time
from collections.abc import Callable
from typing import TypeVar

from graphmap_operator.kube.api import Api, ApiError, Json, key_of
from graphmap_operator.kube.backoff import Backoff

T = TypeVar("T")
log = logging.getLogger(__name__)

SHORTEST_SECONDS = 1.0
"""A watch that ends sooner than this, with no event, counts as a failure. Some proxies cut every watch short."""
_TURN = 20
"""The number of objects that are handled before other tasks get a turn. That takes about a millisecond."""


class Watch:
    """Calls `changed(object)` for each object and each change to it, and `deleted(key)` once it is gone.

    After a gap every object is reported again. One that was replaced in the gap comes as a change, with a new uid.
    `params` are the list's, such as `labelSelector`.
    """

    def __init__(
        self, api: Api, path: str, changed: Callable[[Json], object], deleted: Callable[[str], object], **params: str
    ) -> None:
        self._api, self._path, self._params = api, path, params
        self._changed, self._deleted = changed, deleted
        self._keys: set[str] = set()
        self._handled = 0
        self.version = ""
        """The resource version up to which everything has been reported."""
        self.listed = asyncio.Event()
        """An event that is set once the first list is complete."""

    async def run(self) -> None:
        """Lists and watches until cancelled, through any outage of the API server."""
        expired, last_error, backoff = True, "", Backoff()
        while True:
            try:
                if expired:
                    await self._list()
                    expired = False
                await self._follow()
                last_error = ""
            except ApiError as error:
                # 504 answers a version from the future, as after etcd was restored.
                expired = expired or error.code in (410, 504)
                if error.code != 410 and last_error != str(error):
                    last_error = str(error)
                    log.warning("cannot watch %s: %s", self._path, error)
                await asyncio.sleep(backoff.pause(error.retry_after))

    def expect(self, key: str) -> None:
        """Notes an object that the caller knows of, so that its deletion is reported even if the watch misses it."""
        self._keys.add(key)

    async def _list(self) -> None:
        missing = set(self._keys)
        async for page in self._api.pages(self._path, **self._params):
            for item in page["items"]:
                missing.discard(key := key_of(item))
                self._keys.add(key)
                await self._report(self._changed, item, key)
        for key in missing:
            self._keys.discard(key)
            await self._report(self._deleted, key, key)
        self.version = page["metadata"]["resourceVersion"]
        self.listed.set()

    async def _follow(self) -> None:
        start, version = time.monotonic(), self.version
        async for event in self._api.events(self._path, self.version, **self._params):
            item = event["object"]
            self.version = item["metadata"]["resourceVersion"]
            if event["type"] == "DELETED":
                self._keys.discard(key := key_of(item))
                await self._report(self._deleted, key, key)
            elif event["type"] != "BOOKMARK":
                self._keys.add(key := key_of(item))
                await self._report(self._changed, item, key)
        if self.version == version and time.monotonic() - start < SHORTEST_SECONDS:
            raise ApiError(0, "the watch was closed at once")

    async def _report(self, listener: Callable[[T], object], value: T, key: str) -> None:
        try:
            listener(value)
        except Exception:
            log.exception("skipping %s in %s", key, self._path)
        self._handled += 1
        if self._handled % _TURN == 0:
            await asyncio.sleep(0)
