import random
from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from graphmap.model.loads import loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE
from graphmap.model.workload import Pod, Workload
from graphmap.moves import Limits, Placed, Rule, RuleKind, choose_moves
from tests.builders import fabric, random_substrate, random_workload, workload


def placed(key, shape, *nodes, movable=None, paths=None):
    where = {pod.name: node for pod, node in zip(shape.pods, nodes, strict=True)}
    return Placed(key, shape, Mapping(where, paths or {}), set(where if movable is None else movable))


def pair(key, bandwidth, *nodes, **options):
    return placed(key, workload(2, [(0, 1)], bandwidth), *nodes, **options)


def total(substrate, workloads, part):
    return sum(getattr(loads_of(substrate, each.workload, each.mapping), part) for each in workloads)


def peak(substrate, workloads):
    return (total(substrate, workloads, "link") / substrate.arc_capacity).max(initial=0)


def choose(substrate, workloads, most=10, least_gain=0.0, rules=(), **options):
    free = substrate.node_capacity - total(substrate, workloads, "node")
    return choose_moves(substrate, workloads, free, rules, Limits(most, least_gain), **options)


def after(workloads, *moves):
    def moved(each):
        nodes = each.mapping.nodes | {move.pod: move.target for move in moves if move.key == each.key}
        return replace(each, mapping=Mapping(nodes, each.mapping.paths))

    return list(map(moved, workloads))


def test_the_one_move_allowed_goes_to_the_heaviest_pair():
    substrate = fabric(cpu=4)
    workloads = [pair("light", 2, "n0-0", "n1-0"), pair("heavy", 6, "n0-1", "n1-1", movable=["p1"])]
    (move,) = choose(substrate, workloads, most=1)
    assert (move.key, move.pod, move.source, move.target) == ("heavy", "p1", "n1-1", "n0-1")
    assert (move.before, move.after, move.gain) == pytest.approx((0.8, 0.2, 0.6))
    assert "spine0" in substrate.links[move.link]


@pytest.mark.parametrize(("least_gain", "moved"), [(0.1, ["heavy", "light"]), (0.3, ["heavy"]), (0.7, [])])
def test_a_move_must_be_worth_the_least_gain(least_gain, moved):
    workloads = [pair("light", 2, "n0-0", "n1-0"), pair("heavy", 6, "n0-1", "n1-1")]
    assert [move.key for move in choose(fabric(cpu=4), workloads, least_gain=least_gain)] == moved


def test_a_move_waits_for_the_room_that_another_frees():
    """The only hole is beside the first pair's fixed pod, and the second pair needs what that move leaves."""
    substrate = fabric(leaves=3, cpu=1)
    workloads = [
        pair("second", 6, "n1-0", "n2-0", movable=["p1"]),
        pair("first", 3, "n0-0", "n1-1", movable=["p1"]),
        placed("filler", workload(1), "n2-1"),
    ]
    assert [(move.key, move.target) for move in choose(substrate, workloads)] == [("first", "n0-1"), ("second", "n1-1")]


def test_two_pods_that_gain_only_together_move_only_with_no_least_gain():
    substrate = Substrate({"a": {"cpu": 1}, "b": {"cpu": 1}, "c": {"cpu": 2}}, [(node, "s", 10) for node in "abc"])
    workloads = [pair("job", 5, "a", "b")]
    assert [(move.target, move.gain) for move in choose(substrate, workloads)] == [("c", 0), ("c", 0.5)]
    assert choose(substrate, workloads, least_gain=0.01) == []


def test_no_pod_is_moved_for_nothing():
    """The hub could as well be on its rack's other node, with its peers following it there."""
    star = workload(4, [(0, 1), (0, 2), (0, 3)], 2)
    for seed in range(30):
        moves = choose(fabric(cpu=4), [placed("job", star, "n0-0", "n1-0", "n1-1", "n1-1")], seed=seed)
        assert len(moves) <= 3


def test_an_idle_link_is_not_relieved_while_the_same_traffic_meets_a_busy_one():
    star = workload(3, [(0, 1), (0, 2)], 4)
    tied = replace(star, pods=tuple(replace(pod, allowed=frozenset(["n1-0", "n1-1"])) for pod in star.pods))
    assert choose(fabric(), [placed("job", tied, "n0-0", "n1-0", "n1-0", movable=["p1", "p2"])]) == []


def test_other_links_are_relieved_when_the_peak_cannot_be():
    workloads = [pair("stuck", 90, "n0-0", "n1-0", movable=[]), pair("job", 4, "n2-0", "n3-0")]
    assert [(move.key, move.gain) for move in choose(fabric(leaves=4), workloads)] == [("job", 0.4)]


def test_load_that_is_no_workloads_decides_which_link_is_relieved():
    substrate = fabric(leaves=4)
    workloads = [pair("a", 4, "n0-0", "n1-0"), pair("b", 3, "n2-0", "n3-0")]
    other = np.zeros_like(substrate.arc_capacity)
    other[substrate.link_index["leaf2", "spine0"]] = 5
    assert [move.key for move in choose(substrate, workloads, most=1)] == ["a"]
    assert [move.key for move in choose(substrate, workloads, most=1, other_load=other)] == ["b"]


def test_a_pinned_path_is_what_a_move_relieves():
    substrate = fabric(spines=2, routing="Pinned")
    path = ("n0-0", "leaf0", "spine1", "leaf1", "n1-0")
    (move,) = choose(substrate, [pair("job", 8, "n0-0", "n1-0", paths={("p0", "p1"): path})])
    assert move.before == pytest.approx(0.8)
    assert "spine1" in substrate.links[move.link]


def test_a_node_with_no_path_to_the_peer_is_no_gain():
    substrate = Substrate({name: {"cpu": 1} for name in "abc"}, [("a", "s", 1), ("b", "s", 1), ("c", "island", 1)])
    assert choose(substrate, [pair("job", 1, "a", "b")]) == []


def test_nothing_to_move():
    assert choose_moves(fabric(), [], fabric().node_capacity, [], Limits(5)) == []
    assert choose(fabric(), [pair("job", 1, "n0-0", "n0-0")]) == []
    assert choose(fabric(), [pair("job", 1, "n0-0", "gone")]) == []
    assert choose(fabric(), [pair("job", 1, "n0-0", "n1-0")], most=0) == []


def test_it_finds_the_best_two_moves():
    """Against every pair of moves into room that is free from the start."""
    substrate = fabric(leaves=3, hosts=1, cpu=6)
    for seed in range(5):
        rng = random.Random(seed)
        pairs = [rng.sample(range(9), 2) for _ in range(12)]
        shape = workload(9, pairs, [rng.uniform(1, 5) for _ in pairs])
        workloads = [placed("job", shape, *substrate.nodes * 3)]
        single = list(product(workloads[0].mapping.nodes, substrate.nodes))
        best = min(
            loads_of(substrate, shape, Mapping(workloads[0].mapping.nodes | dict(two))).peaks(substrate)[0]
            for two in product(single, repeat=2)
        )
        assert peak(substrate, after(workloads, *choose(substrate, workloads, most=2))) <= 1.02 * best


def keeps(rule, substrate, where, pod, node):
    """The rule, as `RuleKind` words it."""

    def domain(name):
        return substrate.device_index[name] if rule.domain is None else rule.domain[substrate.device_index[name]]

    others = Counter([*(domain(where[each]) for each in rule.members if each != pod), *rule.others])
    there, left = domain(node), domain(where[pod])
    last = rule.kind is RuleKind.TOGETHER and pod in rule.members and left not in (-1, there) and not others[left]
    if last and any(domain(where[each]) == left for each in rule.subjects if each != pod):
        return False
    if pod not in rule.subjects:
        return True
    if rule.kind is RuleKind.APART:
        return there < 0 or others[there] < rule.limit
    if rule.kind is RuleKind.TOGETHER:
        return there >= 0 and (others[there] > 0 or (pod in rule.members and not others))
    domains = max(rule.domains, *(each + 1 for each in [*map(domain, substrate.nodes), *rule.others]))
    return there >= 0 and others[there] + (pod in rule.members) - min(others[d] for d in range(domains)) <= rule.limit


def test_random_moves_are_valid_in_order_and_gain_what_they_say():
    made = 0
    for seed in range(60):
        rng = random.Random(seed)
        substrate = random_substrate(rng, 12, 4)
        workloads = []
        for key in range(3):
            shape = random_workload(rng, substrate, 4, one_way=seed % 2 * 0.7)
            movable = [pod.name for pod in shape.pods if rng.random() < 0.8]
            workloads.append(placed(key, shape, *rng.choices(substrate.nodes, k=4), movable=movable))
        keys = [(each.key, pod) for each in workloads for pod in each.mapping.nodes]
        zones = np.array([rng.randint(-1, 2) for _ in substrate.nodes])
        rules = [
            Rule(kind, rng.sample(keys, 4), rng.sample(keys, 4), rng.choice([zones, None]), rng.randint(1, 2), others)
            for kind in RuleKind
            for others in [[0] * rng.randint(0, 1)]
        ]
        most, least_gain, start = rng.randint(1, 8), rng.choice([0, 0.05]), peak(substrate, workloads)
        moves = choose(substrate, workloads, most, least_gain, rules)
        assert len({(move.key, move.pod) for move in moves}) == len(moves) <= most
        for move in moves:
            check_valid(substrate, workloads, rules, move)
            before = total(substrate, workloads, "link") / substrate.arc_capacity
            workloads = after(workloads, move)
            now = total(substrate, workloads, "link") / substrate.arc_capacity
            changed = ~np.isclose(before, now)
            assert (move.before, move.after) == pytest.approx((before[changed].max(), now[changed].max()))
            assert not least_gain or move.gain >= least_gain
        assert peak(substrate, workloads) <= start + 1e-9
        made += len(moves)
    assert made > 60


def check_valid(substrate, workloads, rules, move):
    own = workloads[move.key]
    shape, nodes, target = own.workload, own.mapping.nodes, substrate.device_index[move.target]
    pod = next(pod for pod in shape.pods if pod.name == move.pod)
    assert move.pod in own.movable
    assert nodes[move.pod] == move.source != move.target
    assert pod.allowed is None or move.target in pod.allowed
    free = (substrate.node_capacity - total(substrate, workloads, "node"))[target].clip(0)
    assert all(pod.requests[resource] <= left for resource, left in zip(substrate.resources, free, strict=True))
    there = Counter(other.component for other in shape.pods if nodes[other.name] == move.target)
    assert there[pod.component] < shape.max_per_node.get(pod.component, 99)
    assert not any(there[b] for two in shape.apart for a, b in (two, two[::-1]) if a == pod.component)
    where = {(each.key, name): node for each in workloads for name, node in each.mapping.nodes.items()}
    assert all(keeps(rule, substrate, where, (move.key, move.pod), move.target) for rule in rules)
    trees, core = substrate.topology
    for peer in (nodes[b] for two in shape.pairs for a, b in (two, two[::-1]) if a == move.pod):
        assert core.hops[trees.anchor[target], trees.anchor[substrate.device_index[peer]]] != UNREACHABLE


def test_the_same_seed_gives_the_same_moves_and_the_arguments_stay():
    substrate = fabric(leaves=4, cpu=8)
    rng = random.Random(1)
    pods = [Pod(f"p{number}", {"cpu": 1}) for number in range(30)]
    shape = Workload.build(pods, [rng.sample(range(30), 2) for _ in range(40)], 1.0)
    workloads = [placed("job", shape, *rng.choices(substrate.nodes, k=30))]
    free = np.full((8, 1), 2.0)
    first, second = (choose_moves(substrate, workloads, free, [], Limits(6), seed=3) for _ in range(2))
    assert first == second != []
    assert (free == 2).all()
