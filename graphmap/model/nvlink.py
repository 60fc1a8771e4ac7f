"""Traffic between GPUs of one NVLink domain, which NVIDIA calls a *clique*. It uses no link of the network."""

from collections.abc import Mapping

import numpy as np

from graphmap.arrays import Bools, Ints
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, only_flows

GPU_RESOURCES = ("nvidia.com/gpu", "deviceclass.resource.kubernetes.io/gpu.nvidia.com")


def has_gpus(requests: Mapping[str, float]) -> bool:
    return any(requests.get(resource) for resource in GPU_RESOURCES)


def over_nvlink(substrate: Substrate, workload: Workload, hosts: Ints) -> Bools:
    """By flow: whether both pods have GPUs of one clique. `hosts` has each pod's node, or -1."""
    if not substrate.cliques:
        return np.zeros(len(workload.flows), bool)
    names = (substrate.nodes[host] if host >= 0 else "" for host in hosts.tolist())
    own = (substrate.cliques.get(name, "") * has_gpus(p.requests) for name, p in zip(names, workload.pods, strict=True))
    first, second = np.unique(["", *own], return_inverse=True)[1][1:][workload.flows.T]
    return np.asarray((first == second) & (first > 0))


def off_nvlink(substrate: Substrate, workload: Workload, hosts: Ints) -> Workload:
    """Returns the workload without the flows that use NVLink."""
    if (rest := ~over_nvlink(substrate, workload, hosts)).all():
        return workload
    return only_flows(workload, rest)
