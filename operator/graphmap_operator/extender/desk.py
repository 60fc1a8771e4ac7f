"""The extender's answers: from its sheets where it can, and from the operator where it must."""

import asyncio
import contextlib
import itertools
import time
from typing import Any

from graphmap.spec.names import SCHEDULER_NAME, WORKLOAD_LABEL
from graphmap_operator.extender.channel import Accepted, Acting, Bind, Channel, Declined, Pace, Posted, Reply, Unseen
from graphmap_operator.extender.sheets import UNKNOWN_POD, Sheets

PATIENCE_SECONDS = 0.004
"""How long `filter` waits for the operator to seat a new pod. If that takes longer, the pod is declined, and woken."""


class Refused(Exception):
    """The pod goes to no node now."""


class Desk:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self.acting = False
        self._sheets = Sheets()
        self._posted = asyncio.Event()
        self._ripe = 0
        """How many more pods kube-scheduler may take before `pace` asks the operator again."""
        self._verdict: tuple[dict[str, Any], list[str]] | None = None
        """The pod that `filter` has just given a node, with all that were offered."""
        self._tickets = itertools.count()
        self._replies: dict[int, asyncio.Future[Any]] = {}

    async def run(self) -> None:
        """Returns when the operator has gone."""
        async for message in self._channel.messages():
            match message:
                case Acting(acting):
                    self.acting = acting
                    self._sheets = self._sheets if acting else Sheets()
                case Posted(graph_key, sheet):
                    self._sheets.put(graph_key, sheet)
                    self._posted.set()
                case Reply(ticket, value):
                    if not (reply := self._replies.pop(ticket)).cancelled():
                        reply.set_result(value)

    async def filter(self, pod: dict[str, Any], offered: list[str]) -> str:
        """The planned node, which is one of those offered. Raises Refused."""
        metadata = pod["metadata"]
        uid, labels = metadata.get("uid", ""), metadata.get("labels") or {}
        graph_key = f"{metadata.get('namespace')}/{labels.get(WORKLOAD_LABEL, '')}"
        node, self._verdict, self._ripe = None, None, self._ripe - 1
        if self._sheets.of_pod(uid) is None:
            if (pod.get("spec") or {}).get("schedulerName") != SCHEDULER_NAME:
                raise Refused(UNKNOWN_POD)
            if (node := self._sheets.of_graph(graph_key).vacancy_for(labels)) is None:
                await self._ask_about(pod, uid)
        if sheet := self._sheets.of_pod(uid):
            node = sheet.nodes[uid]
        if node and node in offered:
            self._verdict = pod, offered
            self._channel.mention(Accepted(pod, node))
            return node
        self._channel.send(Declined(pod, offered))
        raise Refused((sheet or self._sheets.of_graph(graph_key)).why_not(labels))

    async def pace(self) -> None:
        """Returns when kube-scheduler may go on. It calls this right after `filter` has given a node."""
        verdict, self._verdict = self._verdict, None
        if verdict and self._ripe <= 0:
            self._ripe = await self._call(Pace(next(self._tickets), *verdict, time.monotonic()))

    async def bind(self, pod_key: str, uid: str, node: str) -> str:
        """Returns the error, which is empty if the pod is bound."""
        return str(await self._call(Bind(next(self._tickets), pod_key, uid, node)))

    def _call(self, message: Pace | Bind) -> asyncio.Future[Any]:
        self._replies[message.ticket] = asyncio.get_running_loop().create_future()
        self._channel.send(message)
        return self._replies[message.ticket]

    async def _ask_about(self, pod: dict[str, Any], uid: str) -> None:
        self._channel.send(Unseen(pod))
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(PATIENCE_SECONDS):
                while self._sheets.of_pod(uid) is None:
                    self._posted.clear()
                    await self._posted.wait()
