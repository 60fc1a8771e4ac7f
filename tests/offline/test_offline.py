import math
from dataclasses import replace

import numpy as np
import pytest

from graphmap.errors import InvalidInput, NoPlacement, Shortage, Unsupported
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.offline import mapper, plan_offline
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import replay
from hack.samples.offline import PLANTED, G, Instance, enumerable, job, matched_uplinks, racks, verified_peak


def planned(instance, **options):
    return plan_offline(Ledger(instance.substrate), instance.arrivals, instance.policy, **options)


def placed(plan):
    return {index for index, outcome in enumerate(plan.outcomes) if outcome.solution}


@pytest.mark.long
def test_near_the_enumerated_optimum_and_never_worse_than_online():
    solvable = improved = tight = 0
    for instance in map(enumerable, range(30)):
        online, plan = replay(Ledger(instance.substrate), instance.arrivals, instance.policy), planned(instance)
        peak, before = verified_peak(instance, plan), verified_peak(instance, online)
        link, node = plan.peak.peaks(instance.substrate)
        assert max(link, instance.policy.node_weight * node) == pytest.approx(peak)
        assert placed(plan) > placed(online) or (placed(plan) == placed(online) and peak <= before * (1 + 1e-9))
        if instance.optimum < math.inf:
            assert len(placed(plan)) == len(instance.arrivals)
            assert peak <= 1.25 * instance.optimum
            assert plan.lower_bound <= instance.optimum * (1 + 1e-9)
            solvable, improved = solvable + 1, improved + (peak < 0.9 * before)
            tight += plan.lower_bound > 0.9 * instance.optimum
    assert solvable >= 10
    assert min(improved, tight) >= solvable / 3


@pytest.mark.parametrize("family", PLANTED)
def test_near_the_planted_optimum(family):
    instance = PLANTED[family](0, 6)
    plan = planned(instance)
    assert len(placed(plan)) == len(instance.arrivals)
    assert verified_peak(instance, plan) <= 1.25 * instance.optimum
    assert 0.95 * instance.optimum <= plan.lower_bound <= instance.optimum * (1 + 1e-9)


def test_an_oracle_that_finds_no_column_proves_nothing(monkeypatch):
    def find_nothing(problem, name):
        raise NoPlacement(Shortage.BANDWIDTH, "none was found")

    monkeypatch.setattr(mapper, "solve", find_nothing)
    instance = matched_uplinks(1, 8)
    plan = planned(instance)
    assert verified_peak(instance, plan) > 1.1 * instance.optimum, "only the online plan is left, and it is poor"
    assert 0 < plan.lower_bound <= instance.optimum


@pytest.mark.parametrize("oracle", ["star", "tree", "exact", "search"])
def test_any_oracle_prices(oracle, monkeypatch):
    """The light star comes first and takes the wide uplinks, which the heavy one needs."""
    monkeypatch.setattr(mapper, "MAX_CALLS", 150)
    substrate = racks([4 * G, 4 * G, G, G], 1, 2, 99 * G)
    arrivals = [Arrival(job("star", 4, rate * G)) for rate in (0.5, 2)]
    instance = Instance(substrate, arrivals, Policy(math.inf, oracle=oracle), 1.0)
    plan = planned(instance)
    assert {outcome.solution.oracle for outcome in plan.outcomes} == {oracle}
    assert verified_peak(instance, plan) == 1
    assert 0.95 < plan.lower_bound <= 1


def test_a_workload_that_the_oracle_cannot_take_is_refused_and_the_rest_are_planned():
    arrivals = [Arrival(job("ring", 5, G), oracle="star"), Arrival(job("star", 3, G))]
    plan = plan_offline(Ledger(racks([G, G], 2, 2, G)), arrivals, Policy())
    assert isinstance(plan.outcomes[0].refusal, Unsupported)
    assert placed(plan) == {1}


def test_room_is_made_for_what_online_refused():
    substrate = Substrate({node: {"cpu": 3} for node in "ab"}, [("a", "s", G), ("b", "s", G)])
    arrivals = [Arrival(job("star", 1, 0, cpus)) for cpus in (1, 1, 2, 2)]
    assert placed(replay(Ledger(substrate), arrivals, Policy())) == {0, 1, 2}
    assert placed(plan_offline(Ledger(substrate), arrivals, Policy())) == {0, 1, 2, 3}


@pytest.mark.parametrize(("start", "peak"), [(9, 1.0), (10, 0.5)])
def test_a_workload_holds_its_load_up_to_but_not_including_its_end(start, peak):
    arrivals = [Arrival(job("star", 1, 0), time, 10) for time in (0, start)]
    plan = plan_offline(Ledger(Substrate({"a": {"cpu": 2}}, [])), arrivals, Policy(node_weight=1))
    assert plan.peak.node.max() / 2 == plan.lower_bound == peak


@pytest.mark.parametrize(("end", "peak"), [(math.inf, 0.9), (-1, 0.9), (5, 0.6)])
def test_what_the_ledger_holds_counts_until_its_end(end, peak):
    substrate = racks([10 * G, 10 * G], 1, 1, 99 * G)
    ledger = Ledger(substrate)
    ledger.hold(Holder("old"), Loads(np.outer([0, 0, 6 * G, 0], [1, 1]), np.zeros((2, 1))), end)
    plan = plan_offline(ledger, [Arrival(job("star", 2, 3 * G), 5)], Policy())
    assert plan.peak.peaks(substrate)[0] == pytest.approx(peak)
    assert 0.99 * peak <= plan.lower_bound <= peak * (1 + 1e-9)
    assert list(ledger.holdings) == [Holder("old")]


def test_an_overfull_node_is_left_alone_and_stops_nothing():
    substrate = racks([G, G], 2, 1, G)
    ledger = Ledger(substrate)
    ledger.hold(Holder("old"), Loads(np.zeros((6, 2)), np.array([[3.0], [0], [0], [0]])))
    plan = plan_offline(ledger, [Arrival(job("star", 2, 0.9 * G))], Policy())
    assert set(plan.outcomes[0].solution.mapping.nodes.values()) == {"r1-n0", "r1-n1"}
    assert 0.89 < plan.lower_bound <= 0.9


def test_the_same_seed_gives_the_same_plan_and_progress_reaches_its_end():
    instance, steps = matched_uplinks(2, 4), []
    first, second = planned(instance, progress=lambda *step: steps.append(step)), planned(instance)
    assert [each.solution.mapping for each in first.outcomes] == [each.solution.mapping for each in second.outcomes]
    assert steps == sorted(steps)
    assert steps[0][0] < steps[-1][0] == steps[-1][1]


def test_nothing_to_place():
    ledger = Ledger(racks([G], 1, 1, G))
    assert plan_offline(ledger, [], Policy()).lower_bound == 0
    assert placed(plan_offline(ledger, [Arrival(Workload.build([])), Arrival(job("star", 9, G))], Policy())) == {0}


def test_a_kept_mapping_is_an_error():
    with pytest.raises(InvalidInput, match="afresh"):
        plan_offline(Ledger(racks([G], 1, 1, G)), [replace(Arrival(job("star", 1, 0)), keep=Mapping({}))], Policy())
