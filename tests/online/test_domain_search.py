"""The choice of topology domains, against trying every node for every pod."""

import os
import random
from dataclasses import replace

import numpy as np

from graphmap.errors import NoPlacement
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.online.admission import admit
from graphmap.online.groups import Level, Together
from graphmap.online.place import Arrival, Policy
from tests.builders import fabric, ring

CASES = int(os.environ.get("GRAPHMAP_DOMAIN_CASES", "120"))


def runs(pods, size):
    return [pods[start : start + size] for start in range(0, len(pods), size)]


def random_case(rng):
    """Six nodes in three racks and two blocks, and a third label that cuts across both."""
    nodes = {f"n{node}": {"cpu": rng.randint(1, 5), "gpu": rng.randint(0, 3)} for node in range(6)}
    racks = sorted([0, 1, 2, *(rng.randrange(3) for _ in range(3))])
    links = [(f"n{node}", f"r{rack}", 100) for node, rack in enumerate(racks)] + [
        (f"r{r}", "core", 10) for r in range(3)
    ]
    levels = [
        Level("rack", "abc", np.array(racks)),
        Level("block", "xy", np.array(racks) // 2),
        Level("row", "pq", np.array([rng.randrange(3) for _ in nodes])),
        Level("host", list(nodes), np.arange(6)),
    ]
    kinds = [
        (
            name,
            {"cpu": rng.randint(1, 2), "gpu": int(rng.random() < 0.3)},
            frozenset(rng.sample(list(nodes), 4)) if rng.random() < 0.3 else None,
        )
        for name in "ab"
    ]
    own = sorted(rng.randrange(2) for _ in range(rng.randint(2, 6)))
    pods = [Pod(f"p{number}", kinds[kind][1], *kinds[kind][::2]) for number, kind in enumerate(own)]
    names, rules = [pod.name for pod in pods], []
    for number in range(rng.randint(1, 3)):
        groups = runs(names[rng.choice([0, 0, 1]) :], rng.randint(1, len(names)))
        rules.append(
            Together((rng.choice(levels),), groups, rng.random() < 0.85, number + 1 if rng.random() < 0.3 else None)
        )
    pairs = [(pod, pod + 1) for pod in range(len(pods) - 1)] * (rng.random() < 0.5)
    workload = Workload.build(pods, pairs, 1.0, max_per_node={"a": 1} if rng.random() < 0.2 else {})
    arrival = Arrival(workload, advised=True, together=tuple(rules))
    return Substrate(nodes, links), arrival


def valid(substrate, arrival, hosts):
    """By row of hosts, which has a node's number for each pod: whether it keeps every required rule."""
    pods, is_valid = arrival.workload.pods, np.ones(len(hosts), bool)
    demand = np.array([[pod.requests[resource] for resource in substrate.resources] for pod in pods])
    for node, name in enumerate(substrate.nodes):
        here = hosts == node
        is_valid &= (here @ demand <= substrate.node_capacity[node]).all(axis=1)
        is_valid &= ~here[:, [pod.allowed is not None and name not in pod.allowed for pod in pods]].any(axis=1)
        for component, most in arrival.workload.max_per_node.items():
            is_valid &= here[:, [pod.component == component for pod in pods]].sum(axis=1) <= most
    for rule in (rule for rule in arrival.together if rule.required):
        domains = [rule.levels[0].of_node[hosts[:, [int(name[1:]) for name in group]]] for group in rule.groups]
        for number, own in enumerate(domains):
            is_valid &= (own == own[:, :1]).all(axis=1) & (own[:, 0] < len(rule.levels[0].values))
            for other in domains[:number] if rule.exclusive else ():
                is_valid &= own[:, 0] != other[:, 0]
    return is_valid


def placed(substrate, arrival):
    try:
        nodes = admit(Ledger(substrate), arrival, Policy()).mapping.nodes
    except NoPlacement:
        return None
    return np.array([[substrate.device_index[nodes[pod.name]] for pod in arrival.workload.pods]])


def test_what_can_be_placed_is_placed_also_beside_pods_that_stay():
    outcomes = []
    for seed in range(CASES):
        substrate, arrival = random_case(rng := random.Random(seed))
        count = len(arrival.workload.pods)
        every = np.indices([6] * count).reshape(count, -1).T
        solutions, hosts = every[valid(substrate, arrival, every)], placed(substrate, arrival)
        assert (hosts is not None) == bool(len(solutions)), seed
        outcomes.append(hosts is not None)
        if hosts is not None:
            assert valid(substrate, arrival, hosts).all(), seed
            one, staying = solutions[rng.randrange(len(solutions))], rng.sample(range(count), rng.randint(1, count - 1))
            again = placed(substrate, replace(arrival, keep=Mapping({f"p{pod}": f"n{one[pod]}" for pod in staying})))
            assert again is not None, seed
            assert valid(substrate, arrival, again).all(), seed
            assert (again[0, staying] == one[staying]).all(), seed
    assert CASES / 4 < sum(outcomes) < CASES * 3 / 4


def test_congestion_chooses_among_the_domains_that_fit():
    substrate, workload = fabric(leaves=4, hosts=2, cpu=1), ring(4)
    racks = Level("rack", "abcd", np.arange(8) // 2)
    arrival = Arrival(workload, together=(Together((racks,), runs([pod.name for pod in workload.pods], 2)),))
    for busy in ([0, 1], [0, 3], [1, 2], [2, 3]):
        ledger, loads = Ledger(substrate), Loads.zero(substrate)
        loads.link[[substrate.link_index[f"leaf{leaf}", "spine0"] for leaf in busy]] = 5
        ledger.hold(Holder("other"), loads)
        nodes = admit(ledger, arrival, Policy()).mapping.nodes
        assert {int(node[1]) for node in nodes.values()} == {0, 1, 2, 3} - {*busy}
