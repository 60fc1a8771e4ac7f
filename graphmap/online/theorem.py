"""Online GraphMap exactly as §3 has it, for which Theorem 3.1 holds.

The costs are linear and use the proof's γ; nothing is refined. Capacities are soft: a workload may take Λ times
each element's capacity whatever others hold, and nodes count in full. When the oracle finds no mapping, or a load
passes the bound of Lemma 3.1, the optimum must be above Λ. Then Λ doubles and a new phase begins, whose costs
forget the earlier phases; their loads add up to at most the last one's bound again.
"""

import math

import numpy as np

from graphmap.errors import NoPlacement, Shortage
from graphmap.model.ledger import Holder, Ledger, flatten, unflatten
from graphmap.model.loads import Loads, demand_matrix
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.online.place import Arrival
from graphmap.online.potential import growth_of, overlaps, weights
from graphmap.oracles.problem import Problem, Solution
from graphmap.oracles.registry import oracle_named, solve


class Doubling:
    """The state of the algorithm: Λ and the loads of the present phase."""

    def __init__(self, substrate: Substrate, oracle: str, seed: int, estimate: float | None) -> None:
        self.phase = Ledger(substrate)
        self.estimate = estimate
        self._oracle, self._seed = oracle, seed
        self._longest = 1.0

    def place(self, key: Holder, arrival: Arrival) -> Solution:
        substrate = self.phase.substrate
        least, most = _congestion_range(substrate, arrival.workload)
        phase, estimate = self.phase, self.estimate or least
        longest = max(self._longest, arrival.duration if arrival.duration < math.inf else 0)
        elements = substrate.element_count
        while True:
            try:
                solution, loads, gamma = self._map(phase, estimate, arrival)
            except NoPlacement as refusal:
                if refusal.reason is Shortage.NODES or estimate >= most:
                    raise
            else:
                after = phase.copy()
                after.hold(key, loads, arrival.end)
                if max(after.total().peaks(substrate)) <= estimate * math.log(6 * longest * elements) / gamma:
                    self.phase, self.estimate, self._longest = after, estimate, longest
                    return solution
            phase, estimate = Ledger(substrate), 2 * estimate

    def _map(self, phase: Ledger, estimate: float, arrival: Arrival) -> tuple[Solution, Loads, float]:
        substrate = phase.substrate
        room = Loads(estimate * substrate.arc_capacity, estimate * substrate.node_capacity)
        name = self._oracle
        if name == "auto":
            name = _strongest(Problem(substrate, arrival.workload, room, room))
        gamma = 1 / 12 if name == "tree" else 1 / 6  # γ / B = 1 / (6 ρ₁), and the tree LP's ρ₁ is 2.
        growth = growth_of(substrate, gamma / estimate, node_weight=1.0)
        costs = weights(phase, growth, overlaps(phase, arrival.time, arrival.duration)) * growth
        problem = Problem(substrate, arrival.workload, unflatten(substrate, costs), room, seed=self._seed)
        solution = solve(problem, name)
        return solution, problem.loads(solution.mapping), gamma


def _strongest(problem: Problem) -> str:
    """The oracle with the strongest guarantee for the problem, however long it takes. The theorem needs one."""
    from graphmap.oracles import clique, star

    for name, oracle in (("clique", clique), ("star", star)):
        if not oracle.objection(problem) and oracle.is_exact(problem):
            return name
    return next(name for name in ("exact", "tree", "search") if not oracle_named(name).objection(problem))


def _congestion_range(substrate: Substrate, workload: Workload) -> tuple[float, float]:
    """A first guess at Λ, which no positive congestion of this workload is below, and one that none is above."""
    demand = demand_matrix(substrate, workload)
    growth = unflatten(substrate, growth_of(substrate, 1.0, node_weight=1.0))
    smallest = np.where(demand > 0, demand, np.inf).min(axis=0, initial=np.inf)
    single = flatten(Loads(growth.link * workload.bandwidth.min(initial=1e300), growth.node * smallest.clip(0, 1e300)))
    whole = flatten(Loads(growth.link * workload.bandwidth.sum(), growth.node * demand.sum(axis=0)))
    most = float(whole.max(initial=0)) or 1.0
    return float(single[whole > 0].min(initial=most)), most
