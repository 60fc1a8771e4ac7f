"""The two verbs that kube-scheduler calls. This module knows their wire format and nothing else.

They are served by a thread of their own, so that `filter` does not wait its turn behind the scheduler's bookkeeping.
"""

import asyncio
import time
from collections.abc import Callable
from typing import Protocol

import orjson
from aiohttp import web

from graphmap_operator.instruments import Instruments
from graphmap_operator.kube.api import Json
from graphmap_operator.threads import on_loop

MAX_BODY_BYTES = 16 * 2**20
"""A pod is at most 3 MiB, and 50,000 names of the greatest length are 12 MiB."""


class Refused(Exception):
    """The pod goes to no node now. The text must not vary from call to call, or kube-scheduler retries at once."""


class Verbs(Protocol):
    def peek(self, pod: Json, offered: list[str]) -> str | None:
        """What `filter` would answer, if that is a node and is known already. Any thread may call it."""

    async def filter(self, pod: Json, offered: list[str]) -> str:
        """The planned node, which is one of those offered. Raises Refused."""

    async def bind(self, key: str, uid: str, node: str) -> None:
        """Raises Refused."""


def extender_app(acting: Callable[[], Verbs | None], instruments: Instruments) -> web.Application:
    """The verbs run on the caller's event loop, whichever loop serves the app.

    While `acting` gives None, both answer with an error, which kube-scheduler retries.
    """
    home = asyncio.get_running_loop()
    idle = {"Error": "this GraphMap replica is not the leader, or is still starting"}

    async def answer_filter(request: web.Request) -> Json:
        body = orjson.loads(await request.read())
        offered = body["NodeNames"]
        if not isinstance(offered, list):
            raise TypeError("NodeNames must be a list: set nodeCacheCapable: true")
        if (verbs := acting()) is None:
            return idle
        try:
            node = verbs.peek(body["Pod"], offered) or await on_loop(home, verbs.filter(body["Pod"], offered))
            return {"NodeNames": [node]}
        except Refused as refusal:
            return {"NodeNames": [], "FailedAndUnresolvableNodes": dict.fromkeys(offered, str(refusal))}

    async def answer_bind(request: web.Request) -> Json:
        body = orjson.loads(await request.read())
        key, uid, node = f"{body['PodNamespace']}/{body['PodName']}", body["PodUID"], body["Node"]
        if (verbs := acting()) is None:
            return idle
        try:
            await on_loop(home, verbs.bind(key, uid, node))
        except Refused as refusal:
            return {"Error": str(refusal)}
        return {"Error": ""}

    async def handle(request: web.Request) -> web.Response:
        verb, start, status = request.match_info["verb"], time.perf_counter(), 200
        try:
            answer = await (answer_filter if verb == "filter" else answer_bind)(request)
        except web.HTTPRequestEntityTooLarge:
            answer, status = {"Error": f"the request is larger than the limit of {MAX_BODY_BYTES} bytes"}, 413
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            answer, status = {"Error": f"malformed {verb} request: {type(error).__name__}: {error}"}, 400
        body = orjson.dumps(answer)
        instruments.extender_seconds.labels(verb).observe(time.perf_counter() - start)
        return web.Response(body=body, status=status, content_type="application/json")

    app = web.Application(client_max_size=MAX_BODY_BYTES)
    app.router.add_post("/{verb:filter|bind}", handle)
    return app
