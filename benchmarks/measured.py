"""Placing by measured traffic, with real packets: `python -m benchmarks.measured [SEED...]`, as root.

Ten Deployments of two pods call each other at rates that no manifest states, on four racks of two nodes. The agents
count the packets, and a real Prometheus passes the figures to the operator. The application is placed with no figures,
and then restarted twice with `kubectl rollout restart`. Last, it is deleted and placed from a graph with the true
figures. Every load that is printed comes from the interfaces' byte counters.
"""

import argparse
import random
import tempfile
import time
from pathlib import Path

from benchmarks.cluster import print_row
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.fabric.measuring import Rates, Site, measuring_site
from hack.fabric.network import leaf_spine
from hack.manifests import deployment, workload_graph
from hack.waiting import wait_for

LINKS = leaf_spine(leaves=4, spines=1, nodes_per_leaf=2, node_bandwidth=50e6, uplink=50e6)
SERVICES, REPLICAS, CPU = [f"s{number}" for number in range(10)], 2, {"cpu": "1"}
TOTAL = 60e6
"""The sum of the responses, in bits per second."""
WINDOW = 20
"""In seconds."""


def application(seed: int) -> Rates:
    """A tree of calls and three more, with log-normal sizes. A response is five times as large as its request."""
    chance = random.Random(seed)
    names = chance.sample(SERVICES, len(SERVICES))
    calls = {(chance.choice(names[:position]), names[position]): 0.0 for position in range(1, len(names))}
    while len(calls) < len(names) + 2:
        first, second = sorted(chance.sample(range(len(names)), 2))
        calls[names[first], names[second]] = 0.0
    sizes = {call: chance.lognormvariate(0, 1.2) for call in calls}
    responses = {(callee, caller): TOTAL * size / sum(sizes.values()) for (caller, callee), size in sizes.items()}
    return responses | {(caller, callee): rate / 5 for (callee, caller), rate in responses.items()}


def true_graph(rates: Rates) -> Object:
    """It has the inferred graph's components, and is placed whole before its pods exist."""
    shared = {"replicas": REPLICAS, "preferSeparateNodes": True, "requests": CPU}
    components = [{"name": name, "selector": {"matchLabels": {"app": name}}, **shared} for name in SERVICES]
    traffic = [
        {"from": a, "to": b, "totalBandwidth": int(rate)} for (a, b), rate in rates.items() if rate > rates[b, a]
    ]
    return workload_graph("true", components=components, traffic=traffic, trafficPolicy="Advise")


def restart(site: Site, rates: Rates, in_turn: bool) -> None:
    for which in [f"deployment/{name}" for name in SERVICES] if in_turn else ["deployments"]:
        site.cluster.kubectl("rollout", "restart", which)
        site.send(rates)


def measure(site: Site, seed: int, in_turn: bool) -> None:
    cluster, rates = site.cluster, application(seed)
    deployments = [deployment(name, REPLICAS, CPU) for name in SERVICES]
    peaks, measured, expected = [], [], []
    cluster.apply(*deployments)
    site.send(rates)
    for restarts in range(3):
        if restarts:
            restart(site, rates, in_turn)
        time.sleep(WINDOW / 2)
        counted = site.counted(WINDOW)
        peaks.append(max(counted.values()))
        measured += site.ratios(counted)
        expected += site.ratios(counted, expected=True)

    site.calls.flows = ()
    cluster.kubectl("delete", "deployments", "--all", "--cascade=foreground")
    wait_for(lambda: not site.replica.metric("graphmap_peak_expected_congestion_ratio"), "the loads to go")
    cluster.apply(true_graph(rates))
    wait_for(lambda: cluster.api.get("workloadgraphs", "true", "default")["status"]["placement"], "its placement")
    cluster.apply(*deployments)
    site.send(rates)
    true = max(site.counted(WINDOW).values())
    cells = [f"{peak:.2f} ({peak / true:.2f}×)" for peak in peaks]
    print_row([seed, *cells, f"{true:.2f}", *(f"{min(each):.2f} to {max(each):.2f}" for each in (measured, expected))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=[1, 2, 3])
    parser.add_argument("--cpus", type=int, default=4, help="of each node; a pod needs one")
    parser.add_argument("--in-turn", action="store_true", help="restart one Deployment after another, not all at once")
    headings = ["no figures", "restarted once", "twice", "true figures", "measured ÷ counted", "expected ÷ counted"]
    arguments = parser.parse_args()
    print_row(["seed", *headings], heading=True)
    for seed in arguments.seeds:
        with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder, ControlPlane(Path(folder)) as cluster:
            cluster.install_crds()
            with measuring_site(cluster, LINKS, WINDOW, arguments.cpus) as site:
                measure(site, seed, arguments.in_turn)


if __name__ == "__main__":
    main()
