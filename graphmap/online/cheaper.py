"""Lowers the bill of the mapping that `choice` has picked by congestion. See `objective` for how the two compare.

1. Each link has room only until it is nearly full. A link that the given mapping takes further keeps that much room.
2. The oracle maps the workload in that room, with prices in the links' costs. A search starts from that mapping.
3. Beside money, a search hardly sees congestion. So the mapping is refined by congestion alone, with no more room on
   the priced links than it uses.
"""

from dataclasses import replace

import numpy as np

from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.online.choice import OWN_GROWTH
from graphmap.online.costs import priced_costs, scheduler_costs
from graphmap.online.objective import nearly_full, standing
from graphmap.online.outlook import Outlook
from graphmap.oracles import search
from graphmap.oracles.problem import Guarantee, Problem, Solution
from graphmap.oracles.registry import solve


def cheaper(problem: Problem, outlook: Outlook, oracle: str, given: Solution, max_congestion: float) -> Solution:
    """Returns a mapping with a lower bill that fills no link further, or else the given one."""
    substrate = problem.substrate

    def bill(mapping: Mapping) -> float:
        return standing(substrate, problem.loads(mapping).link, max_congestion).bill

    if not (substrate.link_price.any() and bill(given.mapping)):
        return given
    tolerated = nearly_full(max_congestion)
    spare = np.minimum(tolerated * substrate.arc_capacity - outlook.ledger.total().link, problem.room.link)
    room = Loads(np.maximum(spare, problem.loads(given.mapping).link), problem.room.node)
    costs, growth = priced_costs(outlook, tolerated)
    priced = replace(problem, costs=costs, growth=growth, room=room)
    if oracle in ("auto", "search"):
        found = replace(given, mapping=search.refine(priced, given.mapping), oracle="search")
    else:
        try:
            found = solve(priced, oracle)
        except (NoPlacement, Unsupported):
            return given
    if not bill(found.mapping) < bill(given.mapping):
        return given
    costs, growth = scheduler_costs(outlook, outlook.estimate, node_weight=0.0)
    return refined(replace(priced, costs=costs, growth=Loads(OWN_GROWTH * growth.link, growth.node)), found)


def refined(problem: Problem, cheap: Solution) -> Solution:
    """Returns a mapping that costs less by the problem's costs, and that puts no more on any priced link."""
    is_priced = problem.substrate.link_price[:, None] > 0
    room = Loads(np.where(is_priced, problem.loads(cheap.mapping).link, problem.room.link), problem.room.node)
    mapping = search.refine(replace(problem, room=room), cheap.mapping)
    return Solution(mapping, cheap.oracle, Guarantee.HEURISTIC, problem.cost(problem.loads(mapping)))
