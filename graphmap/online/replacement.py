"""Placing pods that replace others, so that a restart does not leave the links busier than they were.

An oracle may miss a mapping as good as the one that runs, and on idle links it does not seek the lowest peak. So its
mapping is compared with one that gives each pod its *home*, the node that the pod it replaces will vacate. Then the
oracle is asked for a mapping below the better one's busiest link, until it finds none.
"""

import math
from collections import Counter
from collections.abc import Mapping as NodesByPod
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from graphmap.arrays import Floats
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.loads import link_loads
from graphmap.model.workload import only
from graphmap.online.admission import admit
from graphmap.online.greedy import GreedyPass
from graphmap.online.objective import DIGITS, standing
from graphmap.online.place import Arrival, Policy
from graphmap.oracles.problem import Guarantee, Solution

MOST_ATTEMPTS, MOST_PODS = 4, 128
"""How often the oracle is asked for a lower peak, and for how many pods in all. This bounds its extra work."""
LOWER = 0.99
"""The share of a peak that the next mapping must stay below."""


@dataclass(frozen=True)
class Replacement:
    ledger: Ledger
    arrival: Arrival
    policy: Policy
    homes: dict[str, str]
    real: set[str]
    """The pods that exist. The arrival's others are peers, or stand for pods to come."""

    def best(self, given: Solution) -> Solution:
        """Returns the oracle's solution, or a better one."""
        best, new = given, len(self.arrival.workload.pods) - len(self.arrival.staying)
        with suppress(NoPlacement, Unsupported):
            best = min(self._at_home() or given, given, key=self._merit)
        with suppress(NoPlacement, Unsupported):
            for _ in range(min(MOST_ATTEMPTS, MOST_PODS // max(new, 1))):
                if not (lower := self._below(best)) or self._merit(lower) >= self._merit(best):
                    break
                best = lower
        return best

    def _at_home(self) -> Solution | None:
        """Returns a mapping with as many pods on their homes as the room, the rules and the preferences allow."""
        workload, substrate = self.arrival.workload, self.ledger.substrate
        homes = {name: node for name, node in self.homes.items() if substrate.has_node(node)}
        wanted, hosts = Counter((pod.component, homes.get(pod.name)) for pod in workload.pods), self._pass(homes).hosts
        pods = list(workload.pods)
        for number, pod in enumerate(pods):
            if (node := hosts.get(pod.name)) and wanted[pod.component, node]:
                wanted[pod.component, node] -= 1
                pods[number] = replace(pod, allowed=frozenset([node]))
        if tuple(pods) == workload.pods:
            return None
        confined = replace(self.arrival, workload=replace(workload, pods=tuple(pods)))
        return self._checked(admit(self.ledger, confined, replace(self.policy, max_congestion=math.inf)))

    def _below(self, solution: Solution) -> Solution | None:
        """Returns a mapping below the busiest link that the solution loads. None if it loads none."""
        own = self._loads(solution)
        congestion = (self._others.total().link + own) / self.ledger.substrate.arc_capacity
        if not (peak := congestion[own > 0].max(initial=0)):
            return None
        reserving = replace(self.arrival, advised=False, replaces=None)
        return self._checked(admit(self._others, reserving, replace(self.policy, max_congestion=LOWER * peak)))

    def _checked(self, solution: Solution) -> Solution | None:
        """None if it has cost a pod one of its preferences."""
        agrees = self._pass(solution.mapping.nodes).agrees()
        return replace(solution, guarantee=Guarantee.HEURISTIC) if agrees else None

    def _pass(self, hints: NodesByPod[str, str]) -> GreedyPass:
        hinted = only(self.arrival.workload, {*hints, *self.arrival.staying})
        return GreedyPass(self.ledger, replace(self.arrival, workload=hinted), hints)

    def _merit(self, solution: Solution) -> tuple[float, ...]:
        """Less is better: the pods left out, the objective's first terms, and then the links from the busiest down."""
        substrate, loads = self.ledger.substrate, self._others.total().link + self._loads(solution)
        congestion = sorted((loads / substrate.arc_capacity).round(DIGITS).ravel().tolist(), reverse=True)
        left_out = len(self.real - solution.mapping.nodes.keys())
        return left_out, *standing(substrate, loads, self.policy.max_congestion), *congestion

    def _loads(self, solution: Solution) -> Floats:
        """A pod that the mapping lacks counts on its home, which will have room once it is vacated."""
        whole = replace(solution.mapping, nodes=self.homes | dict(solution.mapping.nodes))
        return link_loads(self.ledger.substrate, self.arrival.workload, whole)

    @cached_property
    def _others(self) -> Ledger:
        return self.ledger.without(self.arrival.replaces).as_reserved()
