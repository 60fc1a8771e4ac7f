"""How a flow of the LP may get from one node to another: the paper's network N, less what is forced anyway."""

from functools import cache
from typing import NamedTuple

import numpy as np

from graphmap.arrays import SLACK
from graphmap.model.mapping import Mapping
from graphmap.model.routing import forced_links, links_on
from graphmap.model.substrate import Routing
from graphmap.oracles.paths import HOP, Arc, Route, cheapest_route, core_arcs, ecmp_shares
from graphmap.oracles.problem import Problem
from graphmap.oracles.tree.candidates import can_fill

PATHS = 3
"""How many paths are offered between two candidate nodes, when the candidates are only some of the nodes."""


class Way(NamedTuple):
    shares: dict[int, float]
    """The share of the flow that each link is sure to carry. Under Pinned routing the links are in path order."""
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

    def _between(self, source: int, target: int, bandwidth: float) -> Way | None:
        """The way between two nodes, or None if no path has room for the flow."""
        up, enter, leave, down = forced_links(self.problem.substrate, source, target)
        crossing = Way({}, [], enter, leave) if enter == leave else self._crossing(enter, leave, bandwidth)
        if crossing is None:
            return None
        shares = dict.fromkeys(up, 1.0) | crossing.shares | dict.fromkeys(down, 1.0)
        fits = all(share * bandwidth <= self.problem.room.link[link] * SLACK for link, share in shares.items())
        return crossing._replace(shares=shares) if fits else None

    def _cross(self, source: int, target: int, bandwidth: float) -> Way | None:
        substrate = self.problem.substrate
        if substrate.routing is Routing.ECMP:
            shares = ecmp_shares(substrate, source, target)
            return None if shares is None else Way(shares, [], source, target)
        costs = np.where(self.problem.room.link * SLACK >= bandwidth, self.problem.costs.link + HOP, np.inf)
        route = cheapest_route(substrate, costs, source, target)
        if route is None:
            return None
        if not self.can_fill[route].any():
            return Way(dict.fromkeys(route, 1.0), [], source, target)
        offered = set(np.flatnonzero(costs < np.inf).tolist())
        if self.start:
            few = {*route, *self._start_links(self.start, source, target)}
            for _ in range(PATHS - 1):
                costs[route] *= 4
                few.update(route := cheapest_route(substrate, costs, source, target) or [])
            offered &= few
        arcs = [
            (link, tail, head)
            for link, tail, head in core_arcs(substrate)
            if link in offered
            and (tail == source or (substrate.transit[tail] and tail != target))
            and (head == target or (substrate.transit[head] and head != source))
        ]
        return Way({}, arcs, source, target)

    def _start_links(self, start: Mapping, source: int, target: int) -> Route:
        substrate = self.problem.substrate
        ends = {substrate.devices[source], substrate.devices[target]}
        paths = (path for path in start.paths.values() if ends.issubset(path))
        return [link for path in paths for link in links_on(substrate, path)]
