"""A watch of a resource that the cluster may not have, or that an older role may not list."""

import asyncio
import logging

from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.watch import Watch

log = logging.getLogger(__name__)

ABSENT_SECONDS, UNANSWERED_SECONDS = 60.0, 1.0
"""The pause before the next try: if the resource is absent or forbidden, and after any other failure."""


class OptionalWatch(Watch):
    """A watch whose resource counts as listed and empty until the API server serves it."""

    async def run(self) -> None:
        while True:
            try:
                await self._api.get(self._path, limit="1")
                break
            except ApiError as error:
                if error.code == 403 and not self.listed.is_set():
                    log.warning("going on without %s: %s", self._path, error)
                if absent := error.code in (403, 404):
                    self.listed.set()
                await asyncio.sleep(ABSENT_SECONDS if absent else UNANSWERED_SECONDS)
        await super().run()
