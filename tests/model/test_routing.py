"""The routing module against a reference that lists every shortest path with NetworkX."""

import random
from collections import Counter
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from graphmap.model.routing import all_joined, arcs_on, ecmp_loads, forced_arcs, joined
from graphmap.model.substrate import Substrate
from graphmap.model.workload import BACK, BOTH, FORTH


def tree(rng):
    switches = [(f"s{number}", f"s{rng.randrange(number)}") for number in range(1, 6)]
    return switches + [(f"n{node}", f"s{rng.randrange(6)}") for node in range(6)]


def leaf_spine(rng):
    spines = product(["l0", "l1", "l2"], [f"s{spine}" for spine in range(rng.randint(2, 4))])
    return [*spines, *((f"n{node}", f"l{node // 2}") for node in range(6))]


def three_tier(rng):
    cores = [(f"a{pod}{side}", f"c{core}") for pod, side, core in product(range(2), repeat=3)]
    pods = [(f"l{pod}{leaf}", f"a{pod}{side}") for pod, leaf, side in product(range(2), repeat=3)]
    return cores + pods + [(f"n{node}", f"l{rng.randrange(2)}{rng.randrange(2)}") for node in range(6)]


def mesh(rng):
    devices = [f"n{node}" for node in range(6)] + [f"s{switch}" for switch in range(6)]
    return [rng.sample(devices, 2) for _ in range(rng.randint(12, 24))]


def substrates(shape):
    """A tenth of the links are missing, so that fabrics are uneven and some nodes are cut off."""
    for seed in range(25):
        rng = random.Random(seed)
        links = [(*rng.sample(list(ends), 2), 1) for ends in shape(rng) if rng.random() < 0.9]
        rng.shuffle(links)
        yield Substrate({f"n{node}": {} for node in range(6)}, links, relay_nodes=seed % 3 == 0), rng


def shortest_paths(substrate, source, target):
    graph = nx.Graph(substrate.link_ends.tolist())
    graph.add_nodes_from([source, target])
    graph.remove_nodes_from(() if substrate.relay_nodes else set(range(6)) - {source, target})
    return list(nx.all_shortest_paths(graph, source, target)) if nx.has_path(graph, source, target) else []


def shares_by_arc(substrate, source, target):
    """A path's share is the product, over its devices, of one over the number of next hops there."""
    paths, ends = shortest_paths(substrate, source, target), substrate.link_ends.tolist()
    ways = Counter(tail for tail, _ in {hop for path in paths for hop in pairwise(path)})
    shares = np.zeros((len(ends), 2))
    for path in paths:
        for tail, head in pairwise(path):
            back = [tail, head] not in ends
            link = ends.index([head, tail] if back else [tail, head])
            shares[link, int(back)] += 1 / np.prod([ways[device] for device in path[:-1]])
    return shares


every_shape = pytest.mark.parametrize("shape", [tree, leaf_spine, three_tier, mesh])


@every_shape
def test_one_way_traffic_loads_its_own_arcs_and_other_traffic_the_larger_share_on_both(shape):
    uneven = False
    for substrate, rng in substrates(shape):
        ends = np.array([rng.choices(range(6), k=2) for _ in range(10)])
        bandwidth = np.array([rng.uniform(1, 9) for _ in ends])
        forth, back = (np.array([shares_by_arc(substrate, *pair) for pair in each]) for each in (ends, ends[:, ::-1]))
        uneven |= not np.allclose(forth, back[..., ::-1])
        larger = np.maximum(forth, back[..., ::-1]).max(axis=2, keepdims=True).repeat(2, axis=2)
        for part, shares in {BOTH: larger, FORTH: forth, BACK: back}.items():
            loads = ecmp_loads(substrate, ends, np.outer(bandwidth, np.arange(3) == part))
            assert loads == pytest.approx(np.tensordot(bandwidth, shares, 1))
    assert uneven or shape in (tree, leaf_spine), "the two directions of some flow should split differently"


@every_shape
def test_every_path_starts_and_ends_with_the_forced_links(shape):
    seen = set()
    for substrate, _ in substrates(shape):
        for source, target in product(range(6), repeat=2):
            paths = shortest_paths(substrate, source, target)
            seen.add(bool(paths))
            assert joined(substrate, source, target) == bool(paths)
            up, enter, leave, down = forced_arcs(substrate, source, target)
            for path in paths:
                links = arcs_on(substrate, tuple(substrate.devices[device] for device in path))
                assert (links[: len(up)], links[len(links) - len(down) :]) == (up, down)
                assert (path[len(up)], path[-1 - len(down)]) == (enter, leave)
                assert enter == leave or not substrate.topology.trees.depth[[enter, leave]].any()
        assert all_joined(substrate, np.arange(3)) == all(
            shortest_paths(substrate, *pair) for pair in product(range(3), repeat=2)
        )
    assert seen == {True, False}
