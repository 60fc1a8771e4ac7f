"""Derives the mapping, the workload and the loads from a stored placement. It reads the status and never the spec."""

import math
from collections.abc import Iterable

import numpy as np

from graphmap.arrays import Floats
from graphmap.cluster.traffic import flows, with_calls
from graphmap.model.loads import as_carried, link_loads
from graphmap.model.mapping import Mapping, followed
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, only
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.placement_paths import unpack_paths
from graphmap.spec.status import HeldLink, Placement, Probes


def end_of(placement: Placement) -> float:
    """When the placed workload is expected to end, in seconds since 1970."""
    duration = placement.duration_seconds
    return math.inf if duration is None else placement.placed_at.timestamp() + duration


def mapping_of(placement: Placement) -> Mapping:
    return Mapping(dict(placement.pods), unpack_paths(placement.paths, placement.pods))


def probed_mapping(placement: Placement, probes: Probes | None) -> Mapping:
    """Returns the mapping that packets follow, as far as the graph's status tells."""
    planned = mapping_of(placement)
    return followed(planned, {each.planned for each in probes.unpinned}) if probes and probes.unpinned else planned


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
    workload = Workload.build(pods, *flows(sizes, placement.traffic))
    return only(with_calls(workload, placement.traffic), placement.pods)


def as_counted(substrate: Substrate, placement: Placement, workload: Workload) -> Workload:
    """Returns a placement's workload with the traffic that counts: all that is reserved, or the advice that can be."""
    return as_carried(substrate, workload, Mapping(placement.pods)) if placement.traffic_policy else workload


def link_loads_of(substrate: Substrate, placement: Placement, workload: Workload, mapping: Mapping) -> Floats:
    """Returns the stated loads, by link and direction. During a move, each is the more of before and after."""
    workload = as_counted(substrate, placement, workload)
    loads = link_loads(substrate, workload, mapping)
    if placement.move:
        return np.maximum(loads, link_loads(substrate, workload, mapping_of(placement.after_move())))
    return loads


def held_links(substrate: Substrate, loads: Floats) -> list[HeldLink]:
    """Returns loads by link and direction as they are stored. The busier direction of a link comes first."""
    held = []
    for link in np.flatnonzero(loads.any(axis=1)).tolist():
        (most, first), (least, second) = sorted(
            zip(loads[link], substrate.links[link], strict=True), key=lambda x: -x[0]
        )
        held.append(HeldLink(between=[first, second], bandwidth=most, back=least if least < most else None))
    return held


def held_loads(substrate: Substrate, held: Iterable[HeldLink]) -> Floats:
    """Returns stored links as loads by link and direction. Links that have gone are left out."""
    loads = np.zeros(substrate.arc_capacity.size)
    for each in held:
        if (arc := substrate.arc_index.get((each.between[0], each.between[1]))) is not None:
            loads[[arc, arc ^ 1]] += each.bandwidth, each.bandwidth if each.back is None else each.back
    return loads.reshape(-1, 2)
