"""The demo: `python -m hack.demo`, with KEEP=1 to leave its cluster up.

It plans the examples with no cluster. Then it runs them on a real control plane, through the stock scheduler and
GraphMap, and compares the busiest link: first for an ordinary Job, and then for workloads that have written graphs.
"""

import contextlib
import os
import shlex
import signal
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from pathlib import Path

import numpy as np
from rich.console import Console
from rich.table import Table

from graphmap.arrays import Floats
from graphmap.model.loads import busier
from graphmap.model.substrate import Substrate
from hack.api import Object
from hack.comparison import bound_slots, pod_count, pods_of, substrate_of, traffic_loads
from hack.control_plane import ControlPlane
from hack.helm import objects_in
from hack.programs import GRAPHMAP, ROOT, control_plane_folder, run
from hack.schedulers import Replica, stock_scheduler
from hack.waiting import wait_for

NETWORK = Path("deploy/examples/leaf-spine")
WORKLOADS = Path("deploy/examples/workloads")
JOB = WORKLOADS / "job.yaml"
STOCK_RUNS = 7
"""The stock scheduler breaks ties at random, so one run can be lucky or unlucky."""

Placements = dict[str, dict[str, str]]
"""For each workload, each slot's node."""

console = Console(markup=False, highlight=False)


def main() -> None:
    os.chdir(ROOT)
    for ending in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)  # Each signal unwinds the stack, which removes the cluster.
    step("Planning the examples, with no cluster (the first run compiles the solver)")
    show_and_run(GRAPHMAP, "plan", NETWORK, WORKLOADS)
    step("Getting etcd and Kubernetes (once a machine: seconds from conda-forge, or up to 15 minutes with Go)")
    show_and_run("hack/tools/install.sh")
    step("Starting a real control plane with simulated nodes")
    with tempfile.TemporaryDirectory(prefix="graphmap-demo-") as folder, ControlPlane(Path(folder)) as cluster:
        replica = compare(cluster)
        if os.environ.get("KEEP", "") not in ("", "0"):
            stay_up(cluster, replica)
    step("Stopped and cleaned up")


def compare(cluster: ControlPlane) -> Replica:
    (nodes,), (substrate,) = read(NETWORK / "nodes.yaml"), read(NETWORK / "substrate.yaml")
    cluster.install_crds()
    cluster.add_nodes(nodes["items"])
    cluster.apply(substrate)
    network = substrate_of(substrate, nodes["items"])
    stock_scheduler(cluster).start()
    replica = Replica(cluster).start()

    step("An ordinary Job, with `schedulerName: graphmap`. Its traffic is taken to be a ring over its ranks")
    run_both(cluster, network, [JOB], objects_in(run(GRAPHMAP, "infer", JOB)))
    cluster.kubectl("delete", "--filename", JOB, "--cascade=foreground")

    step("Workloads with written graphs, which reserve their bandwidth")
    files = [path for path in sorted(WORKLOADS.iterdir()) if path != JOB]
    run_both(
        cluster, network, files, [each for path in files for each in read(path) if each["kind"] == "WorkloadGraph"]
    )
    return replica


def run_both(cluster: ControlPlane, network: Substrate, files: list[Path], graphs: list[Object]) -> None:
    runs = [run_stock(cluster, graphs) for _ in range(STOCK_RUNS)]
    stock = sorted(runs, key=lambda each: congestion_of(network, graphs, each).max())[STOCK_RUNS // 2]
    console.print(f"The stock scheduler has placed the pods {STOCK_RUNS} times. Its median run is shown.")

    for path in files:
        console.print(f"$ kubectl apply -f {path}", soft_wrap=True)
        cluster.kubectl("apply", "--filename", path)
    placed = wait_for_bindings(cluster, graphs)
    cluster.kubectl("wait", "workloadgraphs", "--all", "--for=jsonpath={.status.phase}=Running", "--timeout=120s")
    console.print(cluster.kubectl("get", "workloadgraphs"))
    report(network, graphs, {"stock scheduler": stock, "GraphMap": placed})


def run_stock(cluster: ControlPlane, graphs: list[Object]) -> Placements:
    """Let the stock scheduler place as many pods as GraphMap gets, of the same sizes, on the same empty nodes."""
    for graph in graphs:
        for pod in pods_of(graph, "default-scheduler"):
            cluster.api.create("pods", pod, "default")
    placements = wait_for_bindings(cluster, graphs)
    cluster.api.delete_all("pods", "default")
    return placements


def wait_for_bindings(cluster: ControlPlane, graphs: list[Object]) -> Placements:
    def all_bound() -> Placements | None:
        pods = cluster.api.items("pods", "default")
        placements = {graph["metadata"]["name"]: bound_slots(graph, pods) for graph in graphs}
        return placements if sum(map(len, placements.values())) == sum(map(pod_count, graphs)) else None

    return wait_for(all_bound, "every pod to be bound", timeout=300)


def report(substrate: Substrate, graphs: list[Object], results: dict[str, Placements]) -> None:
    table = Table("workload", *results, title="Where the pods went", show_lines=True)
    for name in (graph["metadata"]["name"] for graph in graphs):
        counts = [sorted(Counter(placements[name].values()).items()) for placements in results.values()]
        table.add_row(name, *(" ".join(f"{node}×{pods}" for node, pods in each) for each in counts))
    console.print(table)
    console.print("Peak link congestion (traffic over bandwidth), computed from the bindings:")
    for scheduler, placements in results.items():
        congestion = congestion_of(substrate, graphs, placements)
        ends = " ↔ ".join(substrate.devices[end] for end in substrate.link_ends[congestion.argmax()])
        console.print(f"  {scheduler:16}{congestion.max():.2f}  on {ends}")


def congestion_of(substrate: Substrate, graphs: list[Object], placements: Placements) -> Floats:
    loads = [traffic_loads(substrate, graph, placements[graph["metadata"]["name"]]).link for graph in graphs]
    return busier(np.sum(loads, axis=0)) / substrate.link_capacity


def stay_up(cluster: ControlPlane, replica: Replica) -> None:
    step("The cluster stays up until you press Ctrl-C. In another terminal:")
    print(f"export KUBECONFIG={shlex.quote(str(cluster.kubeconfig))}")
    print(f'export PATH={shlex.quote(f"{control_plane_folder()}:{Path(GRAPHMAP).parent}")}:"$PATH"')
    print("kubectl get workloadgraphs\ngraphmap explain shop")
    print(f"curl http://127.0.0.1:{replica.metrics_port}/metrics", flush=True)
    with contextlib.suppress(KeyboardInterrupt):
        threading.Event().wait()


def read(path: Path) -> list[Object]:
    return objects_in(path.read_text())


def step(title: str) -> None:
    console.print(f"\n==> {title}", style="bold", soft_wrap=True)


def show_and_run(program: str, *arguments: str | Path) -> None:
    console.print("$", program.replace(GRAPHMAP, "graphmap"), *map(str, arguments), soft_wrap=True)
    if status := subprocess.run([program, *arguments], check=False).returncode:
        sys.exit(status)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
