"""`graphmap plan` and the operator give the same placements."""

import random

import pytest

from hack import manifests
from hack.offline_leader import OfflineLeader
from tests.cli.running import graphmap, save
from tests.cluster.story import RACK, component, graph, pods, rival, traffic


def random_graph(draw, name):
    """With its pods, which may be more or fewer than it has room for."""
    size, cpu, port = draw.randint(1, 6), {"cpu": str(draw.randint(1, 2))}, draw.choice([None, None, 80])
    options = draw.choice([{}, {"maxPerNode": 1}, {"minReplicas": 1}, {"minReplicas": 0, "preferSeparateNodes": True}])
    spec = draw.choice([{}, {"within": RACK}, {"trafficPolicy": "Advise"}])
    flow = traffic("w", "w", f"{draw.randint(1, 6)}G", pattern=draw.choice(["Ring", "AllToAll"]))
    members = pods(name, size + draw.choice([0, 0, 2]), cpu)
    for pod in members if port else ():
        pod["spec"]["containers"][0]["ports"] = [{"containerPort": port, "hostPort": port}]
    return [graph(name, component("w", size, cpu, **options), traffic=[flow], **spec), *members]


@pytest.mark.parametrize("seed", range(12))
async def test_graphs_that_arrive_one_by_one_get_the_nodes_that_plan_gives_them(seed, tmp_path):
    draw, site = random.Random(seed), OfflineLeader(0)
    nodes = [manifests.node(f"n{index}", {RACK: f"r{index % 3}"}, {"cpu": "3"}) for index in range(9)]
    tiers, routing = [{"label": RACK, "uplink": "20G"}], draw.choice(["ECMP", "Pinned"])
    substrate = manifests.substrate(nodeBandwidth="25G", tiers=tiers, routing=routing)
    others = [rival(f"other-{index}", f"n{index}") for index in draw.sample(range(9), 3)]
    arrivals = {f"g{number}": random_graph(draw, f"g{number}") for number in range(5)}

    file = save(tmp_path, *nodes, substrate, *others, *(each for objects in arrivals.values() for each in objects))
    planned = {each["name"]: each.get("pods", {}) for each in graphmap("plan", file, "-ojson").json["workloads"]}

    for node in nodes:
        site.cluster.put_node(node)
    site.cluster.substrates.seen(site.api.store(substrate))
    site.apply(*others)
    placed = {}
    for name, (item, *members) in arrivals.items():
        created = {"creationTimestamp": "2999-01-01T00:00:00Z"}  # None is starved, so no room is held for it.
        site.apply(item | {"metadata": item["metadata"] | created}, *members)
        await site.settle()
        info = site.cache.workloads[f"default/{name}"]
        placed[name] = info.placement.pods if info.placement else {}

    assert any(placed.values())
    assert placed == planned
