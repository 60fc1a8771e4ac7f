"""Scheduling a pod that belongs to no graph.

kube-scheduler finds the feasible nodes by its own rules. Of those, the pod gets the one where it breaks up the least
room. It never takes room that is reserved for a graph. If only such room is left, it is declined until some is freed.
"""

import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from graphmap.arrays import Bools
from graphmap.online.room import NodeRoom
from graphmap.planning.held_room import with_held_room
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.names import SIGNATURE
from graphmap_operator.queue import WaitingQueue

AWAITS_GRAPH = f"{SIGNATURE}waiting for the WorkloadGraph that is inferred from the pod's owner"
RESERVED = f"{SIGNATURE}the room on this node is reserved for a WorkloadGraph"
ORPHAN_SECONDS = 10.0
"""How long a pod that has lost its graph is left waiting. Usually its owner is gone too, and it is about to follow."""


@dataclass
class _Declined:
    for_room: bool = False
    feasible: bytes | None = None
    """One bit for each node that kube-scheduler offered. None once the nodes have changed."""
    not_before: float = 0.0


class SinglePodScheduler:
    def __init__(self, cache: Cache, waiting: WaitingQueue, inferred: InferredGraphController) -> None:
        self._cache, self._waiting, self._inferred = cache, waiting, inferred
        self._declined: dict[str, _Declined] = {}
        for pod in cache.cluster.pods.managed.values():
            self._pod_changed(None, pod)
        cache.cluster.pods.on_managed.add(self._pod_changed)
        cache.usage.on_capacity.add(self._nodes_changed)

    def schedule(self, pod: ManagedPod, feasible: Collection[str]) -> tuple[str | None, str]:
        """Its node, which then counts as taken, or else None and the reason."""
        usage = self._cache.usage
        self.declined(pod)
        if self._awaits_graph(pod):
            return None, AWAITS_GRAPH
        room = self._room(pod.priority)
        offered = room.mask(frozenset(feasible))
        best = room.tightest(offered & self._open_to(pod, room))
        outside = (name for name in feasible if not usage.substrate.has_node(name))  # Nothing is reserved there.
        del self._declined[pod.key]
        if node := next(outside, None) if best is None else usage.substrate.nodes[best]:
            usage.assume_single(pod, node)
            usage.count_unmanaged()  # At once, so that a solve under way cannot be given the same room.
        else:
            self._declined[pod.key] = _Declined(True, np.packbits(offered).tobytes())
        return node, RESERVED

    def declined(self, pod: ManagedPod) -> None:
        self._cache.usage.assume_single(pod, None)
        self._declined.setdefault(pod.key, _Declined())

    def worth_retrying(self) -> Iterator[ManagedPod]:
        """The declined pods that might now get a node. Room that is enough for one pod wakes only one."""
        rooms: dict[int, NodeRoom] = {}
        without_room: set[object] = set()
        for pod in sorted(map(self._cache.cluster.pods.managed.__getitem__, self._declined), key=lambda p: -p.priority):
            last = self._declined[pod.key]
            if self._awaits_graph(pod) or (kind := (pod.priority, pod.needs, last.feasible)) in without_room:
                continue
            if last.for_room:
                room = rooms.get(pod.priority) or rooms.setdefault(pod.priority, self._room(pod.priority))
                if (node := room.tightest(self._candidates(pod, last, room))) is None:
                    without_room.add(kind)
                    continue
                room.take(node, pod.needs.requests)
            del self._declined[pod.key]
            yield pod

    def _awaits_graph(self, pod: ManagedPod) -> bool:
        return time.monotonic() < self._declined[pod.key].not_before or self._inferred.is_expected(pod)

    def _candidates(self, pod: ManagedPod, last: _Declined, room: NodeRoom) -> Bools:
        fitting = self._open_to(pod, room)
        if last.feasible is None:
            return fitting & room.mask(self._cache.usage.network.nodes.eligible(pod.needs.node_rules))
        return np.where(np.unpackbits(np.frombuffer(last.feasible, np.uint8), count=len(fitting)), fitting, False)

    def _open_to(self, pod: ManagedPod, room: NodeRoom) -> Bools:
        """An incomplete gang is offered new room first. kube-scheduler may see a node come back before the planner."""
        fitting, waiting = room.fitting(pod.needs.requests), self._waiting
        if not waiting.has_incomplete(pod.priority):
            return fitting
        offered_first = waiting.must_yield(pod.priority, time.time(), waiting.releases)
        return fitting & room.mask(
            () if offered_first else self._cache.usage.network.nodes.eligible(pod.needs.node_rules)
        )

    def _room(self, priority: int) -> NodeRoom:
        usage = self._cache.usage
        usage.count_unmanaged()
        held = self._waiting.held_against_priority(priority)
        ledger = with_held_room(usage.ledger, held, usage.network.limit()) if held else usage.ledger
        return NodeRoom(usage.substrate, ledger.total())

    def _nodes_changed(self) -> None:
        for last in self._declined.values():
            last.feasible = None

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        if old and (new is None or new.graph_key or not new.waiting):
            self._declined.pop(old.key, None)
        elif new and new.waiting and not new.graph_key:
            if old and old.graph_key:
                self._declined[new.key] = _Declined(not_before=time.monotonic() + ORPHAN_SECONDS)
            elif old is None and new.refusal:  # An earlier leader declined it.
                self._declined[new.key] = _Declined()
