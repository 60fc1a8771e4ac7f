"""What a refresh of the measured traffic costs the operator: `python -m benchmarks.refresh [--graphs]`.

A real Prometheus holds the 100,000 series of `many_series`. The first refresh is timed until the links' loads are
exported. Then `filter` is timed with the queries held back, and while the operator refreshes again and again.
Here Prometheus takes the same cores, as in a cluster it would not. So in a third turn its last answer is replayed.
A fourth has no refresh but an unrelated busy process, which shows what it costs that a core is taken at all.
"""

import argparse
import http.client
import subprocess
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from enum import StrEnum
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import orjson

from benchmarks.cluster import cpu_seconds, mixed_workloads, peak_memory_mib, print_row, racked_cluster
from benchmarks.many_series import NAMESPACES, add_deployments, start_prometheus, write_source
from graphmap_operator.child import NICENESS
from hack.control_plane import ControlPlane
from hack.manifests import member_pod, pod
from hack.process import http_get
from hack.schedulers import Replica
from hack.waiting import wait_for

NODES = [f"node-{number}" for number in range(1000)]
WINDOW = 10
"""The traffic window, in seconds. The operator pauses for a fifth of it between refreshes."""
TURN_SECONDS, SETTLING_SECONDS, BETWEEN_CALLS = 15, 8, 0.01


class Turn(StrEnum):
    HELD = "no refresh"
    BUSY = "no refresh, beside a busy process"
    REPLAYED = "refreshing"
    LIVE = "refreshing, with Prometheus on the same cores"


class Gate(ThreadingHTTPServer):
    """Stands between the operator and Prometheus."""

    def __init__(self, prometheus_port: int) -> None:
        super().__init__(("127.0.0.1", 0), _Query)
        self.turn, self._prometheus_port, self._last = Turn.HELD, prometheus_port, b""
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def answer(self, path: str) -> bytes:
        while self.turn in (Turn.HELD, Turn.BUSY):
            time.sleep(0.1)
        if self.turn is Turn.LIVE:
            connection = http.client.HTTPConnection("127.0.0.1", self._prometheus_port)
            connection.request("GET", path)
            self._last = connection.getresponse().read()
        return self._last


class _Query(BaseHTTPRequestHandler):
    server: Gate

    def do_GET(self) -> None:
        with suppress(ConnectionError):
            body = self.server.answer(self.path)
            self.send_response_only(200)
            self.end_headers()
            self.wfile.write(body)


class Probe:
    """Calls `filter` for a graph's pod and for a pod with no graph."""

    def __init__(self, cluster: ControlPlane, replica: Replica) -> None:
        cluster.api.create("workloadgraphs", mixed_workloads(1, "probe")[0], "default")
        pods = member_pod("probe-0", "server", 0, {"cpu": "4"}), pod("single", schedulerName="graphmap")
        created = (cluster.api.create("pods", each, "default") for each in pods)
        self._bodies = [orjson.dumps({"Pod": each, "NodeNames": NODES}) for each in created]
        self._replica, self._connection = replica, http.client.HTTPConnection("127.0.0.1", replica.extender_port)
        self._seconds: dict[Turn, list[list[float]]] = defaultdict(list)
        self.peak_memory = 0.0

    def take(self, turn: Turn) -> None:
        end = time.monotonic() + TURN_SECONDS
        while time.monotonic() < end:
            self._seconds[turn].append([self._call(body) for body in self._bodies])
            self.peak_memory = max(self.peak_memory, peak_memory_mib(self._replica.operator))

    def cells(self, turn: Turn) -> list[str]:
        """The table's cells: the median and 99th percentile of each pod's calls, and then the number of calls."""
        found = 1000 * np.percentile(self._seconds[turn], [50, 99], axis=0).T
        return [*("{:.1f} ms, {:.1f} ms".format(*each) for each in found), f"{len(self._seconds[turn]):,}"]

    def _call(self, body: bytes) -> float:
        time.sleep(BETWEEN_CALLS)
        started = time.perf_counter()
        self._connection.request("POST", "/filter", body, {"Content-Type": "application/json"})
        if not orjson.loads(answer := self._connection.getresponse().read())["NodeNames"]:
            name = orjson.loads(body)["Pod"]["metadata"]["name"]
            raise RuntimeError(f"filter refused {name}: {answer[:500].decode()}\n{self._replica.operator.tail()}")
        return time.perf_counter() - started


def time_refresh(gate: Gate, replica: Replica) -> float:
    started, gate.turn = time.monotonic(), Turn.LIVE
    wait_for(lambda: "graphmap_link_measured_load_bytes_per_second{" in http_get(replica.metrics_port, "/metrics"))
    return time.monotonic() - started


@contextmanager
def busy_process() -> Iterator[None]:
    with subprocess.Popen([sys.executable, "-c", f"import os\nos.nice({NICENESS})\nwhile True: pass"]) as process:
        try:
            yield
        finally:
            process.kill()


def is_idle(replica: Replica) -> bool:
    before = cpu_seconds(replica.operator)
    time.sleep(2)
    return cpu_seconds(replica.operator) - before < 0.05


def placed_graphs(cluster: ControlPlane) -> int:
    return sum("placement" in each.get("status", {}) for each in cluster.api.items("workloadgraphs"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", action="store_true", help="the Deployments name GraphMap, not another scheduler")
    parser.add_argument("--rounds", type=int, default=4)
    arguments = parser.parse_args()
    with racked_cluster(len(NODES)) as cluster:
        add_deployments(cluster, NODES, "graphmap" if arguments.graphs else "default-scheduler")
        gate = Gate(start_prometheus(cluster))
        flags = [f"--prometheus-url=http://127.0.0.1:{gate.server_port}", "--prometheus-timeout=10m"]
        flags += [f"--traffic-source={write_source(cluster.folder)}", f"--traffic-window={WINDOW}s"]
        flags += ["--reservation-timeout=1h", "--gang-timeout=1h"]  # The probe's graph never starts.
        with Replica(cluster, flags) as replica:
            replica.sidecar.kill()  # So that the probes stay unbound.
            probe = Probe(cluster, replica)
            wait_for(lambda: placed_graphs(cluster) == 1 + arguments.graphs * len(NAMESPACES), "the placements")
            wait_for(lambda: is_idle(replica), "the operator to finish its start-up")
            http_get(replica.metrics_port, "/metrics")
            memory = peak_memory_mib(replica.operator, children=1)  # The second child is the first refresh.
            seconds = time_refresh(gate, replica)
            for turn in list(Turn) * arguments.rounds:
                gate.turn = turn
                time.sleep(SETTLING_SECONDS if turn is Turn.HELD else 0)
                with busy_process() if turn is Turn.BUSY else nullcontext():
                    probe.take(turn)
            if not replica.metric("graphmap_traffic_up"):
                raise RuntimeError(f"the refreshes failed:\n{replica.operator.tail()}")
    print_row(["", "filter: a graph's pod (median, p99)", "a pod with no graph", "calls of each"], heading=True)
    for turn in Turn:
        print_row([turn, *probe.cells(turn)])
    print(f"A refresh takes {seconds:.1f} s, and adds {probe.peak_memory - memory:.0f} MiB to {memory:.0f} MiB.")


if __name__ == "__main__":
    main()
