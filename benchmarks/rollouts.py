"""What each guess about a rollout is worth: `python -m benchmarks.rollouts [SEED...]`.

This is a model of `benchmarks.measured`, with no packets and no API server. The operator's own code places the same
application with no figures. It is then given the true figures, and the Deployments are restarted. Each cell is the
busiest link's load after one restart, as a share of that before: the geometric mean of the seeds. In brackets are the
mean and the most of the load after a second restart, as a share of that after the first.
"""

import argparse
import asyncio
import itertools
import time
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import UTC, datetime
from statistics import geometric_mean
from unittest.mock import patch

from benchmarks.cluster import print_row
from benchmarks.measured import CPU, REPLICAS, SERVICES, application
from graphmap.cli.measuring import Measuring
from graphmap.cluster.owners import TEMPLATE_HASH, Owner
from graphmap.measured import Figures, rollouts
from graphmap.measured.graphs import GraphTraffic
from graphmap.online.replacement import Replacement
from hack import manifests
from hack.api import Object
from hack.offline_leader import OfflineLeader

GUESSES: dict[str, Callable[[], AbstractContextManager[object]]] = {
    "as it is": nullcontext,
    "the oracle's first mapping": lambda: patch.object(Replacement, "best", lambda _, given: given),
    "no stand-ins": lambda: patch.object(rollouts, "MAX_STAND_INS", 0),
    "old pods keep their traffic": lambda: patch.object(GraphTraffic, "to_place", GraphTraffic.with_peers),
}


class Application(OfflineLeader):
    """The Deployments on four racks of two nodes, with a stand-in for their controller and for kube-scheduler."""

    def __init__(self, cpus: int) -> None:
        super().__init__(0)
        for number in range(8):
            self.cluster.put_node(manifests.node(f"n{number}", {"rack": f"r{number // 2}"}, {"cpu": str(cpus)}))
        substrate = manifests.substrate(nodeBandwidth="50M", tiers=[{"label": "rack", "uplink": "50M"}])
        self.cluster.substrates.seen(self.api.store(substrate))
        shared = {"replicas": REPLICAS, "minReplicas": 0, "preferSeparateNodes": True, "requests": CPU}
        components = [{"name": name, "selector": {"matchLabels": {"app": name}}, **shared} for name in SERVICES]
        self.apply(manifests.workload_graph("g", components=components, trafficPolicy="Advise"))
        self._clock, self.running = itertools.count(), {name: list[Object]() for name in SERVICES}

    async def add_pods(self, services: Sequence[str], revision: str) -> None:
        pods = [self._pod(name, revision) for name in services]
        self.apply(*pods)
        await self.settle()
        for name, pod in zip(services, pods, strict=True):
            pod["spec"]["nodeName"] = self.cache.node_of(
                self.cluster.pods.managed[f"default/{pod['metadata']['name']}"]
            )
            self.running[name].append(pod)
        self.apply(*pods)
        await self.settle()

    async def restart(self, services: Sequence[str]) -> None:
        revision = f"r{next(self._clock)}"
        for _ in range(REPLICAS):
            await self.add_pods(services, revision)
            for name in services:
                self.cluster.pods.remove(f"default/{self.running[name].pop(0)['metadata']['name']}")

    async def peak(self) -> float:
        await self.settle()
        await self.leader.traffic.reconcile(time.time())
        await self.settle()
        return self.cache.usage.ledger.total().peaks(self.cache.usage.substrate)[0]

    def _pod(self, service: str, revision: str) -> Object:
        pod = manifests.pod(f"{service}-{(now := next(self._clock))}", CPU, schedulerName="graphmap")
        owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{service}-{revision}", "controller": True}
        created = datetime.fromtimestamp(now, UTC).isoformat()
        labels = {"app": service, TEMPLATE_HASH: revision}
        pod["metadata"] |= {"labels": labels, "ownerReferences": [owner], "creationTimestamp": created}
        return pod


async def gains(
    seed: int, cpus: int, rounds: Sequence[Sequence[str]], guess: AbstractContextManager[object]
) -> list[float]:
    """Returns the busiest link's load after each of two restarts, as a share of that before it."""
    site, rates = Application(cpus), application(seed)
    await site.add_pods(SERVICES * REPLICAS, "old")
    owners = {name: Owner("default", "Deployment", name) for name in SERVICES}
    figures = Figures.of((owners[a], owners[b], rate) for (a, b), rate in rates.items())
    settings = Measuring("http://127.0.0.1").settings()  # Nothing is asked there.
    with patch.multiple(site.cluster.traffic, settings=settings, figures=lambda _: figures), guess:
        peaks = [await site.peak()]
        for _ in range(2):
            for services in rounds:
                await site.restart(services)
            peaks.append(await site.peak())
    return [after / before for before, after in itertools.pairwise(peaks)]


def cell(runs: list[list[float]]) -> str:
    first, second = zip(*runs, strict=True)
    return f"{geometric_mean(first):.2f} ({geometric_mean(second):.2f}, {max(second):.2f})"


async def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=range(21, 33))
    seeds, in_turn = parser.parse_args().seeds, [[name] for name in SERVICES]
    cases = {"4, in turn": (4, in_turn), "4, all at once": (4, [SERVICES]), "8, all at once": (8, [SERVICES])}
    print_row(["pods a node, restarted", *cases], heading=True)
    for name, guess in GUESSES.items():
        print_row([name, *[cell([await gains(seed, *case, guess()) for seed in seeds]) for case in cases.values()]])


if __name__ == "__main__":
    asyncio.run(main())
