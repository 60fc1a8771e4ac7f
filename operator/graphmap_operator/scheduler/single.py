"""Scheduling a pod that belongs to no graph.

kube-scheduler finds the feasible nodes by its own rules. Of those that the pod likes best, it gets the one where it
breaks up the least room. It never takes room that is reserved for a graph. If only such room is left, it is declined
until some is freed.
"""

import math
import time
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from graphmap.arrays import Bools
from graphmap.cluster.evaluator import Evaluator
from graphmap.cluster.neighbours import Surroundings
from graphmap.cluster.spread import spread_of
from graphmap.infer.annotations import duration_of
from graphmap.infer.source import Source
from graphmap.model.workload import Pod
from graphmap.online.room import NodeRoom
from graphmap.planning.graph_rules import ComponentRules, GraphRules
from graphmap.planning.held_room import with_held_room
from graphmap.spec.conditions import Reason
from graphmap.spec.quantities import parse_duration
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.controllers.inferred import InferredGraphController
from graphmap_operator.controllers.pod_events import PodEvents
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
    def __init__(
        self, cache: Cache, waiting: WaitingQueue, inferred: InferredGraphController, events: PodEvents
    ) -> None:
        self._cache, self._waiting, self._inferred, self._events = cache, waiting, inferred, events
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
            why = "" if self._inferred.is_expected(pod) else self._inferred.why_it_waits(pod)
            return None, f"{SIGNATURE}{why}" if why else AWAITS_GRAPH
        room = self._room(pod)
        offered = room.mask(frozenset(feasible))
        best = self._favourite(pod, offered & self._open_to(pod, room), room)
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
        rooms: dict[object, NodeRoom] = {}
        without_room: set[object] = set()
        for pod in sorted(map(self._cache.cluster.pods.managed.__getitem__, self._declined), key=lambda p: -p.priority):
            last = self._declined[pod.key]
            claim = pod.key if pod.key in self._cache.usage.nominees else (pod.priority, self._duration(pod))
            if self._awaits_graph(pod) or (kind := (claim, pod.needs, last.feasible)) in without_room:
                continue
            if last.for_room:
                room = rooms.get(claim) or rooms.setdefault(claim, self._room(pod))
                if (node := room.tightest(self._candidates(pod, last, room))) is None:
                    without_room.add(kind)
                    continue
                room.take(node, pod.needs.requests)
            del self._declined[pod.key]
            yield pod

    def _awaits_graph(self, pod: ManagedPod) -> bool:
        is_held = self._inferred.is_expected(pod) or bool(self._inferred.why_it_waits(pod))
        return is_held or time.monotonic() < self._declined[pod.key].not_before

    def _candidates(self, pod: ManagedPod, last: _Declined, room: NodeRoom) -> Bools:
        fitting = self._open_to(pod, room)
        if last.feasible is None:
            return fitting & self._eligible(pod)
        return np.where(np.unpackbits(np.frombuffer(last.feasible, np.uint8), count=len(fitting)), fitting, False)

    def _open_to(self, pod: ManagedPod, room: NodeRoom) -> Bools:
        """An incomplete gang is offered new room first. kube-scheduler may see a node come back before the planner."""
        fitting, waiting = room.fitting(pod.needs.requests), self._waiting
        if not waiting.has_incomplete(pod.priority):
            return fitting
        offered_first = waiting.must_yield(pod.priority, time.time(), waiting.releases)
        return fitting & (not offered_first) & self._eligible(pod)

    def _eligible(self, pod: ManagedPod) -> Bools:
        nodes = self._cache.usage.network.nodes
        return Evaluator(nodes, Surroundings(), [pod]).eligible(pod)[: len(nodes.records)]

    def _favourite(self, pod: ManagedPod, candidates: Bools, room: NodeRoom) -> int | None:
        """kube-scheduler has the last word on the required rules. The evaluator also knows the reserved slots."""
        cache, solver_pod = self._cache, Pod(pod.name, pod.needs.requests)
        spread, source = spread_of(pod), pod.source
        others = (
            (each for each in cache.cluster.pods.by_source.of(source).values() if each is not pod)
            if source and spread
            else ()
        )
        staying = [each if each.node else replace(each, node=cache.node_of(each)) for each in others]
        surroundings = (
            cache.usage.with_reserved(cache.cluster.vicinity).around([pod]).without(lambda each: each.uid == pod.uid)
        )
        components = {"": ComponentRules({}, spread, len(staying) + 1, staying=staying)}
        rules = GraphRules(cache.usage.network.nodes, surroundings, {pod.name: pod}, components)
        best = rules.begin([solver_pod], True).best(solver_pod, candidates, room)
        if (node := room.tightest(best if best.any() else candidates)) is not None:
            for note in rules.unmet([replace(solver_pod, node=cache.usage.substrate.nodes[node])], room).values():
                self._events.tell(pod, Reason.PREFERENCE_UNMET, note)
        return node

    def _room(self, pod: ManagedPod) -> NodeRoom:
        """The room that was nominated for the pod is free for it."""
        usage = self._cache.usage
        usage.count_unmanaged()
        held = self._waiting.held_against_priority(pod.priority, time.time() + self._duration(pod))
        ledger = with_held_room(usage.ledger, held, usage.network.limit()) if held else usage.ledger
        room = NodeRoom(usage.substrate, ledger.total())
        if usage.substrate.has_node(node := usage.nominees.get(pod.key, "")):
            room.take(
                usage.substrate.device_index[node], {name: -amount for name, amount in pod.needs.requests.items()}
            )
        return room

    def _duration(self, pod: ManagedPod) -> float:
        """Returns how long the pod is expected to run, as it or its job says."""
        source = self._cache.sources.get(pod.source) if pod.source else None
        if isinstance(source, Source) and source.active and not source.is_service:
            return (
                parse_duration(stated) if (stated := duration_of(source.annotations, source.layout.roles)) else math.inf
            )
        return pod.needs.deadline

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
