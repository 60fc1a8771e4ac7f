"""Getting planned pods onto their nodes: telling the extender where they go, and posting the Bindings."""

import logging
import time
from collections.abc import Sequence

from graphmap.spec.names import SLOT_ANNOTATION
from graphmap_operator.extender.sheets import SIGNATURE, Sheet
from graphmap_operator.kube.api import ApiError
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.errands import Errands
from graphmap_operator.scheduling.members import RUN_ANNOTATION, Member
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.writer import Writer, pod_path

log = logging.getLogger(__name__)


class Binder:
    def __init__(self, cluster: Cluster, books: Books, errands: Errands, writer: Writer) -> None:
        self._cluster, self._books, self._errands, self._writer = cluster, books, errands, writer

    def sheet(self, graph: Tracked | None, members: Sequence[Member]) -> Sheet:
        nodes = {member.pod.uid: self._node_of(member, graph) for member in members}
        if graph is None:
            return Sheet(nodes)
        empty = (slot for slot in graph.held.reserved if slot not in graph.held.seats) if graph.held else ()
        vacant = {slot: node for slot in empty if (node := graph.node_for(slot))}
        components = frozenset(each.name for each in graph.spec.components) if graph.spec else None
        return Sheet(nodes, vacant, True, components)

    def accepted(self, member: Member, node: str) -> None:
        self._cluster.untried.pop(member.key, None)
        errand = self._errands.of(member)
        errand.told, errand.told_at, errand.accepted = node, time.time(), True

    def declined(self, member: Member, nominated: str | None, offered: list[str]) -> None:
        self._cluster.untried.pop(member.key, None)
        errand, node = self._errands.of(member), self._node_of(member, self._books.graphs.get(member.graph_key))
        errand.told, errand.accepted, errand.declined = None, False, True
        if node in offered:  # Its sheet was still on the way.
            self._cluster.news.touch(member.graph_key)
        # A call that offers only the nominated node is a short cut, and says nothing of the others.
        elif (node or errand.ruling is not None) and offered != [nominated]:
            errand.ruling = frozenset(offered)
            self._cluster.news.touch(member.graph_key)
        else:
            self._cluster.news.touch_soon(member.graph_key)

    async def bind(self, member: Member, node: str) -> str:
        """Returns the error, which is empty if the pod is bound."""
        errand, graph = self._errands.of(member), self._books.graphs.get(member.graph_key)
        if member.pod.node == node:
            return ""
        if graph is None or node != self._node_of(member, graph):
            errand.told, errand.accepted = None, False
            return f"{SIGNATURE}the stored placement does not put this pod on {node}"
        metadata = {"name": member.pod.name, "uid": member.pod.uid}
        annotations = {SLOT_ANNOTATION: graph.slots.get(member.pod.uid, ""), RUN_ANNOTATION: graph.run}
        binding = {"metadata": metadata | {"annotations": annotations}, "target": {"kind": "Node", "name": node}}
        errand.binding = node
        try:
            await self._writer.to("bindings").create(f"{pod_path(member.key)}/binding", binding)
        except ApiError as error:
            if not await self._is_bound(member, node):
                errand.binding, errand.accepted = None, False
                self._cluster.news.touch(member.graph_key)
                return f"{SIGNATURE}cannot bind: {error}"
        return ""

    async def evict(self, member: Member) -> bool:
        """Through the Eviction API, which honours disruption budgets. Returns whether the pod is going."""
        only_this_pod = {"preconditions": {"uid": member.pod.uid}}
        eviction = {"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": member.pod.name}}
        errand = self._errands.of(member)
        try:
            api = self._writer.to("evictions")
            await api.create(f"{pod_path(member.key)}/eviction", eviction | {"deleteOptions": only_this_pod})
        except ApiError as error:
            log.warning("cannot evict %s: %s", member.key, error)
        else:
            errand.evicted = True
            self._writer.instruments.evictions.inc()
        return errand.evicted

    def _node_of(self, member: Member, graph: Tracked | None) -> str | None:
        """Where it is, is being bound, or may be bound."""
        if node := member.pod.node or self._errands.of(member).binding:
            return node
        return graph.node_of(member.pod.uid) if graph else None

    async def _is_bound(self, member: Member, node: str) -> bool:
        """A Binding that got no answer, or a conflict, may be one that has already gone through."""
        try:
            pod = await self._writer.reader.get(pod_path(member.key))
        except ApiError:
            return False
        return bool(pod["metadata"]["uid"] == member.pod.uid and pod["spec"].get("nodeName") == node)
