"""Synthetic clusters with streams of arriving workloads, as the manifests that `graphmap plan` reads.

    python -m hack.quality.scenarios NAME [SEED] > scenario.yaml

Links may be overloaded (`maxCongestion` is high), so that no workload is refused for its traffic.
"""

import heapq
import json
import math
import random
import sys
from collections.abc import Callable
from itertools import pairwise, product
from pathlib import Path

import networkx as nx
import yaml

from graphmap.spec.names import ARRIVAL_ANNOTATION
from hack.api import Object
from hack.manifests import node, substrate, workload_graph

GPU, BLOCK, RACK, SITE = "nvidia.com/gpu", "example.com/block", "example.com/rack", "example.com/site"
UNLIMITED = "1000"


def gpu_racks(seed: int, blocks: int = 3, racks: int = 6, hosts: int = 8, largest: int = 32) -> list[Object]:
    """Training jobs on racks of 8-GPU nodes, in blocks, described by node labels."""
    rng = random.Random(f"gpu-racks {seed}")
    nodes, network = _racked([[hosts] * racks] * blocks, "200G", f"{15 * hosts}G", f"{5 * racks * hosts}G")
    return [*nodes, network, *_stream(rng, 250, lambda: _training_job(rng, largest), GPU, 8 * len(nodes))]


def large(seed: int, blocks: int = 10) -> list[Object]:
    """The scenario `gpu_racks` with 500 nodes a block, with jobs of up to 256 pods."""
    return gpu_racks(seed, blocks, racks=20, hosts=25, largest=256)


def fleet(seed: int) -> list[Object]:
    """A real cluster's racks and job sizes, up to 95% full; fleet.json has the credit. The rest is assumed."""
    rng, real = random.Random(f"fleet {seed}"), json.loads(Path(__file__).with_name("fleet.json").read_text())
    nodes, network = _racked(real["hostsPerRackByBlock"], "400G", "400G", "4000G")
    sizes = [int(hosts) for hosts, jobs in real["jobsByHosts"].items() for _ in range(jobs)]

    def job() -> Object:
        return _whole_node_job(rng, rng.choice(sizes))

    return [*nodes, network, *_stream(rng, 700, job, GPU, 8 * len(nodes), fullest=0.95, gap=5)]


def rails(seed: int, oversubscription: int) -> list[Object]:
    """The cluster of `fleet` with eight rails of 100G, for `time_lost`. Its jobs send for 10% to 60% of the time."""
    rng, real = random.Random(f"rails {seed}"), json.loads(Path(__file__).with_name("fleet.json").read_text())
    nodes, network = _racked(real["hostsPerRackByBlock"], "800G", f"{6400 // oversubscription}G", "32000G")
    sizes = [int(hosts) for hosts, jobs in real["jobsByHosts"].items() for _ in range(jobs)]

    def job() -> Object:
        return _staged_job(rng, rng.choice(sizes))

    return [*nodes, network, *_stream(rng, 800, job, GPU, 8 * len(nodes), fullest=0.95, gap=5)]


def mixed_sizes(seed: int) -> list[Object]:
    """Jobs whose pods take 1, 2, 4 or 8 GPUs, up to 90% full. One is dropped if the free GPUs are too scattered."""
    rng = random.Random(f"mixed-sizes {seed}")
    nodes, network = _racked([[8] * 3] * 2, "200G", "200G", "400G")

    def job() -> Object:
        gpus, pods = rng.choice([1, 1, 2, 4, 8]), rng.choice([1, 1, 2, 3, 4, 6])
        ring = [_talk("rank", "rank", gpus * rng.uniform(500, 4000), "Ring")]
        return _spec({"rank": pods}, {GPU: gpus, "cpu": 6 * gpus}, ring if pods > 1 else [])

    return [*nodes, network, *_stream(rng, 400, job, GPU, 8 * len(nodes), fullest=0.9, gap=5)]


def fat_tree(seed: int) -> list[Object]:
    """Aggregation trees, fan-outs and shuffles on a 6-ary fat tree of 108 nodes, with pinned paths."""
    rng = random.Random(f"fat-tree {seed}")
    hosts = {f"p{p}-e{e}-h{h}": f"edge-{p}-{e}" for p, e, h in product(range(6), range(3), range(6))}
    links = [(host, edge, "25G") for host, edge in hosts.items()]
    for p, a, b in product(range(6), range(3), range(3)):
        links += [(f"edge-{p}-{a}", f"agg-{p}-{b}", "10G"), (f"agg-{p}-{a}", f"core-{a}-{b}", "5G")]
    nodes = [node(host, allocatable={"cpu": "16", "memory": "128Gi"}) for host in hosts]
    jobs = _stream(rng, 250, lambda: _batch_job(rng), "cpu", 16 * len(nodes))
    return [*nodes, _wired(nodes, links, routing="Pinned"), *jobs]


def leaf_spine(seed: int) -> list[Object]:
    """Applications of 10 to 60 replicated services on 96 nodes under an ECMP fabric."""
    rng = random.Random(f"leaf-spine {seed}")
    hosts = {f"l{leaf}-h{h}": f"leaf-{leaf}" for leaf, h in product(range(12), range(8))}
    links = [(host, leaf, "25G") for host, leaf in hosts.items()]
    links += [(f"leaf-{leaf}", f"spine-{spine}", "5G") for leaf, spine in product(range(12), range(4))]
    nodes = [node(host, allocatable={"cpu": "32", "memory": "256Gi"}) for host in hosts]
    apps = _stream(rng, 150, lambda: _application(rng, rng.randint(10, 60), 3, 250), "cpu", 32 * len(nodes))
    return [*nodes, _wired(nodes, links), *apps]


def wide_area(seed: int) -> list[Object]:
    """Applications on 40 sites joined by a sparse mesh, each with two services tied to sites; pinned paths."""
    rng = random.Random(f"wide-area {seed}")
    spots = {f"site-{index}": (rng.random(), rng.random()) for index in range(40)}
    distances: nx.Graph[str] = nx.Graph()
    distances.add_weighted_edges_from((a, b, math.dist(spots[a], spots[b])) for a in spots for b in spots if a < b)
    spans = nx.minimum_spanning_tree(distances)
    for site in spots:
        nearest = sorted(distances[site], key=lambda other: math.dist(spots[site], spots[other]))
        spans.add_edges_from((site, other) for other in nearest[:4])
    nodes = [node(f"{site}-h{h}", {SITE: site}, {"cpu": "32", "memory": "256Gi"}) for site in spots for h in range(2)]
    links = [(f"{site}-h{h}", site, "25G") for site in spots for h in range(2)]
    links += [(a, b, rng.choice(["2G", "4G", "10G"])) for a, b in sorted(spans.edges)]

    def application() -> Object:
        spec = _application(rng, rng.randint(8, 25), 1, 120)
        for component in (spec["components"][0], spec["components"][-1]):
            component |= {"nodeSelector": {SITE: rng.choice(list(spots))}, "requests": {"cpu": 0, "memory": "512Mi"}}
        return spec

    return [*nodes, _wired(nodes, links, routing="Pinned"), *_stream(rng, 150, application, "cpu", 24 * len(nodes))]


SCENARIOS: dict[str, Callable[[int], list[Object]]] = {
    "gpu-racks": gpu_racks,
    "fleet": fleet,
    "mixed-sizes": mixed_sizes,
    "fat-tree": fat_tree,
    "leaf-spine": leaf_spine,
    "wide-area": wide_area,
    "large": large,
}


def as_yaml(manifests: list[Object]) -> str:
    class Plain(yaml.CSafeDumper):
        def ignore_aliases(self, data: object) -> bool:
            return True

    return yaml.dump_all(manifests, Dumper=Plain)


def _racked(hosts: list[list[int]], link: str, rack_uplink: str, block_uplink: str) -> tuple[list[Object], Object]:
    """Nodes and their Substrate. `hosts` gives the number of nodes by block and rack."""
    nodes = [
        node(f"b{b}-r{r}-h{h}", {BLOCK: f"b{b}", RACK: f"r{r}"}, {"cpu": "96", "memory": "1Ti", GPU: "8"})
        for b, racks in enumerate(hosts)
        for r, count in enumerate(racks)
        for h in range(count)
    ]
    tiers = [{"label": BLOCK, "uplink": block_uplink}, {"label": RACK, "uplink": rack_uplink}]
    return nodes, substrate(nodeBandwidth=link, tiers=tiers, maxCongestion=UNLIMITED)


def _wired(nodes: list[Object], links: list[tuple[str, str, str]], **settings: object) -> Object:
    names = {each["metadata"]["name"] for each in nodes}
    return substrate(
        switches=[{"name": name} for name in sorted({end for link in links for end in link[:2]} - names)],
        links=[{"between": [a, b], "bandwidth": bandwidth} for a, b, bandwidth in links],
        maxCongestion=UNLIMITED,
        **settings,
    )


def _stream(
    rng: random.Random,
    count: int,
    make: Callable[[], Object],
    resource: str,
    total: int,
    fullest: float = 0.75,
    gap: int = 30,
) -> list[Object]:
    """Graphs that arrive within `gap` seconds of each other, or later if the cluster would be over `fullest` full.

    Stays are 5 minutes to 8 hours.
    """
    graphs: list[Object] = []
    running: list[tuple[int, int]] = []
    now = 0
    for number in range(count):
        spec, stay = make(), round(300 * 96 ** rng.random())
        size = sum(component["replicas"] * component["requests"][resource] for component in spec["components"])
        now += rng.randint(1, gap)
        while running and (running[0][0] <= now or size + sum(held for _, held in running) > fullest * total):
            now = max(now, heapq.heappop(running)[0])
        heapq.heappush(running, (now + stay, size))
        graphs.append(workload_graph(f"job-{number}", duration=f"{stay}s", **spec))
        graphs[-1]["metadata"]["annotations"] = {ARRIVAL_ANNOTATION: f"{now}s"}
    return graphs


def _talk(a: str, b: str, megabits: float, pattern: str = "AllToAll", key: str = "bandwidth") -> Object:
    return {"from": a, "to": b, key: f"{math.ceil(megabits)}M", "pattern": pattern}


def _spec(sizes: dict[str, int], requests: Object, traffic: list[Object]) -> Object:
    components = [{"name": name, "replicas": size, "requests": requests} for name, size in sizes.items()]
    return {"components": components, "traffic": traffic}


def _training_job(rng: random.Random, largest: int) -> Object:
    pods, rate = 4 * rng.randint(max(1, largest // 64), largest // 4), 1500 * 12 ** rng.random()
    requests = {GPU: 4, "cpu": 24}
    stages = [f"stage-{stage}" for stage in range(rng.choice([2, 4]))]
    pipeline = [_talk(a, b, rate / 5, "Paired") for a, b in pairwise(stages)]
    pipeline += [_talk(stage, stage, rate / 2, "Ring") for stage in stages if pods > len(stages)]
    shapes = [
        ({"rank": pods}, [_talk("rank", "rank", rate, "Ring")]),
        ({"expert": pods}, [_talk("expert", "expert", rate / (pods - 1))]),
        ({"server": 2, "worker": pods - 2}, [_talk("server", "worker", 3 * rate, key="totalBandwidth")]),
        (dict.fromkeys(stages, pods // len(stages)), pipeline),
    ]
    sizes, traffic = rng.choice(shapes)
    return _spec(sizes, requests, traffic)


def _whole_node_job(rng: random.Random, pods: int) -> Object:
    """Data parallel or, one time in four, expert parallel; in two or four pipeline stages if it is large enough."""
    depth = rng.choice([depth for depth in (1, 2, 4) if depth == 1 or (pods % depth == 0 and pods >= 4 * depth)])
    stages, width, rate = [f"stage-{stage}" for stage in range(depth)], pods // depth, 8000 * 5 ** rng.random()
    pattern, each = ("AllToAll", 2 * rate / width) if rng.random() < 0.25 else ("Ring", rate)
    traffic = [_talk(stage, stage, each, pattern) for stage in stages if width > 1]
    traffic += [_talk(a, b, rate / 5, "Paired") for a, b in pairwise(stages)]
    return _spec(dict.fromkeys(stages, width), {GPU: 8, "cpu": 64}, traffic)


def _staged_job(rng: random.Random, pods: int) -> Object:
    """Rings that run one way or, one time in three, experts. Some depths are none of those that GraphMap expects."""
    depth = rng.choice([depth for depth in (1, 2, 3, 4, 5, 6, 8, 16) if pods % depth == 0 and pods >= 3 * depth] or [1])
    stages, width, rate = [f"stage-{stage}" for stage in range(depth)], pods // depth, 80_000 * 3.5 ** rng.random()
    pattern, each = ("AllToAll", rate / (width - 1)) if width > 2 and rng.random() < 1 / 3 else ("Ring", rate)
    traffic = [_talk(stage, stage, each, pattern) | {"direction": "OneWay"} for stage in stages if width > 1]
    between = rate * rng.uniform(0.1, 0.35)
    traffic += [_talk(a, b, between, "Paired") for a, b in pairwise(stages)]
    return _spec(dict.fromkeys(stages, width), {GPU: 8, "cpu": 64}, traffic)


def _batch_job(rng: random.Random) -> Object:
    width, rate = rng.randint(3, 9), rng.uniform(300, 2500)
    tree = [_talk("root", "branch", rate), _talk("branch", "leaf", rate / 2, "Paired")]
    shapes = [
        ({"root": 1, "leaf": 2 * width}, [_talk("root", "leaf", rate)]),
        ({"root": 1, "branch": 3, "leaf": 2 * width}, tree),
        ({"peer": 2 * width}, [_talk("peer", "peer", rate / width)]),
        ({"map": 2 * width, "reduce": width}, [_talk("map", "reduce", rate / width)]),
    ]
    sizes, traffic = rng.choice(shapes)
    return _spec(sizes, {"cpu": rng.choice([2, 4, 8])}, traffic)


def _application(rng: random.Random, services: int, most_replicas: int, megabits: float) -> Object:
    """A call graph that grows by preferential attachment: a few gateways and stores are busy, most services are not."""
    names = [f"service-{index}" for index in range(services)]
    callers, traffic = [names[0]], []
    for name in names[1:]:
        for caller in dict.fromkeys(rng.choices(callers, k=rng.choice([1, 1, 2]))):
            traffic.append(_talk(caller, name, megabits * rng.lognormvariate(0, 1), key="totalBandwidth"))
            callers.append(caller)
        callers.append(name)
    components = [
        {
            "name": name,
            "replicas": rng.randint(1, most_replicas),
            "requests": {"cpu": rng.randint(1, 3)},
            "maxPerNode": 1,
        }
        for name in names
    ]
    return {"components": components, "traffic": traffic}


if __name__ == "__main__":
    print(as_yaml(SCENARIOS[sys.argv[1]](int(sys.argv[2]) if len(sys.argv) > 2 else 1)))
