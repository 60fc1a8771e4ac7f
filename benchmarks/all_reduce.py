"""Runs training jobs in network namespaces, with PyTorch's Gloo. `benchmarks.job_time` starts it.

It imports nothing of GraphMap's, so that any Python with PyTorch can run it. Standard input is a JSON list of jobs,
each with `namespaces` (a path for each rank), `compute_seconds`, `stages`, `experts`, `tensor_bytes` and `stage_bytes`.
The output is each job's mean step time. A step sleeps, as if a GPU computed. Then the ranks of each stage sum the
tensor, or as experts send each other parts of it, while each rank exchanges `stage_bytes` with the stages beside it.
"""

import ctypes
import json
import multiprocessing
import os
import resource
import sys
import tempfile
import time
from multiprocessing.synchronize import Barrier
from typing import Any

import torch  # type: ignore[import-not-found]
from torch import distributed

SECONDS, STEPS = 10, 3
"""All jobs run until each is timed for at least this long, and this many steps. The first step is not timed."""
PATIENCE = 120
SPIN_MICROSECONDS = 1_000_000


def run_rank(job: dict[str, Any], number: int, rank: int, folder: str, start: Barrier, step_ends: Any) -> None:
    if ctypes.CDLL(None, use_errno=True).setns(os.open(job["namespaces"][rank], os.O_RDONLY), 0):
        raise OSError(ctypes.get_errno(), f"cannot enter {job['namespaces'][rank]}")
    # A ring waits for each rank in turn, so a rank must not wait for a core. The limit ends a rank that spins.
    resource.setrlimit(resource.RLIMIT_RTTIME, (SPIN_MICROSECONDS, SPIN_MICROSECONDS))
    os.sched_setscheduler(0, os.SCHED_RR, os.sched_param(1))
    size = len(job["namespaces"])
    distributed.init_process_group("gloo", f"file://{folder}/{number}", world_size=size, rank=rank)
    width = size // job["stages"]
    stages = [range(first, first + width) for first in range(0, size, width)]
    group = [distributed.new_group(list(each)) for each in stages][rank // width] if len(stages) > 1 else None
    sizes = {peer: job["stage_bytes"] for peer in (rank - width, rank + width) if 0 <= peer < size}
    if job["experts"]:
        sizes |= {peer: job["tensor_bytes"] // width for peer in stages[rank // width] if peer != rank}
    tensor = torch.empty(job["tensor_bytes"] // 4, dtype=torch.float32)
    parts = {peer: (torch.full([count // 4], float(rank)), torch.empty(count // 4)) for peer, count in sizes.items()}
    start.wait(PATIENCE)
    while True:
        time.sleep(job["compute_seconds"])
        transfers = [distributed.irecv(received.fill_(-1), peer) for peer, (_, received) in parts.items()]
        transfers += [distributed.isend(sent, peer) for peer, (sent, _) in parts.items()]
        if not job["experts"]:
            distributed.all_reduce(tensor.fill_(1), group=group)
            if not tensor.min() == tensor.max() == width:
                raise ArithmeticError(f"job {number} got a wrong sum")
        for transfer in transfers:
            transfer.wait()
        if not all(received.min() == received.max() == peer for peer, (_, received) in parts.items()):
            raise ArithmeticError(f"job {number} got a wrong part")
        if rank == 0:
            step_ends.put((number, time.monotonic()))


def step_times(jobs: list[dict[str, Any]], folder: str) -> list[float]:
    context = multiprocessing.get_context("fork")  # The ranks share one copy of PyTorch.
    ranks = [(job, number, rank) for number, job in enumerate(jobs) for rank in range(len(job["namespaces"]))]
    start, step_ends = context.Barrier(len(ranks)), context.Queue()
    processes = [
        context.Process(target=run_rank, args=(*each, folder, start, step_ends), daemon=True) for each in ranks
    ]
    for process in processes:
        process.start()
    ends: list[list[float]] = [[] for _ in jobs]
    while not all(len(each) > STEPS and each[-1] - each[0] >= SECONDS for each in ends):
        number, moment = step_ends.get(timeout=PATIENCE)
        ends[number].append(moment)
        if not all(process.is_alive() for process in processes):
            raise RuntimeError("a rank has failed")
    return [(each[-1] - each[0]) / (len(each) - 1) for each in ends]


def main() -> None:
    os.environ["GLOO_SOCKET_IFNAME"] = "eth0"
    torch.set_num_threads(1)
    with tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder:
        print(json.dumps(step_times(json.load(sys.stdin), folder)))


if __name__ == "__main__":
    main()
