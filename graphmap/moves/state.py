"""All the workloads as one set of numbered pods, in the arrays that the kernels read."""

from collections import abc, defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.model.calls import as_routed
from graphmap.model.loads import demand_matrix, hosts_in, hosts_of
from graphmap.model.nvlink import off_nvlink
from graphmap.model.routing import arcs_on, ecmp_loads, path_loads, pinned_path
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import only
from graphmap.moves.links import Flows, LinkLoads, new_links
from graphmap.moves.problem import Placed, PodKey, Rule, RuleKind
from graphmap.moves.rules import FreeRoom, Lists, RuleArrays, lists_of, new_rules


class MoveState(NamedTuple):
    links: LinkLoads
    flows: Flows
    room: FreeRoom
    rules: RuleArrays
    home: Ints
    """By pod: the node that it had before any move."""
    host: Ints
    movable: Bools
    guessed: Bools
    adjacent: Lists
    """By device: for a switch, the nodes that it links, and for a node, the devices that it is linked to."""


def new_state(
    substrate: Substrate,
    workloads: abc.Iterable[Placed],
    free: Floats,
    rules: abc.Iterable[Rule],
    other_load: Floats | None,
) -> tuple[MoveState, list[PodKey]]:
    """Return the state before any move, and each pod's key by its number."""
    present = [_on_substrate(substrate, each) for each in workloads]
    pods = [(each, pod) for each in present for pod in each.workload.pods]
    keys = [(each.key, pod.name) for each, pod in pods]
    home = np.array([substrate.device_index[each.mapping.nodes[pod.name]] for each, pod in pods], np.int64)
    flows, load = _flows(substrate, present, home)

    movable = np.array([pod.name in each.movable for each, pod in pods], bool) & (np.diff(flows.first_flow) > 0)
    rows: dict[frozenset[str] | None, int] = {None: 0}
    row = [rows.setdefault(pod.allowed, len(rows)) if may else 0 for (_, pod), may in zip(pods, movable, strict=True)]
    allowed = np.zeros((len(rows), len(substrate.nodes)), bool)
    for names, number in rows.items():
        allowed[number] = True if names is None else list(map(names.__contains__, substrate.nodes))
    demand = np.concatenate([free[:0], *(demand_matrix(substrate, each.workload) for each in present)])
    room = FreeRoom(np.array(free, float, order="C"), demand, allowed, np.array(row, np.int64))

    every_rule = [*rules, *(rule for each in present if each.movable for rule in _own_rules(each))]
    packed = new_rules(every_rule, {key: number for number, key in enumerate(keys)}, len(keys), len(substrate.nodes))
    links = new_links(substrate, flows, load if other_load is None else load + other_load)
    guessed = np.array([pod.name in each.guessed for each, pod in pods], bool)
    return MoveState(links, flows, room, packed, home, home.copy(), movable, guessed, _adjacent(substrate)), keys


def _on_substrate(substrate: Substrate, placed: Placed) -> Placed:
    names = {pod for pod, node in placed.mapping.nodes.items() if substrate.has_node(node)}
    routed = as_routed(substrate, placed.workload, hosts_in(substrate, placed.workload, placed.mapping))
    workload = only(routed, names)
    hosts = hosts_of(substrate, (placed.mapping.nodes[pod.name] for pod in workload.pods))
    return replace(placed, workload=off_nvlink(substrate, workload, hosts))


def _flows(substrate: Substrate, workloads: list[Placed], home: Ints) -> tuple[Flows, Floats]:
    """Return the workloads' flows, and the load that they put on each link in each direction."""
    starts = np.cumsum([0, *(len(each.workload.pods) for each in workloads)])
    numbered = (each.workload.flows + start for each, start in zip(workloads, starts, strict=False))
    ends = np.concatenate([np.empty((0, 2), np.int64), *numbered])
    rates = np.concatenate([np.empty((0, 3)), *(each.workload.rates for each in workloads)])
    paths, load = Lists(np.zeros(len(ends) + 1, np.int64), np.empty(0, np.int64)), np.zeros_like(substrate.arc_capacity)
    if substrate.routing is Routing.PINNED and any(each.mapping.paths for each in workloads):
        pinned = (pinned_path(each.mapping, pair) for each in workloads for pair in each.workload.pairs)
        arcs = [arcs_on(substrate, path) for path in pinned]
        paths, load = lists_of(arcs), path_loads(substrate, arcs, rates)
    unrouted = np.diff(paths.first) == 0
    load += ecmp_loads(substrate, home[ends[unrouted]], rates[unrouted])

    by_pod = np.argsort(ends.ravel(), kind="stable")
    first_flow = np.searchsorted(ends.ravel()[by_pod], np.arange(len(home) + 1))
    return Flows(first_flow, ends.ravel()[by_pod ^ 1], by_pod // 2, by_pod % 2 == 1, rates, *paths), load


def _own_rules(placed: Placed) -> abc.Iterator[Rule]:
    components = defaultdict(list)
    for pod in placed.workload.pods:
        components[pod.component].append((placed.key, pod.name))
    for name, limit in placed.workload.max_per_node.items():
        if len(components[name]) > limit:
            yield Rule(RuleKind.APART, components[name], components[name], limit=limit)
    for a, b in placed.workload.apart:
        yield Rule(RuleKind.APART, components[a], components[b])
        yield Rule(RuleKind.APART, components[b], components[a])


def _adjacent(substrate: Substrate) -> Lists:
    adjacent: list[list[int]] = [[] for _ in substrate.devices]
    for low, high in substrate.link_ends.tolist():
        if low < len(substrate.nodes):
            adjacent[high].append(low)
            adjacent[low].append(high)
    return lists_of(adjacent)
