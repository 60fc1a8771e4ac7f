"""Workloads stay together, and leave the free room in one piece."""

import math
import random
from dataclasses import replace
from itertools import groupby

import pytest

from graphmap.errors import NoPlacement
from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import Loads, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Pod, Workload
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.replay import replay
from graphmap.oracles.names import ORACLES
from tests.builders import clique, fabric, random_substrate, random_workload, ring, workload


def with_free_nodes(*free, hosts=8, **settings):
    """Racks of one-pod nodes, with that many free in each. One holding has the rest, as other schedulers' pods do."""
    ledger = Ledger(fabric(len(free), hosts, cpu=1, **settings))
    taken = [f"n{rack}-{host}" for rack, count in enumerate(free) for host in range(count, hosts)]
    hold(ledger, "others", taken)
    return ledger


def hold(ledger, key, nodes, end=math.inf):
    pods = workload(len(nodes))
    mapping = Mapping({pod.name: node for pod, node in zip(pods.pods, nodes, strict=True)})
    ledger.hold(Holder(str(key)), loads_of(ledger.substrate, pods, mapping), end)


def load_uplink(ledger, rack, amount):
    loads = Loads.zero(ledger.substrate)
    loads.link[ledger.substrate.link_index[f"leaf{rack}", "spine0"]] = amount
    ledger.hold(Holder("traffic"), loads)


def nodes_of(ledger, wanted, oracle="auto", **arrival):
    nodes = place(ledger, Arrival(wanted, **arrival), Policy(math.inf, oracle=oracle)).mapping.nodes
    return [nodes[pod.name] for pod in wanted.pods]


def racks_of(ledger, wanted, **options):
    """Each pod's rack, in rank order."""
    return [int(node[1 : node.index("-")]) for node in nodes_of(ledger, wanted, **options)]


@pytest.mark.parametrize("oracle", ORACLES)
@pytest.mark.parametrize(("pods", "rack"), [(2, 1), (4, 2), (6, 0)])
def test_with_no_traffic_it_takes_the_tightest_rack_that_holds_it(pods, rack, oracle):
    assert racks_of(with_free_nodes(8, 3, 5), workload(pods), oracle=oracle) == [rack] * pods


def test_with_no_traffic_it_takes_few_racks_in_rank_order_and_ends_in_the_tightest():
    assert racks_of(with_free_nodes(2, 7, 8, 5, 4), workload(18)) == [2] * 8 + [1] * 7 + [4] * 3


def test_with_no_traffic_neighbouring_ranks_share_a_node_whatever_their_components():
    pods = [Pod(f"p{rank}", {"cpu": 1}, f"stage{rank // 3}") for rank in range(6)]
    nodes = nodes_of(Ledger(fabric(hosts=4)), Workload.build(pods))
    assert [len(list(run)) for _, run in groupby(nodes)] == [2, 2, 2]


def test_with_no_traffic_it_takes_the_zone_where_it_needs_the_fewest_racks():
    sizes = {("a", 0): 2, ("a", 1): 2, ("a", 2): 2, ("b", 0): 4, ("b", 1): 4}
    nodes = {f"{zone}{rack}-{host}": (zone, rack) for (zone, rack), size in sizes.items() for host in range(size)}
    links = [(node, f"{zone}{rack}", 10) for node, (zone, rack) in nodes.items()]
    links += [(f"{zone}{rack}", zone, 10) for zone, rack in sizes] + [("a", "core", 10), ("b", "core", 10)]
    ledger = Ledger(Substrate({node: {"cpu": 1} for node in nodes}, links))
    assert {node[0] for node in nodes_of(ledger, workload(6))} == {"b"}


def test_with_no_traffic_it_avoids_uplinks_that_are_busy_or_that_another_job_spans():
    ledger = Ledger(fabric(5, 4, cpu=1))
    hold(ledger, "spanning", ["n0-3", "n1-3"])
    for rack in (2, 3, 4):
        hold(ledger, rack, [f"n{rack}-3"])
    load_uplink(ledger, 2, 5)
    assert set(racks_of(ledger, workload(6))) == {3, 4}


def test_with_no_traffic_new_pods_join_those_that_run():
    keep = Mapping({"p0": "n2-0"})
    assert racks_of(with_free_nodes(3, 8, 6), workload(3), keep=keep) == [2, 2, 2]
    assert racks_of(with_free_nodes(8, 8, 2), workload(9), keep=keep).count(2) == 2


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
def test_with_no_traffic_it_reserves_no_link_and_never_waits_for_one(routing):
    ledger = with_free_nodes(2, 2, routing=routing)
    load_uplink(ledger, 0, 50)
    mapping = place(ledger, Arrival(workload(4)), Policy(max_congestion=1e-9)).mapping
    assert len(set(mapping.nodes.values())) == 4
    assert not mapping.paths


def test_pods_that_do_not_fit_in_rank_order_are_still_placed():
    pods = [Pod(f"p{rank}", {"cpu": cpu}) for rank, cpu in enumerate([1, 1, 2, 2])]
    nodes = nodes_of(Ledger(fabric(leaves=1, cpu=3)), Workload.build(pods))
    assert nodes[0] != nodes[1]


@pytest.mark.parametrize("seed", range(40))
def test_packing_keeps_every_rule_and_refuses_only_what_exact_refuses(seed):
    rng = random.Random(seed)
    substrate = random_substrate(rng, 6, 3)
    wanted = random_workload(rng, substrate, rng.randint(1, 5))
    wanted = replace(wanted, flows=wanted.flows[:0], bandwidth=wanted.bandwidth[:0])
    try:
        verify(substrate, [(wanted, place(Ledger(substrate), Arrival(wanted), Policy()).mapping)])
    except NoPlacement:
        with pytest.raises(NoPlacement):
            place(Ledger(substrate), Arrival(wanted), Policy(oracle="exact"))


@pytest.mark.parametrize("bandwidth", [1e-6, 1.0, 12.0])
@pytest.mark.parametrize("shape", [ring, clique])
def test_a_job_that_fits_under_one_switch_is_not_split_to_save_an_empty_rack(shape, bandwidth):
    ledger = with_free_nodes(3, 8, 3, uplink=10_000)
    load_uplink(ledger, 0, 2000)
    assert racks_of(ledger, shape(6, bandwidth)) == [1] * 6


def test_a_job_with_traffic_takes_the_tightest_rack_too():
    assert racks_of(with_free_nodes(8, 5, 7), ring(4)) == [1] * 4


def test_an_all_to_all_job_is_spread_only_if_it_would_congest_its_uplinks():
    ledger = Ledger(fabric(8, 4, cpu=1, uplink=16))
    assert len(set(racks_of(ledger, clique(8, 0.2)))) == 2
    assert len(set(racks_of(ledger, clique(8, 1.0)))) == 8


def test_a_lower_limit_on_congestion_spreads_a_job_sooner():
    ledger, wanted = Ledger(fabric(8, 4, cpu=1, uplink=16)), clique(8, 0.25)
    mappings = [place(ledger, Arrival(wanted), Policy(limit)).mapping for limit in (1.0, 0.3)]
    assert [verify(ledger.substrate, [(wanted, each)]).peak_link for each in mappings] == [0.25, 7 * 0.25 / 16]


@pytest.mark.parametrize("wanted", [workload(1), ring(3)])
def test_a_small_job_takes_the_room_behind_a_busy_uplink(wanted):
    ledger = with_free_nodes(4, 4, 4)
    load_uplink(ledger, 1, 6)
    assert set(racks_of(ledger, wanted)) == {1}


@pytest.mark.parametrize("wanted", [workload(2), ring(2)])
def test_a_long_job_leaves_a_rack_alone_that_will_soon_be_empty(wanted):
    ledger = Ledger(fabric(2, 4, cpu=1))
    hold(ledger, "brief", ["n0-0"], end=10)
    hold(ledger, "lasting", ["n1-0"], end=1000)
    assert racks_of(ledger, wanted, duration=1000) == [1, 1]


@pytest.mark.parametrize(
    "small", [ring(16, 10), clique(16, 0.5), workload(16, [(0, leaf) for leaf in range(1, 16)], 4), workload(16)]
)
def test_small_pods_leave_whole_nodes_for_a_large_one(small):
    substrate = fabric(leaves=1, hosts=8, cpu=8, host_link=200)
    plan = replay(Ledger(substrate), [Arrival(small), Arrival(workload(6, cpu=8))], Policy())
    assert [outcome.refusal for outcome in plan.outcomes] == [None, None]
    assert plan.peak.peaks(substrate)[0] <= 0.16


def test_a_ledger_that_is_rebuilt_gives_the_same_placement():
    ledger, rebuilt = (Ledger(fabric(8, 4, cpu=1, uplink=16)) for _ in range(2))
    load_uplink(ledger, 0, 1000)
    ledger.total()
    ledger.release(Holder("traffic"))
    assert nodes_of(ledger, clique(8)) == nodes_of(rebuilt, clique(8))
