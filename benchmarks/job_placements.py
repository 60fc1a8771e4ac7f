"""The jobs of `benchmarks.job_time`, and the nodes that each scheduler gives them. A rank takes a whole node."""

import itertools
import math
import random
from collections.abc import Sequence
from dataclasses import dataclass

from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.online.place import Arrival
from graphmap.spec.names import WORKLOAD_LABEL
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.manifests import member_pod, workload_graph
from hack.quality.baselines import pack, run_rule
from hack.waiting import wait_for

SCHEDULERS = STOCK, PACKING, NO_FIGURES, TRUE_FIGURES, PINNED = (
    "stock scheduler",
    "packing",
    "GraphMap, no figures",
    "GraphMap, true figures",
    "GraphMap, true figures, pinned",
)
OVERLAY_SCHEDULERS = OVERLAY_PACKING, FROM_NODES = "packing, overlay", "GraphMap, overlay, pinned from the nodes"
SIZES = (2, 4, 4, 6, 8, 12)
LAYOUT_SIZES = (2, 3, 4, 8, 12, 16, 16)
BETWEEN_STAGES = 0.25
"""What a rank sends to the next stage, as a share of what it sends within its own."""
SHARES = (0.1, 0.4, 0.8)
ARRIVALS = 10
NODE = {"cpu": "8", "nvidia.com/gpu": "1"}
"""What a node has, and a rank requests."""
LINK = 10e6
"""Every link's bits per second."""
STEP_SECONDS = 1.0
"""Every job's step time, if its ring ran at the speed of a link."""


@dataclass
class Job:
    number: int
    size: int
    share: float
    """The part of an undisturbed step in which the busiest rank sends."""
    stages: int = 1
    experts: bool = False
    end: float = math.inf
    """The number of the job before whose arrival it ends."""

    @property
    def name(self) -> str:
        return f"job-{self.number}"

    @property
    def pods(self) -> list[str]:
        return [f"{self.name}-rank-{rank}" for rank in range(self.size)]

    @property
    def compute_seconds(self) -> float:
        return STEP_SECONDS * (1 - self.share)

    @property
    def width(self) -> int:
        return self.size // self.stages

    @property
    def rate(self) -> float:
        """The mean bits per second that a rank sends within its stage."""
        return self.share * LINK / (1 + BETWEEN_STAGES * min(self.stages - 1, 2))

    @property
    def tensor_bytes(self) -> int:
        """Among n ranks, each expert sends (n - 1) / n times the tensor, and each rank of a ring twice that."""
        return round(STEP_SECONDS * self.rate / 8 * self.width / (self.width - 1) / (1 if self.experts else 2))

    @property
    def stage_bytes(self) -> int:
        return round(STEP_SECONDS * BETWEEN_STAGES * self.rate / 8)

    @property
    def traffic(self) -> list[Object]:
        pattern, peers = ("AllToAll", self.width - 1) if self.experts else ("Ring", 1)
        within = {"pattern": pattern, "groupSize": self.width, "direction": "OneWay", "bandwidth": self.rate / peers}
        between = {"pattern": "Chain", "stride": self.width, "bandwidth": BETWEEN_STAGES * self.rate}
        entries: list[Object] = [within, between] if self.stages > 1 else [within]
        return [{"from": "rank", "to": "rank", **each, "bandwidth": round(each["bandwidth"])} for each in entries]


def arrivals(seed: int, nodes: int, layouts: bool = False) -> list[Job]:
    """Random jobs end when the next one needs their nodes. After ARRIVALS, the first job that does not fit stops it.

    With `layouts`, jobs may have pipeline stages, and one in three has experts. Otherwise each is one ring.
    """
    rng, jobs = random.Random(seed), list[Job]()
    for number in itertools.count():
        job = Job(number, rng.choice(LAYOUT_SIZES if layouts else SIZES), rng.choice(SHARES))
        if layouts:
            job.stages = rng.choice([each for each in (2, 3, 4) if not job.size % each and job.size > 2 * each] or [1])
            job.experts = job.width > 2 and rng.random() < 1 / 3
        while sum(each.size for each in running(jobs)) + job.size > nodes:
            if number >= ARRIVALS:
                return jobs
            rng.choice(running(jobs)).end = number
        jobs.append(job)
    raise AssertionError


def running(jobs: Sequence[Job]) -> list[Job]:
    return [job for job in jobs if job.end == math.inf]


def place_by_packing(substrate: Substrate, jobs: Sequence[Job]) -> dict[str, str]:
    """The node of each pod."""
    workloads = (Workload.build(Pod(name, {"cpu": float(NODE["cpu"])}) for name in job.pods) for job in jobs)
    stream = [Arrival(each, job.number, job.end - job.number) for each, job in zip(workloads, jobs, strict=True)]
    return {pod: node for each in run_rule(pack, substrate, stream) if each for pod, node in each.nodes.items()}


def place_in_cluster(cluster: ControlPlane, scheduler: str, jobs: Sequence[Job]) -> dict[str, str]:
    """The node of each pod that is left. No scheduler is told when a job will end."""
    for job in jobs:
        remove(cluster, [each for each in jobs if each.end == job.number])
        _submit(cluster, scheduler, job)
    if scheduler in (PINNED, FROM_NODES):
        wait_for(lambda: all(map(_is_pinned, cluster.api.items("workloadgraphs", "default"))), "paths to be pinned")
    return cluster.bindings("default")


def remove(cluster: ControlPlane, jobs: Sequence[Job]) -> None:
    for job in jobs:
        cluster.api.delete_all("pods", "default", labelSelector=f"{WORKLOAD_LABEL}={job.name}")
    wait_for(lambda: cluster.bindings("default").keys().isdisjoint(x for job in jobs for x in job.pods), "pods to end")
    for job in jobs:
        cluster.api.delete_all("workloadgraphs", "default", fieldSelector=f"metadata.name={job.name}")


def _submit(cluster: ControlPlane, scheduler: str, job: Job) -> None:
    if scheduler != STOCK:
        figures = {} if scheduler == NO_FIGURES else {"traffic": job.traffic, "trafficPolicy": "Advise"}
        graph = workload_graph(job.name, components=[{"name": "rank", "replicas": job.size}], **figures)
        cluster.api.create("workloadgraphs", graph, "default")
    name = "default-scheduler" if scheduler == STOCK else "graphmap"
    for rank in range(job.size):
        pod = member_pod(job.name, "rank", rank, NODE, schedulerName=name)
        cluster.api.create("pods", pod, "default")
    wait_for(lambda: cluster.bindings("default").keys() >= set(job.pods), f"{job.name} to be bound")


def _is_pinned(graph: Object) -> bool:
    return any((x["type"], x["status"]) == ("PathsPinned", "True") for x in graph["status"]["conditions"])
