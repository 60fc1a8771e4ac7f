"""Whom a waiting graph of a live cluster would displace, by the steps that the operator takes."""

from graphmap.cluster.budgets import Budgets
from graphmap.planning.departures import PATIENCE_SECONDS, terminating
from graphmap.planning.preemption import Prospects, choose_victims
from graphmap.planning.priorities import Candidate, candidates_for, preemptor_of
from graphmap.planning.simulation import PlanOptions, Simulation
from graphmap.planning.situation import Situation


def would_displace(situation: Situation, key: str, budgets: Budgets, any_pod: bool) -> list[Candidate] | None:
    """Returns a graph's victims, or None if no eviction would make it fit. `any_pod` is `--preemption-scope=all`.

    The list is empty if the graph may not preempt, outranks nobody or needs nobody's room.
    """
    simulation = Simulation(situation, (), PlanOptions())
    if key not in simulation.allocations:
        return []
    request, others = simulation.request_for(situation.stored[key].graph), situation.pods_of("") if any_pod else ()
    placed = ((simulation.allocations[other], placement) for other, placement in situation.placements.items())
    preemptor = preemptor_of(request.newest)
    if not (preemptor and (candidates := candidates_for(key, preemptor, placed, others))):
        return []
    in_slots = {pod.uid for each in simulation.allocations.values() for pod in each.pods.values()}
    leaving = terminating(situation.pods.values(), in_slots, situation.time - PATIENCE_SECONDS)
    choice = choose_victims(request, simulation.ledger_for(request), Prospects(preemptor, candidates, budgets, leaving))
    return choice.victims if choice else None
