"""Measuring real packets: pods that call each other, agents that count, a Prometheus and the operator."""

import time
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from hack.api import Object
from hack.control_plane import ControlPlane
from hack.fabric.agents import METRICS_PORT, Agents
from hack.fabric.calls import Calls
from hack.fabric.network import Fabric, Link, Pod
from hack.fabric.runtime import run_pods
from hack.process import http_get
from hack.programs import program
from hack.prometheus import Prometheus, forwarded
from hack.schedulers import Replica
from hack.waiting import wait_for

LOADED = 0.01
"""The congestion from which a link counts as loaded."""

Rates = Mapping[tuple[str, str], float]
"""Bits per second, by sender and receiver."""


@dataclass
class Site:
    """What `measuring_site` has started."""

    cluster: ControlPlane
    fabric: Fabric
    replica: Replica
    pods: dict[str, Pod]
    calls: Calls

    def send(self, rates: Rates) -> None:
        """Spread the rates over the pods as they come and go, until every Deployment is up to date."""

        def is_rolled_out() -> bool:
            deployments = self.cluster.api.items("deployments", "default")
            pods = self.cluster.api.items("pods", "default")
            self._spread(rates, [pod for pod in pods if pod["status"]["phase"] == "Running"])
            return len(pods) == sum(each["spec"]["replicas"] for each in deployments) and all(
                status["observedGeneration"] == each["metadata"]["generation"]
                and status["updatedReplicas"] == status["availableReplicas"] == each["spec"]["replicas"]
                for each in deployments
                for status in [each["status"]]
            )

        wait_for(is_rolled_out, "the Deployments to be up to date")

    def _spread(self, rates: Rates, pods: list[Object]) -> None:
        of = defaultdict(list)
        for pod in pods:
            of[pod["metadata"]["labels"]["app"]].append(self.pods[pod["metadata"]["name"]])
        self.calls.flows = [
            (sender, receiver, rate / len(of[a]) / len(of[b]))
            for (a, b), rate in rates.items()
            for sender in of[a]
            for receiver in of[b]
        ]

    def counted(self, seconds: float) -> dict[tuple[str, str], float]:
        """The congestion of each direction of each link, from the interfaces' counters."""
        start, before = time.monotonic(), self.fabric.bytes_sent()
        time.sleep(seconds)
        elapsed, after = time.monotonic() - start, self.fabric.bytes_sent()
        return {
            way: (after[way] - before[way]) * 8 / elapsed / cable.bandwidth
            for cable in self.fabric.cables
            for way in (cable.ends, (cable.ends[1], cable.ends[0]))
        }

    def ratios(self, counted: Mapping[tuple[str, str], float], expected: bool = False) -> list[float]:
        """For each loaded direction of a link: the operator's measured or expected load, over the interface's count."""
        name = f"graphmap_link_direction_{'expected' if expected else 'measured'}_load_bytes_per_second"
        exported = {(each.labels["from"], each.labels["to"]): each.value for each in self.replica.samples(name)}
        return [
            8 * exported.get(way, 0.0) / self.fabric.cable(*way).bandwidth / congestion
            for way, congestion in counted.items()
            if congestion > LOADED
        ]


@contextmanager
def measuring_site(cluster: ControlPlane, links: list[Link], window: int, cpus: int = 4) -> Iterator[Site]:
    """Nodes with counting agents, a Prometheus that scrapes them, and GraphMap. The cluster must have the CRDs."""
    with ExitStack() as stack:
        fabric = stack.enter_context(Fabric(links, limited=False))
        agents, pods = stack.enter_context(Agents(cluster, fabric)), run_pods(cluster, fabric)
        cluster.add_nodes(fabric.node_manifests({"cpu": str(cpus)}))
        cluster.apply(fabric.substrate(routing="ECMP"))
        agents.start(*fabric.nodes, flags=["--count-traffic"])
        agents.await_counting(*fabric.nodes)
        ports = [stack.enter_context(forwarded(fabric.devices[node], METRICS_PORT)) for node in fabric.nodes]
        prometheus = Prometheus(cluster, program("prometheus"), ports, f"{window * 1000 // 8}ms")
        wait_for(lambda: http_get(prometheus.port, "/-/ready"), "Prometheus")
        flags = [f"--prometheus-url=http://127.0.0.1:{prometheus.port}", f"--traffic-window={window}s"]
        replica = stack.enter_context(Replica(cluster, flags))
        yield Site(cluster, fabric, replica, pods, stack.enter_context(Calls()))
