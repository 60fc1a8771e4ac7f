"""Small substrates and workloads, by hand and at random."""

from itertools import combinations

import numpy as np

from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.oracles.problem import Problem


def fabric(leaves=2, hosts=2, spines=1, cpu=2, host_link=100, uplink=10, **settings):
    """Nodes `n<leaf>-<host>` under `leaf<i>`, each leaf joined to every `spine<j>`."""
    nodes = {f"n{leaf}-{host}": {"cpu": cpu} for leaf in range(leaves) for host in range(hosts)}
    links = [(node, f"leaf{node[1:].split('-')[0]}", host_link) for node in nodes]
    links += [(f"leaf{leaf}", f"spine{spine}", uplink) for leaf in range(leaves) for spine in range(spines)]
    return Substrate(nodes, links, **settings)


def cloud(speeds, cpu=2, price=0.01):
    """`speeds` has a list of node bandwidths for each zone. Node `b1` is the second of zone `b`."""
    nodes = {f"{zone}{n}": speed for zone, own in zip("abc", speeds, strict=False) for n, speed in enumerate(own)}
    uplinks = sorted({(node[0], "region") for node in nodes})
    links = [*((node, node[0], speed) for node, speed in nodes.items()), *((*ends, 4e11) for ends in uplinks)]
    zones, prices = {node: node[0] for node in nodes}, dict.fromkeys(uplinks, price)
    return Substrate({node: {"cpu": cpu} for node in nodes}, links, zones=zones, prices=prices)


def workload(count, pairs=(), bandwidth=1.0, cpu=1, **rules):
    return Workload.build(
        [Pod(f"p{pod}", {"cpu": cpu}, "app") for pod in range(count)], list(pairs), bandwidth, **rules
    )


def ring(count, bandwidth=1.0, **rules):
    return workload(count, [(pod, (pod + 1) % count) for pod in range(count)], bandwidth, **rules)


def clique(count, bandwidth=1.0, **rules):
    return workload(count, combinations(range(count), 2), bandwidth, **rules)


def plain_problem(substrate, workload, seed=0):
    """Every link costs the same, and all capacity is free."""
    costs = Loads(np.full_like(substrate.arc_capacity, 0.5), np.zeros_like(substrate.node_capacity))
    return Problem(substrate, workload, costs, Loads(substrate.arc_capacity, substrate.node_capacity), seed=seed)


def random_substrate(rng, nodes, switches):
    """Any graph: it may have cycles, nodes with several links, and parts that are not joined."""
    capacity = {f"n{node}": {"cpu": rng.randint(1, 4), "gpu": rng.randint(0, 2)} for node in range(nodes)}
    devices = [f"s{switch}" for switch in range(switches)] + list(capacity)
    pairs = [(device, rng.choice(devices[: min(index, switches + 1)])) for index, device in enumerate(devices) if index]
    pairs = [pair for pair in pairs if rng.random() < 0.95] + [rng.sample(devices, 2) for _ in range(rng.randint(0, 4))]
    links = [(a, b, rng.randint(2, 9)) for a, b in pairs]
    return Substrate(capacity, links, routing=rng.choice(["ECMP", "Pinned"]), relay_nodes=rng.random() < 0.3)


def random_workload(rng, substrate, count, one_way=0.0):
    """Any shape, with every kind of rule. `one_way` is the chance that a pair's traffic has a direction."""
    pods = [
        Pod(
            f"p{pod}",
            {"cpu": rng.randint(1, 2), "gpu": int(rng.random() < 0.2)},
            rng.choice("abc"),
            frozenset(rng.sample(substrate.nodes, 2)) if rng.random() < 0.15 else None,
        )
        for pod in range(count)
    ]
    pairs = [pair for pair in combinations(range(count), 2) if rng.random() < 0.5]
    pairs = [rng.sample(pair, 2) for pair in pairs] if one_way else pairs
    return Workload.build(
        pods,
        pairs,
        [rng.randint(1, 3) for _ in pairs],
        [rng.random() < one_way for _ in pairs] if one_way else False,
        max_per_node={"a": 1} if rng.random() < 0.4 else {},
        apart=[("b", "c")] if rng.random() < 0.3 else [],
    )
