"""Watches GraphMap's custom resources with kopf. No other module imports kopf.

Only `on.event` handlers are used: every other kind writes annotations or adds a finalizer.

kopf gives up at a watch event of type ERROR, and at some temporary failures, such as 404 while a CRD is replaced. So
it is started again whenever it ends. Each resource has a kopf of its own, because one whose watch fails leaves its
other watches running.
"""

import asyncio
import logging
import re
import signal
from collections.abc import Iterator, Mapping
from typing import Any, cast

import aiohttp
import kopf
from aiohttp import ClientHandlerType, ClientRequest, ClientResponse

from graphmap.errors import InvalidInput
from graphmap_operator.kube.api import PAGE_SIZE, WATCH_SECONDS, ApiError, refusal_of_proxy
from graphmap_operator.kube.backoff import Backoff, retry_after_in
from graphmap_operator.kube.credentials import Credentials
from graphmap_operator.kube.store import Store

log = logging.getLogger(__name__)


async def feed(stores: Mapping[str, Store], api_version: str, credentials: Credentials) -> None:
    """Pass each resource's events to its store, by plural name. Returns on SIGTERM or SIGINT."""
    logging.getLogger("kopf").setLevel(logging.WARNING)
    for name in ("orchestration", "running"):  # They add tracebacks to the failures that we log in one line.
        logging.getLogger(f"kopf._core.reactor.{name}").setLevel(logging.CRITICAL)
    stopped = asyncio.Event()
    async with asyncio.TaskGroup() as group:
        feeds = [_Feed(api_version, plural, store, credentials, stopped) for plural, store in stores.items()]
        tasks = [group.create_task(each.run()) for each in feeds]
        await stopped.wait()
        for task in tasks:
            task.cancel()


class _Feed:
    def __init__(
        self, api_version: str, plural: str, store: Store, credentials: Credentials, stopped: asyncio.Event
    ) -> None:
        self._api_version, self._plural, self._store = api_version, plural, store
        self._credentials, self._stopped = credentials, stopped

    async def run(self) -> None:
        backoff = Backoff()
        while True:
            async with _session(self._credentials, self._await_discovery) as session:
                error = await self._run_kopf(session)
            while error:
                log.warning("cannot watch %s: %s", self._plural, error)
                await asyncio.sleep(backoff.pause(_retry_after(error)))
                try:
                    await self._store.refresh()  # kopf would not report objects that were deleted while it was stopped.
                    break
                except ApiError as fault:
                    error = fault

    async def _await_discovery(self, request: ClientRequest, handler: ClientHandlerType) -> ClientResponse:
        """Repeats a discovery request until the resource is listed. kopf asks only once, and then stays idle."""
        path, backoff = request.url.path, Backoff()
        wanted = self._api_version if path.endswith("/apis") else self._plural
        while True:
            response = await handler(request)
            if not path.endswith(("/apis", f"/apis/{self._api_version}")) or response.status not in (200, 404):
                return response
            if f'"{wanted}"' in await response.text():
                return response
            await asyncio.sleep(backoff.pause())

    async def _run_kopf(self, session: aiohttp.ClientSession) -> object:
        """Runs kopf, and returns why it ended. Unlike `kopf.operator`, this cancels only kopf's own tasks."""
        # Left to name itself, kopf looks up our user, which has no name in the image. It does not export the type.
        identity = cast(Any, "graphmap")
        tasks = await kopf.spawn_tasks(
            registry=self._registry(session), settings=_settings(), identity=identity, standalone=True, clusterwide=True
        )
        for number in (signal.SIGINT, signal.SIGTERM):  # Take the signals back from kopf, which may end first.
            asyncio.get_running_loop().add_signal_handler(number, self._stopped.set)
        try:
            await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
        finally:
            for task in tasks:
                task.cancel()
            await asyncio.wait(tasks)
        error = next(filter(None, [task.exception() for task in tasks if not task.cancelled()]), "kopf has stopped")
        return error.__cause__ or error if isinstance(error, kopf.LoginError) else error

    def _registry(self, session: aiohttp.ClientSession) -> kopf.OperatorRegistry:
        registry = kopf.OperatorRegistry()

        @kopf.on.login(registry=registry)
        async def login(**_: Any) -> kopf.AiohttpSession:
            """Gives kopf the session. After a 401, kopf gets the same one and ends, and `run` starts it again."""
            return kopf.AiohttpSession(server=self._credentials.server, aiohttp_session=session)

        @kopf.on.event(self._api_version, self._plural, registry=registry)
        async def pass_on(event: kopf.RawEvent, **_: Any) -> None:
            (self._store.gone if event["type"] == "DELETED" else self._store.seen)(dict(event["object"]))

        return registry


def _retry_after(error: object) -> float:
    if isinstance(error, ApiError):
        return error.retry_after
    asked = re.search(r"'retryAfterSeconds': (\d+)", str(error))  # kopf keeps an ERROR event only as text.
    return float(asked[1]) if asked else 0.0


class _Pauses:
    """The pauses between kopf's retries of a request. They never run out, however long an outage lasts."""

    def __iter__(self) -> Iterator[float]:
        backoff = Backoff()
        while True:
            yield backoff.pause()


def _settings() -> kopf.OperatorSettings:
    settings = kopf.OperatorSettings()
    settings.posting.enabled = False
    settings.scanning.disabled = True
    settings.process.ultimate_exiting_timeout = None  # Otherwise kopf kills the process ten minutes after it ends.
    settings.watching.chunk_size = PAGE_SIZE
    settings.watching.server_timeout = WATCH_SECONDS
    settings.watching.client_timeout = WATCH_SECONDS + 15
    settings.watching.connect_timeout = 5
    settings.networking.error_backoffs = _Pauses()
    return settings


def _session(credentials: Credentials, middleware: aiohttp.ClientMiddlewareType) -> aiohttp.ClientSession:
    """Returns a session for kopf. Its own has a strict TLS context, no server name, and never renews a token."""
    tls = credentials.tls

    async def send(request: ClientRequest, handler: ClientHandlerType) -> ClientResponse:
        try:
            if authorization := await credentials.authorization():
                request.headers["Authorization"] = authorization
            if credentials.tls is not tls:
                raise ApiError(0, "connecting again with the renewed client certificate")
            request.server_hostname = credentials.server_name
            response = await handler(request)
        except InvalidInput as error:  # kopf retries a connection error.
            raise aiohttp.ClientConnectionError(str(error)) from error
        except aiohttp.ClientHttpProxyError as error:
            raise aiohttp.ClientConnectionError(str(refusal_of_proxy(error))) from None
        if response.status == 401:
            credentials.refused()
        elif response.status >= 500:  # kopf honours Retry-After only with 429.
            await response.read()
            await asyncio.sleep(retry_after_in(response.headers))
        return response

    return aiohttp.ClientSession(
        connector=aiohttp.TCPConnector(ssl=tls),
        headers={"User-Agent": "graphmap"},
        proxy=credentials.proxy,
        middlewares=[middleware, send],
    )
