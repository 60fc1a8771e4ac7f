"""Placing a workload by its measured traffic. That traffic chooses the nodes, and only the stated traffic is reserved.

So a measurement never refuses a workload: if the nodes that it chose cannot take the reservation, it is set aside.
"""

import math
from contextlib import suppress
from dataclasses import replace

from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Workload, only
from graphmap.online.admission import admit
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.replacement import Replacement
from graphmap.oracles.problem import Solution


def admit_steered(ledger: Ledger, arrival: Arrival, policy: Policy) -> Solution:
    """Like `admit`. The mapping has paths for the stated traffic only."""
    if arrival.measured and (measured := arrival.measured.to_place(arrival.workload)) is not arrival.workload:
        with suppress(NoPlacement, Unsupported):
            if solution := _steered(ledger, arrival, measured, policy):
                return solution
    return admit(ledger, arrival, policy)


def _steered(ledger: Ledger, arrival: Arrival, measured: Workload, policy: Policy) -> Solution | None:
    """None if it places no real pod. The pods that only `measured` has are peers, or stand for ones to come."""
    unlimited, real = replace(policy, max_congestion=math.inf), {pod.name for pod in arrival.workload.pods}
    to_come = (pod.name for pod in measured.pods if not (pod.name in real or pod.node))
    later = replace(arrival, workload=measured, optional=dict.fromkeys([*arrival.optional, *to_come]))
    steered = admit(ledger, later, unlimited)
    if arrival.measured and (homes := arrival.measured.homes(measured, later.staying)):
        steered = Replacement(ledger, later, policy, homes, real).best(steered)
    nodes = {name: node for name, node in steered.mapping.nodes.items() if name in real}
    workload, kept = only(arrival.workload, nodes), arrival.keep.nodes if arrival.keep else {}
    if all(pod.node or pod.name in kept for pod in workload.pods):
        return None
    settled = replace(arrival, workload=workload, keep=Mapping(nodes, steered.mapping.paths), oracle="auto")
    paths = place(ledger, settled, unlimited if arrival.advised else policy).mapping.paths
    return replace(steered, mapping=Mapping(nodes, paths))
