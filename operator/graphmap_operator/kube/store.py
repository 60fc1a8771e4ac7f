"""The newest known copy of each object of a custom resource, like an informer's store.

Copies come from kopf's events, from the answers to our own writes and from lists, in any order. Resource versions tell
which is newest. The lists are needed because kopf says neither when it has seen everything, nor what was deleted while
its watch was broken.
"""

import asyncio
import logging
from collections.abc import Callable

from graphmap_operator.kube.api import Api, ApiError, Json, key_of
from graphmap_operator.kube.backoff import Backoff

log = logging.getLogger(__name__)

AUDIT_SECONDS = 5.0
"""The time between counts of the objects. A count is one small request."""


class Store:
    """The objects of one resource. Calls `changed(key)` when `objects` gains, changes or loses that key."""

    def __init__(self, api: Api, path: str, changed: Callable[[str], object]) -> None:
        self._api, self._path, self._changed = api, path, changed
        self.objects: dict[str, Json] = {}
        self.listed = asyncio.Event()
        self._versions: dict[str, int] = {}
        """Each object's newest version. A deleted one stays until the next list, so a late copy is ignored."""
        self._listed_at = 0

    def seen(self, item: Json) -> None:
        if self._is_newer(key := key_of(item), version := version_of(item)):
            item["metadata"].pop("managedFields", None)
            self.objects[key], self._versions[key] = item, version
            self._changed(key)

    def gone(self, item: Json) -> None:
        key, version = key_of(item), version_of(item)
        if self._is_newer(key, version):
            self._versions[key] = version
            self._forget(key)

    async def refresh(self) -> None:
        """Catch up with everything that was written before this call."""
        items: dict[str, Json] = {}
        async for page in self._api.pages(self._path):
            items |= {key_of(item): item for item in page["items"]}
        listed_at = version_of(page)
        for item in items.values():
            self.seen(item)
        for key in [key for key, version in self._versions.items() if key not in items and version <= listed_at]:
            del self._versions[key]
            self._forget(key)
        self._listed_at = max(self._listed_at, listed_at)
        self.listed.set()

    async def audit(self) -> None:
        """Lists the objects at first, and again whenever the server counts fewer: kopf has missed a deletion."""
        backoff = Backoff()
        while True:
            pause = AUDIT_SECONDS
            try:
                page = await self._api.get(self._path, limit="1")
                count = len(page["items"]) + page["metadata"].get("remainingItemCount", 0)
                if not self.listed.is_set() or count < len(self.objects):
                    await self.refresh()
            except ApiError as error:
                hint = "; are GraphMap's CRDs installed?" if error.code == 404 else ""
                log.warning("cannot list %s: %s%s", self._path, error, hint)
                pause = backoff.pause(error.retry_after) + (AUDIT_SECONDS if self.listed.is_set() else 0)
            await asyncio.sleep(pause)

    def _is_newer(self, key: str, version: int) -> bool:
        return version > self._versions.get(key, self._listed_at)

    def _forget(self, key: str) -> None:
        if self.objects.pop(key, None) is not None:
            self._changed(key)


def version_of(item: Json) -> int:
    """Returns an object's resource version as a number. Only versions of the same resource may be compared."""
    return int(item["metadata"]["resourceVersion"])
