"""Placing a workload under Kubernetes' rules, or with less than all it asks for. `place` itself gives all or nothing.

Pods that are to share a topology domain are first confined to one, which `together` chooses. Pods whose calls
stay within a zone are confined to a zone each, which `zones` chooses. Then:

1. A greedy pass finds which optional pods fit, and how well each pod's preferences can be met.
2. The oracle maps those pods, on the nodes that meet them as well.
3. A second pass checks that mapping against the rules between the pods. If it has to move some, the oracle is asked
   again, with each pod confined to the topology domains that the pass has left it.

Wherever the oracle finds nothing, the pass's own nodes are used. Preferences are given up last, for reserved bandwidth.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from graphmap.errors import NoPlacement, Shortage
from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload, only, only_flows
from graphmap.online.fast_links import on_fast_links
from graphmap.online.greedy import GreedyPass
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.together import DomainChoice, congestion_of, on_the_network
from graphmap.online.zones import in_zones
from graphmap.oracles.problem import Guarantee, Solution


def admit(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    """Like `place`, but the mapping may lack optional pods. It is refused if no pod that needs a node can have one."""
    if not (arrival.together and (choice := DomainChoice(ledger, arrival, policy)).is_needed):
        return _admit(ledger, arrival, policy)
    refusals: list[NoPlacement] = []

    def merit(solution: Solution) -> tuple[float, ...]:
        placed = only(arrival.workload, solution.mapping.nodes)
        return -len(placed.pods), *congestion_of(ledger, arrival, placed, solution.mapping, policy.max_congestion)

    try:
        for rivals in choice.rounds():
            solutions = []
            for each in rivals:
                try:
                    solutions.append(_admit(ledger, each, policy))
                except NoPlacement as error:
                    refusals.append(error)
            if solutions:  # No oracle has seen all the domains, so none can vouch for the mapping.
                return replace(min(solutions, key=merit), guarantee=Guarantee.HEURISTIC)
    except NoPlacement as lack:
        raise _with_other_lacks(ledger, arrival, lack, policy) from None
    raise refusals[0] if any(rule.required for rule in arrival.together) else refusals[-1]


def _with_other_lacks(ledger: Ledger, arrival: Arrival, lack: NoPlacement, policy: Policy) -> NoPlacement:
    """Returns the refusal for a lack of domains, with what the workload would lack even without them."""
    try:
        _admit(ledger, replace(arrival, workload=_silent(arrival.workload), oracle="auto"), policy)
    except NoPlacement as other:
        message = other.message if other.reason is Shortage.NODES else f"{lack.message}; in all, {other.message}"
        return NoPlacement(other.reason, message, lack.proven or other.proven, other.pod)
    return lack


def _admit(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    arrival = on_the_network(ledger.substrate, arrival)
    if confined := in_zones(ledger, arrival):
        with suppress(NoPlacement):
            return replace(_admit(ledger, confined, policy), guarantee=Guarantee.HEURISTIC)
    if confined := on_fast_links(ledger, arrival, policy.max_congestion):
        with suppress(NoPlacement):
            nodes = (solution := _admit(ledger, confined, policy)).mapping.nodes
            if len(nodes) == len(arrival.workload.pods) and GreedyPass(ledger, arrival, nodes).agrees():
                return replace(solution, guarantee=Guarantee.HEURISTIC)
    if not (arrival.advised or arrival.optional or arrival.rules):
        return place(ledger, arrival, policy)
    refusal, policy = None, replace(policy, max_congestion=math.inf) if arrival.advised else policy
    for attempt, preferences in _from_most_to_least(ledger, arrival):
        try:
            return _within_rules(ledger, arrival, attempt, preferences, policy)
        except NoPlacement as error:
            refusal = refusal or error
    assert refusal is not None
    raise refusal


def _from_most_to_least(ledger: Ledger, arrival: Arrival) -> Iterator[tuple[Arrival, bool]]:
    """Yields what to ask the oracle, each with whether the answer must meet the preferences."""
    workload, staying, rules = arrival.workload, arrival.staying, arrival.rules
    new = [pod.name for pod in workload.pods if pod.name not in staying]
    required = [name for name in new if name not in arrival.optional]
    if plain := not (arrival.optional or rules):
        yield arrival, False
    hosts = GreedyPass(ledger, arrival).hosts
    if (hosts or not new) and hosts.keys() >= set(required):
        fitting = replace(arrival, workload=only(workload, staying | hosts))
        if not plain:
            yield replace(fitting, workload=rules.narrowed(fitting.workload, hosts)) if rules else fitting, True
        yield _settled(fitting, hosts), True
        if arrival.advised:  # Some of the nodes have no path between them.
            yield replace(fitting, workload=_silent(fitting.workload), keep=Mapping(staying | hosts)), True
    if not plain:  # If nothing fits, the oracle is asked about one pod all the same, so that it says why.
        least = replace(arrival, workload=only(workload, {*staying, *(required or new[:1])}))
        yield from [(least, True), (least, False)] if rules else [(least, False)]


def _within_rules(ledger: Ledger, arrival: Arrival, attempt: Arrival, preferences: bool, policy: Policy) -> Solution:
    """Map an attempt, and mend the mapping where it breaks one of the arrival's rules. Raises NoPlacement."""
    solution = place(ledger, attempt, policy)
    if (rules := arrival.rules) is None or attempt.staying.keys() >= solution.mapping.nodes.keys():
        return solution
    arrival = replace(arrival, workload=only(arrival.workload, solution.mapping.nodes))
    checked = GreedyPass(ledger, arrival, solution.mapping.nodes, preferences)
    if checked.turns and checked.left:
        raise checked.turns.refusal(checked.left[0], checked.fitting(checked.left[0]), len(checked.hosts))
    if checked.agrees():
        return solution
    # The oracle first chooses among all the domains that would do for a moved pod, and then only within one.
    for is_free in (True, False) if len(arrival.workload.flows) else ():
        confined = rules.narrowed(arrival.workload, checked.hosts, checked.choices if is_free else {})
        with suppress(NoPlacement):
            again = place(ledger, replace(arrival, workload=confined), policy)
            rechecked = GreedyPass(ledger, arrival, again.mapping.nodes, preferences)
            if rechecked.agrees():
                return replace(again, guarantee=Guarantee.HEURISTIC)
            checked = checked if rechecked.left else rechecked
    mended = place(ledger, _settled(arrival, checked.hosts), policy)
    return replace(mended, oracle=solution.oracle, guarantee=Guarantee.HEURISTIC)


def _settled(arrival: Arrival, hosts: dict[str, str]) -> Arrival:
    """Returns the arrival with a node for every pod, so that only the paths are left to choose."""
    return replace(arrival, keep=Mapping(arrival.staying | hosts, arrival.keep.paths if arrival.keep else {}))


def _silent(workload: Workload) -> Workload:
    return only_flows(workload, slice(0))
