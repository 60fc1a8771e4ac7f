"""The extender's answers: from its assignments where it can, and from the operator where it must."""

import asyncio
import contextlib
import itertools
import time
from typing import Any

from graphmap.spec.names import SCHEDULER_NAME, WORKLOAD_LABEL
from graphmap_operator.binding.assignments import UNKNOWN_POD, Assignments
from graphmap_operator.extender import channel as messages
from graphmap_operator.names import SIGNATURE

CHOICE_SECONDS = 3.0
"""How long `filter` waits for the operator's answer about a pod. After that the pod is declined for now."""


class Refused(Exception):
    """The pod goes to no node now."""


class AssignmentIndex:
    def __init__(self) -> None:
        self._by_graph: dict[str, Assignments] = {}
        self._graph_of: dict[str, str] = {}

    def put(self, graph_key: str, assignments: Assignments) -> None:
        for uid in self.of_graph(graph_key).nodes:
            if self._graph_of.get(uid) == graph_key:  # A pod whose label was changed may be in another graph by now.
                del self._graph_of[uid]
        self._graph_of |= dict.fromkeys(assignments.nodes, graph_key)
        self._by_graph[graph_key] = assignments
        if assignments == Assignments():
            del self._by_graph[graph_key]

    def add_pod(self, graph_key: str, uid: str, node: str | None) -> None:
        """The graph must have been put before."""
        self._by_graph[graph_key].add(uid, node)
        self._graph_of[uid] = graph_key

    def of_graph(self, graph_key: str) -> Assignments:
        return self._by_graph.get(graph_key, Assignments())

    def graph_of(self, uid: str) -> str | None:
        return self._graph_of.get(uid)


class Handler:
    def __init__(self, channel: messages.Channel) -> None:
        self._channel = channel
        self.acting = False
        self._index = AssignmentIndex()
        self._ready = 0
        """How many more pods kube-scheduler may take before `pace` asks the operator again."""
        self._checked: tuple[dict[str, Any], list[str]] | None = None
        """The pod that `filter` has just given a node, with all the nodes that were offered."""
        self._call_ids = itertools.count()
        self._replies: dict[int, asyncio.Future[Any]] = {}

    async def run(self) -> None:
        """Returns when the operator has gone."""
        async for message in self._channel.messages():
            match message:
                case messages.Acting(acting):
                    self.acting = acting
                    self._index = self._index if acting else AssignmentIndex()
                case messages.GraphAssigned():
                    self._index.put(*message)
                case messages.PodAssigned():
                    self._index.add_pod(*message)
                case messages.Reply(call_id, value):
                    if not (reply := self._replies.pop(call_id)).cancelled():
                        reply.set_result(value)

    async def filter(self, pod: dict[str, Any], offered: list[str]) -> str:
        """The planned node, which is one of those offered. Raises Refused."""
        metadata = pod["metadata"]
        uid, labels = metadata.get("uid", ""), metadata.get("labels") or {}
        graph_key = f"{metadata.get('namespace')}/{labels.get(WORKLOAD_LABEL, '')}"
        node, why_not, self._checked, self._ready = None, "", None, self._ready - 1
        if known := self._index.graph_of(uid):
            node = self._index.of_graph(known).nodes[uid]
        elif (pod.get("spec") or {}).get("schedulerName") != SCHEDULER_NAME:
            raise Refused(UNKNOWN_POD)
        elif labels.get(WORKLOAD_LABEL):
            node = self._index.of_graph(graph_key).vacancy_for(labels)
        if node not in offered and not (known and _was_declined(pod)):
            node, why_not = await self._choose(pod, offered)
        graph_key = self._index.graph_of(uid) or graph_key
        if node and node in offered:
            self._checked = pod, offered
            self._channel.send_later(messages.Accepted(pod, node))
            return node
        self._channel.send(messages.Declined(pod, offered))
        raise Refused(why_not or self._index.of_graph(graph_key).why_not(graph_key, labels))

    async def pace(self) -> None:
        """Returns when kube-scheduler may go on. It calls this right after `filter` has given a node."""
        checked, self._checked = self._checked, None
        if checked and self._ready <= 0:
            self._ready = await self._call(messages.Pace(next(self._call_ids), *checked, time.monotonic()))

    async def bind(self, pod_key: str, uid: str, node: str) -> str:
        """Returns the error, which is empty if the pod is bound."""
        return str(await self._call(messages.Bind(next(self._call_ids), pod_key, uid, node)))

    def _call(self, message: messages.Choose | messages.Pace | messages.Bind) -> asyncio.Future[Any]:
        self._replies[message.call_id] = asyncio.get_running_loop().create_future()
        self._channel.send(message)
        return self._replies[message.call_id]

    async def _choose(self, pod: dict[str, Any], offered: list[str]) -> tuple[str | None, str]:
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(CHOICE_SECONDS):
                node, why_not = await self._call(messages.Choose(next(self._call_ids), pod, offered))
                return node, why_not
        return None, "" if WORKLOAD_LABEL in (
            pod["metadata"].get("labels") or ()
        ) else f"{SIGNATURE}the operator is busy"


def _was_declined(pod: dict[str, Any]) -> bool:
    return any(each.get("reason") == "Unschedulable" for each in (pod.get("status") or {}).get("conditions") or ())
