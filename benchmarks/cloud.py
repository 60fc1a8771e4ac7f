"""The bill for traffic between zones, under kube-scheduler and GraphMap: `python -m benchmarks.cloud [FILE...]`.

Each file has call graphs, as WorkloadGraphs, and is one trial. With none, the trials are seeds of the scenario
`leaf-spine`. The pods are placed by the real kube-scheduler, and by the operator's code. The traffic is a model.
"""

import argparse
import asyncio
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

import yaml

from benchmarks.cluster import print_row
from hack.api import Object
from hack.control_plane import bare_cluster
from hack.quality.cloud import Cloud, Hosts, Outcome
from hack.quality.scenarios import leaf_spine
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for

CASES = {
    "2 or 3 replicas, no stated spread": (2, False),
    "2 or 3 replicas, maxSkew 1": (2, True),
    "1 to 3 replicas, maxSkew 1": (1, True),
}
ROUTINGS = {"even": False, "PreferSameZone": True}


def by_kube_scheduler(clouds: Sequence[tuple[Cloud, int]]) -> Iterator[Hosts]:
    """Yields a placement for each cloud and seed. The Services give kube-scheduler its default spread."""
    with bare_cluster(clouds[0][0].nodes()) as cluster, stock_scheduler(cluster):
        api = cluster.api

        def bound() -> list[Object] | None:
            pods = api.items("pods", "default")
            return pods if all("nodeName" in pod["spec"] for pod in pods) else None

        for name in {each.name for cloud, _ in clouds for each in cloud.services}:
            spec = {"clusterIP": "None", "selector": {"app": name}}
            api.create("services", {"metadata": {"name": name}, "spec": spec}, "default")
        for cloud, seed in clouds:
            for pod in (pod for pods in cloud.arrivals(seed, "default-scheduler") for pod in pods):
                api.create("pods", pod, "default")
            hosts = defaultdict(list)
            for pod in wait_for(bound, "kube-scheduler to bind every pod"):
                hosts[pod["metadata"]["labels"]["app"]].append(pod["spec"]["nodeName"])
            api.delete_all("pods", "default")
            yield hosts


def compare(title: str, clouds: Sequence[tuple[Cloud, int]]) -> None:
    stock = list(by_kube_scheduler(clouds))
    bills = [cloud.score(hosts, False).bill for (cloud, _), hosts in zip(clouds, stock, strict=True)]

    def share(own: Sequence[float]) -> str:
        shares = [ours / theirs for ours, theirs in zip(own, bills, strict=True)]
        return f"{mean(shares):.2f} ({min(shares):.2f} to {max(shares):.2f})"

    def show(name: str, outcomes: Sequence[Outcome]) -> None:
        own, links, replicas = zip(*outcomes, strict=True)
        print_row([name, f"{mean(own):,.0f}", share(own), f"{mean(links):.2f}", f"{max(replicas):.2f}"])

    print_row([title, "a month", "share", "busiest node link", "busiest replica"], heading=True)
    for name, same_zone in ROUTINGS.items():
        pairs = zip(clouds, stock, strict=True)
        show(f"kube-scheduler, {name}", [cloud.score(hosts, same_zone) for (cloud, _), hosts in pairs])
        for arrival, at_once in {"a service at a time": False, "an application at once": True}.items():
            placed = [(cloud, asyncio.run(cloud.by_graphmap(seed, same_zone, at_once))) for cloud, seed in clouds]
            show(f"GraphMap, {name}, {arrival}", [cloud.score(hosts, same_zone) for cloud, hosts in placed])
        least = [cloud.least_bill(same_zone) for cloud, _ in clouds]
        print_row([f"lower bound, {name}", f"{mean(least):,.0f}", share(least), "", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", type=Path, nargs="*")
    parser.add_argument("--seeds", type=int, nargs="+", default=range(101, 107))
    given = parser.parse_args()
    read = {seed: list(yaml.load_all(file.read_text(), yaml.CSafeLoader)) for seed, file in enumerate(given.files)}
    trials = {
        seed: [each for each in objects if each["kind"] == "WorkloadGraph"]
        for seed, objects in (read or {seed: leaf_spine(seed) for seed in given.seeds}).items()
    }
    for title, case in CASES.items():
        compare(title, [(Cloud(graphs, *case), seed) for seed, graphs in trials.items()])


if __name__ == "__main__":
    main()
