"""How a flow of the LP may get from one node to another: the paper's network N, less what is forced anyway."""

from functools import cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK
from graphmap.model.mapping import Mapping
from graphmap.model.routing import Rate, arcs_on, forced_arcs
from graphmap.model.substrate import Routing
from graphmap.model.workload import each_way
from graphmap.oracles.paths import HOP, Arc, Route, cheapest_route, core_arcs, costs_along, loads_along, split_loads
from graphmap.oracles.problem import Problem
from graphmap.oracles.tree.candidates import can_fill

PATHS = 3
"""How many paths are offered between two candidate nodes, when the candidates are only some of the nodes."""


class Way(NamedTuple):
    loads: dict[int, float]
    """The load that the flow is sure to put on each arc."""
    route: Route
    """Under Pinned routing, the arcs that the flow is sure to take, in order."""
    arcs: list[Arc]
    """The arcs on which the LP chooses a flow from `source` to `target`."""
    source: int
    target: int


class Ways:
    def __init__(self, problem: Problem, start: Mapping | None) -> None:
        """With a `start` mapping, the LP is offered only a few paths, among them those of that mapping."""
        self.problem, self.start, self.can_fill = problem, start, can_fill(problem)
        self.between = cache(self._between)
        self._crossing = cache(self._cross)

    def _between(self, source: int, target: int, rate: Rate) -> Way | None:
        """The way between two nodes, or None if no path has room for the flow."""
        up, enter, leave, down = forced_arcs(self.problem.substrate, source, target)
        crossing = Way({}, [], [], enter, leave) if enter == leave else self._crossing(enter, leave, rate)
        if crossing is None:
            return None
        loads, room = crossing.loads | loads_along(up + down, rate), self.problem.room.arc
        fits = all(load <= room[arc] * SLACK for arc, load in loads.items())
        return crossing._replace(loads=loads, route=up + crossing.route + down) if fits else None

    def _cross(self, source: int, target: int, rate: Rate) -> Way | None:
        substrate, room = self.problem.substrate, self.problem.room.link * SLACK
        if substrate.routing is Routing.ECMP:
            loads = split_loads(substrate, source, target, rate)
            return None if loads is None else Way(loads, [], [], source, target)
        forth, back = each_way(np.array(rate))
        has_room = (room >= forth) & (room[:, ::-1] >= back)
        costs = np.where(has_room.ravel(), costs_along(self.problem.costs.link, rate) + HOP, np.inf)
        route = cheapest_route(substrate, costs, source, target)
        if route is None:
            return None
        if not any(self.can_fill[arc // 2] for arc in route):
            return Way(loads_along(route, rate), route, [], source, target)
        offered = set(np.flatnonzero(costs < np.inf).tolist())
        if self.start:
            few = {*route, *self._start_arcs(self.start, source, target)}
            for _ in range(PATHS - 1):
                costs[route] *= 4
                few.update(route := cheapest_route(substrate, costs, source, target) or [])
            offered &= few | {arc ^ 1 for arc in few}
        arcs = [
            (arc, tail, head)
            for arc, tail, head in core_arcs(substrate)
            if arc in offered
            and (tail == source or (substrate.transit[tail] and tail != target))
            and (head == target or (substrate.transit[head] and head != source))
        ]
        return Way({}, [], arcs, source, target)

    def _start_arcs(self, start: Mapping, source: int, target: int) -> Route:
        substrate = self.problem.substrate
        ends = {substrate.devices[source], substrate.devices[target]}
        paths = (path for path in start.paths.values() if ends.issubset(path))
        return [arc for path in paths for arc in arcs_on(substrate, path)]
