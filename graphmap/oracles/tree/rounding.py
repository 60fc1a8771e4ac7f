"""The rounding of §4.3: pods level by level, each given its ancestors' nodes, and then a path for each flow."""

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.mapping import Mapping
from graphmap.model.routing import forced_arcs
from graphmap.model.substrate import Routing
from graphmap.oracles import stopping
from graphmap.oracles.draft import UNPLACED, DraftMapping
from graphmap.oracles.paths import Route, decompose, flow_on, opposite, pick_at_random
from graphmap.oracles.tree.relaxation import Relaxation, TreeState
from graphmap.oracles.tree.rooting import NONE


def draw(relaxation: Relaxation, random: np.random.Generator) -> Mapping:
    """Draw a mapping as the paper does: its expected cost is the LP's value, and it may overfill a node or link."""
    mapping = try_draw(relaxation, random, within_room=False)
    assert mapping, "by (4), some state below a drawn one has a chance"
    return mapping


def try_draw(relaxation: Relaxation, random: np.random.Generator, *, within_room: bool) -> Mapping | None:
    """With `within_room`, draw each pod only among the nodes that can still take it. None if a pod has no such node."""
    stopping.check()
    problem, tree = relaxation.problem, relaxation.candidates.tree
    draft, drawn = DraftMapping(problem), dict[int, TreeState]()
    for pod in (pod for level in tree.levels for pod in level):
        parent, flow = tree.parent[pod], tree.flow[pod]
        options = relaxation.roots if parent == NONE else drawn[parent].below[pod]
        chances: Floats = relaxation.values[[option.variable for option in options]]  # (11)
        runs = draft.hosts[pod] != UNPLACED
        if within_room and not runs:
            chances *= draft.slots(pod)[[option.node for option in options]] > 0
        if not chances.any():
            return None
        state = drawn[pod] = options[pick_at_random(random, chances)]
        if not runs:
            draft.put(pod, state.node)
        if flow != NONE and problem.substrate.routing is Routing.PINNED:
            route = _draw_route(relaxation, drawn[parent].node, state, random)
            draft.carry(flow, route if parent < pod else opposite(route))
    return draft.mapping()


def _draw_route(relaxation: Relaxation, source: int, state: TreeState, random: np.random.Generator) -> Route:
    substrate, way, values = relaxation.problem.substrate, state.way, relaxation.values
    if not way.arcs:
        return way.route
    flow = flow_on(substrate, way.arcs, values[state.arc_variables] / values[state.variable])  # (12)
    routes, shares = zip(*decompose(substrate, flow, way.source, way.target), strict=True)
    up, _, _, down = forced_arcs(substrate, source, state.node)
    return [*up, *routes[pick_at_random(random, np.array(shares))], *down]
