"""`graphmap plan --offline`: every graph, placed or arriving, is placed anew with all the others in view."""

import math
from collections import abc
from dataclasses import replace

from graphmap.errors import NoPlacement
from graphmap.files.manifests import Arriving
from graphmap.model.substrate import Substrate
from graphmap.model.workload import only
from graphmap.online.place import Arrival
from graphmap.online.replay import Outcome
from graphmap.online.together import confined_as
from graphmap.planning.placing import Scope, arrival_for, placement_of, rules_for
from graphmap.planning.simulation import PlanOptions, PlanReport, PlanRow, Simulation, plan_online
from graphmap.planning.situation import Situation
from graphmap.spec.placement import end_of


def plan_afresh(situation: Situation, arriving: abc.Sequence[Arriving], options: PlanOptions) -> PlanReport:
    from graphmap.offline import plan_offline  # The LP solver takes longer to import than a small plan does to make.

    edited = {each.graph.key for each in arriving}
    arriving = [*(_for_time_left(situation, key) for key in situation.placements if key not in edited), *arriving]
    situation = situation.before_placing([each.graph for each in arriving])
    simulation = Simulation(situation, [each.graph for each in arriving], options)
    requests, ledger = [], simulation.usage.ledger.copy()
    for each in arriving:
        simulation.add_pods(each.graph, {component.name for component in each.graph.spec.components})
        requests.append(replace(simulation.request_for(each.graph), now=situation.time + each.time))
    arrivals = fixed = [arrival_for(request, Scope.of_all(request), situation.substrate) for request in requests]
    if any(arrival.optional or arrival.rules or arrival.together for arrival in arrivals):
        online = plan_online(situation, arriving, options).rows
        fixed = [_as_placed(each, row.outcome, situation.substrate) for each, row in zip(arrivals, online, strict=True)]
    plan = plan_offline(ledger, list(map(_as_measured, fixed)), simulation.policy, options.progress)

    rows = {}
    for number in sorted(range(len(arriving)), key=lambda number: arriving[number].time):
        graph, arrival, outcome = arriving[number].graph, arrivals[number], plan.outcomes[number]
        simulation.advance_to(arriving[number].time)
        request = simulation.request_for(graph)
        rules = rules_for(request, Scope.of_all(request))
        if solution := outcome.solution:
            # The offline solver knows no rules between graphs, and none between pods that are wider than a node.
            if not rules.allows(solution.mapping.nodes):
                situation.notes.append("the pods' rules about other pods rule the offline plan out; this is online")
                return replace(plan_online(situation, arriving, options), lower_bound=plan.lower_bound)
            simulation.assume(request, placement_of(request, request.newest, solution.mapping, solution))
        elif isinstance(refusal := outcome.refusal, NoPlacement):
            outcome = replace(outcome, refusal=rules.with_causes(refusal, arrival.workload))
        rows[number] = PlanRow(graph, arrival, outcome)
    in_order = [rows[number] for number in sorted(rows)]
    return PlanReport(situation.substrate, in_order, ledger.total(), plan.peak, plan.lower_bound)


def _for_time_left(situation: Situation, key: str) -> Arriving:
    """Returns a placed graph as one that arrives now, for the rest of its duration. An overrun has no known end."""
    graph, left = situation.stored[key].graph, end_of(situation.placements[key]) - situation.time
    spec = graph.spec.model_copy(update={"duration": left if 0 < left < math.inf else None})
    return Arriving(replace(graph, spec=spec), 0.0, "")


def _as_placed(arrival: Arrival, online: Outcome, substrate: Substrate) -> Arrival:
    """The offline solver places all or nothing, so the online plan decides on optional pods, spread and domains."""
    workload, nodes = arrival.workload, online.solution.mapping.nodes if online.solution else {}
    if online.solution:
        workload, new = (
            only(workload, nodes),
            {slot: node for slot, node in nodes.items() if slot not in arrival.staying},
        )
        workload = arrival.rules.narrowed(workload, new, {}) if arrival.rules else workload
        arrival = replace(arrival, workload=workload)
    return replace(confined_as(arrival, nodes, substrate), optional=(), rules=None, together=())


def _as_measured(arrival: Arrival) -> Arrival:
    """The offline solver takes one set of flows. Measured traffic replaces advice, and a reservation stays as it is."""
    workload = arrival.measured.expected(arrival.workload) if arrival.measured and arrival.advised else arrival.workload
    return replace(arrival, workload=workload, measured=None, keep=None, replaces=None)
