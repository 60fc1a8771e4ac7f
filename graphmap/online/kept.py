"""Planning a workload again in part: what stays is set aside, and the oracle sees the rest."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from graphmap.model.loads import Loads, loads_of
from graphmap.model.mapping import Mapping, Path
from graphmap.model.routing import joined, pinned_path
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Workload, only_flows


class Kept(NamedTuple):
    rest: Workload
    """All pods, those that stay marked as running, and the flows that are still to be routed."""
    paths: dict[tuple[str, str], Path]
    loads: Loads
    """The loads of the pods that stay, and of the flows that were set aside."""


def set_aside(substrate: Substrate, workload: Workload, keep: Mapping | None) -> Kept:
    """Split a workload into the part that `keep` settles and the rest. A pod whose node is gone does not stay.

    Two pods that stay but have no path between them load nothing. They keep their broken path, which tells what failed.
    """
    keep = keep or Mapping({})
    wanted = {pod.name: keep.nodes.get(pod.name, pod.node) for pod in workload.pods}
    if not any(wanted.values()):
        return Kept(workload, {}, Loads.zero(substrate))
    nodes = {name: node for name, node in wanted.items() if node and substrate.has_node(node)}
    workload = replace(workload, pods=tuple(replace(pod, node=nodes.get(pod.name)) for pod in workload.pods))

    ends = np.array([substrate.device_index.get(pod.node or "", -1) for pod in workload.pods])[workload.flows]
    settled = (ends[:, 0] >= 0) & (ends[:, 1] >= 0)
    paths = {}
    if substrate.routing is Routing.PINNED:
        has_path, staying = joined(substrate, ends[:, 0], ends[:, 1]), Mapping(nodes, keep.paths)
        sound = {path for path in set(keep.paths.values()) if path and substrate.carries(path)}
        for flow in np.flatnonzero(settled & (ends[:, 0] != ends[:, 1])).tolist():
            path = pinned_path(staying, pair := workload.pairs[flow])
            if path and (path in sound or not has_path[flow]):
                paths[pair] = path
            elif has_path[flow]:
                settled[flow] = False
    aside, rest = only_flows(workload, settled), only_flows(workload, ~settled)
    return Kept(rest, paths, loads_of(substrate, aside, Mapping(nodes, paths)))
