"""One term of leadership: all that is derived from the cluster is built at its start and dropped at its end."""

import asyncio

from graphmap_operator.extender import Refused
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.children import Children
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.members import SIGNATURE, Member
from graphmap_operator.scheduling.planner import Planner
from graphmap_operator.scheduling.survey import Surveyor
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.settings import Timeouts

UNKNOWN_POD = f"{SIGNATURE}the pod is gone, or is another scheduler's"


class Scheduler:
    def __init__(self, cluster: Cluster, writer: Writer, timeouts: Timeouts) -> None:
        self._cluster, self._writer = cluster, writer
        self._loop = asyncio.get_running_loop()
        self.books = Books(cluster)
        self._children = Children(cluster.news, writer)
        self._keeper = Keeper(cluster, self.books, self._children, writer, timeouts)
        self._surveyor = Surveyor(cluster, self.books, self._keeper, writer)
        self._planner = Planner(self.books, self._keeper, self._surveyor, writer, timeouts)
        self.started = False
        """Whether the books are whole."""

    async def run(self) -> None:
        """Runs until it is cancelled. Raises ApiError if it cannot start."""
        # The last leader's final writes may not have reached us through the watch yet.
        await self._cluster.graphs.refresh()
        try:
            async with asyncio.TaskGroup() as tasks:
                for watch in self._children.watches:
                    tasks.create_task(watch.run())
                for watch in self._children.watches:
                    await watch.listed.wait()
                await self._surveyor.survey()
                self.started = True
                self._keeper.passed.set()
                for part in (self._keeper, self._planner, self._keeper.binder):
                    tasks.create_task(part.run())
        finally:
            self._writer.close()
            self.books.close()

    def peek(self, pod: Json, offered: list[str]) -> str | None:
        """It only reads, and `bind` checks the node again, so a change that is under way can do no harm."""
        member = self._member(key_of(pod), pod["metadata"].get("uid"))
        if member is None:
            return None
        node = self._keeper.binder.node_of(member)
        if node is None or node not in offered:
            return None
        self._loop.call_soon_threadsafe(self._keeper.binder.accept, member, node)
        return node

    async def filter(self, pod: Json, offered: list[str]) -> str:
        self._cluster.hear_of(pod)
        member = self._member(key_of(pod), pod["metadata"].get("uid"))
        if member is None:
            raise Refused(UNKNOWN_POD)
        graph = self.books.graphs.get(member.graph_key)
        if member.graph_key in self._cluster.news.graphs and (graph is None or member.pod.uid not in graph.slots):
            self._keeper.tend(member.graph_key)
        return self._keeper.binder.filter(member, (pod.get("status") or {}).get("nominatedNodeName"), offered)

    async def bind(self, key: str, uid: str, node: str) -> None:
        member = self._member(key, uid)
        if member is None:
            raise Refused(UNKNOWN_POD)
        await self._keeper.binder.bind(member, node)

    def _member(self, key: str, uid: str | None) -> Member | None:
        """Not another pod of the same name."""
        member = self._cluster.members.get(key)
        return member if member and member.pod.uid == uid else None
