"""The extender's process, and the wire format of its verbs. It is given its two sockets, and ends with the operator."""

import gc
import socket
import sys
import time
from typing import Any

import orjson
import uvloop
from aiohttp import web

from graphmap_operator.extender.channel import NOT_ACTING, Channel, Serving, Timed
from graphmap_operator.extender.desk import Desk, Refused

MAX_BODY_BYTES = 16 * 2**20
"""A pod is at most 3 MiB, and 50,000 names of the greatest length are 12 MiB."""
BACKLOG = 1024
"""kube-scheduler opens a connection for each Binding that is under way."""


async def answer_filter(desk: Desk, body: dict[str, Any]) -> dict[str, Any]:
    offered = body["NodeNames"]
    if not isinstance(offered, list):
        raise TypeError("NodeNames must be a list: set nodeCacheCapable: true")
    if not desk.acting:
        return {"Error": NOT_ACTING}
    try:
        return {"NodeNames": [await desk.filter(body["Pod"], offered)]}
    except Refused as refusal:
        return {"NodeNames": [], "FailedAndUnresolvableNodes": dict.fromkeys(offered, str(refusal))}


async def answer_pace(desk: Desk, body: dict[str, Any]) -> dict[str, Any]:
    """To kube-scheduler it is a second filter, which lets every node pass."""
    offered = body["NodeNames"]
    await desk.pace()
    return {"NodeNames": offered}


async def answer_bind(desk: Desk, body: dict[str, Any]) -> dict[str, Any]:
    return {"Error": await desk.bind(f"{body['PodNamespace']}/{body['PodName']}", body["PodUID"], body["Node"])}


VERBS = {"filter": answer_filter, "pace": answer_pace, "bind": answer_bind}


def extender_app(desk: Desk, channel: Channel) -> web.Application:
    async def handle(request: web.Request) -> web.Response:
        verb, start, status = request.match_info["verb"], time.perf_counter(), 200
        try:
            question = orjson.loads(await request.read())
            answer = await VERBS[verb](desk, question)
        except web.HTTPRequestEntityTooLarge:
            answer, status = {"Error": f"the request is larger than the limit of {MAX_BODY_BYTES} bytes"}, 413
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            answer, status = {"Error": f"malformed {verb} request: {type(error).__name__}: {error}"}, 400
        body = orjson.dumps(answer)
        channel.mention(Timed(verb, time.perf_counter() - start))
        return web.Response(body=body, status=status, content_type="application/json")

    app = web.Application(client_max_size=MAX_BODY_BYTES)
    app.router.add_post("/{verb:filter|pace|bind}", handle)
    return app


async def serve(listener: socket.socket, to_operator: socket.socket) -> None:
    channel = await Channel.over(to_operator)
    desk = Desk(channel)
    runner = web.AppRunner(extender_app(desk, channel), access_log=None)
    await runner.setup()
    await web.SockSite(runner, listener, backlog=BACKLOG).start()
    gc.freeze()
    channel.send(Serving())
    await desk.run()


if __name__ == "__main__":
    uvloop.run(serve(*(socket.socket(fileno=int(descriptor)) for descriptor in sys.argv[1:])))
