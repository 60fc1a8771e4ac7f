"""Refusals that a person can act on: what is short, and by how much."""

from dataclasses import replace

import numpy as np

from graphmap.arrays import SLACK
from graphmap.errors import NoPlacement, Shortage
from graphmap.model.loads import Loads, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Pod, only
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
        if kinds.running.any() and not kinds.running.all():  # Figures that include these pods would mislead.
            check_node_room(_without_running(problem))
        name, pod = substrate.resources[resource], kinds.example[int(np.argmax(kinds.demand[:, resource]))]
        need, have = format_amount(name, needed[resource]), format_amount(name, free[resource])
        message = f"it needs {need} {name}, and its eligible nodes have {have} free"
        raise NoPlacement(Shortage.RESOURCES, message, True, pod.name)


def lacks_room(problem: Problem, proven: bool = False) -> NoPlacement:
    """The refusal for pods that fit by count, but that no packing holds."""
    pods, nodes = len(problem.workload.pods), int(problem.slots.any(axis=0).sum())
    outcome = "there is no way" if proven else "no way was found"
    message = f"{outcome} to pack its {pods} pods together onto the {nodes} nodes that have room for any of them"
    return NoPlacement(Shortage.RESOURCES, message, proven)


def lacks_bandwidth(problem: Problem, loads: Loads, proven: bool = False) -> NoPlacement:
    """The refusal that names the link which the best attempt overloads most."""
    substrate = problem.substrate
    link, way = divmod(int(np.argmax((loads.link - problem.room.link) / substrate.arc_capacity)), 2)
    need, free, capacity = (
        format_bandwidth(amounts[link, way]) for amounts in (loads.link, problem.room.link, substrate.arc_capacity)
    )
    name = substrate.link_name(link)
    message = f"the best placement found needs {need} on link {name}, which has {free} of {capacity} free"
    if any(amounts[link, 0] != amounts[link, 1] for amounts in (loads.link, problem.room.link)):
        message += f" towards {substrate.links[link][1 - way]}"
    return NoPlacement(Shortage.BANDWIDTH, message, proven)


def lacks_path(a: str, b: str, proven: bool = False) -> NoPlacement:
    message = f"the best placement found has traffic between {a} and {b}, which no path joins"
    return NoPlacement(Shortage.PATH, message, proven)


def _without_running(problem: Problem) -> Problem:
    workload = problem.workload
    hosts = {pod.name: pod.node for pod in workload.pods if pod.node}
    taken = loads_of(problem.substrate, only(workload, hosts), Mapping(hosts)).node
    rest = only(workload, {pod.name for pod in workload.pods if pod.node is None})
    return replace(problem, workload=rest, room=Loads(problem.room.link, (problem.room.node - taken).clip(0)))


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
        return NoPlacement(Shortage.NODES, f"{who} may run on none of the {len(substrate.nodes)} nodes", True, pod.name)
    limit, room = problem.workload.max_per_node.get(pod.component), problem.slots[kind].sum()
    message = (
        f"{who} needs room for {wanted} {'pod' if wanted == 1 else 'pods'} of {_requests(pod)}"
        f"{f', at most {limit} a node' if limit else ''}; "
        f"there is room for {room} on its {eligible} eligible {'node' if eligible == 1 else 'nodes'}"
    )
    # The resources that keep a node from taking one more such pod.
    short = (problem.slots[kind, :, None] + 1) * kinds.demand[kind] > problem.room.node * SLACK
    counts = (short & (kinds.demand[kind] > 0))[kinds.allowed[kind]].sum(axis=0).tolist()
    if causes := [f"{name} on {count:,}" for name, count in zip(substrate.resources, counts, strict=True) if count]:
        message += f" (insufficient {', '.join(causes)})"
    return NoPlacement(Shortage.RESOURCES, message, True, pod.name)


def _requests(pod: Pod) -> str:
    asked = {name: amount for name, amount in pod.requests.items() if amount > 0 and name != "pods"}
    return ", ".join(f"{format_amount(name, amount)} {name}" for name, amount in asked.items()) or "no requests"
