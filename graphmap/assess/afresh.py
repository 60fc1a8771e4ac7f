"""Places every workload anew, by the scheduler's own method, on nodes that hold only the pods that must stay.

One placement takes time in proportion to the cluster. So in a large one only the workloads with the most traffic are
placed by their traffic. The others are kept together, as workloads with no traffic are, several at a time.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Bools, Floats, Ints
from graphmap.assess.congestion import flows_by_group
from graphmap.assess.running import KEY, Running
from graphmap.errors import NoPlacement, Unsupported
from graphmap.model.distribution import Distribution
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, demand_matrix, link_loads, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Pod, Workload, only_flows
from graphmap.online.admission import admit
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import Progress
from graphmap.planning.graph_rules import ComponentRules, GraphRules
from graphmap.planning.move_rules import MoveRules

SOLVED_WORKLOADS, SOLVED_PODS = 100, 3_000
"""The most workloads and pods that are placed by their traffic. This many take the solver some seconds."""
BATCHES = 250
"""The remaining workloads are merged into about this many batches, and each batch is placed at once."""
ATTEMPTS = 3


class Afresh(NamedTuple):
    mapping: Mapping
    packed: int
    """The number of workloads that have traffic, but were only kept together to save time."""
    held: int
    """The number of pods that kept their node because of a rule about other pods, or for lack of room."""


class _PodBatch(NamedTuple):
    pods: Ints
    flows: Ints
    """The numbers of the flows that have an end among the pods."""
    solved: bool


def place_afresh(running: Running, start: Mapping, policy: Policy, progress: Progress | None) -> Afresh | None:
    """Places the workloads anew. A pod that must stay keeps its node in `start`, the mapping after the moves.

    A workload that finds no room stays too, and the others are placed again. Returns None after ATTEMPTS tries.
    """
    pods = running.workload.pods
    tied = np.array([pod.allowed is not None and pod.allowed <= {start.nodes[pod.name]} for pod in pods], bool)
    staying, policy = tied | _attracted(running), replace(policy, max_congestion=math.inf)
    demand = demand_matrix(running.substrate, running.workload)
    for attempt in range(ATTEMPTS):
        batches, packed = _batches(running, demand, staying, attempt)
        mapping, failed = _place_all(running, start, batches, staying, demand, policy, progress)
        if not failed:
            return Afresh(mapping, packed, int((staying & ~tied).sum()))
        for batch in failed:
            staying[batch.pods] = True
    return None


def _attracted(running: Running) -> Bools:
    """Returns the pods that have a required affinity, or that one selects. The order of the batches could part them."""
    rules, known = running.rules, running.rules.vicinity
    terms = {term for pod in rules.pods.values() for term in pod.needs.affinity}
    selected = {key for term in terms for key in known.neighbours[0].selected_by(term, known.namespaces)}
    return np.array([key in selected or bool(each.pod.needs.affinity) for key, each in rules.members.items()], bool)


def _batches(running: Running, demand: Floats, staying: Bools, attempt: int) -> tuple[list[_PodBatch], int]:
    """Returns the batches, largest pods first, and the number of workloads whose traffic the solver will ignore."""
    bandwidth, largest = running.workload.bandwidth, running.substrate.node_capacity.max(axis=0)
    size = np.divide(demand, largest, out=np.zeros_like(demand), where=largest > 0).max(axis=1, initial=0) * ~staying
    groups = [(np.array(group.pods), rows) for group, rows in flows_by_group(running, running.workload)]
    groups = sorted((each for each in groups if not staying[each[0]].all()), key=lambda each: -bandwidth[each[1]].sum())
    solved, others, budget = list[_PodBatch](), list[_PodBatch](), SOLVED_PODS >> attempt
    for pods, rows in groups:
        if len(rows) and len(pods) <= budget and len(solved) < SOLVED_WORKLOADS >> attempt:
            solved.append(_PodBatch(pods, rows, True))
            budget -= len(pods)
        else:
            others.append(_PodBatch(pods, rows, False))

    def large_first(batch: _PodBatch) -> int:
        return -int(4 * size[batch.pods].max())

    others.sort(key=lambda batch: (not len(batch.flows), large_first(batch)))
    merged = _merged(others, sum(len(each.pods) for each in others) / BATCHES)
    return sorted([*solved, *merged], key=large_first), sum(len(each.flows) > 0 for each in others)


def _merged(batches: list[_PodBatch], pods: float) -> Iterator[_PodBatch]:
    start = count = 0
    for end, batch in enumerate(batches, 1):
        if (count := count + len(batch.pods)) >= pods or end == len(batches):
            own = batches[start:end]
            yield _PodBatch(
                np.sort(np.concatenate([b.pods for b in own])), np.concatenate([b.flows for b in own]), False
            )
            start, count = end, 0


def _place_all(
    running: Running,
    start: Mapping,
    batches: list[_PodBatch],
    staying: Bools,
    demand: Floats,
    policy: Policy,
    progress: Progress | None,
) -> tuple[Mapping, list[_PodBatch]]:
    """Places the batches in order. Returns the mapping, and the batches that found no room."""
    substrate, whole = running.substrate, running.workload
    used = substrate.node_capacity - running.free
    for sign, mapping, chosen in ((-1, running.mapping, np.ones_like(staying)), (1, start, staying)):
        hosts = np.array([substrate.device_index[mapping.nodes[pod.name]] for pod in whole.pods], np.int64)
        np.add.at(used, hosts[chosen], sign * demand[chosen])
    fixed = staying[whole.flows[:, 0]] & staying[whole.flows[:, 1]]
    held = link_loads(substrate, only_flows(whole, fixed), start)
    total = Loads(held, np.where(used > 1e-9 * substrate.node_capacity, used, 0))
    nodes = {pod.name: start.nodes[pod.name] for pod, stays in zip(whole.pods, staying, strict=True) if stays}
    paths = {pair: path for pair, path in start.paths.items() if pair[0] in nodes and pair[1] in nodes}
    failed = []
    for pod in whole.pods:
        running.rules.move((KEY, pod.name), nodes.get(pod.name))
    calls = _calls_by_pod(whole)
    for done, batch in enumerate(batches, 1):
        rules = _rules(running.rules, [whole.pods[number] for number in batch.pods if not staying[number]])
        workload = _workload(whole, batch, ~fixed, nodes, running.rules)
        own = sorted({number for pod in batch.pods.tolist() for number in calls[whole.pods[pod].name]})
        workload = rules.constrain(replace(workload, calls=tuple(whole.calls[number] for number in own)))
        silent = only_flows(workload, slice(0))
        ledger = Ledger(substrate)
        ledger.hold(Holder("placed"), total)
        try:
            arrival = Arrival(workload if batch.solved else silent, rules=rules if rules.has_more else None)
            mapping = admit(ledger, arrival, policy).mapping
        except (NoPlacement, Unsupported):
            failed.append(batch)
        else:
            added = loads_of(substrate, workload, mapping)
            total = Loads(total.link + added.link, total.node + added.node)
            nodes |= mapping.nodes
            for name in rules.new:
                running.rules.move((KEY, name), nodes[name])
            paths |= mapping.paths
        if progress:
            progress(done, len(batches))
    return Mapping(nodes, paths), failed


def _calls_by_pod(workload: Workload) -> dict[str, list[int]]:
    """Returns the numbers of each pod's calls whose flows depend on the nodes."""
    numbers = defaultdict(list)
    for number, call in enumerate(workload.calls):
        for name in (*call.callers, *call.endpoints) if call.distribution is not Distribution.EVEN else ():
            numbers[name].append(number)
    return numbers


def _workload(whole: Workload, batch: _PodBatch, open_: Bools, nodes: dict[str, str], rules: MoveRules) -> Workload:
    """Returns the batch as a workload. Peers that already have a node are fixed there, and request nothing."""
    rows = np.unique(batch.flows[open_[batch.flows]])
    peers = np.setdiff1d(whole.flows[rows], batch.pods).tolist() if batch.solved else []
    numbers = np.union1d(batch.pods, np.array([pod for pod in peers if whole.pods[pod].name in nodes], np.int64))
    rows = rows[np.isin(whole.flows[rows], numbers).all(axis=1)]
    pods = tuple(
        Pod(pod.name, {}, pod.component, node=nodes[pod.name]) if pod.name in nodes else pod
        for pod in map(whole.pods.__getitem__, numbers.tolist())
    )
    components = {pod.component: rules.members[KEY, pod.name].component for pod in pods}
    limits = {name: each.max_per_node for name, each in components.items() if each and each.max_per_node}
    part = only_flows(whole, rows)
    return replace(part, pods=pods, flows=np.searchsorted(numbers, part.flows), max_per_node=limits)


def _rules(rules: MoveRules, pods: list[Pod]) -> GraphRules:
    """Returns the rules for placing these pods, beside those that have their nodes."""
    members, components = {pod.name: rules.members[KEY, pod.name] for pod in pods}, {}
    for name, member in {pod.component: members[pod.name] for pod in pods}.items():
        group = [rules.members[key].pod for key in rules.groups[member.group]]
        components[name] = ComponentRules({}, member.spread, len(group), staying=[pod for pod in group if pod.node])
    new = {name: member.pod for name, member in members.items()}
    return GraphRules(rules.nodes, rules.vicinity.around(new.values()), new, components)
