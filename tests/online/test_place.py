import math
import random
from dataclasses import replace

import pytest

from graphmap.cluster.network import without_links
from graphmap.errors import NoPlacement
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.replay import replay
from tests.builders import clique, fabric, random_substrate, random_workload, ring, workload

ENDS = {"p0": "n0-0", "p1": "n1-0"}


def loaded(substrate, **spines):
    """A ledger with a load, until an end, on leaf 0's link to each spine."""
    ledger = Ledger(substrate)
    for spine, (amount, end) in spines.items():
        loads = Loads.zero(substrate)
        loads.link[substrate.link_index["leaf0", spine]] = amount
        ledger.hold(Holder(spine), loads, end)
    return ledger


def pair(bandwidth=1.0):
    return workload(2, [(0, 1)], bandwidth)


def via(spine):
    return Mapping(ENDS, {("p0", "p1"): ("n0-0", "leaf0", spine, "leaf1", "n1-0")})


@pytest.mark.parametrize(("duration", "spine"), [(5, "spine1"), (5000, "spine0")])
def test_the_duration_decides_between_a_brief_heavy_load_and_a_lasting_light_one(duration, spine):
    ledger = loaded(fabric(spines=2, routing="Pinned"), spine0=(5, 10), spine1=(4, math.inf))
    assert place(ledger, Arrival(pair(), 0, duration, Mapping(ENDS)), Policy()).mapping == via(spine)


def test_a_workload_that_would_pass_the_limit_is_refused_with_figures():
    ledger = loaded(fabric(), spine0=(4, math.inf))
    with pytest.raises(NoPlacement, match="needs 7 on link leaf0 ↔ spine0, which has 6 of 10 free"):
        place(ledger, Arrival(ring(8, 3.5)), Policy())
    assert place(ledger, Arrival(ring(8, 3.5)), Policy(max_congestion=1.1)).mapping


@pytest.mark.parametrize("bandwidth", [1e-9, 1.0, 1e30])
@pytest.mark.parametrize("shape", [ring, clique])
def test_doubling_finds_the_best_split_at_any_scale(shape, bandwidth):
    substrate, wanted = fabric(leaves=3), shape(6, bandwidth)
    mapping = place(Ledger(substrate), Arrival(wanted), Policy(math.inf, node_weight=0)).mapping
    least = {ring: 2, clique: 8}[shape] * bandwidth / 10
    assert verify(substrate, [(wanted, mapping)]).peak_link == pytest.approx(least, rel=1e-6, abs=0)


def test_node_weight_trades_links_against_nodes():
    substrate = fabric(cpu=4)
    spread, packed = (place(Ledger(substrate), Arrival(ring(4)), Policy(node_weight=weight)) for weight in (1, 0))
    assert len(set(spread.mapping.nodes.values())) == 4
    assert len(set(packed.mapping.nodes.values())) == 1


def test_kept_pods_and_sound_paths_stay_and_broken_paths_move():
    ledger = loaded(fabric(spines=2, routing="Pinned"), spine0=(8, math.inf))
    assert place(ledger, Arrival(pair(), keep=via("spine0")), Policy()).mapping == via("spine0")
    assert place(ledger, Arrival(pair(), keep=via("gone")), Policy()).mapping == via("spine1")


def test_a_pair_that_is_cut_off_keeps_its_broken_path_and_loads_nothing():
    cut = without_links(fabric(spines=2, routing="Pinned"), {("leaf0", "spine0"), ("leaf0", "spine1")})
    mapping = place(Ledger(cut), Arrival(pair(), keep=via("spine0")), Policy()).mapping
    assert mapping == via("spine0")
    assert not loads_of(cut, pair(), mapping).link.any()


def test_only_a_pod_whose_node_is_gone_moves_even_under_an_oracle_that_cannot_replan():
    keep = Mapping({"p0": "n1-1", "p1": "n1-1", "p2": "gone"})
    mapping = place(Ledger(fabric()), Arrival(clique(3), keep=keep), Policy(oracle="clique")).mapping
    assert mapping.nodes == keep.nodes | {"p2": "n1-0"}


def test_what_a_workload_already_holds_is_not_refused_but_more_is():
    ledger = Ledger(fabric())
    ledger.hold(Holder("self"), loads_of(ledger.substrate, pair(15), Mapping(ENDS)))
    again = Arrival(pair(15), keep=Mapping(ENDS), replaces=Holder("self"))
    assert place(ledger, again, Policy()).mapping.nodes == ENDS
    with pytest.raises(NoPlacement, match="needs 16"):
        place(ledger, replace(again, workload=pair(16)), Policy())


def test_running_pods_are_adopted_even_where_they_break_rules():
    crowd = ring(3, max_per_node={"app": 1})
    keep = Mapping({pod.name: "n0-0" for pod in crowd.pods})
    assert place(Ledger(fabric()), Arrival(crowd, keep=keep), Policy()).mapping == keep


def test_a_substrate_of_one_node_and_no_links_takes_a_workload():
    solution = place(Ledger(Substrate({"only": {"cpu": 4}}, [])), Arrival(ring(4)), Policy())
    assert set(solution.mapping.nodes.values()) == {"only"}


def test_a_load_is_held_up_to_but_not_including_its_end():
    arrivals = [Arrival(ring(8), time, 10) for time in (10, 9, 0)]
    plan = replay(Ledger(fabric()), arrivals, Policy())
    assert [outcome.solution is not None for outcome in plan.outcomes] == [True, False, True]


@pytest.mark.parametrize("seed", range(8))
def test_no_run_overfills_anything_and_the_peak_is_true(seed):
    rng = random.Random(seed)
    substrate = random_substrate(rng, 16, 4)
    arrivals = [
        Arrival(random_workload(rng, substrate, rng.randint(2, 5), time % 2), time, rng.randint(1, 6))
        for time in range(20)
    ]
    plan = replay(Ledger(substrate), arrivals, Policy(oracle="search"))
    placed = [(a, o.solution.mapping) for a, o in zip(arrivals, plan.outcomes, strict=True) if o.solution]
    peaks = [
        verify(substrate, [(a.workload, m) for a, m in placed if a.time <= time < a.end], max_congestion=1).peak_link
        for time in range(20)
    ]
    assert len(placed) > 5
    assert plan.peak.peaks(substrate)[0] == pytest.approx(max(peaks))
