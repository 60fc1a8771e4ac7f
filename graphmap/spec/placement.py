"""Derives the mapping, the workload and the loads from a stored placement. It reads the status and never the spec."""

import math

import numpy as np

from graphmap.arrays import Floats
from graphmap.cluster.traffic import flows
from graphmap.model.loads import link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, only
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.placement_paths import unpack_paths
from graphmap.spec.status import Placement


def end_of(placement: Placement) -> float:
    """When the placed workload is expected to end, in seconds since 1970."""
    duration = placement.duration_seconds
    return math.inf if duration is None else placement.placed_at.timestamp() + duration


def mapping_of(placement: Placement) -> Mapping:
    return Mapping(dict(placement.pods), unpack_paths(placement.paths, placement.pods))


def workload_of(placement: Placement) -> Workload:
    """The slots that have a node, and the traffic between them."""
    indices = {component.name: set(range(component.replicas)) for component in placement.components}
    for component, index in map(split_slot, placement.pods):
        indices[component].add(index)
    pods = [
        Pod(slot_name(component.name, index), component.requests, component.name)
        for component in placement.components
        for index in sorted(indices[component.name])
    ]
    sizes = {name: len(slots) for name, slots in indices.items()}
    return only(Workload.build(pods, *flows(sizes, placement.traffic)), placement.pods)


def link_loads_of(substrate: Substrate, placement: Placement, workload: Workload, mapping: Mapping) -> Floats:
    """Returns the stated load on each link. During a move, a link holds the more of its loads before and after."""
    loads = link_loads(substrate, workload, mapping)
    if placement.move:
        return np.maximum(loads, link_loads(substrate, workload, mapping_of(placement.after_move())))
    return loads
