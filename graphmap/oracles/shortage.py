"""Refusals that a person can act on: what is short, and by how much."""

import numpy as np

from graphmap.arrays import SLACK
from graphmap.errors import NoPlacement, Shortage
from graphmap.model.loads import Loads
from graphmap.model.workload import Pod
from graphmap.oracles.problem import Problem
from graphmap.units import format_amount, format_bandwidth


def check_node_room(problem: Problem) -> None:
    """Raise NoPlacement if simple counting proves that the pods cannot fit."""
    kinds, substrate = problem.kinds, problem.substrate
    wanted = np.bincount(kinds.of_pod)
    for kind in np.flatnonzero(problem.slots.sum(axis=1) < wanted).tolist():
        raise _lacks_slots(problem, kind, int(wanted[kind]))
    needed = wanted @ kinds.demand
    free = kinds.allowed.any(axis=0) @ np.minimum(problem.room.node, needed)
    for resource in np.flatnonzero(needed > free * SLACK):
        name = substrate.resources[resource]
        need, have = format_amount(name, needed[resource]), format_amount(name, free[resource])
        raise NoPlacement(Shortage.RESOURCES, f"it needs {need} {name}, and its eligible nodes have {have} free", True)


def lacks_room(problem: Problem, proven: bool = False) -> NoPlacement:
    """For pods that fit by count, but that no packing holds."""
    pods, nodes = len(problem.workload.pods), int(problem.slots.any(axis=0).sum())
    outcome = "there is no way" if proven else "no way was found"
    message = f"{outcome} to pack its {pods} pods together onto the {nodes} nodes that have room for any of them"
    return NoPlacement(Shortage.RESOURCES, message, proven)


def lacks_bandwidth(problem: Problem, loads: Loads, proven: bool = False) -> NoPlacement:
    """Name the link that the best attempt overloads most."""
    substrate = problem.substrate
    link = int(np.argmax((loads.link - problem.room.link) / substrate.link_capacity))
    need, free, capacity = (
        format_bandwidth(amounts[link]) for amounts in (loads.link, problem.room.link, substrate.link_capacity)
    )
    name = substrate.link_name(link)
    message = f"the best placement found needs {need} on link {name}, which has {free} of {capacity} free"
    return NoPlacement(Shortage.BANDWIDTH, message, proven)


def lacks_path(a: str, b: str, proven: bool = False) -> NoPlacement:
    message = f"the best placement found has traffic between {a} and {b}, which no path joins"
    return NoPlacement(Shortage.PATH, message, proven)


def _lacks_slots(problem: Problem, kind: int, wanted: int) -> NoPlacement:
    kinds, substrate = problem.kinds, problem.substrate
    pod = kinds.example[kind]
    who = f"component {pod.component}" if pod.component else f"pod {pod.name}"
    for name, amount in pod.requests.items():
        if amount > 0 and name not in substrate.resources:
            message = f"{who} requests {format_amount(name, amount)} {name}, which no node has"
            return NoPlacement(Shortage.RESOURCES, message, True)
    eligible = int(kinds.allowed[kind].sum())
    if not eligible:
        message = (
            f"{who} may run on none of the {len(substrate.nodes)} nodes: "
            "see its selector, affinities, tolerations and host ports, and whether the nodes are ready"
        )
        return NoPlacement(Shortage.NODES, message, True)
    limit, room = problem.workload.max_per_node.get(pod.component), problem.slots[kind].sum()
    message = (
        f"{who} needs room for {wanted} {'pod' if wanted == 1 else 'pods'} of {_requests(pod)}"
        f"{f', at most {limit} a node' if limit else ''}; "
        f"there is room for {room} on its {eligible} eligible {'node' if eligible == 1 else 'nodes'}"
    )
    return NoPlacement(Shortage.RESOURCES, message, True)


def _requests(pod: Pod) -> str:
    asked = {name: amount for name, amount in pod.requests.items() if amount > 0 and name != "pods"}
    return ", ".join(f"{format_amount(name, amount)} {name}" for name, amount in asked.items()) or "no requests"
