"""Requests to the API server, as JSON in and out.

Building the Kubernetes client's models would cost more than all else that is done for a pod. So that client supplies
only the credentials.
"""

from __future__ import annotations

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, Any, Self

import aiohttp
import orjson

from graphmap.errors import GraphMapError, InvalidInput
from graphmap_operator.kube.backoff import Backoff, retry_after_in

if TYPE_CHECKING:
    from graphmap_operator.kube.credentials import Credentials

Json = dict[str, Any]
Body = Json | list[Json]

PAGE_SIZE = 500
WATCH_SECONDS = 120
"""The server ends each watch after this long, so one that stays silent for longer has a dead connection."""
PAGE_RETRIES = 3
"""The most retries of one page of a list, when the server answers with Retry-After."""

_REQUEST = aiohttp.ClientTimeout(sock_connect=5, sock_read=30)
_WATCH = aiohttp.ClientTimeout(sock_connect=5, sock_read=WATCH_SECONDS + 15)


class ApiError(GraphMapError):
    """A failed request. `code` is the HTTP status, or 0 if no answer came: a write may then have happened or not."""

    def __init__(self, code: int, message: str, retry_after: float = 0.0) -> None:
        super().__init__(message)
        self.code = code
        self.retry_after = retry_after
        """The seconds that the server asked us to wait. Give them to `Backoff.pause`."""


class Api:
    """A client of the API server, for `async with`. Every failure is an ApiError. Only a list's pages are retried."""

    def __init__(self, credentials: Credentials) -> None:
        self.credentials = credentials

    async def __aenter__(self) -> Self:
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=64),
            headers={"User-Agent": "graphmap", "Accept-Encoding": "identity"},
            proxy=self.credentials.proxy,
        )
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._session.close()

    async def get(self, path: str, **params: str) -> Json:
        return await self._call("GET", path, params=params)

    async def create(self, path: str, body: Json) -> Json:
        return await self._call("POST", path, body)

    async def replace(self, path: str, body: Json) -> Json:
        return await self._call("PUT", path, body)

    async def patch(self, path: str, body: Body) -> Json:
        """Patches an object. A dict is sent as a merge patch, and a list as a JSON patch."""
        return await self._call("PATCH", path, body)

    async def delete(self, path: str, uid: str) -> Json:
        return await self._call("DELETE", path, {"preconditions": {"uid": uid}, "propagationPolicy": "Background"})

    async def pages(self, path: str, **params: str) -> AsyncIterator[Json]:
        """One consistent list, in pages that each have `items` and `metadata.resourceVersion`."""
        params["limit"] = str(PAGE_SIZE)
        while True:
            page = await self._page(path, params)
            yield page
            params["continue"] = page["metadata"].get("continue")
            if not params["continue"]:
                return

    async def list(self, path: str, **params: str) -> list[Json]:
        return [item async for page in self.pages(path, **params) for item in page["items"]]

    async def events(self, path: str, version: str, **params: str) -> AsyncIterator[Json]:
        """Yields the events after a resource version, until the server ends the watch. After 410, list again."""
        params |= {"watch": "1", "resourceVersion": version, "allowWatchBookmarks": "true"}
        params["timeoutSeconds"] = str(WATCH_SECONDS)
        async with self._open("GET", path, None, params, _WATCH) as response:
            unfinished = b""
            async for chunk in response.content.iter_any():
                *lines, unfinished = (unfinished + chunk).split(b"\n")
                for line in lines:
                    event = orjson.loads(line)
                    if event["type"] == "ERROR":
                        status = event["object"]
                        wait = (status.get("details") or {}).get("retryAfterSeconds", 0)
                        raise ApiError(status.get("code", 0), status.get("message", ""), wait)
                    yield event

    async def _page(self, path: str, params: Mapping[str, str]) -> Json:
        backoff = Backoff()
        for _ in range(PAGE_RETRIES):
            try:
                return await self.get(path, **params)
            except ApiError as error:
                if not error.retry_after:
                    raise
                await asyncio.sleep(backoff.pause(error.retry_after))
        return await self.get(path, **params)

    async def _call(self, verb: str, path: str, body: Body | None = None, params: Mapping[str, str] = {}) -> Json:
        async with self._open(verb, path, body, params, _REQUEST) as response:
            answer: Json = orjson.loads(await response.read())
            return answer

    @asynccontextmanager
    async def _open(
        self, verb: str, path: str, body: Body | None, params: Mapping[str, str], timeout: aiohttp.ClientTimeout
    ) -> AsyncIterator[aiohttp.ClientResponse]:
        patch = "json-patch+json" if isinstance(body, list) else "merge-patch+json"
        headers = {"Content-Type": f"application/{patch if verb == 'PATCH' else 'json'}"}
        try:
            if authorization := await self.credentials.authorization():
                headers["Authorization"] = authorization
        except InvalidInput as error:
            raise ApiError(401, str(error)) from error
        server = self.credentials.server
        try:
            async with self._session.request(
                verb,
                server + path,
                data=None if body is None else orjson.dumps(body),
                params=params,
                headers=headers,
                timeout=timeout,
                ssl=self.credentials.tls,
                server_hostname=self.credentials.server_name,
            ) as response:
                if response.status == 401:
                    self.credentials.refused()
                if response.status >= 300:
                    raise ApiError(response.status, _message(await response.read()), retry_after_in(response.headers))
                yield response
        except aiohttp.ClientHttpProxyError as error:
            raise refusal_of_proxy(error) from None
        except (aiohttp.ClientError, TimeoutError, orjson.JSONDecodeError) as error:
            raise ApiError(0, f"no answer from {server}: {error or type(error).__name__}") from error


def refusal_of_proxy(error: aiohttp.ClientHttpProxyError) -> ApiError:
    """Converts a proxy's refusal to an ApiError, without the proxy's URL, which may hold a password."""
    return ApiError(0, f"the proxy refuses to connect to the API server: {error.status} {error.message}")


def key_of(item: Json) -> str:
    """`namespace/name`, or the name alone where there is no namespace."""
    metadata = item["metadata"]
    return f"{metadata['namespace']}/{metadata['name']}" if "namespace" in metadata else str(metadata["name"])


def _message(body: bytes) -> str:
    try:
        return str(orjson.loads(body)["message"])
    except (orjson.JSONDecodeError, KeyError, TypeError):
        return body[:200].decode(errors="replace").strip()
