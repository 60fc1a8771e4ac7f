"""The extender's process, and the wire format of its verbs. It is given its two sockets, and ends with the operator.

It is a bare ASGI application. Every pod takes three calls, and aiohttp made them cost about 1.4 times as much.
"""

import asyncio
import gc
import os
import socket
import sys
import time
from collections.abc import Awaitable, Callable
from http import HTTPStatus
from typing import Any

import orjson
import uvicorn
import uvloop

from graphmap_operator.extender.channel import NOT_ACTING, Channel, Serving, Timed
from graphmap_operator.extender.handler import Handler, Refused

Json = dict[str, Any]
Receive = Callable[[], Awaitable[Json]]
Send = Callable[[Json], Awaitable[None]]

MAX_BODY_BYTES = 16 * 2**20
"""The largest request. A pod is at most 3 MiB, and 50,000 names of the greatest length are 12 MiB."""
KEEP_ALIVE_SECONDS = 600
"""How long an idle connection stays open. kube-scheduler must be the first to close it, or a call could fail."""


async def answer_filter(handler: Handler, body: Json) -> Json:
    offered = body["NodeNames"]
    if not isinstance(offered, list):
        raise TypeError("NodeNames must be a list: set nodeCacheCapable: true")
    if not handler.acting:
        return {"Error": NOT_ACTING}
    try:
        return {"NodeNames": [await handler.filter(body["Pod"], offered)]}
    except Refused as refusal:
        return {"NodeNames": [], "FailedAndUnresolvableNodes": dict.fromkeys(offered, str(refusal))}


async def answer_pace(handler: Handler, body: Json) -> Json:
    """Answers `pace`, which kube-scheduler calls as a second filter. It lets every node pass."""
    offered = body["NodeNames"]
    await handler.pace()
    return {"NodeNames": offered}


async def answer_bind(handler: Handler, body: Json) -> Json:
    return {"Error": await handler.bind(f"{body['PodNamespace']}/{body['PodName']}", body["PodUID"], body["Node"])}


VERBS = {"filter": answer_filter, "pace": answer_pace, "bind": answer_bind}


class Application:
    def __init__(self, handler: Handler, channel: Channel) -> None:
        self._handler, self._channel = handler, channel

    async def __call__(self, request: Json, receive: Receive, send: Send) -> None:
        verb, start = request["path"].removeprefix("/"), time.perf_counter()
        if verb not in VERBS:
            status, answer = HTTPStatus.NOT_FOUND, {"Error": f"the verbs are {', '.join(VERBS)}"}
        elif request["method"] != "POST":
            status, answer = HTTPStatus.METHOD_NOT_ALLOWED, {"Error": f"{verb} takes only POST"}
        else:
            status, answer = await self._answer(verb, await _read_body(receive))
            self._channel.send_later(Timed(verb, time.perf_counter() - start))
        body = orjson.dumps(answer)
        headers = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(body))]
        await send({"type": "http.response.start", "status": status, "headers": headers})
        await send({"type": "http.response.body", "body": body})

    async def _answer(self, verb: str, body: bytes | None) -> tuple[HTTPStatus, Json]:
        if body is None:
            message = f"the request is larger than the limit of {MAX_BODY_BYTES} bytes"
            return HTTPStatus.REQUEST_ENTITY_TOO_LARGE, {"Error": message}
        try:
            return HTTPStatus.OK, await VERBS[verb](self._handler, orjson.loads(body))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            return HTTPStatus.BAD_REQUEST, {"Error": f"malformed {verb} request: {type(error).__name__}: {error}"}


async def _read_body(receive: Receive) -> bytes | None:
    """Returns the request's body, or None if it is too large."""
    chunks, size, more = [], 0, True
    while more:
        event = await receive()
        chunk, more = event.get("body", b""), event.get("more_body", False)
        if (size := size + len(chunk)) > MAX_BODY_BYTES:
            return None
        chunks.append(chunk)
    return b"".join(chunks)


async def serve(listener: socket.socket, to_operator: socket.socket) -> None:
    channel = await Channel.over(to_operator)
    handler = Handler(channel)
    config = uvicorn.Config(
        Application(handler, channel),
        http="httptools",
        ws="none",
        lifespan="off",
        timeout_keep_alive=KEEP_ALIVE_SECONDS,
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        date_header=False,
    )
    config.load()
    gc.freeze()
    channel.send(Serving())
    parts = map(asyncio.create_task, (uvicorn.Server(config).serve([listener]), handler.run()))
    await next(asyncio.as_completed(list(parts)))
    os._exit(0)  # There is nothing to save, and kube-scheduler retries. Cancelling would log each open call as a fault.


if __name__ == "__main__":
    uvloop.run(serve(*(socket.socket(fileno=int(descriptor)) for descriptor in sys.argv[1:])))
