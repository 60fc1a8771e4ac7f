"""Getting planned pods onto their nodes: waking them, answering kube-scheduler, and posting the Bindings.

A pod costs one write, its Binding, and one more if it has to be woken. kube-scheduler puts a refused pod aside until
the pod changes, and a nominated pod is also spared the scan of all nodes, so waking is done by nominating.
In a large cluster that is worth the write even for a pod that is awake.
"""

import asyncio
import logging
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from graphmap.spec.names import COMPONENT_LABEL, GROUP, SLOT_ANNOTATION, WORKLOAD_LABEL
from graphmap_operator.extender import Refused
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.members import RUN_ANNOTATION, SIGNATURE, Member
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.writer import Writer, pod_path

log = logging.getLogger(__name__)

WOKEN_ANNOTATION = f"{GROUP}/woken"
PATCHERS = 8
"""Pod patches under way at once. Few, so that Bindings and statuses do not queue behind them."""
CHEAP_SCAN_NODES = 2000
"""Up to this size, kube-scheduler's scan of all nodes costs less than the write that would spare it."""
FIRST_REMINDER, LAST_REMINDER = 5.0, 300.0
"""Seconds until a pod that kube-scheduler has put aside is woken again. The wait doubles from one to the other."""


@dataclass
class Errand:
    """What has passed between us and kube-scheduler about one pod."""

    told: str | None = None
    """The node that it has been woken for, or given."""
    told_at: float = 0.0
    reminders: int = 0
    accepted: bool = False
    refused: bool = False
    """Whether we have turned it away. Its condition shows that only later."""
    ruling: frozenset[str] | None = None
    """The nodes that it would accept, once it has ruled a planned one out."""
    binding: str | None = None
    """The node, from when the Binding is sent until the watch shows it."""
    evicted: bool = False

    @property
    def remind_at(self) -> float:
        return self.told_at + min(FIRST_REMINDER * 2.0 ** min(self.reminders, 10), LAST_REMINDER)


class Binder:
    def __init__(self, cluster: Cluster, books: Books, writer: Writer) -> None:
        self._cluster, self._books, self._writer = cluster, books, writer
        self._errands: dict[str, dict[str, Errand]] = {}
        """By graph key and pod uid."""
        self._patches: dict[str, tuple[Member, Json]] = {}
        self._queue: asyncio.Queue[str] = asyncio.Queue()

    async def run(self) -> None:
        await asyncio.gather(*(self._send_patches() for _ in range(PATCHERS)))

    def members_of(self, key: str) -> list[Member]:
        """A graph's pods as they are about to be seen, our own writes included. Those on a deleted node are gone."""
        members = self._cluster.members_of.get(key, {}).values()
        known = self._errands.pop(key, {})
        if members:
            self._errands[key] = {each.pod.uid: known[each.pod.uid] for each in members if each.pod.uid in known}
        members_here = (each for each in members if each.pod.node is None or each.pod.node in self._cluster.nodes)
        return [_foreseen(member, known.get(member.pod.uid)) for member in members_here]

    def rulings(self, key: str) -> dict[str, frozenset[str]]:
        return {uid: each.ruling for uid, each in self._errands.get(key, {}).items() if each.ruling is not None}

    def is_binding(self, key: str) -> bool:
        return any(errand.binding for errand in self._errands.get(key, {}).values())

    def blocked(self, graph: Tracked) -> Member | None:
        """A pod that has its node, but for which kube-scheduler has found none even after a reminder."""
        seats = graph.held.seats.items() if graph.held else ()
        stuck = (member for slot, member in seats if member.blocked and member.waiting and graph.node_for(slot))
        return next((member for member in stuck if self._errand(member).reminders), None)

    def attend(self, graph: Tracked | None, members: Sequence[Member], now: float) -> float | None:
        """Make the pods' nominations and annotations agree with the plan. Returns when to look again."""
        reminders = []
        for member in members:
            slot = graph.slots.get(member.pod.uid, "") if graph else ""
            if member.waiting:
                node = graph.node_for(slot) if graph else None
                if graph is None or node or graph.firm is None:
                    reminders.append(self._wake(member, node, now))
            elif member.live and slot and slot != member.slot and not self._errand(member).binding:
                self._patch(member, {"metadata": {"annotations": {SLOT_ANNOTATION: slot}}})
        return min(filter(None, reminders), default=None)

    def node_of(self, member: Member) -> str | None:
        """Where it is, is being bound, or may be bound. This changes nothing."""
        graph = self._books.graphs.get(member.graph_key)
        errand = self._errands.get(member.graph_key, {}).get(member.pod.uid)
        planned = graph.node_for(graph.slots.get(member.pod.uid, "")) if graph else None
        return member.pod.node or (errand.binding if errand else None) or planned

    def accept(self, member: Member, node: str) -> None:
        """Note that kube-scheduler has been given this node for it."""
        errand = self._errand(member)
        errand.told, errand.told_at, errand.accepted = node, time.time(), True

    def filter(self, member: Member, nominated: str | None, offered: list[str]) -> str:
        errand, graph, node = self._errand(member), self._books.graphs.get(member.graph_key), self.node_of(member)
        if node and node in offered:
            self.accept(member, node)
            return node
        # A call that offers only the nominated node is a short cut, and says nothing of the others.
        if (node or errand.ruling is not None) and offered != [nominated]:
            errand.ruling = frozenset(offered)
            self._cluster.news.touch(member.graph_key)
        errand.told, errand.accepted, errand.refused = None, False, True
        self._cluster.news.touch_soon(member.graph_key)
        raise Refused(SIGNATURE + _why_not(member, graph))

    async def bind(self, member: Member, node: str) -> None:
        errand, graph = self._errand(member), self._books.graphs.get(member.graph_key)
        if member.pod.node == node:
            return
        slot = graph.slots.get(member.pod.uid, "") if graph else ""
        if graph is None or node != (errand.binding or graph.node_for(slot)):
            errand.told, errand.accepted = None, False
            raise Refused(f"{SIGNATURE}the stored placement does not put this pod on {node}")
        metadata = {"name": member.pod.name, "uid": member.pod.uid}
        annotations = {SLOT_ANNOTATION: slot, RUN_ANNOTATION: graph.run}
        binding = {"metadata": metadata | {"annotations": annotations}, "target": {"kind": "Node", "name": node}}
        errand.binding = node
        try:
            await self._writer.to("bindings").create(f"{pod_path(member.key)}/binding", binding)
        except ApiError as error:
            if not await self._is_bound(member, node):
                errand.binding, errand.accepted = None, False
                self._cluster.news.touch(member.graph_key)
                raise Refused(f"{SIGNATURE}cannot bind: {error}") from error

    async def evict(self, member: Member) -> bool:
        """Through the Eviction API, which honours disruption budgets. Returns whether the pod is going."""
        only_this_pod = {"preconditions": {"uid": member.pod.uid}}
        eviction = {"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": member.pod.name}}
        errand = self._errand(member)
        try:
            api = self._writer.to("evictions")
            await api.create(f"{pod_path(member.key)}/eviction", eviction | {"deleteOptions": only_this_pod})
        except ApiError as error:
            log.warning("cannot evict %s: %s", member.key, error)
        else:
            errand.evicted = True
            self._writer.instruments.evictions.inc()
        return errand.evicted

    def _errand(self, member: Member) -> Errand:
        return self._errands.setdefault(member.graph_key, {}).setdefault(member.pod.uid, Errand())

    def _wake(self, member: Member, node: str | None, now: float) -> float | None:
        errand = self._errand(member)
        untried = not (member.turned_down or errand.refused or member.nominated)
        if untried and len(self._cluster.nodes) <= CHEAP_SCAN_NODES:
            return None
        # A ruling ages, and only another call from kube-scheduler can renew it.
        awaited = member.turned_down and bool(node or errand.ruling is not None)
        if node != errand.told or (member.nominated and not node):
            errand.told, errand.told_at, errand.accepted = node, now, False
            errand.reminders = 0 if node else errand.reminders
        elif awaited and now >= errand.remind_at:
            errand.told_at, errand.reminders = now, errand.reminders + 1
        else:
            return errand.remind_at if awaited else None
        woken = {"annotations": {WOKEN_ANNOTATION: f"{now:.3f}"}} if member.nominated == (node or "") else {}
        self._patch(member, {"metadata": woken, "status": {"nominatedNodeName": node}})
        return errand.remind_at if awaited else None

    def _patch(self, member: Member, patch: Json) -> None:
        if member.key not in self._patches:
            self._queue.put_nowait(member.key)
        patch["metadata"]["uid"] = member.pod.uid
        self._patches[member.key] = member, patch

    async def _send_patches(self) -> None:
        while True:
            member, patch = self._patches.pop(await self._queue.get())
            current = self._cluster.members.get(member.key)
            if current is None or current.pod.uid != member.pod.uid:
                continue
            errand = self._errand(current)
            if "status" in patch and (errand.accepted or errand.binding or not current.waiting):
                continue
            try:
                await self._writer.to("pods").patch(f"{pod_path(member.key)}/status", patch)
            except ApiError as error:
                if error.code not in (404, 422):  # It has gone, or has been bound meanwhile.
                    log.warning("cannot patch pod %s: %s", member.key, error)
                    errand.told = None
                    asyncio.get_running_loop().call_later(FIRST_REMINDER, self._cluster.news.touch, member.graph_key)

    async def _is_bound(self, member: Member, node: str) -> bool:
        """A Binding that got no answer, or a conflict, may be one that has already gone through."""
        try:
            pod = await self._writer.reader.get(pod_path(member.key))
        except ApiError:
            return False
        return bool(pod["metadata"]["uid"] == member.pod.uid and pod["spec"].get("nodeName") == node)


def _foreseen(member: Member, errand: Errand | None) -> Member:
    if errand is None:
        return member
    if member.pod.node:
        errand.binding = errand.ruling = None
    if errand.binding or errand.evicted:
        node, terminating = member.pod.node or errand.binding, member.pod.terminating or errand.evicted
        return replace(member, pod=replace(member.pod, node=node, terminating=terminating))
    return member


def _why_not(member: Member, graph: Tracked | None) -> str:
    name, component = member.pod.workload, member.pod.component
    if not (name and component):
        return f"the pod needs the labels {WORKLOAD_LABEL} and {COMPONENT_LABEL}"
    if graph is None:
        return f"WorkloadGraph {name} does not exist"
    if graph.spec and all(each.name != component for each in graph.spec.components):
        return f"WorkloadGraph {name} has no component {component}"
    return f"waiting for a place in WorkloadGraph {name}, whose status says why"
