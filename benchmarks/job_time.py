"""The step time of real all-reduce jobs under each scheduler: `python -m benchmarks.job_time`, as root.

It needs a Python with PyTorch, such as Debian's with `python3-torch`. docs/concepts/job-time.md describes the method.
"""

import argparse
import itertools
import json
import os
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks import job_placements as placements
from benchmarks.cluster import print_row
from benchmarks.job_placements import (
    FROM_NODES,
    LINK,
    NO_FIGURES,
    OVERLAY_PACKING,
    OVERLAY_SCHEDULERS,
    PACKING,
    PINNED,
    SCHEDULERS,
    STOCK,
    TRUE_FIGURES,
    Job,
)
from benchmarks.ratios import paired_ratio
from hack.comparison import substrate_of
from hack.control_plane import ControlPlane
from hack.fabric.agents import Agents
from hack.fabric.network import Fabric, Pod, leaf_spine
from hack.fabric.overlay import Overlay
from hack.programs import CommandFailed, run
from hack.schedulers import Replica, stock_scheduler

LEAVES, NODES_PER_LEAF = 4, 8
LAYOUT_LEAVES, LAYOUT_NODES = 6, 40
"""Jobs with stages are larger. They get more leaves, and fill at most so many of the nodes."""
LAYOUT_SCHEDULERS = PACKING, NO_FIGURES, TRUE_FIGURES
OVERSUBSCRIPTIONS = (1, 4)
BURST = 8_000
"""The bytes that a link lets through at once. It must be small beside the least that a rank sends in a step."""
CONTROL = "stock scheduler, no rate limits"


class Run(NamedTuple):
    step_times: list[float]
    """Each job's step time, in seconds."""
    mean_step: float
    """The step time, averaged over ranks."""
    longest_all_reduce: float
    cores: float
    """How many cores the ranks and their packets kept busy, on average."""
    crossings: int
    """How many ranks send to another leaf."""


def fabric_of(oversubscription: int, limited: bool = True, kind: type[Fabric] = Fabric, leaves: int = LEAVES) -> Fabric:
    spines = NODES_PER_LEAF // oversubscription
    return kind(leaf_spine(leaves, spines, NODES_PER_LEAF, LINK, LINK), limited, BURST)


def add_pods(fabric: Fabric) -> dict[str, Pod]:
    """Add one pod to each node of the fabric. Every rank that is bound to the node runs in that pod."""
    pods = {node: fabric.add_pod(node) for node in fabric.nodes}
    for pod in pods.values():
        pod.namespace.configure({"ipv4/tcp_slow_start_after_idle": 0})
        (route,) = pod.namespace.ip("route show default").splitlines()
        pod.namespace.ip(f"route replace {route} congctl cubic")  # Whatever this machine's default is.
    return pods


def train(python: str, jobs: Sequence[Job], nodes: Mapping[str, str], pods: Mapping[str, Pod]) -> Run:
    described = [
        {
            "namespaces": [pods[nodes[name]].namespace.path for name in job.pods],
            "compute_seconds": job.compute_seconds,
            "tensor_bytes": job.tensor_bytes,
            "stage_bytes": job.stage_bytes,
            "stages": job.stages,
            "experts": job.experts,
        }
        for job in jobs
    ]
    started, used = time.monotonic(), _cpu_seconds()
    output = run(python, "-I", Path(__file__).with_name("all_reduce.py"), stdin=json.dumps(described))
    cores, steps = (_cpu_seconds() - used) / (time.monotonic() - started), json.loads(output)
    rings = ([int(nodes[name].removeprefix("node-")) // NODES_PER_LEAF for name in job.pods] for job in jobs)
    crossings = sum(a != b for leaves in rings for a, b in itertools.pairwise([*leaves, leaves[0]]))
    longest = max(step - job.compute_seconds for step, job in zip(steps, jobs, strict=True))
    return Run(steps, statistics.fmean(steps, [job.size for job in jobs]), longest, cores, crossings)


def measure(
    oversubscription: int, seeds: range, schedulers: Sequence[str], python: str, folder: Path
) -> Iterator[tuple[str, Run]]:
    """Either all the schedulers are `OVERLAY_SCHEDULERS`, or none is."""
    kind = Overlay if schedulers[0] in OVERLAY_SCHEDULERS else Fabric
    layouts = schedulers == LAYOUT_SCHEDULERS
    with (
        fabric_of(oversubscription, kind=kind, leaves=LAYOUT_LEAVES if layouts else LEAVES) as fabric,
        ControlPlane(folder) as cluster,
        Agents(cluster, fabric) as agents,
    ):
        pods, manifests = add_pods(fabric), fabric.node_manifests(placements.NODE)
        cluster.kubelet.addresses_of = lambda pod: [pods[pod["spec"]["nodeName"]].addresses[4]]
        cluster.install_crds()
        cluster.add_nodes(manifests)
        stock_scheduler(cluster).start()
        Replica(cluster).start()
        if not layouts:
            agents.start_steering()
        for seed, scheduler in itertools.product(seeds, schedulers):
            if isinstance(fabric, Overlay):
                fabric.rehash(seed)
            jobs = placements.arrivals(seed, LAYOUT_NODES if layouts else len(fabric.nodes), layouts)
            cluster.apply(
                substrate := fabric.substrate(routing="Pinned" if scheduler in (PINNED, FROM_NODES) else "ECMP")
            )
            if scheduler in (PACKING, OVERLAY_PACKING):
                nodes = placements.place_by_packing(substrate_of(substrate, manifests), jobs)
            else:
                nodes = placements.place_in_cluster(cluster, scheduler, jobs)
            yield scheduler, train(python, placements.running(jobs), nodes, pods)
            if (scheduler, seed) == (STOCK, seeds[0]):
                with fabric_of(oversubscription, limited=False) as twin:
                    yield CONTROL, train(python, placements.running(jobs), nodes, add_pods(twin))
            placements.remove(cluster, placements.running(jobs))


def report(oversubscription: int, runs: dict[str, list[Run]]) -> None:
    controls = runs.pop(CONTROL, [])
    columns = [
        "median job",
        "slowest job",
        "slowest, by seed",
        "ranks that send across spines, by seed",
        "cores in use",
    ]
    print_row([f"{oversubscription}:1", *columns], heading=True)
    for scheduler, by_seed in runs.items():
        slowest = [max(each.step_times) for each in by_seed]
        median = statistics.median(step for each in by_seed for step in each.step_times)
        cores = statistics.mean(each.cores for each in by_seed)
        each_seed = ", ".join(f"{step:.2f}" for step in slowest)
        crossings = ", ".join(str(each.crossings) for each in by_seed)
        print_row(
            [scheduler, f"{median:.2f} s", f"{statistics.mean(slowest):.2f} s", each_seed, crossings, f"{cores:.2f}"]
        )
    for control in controls:
        print(f"\nWith no rate limits, the longest all-reduce takes {control.longest_all_reduce:.3f} s.\n")


def report_layouts(oversubscription: int, runs: dict[str, list[Run]]) -> None:
    columns = ["mean step", "as a ratio to packing (95% interval)", "by seed", "cores in use"]
    print_row([f"{oversubscription}:1", *columns], heading=True)
    steps = {scheduler: [each.mean_step for each in by_seed] for scheduler, by_seed in runs.items()}
    for scheduler, own in steps.items():
        ratio = "" if scheduler == PACKING else paired_ratio(own, steps[PACKING])
        cores, by_seed = statistics.mean(each.cores for each in runs[scheduler]), ", ".join(f"{x:.2f}" for x in own)
        print_row([scheduler, f"{statistics.geometric_mean(own):.2f} s", ratio, by_seed, f"{cores:.2f}"])


def _cpu_seconds() -> float:
    """The CPU time of the children that have ended, plus the machine's time in interrupts, which forward packets."""
    interrupts = sum(map(int, Path("/proc/stat").read_text().split()[6:8])) / os.sysconf("SC_CLK_TCK")
    return os.times().children_user + os.times().children_system + interrupts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", default="/usr/bin/python3", help="a Python that has PyTorch")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--oversubscription", type=int, choices=OVERSUBSCRIPTIONS, help="run only this one")
    kinds = parser.add_mutually_exclusive_group()
    kinds.add_argument("--layouts", action="store_true", help="run jobs with stages and experts, beside packing")
    kinds.add_argument("--overlay", action="store_true", help="compare pinned paths with and without a VXLAN overlay")
    options = parser.parse_args()
    try:
        run(options.python, "-I", "-c", "import torch.distributed")
    except (CommandFailed, OSError):
        parser.error(f"{options.python} cannot import PyTorch: install python3-torch, or give --python")
    seeds = range(options.first_seed, options.first_seed + options.seeds)
    for oversubscription in [options.oversubscription] if options.oversubscription else OVERSUBSCRIPTIONS:
        runs = defaultdict(list)
        plain = LAYOUT_SCHEDULERS if options.layouts else SCHEDULERS
        for schedulers in [OVERLAY_SCHEDULERS, (PINNED,)] if options.overlay else [plain]:
            with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder:
                for scheduler, result in measure(oversubscription, seeds, schedulers, options.python, Path(folder)):
                    runs[scheduler].append(result)
        (report_layouts if options.layouts else report)(oversubscription, runs)


if __name__ == "__main__":
    main()
