"""Moves on a substrate with prices. A node has room for two pods."""

from dataclasses import replace

import numpy as np
import pytest

from graphmap.model.bill import MONTHLY_GB
from graphmap.model.distribution import Call, Distribution
from graphmap.moves import Limits, choose_moves
from graphmap.online.objective import least_saving, standing
from tests.builders import cloud, workload
from tests.moves.test_choice import after, choose, pair, peak, placed, total

FAST, SLOW = 1.2e10, 7.5e8


def blocker(node):
    return placed(node, workload(1), node, movable=[])


def test_a_move_saves_money_on_idle_links_though_it_raises_the_peak():
    substrate = cloud([[FAST, SLOW], [FAST]])
    (move,) = choose(substrate, [pair("g", 8e7, "a0", "b0", movable=["p1"]), blocker("a0")], least_gain=0.02)
    assert (move.target, move.monthly_saving) == ("a1", pytest.approx(2 * 525.6))
    assert move.after > move.before


@pytest.mark.parametrize(
    ("bandwidth", "limits", "moves"),
    [
        (5.6e8, {}, 1),
        (5.7e8, {}, 0),
        (5.6e8, {"max_congestion": 0.9}, 0),
        (5.6e8, {"margin": 1.25}, 0),
        (6e5, {}, 1),
        (4e5, {}, 0),
    ],
)
def test_a_move_for_money_fills_no_link_and_is_worth_a_restart(bandwidth, limits, moves):
    substrate, workloads = cloud([[FAST, SLOW], [FAST]]), [pair("g", bandwidth, "a0", "b0", movable=["p1"])]
    free = np.array([[0.0], [2.0], [1.0]])
    assert len(choose_moves(substrate, workloads, free, [], Limits(5, **limits))) == moves


def test_a_pod_that_moves_for_money_takes_the_least_congested_node():
    substrate = cloud([[FAST, *[SLOW] * 5, FAST, *[SLOW] * 5], [FAST]])
    (move,) = choose(substrate, [pair("g", 3e8, "a0", "b0", movable=["p1"]), blocker("a0")])
    assert move.target == "a6"


@pytest.mark.parametrize(
    ("bandwidth", "speeds", "targets"),
    [(5.6e8, [], []), (6e8, [], ["b0"]), (6e8, [2e9], ["a2"]), (5.6e8, [2e9], ["a2"])],
)
def test_a_move_pays_only_for_a_nearly_full_link_that_has_no_free_relief(bandwidth, speeds, targets):
    substrate = cloud([[FAST, SLOW, *speeds], [FAST]])
    moves = choose(substrate, [pair("g", bandwidth, "a0", "a1", movable=["p1"]), blocker("a0")])
    assert [move.target for move in moves] == targets
    paid = 2 * bandwidth * 0.02 * MONTHLY_GB * (targets == ["b0"])
    assert sum(move.monthly_saving for move in moves) == pytest.approx(-paid)


@pytest.mark.parametrize(("bandwidth", "node"), [(8e7, "b0"), (6e8, "a1")])
def test_no_money_is_saved_or_spent_on_a_guess(bandwidth, node):
    substrate, known = cloud([[FAST, SLOW], [FAST]]), pair("g", bandwidth, "a0", node, movable=["p1"])
    assert choose(substrate, [known, blocker("a0")])
    assert not choose(substrate, [replace(known, guessed={"p1"}), blocker("a0")])


def test_calls_that_a_service_keeps_in_their_zones_cost_nothing():
    calls = workload(4, [(0, 2), (0, 3), (1, 2), (1, 3)], 8e7)
    even = placed("g", calls, "a0", "b0", "a0", "b0")
    kept = replace(calls, calls=(Call(("p0", "p1"), ("p2", "p3"), Distribution("PreferSameZone")),))
    substrate = cloud([[FAST] * 2] * 2, cpu=4)
    assert choose(substrate, [even])
    assert not choose(substrate, [replace(even, workload=kept)])


def random_cluster(seed):
    rng = np.random.default_rng(seed)
    substrate = cloud(rng.choice([SLOW, FAST], (3, 3)), cpu=3)
    shape = workload(16, rng.integers(16, size=(24, 2)), rng.uniform(1e6, 2e8, 24))
    if seed % 2:
        shape = shape.build(shape.pods, shape.flows, 2 * shape.bandwidth, one_way=True)
    return substrate, [placed("g", shape, *rng.permutation(substrate.nodes * 3)[:16].tolist())]


@pytest.mark.parametrize("seed", range(6))
def test_each_move_improves_the_objective_so_moves_come_to_an_end(seed):
    substrate, workloads = random_cluster(seed)
    saved = 0.0
    for _ in range(20):
        for move in (moves := choose(substrate, workloads, least_gain=0.02)):
            before, workloads = workloads, after(workloads, move)
            old, new = (standing(substrate, total(substrate, each, "link"), 1) for each in (before, workloads))
            assert move.monthly_saving == pytest.approx(old.bill - new.bill, abs=1e-3)
            assert new <= old
            assert move.gain >= 0.02 or move.monthly_saving >= least_saving(substrate)
            assert peak(substrate, workloads) <= max(peak(substrate, before), 0.75) + 1e-9
            saved += max(move.monthly_saving, 0)
    assert saved
    assert not moves
