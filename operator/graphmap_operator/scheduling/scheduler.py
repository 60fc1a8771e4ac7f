"""One term of leadership: all that is derived from the cluster is built at its start and dropped at its end."""

import asyncio

from graphmap.cluster.pods import read_pod
from graphmap_operator.extender.child import Extender
from graphmap_operator.extender.sheets import UNKNOWN_POD
from graphmap_operator.kube.api import Json, key_of
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.children import Children
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.members import Member, read_member
from graphmap_operator.scheduling.pacer import Pacer
from graphmap_operator.scheduling.planner import Planner
from graphmap_operator.scheduling.survey import Surveyor
from graphmap_operator.scheduling.twin_binder import TwinBinder
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.settings import Timeouts


class Scheduler:
    def __init__(self, cluster: Cluster, extender: Extender, writer: Writer, timeouts: Timeouts) -> None:
        self._cluster, self._extender, self._writer = cluster, extender, writer
        self.books = Books(cluster)
        self._children = Children(cluster.news, writer)
        self._keeper = Keeper(cluster, self.books, self._children, extender, writer, timeouts)
        self._surveyor = Surveyor(cluster, self.books, self._keeper, writer)
        self._planner = Planner(self.books, self._keeper, self._surveyor, writer, timeouts)
        self._pacer = Pacer(cluster, self.books, self._keeper)
        self._twin_binder = TwinBinder(cluster, self.books, self._keeper, writer)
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
                self._extender.open()
                self._keeper.passed.set()
                for part in (self._keeper, self._planner, self._keeper.waker):
                    tasks.create_task(part.run())
        finally:
            self._extender.shut()
            self._writer.close()
            self.books.close()

    def unseen(self, pod: Json) -> None:
        if member := self._hear_of(pod):
            self._keeper.seat(member)

    def accepted(self, pod: Json, node: str) -> None:
        if member := self._hear_of(pod):
            self._keeper.binder.accepted(member, node)

    def declined(self, pod: Json, offered: list[str]) -> None:
        if member := self._hear_of(pod):
            self._keeper.seat(member)
            self._keeper.binder.declined(member, (pod.get("status") or {}).get("nominatedNodeName"), offered)

    async def pace(self, pod: Json, offered: list[str]) -> int:
        self._keeper.waker.paced = True
        scanned = read_member(pod, read_pod(pod))  # As kube-scheduler saw it, which need not be as we last did.
        grace = await self._twin_binder.bind(scanned, frozenset(offered))
        ripe, _ = await asyncio.gather(self._pacer.pace(), asyncio.sleep(grace))
        return ripe

    async def bind(self, key: str, uid: str, node: str) -> str:
        member = self._member(key, uid)
        if member is None:
            return UNKNOWN_POD
        self._keeper.seat(member)
        return await self._keeper.binder.bind(member, node)

    def _hear_of(self, pod: Json) -> Member | None:
        self._cluster.hear_of(pod)
        return self._member(key_of(pod), pod["metadata"].get("uid"))

    def _member(self, key: str, uid: str | None) -> Member | None:
        """Not another pod of the same name."""
        member = self._cluster.members.get(key)
        return member if member and member.pod.uid == uid else None
