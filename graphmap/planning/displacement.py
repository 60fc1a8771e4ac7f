"""Whom a waiting graph of a live cluster would displace, by the steps that the operator takes."""

from collections import defaultdict

from graphmap.cluster.budgets import Budgets
from graphmap.cluster.pods import PodRecord
from graphmap.model.ledger import Holder, HolderKind
from graphmap.planning.preemption import Prospects, choose_victims
from graphmap.planning.priorities import candidates_for, preemptor_of, victims_of
from graphmap.planning.simulation import PlanOptions, Simulation
from graphmap.planning.situation import Situation
from graphmap.spec.status import Victim


def would_displace(situation: Situation, key: str, budgets: Budgets) -> list[Victim] | None:
    """Returns a graph's victims, or None if no eviction would make it fit.

    The list is empty if the graph may not preempt, outranks nobody or needs nobody's room.
    """
    simulation = Simulation(situation, (), PlanOptions())
    if key not in simulation.allocations:
        return []
    request = simulation.request_for(situation.stored[key].graph)
    placed = ((simulation.allocations[other], placement) for other, placement in situation.placements.items())
    if not ((preemptor := preemptor_of(request.newest)) and (candidates := candidates_for(key, preemptor, placed))):
        return []
    in_slots = {pod.uid for each in simulation.allocations.values() for pod in each.pods.values()}
    leaving = defaultdict[Holder, list[PodRecord]](list)
    for pod in situation.pods.values():
        if pod.graph_key and pod.leaving and pod.uid not in in_slots:
            leaving[Holder(pod.graph_key, HolderKind.SLOTLESS)].append(pod)
    choice = choose_victims(request, simulation.ledger_for(request), Prospects(preemptor, candidates, budgets, leaving))
    return victims_of(choice.victims) if choice else None
