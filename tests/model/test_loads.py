import random

import numpy as np
import pytest

from graphmap.errors import InvalidMapping
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from tests.builders import fabric, random_substrate, workload

PAIR = workload(2, [(0, 1)], 8.0)


def by_link(substrate, loads):
    return {
        tuple(sorted(ends)): load for ends, load in zip(substrate.links, loads.link.max(axis=1), strict=True) if load
    }


def test_ecmp_charges_the_larger_direction():
    # From a, half goes by x and half by y. From b, a third goes by each of u, v and w.
    links = ["ax", "ay", "xu", "xv", "yw", "ub", "vb", "wb"]
    substrate = Substrate({"a": {"cpu": 1}, "b": {"cpu": 1}}, [(*link, 100) for link in links])
    loads = by_link(substrate, loads_of(substrate, workload(2, [(0, 1)], 12.0), Mapping({"p0": "a", "p1": "b"})))
    expected = {"ax": 8, "ay": 6, "ux": 4, "vx": 4, "wy": 6, "bu": 4, "bv": 4, "bw": 6}
    assert {"".join(link): load for link, load in loads.items()} == pytest.approx(expected)


@pytest.mark.parametrize(("relay", "used"), [(True, {"am", "bm"}), (False, {"ax", "xy", "by"})])
def test_traffic_passes_through_nodes_only_if_they_relay(relay, used):
    links = [(*link, 10) for link in ("am", "mb", "ax", "xy", "yb")]
    substrate = Substrate({name: {"cpu": 1} for name in "abm"}, links, relay_nodes=relay)
    loads = loads_of(substrate, PAIR, Mapping({"p0": "a", "p1": "b"}))
    assert {"".join(link) for link in by_link(substrate, loads)} == used


def test_the_kernels_agree_with_the_verifier_on_any_graph():
    compared = 0
    for seed in range(300):
        rng = random.Random(seed)
        drawn = random_substrate(rng, 6, 4)
        links = [(*ends, capacity) for ends, capacity in zip(drawn.links, drawn.link_capacity, strict=True)]
        substrate = Substrate({node: {"cpu": 9} for node in drawn.nodes}, links, relay_nodes=drawn.relay_nodes)
        pairs, one_way = [(0, 1), (1, 0), (1, 2), (3, 0)], [rng.random() < 0.5 for _ in range(4)]
        talkers = workload(4, pairs, [1, 8, 2, 4], one_way=one_way)
        mapping = Mapping({pod.name: rng.choice(substrate.nodes) for pod in talkers.pods})
        try:
            expected = verify(substrate, [(talkers, mapping)])
        except InvalidMapping:
            continue
        compared += 1
        congestion = loads_of(substrate, talkers, mapping).congestion(substrate)
        assert by_link(substrate, congestion) == pytest.approx(expected.links)
        directions = {ends: congestion.arc[arc] for ends, arc in substrate.arc_index.items() if congestion.arc[arc]}
        assert directions == pytest.approx(expected.directions)
    assert compared > 100


def test_a_broken_pinned_path_is_charged_to_ordinary_routing():
    substrate, nodes = fabric(spines=2, routing="Pinned"), {"p0": "n0-0", "p1": "n1-0"}
    sound, broken = ({("p0", "p1"): ("n0-0", "leaf0", spine, "leaf1", "n1-0")} for spine in ("spine1", "gone"))
    assert by_link(substrate, loads_of(substrate, PAIR, Mapping(nodes, sound)))["leaf0", "spine1"] == 8
    assert by_link(substrate, loads_of(substrate, PAIR, Mapping(nodes, broken)))["leaf0", "spine1"] == 4


def test_a_pod_on_a_node_that_is_gone_loads_nothing():
    loads = loads_of(fabric(), PAIR, Mapping({"p0": "n0-0", "p1": "gone"}))
    assert (loads.link.sum(), loads.node.sum()) == (0, 1)


def test_the_ledger_returns_to_exactly_zero_and_a_snapshot_stays_as_it_was():
    substrate = fabric()
    ledger, empty = Ledger(substrate), Loads.zero(substrate)
    for key, amount in enumerate([0.1, 0.2, 49.7]):
        ledger.hold(Holder(str(key)), Loads(empty.link + amount, empty.node))
    snapshot = ledger.copy()
    for key in range(3):
        ledger.release(Holder(str(key)))
    assert not np.any(ledger.total().link)
    assert snapshot.total().peaks(substrate)[0] == pytest.approx(5)
