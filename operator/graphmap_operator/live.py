"""Read-only access to a cluster, for the commands of the library."""

import asyncio
from collections.abc import AsyncIterator, Iterator
from contextlib import AsyncExitStack
from http import HTTPStatus

from graphmap.errors import GraphMapError
from graphmap_operator.kube.api import Api, ApiError, Json
from graphmap_operator.kube.credentials import Credentials


class ClusterReader:
    def __init__(self, kubeconfig: str | None, context: str | None) -> None:
        self._credentials = Credentials.load(kubeconfig, context)
        self.namespace = self._credentials.namespace

    def items(self, path: str) -> Iterator[Json]:
        """Yields a list's objects page by page, so that 50,000 pods are never all in memory as JSON."""
        with asyncio.Runner() as runner:
            stack = AsyncExitStack()
            try:
                pages = runner.run(stack.enter_async_context(Api(self._credentials))).pages(path)
                while page := runner.run(_next(pages)):
                    yield from page["items"]
            except ApiError as error:
                if error.code != HTTPStatus.NOT_FOUND:
                    raise GraphMapError(f"cannot list {path.rpartition('/')[2]}: {error}") from error
            finally:
                runner.run(stack.aclose())


async def _next(pages: AsyncIterator[Json]) -> Json | None:
    return await anext(pages, None)
