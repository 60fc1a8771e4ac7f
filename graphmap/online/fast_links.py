"""Keeps a pod off slow nodes while the pods that it will talk to do not exist yet.

Such traffic loads no link so far, and so no cost shows it. A node's link will carry it if it takes no larger share of
the link than the pod takes of the node.
"""

from dataclasses import replace

import numpy as np

from graphmap.model.ledger import Ledger
from graphmap.model.loads import demand_matrix
from graphmap.online.greedy import free_room
from graphmap.online.objective import nearly_full
from graphmap.online.place import Arrival


def on_fast_links(ledger: Ledger, arrival: Arrival, max_congestion: float) -> Arrival | None:
    """Returns the arrival with each such pod confined to those nodes, or else to the fastest that have room.

    Returns None if there is no such pod.
    """
    substrate, workload = ledger.substrate, arrival.workload
    if not arrival.eventual_traffic:
        return None
    speed = substrate.node_bandwidth
    room, pods, capacity = free_room(ledger, arrival), list(workload.pods), substrate.node_capacity
    for number, (pod, demand) in enumerate(zip(workload.pods, demand_matrix(substrate, workload), strict=True)):
        if traffic := arrival.eventual_traffic.get(pod.name):
            fitting = room.mask(pod.allowed) & room.fitting(pod.requests)
            share = np.divide(demand, capacity, out=np.zeros_like(capacity), where=capacity > 0).max(axis=1)
            is_fast = (traffic <= nearly_full(max_congestion) * share * speed) | (
                speed == speed[fitting].max(initial=0)
            )
            pods[number] = replace(
                pod, allowed=frozenset(substrate.nodes[x] for x in np.flatnonzero(fitting & is_fast))
            )
    return replace(arrival, workload=replace(workload, pods=tuple(pods)), eventual_traffic={})
