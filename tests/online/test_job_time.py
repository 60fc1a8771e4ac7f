"""Training jobs are placed for the time that they lose to switches that hash."""

import math
import random
from dataclasses import replace
from itertools import combinations, groupby

import numpy as np
import pytest

from graphmap.model.ledger import Holder, Ledger
from graphmap.model.loads import loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.verify import verify
from graphmap.model.workload import Pod, Workload
from graphmap.online.job_time import JobTime
from graphmap.online.outlook import Outlook
from graphmap.online.place import Arrival, Policy, place
from graphmap.online.ranks import likely_layouts, stated_layout
from hack.quality.time_lost import Offer, extra_time, offer_of

GPU = "nvidia.com/gpu"


def racks(*sizes, cables=8, blocks=1):
    """Nodes `<rack>-<host>` with links of 100, under uplinks of so many cables. The racks take turns in the blocks."""
    nodes = {f"{rack}-{host}": {GPU: 8, "cpu": 8} for rack, size in enumerate(sizes) for host in range(size)}
    links = [(node, f"rack{node.split('-')[0]}", 100) for node in nodes]
    links += [(f"rack{rack}", f"block{rack % blocks}", 100 * cables) for rack in range(len(sizes))]
    links += [(f"block{block}", "core", 1000) for block in range(blocks)]
    return Ledger(Substrate(nodes, links))


def job(ranks, stages=0, experts=False, rate=30.0, one_way=True):
    """With no stages, it states no traffic."""
    width = ranks // max(stages, 1)
    pods = [Pod(f"p{rank}", {GPU: 8}, f"stage{rank // width}") for rank in range(ranks)]
    groups = [range(first, first + width) for first in range(0, ranks, width)] if stages else []
    if experts:
        within = [(*pair, rate / (width - 1), False) for group in groups for pair in combinations(group, 2)]
    else:
        within = [(rank, group[(rank + 1) % width], rate, one_way) for group in groups for rank in group]
    flows = within + [(rank, rank + width, rate / 4, False) for rank in range(ranks - width)]
    return Workload.build(pods, [x[:2] for x in flows], [x[2] for x in flows], [x[3] for x in flows])


def filling(workload, sizes, first=0):
    nodes = [f"{rack}-{host}" for rack, size in enumerate(sizes) for host in range(first, first + size)]
    return Mapping({pod.name: node for pod, node in zip(workload.pods, nodes, strict=True)})


def hold(ledger, workload, mapping, **terms):
    ledger.hold(Holder(str(len(ledger.holdings))), loads_of(ledger.substrate, workload, mapping), **terms)


def estimate(ledger, workload, mapping):
    hosts = np.array([ledger.substrate.device_index[node] for node in mapping.nodes.values()])
    model = JobTime(Outlook(ledger, workload, 0, 100), [stated_layout(workload)], np.arange(len(hosts)), devices=8)
    return model.lost(hosts)


def pieces(ledger, workload, policy=None, **arrival):
    """The rack and the length of each run of ranks."""
    mapping = place(ledger, Arrival(workload, **arrival), policy or Policy(math.inf)).mapping
    verify(ledger.substrate, [(workload, mapping)])
    runs = groupby(int(mapping.nodes[pod.name].split("-")[0]) for pod in workload.pods)
    return [(rack, len(list(run))) for rack, run in runs]


@pytest.mark.parametrize("cables", [1, 2, 8])
@pytest.mark.parametrize("sizes", [[8] * 4, [7, 7, 7, 7, 4], [4] * 8])
@pytest.mark.parametrize(("stages", "experts"), [(1, False), (2, False), (4, False), (1, True), (4, True)])
def test_the_estimate_is_near_the_mean_of_drawn_hashes(stages, experts, sizes, cables):
    ledger, workload, rng = racks(*[8] * 8, cables=cables), job(32, stages, experts), np.random.default_rng(0)
    offers = [offer_of(ledger.substrate, workload, filling(workload, sizes), rng) for _ in range(25)]
    drawn = np.mean([offer.sending * offer.amounts.max(initial=1) for offer in offers])
    assert estimate(ledger, workload, filling(workload, sizes)).alone == pytest.approx(drawn, rel=0.1)


def test_the_benchmarks_model_slows_jobs_only_while_they_meet():
    def extra(*jobs):
        offers = [Offer(sending, np.array([cable]), np.array([amount])) for sending, cable, amount in jobs]
        return extra_time(offers, np.random.default_rng(0)).tolist()

    assert extra((0.5, 0, 1.0), (0.5, 1, 3.0)) == pytest.approx([0, 1])
    assert extra((0.2, 0, 1.0), (1.0, 0, 1.0))[0] == pytest.approx(0.2)


@pytest.mark.parametrize("stages", [1, 2])
def test_a_ring_with_no_direction_is_taken_to_run_one_way(stages):
    def connections(one_way):
        return sorted(zip(*stated_layout(job(8, stages, one_way=one_way))[1:], strict=True))

    assert connections(False) == connections(True)


@pytest.mark.parametrize("ranks", [2, 3, 9, 32, 50, 256])
def test_the_likely_layouts_are_a_distribution(ranks):
    layouts = likely_layouts(np.arange(ranks), 1.0)
    assert sum(each.chance for each in layouts) == pytest.approx(1)
    assert all(np.bincount(each.sender, each.rate).max() <= 1.5 + 1e-9 for each in layouts)
    assert not any((each.sender == each.receiver).any() for each in layouts)


@pytest.mark.parametrize("neighbour", [job(8), job(8, 1)])
def test_a_neighbour_costs_time_while_it_stays_and_only_on_a_shared_uplink(neighbour):
    def shared(sizes, end):
        ledger, ring = racks(*[8] * 4), job(8, 1)
        hold(ledger, neighbour, filling(neighbour, sizes, first=4), end=end)
        return estimate(ledger, ring, filling(ring, [4, 4])).shared

    assert shared([4, 4], 100) == pytest.approx(2 * shared([4, 4], 50))
    assert shared([4, 4], 100) > 0.05
    assert shared([0, 0, 4, 4], 100) == 0


@pytest.mark.parametrize("told", [{}, {"stages": 1, "one_way": False}, {"stages": 4}])
def test_no_rack_gets_parts_of_two_stages(told):
    placed = pieces(racks(8, 8, *[7] * 6), job(32, **told), advised=told.get("stages") == 1)
    starts = np.cumsum([0] + [length for _, length in placed])
    assert all(start % length == 0 and length in (4, 8) for start, (_, length) in zip(starts, placed, strict=False))


def test_a_ring_that_is_reserved_is_trusted_and_takes_the_fewest_racks():
    assert len(pieces(racks(*[7] * 8), job(32, 1))) == 5


def test_a_job_that_needs_all_the_room_gets_it():
    assert sorted(length for _, length in pieces(racks(7, 7, 7, 6, 5), job(32))) == [5, 6, 7, 7, 7]


def test_a_job_enters_each_block_once():
    placed = pieces(racks(8, 8, 8, 4, 4, 4, 4, 4, blocks=2), job(32))
    assert len(list(groupby(rack % 2 for rack, _ in placed))) == 2


def test_experts_are_spread_only_where_the_uplinks_are_thin():
    assert len(pieces(racks(*[8] * 16, cables=64), job(32, 1, experts=True))) == 4
    assert len(pieces(racks(*[8] * 16, cables=2), job(32, 1, experts=True))) >= 8


@pytest.mark.parametrize("small", [job(1), job(3), job(3, 1)])
def test_a_job_that_needs_no_uplink_takes_a_rack_whose_uplink_is_taken(small):
    ledger = racks(8, 8, 3)
    hold(ledger, job(8), filling(job(8), [4, 4]))
    assert pieces(ledger, small)[0][0] in (0, 1)


def among_jobs(*sizes):
    """Eight empty racks of seven nodes, beside four full ones. Each job in those has so many nodes."""
    ledger = racks(*[7] * 12)
    nodes = (f"{rack}-{host}" for rack in range(8, 12) for host in range(7))
    for running in map(job, sizes):
        hold(ledger, running, Mapping({pod.name: next(nodes) for pod in running.pods}))
    return ledger


def test_a_job_takes_fewer_uplinks_where_the_other_jobs_need_them_too():
    assert len(pieces(among_jobs(7, 7, 7, 7), job(32))) == 8
    assert len(pieces(among_jobs(28), job(32))) == 5


def test_a_job_is_not_spread_where_nvlink_joins_a_racks_nodes():
    ledger = among_jobs(7, 7, 7, 7)
    assert len(pieces(ledger, job(32))) == 8
    ledger.substrate.cliques = {node: node.split("-")[0] for node in ledger.substrate.nodes}
    assert len(pieces(ledger, job(32))) == 5


def test_a_named_oracle_keeps_the_last_word():
    solution = place(racks(*[7] * 8), Arrival(job(32, 4)), Policy(math.inf, oracle="search"))
    assert solution.oracle == "search"


@pytest.mark.parametrize("seed", range(25))
def test_pieces_keep_every_rule_and_limit(seed):
    rng = random.Random(seed)
    ledger = racks(*(rng.randint(2, 6) for _ in range(9)), cables=rng.choice([1, 2, 8]), blocks=rng.randint(1, 3))
    workload = job(12, rng.randint(0, 4), rng.random() < 0.5, rate=4)
    allowed, gpus = frozenset(rng.sample(ledger.substrate.nodes, 16)), rng.choice([4, 8])
    pods = [replace(pod, requests={GPU: gpus, "cpu": 3}, allowed=allowed, component="w") for pod in workload.pods]
    launcher = Pod("launcher", {"cpu": 4}, node=rng.choice([None, "0-0"]))
    workload = replace(workload, pods=(*pods, launcher), max_per_node={"w": rng.randint(1, 2)})
    mapping = place(ledger, Arrival(workload), Policy(0.5)).mapping
    assert verify(ledger.substrate, [(workload, mapping)], max_congestion=0.5).peak_node <= 1
