"""Offline plans on a substrate with prices."""

from dataclasses import replace

import pytest

from graphmap.model.bill import MONTHLY_GB, monthly_cost
from graphmap.model.ledger import Ledger
from graphmap.model.workload import Pod, Workload
from graphmap.offline import plan_offline
from graphmap.online.place import Arrival, Policy
from graphmap.online.replay import replay
from tests.builders import cloud

FAST, SLOW = 1.2e10, 7.5e8


def beside(node, bandwidth):
    """A new pod that fills a node, and talks to one that runs."""
    return Arrival(Workload.build([Pod("runs", {"cpu": 1}, node=node), Pod("new", {"cpu": 2})], [(0, 1)], bandwidth))


@pytest.mark.parametrize(("heavy", "crossing"), [(5e8, 1e8), (6e8, 6e8)])
def test_the_heavier_workload_gets_the_room_in_the_zone_unless_it_fills_the_link(heavy, crossing):
    substrate, arrivals = cloud([[FAST, SLOW], [FAST, FAST]]), [beside("a0", 1e8), beside("a0", heavy)]
    online, offline = (plan(Ledger(substrate), arrivals, Policy()) for plan in (replay, plan_offline))
    assert monthly_cost(substrate, online.peak.link) == pytest.approx(heavy * 2 * 0.02 * MONTHLY_GB)
    assert monthly_cost(substrate, offline.peak.link) == pytest.approx(crossing * 2 * 0.02 * MONTHLY_GB)


def test_the_bill_counts_each_workload_for_its_stay():
    substrate = cloud([[FAST, SLOW], [FAST, FAST]])
    arrivals = [replace(beside("a0", 5e8), duration=60), beside("a0", 1e8)]
    outcomes = plan_offline(Ledger(substrate), arrivals, Policy()).outcomes
    assert [outcome.solution.mapping.nodes["new"][0] for outcome in outcomes] == ["b", "a"]
