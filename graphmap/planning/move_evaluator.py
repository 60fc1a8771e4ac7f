"""Which running pods of the movable graphs are worth moving, and where. It works on a snapshot, and does no I/O.

`graphmap.moves` proposes. Each move is then judged alone, as if it were the next to be made, because the operator
makes one at a time and the cluster changes in between.
"""

import math
from collections import abc
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from graphmap.arrays import SLACK, Floats
from graphmap.cluster.allocation import Allocation
from graphmap.cluster.neighbours import Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.errors import NoPlacement
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, demand_matrix, link_loads
from graphmap.model.mapping import Mapping, Path, followed
from graphmap.model.substrate import Routing
from graphmap.model.workload import Pod, Workload, only, with_traffic
from graphmap.moves import Limits, Placed, PodKey, choose_moves
from graphmap.moves.zones import ZoneMoves
from graphmap.online.objective import is_better, least_saving, nearly_full, standing
from graphmap.online.place import Arrival, Measured, Policy, place
from graphmap.planning.held_room import HeldRoom, with_held_room
from graphmap.planning.measurement import peer_loads
from graphmap.planning.move_rules import Member, MoveRules
from graphmap.planning.placing import MAX_PATH_BYTES
from graphmap.spec.names import split_slot
from graphmap.spec.placement import as_counted, mapping_of, workload_of
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import PlacedMove, Placement

LEAST_GAIN = 0.02
"""Of a link's capacity. Less is not worth a pod's restart."""
MARGIN = 1.25
"""Measured loads vary. So the link that a move relieves must be this many times as busy as those that it loads.

A move for money leaves the links that it loads as far below nearly full. So no later move has to undo it.
"""
TRACE = 2.0**-60
"""Advice that is scaled by this keeps its shape, which measured traffic takes, and adds nothing to any sum."""


@dataclass(frozen=True)
class MovableGraph:
    allocation: Allocation[Any]
    placement: Placement
    slots: abc.Set[str]
    """Those whose pods may move."""
    avoided: abc.Mapping[str, abc.Set[str]]
    """By component: nodes that its pods are not to go to."""
    measured: GraphTraffic | None = None
    followed: Mapping | None = None
    """The placement's mapping without the paths that are known not to be pinned."""


class Proposal(NamedTuple):
    key: str
    slot: str
    uid: str
    node: str


class Gain(NamedTuple):
    move: PlacedMove
    link: str
    """The busiest link that it relieves."""
    before: float
    after: float
    """The highest expected congestion of the directions of links whose load it changes."""
    monthly_saving: float = 0.0
    is_for_money: bool = False
    """Whether the saving alone makes it worthwhile."""

    @property
    def amount(self) -> float:
        """What the move is made for: money, or else congestion."""
        return self.monthly_saving if self.is_for_money else self.before - self.after


@dataclass(frozen=True, eq=False)
class MoveEvaluator:
    graphs: abc.Mapping[str, MovableGraph]
    """The graphs whose pods may move, by key."""
    ledger: Ledger
    held: abc.Sequence[HeldRoom]
    nodes: NodeSet
    pods: abc.Sequence[PodRecord]
    """All that are on a node or have one reserved."""
    known: Vicinity
    """The volumes and the namespaces."""
    policy: Policy
    is_measured: bool = False

    def propose(self, ready: abc.Container[tuple[str, str]], most: int, seed: int) -> list[Proposal]:
        """`ready` has the components that may lose a pod now, each as its graph's key and its name."""
        placed = [
            replace(each, movable={slot for slot in each.movable if (key, split_slot(slot)[0]) in ready})
            for key, each in self._placed.items()
        ]
        substrate, limits = self.ledger.substrate, Limits(most, LEAST_GAIN, self.policy.max_congestion, self._margin)
        rules = self._rules.for_search()
        between_zones = (self._zone_moves(each).choose(limits) for each in placed if each.workload.routed_calls)
        moves = [move for own in between_zones for move in islice(own, most)]
        moves += choose_moves(substrate, placed, self._free, rules, limits, other_load=self._other_load, seed=seed)
        pods = (self.graphs[str(move.key)].allocation.pods[move.pod] for move in moves)
        return [Proposal(str(move.key), move.pod, pod.uid, move.target) for move, pod in zip(moves, pods, strict=True)]

    def judge(self, proposal: Proposal) -> Gain | None:
        """None unless the move breaks no rule and is worthwhile."""
        key, slot, uid, node = proposal
        if not self._is_allowed(proposal) or self._overloads(proposal):
            return None
        if (moved := self._mapping_after(proposal)) is None:
            return None
        substrate, placed, paths = self.ledger.substrate, self._placed[key], pack_paths(moved.paths)
        moved = replace(moved, nodes=placed.mapping.nodes | moved.nodes)
        added = link_loads(substrate, placed.workload, followed(moved, self._unpinned(key))) - self._own_loads[key]
        before, change = self._load / substrate.arc_capacity, added / substrate.arc_capacity
        relieved, loaded, after = change < -1e-9, change > 1e-9, before + change
        if not relieved.any() or len(paths or "") > MAX_PATH_BYTES:
            return None
        arc, limit = int(np.argmax(np.where(relieved, before, -1.0))), self.policy.max_congestion
        old, new = (standing(substrate, loads, limit) for loads in (self._load, self._load + added))
        move, saving = PlacedMove(slot=slot, uid=uid, node=node, paths=paths), old.bill - new.bill
        highest = max(after[relieved | loaded].max(), 0.0)
        gain = Gain(move, substrate.link_name(arc // 2), before.item(arc), highest, saving)
        is_known, fullest = slot not in placed.guessed, self._margin * after[loaded].max(initial=0)
        if is_known and saving >= least_saving(substrate) and fullest <= nearly_full(limit) * SLACK:
            return gain._replace(is_for_money=True)
        relieves = gain.amount >= LEAST_GAIN and fullest <= gain.before
        return gain if relieves and is_better(new, old, relieves) and (is_known or saving >= 0) else None

    @property
    def _margin(self) -> float:
        return MARGIN if self.is_measured else 1.0

    def _zone_moves(self, placed: Placed) -> ZoneMoves:
        return ZoneMoves(self.ledger.substrate, placed, self._free, self._load, self._rules.allows)

    def _overloads(self, proposal: Proposal) -> bool:
        """Whether the move would overload a replica of a Service that keeps calls within a zone."""
        placed, substrate = self._placed[proposal.key], self.ledger.substrate
        if not placed.workload.routed_calls:
            return False
        pod = [each.name for each in placed.workload.pods].index(proposal.slot)
        return self._zone_moves(placed).overloads(pod, int(substrate.zone[substrate.device_index[proposal.node]]))

    def _unpinned(self, key: str) -> set[Path]:
        return {*mapping_of(self.graphs[key].placement).paths.values()} - {*self._placed[key].mapping.paths.values()}

    def _is_allowed(self, proposal: Proposal) -> bool:
        key, slot, uid, node = proposal
        placed, substrate = self._placed.get(key), self.ledger.substrate
        if placed is None or slot not in placed.movable or self.graphs[key].allocation.pods[slot].uid != uid:
            return False
        alone = only(placed.workload, [slot])
        if not substrate.has_node(node) or node in self.graphs[key].avoided.get(split_slot(slot)[0], ()):
            return False
        fits = np.all(demand_matrix(substrate, alone)[0] <= self._free[substrate.device_index[node]].clip(0) * SLACK)
        return bool(fits) and self._rules.allows((key, slot), node)

    def _mapping_after(self, proposal: Proposal) -> Mapping | None:
        """With paths for the stated traffic. None if what it reserves would push a link past the limit."""
        before = mapping_of(placement := self.graphs[proposal.key].placement)
        ledger, substrate, stated = self._with_held_room, self.ledger.substrate, workload_of(placement)
        moved = Mapping(before.nodes | {proposal.slot: proposal.node})
        most = math.inf if placement.traffic_policy else self.policy.max_congestion
        if substrate.routing is Routing.PINNED:
            paths = {pair: path for pair, path in before.paths.items() if proposal.slot not in pair}
            known = only(stated, {slot for slot, node in moved.nodes.items() if substrate.has_node(node)})
            arrival = Arrival(known, keep=Mapping(moved.nodes, paths), replaces=Holder(proposal.key), oracle="auto")
            try:
                routed = place(ledger, arrival, replace(self.policy, max_congestion=most))
            except NoPlacement:
                return None
            moved = replace(moved, paths=routed.mapping.paths)
        loads = replace(Loads.zero(substrate), link=link_loads(substrate, stated, moved))
        return moved if ledger.admits(Holder(proposal.key), loads, most) else None

    @cached_property
    def _rules(self) -> MoveRules:
        members: dict[PodKey, Member] = {}
        for key, each in self.graphs.items():
            graph = each.allocation.graph
            components = {component.name: component for component in graph.spec.components}
            running = (
                (slot, pod) for slot, pod in each.allocation.pods.items() if pod.live and pod.node in self.nodes.names
            )
            members |= {(key, slot): Member(pod, graph, components[split_slot(slot)[0]]) for slot, pod in running}
        return MoveRules(self.nodes, self.known, self.pods, members)

    @cached_property
    def _placed(self) -> dict[str, Placed]:
        """A pod that another has to be near stays."""
        index, terms = self._rules.vicinity.neighbours[0], {term for pod in self.pods for term in pod.needs.affinity}
        followed = {key for term in terms for key in index.selected_by(term, self.known.namespaces)}
        return {
            key: self._as_placed(key, graph, self._rules.members.keys() - followed)
            for key, graph in self.graphs.items()
        }

    def _as_placed(self, key: str, graph: MovableGraph, free: abc.Set[abc.Hashable]) -> Placed:
        movable = {slot for slot in graph.slots if (key, slot) in free}

        @cache
        def without_avoided(allowed: frozenset[str] | None, component: str) -> frozenset[str]:
            return (self.nodes.names if allowed is None else allowed).difference(graph.avoided.get(component, ()))

        def with_rules(pod: Pod) -> Pod:
            if pod.name not in movable:
                return pod
            allowed = without_avoided(self._rules.allowed((key, pod.name)), pod.component)
            return Pod(pod.name, graph.allocation.pods[pod.name].needs.requests, pod.component, allowed)

        stated = as_counted(self.ledger.substrate, graph.placement, workload_of(graph.placement))
        workload = graph.measured.with_peers(stated) if graph.measured else stated
        is_advice = graph.placement.traffic_policy and self.ledger.substrate.link_price.any()
        guessed = _guessed(stated, graph.measured) if is_advice else set()
        workload = replace(workload, pods=tuple(map(with_rules, workload.pods)))
        own, peers = graph.followed or mapping_of(graph.placement), workload.pods[len(stated.pods) :]
        mapping = replace(own, nodes=own.nodes | {pod.name: pod.node for pod in peers if pod.node})
        return Placed(key, workload, mapping, movable, guessed)

    @cached_property
    def _with_held_room(self) -> Ledger:
        return with_held_room(self.ledger, self.held, self.policy.max_congestion)

    @cached_property
    def _free(self) -> Floats:
        return self.ledger.substrate.node_capacity - self._with_held_room.total().node

    @cached_property
    def _own_loads(self) -> dict[str, Floats]:
        return {key: link_loads(self.ledger.substrate, p.workload, p.mapping) for key, p in self._placed.items()}

    @cached_property
    def _other_load(self) -> Floats:
        """The ledger has the traffic with peers among the other loads. Here it is a part of each graph's own."""
        with_peers = (peer_loads(self.ledger.substrate, each.measured, each.placement) for each in self.graphs.values())
        return self.ledger.without(*map(Holder, self.graphs)).total().link - sum(with_peers)

    @cached_property
    def _load(self) -> Floats:
        """The expected loads, by link and direction."""
        return sum(self._own_loads.values(), self._other_load)


def _guessed(advised: Workload, measured: Measured | None) -> set[str]:
    """Returns the pods that have advised traffic which no figure has replaced."""
    known = with_traffic(advised, advised.flows, TRACE * advised.rates)
    expected, known = (measured.expected(each) if measured else each for each in (advised, known))
    is_guess = ~np.isclose(known.bandwidth, expected.bandwidth, atol=0)
    return {expected.pods[pod].name for pod in np.unique(expected.flows[is_guess]).tolist()}
